"""Say how each column was read, and which were not."""

import re

from tradecredit.tables.choosing import is_number
from tradecredit.tables.formats import Uncalculated
from tradecredit.tables.headings import Vocabulary, key
from tradecredit.tables.messages import Say, column_option, quoted, some
from tradecredit.tables.table import Column, Table
from tradecredit.tables.units import parse_unit

_ORDER_LIMITS = re.compile(
    r"moq|min(imum)?(order|qty|quantity|lot).*|max(imum)?order.*|(pack|case|lot|carton)"
    r"(size|qty|quantity)|casepack|ordermultiple|unitsper(pack|case|box|carton)"
)


def summarize(table: Table, words: Vocabulary, say: Say) -> None:
    """Also leave in the table a hint for each name that a heading comes close to."""
    renamed = [
        f"{quoted([c.heading])} as {c.name}" + f" (unit: {c.unit})" * bool(c.unit)
        for c in table.columns
        if c.name and (c.unit or key(c.heading) != key(c.name))
    ]
    if renamed:
        say("note", f"read {some(renamed, 40)}")
    if hidden := [c.heading for c in table.columns if c.hidden and (c.name or c.part_of)]:
        say("warning", f"column {quoted(hidden)}: hidden in the sheet, but read")

    if unused := [c for c in table.columns if not (c.name or c.part_of)]:
        headings = quoted((column.heading for column in unused), 40)
        say("note", f"column{'s' * (len(unused) > 1)} not used: {headings}")
        _suggest_names(table, unused[:500], words, say)
        _warn_of_unused(unused, words, bool(table.values), say)


def _suggest_names(table: Table, unused: list[Column], words: Vocabulary, say: Say) -> None:
    given = {c.name or c.part_of or c.spare for c in table.columns}
    lacking = [name for name in words.declared if name not in given]
    for column in unused:
        heading, numeric = column.heading, any(map(is_number, _sample(column)))
        if "held_" + key(heading) in lacking:
            option = column_option(heading, key(heading))
            say("note", f"to order that {key(heading)} in place of the best one, add {option}")
        elif not words.matches(heading) and (name := words.nearly(heading, lacking, numeric)):
            table.hints[name] = (
                f"the column {quoted([heading])} is not a parameter. Did you mean {name!r}? "
                f"Then add {column_option(heading, name)}"
            )
            say("warning", table.hints[name])


def _warn_of_unused(unused: list[Column], words: Vocabulary, numeric: bool, say: Say) -> None:
    """Name the unused columns that may change the answer, or that have no values to pass on."""
    limits = [c.heading for c in unused if _ORDER_LIMITS.fullmatch(key(c.heading.split("(")[0]))]
    if limits and "demand" in words.declared and "min_order" not in words.declared:
        say(
            "warning",
            f"{quoted(limits)}: not used, so the supplier may refuse this quantity. "
            "`tradecredit compare` keeps to minimum orders and packs",
        )
    for column in unused:
        units = [parse_unit(text) for text in _sample(column) if len(text) > 1]
        if numeric and units and all(unit and (unit.time or unit.per_time) for unit in units):
            say(
                "warning",
                f"the column {quoted([column.heading])} seems to hold units, which are not applied "
                "to any other. Put a unit in its own column's heading or cells",
            )
        cells = column.cells.strings() if "=" in column.cells.joined else []
        if any(isinstance(cell, Uncalculated) for cell in cells):
            heading = quoted([column.heading])
            say("warning", f"formulas under {heading} were never calculated, and come back as text")


def _sample(column: Column) -> list[str]:
    return [text.strip() for text in column.cells.take(slice(20)).texts() if len(text) < 100]
