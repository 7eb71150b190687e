"""Checks of the algorithm, the shape of the profit, and what section 6 says."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from tradecredit.audit.checks import Check, claim
from tradecredit.papers.shaikh import algorithm, arithmetic, directions, numbers, readings, search
from tradecredit.papers.shaikh.arithmetic import COMPUTED, CORRECTED, UNDAMAGED, Reading
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES, RESULTS, symbol

_PRICES = np.linspace(5, 60, 551)
_NEAR = np.linspace(0.9, 1.1, 5)


def checks() -> Iterator[Check]:
    """Yield a check for each claim."""
    yield from _examples()
    yield from _algorithm()
    yield from _shape()
    yield from _directions()
    yield from _sizes()


@cache
def highest(example: str, reading: Reading = COMPUTED) -> dict[str, float]:
    """Return the highest point that a search of the paper's own (19) finds."""
    return search.highest(EXAMPLES[example], reading)


def convex_from() -> tuple[float, float]:
    """Return the price above which Example 1's profit is convex: the paper's, then the correct."""
    model, cycle = EXAMPLES["Example 1"], readings.printed_policy("Example 1").cycle
    curves = (
        arithmetic.profit(model, _PRICES, cycle),
        model.evaluate(price=_PRICES, cycle=cycle).profit,
    )
    theirs, ours = (_PRICES[1:-1][np.diff(curve, 2) > 0].min(initial=np.inf) for curve in curves)
    return theirs, ours


def idle_credit() -> float:
    """Return what raising N from Example 1's to Example 3's costs when nobody takes credit."""
    first, third = (
        algorithm.optimum(
            EXAMPLES[name].replace(customer_credit_share=0), frozenset({"loan-balance"})
        )
        for name in ("Example 1", "Example 3")
    )
    return first["TP"] - third["TP"]


def _examples() -> Iterator[Check]:
    # Example 3 is in case 3 whatever its solution, so there is nothing to check.
    for case, name in enumerate(("Example 1", "Example 2"), 1):
        both = readings.solved(COMPUTED).loc[name], numbers.correct(name)
        cases = [int(arithmetic.case(EXAMPLES[name], each["T"])) for each in both]
        yield claim(
            name,
            "case",
            f"The solution falls in case {case}.",
            holds=cases == [case, case],
            evidence=f"Case {cases[0]} in the paper's arithmetic; case {cases[1]} in our model.",
        )


def _outcome(example: str, reading: Reading) -> tuple[str | None, str]:
    """Return the finding that keeps the algorithm from the maximum, if any, and the evidence."""
    top, found = highest(example, reading), readings.solved(reading).at[example, "TP"]
    if top["TP"] <= found + 1e-6:
        return None, f"it finds {found:.2f}, and a search finds nothing higher"
    if np.isclose(top["S"], search.DEAREST):
        return "shaikh-interest-twice", (
            f"it finds {found:.2f}, but there is no maximum: the profit is {top['TP']:,.2f} at "
            f"S = {top['S']:,.0f} and T = {top['T']:.2f}, and still rising"
        )
    return "shaikh-jumps", (
        f"it finds {found:.2f}, and a search finds {top['TP']:.2f} at S = {top['S']:.2f} and "
        f"T = {top['T']:.2f}"
    )


def _algorithm() -> Iterator[Check]:
    for name in EXAMPLES:
        computed, typeset = (_outcome(name, each) for each in (COMPUTED, UNDAMAGED))
        equations = "the equations as they stand"
        if readings.solved(COMPUTED).at[name, "line"] == 3:
            equations += ", but for I(t − N) in (16)"
        yield claim(
            "Algorithm",
            name,
            f"The algorithm's solution of {name} maximises the profit that the paper computes.",
            holds=computed[0] is None,
            evidence=f"In the paper's arithmetic, {computed[1]}. With {equations}, {typeset[1]}.",
            findings=[cause for cause, _ in (computed, typeset) if cause],
        )


def _concave_near(example: str, reading: Reading) -> bool:
    """Say whether the profit of the solution's case is concave within 10% of its S and T."""
    found = readings.solved(reading).loc[example]
    second = algorithm.derivatives(
        lambda S, T: arithmetic.profit(EXAMPLES[example], S, T, reading, found["line"]),
        *np.meshgrid(found["S"] * _NEAR, found["T"] * _NEAR),
    )
    return bool(np.all(second["TP_SS"] < 0) and np.all(second["determinant"] > 0))


def _shape() -> Iterator[Check]:
    theirs, ours = (sum(_concave_near(k, each) for k in EXAMPLES) for each in (COMPUTED, CORRECTED))
    yield claim(
        "Abstract",
        "concavity",
        "Profit is concave in the price and the cycle, as shown numerically at the solutions.",
        holds=theirs == ours == len(EXAMPLES),
        evidence=f"Within 10% of the solution's price and cycle it is concave in {theirs} of "
        f"the {len(EXAMPLES)} examples, and in {ours} in our model.",
        findings=["shaikh-concavity"],
    )


def _directions() -> Iterator[Check]:
    theirs, ours = directions.responses()
    pivoted = directions.pivoted(EXAMPLE.elasticity * (1 + directions.CHANGES)).solve()
    for name, said in directions.SAID.items():
        for result, way in said.items():
            right, faithful = ours[result].loc[name], theirs[result].loc[name]
            found, in_paper = directions.direction(right), directions.direction(faithful)
            if in_paper == "turns":
                in_paper = "changes direction"
            causes = [] if found == way else ["shaikh-directions"]
            if (
                name == "elasticity"
                and directions.direction(getattr(pivoted, RESULTS[result])) != way
            ):
                causes.append("shaikh-elasticity-baseline")
            yield claim(
                "Section 6",
                f"{symbol(name)}, {result}",
                f"{result} {way} as {symbol(name)} rises.",
                holds=found == way,
                evidence=f"In our model it {found}, from {right.iloc[0]:.5g} to "
                f"{right.iloc[-1]:.5g}. In the paper's arithmetic it "
                f"{in_paper}.",
                findings=causes,
            )


def _sizes() -> Iterator[Check]:
    theirs, ours = directions.responses()

    def standing(tables: directions.Tables, name: str) -> str:
        price, cycle, profit = directions.places(tables, name).values()
        return f"number {price} on the price, {cycle} on the cycle and {profit} on the profit"

    # The paper gives no threshold for "very sensitive", so ask only for the upper half.
    # Its conclusion repeats statements of section 6, which are counted once.
    for name in ("elasticity", "customer_credit_period"):
        holds = min(directions.places(ours, name).values()) <= len(directions.SAID) / 2
        yield claim(
            "Section 6",
            f"size of the effect of {symbol(name)}",
            f"The optimum is very sensitive to {symbol(name)}.",
            holds=holds,
            evidence="A change of 20% moves a result by up to "
            f"{directions.reach(ours, name):.1f}%. Rank the {len(directions.SAID)} parameters by "
            f"their effect, strongest first, and it is {standing(ours, name)}. In the paper's "
            f"arithmetic it is {standing(theirs, name)}.",
            findings=[] if holds else ["shaikh-directions"],
        )
