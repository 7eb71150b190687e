"""Tell amounts from digits that only name something, as a quote's number or a phone's does.

The heading is asked only where the cells have two readings: 4500 may be a charge or a reference.
"""

import re
from collections.abc import Sequence

from tradecredit.core.accents import unaccented
from tradecredit.tables.values.currencies import currency
from tradecredit.workflows.compare.reading.breaks import read_range
from tradecredit.workflows.compare.units.unit_words import is_unit

_NOTHING = re.compile(r"(?i)[-–—?/]*|n/?a|none|nil|tb[acd]|free|incl?(uded|\.)?|0+([.,]0+)? ?%?")
_DIGITS = r"(?:\d{1,3}(?:[,.' ]\d{3})+|\d{1,2}(?:,\d\d)+,\d{3}|\d+)(?:[.,]\d+)?|[.,]\d+"
_AMOUNT = re.compile(
    rf"[-+−(~]? ?(?P<before>[^\d\s.,+-]{{0,4}}?)\.?? ?-?(?P<digits>{_DIGITS})(?P<gap> ?)"
    r"(?P<after>[^\d\s.,)-][^\d]*?(?:(?:per|/) ?\d+\D*)?)?(?:[.,]-|\)|\.)?"
)
MONTH = re.compile(
    r"(jan|ene|gen|fe[bv]|ma[ryig]|mrz|a[pbv]r|ju[nli]|giu|lug|aug|ago|aou|sep|o[ckt]t|nov"
    r"|d[ei][cz])"
)
_CODE_HEADING = re.compile(
    r"#|№|n°|\b(id|nos?(?! vat| tax)|n|nr|nro|num|number|numero|\w*nummer|\w+nr|\w*code"
    r"|ref|refer[ea]n\w*|cent(re|er)"
    r"|codigo|codice|cod|kod|sku|mpn|ean|upc|gtin|rfq|po|zip|plz|rev|revision|version|account"
    r"|acct|key)\b(?!\.? (of|de|di) (?!devis|off?erta|cotiza|piece|pieza|ref|art|pedido))"
    r"|^(quot(e|ation)|offer|angebot|devis|line|row|pos|position|page|year|part|serial"
    r"|ticket|[ei]nquiry)$"
)
_AMOUNT_HEADING = re.compile(
    r"%|[$€£¥]|\b(qty|quantit\w*|\w*menge|cantidad|mo[qv]|min\w*|max\w*|per|price|\w*preis|prix"
    r"|precio|prezzo|cost\w*|\w*kosten|fees?|charges?|freight|fracht|shipping|duty|tooling|amount"
    r"|total|value|deposit|discount|days|weeks)\b"
)
_CHARGE = (
    r"fees?|\w*charges?|freight|carriage|postage|shipping|duty|duties|tax|vat|gst|deposit"
    r"|advance|up ?front|prepay\w*|discount|rebate"
)
_ENDS_IN_CHARGE = re.compile(rf"\b({_CHARGE})( (incl|extra|paid|due|appl\w+|\w+ed))?\W*$")
_CHARGE_OR_SIZE = re.compile(rf"\b({_CHARGE}|pack|carton|qty|quantity|minimum)\b")
_ENDS_IN_AMOUNT = re.compile(r"\b(qty|quantity|count|minimum|price|cost|amount|total|value)\W*$")
_MONEY_OR_SHARE = re.compile(r"[$€£¥] ?\d|\d ?[%$€£]")


def is_nothing(text: str) -> bool:
    """Whether a cell is blank, or says zero or "none" in some way."""
    return bool(_NOTHING.fullmatch(text))


def heading_words(heading: str) -> str:
    """Return a heading as plain words in lower case, which is how the functions here take it."""
    return unaccented(re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", heading[:200]).casefold()).strip()


def names_a_code(words: str) -> bool:
    """Whether a heading has a word for a reference, such as "no." or "code"."""
    return bool(_CODE_HEADING.search(words))


def names_a_charge(words: str) -> bool:
    """Whether a heading says that its column is a charge, a deposit or a discount."""
    return bool(_ENDS_IN_CHARGE.search(_subject(words)))


def _subject(words: str) -> str:
    """Return a heading up to the word that says what it is, such as "date" in "date of price"."""
    return re.split(r" (?:of|on|re|for|about) ", words)[0]


def holds_amounts(words: str, texts: list[str], cells: Sequence[str], is_remark: bool) -> bool:
    """Whether the column holds amounts, and not digits that only name something."""
    amounts = [found for text in texts if (found := _amount(text))]
    if is_remark or names_a_code(words):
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
    word decides: "Account fee" and "No. per box" are amounts, and "Freight account" is not. But
    references are seldom short, so for short numbers any word will do: 12 under "Pack code".
    """
    bare = (text for text in texts if not re.search(r"[^\W\d_]{4}", text))
    amounts = list(filter(None, map(_amount, bare)))
    if 3 * len(amounts) < len(texts):
        return False
    if any(unit == "money" for _, unit in amounts):
        return True
    subject = _subject(words)
    per = re.search(r"\b(?:per|in) (?:an? )?(\w+)\W*$", subject)
    says_amount = names_a_charge(words) or bool(_ENDS_IN_AMOUNT.search(subject))
    if _CHARGE_OR_SIZE.search(subject) and all(len(digits) <= 3 for digits, _ in amounts):
        says_amount = True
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
    is_word = found["gap"] and re.fullmatch(r"[^\W\d_]{3,}", after) and not MONTH.match(after)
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
    return not all(n % 10 == 0 or (n < 10_000 and (n % 25 == 0 or n % 144 == 0)) for n in whole)
