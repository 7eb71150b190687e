"""The paper's equations, each against a derivation from the balances of one cycle."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from types import SimpleNamespace

import sympy as sp

from tradecredit.audit.checks import Check, unreadable, unsettled
from tradecredit.audit.equations import equation
from tradecredit.core.model import parameters, values_of
from tradecredit.models.flexible_credit import FlexibleCredit
from tradecredit.papers.tyagi import formulas
from tradecredit.papers.tyagi.example import EXAMPLE

_SYMBOLS = {k: sp.Symbol(v.symbol, positive=True) for k, v in parameters(FlexibleCredit).items()}
D, A, h, c, s, Ie, Ik, Ip, N, M, W = _SYMBOLS.values()
T, t = sp.symbols("T t", positive=True)
_NEAR = {_SYMBOLS[name]: value for name, value in values_of(EXAMPLE).items()} | {T: 0.1}
_LETTERS = SimpleNamespace(**_SYMBOLS)
_DAMAGED = "tyagi-damaged-formulas"
_AGAIN = {2: 3, 5: 7, 6: 8, 23: 27, 24: 28}
"""Formulas that the paper prints again under another number."""
_RANGES = {
    1: (30, {"0": 3, "W/D": 2, "M": 1}, "tyagi-beyond-credit"),
    11: (100, {"0": 3, "M": 5, "W/D": 1, "N": 4}, ""),
    18: (200, {"0": 5, "N": 6, "W/D": 4}, "tyagi-free-period"),
}
"""The equations that put the pieces together, one for each place of the threshold.

Each has a threshold in that place, the piece that it prints from each cycle on, and the finding
that explains it if it fails.
"""


def _area(balance: sp.Expr, start: sp.Expr, end: sp.Expr) -> sp.Expr:
    """Integrate a balance, which is a polynomial in t, over a span of time."""
    primitive = sp.Poly(balance, t).integrate().as_expr()
    return primitive.subs(t, end) - primitive.subs(t, start)


@cache
def _interest() -> dict[int, sp.Expr]:
    """Return the net interest of one cycle in each regime, by the paper's number for it."""
    stock, invoice, dear = c * D * (T - t), c * D * T, Ik + Ip
    within = -Ie * (_area(s * D * t, 0, T) + _area(s * D * T, T, N))
    beyond = Ik * _area(stock, N, T) - Ie * _area(s * D * t, 0, N)
    return {
        1: within,
        3: within + dear * _area(invoice, M, N),
        4: beyond,
        5: within + dear * (_area(stock, M, T) + _area(invoice, T, N)),
        6: beyond + dear * _area(c * D * (N - t), M, N),
    }


@cache
def _costs() -> dict[int, sp.Expr]:
    """Return the annual cost that the balances give in each regime."""
    holding = h * _area(D * (T - t), 0, T)
    return {i: (A + holding + interest) / T for i, interest in _interest().items()}


@cache
def _slope(piece: int) -> sp.Expr:
    """Return 2T² times a piece's slope. That keeps the sign, and clears the fractions."""
    return sp.expand(2 * T**2 * sp.expand(_costs()[piece]).diff(T))


def _check(source: str, item: str, printed: sp.Expr, derived: sp.Expr, *found: str) -> Check:
    return equation(source, item, printed=printed, derived=derived, near=_NEAR, findings=found)


def _place(number: int, item: str) -> tuple[str, str]:
    again = f", printed again as ({_AGAIN[number]})" if number in _AGAIN else ""
    return f"Eq. {number}", item + again


def checks() -> Iterator[Check]:
    """Yield a check for each cost term and numbered formula, once if it is printed again."""
    yield from _terms()
    printed = formulas.costs(_LETTERS, T)
    for number, i in ((2, 1), (4, 3), (12, 4), (13, 5), (19, 6)):
        yield _check(*_place(number, f"TRC_{i}"), printed[i], _costs()[i])
    yield from map(_ranges, _RANGES)
    yield from _derivatives()
    yield from _roots()
    yield from _deltas()


def _terms() -> Iterator[Check]:
    yearly = {i: interest / T for i, interest in _interest().items()}
    earned = s * Ie * D * T**2 / 2 + s * Ie * D * T * (N - T)
    late = c * Ik * D * (T - N) ** 2 / 2 - s * Ie * D * N**2 / 2
    dear = c * D * (Ik + Ip)
    yield _check("Section 2.3", "holding cost", D * T * h / 2, _costs()[1].subs({Ie: 0, A: 0}))
    yield _check("Case 1 (i)", "interest, up to T = N", -earned / T, yearly[1])
    yield unreadable(
        "equation",
        "Case 1 (ii)",
        "interest",
        "the bracket of (i), with or without its minus sign",
        why="Its sign is not legible. Equation (3), which is built from it, is right.",
        findings=[_DAMAGED],
    )
    yield _check("Case 1 (iii)", "interest", (dear * T * (N - M) - earned) / T, yearly[3])
    yield _check("Case 2 (i)", "interest", late / T, yearly[4])
    middle = dear * (T - M) ** 2 / 2 + dear * T * (N - T) - earned
    yield _check("Case 2 (ii)", "interest", middle / T, yearly[5])
    yield _check("Case 3", "interest", (dear * (N - M) ** 2 / 2 + late) / T, yearly[6])


