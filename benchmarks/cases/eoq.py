"""One search in the cycle."""

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit import EOQ
from tradecredit.core.parameters import Array

MODEL = EOQ


def draw(rng: np.random.Generator, count: int) -> dict[str, Array]:
    """Vary every parameter of the book's coffee shop by up to a quarter."""
    shop = {"demand": 1200, "order_cost": 50, "holding_cost": 3}
    return {name: value * rng.uniform(0.75, 1.25, count) for name, value in shop.items()}


def baseline(*, demand: float, order_cost: float, holding_cost: float) -> float:
    """Return the least cost."""

    def cost(cycle: float) -> float:
        return order_cost / cycle + holding_cost * demand * cycle / 2

    return minimize_scalar(cost, bounds=(1e-4, 5), method="bounded").fun
