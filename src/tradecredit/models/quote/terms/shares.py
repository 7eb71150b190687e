"""Read shares of the bill, each with its date: "30% deposit, balance on delivery"."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from tradecredit.models.quote.schedule import Date, Event, Payment, Schedule
from tradecredit.models.quote.terms.clauses import divisions
from tradecredit.models.quote.terms.dates import EVENT, read_date
from tradecredit.models.quote.terms.discounts import SMALL_DISCOUNT
from tradecredit.models.quote.terms.refusals import NotUnderstood, share_or_discount
from tradecredit.models.quote.terms.words import NUMBER, trimmed

_SHARE = f"(?:balance (?:of |, )?)?(?P<percent>{NUMBER})%(?: balance)?|balance"
_CLAUSE = re.compile(f"(?P<before>[^%]*?)(?<!\\S)(?:{_SHARE})(?P<after>(?: [^%]*)?)")
_NAMED_FIRST = re.compile("(?:(?:deposit|advance) (?:of )?)?")
_DEPOSIT_THEN_NET = re.compile(f"({NUMBER}% deposit(?: at order| on order)? [,/]) (net [^%]*)")
_UNSAID_SHARE = re.compile(f"[^%]* , {NUMBER}% balance")
"""In "deposit, 70% balance on delivery", the 70% is not the deposit."""
_VAGUE = re.compile(f"after {EVENT}|advance")
"""We take these as the event's own day, unless an earlier share is due on it."""


class _Share(NamedTuple):
    """A share in per cent, or None for the balance, and when it is due."""

    percent: Decimal | None
    date: Date
    words: str


def read_shares(words: str) -> Schedule | None:
    """Return the shares, or None if the terms are not a list of shares."""
    if "%" not in words and "balance" not in words:
        return None
    if _UNSAID_SHARE.match(words):
        raise NotUnderstood
    if found := _DEPOSIT_THEN_NET.fullmatch(words):  # "50% down, net 30"
        words = f"{found[1]} balance {found[2]}"
    ways = set(divisions(words, _read_share, {",", "/", "-", "+", "and"}))
    # "Balance 70% on delivery" is one share, so a way with fewer shares comes first.
    fewest = [way for way in ways if len(way) == min(map(len, ways))]
    if len(fewest) > 1:
        raise NotUnderstood
    return _schedule(fewest[0]) if fewest else None


@lru_cache(maxsize=16384)
def _read_share(words: str) -> _Share | None:
    """Read a share that stands before its date or after it, or as in "deposit 30% with order"."""
    found = _CLAUSE.fullmatch(words)
    if not found or (found["after"] and not _NAMED_FIRST.fullmatch(found["before"])):
        return None
    phrase = trimmed(found["before"].removesuffix("of ") + found["after"])
    if not (date := read_date(phrase, of_share=True)):
        return None
    percent = Decimal(found["percent"]) if found["percent"] else None
    return _Share(percent, date, phrase)


def _schedule(shares: tuple[_Share, ...]) -> Schedule:
    doubt = _like_a_discount(*shares) if len(shares) == 2 else ""
    payments: list[Payment] = []
    paid = Decimal(0)
    days = [(each.date.event, each.date.days) for each in shares]
    for position, (percent, date, words) in enumerate(shares, 1):
        if _VAGUE.fullmatch(words) and (date.event, date.days) in days[: position - 1]:
            raise NotUnderstood  # "30% before shipment, 70% after shipment" means some later day
        if percent is None and (position < len(shares) or not payments or paid >= 100):
            raise ValueError('need "balance" to come last, after shares of less than 100%')
        share = 100 - paid if percent is None else percent
        paid += share
        payments.append(Payment(float(share / 100), date))
    if len(shares) == 1 and 0 < paid <= SMALL_DISCOUNT:
        raise ValueError('do not say when the rest is due. A discount is written "2/10 net 30"')
    if paid != 100:
        raise ValueError(
            f'have shares that add up to {paid}%, not 100%. The last may be "balance", as in '
            '"30% with order, balance net 60"; a discount is written "2/10 net 30"'
        )
    return Schedule(tuple(each for each in payments if each.share), doubt=doubt)


def _like_a_discount(first: _Share, last: _Share) -> str:
    """Return the doubt about "2% 10 days, balance net 30", which some write for "2/10 net 30"."""
    percent, days, net = first.percent, first.date.days, last.date.days
    if not percent or percent > SMALL_DISCOUNT or last.percent or "net" in first.words:
        return ""
    if first.date.event is not last.date.event or not 0 < days < net:
        return ""
    if first.date.event is not Event.INVOICE or "month" in first.words + last.words:
        return 'are read as shares of the bill. For a discount, write "% off", and no "balance"'
    return share_or_discount(float(percent), days, net).taken_as("shares")
