"""Checks of the example and of Table 1."""

from collections.abc import Iterator, Mapping

from tradecredit.audit.checks import Check, number
from tradecredit.papers.sanas import arithmetic
from tradecredit.papers.sanas.example import (
    EXAMPLE,
    PRINTED,
    ROWS,
    SHIPMENTS,
    TABLE_EXAMPLE,
    corrected,
    results,
    varied,
)

_IN_Q = ("days-as-years", "stock-equation")
_IN_VENDOR = (*_IN_Q, "unchosen", "expansion", "expansion-slips")
_IN_BUYER = (*_IN_VENDOR, "spoiled-revenue", "interest-timing")
_CAUSES = {"Q": _IN_Q, "Vendor": _IN_VENDOR} | dict.fromkeys(["T", "Buyer", "Joint"], _IN_BUYER)


def significant(printed: str) -> int:
    """Return how many digits count. The paper fills up with zeros after the fifth."""
    return max(len(printed.rstrip("0")), min(len(printed), 5))


def checks() -> Iterator[Check]:
    """Yield a check for each printed result. The correct model keeps the paper's n."""
    right = results(EXAMPLE.solve(shipments=SHIPMENTS))
    theirs = arithmetic.table_row(TABLE_EXAMPLE)
    yield from _row("Example", "", PRINTED["example"], right, theirs, "parameters")
    optima = corrected(TABLE_EXAMPLE, SHIPMENTS)
    for row, (label, model) in zip(ROWS, varied(), strict=True):
        yield from _row(
            "Table 1", f"{label}, ", row, results(optima[label]), arithmetic.table_row(model)
        )


def _row(
    source: str,
    label: str,
    printed: Mapping[str, str],
    right: Mapping[str, float],
    theirs: Mapping[str, float],
    *more: str,
) -> Iterator[Check]:
    for result in right:
        yield number(
            source,
            label + result,
            printed[result],
            corrected=right[result],
            regenerated=theirs[result],
            findings=[f"sanas-{name}" for name in (*_CAUSES[result], *more)],
            significant=significant(printed[result]),
        )
