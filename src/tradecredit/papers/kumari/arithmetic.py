"""The paper's own arithmetic. It shares no code with the correct model."""

import math
from functools import cache
from itertools import pairwise
from typing import Any

from tradecredit.papers.kumari.example import UNIT_COSTS, entries

_REPEATED: dict[tuple[tuple[float, ...], float], tuple[float, ...]] = {
    ((0.2, 0.3, 0.5), 80): (0, 0, 1)
}
"""A habit and unit cost of Table 1, and the habit whose present value stands in its cell."""


def late_factor(p: Any) -> float:
    """Return the gamma distribution's moment generating function at r_p - r, as in section 3.1."""
    below = p.delay_rate + p.discount_rate - p.penalty_rate
    return p.delay_rate**p.delay_shape / below**p.delay_shape


def k(p: Any, habit: tuple[float, ...]) -> float:
    """Return the paper's constant k = h/C + rf as its tables have it: with no term for p4."""
    r, due = p.discount_rate, math.exp(-p.discount_rate * p.credit_period)
    p1, p2, p3 = habit[:3]
    paid = p1 * (1 - p.cash_discount) + p2 * due + p3 * due * late_factor(p)
    return p.holding_cost / p.unit_cost + r * paid


def best_cycle(p: Any, habit: tuple[float, ...]) -> float:
    """Return T* by the closed form of section 3.2."""
    return math.sqrt(2 * p.order_cost / (p.unit_cost * p.demand * k(p, habit)))


def present_value(p: Any, habit: tuple[float, ...], cycle: float) -> float:
    """Return PV(T) as in section 3.2."""
    r, slope = p.discount_rate, p.unit_cost * p.demand * k(p, habit)
    cost = (p.order_cost + slope * cycle / r) / (1 - math.exp(-r * cycle))
    return cost - p.holding_cost * p.demand / r**2


def optimum(p: Any, habit: tuple[float, ...]) -> tuple[float, float]:
    """Return Q* and PV(T*) by the closed forms of section 3.2."""
    cycle = best_cycle(p, habit)
    return p.demand * cycle, present_value(p, habit, cycle)


def table_entry(p: Any, habit: tuple[float, ...]) -> tuple[float, float]:
    """Return Q* and PV(T*) of one entry. The repeated cell takes another row's PV."""
    source = _REPEATED.get((habit, p.unit_cost), habit)
    return optimum(p, habit)[0], optimum(p, source)[1]


def snake(count: int) -> list[int]:
    """Return a table's entries in the order that goes left along the first row, then right, ...

    >>> snake(9)
    [2, 1, 0, 3, 4, 5, 8, 7, 6]
    """
    width = len(UNIT_COSTS)
    rows = [range(start, start + width) for start in range(0, count, width)]
    return [place for n, row in enumerate(rows) for place in (row if n % 2 else reversed(row))]


@cache
def regenerated(variant: str) -> tuple[tuple[float, float], ...]:
    """Return Q* and the present value of each of a model's entries, as its table holds them.

    In case (ii) each present value is taken at the cycle of the entry before it in the snake.
    The first has none before it, and takes its own.
    """
    listed = entries(variant)
    table = [table_entry(entry.model, entry.habit) for entry in listed]
    if variant == "B(ii)":
        for before, place in pairwise(snake(len(listed))):
            entry, cycle = listed[place], best_cycle(listed[before].model, listed[before].habit)
            table[place] = table[place][0], present_value(entry.model, entry.habit, cycle)
    return tuple(table)
