"""The equivalent annual cost C(T) at a cash price, and the allowed order that makes it least."""

import numpy as np

from tradecredit.core.model import Columns
from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios
from tradecredit.models.discounting import best_cycle, mean_stock

ROUNDING = 1e-13
"""Relative gap within which two quantities are equal but for rounding, as 0.3 and 3 * 0.1 are."""


def annual_costs(x: Scenarios, cash_price: Array, quantity: Array) -> Columns:
    """Return the parts of C(T) = r (A + pDT + hD (rT - 1 + exp(-rT))/r^2)/(1 - exp(-rT)).

    They are written so that they stay exact as r nears 0, where C(T) = A/T + pD + hDT/2.
    """
    cycle = quantity / x.demand
    u = x.discount_rate * cycle
    stock = mean_stock(u)
    interest = 1 + u * stock  # u/(1 - exp(-u)): a cycle's outlay comes at its start
    return {
        "ordering": x.order_cost / cycle * interest,
        "holding": x.holding_cost * quantity * stock,
        "purchases": cash_price * x.demand * interest,
    }


def annual_cost(x: Scenarios, cash_price: Array, quantity: Array) -> Array:
    """Return C(T)."""
    ordering, holding, purchases = annual_costs(x, cash_price, quantity).values()
    return ordering + holding + purchases


def allowed(x: Scenarios) -> tuple[Array, Array]:
    """Return the smallest and the largest order that the limits and the pack allow."""
    least, most = np.fmax(x.min_order, 0), np.fmin(x.max_order, np.inf)
    fewest = np.maximum(np.ceil(least / x.pack_size * (1 - ROUNDING)), 1)
    packs = np.floor(most / x.pack_size * (1 + ROUNDING))
    loose = np.isnan(x.pack_size)
    return np.where(loose, least, fewest * x.pack_size), np.where(loose, most, packs * x.pack_size)


def best_quantity(x: Scenarios, cash_price: Array, least: Array, most: Array) -> Array:
    """Return the cheapest order from `least` to `most`. It is 0 or infinite if none is cheapest.

    C(T) falls and then rises, so the best whole number of packs is next to the best quantity.
    """
    free = x.demand * best_cycle(x, cash_price)
    free = np.where((x.holding_cost == 0) & (x.discount_rate == 0), np.inf, free)
    free = np.clip(np.where(x.order_cost == 0, 0, free), least, most)
    loose = np.isnan(x.pack_size)
    if loose.all():
        return free
    packs = np.floor(free / x.pack_size)
    down, up = (np.clip(n * x.pack_size, least, most) for n in (packs, packs + 1))
    cheaper = annual_cost(x, cash_price, up) < annual_cost(x, cash_price, down)
    return np.where(loose, free, np.where(cheaper, up, down))
