"""One shop chooses between five offers for the same goods."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import SHARE, YEARS, Array, Parameter, Value, unknown_name
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.models.discounting import best_cycle
from tradecredit.models.quote.cost import annual_costs

OFFERS = ("cash on delivery", "net terms", "cash discount", "part prepaid", "large order")
_LARGE = OFFERS.index("large order")


@dataclass(frozen=True, kw_only=True, eq=False)
class OffersPolicy(Policy):
    """`cost` is the steady payment a year with the same present value as all costs to come.

    `cash_price` is what the payments for one unit are worth on the day of delivery.
    """

    _objective = "cost"

    offer: Value
    cash_price: Value
    cost: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class Offers(Model[OffersPolicy]):
    """Five ways to pay, each valued by discounting its payments to the day of delivery.

    An offer is then only a cash price, and costs what a `Quote` at that price does. The terms are
    numbers here, not words, so that they can be varied. The large order's long credit needs an
    order of `threshold` units; a smaller one is paid on delivery.
    """

    _policy = OffersPolicy
    _decisions = {
        "cycle": words.CYCLE,
        "offer": Parameter("Position in OFFERS", "number", high=len(OFFERS) - 1, whole=True),
    }

    demand: Value = words.DEMAND.field("D")
    order_cost: Value = words.ORDER_COST.field("A")
    holding_cost: Value = words.HOLDING_COST.field("h")
    unit_cost: Value = words.UNIT_COST.field("c")
    discount_rate: Value = words.DISCOUNT_RATE.field("r", above=True)
    credit_period: Value = words.CREDIT_PERIOD.field("M")
    cash_discount: Value = words.CASH_DISCOUNT.field("d")
    discount_period: Value = Parameter("Time allowed for taking that discount", YEARS).field("M_1")
    advance_share: Value = Parameter("Share of the order prepaid", SHARE, high=1).field(r"\alpha")
    advance_discount: Value = words.CASH_DISCOUNT.field(r"\delta", meaning="Discount on that share")
    advance_period: Value = words.ADVANCE_PERIOD.field("L")
    threshold: Value = Parameter("Smallest order that earns the long credit", "units").field("W")
    long_credit_period: Value = Parameter("Credit period for such an order", YEARS).field("N")

    def solve(self, *, cycle: ArrayLike | None = None, offer: str | None = None) -> OffersPolicy:
        """Return the best offer and cycle. A decision that you pass is held fixed."""
        if offer is not None and offer not in OFFERS:
            raise unknown_name("offer", offer, OFFERS)
        return self._solve(cycle=cycle, offer=None if offer is None else OFFERS.index(offer))

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        choices = []
        for offer in range(len(OFFERS)):
            each = x.adding(offer=np.full(len(x), offer)) if x.held("offer") is None else x
            if x.held("cycle") is not None:
                choices.append(each)
                continue
            # The large order has two candidates: enough to earn the credit, and the best without.
            least = np.where(each.offer == _LARGE, x.threshold / x.demand, 0)
            for floor in (least, np.zeros(len(x))):
                free = best_cycle(x, _cash_price(each.adding(cycle=floor)))
                choices.append(each.adding(cycle=np.maximum(free, floor)))
        costs = np.array([sum(cls._account(each)[1].values()) for each in choices])
        best = np.argmin(costs, axis=0), np.arange(len(x))
        return {k: np.array([vars(each)[k] for each in choices])[best] for k in cls._decisions}

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        price, quantity = _cash_price(x), x.demand * x.cycle
        offer = np.array(OFFERS, object)[x.offer.astype(int)]
        results = {"cycle": x.cycle, "quantity": quantity, "offer": offer, "cash_price": price}
        return results, annual_costs(x, price, quantity)


def _cash_price(x: Scenarios) -> Array:
    """Return what each scenario's payments for one unit are worth on the day of delivery."""

    def worth(delay: Array) -> Array:
        return np.exp(-x.discount_rate * delay)

    prepaid = (1 - x.advance_discount) * worth(-x.advance_period)
    factors = [
        np.ones(len(x)),
        worth(x.credit_period),
        (1 - x.cash_discount) * worth(x.discount_period),
        x.advance_share * prepaid + 1 - x.advance_share,
        np.where(x.cycle >= x.threshold / x.demand, worth(x.long_credit_period), 1),
    ]
    return x.unit_cost * np.choose(x.offer.astype(int), factors)
