"""The best cycle for a vendor and a buyer under one payment option, by branch and bound.

With n shipments a production run, a unit that is sold t years into the cycle adds

    u(t) = margin - (carrying + (n - 1) per_shipment) carried(t)
           - earning min(t, due) - charging carried(max(t - due, 0))

to the joint profit, so a cycle earns F(T) = ∫ D(t) u(t) dt - order_cost - setup_cost/n. The
scenarios here have a column for each of those names. The search works on the *gain*,
F(T)/T - demand * margin: the constant would only drown the digits that tell cycles apart.
"""

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios
from tradecredit.models.vendor_buyer import _stock as stock

_CUTS = np.linspace(0, 1, 7).reshape(-1, 1)
"""Where an interval is cut, on a logarithmic scale."""
_NARROW = 1e-5
"""The relative width at which cutting stops. What such an interval can hide is of the order of
its square, as a share of the annual costs."""
_BATCH = 2048
"""Intervals cut at once, which bounds the memory used."""
_BUDGET = 100_000
"""Intervals cut for one scenario before its profit counts as flat to rounding error."""


def best_shipments(x: Scenarios, area: Array) -> Array:
    """Return the best number of shipments a run: the first n for which n + 1 is no better."""
    ratio = np.where(x.setup_cost > 0, x.setup_cost / (x.per_shipment * area), 0)
    return np.maximum(np.ceil(np.sqrt(ratio + 0.25) - 0.5), 1)


def gain(x: Scenarios, cycle: Array, shipments: Array | None = None) -> tuple[Array, Array]:
    """Return the gain a year and the number of shipments, which is the best unless given."""
    area = stock.stock_years(x, cycle, cycle)
    n = best_shipments(x, area) if shipments is None else shipments
    cost = x.order_cost + x.setup_cost / n + _carrying(x, n) * area
    cost += x.earning * stock.waiting(x, cycle, x.due)
    cost += x.charging * stock.stock_years(x, cycle, np.maximum(cycle - x.due, 0))
    return x.margin * stock.mean_growth(x, cycle) - cost / cycle, n


def best_cycle(x: Scenarios, longest: Array) -> tuple[Array, Array]:
    """Return the best cycle up to `longest`, and the gain that ever longer cycles tend to.

    If the second exceeds the first's gain, there is no optimum. The cycle is NaN where
    floating-point numbers cannot find it.
    """
    cycle = np.minimum(_guess(x), longest)
    best, _ = gain(x, cycle)
    high, limit = _longest_useful(x, best)
    limit[np.isfinite(longest)] = -np.inf
    high = np.minimum(np.maximum(np.where(limit > -np.inf, x.due, high), cycle), longest)
    cycle = _branch_and_bound(x, _shortest_useful(x, cycle, best), high, cycle, best)
    return _polish(x, cycle, longest), limit


def _carrying(x: Scenarios, shipments: Array) -> Array:
    return x.carrying + (shipments - 1) * x.per_shipment


def _erosion(x: Scenarios, carrying: Array, time: Array) -> tuple[Array, Array, Array]:
    """Return margin - u(t), and the parts of its slope due to carrying and to interest charged."""
    whole, overdue = stock.carried(x, time), stock.carried(x, np.maximum(time - x.due, 0))
    lost = carrying * whole + x.earning * np.minimum(time, x.due) + x.charging * overdue
    decay = x.deterioration_rate
    return lost, carrying * (1 + decay * whole), x.charging * (1 + decay * overdue)


def _guess(x: Scenarios) -> Array:
    """Return an EOQ for one shipment a run. Any cycle would do; a good one saves work."""
    rate = np.abs(x.carrying) + x.charging + x.earning + x.per_shipment
    eoq = np.sqrt(2 * (x.order_cost + x.setup_cost) / (x.demand * rate))
    return stock.time_carrying(x, np.where(rate > 0, eoq, 1))


def _shortest_useful(x: Scenarios, cycle: Array, known: Array) -> Array:
    """Return a cycle below which ordering alone costs too much to match a known gain."""
    rate = stock.demand_at(x, cycle)
    most = np.maximum(x.margin, 0) * cycle * (x.demand_slope + cycle * x.demand_curvature)
    most += np.maximum(-x.carrying, 0) * stock.carried(x, cycle) * rate
    return x.order_cost / np.maximum(most - known, x.order_cost / cycle)


