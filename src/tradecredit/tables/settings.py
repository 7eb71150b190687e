"""Read the names and values that a user types on the command line."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from tradecredit.core.parameters import Parameter
from tradecredit.tables import doubts
from tradecredit.tables.digits import MARKS
from tradecredit.tables.headings import Declared, Vocabulary
from tradecredit.tables.messages import Say
from tradecredit.tables.naming import typed_name
from tradecredit.tables.table import Table
from tradecredit.tables.units import unit_of
from tradecredit.tables.values import read_cell, read_value


def read_settings(
    pairs: Iterable[Sequence[str]], declared: Declared, *, say: Say, decimal: str | None = None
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
            raise ValueError(f"{name}: {error}") from None
        each.validate(name, value)
        settings[name] = value
        cell = unit_of(read_cell(text, each, marks)[1], each)
        money.currencies[name] = np.array([cell.currency], object)
        for odd, message in doubts.odd_sizes(
            name, each, np.array(value), cell, unit_of(unit, each)
        ):
            if odd:
                doubts.warn_of_size(name, message, value, "", say)
    doubts.warn_of_currencies(money, say)
    return settings
