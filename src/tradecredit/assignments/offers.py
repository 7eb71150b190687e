"""The assignment on choosing between offers."""

from math import exp
from pathlib import Path

from tradecredit.core.assignment import (
    CHOICE,
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    FALL,
    PERCENT,
    PERCENT_A_YEAR,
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
    between,
    days_as_years,
    exceeds,
    inputs_of,
    root,
    steps,
    wrong_sign,
)
from tradecredit.models.offers import Offers

_OFFERS = {
    "A": ["net terms", "net"],
    "B": ["cash discount", "discount"],
    "C": ["part prepaid", "prepaid", "prepay", "advance"],
    "D": ["large order", "large"],
}


def _work(x: Numbers, slip: str) -> Working:
    D, A, h, c, r = x.demand, x.order_cost, x.holding_cost, x.unit_cost, x.discount_rate
    M, M1, N, alpha = x.credit_period, x.discount_period, x.long_credit_period, x.advance_share
    ahead = {"advance discounted": -1, "interest left out": 0}.get(slip, 1) * x.advance_period
    prepaid = (1 - x.advance_discount) * exp(r * ahead)
    share = alpha * prepaid + 1 - alpha
    if slip == "discount on the whole order":
        share -= (1 - alpha) * x.advance_discount
    price_cut = 1 - share
    wait = M - (0 if slip == "free days counted" else M1)
    break_even = 1 - exp(-r * wait)

    def holding(T: float) -> float:
        return h * D * (r * T - 1 + exp(-r * T)) / r**2

    def cost(p: float, T: float) -> float:
        if slip == "simple interest":
            return (p - c) * D + A / T + (h + r * p) * D * T / 2
        cycle = A + p * D * T + holding(T)
        return r * cycle / (1 - exp(-r * T)) - c * D

    pA, pB = c * exp(-r * M), c * (1 - x.cash_discount) * exp(-r * M1)
    pC, pD = c * share, c * exp(-r * N)
    TA, TB, TC, free = (root(2 * A / (D * (h + r * p))) for p in (pA, pB, pC, pD))
    TD = free if slip == "threshold ignored" else x.threshold / D
    CA, CB, CC, CD = cost(pA, TA), cost(pB, TB), cost(pC, TC), cost(pD, TD)
    stretch = CD - cost(pD, free)
    (least, offer), (second, runner_up) = sorted(
        zip((CA, CB, CC, CD), _OFFERS, strict=True),
    )[:2]
    lead = second - least
    regime = _OFFERS[offer][0]
    fair = (
        between(1.4, TD / free, 4)
        and between(20 / 365, free, 90 / 365)
        and exceeds(0.5, TD)
        and exceeds(price_cut, 0.002)
        and exceeds(lead, 60)
        and exceeds(stretch, 60)
    )
    if not (fair or slip):
        return Working(regime, fair, questions={})

    def priced(p: float, T: float) -> Passage:
        total = cost(p, T) + c * D
        return Passage("cost", p=p, T=T, rT=r * T, bill=p * D * T, H=holding(T), cost=total)

    def at_its_best(p: float, T: float) -> list[Passage]:
        return [Passage("cycle", p=p, T=T), priced(p, T)]

    questions = {
        "price_cut": Worked(price_cut, prepaid=prepaid, share=share),
        "break_even": Worked(break_even, wait=wait),
        "stretch": Worked(
            stretch,
            pD=pD,
            unforced=at_its_best(pD, free),
            free_order=D * free,
            free_cost=CD - stretch + c * D,
            TD=TD,
            forced=priced(pD, TD),
            CD=CD + c * D,
        ),
        "offer": Worked(
            offer,
            pA=pA,
            pB=pB,
            pC=pC,
            best_A=at_its_best(pA, TA),
            best_B=at_its_best(pB, TB),
            best_C=at_its_best(pC, TC),
            CA=CA + c * D,
            CB=CB + c * D,
            CC=CC + c * D,
        ),
        "lead": Worked(lead, runner_up=runner_up, least=least + c * D, second=second + c * D),
    }
    return Working(regime, fair, questions)


def _solve(x: Numbers) -> Values:
    shop = Offers(**inputs_of(Offers, x))
    each = {letter: shop.solve(offer=names[0]) for letter, names in _OFFERS.items()}
    large = each["D"] = shop.solve(offer="large order", cycle=x.threshold / x.demand)
    first, second = sorted(each, key=lambda letter: each[letter].cost)[:2]
    early = each["B"].cash_price / (1 - x.cash_discount)
    return {
        "price_cut": 1 - each["C"].cash_price / x.unit_cost,
        "break_even": 1 - each["A"].cash_price / early,
        "stretch": large.cost - shop.replace(threshold=0).solve(offer="large order").cost,
        "offer": first,
        "lead": each[second].cost - each[first].cost,
    }


