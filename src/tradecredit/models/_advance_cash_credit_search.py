"""The best price and cycle of `AdvanceCashCredit`.

The best price for a cycle has a closed form, which leaves a curve in the cycle alone. It can have
several peaks. A later sale never brings in more or costs less than an earlier one, so the margin
on the average unit never rises with the cycle. That bounds the curve on both sides, and every
peak between the bounds is found from the sign of the slope and refined.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize.elementwise import find_root

from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios
from tradecredit.models import _advance_cash_credit_flows as cash

FOREVER = 1e15
"""Years. A profit that is still rising here is reported as having no optimum."""
_STEPS = 2 ** (np.arange(1, 13) / 4)[:, None]
"""One pass of the scan, as multiples of the cycle at which the last one ended."""
_NOISE = 1e-12


class Point(NamedTuple):
    """A cycle at its best price. `slope` is that of the profit, times the cycle squared."""

    price: Array
    profit: Array
    slope: Array
    revenue: Array
    cost: Array


class Curve:
    """Profit against the cycle, for a block of scenarios. `rows` picks from the block."""

    def __init__(self, x: Scenarios) -> None:
        self.x, self.ordering, self.starts = x, cash.ordering(x), cash.starts(x)
        self.revenue, self.cost = map(cash.total, cash.flows(x))
        whole = cash.pieces(x, x.credit_period)
        before = np.zeros((2, 3, len(x)))
        before[:, 1:] = np.cumsum([self.revenue.times(whole), self.cost.times(whole)], 1)[:, :2]
        coefficients = (self.revenue.decay, self.revenue.accrual, self.cost.level)
        self._table = np.reshape([self.starts, *before, *coefficients, self.cost.accrual], (7, -1))

    def sell(self, rows: Array, revenue: Array, cost: Array) -> tuple[Array, Array]:
        """Return the best price for this revenue and cost, and the factor that scales demand."""
        x, eta = self.x, self.x.elasticity[rows]
        if x.held("price") is None:
            price = np.maximum(eta / (eta - 1) * cost / revenue, x.unit_cost[rows])
        else:
            price = x.price[rows]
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

        # At the best price a small change of price changes nothing, so the slope may ignore it.
        last = price * (decay * np.exp(r * (start - cycle)) + lapse * annuity)
        last -= level + accrual * annuity
        slope = cycle * scale * (1 + cycle * (b - c * cycle)) * last - gain
        return Point(price, gain / cycle, slope, revenue, cost)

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


def best_cycle(curve: Curve) -> tuple[Array, Array]:
    """Return the best cycle, which is `FOREVER` if no shorter one is better, and its profit."""
    every = np.arange(len(curve.x))
    end = np.minimum(cash.last_sale(curve.x), FOREVER)
    last = curve.at(every, end)
    low, known = _shortest(curve, end)
    known = np.maximum(known, last.profit)
    sound = (low > 0) & np.isfinite(known)
    rows, left, right = _brackets(curve, every[sound], low[sound], known[sound], end, last.revenue)

    def slope(cycle: Array, rows: Array) -> Array:
        return curve.at(rows.astype(int), cycle).slope

    # A search fails only if the curve falls from the start, or is level to within rounding.
    roots = find_root(slope, (left, right), args=(rows,), tolerances={"xrtol": 1e-12}).x
    peaks = np.where(np.isfinite(roots), roots, right)
    heights = curve.at(rows, peaks).profit

    # Far out, rounding makes false peaks on a curve that only creeps up to its limit.
    profit = last.profit + np.where(end == FOREVER, _NOISE * np.abs(last.profit), 0)
    np.maximum.at(profit, rows, heights)
    cycle = np.where(sound & np.isfinite(profit), end, np.nan)
    highest = heights == profit[rows]
    cycle[rows[highest]] = peaks[highest]
    return cycle, profit


def _shortest(curve: Curve, end: Array) -> tuple[Array, Array]:
    """Return a cycle below which none beats a first guess, and the profit of that guess."""
    every = np.arange(len(end))
    revenue, cost = curve.revenue.decay[0], curve.cost.level[0]
    price, scale = curve.sell(every, revenue, cost)
    carrying = price * curve.x.discount_rate * revenue + curve.cost.accrual[2]
    guess = np.fmin(np.sqrt(2 * curve.ordering / (scale * carrying)), np.minimum(end, 1))
    profit = curve.at(every, guess).profit
    most = curve.ceiling(every, curve.margin(every, revenue, cost), 0 * guess, guess)
    return curve.ordering / (most - profit + _NOISE * np.abs(most)), profit


def _brackets(
    curve: Curve, rows: Array, low: Array, best: Array, end: Array, most_revenue: Array
) -> tuple[Array, Array, Array]:
    """Scan until no longer cycle can win; return the row and the ends of each step with a peak."""
    reached, rising = low / _STEPS[0], np.ones(len(rows), bool)
    found = [(rows[:0], low[:0], low[:0])]
    while len(rows):
        stop, ordering = end[rows], curve.ordering[rows]
        cycles = np.minimum(reached * _STEPS, stop)
        scan = curve.at(rows, cycles)
        signs, edges = np.vstack([rising, scan.slope > 0]), np.vstack([reached, cycles])
        step, column = np.nonzero(signs[:-1] & ~signs[1:])
        found.append((rows[column], edges[step, column], edges[step + 1, column]))
        best, reached = np.maximum(best, scan.profit.max(0)), cycles[-1]

        # No longer cycle has a better margin a unit, nor more revenue than the longest of all.
        margin = (scan.profit[-1] + ordering / reached) / curve.mean_demand(rows, reached)
        by_margin = curve.ceiling(rows, margin, reached, stop) - ordering / stop
        gain = curve.margin(rows, most_revenue[rows], scan.cost[-1]) - ordering
        bound = np.minimum(by_margin, np.maximum(gain / reached, gain / stop))
        on = (reached < stop) & (bound >= best - _NOISE * np.abs(best))
        rows, reached, best, rising = rows[on], reached[on], best[on], signs[-1, on]
    rows, left, right = map(np.concatenate, zip(*found, strict=True))
    return rows, left, right
