"""The inputs that several models share, under one name whatever letter a paper uses.

The aliases are the headings under which people keep each in a spreadsheet. Case, spacing,
punctuation and a unit ("Annual", "per order", "(days)") are read apart, so none is listed.
"""

from typing import NamedTuple

from tradecredit.core.parameters import RATE, SHARE, YEARS, Parameter, spelt

USUAL_RATE = (0.001, 0.9999)
"""Less is probably a day's rate; more is probably a percentage."""
USUAL_PERIOD = (0.002, 1.9999)
"""Less is under a day; more is probably a number of days."""

_INTEREST = "interest, interest rate, rate of interest"

DEMAND = Parameter(
    "Demand rate",
    "units per year",
    above=True,
    aliases=spelt(
        """demand rate, usage, usage rate, consumption, requirement, requirements, units sold,
        sales units, unit sales, sales volume, annual volume, forecast, demand forecast,
        demand quantity, usage quantity, annual quantity, yearly quantity, eau,
        total demand, total annual demand, total usage, total annual usage,
        annual qty, yearly qty, annual units, units per year"""
    ),
)
ORDER_COST = Parameter(
    "Fixed cost of placing an order",
    "money per order",
    above=True,
    aliases=spelt(
        """ordering cost, cost per order, cost of ordering, cost to order, fixed order cost,
        fixed ordering cost, fixed cost per order, order fee, ordering fee, order charge,
        reorder cost, reordering cost, setup cost, purchase order cost, po cost, cost per po,
        order placement cost, order processing cost, cost of placing an order"""
    ),
)
HOLDING_COST = Parameter(
    "Cost of holding stock, interest apart",
    "money per unit per year",
    aliases=spelt(
        """holding, carrying cost, carrying, carry cost, storage cost, cost of holding,
        inventory holding cost, inventory carrying cost, stock holding cost, warehousing cost,
        unit holding cost, unit carrying cost, unit storage cost"""
    ),
)
HOLDING_RATE = Parameter(
    "Cost of holding stock as a share of the unit cost, interest apart",
    RATE,
    aliases=spelt("carrying rate, holding cost rate, carrying cost rate, storage rate"),
    usual=USUAL_RATE,
)
UNIT_COST = Parameter(
    "Supplier's list price",
    "money per unit",
    above=True,
    aliases=spelt(
        """cost per unit, cost each, cost per item, cost per piece, item cost, product cost,
        purchase price, purchase cost, purchasing cost, unit purchase price, unit purchase cost,
        buying price, buy price, cost price, supplier price, vendor price, wholesale price,
        quoted price, unit price, list price"""
    ),
)
PRICE = Parameter(
    "Buyer's selling price",
    "money per unit",
    above=True,
    aliases=spelt(
        """selling price, sale price, sales price, sell price, retail price, resale price,
        unit selling price, unit sale price, unit sales price, rrp, unit price, list price"""
    ),
)
EARN_RATE = Parameter(
    "Interest earned on sales revenue",
    RATE,
    aliases=spelt(
        f"""interest earned, earned interest, interest earned rate, interest rate earned,
        earning rate, earnings rate, deposit rate, deposit interest, savings rate,
        interest received, interest on deposits, investment rate, {_INTEREST}"""
    ),
    usual=USUAL_RATE,
)
CHARGE_RATE = Parameter(
    "Interest charged on money borrowed",
    RATE,
    aliases=spelt(
        f"""interest charged, charged interest, interest charged rate, interest rate charged,
        interest paid, interest payable, interest charge, borrowing rate, cost of borrowing,
        loan rate, loan interest, overdraft rate, overdraft interest, financing rate,
        finance rate, {_INTEREST}"""
    ),
    usual=USUAL_RATE,
)
DISCOUNT_RATE = Parameter(
    "Continuous rate at which future money is discounted",
    RATE,
    aliases=spelt(f"cost of capital, cost of money, wacc, hurdle rate, {_INTEREST}"),
    usual=USUAL_RATE,
)
CREDIT_PERIOD = Parameter(
    "Time from delivery until the bill is due",
    YEARS,
    aliases=spelt(
        """credit, credit terms, credit term, credit time, payment terms, payment term, terms,
        payment period, payment delay, permissible delay, trade credit, trade credit period,
        supplier credit, supplier terms, net days, days to pay, payment days"""
    ),
    usual=USUAL_PERIOD,
)
ADVANCE_PERIOD = Parameter(
    "Time from the advance payment until delivery",
    YEARS,
    aliases=spelt("advance payment period, prepayment period, advance time"),
    usual=USUAL_PERIOD,
)
CASH_DISCOUNT = Parameter(
    "Share of the price waived for prompt payment",
    SHARE,
    high=1,
    below=True,
    aliases=spelt("early payment discount, prompt payment discount, settlement discount"),
    usual=(0.001, 0.5),
)

CYCLE = Parameter("Time between orders", YEARS, above=True, symbol="T")
QUANTITY = Parameter("Size of an order", "units", above=True, symbol="Q")


class Share(NamedTuple):
    """An amount that may be given as `rate` times `base`."""

    rate: str
    base: str


AS_SHARE = {"holding_cost": Share("holding_rate", "unit_cost")}
