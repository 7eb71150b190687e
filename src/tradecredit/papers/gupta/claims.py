"""Checks of the theorem, the algorithm, and what the paper concludes from its tables."""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np

from tradecredit.audit.checks import Check, claim
from tradecredit.audit.printed import rows_of
from tradecredit.papers.gupta import arithmetic
from tradecredit.papers.gupta.equations import curvatures
from tradecredit.papers.gupta.example import EXAMPLE, PRINTED, response, symbol, varied

SIGNIFICANT = 5.0
"""The percentage change that we take "significant" to mean; the paper gives no threshold."""
FACTORS = np.linspace(0, 1, 1001)
COUNTEREXAMPLE = EXAMPLE.replace(share_decay=8, share_center=0.5), 0.15
"""A model, and a price factor inside the theorem's interval."""


def checks() -> Iterator[Check]:
    """Yield a check for each claim."""
    yield from _shape()
    yield from _algorithm()
    yield from _quoted_percentages()
    yield from _sizes()
    yield from _advice()


@cache
def concave_range() -> tuple[float, float]:
    """Return between which price factors the example's profit is concave, at its best cycle."""
    inside = FACTORS[curvatures(EXAMPLE, EXAMPLE.solve().cycle, FACTORS)["ρ"] < 0]
    return inside.min(), inside.max()


def largest(result: str, *parameters: str) -> float:
    """Return the largest percentage move of a result in the tables' rows for these parameters."""
    return max(abs(response(p, change)[result]) for p in parameters for change in (-50, 50))


def advance_losses() -> tuple[float, float]:
    """Return what a 50% longer advance costs a year, with ρ chosen anew and with ρ unchanged."""
    base, longer = EXAMPLE.solve(), varied("advance_period", 50)
    held = longer.solve(price_factor=base.price_factor)
    return base.profit - longer.solve().profit, base.profit - held.profit


def _shape() -> Iterator[Check]:
    best = EXAMPLE.solve()
    model, rho = COUNTEREXAMPLE
    b, c = model.share_decay, model.share_center
    covered = c - 1 / math.sqrt(b) < rho < min(2 * c / 3, c + 1 / math.sqrt(b))
    bend = curvatures(model, best.cycle, rho)["ρ"]
    yield claim(
        "Theorem",
        "concavity in ρ",
        "Profit is concave in ρ from c − 1/√b up to the lesser of 2c/3 and c + 1/√b.",
        holds=not (covered and bend > 0),
        evidence=f"With b = {b:g} and c = {c}, the second derivative at ρ = {rho} is {bend:+,.0f}.",
        findings=["gupta-theorem"],
    )
    shares = EXAMPLE.evaluate(cycle=best.cycle, price_factor=FACTORS).advance_share
    convex = FACTORS[1:-1][np.diff(shares, 2) > 0]
    yield claim(
        "Formulation",
        "A1 is concave",
        "The prepaid share is a concave function of ρ.",
        holds=not convex.size,
        evidence=f"In the example it is convex for ρ below {convex.max(initial=0):.2f}.",
        findings=["gupta-concavity"],
    )
    cycles = np.linspace(EXAMPLE.credit_period, 1, 93).reshape(-1, 1)
    everywhere = curvatures(EXAMPLE, cycles, FACTORS)
    yield claim(
        "Figure 2",
        "concave in T",
        "The example's profit is concave in T.",
        holds=np.all(everywhere["T"] < 0),
        evidence=f"The second derivative is at most {everywhere['T'].max():.0f} up to T = 1.",
    )
    low, high = concave_range()
    yield claim(
        "Figure 3",
        "concave in ρ",
        "The example's profit is concave in ρ.",
        holds=(low, high) == (0, 1),
        evidence=f"Only from ρ = {low:.2f} to {high:.2f}, which may be all that the figure shows.",
        findings=["gupta-concavity"],
    )
    yield claim(
        "Figure 4",
        "jointly concave",
        "The example's profit is concave in T and ρ together.",
        holds=np.all(everywhere["determinant"] > 0),
        evidence=f"The Hessian's determinant falls to {everywhere['determinant'].min():.3g}.",
        findings=["gupta-concavity"],
    )
    there = curvatures(EXAMPLE, best.cycle, best.price_factor)
    yield claim(
        "Example",
        "second-order conditions",
        "The example's solution is a maximum, and its cycle outlasts the credit period.",
        holds=there["T"] < 0 < there["determinant"] and best.cycle > EXAMPLE.credit_period,
        evidence=f"T = {best.cycle:.4f}; the second derivatives are {there['T']:,.0f} and "
        f"{there['ρ']:,.0f}, and the determinant is {there['determinant']:.3g}.",
    )


