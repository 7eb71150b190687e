"""Checks of Theorems 1 to 4, branch by branch, and of the conditions that they are built from."""

import operator
from collections.abc import Iterator
from functools import cache

import numpy as np

from tradecredit.audit.checks import Check, claim, unsettled
from tradecredit.core.model import parameters
from tradecredit.core.parameters import Array, Value
from tradecredit.models.flexible_credit import FlexibleCredit
from tradecredit.papers.tyagi import formulas, rules
from tradecredit.papers.tyagi.example import EXAMPLE
from tradecredit.papers.tyagi.sample import firms

COUNTEREXAMPLES: dict[str, dict[str, float]] = {
    "1(A)": {"order_cost": 200, "price": 60, "threshold": 30},
    "1(C)": {"order_cost": 2, "threshold": 30},
    "2(A)": {"order_cost": 2, "threshold": 50},
    "2(E)": {"order_cost": 4, "threshold": 50},
    "2(F)": {"order_cost": 10, "threshold": 70},
    "2(I)": {"order_cost": 10, "free_period": 0.06, "threshold": 70},
    "3(A)": {"price": 60, "threshold": 125},
    "3(B)": {"order_cost": 40, "price": 30, "threshold": 125},
    "3(C)": {"threshold": 140},
}
"""For each branch that fails, changes to the example that show it."""
SHORT_CYCLE: dict[str, float] = {"order_cost": 25, "price": 60, "free_period": 0.1}
"""Changes that put the optimum below M, where Theorem 3 does not look.

They are chosen so that the error in the order is typical of the sampled shops that it misleads.
"""
MIDDLE_CYCLE: dict[str, float] = {"price": 60}
"""Changes that give the same signs, but put the optimum between M and N."""

_COMPARE = {"≥": operator.ge, ">": operator.gt, "<": operator.lt}
_CONDITIONS = (
    # Section; then "T_i compares so with the bound just when Δ_j has this sign".
    # Section 3.2 prints the third again, and it is checked once.
    ("3.1", 1, "≥", "M", 1, "-"),
    ("3.1", 2, ">", "M", 1, "+"),
    ("3.1", 2, "≥", "W/D", 2, "-"),
    ("3.1", 3, "<", "W/D", 2, "+"),
    ("3.2", 4, "≥", "N", 3, "-"),
    ("3.2", 1, "<", "N", 3, "+"),
    ("3.2", 5, "<", "W/D", 4, "+"),
    ("3.2", 5, "≥", "M", 5, "-"),
    ("3.2", 3, "<", "M", 1, "+"),
    ("3.3", 4, "≥", "W/D", 6, "-"),
    ("3.3", 6, "<", "W/D", 7, "+"),
    ("3.3", 6, "≥", "N", 8, "-"),
    ("3.3", 5, "<", "N", 9, "+"),
)
_ORDERS = (("1", (1, 2)), ("2", (3, 2, 1)), ("2", (4, 5)), ("3", (6, 7)), ("3", (7, 8, 9)))


def checks() -> Iterator[Check]:
    """Yield a check for each condition, each ordering of the Δs, and each branch.

    A branch that no firm can fall under gets no verdict, since nothing could refute it.
    """
    yield from _conditions()
    yield from _orders()
    empty = empty_branches()
    yield from (_branch(branch) for branch in rules.BRANCHES if branch not in empty)
    yield from _special_case()
    yield _limit_of_theorem_2()


@cache
def advice() -> rules.Advice:
    """Return what the theorems tell the sampled shops."""
    return rules.advise(firms())


def causes(model: FlexibleCredit) -> dict[str, Array]:
    """Return where each of the theorems' three gaps makes them miss the optimum."""
    best, misses = model.solve(), rules.advise(model).misses
    jump = best.quantity == model.threshold
    return {
        "tyagi-threshold": misses & jump,
        "tyagi-beyond-credit": misses & ~jump & (best.regime == "beyond credit"),
        "tyagi-free-period": misses & (best.regime == "small order within free period"),
    }


def empty_branches() -> list[str]:
    """Return the branches that no sampled shop falls under."""
    return [branch for branch in rules.BRANCHES if branch not in advice().branch]


def described(changes: dict[str, float]) -> str:
    """Name changes to the example by the paper's symbols."""
    declared = parameters(FlexibleCredit)
    *first, last = (f"{declared[name].symbol} = {value:g}" for name, value in changes.items())
    return f"{', '.join(first)} and {last}" if first else last


def counterexample(changes: dict[str, float]) -> str:
    """Say what the theorems advise after these changes to the example, and what is best."""
    model = EXAMPLE.replace(**changes)
    told = rules.advise(model)
    return (
        f"With {described(changes)} in the example, branch {told.branch} advises "
        f"{model.demand * told.cycle:.1f} units, but ordering {model.solve().quantity:.1f} "
        f"costs {told.loss:.2f} dollars a year less."
    )


