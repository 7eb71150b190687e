"""Read payment terms as a supplier writes them, and refuse those that have two readings."""

import re
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from tradecredit.models.quote._dates import (
    DAYS,
    MONTH_END,
    NET,
    NEXT_MONTH,
    NUMBER,
    after,
    pattern,
    read_date,
    squeeze,
)
from tradecredit.models.quote.schedule import Event, Payment, Schedule

MAX_LENGTH = 200
_USUAL_DISCOUNT = 10
"""A first number up to this may be a discount in per cent, as in "2/10/30"."""
_USUAL_DEPOSIT = 20
"""A percentage of this or more may be a share of the bill as well as a discount."""
_EXAMPLES = '"COD", "net 30", "2/10 net 30", "net 30 EOM" or "30% with order, 70% net 60"'

_TRANSFER = pattern("(?:by )?t/t[,:]?|(?<![a-z])tt[,:]?")
_OFFER = f"({NUMBER})(%(?: off| discount)?(?:[/-]|(?:with)?in )?|[/-])({NUMBER})(?: {DAYS})?"
_OFFERS = pattern(_OFFER)
_DISCOUNTS = pattern(rf"((?:{_OFFER}(?![0-9.])[,;\s]?)+)[/-]?{NET} (?P<net>{NUMBER})(?: {DAYS})?")
_MONTHLY_DISCOUNT = pattern(f"{_OFFER}.*(?:{MONTH_END}|{NEXT_MONTH}).*")
_SLASHED = pattern(f"({NET})?({NUMBER}(?:/{NUMBER})+)( {DAYS})?")
_SHARE = pattern(f"({NUMBER})%|(?:the )?(?:balance|remainder|rest)")
_JOINT = pattern(r"^[:,]|(?:[\s,;+&/-]|and)+$")
_CALENDAR = pattern(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]+-[a-z]{3}$|[0-9]+/[0-9]+/20[0-9]{2}$")
_DEPOSIT = pattern("deposit|down(?: payment)?")


