"""The assignment on setting the price, and paying in three parts."""

from math import exp
from pathlib import Path

from tradecredit.core.assignment import (
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    NUMBER,
    PERCENT,
    PERCENT_A_YEAR,
    UNITS,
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
    steps,
)
from tradecredit.models.advance_cash_credit import AdvanceCashCredit

_SIMPSON = (1, 4, 2, 4, 1)
_REGIMES = ("M > T + N", "N <= M <= T + N", "M < N")


def _regime(T: float, M: float, N: float) -> str:
    if M < N:
        return "M < N"
    return "N <= M <= T + N" if M <= T + N else "M > T + N"


def _work(x: Numbers, slip: str) -> Working:
    T, S, C, r, eta = x.present_cycle, x.present_price, x.unit_cost, x.discount_rate, x.elasticity
    M, N, lead = x.credit_period, x.customer_credit_period, x.advance_period
    b, c = (0, 0) if slip == "steady demand" else (x.demand_growth, x.demand_decline)
    rho = 0 if slip == "customers' credit left out" else x.customer_credit_share
    gamma = 1 - x.advance_share - x.cash_share
    customers = [(1 - rho, 0), (rho, N)]
    ahead = 0 if slip == "advance dated at delivery" else lead
    payments = [(x.advance_share, -ahead), (x.cash_share, 0), (gamma, M)]
    scale = x.demand_scale * S**-eta
    area = T + b * T**2 / 2 - c * T**3 / 3
    order = scale * area

    def Lambda(start: float, end: float) -> float:
        if end < start and slip != "negative loan":
            return 0
        if slip == "interest not discounted":
            return end - start
        return (exp(-r * start) - exp(-r * end)) / r

    def earned(t: float) -> float:
        return x.earn_rate * sum(psi * Lambda(t + tau, M) for psi, tau in customers)

    def loans(t: float) -> list[float]:
        each = [
            share * sum(psi * Lambda(paid, t + tau) for psi, tau in customers)
            for share, paid in payments
        ]
        return [*each[:2], each[2] * (order if slip == "order quantity counted twice" else 1)]

    advance_loan, cash_loan, credit_loan = loans(T)
    interest_paid = C * x.charge_rate * sum(loans(T))
    interest_earned = S * earned(0)

    bill = C * sum(share * exp(-r * paid) for share, paid in payments)
    rate = 0 if slip == "interest charged left out" else 1
    ts = [T * i / 4 for i in range(5)]
    sigmas = [1 + b * t - c * t**2 for t in ts]
    receipts = [sum(psi * exp(-r * (t + tau)) for psi, tau in customers) for t in ts]
    earnings = [earned(t) for t in ts]
    Vs = [receipt + earning for receipt, earning in zip(receipts, earnings, strict=True)]
    storage = [x.holding_cost * (1 - exp(-r * t)) / r for t in ts]
    bank = [rate * C * x.charge_rate * sum(loans(t)) for t in ts]
    zs = [stored + bill + charged for stored, charged in zip(storage, bank, strict=True)]
    R, Z = (
        T / 12 * sum(s * f * y for s, f, y in zip(_SIMPSON, sigmas, ys, strict=True))
        for ys in (Vs, zs)
    )
    mark_up = eta if slip == "elasticity as mark-up" else eta / (eta - 1)
    price = mark_up * (C if slip == "mark-up on the list price" else Z / R)
    ordering = x.order_cost * exp(r * ahead)
    profit = (scale * (S * R - Z) - ordering) / (1 if slip == "profit of one cycle" else T)
    regime = _regime(T, M, N)
    fair = (
        between(100, order, 2000)
        and exceeds(gamma, 0.25)
        and between(0.7, S / price, 1.4)
        and apart(S, price, 0.05)
        and apart(M, N, 0.1)
        and apart(M, T + N, 0.1)
        and exceeds(profit * T, 3 * ordering)
    )
    if not (fair or slip):
        return Working(regime, fair, questions={})

    def stream(span: str, start: float, end: float) -> Passage:
        name = "stream" if start < end else "no stream"
        return Passage(name, span=span, x=start, y=end, worth=Lambda(start, end))

    def deposit(cash_from: str, credit_from: str, t: float) -> Passage:
        streams = [stream(f"{cash_from}, M", t, M), stream(f"{credit_from}, M", t + N, M)]
        cash, credit = Lambda(t, M), Lambda(t + N, M)
        return Passage("deposit", streams=streams, cash=cash, credit=credit, earned=earned(t))

    def loan(date: str, share: float, paid: float, worth: float) -> Passage:
        streams = [stream(f"{date}, T", paid, T), stream(f"{date}, T + N", paid, T + N)]
        cash, credit = Lambda(paid, T), Lambda(paid, T + N)
        return Passage("loan", streams=streams, share=share, cash=cash, credit=credit, loan=worth)

    columns = {"t": ts, "sigma": sigmas, "receipts": receipts, "earned": earnings, "V": Vs}
    columns |= {"storage": storage, "bank": bank, "z": zs}
    table = {
        f"{name}{i}": value for name, column in columns.items() for i, value in enumerate(column)
    }
    questions = {
        "order": Worked(order, scale=scale, area=area),
        "interest_earned": Worked(interest_earned, deposit=deposit("0", "N", 0), earned=earned(0)),
        "interest_paid": Worked(
            interest_paid,
            gamma=gamma,
            last_payment=T + N,
            case=Passage(regime),
            advance=loan("{-l}", *payments[0], advance_loan),
            on_delivery=loan("0", *payments[1], cash_loan),
            on_credit=loan("M", *payments[2], credit_loan),
            advance_loan=advance_loan,
            cash_loan=cash_loan,
            credit_loan=credit_loan,
        ),
        "profit": Worked(
            profit,
            deposit=deposit("T", "T + N", T),
            stored=Lambda(0, T),
            bill=bill,
            sum_V=12 * R / T,
            sum_z=12 * Z / T,
            R=R,
            Z=Z,
            gain=scale * (S * R - Z),
            ordering=ordering,
            **table,
        ),
        "price": Worked(price),
    }
    return Working(regime, fair, questions)


