"""Evidence that case (ii) of Table 2 takes each present value at the previous entry's cycle.

Which entry is "previous" depends on the route: the order in which the entries were worked out. A
route scores a point for each entry whose printed value comes back at the previous entry's cycle.
We score every route that finishes a row before it starts the next. To see whether the best score
could be luck, we also score them on tables whose errors are shuffled.
"""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise, permutations

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from tradecredit.audit.checks import last_digit
from tradecredit.core.parameters import Array
from tradecredit.papers.kumari import arithmetic
from tradecredit.papers.kumari.example import DIGITS, UNIT_COSTS, entries

CASE = "B(ii)"
_WIDTH = len(UNIT_COSTS)
_WITHIN_A_ROW = np.array(list(permutations(range(_WIDTH))))


@cache
def _costs(variant: str) -> Array:
    """Return the paper's present value of each entry (rows) at each entry's cycle (columns)."""
    listed = entries(variant)
    cycles = [arithmetic.best_cycle(entry.model, entry.habit) for entry in listed]
    return np.array(
        [[arithmetic.present_value(e.model, e.habit, T) for T in cycles] for e in listed]
    )


def _printed(variant: str) -> Array:
    return np.array([float(entry.cost) for entry in entries(variant)])


def matches(variant: str = CASE, printed: Array | None = None) -> NDArray[np.bool_]:
    """Say whether each entry (rows) rounds to its printed value at each entry's cycle (columns)."""
    values = _printed(variant) if printed is None else printed
    units = np.array([last_digit(entry.cost, DIGITS) for entry in entries(variant)])
    return np.abs(_costs(variant) - values[..., np.newaxis]) <= units[:, np.newaxis] / 2


def score(route: Sequence[int], variant: str = CASE) -> int:
    """Count the steps of a route at which the previous cycle gives the printed value."""
    match = matches(variant)
    return sum(bool(match[place, before]) for before, place in pairwise(route))


def _steps(match: NDArray[np.bool_], row: int) -> NDArray[np.int_]:
    """Count the matches in one row of the table, for every order in which it can be taken.

    The row's first entry follows the last one of the row above. So the count depends on the order
    of that row (axis -2), as well as on the order of this one (axis -1).
    """
    own = row * _WIDTH + _WITHIN_A_ROW
    within = match[..., own[:, 1:], own[:, :-1]].sum(axis=-1)[..., np.newaxis, :]
    if not row:
        return within
    return within + match[..., own[:, 0], own[:, -1:] - _WIDTH]


@cache
def scores() -> NDArray[np.int_]:
    """Return the score of every route that goes down the table a row at a time, best first."""
    match = matches()
    total = _steps(match, 0)[0]
    for row in range(1, len(match) // _WIDTH):
        total = total[..., np.newaxis] + _steps(match, row)
    return np.sort(total, axis=None)[::-1]


def best_scores(match: NDArray[np.bool_]) -> NDArray[np.int_]:
    """Return the highest score of those routes, for each of a stack of tables of matches."""
    best = _steps(match, 0)[..., 0, :]
    for row in range(1, match.shape[-1] // _WIDTH):
        best = (best[..., np.newaxis] + _steps(match, row)).max(axis=-2)
    return best.max(axis=-1)


def lucky_scores(tables: int = 1000, seed: int = 0) -> NDArray[np.int_]:
    """Return the best route's score in each of many shuffled tables.

    A printed value differs a little from the value at its own cycle. A shuffled table has the same
    differences, dealt to its entries at random, so a route can fit it only by luck.
    """
    own = _costs(CASE).diagonal()
    gaps = np.tile(_printed(CASE) - own, (tables, 1))
    return best_scores(matches(printed=own + np.random.default_rng(seed).permuted(gaps, axis=1)))


def walk() -> pd.DataFrame:
    """Return the entries of case (ii) along the snake, at their own cycle and the previous one."""
    listed, match = entries(CASE), matches()
    route = arithmetic.snake(len(listed))
    before = [route[0], *route[:-1]]
    return pd.DataFrame(
        {
            "habit": [listed[place].row for place in route],
            "unit_cost": [listed[place].model.unit_cost for place in route],
            "printed": _printed(CASE)[route],
            "own": _costs(CASE)[route, route],
            "previous": _costs(CASE)[route, before],
            "own_matches": match[route, route],
            "previous_matches": match[route, before],
        }
    )
