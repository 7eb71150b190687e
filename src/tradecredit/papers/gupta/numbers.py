"""Checks of the example and of Tables 1 and 2."""

from collections.abc import Iterator

from tradecredit.audit.checks import NO_VALUE, Check, digits_off, number
from tradecredit.audit.printed import rows_of
from tradecredit.papers.gupta import arithmetic
from tradecredit.papers.gupta.example import EXAMPLE, PRINTED, RESULTS, response, symbol, varied


def checks() -> Iterator[Check]:
    """Yield a check for each printed result."""
    policy, theirs = EXAMPLE.solve(), arithmetic.optimum(EXAMPLE)
    for result, printed in PRINTED["example"].items():
        yield number(
            "Example",
            f"{result}*",
            printed,
            corrected=getattr(policy, RESULTS[result]),
            regenerated=theirs[result],
            findings=["gupta-loan-period"] if result != "T" else [],
        )
    for source, table in PRINTED["tables"].items():
        for row in rows_of(table):
            parameter, change = row.pop("parameter"), int(row.pop("change"))
            faithful = arithmetic.table_row(EXAMPLE, varied(parameter, change), parameter, change)
            for result, printed in row.items():
                right = response(parameter, change)[result]
                differs = digits_off(printed, right) > 0
                yield number(
                    source,
                    f"{symbol(parameter)} {change:+}%, {result}",
                    printed,
                    corrected=right,
                    regenerated=faithful[result] if faithful else None,
                    findings=[_cause(parameter, change, result, printed)] if differs else [],
                )


def _cause(parameter: str, change: int, result: str, printed: str) -> str:
    if printed == NO_VALUE:
        return "gupta-boundary"
    if (parameter, change, result) == ("unit_cost", 50, "A1"):
        return "gupta-cut-factor"
    if (parameter, change, result) == ("share_center", -50, "A1"):
        return "gupta-open-cell"
    return "gupta-early-rounding"
