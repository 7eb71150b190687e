"""Checks of what the paper says about its optimum, and of what it concludes from its tables."""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np
from scipy.optimize import brentq

from tradecredit.audit.checks import Check, claim, unsettled
from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import NoOptimumError
from tradecredit.papers.kumari import arithmetic, comparisons, derivation
from tradecredit.papers.kumari.comparisons import certain_policies, punctual_spread, results, spread
from tradecredit.papers.kumari.equations import near
from tradecredit.papers.kumari.example import (
    EXAMPLE,
    UNIT_COSTS,
    VARIANTS,
    entries,
    example_of,
    with_habit,
)
from tradecredit.papers.kumari.simulation import simulate

SIGNIFICANT = 0.01
"""The relative change that we take "significant" to mean.

The paper gives no threshold, so ours is a low one. Any from 0.3% to 4% gives the same verdicts.
"""
SLOW_PAYER = EXAMPLE.replace(delay_shape=1, delay_rate=0.1)
"""A gamma delay that is a valid distribution, but whose expected penalty is infinite."""


def checks() -> Iterator[Check]:
    """Yield a check for each claim."""
    yield from _expectation()
    yield from _optimum()
    yield from _first_table()
    yield from _habits()
    yield from _summary()


def curvature() -> float:
    """Return the second derivative of the example's present value at its best cycle."""
    cycle, step = EXAMPLE.solve().cycle, 1e-4
    return (
        float(np.diff(EXAMPLE.evaluate(cycle=cycle + step * np.arange(-1, 2)).cost, 2)[0]) / step**2
    )


@cache
def simulated(redraw: bool = True) -> Array:
    """Return seeded futures of the example at its best cycle."""
    return simulate(EXAMPLE, EXAMPLE.solve().cycle, redraw=redraw)


def _expectation() -> Iterator[Check]:
    try:
        finite = math.isfinite(SLOW_PAYER.solve().cost)
    except NoOptimumError:
        finite = False
    yield claim(
        "Section 3.1",
        "any delay distribution",
        "Any distribution on the positive numbers can be used for the delay.",
        holds=finite,
        evidence=f"With α = {SLOW_PAYER.delay_shape:g} and θ = {SLOW_PAYER.delay_rate:g} the "
        "average worth of a late bill is infinite.",
        findings=["kumari-infinite-penalty"],
    )
    costs = simulated()
    error = costs.std(ddof=1) / math.sqrt(len(costs))
    formula = arithmetic.optimum(EXAMPLE, entries("A")[0].habit)[1]
    yield claim(
        "Section 3.2",
        "expected value",
        "Weighting each way of paying by its probability gives the expected present value.",
        holds=abs(costs.mean() - formula) < 4 * error,
        evidence=f"The formula gives {formula:,.0f}. A fresh simulation of {len(costs):,} futures "
        f"gives {costs.mean():,.0f}, with a standard error of {error:.0f}.",
        findings=["kumari-spread"],
    )


def _optimum() -> Iterator[Check]:
    negative = claim(
        "Section 3.2",
        "second derivative",
        "The second derivative of the present value is negative.",
        holds=curvature() < 0,
        evidence=f"At the shop's best cycle it is {curvature():+,.0f}.",
        findings=["kumari-second-derivative"],
    )
    yield unsettled(negative, why="Our copy may have turned the sign round.")
    r = EXAMPLE.discount_rate
    slope = EXAMPLE.unit_cost * EXAMPLE.demand * arithmetic.k(EXAMPLE, entries("A")[0].habit)
    root = brentq(lambda T: slope * (math.expm1(r * T) - r * T) - r**2 * EXAMPLE.order_cost, 0, 10)
    cycles = np.geomspace(1e-3, 100, 20_001)
    searched = cycles[EXAMPLE.evaluate(cycle=cycles).cost.argmin()]
    yield claim(
        "Section 3.2",
        "the root is the optimum",
        "The cycle at which the slope is zero has the least cost.",
        holds=math.isclose(root, searched, rel_tol=1e-3),
        evidence=f"The slope is zero at T = {root:.4f}. Of many cycles up to 100 years, the "
        f"cheapest is {searched:.4f}.",
    )
    every = results(*VARIANTS)
    excess = (every["quantity"] / every["exact_quantity"]).max() - 1
    yield claim(
        "Section 3.2",
        "Taylor approximation",
        "The Taylor cycle is close enough to the optimum for everyday use.",
        holds=abs(excess) < SIGNIFICANT,
        evidence=f"In both tables it orders at most {excess:.2%} too much, which costs at most "
        f"{every['taylor_loss'].max():.4f} dollars a year.",
    )


def _first_table() -> Iterator[Check]:
    # Each inference is read as moving probability from one way of paying to another.
    habit = np.full(3, 1 / 3)
    base = with_habit(EXAMPLE, *habit).replace(unit_cost=UNIT_COSTS)
    for item, gains, loses, sign, text in [
        ("(i)", 0, (1, 2), -1, "Paying on delivery more often lowers the cost."),
        ("(ii)", 1, (0,), 1, "Paying when due more often, not on delivery, raises the cost."),
        ("(iii)", 2, (0, 1), 1, "Paying late more often raises the cost further."),
    ]:
        shifts = [habit + 0.1 * (np.eye(3)[gains] - np.eye(3)[each]) for each in loses]
        moves = (
            np.array([with_habit(base, *p).solve().cost / base.solve().cost for p in shifts]) - 1
        )
        yield claim(
            "Section 4.1",
            f"inference {item}",
            text,
            holds=np.all(sign * moves > 0),
            evidence="Paying one more bill in ten that way changes the cost by "
            f"{moves.min():+.2%} to {moves.max():+.2%}.".replace("-", "−"),
        )
    quantity, cost = (_by_unit_cost(column, "A") for column in ("quantity", "cost"))
    falls, rises = 1 - quantity[:, -1] / quantity[:, 0], cost[:, -1] / cost[:, 0] - 1
    yield claim(
        "Section 4.1",
        "inference (iv)",
        "A dearer item is ordered in much smaller lots, and costs much more in all.",
        holds=min(falls.min(), rises.min()) >= SIGNIFICANT,
        evidence=f"From C = {UNIT_COSTS[0]} to {UNIT_COSTS[-1]}, Q and T fall by at least "
        f"{falls.min():.0%} and PV rises by at least {rises.min():.0%}.",
    )


