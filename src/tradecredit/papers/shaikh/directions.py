"""The sensitivity analysis of section 6, in the paper's arithmetic and in the correct model."""

from functools import cache

import numpy as np
import pandas as pd

from tradecredit.audit.printed import rows_of
from tradecredit.core.parameters import Value
from tradecredit.models.advance_cash_credit import AdvanceCashCredit
from tradecredit.papers.shaikh import algorithm
from tradecredit.papers.shaikh.arithmetic import COMPUTED, Reading
from tradecredit.papers.shaikh.example import EXAMPLE, PRINTED, RESULTS

SAID = {row.pop("parameter"): row for row in rows_of(PRINTED["sensitivity"]["directions"])}
"""For each parameter, which way the paper says that S, T and TP move."""
CHANGES = np.array(PRINTED["sensitivity"]["changes"])
Tables = dict[str, pd.DataFrame]


@cache
def responses(reading: Reading = COMPUTED) -> tuple[Tables, Tables]:
    """Return the paper's optima and the correct ones: a table a result, a row a parameter."""
    names = np.array(list(SAID))[:, None]
    changed = EXAMPLE.replace(
        **{k: getattr(EXAMPLE, k) * (1 + CHANGES * (names == k)) for k in SAID}
    )
    theirs, ours = algorithm.optimum(changed, reading), changed.solve()
    return (
        {k: pd.DataFrame(theirs[k], list(SAID), CHANGES) for k in RESULTS},
        {k: pd.DataFrame(getattr(ours, v), list(SAID), CHANGES) for k, v in RESULTS.items()},
    )


def direction(values: pd.Series) -> str:
    """Say which way a row of results moves."""
    steps = np.diff(values)
    return "rises" if (steps > 0).all() else "falls" if (steps < 0).all() else "turns"


def contrary(tables: Tables) -> list[tuple[str, str]]:
    """Return each parameter and result that does not move as the paper says."""
    return [
        (name, result)
        for name, said in SAID.items()
        for result, way in said.items()
        if direction(tables[result].loc[name]) != way
    ]


def righted(reading: Reading) -> list[tuple[str, str]]:
    """Return the wrong statements in which a reading of the paper moves as the correct model."""
    theirs, ours = responses(reading)
    return [
        (name, result)
        for name, result in contrary(ours)
        if direction(theirs[result].loc[name]) == direction(ours[result].loc[name])
    ]


def pivoted(elasticity: Value) -> AdvanceCashCredit:
    """Return Example 2 with another elasticity, but the same demand at its own best price.

    The paper changes the elasticity and keeps `demand_scale`, the demand at a price of 1.
    """
    scale = EXAMPLE.demand_scale * EXAMPLE.solve().price ** (elasticity - EXAMPLE.elasticity)
    return EXAMPLE.replace(elasticity=elasticity, demand_scale=scale)


def percentages(table: pd.DataFrame) -> pd.DataFrame:
    """Return a table as percentage changes from the unchanged example."""
    return 100 * (table.div(table[0], axis=0) - 1)


def largest(tables: Tables, result: str) -> pd.Series:
    """Return the largest percentage by which each parameter moves a result."""
    return percentages(tables[result]).abs().max(axis=1)


def reach(tables: Tables, name: str) -> float:
    """Return the largest percentage by which a parameter moves any result."""
    return max(largest(tables, result)[name] for result in SAID[name])


def places(tables: Tables, name: str) -> dict[str, int]:
    """Return where a parameter stands among all of them, by how far it moves each result."""
    return {k: int(largest(tables, k).rank(ascending=False)[name]) for k in SAID[name]}
