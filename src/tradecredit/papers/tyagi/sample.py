"""Seeded firms around the paper's example, on which its general statements are tried."""

from functools import cache

import numpy as np

from tradecredit.core.model import values_of
from tradecredit.models.flexible_credit import FlexibleCredit
from tradecredit.papers.tyagi.example import EXAMPLE

SIZE = 20_000


@cache
def firms() -> FlexibleCredit:
    """Return firms whose parameters lie within a factor of four of the example's.

    The threshold is centred on 100, the middle value in Table 1, and M is any share of N. Prices
    and rates keep the example's order: s >= c and I_k >= I_e >= I_p.
    """
    rng = np.random.default_rng(2016)
    centre = values_of(EXAMPLE) | {"threshold": 100}
    drawn = {name: value * 4 ** rng.uniform(-1, 1, SIZE) for name, value in centre.items()}
    drawn["free_period"] = drawn["credit_period"] * rng.uniform(0, 1, SIZE)
    for rising in (("unit_cost", "price"), ("surcharge_rate", "earn_rate", "charge_rate")):
        drawn.update(zip(rising, np.sort([drawn[name] for name in rising], axis=0), strict=True))
    return FlexibleCredit(**drawn)
