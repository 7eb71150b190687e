"""Tyagi: free credit for large orders, and credit at a price for small ones."""

from functools import cache

from tradecredit.audit.report import Report
from tradecredit.papers.tyagi import claims, equations, findings, numbers, theorems
from tradecredit.papers.tyagi.example import EXAMPLE

__all__ = ["EXAMPLE", "audit"]


@cache
def audit() -> Report:
    """Check every number, equation and claim of the paper."""
    return Report(
        paper="tyagi",
        authors="Tyagi",
        checks=[*numbers.checks(), *equations.checks(), *theorems.checks(), *claims.checks()],
        findings=findings.findings(),
    )
