"""Tell from its cells what a column holds, when its heading is none that we know."""

import itertools
import re
from collections.abc import Callable, Sequence
from enum import Enum

from tradecredit.models.quote.terms import read_terms
from tradecredit.tables.values.currencies import currency
from tradecredit.workflows.compare.doubts.amounts import (
    MONTH,
    heading_words,
    holds_amounts,
    is_nothing,
    names_a_charge,
)
from tradecredit.workflows.compare.units.unit_words import is_unit, read_measure


class Contents(Enum):
    """What a column holds."""

    CURRENCIES = "currencies"
    UNITS = "units"
    NUMBERS = "numbers"
    TERMS = "payment terms"
    CHARGES = "charges"
    """Words that say whether a charge applies, such as "included" and "extra"."""
    DELIVERY = "terms of delivery"
    """Incoterms such as EXW and DDP, which say how much of the freight a price includes."""
    NAMES = "names"
    """Words or codes, which may name the goods."""
    REMARKS = "remarks"
    """Notes, contacts and dates, which name no goods."""


_SAMPLE = 300
"""Distinct cells that are looked at."""
_DATE_OR_CONTACT = re.compile(
    r"\d{1,4}([-/.])\d\d?\1\d{1,4}\b.*|.*@.*\..*|(https?:|www\.).*|(?!\d+$)[+(0][\d ()./-]{7,}"
    r"|\d{3}[-. ]\d{3}[-. ]\d{4}|yes|no|y|n|true|false|ja|nein|oui|non|si"
    rf"|\d\d?\w{{0,2}}\W+(de )?{MONTH.pattern}.*"
    rf"|{MONTH.pattern}\w*\W+\d\d?\w{{0,2}}(\W+\d+)?",
)
_REMARK_HEADING = re.compile(
    r"\b(not[ea]s?|notiz\w*|comm?ent\w*|kommentar\w*|remar[kq]\w*|\w*merkung\w*|opmerking\w*|obs\w*"
    r"|uwagi|status|country|[ck]onta[ck]?t\w*|ansprech\w*|rep|buyer|\w*phone|tel|tele[fp]\w*|mobil\w*|cell"
    r"|\w*person|manager|agent|city|town|address|location|based in|memo|feedback|since"
    r"|(entered|raised|requested|asked|sent|checked|approved|prepared) by"
    r"|fax|ext|extension|whatsapp|\w*mail|dat[ea]|\w*datum|fecha|valid\w*|expir\w*|gultig\w*)\b"
)
_UNIT_HEADING = re.compile(r"\b(u ?[o/]? ?m|unit of measure)$")
_INCOTERM = re.compile(
    r"(EXW|FCA|FAS|FOB|CFR|CIF|CPT|CIP|DAP|DPU|DAT|DDU|DDP)\b(?![-/]?\d)"
    r"|(?i:(exw|fob|cif|ddp|ex[- ]?works|delivered|collected)$)"
)
_WHETHER = re.compile(r"(?i)y|n|yes|no|none|nil|free|extra|(inc|ex)(c?l(uded|usive)?|c)?\b.*")


def contents(heading: str, cells: Sequence[str]) -> Contents:
    """Return what a column holds. Its cells have been stripped."""
    distinct = itertools.filterfalse(is_nothing, dict.fromkeys(cells))
    texts = [" ".join(text.split()) for text in itertools.islice(distinct, _SAMPLE)]
    words = heading_words(heading)
    if not texts:
        return Contents.REMARKS
    is_remark = bool(_REMARK_HEADING.search(words))
    most = 1 if is_remark else 0.5  # a contact may be called Sterling
    if _share(_is_currency, texts) >= most and all(_may_be_currency(text) for text in texts):
        return Contents.CURRENCIES
    if _holds_units(words, texts, is_remark):
        return Contents.UNITS
    if not is_remark and _share(incoterm, texts) > 0.5:
        return Contents.DELIVERY
    if holds_amounts(words, texts, cells, is_remark):
        return Contents.NUMBERS
    if names_a_charge(words) and any(map(_WHETHER.fullmatch, set(cells))):
        return Contents.CHARGES
    if is_remark or _share(lambda text: _DATE_OR_CONTACT.fullmatch(text.lower()), texts) >= 0.5:
        return Contents.REMARKS
    return Contents.TERMS if _share(_is_terms, texts[:20]) > 0.5 else Contents.NAMES


def incoterm(text: str) -> str:
    """Return the term of delivery with which a cell starts, without its place, or ""."""
    found = _INCOTERM.match(text)
    return re.sub(r"EX\W?WORKS", "EXW", found[0].upper()) if found else ""


def _share(test: Callable[[str], object], texts: Sequence[str]) -> float:
    return sum(bool(test(text)) for text in texts) / len(texts)


def _is_currency(text: str) -> bool:
    """Whether the cell is a currency, as "GBP", "£", "GBP (£)" and "US dollars" are."""
    words = re.findall(r"[^\s()/-]+", text)
    named = re.search(r"(?i)\b(sterling|francs?|kron[aeo]r?|pesos?|zloty|renminbi)\b", text)
    is_name = text.istitle() and len(text) == 3 and text not in ("Usd", "Eur", "Gbp", "Yen")
    has_digit = any(map(str.isdigit, text))
    return len(words) < 4 and not (is_name or has_digit) and bool(named or _any_currency(words))


def _any_currency(words: list[str]) -> bool:
    return any(
        currency(word) and (len(words) == 1 or len(word) != 3 or word.isupper()) for word in words
    )


def _may_be_currency(text: str) -> bool:
    return _is_currency(text) or len(text.split()) < 3


def _holds_units(words: str, texts: list[str], is_remark: bool) -> bool:
    if is_remark:
        return all(map(_is_plainly_a_unit, texts))
    if _UNIT_HEADING.search(words) and all(len(text) < 4 for text in texts):
        return True  # a trade's own, as C is for a hundred
    return _are_units(texts)


def _are_units(texts: list[str]) -> bool:
    """Whether the cells are units. Two letters alone may be one by chance, as "MT" is for Malta."""
    units = [text for text in texts if is_unit(text) or _names_a_measure(text)]
    if 2 * len(units) == len(texts) and all(len(text) < 3 and text.isupper() for text in texts):
        return False
    wordy = [text for text in texts if len(text.split()) > 3 and text not in units]
    return 2 * len(units) >= len(texts) and 10 * len(wordy) < len(texts)


def _is_plainly_a_unit(text: str) -> bool:
    """Whether a cell is a unit even under a heading for notes. "KG" and "Box 12" may not be."""
    return is_unit(text) and (text.islower() or bool(re.match(r"(?i)(per|each)\b|\w+ of \d", text)))


def _names_a_measure(text: str) -> bool:
    """Whether a short cell is a unit, though we cannot convert it: "per bushel", "5 gal jug".

    One that starts with a word is more likely to name goods, as "Flour 25kg" does.
    """
    if re.fullmatch(r"[Pp]er [a-z]+", text):
        return True
    if len(text.split()) > 3 or not re.match(r"\d|/|[Pp]er ", text):
        return False
    measures = map(read_measure, re.findall(r"(?:^|[ /])\d[\d.,]* ?([^\W\d_]{2,})\b", text))
    return any(each and each.is_physical for each in measures)


def _is_terms(text: str) -> bool:
    try:
        return any(map(str.isalpha, text)) and bool(read_terms(text))
    except ValueError:
        return False
