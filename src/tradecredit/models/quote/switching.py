"""Find the discount rate, nearest the given one, at which another quote becomes the cheapest.

Two quotes' costs can cross twice, so a root finder could miss the nearest crossing, and a grid
could step over it. Instead each interval of rates is halved until it is shown to hold none.

The proof uses a bound K on the second derivative of C in r, for any fixed order and option. The
best cost is the least of such curves, so over an interval of width w it dips at most K w^2/8 below
its chord, and rises above it by at most K w^2/4 plus twice what it does at the midpoint.
"""

from typing import NamedTuple

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios
from tradecredit.models.quote._prices import Schedules
from tradecredit.models.quote.cost import allowed, annual_cost, best_quantity

TIE = 1e-12
"""Relative gap within which two costs are equal but for rounding."""
_LOWEST = 1e-12
"""Stands for a rate of 0, at which a quote with no holding cost has no best order."""
_FINEST = 1e-4
"""A rival that wins only over a range of rates narrower than this may be missed."""
_SLIGHT = 1e-5
"""The share of the cost that a rival must save to be found, if it pays on the winner's dates.

Such quotes can differ only in how packs round the order, and then change places at every step."""
_DECIMALS = 8
_PAIRS = 4096
"""Rivals searched at once, which bounds the memory."""


class _Probe(NamedTuple):
    """Some pairs of a winner and a rival, each at a rate, with each quote's bound K there."""

    rate: Array
    winner: Array
    rival: Array
    winner_bend: Array
    rival_bend: Array
    ratio: Array
    """The ratio of the two cash prices. It is constant if both quotes pay on the same dates."""

    @property
    def lead(self) -> Array:
        """By how much the winner is ahead. It is negative once the rival is truly cheaper."""
        return self.rival - self.winner * (1 - TIE)

    def take(self, rows: Array) -> "_Probe":
        return _Probe(*(each[rows] for each in self))

    def joined(self, other: "_Probe") -> "_Probe":
        return _Probe(*map(np.concatenate, zip(self, other, strict=True)))


def cheapest(cost: Array, item: Array, items: int) -> Array:
    """Return the position of each item's cheapest quote: the first of a tie, or -1 for none."""
    least, first = np.full(items, np.inf), np.full(items, len(cost))
    np.minimum.at(least, item, cost)
    tied = np.flatnonzero(cost * (1 - TIE) <= least[item])
    np.minimum.at(first, item[tied], tied)
    return np.where(first < len(cost), first, -1)


def switches(quotes: Scenarios, item: Array, items: int) -> tuple[Array, Array]:
    """Return each item's switching rate from 0 to 1, or NaN, and the quote that then wins, or -1.

    `item` numbers each quote's item. The quotes are valid, and an item's share one discount rate.
    """
    if not len(quotes):
        return np.full(items, np.nan), np.full(items, -1)
    with np.errstate(all="ignore"):
        search = _Search(quotes, item, items)
        rivals = search.contenders()
        for start in range(0, len(rivals), _PAIRS):
            search.examine(rivals[start : start + _PAIRS])
    return search.rate.round(_DECIMALS), search.successor


