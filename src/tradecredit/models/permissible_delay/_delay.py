"""The arithmetic of a bill that falls due some time after delivery."""

import numpy as np

from tradecredit.core.model import Columns
from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Faults, Scenarios

REGIMES = ("within credit", "beyond credit")
"""Whether the stock has run out by the due date, or lasts beyond it."""


def terms(x: Scenarios, cycle: Array) -> Columns:
    """Return the annual costs under full credit; interest earned is negative."""
    selling = np.minimum(cycle, x.credit_period)
    overdue = cycle - selling
    banked = x.price * x.demand * (selling / cycle) * (x.credit_period - selling / 2)
    financed = x.unit_cost * x.demand * (overdue / cycle) * overdue / 2
    return {
        "ordering": x.order_cost / cycle,
        "holding": x.holding_cost * x.demand * cycle / 2,
        "interest_charged": x.charge_rate * financed,
        "interest_earned": 0 - x.earn_rate * banked,  # unlike a bare minus, never gives -0.0
    }


def carrying_within(x: Scenarios) -> Array:
    """Return what plays the part of the EOQ's h for cycles up to the due date."""
    return x.holding_cost + x.price * x.earn_rate


def carrying_beyond(x: Scenarios) -> Array:
    """Return what plays the part of the EOQ's h for cycles past the due date."""
    return x.holding_cost + x.unit_cost * x.charge_rate


def pull(x: Scenarios) -> Array:
    """Return a number that is positive just when the cost is still falling at the due date."""
    return 2 * x.order_cost / x.demand - carrying_within(x) * x.credit_period**2


def best_cycle(x: Scenarios, faults: Faults) -> Array:
    """Return the cycle that costs least under full credit.

    The cost's two pieces meet with the same slope at the due date, and the slope changes sign
    once. So its sign there says which piece holds the minimum.
    """
    falling, beyond = pull(x), carrying_beyond(x)
    late = falling > 0
    faults.no_optimum(
        late & (beyond == 0),
        "holding_cost and charge_rate are both 0 and the interest earned does not cover "
        "order_cost, so a larger order is always cheaper",
        about=["holding_cost", "charge_rate", "order_cost"],
    )
    within = 2 * x.order_cost / (x.demand * carrying_within(x))
    return np.sqrt(np.where(late, x.credit_period**2 + falling / beyond, within))
