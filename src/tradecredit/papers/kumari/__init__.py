"""Kumari and Pakkala: discounted costs when the time of payment is uncertain."""

from functools import cache

from tradecredit.audit.report import Report
from tradecredit.papers.kumari.example import EXAMPLE

__all__ = ["EXAMPLE", "audit"]


@cache
def audit() -> Report:
    """Check every number, equation and claim of the paper."""
    # Imported here, because the checks load sympy and the lesson should not wait for that.
    from tradecredit.papers.kumari import claims, equations, findings, numbers

    return Report(
        paper="kumari",
        authors="Kumari and Pakkala",
        checks=[*numbers.checks(), *equations.checks(), *claims.checks()],
        findings=findings.findings(),
    )
