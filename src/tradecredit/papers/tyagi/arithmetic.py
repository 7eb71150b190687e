"""Table 1 as the paper worked it out: each row by the branch that it names, slips included."""

from functools import cache

from tradecredit.papers.tyagi import formulas, rules
from tradecredit.papers.tyagi.example import EXAMPLE, TABLE, Row

COST_RATE = EXAMPLE.earn_rate
"""The surcharge that the table's costs use in place of I_p. Its cycles use I_p itself."""
REPEATS = {
    Row(0.05, 200, 15): Row(0.06, 200, 15),
    Row(0.05, 200, 60): Row(0.06, 200, 60),
    Row(0.04, 100, 60): Row(0.04, 100, 30),
}
"""Rows that print the results of another row."""
STRAY = Row(0.05, 200, 30)
"""The row whose cycle, and whose cost, each seem to be worked out for another selling price."""
_PIECES = {"N": 6, "W/D": 5}
"""The cost function that the table uses at a boundary. At W/D it is the small order's."""


def named_cycle(row: Row) -> str:
    """Return the name of the cycle that the row's printed branch prescribes, such as "T6"."""
    return rules.BRANCHES[TABLE[row]["branch"]][1]


def piece(row: Row) -> int:
    """Return which of TRC1 to TRC6 the row's cost comes from."""
    name = named_cycle(row)
    return _PIECES.get(name) or int(name[1])


def cost(row: Row, cycle: float, surcharge_rate: float = COST_RATE) -> float:
    """Return the row's cost function at a cycle."""
    return formulas.costs(row.model.replace(surcharge_rate=surcharge_rate), cycle)[piece(row)]


@cache
def table_row(row: Row) -> dict[str, float]:
    """Return T, Q and TRC."""
    if row in REPEATS:
        return table_row(REPEATS[row])
    cycle = priced = float(rules.prescribed(row.model, TABLE[row]["branch"]))
    if row == STRAY:
        cycle = float(formulas.roots(row._replace(s=60).model)[6])
        priced = float(formulas.roots(row._replace(s=15).model)[1])
    return {"T": cycle, "Q": EXAMPLE.demand * cycle, "TRC": cost(row, priced)}