@cache
def _sampled_causes() -> dict[str, Array]:
    return causes(firms())


def _branch(branch: str) -> Check:
    signs, *cycles = rules.BRANCHES[branch]
    under = advice().branch == branch
    missed = int(advice().misses[under].sum())
    findings = [name for name, where in _sampled_causes().items() if where[under].any()]
    evidence = f"Of {under.sum():,} sampled shops with these signs, it misleads {missed:,}."
    if missed:
        evidence += " " + counterexample(COUNTEREXAMPLES[branch])
    best = cycles[0] if len(cycles) == 1 else f"the cheaper of {' and '.join(cycles)}"
    best = best.replace("T", "T_")
    return claim(
        f"Theorem {branch[0]}",
        branch[1:],
        f"{branch[1:]} With signs {rules.spaced(signs)} the best cycle is {best}.",
        holds=not missed,
        evidence=evidence,
        findings=findings,
    )


def _conditions() -> Iterator[Check]:
    p = firms()
    roots, deltas = formulas.roots(p), formulas.deltas(p)
    bounds = {"M": p.free_period, "N": p.credit_period, "W/D": p.threshold / p.demand}
    for section, i, relation, bound, j, sign in _CONDITIONS:
        real = np.isfinite(roots[i])
        agree = _COMPARE[relation](roots[i], bounds[bound]) == ((deltas[j] > 0) == (sign == "+"))
        holds = agree[real].all()
        place = f"T_{i} {relation} {bound}"
        check = claim(
            f"Section {section}",
            place,
            f"{place} just when Δ{j} {'> 0' if sign == '+' else '≤ 0'}.",
            holds=holds,
            evidence=f"True for {agree[real].sum():,} of the {real.sum():,} sampled shops whose "
            f"T_{i} exists.",
            findings=[] if holds else ["tyagi-damaged-formulas"],
        )
        yield unsettled(check, why="Our copy garbles inequalities, and this one may be reversed")


def _orders() -> Iterator[Check]:
    deltas = formulas.deltas(firms())
    for theorem, falling in _ORDERS:
        under = np.char.startswith(advice().branch, theorem)
        ordered = (np.diff([deltas[i][under] for i in falling], axis=0) <= 0).all(axis=0)
        chain = " ≥ ".join(f"Δ{i}" for i in falling)
        yield claim(
            f"Section 3.{theorem}",
            chain,
            f"Under Theorem {theorem}, {chain}.",
            holds=ordered.all(),
            evidence=f"True for {ordered.sum():,} of {under.sum():,} sampled shops.",
        )


def _special_case() -> Iterator[Check]:
    p = firms()
    p = p.replace(threshold=0, free_period=p.credit_period, price=p.unit_cost)
    # Δ = 0 has no chance in a sample, so branch (C) gets the order cost that makes it so.
    balanced = p.replace(order_cost=p.order_cost + formulas.deltas(p)[1] / 2)
    roots, tied = formulas.roots(p), formulas.roots(balanced)
    delta, best = formulas.deltas(p)[1], p.solve().cycle
    ties = np.isclose([tied[1], tied[4], balanced.solve().cycle], p.free_period, 1e-8, 0)
    found: Value = np.isclose([roots[1], roots[4]], best, 1e-9, 0)
    for label, statement, right in (
        ("(A)", "If Δ > 0 the best cycle is T_1.", found[0, delta > 0]),
        ("(B)", "If Δ < 0 it is T_4.", found[1, delta < 0]),
        ("(C)", "If Δ = 0 it is T_1 = T_4 = M.", ties.all(axis=0)),
    ):
        yield claim(
            "Theorem 4",
            label,
            f"{label} {statement}",
            holds=right.all(),
            evidence=f"True for {right.sum():,} of {right.size:,} sampled shops with W = 0, "
            "M = N and s = c.",
        )


def _limit_of_theorem_2() -> Check:
    """Check that Theorem 2 gives Theorem 4. It needs M < W/D, so both only approach 0."""
    p = firms()
    p = p.replace(price=p.unit_cost, threshold=2e-9 * p.demand, free_period=1e-9)
    roots, delta = formulas.roots(p), formulas.deltas(p.replace(free_period=p.credit_period))[1]
    same = np.isclose(rules.advise(p).cycle, np.where(delta > 0, roots[1], roots[4]), 1e-9, 0)
    same = same[formulas.has_fifth_root(p)]
    return claim(
        "Section 5",
        "Theorem 4 from Theorem 2",
        "Theorem 4 is a special case of Theorem 2.",
        holds=same.all(),
        evidence=f"As W and M shrink towards 0, the two agree for {same.sum():,} of the "
        f"{same.size:,} sampled shops that Theorem 2 covers. It does not cover W = 0 itself.",
        findings=["tyagi-small-slips"],
    )
