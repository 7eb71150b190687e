"""Recognise quotes that are not laid out one a row, under a row of headings."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.table import Column, Table, key
from tradecredit.tables.values.one_cell import is_number, split_value
from tradecredit.tables.values.units import parse_unit
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.columns import COLUMNS
from tradecredit.workflows.compare.doubts.cautions import PRICES_APART, Caution, PricesAcross
from tradecredit.workflows.compare.doubts.contents import Contents, contents

_SAMPLE = 200
"""Rows, and columns, that are looked at."""
_OFFER_WORDS = {"price", "offer", "quote", "bid", "cost", "rate"}
_NUMBERED = re.compile(r"(?<![\d.,])(?!20[123]\d\b(?! ?[+-]))\d[\d,.]*(?![\d,.]| ?%)")
"""A number in a heading that is no year and no percentage, as in "Price 2" and "500+"."""


def check_layout(table: Table, chosen: Sequence[str], shared: Collection[str]) -> None:
    """Refuse a table in which no one column is the price, if its layout is the cause.

    A text column whose heading repeats is numbered, so that an option can name it.
    """
    words, seen = Vocabulary(COLUMNS), Counter[str]()
    for position, column in enumerate(table.columns):
        seen[column.heading] += 1
        if seen[column.heading] > 1 and not words.parameter(column.heading):
            numbered = f"{column.heading}_{seen[column.heading]}"
            table.columns[position] = replace(column, heading=numbered)
    targets = [option.rpartition("=")[2] for option in chosen]
    if "unit_cost" in {*shared, *words.names_in(targets)}:
        return
    readings = [(column, words.matches(column.heading)) for column in table.columns[:_SAMPLE]]
    headed = [c for c, found in readings if found and found[0].name == "unit_cost"]
    prices = [c for c in headed if parse_unit(words.matches(c.heading)[0].unit) is not None]
    if len(prices) == 1 or len({key(column.heading) for column in prices}) > 1:
        return
    headings = [column.heading for column in table.columns]
    if any(map(is_number, headings)) and not {"item", "supplier"} & words.names_in(headings):
        raise notices.NoHeadings()
    others = [column for column, found in readings if not found]
    if "supplier" in words.names_in(headings):  # then only breaks can lie side by side
        others = [column for column in others if _NUMBERED.search(column.heading)]
    if alike := _alike(headed or others):
        raise notices.LaidOutAcross([column.heading for column in alike])


def _alike(columns: list[Column]) -> list[Column]:
    """Return the most columns that could be prices for the same goods, if there are two."""
    numbers = [(column, _numbers(column)) for column in columns if _holds_numbers(column)]
    groups = [[c for c, other in numbers if _are_near(own, other)] for _, own in numbers]
    return max((group for group in groups if len(group) > 1), key=len, default=[])


def _holds_numbers(column: Column) -> bool:
    cells = [text.strip() for text in column.cells.take(slice(_SAMPLE)).words()]
    return contents(column.heading, cells) is Contents.NUMBERS and "%" not in "".join(cells)


def _numbers(column: Column) -> Array:
    return np.array([_number(text) for text in column.cells.take(slice(_SAMPLE)).words()])


def _number(text: str) -> float:
    for marks in (".", ","):
        try:
            return split_value(text, marks)[0]
        except ValueError:
            continue
    return np.nan


def _are_near(one: Array, other: Array) -> bool:
    both = (one > 0) & (other > 0)
    gaps = np.abs(np.log(one[both]) - np.log(other[both]))
    return bool(both.any() and np.mean(gaps <= np.log(PRICES_APART)) >= 0.8)


def prices_across(table: Table, item: Array, unread: list[Column]) -> list[Column]:
    """Return the unread columns that seem to hold more prices: a rival's, or a break's.

    Their numbers are near the price. Their headings are numbered, or else no quote has a rival
    and they are headed as a price or an offer is.
    """
    price = next((column for column in table.columns if column.name == "unit_cost"), None)
    if not price:
        return []
    alone = len(np.unique(item)) == len(item)
    own_words = set(re.findall(r"[^\W\d_]+", price.heading.casefold())) | _OFFER_WORDS

    def is_headed_so(heading: str) -> bool:
        like_price = own_words.intersection(re.findall(r"[^\W\d_]+", heading.casefold()))
        is_numbered = _NUMBERED.search(heading) and not heading.startswith("column_")
        return bool(is_numbered or (alone and like_price))

    own = _numbers(price)
    found = [column for column in unread[:_SAMPLE] if is_headed_so(column.heading)]
    return [c for c in found if _holds_numbers(c) and _are_near(own, _numbers(c))]


def caution_of_across(item: Array, columns: list[Column]) -> Iterator[tuple[int, Caution]]:
    """Yield a caution for each item that has a price in one of these columns."""
    filled = [[bool(text.strip()) for text in column.cells.texts()] for column in columns]
    caution = PricesAcross(tuple(column.heading for column in columns))
    for each in np.unique(item[np.any(filled, axis=0)]).tolist() if columns else ():
        yield each, caution
