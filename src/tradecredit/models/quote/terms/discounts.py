"""Read discounts for early payment: "2/10 net 30", "net 45, 2% 15 days", "10 days 3%, 60 net"."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tradecredit.models.quote.schedule import Date, Event, Payment, Schedule
from tradecredit.models.quote.terms.clauses import divisions
from tradecredit.models.quote.terms.dates import EVENT, PERIOD, after, read_date
from tradecredit.models.quote.terms.instalments import may_be_instalments, spelt_out
from tradecredit.models.quote.terms.refusals import NotUnderstood, TwoReadings
from tradecredit.models.quote.terms.words import NUMBER

USUAL_DEPOSIT = 20
"""A percentage of this or more may be a share of the bill as well as a discount."""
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
            ("a discount counted from the invoice", _as_discount(off, days, net)),
            (
                "one counted from the month's end, some 15 days later",
                _as_discount(off, days + 15, net),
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
    return "/" in offer.words and (offer.rate or 0) <= SMALL_DISCOUNT <= offer.date.days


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
    for offer in offers:
        if "off" in offer.words:
            continue
        if net is options[0] and offer.date.days == net.date.days:
            raise ValueError(
                "may name a charge for paying late, which you can leave out. A discount is written "
                f'"{_as_discount(offer.rate or 0, offer.date.days, net.date.days)}"'
            )
        _refuse_if_not_surely_a_discount(offer, net)
    payments = [Payment(1.0, date, rate / 100) for rate, date in [*pairs, (0, net.date)]]
    return Schedule(tuple(payments), is_choice=True)


def _from_start_of(net: _Option, offer: _Option) -> _Option:
    """Count an offer's days from the net date's event, as in "2/10 net 30 after delivery"."""
    if offer.date.event is net.date.event:
        return offer
    if re.search(f"{EVENT}|month", offer.words) or not re.search(PERIOD, net.words):
        raise NotUnderstood
    return offer._replace(date=after(net.date.event, offer.date.days))


def _refuse_if_not_surely_a_discount(offer: _Option, last: _Option) -> None:
    rate, days, net = offer.rate or 0, offer.date.days, last.date.days
    # "10% 10 days, net 30" and "10% 30, net 45" have a discount's usual form.
    # "10% 30 days, 60 days" has not.
    has_form = "net" in last.words and (days < 30 or "d" not in offer.words)
    is_usual = rate <= SMALL_DISCOUNT or offer.is_bare or has_form
    discount = ("a discount", _as_discount(rate, days, net))
    if offer.is_bare and rate + days == 100:
        shares = f"{rate:g}% with order, {days:g}% net {net:g}"
        other = ("shares of the bill", shares)
    elif offer.is_bare and may_be_instalments(rate, days):
        other = ("equal instalments", spelt_out([rate, days, net]))
    elif rate >= USUAL_DEPOSIT or not is_usual:
        other = ("a share of the bill", f"{rate:g}% net {days:g}, balance net {net:g}")
    elif offer.is_bare and "d" not in offer.words and 0 < days < SMALL_DISCOUNT < rate:
        other = ("the days before the discount", _as_discount(days, rate, net))
    else:
        return
    if offer.is_monthly or offer.date.event is not Event.INVOICE:
        raise NotUnderstood  # the examples above would lose the day from which these count
    raise TwoReadings(other, discount)


def _as_discount(rate: float, days: float, net: float) -> str:
    return f"{rate:g}% off {days:g} days, net {net:g}"
