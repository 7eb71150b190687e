"""Read discounts for early payment: "2/10 net 30", "net 45, 2% 15 days", "10 days 3%, 60 net"."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tradecredit.models.quote.schedule import Date, Event, Payment, Schedule
from tradecredit.models.quote.terms.clauses import divisions
from tradecredit.models.quote.terms.dates import EVENT, PERIOD, after, read_date
from tradecredit.models.quote.terms.instalments import APART, USUAL_DISCOUNT, spelt_out
from tradecredit.models.quote.terms.refusals import (
    NotUnderstood,
    TwoReadings,
    as_discount,
    share_or_discount,
)
from tradecredit.models.quote.terms.words import NUMBER

USUAL_DEPOSIT = 20
"""From this percentage on, a discount may be a share of the bill. Above it, that is likelier."""
SMALL_DISCOUNT = 5
"""A number up to this is more likely a discount than a share of the bill, or a count of days."""

_RATE = f"(?:off (?:of )?)?(?P<rate>{NUMBER})%(?: off)?"
_DATE = "(?P<date>[^%]+?)"
_RATE_FIRST = re.compile(f"{_RATE}(?: [,/-])? {_DATE}")
_RATE_LAST = re.compile(f"{_DATE}(?: [/-]| ,(?= .*off))? {_RATE}")
_BARE_RATE = re.compile(
    f"(?P<rate>{NUMBER}(?= [/-])|[1-5](?= [1-9][05]))(?: [/-])? (?P<date>{NUMBER}d?(?: [a-z ]+)?)"
)
_ONLY_OFFER = re.compile(f"({NUMBER})(?:%(?: off)?(?: [/-])?| [/-]) ({NUMBER})(?:d|th)? .*month.*")


class _Option(NamedTuple):
    """One way to settle the bill. The net date is the option whose `rate` is None."""

    rate: float | None
    date: Date
    words: str

    @property
    def is_bare(self) -> bool:
        """Whether the rate has no per cent sign, as in "2/10"."""
        return self.rate is not None and "%" not in self.words

    @property
    def is_monthly(self) -> bool:
        """Whether the date counts from a month's end."""
        return "month" in self.words


def read_discounts(words: str) -> Schedule | None:
    """Return the choice that the terms offer, or None if they are not discounts and a net date."""
    if "balance" in words:
        return None
    found, errors = set(), []
    for options in divisions(words, _read_option, {",", "/", "-", "and", "or"}):
        if _is_complete(options):
            try:
                found.add(_schedule(options))
            except ValueError as error:
                errors.append(error)
    if unclear := [error for error in errors if isinstance(error, TwoReadings)]:
        raise unclear[0]
    if len(found) > 1:
        raise NotUnderstood
    if errors and not found:
        raise errors[0]
    return found.pop() if found else None


def refuse_monthly_discount(words: str) -> None:
    """Refuse "2/10 EOM" and "2/10 net 30 EOM", which do not say when the discount's days start."""
    found = _ONLY_OFFER.fullmatch(words)
    # A second pair of numbers, as in "1-15 EOM, 16-31 EOM + 1", would be lost from the examples.
    is_alone = words.count("%") < 2 and len(re.findall("[0-9] [/-] [0-9]", words)) < 2
    if found and float(found[1]) < USUAL_DEPOSIT and is_alone:
        off, days = float(found[1]), float(found[2])
        written = re.search(f"net (?:[/-] )?({NUMBER})", words)
        net = (float(written[1]) if written else days + 20) + 15
        raise TwoReadings(
            ("a discount counted from the invoice", as_discount(off, days, net)),
            (
                "one counted from the month's end, some 15 days later",
                as_discount(off, days + 15, net),
            ),
        )


@lru_cache(maxsize=16384)
def _read_option(words: str) -> _Option | None:
    if "net" in words and "%" in words:  # "2% net 30" names no early date
        return None
    found = _RATE_FIRST.fullmatch(words) or _RATE_LAST.fullmatch(words)
    if not (found := found or _BARE_RATE.fullmatch(words)):
        date = read_date(f"net {words}")
        return _Option(None, date, words) if date else None
    # "2% after 30 days" is a charge for paying late.
    if not re.match(f"(?:on |at )?{NUMBER}", found["date"]) or "net" in words:
        return None
    date = read_date(f"net {found['date']}")
    return _Option(float(found["rate"]), date, words) if date else None


