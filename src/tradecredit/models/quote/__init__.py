"""A supplier's quote: a price, payment terms in words, and limits on the order."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import YEARS, Array, Parameter, Value, Wording
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.models.quote._prices import Schedules
from tradecredit.models.quote.cost import ROUNDING, allowed, annual_costs, best_quantity
from tradecredit.models.quote.schedule import Event

_UNITS = Parameter("", "units", optional=True)
_PERIOD = Parameter("", YEARS, optional=True, usual=words.USUAL_PERIOD)


@dataclass(frozen=True, kw_only=True, eq=False)
class QuotePolicy(Policy):
    """`cost` is the steady payment a year that is worth as much, at a delivery, as all to come.

    `cash_price` is what the payments for one unit are worth on the day of delivery. `payments`
    says how the terms were read and which option to take. Order when the stock on hand and on
    order falls to `reorder_point`, which is 0 without a lead time.
    """

    _objective = "cost"

    cost: Value
    cash_price: Value
    reorder_point: Value
    payments: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class Quote(Model[QuotePolicy]):
    """A supplier's price, payment terms and limits on the order, valued by discounting.

    The terms come down to a cash price, and the order is the best that the limits and the pack
    allow at that price. A price break is one more quote, with a higher `min_order`.

    >>> quote = Quote(demand=1200, order_cost=50, holding_cost=3, unit_cost=20, discount_rate=0.12,
    ...               payment_terms="2/10 net 30", min_order=300, pack_size=24)
    >>> policy = quote.solve()
    >>> policy.quantity, round(policy.cash_price, 3), round(policy.cost)
    (312.0, 19.536, 24476)
    """

    _policy = QuotePolicy
    _decisions = {"quantity": words.QUANTITY, "cycle": words.CYCLE}

    demand: Value = words.DEMAND.field("D")
    order_cost: Value = words.ORDER_COST.field("A", above=False)
    holding_cost: Value = words.HOLDING_COST.field("h")
    unit_cost: Value = words.UNIT_COST.field("c")
    discount_rate: Value = words.DISCOUNT_RATE.field("r")
    payment_terms: Value = Wording('When the bill is paid, such as "net 30"', "words").field("")
    min_order: Value = _UNITS.field("W", meaning="Smallest order allowed")
    max_order: Value = _UNITS.field("", meaning="Largest order allowed", above=True)
    pack_size: Value = _UNITS.field("", meaning="Size of a pack, sold only whole", above=True)
    lead_time: Value = _PERIOD.field("L", meaning="Time from ordering until delivery")
    transit_time: Value = _PERIOD.field(
        "", meaning="Time from shipping, when the invoice is dated, until delivery"
    )

    def solve(
        self, *, quantity: ArrayLike | None = None, cycle: ArrayLike | None = None
    ) -> QuotePolicy:
        """Return the best order that the quote allows. A decision that you pass is held fixed."""
        if quantity is not None and cycle is not None:
            raise ValueError("give quantity or cycle, not both: each fixes the other")
        return self._solve(quantity=quantity, cycle=cycle)

    def evaluate(
        self, *, quantity: ArrayLike | None = None, cycle: ArrayLike | None = None
    ) -> QuotePolicy:
        """Return what ordering `quantity` units, or ordering every `cycle` years, costs.

        The price holds only for an order that the quote allows, so any other is refused. To price
        one anyway, first `replace` the limit with None.
        """
        if cycle is None:
            return self._evaluate(quantity=quantity)
        return self.solve(quantity=quantity, cycle=cycle)

    @classmethod
    def _check(cls, x: Scenarios, faults: Faults) -> None:
        _check_dates(x, faults)
        faults.invalid(
            x.min_order > x.max_order,
            lambda i: (
                f"no order is feasible: min_order ({x.min_order[i]:.12g}) is above "
                f"max_order ({x.max_order[i]:.12g})"
            ),
        )
        least, most = allowed(x)
        faults.invalid(
            least > most,
            lambda i: (
                f"no order is feasible: with pack_size {x.pack_size[i]:.12g} the smallest order "
                f"allowed is {least[i]:.12g}, which is above max_order ({x.max_order[i]:.12g})"
            ),
        )
        if (held := _held(x)) is not None:
            _check_order(x, held, faults)

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        schedules = Schedules(x.payment_terms)
        x = x.adding(schedule=schedules.codes)
        worth, option = schedules.worth(x)
        price = x.unit_cost * worth
        if (quantity := _held(x)) is None:
            quantity = best_quantity(x, price, *allowed(x))
            faults.no_optimum(
                np.isinf(quantity) & (x.holding_cost == 0) & (x.discount_rate == 0),
                "holding_cost and discount_rate are 0, so a larger order is always cheaper; "
                "give max_order",
            )
            faults.no_optimum(
                (quantity == 0) & (x.order_cost == 0),
                "order_cost is 0, so a smaller order is never dearer; give min_order or pack_size",
            )
        payments = schedules.readings(x, option)
        return {"quantity": quantity, "cash_price": price, "payments": payments}

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        results = {
            "cycle": x.quantity / x.demand,
            "quantity": x.quantity,
            "cash_price": x.cash_price,
            "reorder_point": x.demand * np.fmax(x.lead_time, 0),
            "payments": x.payments,
        }
        return results, annual_costs(x, x.cash_price, x.quantity)


def _held(x: Scenarios) -> Array | None:
    """Return the order that the caller holds fixed, as a quantity or as a cycle."""
    cycle = x.held("cycle")
    return x.held("quantity") if cycle is None else x.demand * cycle


def _check_dates(x: Scenarios, faults: Faults) -> None:
    """Mark terms that cannot be read, or whose dates cannot be placed."""
    schedules = Schedules(x.payment_terms)
    codes = schedules.codes
    faults.invalid(np.isin(codes, list(schedules.errors)), lambda i: schedules.errors[codes[i]])

    def need(name: str, event: Event, start: str) -> None:
        counted = schedules.where(lambda each: each.counts_from(event))[codes]
        faults.invalid(
            counted & np.isnan(getattr(x, name)),
            lambda i: (
                f"payment_terms {str(x.payment_terms[i])!r} date a payment by {start}, so give "
                f"{name}, the time from {start} until delivery"
            ),
        )

    need("lead_time", Event.ORDER, "ordering")
    need("transit_time", Event.SHIPPING, "shipping")
    faults.invalid(
        x.transit_time > x.lead_time * (1 + ROUNDING),
        lambda i: (
            f"transit_time ({365 * x.transit_time[i]:.6g} days) cannot exceed lead_time "
            f"({365 * x.lead_time[i]:.6g} days), which runs from ordering until delivery"
        ),
    )


def _check_order(x: Scenarios, order: Array, faults: Faults) -> None:
    """Mark held orders that the quote does not allow."""

    def refuse(where: Array, cause: str, name: str) -> None:
        limit = getattr(x, name)
        faults.invalid(
            where, lambda i: f"a quantity of {order[i]:.12g} is {cause} {name} ({limit[i]:.12g})"
        )

    packs = order / x.pack_size
    refuse(order < x.min_order * (1 - 2 * ROUNDING), "below", "min_order")
    refuse(order > x.max_order * (1 + 2 * ROUNDING), "above", "max_order")
    refuse(np.abs(packs - np.round(packs)) > ROUNDING * packs, "no multiple of", "pack_size")
