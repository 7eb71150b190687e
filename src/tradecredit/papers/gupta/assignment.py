"""The assignment on paying early for a discount."""

from math import exp, nan
from pathlib import Path

from tradecredit.core.assignment import (
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    FALL,
    NUMBER,
    PERCENT,
    PERCENT_A_YEAR,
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
from tradecredit.models.advance_discount import AdvanceDiscount


def _work(x: Numbers, slip: str) -> Working:
    D, PS, MR, b, c = x.demand, x.unit_cost, x.credit_period, x.share_decay, x.share_center
    earned = 0 if slip == "interest earned left out" else x.earn_rate * x.price
    rate = 0 if slip == "interest on the loans left out" else x.charge_rate
    MA = x.advance_period * (-1 if slip == "the paper's loan period" else 1)
    rho = 1 - x.present_discount
    share = x.share_peak * exp(-b * (rho - c) ** (1 if slip == "square left out" else 2))
    h_net = x.holding_cost - earned + 2 * PS * rate * (1 - (1 - rho) * share)
    free = root(2 * x.order_cost / (D * h_net)) if h_net else nan
    cycle = MR if free < MR and slip != "boundary ignored" else free
    g_R, g_A = 1 + rate * (cycle - MR), 1 + rate * (cycle + MA)
    rho0 = g_R / g_A
    break_even = 1 - rho0
    saving = PS * D * share * (g_R - rho * g_A)
    factor = (rho0 + c + (1 if slip == "upper root" else -1) * root((rho0 - c) ** 2 + 2 / b)) / 2
    best_discount = factor if slip == "price factor for discount" else 1 - factor
    regime = "cycle at the credit period" if free < MR else "cycle beyond the credit period"
    fair = (
        between(1.25, x.price / PS, 2.2)
        and between(20 / 365, free, 120 / 365)
        and apart(free, MR, 0.12)
        and apart(share, x.share_peak, 0.03)
        and exceeds(x.present_discount, 1.6 * break_even)
        and apart(best_discount, x.present_discount, 0.2)
    )
    questions = {
        "share": Worked(share, rho=rho),
        "cycle": Worked(
            cycle,
            left=1 - (1 - rho) * share,
            h_net=h_net,
            free=free,
            case=Passage("at the boundary" if free < MR else "at the peak"),
        ),
        "break_even": Worked(break_even, g_A=g_A, g_R=g_R, rho0=rho0),
        "saving": Worked(saving, each=PS * (g_R - rho * g_A)),
        "best_discount": Worked(best_discount, square=(rho0 - c) ** 2 + 2 / b, factor=factor),
    }
    return Working(regime, fair, questions)


def _solve(x: Numbers) -> Values:
    buyer = AdvanceDiscount(**inputs_of(AdvanceDiscount, x))
    now = buyer.solve(price_factor=1 - x.present_discount)
    plain = buyer.replace(share_peak=0).evaluate(cycle=now.cycle, price_factor=1)
    u, v = (
        1 + now.terms[f"{part}_interest"] / now.terms[f"{part}_payment"]
        for part in ("credit", "advance")
    )
    return {
        "share": now.advance_share,
        "cycle": now.cycle,
        "break_even": 1 - u / v,
        "saving": now.profit - plain.profit,
        "best_discount": 1 - buyer.solve(cycle=now.cycle).price_factor,
    }


ASSIGNMENT = Assignment(
    title="Paying early for a discount",
    story=r"""
A wholesaler sells @demand sacks of rice a year at @price dollars each. The mill's list price is
@unit_cost dollars. Each order costs @order_cost dollars, and storing a sack costs @holding_cost
dollars a year.

The wholesaler pays for part of each order @advance_period days before delivery, at
@present_discount% off. It pays for the rest, in full, @credit_period days after delivery, and the
mill will not deliver again before then. Both payments are borrowed at @charge_rate% a year until
the cycle ends, while revenue earns @earn_rate%. At the price factor $\rho$, the mill lets the share
$A_1 = a\,e^{-b(\rho - c)^2}$ be prepaid.
""",
    givens=[
        Given("demand", "D", "Demand", UNITS_A_YEAR, steps(2000, 12000, 500)),
        Given("price", "P_R", "Selling price", DOLLARS, steps(15, 60)),
        Given("unit_cost", "P_S", "List price", DOLLARS, steps(10, 35)),
        Given("order_cost", "A", "Cost of an order", DOLLARS, steps(100, 500, 10)),
        Given("holding_cost", "h", "Storing a sack", DOLLARS_A_YEAR, steps(2, 5, 0.5)),
        Given("advance_period", "M_A", "Advance to delivery", DAYS, (10, 15, 20, 30)),
        Given("present_discount", r"1 - \rho", "Present discount", PERCENT, steps(3, 8)),
        Given("credit_period", "M_R", "Credit period", DAYS, (20, 30, 40, 45, 60)),
        Given("charge_rate", "I_{PR}", "Interest charged", PERCENT_A_YEAR, steps(8, 15)),
        Given("earn_rate", "I_{ER}", "Interest earned", PERCENT_A_YEAR, steps(3, 6)),
        Given("share_peak", "a", "Largest share prepaid", NUMBER, steps(0.3, 0.7, 0.05)),
        Given("share_decay", "b", "How fast the share falls", NUMBER, steps(30, 90, 10)),
        Given("share_center", "c", "Price factor at its peak", NUMBER, steps(0.96, 1, 0.01)),
    ],
    questions=[
        Question(
            "share",
            PERCENT,
            "What percentage of each order is prepaid at the present discount?",
        ),
        Question(
            "cycle",
            DAYS,
            "At that discount, how many days should pass between orders?",
        ),
        Question(
            "break_even",
            PERCENT,
            "Keep that cycle from here on. At what discount would prepaying a sack just break "
            "even with buying it on credit?",
        ),
        Question(
            "saving",
            DOLLARS_A_YEAR,
            "How much a year does the wholesaler gain by prepaying at the present discount, "
            "against buying everything on credit?",
            sign=FALL,
        ),
        Question(
            "best_discount",
            PERCENT,
            "What discount should the wholesaler ask for, with that cycle?",
        ),
    ],
    slips=[
        Slip("square left out", "The bell curve squares the gap between ρ and c.", ["share"]),
        days_as_years("break_even", "saving"),
        Slip(
            "boundary ignored",
            "That is the peak of the profit. Check whether the mill allows so short a cycle.",
            ["cycle"],
        ),
        Slip(
            "interest earned left out",
            "Revenue earns interest until the cycle ends, which lowers the net holding cost.",
            ["cycle"],
        ),
        Slip(
            "interest on the loans left out",
            "Both payments are borrowed until the cycle ends. Count the interest on both loans.",
            ["cycle", "break_even", "saving", "best_discount"],
        ),
        Slip(
            "the paper's loan period",
            "The advance is paid before delivery, so its loan lasts longer than the cycle. Add "
            "the time before delivery: the paper's formula subtracts it, by a misprint.",
            ["break_even", "saving", "best_discount"],
        ),
        Slip(
            "upper root",
            "The upper root is past break-even, where prepaying loses money. Take the lower one.",
            ["best_discount"],
        ),
        Slip(
            "price factor for discount",
            "That is the price factor ρ. The discount is 1 - ρ.",
            ["best_discount"],
        ),
        wrong_sign("break_even", "saving"),
    ],
    regimes=["cycle beyond the credit period", "cycle at the credit period"],
    solution=Path(__file__).with_name("solution.md"),
    work=_work,
    solve=_solve,
)