def _algorithm() -> Iterator[Check]:
    best = EXAMPLE.solve()
    runs = [arithmetic.iterate(EXAMPLE, guess) for guess in FACTORS[::100]]
    yield claim(
        "Algorithm",
        "converges in the example",
        "Alternating between T and ρ settles at the example's optimum.",
        holds=all(abs(run["ρ"].iloc[-1] - best.price_factor) < 1e-9 for run in runs),
        evidence=f"From {len(runs)} starting values, in at most {max(map(len, runs))} rounds.",
    )
    longer = varied("credit_period", 50)
    theirs, ours = arithmetic.optimum(longer)["T"], longer.solve().cycle
    yield claim(
        "Algorithm",
        "finds the optimum",
        "The algorithm gives the model's optimal solution.",
        holds=math.isclose(theirs, ours),
        evidence=f"With M_R = {longer.credit_period:g} it stops at T = {theirs:.4f}, which is not "
        f"allowed; the optimum is T = {ours:.4f}.",
        findings=["gupta-boundary"],
    )


def _quoted_percentages() -> Iterator[Check]:
    for row in rows_of(PRINTED["quoted"]["table"]):
        change, result, said = int(row["change"]), row["result"], int(row["percent"])
        found = response(row["parameter"], change)[result]
        holds = abs(found - said) < 1  # the paper sometimes rounds and sometimes cuts
        cause = f"{symbol(row['parameter'])} {change:+}%"
        yield claim(
            "Observations",
            f"{cause}, {result}",
            f"{cause} moves {result} by about {said:+}%.",
            holds=holds,
            evidence=f"{found:+.1f}%",
            findings=[] if holds else ["gupta-small-slips"],
        )


def _sizes() -> Iterator[Check]:
    """Check which effects are called significant and which are called slight."""
    for source, results, names, significant in [
        ("Observations", ["Net"], ["earn_rate"], False),
        ("Observations", ["T"], ["order_cost", "holding_cost"], True),
        ("Observations", ["ρ"], ["share_decay", "share_center"], True),
        ("Observations", ["A1"], ["share_peak", "share_center"], True),
        ("Observations", ["Q", "Net"], ["advance_period", "credit_period"], False),
        ("Conclusion", ["T"], ["charge_rate", "earn_rate"], True),
        ("Conclusion", ["T", "Net"], ["demand"], True),
        ("Conclusion", ["Net"], ["advance_period"], False),
        ("Abstract", ["Net"], ["unit_cost", "price", "demand"], True),
    ]:
        moves = {(r, symbol(name)): largest(r, name) for r in results for name in names}
        *first, last = map(symbol, names)
        causes, effects = (
            " and ".join(filter(None, [", ".join(first), last])),
            " and ".join(results),
        )
        yield claim(
            source,
            f"effect of {causes} on {effects}",
            f"The effect of {causes} on {effects} is {'large' if significant else 'slight'}.",
            holds=all((move >= SIGNIFICANT) == significant for move in moves.values()),
            evidence="Up to " + "; ".join(f"{v:.3g}% in {r} by {s}" for (r, s), v in moves.items()),
        )


def _advice() -> Iterator[Check]:
    price, cost = response("price", 50), response("unit_cost", 50)
    yield claim(
        "Conclusion",
        "selling price",
        "A higher selling price raises the order and the profit a great deal.",
        holds=min(price["Q"], price["Net"]) >= SIGNIFICANT,
        evidence=f"P_R +50% moves Q by {price['Q']:+.1f}% and Net by {price['Net']:+.1f}%.",
    )
    yield claim(
        "Conclusion",
        "supplier's price",
        "A higher list price lowers both, by less but still by much.",
        holds=all(SIGNIFICANT <= -cost[result] < price[result] for result in ("Q", "Net")),
        evidence=f"P_S +50% moves Q by {cost['Q']:+.1f}% and Net by {cost['Net']:+.1f}%.",
    )
    longer = response("advance_period", 50)
    yield claim(
        "Conclusion",
        "advance period and discount",
        "A longer advance deepens the discount and changes the prepaid share a little.",
        holds=all(0 < -longer[result] < SIGNIFICANT for result in ("ρ", "A1")),
        evidence=f"M_A +50% moves ρ by {longer['ρ']:+.2f}% and A1 by {longer['A1']:+.2f}%.",
    )
    bell = {r: largest(r, "share_peak", "share_decay", "share_center") for r in price}
    yield claim(
        "Conclusion",
        "a, b and c move the decisions",
        "Between them a, b and c move every decision, and move ρ and A1 more than the profit.",
        holds=bell["T"] > 0 and min(bell["ρ"], bell["A1"]) > bell["Net"],
        evidence="Up to " + ", ".join(f"{bell[r]:.1f}% in {r}" for r in ("T", "ρ", "A1", "Net")),
    )
    yield claim(
        "Conclusion",
        "a, b and c leave the profit alone",
        "The buyer can pick a, b and c freely, and the best profit stays as it is.",
        holds=bell["Net"] < SIGNIFICANT,
        evidence=f"They move Net by up to {bell['Net']:.1f}%.",
        findings=["gupta-free-choice"],
    )
    free, held = advance_losses()
    yield claim(
        "Conclusion",
        "why a longer advance is cheap",
        "A longer advance costs little because the discount deepens to make up for it.",
        holds=free < held / 2,
        evidence=f"M_A +50% costs Rs {free:.2f} a year, and Rs {held:.2f} with ρ unchanged.",
        findings=["gupta-small-slips"],
    )
