"""Checks of the example and of Table 1."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from tradecredit.audit.checks import Check, number
from tradecredit.audit.printed import rows_of
from tradecredit.papers.sanas import arithmetic
from tradecredit.papers.sanas.example import (
    EXAMPLE,
    PRINTED,
    SHIPMENTS,
    TABLE_EXAMPLE,
    model_table,
    results,
    varied,
)

_IN_Q = ("stock-equation", "days-as-years")
_IN_VENDOR = (*_IN_Q, "unchosen", "expansion", "expansion-slips")
_IN_BUYER = (*_IN_VENDOR, "spoiled-revenue", "interest-timing")
_IN_T = ("days-as-years", *(name for name in _IN_BUYER if name != "days-as-years"))
_CAUSES = {"T": _IN_T, "Q": _IN_Q, "Vendor": _IN_VENDOR, "Buyer": _IN_BUYER, "Joint": _IN_BUYER}
"""The findings behind each column, with the one to read first at the front."""

Results = Mapping[str, float]


def significant(printed: str) -> int:
    """Return how many digits count. The paper fills up with zeros after the fifth."""
    return max(len(printed.rstrip("0")), min(len(printed), 5))


def checks(printed: Mapping[str, Any] = PRINTED) -> Iterator[Check]:
    """Yield a check for each printed result. The correct model keeps the paper's n."""
    example, *table = _recomputed()
    yield from _row("Example", printed["example"], *example, "parameters")
    for row, recomputed in zip(rows_of(printed["tables"]["Table 1"]), table, strict=True):
        yield from _row("Table 1", row, *recomputed)


@cache
def _recomputed() -> list[tuple[str, Results, Results]]:
    """Return a label, the right results and the paper's: for the example, then for each row."""
    right = results(EXAMPLE.solve(shipments=SHIPMENTS))
    rows = zip(varied(), model_table(TABLE_EXAMPLE), strict=True)
    return [
        ("", right, arithmetic.table_row(TABLE_EXAMPLE)),
        *((f"{label}, ", best, arithmetic.table_row(model)) for (label, model), best in rows),
    ]


def _row(
    source: str, printed: Mapping[str, str], label: str, right: Results, theirs: Results, *more: str
) -> Iterator[Check]:
    """Yield the checks of one printed row, each with the findings behind its column and `more`.

    The paper's arithmetic must round to the printed digits exactly. Every printed T is 19, 20 or
    21, so allowing one off in the last digit would let a constant 20 pass.
    """
    for result in right:
        yield number(
            source,
            label + result,
            printed[result],
            corrected=right[result],
            regenerated=theirs[result],
            findings=[f"sanas-{name}" for name in (*_CAUSES[result], *more)],
            significant=significant(printed[result]),
            exact=True,
        )
