"""The buyer pays at a random time, and every cost is discounted."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import aliases
from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import RATE, SHARE, Array, Parameter, Value
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.models.discounting import best_cycle, mean_stock

_SLACK = 1e-7
"""By how much the probabilities may miss 1: enough for single-precision inputs."""
_ROUNDING = 1e-15
"""Relative gap within which two rates are equal but for rounding, as 0.3 and 0.2 + 0.1 are."""


def _chance(when: str) -> Parameter:
    return Parameter(f"Probability of paying {when}", SHARE, high=1)


@dataclass(frozen=True, kw_only=True, eq=False)
class UncertainPaymentPolicy(Policy):
    """`cost` is the expected present value of all costs to come, purchases included.

    `annual_cost` is the steady payment a year that has the same present value.
    """

    _objective = "cost"

    cost: Value
    annual_cost: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class UncertainPayment(Model[UncertainPaymentPolicy]):
    """Each bill is paid on delivery, early, when due or late, by chance (Kumari and Pakkala).

    An early payment falls at a uniform time in (0, M). A late one follows M by a gamma-distributed
    delay, over which the bill grows at the penalty rate. A bill of 1 is expected to be worth, at
    delivery,

        f = p1 (1 - delta) + p2 exp(-rM) + p3 exp(-rM) (theta / (theta + r - r_p))^alpha
            + p4 (exp(-r1 M) - exp(-rM)) / (M (r - r1))

    and the expected present value of ordering every T years for ever is

        [A + C D T f + h D (rT - 1 + exp(-rT)) / r^2] / (1 - exp(-rT))

    It is least at the one positive root of exp(rT) - 1 - rT = r^2 A / (D (h + r C f)). The paper's
    Model A has p4 = 0, its Model B(i) has r1 = 0, and its Model B(ii) has delta = 1 - exp(-r1 M).

    >>> model = UncertainPayment(
    ...     demand=1000, order_cost=100, holding_cost=6, unit_cost=30, credit_period=0.04,
    ...     discount_rate=0.06, cash_discount=0.1, penalty_rate=0.2, delay_shape=0.1,
    ...     delay_rate=2, p_on_delivery=0.8, p_at_due=0.1, p_late=0.1)
    >>> policy = model.solve()
    >>> round(policy.quantity, 1), round(policy.cost), round(policy.annual_cost)
    (161.4, 480815, 28849)
    """

    _policy = UncertainPaymentPolicy

    demand: Value = words.DEMAND.field("D")
    order_cost: Value = words.ORDER_COST.field("A")
    holding_cost: Value = words.HOLDING_COST.field("h")
    unit_cost: Value = words.UNIT_COST.field("C")
    credit_period: Value = words.CREDIT_PERIOD.field("M")
    discount_rate: Value = words.DISCOUNT_RATE.field("r", above=True)
    cash_discount: Value = words.CASH_DISCOUNT.field(r"\partial")
    penalty_rate: Value = Parameter("Continuous rate at which a late bill grows", RATE).field(
        "r_p", aliases=aliases.PENALTY_RATE
    )
    delay_shape: Value = Parameter(
        "Shape of the gamma distribution of the delay past the due date", "number"
    ).field(r"\alpha")
    delay_rate: Value = Parameter(
        "Rate of the delay's gamma distribution; the mean delay is shape over rate",
        "1/years",
        above=True,
    ).field(r"\theta")
    p_on_delivery: Value = _chance("on delivery").field("p_1")
    p_at_due: Value = _chance("on the due date").field("p_2")
    p_late: Value = _chance("after the due date").field("p_3")
    p_early: Value = _chance("between delivery and the due date").field("p_4", default=0.0)
    early_discount_rate: Value = Parameter(
        "Continuous rate of discount for paying between delivery and the due date", RATE
    ).field("r_1", default=0.0)

    def evaluate(self, *, cycle: ArrayLike) -> UncertainPaymentPolicy:
        """Return what ordering every `cycle` years is expected to cost."""
        return self._evaluate(cycle=cycle)

    @classmethod
    def _check(cls, x: Scenarios, faults: Faults) -> None:
        total = x.p_on_delivery + x.p_at_due + x.p_late + x.p_early
        faults.invalid(
            np.abs(total - 1) > _SLACK,
            lambda i: (
                "the probabilities p_on_delivery, p_at_due, p_late and p_early must sum to 1, "
                f"but sum to {total[i]:.12g}"
            ),
            about=["p_on_delivery", "p_at_due", "p_late", "p_early"],
        )

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        runaway = x.delay_rate + x.discount_rate <= x.penalty_rate * (1 + _ROUNDING)
        faults.no_optimum(
            runaway & _can_be_delayed(x),
            lambda i: (
                "the expected penalty for paying late is infinite at every cycle; delay_rate must "
                "be > penalty_rate - discount_rate "
                f"({x.penalty_rate[i] - x.discount_rate[i]:.12g}), but is {x.delay_rate[i]:.12g}"
            ),
            about=["delay_rate", "penalty_rate", "discount_rate"],
        )
        if x.held("cycle") is not None:
            return {}
        return {"cycle": best_cycle(x, x.unit_cost * sum(_worth(x).values()))}

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        quantity = x.demand * x.cycle
        u = x.discount_rate * x.cycle
        forever = -1 / np.expm1(-u)  # what 1 at the start of every cycle is worth today
        bills = x.unit_cost * quantity * forever
        terms = {
            "ordering": x.order_cost * forever,
            "holding": x.holding_cost * quantity * mean_stock(u) / x.discount_rate,
        } | {name: bills * worth for name, worth in _worth(x).items()}
        annual = x.discount_rate * sum(terms.values())
        return {"cycle": x.cycle, "quantity": quantity, "annual_cost": annual}, terms


def _can_be_delayed(x: Scenarios) -> Array:
    return (x.p_late > 0) & (x.delay_shape > 0)


def _worth(x: Scenarios) -> Columns:
    """Return each way of paying's part in f, the expected value at delivery of a bill of 1."""
    due = x.discount_rate * x.credit_period
    growth = -x.delay_shape * np.log1p((x.discount_rate - x.penalty_rate) / x.delay_rate)
    # Factoring out the smaller of r and r1 keeps the early term exact where they meet.
    slower = np.minimum(x.discount_rate, x.early_discount_rate) * x.credit_period
    gap = np.abs(x.discount_rate - x.early_discount_rate) * x.credit_period
    early = np.exp(-slower) * np.where(gap > 0, -np.expm1(-gap) / gap, 1)
    return {
        "paid_on_delivery": x.p_on_delivery * (1 - x.cash_discount),
        "paid_early": x.p_early * early,
        "paid_at_due": x.p_at_due * np.exp(-due),
        "paid_late": x.p_late * np.exp(np.where(_can_be_delayed(x), growth, 0) - due),
    }
