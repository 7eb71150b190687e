"""Tyagi: free credit for large orders, and credit at a price for small ones."""

from functools import cache

from tradecredit.audit.report import Report
from tradecredit.papers.tyagi import rules
from tradecredit.papers.tyagi.example import EXAMPLE

__all__ = ["EXAMPLE", "audit", "rules"]


@cache
def audit() -> Report:
    """Check every number, equation and claim of the paper."""
    # Imported here, so that the chapter's lesson can start without waiting for sympy.
    from tradecredit.papers.tyagi import claims, equations, findings, insights, numbers, theorems

    parts = (numbers, equations, theorems, claims, insights)
    return Report(
        paper="tyagi",
        authors="Tyagi",
        checks=[check for part in parts for check in part.checks()],
        findings=findings.findings(),
    )
