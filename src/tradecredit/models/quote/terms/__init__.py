"""Read payment terms as a supplier writes them, and say so where they have two readings.

- `vocabulary` lists the words, and `words` turns the text into them.
- `dates` reads the date of one payment.
- `discounts`, `instalments` and `shares` read the three kinds of terms that have several dates,
  with the help of `clauses`.
- `heading` completes terms from the heading of their column.
- `refusals` has the errors that show a way to write the terms.
"""

import re
from contextlib import suppress
from functools import lru_cache

from tradecredit.models.quote.schedule import Event, Payment, Schedule
from tradecredit.models.quote.terms.dates import FEW_AFTER_MONTH_END, LONGEST, read_date
from tradecredit.models.quote.terms.discounts import read_discounts, refuse_monthly_discount
from tradecredit.models.quote.terms.instalments import read_instalments
from tradecredit.models.quote.terms.refusals import (
    EXAMPLES,
    NotUnderstood,
    TwoReadings,
    share_or_discount,
)
from tradecredit.models.quote.terms.shares import read_shares
from tradecredit.models.quote.terms.words import NUMBER, plain_words, trimmed

__all__ = ["MAX_LENGTH", "Event", "Payment", "Schedule", "read_terms"]

MAX_LENGTH = 200

_NEGATIVE = re.compile(r"(?i)(?:^\s*|net\s+)[-−][0-9]+(?![0-9.,]*\s*%)")
_CALENDAR = re.compile(
    r"(?i)[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]+/[0-9]+/20[0-9]{2}$"
    r"|[0-9]+-(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)$"
)
_FALLS_DUE = re.compile(r"(?i)% *(?:is )?(?:due|payable|paid|to be paid) (?:in|within|at|after)\b")
"""A discount does not fall due, so "5% due in 10 days, net 60" may start with a share."""
_BRACKETED = re.compile(r"([^()]*)\(([^()]*)\)([^()]*)")


@lru_cache(maxsize=131072)
def read_terms(text: str) -> Schedule:
    """Return what the terms ask for, or raise `ValueError` with the cause.

    >>> read_terms("30% deposit, balance net 60").advice(0)
    'pay 30% when ordering and 70% 60 days after the invoice'
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"payment_terms has {len(text):,} characters; the limit is {MAX_LENGTH}")
    if not text.strip():
        raise ValueError(f"payment_terms is empty. Write terms such as {EXAMPLES}")
    try:
        if _NEGATIVE.search(text):
            raise ValueError('have a negative period. Write "net 30" or "30 days before delivery"')
        if _CALENDAR.match("".join(text.split())):
            raise ValueError('are a date, which a spreadsheet makes of "2/10". Write "2/10 net 30"')
        schedule = _read(words := plain_words(text))
        if schedule.is_choice and "off" not in words and _FALLS_DUE.search(text):
            first, *_, last = schedule.payments
            raise share_or_discount(100 * first.discount, first.date.days, last.date.days)
        return schedule
    except ValueError as error:
        # A reading whose own example would be refused is no reading to offer.
        offered = error.examples if isinstance(error, TwoReadings) else ()
        cause = error if all(map(_is_readable, offered)) else NotUnderstood()
        raise ValueError(f"payment_terms {str(text)!r} {cause}") from None


def _is_readable(text: str) -> bool:
    with suppress(ValueError):
        return len(text) <= MAX_LENGTH and bool(_read_once(plain_words(text)))
    return False


def _attempt(words: str) -> Schedule | None:
    with suppress(ValueError):
        return _read_once(trimmed(words))
    return None


def _read(words: str) -> Schedule:
    """Read terms that may say the same thing twice: "COD (cash on delivery)", "N30 - net 30"."""
    if found := _BRACKETED.fullmatch(words):
        return _read_bracketed(*found.groups())
    try:
        return _read_once(words)
    except NotUnderstood:
        for joint in re.finditer(" [,/-] ", words):
            first = _attempt(words[: joint.start()])
            if first and (second := _attempt(words[joint.end() :])) and first.agrees_with(second):
                return second
        raise


def _read_bracketed(before: str, inside: str, behind: str) -> Schedule:
    """Read brackets as a repeat, which must agree, or else as one more part of the terms."""
    outer, inner = _attempt(f"{before} {behind}"), _attempt(inside)
    if outer and inner and outer.agrees_with(inner):
        return outer
    # "30 days (EOM)" adds to the terms. But in "EOM (30 days)" the days may only explain them.
    if outer and inner and re.search("[0-9]", inside):
        if outer.is_choice or not inner.is_choice:
            raise ValueError(
                f"say two things: {outer.meaning}; and, in brackets, {inner.meaning}. Keep one"
            )
        raise NotUnderstood
    if outer and outer.is_choice and "%" in inside:  # "2/10 net 30 (2% if paid in 10 days)"
        return _read_once(trimmed(f"{inside} , {before} {behind}"))
    return _read_once(trimmed(f"{before} , {inside} {behind}"))


def _read_once(words: str) -> Schedule:
    if date := read_date(words):
        return Schedule((Payment(1.0, date),))
    if schedule := read_instalments(words) or read_discounts(words):
        return schedule
    try:
        if schedule := read_shares(words):
            return schedule
    except ValueError:
        refuse_monthly_discount(words)
        raise
    refuse_monthly_discount(words)
    if words == "cash":
        raise TwoReadings(
            ("paid with the goods", "cash on delivery"), ("prepaid", "cash in advance")
        )
    if few := re.fullmatch(FEW_AFTER_MONTH_END, words):
        raise TwoReadings(("days", f"EOM + {few[1]} days"), ("months", f"EOM + {few[1]} months"))
    if "documents" in words or "sight" in words:
        raise ValueError(
            "are not understood: they depend on when a bank gets the documents. Write when you "
            'expect to pay, as in "10 days after shipment"'
        )
    if re.fullmatch(NUMBER, words) and float(words) <= LONGEST:
        months = f'; for months, "{words} months"' if 0 < float(words) <= 12 else ""
        raise ValueError(f'are a bare number. For days of credit, write "net {words}"{months}')
    raise NotUnderstood
