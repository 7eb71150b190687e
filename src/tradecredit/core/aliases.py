"""The other headings under which people keep each parameter in a spreadsheet.

To add one, write it in lower case in its parameter's list. Case, spacing, punctuation and units
("Annual", "per order", "(days)") are read apart, so their variants need no entry. If two
parameters of one model share a heading, the user is asked which is meant.

Headings that only a table of quotes has are in `workflows/compare/aliases.py`.
"""

from tradecredit.core.parameters import spelt

_INTEREST = "interest, interest rate, rate of interest"

DEMAND = spelt(
    """demand rate, usage, usage rate, consumption, requirement, requirements, units sold,
    sales units, unit sales, sales volume, annual volume, forecast, demand forecast,
    demand quantity, usage quantity, annual quantity, yearly quantity, eau,
    total demand, total annual demand, total usage, total annual usage,
    annual qty, yearly qty, annual units, units per year"""
)
ORDER_COST = spelt(
    """ordering cost, cost per order, cost of ordering, cost to order, fixed order cost,
    fixed ordering cost, fixed cost per order, order fee, ordering fee, order charge,
    reorder cost, reordering cost, setup cost, purchase order cost, po cost, cost per po,
    order placement cost, order processing cost, cost of placing an order"""
)
HOLDING_COST = spelt(
    """holding, carrying cost, carrying, carry cost, storage cost, cost of holding,
    inventory holding cost, inventory carrying cost, stock holding cost, warehousing cost,
    unit holding cost, unit carrying cost, unit storage cost"""
)
HOLDING_RATE = spelt("carrying rate, holding cost rate, carrying cost rate, storage rate")
UNIT_COST = spelt(
    """cost per unit, cost each, cost per item, cost per piece, item cost, product cost,
    purchase price, purchase cost, purchasing cost, unit purchase price, unit purchase cost,
    buying price, buy price, cost price, supplier price, vendor price, wholesale price,
    quoted price, unit price, list price"""
)
PRICE = spelt(
    """selling price, sale price, sales price, sell price, retail price, resale price,
    unit selling price, unit sale price, unit sales price, rrp, unit price, list price"""
)
EARN_RATE = spelt(
    f"""interest earned, earned interest, interest earned rate, interest rate earned,
    earning rate, earnings rate, deposit rate, deposit interest, savings rate,
    interest received, interest on deposits, investment rate, {_INTEREST}"""
)
CHARGE_RATE = spelt(
    f"""interest charged, charged interest, interest charged rate, interest rate charged,
    interest paid, interest payable, interest charge, borrowing rate, cost of borrowing,
    loan rate, loan interest, overdraft rate, overdraft interest, financing rate,
    finance rate, {_INTEREST}"""
)
DISCOUNT_RATE = spelt(f"cost of capital, cost of money, wacc, hurdle rate, {_INTEREST}")
CREDIT_PERIOD = spelt(
    """credit, credit terms, credit term, credit time, payment terms, payment term, terms,
    payment period, payment delay, permissible delay, trade credit, trade credit period,
    supplier credit, supplier terms, net days, days to pay, payment days"""
)
ADVANCE_PERIOD = spelt("advance payment period, prepayment period, advance time")
CASH_DISCOUNT = spelt("early payment discount, prompt payment discount, settlement discount")

# The parameters that only one model has.
SURCHARGE_RATE = spelt("surcharge, extra interest, penalty interest")
FREE_PERIOD = spelt("interest free period, grace period, free credit period")
THRESHOLD = spelt("threshold quantity, credit threshold, minimum order for credit")
PENALTY_RATE = spelt("late payment rate, late payment interest, penalty interest")
ELASTICITY = spelt("price elasticity, elasticity of demand")
ADVANCE_SHARE = spelt("advance payment share, prepaid share, prepayment share")
CUSTOMER_CREDIT_PERIOD = spelt("customer credit, customer terms")
DETERIORATION_RATE = spelt("deterioration, decay rate, spoilage rate, spoilage")
UTILIZATION = spelt("utilisation, capacity utilization, capacity utilisation")
PRODUCTION_COST = spelt("unit production cost, manufacturing cost")
SETUP_COST = spelt("production setup cost, vendor setup cost")
DISCOUNT_PERIOD = spelt("cash discount period, discount days")
