"""Doubt which rows are rivals: one item may be named in two ways, or two items in none."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from tradecredit.models.quote.ranking import Ranking
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.notices.lists import rows_named
from tradecredit.workflows.compare.cells import heading, is_explained, members
from tradecredit.workflows.compare.columns import COLUMNS
from tradecredit.workflows.compare.doubts.cautions import Caution, Cautions, Remedy, about_column
from tradecredit.workflows.compare.doubts.contents import (
    Contents,
    Unread,
    heading_words,
    names_a_code,
)
from tradecredit.workflows.compare.reading.breaks import terms_meant
from tradecredit.workflows.compare.reading.items import spelling
from tradecredit.workflows.compare.reading.sheet import QuoteSheet

_WORD = re.compile(r"(?<!\S)[^\W\d_]{3,}(?![^\s,])")
"""A word, as "Flour" is and the letters of "RFQ-12" are not."""


def wrongly_grouped(sheet: QuoteSheet, columns: list[Unread]) -> Cautions:
    """Yield a caution for each item whose rows may not be all its rivals, or only those."""
    names = [each for each in columns if each.holds is Contents.NAMES]
    if sheet.items == [""]:
        for each in filter(lambda each: _names_goods(sheet, each), names):
            yield 0, _may_name(each, "may name different goods")
        return
    title = heading(sheet.table, "item")
    is_usual = "item" in Vocabulary(COLUMNS).names_in([title])
    if is_usual and is_explained(sheet.table, "item"):  # naming any other only gets it read
        return
    suppliers = [spelling(name) or row for row, name in enumerate(sheet.suppliers)]
    split: set[int] = set()
    for each in filter(_is_headed_as_goods, names):
        caution = _may_name(each, "gives several items one name, so their quotes may be rivals")
        for item in sorted(_sharing_a_name(sheet, each.cells, suppliers) - split):
            split.add(item)
            yield item, caution
    has_rivals = len(np.unique(sheet.seller)) > len(sheet.items)
    if not (split or has_rivals) and len(set(suppliers)) > 1:
        reason = "no two suppliers quote for the same item. Give the same goods the same name"
        confirm = Remedy("If they are all different goods", title, "item", only_confirms=True)
        caution = Caution("the names of the items", reason, (confirm,) if is_usual else ())
        yield from ((item, caution) for item in range(len(sheet.items)))


def _may_name(unread: Unread, reason: str) -> Caution:
    title, target = unread.column.heading, "item" if _is_headed_as_goods(unread) else None
    return about_column(title, reason, Remedy("To read it", title, target))


def _is_headed_as_goods(unread: Unread) -> bool:
    """Whether it is headed like "Raw material" or "Product/Service", and not "Product group"."""
    words = re.sub(r" (id|no|number|code|name)\W*$", "", heading_words(unread.column.heading))
    return words in ("name", "goods") or "item" in Vocabulary(COLUMNS).names_in(
        [words, *re.findall(r"\w+(?= ?[/(]|\W*$)", words)]
    )


def _names_goods(sheet: QuoteSheet, unread: Unread) -> bool:
    """Whether a column may name the goods, in a table that has no column of items."""
    column, _, cells = unread
    sellers = _by_name(cells, sheet.seller.tolist())
    if len(sellers) < 2 or not cells[0]:  # goods are named from the first row on
        return False
    if any(len(set(each)) > 1 for each in sellers.values()):
        return True  # rivals share a name, which they would not do with a reference
    at = [each is column or each.name == "supplier" for each in sheet.table.columns]
    is_first = sum(at) == 2 and sheet.table.columns[at.index(True)] is column
    words = {tuple(_WORD.findall(text)) for text in set(cells) if text}
    # "Flour" and "Salt" differ in their words, and "Quote 1" and "Quote 2" do not.
    are_words = len(words) > 1 and all(words) and not names_a_code(column.heading)
    return are_words and (is_first or _is_headed_as_goods(unread))


def _sharing_a_name(sheet: QuoteSheet, cells: list[str], suppliers: Sequence[object]) -> set[int]:
    """Return the items that have the same name here, unless one supplier sells two of them."""
    found: set[int] = set()
    for pairs in _by_name(cells, zip(sheet.item.tolist(), suppliers, strict=True)).values():
        items, sellers = map(set, zip(*pairs, strict=True))
        if len(items) > 1 and len(sellers) == len(set(pairs)):
            found |= items
    return found


def _by_name(cells: list[str], values: Iterable[Any]) -> dict[str, list[Any]]:
    spelt, found = {text: spelling(text) for text in set(cells)}, defaultdict(list)
    for text, value in zip(cells, values, strict=True):
        if text:
            found[spelt[text]].append(value)
    return found


def second_prices(sheet: QuoteSheet, ranking: Ranking, columns: list[Unread]) -> Cautions:
    """Yield a caution where a supplier has two prices, and nothing that was read explains why.

    Another minimum, pack or lead time, or other terms, explain it unless the dates differ.
    """
    inputs, price = sheet.inputs, sheet.inputs["unit_cost"].tolist()
    least, *limits = np.nan_to_num([inputs[k] for k in ("min_order", "pack_size", "lead_time")])
    dates = [each.cells for each in columns if each.holds is Contents.DATES]
    doubted: dict[int, set[int]] = defaultdict(set)
    for rows in members(sheet.seller, without=ranking.problems, at_least=2).values():
        first: dict[object, int] = {}
        rows.sort(key=least.__getitem__)
        for below, row in zip([rows[0], *rows], rows, strict=False):
            offer = least[row], terms_meant(inputs["payment_terms"][row]), *(k[row] for k in limits)
            other = first.setdefault(offer, row)
            if any(cells[row] not in ("", cells[below]) for cells in dates):
                other = below
            if price[row] != price[other]:
                doubted[int(sheet.item[row])] |= {other, row}
    for item, found in doubted.items():
        place = rows_named(sheet.table.rows_at(sorted(found)))
        reason = (
            f"a supplier has more than one price, in {place}. Delete any that is out of date, "
            "give a break's quantity as min_order, or name different goods apart"
        )
        yield item, Caution(f"the prices in {place}", reason)
