"""Tyagi: free credit for large orders, and credit at a price for small ones."""

from functools import cache

from tradecredit.audit.report import Report
from tradecredit.papers.tyagi import claims, equations, findings, insights, numbers, theorems
from tradecredit.papers.tyagi.example import EXAMPLE

__all__ = ["EXAMPLE", "audit"]


@cache
def audit() -> Report:
    """Check every number, equation and claim of the paper."""
    parts = (numbers, equations, theorems, claims, insights)
    return Report(
        paper="tyagi",
        authors="Tyagi",
        checks=[check for part in parts for check in part.checks()],
        findings=findings.findings(),
    )
