"""The assignment on paying at an uncertain time."""

from math import exp, nan
from pathlib import Path

from tradecredit.core.assignment import (
    CHOICE,
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    FALL,
    NUMBER,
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
    Unit,
    Values,
    Worked,
    Working,
    between,
    days_as_years,
    exceeds,
    inputs_of,
    root,
    steps,
    wrong_sign,
)
from tradecredit.models.uncertain_payment import UncertainPayment

_WAYS = {
    "A": ["on delivery", "delivery", "at delivery", "cash on delivery"],
    "B": ["early"],
    "C": ["on the due date", "due date", "when due", "due", "on due date", "at the due date"],
    "D": ["late"],
}
_CHANCES = dict(zip(_WAYS, ("p_on_delivery", "p_early", "p_at_due", "p_late"), strict=True))


def _work(x: Numbers, slip: str) -> Working:
    D, A, h, C, M = x.demand, x.order_cost, x.holding_cost, x.unit_cost, x.credit_period
    r, r1, alpha, theta = x.discount_rate, x.early_discount_rate, x.delay_shape, x.delay_rate
    p1, p3, p4 = x.p_on_delivery, x.p_late, x.p_early
    p2 = 1 - p1 - p3 - p4
    net = x.penalty_rate - (0 if slip == "delay not discounted" else r)
    ratio = theta / (theta - net)  # only a slip makes it negative
    growth = ratio**alpha if ratio > 0 or alpha % 1 == 0 else nan
    if slip == "mean delay":
        growth = exp(net * alpha / theta)
    prompt, due = 1 - x.cash_discount, exp(-r * M)
    late = growth * (1 if slip == "credit period not discounted" else due)
    early = (exp(-r1 * M) - exp(-r * M)) / (M * (r - r1))
    late_excess = late - 1
    f = p1 * prompt + p2 * due + p3 * late + (0 if slip == "early bills left out" else p4 * early)
    bill_saving = 1 - f

    def plan(worth: float) -> tuple[float, float, float]:
        h_f = h + (0 if slip == "interest left out" else r * worth * C)
        T = root(2 * A / (h_f * D))
        present = (A + (h + r * worth * C) * D * T / r) / (1 - exp(-r * T)) - h * D / r**2
        return h_f, T, present * (1 if slip == "present value for annual cost" else r)

    h_f, T, annual = plan(f)
    order = D * T
    worths = dict(zip(_WAYS, (prompt, early, due, late), strict=True))
    least, second = sorted(worths.values())[:2]
    way = "A" if slip == "discount always taken" else min(worths, key=lambda w: worths[w])
    best_worth = worths[way]
    best_h_f, best_T, best_annual = plan(best_worth)
    saving = annual - best_annual
    regime = f"best to pay {_WAYS[way][0]}"
    fair = (
        exceeds(p2, 0.09)
        and exceeds(late_excess, 0.004)
        and exceeds(bill_saving, 0.002)
        and exceeds(second, least + 0.002)
        and between(100, order, 1500)
        and between(0.05, T, 0.012 / r)  # so that the Taylor cycle is within 0.2% of the root
        and exceeds(saving, 100)
    )

    def priced(h_f: float, T: float, annual: float) -> Passage:
        first = A + h_f * D * T / r
        return Passage("annual cost", h_f=h_f, T=T, first=first, PV=annual / r, annual=annual)

    questions = {
        "late_excess": Worked(late_excess, w2=due, growth=growth, w3=late),
        "bill_saving": Worked(bill_saving, w1=prompt, w4=early, p_2=p2, f=f),
        "order": Worked(order, T=T, taylor=Passage("taylor", h_f=h_f)),
        "way": Worked(way, best_worth=best_worth),
        "saving": Worked(
            saving,
            present=priced(h_f, T, annual),
            best=[
                Passage("taylor", f=best_worth, h_f=best_h_f, T=best_T),
                priced(best_h_f, best_T, best_annual),
            ],
            annual=annual,
            best_annual=best_annual,
        ),
    }
    return Working(regime, fair, questions)


def _solve(x: Numbers) -> Values:
    rest = 1 - x.p_on_delivery - x.p_early - x.p_late
    shop = UncertainPayment(**inputs_of(UncertainPayment, x), p_at_due=rest)
    best = shop.solve()
    pure = shop.replace(
        **{name: [float(way == each) for each in _WAYS] for way, name in _CHANCES.items()}
    )
    costs = pure.solve().annual_cost
    bills = sum(v for name, v in pure.evaluate(cycle=1).terms.items() if name.startswith("paid_"))
    worths = bills * (1 - exp(-x.discount_rate)) / (x.unit_cost * x.demand)
    return {
        "late_excess": worths[-1] - 1,
        "bill_saving": 1 - worths @ [getattr(shop, name) for name in _CHANCES.values()],
        "order": best.quantity,
        "way": list(_WAYS)[costs.argmin()],
        "saving": best.annual_cost - costs.min(),
    }


