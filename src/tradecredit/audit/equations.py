"""Check a printed equation against a sympy derivation."""

import random
from collections.abc import Iterable, Mapping

import mpmath
import sympy as sp

from tradecredit.audit.checks import Check

_POINTS = 4
_DIGITS = 50
_ZERO = 1e-30


def residual(printed: sp.Expr, derived: sp.Expr, near: Mapping[sp.Symbol, float]) -> float:
    """Return the gap between two formulas at `near`, or else at a seeded point around it.

    Fifty digits at a few random points tell an identity from a slip as surely as simplification
    does, and never give up. Gaps that are only the arithmetic's noise count as zero.
    """
    symbols = sorted(near, key=str)
    both = sp.lambdify(symbols, [printed, derived], "mpmath", docstring_limit=0)
    rng = random.Random(0)
    with mpmath.workdps(_DIGITS):
        for point in range(_POINTS):
            scales = [rng.uniform(0.95, 1.05) if point else 1 for _ in symbols]
            values = [mpmath.mpf(near[s]) * k for s, k in zip(symbols, scales, strict=True)]
            left, right = both(*values)
            if not abs(left - right) <= _ZERO * max(abs(left), abs(right), 1):
                return float(abs(left - right))
    return 0.0


def equation(
    source: str,
    item: str,
    *,
    printed: sp.Expr,
    derived: sp.Expr,
    near: Mapping[sp.Symbol, float],
    findings: Iterable[str] = (),
) -> Check:
    """Compare a formula as printed with the one that we derive.

    `near` gives every symbol a typical value that is not zero. Write constants as integers or
    `sp.Rational`, since a float such as 0.1 is only good to sixteen digits.
    """
    gap = residual(printed, derived, near)
    evidence = f"{derived}; residual {gap:.4g}"
    verdict = "refuted" if gap else "confirmed"
    causes = tuple(findings)
    return Check(
        "equation", source, item, str(printed), evidence, None, verdict, causes, residual=gap
    )
