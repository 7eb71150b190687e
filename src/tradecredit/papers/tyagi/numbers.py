"""Checks of Table 1, and of the percentages that section 4 takes from it."""

from collections.abc import Callable, Iterator
from typing import Any

from tradecredit.audit.checks import Check, claim, digits_off, number
from tradecredit.papers.tyagi import arithmetic, rules
from tradecredit.papers.tyagi.example import PRINTED, RESULTS, TABLE, Row, optimum

_FIGURES = 6
"""The precision of the table's other cycles."""


def checks() -> Iterator[Check]:
    """Yield a check for each printed result, and for each row's signs and branch."""
    for row, cells in TABLE.items():
        for result in RESULTS:
            yield number(
                "Table 1",
                f"{row}, {result}",
                cells[result],
                corrected=optimum(row)[result],
                regenerated=arithmetic.table_row(row)[result],
                findings=_causes(row, result) if differs(row, result) else [],
                significant=_significant(row, result),
            )
    yield from _percentages()
    for row in TABLE:
        yield from _judgments(row)


def differs(row: Row, result: str) -> bool:
    """Return whether a printed cell is not the optimum's."""
    return digits_off(TABLE[row][result], optimum(row)[result], _significant(row, result)) > 0


def misjudged(row: Row) -> bool:
    """Return whether a row prints a wrong sign."""
    return TABLE[row]["signs"] != rules.signs(row.model)


def percent(
    insight: dict[str, Any], result: str, source: Callable[[Row], dict[str, float]] = optimum
) -> float:
    """Return by what percentage a result rises between the two rows that an insight compares."""
    before, after = (source(Row(*insight[side]))[result] for side in ("before", "after"))
    return 100 * (after / before - 1)


def _significant(row: Row, result: str) -> int | None:
    """A cycle that its branch gives as N or W/D is exact, however few digits it is printed with."""
    return _FIGURES if result == "T" and arithmetic.named_cycle(row) in ("N", "W/D") else None


def _causes(row: Row, result: str) -> list[str]:
    surcharged = result == "TRC" and arithmetic.piece(row) in (3, 5, 6)
    causes = {
        "tyagi-beyond-credit": TABLE[row]["branch"] == "1(A)",
        "tyagi-misjudged-signs": misjudged(row),
        "tyagi-repeated-rows": row in arithmetic.REPEATS,
        "tyagi-stray-row": row == arithmetic.STRAY,
        "tyagi-cost-rate": surcharged,
        "tyagi-cost-at-threshold": surcharged and arithmetic.named_cycle(row) == "W/D",
    }
    return [finding for finding, applies in causes.items() if applies]


def _percentages() -> Iterator[Check]:
    for count, insight in enumerate(PRINTED["insights"], 1):
        for result in ("Q", "TRC"):
            direction, printed = insight[result]
            sign = 1 if direction == "rise" else -1
            rows = [Row(*insight[side]) for side in ("before", "after")]
            causes = [c for row in rows if differs(row, result) for c in _causes(row, result)]
            right = sign * percent(insight, result) or 0.0  # never -0.0
            theirs = sign * percent(insight, result, arithmetic.table_row)
            if right <= 0:
                causes.append("tyagi-insights")
            if digits_off(printed, theirs):
                causes.append("tyagi-small-slips")
            yield number(
                "Section 4",
                f"insight {count}, % {direction} in {result}",
                printed,
                corrected=right,
                regenerated=theirs,
                findings=causes,
            )


def _judgments(row: Row) -> Iterator[Check]:
    cells, signs = TABLE[row], rules.signs(row.model)
    branch = rules.advise(row.model).branch
    yield claim(
        "Table 1",
        f"{row}, signs",
        f"In row {row} the signs are {rules.spaced(cells['signs'])}.",
        holds=signs == cells["signs"],
        evidence=rules.spaced(signs),
        findings=["tyagi-misjudged-signs"] if misjudged(row) else [],
    )
    yield claim(
        "Table 1",
        f"{row}, branch",
        f"Row {row} falls under Theorem {cells['branch']}.",
        holds=branch == cells["branch"],
        evidence=f"Theorem {branch}",
        findings=["tyagi-misjudged-signs"] if misjudged(row) else [],
    )
