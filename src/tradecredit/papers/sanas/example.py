"""The paper's example, the baseline on which we judge it, and the rows of its table."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from tradecredit.audit.printed import read_printed, rows_of
from tradecredit.models.vendor_buyer import VendorBuyer, VendorBuyerPolicy

PRINTED = read_printed("tradecredit.papers.sanas")
YEAR = 365
"""The days in a year. The paper does not say how many it counts."""
SHIPMENTS: int = PRINTED["decisions"]["shipments"]
DAYS = int(PRINTED["example"]["T"])
ROWS = rows_of(PRINTED["tables"]["Table 1"])
SYMBOLS = {
    "demand": "a",
    "demand_slope": "b",
    "demand_curvature": "c",
    "deterioration_rate": "θ",
    "utilization": "ρ",
}
"""The parameters that Table 1 varies."""
NAMES = {
    "T": "the cycle",
    "Q": "the order",
    "Vendor": "the vendor's profit",
    "Buyer": "the buyer's profit",
    "Joint": "the joint profit",
}
"""The columns of Table 1, in words."""

BASE_ROW: dict[str, Any] = {
    row["parameter"]: float(row["value"])
    for row in ROWS
    if PRINTED["example"].items() <= row.items()
}
"""The values at which Table 1 repeats the example's results."""

EXAMPLE = VendorBuyer(
    **PRINTED["parameters"],
    **{name: days / YEAR for name, days in PRINTED["days"].items()},
    demand_curvature=BASE_ROW["demand_curvature"],
)
"""The values that the paper's text states. It states no c, so that comes from its table."""
TABLE_EXAMPLE = EXAMPLE.replace(**BASE_ROW)
"""The table's values, which are those behind every printed result."""


def by_the_day(model: VendorBuyer) -> VendorBuyer:
    """Return the model if its a, b, c and θ were meant per day. The paper gives them no unit."""
    powers = {"demand": 1, "demand_slope": 2, "demand_curvature": 3, "deterioration_rate": 1}
    return model.replace(**{name: getattr(model, name) * YEAR**k for name, k in powers.items()})


BASELINE = by_the_day(TABLE_EXAMPLE)
"""The table's values, with demand and decay by the day. Every verdict and effect rests on this."""


def as_printed(model: VendorBuyer, cycle: float = DAYS / YEAR) -> VendorBuyerPolicy:
    """Return what the paper's decisions earn in the correct model."""
    return model.evaluate(cycle=cycle, shipments=SHIPMENTS, takes_discount=False)


def varied(base: VendorBuyer = TABLE_EXAMPLE) -> Iterator[tuple[str, VendorBuyer]]:
    """Yield a label and a model for each row of Table 1.

    Each row multiplies one parameter of `base` by the factor that the paper's row does.
    """
    for row in ROWS:
        name = row["parameter"]
        value = round(float(row["value"]) * getattr(base, name) / BASE_ROW[name], 10)
        yield f"{SYMBOLS[name]} = {value:.4g}", base.replace(**{name: value})


def results(policy: VendorBuyerPolicy) -> dict[str, Any]:
    """Return a policy under the headings of Table 1, with T in days."""
    return {
        "T": policy.cycle * YEAR,
        "Q": policy.quantity,
        "Vendor": policy.vendor_profit,
        "Buyer": policy.buyer_profit,
        "Joint": policy.profit,
    }


def daily_results(policy: VendorBuyerPolicy) -> dict[str, Any]:
    """Return a policy under the headings of Table 1, with T in days and profits a day."""
    found = results(policy)
    return found | {name: found[name] / YEAR for name in ("Vendor", "Buyer", "Joint")}


@cache
def corrected(base: VendorBuyer, shipments: int | None = None) -> dict[str, VendorBuyerPolicy]:
    """Return the optimum for each row of Table 1."""
    return {label: model.solve(shipments=shipments) for label, model in varied(base)}


@cache
def model_table(base: VendorBuyer) -> list[dict[str, float]]:
    """Return Table 1 by the correct model, with the paper's n and the better payment option.

    T is the best cycle. As in the paper, the other results are for the nearest whole day.
    """
    models = [model for _, model in varied(base)]
    together = base.replace(**{name: [getattr(m, name) for m in models] for name in SYMBOLS})
    days = together.solve(shipments=SHIPMENTS).cycle * YEAR
    rounded = together.solve(cycle=days.round() / YEAR, shipments=SHIPMENTS)
    found = daily_results(rounded) | {"T": days}
    return [dict(zip(found, row, strict=True)) for row in zip(*found.values(), strict=True)]
