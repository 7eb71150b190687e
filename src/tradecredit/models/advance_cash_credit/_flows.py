"""The present values of one cycle of `AdvanceCashCredit`, in closed form.

Two dates cut a cycle into three pieces: M - N, after which a credit customer pays later than the
supplier is due, and M, after which every customer does. On a piece, each cost and revenue of a
unit sold s years after the piece starts is

    level + decay exp(-r s) + accrual w(s),    where w(s) = (1 - exp(-r s))/r,

so three integrals of demand give them all. Amounts are for a demand of 1 + b t - c t^2, and
revenues are for a price of 1.
"""

from typing import NamedTuple

import numpy as np

from tradecredit.core.moments import moments
from tradecredit.core.parameters import Array, Value
from tradecredit.core.scenarios import Scenarios


class Flow(NamedTuple):
    """The coefficients of one cost or revenue, or the integrals that they multiply."""

    level: Value = 0.0
    decay: Value = 0.0
    accrual: Value = 0.0

    def times(self, other: "Flow") -> Array:
        """Multiply each coefficient by its integral, and add up the products."""
        return self.level * other.level + self.decay * other.decay + self.accrual * other.accrual


def last_sale(x: Scenarios) -> Array:
    """Return when demand falls to zero, which is never if it does not decline."""
    half, decline = x.demand_growth / 2, x.demand_decline
    return np.where(decline > 0, (half + np.hypot(half, np.sqrt(decline))) / decline, np.inf)


def ordering(x: Scenarios) -> Array:
    """Return the present value of the order's fixed cost, which is paid with the advance."""
    return x.order_cost * np.exp(x.discount_rate * x.advance_period)


def starts(x: Scenarios) -> Array:
    """Return when each piece starts, one row a piece."""
    gap = np.maximum(x.credit_period - x.customer_credit_period, 0)
    return np.array([np.zeros(len(x)), gap, x.credit_period])


def pieces(x: Scenarios, cycle: Array) -> Flow:
    """Return the integrals of demand over the part of each piece that lies within the cycle."""
    edges = np.minimum([*starts(x), cycle], cycle)
    lengths = np.diff(edges, axis=0)
    return integrals(x.demand_growth, x.demand_decline, x.discount_rate, edges[:-1], lengths)[0]


def integrals(b: Array, c: Array, r: Array, start: Array, length: Array) -> tuple[Flow, Array]:
    """Integrate demand times 1, exp(-r s) and w(s) from `start` on; also return w(length)."""
    height, slope = 1 + start * (b - c * start), b - 2 * c * start
    m = moments(-r, length, 3)
    sold = length * (height + length * (slope / 2 - length * c / 3))
    discounted = height * m[0] + slope * m[1] - c * m[2]
    accrued = sold * m[0] - (height * m[1] + slope / 2 * m[2] - c / 3 * m[3])
    return Flow(sold, discounted, accrued), m[0]


def flows(x: Scenarios) -> tuple[dict[str, Flow], dict[str, Flow]]:
    """Return each revenue and each cost of a unit, one row a piece."""
    from scipy.special import exprel

    r, due, start = x.discount_rate, x.credit_period, starts(x)

    def annuity(begin: Value, end: Array) -> Array:
        years = np.maximum(end - begin, 0)
        return np.exp(-r * begin) * years * exprel(-r * years)

    # The first axis holds the customers who pay at once, then those who take credit.
    share = np.array([1 - x.customer_credit_share, x.customer_credit_share])[:, None]
    paid = np.array([start, start + x.customer_credit_period])
    early = np.array([[True, True, False], [True, False, False]])[..., None]
    receipts = share * np.exp(-r * paid)

    revenues = {
        "sales": Flow(decay=receipts.sum(0)),
        "interest_earned": Flow(
            decay=x.earn_rate * (share * annuity(paid, due)).sum(0),
            accrual=-x.earn_rate * np.exp(-r * due) * (share * early).sum(0),
        ),
    }
    costs = {
        "holding": Flow(
            level=x.holding_cost * annuity(0, start), accrual=x.holding_cost * np.exp(-r * start)
        )
    }
    for name, part, date, financed in [
        ("advance", x.advance_share, -x.advance_period, receipts),
        ("cash", x.cash_share, 0, receipts),
        ("credit", np.maximum(1 - x.advance_share - x.cash_share, 0), due, receipts * ~early),
    ]:
        bill = x.unit_cost * part
        costs[f"{name}_payment"] = Flow(level=bill * np.exp(-r * date))
        costs[f"{name}_interest"] = Flow(
            level=bill * x.charge_rate * (share * annuity(date, paid)).sum(0),
            accrual=bill * x.charge_rate * financed.sum(0),
        )
    return revenues, costs


def total(named: dict[str, Flow]) -> Flow:
    """Add up several flows."""
    return Flow(*map(sum, zip(*named.values(), strict=True)))
