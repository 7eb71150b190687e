"""Say how each column was read, and which were not."""

import re
from contextlib import suppress

from tradecredit.core.parameters import Parameter, Text
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.files.number_formats import Uncalculated
from tradecredit.tables.notices import notes, warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Column, Table, key
from tradecredit.tables.values.one_cell import is_number, read_cell
from tradecredit.tables.values.units import Unit, parse_unit

_ORDER_LIMITS = re.compile(
    r"moq|min(imum)?(order|qty|quantity|lot).*|max(imum)?order.*|(pack|case|lot|carton)"
    r"(size|qty|quantity)|casepack|ordermultiple|unitsper(pack|case|box|carton)"
)


def summarize(table: Table, words: Vocabulary, tell: Tell) -> None:
    """Report the columns read and unread, and record in the table each name that seems misspelt."""
    renamed = [
        notes.Reading(c.heading, c.name, "" if parse_unit(c.unit) == Unit() else c.unit)
        for c in table.columns
        if c.name and (c.unit or key(c.heading) != key(c.name))
    ]
    if renamed:
        tell(notes.ColumnsRead(renamed))
    if hidden := [c.heading for c in table.columns if c.hidden and (c.name or c.part_of)]:
        tell(warnings.HiddenColumns(hidden))

    if unused := [c for c in table.columns if not (c.name or c.part_of)]:
        tell(notes.ColumnsUnused([column.heading for column in unused]))
        _suggest_names(table, unused[:500], words, tell)
        _warn_of_unused(unused, words, bool(table.values), tell)


def _suggest_names(table: Table, unused: list[Column], words: Vocabulary, tell: Tell) -> None:
    given = {c.name or c.part_of or c.spare for c in table.columns}
    lacking = [name for name in words.declared if name not in given]
    for column in unused:
        heading, numeric = column.heading, any(map(is_number, _sample(column)))
        if "held_" + key(heading) in lacking:
            tell(notes.DecisionNotHeld(heading, key(heading)))
        elif not words.matches(heading) and (name := words.nearly(heading, lacking, numeric)):
            table.misspelt.append(name)
            if _could_give(column, words.declared[name], table.marks):
                tell(warnings.MisspeltHeading(heading, name))


def _could_give(column: Column, declared: Parameter | Text, marks: str) -> bool:
    """Whether some of the column's first cells could be read so, or all of them are empty."""
    texts = list(filter(None, _sample(column)))
    if not texts or not isinstance(declared, Parameter):
        return True
    for text in texts:
        with suppress(ValueError):
            read_cell(text, declared, marks)
            return True
    return False


def _warn_of_unused(unused: list[Column], words: Vocabulary, numeric: bool, tell: Tell) -> None:
    """Name the unused columns that may change the answer, or that have no values to pass on."""
    limits = [c.heading for c in unused if _ORDER_LIMITS.fullmatch(key(c.heading.split("(")[0]))]
    if limits and "demand" in words.declared and "min_order" not in words.declared:
        tell(warnings.OrderLimitsUnused(limits))
    for column in unused:
        units = [parse_unit(text) for text in _sample(column) if len(text) > 1]
        if numeric and units and all(unit and (unit.time or unit.per_time) for unit in units):
            tell(warnings.ColumnOfUnits(column.heading))
        cells = column.cells.strings() if "=" in column.cells.joined else []
        if any(isinstance(cell, Uncalculated) for cell in cells):
            tell(warnings.UncalculatedColumn(column.heading))


def _sample(column: Column) -> list[str]:
    return [text.strip() for text in column.cells.take(slice(20)).texts() if len(text) < 100]