def _solve(x: Numbers) -> Values:
    shop = AdvanceCashCredit(**inputs_of(AdvanceCashCredit, x))
    T, instant = x.present_cycle, 1e-6
    cycles = [instant, T - instant, T, T + instant]
    plans = shop.evaluate(cycle=cycles, price=x.present_price)
    # What one unit earns or costs is what the cycle's total gains with that unit.
    earned = plans.terms["interest_earned"] * cycles
    paid = -sum(plans.terms[f"{part}_interest"] for part in ("advance", "cash", "credit")) * cycles
    return {
        "order": plans.quantity[2],
        "interest_earned": earned[0] / plans.quantity[0],
        "interest_paid": (paid[3] - paid[1]) / (plans.quantity[3] - plans.quantity[1]),
        "profit": plans.profit[2],
        "price": shop.solve(cycle=T).price,
    }


ASSIGNMENT = Assignment(
    title="Setting the price, and paying in three parts",
    story=r"""
A retailer orders desk lamps every @present_cycle days, at @unit_cost dollars each, and sells them
for @present_price. At the price $S$, demand $t$ years after a delivery is
$a\,S^{-\eta}(1 + bt - ct^2)$ lamps a year. Each order costs @order_cost dollars, paid with the
advance, and storing a lamp costs @holding_cost dollars a year.

The retailer pays @advance_share% of the bill @advance_period days before delivery, @cash_share% on
delivery, and the rest @credit_period days after. Its customers pay @customer_credit_share% of each
sale @customer_credit_period days late, and the rest at once. The bank charges @charge_rate% a year
and pays @earn_rate%. Use the model that the chapter derives, in which every amount is discounted to
the day of delivery at @discount_rate% a year.
""",
    givens=[
        Given("present_cycle", "T", "Cycle", DAYS, steps(60, 150, 10)),
        Given("unit_cost", "C", "Purchase price", DOLLARS, steps(6, 16)),
        Given("present_price", "S", "Present selling price", DOLLARS, steps(12, 36)),
        Given("demand_scale", "a", "Scale of demand", NUMBER, steps(500_000, 5_000_000, 100_000)),
        Given("elasticity", r"\eta", "Elasticity", NUMBER, (1.8, *steps(2.2, 2.8, 0.1))),
        Given("demand_growth", "b", "Growth of demand", NUMBER, steps(0.4, 1.2, 0.1)),
        Given("demand_decline", "c", "Decline of demand", NUMBER, steps(0.2, 1, 0.1)),
        Given("order_cost", "O", "Cost of an order", DOLLARS, steps(80, 300, 10)),
        Given("holding_cost", "h", "Storing a lamp", DOLLARS_A_YEAR, steps(2, 6, 0.5)),
        Given("advance_share", r"\alpha", "Share paid in advance", PERCENT, steps(15, 40, 5)),
        Given("advance_period", "l", "Advance to delivery", DAYS, (20, 30, 45, 60)),
        Given("cash_share", r"\beta", "Share paid on delivery", PERCENT, steps(10, 40, 5)),
        Given("credit_period", "M", "Supplier's credit", DAYS, (45, 60, 90, 120, 150, 180)),
        Given("customer_credit_share", r"\rho", "Sales on credit", PERCENT, steps(20, 60, 10)),
        Given("customer_credit_period", "N", "Customers' credit", DAYS, (30, 45, 60, 75, 90)),
        Given("charge_rate", "I_c", "Interest charged", PERCENT_A_YEAR, steps(12, 18)),
        Given("earn_rate", "I_e", "Interest earned", PERCENT_A_YEAR, steps(4, 8)),
        Given("discount_rate", "r", "Discount rate", PERCENT_A_YEAR, steps(10, 16)),
    ],
    questions=[
        Question(
            "order",
            UNITS,
            "How many lamps must each order hold?",
        ),
        Question(
            "interest_earned",
            DOLLARS,
            "Take the first lamp of a cycle, sold at $t = 0$. What is the present value of the "
            "interest that its receipts earn?",
        ),
        Question(
            "interest_paid",
            DOLLARS,
            "Take the last lamp, sold at $t = T$. What is the present value of the interest that "
            "the bank charges on its three payments?",
        ),
        Question(
            "profit",
            DOLLARS_A_YEAR,
            "What is the profit a year, $TP$, at the present price and cycle? This takes many "
            "terms, so use a spreadsheet or Python. Simpson's rule is accurate enough: take five "
            "evenly spaced times from 0 to $T$, weight what you are integrating at those times "
            "by 1, 4, 2, 4 and 1, and multiply the sum by $T/12$.",
        ),
        Question(
            "price",
            DOLLARS,
            "What price should the retailer charge, if it keeps this cycle?",
        ),
    ],
    slips=[
        days_as_years("order", "interest_earned", "interest_paid"),
        Slip(
            "steady demand",
            "Demand changes through the cycle, so integrate σ(t) and do not just multiply by T.",
            ["order", "profit"],
        ),
        Slip(
            "customers' credit left out",
            "A share ρ of each sale arrives N later. It earns less, and is financed for longer.",
            ["interest_earned", "interest_paid"],
        ),
        Slip(
            "negative loan",
            "A loan or deposit that would end before it starts is never made, so its Λ is 0.",
            ["interest_earned", "interest_paid"],
        ),
        Slip(
            "advance dated at delivery",
            "The advance is paid at -l, so it is borrowed from then.",
            ["interest_paid"],
        ),
        Slip(
            "interest not discounted",
            "Interest is discounted too, so use Λ(x, y) and not y - x.",
            ["interest_paid"],
        ),
        Slip(
            "order quantity counted twice",
            "That multiplies the interest on the last payment by Q once too often, as the paper "
            "does.",
            ["interest_paid", "profit", "price"],
        ),
        Slip(
            "interest charged left out",
            "A lamp's cost z(t) includes the interest on its three payments.",
            ["profit"],
        ),
        Slip(
            "profit of one cycle",
            "That is the profit of one cycle. Divide it by T.",
            ["profit"],
        ),
        Slip(
            "mark-up on the list price",
            "Mark up the effective cost Z/R, which includes storage and interest, and not C.",
            ["price"],
        ),
        Slip(
            "elasticity as mark-up",
            "Here η is the elasticity of demand. The mark-up factor is η/(η - 1).",
            ["price"],
        ),
    ],
    regimes=_REGIMES,
    solution=Path(__file__).with_name("solution.md"),
    work=_work,
    solve=_solve,
)