def _is_complete(options: tuple[_Option, ...]) -> bool:
    """Whether these are one net date, first or last, and offers that are clearly discounts."""
    nets = [each for each in options if each.rate is None]
    offers = [each for each in options if each.rate is not None]
    if len(nets) != 1 or not offers or nets[0] not in (options[0], options[-1]):
        return False
    (net,) = nets
    if any(each.is_monthly != net.is_monthly for each in offers):
        return False
    if "net" not in net.words:  # "2/10/30" may be days alone, and "30 days 2% 60 days" a surcharge
        return all("off" in each.words or _RATE_FIRST.fullmatch(each.words) for each in offers)
    return net is options[-1] or all(not each.is_bare or _is_usual(each) for each in offers)


def _is_usual(offer: _Option) -> bool:
    """Whether two numbers after the net date are surely a discount, unlike "net 30, 7-10 days"."""
    return "/" in offer.words and (offer.rate or 0) <= min(USUAL_DISCOUNT, offer.date.days)


def _schedule(options: tuple[_Option, ...]) -> Schedule:
    net = next(each for each in options if each.rate is None)
    offers = [_from_start_of(net, each) for each in options if each is not net]
    offers.sort(key=lambda each: each.date.days)
    # An offer that is repeated, as in "2/10 net 30 (2% in 10 days)", counts once.
    pairs = list(dict.fromkeys((each.rate or 0, each.date) for each in offers))
    if (most := max(rate for rate, _ in pairs)) >= 100:
        raise ValueError(f"give a discount of {most:g}%, and a discount must be under 100%")
    if pairs[-1][1].days > net.date.days or any(
        later.days <= date.days or less >= rate for (rate, date), (less, later) in pairwise(pairs)
    ):
        raise ValueError(
            "are out of order: a discount that lasts longer must be smaller, and none may outlast "
            'the net date, as in "3/10, 1/20, net 45"'
        )
    doubt = ""
    for offer in offers:
        if "off" in offer.words:
            continue
        if net is options[0] and offer.date.days == net.date.days:
            raise ValueError(
                "may name a charge for paying late, which you can leave out. A discount is written "
                f'"{as_discount(offer.rate or 0, offer.date.days, net.date.days)}"'
            )
        if unclear := _other_reading(offer, net):
            # Its examples count from the invoice, so they would misstate any other start.
            if offer.date.event is not Event.INVOICE or offer.is_monthly:
                raise NotUnderstood
            if most > USUAL_DEPOSIT or "net" not in net.words:
                raise unclear
            doubt = unclear.taken_as("a discount")
    payments = [Payment(1.0, date, rate / 100) for rate, date in [*pairs, (0, net.date)]]
    return Schedule(tuple(payments), is_choice=True, doubt=doubt)


def _from_start_of(net: _Option, offer: _Option) -> _Option:
    """Count an offer's days from the net date's event, as in "2/10 net 30 after delivery"."""
    if offer.date.event is net.date.event:
        return offer
    if re.search(f"{EVENT}|month", offer.words) or not re.search(PERIOD, net.words):
        raise NotUnderstood
    return offer._replace(date=after(net.date.event, offer.date.days))


def _other_reading(offer: _Option, last: _Option) -> TwoReadings | None:
    """Return both readings of an offer that may be no discount. One of up to 10% is surely one."""
    rate, days, net = offer.rate or 0, offer.date.days, last.date.days
    has_shape = "net" in last.words  # "10% 30 days, 60 days" may be two shares of the bill
    if "% /" in offer.words or rate <= (USUAL_DISCOUNT if has_shape else SMALL_DISCOUNT):
        return None
    # A share is seldom due within the month, so "12% 10 days, net 30" is still a discount.
    is_late, is_large, says_days = days >= 30, rate >= USUAL_DEPOSIT, "d" in offer.words
    if not offer.is_bare:
        may_be_share = is_large or not has_shape or (says_days and is_late)
        return share_or_discount(rate, days, net) if may_be_share else None
    if rate + days == 100:
        other = ("shares of the bill", f"{rate:g}% with order, {days:g}% net {net:g}")
    elif rate + APART <= days:
        other = ("equal instalments", spelt_out([rate, days, net]))
    elif not says_days and 0 < days < SMALL_DISCOUNT:
        other = ("the days before the discount", as_discount(days, rate, net))
    else:
        return share_or_discount(rate, days, net) if is_large and is_late else None
    return TwoReadings(other, ("a discount", as_discount(rate, days, net)))
