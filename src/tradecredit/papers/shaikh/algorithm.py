"""The paper's algorithm, on any reading of its equations."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from tradecredit.core.parameters import Array, Value
from tradecredit.papers.shaikh import arithmetic
from tradecredit.papers.shaikh.arithmetic import COMPUTED, Reading

_STEP = 1e-3
_OFFSETS = np.arange(-2, 3)
_STENCILS = np.array([[0, 0, 12, 0, 0], [1, -8, 0, 8, -1], [-1, 16, -30, 16, -1]]) / 12
"""Central differences for a function and its first two derivatives."""
_ROUNDS = 30


def derivatives(
    profit: Callable[[Array, Array], Array], price: Value, cycle: Value
) -> dict[str, Value]:
    """Return a profit with its first and second derivatives, good to about eight digits."""
    scale = 1 + _STEP * _OFFSETS
    grid = profit(np.multiply.outer(scale[:, None], price), np.multiply.outer(scale[None], cycle))
    raw = np.einsum("ia,jb,ab...->ij...", _STENCILS, _STENCILS, grid)
    found = {
        f"TP_{'S' * i}{'T' * j}".rstrip("_"): raw[i, j]
        / (_STEP * price) ** i
        / (_STEP * cycle) ** j
        for i in range(3)
        for j in range(3 - i)
    }
    return found | {"determinant": found["TP_SS"] * found["TP_TT"] - found["TP_ST"] ** 2}


@lru_cache(maxsize=8)
def _start(p: Any) -> Any:
    return p.solve()


def _stationary(p: Any, line: Value, reading: Reading = COMPUTED) -> dict[str, Value]:
    """Find where both slopes of one case of (19) vanish, by Newton's method.

    It starts from the correct optimum. Every result is NaN where it reaches no maximum.
    """
    start = _start(p)
    S, T = start.price, start.cycle
    with np.errstate(all="ignore"):
        for _ in range(_ROUNDS):
            d = derivatives(lambda s, t: arithmetic.profit(p, s, t, reading, line), S, T)
            in_s = (d["TP_ST"] * d["TP_T"] - d["TP_TT"] * d["TP_S"]) / d["determinant"] / S
            in_t = (d["TP_ST"] * d["TP_S"] - d["TP_SS"] * d["TP_T"]) / d["determinant"] / T
            size = np.hypot(in_s, in_t)
            if np.all(size < 1e-10):
                break
            damping = np.maximum(1, 4 * size)
            S, T = S * (1 + in_s / damping), T * (1 + in_t / damping)
    peak = (size < 1e-10) & (d["TP_SS"] < 0) & (d["determinant"] > 0)
    found = {"S": S, "T": T, "Q": arithmetic.quantity(p, S, T)} | d
    return {name: np.where(peak, value, np.nan)[()] for name, value in found.items()}


def optimum(p: Any, reading: Reading = COMPUTED) -> dict[str, Value]:
    """Solve case 3 if M < N. Otherwise try case 1, and solve case 2 if the cycle is too long."""
    first = np.where(p.credit_period < p.customer_credit_period, 3, 1)
    trial = _stationary(p, first, reading)
    line = np.where(first == 3, 3, arithmetic.case(p, trial["T"]))
    final = trial if np.all(line == first) else _stationary(p, line, reading)
    return final | {"line": line[()], "trial S": trial["S"], "trial T": trial["T"]}
