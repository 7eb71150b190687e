"""Count every quote for an item in one measure, or say why that cannot be done."""

import re
from collections import defaultdict

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.notices.lists import some
from tradecredit.tables.table import Table
from tradecredit.tables.values.units import PACKS, Unit, parse_unit, without_noise
from tradecredit.workflows.compare.cells import heading, rewrite, values

_BULK = PACKS - {"bag"}
_CASES = _BULK - {"pallet", "dozen"}
"""Words for the pack whose size `pack_size` gives."""
_ORDERS = ("min_order", "max_order", "current_order")
_PRICES = ("unit_cost", "holding_cost")


def written_in(table: Table) -> dict[str, Array]:
    """Return the measure in which each cell counts, by its own words or its heading's, or ""."""
    names = {column.heading: column.name or column.part_of for column in table.columns}
    written: dict[str, Array] = defaultdict(lambda: np.full(len(table), "", object))
    for measure, uses in table.measures.items():
        for typed, rows in uses:
            written[str(names.get(typed))][rows] = measure
    for column in table.columns:  # a column's own unit is not among the table's measures
        if table.measures and column.name in _ORDERS:
            said = ["unit" in f"{column.unit} {text}".lower() for text in column.cells.words()]
            written[column.name][np.array(said) & (written[column.name] == "")] = "unit"
    return written


def unpack(table: Table, item: Array, written: dict[str, Array]) -> Array:
    """Convert prices and order limits from cases to units, and return which rows were converted.

    An item whose demand is in cases stays in cases. A row that is unclear fails.
    """
    pack, turned = values(table, "pack_size"), np.zeros(len(table), bool)
    is_size = not re.search("(?i)multiple|increment", heading(table, "pack_size"))
    for measure in sorted(_BULK & table.measures.keys()):
        wanted = (pack >= 1) & ~np.isin(item, item[written["demand"] == measure])
        known = (written["pack_size"] != measure) & (measure in _CASES and is_size)
        by_case = {name: wanted & (written[name] == measure) for name in (*_PRICES, *_ORDERS)}
        for name in filter(table.values.__contains__, by_case):
            rows, column = by_case[name] & known, table.values[name]
            cause = f"this counts by the {measure}; give it by the unit, as demand is"
            _fail(table, by_case[name] & ~known & (pack > 1), name, cause)
            if name in _ORDERS:
                bare = by_case["unit_cost"] & (pack > 1) & (written[name] == "") & (column > 0)
                cause = f'the price is by the {measure}; is this in "units" or by the "{measure}"?'
                _fail(table, bare, name, cause)
            convert = np.divide if name in _PRICES else np.multiply
            with np.errstate(over="ignore"):  # the model refuses what overflows
                column[rows] = without_noise(convert(column[rows], pack[rows]))
            written[name][rows] = "unit"
            turned |= rows
    return turned


def counts_packs(written: dict[str, Array]) -> bool:
    """Return whether any cell still counts in bags, cases or the like."""
    return any(not PACKS.isdisjoint(column.tolist()) for column in written.values())


def unlike_measures(table: Table, item: Array, written: Array) -> dict[int, str]:
    """Return the items whose prices are for different amounts, such as a kg and a lb."""
    if "uom" not in table.texts and not table.measures:
        return {}
    typed = table.texts.get("uom", [""] * len(table))
    texts = [own or text for own, text in zip(written.tolist(), typed, strict=True)]
    spelt = {text: _measure(text) for text in set(texts)}
    seen = defaultdict(set)
    for row, (each, text) in enumerate(zip(item.tolist(), texts, strict=True)):
        if re.fullmatch(r"(?i)(per |/)? ?(10+|1,000|hundred|thousand)", text):
            table.complain(row, "uom", "give the price of one unit, or write it as 250 per 100")
        if row not in table.problems and (text or "uom" not in table.texts):
            seen[each].add(spelt[text])
    reasons = {
        each: f"its prices are for different amounts ({some(sorted(m or 'unit' for m in found))}); "
        "give them all for the unit in which demand counts"
        for each, found in seen.items()
        if len(found - {""}) > 1 or ("" in found and found & _BULK)
    }
    if reasons and texts != typed:
        rewrite(table, "uom", [text or "unit" for text in texts])
    return reasons


def _measure(text: str) -> str:
    """Return the standard spelling of a measure, or "" for "unit", which could mean any."""
    unit = parse_unit(text) or Unit()
    known = "" if unit.scale else unit.measure or unit.per_measure
    return "" if known == "unit" else known or "".join(text.casefold().split())


def _fail(table: Table, where: Array, name: str, cause: str) -> None:
    for row in np.flatnonzero(where).tolist():
        table.complain(row, name, cause)