ASSIGNMENT = Assignment(
    title="Choosing between offers",
    story=r"""
A bike shop sells @demand tyres a year, at a steady pace. Each order costs @order_cost dollars, and
storing a tyre costs @holding_cost dollars a year. Money costs the shop @discount_rate% a year,
compounded continuously. Four suppliers list the tyre at @unit_cost dollars, on these terms:

- **Offer A:** Net @credit_period.
- **Offer B:** @cash_discount% off, paid on day @discount_period.
- **Offer C:** @advance_share% of the order paid @advance_period days ahead, at
  @advance_discount% off that part. The rest is paid in full on delivery.
- **Offer D:** Net @long_credit_period, but only for orders of @threshold tyres or more.

Compare costs by the equivalent annual cost $C(T)$. At the cash price $p$, the cycle
$\sqrt{2A/[D(h + rp)]}$ is near enough to the best. The costs are large and their differences small,
so keep every digit until the end.
""",
    givens=[
        Given("demand", "D", "Demand", UNITS_A_YEAR, steps(1000, 4000, 100)),
        Given("order_cost", "A", "Cost of an order", DOLLARS, steps(40, 150, 5)),
        Given("holding_cost", "h", "Storing a tyre", DOLLARS_A_YEAR, steps(2, 6, 0.5)),
        Given("discount_rate", "r", "Cost of money", PERCENT_A_YEAR, steps(8, 20)),
        Given("unit_cost", "c", "List price", DOLLARS, steps(15, 45)),
        Given("credit_period", "M", "Offer A: credit period", DAYS, (30, 45, 60)),
        Given("cash_discount", "d", "Offer B: discount", PERCENT, steps(1, 3, 0.5)),
        Given("discount_period", "M_1", "Offer B: day of payment", DAYS, (7, 10, 14, 15)),
        Given("advance_share", r"\alpha", "Offer C: share prepaid", PERCENT, (25, 30, 40, 50, 60)),
        Given("advance_period", "L", "Offer C: time ahead", DAYS, (20, 30, 45, 60)),
        Given("advance_discount", r"\delta", "Offer C: prepaid discount", PERCENT, steps(3, 8)),
        Given("long_credit_period", "N", "Offer D: credit period", DAYS, (75, 90, 120)),
        Given("threshold", "W", "Offer D: smallest order", UNITS, steps(300, 1200, 50)),
    ],
    questions=[
        Question(
            "price_cut",
            PERCENT,
            "By what percentage is the cash price of offer C below the list price?",
            sign=FALL,
        ),
        Question(
            "break_even",
            PERCENT,
            "At what discount would offer B tie with offer A?",
        ),
        Question(
            "stretch",
            DOLLARS_A_YEAR,
            "How much a year would the shop save under offer D if the supplier dropped the "
            "minimum order, and kept the credit?",
            sign=FALL,
        ),
        Question(
            "offer",
            CHOICE,
            "With the minimum order in force, which offer should the shop take?",
            options=_OFFERS,
        ),
        Question(
            "lead",
            DOLLARS_A_YEAR,
            "By how much a year does it beat the next best, each at its own best order?",
            sign=FALL,
        ),
    ],
    slips=[
        days_as_years("price_cut", "break_even"),
        Slip(
            "advance discounted",
            "An advance is paid before delivery, so its factor is exp(+rL), not exp(-rL).",
            ["price_cut"],
        ),
        Slip(
            "interest left out",
            "The advance ties up money until delivery, so multiply it by exp(rL).",
            ["price_cut"],
        ),
        Slip(
            "discount on the whole order",
            "Only the prepaid share gets the discount.",
            ["price_cut"],
        ),
        Slip(
            "free days counted",
            "Offer B has some days of credit too. The discount pays only for the days after them.",
            ["break_even"],
        ),
        Slip(
            "threshold ignored",
            "Offer D's cash price needs the large order, so price it at T = W/D.",
            ["stretch", "offer", "lead"],
        ),
        Slip(
            "simple interest",
            "That is the EOQ's cost with h + rp, which is only near C(T). Use C(T) itself.",
            ["stretch"],
        ),
        wrong_sign("price_cut", "break_even", "stretch", "lead"),
    ],
    regimes=[names[0] for names in _OFFERS.values()],
    solution=Path(__file__).with_name("offers.md"),
    work=_work,
    solve=_solve,
)
