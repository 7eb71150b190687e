"""Checks of Tables 1 and 2."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from tradecredit.audit.checks import Check, digits_off, number
from tradecredit.audit.printed import rows_of
from tradecredit.papers.kumari import arithmetic
from tradecredit.papers.kumari.comparisons import results
from tradecredit.papers.kumari.example import DIGITS, PRINTED, UNIT_COSTS, VARIANTS, entries

_RESULTS = ("Q*", "PV")
"""The two numbers of an entry, in the order in which every function here returns them."""


def checks(printed: Mapping[str, Any] = PRINTED) -> Iterator[Check]:
    """Yield a check for each order quantity and present value."""
    for variant in VARIANTS:
        rows = rows_of(printed["tables"][variant])
        cells = [(row[f"Q{cost}"], row[f"PV{cost}"]) for row in rows for cost in UNIT_COSTS]
        for place, (quantity, cost) in enumerate(cells):
            yield _check(variant, place, "Q*", quantity)
            yield _check(variant, place, "PV", cost)


@cache
def _check(variant: str, place: int, result: str, printed: str) -> Check:
    """Check one result of one entry, and name the slips that bear on it.

    The printed value is compared with three others: `right` is the correct model's, `plain` leaves
    out the bills that are paid early, and `theirs` has the table's other slips as well.
    """
    entry, first_table, is_cost = entries(variant)[place], variant == "A", result == "PV"
    which = _RESULTS.index(result)
    right = _right(variant)[place][which]
    theirs = arithmetic.regenerated(variant)[place][which]
    plain = arithmetic.optimum(entry.model, entry.habit)[which]
    digits = len(printed.partition("e")[0].replace(".", ""))
    significant = DIGITS if digits > DIGITS else None
    wrong, missed, plainly_missed = (
        digits_off(printed, value, significant) for value in (right, theirs, plain)
    )
    causes = {
        "kumari-free-goods": wrong and not first_table,
        "kumari-repeated-cell": plainly_missed and not missed and first_table,
        "kumari-open-cells": plainly_missed and not missed and not first_table,
        "kumari-last-digit": missed and not is_cost,
    }
    column = result if first_table else f"{result} {variant.removeprefix('B')}"
    return number(
        "Table 1" if first_table else "Table 2",
        f"{entry.row}, C = {entry.model.unit_cost:g}, {column}",
        printed,
        corrected=right,
        regenerated=theirs,
        findings=[name for name, bears in causes.items() if bears],
        significant=significant,
    )


@cache
def _right(variant: str) -> list[list[float]]:
    return results(variant)[["quantity", "cost"]].to_numpy().tolist()
