"""The paper's own arithmetic. It shares no code with the correct model."""

import math
from typing import Any

import pandas as pd
from scipy.optimize import minimize

from tradecredit.core.parameters import Value


def share(p: Any, rho: float) -> float:
    """Equation (1)."""
    return p.share_peak * math.exp(-p.share_decay * (rho - p.share_center) ** 2)


def net(p: Any, cycle: float, rho: float, *, as_typeset: bool = False) -> Value:
    """Equation (3): as typeset, or with the sign of M_A that the paper's numbers have."""
    advance = -p.advance_period if as_typeset else p.advance_period
    bill, rate, prepaid = p.unit_cost * p.demand, p.charge_rate, share(p, rho)
    slope = (p.earn_rate * p.price - p.holding_cost) * p.demand / 2
    return (
        p.price * p.demand
        - bill * (1 - rate * p.credit_period)
        - p.order_cost / cycle
        + prepaid * bill * (1 - rate * p.credit_period - rho * (1 + rate * advance))
        + cycle * (slope - bill * (1 - (1 - rho) * prepaid) * rate)
    )


def curvature(p: Any, cycle: float, rho: float) -> float:
    """Equation (9): the second derivative in ρ as printed, which lacks a factor ρ."""
    b, c = p.share_decay, p.share_center
    early = 1 + p.charge_rate * (p.advance_period + cycle)
    late = 1 + p.charge_rate * (cycle - p.credit_period)
    square = 2 * b * (rho - c) ** 2
    bracket = (1 - square) * late + (2 * c - 3 * rho + square) * early
    return -2 * b * share(p, rho) * p.unit_cost * p.demand * bracket


def typeset_optimum(p: Any) -> dict[str, float]:
    """Maximise equation (3) as typeset."""
    start = optimum(p)
    found = minimize(
        lambda z: -net(p, *z, as_typeset=True),
        [start["T"], start["ρ"]],
        method="Nelder-Mead",
        options={"xatol": 1e-9, "fatol": 1e-9},
    )
    cycle, rho = found.x
    return {"T": cycle, "ρ": rho, "A1": share(p, rho), "Q": p.demand * cycle, "Net": -found.fun}


def iterate(p: Any, guess: float = 1.0, rounds: int = 50) -> pd.DataFrame:
    """Run the paper's algorithm from a guess of ρ, and return one row a round.

    Each round finds the T at which the slope (4) is zero, and then the ρ at which the slope (7)
    is. The paper's own solutions of these, (5) and (8), are garbled in our copy. Like the paper,
    it does not keep T and ρ within their bounds.
    """
    history, rho = [], guess
    b, c = p.share_decay, p.share_center
    for _ in range(rounds):
        financed = 2 * p.unit_cost * (1 - (1 - rho) * share(p, rho)) * p.charge_rate
        carrying = p.holding_cost - p.earn_rate * p.price + financed
        cycle = math.sqrt(2 * p.order_cost / (p.demand * carrying))
        early = 1 + p.charge_rate * (p.advance_period + cycle)
        late = 1 + p.charge_rate * (cycle - p.credit_period)
        middle = 2 * b * (c * early + late)
        root = math.sqrt(middle**2 - 8 * b * early * (2 * b * c * late - early))
        previous, rho = rho, (middle - root) / (4 * b * early)
        history.append({"T": cycle, "ρ": rho, "Net": net(p, cycle, rho)})
        if abs(rho - previous) < 1e-12:
            break
    return pd.DataFrame(history, index=pd.RangeIndex(1, len(history) + 1, name="round"))


def optimum(p: Any) -> dict[str, float]:
    """Return where the algorithm stops, whether or not that is feasible."""
    last = iterate(p).iloc[-1].to_dict()
    return last | {"Q": p.demand * last["T"], "A1": share(p, last["ρ"])}


def table_row(
    before: dict[str, float], changed: Any, parameter: str, change: int
) -> dict[str, float] | None:
    """Return the percentage changes from the optimum `before`, or None where "#" is printed."""
    after = optimum(changed)
    if after["T"] < changed.credit_period:
        return None
    if parameter == "share_peak":
        after["A1"] = share(changed, round(after["ρ"], 3))
    if (parameter, change) == ("unit_cost", 50):
        after["A1"] = share(changed, math.floor(1000 * after["ρ"]) / 1000)
    return {k: 100 * (_six_digits(after[k]) / _six_digits(before[k]) - 1) for k in before}


def _six_digits(value: float) -> float:
    return float(f"{value:.6g}")
