"""Tell from its cells what a column holds, when its heading is none that we know.

The heading is asked only where the cells have two readings: 4500 may be a charge or a quote's
number.
"""

import itertools
import re
from collections.abc import Callable, Sequence
from enum import Enum

from tradecredit.core.accents import unaccented
from tradecredit.models.quote.terms import read_terms
from tradecredit.tables.values.currencies import currency
from tradecredit.workflows.compare.reading.breaks import read_range
from tradecredit.workflows.compare.units.unit_words import is_unit, read_measure


class Contents(Enum):
    """What a column holds."""

    CURRENCIES = "currencies"
    UNITS = "units"
    NUMBERS = "numbers"
    TERMS = "payment terms"
    CHARGES = "charges"
    """Words that say whether a charge applies, such as "included" and "extra"."""
    NAMES = "names"
    """Words or codes, which may name the goods."""
    REMARKS = "remarks"
    """Notes, contacts and dates, which name no goods."""


_SAMPLE = 300
"""Distinct cells that are looked at."""
_NOTHING = re.compile(r"(?i)[-–—?/]*|n/?a|none|nil|tb[acd]|free|incl?(uded|\.)?|0+([.,]0+)? ?%?")
_DIGITS = r"(?:\d{1,3}(?:[,.' ]\d{3})+|\d{1,2}(?:,\d\d)+,\d{3}|\d+)(?:[.,]\d+)?|[.,]\d+"
_AMOUNT = re.compile(
    rf"[-+−(~]? ?(?P<before>[^\d\s.,+-]{{0,4}}?)\.?? ?-?(?P<digits>{_DIGITS})(?P<gap> ?)"
    r"(?P<after>[^\d\s.,)-][^\d]*?(?:(?:per|/) ?\d+\D*)?)?(?:[.,]-|\)|\.)?"
)
_MONTH = re.compile(
    r"(jan|ene|gen|fe[bv]|ma[ryig]|mrz|a[pbv]r|ju[nli]|giu|lug|aug|ago|aou|sep|o[ckt]t|nov"
    r"|d[ei][cz])"
)
_DATE_OR_CONTACT = re.compile(
    r"\d{1,4}([-/.])\d\d?\1\d{1,4}\b.*|.*@.*\..*|(https?:|www\.).*|(?!\d+$)[+(0][\d ()./-]{7,}"
    r"|\d{3}[-. ]\d{3}[-. ]\d{4}|yes|no|y|n|true|false|ja|nein|oui|non|si"
    rf"|\d\d?\w{{0,2}}\W+(de )?{_MONTH.pattern}.*"
    rf"|{_MONTH.pattern}\w*\W+\d\d?\w{{0,2}}(\W+\d+)?",
)
_REMARK_HEADING = re.compile(
    r"\b(not[ea]s?|notiz\w*|comm?ent\w*|kommentar\w*|remar[kq]\w*|\w*merkung\w*|opmerking\w*|obs\w*"
    r"|uwagi|status|country|[ck]onta[ck]?t\w*|ansprech\w*|rep|buyer|\w*phone|tel|tele[fp]\w*|mobil\w*|cell"
    r"|\w*person|manager|agent|city|town|(entered|requested|checked|approved|prepared) by|since"
    r"|fax|ext|extension|whatsapp|\w*mail|dat[ea]|\w*datum|fecha|valid\w*|expir\w*|gultig\w*)\b"
)
_CODE_HEADING = re.compile(
    r"#|№|n°|\b(id|nos?(?! vat| tax)|n|nr|nro|num|number|numero|\w*nummer|\w+nr|\w*code"
    r"|ref|refer[ea]n\w*|cent(re|er)"
    r"|codigo|codice|cod|kod|sku|mpn|ean|upc|gtin|rfq|po|zip|plz|rev|revision|version|account"
    r"|acct)\b(?!\.? (of|de|di) (?!devis|off?erta|cotiza|piece|pieza|ref|art|pedido))"
    r"|^(quot(e|ation)|offer|angebot|devis|line|row|pos|position|page|year|part|serial)$"
)
_AMOUNT_HEADING = re.compile(
    r"%|[$€£¥]|\b(qty|quantit\w*|\w*menge|cantidad|mo[qv]|min\w*|max\w*|per|price|\w*preis|prix"
    r"|precio|prezzo|cost\w*|\w*kosten|fees?|charges?|freight|fracht|shipping|duty|tooling|amount"
    r"|total|value|deposit|discount|days|weeks)\b"
)
_ENDS_IN_CHARGE = re.compile(
    r"\b(fees?|\w*charges?|freight|carriage|postage|shipping|duty|duties|tax|vat|gst|deposit"
    r"|discount|rebate)( (included|incl|required|paid))?\W*$"
)
_ENDS_IN_AMOUNT = re.compile(r"\b(qty|quantity|count|minimum|price|cost|amount|total|value)\W*$")
_WHETHER = re.compile(r"(?i)y|n|yes|no|none|nil|free|extra|(inc|ex)(c?l(uded|usive)?|c)?\b.*")
_MONEY_OR_SHARE = re.compile(r"[$€£¥] ?\d|\d ?[%$€£]")


