"""Read equal instalments: "30/60/90", "30-60-90 days", "30/60 days end of month"."""

import re
from itertools import pairwise

from tradecredit.models.quote.schedule import Payment, Schedule
from tradecredit.models.quote.terms.dates import read_date
from tradecredit.models.quote.terms.refusals import TwoReadings
from tradecredit.models.quote.terms.words import NUMBER

USUAL_DISCOUNT = 10
"""Up to this many per cent, terms with a discount's shape are one. Shares of a bill are larger."""
_WEEK = 7
APART = 5
"""Days. Numbers that are closer, as in "1/2/3", are more likely a date or a code."""

# Two numbers with a dash between them are a range, which is no date.
_LIST = re.compile(
    f"(?:net (?:[,/-] )?)?(?P<days>{NUMBER}(?:(?: / {NUMBER})+|(?: - {NUMBER}){{2,}}))"
    "(?P<unit>d?)(?P<start>(?: [a-z,]+)*)"
)


def read_instalments(words: str) -> Schedule | None:
    """Return the instalments, or None if the terms are not a list of days."""
    found = _LIST.fullmatch(words)
    if not found:
        return None
    written, start = re.findall(NUMBER, found["days"]), found["start"].replace(" net", "")
    dates = [date for each in written if (date := read_date(f"{each}d{start}"))]
    if len(dates) < len(written) or "before" in start:
        return None
    days = list(map(float, written))
    if other := _other_reading(days, "net" in words, bool(found["unit"])):
        if start:
            return None  # the examples would lose the day from which these count
        raise TwoReadings(other, ("equal instalments", spelt_out(days)))
    if any(later < earlier + APART for earlier, later in pairwise(days)):
        raise ValueError(
            f'are not days in rising order and at least {APART} apart, as in "30/60/90"'
        )
    return Schedule(tuple(Payment(1 / len(dates), date) for date in dates))


def _other_reading(days: list[float], says_net: bool, says_days: bool) -> tuple[str, str] | None:
    """Return what else the numbers may be, with terms that mean only that."""
    first, second, last = days[0], days[1], days[-1]
    if says_net:
        return "a choice of periods", f"net {max(days):g}"
    if sum(days) == 100 and not says_days:
        dates = ["with order", *["before shipment"] * (len(days) - 2), "on delivery"]
        shares = (f"{share:g}% {date}" for share, date in zip(days, dates, strict=True))
        return "shares of the bill", ", ".join(shares)
    small = 0 < first <= USUAL_DISCOUNT
    if (small and len(days) <= 3 and not _is_weekly(days)) or (len(days) == 2 and 0 < first < 30):
        due = last if len(days) == 3 else max(30, 2 * second)
        return "a discount", f"{first:g}% off {second:g} days, net {due:g}"
    return None


def _is_weekly(days: list[float]) -> bool:
    """Whether these are three equal steps of a week or more, as 7, 14 and 21 are."""
    return days[0] >= _WEEK and days == [days[0], 2 * days[0], 3 * days[0]]


def spelt_out(days: list[float]) -> str:
    """Return terms that can only mean equal instalments on these days."""
    share = round(100 / len(days), 2)
    return "".join(f"{share:g}% net {day:g}, " for day in days[:-1]) + f"balance net {days[-1]:g}"
