"""One search in each regime that the threshold leaves room for, and a look at its ends."""

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit import FlexibleCredit
from tradecredit.core.parameters import Array

MODEL = FlexibleCredit
_TYPICAL = {
    "demand": 1000,
    "order_cost": 50,
    "holding_cost": 5,
    "unit_cost": 10,
    "earn_rate": 0.07,
    "charge_rate": 0.10,
    "surcharge_rate": 0.04,
    "credit_period": 0.12,
    "free_period": 0.05,
}


def draw(rng: np.random.Generator, count: int) -> dict[str, Array]:
    """Span the prices and thresholds of Tyagi's table, and vary the rest by up to a quarter."""
    varied = {k: v * rng.uniform(0.75, 1.25, count) for k, v in _TYPICAL.items()}
    return varied | {"price": rng.uniform(15, 60, count), "threshold": rng.uniform(50, 200, count)}


def baseline(**p: float) -> float:
    """Return the least cost."""
    order, free, due = p["order_cost"], p["free_period"], p["credit_period"]
    edge = p["threshold"] / p["demand"]
    holding = p["holding_cost"] * p["demand"]
    earned = p["price"] * p["earn_rate"] * p["demand"]
    charged = p["unit_cost"] * p["charge_rate"] * p["demand"]
    penalty = charged + p["unit_cost"] * p["surcharge_rate"] * p["demand"]

    def within(cycle: float) -> float:
        return order / cycle + holding * cycle / 2 - earned * (due - cycle / 2)

    def beyond(cycle: float) -> float:
        interest = (charged * (cycle - due) ** 2 - earned * due**2) / 2
        return (order + interest) / cycle + holding * cycle / 2

    def small_free(cycle: float) -> float:
        return within(cycle) + penalty * (due - free)

    def small_within(cycle: float) -> float:
        return within(cycle) + penalty * ((cycle - free) ** 2 / (2 * cycle) + due - cycle)

    def small_beyond(cycle: float) -> float:
        return beyond(cycle) + penalty * (due - free) ** 2 / (2 * cycle)

    regimes = (
        (small_free, 1e-6, min(free, edge)),
        (small_within, free, min(due, edge)),
        (small_beyond, due, edge),
        (within, edge, due),
        (beyond, max(due, edge), 5),
    )
    # A bounded search stops just short of its bounds, where the threshold and the kink lie.
    return min(
        min(minimize_scalar(cost, bounds=(low, high), method="bounded").fun, cost(low))
        for cost, low, high in regimes
        if low < high
    )
