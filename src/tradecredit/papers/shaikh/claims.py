"""Checks of the algorithm, the shape of the profit, and what section 6 and the conclusion say."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from tradecredit.audit.checks import Check, claim
from tradecredit.display.tables import cell
from tradecredit.papers.shaikh import algorithm, arithmetic, directions, numbers, readings
from tradecredit.papers.shaikh.arithmetic import COMPUTED
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES, symbol

_PRICES = np.linspace(5, 60, 551)


def checks() -> Iterator[Check]:
    """Yield a check for each claim."""
    yield from _examples()
    yield from _shape()
    yield from _directions()
    yield from _sizes()


@cache
def highest(example: str) -> dict[str, float]:
    """Search the paper's own (19) on a grid, with a cycle just short of the jump added."""
    model = EXAMPLES[example]
    cycles = np.linspace(0.02, 4.5, 113)
    if (jump := model.credit_period - model.customer_credit_period) > 0:
        cycles = np.append(cycles, jump - 1e-9)
    coarse = arithmetic.profit(model, np.geomspace(5, 200, 25), cycles[:, None])
    cycle = cycles[coarse.max(axis=1).argmax()]
    prices = np.arange(5, 60, 0.01)
    fine = arithmetic.profit(model, prices, cycle)
    return {"S": prices[fine.argmax()], "T": cycle, "TP": fine.max()}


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
    for line, (name, model) in enumerate(EXAMPLES.items(), 1):
        theirs, ours = readings.solved(COMPUTED).loc[name], numbers.correct(name)
        lines = [int(arithmetic.case(model, each["T"])) for each in (theirs, ours)]
        yield claim(
            name,
            "case",
            f"The solution falls under line {line} of (19).",
            holds=lines == [line, line],
            evidence=f"Line {lines[0]} in the paper's arithmetic; line {lines[1]} when corrected.",
        )
        yield claim(
            name,
            "second-order conditions",
            f"Profit is concave around the solution, as Figure {8 + line} is said to show.",
            holds=all(each["TP_SS"] < 0 < each["determinant"] for each in (theirs, ours)),
            evidence=f"TP_SS is {theirs['TP_SS']:.2f} and the determinant "
            f"{theirs['determinant']:,.0f}; corrected, {ours['TP_SS']:.2f} and "
            f"{ours['determinant']:,.0f}.",
        )
        top = highest(name)
        holds = top["TP"] <= theirs["TP"]
        yield claim(
            "Algorithm",
            name,
            f"The algorithm finds the maximum of the paper's (19) in {name}.",
            holds=holds,
            evidence=f"It finds {theirs['TP']:.2f}; a grid finds {top['TP']:.2f}, at "
            f"S = {top['S']:.2f} and T = {top['T']:.2f}.",
            findings=[] if holds else ["shaikh-jumps"],
        )


def _shape() -> Iterator[Check]:
    theirs, ours = convex_from()
    yield claim(
        "Abstract",
        "concavity",
        "Profit is concave in the price and the cycle (if that means everywhere).",
        holds=np.isinf(ours),
        evidence=f"Example 1 is convex in S above {ours:.1f} ({theirs:.1f} in the paper's "
        "arithmetic), which the figures may not reach.",
        findings=["shaikh-concavity"],
    )
    markups = EXAMPLE.replace(elasticity=[1.5, 1.8]).solve().price / EXAMPLE.unit_cost
    yield claim(
        "Notation",
        "η",
        "η expresses the mark-up on the selling price.",
        holds=markups[1] > markups[0],
        evidence=f"Raising η from 1.5 to 1.8 lowers S/C from {markups[0]:.2f} to {markups[1]:.2f}.",
        findings=["shaikh-mark-up"],
    )
    yield claim(
        "Assumption 5",
        "no customer credit",
        "With ρ = 0 the model is that of a retailer whose customers all pay at once.",
        holds=abs(idle_credit()) < 1e-6,
        evidence=f"With ρ = 0, (9) makes N = 1 cost {idle_credit():.2f} a year more than N = 0.2.",
        findings=["shaikh-loan-balance"],
    )


def _directions() -> Iterator[Check]:
    theirs, ours = directions.responses()
    for name, said in directions.SAID.items():
        for result, way in said.items():
            right, faithful = ours[result].loc[name], theirs[result].loc[name]
            found = directions.direction(right)
            yield claim(
                "Section 6",
                f"{symbol(name)}, {result}",
                f"{result} {way} as {symbol(name)} rises.",
                holds=found == way,
                evidence=f"It {found}, from {right.iloc[0]:.5g} to {right.iloc[-1]:.5g}. In the "
                f"paper's arithmetic it {directions.direction(faithful)}.",
                findings=[] if found == way else ["shaikh-directions"],
            )


def _sizes() -> Iterator[Check]:
    theirs, ours = directions.responses()

    def standing(tables: directions.Tables, name: str) -> str:
        return ", ".join(f"{n} for {k}" for k, n in directions.places(tables, name).items())

    # The paper gives no threshold for "very sensitive", so ask only for the upper half.
    for name in ("elasticity", "customer_credit_period"):
        holds = min(directions.places(ours, name).values()) <= len(directions.SAID) / 2
        yield claim(
            "Section 6",
            f"size of the effect of {symbol(name)}",
            f"The optimum is very sensitive to {symbol(name)}.",
            holds=holds,
            evidence=f"Its rank among the {len(directions.SAID)} parameters is "
            f"{standing(ours, name)}. In the paper's arithmetic it is {standing(theirs, name)}.",
            findings=[] if holds else ["shaikh-directions"],
        )

    ranked = directions.largest(ours, "TP").sort_values(ascending=False)
    yield claim(
        "Conclusion",
        "η and the profit",
        "Profit is extremely sensitive to η.",
        holds=ranked.index[0] == "elasticity",
        evidence="The largest moves are "
        + " and ".join(f"{v:.0f}% by {symbol(k)}" for k, v in ranked.iloc[:2].items())
        + ".",
    )
    for item, name, said in [
        ("η and the decisions", "elasticity", {"T": 1, "S": -1}),
        ("ρ, profit and price", "customer_credit_share", {"TP": -1, "S": 1}),
    ]:
        found = {k: directions.percentages(ours[k]).loc[name].iloc[-1] for k in said}
        effects = " and ".join(f"{'raises' if v > 0 else 'lowers'} {k}" for k, v in said.items())
        yield claim(
            "Conclusion",
            item,
            f"A larger {symbol(name)} {effects}.",
            holds=all(np.sign(found[k]) == sign for k, sign in said.items()),
            evidence=f"{symbol(name)} +20% moves "
            + " and ".join(f"{k} by {cell(v, '+.1f')}%" for k, v in found.items())
            + ".",
        )
    faithful, right = (
        directions.percentages(each["T"]).loc["customer_credit_share"].iloc[-1]
        for each in (theirs, ours)
    )
    yield claim(
        "Conclusion",
        "ρ and the cycle",
        "The cycle shortens quickly as ρ rises.",
        holds=right < 0,
        evidence=f"ρ +20% moves T by {cell(right, '+.1f')}%, and by {cell(faithful, '+.1f')}% "
        "in the paper's arithmetic.",
        findings=["shaikh-directions"],
    )
