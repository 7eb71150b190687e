"""Read a chapter's cell tagged `parameters`, and find the model that is built from it."""

import ast
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import tradecredit
from tradecredit.core.model import Model, parameters
from tradecredit.models.offers import Offers

if TYPE_CHECKING:  # the panels use this module in a browser, which has no nbformat
    from nbformat import NotebookNode

MODELS: dict[str, type[Model[Any]]] = {
    each.__name__: each
    for each in (*vars(tradecredit).values(), Offers)
    if isinstance(each, type) and issubclass(each, Model)
}


def assignments(notebook: "NotebookNode") -> dict[str, ast.expr]:
    """Return what the cell assigns to each name: a number, or a quotient such as 30 / 365."""
    cells = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    lines: list[Any] = ast.parse(cells[0].source).body if cells else []
    return {line.targets[0].id: line.value for line in lines}


def defaults_of(notebook: "NotebookNode") -> dict[str, float]:
    """Return the chapter's own value of each parameter."""
    return {name: _number(node) for name, node in assignments(notebook).items()}


def model_of(notebook: "NotebookNode") -> type[Model[Any]] | None:
    """Return the model that the chapter builds from that cell, if it is one of the package's."""
    names = assignments(notebook).keys()
    for call in _calls_after_parameters(notebook):
        if model := MODELS.get(ast.unparse(call.func).rpartition(".")[2]):
            if odd := names ^ parameters(model).keys():
                raise ValueError(
                    f"the cell tagged 'parameters' must set just the parameters of "
                    f"{model.__name__}, but differs in: {', '.join(sorted(odd))}"
                )
            return model
    return None


def _calls_after_parameters(notebook: "NotebookNode") -> Iterator[ast.Call]:
    """Yield the calls in the cell of code that follows it."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell, following in pairwise(code):
        if "parameters" in cell.metadata.get("tags", []):
            nodes = ast.walk(ast.parse(following.source))
            yield from (node for node in nodes if isinstance(node, ast.Call))


def _number(node: ast.expr) -> float:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
        return _number(node.left) / _number(node.right)
    return float(ast.literal_eval(node))
