"""The best cycle of `AdvanceCashCredit`, by branch and bound.

The best price for a cycle has a closed form, which leaves a curve in the cycle alone. It can have
several peaks, as close together as you like. A scan covers every cycle that could win. Each of its
steps is cut finer until it is too low to matter or can hold only one peak, which then shows in the
sign of the slope and is refined.
"""

from typing import NamedTuple

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.models.advance_cash_credit import _flows as cash
from tradecredit.models.advance_cash_credit._curve import Curve, Point

FOREVER = 1e15
"""Years. A profit that is still rising here is reported as having no optimum."""
_PASS = 2 ** (np.arange(9) / 2)[:, None]
"""One pass of the scan, as multiples of the cycle at which the last one ended."""
_CUTS = np.linspace(0, 1, 5)[:, None]
_DEPTH = 10
"""Cuts after which a step is so short that its bound is exact to within `_NOISE`."""
_CROWD = 128
"""With more steps than this in doubt the curve is all but level, and they are cut no further."""
_NOISE = 1e-12


class Steps(NamedTuple):
    """Ranges of the cycle, each in one row of the block.

    `turns` is whether the slope goes from positive to negative. `doubt` is the most that a hidden
    peak could earn, and minus infinity if there can be none.
    """

    rows: Array
    left: Array
    right: Array
    turns: Array
    doubt: Array

    def where(self, keep: Array) -> "Steps":
        """Return some of the steps."""
        return Steps(*(each[keep] for each in self))


def best_cycle(curve: Curve) -> tuple[Array, Array]:
    """Return the best cycle, which is `FOREVER` if no shorter one is better, and its profit."""
    from scipy.optimize.elementwise import find_root

    every = np.arange(len(curve.x))
    end = np.minimum(cash.last_sale(curve.x), FOREVER)
    last = curve.at(every, end)
    low, known = _shortest(curve, end)
    known = np.maximum(known, last.profit)
    sound = (low > 0) & np.isfinite(known)
    steps = _scan(curve, every[sound], low[sound], known, end, last.revenue)
    rows, left, right, *_ = _refine(curve, steps, known)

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


def _scan(
    curve: Curve, rows: Array, low: Array, best: Array, end: Array, most_revenue: Array
) -> Steps:
    """Step from just below `low` until no longer cycle can win, raising `best` on the way."""
    reached = low / _PASS[1]
    found: list[Steps] = []
    while len(rows) or not found:
        stop, ordering = end[rows], curve.ordering[rows]
        scan = curve.at(rows, np.minimum(reached * _PASS, stop))
        if not found:
            scan.slope[0] = 1  # so that a curve level to within rounding still has a peak
        found.append(_steps(curve, rows, scan, best))
        reached = scan.cycle[-1]

        # No longer cycle has a better margin a unit, nor more revenue than the longest of all.
        margin = (scan.profit[-1] + ordering / reached) / curve.mean_demand(rows, reached)
        by_margin = curve.ceiling(rows, margin, reached, stop) - ordering / stop
        gain = curve.margin(rows, most_revenue[rows], scan.cost[-1]) - ordering
        bound = np.minimum(by_margin, np.maximum(gain / reached, gain / stop))
        on = (reached < stop) & _rivals(bound, best[rows])
        rows, reached = rows[on], reached[on]
    return _joined(found)


def _refine(curve: Curve, steps: Steps, best: Array) -> Steps:
    """Cut up each step that could hide the optimum; return the steps that hold a peak."""
    found = []
    for _ in range(_DEPTH):
        cut = _rivals(steps.doubt, best[steps.rows])
        cut &= np.bincount(steps.rows, cut)[steps.rows] <= _CROWD
        if not cut.any():
            break
        found.append(steps.where(steps.turns & ~cut))
        rows, left, right, turns, _ = steps.where(cut)
        scan = curve.at(rows, left * (1 - _CUTS) + right * _CUTS)
        scan.slope[0, turns], scan.slope[-1, turns] = 1, -1  # rounding must not lose a turn
        steps = _steps(curve, rows, scan, best)
    return _joined([*found, steps.where(steps.turns)])


def _steps(curve: Curve, rows: Array, scan: Point, best: Array) -> Steps:
    """Raise `best` to a scan's profits; return its steps that show a peak or could hide one."""
    np.fmax.at(best, rows, scan.profit.max(0))
    left, right = Point(*(each[:-1] for each in scan)), Point(*(each[1:] for each in scan))
    turns = (left.slope > 0) & ~(right.slope > 0)
    plain = curve.turns_once(rows, left, right) | (left.cycle == right.cycle)
    doubt = np.where(plain, -np.inf, curve.highest(rows, left, right))
    every = Steps(np.broadcast_to(rows, turns.shape), left.cycle, right.cycle, turns, doubt)
    return every.where(turns | _rivals(doubt, best[rows]))


def _rivals(bound: Array, best: Array) -> Array:
    return bound >= best - _NOISE * np.abs(best)


def _joined(parts: list[Steps]) -> Steps:
    return Steps(*map(np.concatenate, zip(*parts, strict=True)))
