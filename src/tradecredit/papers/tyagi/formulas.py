"""The paper's formulas as printed. `p` holds the parameters: numbers, arrays or sympy symbols."""

from types import SimpleNamespace

import numpy as np

from tradecredit.core.model import values_of
from tradecredit.core.parameters import Value
from tradecredit.models.flexible_credit import FlexibleCredit

SLOPES = {
    1: (1, "M"),
    2: (1, "W/D"),
    3: (1, "N"),
    4: (5, "W/D"),
    5: (5, "M"),
    6: (4, "W/D"),
    7: (6, "W/D"),
    8: (6, "N"),
    9: (5, "N"),
}
"""For each Δ, the piece of the cost whose slope it stands for, and the cycle where it is taken."""


def _letters(p: Value) -> tuple[Value, ...]:
    """Return D, A, h, M, N, W and the products s I_e, c I_k and c (I_k + I_p)."""
    plain = p.demand, p.order_cost, p.holding_cost, p.free_period, p.credit_period, p.threshold
    penalty = p.unit_cost * (p.charge_rate + p.surcharge_rate)
    return *plain, p.price * p.earn_rate, p.unit_cost * p.charge_rate, penalty


def costs(p: Value, T: Value) -> dict[int, Value]:
    """Return TRC1 to TRC6, whether or not the cycle T lies in their ranges."""
    D, A, h, M, N, _, sIe, cIk, K = _letters(p)
    base = A / T + D * T * h / 2
    earned = sIe * D * T * (N - T / 2) / T
    beyond = cIk * D * (T - N) ** 2 / (2 * T) - sIe * D * N**2 / (2 * T)
    return {
        1: base - earned,
        2: base - earned,
        3: base + K * D * T * (N - M) / T - earned,
        4: base + beyond,
        5: base + K * D * (T - M) ** 2 / (2 * T) + K * D * T * (N - T) / T - earned,
        6: base + K * D * (N - M) ** 2 / (2 * T) + beyond,
    }


def squared_roots(p: Value) -> dict[int, Value]:
    """Return what stands under the root signs of T1 to T6."""
    D, A, h, M, N, _, sIe, cIk, K = _letters(p)
    return dict.fromkeys((1, 2, 3), 2 * A / (D * (h + sIe))) | {
        4: (2 * A + D * N**2 * (cIk - sIe)) / (D * (h + cIk)),
        5: (2 * A + D * M**2 * K) / (D * (h + sIe - K)),
        6: (2 * A + D * N**2 * (cIk - sIe) + D * K * (N - M) ** 2) / (D * (h + cIk)),
    }


def roots(model: FlexibleCredit) -> dict[int, Value]:
    """Return T1 to T6, with NaN for one that is not a positive number."""
    p = SimpleNamespace(**{name: np.asarray(value) for name, value in values_of(model).items()})
    with np.errstate(divide="ignore", invalid="ignore"):
        squares = squared_roots(p)
    return {i: np.sqrt(np.where((v > 0) & (v < np.inf), v, np.nan)) for i, v in squares.items()}


def deltas(p: Value) -> dict[int, Value]:
    """Return Δ1 to Δ9, whose signs choose a branch of a theorem."""
    D, A, h, M, N, W, sIe, cIk, K = _letters(p)
    return {
        1: -2 * A + D * M**2 * (h + sIe),
        2: -2 * A + W**2 / D * (h + sIe),
        3: -2 * A + D * N**2 * (h + sIe),
        4: -2 * A - D * M**2 * K + W**2 / D * (h + sIe - K),
        5: -2 * A - 2 * D * M**2 * K + D * M**2 * (h + sIe),
        6: -2 * A + W**2 / D * (h + cIk) - D * N**2 * (cIk - sIe),
        7: -2 * A + W**2 / D * (h + cIk) - D * N**2 * (cIk - sIe) - D * K * (N - M) ** 2,
        8: -2 * A + D * N**2 * (h + cIk) - D * N**2 * (cIk - sIe) - D * K * (N - M) ** 2,
        9: -2 * A + D * N**2 * (h + sIe - K) - D * M**2 * K,
    }


def has_fifth_root(p: Value) -> Value:
    """Return whether h + s I_e > c (I_k + I_p), which Theorems 2 and 3 suppose."""
    _, _, h, _, _, _, sIe, _, K = _letters(p)
    return h + sIe > K
