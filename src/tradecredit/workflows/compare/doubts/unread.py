"""Find what a table of quotes holds, and its ranking would silently leave out."""

import itertools
import re
from collections.abc import Iterator, Sequence

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Column, Table
from tradecredit.tables.values.currencies import currency
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import spread, values
from tradecredit.workflows.compare.columns import COLUMNS
from tradecredit.workflows.compare.doubts.amounts import heading_words, is_nothing, names_a_code
from tradecredit.workflows.compare.doubts.cautions import Caution, UnreadColumn
from tradecredit.workflows.compare.doubts.contents import Contents, contents, incoterm
from tradecredit.workflows.compare.doubts.suggestions import CHARGE, TEXT_NAMES, suggest
from tradecredit.workflows.compare.reading.across import caution_of_across, prices_across
from tradecredit.workflows.compare.reading.breaks import terms_meant
from tradecredit.workflows.compare.reading.items import spelling
from tradecredit.workflows.compare.units.unit_words import read_measure

_MINIMUM = re.compile(r"(?i)\bmin(imum)?\W*(order|spend|purchase|buy)|\bmo[qv]\b")
_WORD = re.compile(r"(?<!\S)[^\W\d_]{3,}(?![^\s,])")
"""A word, as "Flour" is and the letters of "RFQ-12" are not."""


def unread_columns(table: Table) -> list[Column]:
    """Return the columns that give nothing, and that the user has not dismissed."""
    return [c for c in table.columns if not (c.name or c.part_of or c.spare or c.explained)]


def warn_of_unread(table: Table, tell: Tell) -> None:
    """Name the unread columns that would change a cost or an order, even for all rivals alike."""
    for pattern, kind in ((CHARGE, notices.ChargesUnread), (_MINIMUM, notices.MinimumUnread)):
        unread = [column for column in unread_columns(table) if pattern.search(column.heading)]
        if found := [c.heading for c in unread if re.search("[1-9]", "".join(c.cells.texts()))]:
            tell(kind(found))


def deciding_columns(table: Table, item: Array, seller: Array) -> Iterator[tuple[int, Caution]]:
    """Yield a caution for each unread column, and each item whose rivals it tells apart."""
    unread = unread_columns(table)
    across = prices_across(table, item, unread)
    yield from caution_of_across(item, across)
    for column in unread:
        if any(column is each for each in across):
            continue
        cells = [text.strip() for text in column.cells.words()]
        holds = contents(column.heading, cells)
        if _groups_goods(table, column, holds, cells, item, seller):
            holds, items = Contents.NAMES, np.unique(item).tolist()
        else:
            items = _told_apart(table, holds, cells, item)
            if holds is Contents.NAMES and any(table.texts.get("item", ())):
                items = _in_variants(table, cells, item, seller)
        if items:
            readings = tuple(suggest(table, column, holds, cells))
            caution = UnreadColumn(column.heading, holds.value, readings)
            yield from ((each, caution) for each in items)


def _told_apart(table: Table, holds: Contents, cells: list[str], item: Array) -> list[int]:
    """Return the items whose rows differ in a column that could change their costs."""
    if holds in (Contents.NAMES, Contents.REMARKS):
        return []
    read = table.texts.get(TEXT_NAMES.get(holds, ""), [])
    meanings = {text: _meaning(holds, text) for text in {*cells, *read}}
    if read and all(meanings[a] == meanings[b] for a, b in zip(cells, read, strict=True) if a):
        return []  # it repeats a column that was read
    numbers = {meaning: number for number, meaning in enumerate(set(meanings.values()))}
    codes = np.array([numbers[meanings[text]] for text in cells], float)
    low, high = spread(codes, item)
    return np.flatnonzero(high > low).tolist()


