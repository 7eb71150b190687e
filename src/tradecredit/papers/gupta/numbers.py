"""Checks of the example and of Tables 1 and 2."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from tradecredit.audit.checks import NO_VALUE, Check, digits_off, number
from tradecredit.audit.printed import rows_of
from tradecredit.papers.gupta import arithmetic
from tradecredit.papers.gupta.example import EXAMPLE, PRINTED, RESULTS, response, symbol, varied


def checks(printed: Mapping[str, Any] = PRINTED) -> Iterator[Check]:
    """Yield a check for each printed result."""
    policy = EXAMPLE.solve()
    for result, digits in printed["example"].items():
        yield number(
            "Example",
            f"{result}*",
            digits,
            corrected=getattr(policy, RESULTS[result]),
            regenerated=_stop()[result],
        )
    for source, table in printed["tables"].items():
        for row in rows_of(table):
            parameter, change = row.pop("parameter"), int(row.pop("change"))
            for result, digits in row.items():
                yield _cell(source, parameter, change, result, digits)


@cache
def _stop() -> dict[str, float]:
    return arithmetic.optimum(EXAMPLE)


@cache
def _faithful(parameter: str, change: int) -> dict[str, float] | None:
    return arithmetic.table_row(_stop(), varied(parameter, change), parameter, change)


@cache
def _cell(source: str, parameter: str, change: int, result: str, printed: str) -> Check:
    right, row = response(parameter, change)[result], _faithful(parameter, change)
    theirs = row[result] if row else None
    return number(
        source,
        f"{symbol(parameter)} {change:+}%, {result}",
        printed,
        corrected=right,
        regenerated=theirs,
        findings=_causes(parameter, printed, right, theirs),
    )


def _causes(parameter: str, printed: str, right: float, theirs: float | None) -> list[str]:
    """Name the slip behind a cell, but only if that slip gives back the printed digits."""
    miss, miss_with_slips = digits_off(printed, right), digits_off(printed, theirs)
    if not miss:
        return []
    if miss_with_slips:
        return ["gupta-open-cell"] if miss > 1 else []
    if printed == NO_VALUE:
        return ["gupta-boundary"]
    return ["gupta-cut-factor" if miss > 1 and parameter == "unit_cost" else "gupta-early-rounding"]
