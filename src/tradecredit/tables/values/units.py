"""Read a written unit, such as "$/unit/month", and convert from it to a parameter's own."""

import dataclasses
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from tradecredit.core import lexicon
from tradecredit.core.lexicon import DAYS_IN, PERIODS
from tradecredit.core.parameters import RATE, SHARE, YEARS, Parameter, Value
from tradecredit.tables.values.waits import Wait

_REWRITES = {
    r"\(s\)": "",
    r"\b(working|work|wkg|business|biz|bus)[ .-]*(days?|dys)\b": " workdays ",
    r"/ ?a\b(?! ?[a-z$])": " per year ",
    r"per ?cent(age)?|\bpct\b": " % ",
    r"%\s*of\b[a-z ]*?(cost|price|value)": " % ",
    r"\b(ex|excl?|excluding|inc|incl|including|before)\b\.? ?(vat|gst|tax)\b": " ",
    r"\b(fy ?\d\d(\d\d)?|20\d\d)([/-]\d\d(\d\d)?)?\b": " ",
    r"\bp[./]? ?a\b|\bapr\b": " per year ",
    r"\bp\.? ?c?m\b": " per month ",
    **{rf"\b{word}\b": f" per {period} " for word, period in lexicon.EVERY.items()},
    r"\bm²": "m2",
    r"\bm³": "m3",
    r"(?<![\d,.])['’]?000'?s?\b": " thousands ",
    r"/|\b(?<![\w$])an?\b(?!\$)": " per ",
}
_TOKEN = re.compile(r"\$us\b|m[23]\b|[^\W\d_]*[$¥]|[^\W\d_]+|\d+(?:,000)?|[^\s.,:;*_()\[\]-]")
_IDLE = {"in", "of", "net", "calendar", "avg", "average", "est", "estimated", "expected", "approx"}
_IDLE |= {"number", "forecast", "planned", "standard", "std", "our"}
_OTHER_WORDS: dict[str, tuple[str, object]] = {
    **dict.fromkeys(lexicon.ANY_UNIT, ("measure", "unit")),
    **dict.fromkeys(("money", "value"), ("money", True)),
    **dict.fromkeys(("fraction", "decimal"), ("share", Fraction(1))),
    **dict.fromkeys(("thousand", "thousands"), ("scale", Fraction(1000))),
    "%": ("share", Fraction(1, 100)),
}
_AFTER_PER: dict[str, tuple[str, object]] = {
    **dict.fromkeys(lexicon.ANY_UNIT, ("per_measure", "unit")),
    **dict.fromkeys(lexicon.OCCASIONS, ("per_order", True)),
    **dict.fromkeys(("100", "hundred"), ("scale", Fraction(1, 100))),
    **dict.fromkeys(("1000", "1,000", "thousand"), ("scale", Fraction(1, 1000))),
}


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
        divides = per or (word in PERIODS and "per_measure" in parts)
        part = _part_after_per(word) if divides else _part(word)
        if part is None:
            return None
        name, value = part
        both = {parts.setdefault(name, value), value}
        # "CAD $" is CAD, and "qty (kg)" is kg.
        vague = {"unit"} | {sign for sign, codes in lexicon.SHARED_SIGNS.items() if codes & both}
        if len(both - vague) > 1:
            return None
        parts[name] = next(iter(both - vague), value)
        per &= word[0].isdigit()
    return None if per and "scale" not in parts else Unit(**parts)  # type: ignore[arg-type]


def _part(word: str) -> tuple[str, object] | None:
    if word in PERIODS:
        return "time", PERIODS[word]
    if code := lexicon.currency(word):  # pounds are money, except in "per pound"
        return "currency", code
    if word in lexicon.GOODS_BY_WORD and word != "can":  # as in "Can order multiple"
        return "measure", lexicon.GOODS_BY_WORD[word].name
    return _OTHER_WORDS.get(word)


def _part_after_per(word: str) -> tuple[str, object] | None:
    if word in PERIODS:
        return "per_time", PERIODS[word]
    if word in _AFTER_PER:
        return _AFTER_PER[word]
    # Here a letter such as "t" can only be a unit. But "per M" is also per thousand.
    goods = lexicon.GOODS_BY_SPELLING.get(word)
    return ("per_measure", goods.name) if goods and word != "m" else None


def unit_of(text: str, declared: Parameter) -> Unit:
    """Return the unit that the text spells, or raise `ValueError`."""
    is_own = text.strip().lower() == declared.unit and declared.unit not in PERIODS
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
    if own not in PERIODS and unit.time and len(text.strip()) == 1:  # "Demand (d)" is a symbol
        fits.append(False)
    if own in PERIODS:
        fits.append(not unit.per_time)
        times *= DAYS_IN[period or PERIODS[own]] / DAYS_IN[PERIODS[own]]
    elif own == RATE and period not in ("", "year"):
        raise ValueError(
            f"a rate per {period} does not fit, since it may or may not compound; give the "
            "yearly rate, as in 12% for 1% a month"
        )
    elif own.endswith("per year"):
        times *= DAYS_IN["year"] / DAYS_IN[period or "year"]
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
