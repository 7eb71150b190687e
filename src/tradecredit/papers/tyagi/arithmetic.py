"""Table 1 as the paper worked it out: each row by the branch that it names, slips included."""

from functools import cache

from tradecredit.papers.tyagi import formulas, rules
from tradecredit.papers.tyagi.example import EXAMPLE, TABLE, Row

SLIPS = (
    "tyagi-repeated-rows",
    "tyagi-stray-row",
    "tyagi-beyond-credit",
    "tyagi-misjudged-signs",
    "tyagi-cost-rate",
    "tyagi-cost-at-threshold",
)
"""The findings that change the table, the most specific first."""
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
    """Return which of TRC1 to TRC6 the row's printed cost comes from."""
    return _piece_of(TABLE[row]["branch"])


def _piece_of(branch: str) -> int:
    name = rules.BRANCHES[branch][1]
    return _PIECES.get(name) or int(name[1])


def cost(row: Row, cycle: float, surcharge_rate: float = COST_RATE) -> float:
    """Return the row's cost function at a cycle."""
    return formulas.costs(row.model.replace(surcharge_rate=surcharge_rate), cycle)[piece(row)]


def without(slip: str) -> tuple[str, ...]:
    """Return all the slips but this one."""
    return tuple(each for each in SLIPS if each != slip)


@cache
def table_row(row: Row, slips: tuple[str, ...] = SLIPS) -> dict[str, float]:
    """Return T, Q and TRC with these slips made. With none, they are the best policy's."""
    if row in REPEATS and "tyagi-repeated-rows" in slips:
        return table_row(REPEATS[row], slips)
    shop = row.model
    # A repeated row's printed branch is its twin's, so it goes when the repeat is undone.
    as_printed = "tyagi-misjudged-signs" in slips and row not in REPEATS
    branch = TABLE[row]["branch"] if as_printed else str(rules.advise(shop).branch)
    cycle, used = float(rules.prescribed(shop, branch)), _piece_of(branch)
    if branch == "1(A)" and cycle > shop.credit_period and "tyagi-beyond-credit" not in slips:
        cycle, used = float(formulas.roots(shop)[4]), 4
    if branch == "2(J)" and "tyagi-cost-at-threshold" not in slips:
        used = 1
    priced = cycle
    if row == STRAY and "tyagi-stray-row" in slips:
        cycle = float(formulas.roots(row._replace(s=60).model)[6])
        priced = float(formulas.roots(row._replace(s=15).model)[1])
    if "tyagi-cost-rate" in slips:
        shop = shop.replace(surcharge_rate=COST_RATE)
    return {"T": cycle, "Q": shop.demand * cycle, "TRC": formulas.costs(shop, priced)[used]}
