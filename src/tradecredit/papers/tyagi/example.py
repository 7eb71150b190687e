"""The paper's example, and the rows of its table."""

from functools import cache
from typing import Any, NamedTuple

from tradecredit.audit.printed import read_printed, rows_of
from tradecredit.models.flexible_credit import FlexibleCredit

PRINTED = read_printed("tradecredit.papers.tyagi")
EXAMPLE = FlexibleCredit(**PRINTED["parameters"])
RESULTS = {"T": "cycle", "Q": "quantity", "TRC": "cost"}
"""The policy's name for each result that the paper prints."""


class Row(NamedTuple):
    """The three parameters that Table 1 varies."""

    M: float
    W: float
    s: float

    def __str__(self) -> str:
        return f"({self.M:g}, {self.W:g}, {self.s:g})"

    @property
    def in_words(self) -> str:
        """The row's name in a sentence."""
        return f"the row with M = {self.M:g}, W = {self.W:g} and s = {self.s:g}"

    @property
    def model(self) -> FlexibleCredit:
        """The example at these values."""
        return EXAMPLE.replace(free_period=self.M, threshold=self.W, price=self.s)


def table_of(printed: dict[str, Any]) -> dict[Row, dict[str, str]]:
    """Return the rows of Table 1 from the printed values."""
    return {
        Row(*(float(cells.pop(name)) for name in Row._fields)): cells
        for cells in rows_of(printed["tables"]["Table 1"])
    }


TABLE = table_of(PRINTED)
"""What each row prints: `signs`, `T`, `Q`, `TRC` and `branch`."""


@cache
def optimum(row: Row) -> dict[str, float]:
    """Return the correct model's results for a row."""
    policy = row.model.solve()
    return {symbol: getattr(policy, name) for symbol, name in RESULTS.items()}


@cache
def loss(row: Row) -> float:
    """Return what a row's printed cycle costs a year above the optimum."""
    return row.model.evaluate(cycle=float(TABLE[row]["T"])).cost - optimum(row)["TRC"]
