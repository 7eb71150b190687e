"""One check for each number and claim that a paper prints. Verdicts are computed here."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

NUMBER_VERDICTS = ("confirmed", "rounding", "explained", "unexplained")
STATEMENT_VERDICTS = ("confirmed", "refuted", "unreadable")
NO_VALUE = "#"
"""What a paper prints where it finds no solution. Pass None for a computed "no solution"."""

_TIE = 1e-6
"""Slack, in units of the last digit, so that an exact tie may round either way."""


@dataclass(frozen=True)
class Check:
    """One row of the audit. For an equation or a claim, `corrected` holds the evidence."""

    kind: str
    source: str
    item: str
    printed: str
    corrected: float | str | None
    regenerated: float | str | None
    verdict: str
    findings: tuple[str, ...] = ()
    significant: int | None = None
    residual: float | None = None
    """By how much an equation misses our derivation."""
    doubt: str = ""
    """Why our copy cannot settle an unreadable equation or claim."""


def last_digit(printed: str, significant: int | None = None) -> float:
    """Return the size of one unit in the last significant digit of a printed number.

    Every printed digit counts, unless `significant` says that trailing zeros only fill places.
    """
    value = Decimal(printed)
    place = value.adjusted() + 1 - significant if significant else int(value.as_tuple().exponent)
    return 10.0**place


def digits_off(printed: str, value: float | None, significant: int | None = None) -> float:
    """Return by how many units in the last printed digit the value, once rounded, misses."""
    if printed == NO_VALUE or value is None:
        return 0 if printed == NO_VALUE and value is None else math.inf
    distance = abs(value - float(printed)) / last_digit(printed, significant)
    return max(math.ceil(distance - 0.5 - _TIE), 0)


def number(
    source: str,
    item: str,
    printed: str,
    *,
    corrected: float | None,
    regenerated: float | None,
    findings: Iterable[str] = (),
    significant: int | None = None,
    exact: bool = False,
) -> Check:
    """Check a printed number against the correct model, then against the paper's arithmetic.

    With `exact`, that arithmetic must round to the printed value. Use it where so few digits
    are printed that being one off would be no test.
    """
    values = [None if value is None else float(value) for value in (corrected, regenerated)]
    if not all(value is None or math.isfinite(value) for value in values):
        raise ValueError(f"{source}, {item}: a recomputed value is not finite: {values}")
    right, faithful = (digits_off(printed, value, significant) for value in values)
    if right <= 1:
        verdict = "rounding" if right else "confirmed"
    else:
        verdict = "explained" if faithful <= (0 if exact else 1) else "unexplained"
    return Check(
        "number", source, item, printed, values[0], values[1], verdict, tuple(findings), significant
    )


def claim(
    source: str,
    item: str,
    printed: str,
    *,
    holds: bool | np.bool_,
    evidence: str,
    findings: Iterable[str] = (),
) -> Check:
    """Check a theorem, an algorithm or an insight. `printed` restates it in our words."""
    verdict = "confirmed" if holds else "refuted"
    return Check("claim", source, item, printed, evidence, None, verdict, tuple(findings))


def unreadable(
    kind: str, source: str, item: str, printed: str, *, why: str, findings: Iterable[str] = ()
) -> Check:
    """Record an equation or claim that our copy of the paper is too damaged to judge."""
    return Check(kind, source, item, printed, why, None, "unreadable", tuple(findings), doubt=why)


def unsettled(check: Check, *, why: str) -> Check:
    """Withhold a refutation that our copy of the paper cannot carry, and keep its evidence."""
    if check.verdict != "refuted":
        return check
    doubt = f"{why.rstrip('.')}."
    evidence = f"{doubt} Evidence: {check.corrected}"
    return replace(check, verdict="unreadable", corrected=evidence, doubt=doubt)
