"""Price and cycle together, when a purchase is paid partly before, on and after delivery."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import aliases
from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import RATE, SHARE, YEARS, Array, Parameter, Value
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.models.advance_cash_credit import _flows as cash
from tradecredit.models.advance_cash_credit._curve import Curve
from tradecredit.models.advance_cash_credit._search import FOREVER, best_cycle

_ROUNDING = 1e-12


@dataclass(frozen=True, kw_only=True, eq=False)
class AdvanceCashCreditPolicy(Policy):
    """`profit` is the present value of one cycle, at delivery, divided by the cycle's length."""

    _objective = "profit"

    profit: Value
    price: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class AdvanceCashCredit(Model[AdvanceCashCreditPolicy]):
    """A retailer pays in advance, in cash and on credit (Shaikh, Mishra and Talati).

    At the price S, demand t years after a delivery is a f(t) S^-eta, with f = 1 + b t - c t^2.
    The supplier is paid the shares phi = alpha, beta and the rest, at the times u = -l, 0 and M.
    Customers pay the shares q = 1 - rho and rho, after n = 0 and N years. A receipt earns interest
    until M, and each share of a unit's cost bears interest from its date until the customer pays.
    With w(x, y) the integral of exp(-r t) from x to y, or 0 if y < x, the annual profit is

        [a S^-eta (S R - K) - O exp(r l)] / T,    where, integrating t from 0 to T,

        R = integral of f(t) sum q [exp(-r (t + n)) + I_e w(t + n, M)]
        K = integral of f(t) {h w(0, t) + C sum phi [exp(-r u) + I_c sum q w(u, t + n)]}

    The price is at least C, and the cycle ends no later than demand does. Either limit can be
    the optimum, and the best profit can be a loss.

    >>> model = AdvanceCashCredit(
    ...     demand_scale=5000, demand_growth=0.01, demand_decline=0.05, elasticity=1.5,
    ...     unit_cost=5, order_cost=60, holding_cost=2, discount_rate=0.06, earn_rate=0.08,
    ...     charge_rate=0.11, advance_period=0.1, advance_share=0.2, cash_share=0.2,
    ...     credit_period=0.8, customer_credit_period=0.2, customer_credit_share=0.4)
    >>> policy = model.solve()
    >>> round(policy.price, 2), round(policy.cycle, 4), round(policy.profit, 2)
    (16.42, 0.5858, 726.29)
    >>> round(model.solve(price=18).profit, 2)
    724.0
    """

    _policy = AdvanceCashCreditPolicy
    _decisions = {"cycle": words.CYCLE, "price": words.PRICE.called("S")}
    _block = 2048

    demand_scale: Value = Parameter(
        "Demand just after a delivery, at a price of 1", "units per year", above=True
    ).field("a")
    demand_growth: Value = Parameter("Linear growth of demand in a cycle", RATE).field("b")
    demand_decline: Value = Parameter(
        "Quadratic decline of demand in a cycle", "per year squared"
    ).field("c")
    elasticity: Value = Parameter(
        "Percentage of demand lost when the price rises by 1%", "number"
    ).field(r"\eta", aliases=aliases.ELASTICITY)
    unit_cost: Value = words.UNIT_COST.field("C")
    order_cost: Value = words.ORDER_COST.field("O")
    holding_cost: Value = words.HOLDING_COST.field("h")
    discount_rate: Value = words.DISCOUNT_RATE.field("r")
    earn_rate: Value = words.EARN_RATE.field("I_e")
    charge_rate: Value = words.CHARGE_RATE.field("I_c")
    advance_period: Value = words.ADVANCE_PERIOD.field("l")
    advance_share: Value = Parameter("Share of the bill paid in advance", SHARE, high=1).field(
        r"\alpha", aliases=aliases.ADVANCE_SHARE
    )
    cash_share: Value = Parameter("Share of the bill paid on delivery", SHARE, high=1).field(
        r"\beta"
    )
    credit_period: Value = words.CREDIT_PERIOD.field("M")
    customer_credit_period: Value = Parameter(
        "Time from a sale on credit until the customer pays", YEARS
    ).field("N", aliases=aliases.CUSTOMER_CREDIT_PERIOD)
    customer_credit_share: Value = Parameter("Share of sales made on credit", SHARE, high=1).field(
        r"\rho"
    )

    def solve(
        self, *, cycle: ArrayLike | None = None, price: ArrayLike | None = None
    ) -> AdvanceCashCreditPolicy:
        """Return the global optimum. A decision that you pass is held fixed."""
        return self._solve(cycle=cycle, price=price)

    def evaluate(self, *, cycle: ArrayLike, price: ArrayLike) -> AdvanceCashCreditPolicy:
        """Return what this cycle and price earn."""
        return self._evaluate(cycle=cycle, price=price)

    @classmethod
    def _check(cls, x: Scenarios, faults: Faults) -> None:
        faults.invalid(
            x.advance_share + x.cash_share > 1 + _ROUNDING,
            lambda i: (
                f"advance_share + cash_share must be <= 1, but is {x.advance_share[i]:.12g} + "
                f"{x.cash_share[i]:.12g}: what is left of the bill is paid on credit"
            ),
            about=["advance_share", "cash_share"],
        )
        if x.held("price") is not None:
            faults.invalid(
                x.price < x.unit_cost,
                lambda i: (
                    f"price must be >= unit_cost ({x.unit_cost[i]:.12g}), but is {x.price[i]:.12g}"
                ),
                about=["price", "unit_cost"],
            )
        if x.held("cycle") is not None:
            end = cash.last_sale(x)
            faults.invalid(
                x.cycle > end * (1 + _ROUNDING),
                lambda i: (
                    f"cycle must be <= {end[i]:.12g}, but is {x.cycle[i]:.12g}: with this "
                    "demand_growth and demand_decline, demand is negative from then on"
                ),
                about=["cycle", "demand_growth", "demand_decline"],
            )

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        cycle, price = x.held("cycle"), x.held("price")
        if cycle is not None and price is not None:
            return {}
        if price is None:
            faults.no_optimum(
                x.elasticity <= 1,
                lambda i: (
                    f"elasticity is {x.elasticity[i]:.12g}, and at 1 or less a higher price always "
                    "earns more; give an elasticity above 1, or hold the price fixed"
                ),
                about=["elasticity"],
            )
        curve = Curve(x)
        if cycle is None:
            faults.no_optimum(
                _outgrows_its_costs(x),
                "demand grows for ever (demand_decline is 0), nothing is discounted, and the cost "
                "of stock does not keep up, so profit keeps rising as the cycle grows",
                about=["demand_decline"],
            )
            cycle, profit = best_cycle(curve)
            faults.no_optimum(
                cycle == FOREVER,
                lambda i: (
                    (
                        "stock costs so little to hold and finance that profit"
                        if profit[i] > 0
                        else "every cycle makes a loss, and the result a year"
                    )
                    + f" is still improving at a cycle of {FOREVER:g} years"
                ),
            )
        return {"cycle": cycle, "price": curve.at(np.arange(len(x)), cycle).price}

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        revenues, costs = cash.flows(x)
        sold = cash.pieces(x, x.cycle)
        scale = x.demand_scale * x.price**-x.elasticity
        yearly = scale / x.cycle
        terms = {k: yearly * x.price * flow.times(sold).sum(0) for k, flow in revenues.items()}
        terms["ordering"] = -cash.ordering(x) / x.cycle
        terms |= {k: -yearly * flow.times(sold).sum(0) for k, flow in costs.items()}
        return {"cycle": x.cycle, "quantity": scale * sold.level.sum(0), "price": x.price}, terms


def _outgrows_its_costs(x: Scenarios) -> Array:
    """Return where profit has no upper limit, however slowly it may rise."""
    endless = (x.demand_growth > 0) & (x.demand_decline == 0) & (x.discount_rate == 0)
    free_stock = (x.holding_cost == 0) & (x.charge_rate == 0)
    if x.held("price") is None:
        # The best price grows like T, so that profit grows like T^(2 - elasticity).
        return endless & (free_stock | (x.elasticity < 2))
    return endless & free_stock & (x.price > x.unit_cost)
