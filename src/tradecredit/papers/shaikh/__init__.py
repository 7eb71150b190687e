"""Shaikh, Mishra and Talati: price and cycle under advance, cash and credit payments."""

from functools import cache

from tradecredit.audit.report import Report
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES

__all__ = ["EXAMPLE", "EXAMPLES", "audit"]


@cache
def audit() -> Report:
    """Check every number, equation and claim of the paper."""
    # Imported here, so that the chapter's lesson starts without waiting for sympy.
    from tradecredit.papers.shaikh import claims, equations, findings, numbers

    return Report(
        paper="shaikh",
        authors="Shaikh, Mishra and Talati",
        checks=[*numbers.checks(), *equations.checks(), *claims.checks()],
        findings=findings.findings(),
    )
