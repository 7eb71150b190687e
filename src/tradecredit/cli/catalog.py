"""The models that the command line knows, each with an example."""

import re
from typing import Any

import tradecredit
from tradecredit.core.model import Model, parameters, values_of
from tradecredit.papers import PAPERS, example

MODELS: dict[str, type[Model[Any]]] = {
    re.sub(r"(?<=[a-z])(?=[A-Z])", "-", name).lower(): model
    for name in tradecredit.__all__
    if isinstance(model := getattr(tradecredit, name), type) and issubclass(model, Model)
    if model is not tradecredit.Quote  # its command is `compare`
}


def example_for(model: type[Model[Any]]) -> dict[str, float]:
    """Return the example of the model's paper, or else of the first paper that covers it."""
    names = parameters(model)
    examples = sorted(map(example, PAPERS), key=lambda each: type(each) is not model)
    values = next(v for v in map(values_of, examples) if names.keys() <= v.keys())
    return {name: values[name] for name in names}
