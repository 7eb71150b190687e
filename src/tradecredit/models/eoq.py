"""The economic order quantity."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import Value
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios


@dataclass(frozen=True, kw_only=True, eq=False)
class EOQPolicy(Policy):
    """`cost` is the annual cost of ordering and holding."""

    _objective = "cost"

    cost: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class EOQ(Model[EOQPolicy]):
    """Steady demand, a fixed cost for each order, and a cost for each unit held.

    The annual cost A/T + hDT/2 is least at T = sqrt(2A/(hD)).

    >>> policy = EOQ(demand=1000, order_cost=50, holding_cost=10).solve()
    >>> policy.quantity, policy.cost
    (100.0, 1000.0)
    """

    _policy = EOQPolicy

    demand: Value = words.DEMAND.field("D")
    order_cost: Value = words.ORDER_COST.field("A")
    holding_cost: Value = words.HOLDING_COST.field("h")

    def evaluate(self, *, cycle: ArrayLike) -> EOQPolicy:
        """Return what ordering every `cycle` years costs."""
        return self._evaluate(cycle=cycle)

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        if x.held("cycle") is not None:
            return {}
        faults.no_optimum(
            x.holding_cost == 0,
            "holding_cost is 0, so a larger order is always cheaper",
            about=["holding_cost"],
        )
        return {"cycle": np.sqrt(2 * x.order_cost / (x.holding_cost * x.demand))}

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        quantity = x.demand * x.cycle
        terms = {"ordering": x.order_cost / x.cycle, "holding": x.holding_cost * quantity / 2}
        return {"cycle": x.cycle, "quantity": quantity}, terms
