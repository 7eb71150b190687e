"""The models that the command line knows, each with an example."""

from typing import Any

import tradecredit
from tradecredit.core.model import Model, parameters, values_of
from tradecredit.core.parameters import command_for
from tradecredit.papers import PAPERS, example

MODELS: dict[str, type[Model[Any]]] = {
    command_for(name): model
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
