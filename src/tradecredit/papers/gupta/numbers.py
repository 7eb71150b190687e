"""Checks of the example and of Tables 1 and 2."""

from collections.abc import Iterator

from tradecredit.audit.checks import NO_VALUE, Check, digits_off, number
from tradecredit.audit.printed import rows_of
from tradecredit.papers.gupta import arithmetic
from tradecredit.papers.gupta.example import EXAMPLE, PRINTED, RESULTS, response, symbol, varied


def checks() -> Iterator[Check]:
    """Yield a check for each printed result."""
    policy, stop = EXAMPLE.solve(), arithmetic.optimum(EXAMPLE)
    for result, printed in PRINTED["example"].items():
        yield number(
            "Example",
            f"{result}*",
            printed,
            corrected=getattr(policy, RESULTS[result]),
            regenerated=stop[result],
            findings=["gupta-loan-period"] if result != "T" else [],
        )
    for source, table in PRINTED["tables"].items():
        for row in rows_of(table):
            parameter, change = row.pop("parameter"), int(row.pop("change"))
            faithful = arithmetic.table_row(stop, varied(parameter, change), parameter, change)
            for result, printed in row.items():
                right = response(parameter, change)[result]
                theirs = faithful[result] if faithful else None
                yield number(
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
