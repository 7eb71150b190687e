"""The paper's example, and the correct model's answers to its sensitivity questions."""

from functools import cache

from tradecredit.audit.printed import read_printed
from tradecredit.core.model import parameters
from tradecredit.models.advance_discount import AdvanceDiscount

PRINTED = read_printed("tradecredit.papers.gupta")
EXAMPLE = AdvanceDiscount(**PRINTED["parameters"])
RESULTS = {
    "T": "cycle",
    "ρ": "price_factor",
    "A1": "advance_share",
    "Q": "quantity",
    "Net": "profit",
}
"""The policy's name for each result that the paper prints."""


def symbol(parameter: str) -> str:
    """Return the paper's symbol as plain text."""
    return parameters(AdvanceDiscount)[parameter].symbol.replace("{", "").replace("}", "")


def varied(parameter: str, change: int) -> AdvanceDiscount:
    """Return the example with one parameter changed by a percentage."""
    return EXAMPLE.replace(**{parameter: getattr(EXAMPLE, parameter) * (1 + change / 100)})


@cache
def response(parameter: str, change: int) -> dict[str, float]:
    """Return the percentage by which each optimal result moves."""
    before, after = EXAMPLE.solve(), varied(parameter, change).solve()
    return {k: 100 * (getattr(after, v) / getattr(before, v) - 1) for k, v in RESULTS.items()}
