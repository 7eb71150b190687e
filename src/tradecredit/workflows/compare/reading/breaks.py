"""Price breaks: a supplier's rows for one item, each with a higher minimum than the last."""

import itertools
import math
import re
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from tradecredit.core.model import Columns
from tradecredit.core.parameters import Array
from tradecredit.models.quote.terms import read_terms
from tradecredit.tables.columns.as_typed import keep_copy
from tradecredit.tables.files.cells import Cells, Stored, Strings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Column, Table
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import left_blank, members, rewrite, values
from tradecredit.workflows.compare.columns import PERIODS, UNIT_COLUMNS
from tradecredit.workflows.compare.reading.items import spelling

_SUPPLIERS_OWN = (
    *("supplier", "payment_terms", "currency", "uom", UNIT_COLUMNS["min_order"]),
    *("exchange_rate", "pack_size", UNIT_COLUMNS["pack_size"], "order_cost", *PERIODS),
)
_JUST_UNDER = 0.999
"""Ends a price before the next break, where no whole number lies between their minimums."""
_NUMBER = r"\d(?:[\d,.' ]*\d)?"
_UNIT = r" ?(?P<unit>[^\W\d_]*)\.?"
_AND_UP = r"(?:and|or|&) (?:up|over|above|more|greater|higher)"
_ENDLESS = (
    r"\+?[∞♾]\ufe0f?|\+?inf(?:inity|inite)?|unlimited|max|"
    rf"up|(?:up|on)wards?|above|over|open(?:.ended)?|any|{_AND_UP}"
)
_NO_END = re.compile(rf"{_ENDLESS}|(?:{_NUMBER} ?)?\+|> ?(?:{_NUMBER})?|\*|\.\.\.|…", re.I)
"""What stands for the top of the last break."""
_RANGES = [
    re.compile(pattern, re.I)
    for pattern in (
        rf"(?:from )?(?P<low>{_NUMBER}) ?(?:[-–—~]|\.\.+|to|bis|à) ?(?P<high>{_NUMBER}){_UNIT}",
        rf"(?P<low>{_NUMBER}) ?(?:\+|(?:[-–—~]|\.\.+|to) ?(?:{_ENDLESS}|$)){_UNIT}",
        rf"(?P<low>{_NUMBER}){_UNIT} ?(?:\+|{_AND_UP})",
        rf"(?:≥|>=|from|ab|min\.?) ?(?P<low>{_NUMBER}){_UNIT}",
        rf"(?:≤|<=|up to|bis) ?(?P<high>{_NUMBER}){_UNIT}",
        rf"(?:>|over|above) ?(?P<above>\d{{1,9}}){_UNIT}",
        rf"(?:<|under|below) ?(?P<below>\d{{1,9}}){_UNIT}",
    )
]


def read_range(text: str) -> tuple[str, str] | None:
    """Return the two ends of "1-99", "500+" or "under 100". An open end is ""."""
    text = " ".join(text.split())
    for pattern in _RANGES if len(text) < 60 else ():
        if match := pattern.fullmatch(text):
            found = match.groupdict()
            low = str(int(found["above"]) + 1) if "above" in found else found.get("low")
            high = str(int(found["below"]) - 1) if "below" in found else found.get("high")
            low, high = (f"{end} {found['unit']}".strip() if end else "" for end in (low, high))
            return low, high
    return None


def split_ranges(table: Table) -> None:
    """Turn each range under `min_order` into a minimum, and a maximum if its row has none.

    A maximum such as "∞" or "and up" becomes a blank.
    """
    at = {column.name: position for position, column in enumerate(table.columns)}
    if "max_order" in at:
        most = table.columns[at["max_order"]]
        texts = most.cells.strings()
        if blanks := {row: "" for row, text in enumerate(texts) if _NO_END.fullmatch(text.strip())}:
            keep_copy(table, "max_order")
            table.columns[at["max_order"]] = replace(most, cells=_with(most.cells, blanks))
    if "min_order" not in at:
        return
    column = table.columns[at["min_order"]]
    texts = column.cells.strings()
    ranges = {text: read_range(text) for text in set(texts) if not text.isdecimal()}
    ends = {row: found for row, text in enumerate(texts) if (found := ranges.get(text))}
    if not ends:
        return
    keep_copy(table, "min_order")
    lows = {row: low or "0" for row, (low, _) in ends.items()}
    table.columns[at["min_order"]] = replace(column, cells=_with(column.cells, lows))
    highs = {row: high for row, (_, high) in ends.items() if high}
    if "max_order" in at:
        most = table.columns[at["max_order"]]
        given = most.cells.texts()
        unit = "" if most.unit == column.unit else column.unit
        highs = {row: f"{high} {unit}" for row, high in highs.items() if not given[row].strip()}
        table.columns[at["max_order"]] = replace(most, cells=_with(most.cells, highs))
    elif highs:
        cells = _with(Strings.stacked([len(table)]), highs)
        table.columns.append(Column("max_order", cells, "max_order", column.unit))


