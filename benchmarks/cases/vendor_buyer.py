"""A search in the cycle for each payment option and regime, adding shipments while that pays."""

import itertools
import math

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit import VendorBuyer
from tradecredit.core.model import values_of
from tradecredit.core.parameters import Array
from tradecredit.papers.sanas import EXAMPLE

MODEL = VendorBuyer


def draw(rng: np.random.Generator, count: int) -> dict[str, Array]:
    """Vary every parameter of the paper's example by up to a quarter."""
    return {k: v * rng.uniform(0.75, 1.25, count) for k, v in values_of(EXAMPLE).items()}


def baseline(**p: float) -> float:
    """Return the best joint profit."""
    a, b, c = p["demand"], p["demand_slope"], p["demand_curvature"]
    theta, rho, price = p["deterioration_rate"], p["utilization"], p["price"]
    vendor = p["production_cost"] * (p["vendor_holding_rate"] + p["vendor_opportunity_rate"])

    def sold(t: float) -> float:
        return t * (a + t * (b / 2 + t * c / 3))

    def level(t: float) -> float:
        return (a + t * (b + t * c) - (b + 2 * c * t - 2 * c / theta) / theta) / theta

    def area(start: float, end: float) -> float:
        stock = level(end) * math.exp(theta * (end - start)) - level(start)
        return (stock - sold(end) + sold(start)) / theta

    def loss(cycle: float, n: int, paid: float, due: float) -> float:
        first, held = min(cycle, due), area(0, cycle)
        banked = due * sold(first) - first**2 * (a / 2 + first * (b / 3 + first * c / 4))
        timing = p["vendor_opportunity_rate"] * due
        timing -= p["cash_flexibility_rate"] * (p["credit_period"] - due)
        cost = (p["production_cost"] + paid * timing) * (sold(cycle) + theta * held)
        cost += (vendor * ((n - 1) * (1 - rho) + rho) + paid * p["buyer_holding_rate"]) * held
        cost += paid * p["charge_rate"] * area(first, cycle) + p["order_cost"] + p["setup_cost"] / n
        return (cost - price * (sold(cycle) + p["earn_rate"] * banked)) / cycle

    def least(paid: float, due: float) -> float:
        best = math.inf
        for n in itertools.count(1):
            found = min(
                minimize_scalar(loss, bounds=regime, args=(n, paid, due), method="bounded").fun
                for regime in ((1e-4, due), (due, 30))
            )
            if found >= best:
                break
            best = found
        return best

    discounted = p["unit_cost"] * (1 - p["cash_discount"])
    return -min(least(discounted, p["discount_period"]), least(p["unit_cost"], p["credit_period"]))
