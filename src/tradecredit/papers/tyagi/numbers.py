"""Checks of Table 1, and of the percentages that section 4 takes from it."""

import math
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

from tradecredit.audit.checks import Check, claim, digits_off, number, unsettled
from tradecredit.papers.tyagi import arithmetic, rules
from tradecredit.papers.tyagi.example import PRINTED, RESULTS, TABLE, Row, optimum, table_of

_FIGURES = 6
"""The precision of the table, which prints fewer figures only where a value is exact."""


def checks(printed: dict[str, Any] = PRINTED) -> Iterator[Check]:
    """Yield a check for each printed result, and one for each row's signs and branch."""
    table = table_of(printed)
    for row, cells in table.items():
        for result in RESULTS:
            yield number(
                "Table 1",
                f"{row}, {result}",
                cells[result],
                corrected=optimum(row)[result],
                regenerated=arithmetic.table_row(row)[result],
                findings=_causes(row, result),
                significant=_significant(row, result),
                exact=True,
            )
    yield from _percentages(printed["insights"])
    for row, cells in table.items():
        yield _judgment(row, cells)


def differs(row: Row, result: str) -> bool:
    """Return whether a printed cell is not the optimum's."""
    return digits_off(TABLE[row][result], optimum(row)[result], _significant(row, result)) > 0


def misjudged(row: Row) -> bool:
    """Return whether a row prints a wrong sign."""
    return TABLE[row]["signs"] != judged(row)[0]


@cache
def judged(row: Row) -> tuple[str, str]:
    """Return the signs that the paper's Δs have in a row, and the branch that they choose."""
    return rules.signs(row.model), str(rules.advise(row.model).branch)


def percent(
    insight: dict[str, Any], result: str, source: Callable[[Row], dict[str, float]] = optimum
) -> float:
    """Return by what percentage a result rises between the two rows that an insight compares."""
    before, after = (source(Row(*insight[side]))[result] for side in ("before", "after"))
    return 100 * (after / before - 1)


def _significant(row: Row, result: str) -> int | None:
    """Return how many figures a cell is held to, or None for as many as it prints.

    A cycle that its branch gives as N or W/D is exact, so its "0.12" means 0.120000.
    """
    return _FIGURES if result == "T" and arithmetic.named_cycle(row) in ("N", "W/D") else None


@cache
def _causes(row: Row, result: str) -> tuple[str, ...]:
    """Return each slip whose undoing, with the others left in, changes a printed cell."""
    if not differs(row, result):
        return ()

    def changes(slip: str) -> bool:
        undone = arithmetic.table_row(row, arithmetic.without(slip))[result]
        return digits_off(TABLE[row][result], undone, _FIGURES) > 0

    return tuple(filter(changes, arithmetic.SLIPS))


def _hundredths(insight: dict[str, Any], result: str, slips: tuple[str, ...]) -> int:
    """Return a percentage in hundredths, cut off and not rounded, as the paper prints it."""
    return math.trunc(100 * percent(insight, result, partial(arithmetic.table_row, slips=slips)))


def _percentages(insights: list[dict[str, Any]]) -> Iterator[Check]:
    for count, insight in enumerate(insights, 1):
        for result in ("Q", "TRC"):
            direction, printed = insight[result]
            sign = 1 if direction == "rise" else -1
            theirs = _hundredths(insight, result, arithmetic.SLIPS)
            yield number(
                "Section 4",
                f"insight {count}, % {direction} in {result}",
                printed,
                corrected=sign * percent(insight, result) or 0.0,  # never -0.0
                regenerated=sign * percent(insight, result, arithmetic.table_row),
                findings=[
                    slip
                    for slip in arithmetic.SLIPS
                    if _hundredths(insight, result, arithmetic.without(slip)) != theirs
                ],
            )


def _judgment(row: Row, cells: dict[str, str]) -> Check:
    """Check a row's signs and its branch together, since the one decides the other."""
    signs, branch = judged(row)
    holds = (cells["signs"], cells["branch"]) == (signs, branch)
    repeated = row in arithmetic.REPEATS
    check = claim(
        "Table 1",
        f"{row}, signs",
        f"In {row.in_words} the signs are {rules.spaced(cells['signs'])}, so the branch is "
        f"{cells['branch']}.",
        holds=holds,
        evidence=f"{rules.spaced(signs)}, so branch {branch}.",
        findings=[] if holds else ["tyagi-repeated-rows" if repeated else "tyagi-misjudged-signs"],
    )
    if repeated:
        return unsettled(check, why="The whole row repeats another, perhaps only in our copy")
    return check
