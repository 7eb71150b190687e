"""Tables as Markdown, the one format that the site, the PDF and JupyterLab all render."""

import re
from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from tradecredit.core.markdown import escape
from tradecredit.core.model import Model, parameters, values_of
from tradecredit.core.parameters import YEARS, Parameter
from tradecredit.core.policy import Policy


@dataclass(frozen=True, repr=False)
class Markdown:
    """Text that a notebook renders."""

    text: str

    def _repr_markdown_(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True, repr=False)
class Layout(Markdown):
    """Plain Markdown for a notebook, with the MyST that the site and the PDF use in its place."""

    myst: str

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        return {"text/markdown": self.text}, {"tradecredit": {"myst": self.myst}}


def cell(value: Any, spec: str | None = None) -> str:
    """Format a value for a table: `Markdown` as it is, text escaped, numbers to six figures."""
    if isinstance(value, Markdown):
        return value.text
    if isinstance(value, str):
        return escape(value)
    if pd.isna(value):
        return "–"
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if spec is None:
        spec = ",.0f" if 1e5 <= abs(value) < 1e12 else ",.6g"
    text = format(value, spec)
    return text.lstrip("-") if not re.search("[1-9]", text) else text.replace("-", "−")


def grid(header: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> Markdown:
    """Lay out cells that are already Markdown. `align` has an "l" or "r" for each column."""
    rules = ["--:" if side == "r" else ":--" for side in align.ljust(len(header), "l")]
    return Markdown("\n".join(f"| {' | '.join(row)} |" for row in (header, rules, *rows)))


def table(
    data: Any, formats: Mapping[str, str] | str | None = None, *, by_row: bool = False
) -> Markdown:
    """Show a policy, a DataFrame or anything that makes one. An index of labels is kept.

    `formats` is one format for every number, or a format by column name. Headings are Markdown,
    so they may hold `$maths$`; text in cells stays text unless it is wrapped in `Markdown`.
    With `by_row`, `data` maps the label of each row to its values.
    """
    if by_row:
        data = pd.DataFrame.from_dict(data, orient="index")
    frame = data.to_frame() if isinstance(data, Policy | pd.Series) else pd.DataFrame(data)
    specs = dict.fromkeys(frame, formats) if isinstance(formats, str) else dict(formats or {})
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(names=[name or " " for name in frame.index.names])
    header = [name if "$" in name else name.replace("_", " ") for name in map(str, frame)]
    chosen = {name: specs.get(name) or _one_precision(frame[name]) for name in frame}
    columns = [[cell(value, chosen[name]) for value in frame[name]] for name in frame]
    wordy = [all(isinstance(v, str | Markdown) or pd.isna(v) for v in frame[k]) for k in frame]
    return grid(header, zip(*columns, strict=True), "".join("l" if w else "r" for w in wordy))


def _one_precision(column: pd.Series) -> str | None:
    """Return the format that gives a column's numbers the same decimals, so that they line up.

    The largest keeps six figures at most. A column whose numbers differ a thousandfold gets none,
    since its smallest would keep too few.
    """
    if not pd.api.types.is_float_dtype(column):
        return None
    sizes = column[np.isfinite(column) & (column != 0)].abs()
    if len(sizes) == 0 or not 1e-4 <= sizes.min() <= sizes.max() < min(1e12, 1e3 * sizes.min()):
        return None
    most = max(0, 5 - int(np.floor(np.log10(sizes.max()))))
    places = max(len(f"{size:.{most}f}".partition(".")[2].rstrip("0")) for size in sizes)
    return f",.{places}f"


def notation(model: Model[Any]) -> Markdown:
    """Show each parameter's symbol, name, meaning and unit, with its value in this model."""
    values = values_of(model)
    rows = [
        (
            f"${each.symbol}$",
            escape(each.meaning),
            _value(values[name], each),
            each.unit,
            f"`{name}`",
        )
        for name, each in parameters(type(model)).items()
    ]
    return grid(("Symbol", "Meaning", "Value", "Unit", "Name"), rows, "llrll")


def _value(value: Any, parameter: Parameter) -> str:
    """Show a whole number of days as the fraction of a year that the chapters write: 30/365."""
    endless = parameter.unit == YEARS and float(f"{value:.6g}") != value
    if endless and np.isclose(days := round(value * 365), value * 365):
        return f"{days}/365"
    return cell(value)


def terms(policy: Policy, spec: str = ",.2f") -> Markdown:
    """Show the costs and revenues of one policy, and the objective that they add up to."""
    rows = [(name.replace("_", " "), cell(value, spec)) for name, value in policy.terms.items()]
    total = cell(getattr(policy, policy._objective), spec)
    return grid(("Term", "Amount"), [*rows, (f"**{policy._objective}**", f"**{total}**")], "lr")


def symbols(models: Mapping[str, type[Model[Any]]]) -> Markdown:
    """Show every parameter's symbol, with a column for each model."""
    declared = [parameters(model) for model in models.values()]
    rows = [
        [f"`{name}`", *(f"${each[name].symbol}$" if name in each else "" for each in declared)]
        for name in sorted({name for each in declared for name in each})
    ]
    return grid(["Name", *models], rows)


def glossary(models: Iterable[type[Model[Any]]]) -> Markdown:
    """Show every parameter's meaning and unit, as the first model that has it declares them."""
    declared = ChainMap(*map(parameters, models))
    rows = [(f"`{k}`", escape(declared[k].meaning), declared[k].unit) for k in sorted(declared)]
    return grid(("Name", "Meaning", "Unit"), rows)


def signature(model: type[Model[Any]]) -> Markdown:
    """Show a model's parameters and decisions with their ranges, and list its results."""

    def rows(declared: Mapping[str, Parameter], note: str) -> Iterable[list[str]]:
        for name, each in declared.items():
            valid = each.range.removeprefix("a finite number ")
            valid += "" if each.default is None else f"; default {each.default:g}"
            valid = valid.replace(">=", "≥").replace("<=", "≤")
            yield [f"`{name}`{note}", escape(f"{each.meaning} ({each.unit})"), escape(valid)]

    body = [*rows(parameters(model), ""), *rows(model._decisions, " (to `solve`)")]
    results = ", ".join(f"`{name}`" for name in model._policy._results())
    return Markdown(f"{grid(('Name', 'Meaning', 'Range'), body).text}\n\nResults: {results}.")