@lru_cache(maxsize=16384)
def read_terms(text: str) -> Schedule:
    """Return what the terms ask for, or raise `ValueError` with the cause.

    >>> read_terms("30% deposit, balance net 60").advice(0)
    'pay 30% when ordering and 70% 60 days after the invoice'
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"payment_terms has {len(text):,} characters; the limit is {MAX_LENGTH}")
    if not text.strip():
        raise ValueError(f"payment_terms is empty. Write terms such as {_EXAMPLES}")
    try:
        if re.search(r"(?i)net\s+[-−][0-9]", text):
            raise ValueError('have a negative period. Write "net 30" or "30 days before delivery"')
        terms = squeeze(_TRANSFER.sub(" ", squeeze(text))).rstrip(".;")
        for form in (_single, _discounts, _instalments, _shares):
            if schedule := form(terms):
                return schedule
        raise _unknown(terms)
    except ValueError as error:
        raise ValueError(f"payment_terms {str(text)!r} {error}") from None


def _single(terms: str) -> Schedule | None:
    """Read "net 30" or "COD"."""
    date = read_date(terms)
    return Schedule((Payment(1.0, date),)) if date else None


def _discounts(terms: str) -> Schedule | None:
    """Read "3/10, 1/20, net 45"."""
    found = _DISCOUNTS.fullmatch(terms)
    if not found:
        return None
    net, offers = float(found["net"]), []
    for written, joint, day in _OFFERS.findall(found[1]):
        off, days = float(written), float(day)
        if off >= 100:
            raise ValueError(f"give a discount of {off:g}%, and a discount must be under 100%")
        if "%" not in joint and off + days == 100:
            raise _two_readings(
                f'shares of the bill, as in "{off:g}% with order, {days:g}% net {net:g}"',
                f'a discount, as in "{off:g}% off {days:g} days, net {net:g}"',
            )
        if joint in ("%", "%in", "%within") and off >= _USUAL_DEPOSIT:
            raise _two_readings(
                f'a share of the bill, as in "{off:g}% net {days:g}, balance net {net:g}"',
                f'a discount, as in "{off:g}% off {days:g} days, net {net:g}"',
            )
        offers.append((off, days))
    for (off, days), (less, later) in pairwise([*offers, (-1, net)]):
        if later <= days or less >= off:
            raise ValueError(
                "are out of order: each discount must be larger and end sooner than what follows "
                'it, as in "3/10, 1/20, net 45"'
            )
    options = [Payment(1.0, after(Event.INVOICE, d), off / 100) for off, d in [*offers, (0, net)]]
    return Schedule(tuple(options), is_choice=True)


def _instalments(terms: str) -> Schedule | None:
    """Read "30/60/90"."""
    found = _SLASHED.fullmatch(terms)
    if not found or _CALENDAR.match(terms):
        return None
    net, written, in_days = found.groups()
    days = [float(each) for each in written.split("/")]
    first, second, last = days[0], days[1], days[-1]
    dated = f'equal instalments, as in "{_spelt_out(days)}"'
    if sum(days) == 100 and not in_days and not net:
        dates = ["with order", *["before shipment"] * (len(days) - 2), "on delivery"]
        shares = ", ".join(f"{n:g}% {date}" for n, date in zip(days, dates, strict=True))
        raise _two_readings(f'shares of the bill, as in "{shares}"', dated)
    if net:
        raise _two_readings(
            f'equal instalments, as in "{written if len(days) > 2 else _spelt_out(days)}"',
            f'a choice of periods, as in "net {max(days):g}"',
        )
    small = 0 < first <= _USUAL_DISCOUNT
    weekly = first >= 7 and days == [first, 2 * first, 3 * first]
    if (small and len(days) <= 3 and not weekly) or (len(days) == 2 and 0 < first < 30):
        due = last if len(days) == 3 else max(30, 2 * second)
        raise _two_readings(f'a discount, as in "{first:g}/{second:g} net {due:g}"', dated)
    if any(later < earlier + 5 for earlier, later in pairwise(days)):
        raise ValueError('are not days in rising order and at least 5 apart, as in "30/60/90"')
    return Schedule(tuple(Payment(1 / len(days), after(Event.INVOICE, day)) for day in days))


def _spelt_out(days: list[float]) -> str:
    share = round(100 / len(days), 2)
    return "".join(f"{share:g}% net {day:g}, " for day in days[:-1]) + f"balance net {days[-1]:g}"


def _shares(terms: str) -> Schedule | None:
    """Read "30% deposit, balance on delivery"."""
    heads = list(_SHARE.finditer(terms))
    if not heads or heads[0].start():
        return None
    ends = [head.start() for head in heads[1:]] + [len(terms)]
    payments: list[Payment] = []
    paid = Decimal(0)
    for head, end in zip(heads, ends, strict=True):
        phrase = _JOINT.sub("", terms[head.end() : end])
        date = after(Event.ORDER, 0) if _DEPOSIT.fullmatch(phrase) else read_date(phrase)
        if not date:
            return None
        if not head[1] and (head is not heads[-1] or not payments or paid >= 100):
            raise ValueError('need "balance" to come last, after shares of less than 100%')
        share = Decimal(head[1]) if head[1] else 100 - paid
        paid += share
        payments.append(Payment(float(share / 100), date))
    if paid < _USUAL_DEPOSIT and _MONTHLY_DISCOUNT.fullmatch(terms):
        return None
    if paid != 100:
        raise ValueError(
            f'have shares that add up to {paid}%, not 100%. The last may be "balance", as in '
            '"30% with order, balance net 60"; a discount is written "2/10 net 30"'
        )
    return Schedule(tuple(each for each in payments if each.share))


def _unknown(terms: str) -> ValueError:
    """Return the error for terms that fit no form."""
    found = _MONTHLY_DISCOUNT.fullmatch(terms)
    if found and float(found[1]) < _USUAL_DEPOSIT:
        off, days = float(found[1]), float(found[3])
        written = re.search(f"{NET}({NUMBER})", terms)
        net = (float(written[1]) if written else days + 20) + 15
        return _two_readings(
            f'a discount counted from the invoice, as in "{off:g}/{days:g} net {net:g}"',
            "one counted from the month's end, some 15 days later, as in "
            f'"{off:g}/{days + 15:g} net {net:g}"',
        )
    if terms == "cash":
        return _two_readings('"cash on delivery"', '"cash in advance"')
    if re.fullmatch(NUMBER, terms):
        return ValueError(f'are a bare number. For days of credit, write "net {terms}"')
    if _CALENDAR.match(terms):
        return ValueError('are a date, which a spreadsheet makes of "2/10". Write "2/10 net 30"')
    return ValueError(f"are not understood. Write terms such as {_EXAMPLES}")


def _two_readings(one: str, other: str) -> ValueError:
    return ValueError(f"have two readings: {one}; or {other}. Write the one that you mean")
