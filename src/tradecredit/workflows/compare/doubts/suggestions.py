"""Suggest how an unread column could be read. Only a reading that its cells allow is suggested."""

import itertools
import re
from collections.abc import Sequence

import numpy as np

from tradecredit.core.parameters import Parameter
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.columns.overrides import read_overrides
from tradecredit.tables.table import Column, Table
from tradecredit.tables.values.one_cell import read_value
from tradecredit.tables.values.units import parse_unit
from tradecredit.workflows.compare.cells import heading
from tradecredit.workflows.compare.columns import COLUMNS, UNIT_COLUMNS
from tradecredit.workflows.compare.doubts.cautions import Reading
from tradecredit.workflows.compare.doubts.contents import Contents
from tradecredit.workflows.compare.reading.breaks import read_range

CHARGE = re.compile(
    r"(?i)freight|carriage|\bdut(y|ies)|tariff|surcharge|rebate|\bdisc(ount)?\b"
    r"|(shipping|delivery|handling)[ _]?(cost|charge|fee)|^shipping$"
)
_PRICE = re.compile(r"(?i)price|preis|prix|precio|prezzo|prijs")
TEXT_NAMES = {
    Contents.CURRENCIES: "currency",
    Contents.UNITS: "uom",
    Contents.TERMS: "payment_terms",
    Contents.NAMES: "item",
}
_PLAIN_UNITS = {"unit_cost": "per unit", "lead_time": "days", "exchange_rate": "number"}
"""The unit to state where a heading's own words would be taken for one. Otherwise "units"."""


def suggest(table: Table, column: Column, holds: Contents, cells: Sequence[str]) -> list[Reading]:
    """Return the likely readings of a column, the likeliest first."""
    if holds is Contents.NUMBERS:
        texts = list(itertools.islice(filter(None, dict.fromkeys(cells)), 1000))
        found = [_as_number(table, column, name, texts) for name in _likely(table, column, texts)]
        return [reading for reading in found if reading]
    if holds not in TEXT_NAMES:
        return []
    names = [TEXT_NAMES[holds]]
    if holds is Contents.UNITS:
        position = next(i for i, each in enumerate(table.columns) if each is column)
        beside = UNIT_COLUMNS.get(table.columns[position - 1].name or "") if position else None
        if beside and beside != "uom":
            names = [beside] if heading(table, "uom") else [beside, "uom"]
    return [Reading(name, "", heading(table, name)) for name in names]


def _likely(table: Table, column: Column, texts: list[str]) -> list[str]:
    """Return the names that a column of numbers may give. A charge or a share gives none."""
    said = f"{column.heading} {' '.join(texts[:20])}"
    if "%" in said or CHARGE.search(column.heading):
        return []
    spelt = Vocabulary(COLUMNS).nearly(column.heading, ("lead_time", "transit_time"), within=False)
    if all(re.fullmatch(r"1(0*|[,. ]000)", text) for text in texts) and "1" in texts:
        names = ["uom", "min_order"]
    elif _PRICE.search(column.heading):
        return ["unit_cost"]
    elif re.search(r"(?i)\b(costs?|fees?|charges?)\b|[$€£¥]", said):
        return []
    elif spelt:
        names = [spelt]
    elif any((unit := parse_unit(word)) and unit.time for word in re.findall(r"\w{3,}", said)):
        names = ["lead_time"]
    elif any(re.search(r"[.,](\d\d?|\d{4,})$|^0[.,]", text) for text in texts):
        names = ["exchange_rate"] if "1" in texts else []
    else:
        names = ["min_order", "pack_size"]
    return [name for name in names if not heading(table, name)]


def _as_number(table: Table, column: Column, name: str, texts: list[str]) -> Reading | None:
    """Return the reading with the heading's own unit, or else with a plain one, if either works."""
    declared = COLUMNS[name]
    if not isinstance(declared, Parameter):
        return Reading(name, "", "")
    if name == "min_order":
        texts = [(ends[0] or "0") if (ends := read_range(text)) else text for text in texts]
    option = f"{column.heading}={name}"
    own = read_overrides([column], [option], Vocabulary(COLUMNS))[0]
    plain = _PLAIN_UNITS.get(name, "units")
    for stated, unit in (("", own.unit if own else ""), (plain, plain)):
        try:
            numbers = [read_value(text, declared, table.marks, unit) for text in texts]
        except ValueError:
            continue
        allowed = declared.accepts(np.array(numbers)).all()
        if allowed and (name != "lead_time" or max(numbers) < 1):
            return Reading(name, stated, heading(table, name))
    return None
