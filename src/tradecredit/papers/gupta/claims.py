"""Checks of the theorem, the other claims of concavity, and the algorithm."""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np

from tradecredit.audit.checks import Check, claim, unsettled
from tradecredit.papers.gupta import arithmetic
from tradecredit.papers.gupta.derivation import curvatures
from tradecredit.papers.gupta.example import EXAMPLE, PRINTED, varied

_FACTORS = np.linspace(0, 1, 1001)
COUNTEREXAMPLE = EXAMPLE.replace(share_decay=8, share_center=0.5), 0.15
"""A model, and a price factor inside the theorem's interval."""


def checks() -> Iterator[Check]:
    """Yield a check for each claim."""
    yield from _theorem()
    yield from _shape()
    yield from _algorithm()


@cache
def concave_range() -> tuple[float, float]:
    """Return between which price factors the example's profit is concave, at its best cycle."""
    inside = _FACTORS[curvatures(EXAMPLE, EXAMPLE.solve().cycle, _FACTORS)["ρ"] < 0]
    return inside.min(), inside.max()


def convex_below() -> float:
    """Return the largest price factor at which the example's prepaid share is convex, or 0."""
    shares = EXAMPLE.evaluate(cycle=EXAMPLE.credit_period, price_factor=_FACTORS).advance_share
    return _FACTORS[1:-1][np.diff(shares, 2) > 0].max(initial=0)


def _theorem() -> Iterator[Check]:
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
        evidence=f"With b = {b:g} and c = {c}, the second derivative at ρ = {rho} is {bend:+,.0f}. "
        "Concavity needs it to be negative.",
        findings=["gupta-theorem"],
    )
    decay, centre, factor = np.meshgrid(
        np.geomspace(0.1, 100, 13), np.linspace(0.1, 1.5, 15), _FACTORS[::10]
    )
    inside = (2 * decay * (factor - centre) ** 2 < 1) & (factor < 2 * centre / 3)
    bells = EXAMPLE.replace(share_decay=decay[inside], share_center=centre[inside])
    bends = curvatures(bells, best.cycle, factor[inside])["ρ"]
    yield claim(
        "Theorem",
        "the interval in its proof",
        "Profit is concave in ρ where ρ is within 1/√(2b) of c and below 2c/3.",
        holds=np.all(bends < 0),
        evidence=f"The second derivative is negative at {np.sum(bends < 0):,} of {bends.size:,} "
        "such points, on a grid of b, c and ρ.",
    )


def _shape() -> Iterator[Check]:
    convex = convex_below()
    yield claim(
        "Formulation",
        "A1 is concave",
        "The prepaid share is a concave function of ρ.",
        holds=not convex,
        evidence=f"In the example it is convex for ρ below {convex:.2f}.",
        findings=["gupta-concavity"],
    )
    cycles = np.linspace(EXAMPLE.credit_period, 1, 93).reshape(-1, 1)
    everywhere = curvatures(EXAMPLE, cycles, _FACTORS)
    yield claim(
        "Figure 2",
        "concave in T",
        "The example's profit is concave in T.",
        holds=np.all(everywhere["T"] < 0),
        evidence=f"For cycles of up to a year, the second derivative never rises above "
        f"{everywhere['T'].max():.0f}.",
    )
    low, high = concave_range()
    joint = _FACTORS[np.all(everywhere["determinant"] > 0, axis=0)]
    for source, item, decisions, span in [
        ("Figure 3", "concave in ρ", "ρ", (low, high)),
        ("Figure 4", "jointly concave", "T and ρ together", (joint.min(), joint.max())),
    ]:
        if_all_shown = claim(
            source,
            item,
            f"The figure shows that the example's profit is concave in {decisions}.",
            holds=span == (0, 1),
            evidence=f"It is concave from ρ = {span[0]:.2f} to {span[1]:.2f}.",
            findings=["gupta-concavity"],
        )
        yield unsettled(if_all_shown, why="We have not seen what range the figure covers")
    cycle, rho = (float(PRINTED["example"][name]) for name in ("T", "ρ"))
    there = curvatures(EXAMPLE, cycle, rho)
    yield claim(
        "Example",
        "second-order conditions",
        "The example's solution is a maximum, and its cycle outlasts the credit period.",
        holds=there["T"] < 0 < there["determinant"] and cycle > EXAMPLE.credit_period,
        evidence=f"At the printed solution, the second derivative is {there['T']:,.0f} in T and "
        f"{there['ρ']:,.0f} in ρ. The determinant of all four second derivatives is "
        f"{there['determinant'] / 1e9:.1f} billion. A maximum needs it to be positive.",
    )


def _algorithm() -> Iterator[Check]:
    best = EXAMPLE.solve()
    runs = [arithmetic.iterate(EXAMPLE, guess) for guess in _FACTORS[::100]]
    yield claim(
        "Algorithm",
        "converges in the example",
        "Alternating between T and ρ settles at the example's optimum.",
        holds=all(abs(run["ρ"].iloc[-1] - best.price_factor) < 1e-9 for run in runs),
        evidence=f"We tried {len(runs)} first guesses. None took more than "
        f"{max(map(len, runs))} rounds.",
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
