"""Checks of what the paper says about the shape of the cost."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from tradecredit.audit.checks import Check, claim, unreadable
from tradecredit.core.model import parameters, values_of
from tradecredit.core.parameters import Array, Value
from tradecredit.display.tables import cell
from tradecredit.models.flexible_credit import FlexibleCredit
from tradecredit.models.permissible_delay import PermissibleDelay
from tradecredit.papers.tyagi import formulas, rules
from tradecredit.papers.tyagi.example import EXAMPLE
from tradecredit.papers.tyagi.sample import SIZE, firms

DEAR = EXAMPLE.replace(price=150)
"""A firm that earns so much interest that TRC4 and TRC6 are concave."""


def checks() -> Iterator[Check]:
    """Yield a check for each claim."""
    yield from _joins()
    yield from _kinks()
    yield from _comparisons()
    yield from _convexity()
    yield from _limits()


def _slope(p: FlexibleCredit, piece: int, cycle: Value) -> Value:
    """Return the slope of one of TRC1 to TRC6.

    For a tiny step e, the imaginary part of f(T + ie) is e times the slope. Unlike a difference
    of two nearby costs, this loses no digits.
    """
    return formulas.costs(p, cycle + 1e-30j)[piece].imag / 1e-30


def bend(p: FlexibleCredit, piece: int) -> Value:
    """Return how much a piece's slope rises from N to 2N: a positive amount if it is convex."""
    return _slope(p, piece, 2 * p.credit_period) - _slope(p, piece, p.credit_period)


@cache
def _cycles() -> Array:
    """Return a cycle for each sampled shop, from a twentieth of N to twenty times N."""
    return firms().credit_period * np.geomspace(0.05, 20, SIZE)


def _same(one: Value, other: Value) -> Value:
    return np.isclose(one, other, rtol=1e-9, atol=1e-7)


def _tried(source: str, item: str, printed: str, true: Array, *findings: str) -> Check:
    """Check a statement that should be true for every sampled shop."""
    evidence = f"True for {true.sum():,} of {true.size:,} sampled shops."
    return claim(source, item, printed, holds=true.all(), evidence=evidence, findings=findings)


def _boundaries(p: FlexibleCredit) -> dict[str, Array]:
    return {"M": p.free_period, "N": p.credit_period, "W/D": p.threshold / p.demand}


def _joins() -> Iterator[Check]:
    p = firms()
    # TRC_1 and TRC_2 are one formula, so their join at M is no test.
    trc = {name: formulas.costs(p, cycle) for name, cycle in _boundaries(p).items()}
    for case, i, j, at in ((2, 4, 1, "N"), (2, 5, 3, "M"), (3, 6, 5, "N")):
        statement = f"TRC_{i} and TRC_{j} meet at {at}."
        yield _tried(f"Case {case}", f"join at {at}", statement, _same(trc[at][i], trc[at][j]))
    for case, small, large in ((1, 3, 2), (2, 5, 1), (3, 6, 4)):
        drops = (trc["W/D"][small] > trc["W/D"][large])[rules.theorem(p) == str(case)]
        statement = f"The cost drops from TRC_{small} to TRC_{large} at W/D."
        yield _tried(f"Case {case}", "drop at W/D", statement, drops)


def _kinks() -> Iterator[Check]:
    p = firms()
    at = _boundaries(p)

    def smooth(i: int, j: int, cycle: Array) -> Array:
        return _same(_slope(p, i, cycle), _slope(p, j, cycle))

    parallel = smooth(1, 3, _cycles())
    yield _tried("Case 1", "equal slopes", "TRC_1, TRC_2 and TRC_3 have one slope.", parallel)
    statement = "TRC_4 and TRC_1 have the same slope at N."
    yield _tried("Case 2", "slopes at N", statement, smooth(4, 1, at["N"]))
    statement = "TRC_1 and TRC_5 differ in slope at W/D."
    yield _tried("Case 2", "slopes at W/D", statement, ~smooth(1, 5, at["W/D"]))
    for case, i, j, name in ((2, 3, 5, "M"), (3, 6, 4, "W/D"), (3, 5, 6, "N")):
        cycle = _boundaries(EXAMPLE)[name]
        step = _slope(EXAMPLE, j, cycle) - _slope(EXAMPLE, i, cycle)
        signed = cell(step, "+,.0f")
        yield unreadable(
            "claim",
            f"Case {case}",
            f"slopes at {name}",
            f"TRC_{i} and TRC_{j}, or their slopes, are equal or unequal at {name}.",
            why="Our copy has lost the marks that would say which. In the example the "
            f"slope jumps by {signed} there.",
            findings=["tyagi-damaged-formulas"],
        )


def _comparisons() -> Iterator[Check]:
    trc = formulas.costs(firms(), _cycles())
    for case, small, large in ((1, 3, 2), (2, 5, 1), (3, 6, 4)):
        true = trc[small] > trc[large]
        statement = f"TRC_{small} exceeds TRC_{large} for every T > 0."
        findings = [] if true.all() else ["tyagi-small-slips"]
        yield _tried(f"Case {case}", "small orders cost more", statement, true, *findings)


def _convexity() -> Iterator[Check]:
    for number, i in ((6, 1), (10, 3), (15, 4), (17, 5), (21, 6)):
        true = bend(firms(), i) > 0
        findings = [] if true.all() else ["tyagi-convexity"]
        yield _tried(f"Eq. {number}", "convexity", f"TRC_{i} is convex.", true, *findings)


def _limits() -> Iterator[Check]:
    p, T = firms(), _cycles()
    firm = {name: values_of(p)[name] for name in parameters(PermissibleDelay)}
    plain = PermissibleDelay(**firm)
    trc = formulas.costs(p.replace(free_period=p.credit_period), T)
    true = _same(np.where(p.credit_period < T, trc[6], trc[3]), plain.evaluate(cycle=T).cost)
    yield _tried("Section 5", "M = N", "With M = N a small order gets full credit too.", true)
    trc = formulas.costs(p.replace(price=p.unit_cost), T)
    true = _same(
        np.where(p.credit_period < T, trc[4], trc[1]),
        plain.replace(price=p.unit_cost).evaluate(cycle=T).cost,
    )
    statement = "With s = c too, TRC_1 and TRC_4 are Goyal's model, as this book derives it."
    yield _tried("Eq. 37", "Goyal's model", statement, true)
