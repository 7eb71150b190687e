"""Sanas, Kawale and Abdul Aziz: a vendor and a buyer, decaying goods, and a cash discount."""

from functools import cache

from tradecredit.audit.report import Report
from tradecredit.papers.sanas.example import EXAMPLE, TABLE_EXAMPLE

__all__ = ["EXAMPLE", "TABLE_EXAMPLE", "audit"]


@cache
def audit() -> Report:
    """Check every number, equation and claim of the paper."""
    # The checks load sympy, which is slow, and the chapter's lesson does not need them.
    from tradecredit.papers.sanas import claims, equations, findings, numbers

    return Report(
        paper="sanas",
        authors="Sanas, Kawale and Abdul Aziz",
        checks=[*numbers.checks(), *equations.checks(), *claims.checks()],
        findings=findings.findings(),
    )