def _with(cells: Cells, texts: dict[int, str]) -> Cells:
    """Return the cells, with new text in some rows."""
    if isinstance(cells, Stored):
        stored = cells.values.astype(object)
        stored[list(texts)] = list(texts.values())
        return Stored(stored, cells.formats)
    every = [texts.get(row, text) for row, text in enumerate(cells.strings())]
    return Strings.of(every)


def continue_breaks(table: Table, item: Array, written: dict[str, Array], tell: Tell) -> Array:
    """Fill each break's blank cells from the break below it. Return each row's supplier, from 0.

    A supplier has a number of its own for each item. A row that names none is a break if its
    minimum is higher than that of the row above.
    """
    least = np.nan_to_num(values(table, "min_order")).tolist()
    seller = _number_suppliers(table, item, least)
    below: dict[int, int] = {}
    for rows in members(seller, at_least=2).values():
        for low, high in itertools.pairwise(sorted(rows, key=least.__getitem__)):
            if least[high] > least[low]:
                below[high] = low
    filled: set[int] = set()
    for name in _SUPPLIERS_OWN if below else ():
        blank = left_blank(table, name)
        pairs = {row: low for row, low in below.items() if blank[row]}
        if name == "exchange_rate" and (codes := table.texts.get("currency")):
            pairs = {row: low for row, low in pairs.items() if codes[row] == codes[low]}
        if pairs:
            filled |= _carry_up(table, name, pairs, written)
    if filled:
        tell(notices.PriceBreaks(table.rows_at(sorted(filled))))
    return seller


def _number_suppliers(table: Table, item: Array, least: list[float]) -> Array:
    names, items = table.texts.get("supplier", [""] * len(table)), item.tolist()
    spelt = {name: spelling(name) for name in set(names)}
    unnamed, seller = left_blank(table, "supplier").tolist(), list[int]()
    first: dict[tuple[int, str], int] = {}
    for row, name in enumerate(names):
        follows = row > 0 and items[row] == items[row - 1] and least[row] > least[row - 1]
        if unnamed[row] and follows and not unnamed[seller[-1]]:
            seller.append(seller[-1])
        else:
            seller.append(first.setdefault((items[row], spelt[name]), row) if name else row)
    return np.array(seller)


def _carry_up(
    table: Table, name: str, below: dict[int, int], written: dict[str, Array]
) -> set[int]:
    """Give each of these rows a value of the break below it, and return those that gained one."""
    column: Any = table.texts.get(name) or table.values[name]
    labels = [each[name] for each in (written, table.currencies) if name in each]
    filled = set()
    for row, low in below.items():
        for each in (column, *labels):
            each[row] = each[low]
        if column[row] != "" if name in table.texts else not math.isnan(column[row]):
            filled.add(row)
        elif low in table.problems and name in table.values:
            table.complain(row, name, "the cell is empty, and the break below is not usable")
    if name in table.texts:
        rewrite(table, name, column)
    return filled


@lru_cache(maxsize=4096)
def terms_meant(text: str) -> str:
    """Return the same text for two wordings of the same terms, such as "net 30" and "30 days"."""
    try:
        return read_terms(text).meaning
    except ValueError:
        return spelling(text)


def end_before_dearer(table: Table, seller: Array, inputs: Columns, tell: Tell) -> None:
    """End a price where the same offer's next break begins, if that break is dearer.

    A row with other terms, another pack or another lead time is another offer, and ends nothing.
    """
    least, price = np.nan_to_num(inputs["min_order"]).tolist(), inputs["unit_cost"].tolist()
    pack, lead = (np.nan_to_num(inputs[name]).tolist() for name in ("pack_size", "lead_time"))
    most, ended = inputs["max_order"].copy(), []
    for rows in members(seller, without=table.problems, at_least=2).values():
        dearer: dict[object, list[int]] = {}  # each offer's higher breaks, the nearest last
        for row in sorted(rows, key=lambda row: (-least[row], -price[row])):
            offer = terms_meant(inputs["payment_terms"][row]), pack[row], lead[row]
            higher = dearer.setdefault(offer, [])
            while higher and price[higher[-1]] <= price[row]:
                higher.pop()
            start = next((least[each] for each in higher[::-1] if least[each] > least[row]), None)
            if start and not most[row] < start:
                whole = math.ceil(start) - 1
                most[row] = whole if whole >= max(least[row], 1) else _JUST_UNDER * start
                ended.append(row)
            higher.append(row)
    if ended:
        inputs["max_order"] = most
        tell(notices.EndsAtDearerBreak(table.rows_at(sorted(ended))))
