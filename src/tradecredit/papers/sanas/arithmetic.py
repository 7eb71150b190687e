"""How the paper's numbers come from its formulas. It shares no code with the correct model."""

from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit.core.model import values_of
from tradecredit.papers.sanas import typeset
from tradecredit.papers.sanas.example import SHIPMENTS, YEAR

LETTERS = {
    "demand": "a",
    "demand_slope": "b",
    "demand_curvature": "c",
    "deterioration_rate": "theta",
    "utilization": "rho",
    "production_cost": "Cv",
    "unit_cost": "Cb",
    "price": "Cc",
    "setup_cost": "Sv",
    "order_cost": "Sb",
    "vendor_holding_rate": "Iv",
    "buyer_holding_rate": "Ib",
    "vendor_opportunity_rate": "Iv0",
    "charge_rate": "Ib0",
    "earn_rate": "Ibe",
    "discount_period": "M1",
    "credit_period": "M2",
    "cash_discount": "lam",
    "cash_flexibility_rate": "fvc",
}


def letters(
    model: Any, shipments: int = SHIPMENTS, *, takes_discount: bool = False, exp: Any = np.exp
) -> SimpleNamespace:
    """Return a model's values under the paper's letters, for the formulas in `typeset`."""
    p = SimpleNamespace(**{LETTERS[name]: value for name, value in values_of(model).items()})
    p.n, p.k, p.M, p.exp = shipments, int(takes_discount), p.M1 if takes_discount else p.M2, exp
    return p


def in_days(model: Any) -> Any:
    """Return the model with its two periods counted in days, and its yearly rates left alone."""
    return model.replace(
        discount_period=model.discount_period * YEAR, credit_period=model.credit_period * YEAR
    )


def joint(p: Any, cycle: Any) -> Any:
    """Return the joint profit by (21) or, past the payment date, by (17) and (18)."""
    late = typeset.eq17(p, cycle) + typeset.eq18(p, cycle)
    return np.where(cycle <= p.M, typeset.eq21(p, cycle), late)[()]


def peak(p: Any) -> float:
    """Return the cycle, up to the payment date, at which (21) is highest."""
    found = minimize_scalar(lambda cycle: -typeset.eq21(p, cycle), bounds=(1, p.M))
    return float(found.x)


def table_row(model: Any, shipments: int = SHIPMENTS) -> dict[str, float]:
    """Return the peak of (21), and the other results at that many whole days."""
    p = letters(in_days(model), shipments)
    best = peak(p)
    return {"T": best} | results_at(p, round(best))


def results_at(p: Any, days: int) -> dict[str, float]:
    """Return the order and the three profits, by the formulas behind the printed results."""
    return {
        "Q": typeset.eq3(p, days),
        "Vendor": typeset.eq17(p, days),
        "Buyer": typeset.eq19(p, days),
        "Joint": typeset.eq21(p, days),
    }
