"""Read a written unit, such as "$/unit/month", and convert from it to a parameter's own."""

import dataclasses
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from tradecredit.core.parameters import RATE, SHARE, YEARS, Parameter, Value
from tradecredit.tables.values.currencies import SHARED_SIGNS, currency
from tradecredit.tables.values.waits import Wait

_IN_A_YEAR: dict[str, int | Fraction] = {
    "day": 365,
    "working day": Fraction(365 * 5, 7),
    "week": Fraction(365, 7),
    "month": 12,
    "quarter": 4,
    "year": 1,
}


def _words(spellings: dict[str, str]) -> dict[str, str]:
    return {word: name for name, words in spellings.items() for word in words.split()}


_TIMES = _words(
    {
        "day": "d day days dys",
        "working day": "workday workdays weekday weekdays wd bd",
        "week": "w wk wks week weeks",
        "month": "mo mos mth mths mnth month months",
        "quarter": "qtr qtrs quarter quarters",
        "year": "y yr yrs year years annum",
    }
)
_MEASURES = _words(
    {
        "unit": "unit units qty quantity",
        "piece": "pc pcs piece pieces item items ea each nos",
        "kg": "kg kgs kilo kilos kilogram kilograms",
        "tonne": "tonne tonnes ton tons",
        "lb": "lb lbs",
        "litre": "l ltr litre litres liter liters",
        "metre": "metre metres meter meters",
        "box": "box boxes",
        "case": "case cases",
        "carton": "carton cartons ctn",
        "pack": "pack packs",
        "bag": "bag bags",
        "pallet": "pallet pallets",
        "dozen": "dozen dozens doz",
    }
)
PACKS = {"box", "case", "carton", "pack", "bag", "pallet", "dozen"}
_REWRITES = {
    r"\(s\)": "",
    r"\b(working|work|wkg|business|biz|bus)[ .-]*(days?|dys)\b": " workdays ",
    r"/ ?a\b(?! ?[a-z$])": " per year ",
    r"per ?cent(age)?|\bpct\b": " % ",
    r"%\s*of\b[a-z ]*?(cost|price|value)": " % ",
    r"\b(ex|excl?|excluding|inc|incl|including|before)\b\.? ?(vat|gst|tax)\b": " ",
    r"\b(fy ?\d\d(\d\d)?|20\d\d)([/-]\d\d(\d\d)?)?\b": " ",
    r"\bp[./]? ?a\b|\b(annual(ly|i[sz]ed)?|yearly|apr)\b": " per year ",
    r"\bp\.? ?c?m\b|\bmonthly\b": " per month ",
    r"\bweekly\b": " per week ",
    r"\bdaily\b": " per day ",
    r"\bquarterly\b": " per quarter ",
    r"(?<![\d,.])['’]?000'?s?\b": " thousands ",
    r"/|\b(?<![\w$])an?\b(?!\$)": " per ",
}
_TOKEN = re.compile(r"\$us\b|[^\W\d_]*[$¥]|[^\W\d_]+|\d+(?:,000)?|[^\s.,:;*_()\[\]-]")
_IDLE = {"in", "of", "net", "calendar", "avg", "average", "est", "estimated", "expected", "approx"}
_IDLE |= {"number", "forecast", "planned", "standard", "std", "our"}


@dataclass(frozen=True)
class Unit:
    """The parts of a written unit. Each is empty unless it was written."""

    share: Fraction | None = None
    """1/100 for "%", and 1 for "fraction"."""
    currency: str = ""
    money: bool = False
    """Whether it says "value" or "money", which names no currency."""
    measure: str = ""
    per_measure: str = ""
    time: str = ""
    per_time: str = ""
    per_order: bool = False
    scale: Fraction | None = None
    """1000 for "thousands", and 1/100 for "per 100"."""
    calendar: bool = False
    """Whether it says "calendar days", which stay so under a heading of working days."""

    def under(self, heading: "Unit") -> "Unit":
        """Return a cell's unit, completed by its heading's: "$3" under "per month"."""
        if self.share or self.currency:
            heading = dataclasses.replace(heading, share=None)
        if self.share:
            heading = dataclasses.replace(heading, currency="", money=False)
        if (self.time, heading.time) == ("day", "working day") and not self.calendar:
            return heading
        if self.time or self.per_time:
            heading = dataclasses.replace(heading, time="", per_time="")
        return dataclasses.replace(heading, **{k: v for k, v in vars(self).items() if v})


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit | None:
    """Return the unit, or None if some word of the text is no part of one."""
    text = " ".join(text.lower().replace("_", " ").split())
    for pattern, replacement in _REWRITES.items():
        text = re.sub(pattern, replacement, text)
    parts: dict[str, object] = {"calendar": True} if "calendar day" in text else {}
    per = False
    for word in _TOKEN.findall(text):
        if word == "per" or word in _IDLE:
            per |= word == "per"
            continue
        # "per unit-year" divides twice.
        part = _part(word, per or (word in _TIMES and "per_measure" in parts))
        if part is None:
            return None
        name, value = part
        both = {parts.setdefault(name, value), value}
        # "CAD $" is CAD, and "qty (kg)" is kg.
        vague = {"unit"} | {sign for sign, codes in SHARED_SIGNS.items() if codes & both}
        if len(both - vague) > 1:
            return None
        parts[name] = next(iter(both - vague), value)
        per &= word[0].isdigit()
    return None if per and "scale" not in parts else Unit(**parts)  # type: ignore[arg-type]


