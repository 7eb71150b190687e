"""The paper's three examples."""

from tradecredit.audit.printed import read_printed
from tradecredit.core.model import parameters
from tradecredit.models.advance_cash_credit import AdvanceCashCredit

PRINTED = read_printed("tradecredit.papers.shaikh")
EXAMPLES = {
    name: AdvanceCashCredit(**PRINTED["parameters"], customer_credit_period=wait)
    for name, wait in PRINTED["customer_credit_period"].items()
}
EXAMPLE = EXAMPLES["Example 2"]
"""The one that the paper's sensitivity analysis starts from."""
RESULTS = {"S": "price", "T": "cycle", "Q": "quantity", "TP": "profit"}
"""The policy's name for each result that the paper prints."""


def symbol(parameter: str) -> str:
    """Return the paper's symbol as plain text."""
    tex = parameters(AdvanceCashCredit)[parameter].symbol
    return {r"\eta": "η", r"\rho": "ρ", r"\alpha": "α", r"\beta": "β"}.get(tex, tex)


def in_packs(model: AdvanceCashCredit, size: float) -> AdvanceCashCredit:
    """Return the same business with its goods counted, priced and stored by the pack."""
    return model.replace(
        demand_scale=model.demand_scale * size ** (model.elasticity - 1),
        unit_cost=model.unit_cost * size,
        holding_cost=model.holding_cost * size,
    )
