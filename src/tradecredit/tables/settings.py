"""Read the names and values that a user types on the command line."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from tradecredit.core.parameters import Parameter
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.columns.overrides import typed_name
from tradecredit.tables.notices import errors
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Declared, Table
from tradecredit.tables.values import assumptions, plausibility
from tradecredit.tables.values.decimal_mark import MARKS
from tradecredit.tables.values.one_cell import read_cell, read_value
from tradecredit.tables.values.units import unit_of


def read_settings(
    pairs: Iterable[Sequence[str]], declared: Declared, *, tell: Tell, decimal: str | None = None
) -> dict[str, Any]:
    """Return a number for each parameter that is named, and a string for each text."""
    words, marks = Vocabulary(declared), MARKS.get(decimal or "", ".?")
    settings: dict[str, Any] = {}
    money = Table.single({})
    for typed, text in pairs:
        name, unit, _ = typed_name(typed, words)
        if "%" in text:  # holding_cost=15% is a holding rate
            name = typed_name(f"{name} %", words).name
        if name in settings:
            raise ValueError(f"{name} is given twice")
        each = words.declared[name]
        if not isinstance(each, Parameter):
            settings[name] = text.strip()
            continue
        try:
            value = read_value(text, each, marks, unit)
        except ValueError as error:
            raise errors.Located(name, error) from None
        each.validate(name, value)
        settings[name] = value
        written = read_cell(text, each, marks)[1]
        assumptions.explain(name, each, [text], [written, unit], tell)
        cell = unit_of(written, each)
        money.currencies[name] = np.array([cell.currency], object)
        heading = unit_of(unit, each)
        values = np.array([value])
        plausibility.warn_of_sizes(name, each, values, np.zeros(1, int), cell, heading, tell)
    plausibility.warn_of_currencies(money, tell)
    return settings
