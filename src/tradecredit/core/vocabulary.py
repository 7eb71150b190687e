"""The inputs that several models share, under one name whatever letter a paper uses."""

from typing import NamedTuple

from tradecredit.core import aliases
from tradecredit.core.parameters import RATE, SHARE, YEARS, Parameter

USUAL_RATE = (0.001, 0.9999)
"""Less is probably a day's rate; more is probably a percentage."""
USUAL_PERIOD = (0.002, 1.9999)
"""Less is under a day; more is probably a number of days."""


DEMAND = Parameter(
    "Demand rate",
    "units per year",
    above=True,
    aliases=aliases.DEMAND,
)
ORDER_COST = Parameter(
    "Fixed cost of placing an order",
    "money per order",
    above=True,
    aliases=aliases.ORDER_COST,
)
HOLDING_COST = Parameter(
    "Cost of holding stock, interest apart",
    "money per unit per year",
    aliases=aliases.HOLDING_COST,
)
HOLDING_RATE = Parameter(
    "Cost of holding stock as a share of the unit cost, interest apart",
    RATE,
    aliases=aliases.HOLDING_RATE,
    usual=USUAL_RATE,
)
UNIT_COST = Parameter(
    "Supplier's list price",
    "money per unit",
    above=True,
    aliases=aliases.UNIT_COST,
)
PRICE = Parameter(
    "Buyer's selling price",
    "money per unit",
    above=True,
    aliases=aliases.PRICE,
)
EARN_RATE = Parameter(
    "Interest earned on sales revenue",
    RATE,
    aliases=aliases.EARN_RATE,
    usual=USUAL_RATE,
)
CHARGE_RATE = Parameter(
    "Interest charged on money borrowed",
    RATE,
    aliases=aliases.CHARGE_RATE,
    usual=USUAL_RATE,
)
DISCOUNT_RATE = Parameter(
    "Continuous rate at which future money is discounted",
    RATE,
    aliases=aliases.DISCOUNT_RATE,
    usual=USUAL_RATE,
)
CREDIT_PERIOD = Parameter(
    "Time from delivery until the bill is due",
    YEARS,
    aliases=aliases.CREDIT_PERIOD,
    usual=USUAL_PERIOD,
)
ADVANCE_PERIOD = Parameter(
    "Time from the advance payment until delivery",
    YEARS,
    aliases=aliases.ADVANCE_PERIOD,
    usual=USUAL_PERIOD,
)
CASH_DISCOUNT = Parameter(
    "Share of the price waived for prompt payment",
    SHARE,
    high=1,
    below=True,
    aliases=aliases.CASH_DISCOUNT,
    usual=(0.001, 0.5),
)

CYCLE = Parameter("Time between orders", YEARS, above=True, symbol="T")
QUANTITY = Parameter("Size of an order", "units", above=True, symbol="Q")


class Share(NamedTuple):
    """An amount that may be given as `rate` times `base`."""

    rate: str
    base: str


AS_SHARE = {"holding_cost": Share("holding_rate", "unit_cost")}