def _part(word: str, per: bool) -> tuple[str, object] | None:
    if word in _TIMES:
        return "per_time" if per else "time", _TIMES[word]
    if word in _MEASURES:
        return "per_measure" if per else "measure", _MEASURES[word]
    if per:
        if word in ("order", "po", "run", "batch", "setup"):
            return "per_order", True
        count = {"100": 100, "hundred": 100, "1000": 1000, "1,000": 1000, "thousand": 1000}
        return ("scale", Fraction(1, count[word])) if word in count else None
    if code := currency(word):
        return "currency", code
    if word in ("money", "value"):
        return "money", True
    if word in ("%", "fraction", "decimal"):
        return "share", Fraction(1, 100 if word == "%" else 1)
    return ("scale", Fraction(1000)) if word in ("thousand", "thousands") else None


def unit_of(text: str, declared: Parameter) -> Unit:
    """Return the unit that the text spells, or raise `ValueError`."""
    is_own = text.strip().lower() == declared.unit and declared.unit not in _TIMES
    unit = Unit() if is_own and declared.unit != SHARE else parse_unit(text)
    if unit is None:
        raise _misfit(text, declared)
    return unit


def factor(unit: Unit, declared: Parameter, text: str) -> Fraction:
    """Return what to multiply by to reach the parameter's unit. `text` is for the message."""
    own = declared.unit
    times = Fraction(unit.scale or 1) * (unit.share or 1)
    period = unit.time or unit.per_time
    fits = [
        not unit.share or own in (RATE, SHARE),
        not (unit.currency or unit.money) or own.startswith("money"),
        not unit.measure or "unit" in own,
        not unit.per_measure or "per unit" in own or own == RATE,
        not unit.per_order or own in ("units", "money per order", "money per run"),
        not (unit.time and unit.per_time),
        period != "working day" or isinstance(declared, Wait),
        times >= 1 or not unit.scale or "per unit" in own,
    ]
    if own not in _TIMES and unit.time and len(text.strip()) == 1:  # "Demand (d)" is a symbol
        fits.append(False)
    if own in _TIMES:
        fits.append(not unit.per_time)
        times *= Fraction(_IN_A_YEAR[_TIMES[own]]) / _IN_A_YEAR[period or _TIMES[own]]
    elif own == RATE and period not in ("", "year"):
        raise ValueError(
            f"a rate per {period} does not fit, since it may or may not compound; give the "
            "yearly rate, as in 12% for 1% a month"
        )
    elif own.endswith("per year"):
        times *= _IN_A_YEAR[period or "year"]
    else:
        fits.append(not period)
    if not all(fits):
        raise _misfit(text, declared)
    return times


def scaled(values: Value, times: Fraction) -> Value:
    """Multiply, so that 7.1% is 0.071 and not 0.07099999999999999."""
    if times == 1:
        return values
    with np.errstate(all="ignore"):
        return without_noise(values * np.float64(times.numerator) / times.denominator)


def without_noise(values: Value) -> Value:
    """Round each value to nine decimals if it differs from that only by floating-point error."""
    with np.errstate(all="ignore"):
        short = np.round(values, 9)
        return np.where(np.abs(short - values) <= 2 * np.spacing(np.abs(values)), short, values)


def _misfit(text: str, declared: Parameter) -> ValueError:
    if declared.unit == YEARS:
        remedy = "give the period in days, weeks, months or years"
    else:
        remedy = f"this is in {declared.unit!r}"
    return ValueError(f"the unit {text.strip()!r:.40} does not fit; {remedy}")
