"""Tell from its cells what a column holds, when its heading is none that we know.

A column holds what most of its cells are. Its heading is asked only where the cells have two
readings: 4500 may be a charge or a reference, and "KG" a unit or someone's initials.
"""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from enum import Enum
from typing import NamedTuple

from tradecredit.core.accents import unaccented
from tradecredit.core.lexicon import CURRENCY_SIGNS, currency
from tradecredit.models.quote.terms import read_terms
from tradecredit.tables.files.limits import SAMPLE
from tradecredit.tables.table import Column, Table
from tradecredit.tables.values.one_cell import split_value
from tradecredit.tables.values.units import parse_unit
from tradecredit.workflows.compare.reading.breaks import read_range
from tradecredit.workflows.compare.units.unit_words import is_unit


class Contents(Enum):
    """What a column holds. Of two kinds with as many cells, the earlier is the safer to assume."""

    CURRENCIES = "currencies"
    UNITS = "units"
    NUMBERS = "numbers"
    TERMS = "payment terms"
    CHARGES = "charges"
    """Words that say whether a charge applies, such as "included" and "extra"."""
    DELIVERY = "terms of delivery"
    """Incoterms such as EXW and DDP, which say how much of the freight a price includes."""
    DATES = "dates"
    """These, or a status, which also says whether a quote still holds."""
    REMARKS = "remarks"
    """Notes and contacts, which name no goods."""
    NAMES = "names"
    """Words or codes, which may name the goods."""


class Unread(NamedTuple):
    """An unread column, with what it holds and its stripped cells."""

    column: Column
    holds: Contents
    cells: list[str]


CHARGE = (
    r"fees?|\w*charges?|freight|fracht|carriage|postage|shipping|handling|duty|duties|tariff|tax|vat"
    r"|gst|tooling|deposit|advance|up ?front|prepay\w*|disc|discount|rebate"
)
"""The words for what is added to a price, or taken off it."""
_AMOUNT_HEADING = re.compile(
    rf"[%{CURRENCY_SIGNS}]|\b({CHARGE}|pack|carton|box|per|qty|quantity|mo[qv]|min|minimum)\b"
    r"|\b(count|price|cost|amount|total|value)\W*$"
)
_CODE_HEADING = re.compile(
    r"#|№|n°|\b(id|nos?|n|nr|nro|num|number|numero|\w*nummer|\w+nr|\w*code|ref|refer[ea]n\w*|key"
    r"|cent(re|er)|codigo|codice|cod|kod|sku|mpn|ean|upc|gtin|rfq|po|zip|plz|rev|revision|version"
    r"|account|acct)\b|\b(quot(e|ation)|angebot|devis|line|row|pos|position|page|part|item|model"
    r"|article|catalog(ue)?|serial|ticket|[ei]nquiry)$"
)
_DATE_HEADING = re.compile(
    r"\b(dat[ea]|\w*datum|fecha|valid\w*|effective|expir\w*|gultig\w*|status)\b|^year$"
)
_REMARK_HEADING = re.compile(
    r"\b(not[ea]s?|notiz\w*|comm?ent\w*|kommentar\w*|remar[kq]\w*|\w*merkung\w*|opmerking\w*|obs\w*"
    r"|uwagi|country|[ck]onta[ck]?t\w*|ansprech\w*|rep|buyer|\w*phone|tel|tele[fp]\w*|cell"
    r"|mobil\w*|\w*person|manager|agent|city|town|address|location|based in|memo|feedback|since"
    r"|\w+ed by(?<!priced by)(?<!ordered by)|sent by|fax|ext|extension|whatsapp|\w*mail)\b"
)
_NOTHING = re.compile(r"(?i)[-–—?/]*|n/?a|none|nil|tb[acd]|free|incl?(uded|\.)?|0+([.,]0+)? ?%?")
_MONTH = r"(jan|ene|gen|fe[bv]|ma[ryig]|mrz|a[pbv]r|ju[nli]|aug|ago|sep|o[ckt]t|nov|d[ei][cz])"
_DATE = re.compile(
    rf"\d{{1,4}}([-/.])\d\d?\1\d{{1,4}}( [\d:]+)?|\d\d?/\d\d?|\d\d?\w{{0,2}}\W+(de )?{_MONTH}.*"
    rf"|{_MONTH}\w*\W+\d\d?\w{{0,2}}(\W+\d+)?"
)
_REMARK = re.compile(
    r".*@.*\..*|(https?:|www\.).*|(?!\d+$)(\+|\(|0\d)[\d ()./-]{7,}"
    r"|(\d{3}[-. ]){1,2}\d{4}(?<!00|99)|yes|no|y|n|true|false|ja|nein|oui|non|si"
)
_CODE = re.compile(r"0\d+|\d{8,}|\d{4,}[1-9]")
"""Digits that name something. An amount has no leading zero, and a large one is round."""
_INCOTERM = re.compile(
    r"(EXW|FCA|FAS|FOB|CFR|CIF|CPT|CIP|DAP|DPU|DAT|DDU|DDP)\b(?![-/]?\d)"
    r"|(?i:(exw|fob|cif|ddp|ex[- ]?works|delivered|collected)$)"
)
_WHETHER = re.compile(r"(?i)y|n|yes|no|none|nil|free|extra|(inc|ex)(c?l(uded|usive)?|c)?\b.*")


