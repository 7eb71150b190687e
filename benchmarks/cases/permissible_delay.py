"""One search up to the due date, and one beyond it."""

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit import PermissibleDelay
from tradecredit.core.parameters import Array

MODEL = PermissibleDelay
_TYPICAL = {
    "demand": 1000,
    "order_cost": 50,
    "holding_cost": 5,
    "unit_cost": 10,
    "price": 15,
    "earn_rate": 0.07,
    "charge_rate": 0.10,
    "credit_period": 0.12,
}


def draw(rng: np.random.Generator, count: int) -> dict[str, Array]:
    """Vary every parameter of Tyagi's example by up to a quarter, which reaches both regimes."""
    return {k: v * rng.uniform(0.75, 1.25, count) for k, v in _TYPICAL.items()}


def baseline(**p: float) -> float:
    """Return the least cost."""
    order, due = p["order_cost"], p["credit_period"]
    holding = p["holding_cost"] * p["demand"]
    earned = p["price"] * p["earn_rate"] * p["demand"]
    charged = p["unit_cost"] * p["charge_rate"] * p["demand"]

    def within(cycle: float) -> float:
        return order / cycle + holding * cycle / 2 - earned * (due - cycle / 2)

    def beyond(cycle: float) -> float:
        interest = (charged * (cycle - due) ** 2 - earned * due**2) / 2
        return (order + interest) / cycle + holding * cycle / 2

    return min(
        minimize_scalar(cost, bounds=bounds, method="bounded").fun
        for cost, bounds in ((within, (0, due)), (beyond, (due, 5)))
    )
