"""Say how each column was read, and which were not."""

import re
from dataclasses import replace

from tradecredit.core.parameters import Parameter
from tradecredit.core.vocabulary import AS_SHARE
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.files import limits
from tradecredit.tables.files.number_formats import Uncalculated
from tradecredit.tables.notices import notes, warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Column, Table, key
from tradecredit.tables.values.one_cell import can_read_any, is_number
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
        _suggest_names(table, words, tell)
        _warn_of_unused(unused, words, bool(table.values), tell)


def _suggest_names(table: Table, words: Vocabulary, tell: Tell) -> None:
    given = {c.name or c.part_of or c.spare for c in table.columns}
    given |= {share.rate for name, share in AS_SHARE.items() if name in table.values}
    lacking = [name for name in words.declared if name not in given]
    for position, column in enumerate(table.columns[: limits.SAMPLE]):
        if column.name or column.part_of:
            continue
        heading, texts = column.heading, list(filter(None, _sample(column)))
        numeric = any(is_number(text.split()[0]) for text in texts)
        if "held_" + key(heading) in lacking:
            tell(notes.DecisionNotHeld(heading, key(heading)))
        elif not words.matches(heading) and (name := words.nearly(heading, lacking, numeric)):
            table.misspelt.append(name)
            declared = words.declared[name]
            fits = not isinstance(declared, Parameter) or can_read_any(texts, declared, table.marks)
            if fits and not column.explained:
                table.columns[position] = replace(column, may_give=name)
                tell(warnings.MisspeltHeading(heading, name))


def _warn_of_unused(unused: list[Column], words: Vocabulary, numeric: bool, tell: Tell) -> None:
    """Name the unused columns that may change the answer, or that have no values to pass on."""
    found = [c.heading for c in unused if _ORDER_LIMITS.fullmatch(key(c.heading.split("(")[0]))]
    if found and "demand" in words.declared and "min_order" not in words.declared:
        tell(warnings.OrderLimitsUnused(found))
    for column in unused:
        units = [parse_unit(text) for text in _sample(column) if len(text) > 1]
        are_periods = units and all(unit and (unit.time or unit.per_time) for unit in units)
        if numeric and are_periods and not column.explained:
            tell(warnings.ColumnOfUnits(column.heading))
        cells = column.cells.strings() if "=" in column.cells.joined else []
        if any(isinstance(cell, Uncalculated) for cell in cells):
            tell(warnings.UncalculatedColumn(column.heading))


def _sample(column: Column) -> list[str]:
    return [text.strip()[:100] for text in column.cells.take(slice(limits.SAMPLE)).texts()]
