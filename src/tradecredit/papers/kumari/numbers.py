"""Checks of Tables 1 and 2."""

from collections.abc import Iterator

from tradecredit.audit.checks import Check, digits_off, number
from tradecredit.papers.kumari import arithmetic
from tradecredit.papers.kumari.comparisons import results
from tradecredit.papers.kumari.example import VARIANTS, Entry, entries

_DIGITS = 5
"""The tables round to five digits. Only 8.39850e5 has more, and we read its zero as a filler."""


def checks() -> Iterator[Check]:
    """Yield a check for each order quantity and present value."""
    right = results(*VARIANTS)
    for entry, quantity, cost in zip(
        entries(*VARIANTS), right["quantity"], right["cost"], strict=True
    ):
        theirs = arithmetic.table_entry(entry.model, entry.habit)
        yield _check(entry, "Q*", entry.quantity, quantity, theirs[0])
        yield _check(entry, "PV", entry.cost, cost, theirs[1])


def _check(entry: Entry, result: str, printed: str, right: float, theirs: float) -> Check:
    first_table = entry.variant == "A"
    digits = len(printed.partition("e")[0].replace(".", ""))
    significant = _DIGITS if digits > _DIGITS else None
    wrong, missed = (digits_off(printed, value, significant) for value in (right, theirs))
    causes = {
        "kumari-free-goods": wrong and not first_table,
        "kumari-repeated-cell": wrong and not missed and first_table,
        "kumari-open-cells": missed > 1,
        "kumari-last-digit": missed and result == "Q*",
    }
    column = result if first_table else f"{result} {entry.variant.removeprefix('B')}"
    return number(
        "Table 1" if first_table else "Table 2",
        f"{entry.row}, C = {entry.model.unit_cost:g}, {column}",
        printed,
        corrected=right,
        regenerated=theirs,
        findings=[name for name, bears in causes.items() if bears],
        significant=significant,
    )
