"""Find what a table of quotes holds, and its ranking would silently leave out."""

import re

import numpy as np

from tradecredit.core import lexicon
from tradecredit.core.vocabulary import UNIT_COST
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import quoted
from tradecredit.tables.values.one_column import read_numbers
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import heading, members, spread
from tradecredit.workflows.compare.columns import COLUMNS
from tradecredit.workflows.compare.doubts.cautions import (
    PRICES_APART,
    Caution,
    Cautions,
    Remedy,
    about_column,
)
from tradecredit.workflows.compare.doubts.contents import (
    CHARGE,
    Contents,
    Unread,
    heading_words,
    incoterm,
    is_nothing,
)
from tradecredit.workflows.compare.doubts.unlike_prices import TAX
from tradecredit.workflows.compare.reading.breaks import terms_meant
from tradecredit.workflows.compare.reading.sheet import QuoteSheet
from tradecredit.workflows.compare.units.unit_words import is_unit, read_measure

_READ_AS = {Contents.CURRENCIES: "currency", Contents.UNITS: "uom", Contents.TERMS: "payment_terms"}
_COST_HEADING = re.compile(rf"\b({CHARGE}|mo[qv]|min(imum)?\W*(order|spend|purchase|buy))\b")
_OFFER_HEADING = re.compile(r"\b(price|offer|quote|bid|cost|rate)\b")
_BREAK_HEADING = re.compile(r"(?<![\d.,])(?<!column )(?!20\d\d\b(?! ?[+-]))\d[\d,.]*(?![\d,.]| ?%)")
"""A number in a heading that is no year and no percentage, as in "Price 2" and "500+"."""
_MONEY = "|".join(
    f"(?-i:{each.upper()})" if each in lexicon.CODES_THAT_ARE_WORDS else re.escape(each)
    for each in lexicon.CURRENCIES
    if each not in lexicon.GOODS_BY_WORD
)
_NUMBER = rf"\b\d{{1,4}}\b(?![- ]*(\d|working|business|({'|'.join(lexicon.PERIODS)})\b))"
"""A number that is no period, and too short to be a reference."""
_SUM = re.compile(
    rf"(?i)(?<![a-z])({_MONEY})\.? ?\.?\d|\d ?({_MONEY}|¢|cents?|pence)(?![a-z])|\b\d\d?p\b"
    rf"|\bplus {_NUMBER}|\bdelivery:? \d+ ?(per|/|$)"
)
"""What is surely money: "$0.90", "12,50 eur", "90p", "plus 45"."""
_CENTS = re.compile(r"(?<![\d./])\d+[.,]\d\d(?![./]?\d)")
"""In a remark, "12.90" is money. In a name or a date it may be a size, a code or a day."""
_BARE_SUM = re.compile(rf"{_CENTS.pattern}|\d ?(%|pounds)")
_ADDED = re.compile(
    rf"\b({CHARGE}|(?<!time )delivery(?!.*%)|prices?|plus|add|less|off|per|each)\b"
    r"|\+ ?[\d.,]+(?! ?[\d(.,])"
)
"""The words beside which "0.90" or "3%" is a sum, and not a size or a score."""
_APPLIES = re.compile(
    r"\+|(not|n['’]t) incl|\b(extra|plus|ex(?!.stock)|excl\w*|appl(y|ies)|charged|separate(ly)?)\b"
    rf"|\b(over|above|under|below) {_NUMBER}"
)
"""The words that make a charge of "freight" or "delivery", as "in 3 days" does not."""


def deciding_columns(sheet: QuoteSheet, columns: list[Unread], tell: Tell) -> Cautions:
    """Yield a caution for each unread column, and each item whose winner it may change."""
    for each in columns:
        title = each.column.heading
        if each.holds is Contents.NUMBERS and _holds_more_prices(sheet, each):
            reason = "may hold more prices. Give each supplier, and each break, a row of its own"
            items = np.unique(sheet.item[np.array(list(map(bool, each.cells)))]).tolist()
            caution = about_column(title, reason)
        elif each.holds in (Contents.NAMES, Contents.REMARKS, Contents.DATES):
            yield from _notes(sheet, each)
            continue
        else:
            items, caution = _told_apart(sheet, each), _differing(sheet, each)
        yield from ((item, caution) for item in items)
        is_cost = each.holds is Contents.NUMBERS and _COST_HEADING.search(heading_words(title))
        if is_cost and not items:
            tell(notices.CostLeftOut(title))


