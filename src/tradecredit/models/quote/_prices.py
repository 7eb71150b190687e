"""Value the payments of many quotes on the day of delivery."""

from collections.abc import Callable

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios
from tradecredit.models.quote.schedule import Event, Schedule
from tradecredit.models.quote.terms import read_terms


class Schedules:
    """The distinct terms among some quotes, each read once, with their payments end to end.

    `codes` gives each quote's position among them, which the methods expect as `x.schedule`.
    Terms that cannot be read are valued as cash on delivery, and `errors` says why.
    """

    def __init__(self, texts: Array) -> None:
        listed = texts.tolist()
        position = {text: code for code, text in enumerate(dict.fromkeys(listed))}
        self.codes = np.fromiter(map(position.__getitem__, listed), int, len(listed))
        self.errors: dict[int, str] = {}
        self.each = [self._read(code, text) for text, code in position.items()]

        payments = [payment for schedule in self.each for payment in schedule.payments]
        self._count = np.array([len(schedule.payments) for schedule in self.each], int)
        self._first = np.cumsum(self._count) - self._count
        self._is_choice = self.where(lambda schedule: schedule.is_choice)
        self._amount = np.array([each.share * (1 - each.discount) for each in payments])
        self._years = np.array([each.date.days / 365 for each in payments])
        self._ordering = np.array([each.date.event is Event.ORDER for each in payments], bool)
        self._shipping = np.array(
            [each.date.event in (Event.SHIPPING, Event.INVOICE) for each in payments], bool
        )

    def _read(self, code: int, text: str) -> Schedule:
        try:
            return read_terms(str(text))
        except ValueError as error:
            self.errors[code] = str(error)
            return read_terms("COD")

    def where(self, test: Callable[[Schedule], bool]) -> Array:
        """Return which of the distinct terms pass a test."""
        return np.array([test(each) for each in self.each], bool)

    def worth(self, x: Scenarios) -> tuple[Array, Array]:
        """Return what a bill of 1 is worth at delivery, and the option that makes it least."""
        count, is_choice = self._count[x.schedule], self._is_choice[x.schedule]
        worth, option = np.where(is_choice, np.inf, 0), np.zeros(len(x), int)
        for k in range(count.max(initial=0)):
            rows = np.flatnonzero(count > k)
            payment = self._first[x.schedule[rows]] + k
            value = self._amount[payment] * np.exp(
                -x.discount_rate[rows]
                * self._time(payment, x.lead_time[rows], x.transit_time[rows])
            )
            so_far, choosing = worth[rows], is_choice[rows]
            option[rows[choosing & (value < so_far)]] = k
            worth[rows] = np.where(choosing, np.minimum(so_far, value), so_far + value)
        return worth, option

    def reach(self, x: Scenarios) -> Array:
        """Return a bound on the years between a delivery and any payment for it."""
        days = np.maximum.reduceat(np.abs(self._years), self._first)[x.schedule]
        prepaid = np.logical_or.reduceat(self._ordering, self._first)[x.schedule]
        return days + np.nan_to_num(np.where(prepaid, x.lead_time, x.transit_time))

    def _time(self, payment: Array, lead_time: Array, transit_time: Array) -> Array:
        shipped = np.where(self._shipping[payment] & (transit_time > 0), transit_time, 0)
        return self._years[payment] - np.where(self._ordering[payment], lead_time, shipped)

    def readings(self, x: Scenarios, option: Array) -> Array:
        """Return, for each quote, its terms and the option to take in words."""
        # Each option has two wordings, with a transit time and without. Each is written once.
        cases = 2 * (self._first[x.schedule] + option) + (x.transit_time > 0)
        owner = np.repeat(np.arange(len(self.each)), self._count)
        words = np.empty(2 * len(owner), object)
        for case in np.flatnonzero(np.bincount(cases)).tolist():
            code = owner[case // 2]
            words[case] = self.each[code].reading(case // 2 - self._first[code], bool(case % 2))
        return words[cases]
