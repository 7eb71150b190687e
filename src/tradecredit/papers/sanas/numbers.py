"""Checks of the example and of Table 1, on the baseline.

A printed cycle is compared with the best cycle for the paper's n. A printed order or profit is
compared with what the printed cycle really gives, at the paper's n and the full price.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from tradecredit.audit.checks import Check, digits_off, number
from tradecredit.audit.printed import rows_of
from tradecredit.models.vendor_buyer import VendorBuyer
from tradecredit.papers.sanas import arithmetic, slips
from tradecredit.papers.sanas.example import (
    BASELINE,
    DAYS,
    PRINTED,
    ROWS,
    SHIPMENTS,
    TABLE_EXAMPLE,
    YEAR,
    as_printed,
    by_the_day,
    daily_results,
    model_table,
    varied,
)

Results = Mapping[str, float]


class _Row(NamedTuple):
    label: str
    right: Results
    theirs: Results
    undone: Mapping[str, Results]
    """The paper's results with one slip undone, by the name of its finding."""


def significant(printed: str) -> int:
    """Return how many digits count. The paper fills up with zeros after the fifth."""
    return max(len(printed.rstrip("0")), min(len(printed), 5))


def checks(printed: Mapping[str, Any] = PRINTED) -> Iterator[Check]:
    """Yield a check for each printed result."""
    example, *table = _recomputed()
    yield from _checked("Example", printed["example"], example)
    for row, recomputed in zip(rows_of(printed["tables"]["Table 1"]), table, strict=True):
        yield from _checked("Table 1", row, recomputed)


@cache
def _recomputed() -> list[_Row]:
    """Return the example, and then each row of the table."""
    cycle = BASELINE.solve(shipments=SHIPMENTS).cycle * YEAR
    rows = zip(varied(), ROWS, model_table(BASELINE), strict=True)
    return [
        _row("", TABLE_EXAMPLE, DAYS, cycle),
        *(
            _row(f"{label}, ", model, int(row["T"]), best["T"])
            for (label, model), row, best in rows
        ),
    ]


def _row(label: str, model: VendorBuyer, days: int, best_cycle: float) -> _Row:
    right = daily_results(as_printed(by_the_day(model), days / YEAR)) | {"T": best_cycle}
    undone = {}
    for name in slips.REPAIRS:
        rest = slips.SLIPS - {name}
        undone[name] = {"T": slips.peak(rest, model)} | slips.results_with(rest, model, days)
    undone["unchosen"] = {"T": slips.peak(slips.SLIPS, model, either_option=True)}
    return _Row(label, right, arithmetic.table_row(model), undone)


def _checked(source: str, printed: Mapping[str, str], row: _Row) -> Iterator[Check]:
    """Yield the checks of one printed row. Each lists the slips whose undoing changes its cell.

    The paper's arithmetic must round to the printed digits exactly. Every printed T is 19, 20 or
    21, so allowing one off in the last digit would let a constant 20 pass.
    """
    for result in row.right:
        digits = significant(printed[result])
        causes = [
            name
            for name, mended in row.undone.items()
            if result in mended and digits_off(printed[result], mended[result], digits)
        ]
        read_first = "days-as-years" if result == "T" else "stock-equation"
        causes.sort(key=read_first.__ne__)
        yield number(
            source,
            row.label + result,
            printed[result],
            corrected=row.right[result],
            regenerated=row.theirs[result],
            findings=[f"sanas-{name}" for name in causes],
            significant=digits,
            exact=True,
        )