def is_nothing(text: str) -> bool:
    """Whether a cell is blank, or says zero or "none" in some way."""
    return bool(_NOTHING.fullmatch(text))


def contents(heading: str, cells: Sequence[str]) -> Contents:
    """Return what a column holds. Its cells have been stripped."""
    distinct = itertools.filterfalse(is_nothing, dict.fromkeys(cells))
    texts = [" ".join(text.split()) for text in itertools.islice(distinct, _SAMPLE)]
    words = unaccented(re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", heading[:200]).casefold()).strip()
    if not texts:
        return Contents.REMARKS
    is_remark = bool(_REMARK_HEADING.search(words))
    most = 1 if is_remark else 0.5  # a contact may be called Sterling
    if _share(_is_currency, texts) >= most and all(_may_be_currency(text) for text in texts):
        return Contents.CURRENCIES
    if not is_remark and _are_units(texts):
        return Contents.UNITS
    if _holds_numbers(words, texts, cells, is_remark):
        return Contents.NUMBERS
    if _ENDS_IN_CHARGE.search(_subject(words)) and any(map(_WHETHER.fullmatch, set(cells))):
        return Contents.CHARGES
    if is_remark or _share(lambda text: _DATE_OR_CONTACT.fullmatch(text.lower()), texts) >= 0.5:
        return Contents.REMARKS
    return Contents.TERMS if _share(_is_terms, texts[:20]) > 0.5 else Contents.NAMES


def _subject(words: str) -> str:
    """Return a heading up to the word that says what it is, such as "date" in "date of price"."""
    return re.split(r" (?:of|on|re|for|about) ", words)[0]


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


def _are_units(texts: list[str]) -> bool:
    """Whether the cells are units. Two letters alone may be one by chance, as "MT" is for Malta."""
    units = [text for text in texts if is_unit(text) or _names_a_measure(text)]
    if 2 * len(units) == len(texts) and all(len(text) < 3 and text.isupper() for text in texts):
        return False
    wordy = [text for text in texts if len(text.split()) > 3 and text not in units]
    return 2 * len(units) >= len(texts) and 10 * len(wordy) < len(texts)


def _names_a_measure(text: str) -> bool:
    """Whether a short cell is a unit, though we cannot convert it: "per bushel", "5 gal jug"."""
    if len(text.split()) > 3:
        return False
    measures = map(read_measure, re.findall(r"(?:^|[ /])\d[\d.,]* ?([^\W\d_]{2,})\b", text))
    return bool(re.fullmatch(r"[Pp]er [a-z]+", text)) or any(
        each and each.is_physical for each in measures
    )


def _is_terms(text: str) -> bool:
    try:
        return any(map(str.isalpha, text)) and bool(read_terms(text))
    except ValueError:
        return False


def _holds_numbers(words: str, texts: list[str], cells: Sequence[str], is_remark: bool) -> bool:
    """Whether the column holds amounts, and not digits that only name something."""
    amounts = [found for text in texts if (found := _amount(text))]
    if is_remark or _CODE_HEADING.search(words):
        return _are_amounts_after_all(words, texts, cells)
    priced = [text for text in texts if _MONEY_OR_SHARE.search(text)]
    if _AMOUNT_HEADING.search(words):
        return bool(amounts or priced)
    if len(priced) == len(texts) and all(len(text.split()) < 5 for text in priced):
        return True
    if 3 * len(amounts) < len(texts):
        return False
    if any(unit for _, unit in amounts):
        return True
    return 2 * len(amounts) >= len(texts) and not _are_codes([n for n, _ in amounts], cells)


def _are_amounts_after_all(words: str, texts: list[str], cells: Sequence[str]) -> bool:
    """Whether a column holds amounts, though its heading has a word for a note or a code.

    Its cells must be amounts with no words beside them. Unless they are money, the heading's last
    word decides: "Account fee" and "No. per box" are amounts, and "Freight account" is not.
    """
    bare = (text for text in texts if not re.search(r"[^\W\d_]{4}", text))
    amounts = list(filter(None, map(_amount, bare)))
    if 3 * len(amounts) < len(texts):
        return False
    if any(unit == "money" for _, unit in amounts):
        return True
    subject = _subject(words)
    per = re.search(r"\b(?:per|in) (?:an? )?(\w+)\W*$", subject)
    says_amount = _ENDS_IN_CHARGE.search(subject) or _ENDS_IN_AMOUNT.search(subject)
    if not (says_amount or (per and is_unit(per[1]))):
        return False
    return not _are_codes([digits for digits, _ in amounts], cells)


def _amount(text: str) -> tuple[str, str] | None:
    """Return a cell's digits, and "money" for money or a share, "other" for another unit, or ""."""
    if len(text) > 40:
        return None
    if ends := read_range(text):
        return ("", "other") if _is_tier(text, *ends) else None
    found = _AMOUNT.fullmatch(text)
    if not found or (found["before"] and not currency(found["before"])):
        return None
    after = unaccented((found["after"] or "").casefold())
    first = re.split(r"[ /]", after)[0]
    if found["before"] or after.startswith("%") or currency(first):
        return found["digits"], "money"
    if not after:
        return found["digits"], ""
    is_word = found["gap"] and re.fullmatch(r"[^\W\d_]{3,}", after) and not _MONTH.match(after)
    is_rate = re.match(r"/|per\b|(working |business )?(days?|weeks?|wks?|d|w|k|'s)\b", after)
    return (found["digits"], "other") if is_word or is_rate or is_unit(after) else None


def _is_tier(text: str, low: str, high: str) -> bool:
    """Whether a range is one of quantities or times, as "100-499" is and "555-0199" is not."""
    low, high = re.sub(r"\D", "", low), re.sub(r"\D", "", high)
    if not (low and high):
        return not low.startswith("0")
    is_round = low[-1] in "015" and high.endswith(("0", "4", "9")) and int(high) % 25 in (0, 24)
    has_words = any(map(str.isalpha, text))
    return high[0] != "0" and int(low) < int(high) and (low == "1" or is_round or has_words)


def _are_codes(numbers: list[str], cells: Sequence[str]) -> bool:
    """Whether bare numbers look like references: long and not round, or counting the rows."""
    if any(
        re.match(r"0\d", each) or len(re.sub(r"\D", "", each).rstrip("0")) > 8 for each in numbers
    ):
        return True
    if not all(each.isdecimal() for each in numbers):
        return False
    whole = list(map(int, numbers))
    in_order = len(whole) > 1 and whole == list(range(whole[0], whole[0] + len(whole)))
    if in_order and (whole[0] > 100 or (whole[0] == 1 and len(set(cells)) == len(cells))):
        return True
    if min(whole) < 1000 or any(map(is_nothing, set(cells) - {""})):
        return False
    return not all(
        n % 100 == 0 or (n < 10_000 and (n % 10 == 0 or n % 25 == 0 or n % 144 == 0)) for n in whole
    )
