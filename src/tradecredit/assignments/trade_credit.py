"""The assignment on trade credit and Goyal's model."""

from pathlib import Path

from tradecredit.core.assignment import (
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    PERCENT,
    PERCENT_A_YEAR,
    RISE,
    UNITS,
    UNITS_A_YEAR,
    Assignment,
    Given,
    Numbers,
    Passage,
    Question,
    Slip,
    Values,
    Worked,
    Working,
    apart,
    between,
    days_as_years,
    exceeds,
    inputs_of,
    root,
    steps,
    wrong_sign,
)
from tradecredit.models.cost_of_credit import cost_of_credit
from tradecredit.models.permissible_delay import PermissibleDelay


def _work(x: Numbers, slip: str) -> Working:
    D, A, h, N, d = x.demand, x.order_cost, x.holding_cost, x.credit_period, x.cash_discount
    sIe = (x.unit_cost if slip == "sales valued at cost" else x.price) * x.earn_rate
    cIk = x.unit_cost * x.charge_rate
    if slip == "interest left out":
        sIe = cIk = 0

    loan = N - (0 if slip == "free days counted" else x.discount_period)
    m = 1 / loan
    rate = m * d / (1 if slip == "interest on the whole bill" else 1 - d)
    if slip == "effective rate":
        rate = (1 - d) ** -m - 1

    def sells_out(truly: bool) -> bool:
        """Whether the student takes the stock to be gone by the due date."""
        return not truly if slip == "wrong regime" else truly

    def cost(T: float, within: bool) -> float:
        if within:
            return A / T + (h + sIe) * D * T / 2 - sIe * D * N
        return top / (2 * T) + (h + cIk) * D * T / 2 - cIk * D * N

    delta = D * N**2 * (h + sIe) - 2 * A
    within = sells_out(delta >= 0)
    top = 2 * A + D * N**2 * (cIk - sIe)
    T1 = root(top / (D * (h + cIk)))
    T = root(2 * A / (D * (h + sIe))) if within else T1
    order, best_cost = D * T, cost(T, within)
    T0 = x.present_order / D
    within0 = sells_out(T0 <= N)
    present_cost = cost(T0, within0)
    cash_cost = root(2 * A * D * (h + cIk))
    credit_worth = cash_cost - best_cost

    regime = "within credit" if within else "beyond credit"
    fair = (
        between(1.2, x.price / x.unit_cost, 2.2)
        and between(100, order, 1500)
        and between(0.3, T0 / T, 3)
        and within != within0
        and apart(sIe, cIk, 0.1)  # or else the two regimes have one formula
        and apart(T, N, 0.15)
        and apart(T0, N, 0.15)
        and exceeds(best_cost, 150)
    )
    if not (fair or slip):
        return Working(regime, fair, questions={})

    def priced(T: float, within: bool) -> Passage:
        return Passage("cost within" if within else "cost beyond", T=T, cost=cost(T, within))

    questions = {
        "rate": Worked(rate, due=N * 365, last=x.discount_period * 365, n=loan * 365, m=m),
        "present_cost": Worked(
            present_cost, sIe=sIe, cIk=cIk, top=top, T=T0, priced=priced(T0, within0)
        ),
        "order": Worked(
            order, delta=delta, T=T, case=Passage("cycle within" if within else "cycle beyond")
        ),
        "best_cost": Worked(best_cost, priced=priced(T, within)),
        "credit_worth": Worked(credit_worth, cash_cost=cash_cost),
    }
    return Working(regime, fair, questions)


def _solve(x: Numbers) -> Values:
    shop = PermissibleDelay(**inputs_of(PermissibleDelay, x))
    best = shop.solve()
    return {
        "rate": cost_of_credit(x.cash_discount, x.discount_period, x.credit_period, 1).simple,
        "present_cost": shop.evaluate(cycle=x.present_order / x.demand).cost,
        "order": best.quantity,
        "best_cost": best.cost,
        "credit_worth": shop.replace(credit_period=0).solve().cost - best.cost,
    }


