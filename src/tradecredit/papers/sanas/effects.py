"""How much each slip changes the results of the paper's example.

Each is measured alone: we put that one slip into the correct model, on the baseline and with the
paper's plan. For the formula of the order we quote the order. Otherwise we quote the vendor's or
the joint profit, whichever moves more. The buyer's is a loss, and a percentage of it means little.
"""

from collections.abc import Mapping

from tradecredit.audit.effect import Effect
from tradecredit.papers.sanas.example import EXAMPLE, NAMES, PRINTED, TABLE_EXAMPLE
from tradecredit.papers.sanas.slips import results_with

_BASELINE = "in the paper's example (the table's demand, by the day)"


def stock_equation() -> Effect:
    """Compare the printed order with the one that solves the stock equation."""
    printed = float(PRINTED["example"]["Q"])
    return Effect(f"The order {_BASELINE}", printed, results_with([])["Q"], "units")


def alone(slip: str) -> Effect:
    """Put one slip into the correct model."""
    return _larger("With this slip alone", results_with([slip]), results_with([]))


def parameters() -> Effect:
    """Give the correct model the demand that the paper's text states."""
    stated, tabled = (results_with([], model)["Joint"] for model in (EXAMPLE, TABLE_EXAMPLE))
    result = (
        "With the text's demand in place of the table's, both by the day, the joint profit of the "
        "paper's plan"
    )
    return Effect(result, float(stated), float(tabled), "dollars a day")


def unchosen() -> Effect:
    """Compare the paper's plan with the same plan and the discount."""
    discounted = results_with([], takes_discount=True)
    return _larger("For want of the discount alone", results_with([]), discounted)


def _larger(cause: str, paper: Mapping[str, float], right: Mapping[str, float]) -> Effect:
    name = max(("Vendor", "Joint"), key=lambda each: abs(paper[each] / right[each] - 1))
    result = f"{cause}, {NAMES[name]} {_BASELINE}"
    return Effect(result, float(paper[name]), float(right[name]), "dollars a day")
