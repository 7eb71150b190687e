"""The assignment on the economic order quantity."""

import math
from pathlib import Path

from tradecredit.core.assignment import (
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    FALL,
    PERCENT_A_YEAR,
    UNITS,
    Assignment,
    Given,
    Numbers,
    Question,
    Slip,
    Unit,
    Values,
    Worked,
    Working,
    apart,
    between,
    days_as_years,
    exceeds,
    steps,
    wrong_sign,
)
from tradecredit.models.eoq import EOQ


def _work(x: Numbers, slip: str) -> Working:
    A, c, rate, storage = x.order_cost, x.unit_cost, x.interest_rate, x.holding_cost
    monthly, pallet, habit = x.monthly_demand, x.pallet_size, x.present_cycle
    D = monthly * (1 if slip == "months taken for years" else 12)
    h = storage + (0 if slip == "interest left out" else c * rate)
    stock = 1 if slip == "whole order held" else 1 / 2

    def cost(quantity: float) -> float:
        return A * D / quantity + h * stock * quantity

    order = math.sqrt(A * D / (h * stock))
    cycle, least, present = order / D, cost(order), cost(D * habit)
    saving = present - least
    exact = order / pallet
    fewer = max(math.floor(round(exact, 9)), 1)
    more = fewer + 1
    cost_fewer, cost_more = cost(fewer * pallet), cost(more * pallet)
    nearest = more if exceeds(exact, fewer + 0.5) else fewer
    pallets = more if exceeds(cost_fewer, cost_more) else fewer
    regime = "round down" if pallets == fewer else "round up"
    if pallets != nearest:
        regime = "round up, though down is nearer"
    if slip == "nearest pallet":
        pallets = nearest
    pallet_cost = cost(pallets * pallet) + (c * D if slip == "goods counted" else 0)
    if slip == "pallets ignored":
        pallet_cost = least
    fair = (
        between(100, order, 1500)
        and between(20 / 365, cycle, 120 / 365)
        and between(1.15, exact, 3.85)
        and apart(exact, fewer + 0.5, 0.005)
        and apart(exact, round(exact), 0.04)
        and apart(cost_fewer, cost_more, 0.015)
        and between(0.08 * least, saving, 0.6 * least)
    )
    questions = {
        "order": Worked(order, D=D, holding=h),
        "cycle": Worked(cycle),
        "saving": Worked(saving, days=habit * 365, T=habit, present=present, least=least),
        "pallets": Worked(
            pallets * (pallet if slip == "sacks for pallets" else 1),
            exact=exact,
            fewer=fewer,
            more=more,
            Q_fewer=fewer * pallet,
            Q_more=more * pallet,
            cost_fewer=cost_fewer,
            cost_more=cost_more,
            nearer="also the nearer" if pallets == nearest else "not the nearer",
        ),
        "pallet_cost": Worked(pallet_cost, excess=pallet_cost - least),
    }
    return Working(regime, fair, questions)


def _solve(x: Numbers) -> Values:
    shop = EOQ(
        demand=12 * x.monthly_demand,
        order_cost=x.order_cost,
        holding_cost=x.holding_cost + x.unit_cost * x.interest_rate,
    )
    best = shop.solve()
    loads = shop.evaluate(cycle=[n * x.pallet_size / shop.demand for n in range(1, 9)]).cost
    return {
        "order": best.quantity,
        "cycle": best.cycle,
        "saving": shop.evaluate(cycle=x.present_cycle).cost - best.cost,
        "pallets": loads.argmin() + 1,
        "pallet_cost": loads.min(),
    }


ASSIGNMENT = Assignment(
    title="The economic order quantity",
    story="""
A pet shop sells @monthly_demand sacks of dog food a month, at a steady pace. It pays
@unit_cost dollars a sack on delivery, with money that costs it @interest_rate% a year. Each order
costs @order_cost dollars, whatever its size. Storing a sack costs @holding_cost dollars a year,
interest apart. At present the shop orders every @present_cycle days.
""",
    givens=[
        Given("monthly_demand", "", "Sales", Unit("units a month"), steps(60, 600, 5)),
        Given("unit_cost", "c", "Price of a sack", DOLLARS, steps(12, 60)),
        Given("interest_rate", "I", "Cost of money", PERCENT_A_YEAR, steps(6, 16)),
        Given("order_cost", "A", "Cost of an order", DOLLARS, steps(30, 200, 5)),
        Given("holding_cost", "h", "Storing a sack", DOLLARS_A_YEAR, steps(1.5, 8, 0.25)),
        Given("present_cycle", "", "Present time between orders", DAYS, steps(10, 120, 5)),
        Given("pallet_size", "", "Sacks on a pallet", UNITS, steps(60, 300, 10)),
    ],
    questions=[
        Question(
            "order",
            UNITS,
            "How many sacks should the shop order at a time?",
        ),
        Question(
            "cycle",
            DAYS,
            "How many days does that order last?",
        ),
        Question(
            "saving",
            DOLLARS_A_YEAR,
            "How much a year would the shop save by changing from its present cycle to the best?",
            sign=FALL,
        ),
        Question(
            "pallets",
            Unit("pallets", "count"),
            "The supplier decides to ship only whole pallets of @pallet_size sacks. How many "
            "pallets should the shop order at a time?",
        ),
        Question(
            "pallet_cost",
            DOLLARS_A_YEAR,
            "What does that plan cost a year in ordering, storage and interest? Leave out the "
            "price of the goods.",
        ),
    ],
    slips=[
        Slip(
            "months taken for years",
            "The costs are yearly, so demand must be too: multiply the monthly sales by 12.",
            ["order", "cycle", "saving", "pallet_cost"],
        ),
        days_as_years("saving"),
        Slip(
            "interest left out",
            "Stock ties up money, so the holding cost is the storage plus the interest, h + cI.",
            ["order", "cycle", "saving", "pallet_cost"],
        ),
        Slip(
            "whole order held",
            "On average the shop holds half an order, which puts a 2 under the root.",
            ["order", "cycle", "saving", "pallet_cost"],
        ),
        Slip(
            "nearest pallet",
            "The nearest whole number need not be the cheapest. Price the one on each side.",
            ["pallets", "pallet_cost"],
        ),
        Slip(
            "pallets ignored",
            "That is the cost of the best order. Whole pallets cost a little more.",
            ["pallet_cost"],
        ),
        Slip(
            "goods counted",
            "No order size changes the price of the goods, and the question leaves it out.",
            ["pallet_cost"],
        ),
        Slip(
            "sacks for pallets",
            "That is the number of sacks. Divide it by the sacks on a pallet.",
            ["pallets"],
            shapes_draws=False,
        ),
        wrong_sign("saving"),
    ],
    regimes=["round down", "round up", "round up, though down is nearer"],
    solution=Path(__file__).with_name("eoq.md"),
    work=_work,
    solve=_solve,
)
