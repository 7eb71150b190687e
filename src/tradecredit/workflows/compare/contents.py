"""Tell from its cells what a column holds, when its heading is none that we know.

The heading is asked only where the cells have two readings: 4500 may be a charge or a quote's
number.
"""

import itertools
import re
from collections.abc import Callable, Sequence
from enum import Enum

from tradecredit.models.quote.terms import read_terms
from tradecredit.tables.values.currencies import currency
from tradecredit.workflows.compare.breaks import read_range
from tradecredit.workflows.compare.unit_words import is_unit, unaccented


class Contents(Enum):
    """What a column holds."""

    CURRENCIES = "currencies"
    UNITS = "units"
    NUMBERS = "numbers"
    TERMS = "payment terms"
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


def is_nothing(text: str) -> bool:
    """Whether a cell is blank, or says zero or "none" in some way."""
    return bool(_NOTHING.fullmatch(text))


def contents(heading: str, cells: Sequence[str]) -> Contents:
    """Return what a column holds. Its cells have been stripped."""
    distinct = itertools.filterfalse(is_nothing, dict.fromkeys(cells))
    texts = [" ".join(text.split()) for text in itertools.islice(distinct, _SAMPLE)]
    words = unaccented(re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", heading[:200])).strip()
    if not texts:
        return Contents.REMARKS
    if _share(_is_currency, texts) >= 0.5 and all(_may_be_currency(text) for text in texts):
        return Contents.CURRENCIES
    is_remark = bool(_REMARK_HEADING.search(words))
    if not is_remark and _are_units(texts):
        return Contents.UNITS
    if _holds_numbers(words, texts, cells, is_remark):
        return Contents.NUMBERS
    if is_remark or _share(lambda text: _DATE_OR_CONTACT.fullmatch(text.lower()), texts) >= 0.5:
        return Contents.REMARKS
    return Contents.TERMS if _share(_is_terms, texts[:20]) > 0.5 else Contents.NAMES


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
    units = list(filter(is_unit, texts))
    if 2 * len(units) == len(texts) and all(len(text) < 3 and text.isupper() for text in texts):
        return False
    wordy = [text for text in texts if len(text.split()) > 3 and text not in units]
    return 2 * len(units) >= len(texts) and 10 * len(wordy) < len(texts)


def _is_terms(text: str) -> bool:
    try:
        return any(map(str.isalpha, text)) and bool(read_terms(text))
    except ValueError:
        return False


def _holds_numbers(words: str, texts: list[str], cells: Sequence[str], is_remark: bool) -> bool:
    """Whether the column holds amounts, and not digits that only name something."""
    amounts = [found for text in texts if (found := _amount(text))]
    says_amount = bool(_AMOUNT_HEADING.search(words))
    if says_amount and not is_remark and not _CODE_HEADING.search(words):
        return bool(amounts) or any(re.search(r"[$€£¥] ?\d|\d ?[%$€£]", text) for text in texts)
    if 3 * len(amounts) < len(texts):
        return False
    if any(unit == "money" for _, unit in amounts):
        return True
    if is_remark or _CODE_HEADING.search(words):
        return False
    if any(unit for _, unit in amounts):
        return True
    return 2 * len(amounts) >= len(texts) and not _are_codes([n for n, _ in amounts], cells)


def _amount(text: str) -> tuple[str, str] | None:
    """Return a cell's digits, and "money" for money or a share, "other" for another unit, or ""."""
    if len(text) > 40:
        return None
    if ends := read_range(text):
        return ("", "other") if _is_tier(text, *ends) else None
    found = _AMOUNT.fullmatch(text)
    if not found or (found["before"] and not currency(found["before"])):
        return None
    after = unaccented(found["after"] or "")
    first = re.split(r"[ /]", after)[0]
    if found["before"] or after.startswith("%") or currency(first):
        return found["digits"], "money"
    if not after:
        return found["digits"], ""
    is_word = found["gap"] and re.fullmatch(r"[^\W\d_]{3,}", after) and not _MONTH.match(after)
    is_rate = re.match(r"/|per\b|(working |business )?(days?|weeks?|wks?|d|w)\b", after)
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
