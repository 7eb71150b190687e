"""Find the unit and the currency in which each number of a table of quotes is written."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from tradecredit.core.parameters import Array, Parameter
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.columns.overrides import typed_name
from tradecredit.tables.table import Column, Table
from tradecredit.tables.values.units import Unit, parse_unit
from tradecredit.workflows.compare.cells import heading, left_blank
from tradecredit.workflows.compare.columns import COLUMNS, UNIT_COLUMNS
from tradecredit.workflows.compare.units.unit_words import is_unit

ORDERS = ("min_order", "max_order", "current_order")
PRICES = ("unit_cost", "holding_cost")
MEASURED = (*PRICES, *ORDERS, "pack_size", "demand")
_UNIT_WORD = re.compile(r"(?i)(?<![a-z])(units?( of measure)?|uom|u/?m)(?![a-z])")


def name_unit_columns(table: Table) -> None:
    """Read a column such as "MOQ unit", if it holds nothing but units."""
    words = Vocabulary(COLUMNS)
    for position, column in enumerate(table.columns):
        if column.name or column.explained or not _UNIT_WORD.search(column.heading):
            continue
        owners = [match.name for match in words.matches(_UNIT_WORD.sub("", column.heading))]
        name = UNIT_COLUMNS.get(owners[0]) if len(owners) == 1 else None
        if name and name != "uom" and heading(table, owners[0]) and not heading(table, name):
            texts = [text for text in set(column.cells.texts()) if text.strip()]
            if texts and all(map(is_unit, texts)):
                table.columns[position] = replace(column, name=name)


def written_in(table: Table) -> dict[str, Array]:
    """Return the measure in which each cell counts, by its own words or its heading's, or ""."""
    columns = {column.heading: column for column in table.columns}
    written = {name: np.full(len(table), "", object) for name in MEASURED}
    for measure, uses in table.measures.items():
        for typed, rows in uses:
            column = columns[typed]
            # "Usage qty" says no more than "Usage" does.
            is_said = measure != "unit" or column.name != "demand" or _says_unit(column).any()
            if is_said and (name := column.name or column.part_of) in written:
                written[name][rows] = measure
    for column in table.columns:  # a column's own unit is not among the table's measures
        if column.name in ORDERS and "unit" in f"{column.unit} {column.cells.joined}".lower():
            written[column.name][_says_unit(column) & (written[column.name] == "")] = "unit"
    return written


def _says_unit(column: Column) -> Array:
    return np.array(["unit" in f"{column.unit} {text}".lower() for text in column.cells.words()])


def add_shared(table: Table, shared: Iterable[Sequence[str]], written: dict[str, Array]) -> None:
    """Record the unit and currency of each shared value, in the rows that it fills."""
    words = Vocabulary(COLUMNS)
    for typed, text in shared:
        name, unit, _ = typed_name(typed, words)
        if not isinstance(COLUMNS[name], Parameter) or "%" in text:
            continue
        around = re.sub(r"\d[\d.,' ]*", " ", text, count=1)
        said = (parse_unit(around) or Unit()).under(parse_unit(unit) or Unit())
        rows = left_blank(table, name) if heading(table, name) else slice(None)
        if name in written and (measure := said.measure or said.per_measure):
            written[name][rows] = measure
        if said.currency:
            codes = table.currencies.setdefault(name, np.full(len(table), "", object))
            codes[rows] = said.currency