class _Search:
    """The nearest crossing found so far for each item. Nothing farther need be examined."""

    def __init__(self, quotes: Scenarios, item: Array, items: int) -> None:
        self._schedules = Schedules(quotes.payment_terms)
        least, most = allowed(quotes)
        x = quotes.adding(schedule=self._schedules.codes, least=least, most=most)
        self._x = x.adding(reach=self._schedules.reach(x))
        del self._x.payment_terms, self._x.min_order, self._x.max_order
        self._item, self._start = item, np.clip(x.discount_rate, _LOWEST, 1)
        cost, *_ = self._best(np.arange(len(x)), self._start)
        self._winner = cheapest(cost, item, items)[item]
        self._distance = np.full(items, np.inf)
        self.rate, self.successor = np.full(items, np.nan), np.full(items, -1)

    def contenders(self) -> Array:
        """Return the quotes that have some advantage over their item's winner."""
        x, best = self._x, self._x.take(self._winner)
        beaten = (x.schedule == best.schedule) & (x.reach == best.reach) & (x.most <= best.most)
        beaten &= np.nan_to_num(x.transit_time) == np.nan_to_num(best.transit_time)
        beaten &= (x.pack_size == best.pack_size) | np.isnan(best.pack_size)
        for name in ("unit_cost", "order_cost", "holding_cost", "least"):
            beaten &= getattr(x, name) >= getattr(best, name)
        return np.flatnonzero(~beaten)

    def examine(self, rivals: Array) -> None:
        """Search outwards from the given rate, on both sides of it."""
        near = self._probe(rivals, self._start[rivals])
        near, rivals = near.joined(near), np.tile(rivals, 2)
        far = self._probe(rivals, np.repeat([_LOWEST, 1], len(rivals) // 2))
        while len(rivals):
            rivals, near, far = self._halve(rivals, near, far)

    def _halve(self, rivals: Array, near: _Probe, far: _Probe) -> tuple[Array, _Probe, _Probe]:
        """Return the halves of those intervals that may hold a nearer crossing."""
        crossed, width = far.lead < 0, np.abs(far.rate - near.rate)
        self._record(rivals[crossed], far.take(crossed))
        live = np.abs(near.rate - self._start[rivals]) < self._distance[self._item[rivals]]
        live &= width > np.where(crossed, 0.1 ** (_DECIMALS + 1), _FINEST)
        rivals, near, far, width = rivals[live], near.take(live), far.take(live), width[live]

        middle = self._probe(rivals, (near.rate + far.rate) / 2)
        points = near, middle, far
        bulge = middle.winner - (near.winner + far.winner) / 2
        bend = 2 * np.max([each.winner_bend for each in points], axis=0)
        bend += np.max([each.rival_bend for each in points], axis=0)
        in_step = np.ptp([each.ratio for each in points], axis=0) <= TIE
        margin = np.minimum(near.lead, far.lead) + in_step * _SLIGHT * middle.winner
        unsure = margin < 2 * bulge + bend * width**2 / 8
        tied = np.all([np.abs(p.rival - p.winner) <= TIE * p.winner for p in points], axis=0)
        live = (unsure & ~tied) | (middle.lead < 0) | (far.lead < 0)
        near, middle, far = (each.take(live) for each in points)
        return np.tile(rivals[live], 2), near.joined(middle), middle.joined(far)

    def _record(self, rivals: Array, at: _Probe) -> None:
        """Note rates at which a rival wins. Of those that win at one rate, the cheapest counts."""
        item, distance = self._item[rivals], np.abs(at.rate - self._start[rivals])
        np.minimum.at(self._distance, item, distance)
        nearest = np.flatnonzero(distance == self._distance[item])
        nearest = nearest[np.lexsort((rivals[nearest], at.rival[nearest]))]
        nearest = nearest[np.unique(item[nearest], return_index=True)[1]]
        self.rate[item[nearest]], self.successor[item[nearest]] = at.rate[nearest], rivals[nearest]

    def _probe(self, rivals: Array, rate: Array) -> _Probe:
        winner, winner_bend, winner_price = self._best(self._winner[rivals], rate)
        rival, rival_bend, rival_price = self._best(rivals, rate)
        return _Probe(rate, winner, rival, winner_bend, rival_bend, rival_price / winner_price)

    def _best(self, rows: Array, rate: Array) -> tuple[Array, Array, Array]:
        """Return some quotes' least costs at these rates, the bound K, and their cash prices.

        With every payment within t years of delivery, C'' <= C (t + T/2)^2. That is doubled,
        since C and T are known only at the rates probed.
        """
        x = self._x.take(rows).adding(discount_rate=rate)
        price = x.unit_cost * self._schedules.worth(x)[0]
        quantity = best_quantity(x, price, x.least, x.most)
        cost = annual_cost(x, price, quantity)
        return cost, 2 * cost * (x.reach + quantity / x.demand / 2) ** 2, price
