"""The profit of `AdvanceCashCredit` against the cycle, at the best price, and bounds on it.

The bounds rest on one fact: a later sale never brings in more or costs less than an earlier one.
"""

from typing import NamedTuple

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios
from tradecredit.models.advance_cash_credit import _flows as cash


class Point(NamedTuple):
    """A cycle at its best price.

    `slope` is that of the profit, times the cycle squared. `revenue` and `cost` are R and K. The
    rest describe the cycle's last sale: the shape f of demand, the `worth` v of a dollar of its
    price, the `outlay` k on a unit, and the derivatives of v and k.
    """

    cycle: Array
    price: Array
    profit: Array
    slope: Array
    revenue: Array
    cost: Array
    demand: Array
    worth: Array
    outlay: Array
    worth_trend: Array
    outlay_trend: Array


class Curve:
    """Profit against the cycle, for a block of scenarios. `rows` picks from the block."""

    def __init__(self, x: Scenarios) -> None:
        self.x, self.ordering, self.starts = x, cash.ordering(x), cash.starts(x)
        self.revenue, self.cost = map(cash.total, cash.flows(x))
        whole = cash.pieces(x, x.credit_period)
        before = np.zeros((2, 3, len(x)))
        before[:, 1:] = np.cumsum([self.revenue.times(whole), self.cost.times(whole)], 1)[:, :2]
        # Where sales after M exactly pay for themselves, rounding must not pass for a margin.
        if x.held("price") is not None:
            free = (x.holding_cost == 0) & (x.charge_rate == 0) & (x.discount_rate == 0)
            even = free & (x.price == x.unit_cost)
            self.revenue.decay[2, even] = self.cost.level[2, even] = 0
        coefficients = (self.revenue.decay, self.revenue.accrual, self.cost.level)
        self._table = np.reshape([self.starts, *before, *coefficients, self.cost.accrual], (7, -1))

    def sell(self, rows: Array, revenue: Array, cost: Array) -> tuple[Array, Array]:
        """Return the best price for this revenue and cost, and the factor that scales demand."""
        x, eta = self.x, self.x.elasticity[rows]
        if x.held("price") is None:
            price = np.maximum(eta / (eta - 1) * cost / revenue, x.unit_cost[rows])
        else:
            price = np.broadcast_to(x.price[rows], cost.shape)
        return price, x.demand_scale[rows] * price**-eta

    def margin(self, rows: Array, revenue: Array, cost: Array) -> Array:
        """Return what this revenue and cost leave at the best price, before the ordering cost."""
        price, scale = self.sell(rows, revenue, cost)
        return scale * (price * revenue - cost)

    def at(self, rows: Array, cycle: Array) -> Point:
        """Return the curve at these cycles, which broadcast against the rows."""
        x = self.x
        b, c, r = x.demand_growth[rows], x.demand_decline[rows], x.discount_rate[rows]
        piece = (cycle >= self.starts[1, rows]).astype(int) + (cycle >= self.starts[2, rows])
        start, revenue, cost, decay, lapse, level, accrual = self._table.take(
            piece * len(x) + rows, axis=1
        )
        part, annuity = cash.integrals(b, c, r, start, cycle - start)
        revenue += decay * part.decay + lapse * part.accrual
        cost += level * part.level + accrual * part.accrual
        price, scale = self.sell(rows, revenue, cost)
        gain = scale * (price * revenue - cost) - self.ordering[rows]

        fading = np.exp(r * (start - cycle))
        worth, outlay = decay * fading + lapse * annuity, level + accrual * annuity
        trends = (lapse - r * decay) * fading, accrual * fading
        demand = 1 + cycle * (b - c * cycle)
        # At the best price a small change of price changes nothing, so the slope may ignore it.
        slope = cycle * scale * demand * (price * worth - outlay) - gain
        return Point(
            cycle, price, gain / cycle, slope, revenue, cost, demand, worth, outlay, *trends
        )

    def mean_demand(self, rows: Array, cycle: Array) -> Array:
        """Return the average of 1 + b t - c t^2 over the cycle."""
        return 1 + cycle * (
            self.x.demand_growth[rows] / 2 - self.x.demand_decline[rows] * cycle / 3
        )

    def ceiling(self, rows: Array, margin: Array, low: Array, high: Array) -> Array:
        """Return the most that a margin times the mean demand can be, over a range of cycles."""
        crest = 0.75 * self.x.demand_growth[rows] / self.x.demand_decline[rows]
        cycles = np.array([low, high, np.fmin(np.fmax(crest, low), high)])
        return (margin * self.mean_demand(rows, cycles)).max(0)

    def highest(self, rows: Array, left: Point, right: Point) -> Array:
        """Return a profit that no cycle between two points exceeds.

        It supposes that every further unit is as good as the last one at `left`. The margin is
        then convex in the number of units, and so lies below its chord.
        """
        length = right.cycle - left.cycle
        mean = (left.demand + right.demand) / 2 + self.x.demand_decline[rows] * length**2 / 6
        units, gain = mean * length, left.profit * left.cycle
        margin = self.margin(
            rows, left.revenue + units * left.worth, left.cost + units * left.outlay
        )
        rise = margin - self.ordering[rows] - gain
        least, most = self._demand_range(rows, left, right)
        steepest = rise * np.where(rise > 0, most, least) / mean
        return np.maximum(left.profit, (gain + steepest) / right.cycle)

    def turns_once(self, rows: Array, left: Point, right: Point) -> Array:
        """Return where `slope` is sure not to rise between two points, so that no peak can hide.

        Its derivative has the sign of f' (S v - k) + f (S v' - k') + eta f^2 (k - v K/R)^2 / K,
        with the last term only if the price moves. Each factor is taken at its worst: S, k, K,
        K/R and both trends times exp(r t) never fall, and v and f' never rise.
        """
        x = self.x
        b, c, r = x.demand_growth[rows], x.demand_decline[rows], x.discount_rate[rows]
        least, most = self._demand_range(rows, left, right)
        first, last = b - 2 * c * left.cycle, b - 2 * c * right.cycle
        thin, wide = left.price * right.worth - right.outlay, right.price * left.worth - left.outlay
        growth = np.maximum(
            np.maximum(first * thin, first * wide), np.maximum(last * thin, last * wide)
        )
        dearer = left.outlay_trend * np.exp(r * (left.cycle - right.cycle))
        ageing = least * (left.price * right.worth_trend - dearer)
        excess = right.outlay - right.worth * left.cost / left.revenue
        repricing = x.elasticity[rows] * (most * excess) ** 2 / left.cost
        return growth + ageing + repricing * (right.price > left.price) <= 0

    def _demand_range(self, rows: Array, left: Point, right: Point) -> tuple[Array, Array]:
        """Return limits on 1 + b t - c t^2, which bulges above its chord by at most this much."""
        bulge = self.x.demand_decline[rows] * (right.cycle - left.cycle) ** 2 / 4
        return np.minimum(left.demand, right.demand), np.maximum(left.demand, right.demand) + bulge
