"""The inputs that several models share, under one name whatever letter a paper uses."""

from tradecredit.core.parameters import RATE, SHARE, YEARS, Parameter

DEMAND = Parameter("Demand rate", "units per year", above=True)
ORDER_COST = Parameter("Fixed cost of placing an order", "money per order", above=True)
HOLDING_COST = Parameter("Cost of holding stock, interest apart", "money per unit per year")
UNIT_COST = Parameter("Supplier's list price", "money per unit", above=True)
PRICE = Parameter("Buyer's selling price", "money per unit", above=True)
EARN_RATE = Parameter("Interest earned on sales revenue", RATE)
CHARGE_RATE = Parameter("Interest charged on money borrowed", RATE)
DISCOUNT_RATE = Parameter("Continuous rate at which future money is discounted", RATE)
CREDIT_PERIOD = Parameter("Time from delivery until the bill is due", YEARS)
ADVANCE_PERIOD = Parameter("Time from the advance payment until delivery", YEARS)
CASH_DISCOUNT = Parameter("Share of the price waived for prompt payment", SHARE, high=1, below=True)

CYCLE = Parameter("Time between orders", YEARS, above=True, symbol="T")
