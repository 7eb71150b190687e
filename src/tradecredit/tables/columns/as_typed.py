"""Keep a copy of each converted column as it was typed, and know those copies in an output.

An output gives a lead time of 7 days as 0.0191780821 years, which is what a program wants and no
buyer would recognise. So the column "Lead time (days) as typed" follows the results.
"""

from typing import Any

import numpy as np

from tradecredit.core.parameters import RATE, YEARS, Parameter
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.notices import notes, warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Column, Declared, Table
from tradecredit.tables.values.one_column import read_numbers
from tradecredit.tables.values.plausibility import ROUNDING
from tradecredit.tables.values.units import factor, unit_of

_SUFFIX = " as typed"


def set_copies_aside(table: Table, tell: Tell) -> None:
    """Move an earlier run's copies out of the table's columns, so that nothing reads them."""
    table.copies = [column for column in table.columns if column.heading.endswith(_SUFFIX)]
    if table.copies:
        table.columns = [column for column in table.columns if not column.heading.endswith(_SUFFIX)]
        tell(notes.CopiesUnread([column.heading for column in table.copies]))


def keep_copy(table: Table, name: str) -> None:
    """Keep a copy of the column that gives a name, before its cells are rewritten."""
    for column in table.columns:
        if column.name == name:
            table.copies.append(Column(column.heading + _SUFFIX, column.cells, name))


def typed_columns(table: Table, declared: Declared) -> dict[str, Any]:
    """Return an earlier run's copies, and a copy of each column that this run converted."""
    copies = {column.heading: column.cells for column in table.copies}
    for column in table.columns:
        parameter = declared.get(column.name or "")
        if isinstance(parameter, Parameter) and _is_converted(table, column, parameter):
            copies[column.heading + _SUFFIX] = column.cells
    # A copy with a name was kept in this run, before the column's cells were rewritten.
    return copies | {column.heading: column.cells for column in table.copies if column.name}


def _is_converted(table: Table, column: Column, parameter: Parameter) -> bool:
    """Whether the output drops a cell's words, or gives another number than the cell did."""
    numbers = read_numbers(column.cells, parameter, table.marks)
    with np.errstate(invalid="ignore"):
        differs = np.abs(numbers.values - table.values[str(column.name)]) > 0
    return bool(differs.any()) or any(numbers.units)


def warn_of_edited_copies(table: Table, words: Vocabulary, tell: Tell) -> None:
    """Warn where a copy of a period or a rate no longer agrees with the column that is read.

    Amounts are not checked, since a pack size or a column of units may have converted them.
    """
    for copy in table.copies:
        for name, unit, _ in words.matches(copy.heading.removesuffix(_SUFFIX))[:1]:
            parameter = words.declared[name]
            if not isinstance(parameter, Parameter) or name not in table.values:
                continue
            if parameter.unit in (YEARS, RATE) and (
                rows := _edited(table, copy, name, unit, parameter)
            ):
                tell(warnings.CopyDiffers(rows, copy.heading, name))


def _edited(table: Table, copy: Column, name: str, heading: str, parameter: Parameter) -> list[int]:
    numbers = read_numbers(copy.cells, parameter, table.marks)
    differs = np.zeros(len(table), bool)
    for written, rows in numbers.units.items():
        try:
            unit = unit_of(written, parameter).under(unit_of(heading, parameter))
            typed = numbers.values[rows] * float(factor(unit, parameter, written))
        except ValueError:
            continue
        # Without a unit, the user may have given one in an option. And "in stock" is read as 0.
        if unit.time or unit.share:
            gap = np.abs(typed - table.values[name][rows])
            differs[rows] = (typed > 0) & (gap > ROUNDING * typed)
    return table.rows_at(differs)