_IN_GOYALS_MODEL = ["present_cost", "order", "best_cost", "credit_worth"]

ASSIGNMENT = Assignment(
    title="Trade credit",
    story="""
A hardware shop sells @demand tins of paint a year, at a steady pace. It buys a tin for
@unit_cost dollars and sells it for @price. Each order costs @order_cost dollars, and storing a tin
costs @holding_cost dollars a year. The shop orders @present_order tins at a time.

The bill is due @credit_period days after delivery. Until then the shop's revenue earns
@earn_rate% a year. After that, unsold stock is financed at @charge_rate% a year. Use the chapter's
model: costs are net of interest earned, and leave out the price of the goods.
""",
    givens=[
        Given("demand", "D", "Demand", UNITS_A_YEAR, steps(800, 3000, 100)),
        Given("unit_cost", "c", "Purchase price", DOLLARS, steps(12, 40)),
        Given("price", "s", "Selling price", DOLLARS, steps(18, 60)),
        Given("order_cost", "A", "Cost of an order", DOLLARS, steps(50, 250, 5)),
        Given("holding_cost", "h", "Storing a tin", DOLLARS_A_YEAR, steps(1.5, 6, 0.5)),
        Given("present_order", "", "Present order", UNITS, steps(60, 600, 10)),
        Given("credit_period", "N", "Credit period", DAYS, (30, 40, 45, 60, 75, 90)),
        Given("earn_rate", "I_e", "Interest earned", PERCENT_A_YEAR, steps(3, 7)),
        Given("charge_rate", "I_k", "Interest charged", PERCENT_A_YEAR, steps(10, 18)),
        Given("cash_discount", "d", "Discount in question 1", PERCENT, steps(2, 4, 0.5)),
        Given("discount_period", "", "Time allowed for that discount", DAYS, (7, 10, 14, 15)),
    ],
    questions=[
        Question(
            "rate",
            PERCENT_A_YEAR,
            "Another supplier's terms are @cash_discount/@discount_period net @credit_period. "
            "What simple annual rate does a buyer pay by passing up that discount? (The other "
            "questions have no discount.)",
        ),
        Question(
            "present_cost",
            DOLLARS_A_YEAR,
            "What does the present order of @present_order tins cost the shop a year?",
        ),
        Question(
            "order",
            UNITS,
            "How many tins should the shop order at a time?",
        ),
        Question(
            "best_cost",
            DOLLARS_A_YEAR,
            "What does that order cost a year?",
        ),
        Question(
            "credit_worth",
            DOLLARS_A_YEAR,
            "How much more a year would the shop's best plan cost if it had to pay on delivery?",
            sign=RISE,
        ),
    ],
    slips=[
        Slip(
            "free days counted",
            "The days before the discount ends are free. The loan covers only the days after.",
            ["rate"],
        ),
        Slip(
            "interest on the whole bill",
            "The buyer borrows only the discounted bill, so the interest is d/(1 - d), not d.",
            ["rate"],
        ),
        Slip("effective rate", "That rate is compounded. The simple one was asked for.", ["rate"]),
        days_as_years(*_IN_GOYALS_MODEL),
        Slip(
            "wrong regime",
            "That is the other regime's formula. Compare the cycle with the credit period first.",
            _IN_GOYALS_MODEL,
        ),
        Slip(
            "interest left out",
            "That is the plain EOQ. Add the interest charged, and subtract the interest earned.",
            _IN_GOYALS_MODEL,
        ),
        Slip(
            "sales valued at cost",
            "Goyal's own paper values sales at c. In the chapter's model, revenue comes in at the "
            "selling price, so work out the interest earned on that price.",
            ["present_cost", "best_cost", "credit_worth"],
        ),
        wrong_sign("credit_worth"),
    ],
    regimes=["within credit", "beyond credit"],
    solution=Path(__file__).with_name("trade_credit.md"),
    work=_work,
    solve=_solve,
)
