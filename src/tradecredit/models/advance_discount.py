"""Part of each order is prepaid at a discount, and the rest is bought on credit."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import SHARE, Array, Parameter, Value
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.core.search import highest_peak

_ROUNDS = 12
"""Rounds of squeezing before a search takes over; ordinary inputs need three to five."""


@dataclass(frozen=True, kw_only=True, eq=False)
class AdvanceDiscountPolicy(Policy):
    """`advance_share` of the order is prepaid at `price_factor` times the list price."""

    _objective = "profit"

    profit: Value
    price_factor: Value
    advance_share: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class AdvanceDiscount(Model[AdvanceDiscountPolicy]):
    """The buyer prepays part of each order at a discount (Gupta, Agrawal and Banerjee).

    The buyer chooses the cycle T >= M_R and the price factor 0 <= rho <= 1. The share
    A1 = a exp(-b (rho - c)^2) is prepaid at rho P_S, and the rest is paid in full at M_R. Both
    payments are borrowed until T. The annual profit is

        P_R D (1 + I_ER T/2) - A/T - h D T/2
            - P_S D [rho A1 (1 + I_PR (T + M_A)) + (1 - A1) (1 + I_PR (T - M_R))]

    >>> model = AdvanceDiscount(
    ...     demand=10_000, order_cost=100, holding_cost=2, unit_cost=5, price=18,
    ...     earn_rate=0.07, charge_rate=0.09, credit_period=0.08, advance_period=0.04,
    ...     share_peak=0.5, share_decay=2, share_center=0.9)
    >>> policy = model.solve()
    >>> round(policy.quantity, 2), round(policy.price_factor, 3), round(policy.profit)
    (1164.47, 0.443, 137668)
    """

    _policy = AdvanceDiscountPolicy
    _decisions = {
        "cycle": words.CYCLE,
        "price_factor": Parameter(
            "Share of the list price paid for prepaid units", SHARE, high=1, symbol=r"\rho"
        ),
    }

    demand: Value = words.DEMAND.field("D")
    order_cost: Value = words.ORDER_COST.field("A")
    holding_cost: Value = words.HOLDING_COST.field("h")
    unit_cost: Value = words.UNIT_COST.field("P_S")
    price: Value = words.PRICE.field("P_R")
    earn_rate: Value = words.EARN_RATE.field("I_{ER}")
    charge_rate: Value = words.CHARGE_RATE.field("I_{PR}")
    credit_period: Value = words.CREDIT_PERIOD.field("M_R")
    advance_period: Value = words.ADVANCE_PERIOD.field("M_A")
    share_peak: Value = Parameter("Largest share that is prepaid", SHARE, high=1).field("a")
    share_decay: Value = Parameter(
        "How fast the prepaid share falls away from its peak", "number"
    ).field("b")
    share_center: Value = Parameter(
        "Price factor at which the prepaid share peaks", SHARE, low=-math.inf
    ).field("c")

    def solve(
        self, *, cycle: ArrayLike | None = None, price_factor: ArrayLike | None = None
    ) -> AdvanceDiscountPolicy:
        """Return the global optimum. A decision that you pass is held fixed."""
        return self._solve(cycle=cycle, price_factor=price_factor)

    def evaluate(self, *, cycle: ArrayLike, price_factor: ArrayLike) -> AdvanceDiscountPolicy:
        """Return what this cycle and price factor earn."""
        return self._evaluate(cycle=cycle, price_factor=price_factor)

    @classmethod
    def _check(cls, x: Scenarios, faults: Faults) -> None:
        if x.held("cycle") is not None:
            faults.invalid(
                x.cycle < x.credit_period,
                lambda i: (
                    f"cycle must be >= credit_period ({x.credit_period[i]:g}), but is "
                    f"{x.cycle[i]:g}: the bill is settled before the next delivery"
                ),
                about=["cycle", "credit_period"],
            )

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        factor = x.held("price_factor")
        if x.held("cycle") is not None:
            return {"price_factor": _best_factor(x, x.cycle)} if factor is None else {}

        # The price factor that saves most on the list price also makes stock cheapest to carry.
        thriftiest = _factor_for(x, np.ones(len(x))) if factor is None else factor
        carrying = _carrying_cost(x, thriftiest)
        faults.no_optimum(
            carrying <= 0,
            lambda i: (
                (
                    "interest earned (earn_rate times price) covers all that it costs"
                    if x.earn_rate[i]
                    else "it costs nothing"
                )
                + f" to hold and finance stock at price_factor {thriftiest[i]:.3g}, so profit "
                "keeps rising as the cycle grows"
            ),
            about=["earn_rate", "price", "holding_cost"],
        )
        cycle = _best_cycle(x, thriftiest)
        if factor is not None:
            return {"cycle": cycle}
        cycle = _squeeze(x, cycle)
        return {"cycle": cycle, "price_factor": _best_factor(x, cycle)}

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        share, rest = _shares(x, x.price_factor)
        results = {
            "cycle": x.cycle,
            "quantity": x.demand * x.cycle,
            "price_factor": x.price_factor,
            "advance_share": share,
        }
        sales = x.price * x.demand
        advance = x.unit_cost * x.demand * share * x.price_factor
        balance = x.unit_cost * x.demand * rest
        terms = {
            "sales": sales,
            "interest_earned": sales * x.earn_rate * x.cycle / 2,
            "ordering": -x.order_cost / x.cycle,
            "holding": -x.holding_cost * results["quantity"] / 2,
            "advance_payment": -advance,
            "advance_interest": -advance * x.charge_rate * (x.cycle + x.advance_period),
            "credit_payment": -balance,
            "credit_interest": -balance * x.charge_rate * (x.cycle - x.credit_period),
        }
        return results, terms


def _shares(x: Scenarios, factor: Array) -> tuple[Array, Array]:
    """Return the prepaid share and the rest, which keeps its digits when nearly all is prepaid."""
    exponent = -x.share_decay * (factor - x.share_center) ** 2
    return x.share_peak * np.exp(exponent), 1 - x.share_peak - x.share_peak * np.expm1(exponent)


def _carrying_cost(x: Scenarios, factor: Array) -> Array:
    """Return the net cost of carrying a unit for a year: it plays the part of h in the EOQ."""
    share, rest = _shares(x, factor)
    average_cost = x.unit_cost * (factor * share + rest)
    return x.holding_cost - x.earn_rate * x.price + 2 * x.charge_rate * average_cost


def _best_cycle(x: Scenarios, factor: Array) -> Array:
    free = np.sqrt(2 * x.order_cost / (x.demand * _carrying_cost(x, factor)))
    return np.maximum(free, x.credit_period)


def _best_factor(x: Scenarios, cycle: Array) -> Array:
    on_credit = 1 + x.charge_rate * (cycle - x.credit_period)
    prepaid = 1 + x.charge_rate * (cycle + x.advance_period)
    return _factor_for(x, on_credit / prepaid)


def _factor_for(x: Scenarios, break_even: Array) -> Array:
    """Return the factor in [0, 1] that maximises share * (break_even - factor).

    It is the lower root of 2b (c - rho) (k - rho) = 1, written as a step down from the lesser of
    c and k. The usual formula loses its digits when c is large, and can then exceed 1.
    """
    gap = x.share_decay * np.abs(break_even - x.share_center)
    step = 1 / np.abs(gap + np.sqrt(gap**2 + 2 * x.share_decay))  # abs: b may be -0.0
    return np.maximum(np.minimum(break_even, x.share_center) - step, 0)


def _squeeze(x: Scenarios, high: Array) -> Array:
    """Return the best cycle, given one that it cannot exceed.

    The map "best cycle for the best factor for T" never falls as T grows, and the optimum is one
    of its fixed points. So applying it to a lower and an upper bound gives tighter bounds. They
    almost always meet; where they do not, the interval that is left is searched.
    """
    low = x.credit_period
    for _ in range(_ROUNDS):
        low, high = (_best_cycle(x, _best_factor(x, bound)) for bound in (low, high))
        apart = (high > low * (1 + 1e-14)) & np.isfinite(high)
        if not apart.any():
            return high
    high[apart] = highest_peak(_profit, x.take(apart), low[apart], high[apart])
    return high


def _profit(x: Scenarios, cycle: Array) -> Array:
    """Return the profit at the best factor, less the sales, which no decision changes."""
    _, terms = AdvanceDiscount._account(x.adding(cycle=cycle, price_factor=_best_factor(x, cycle)))
    return np.sum([term for name, term in terms.items() if name != "sales"], axis=0)
