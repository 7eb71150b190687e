"""The audit's numbers, arranged for display as the paper arranges them."""

from dataclasses import replace
from decimal import Decimal

from tradecredit.audit.checks import Check
from tradecredit.audit.report import Report


def as_printed(report: Report) -> Report:
    """Return the report with a row for each habit, and a table for each case of Table 2.

    The paper writes present values with powers of ten, such as 7.716e5. Here they are in dollars.

    >>> from tradecredit.papers.kumari import audit
    >>> as_printed(audit()).check("Table 2, case (ii)", "(0.5, 0.3, 0.1, 0.1), PV 50").printed
    '771600'
    """
    return replace(report, checks=[_moved(check) for check in report.checks])


def _moved(check: Check) -> Check:
    if check.kind != "number":
        return check
    habit, unit_cost, column = check.item.rsplit(", ", 2)
    result, _, case = column.partition(" ")
    value = Decimal(check.printed)
    return replace(
        check,
        printed=f"{value:f}",
        significant=check.significant or len(value.as_tuple().digits),
        source=f"{check.source}, case {case}" if case else check.source,
        item=f"{habit}, {result.rstrip('*')} {unit_cost.removeprefix('C = ')}",
    )
