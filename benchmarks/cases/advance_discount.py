"""A search in the cycle, around a search in the price factor."""

import math

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit import AdvanceDiscount
from tradecredit.core.model import values_of
from tradecredit.core.parameters import Array
from tradecredit.papers.gupta import EXAMPLE

MODEL = AdvanceDiscount


def draw(rng: np.random.Generator, count: int) -> dict[str, Array]:
    """Vary every parameter of the paper's example by up to a quarter."""
    return {k: v * rng.uniform(0.75, 1.25, count) for k, v in values_of(EXAMPLE).items()}


def baseline(**p: float) -> float:
    """Return the best profit."""
    demand, rate, due = p["demand"], p["charge_rate"], p["credit_period"]

    def loss(factor: float, cycle: float) -> float:
        share = p["share_peak"] * math.exp(-p["share_decay"] * (factor - p["share_center"]) ** 2)
        paid = factor * share * (1 + rate * (cycle + p["advance_period"]))
        paid += (1 - share) * (1 + rate * (cycle - due))
        margin = p["price"] * (1 + p["earn_rate"] * cycle / 2) - p["unit_cost"] * paid
        return p["order_cost"] / cycle + demand * (p["holding_cost"] * cycle / 2 - margin)

    def least(cycle: float) -> float:
        return minimize_scalar(loss, bounds=(0, 1), args=(cycle,), method="bounded").fun

    return -minimize_scalar(least, bounds=(due, 5), method="bounded").fun
