"""Read one value as a person types it: "1,200.50", "0,07", "7%", "30 days"."""

import re
from decimal import Decimal

from tradecredit.core.parameters import RATE, SHARE, YEARS, Parameter

PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,4})?")
_CURRENCY = r"[$€£¥₹]|rs\.?|inr|usd|eur|gbp"
_VALUE = re.compile(
    rf"(?P<money>{_CURRENCY})? ?(?P<sign>[+-]?) ?(?P<digits>[.,]?\d(?:[\d.,' _]*\d)?\.?)"
    r"(?P<power>e[+-]?\d{1,4})? ?(?P<unit>\D*)"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:(\D)\d{2}(?:\1\d{2})*\1\d{3}|(\D)\d{3}(?:\2\d{3})*)")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_IN_A_YEAR: dict[str, Decimal | int] = {
    "d(ays?)?": 365,
    "w(ee)?ks?|w": Decimal(365) / 7,
    "months?|mos?": 12,
    "y(ea)?rs?|y": 1,
}
_YEARLY = r"(/|per |an? ) ?y(ea)?r|p\.? ?a\.?|per annum|annual(ly)?|yearly"
_SWITCH = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}


class Exact(str):
    """A number from a workbook, which needs no guess about its decimal mark."""


def read_value(text: str, declared: Parameter, marks: str = ".", unit: str = "") -> float:
    """Return the value in the parameter's own unit, or raise `ValueError` with the cause.

    `marks` settles "1,250" and "1.250". It holds the decimal mark that is taken on trust, "." or
    ","; ".?" trusts a point without taking a comma for grouping; "" trusts nothing. `unit` is
    the column heading's, and applies to a bare number.
    """
    if not unit and ("." in marks or isinstance(text, Exact)) and PLAIN.fullmatch(text):
        return float(text)
    tidy = " ".join(text.lower().replace("−", "-").replace("’", "'").lstrip("'").split())
    if declared.is_switch and tidy in _SWITCH:
        return _SWITCH[tidy]
    found = _VALUE.fullmatch(tidy)
    if not found or (found["money"] and not declared.unit.startswith("money")):
        raise ValueError(
            f"{text!r:.60} is not {'true or false' if declared.is_switch else 'a number'}"
        )
    digits = _digits(found["digits"], "." if isinstance(text, Exact) else marks)
    number = Decimal(found["sign"] + digits + (found["power"] or ""))
    return float(number / divisor(found["unit"] or unit, declared))


def divisor(unit: str, declared: Parameter) -> Decimal | int:
    """Return what to divide by to go from a written unit to the parameter's."""
    rest = unit.lower().strip().removeprefix("in ")
    if rest in ("", declared.unit):
        return 1
    if declared.unit == YEARS:
        for pattern, count in _IN_A_YEAR.items():
            if re.fullmatch(pattern, rest):
                return count
    if "per year" in declared.unit:
        rest = re.sub(_YEARLY, "", rest).strip()
    if rest in ("%", "percent", "per cent") and declared.unit in (RATE, SHARE):
        return 100
    if declared.unit.startswith("money"):
        rest = re.sub(_CURRENCY, "", rest)
    if set(re.findall(r"[^\s/]+", rest)) <= set(declared.unit.split()) - {"year"}:
        return 1
    raise ValueError(f"the unit {unit.strip()!r:.40} does not fit; this is in {declared.unit!r}")


def decimal_marks(text: str) -> str:
    """Return each of "." and "," that some number in the text can only use as a decimal mark."""
    signs = r"\d{0}(?:\d{{1,2}}|\d{{4,}})(?![\d.,])|(?:(?<![\d.,])0|\d{{4}}|\d[{1} ']\d{{3}}){0}\d"
    pairs = ((".", ","), (",", "."))
    return "".join(
        a for a, b in pairs if a in text and re.search(signs.format(re.escape(a), b), text)
    )


def _digits(written: str, marks: str) -> str:
    """Remove the grouping, and make the decimal mark a point."""
    last = max(written.rfind("."), written.rfind(","))
    mark = written[last] if last >= 0 and written.count(written[last]) == 1 else ""
    if _EITHER.fullmatch(written) and mark not in marks:
        if marks not in (".", ","):
            raise ValueError(
                f"{written!r} may mean {written.replace(mark, '')} or {written.replace(',', '.')}; "
                "write it without grouping, or give --decimal point or --decimal comma"
            )
        mark = ""
    whole, _, fraction = written.partition(mark) if mark else (written, "", "")
    if re.search(r"\D", fraction) or (re.search(r"\D", whole) and not _GROUPED.fullmatch(whole)):
        raise ValueError(f"{written!r:.60} is not a number: its digits are grouped unevenly")
    return re.sub(r"\D", "", whole) + "." + fraction
