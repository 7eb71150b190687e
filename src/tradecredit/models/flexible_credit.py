"""Large orders get the credit period free; small ones pay interest for part of it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import aliases
from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import RATE, YEARS, Array, Parameter, Value
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.models.permissible_delay import _delay

_SMALL = ("within free period", *_delay.REGIMES)
_REGIMES = np.array([*_delay.REGIMES, *(f"small order {name}" for name in _SMALL)], object)
_SLACK = 4 * np.finfo(float).eps
"""An order this close to the threshold, as a share of it, differs from it by rounding alone."""


@dataclass(frozen=True, kw_only=True, eq=False)
class FlexibleCreditPolicy(Policy):
    """`cost` is annual, net of interest earned and without the price of the goods.

    `regime` says when the stock runs out. For an order that reaches the threshold it is "within
    credit" or "beyond credit". Otherwise it is "small order within free period", "small order
    within credit" or "small order beyond credit".
    """

    _objective = "cost"

    cost: Value
    regime: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class FlexibleCredit(Model[FlexibleCreditPolicy]):
    """Credit until N is free for an order of at least W, and free until M otherwise (Tyagi).

    An order DT >= W costs what it does in `PermissibleDelay`. A smaller one also pays, a year,
    c (I_k + I_p) D times

        N - M                       if T <= M
        (T - M)^2/(2T) + N - T      if M <= T <= N
        (N - M)^2/(2T)              if T >= N

    so the cost drops at T = W/D. Where two cycles tie, the one that reaches W is returned.

    >>> model = FlexibleCredit(
    ...     demand=1000, order_cost=50, holding_cost=5, unit_cost=10, price=15,
    ...     earn_rate=0.07, charge_rate=0.10, surcharge_rate=0.04,
    ...     credit_period=0.12, free_period=0.04, threshold=200)
    >>> policy = model.solve()
    >>> round(policy.quantity, 3), round(policy.cost, 3), policy.regime
    (134.313, 685.878, 'small order beyond credit')
    >>> model.replace(threshold=150).solve().quantity
    150.0
    """

    _policy = FlexibleCreditPolicy

    demand: Value = words.DEMAND.field("D")
    order_cost: Value = words.ORDER_COST.field("A")
    holding_cost: Value = words.HOLDING_COST.field("h")
    unit_cost: Value = words.UNIT_COST.field("c")
    price: Value = words.PRICE.field("s")
    earn_rate: Value = words.EARN_RATE.field("I_e")
    charge_rate: Value = words.CHARGE_RATE.field("I_k")
    surcharge_rate: Value = Parameter(
        "Interest that a small order pays on top of the charge rate", RATE
    ).field("I_p", aliases=aliases.SURCHARGE_RATE)
    credit_period: Value = words.CREDIT_PERIOD.field("N")
    free_period: Value = Parameter(
        "Part of the credit period that is free for a small order", YEARS
    ).field("M", aliases=aliases.FREE_PERIOD)
    threshold: Value = Parameter(
        "Smallest order that gets the whole credit period free", "units"
    ).field("W", aliases=aliases.THRESHOLD)

    def evaluate(self, *, cycle: ArrayLike) -> FlexibleCreditPolicy:
        """Return what ordering every `cycle` years costs."""
        return self._evaluate(cycle=cycle)

    @classmethod
    def _check(cls, x: Scenarios, faults: Faults) -> None:
        faults.invalid(
            x.free_period > x.credit_period,
            lambda i: (
                f"free_period must be <= credit_period ({x.credit_period[i]:.12g}), but is "
                f"{x.free_period[i]:.12g}: it is the first part of the credit period"
            ),
            about=["free_period", "credit_period"],
        )

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        """Compare the best order that reaches the threshold with the two best small ones.

        A small order's cost has one valley up to M and one after it. A valley that lies past the
        threshold needs no special care: charged as a small order, it cannot beat the first
        candidate. Nor can the edge of the threshold, since the cost drops there.
        """
        if x.held("cycle") is not None:
            return {}
        unconstrained = _delay.best_cycle(x, faults)
        edge = x.threshold / x.demand
        best = np.maximum(unconstrained, edge)
        least = sum(_delay.terms(x, best).values())
        # Up to M the extra interest is constant, so the valley there is that of full credit.
        for cycle in (unconstrained, _best_after_free_period(x)):
            cost = sum(_delay.terms(x, cycle).values()) + _small_order_interest(x, cycle)
            # A cost that has overflowed wins, so that it is reported and not passed over.
            wins = (unconstrained < edge) & (cycle < edge) & ((cost < least) | np.isnan(cost))
            best, least = np.where(wins, cycle, best), np.where(wins, cost, least)
        return {"cycle": best}

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        quantity = x.demand * x.cycle
        at_threshold = np.abs(quantity - x.threshold) <= _SLACK * x.threshold
        quantity = np.where(at_threshold, x.threshold, quantity)
        small = quantity < x.threshold
        # The position in `_REGIMES`: two for full credit, and then three for a small order.
        regime = (x.cycle > x.credit_period) + small * (2 + (x.cycle > x.free_period))
        results = {"cycle": x.cycle, "quantity": quantity, "regime": _REGIMES.take(regime)}
        extra = np.where(small, _small_order_interest(x, x.cycle), 0)
        return results, _delay.terms(x, x.cycle) | {"small_order_interest": extra}


def _penalty(x: Scenarios) -> Array:
    """Return a small order's interest on one unit for a year."""
    return x.unit_cost * (x.charge_rate + x.surcharge_rate)


def _small_order_interest(x: Scenarios, cycle: Array) -> Array:
    sold_out = np.minimum(np.maximum(cycle, x.free_period), x.credit_period)
    selling = sold_out - x.free_period
    years = (selling / cycle) * selling / 2 + (x.credit_period - sold_out)
    return _penalty(x) * x.demand * years


def _best_after_free_period(x: Scenarios) -> Array:
    """Return the cycle T >= M at which a small order would cost least, were there no threshold.

    From M on the slope changes sign once: before N, at the kink at N, or after it. The result is
    infinite if the cost falls for ever.
    """
    penalty, free, due = _penalty(x), x.free_period, x.credit_period
    falling = _delay.pull(x) + penalty * (due - free) ** 2
    beyond = np.sqrt(due**2 + falling / _delay.carrying_beyond(x))
    carrying = np.maximum(_delay.carrying_within(x) - penalty, 0)
    within = np.sqrt((2 * x.order_cost / x.demand + penalty * free**2) / carrying)
    return np.where(falling > 0, beyond, np.minimum(np.maximum(within, free), due))
