"""A vendor and a buyer plan together for decaying goods, under two-part trade credit."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import aliases
from tradecredit.core import vocabulary as words
from tradecredit.core.model import Columns, Model
from tradecredit.core.parameters import RATE, SHARE, YEARS, Array, Parameter, Value
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.models.vendor_buyer import _search as search
from tradecredit.models.vendor_buyer import _stock as stock

_MOST_SHIPMENTS = 2.0**53
"""Past this, floating-point numbers skip whole numbers."""
_STOCK = ("demand", "demand_slope", "demand_curvature", "deterioration_rate")


@dataclass(frozen=True, kw_only=True, eq=False)
class VendorBuyerPolicy(Policy):
    """`profit` is `vendor_profit` plus `buyer_profit`; one production run makes `shipments` orders.

    The buyer's payment to the vendor cancels in the sum, so it is not among the `terms`.
    """

    _objective = "profit"

    profit: Value
    vendor_profit: Value
    buyer_profit: Value
    shipments: Value
    takes_discount: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class VendorBuyer(Model[VendorBuyerPolicy]):
    """A vendor and a buyer maximise their joint profit (Sanas, Kawale and Abdul Aziz).

    Demand is a + bt + ct^2 at t years into each cycle, and the buyer's stock decays at the rate
    theta. The two choose the cycle T, the number n of shipments from one production run, and
    whether the buyer pays w = (1 - lambda) C_b a unit at M = M_1, or w = C_b at M = M_2. With S
    units sold, H unit-years of stock (H_M of them after M) and Q = S + theta H, a cycle earns

        vendor: (w - C_v - w I_v0 M + w f_vc (M_2 - M)) Q - S_v/n
                    - C_v (I_v + I_v0) [(n - 1)(1 - rho) + rho] H
        buyer:  C_c S - w Q - S_b - w I_b H + C_c I_be E - w I_b0 H_M

    where E adds up the time from each sale until M. Demand starts again from a with every
    delivery, so a steep rise rewards very long cycles; `max_cycle` bounds them.

    >>> model = VendorBuyer(
    ...     demand=1000, demand_slope=50, demand_curvature=5, deterioration_rate=0.1,
    ...     utilization=0.7, production_cost=5, unit_cost=35, price=55, setup_cost=1500,
    ...     order_cost=100, vendor_holding_rate=0.01, buyer_holding_rate=0.01,
    ...     vendor_opportunity_rate=0.02, charge_rate=0.05, earn_rate=0.08,
    ...     discount_period=10 / 365, credit_period=30 / 365, cash_discount=0.02,
    ...     cash_flexibility_rate=0.17)
    >>> policy = model.solve()
    >>> round(policy.cycle, 3), policy.shipments, policy.takes_discount, round(policy.profit)
    (1.129, 7, True, 49829)
    >>> model.solve(shipments=5, max_cycle=1).cycle
    1.0
    """

    _policy = VendorBuyerPolicy
    _decisions = {
        "cycle": words.CYCLE,
        "shipments": Parameter(
            "Shipments from one production run", "number", low=1, whole=True, symbol="n"
        ),
        "takes_discount": Parameter(
            "Whether the buyer pays early for the discount",
            "true or false",
            high=1,
            whole=True,
            symbol="k_j",
        ),
        "max_cycle": Parameter("Longest cycle allowed", YEARS, above=True, symbol=r"T_{\max}"),
    }

    demand: Value = words.DEMAND.field("a", meaning="Demand rate at the start of a cycle")
    demand_slope: Value = Parameter("Linear growth of demand", "units per year²").field("b")
    demand_curvature: Value = Parameter("Quadratic growth of demand", "units per year³").field("c")
    deterioration_rate: Value = Parameter("Rate at which the buyer's stock decays", RATE).field(
        r"\theta", aliases=aliases.DETERIORATION_RATE
    )
    utilization: Value = Parameter(
        "Demand as a share of the production rate", SHARE, high=1, below=True
    ).field(r"\rho", aliases=aliases.UTILIZATION)
    production_cost: Value = Parameter("Vendor's cost of making a unit", "money per unit").field(
        "C_v", aliases=aliases.PRODUCTION_COST
    )
    unit_cost: Value = words.UNIT_COST.field("C_b", meaning="Vendor's list price")
    price: Value = words.PRICE.field("C_c")
    setup_cost: Value = Parameter("Fixed cost of a production run", "money per run").field(
        "S_v", aliases=aliases.SETUP_COST
    )
    order_cost: Value = words.ORDER_COST.field("S_b")
    vendor_holding_rate: Value = Parameter(
        "Vendor's holding cost as a share of value, interest apart", RATE
    ).field("I_v")
    buyer_holding_rate: Value = Parameter(
        "Buyer's holding cost as a share of value, interest apart", RATE
    ).field("I_b")
    vendor_opportunity_rate: Value = Parameter("Vendor's cost of capital", RATE).field("I_{v0}")
    charge_rate: Value = words.CHARGE_RATE.field(
        "I_{b0}", meaning="Interest on the buyer's stock once it is paid for"
    )
    earn_rate: Value = words.EARN_RATE.field("I_{be}")
    discount_period: Value = Parameter("Time from delivery until the discount ends", YEARS).field(
        "M_1", aliases=aliases.DISCOUNT_PERIOD
    )
    credit_period: Value = words.CREDIT_PERIOD.field("M_2")
    cash_discount: Value = words.CASH_DISCOUNT.field(r"\lambda")
    cash_flexibility_rate: Value = Parameter(
        "Extra worth to the vendor of cash received early", RATE
    ).field("f_{vc}")

    def solve(
        self,
        *,
        cycle: ArrayLike | None = None,
        shipments: ArrayLike | None = None,
        takes_discount: ArrayLike | None = None,
        max_cycle: ArrayLike | None = None,
    ) -> VendorBuyerPolicy:
        """Return the global optimum, with a cycle of at most `max_cycle` if that is given.

        A decision that you pass is held fixed. On a tie the buyer passes up the discount.
        """
        return self._solve(
            cycle=cycle, shipments=shipments, takes_discount=takes_discount, max_cycle=max_cycle
        )

    def evaluate(
        self, *, cycle: ArrayLike, shipments: ArrayLike, takes_discount: ArrayLike
    ) -> VendorBuyerPolicy:
        """Return what this cycle, number of shipments and payment option earn."""
        return self._evaluate(cycle=cycle, shipments=shipments, takes_discount=takes_discount)

    @classmethod
    def _check(cls, x: Scenarios, faults: Faults) -> None:
        faults.invalid(
            x.discount_period > x.credit_period,
            lambda i: (
                f"discount_period must be <= credit_period ({x.credit_period[i]:g}), but is "
                f"{x.discount_period[i]:g}"
            ),
            about=["discount_period", "credit_period"],
        )
        if x.held("cycle") is not None and x.held("max_cycle") is not None:
            faults.invalid(
                x.cycle > x.max_cycle,
                lambda i: f"cycle must be <= max_cycle ({x.max_cycle[i]:g}), but is {x.cycle[i]:g}",
                about=["cycle", "max_cycle"],
            )

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        count, options = len(x), 1
        if x.held("shipments") is None:
            faults.no_optimum(
                (x.setup_cost > 0) & (_vendor_holding(x) == 0),
                "the vendor's stock costs nothing to hold, so more shipments from each "
                "production run are always cheaper; hold shipments fixed",
                about=["shipments"],
            )
        if x.held("takes_discount") is None:
            options = 2
            x = x.take(np.tile(np.arange(count), 2))
            x = x.adding(takes_discount=np.repeat([0.0, 1.0], count))

        unit = _unit_economics(x)
        cycle, limit = x.held("cycle"), np.full(len(x), -np.inf)
        if cycle is None:
            cycle, limit = search.best_cycle(unit, vars(x).get("max_cycle", -limit))
        gain, shipments = search.gain(unit, cycle)
        shipments = vars(x).get("shipments", shipments)

        # An option that overflowed is NaN, which argmax picks, so that it is reported.
        reach = np.where(limit == np.inf, limit, np.maximum(gain, limit)) + x.demand * unit.margin
        chosen = reach.reshape(options, count).argmax(axis=0) * count + np.arange(count)
        faults.no_optimum(
            ((limit > gain) | (limit == np.inf))[chosen],
            lambda i: (
                (
                    "early cash (cash_flexibility_rate) is worth so much to the vendor that "
                    "making units only to let them spoil pays"
                    if unit.carrying[chosen[i]] < 0
                    else "stock costs nothing to keep once it is paid for"
                )
                + ", so profit keeps rising as the cycle grows; set max_cycle"
            ),
            about=["cash_flexibility_rate", "max_cycle"],
        )
        countable = shipments <= _MOST_SHIPMENTS
        return {
            "cycle": np.where(countable, cycle, np.nan)[chosen],
            "shipments": np.where(countable, shipments, 1)[chosen],
            "takes_discount": x.takes_discount[chosen],
        }

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        cycle = x.cycle
        paid, due = _payment(x)
        sales = x.demand + stock.mean_growth(x, cycle)
        held = stock.stock_years(x, cycle, cycle) / cycle
        financed = stock.stock_years(x, cycle, np.maximum(cycle - due, 0)) / cycle
        before = np.minimum(cycle, due)
        banked = due * before * (x.demand + stock.mean_growth(x, before))
        banked -= stock.waiting(x, before, due)
        bought = sales + x.deterioration_rate * held
        lots = (x.shipments - 1) * (1 - x.utilization) + x.utilization
        vendor = {
            "production": -x.production_cost * bought,
            "setup": -x.setup_cost / (x.shipments * cycle),
            "vendor_holding": -_vendor_holding(x) * lots * held,
            "credit_granted": -paid * x.vendor_opportunity_rate * due * bought,
            "early_cash": paid * x.cash_flexibility_rate * (x.credit_period - due) * bought,
        }
        buyer = {
            "sales": x.price * sales,
            "interest_earned": x.price * x.earn_rate * banked / cycle,
            "ordering": -x.order_cost / cycle,
            "buyer_holding": -paid * x.buyer_holding_rate * held,
            "interest_charged": -paid * x.charge_rate * financed,
        }
        results = {
            "cycle": cycle,
            "quantity": bought * cycle,
            "vendor_profit": sum(vendor.values()) + paid * bought,
            "buyer_profit": sum(buyer.values()) - paid * bought,
            "shipments": x.shipments.astype(np.int64),
            "takes_discount": x.takes_discount == 1,
        }
        return results, buyer | vendor


def _payment(x: Scenarios) -> tuple[Array, Array]:
    """Return what the buyer pays for a unit, and when."""
    paid = x.unit_cost * (1 - x.takes_discount * x.cash_discount)
    return paid, np.where(x.takes_discount == 1, x.discount_period, x.credit_period)


def _vendor_holding(x: Scenarios) -> Array:
    return x.production_cost * (x.vendor_holding_rate + x.vendor_opportunity_rate)


def _unit_economics(x: Scenarios) -> Scenarios:
    """Restate the parameters as what one more unit earns and costs the two firms together."""
    paid, due = _payment(x)
    timing = x.vendor_opportunity_rate * due - x.cash_flexibility_rate * (x.credit_period - due)
    making = x.production_cost + paid * timing
    per_shipment = _vendor_holding(x) * (1 - x.utilization)
    carrying = _vendor_holding(x) * x.utilization + paid * x.buyer_holding_rate
    carrying += making * x.deterioration_rate
    order_cost, setup_cost = x.order_cost, x.setup_cost
    if x.held("shipments") is not None:
        # A fixed n is one shipment a run, with dearer orders and dearer stock.
        order_cost, setup_cost = order_cost + setup_cost / x.shipments, np.zeros(len(x))
        carrying += (x.shipments - 1) * per_shipment
    return Scenarios({name: getattr(x, name) for name in _STOCK}).adding(
        order_cost=order_cost,
        setup_cost=setup_cost,
        due=due,
        margin=x.price * (1 + x.earn_rate * due) - making,
        carrying=carrying,
        per_shipment=per_shipment,
        earning=x.price * x.earn_rate,
        charging=paid * x.charge_rate,
    )
