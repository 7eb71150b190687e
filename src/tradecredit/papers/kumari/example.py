"""The paper's example, and the scenario behind each entry of its tables."""

import math
from dataclasses import dataclass
from functools import cache

from tradecredit.audit.printed import read_printed, rows_of
from tradecredit.core.parameters import Value, unknown_name
from tradecredit.models.uncertain_payment import UncertainPayment

PRINTED = read_printed("tradecredit.papers.kumari")
EXAMPLE = UncertainPayment(**PRINTED["parameters"])
VARIANTS = tuple(PRINTED["tables"])
"""The paper's three models: "A", "B(i)" and "B(ii)"."""
UNIT_COSTS = tuple(PRINTED["other"]["unit_costs"])
DIGITS = 5
"""The tables round to five digits. Only 8.39850e5 has more, and we read its zero as a filler."""
CHANCES = ("p_on_delivery", "p_at_due", "p_late", "p_early")
"""The model's names for p1 to p4."""


@dataclass(frozen=True)
class Entry:
    """One scenario of a table, with the order quantity and the present value printed for it."""

    variant: str
    habit: tuple[float, ...]
    model: UncertainPayment
    quantity: str
    cost: str

    @property
    def row(self) -> str:
        """The probabilities, as the table lists them."""
        return f"({', '.join(f'{p:g}' for p in self.habit)})"


def with_habit(
    model: UncertainPayment, p1: Value, p2: Value, p3: Value, p4: Value = 0
) -> UncertainPayment:
    """Return the model with other probabilities of paying on delivery, when due, late and early."""
    return model.replace(**dict(zip(CHANCES, (p1, p2, p3, p4), strict=True)))


def example_of(variant: str) -> UncertainPayment:
    """Return the example under the terms of one of the paper's models."""
    if variant not in VARIANTS:
        raise unknown_name("variant", variant, VARIANTS)
    if variant != "B(ii)":
        return EXAMPLE
    rate = PRINTED["other"]["early_discount_rate"]
    discount = -math.expm1(-rate * EXAMPLE.credit_period)
    return EXAMPLE.replace(early_discount_rate=rate, cash_discount=discount)


@cache
def entries(*variants: str) -> tuple[Entry, ...]:
    """Return the tables' entries for these models, row by row."""
    if len(variants) != 1:
        return tuple(entry for variant in variants for entry in entries(variant))
    (variant,) = variants
    terms, found = example_of(variant), []
    for row in rows_of(PRINTED["tables"][variant]):
        habit = tuple(float(value) for name, value in row.items() if name.startswith("p"))
        for cost in UNIT_COSTS:
            model = with_habit(terms, *habit).replace(unit_cost=cost)
            found.append(Entry(variant, habit, model, row[f"Q{cost}"], row[f"PV{cost}"]))
    return tuple(found)
