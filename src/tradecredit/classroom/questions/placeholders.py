"""Fill a student's numbers into the Markdown of an assignment."""

import re
from collections.abc import Mapping

from tradecredit.classroom.record import figures
from tradecredit.core.assignment import Passage, Quoted

FIGURES = 6
FORMULA = re.compile(r"(\$\$.+?\$\$|\$.+?\$)", re.DOTALL)
"""Splitting a text at this gives prose and formulas in turn."""
_FIELD = re.compile(r"@(\w+)")


def filled(
    text: str, values: Mapping[str, Quoted], passages: Mapping[str, str] | None = None
) -> str:
    r"""Return the text with each `@name` filled in.

    >>> print(filled("It saves @gain: $2 - @loss$.", {"gain": 1252, "loss": -1250}))
    It saves 1,252: $2 - ({-1{,}250})$.
    """

    def value_of(field: re.Match[str]) -> Quoted:
        if field[1] not in values:
            raise ValueError(f"{field[0]} is not declared for this text: {text.strip()}")
        return values[field[1]]

    def in_prose(field: re.Match[str]) -> str:
        value = value_of(field)
        if isinstance(value, str):
            return value
        if isinstance(value, Passage | list):
            known = passages or {}
            quoted = value if isinstance(value, list) else [value]
            texts = (filled(known[each.name], {**values, **each.quoted}, known) for each in quoted)
            return "\n\n".join(texts)
        return _number(value).replace("-", "−")

    def in_formula(field: re.Match[str]) -> str:
        value = value_of(field)
        if isinstance(value, Passage | list):
            raise ValueError(f"{field[0]} is a passage, and cannot go in a formula")
        return value if isinstance(value, str) else _number_in_tex(value, field)

    return "".join(
        _FIELD.sub(in_formula, _in_rows(part))
        if part.startswith("$")
        else _FIELD.sub(in_prose, part)
        for part in FORMULA.split(text.strip())
    )


def _number(value: float) -> str:
    """Write six figures, or down to the cent if that is more: large costs get subtracted."""
    return figures(value, max(FIGURES, len(f"{abs(value):.0f}") + 2))


def _number_in_tex(value: float, field: re.Match[str]) -> str:
    """Write a number in braces, by which `typeset` finds it."""
    before, after = field.string[: field.start()], field.string[field.end() :]
    number = _number(value).replace(",", "{,}")  # TeX puts a space after a bare comma
    if value < 0 and before.rstrip().endswith(("+", "-", r"\times")):
        return f"({{{number}}})"
    return number if before.endswith("{") and after.startswith("}") else f"{{{number}}}"


def _in_rows(formula: str) -> str:
    """Set each line of a displayed formula as a row, and indent those that carry on."""
    if not formula.startswith("$$"):
        return formula
    rows = []
    for line in formula.strip("$").strip().splitlines():
        if line.startswith("="):
            rows.append(rf"& \quad {{}} {line}")
        elif line.startswith(("+", "-", r"\times")):
            rows.append(rf"& \qquad {{}} {line}")
        else:
            rows.append(f"& {line}")
    return "\n".join(["$$", r"\begin{aligned}", " \\\\\n".join(rows), r"\end{aligned}", "$$"])