def _ranges(number: int) -> Check:
    """Check a cost given in pieces, in every stretch of cycles between M, N and W/D.

    A piece may be right where it was derived, and still be printed for cycles where it is not.
    """
    threshold, pieces, finding = _RANGES[number]
    free, due, edge = EXAMPLE.free_period, EXAMPLE.credit_period, threshold / EXAMPLE.demand
    starts = {"0": 0, "M": free, "N": due, "W/D": edge}
    printed, tried = formulas.costs(_LETTERS, T), []
    for low, high in pairwise(sorted([*starts.values(), 2 * max(due, edge)])):
        cycle = (low + high) / 2
        said = [piece for start, piece in pieces.items() if starts[start] < cycle][-1]
        if cycle > due:
            right = 4 if cycle > edge else 6
        else:
            right = 1 if cycle > edge else 5 if cycle > free else 3
        check = equation(
            f"Eq. {number}",
            "ranges of the pieces",
            printed=printed[said],
            derived=_costs()[right],
            near=_NEAR | {T: cycle},
        )
        tried.append(check)
    worst = max(tried, key=lambda check: check.residual or 0)
    return replace(
        worst,
        printed=", then ".join(f"TRC_{i} from T = {start}" for start, i in pieces.items()),
        findings=(finding,) if worst.residual and finding else (),
    )


def _derivatives() -> Iterator[Check]:
    within, dear = -A / T**2 + D * (h + s * Ie) / 2, c * D * (Ik + Ip)
    top = 2 * A + D * N**2 * (c * Ik - s * Ie)
    carrying = D * (h + c * Ik) / 2
    slopes = {
        5: (1, within),
        9: (3, within),
        14: (4, -top / (2 * T**2) + carrying),
        16: (5, -A / T**2 + D * h / 2 - dear * (T**2 + M**2) / (2 * T**2) + s * Ie * D / 2),
        20: (6, -(top + dear * (N - M) ** 2) / (2 * T**2) + carrying),
    }
    for number, (i, printed) in slopes.items():
        item = f"slope of TRC_{i}" + (", with the denominators of (14)" if number == 20 else "")
        yield _check(*_place(number, item), printed, _slope(i) / (2 * T**2))
    item = "curvature of TRC_4, over 2T³ as in our copy"
    curvature = sp.expand(_slope(4) / (2 * T**2)).diff(T)
    yield unsettled(
        _check("Eq. 15", item, top / (2 * T**3), curvature, _DAMAGED),
        why="In our copy it is half the right value. But the line is broken, and the 2 that "
        "halves it may have strayed from equation (14)",
    )
    for number, i in ((6, 1), (10, 3), (17, 5), (21, 6)):
        yield unreadable(
            "equation",
            *_place(number, f"curvature of TRC_{i}"),
            "a fraction that is said to be positive",
            why="Its denominator is not legible. We check its sign with the claims of convexity.",
            findings=[_DAMAGED],
        )


def _roots() -> Iterator[Check]:
    printed = formulas.squared_roots(_LETTERS)
    for number, i in ((22, 1), (25, 4), (26, 5), (32, 6)):
        derived = -_slope(i).coeff(T, 0) / _slope(i).coeff(T, 2)
        yield _check(f"Eq. {number}", f"T_{i}, squared", printed[i], derived)


def _deltas() -> Iterator[Check]:
    """Each Δ should be 2T² times the slope of one piece at one boundary."""
    printed, bounds = formulas.deltas(_LETTERS), {"M": M, "N": N, "W/D": W / D}
    for number, j in zip((23, 24, 29, 30, 31, 33, 34, 35, 36), printed, strict=True):
        piece, bound = formulas.SLOPES[j]
        derived = _slope(piece).subs(T, bounds[bound])
        check = _check(*_place(number, f"Δ{j}"), printed[j], derived)
        if number == 34:
            why = (
                "The sign before 2A is missing. With a minus, as in the paper's line above, "
                f"it is {check.verdict}"
            )
            check = unreadable(
                "equation", check.source, check.item, check.printed, why=why, findings=[_DAMAGED]
            )
        yield check
