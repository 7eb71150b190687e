"""The supplier's bill falls due a fixed time after delivery."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import Value
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.models.permissible_delay import _delay

_REGIMES = np.array(_delay.REGIMES, object)


@dataclass(frozen=True, kw_only=True, eq=False)
class PermissibleDelayPolicy(Policy):
    """`cost` is annual, net of interest earned and without the price of the goods.

    `regime` is "within credit" if the stock has run out by the due date, else "beyond credit".
    """

    _objective = "cost"

    cost: Value
    regime: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class PermissibleDelay(Model[PermissibleDelayPolicy]):
    """The EOQ with the bill due N after delivery; Goyal's model when `price == unit_cost`.

    Revenue earns interest until N, and stock that is left after N is financed. The annual cost is

        A/T + h D T/2 - s I_e D (N - T/2)                        if T <= N
        A/T + h D T/2 + [c I_k D (T - N)^2 - s I_e D N^2]/(2T)   if T >= N

    >>> model = PermissibleDelay(
    ...     demand=1000, order_cost=50, holding_cost=5, unit_cost=10, price=15,
    ...     earn_rate=0.07, charge_rate=0.10, credit_period=0.12)
    >>> policy = model.solve()
    >>> round(policy.quantity, 3), round(policy.cost, 3), policy.regime
    (128.634, 651.803, 'beyond credit')
    """

    _policy = PermissibleDelayPolicy

    demand: Value = words.DEMAND.field("D")
    order_cost: Value = words.ORDER_COST.field("A")
    holding_cost: Value = words.HOLDING_COST.field("h")
    unit_cost: Value = words.UNIT_COST.field("c")
    price: Value = words.PRICE.field("s")
    earn_rate: Value = words.EARN_RATE.field("I_e")
    charge_rate: Value = words.CHARGE_RATE.field("I_k")
    credit_period: Value = words.CREDIT_PERIOD.field("N")

    def evaluate(self, *, cycle: ArrayLike) -> PermissibleDelayPolicy:
        """Return what ordering every `cycle` years costs."""
        return self._evaluate(cycle=cycle)

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        return {"cycle": _delay.best_cycle(x, faults)} if x.held("cycle") is None else {}

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        regime = _REGIMES.take(x.cycle > x.credit_period)
        results = {"cycle": x.cycle, "quantity": x.demand * x.cycle, "regime": regime}
        return results, _delay.terms(x, x.cycle)