def _longest_useful(x: Scenarios, known: Array) -> tuple[Array, Array]:
    """Return a cycle past which D(t) u(t) stays below a known profit, and the gain's limit.

    Stretching a cycle past that point only averages in worse days. One shipment a run has the
    highest u, so it settles the matter for every n. Where there is no such point, the cycle is
    infinite; no cycle then beats both the limit and the cycles that end by `due`.
    """
    room = np.maximum(x.margin, -known / x.demand)  # erosion past this leaves u low enough
    lost, carrying, charging = _erosion(x, x.carrying, x.due)
    fall = carrying + charging
    high = x.due + stock.time_carrying(x, np.maximum(room - lost, 0) / fall)
    sooner = stock.time_carrying(x, room / x.carrying)
    high = np.where(x.carrying > 0, np.fmin(high, sooner), high)

    # Where u is level after `due`, everything turns on its sign and on whether demand grows.
    level, grows = x.margin - lost, x.demand_slope + x.demand_curvature > 0
    rise = np.maximum((known + x.demand * lost) / level, 0)
    reach = np.fmin(rise / x.demand_slope, np.sqrt(rise / x.demand_curvature))
    sinks = (fall == 0) & grows & (level < 0)
    high = np.where(fall > 0, high, np.where(sinks, np.maximum(reach, x.due), np.inf))
    soars = (fall < 0) | (grows & (level > 0))
    return high, np.where((fall > 0) | sinks, -np.inf, np.where(soars, np.inf, -x.demand * lost))


def _slack(x: Scenarios, left: Array, right: Array, shipments: Array) -> Array:
    """Return by how much the gain inside an interval can exceed that at its better end.

    If F'' >= -C, then F lies at most C (T - left)(right - T)/2 above its chord. No cycle of the
    interval wants more `shipments` than its left end does, and fewer bend F less.
    """
    lost, carrying, charging = _erosion(x, np.maximum(_carrying(x, shipments), 0), right)
    fall = carrying + np.maximum(x.earning * (left < x.due), charging * (right > x.due))
    least = x.margin - lost
    bend = stock.demand_at(x, right) * fall
    bend -= least * stock.slope_at(x, np.where(least > 0, left, right))
    return np.maximum(bend, 0) / 2 * (np.sqrt(right) - np.sqrt(left)) ** 2


def _ceilings(x: Scenarios, cuts: Array, gains: Array, shipments: Array) -> Array:
    """Return the most that the gain can be between each cut and the next."""
    return np.maximum(gains[:-1], gains[1:]) + _slack(x, cuts[:-1], cuts[1:], shipments[:-1])


def _branch_and_bound(x: Scenarios, low: Array, high: Array, cycle: Array, best: Array) -> Array:
    """Cut [low, high] ever finer, dropping each piece that cannot beat the best cycle so far."""
    cycle, best = cycle.copy(), best.copy()
    spent = np.zeros(len(x), int)
    failed = ~np.isfinite(best)
    pending = [(np.arange(len(x)), low, high)]
    while pending:
        rows, left, right = pending.pop()
        if len(rows) > _BATCH:
            pending.append((rows[_BATCH:], left[_BATCH:], right[_BATCH:]))
            rows, left, right = rows[:_BATCH], left[:_BATCH], right[:_BATCH]
        part = x.take(rows)
        cuts = left * np.exp(_CUTS * np.log(right / left))
        cuts[-1] = right
        gains, shipments = gain(part, cuts)

        top = gains.max(axis=0)
        np.fmax.at(best, rows, top)
        record = np.flatnonzero(top == best[rows])
        cycle[rows[record]] = cuts[gains[:, record].argmax(axis=0), record]

        left, right = cuts[:-1], cuts[1:]
        ceiling = _ceilings(part, cuts, gains, shipments)
        np.add.at(spent, rows, 1)
        failed[rows[np.isnan(ceiling).any(axis=0) | (spent[rows] > _BUDGET)]] = True
        alive = (ceiling > best[rows]) & (right > left * (1 + _NARROW)) & ~failed[rows]
        column, piece = np.nonzero(alive.T)
        if len(column):
            pending.append((rows[column], left[piece, column], right[piece, column]))
    return np.where(failed, np.nan, cycle)


def _polish(x: Scenarios, cycle: Array, longest: Array) -> Array:
    """Solve T F'(T) = F(T) by Newton's method, within the last interval of the search."""
    low, high = cycle / (1 + _NARROW), np.minimum(cycle * (1 + _NARROW), longest)
    shipments = None
    for _ in range(2):
        mean, shipments = gain(x, cycle, shipments)
        lost, carrying, charging = _erosion(x, _carrying(x, shipments), cycle)
        rate = stock.demand_at(x, cycle)
        last = x.margin * cycle * (x.demand_slope + cycle * x.demand_curvature) - rate * lost
        bend = rate * (carrying + np.where(cycle < x.due, x.earning, charging))
        bend -= stock.slope_at(x, cycle) * (x.margin - lost)
        cycle = np.clip(cycle + np.where(bend > 0, (last - mean) / bend, 0), low, high)
    return cycle
