"""The five papers' objectives as a reader would type them, to be set beside our tuned solvers."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.cases import (
    advance_cash_credit,
    advance_discount,
    flexible_credit,
    uncertain_payment,
    vendor_buyer,
)
from tradecredit import CustomModel


def gupta(cycle: float, price_factor: float, **p: float) -> float | None:
    """Return the profit. A cycle shorter than the credit period is not allowed."""
    if cycle < p["credit_period"]:
        return None
    share = p["share_peak"] * math.exp(-p["share_decay"] * (price_factor - p["share_center"]) ** 2)
    paid = price_factor * share * (1 + p["charge_rate"] * (cycle + p["advance_period"]))
    paid += (1 - share) * (1 + p["charge_rate"] * (cycle - p["credit_period"]))
    margin = p["price"] * (1 + p["earn_rate"] * cycle / 2) - p["unit_cost"] * paid
    return p["demand"] * (margin - p["holding_cost"] * cycle / 2) - p["order_cost"] / cycle


def tyagi(cycle: float, **p: float) -> float:
    """Return the cost, which drops where the order reaches the threshold."""
    demand, free, due = p["demand"], p["free_period"], p["credit_period"]
    cost = p["order_cost"] / cycle + p["holding_cost"] * demand * cycle / 2
    earning = p["price"] * p["earn_rate"] * demand
    if cycle <= due:
        cost -= earning * (due - cycle / 2)
    else:
        charged = p["unit_cost"] * p["charge_rate"] * demand * (cycle - due) ** 2
        cost += (charged - earning * due**2) / (2 * cycle)
    if demand * cycle >= p["threshold"]:
        return cost
    end = min(max(cycle, free), due)
    years = (end - free) ** 2 / (2 * cycle) + due - end
    return cost + p["unit_cost"] * (p["charge_rate"] + p["surcharge_rate"]) * demand * years


def kumari(cycle: float, **p: float) -> float:
    """Return the expected present value."""
    r, r1, due = p["discount_rate"], p["early_discount_rate"], p["credit_period"]
    late = (p["delay_rate"] / (p["delay_rate"] + r - p["penalty_rate"])) ** p["delay_shape"]
    worth = p["p_on_delivery"] * (1 - p["cash_discount"])
    worth += (p["p_at_due"] + p["p_late"] * late) * math.exp(-r * due)
    worth += p["p_early"] * (math.exp(-r1 * due) - math.exp(-r * due)) / (due * (r - r1))
    holding = p["holding_cost"] * (r * cycle + math.expm1(-r * cycle)) / r**2
    one_cycle = p["order_cost"] + p["demand"] * (p["unit_cost"] * cycle * worth + holding)
    return one_cycle / -math.expm1(-r * cycle)


def shaikh(cycle: float, price: float, **p: float) -> float | None:
    """Return the profit. The price covers the unit cost, and demand must last the cycle."""
    b, c, r = p["demand_growth"], p["demand_decline"], p["discount_rate"]
    if price < p["unit_cost"] or 1 + b * cycle - c * cycle**2 < 0:
        return None
    due, rho, early = p["credit_period"], p["customer_credit_share"], p["advance_period"]
    alpha, beta = p["advance_share"], p["cash_share"]
    customers = [(1 - rho, 0), (rho, p["customer_credit_period"])]

    def sold(start: float, end: float, rate: float) -> float:
        """Integrate discounted demand, by Gauss's rule."""
        times = [(start + (end - start) * node, weight) for node, weight in _GAUSS]
        total = sum(w * (1 + b * t - c * t * t) * math.exp(-rate * t) for t, w in times)
        return total * max(end - start, 0)

    def interest(date: float, delay: float, start: float, end: float) -> float:
        later = math.exp(-r * delay) * sold(start, end, r)
        return (math.exp(-r * date) * sold(start, end, 0) - later) / r

    revenue, cost = 0.0, p["holding_cost"] * interest(0, 0, 0, cycle)
    for q, n in customers:
        revenue += q * math.exp(-r * n) * sold(0, cycle, r)
        revenue -= q * p["earn_rate"] * interest(due, n, 0, min(cycle, due - n))
    for share, date in [(alpha, -early), (beta, 0), (1 - alpha - beta, due)]:
        owed = sum(q * interest(date, n, max(date - n, 0), cycle) for q, n in customers)
        paid = math.exp(-r * date) * sold(0, cycle, 0)
        cost += p["unit_cost"] * share * (paid + p["charge_rate"] * owed)
    margin = p["demand_scale"] * price ** -p["elasticity"] * (price * revenue - cost)
    return (margin - p["order_cost"] * math.exp(r * early)) / cycle


