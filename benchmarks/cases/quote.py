"""One search in the order at the best cash price, then the two nearest whole numbers of packs."""

import math

import numpy as np
from scipy.optimize import minimize_scalar

from tradecredit import Quote
from tradecredit.core.parameters import Array

MODEL = Quote
_OPTIONS: dict[str, list[list[tuple[float, int]]]] = {
    "COD": [[(1, 0)]],
    "net 30": [[(1, 30)]],
    "net 60": [[(1, 60)]],
    "2/10 net 30": [[(0.98, 10)], [(1, 30)]],
    "30% now, balance 60 days": [[(0.3, 0), (0.7, 60)]],
    "30/60/90": [[(1 / 3, 30), (1 / 3, 60), (1 / 3, 90)]],
}
"""Each way to pay, as shares of the price and days. The baseline is spared reading the terms."""


def draw(rng: np.random.Generator, count: int) -> dict[str, Array]:
    """Vary the book's coffee shop by up to a quarter, with mixed terms, minimums and packs."""
    shop: dict[str, float] = {"demand": 1200, "order_cost": 50, "holding_cost": 3, "unit_cost": 20}
    shop |= {"discount_rate": 0.12, "min_order": 150}
    return {name: value * rng.uniform(0.75, 1.25, count) for name, value in shop.items()} | {
        "pack_size": rng.choice([1.0, 12.0, 24.0], count),
        "payment_terms": rng.choice(np.array(list(_OPTIONS), object), count),
    }


def baseline(
    *,
    demand: float,
    order_cost: float,
    holding_cost: float,
    unit_cost: float,
    discount_rate: float,
    min_order: float,
    pack_size: float,
    payment_terms: str,
) -> float:
    """Return the least cost."""
    r = discount_rate
    price = unit_cost * min(
        sum(share * math.exp(-r * day / 365) for share, day in way)
        for way in _OPTIONS[payment_terms]
    )

    def cost(quantity: float) -> float:
        u = r * quantity / demand
        holding = holding_cost * demand * (u - 1 + math.exp(-u)) / r**2
        return r * (order_cost + price * quantity + holding) / (1 - math.exp(-u))

    packs = minimize_scalar(cost, bounds=(1, 5 * demand), method="bounded").x // pack_size
    fewest = math.ceil(min_order / pack_size)
    return min(cost(max(n, fewest) * pack_size) for n in (packs, packs + 1))