ASSIGNMENT = Assignment(
    title="Paying when you can",
    story=r"""
A chemist sells @demand packs of bandages a year, and their list price is @unit_cost dollars. Each
order costs @order_cost dollars, and storing a pack costs @holding_cost dollars a year. Money is
discounted continuously at @discount_rate% a year. A bill is due @credit_period days after delivery,
and the chemist pays it in one of four ways:

- **Way A: on delivery,** with a chance of @p_on_delivery%. This earns @cash_discount% off.
- **Way B: early,** with a chance of @p_early%, at a time spread evenly between delivery and the due
  date. This earns a rebate of @early_discount_rate% a year, continuously, for the time that
  is left.
- **Way C: on the due date,** whenever it is not paid in one of the other ways.
- **Way D: late,** with a chance of @p_late%. The bill then grows at @penalty_rate% a year,
  continuously. The delay in years has a gamma distribution, with $\alpha = @delay_shape$ and
  $\theta = @delay_rate$.
""",
    givens=[
        Given("demand", "D", "Demand", UNITS_A_YEAR, steps(1500, 6000, 100)),
        Given("unit_cost", "C", "List price", DOLLARS, steps(12, 40)),
        Given("order_cost", "A", "Cost of an order", DOLLARS, steps(30, 120, 5)),
        Given("holding_cost", "h", "Storing a pack", DOLLARS_A_YEAR, steps(2, 7, 0.5)),
        Given("discount_rate", "r", "Discount rate", PERCENT_A_YEAR, steps(8, 14)),
        Given("credit_period", "M", "Credit period", DAYS, (30, 45, 60, 75, 90)),
        Given("p_on_delivery", "p_1", "Chance of paying on delivery", PERCENT, steps(10, 50, 5)),
        Given("cash_discount", r"\partial", "Cash discount", PERCENT, steps(1, 4, 0.5)),
        Given("p_early", "p_4", "Chance of paying early", PERCENT, steps(10, 30, 5)),
        Given("early_discount_rate", "r_1", "Rebate for that", PERCENT_A_YEAR, steps(2, 5)),
        Given("p_late", "p_3", "Chance of paying late", PERCENT, steps(10, 30, 5)),
        Given("penalty_rate", "r_p", "Penalty rate", PERCENT_A_YEAR, steps(20, 36, 2)),
        Given("delay_shape", r"\alpha", "Shape of the delay", NUMBER, (0.5, 0.6, 0.8, 1.2, 1.5)),
        Given("delay_rate", r"\theta", "Rate of the delay", Unit("per year"), steps(2, 6, 0.5)),
    ],
    questions=[
        Question(
            "late_excess",
            PERCENT,
            "Take a bill that will be paid late. By what percentage does its expected worth, at "
            "delivery, exceed the amount of the bill?",
            sign=RISE,
        ),
        Question(
            "bill_saving",
            PERCENT,
            "Now allow for all four ways. By what percentage does a bill's expected worth, at "
            "delivery, fall short of its amount?",
            sign=FALL,
        ),
        Question(
            "order",
            UNITS,
            "How many packs should the chemist order at a time? The Taylor approximation is "
            "good enough, here and below.",
            tolerance=0.008,
        ),
        Question(
            "way",
            CHOICE,
            "If the chemist could always pay in one of the four ways, which should it choose?",
            options=_WAYS,
        ),
        Question(
            "saving",
            DOLLARS_A_YEAR,
            "By how much would that lower its annual cost, with the best order in each case?",
            sign=FALL,
        ),
    ],
    slips=[
        days_as_years("late_excess", "bill_saving"),
        Slip(
            "mean delay",
            "That puts in the mean delay. The penalty compounds, so average it over all delays.",
            ["late_excess"],
        ),
        Slip(
            "delay not discounted",
            "A late payment is discounted over the delay too, so its worth grows at the penalty "
            "rate less the discount rate.",
            ["late_excess", "bill_saving"],
        ),
        Slip(
            "credit period not discounted",
            "The delay starts at the due date, so a late bill has the factor exp(-rM) too.",
            ["late_excess", "bill_saving"],
        ),
        Slip(
            "early bills left out",
            "That leaves the early bills out of f, which makes the goods on those bills free.",
            ["bill_saving", "order", "saving"],
        ),
        Slip(
            "interest left out",
            "A pack in stock also costs the interest on its price, so use h + rfC in place of h.",
            ["order"],
        ),
        Slip(
            "discount always taken",
            "This discount is worth less than the credit that it gives up. Compare the worths.",
            ["way", "saving"],
        ),
        Slip(
            "present value for annual cost",
            "That is the fall in the present value. Multiply it by r for the annual cost.",
            ["saving"],
        ),
        wrong_sign("late_excess", "bill_saving", "saving"),
    ],
    regimes=["best to pay on delivery", "best to pay on the due date"],
    solution=Path(__file__).with_name("solution.md"),
    work=_work,
    solve=_solve,
)
