"""What the correct model says about the tables' scenarios, one against another."""

from functools import cache

import numpy as np
import pandas as pd

from tradecredit.core.model import values_of
from tradecredit.core.parameters import Array
from tradecredit.models.uncertain_payment import UncertainPayment, UncertainPaymentPolicy
from tradecredit.papers.kumari import arithmetic
from tradecredit.papers.kumari.approximation import taylor_policy
from tradecredit.papers.kumari.example import EXAMPLE, UNIT_COSTS, entries, with_habit


def stacked(*variants: str) -> UncertainPayment:
    """Return the entries of these models as one model of arrays."""
    rows = [values_of(entry.model) for entry in entries(*variants)]
    return UncertainPayment(**{name: [row[name] for row in rows] for name in rows[0]})


@cache
def _results(variant: str) -> pd.DataFrame:
    model, listed = stacked(variant), entries(variant)
    taylor, best = taylor_policy(model), model.solve()
    quantities = np.array([float(entry.quantity) for entry in listed])
    return pd.DataFrame(
        {
            "habit": [entry.row for entry in listed],
            "unit_cost": model.unit_cost,
            "printed_quantity": quantities,
            "printed_cost": [float(entry.cost) for entry in listed],
            "regenerated_cost": [cost for _, cost in arithmetic.regenerated(variant)],
            "quantity": taylor.quantity,
            "cost": taylor.cost,
            "annual_cost": taylor.annual_cost,
            "exact_quantity": best.quantity,
            "taylor_loss": taylor.annual_cost - best.annual_cost,
            "printed_loss": model.evaluate(cycle=quantities / model.demand).annual_cost
            - best.annual_cost,
        }
    )


def results(*variants: str) -> pd.DataFrame:
    """Return a row for each entry of these models: what is printed, and what is right.

    `quantity` and `cost` are right by the paper's Taylor approximation. The two losses are what
    that approximation and the printed quantity cost a year above the exact optimum.
    """
    return pd.concat(map(_results, variants), ignore_index=True)


def corrected_table(variant: str) -> pd.DataFrame:
    """Return one model's table as it should read."""
    wide = {}
    for cost, rows in results(variant).set_index("habit").groupby("unit_cost"):
        wide[f"Q, C = {cost:g}"], wide[f"PV, C = {cost:g}"] = rows["quantity"], rows["cost"]
    return pd.DataFrame(wide)


def spread(variant: str, column: str = "cost") -> float:
    """Return the largest share by which one habit's result exceeds another's at one unit cost."""
    by_cost = results(variant).groupby("unit_cost")[column]
    return float((by_cost.max() / by_cost.min()).max() - 1)


def punctual_spread(variant: str) -> float:
    """Return the spread of the costs if every late bill were paid on its due date."""
    cost = taylor_policy(stacked(variant).replace(delay_shape=0)).cost
    by_habit = np.reshape(cost, (-1, len(UNIT_COSTS)))
    return float((by_habit.max(axis=0) / by_habit.min(axis=0)).max() - 1)


def _certain_payers() -> UncertainPayment:
    p1, p2, p3 = np.eye(3)[:, :, np.newaxis]
    return with_habit(EXAMPLE, p1, p2, p3).replace(unit_cost=UNIT_COSTS)


def certain_policies() -> UncertainPaymentPolicy:
    """Solve for buyers who always pay on delivery, when due or late (rows), by unit cost."""
    return _certain_payers().solve()


def premiums() -> tuple[float, float]:
    """Return by what share missing the cash discount raises the cost, and then paying late."""
    prompt, due, late = certain_policies().cost
    return (due / prompt).max() - 1, (late / due).max() - 1


def misjudged_losses() -> Array:
    """Return the annual loss from ordering for one certain habit while having another.

    No mixed habit of Model A lies outside these three, so the largest loss is among them.
    """
    best = certain_policies()
    return (
        _certain_payers().evaluate(cycle=best.cycle[:, np.newaxis]).annual_cost - best.annual_cost
    )


def misled_costs(unit_cost: float) -> tuple[float, float]:
    """Return two true annual costs in case (i): of the habit that looks cheapest, and the least."""
    rows = results("B(i)")
    rows = rows[rows["unit_cost"] == unit_cost]
    looks_cheapest = rows["printed_cost"].idxmin()
    return float(rows["annual_cost"][looks_cheapest]), float(rows["annual_cost"].min())


def misled_loss(unit_cost: float) -> float:
    """Return what a buyer would lose a year by taking up the habit that looks cheapest."""
    misled, least = misled_costs(unit_cost)
    return misled - least
