"""Gupta, Agrawal and Banerjee: a discounted advance payment, and trade credit for the rest."""

from functools import cache

from tradecredit.audit.report import Report
from tradecredit.papers.gupta.example import EXAMPLE

__all__ = ["EXAMPLE", "audit"]


@cache
def audit() -> Report:
    """Check every number, equation and claim of the paper."""
    # The checks need sympy, which is slow to load, and the lesson needs only the example.
    from tradecredit.papers.gupta import claims, equations, findings, numbers, observations

    cells = list(numbers.checks())
    return Report(
        paper="gupta",
        authors="Gupta, Agrawal and Banerjee",
        checks=[*cells, *equations.checks(), *claims.checks(), *observations.checks()],
        findings=findings.findings(cells),
    )
