"""Read the date of one payment from its plain words: "net 30", "15 next month", "at order".

A date has up to three parts, in any order: a period, a place in the calendar's months, and the
event from which these count. The event is the invoice unless another is named.
"""

import re
from dataclasses import replace
from functools import lru_cache

from tradecredit.core.lexicon import DAYS_IN
from tradecredit.models.quote.schedule import Date, Event
from tradecredit.models.quote.terms.words import NUMBER

LONGEST = 1095
"""The longest period that is believed, in days. More is likely two numbers run together."""
_MONTH = float(DAYS_IN["month"])
_UNITS = {name[0]: (name, float(DAYS_IN[name])) for name in ("day", "week", "month", "year")}
_UNITS[""] = _UNITS["d"]
_EVENTS = {
    "order": Event.ORDER,
    "shipping": Event.SHIPPING,
    "lading": Event.SHIPPING,
    "invoice": Event.INVOICE,
    "delivery": Event.DELIVERY,
}
_NAMES = {
    Event.ORDER: "ordering",
    Event.SHIPPING: "shipping",
    Event.INVOICE: "the invoice",
    Event.DELIVERY: "delivery",
}


def _part(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\S)(?:{pattern})(?!\S)")


EVENT = f"(?:{'|'.join(_EVENTS)})"
PERIOD = f"{NUMBER}[dwmy]?"
FEW_AFTER_MONTH_END = r"end month (?:\+ )?([1-3])"
"""Some write "EOM + 2" for two days, and others for two months."""
_ON = "(?:(?:on|at) )?"
_LATER = "(?:(?:next|following) month|month following(?: this)?(?: month)?)"
_COUNT = "(?: (?P<count>[2-6])th)?"
_END_OF_LATER = _part(f"(?:(?:on|at|after|following) )?end{_COUNT} {_LATER}")
_DAY_OF_LATER = _part(
    f"{_ON}(?P<day>{NUMBER})(?:th)?(?: [,/-])?(?: of)?{_COUNT} (?:{_LATER}|month(?= after {EVENT}))"
)
_DAY_AFTER_END = _part(f"{_ON}(?P<day>{NUMBER})th after end month")
_LATER_THEN_DAY = _part(f"{_LATER}(?: [,/-])? {_ON}(?P<day>{NUMBER})(?:th)?")
_DAYS_OF_A_MONTH = (_DAY_OF_LATER, _DAY_AFTER_END, _LATER_THEN_DAY)
_MONTH_END = _part(
    r"(?:(?:on|at|after|(?<=[0-9dwm] )(?:following|of)) )?(?:this )?end (?:this )?month"
    r"|^this month(?= \+|$)"
)
_EXTRA_DAYS = _part(
    rf"(?<=month )(?:, )?(?:\+ ({NUMBER})d?|{_ON}(0?[1-9]|[12][0-9]|3[01])(?:th)?)$"
)
_START = _part(f"(?:(after|following|of|on|at|before) )?({EVENT})")
_FOLLOWS = f"month following(?: this)?(?: month)? {EVENT}"
_PERIOD = _part(f"(?:after )?({NUMBER})([dwmy]?)")
_ADVANCE = _part("(?:(?:advance|deposit) )*(?:advance|deposit)")
_NOW = _part("now|immediately")
_PLUS = _part(rf"(?:month|{EVENT}) \+ {PERIOD}|{PERIOD} \+ end month")
_IDLE = re.compile(r"(?:net|[ ,/-])*")
_UNCLEAR = _part(
    "|".join(
        [
            f"(?:month|{EVENT}) - {PERIOD}",  # a dash, or a minus sign?
            f"^end month after {EVENT}",  # that month's end, or the next one's?
            # Some write "30 days, end of next month" for "30 days, end of month".
            f"{PERIOD}(?: net| [,/-])* end {_LATER}|end {_LATER}(?: net| [,/-])* {PERIOD}",
            "net .*before",
            "^(?:net )?after end (?:next |following )?month$",  # how long after?
            "^invoice (?:on|at)",  # when it is sent, and not when it is paid
            f"^{FEW_AFTER_MONTH_END}$",
        ]
    )
)


class _Phrase:
    """Words from which the parts of a date are taken one by one."""

    def __init__(self, words: str) -> None:
        self.words = self.left = words

    def take(self, part: re.Pattern[str]) -> re.Match[str] | None:
        """Remove the part from what is left, and return it if it was there."""
        if found := part.search(self.left):
            self.left = f"{self.left[: found.start()]},{self.left[found.end() :]}"
        return found

    def has(self, pattern: str) -> bool:
        """Whether the words, as they were at first, hold this."""
        return bool(re.search(pattern, self.words))


@lru_cache(maxsize=16384)
def read_date(words: str, of_share: bool = False) -> Date | None:
    """Return the date that the words name, or None if they do not name exactly one.

    The date of a share may be terser than terms that stand alone: "30% deposit, 70% delivery".
    """
    if _UNCLEAR.search(words) or ("deposit" in words and not of_share):
        return None
    phrase = _Phrase(words)
    date = _in_months(phrase) if "month" in words else _from_event(phrase, of_share)
    left = phrase.left.replace("+", ",", 1) if _PLUS.search(words) else phrase.left
    return date if _IDLE.fullmatch(left) else None