def sanas(cycle: float, shipments: int, takes_discount: bool, **p: float) -> float:
    """Return the joint profit."""
    a, b, c = p["demand"], p["demand_slope"], p["demand_curvature"]
    theta, rho = p["deterioration_rate"], p["utilization"]
    paid = p["unit_cost"] * (1 - p["cash_discount"] * takes_discount)
    due = p["discount_period"] if takes_discount else p["credit_period"]

    def sold(t: float) -> float:
        return t * (a + t * (b / 2 + t * c / 3))

    def stock_years(start: float) -> float:
        """Integrate the stock from `start` to the end of the cycle, by Gauss's rule."""
        times = [(start + (cycle - start) * node, weight) for node, weight in _GAUSS]
        total = sum(w * (a + t * (b + t * c)) * math.expm1(theta * (t - start)) for t, w in times)
        return total * (cycle - start) / theta

    first, held = min(cycle, due), stock_years(0)
    banked = due * sold(first) - first**2 * (a / 2 + first * (b / 3 + first * c / 4))
    timing = p["vendor_opportunity_rate"] * due
    timing -= p["cash_flexibility_rate"] * (p["credit_period"] - due)
    vendor = p["production_cost"] * (p["vendor_holding_rate"] + p["vendor_opportunity_rate"])
    cost = (p["production_cost"] + paid * timing) * (sold(cycle) + theta * held)
    cost += (vendor * ((shipments - 1) * (1 - rho) + rho) + paid * p["buyer_holding_rate"]) * held
    cost += paid * p["charge_rate"] * stock_years(first)
    cost += p["order_cost"] + p["setup_cost"] / shipments
    return (p["price"] * (sold(cycle) + p["earn_rate"] * banked) - cost) / cycle


_GAUSS = [
    ((x + 1) / 2, w / 2) for x, w in np.transpose(np.polynomial.legendre.leggauss(6)).tolist()
]
_CYCLE = {"cycle": (0.001, 5)}
PAPERS: dict[str, tuple[Any, Any, dict[str, Any]]] = {
    "gupta": (gupta, advance_discount, _CYCLE | {"price_factor": (0, 1)}),
    "tyagi": (tyagi, flexible_credit, _CYCLE),
    "kumari": (kumari, uncertain_payment, _CYCLE),
    "shaikh": (shaikh, advance_cash_credit, _CYCLE | {"price": (1, 200)}),
    "sanas": (
        sanas,
        vendor_buyer,
        {"cycle": (0.001, 10), "shipments": range(1, 61), "takes_discount": [False, True]},
    ),
}
"""Each paper's function, the case that draws its inputs, and its decisions."""


def problems(paper: str, count: int, seed: int = 0) -> Iterator[tuple[CustomModel, Any]]:
    """Yield a plain model with random inputs, and the tuned solver's optimum of it."""
    function, case, decisions = PAPERS[paper]
    rng = np.random.default_rng(seed)
    inputs = case.draw(rng, count)
    if paper == "gupta":  # so that about half of the optima are on the boundary
        inputs["credit_period"] = rng.uniform(0.04, 0.2, count)
    goal = case.MODEL._policy._objective
    sense = {"minimize" if goal == "cost" else "maximize": goal}
    for row in range(count):
        values = {name: column.item(row) for name, column in inputs.items()}
        model = CustomModel(function, decisions=decisions, parameters=values, **sense)
        yield model, case.MODEL(**values).solve()
