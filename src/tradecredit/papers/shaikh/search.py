"""The highest point of the paper's profit, (19). A grid finds it even where the profit jumps."""

from typing import Any

import numpy as np

from tradecredit.papers.shaikh import arithmetic
from tradecredit.papers.shaikh.arithmetic import Reading

DEAREST = 1e5
"""The highest price tried. A search that ends here has found no maximum."""
_SHORTEST, _LONGEST = 0.02, 4.5
_POINTS, _ROUNDS = 25, 6


def highest(p: Any, reading: Reading) -> dict[str, float]:
    """Search each case of (19) over its own range of cycles, with the ends included."""
    join = p.credit_period - p.customer_credit_period
    if join < 0:
        return _highest_on(p, reading, 3, _SHORTEST, _LONGEST)
    found = [_highest_on(p, reading, 2, max(join, _SHORTEST), _LONGEST)]
    if join > _SHORTEST:
        found.append(_highest_on(p, reading, 1, _SHORTEST, join))
    return max(found, key=lambda point: point["TP"])


def _highest_on(p: Any, reading: Reading, line: int, start: float, end: float) -> dict[str, float]:
    """Lay ever finer grids around the best point of the last one."""
    prices, cycles = np.geomspace(p.unit_cost, DEAREST, _POINTS), np.geomspace(start, end, _POINTS)
    for _ in range(_ROUNDS):
        profits = arithmetic.profit(p, prices[:, None], cycles, reading, line)
        i, j = np.unravel_index(profits.argmax(), profits.shape)
        S, T = prices[i], cycles[j]
        prices, cycles = (
            np.geomspace(each[max(k - 2, 0)], each[min(k + 2, _POINTS - 1)], _POINTS)
            for each, k in ((prices, i), (cycles, j))
        )
    return {"S": S, "T": T, "Q": arithmetic.quantity(p, S, T), "TP": profits.max()}
