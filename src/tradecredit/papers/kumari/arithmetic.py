"""The paper's own arithmetic. It shares no code with the correct model."""

import math
from typing import Any

_REPEATED: dict[tuple[tuple[float, ...], float], tuple[float, ...]] = {
    ((0.2, 0.3, 0.5), 80): (0, 0, 1)
}
"""A habit and unit cost of Table 1, and the habit whose present value stands in its cell."""


def late_factor(p: Any) -> float:
    """Return the gamma distribution's moment generating function at r_p - r, as in section 3.1."""
    below = p.delay_rate + p.discount_rate - p.penalty_rate
    return p.delay_rate**p.delay_shape / below**p.delay_shape


def k(p: Any, habit: tuple[float, ...]) -> float:
    """Return k as the tables have it: with no term for p4."""
    r, due = p.discount_rate, math.exp(-p.discount_rate * p.credit_period)
    p1, p2, p3 = habit[:3]
    paid = p1 * (1 - p.cash_discount) + p2 * due + p3 * due * late_factor(p)
    return p.holding_cost / p.unit_cost + r * paid


def optimum(p: Any, habit: tuple[float, ...]) -> tuple[float, float]:
    """Return Q* and PV(T*) by the closed forms of section 3.2."""
    r, slope = p.discount_rate, p.unit_cost * p.demand * k(p, habit)
    cycle = math.sqrt(2 * p.order_cost / slope)
    cost = (p.order_cost + slope * cycle / r) / (1 - math.exp(-r * cycle))
    return p.demand * cycle, cost - p.holding_cost * p.demand / r**2


def table_entry(p: Any, habit: tuple[float, ...]) -> tuple[float, float]:
    """Return Q* and PV(T*) as the tables hold them, the repeated cell included."""
    source = _REPEATED.get((habit, p.unit_cost), habit)
    return optimum(p, habit)[0], optimum(p, source)[1]