def _holds_more_prices(sheet: QuoteSheet, unread: Unread) -> bool:
    """Whether numbers near the price are headed as a break is, or as the only rival's would be."""
    words, is_alone = heading_words(unread.column.heading), len(sheet.items) == len(sheet.item)
    if not (_BREAK_HEADING.search(words) or (is_alone and _OFFER_HEADING.search(words))):
        return False
    numbers = read_numbers(unread.column.cells, UNIT_COST, sheet.table.marks).values
    with np.errstate(all="ignore"):
        times = numbers / sheet.table.values["unit_cost"]
    is_near = (times <= PRICES_APART) & (times >= 1 / PRICES_APART)
    return "%" not in unread.column.cells.joined and is_near.sum() > (times > 0).sum() / 2


def _told_apart(sheet: QuoteSheet, unread: Unread) -> list[int]:
    """Return the items whose rows differ in a column that could change their costs."""
    _, holds, cells = unread
    read = sheet.table.texts.get(_READ_AS.get(holds, ""), [])
    meanings = {text: _meaning(holds, text) for text in {*cells, *read}}
    if read and all(meanings[a] == meanings[b] for a, b in zip(cells, read, strict=True) if a):
        return []  # it repeats a column that was read
    numbers = {meaning: number for number, meaning in enumerate(set(meanings.values()))}
    low, high = spread(np.array([numbers[meanings[text]] for text in cells], float), sheet.item)
    return np.flatnonzero(high > low).tolist()


def _meaning(holds: Contents, text: str) -> object:
    """Return something that is equal for two ways of writing the same cell."""
    if is_nothing(text):
        return None
    if holds is Contents.CURRENCIES:
        return lexicon.currency(text) or text.casefold()
    if holds is Contents.UNITS:
        return read_measure(text)
    if holds is Contents.DELIVERY:
        return incoterm(text) or text
    if holds is Contents.TERMS:
        return terms_meant(text)
    return re.sub(r"(\.\d)0(?!\d)", r"\1", re.sub(r"[.,]00?(?!\d)| ", "", text.casefold()))


def _differing(sheet: QuoteSheet, unread: Unread) -> Caution:
    """Return the caution. It names a way to read the column only if the heading supports one."""
    column, holds, _ = unread
    reason, words = f"its {holds.value} differ between rivals", heading_words(column.heading)
    if holds in (Contents.CHARGES, Contents.DELIVERY) or re.search(rf"\b({CHARGE})\b", words):
        advice = "Work a charge or discount into the price, and a deposit into the terms"
        return about_column(column.heading, f"{reason}. {advice}")
    name, last = _READ_AS.get(holds), re.findall(r"\w+", words)[-1:]
    is_supported = name in Vocabulary(COLUMNS).names_in(last)
    target = name if is_supported and not heading(sheet.table, str(name)) else column.may_give
    return about_column(column.heading, reason, Remedy("To read it", column.heading, target))


def _notes(sheet: QuoteSheet, unread: Unread) -> Cautions:
    """Yield a caution for each item that has a note about money, and quote the first such note."""
    notes = set(unread.cells)
    if len(notes) == 1 and TAX.fullmatch(unread.cells[0]):
        return  # "ex VAT" in every row
    priced = {note for note in notes if _is_about_money(note, unread.holds)}
    others = [row for row, note in enumerate(unread.cells) if note not in priced]
    for item, (row, *_) in members(sheet.item, without=others).items():
        note = f"says {quoted([unread.cells[row]])} in row {sheet.table.numbers[row]}"
        advice = "Work that into the price, or into order_cost"
        yield item, about_column(unread.column.heading, f"{note}. {advice}")


def _is_about_money(note: str, holds: Contents) -> bool:
    """Whether a note has a sum of money, or says that a charge applies or what a price buys."""
    text = note.lower()
    names_charge = _COST_HEADING.search(text)
    return bool(
        _SUM.search(note)
        or (holds is Contents.REMARKS and _CENTS.search(text))
        or (_ADDED.search(text) and _BARE_SUM.search(text))
        or (names_charge and re.search(_NUMBER, text))
        or ((names_charge or "delivery" in text) and _APPLIES.search(text))
        or (text.startswith("per ") and is_unit(text))
        or re.search(r"\bprice[sd]? (is |are )?(per |for \d)", text)
        or incoterm(note).startswith(("E", "F"))  # under EXW or FOB, the buyer pays the freight
    )
