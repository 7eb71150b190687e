"""A search in the cycle for each regime, with the price and the integrals in closed form."""

import math
from itertools import pairwise

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit import AdvanceCashCredit
from tradecredit.core.model import values_of
from tradecredit.core.parameters import Array
from tradecredit.papers.shaikh import EXAMPLE

MODEL = AdvanceCashCredit


def draw(rng: np.random.Generator, count: int) -> dict[str, Array]:
    """Vary every parameter of the paper's second example by up to a quarter."""
    return {k: v * rng.uniform(0.75, 1.25, count) for k, v in values_of(EXAMPLE).items()}


def baseline(**p: float) -> float:
    """Return the best profit."""
    b, c, r, eta = p["demand_growth"], p["demand_decline"], p["discount_rate"], p["elasticity"]
    due, wait, rho = p["credit_period"], p["customer_credit_period"], p["customer_credit_share"]
    alpha, beta, early = p["advance_share"], p["cash_share"], p["advance_period"]
    customers = [(1 - rho, 0), (rho, wait)]
    payments = [(alpha, -early), (beta, 0), (1 - alpha - beta, due)]

    def sold(t: float) -> float:
        return t + b * t**2 / 2 - c * t**3 / 3

    def discounted(t: float) -> float:
        """Return an antiderivative of demand times exp(-r t)."""
        return -math.exp(-r * t) * (
            (1 + b * t - c * t**2) / r + (b - 2 * c * t) / r**2 - 2 * c / r**3
        )

    def interest(date: float, delay: float, start: float, end: float) -> float:
        """Integrate demand times the interest from `date` to `delay` after each sale."""
        if end <= start:
            return 0
        later = math.exp(-r * delay) * (discounted(end) - discounted(start))
        return (math.exp(-r * date) * (sold(end) - sold(start)) - later) / r

    def loss(cycle: float) -> float:
        revenue, cost = 0.0, p["holding_cost"] * interest(0, 0, 0, cycle)
        for q, n in customers:
            revenue += q * math.exp(-r * n) * (discounted(cycle) - discounted(0))
            revenue -= q * p["earn_rate"] * interest(due, n, 0, min(cycle, due - n))
        for share, date in payments:
            owed = sum(q * interest(date, n, max(date - n, 0), cycle) for q, n in customers)
            paid = math.exp(-r * date) * sold(cycle)
            cost += p["unit_cost"] * share * (paid + p["charge_rate"] * owed)
        price = max(eta * cost / ((eta - 1) * revenue), p["unit_cost"])
        margin = p["demand_scale"] * price**-eta * (price * revenue - cost)
        return (p["order_cost"] * math.exp(r * early) - margin) / cycle

    end = (b + math.sqrt(b**2 + 4 * c)) / (2 * c)
    edges = sorted({1e-3, max(due - wait, 1e-3), due, end})
    return -min(
        minimize_scalar(loss, bounds=each, method="bounded").fun for each in pairwise(edges)
    )
