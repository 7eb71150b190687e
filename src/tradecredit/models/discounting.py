"""The arithmetic of an order that is repeated for ever, with every cost discounted."""

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios

_SMALL = 0.05
"""Below this value of rT a series replaces formulas whose leading terms cancel."""
_ROOT_SERIES = (-139 / 5443200, 1 / 17010, 1 / 4320, -1 / 270, 1 / 36, -1 / 6, 1)
"""u/w as a polynomial in w, highest power first, where exp(u) - 1 - u = w^2/2."""


def mean_stock(u: Array) -> Array:
    """Return the discounted average stock as a share of an order, where u = rT.

    It is 1/(1 - exp(-u)) - 1/u: one half, and a little more.
    """
    square = u * u
    series = 1 / 2 + u * (1 / 12 - square * (1 / 720 - square / 30240))
    return np.where(u < _SMALL, series, -1 / np.expm1(-u) - 1 / u)


def best_cycle(x: Scenarios, cash_price: Array) -> Array:
    """Return the cycle of least cost, for goods that cost `cash_price` a unit on delivery."""
    carrying = x.holding_cost + x.discount_rate * cash_price
    eoq_cycle = np.sqrt(2 * x.order_cost / (x.demand * carrying))
    return eoq_cycle * _shortening(x.discount_rate * eoq_cycle)


def _shortening(w: Array) -> Array:
    """Return u/w, where u > 0 solves exp(u) - 1 - u = w^2/2.

    The root is a value of Lambert's W, but that form loses half of its digits as w nears 0, which
    is where ordinary inputs lie.
    """
    ratio = np.polyval(_ROOT_SERIES, w)
    if (large := w >= _SMALL).any():
        w = w[large]
        z = w * w / 2
        u = np.log1p(z + w / (1 + w / 6))  # within 0.2% of the root for every w
        for _ in range(3):  # Newton's method on u = log(1 + u + z)
            u -= (u - np.log1p(u + z)) * (1 + 1 / (u + z))
        ratio[large] = u / w
    return ratio