def _by_unit_cost(column: str, *variants: str) -> Array:
    return results(*variants)[column].to_numpy().reshape(-1, len(UNIT_COSTS))


def _habits() -> Iterator[Check]:
    found = ["kumari-habits"]
    cases = ("B(i)", "B(ii)")
    yield claim(
        "Section 4.2",
        "habits in Table 1",
        "The habits of Table 1 differ significantly in cost.",
        holds=spread("A") >= SIGNIFICANT,
        evidence=f"They differ by up to {spread('A'):.1%}.",
    )
    yield claim(
        "Section 4.2",
        "habits in Table 2",
        "The habits of Table 2 differ significantly in cost.",
        holds=max(map(spread, cases)) >= SIGNIFICANT,
        evidence=f"Once corrected, they differ by up to {spread('B(i)'):.1%} in case (i), though "
        f"by only {spread('B(ii)'):.1%} in case (ii).",
        findings=["kumari-free-goods", *found],
    )
    # The paper says "especially" when late. We do not take that to mean "mainly because".
    lateness = [entry.model.p_late for entry in entries(*cases)]
    second = results(*cases).assign(late=lateness, case=[e.variant for e in entries(*cases)])
    columns = second.groupby(["case", "unit_cost"])
    dearest = columns["cost"].idxmax() == columns["late"].idxmax()
    yield claim(
        "Section 4.2",
        "especially when late",
        "The difference is greatest for a habit of paying after the credit period.",
        holds=dearest.all(),
        evidence=f"Once corrected, the habit that is late most often is the dearest in "
        f"{dearest.sum()} of {len(dearest)} columns. But in case (i) lateness is not the main "
        "cause: if every late bill were paid when due, the gap would fall only from "
        f"{spread('B(i)'):.1%} to {punctual_spread('B(i)'):.1%}.",
        findings=found,
    )
    prompt, _, late = certain_policies().cost
    yield claim(
        "Section 4.2",
        "late payers pay more",
        "A buyer who fails to pay in time bears a much higher cost.",
        holds=(late / prompt).min() - 1 >= SIGNIFICANT,
        evidence=f"Always paying late costs at least {(late / prompt).min() - 1:.1%} more than "
        "always paying on delivery. Nearly all of that is the lost discount: it costs only "
        f"{comparisons.premiums()[1]:.1%} more than always paying when due.",
        findings=found,
    )
    loss = comparisons.misjudged_losses().max()
    yield claim(
        "Summary",
        "a fixed habit misleads on policy",
        "Assuming that the buyer always pays at one time gives an order that is not the best.",
        holds=loss > 1e-6,
        evidence="That is true, but with the values of Table 1 the wrong order loses at most "
        f"{loss:.2f} dollars a year.",
        findings=found,
    )


def _summary() -> Iterator[Check]:
    ways = with_habit(example_of("B(ii)"), *np.eye(4)[:, :, np.newaxis])
    rates = np.array([0, ways.early_discount_rate])
    terms = {"early_discount_rate": rates, "cash_discount": -np.expm1(-rates * ways.credit_period)}
    prompt, due, _, early = ways.replace(**terms).solve().annual_cost
    saving = (np.minimum(prompt, early) - due).min()
    yield claim(
        "Summary",
        "pay on the last day",
        "Without a worthwhile discount, it is best to pay on the last day of credit.",
        holds=saving > 0,
        evidence=f"With no discount, or that of case (ii), it saves at least {saving:.0f} dollars "
        f"a year. With the {EXAMPLE.cash_discount:.0%} discount, paying on delivery is cheaper.",
    )
    d, gaps = derivation, []
    for way, habit in [("on delivery", (1, 0, 0)), ("at due", (0, 1, 0))]:
        cash = d.first_cycle()
        certain = float(d.forever(cash["ordering"] + cash["holding"] + cash[way]).subs(near()))
        gaps.append(abs(arithmetic.present_value(EXAMPLE, habit, near()[d.T]) - certain))
    yield claim(
        "Summary",
        "special cases",
        "With the other probabilities at zero, the model is that of a certain payment date.",
        holds=max(gaps) < 0.005,
        evidence="For a buyer who always pays on delivery, or when due, it differs from a direct "
        f"sum by {max(gaps):.2f} dollars. We have not seen the models that the paper cites.",
    )
    steps = np.diff(_by_unit_cost("exact_quantity", "B(i)", "B(ii)"))
    yield claim(
        "Summary",
        "cheaper items, larger lots",
        "In Table 2 too, a lower unit cost gives a longer cycle and a larger order.",
        holds=np.all(steps < 0),
        evidence=f"It does in {(steps < 0).sum()} of {steps.size} neighbouring pairs of entries.",
    )
