"""Read one value as a person types it: "1,200.50", "0,07", "7%", "US$ 20", "net 30"."""

import math
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress

from tradecredit.core.lexicon import CURRENCY_SIGNS, currency
from tradecredit.core.parameters import YEARS, Parameter
from tradecredit.tables.files.number_formats import Exact, Uncalculated
from tradecredit.tables.values.decimal_mark import plain_digits
from tradecredit.tables.values.units import factor, parse_unit, scaled, unit_of
from tradecredit.tables.values.waits import Wait, plain_wait

_VALUE = re.compile(
    r"(?P<minus>-?) ?(?P<before>rs\.|kr\.|[^\d\s.,+-]{0,7}?)?? ?(?P<sign>[+-]?) ?"
    r"(?P<digits>(?:(?<![a-z])[.,])?\d(?:[\d.,' _]*\d)?\.?)(?P<power>e[+-]?\d{1,4})? ?"
    r"(?P<unit>(?! ?[-)])\D*|(?:per |/ ?)1,?000?\D*)"
)
_NET = re.compile(r"(?:net|n) ?[/-]? ?(\d+)(?: ?(?:days?|d))?|(\d+) ?(?:days?|(?:days? |d )?net)")
_FROM = re.compile(r" (from|after) (invoice|delivery)( date)?$")
_AT_ONCE = re.compile(
    r"c\.?o\.?d\.?|cash|cash on delivery|(due )?(up)?on (delivery|receipt)|immediate( payment)?"
)
_TERMS = re.compile(r"\d ?%? ?[/-] ?\d.*\bn(et)?|\b(eom|prox|mfi|deposit|advance|prepaid)\b|\d/\d")
_PART_OF_YEAR = re.compile(
    r"(\d{1,9}(?:\.\d{1,9})?) ?/ ?(?:(36[05]|365\.25)|([1-9]\d{0,8}(?:\.\d+)?) ?(?:years?|yrs?|y))"
)
"""A fraction, as the chapters write a period: "30/365", or "1/12 years". "2/10" is a discount."""
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([/.])\d\d?\1\d{2,4}$")
_NUMBER = re.compile(rf"[-+{CURRENCY_SIGNS}]? ?[.,]?\d[\d.,' ]*%?")
_SWITCH = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


def read_value(text: str, declared: Parameter, marks: str = ".", unit: str = "") -> float:
    """Return the value in the parameter's own unit, or raise `ValueError` with the cause.

    `marks` is described in `decimal_mark.py`. `unit` is the column heading's.
    """
    number, written = read_cell(text, declared, marks)
    whole = unit_of(written, declared).under(unit_of(unit, declared))
    return float(scaled(number, factor(whole, declared, written or unit)))


def read_cell(text: str, declared: Parameter, marks: str) -> tuple[float, str]:
    """Return the number and its unit as written, with the words that this parameter allows."""
    if isinstance(text, Uncalculated):
        raise ValueError(
            f"the formula {text!r:.60} was never calculated; open the workbook in a spreadsheet, "
            "recalculate and save it"
        )
    tidy = _tidy(text)
    if declared.is_switch and tidy in _SWITCH:
        return _SWITCH[tidy], ""
    if declared.unit == YEARS and (period := _period_in_words(text, tidy, declared, marks)):
        return period
    number, written = split_value(text, marks)
    if not declared.unit.startswith("money") and currency(written.partition(" ")[0]):
        raise ValueError(f"{text!r:.60} is not a number of {declared.unit}, but money")
    if declared.unit.endswith("per year") and (unit := parse_unit(written)) and unit.time:
        raise ValueError(f"{text!r:.60} is a period, which does not fit {declared.unit!r}")
    return number, written


def can_read_any(texts: Sequence[str], declared: Parameter, marks: str) -> bool:
    """Whether one of the cells could give this parameter, or there is none to judge by."""
    for text in texts:
        with suppress(ValueError):
            read_cell(text, declared, marks)
            return True
    return not texts


def _period_in_words(
    text: str, tidy: str, declared: Parameter, marks: str
) -> tuple[float, str] | None:
    """Return the number and unit of a period that is more than a number and its unit."""
    if found := _NET.fullmatch(_FROM.sub("", tidy)):
        return float(found[1] or found[2]), "days"
    if found := _PART_OF_YEAR.fullmatch(tidy):
        return float(found[1]) / float(found[2] or found[3]), "years"
    if "payment terms" in declared.aliases:
        if _AT_ONCE.fullmatch(tidy):
            return 0.0, "days"
        if _TERMS.search(tidy):
            raise ValueError(
                f"{text!r:.60} is more than one credit period; `tradecredit compare` reads "
                "such payment terms"
            )
    if isinstance(declared, Wait):
        if (plain := plain_wait(tidy)) != tidy and _VALUE.fullmatch(plain):
            return split_value(plain, "." if plain.endswith("calendar days") else marks)
        if not _VALUE.fullmatch(tidy) and not _DATE.match(tidy):
            raise ValueError(
                f'{text!r:.60} is not a period. Write one such as "14 days", "10 working days", '
                '"2-3 weeks" or "in stock"'
            )
    return None


def split_value(text: str, marks: str = ".") -> tuple[float, str]:
    """Return the number, and the words around it."""
    found = _VALUE.fullmatch(_tidy(text)) if len(text) < 200 else None
    before = (found and found["before"]) or ""
    if not found or (before and before != "%" and not currency(before)):
        if _DATE.match(text.strip()):
            raise ValueError(f"{text!r:.60} is a date, not a number")
        raise ValueError(f"{text!r:.60} is not a number")
    digits = plain_digits(found["digits"], "." if isinstance(text, Exact) else marks)
    number = float((found["minus"] or found["sign"]) + digits + (found["power"] or ""))
    if math.isinf(number):
        raise ValueError(f"{text!r:.60} is too large a number")
    return number, f"{before} {found['unit']}".strip()


def how_read(text: str) -> str:
    """Return the period that a wait such as "2-3 weeks" was taken as, or "" if it is plain."""
    tidy = _tidy(text)
    if (plain := plain_wait(tidy)) == tidy:
        return ""
    return re.sub(r"\.\d{10}", lambda digits: digits[0][:3].rstrip(".0"), plain)


def _tidy(text: str) -> str:
    if not text.isascii():
        text = "".join(c if c in "²³¹½¼¾" else unicodedata.normalize("NFKC", c) for c in text)
        text = text.translate(_INVISIBLE).replace("−", "-").replace("’", "'")
    text = " ".join(text.lower().lstrip("'").split())
    text = text[2:-1] if text.startswith('="') and text.endswith('"') else text
    return text.removesuffix("/-").removesuffix(",-").removesuffix(".-").strip()


def is_number(cell: str) -> bool:
    """Whether a cell holds a number and no word."""
    return bool(_NUMBER.fullmatch(cell))
