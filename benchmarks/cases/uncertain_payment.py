"""One search in the cycle, with everything that does not depend on it worked out first."""

import math

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit import UncertainPayment
from tradecredit.core.model import values_of
from tradecredit.core.parameters import Array
from tradecredit.papers.kumari.example import CHANCES, example_of

MODEL = UncertainPayment


def draw(rng: np.random.Generator, count: int) -> dict[str, Array]:
    """Vary the paper's Model B(ii) by up to a quarter, with any payment habit."""
    base = values_of(example_of("B(ii)"))
    varied = {k: v * rng.uniform(0.75, 1.25, count) for k, v in base.items()}
    return varied | dict(zip(CHANCES, rng.dirichlet(np.ones(4), count).T.copy(), strict=True))


def baseline(**p: float) -> float:
    """Return the least present value."""
    r, r1, due = p["discount_rate"], p["early_discount_rate"], p["credit_period"]
    late = (p["delay_rate"] / (p["delay_rate"] + r - p["penalty_rate"])) ** p["delay_shape"]
    worth = p["p_on_delivery"] * (1 - p["cash_discount"])
    worth += (p["p_at_due"] + p["p_late"] * late) * math.exp(-r * due)
    worth += p["p_early"] * (math.exp(-r1 * due) - math.exp(-r * due)) / (due * (r - r1))
    order_cost, slope = (
        p["order_cost"],
        p["demand"] * (p["holding_cost"] / r + p["unit_cost"] * worth),
    )
    constant = p["holding_cost"] * p["demand"] / r**2

    def cost(cycle: float) -> float:
        return (order_cost + slope * cycle) / -math.expm1(-r * cycle) - constant

    return minimize_scalar(cost, bounds=(1e-4, 5), method="bounded").fun
