"""Read the date of one payment: "net 30", "15 MFI", "with order", "against B/L"."""

import re
from collections.abc import Callable

from tradecredit.models.quote.schedule import Date, Event

NUMBER = r"[0-9]+(?:\.[0-9]+)?"
DAYS = "(?:calendar )?(?:days?|d)"
NET = "(?:nett?|n)[/:-]?"
MONTH_END = r"(?:e\.?o\.?m\.?|end of (?:the )?month|month[-]?end)"
NEXT_MONTH = r"(?:prox(?:imo|\.)?|mfi|(?:of )?(?:the )?(?:following|next) month)"
_INVOICE = "(?:the )?(?:date of )?invoice(?: date)?"
_GOODS = "(?:delivery|arrival|receipt of (?:the )?goods)"
_SHIPPING = r"(?:shipment|shipping|dispatch|(?:copy of )?(?:b/?l|bill of lading)(?: copy| date)?)"
_AFTER = "(?:after|from)"
_ON = "(?:(?:up)?on|at)"

LONGEST = 1095
"""The longest period that is believed, in days. More is likely two numbers run together."""
_MONTH = 365 / 12


def pattern(text: str) -> re.Pattern[str]:
    """Compile a pattern without its spaces, so that it matches text that `squeeze` returns."""
    return re.compile(text.replace(" ", ""))


def squeeze(text: str) -> str:
    """Return the text in lower case, with no spaces except between two numbers."""
    spaced = re.sub("[‐-―−]", "-", " ".join(text.lower().split()))
    return re.sub("(?<![0-9.]) | (?![0-9.])", "", spaced)


def after(event: Event, days: float) -> Date:
    """Return the date so many days after an event, or before it if they are negative."""
    if abs(days) > LONGEST:
        raise ValueError(f"wait {abs(days):g} days, and the longest period read is {LONGEST:,}")
    name = {Event.INVOICE: "the invoice", Event.ORDER: "ordering"}.get(event, event.name.lower())
    if not days:
        on = {Event.INVOICE: "on the day of", Event.ORDER: "when", Event.SHIPPING: "at"}
        return Date(event, 0.0, f"{on.get(event, 'on')} {name}")
    return Date(event, days, f"{_span(abs(days))} {'after' if days > 0 else 'before'} {name}")


def _span(days: float) -> str:
    return "1 day" if days == 1 else f"{days:g} days"


def _monthly(days: float, words: str) -> Date:
    """Count from the end of the invoice's month, which is half a month away on average."""
    wait = after(Event.INVOICE, _MONTH / 2 + days).days
    return Date(Event.INVOICE, wait, f"{words} (on average {wait:.1f} days after the invoice)")


def _past_month_end(days: float) -> Date:
    return _monthly(days, f"{f'{_span(days)} after' if days else 'at'} the month's end")


def _of_next_month(day: float) -> Date:
    if day not in range(1, 32):
        raise ValueError(f"name day {day:g} of a month, and no month has one")
    return _monthly(day, f"on day {day:g} of the following month")


_N = f"({NUMBER})"
_PHRASES: dict[str, Callable[[float], Date]] = {
    rf"c\.?o\.?d\.?|(?:cash |payment )?{_ON} {_GOODS}": lambda _: after(Event.DELIVERY, 0),
    f"{_N} {DAYS} before {_GOODS}": lambda n: after(Event.DELIVERY, -n),
    f"(?:{NET})?{_N} {DAYS} {_AFTER} {_GOODS}": lambda n: after(Event.DELIVERY, n),
    f"now|immediate(?:ly| payment)?|{_ON} (?:receipt(?: of {_INVOICE})?|{_INVOICE})": (
        lambda _: after(Event.INVOICE, 0)
    ),
    f"{NET} {_N}|(?:{NET}|(?:with)?in )?{_N} {DAYS}(?: net)?(?: (?:{_AFTER}|of) {_INVOICE})?": (
        lambda n: after(Event.INVOICE, n)
    ),
    f"(?:{NET})?(?:{_N}(?: {DAYS})?(?:[,+]|{_AFTER})?)? {MONTH_END}"
    rf"|{MONTH_END}(?:\+|plus)? {_N}(?: {DAYS})?": _past_month_end,
    "end of (?:the )?(?:following|next) month": (
        lambda _: _monthly(_MONTH, "at the end of the following month")
    ),
    f"(?:{NET})?{_N}(?:st|nd|rd|th)? {NEXT_MONTH}": _of_next_month,
    r"c\.?i\.?a\.?|c\.?w\.?o\.?|pre-?pa(?:id|y|yment)|advance(?: payment)?|(?:cash |payment )?"
    f"(?:in advance|up-?front)|(?:cash |payment |deposit )?(?:with|{_ON}) order": (
        lambda _: after(Event.ORDER, 0)
    ),
    f"(?:before|prior to|against|{_ON}) {_SHIPPING}": lambda _: after(Event.SHIPPING, 0),
    f"(?:{NET})?{_N} {DAYS} {_AFTER} {_SHIPPING}": lambda n: after(Event.SHIPPING, n),
}
_RULES = [(pattern(f"(?:due|payable)?(?:{text})"), rule) for text, rule in _PHRASES.items()]


def read_date(phrase: str) -> Date | None:
    """Return the date that a squeezed phrase names, or None if it is not known."""
    for known, rule in _RULES:
        if found := known.fullmatch(phrase):
            return rule(float(next(filter(None, found.groups()), 0)))
    return None