def after(event: Event, count: float, unit: str = "d") -> Date:
    """Return the date so long after an event, or before it if the count is negative."""
    days, name = count * _UNITS[unit][1], _NAMES[event]
    if abs(days) > LONGEST:
        raise ValueError(f"wait {abs(days):g} days, and the longest period read is {LONGEST:,}")
    if not days:
        on = {Event.INVOICE: "on the day of", Event.ORDER: "when", Event.SHIPPING: "at"}
        return Date(event, 0.0, f"{on.get(event, 'on')} {name}")
    span = _span(abs(count), unit)
    if unit not in ("", "d"):
        span += f" ({round(abs(days), 1):g} days)"
    return Date(event, days, f"{span} {'after' if days > 0 else 'before'} {name}")


def _span(count: float, unit: str) -> str:
    return f"{count:g} {_UNITS[unit][0]}{'' if count == 1 else 's'}"


def _from_event(phrase: _Phrase, of_share: bool) -> Date | None:
    """Read a date that does not depend on the calendar: "30d after delivery", "advance"."""
    advance, now = phrase.take(_ADVANCE), phrase.take(_NOW)
    start, period = phrase.take(_START), phrase.take(_PERIOD)
    relation, event = (start[1], _EVENTS[start[2]]) if start else (None, Event.INVOICE)
    if relation == "before" and event in (Event.ORDER, Event.INVOICE):
        return None
    if advance:
        # "Advance" says only that the goods come later, so a more exact date may go with it.
        if not start:
            return None if period else after(Event.ORDER, 0)
        if event is not Event.ORDER and relation != "before":
            return None
    if period and float(period[1]):
        if now or not _counts_from(phrase, start, period):
            return None
        return after(event, float(period[1]) * (-1 if relation == "before" else 1), period[2])
    if not start:
        is_now = bool(now) and (of_share or phrase.has("now"))
        is_date = now or (period and (period[2] or phrase.has("net")))
        return replace(after(event, 0), is_now=is_now) if is_date else None
    # "Immediately after delivery" is a date, and "immediate delivery" is not.
    is_date = (
        bool(relation) and not phrase.has("/") if now else period or of_share or _is_exact(start)
    )
    return _on_the_day(event, relation) if is_date else None


def _is_exact(start: re.Match[str]) -> bool:
    return start[1] in ("on", "at", "before")


def _on_the_day(event: Event, relation: str | None) -> Date:
    """Return the event's own day, which is also the last on which to pay before it."""
    if relation == "before" and event is Event.DELIVERY:
        return Date(event, 0.0, "just before delivery")
    return after(event, 0)


def _counts_from(phrase: _Phrase, start: re.Match[str] | None, period: re.Match[str]) -> bool:
    """Whether the period is one of days, weeks or months, and surely counts from the event."""
    if not (period[2] or phrase.has("net")):
        return False
    if not start or start[1] in ("after", "following"):
        return True
    if start[1]:  # "30 days on delivery" is one date, but "net 30, due on delivery" is two
        return start[1] != "at" and phrase.has(f"{PERIOD}(?: net)? {start[0]}")
    # "60 days B/L" and "delivery + 30 days" are dates, but "delivery 30 days" is a lead time.
    return start[2] in ("invoice", "lading") or phrase.has(rf"{start[2]} \+")


def _in_months(phrase: _Phrase) -> Date | None:
    """Read a date that counts from the end of a month, which is half a month away on average."""
    if later := phrase.take(_END_OF_LATER):
        count = int(later["count"] or 1)
        days, words = _past(phrase, count * _MONTH, f"the end of {_later_month(count)}")
    elif later := next(filter(None, map(phrase.take, _DAYS_OF_A_MONTH)), None):
        count, day = int(later.groupdict().get("count") or 1), _day_of_month(later["day"])
        days, words = (count - 1) * _MONTH + day, f"on day {day:g} of {_later_month(count)}"
    elif extra := phrase.has(f"{PERIOD} .*end month") and phrase.take(_EXTRA_DAYS):
        # "60 days end of month, on the 10th"
        more = float(extra[1] or extra[2])
        phrase.take(_MONTH_END)
        days, words = _past(phrase, more, "the month's end")
        words += f", and {_span(more, 'd')} more"
    elif phrase.take(_MONTH_END):
        days, words = _past(phrase, 0, "the month's end")
    else:
        return None
    start = phrase.take(_START)
    if start and (
        _is_exact(start) or not (start[1] or start[2] == "invoice" or phrase.has(_FOLLOWS))
    ):
        return None
    event = _EVENTS[start[2]] if start else Event.INVOICE
    wait = after(event, _MONTH / 2 + days).days
    return Date(event, wait, f"{words} (on average {wait:.1f} days after {_NAMES[event]})")


def _past(phrase: _Phrase, days: float, month_end: str) -> tuple[float, str]:
    """Add any period to a month's end. Return the days, and the date in words."""
    period = phrase.take(_PERIOD)
    if not period or not (count := float(period[1])):
        return days, f"at {month_end}"
    return days + count * _UNITS[period[2]][1], f"{_span(count, period[2])} after {month_end}"


def _later_month(count: int) -> str:
    ordinal = ["", "second ", "third ", "fourth ", "fifth ", "sixth "][count - 1]
    return f"the {ordinal}following month"


def _day_of_month(written: str) -> float:
    if (day := float(written)) not in range(1, 32):
        raise ValueError(f"name day {day:g} of a month, and no month has one")
    return day