def _meaning(holds: Contents, text: str) -> object:
    """Return something that is equal for two ways of writing the same cell."""
    if is_nothing(text):
        return None
    if holds is Contents.CURRENCIES:
        return currency(text) or text.casefold()
    if holds is Contents.UNITS:
        return read_measure(text)
    if holds is Contents.DELIVERY:
        return incoterm(text)
    if holds is Contents.TERMS:
        return terms_meant(text)
    return re.sub(r"(\.\d)0(?!\d)", r"\1", re.sub(r"[.,]00?(?!\d)| ", "", text.casefold()))


def _groups_goods(
    table: Table, column: Column, holds: Contents, cells: list[str], item: Array, seller: Array
) -> bool:
    """Whether the column may be the one that names the goods."""
    if holds is not Contents.NAMES:
        return False
    if any(table.texts.get("item", ())):
        # Each supplier's own part number may have been taken for the item.
        is_item = any(each.name == "item" for each in Vocabulary(COLUMNS).matches(column.heading))
        if not is_item or len(np.unique(item)) < len(item):
            return False
        named = [spelling(text) for text in cells if text]
        return len(set(named)) < len(named)
    names = _filled_down([spelling(text) for text in cells])
    if len(set(names)) < 2:
        return False
    if _is_placed_or_headed_as_goods(table, column) and _differ_in_words(column.heading, cells):
        return True  # even if each of its names has one quote, and each supplier one row
    pairs = set(zip(names, seller.tolist(), strict=True))
    has_rivals = len(pairs) > len(set(names))
    offers = _offers(table, seller)
    return has_rivals or len(set(zip(names, offers, strict=True))) > len(set(offers))


def _is_placed_or_headed_as_goods(table: Table, column: Column) -> bool:
    """Whether the column is left of the suppliers, or is headed like "Raw material"."""
    later = itertools.dropwhile(lambda each: each is not column, table.columns)
    if any(each.name == "supplier" for each in later):
        return True
    return "item" in Vocabulary(COLUMNS).names_in(heading_words(column.heading).split())


def _differ_in_words(heading: str, cells: list[str]) -> bool:
    """Whether cells differ as "Flour" and "Salt" do, and not as "Quote 1" and "Quote 2"."""
    words = {tuple(_WORD.findall(text)) for text in set(cells) if text}
    return len(words) > 1 and all(words) and not names_a_code(heading_words(heading))


def _offers(table: Table, seller: Array) -> list[tuple[int, float, str]]:
    """Return each row's supplier, minimum and terms. Rows for the same goods seldom share these."""
    least = np.nan_to_num(values(table, "min_order")).tolist()
    return list(zip(seller.tolist(), least, table.texts["payment_terms"], strict=True))


def _in_variants(table: Table, cells: list[str], item: Array, seller: Array) -> list[int]:
    """Return the items that the column divides into kinds, as a size or a grade does.

    One supplier makes the same offer under two of its names, and rivals share one of them.
    """
    if len(np.unique(seller)) == len(seller):
        return []
    names: dict[object, str] = {}
    sellers: dict[tuple[int, str], int] = {}
    divided, shared = set(), set()
    for each, name, offer in zip(item.tolist(), cells, _offers(table, seller), strict=True):
        if name and names.setdefault(offer, name.casefold()) != name.casefold():
            divided.add(each)
        if name and sellers.setdefault((each, name.casefold()), offer[0]) != offer[0]:
            shared.add(each)
    return sorted(divided & shared)


def _filled_down(names: Sequence[str]) -> list[str]:
    """Return each row's name, where a name may stand only in the first of its rows.

    A column with many other gaps names no goods, and gives an empty list.
    """
    given = list(filter(None, names))
    named_once = names[0] and len(set(given)) == len(given) and 2 * len(given) <= len(names) + 1
    has_slips = len(set(given)) < len(given) and 4 * len(given) >= 3 * len(names)
    if not (named_once or has_slips or len(given) == len(names)):
        return []
    filled: list[str] = []
    for name in names:
        filled.append(name or (filled or given)[-1])
    return filled