def classified(table: Table) -> list[Unread]:
    """Return each unread column with what it holds."""
    cells = ([text.strip() for text in column.cells.words()] for column in table.unread)
    return [Unread(c, contents(c.heading, t), t) for c, t in zip(table.unread, cells, strict=True)]


def contents(heading: str, cells: Sequence[str]) -> Contents:
    """Return what a column holds. Its cells have been stripped."""
    distinct = itertools.filterfalse(is_nothing, dict.fromkeys(cells))
    texts = [" ".join(text.split()) for text in itertools.islice(distinct, SAMPLE)]
    kinds = Counter(map(_kind_of, texts))
    holds = max(Contents, key=kinds.__getitem__) if texts else Contents.REMARKS
    words = re.split(r" (?:of|on|re|for|about) (?!units)", heading_words(heading))[0]
    if _AMOUNT_HEADING.search(words) and holds not in (Contents.UNITS, Contents.DATES):
        if kinds[Contents.NUMBERS] or any(re.fullmatch(r"[1-9]\d{0,6}", text) for text in texts):
            return Contents.NUMBERS
        if texts and re.search(rf"\b({CHARGE})\b", words) and any(map(_WHETHER.fullmatch, cells)):
            return Contents.CHARGES
    if _DATE_HEADING.search(words):
        return Contents.DATES
    if _REMARK_HEADING.search(words) and (holds, len(kinds)) != (Contents.CURRENCIES, 1):
        return Contents.REMARKS
    counts_rows = list(cells) == [str(row + 1) for row in range(len(cells))]
    if holds is Contents.NUMBERS and (counts_rows or names_a_code(heading)):
        return Contents.NAMES
    return holds


def heading_words(heading: str) -> str:
    """Return a heading as plain words in lower case."""
    return unaccented(re.sub(r"_|(?<=[a-z])(?=[A-Z]\w)", " ", heading[:200]).casefold()).strip()


def names_a_code(heading: str) -> bool:
    """Whether a heading has a word for a reference, such as "no." or "code"."""
    return bool(_CODE_HEADING.search(heading_words(heading)))


def is_nothing(text: str) -> bool:
    """Whether a cell is blank, or says zero or "none" in some way."""
    return bool(_NOTHING.fullmatch(text))


def incoterm(text: str) -> str:
    """Return the term of delivery with which a cell starts, without its place, or ""."""
    found = _INCOTERM.match(text)
    return re.sub(r"EX\W?WORKS", "EXW", found[0].upper()) if found else ""


def _kind_of(text: str) -> Contents:
    if _DATE.fullmatch(text.lower()):
        return Contents.DATES
    if _REMARK.fullmatch(text.lower()):
        return Contents.REMARKS
    if _is_currency(text):
        return Contents.CURRENCIES
    if is_unit(text) or re.fullmatch(r"[Pp]er [a-z]+", text):
        return Contents.UNITS
    if incoterm(text):
        return Contents.DELIVERY
    if _is_amount(text):
        return Contents.NUMBERS
    with suppress(ValueError):
        if any(map(str.isalpha, text)) and read_terms(text):
            return Contents.TERMS
    return Contents.NAMES


def _is_currency(text: str) -> bool:
    """Whether a cell is a currency, as "GBP (£)" and "US dollars" are, and "Ron" is not."""
    *first, last = re.findall(r"[^\s()/-]+", text) or [""]
    is_named = currency(last) and (last.lower() == last or not re.fullmatch(r"[A-Z][a-z]{2}", last))
    return bool(is_named) and all(word.isupper() or currency(word) for word in first if word)


def _is_amount(text: str) -> bool:
    """Whether a cell is a number or a range, with a unit or at most one other word."""
    if ends := read_range(text):
        return not any(re.match(r"0\d", end) for end in ends)
    with suppress(ValueError):
        words = split_value(text.strip("(~)"), ".")[1]
        is_unit_word = parse_unit(words) or re.fullmatch(r"k|[^\W\d_]{3,}|\S+ (per |/ ?)\w+", words)
        return bool(is_unit_word) and not _CODE.fullmatch(text)
    return False
