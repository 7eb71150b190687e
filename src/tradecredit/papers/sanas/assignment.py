"""The assignment on a vendor and a buyer, with goods that decay."""

from math import ceil, exp
from pathlib import Path
from typing import NamedTuple

from tradecredit.core.assignment import (
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    GAIN,
    NUMBER,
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
    Unit,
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
from tradecredit.models.vendor_buyer import VendorBuyer


class _Stock(NamedTuple):
    """The grocer's stock through one cycle, in the chapter's symbols."""

    a: float
    b: float
    c: float
    theta: float
    T: float

    def demand(self, t: float) -> float:
        """Return D(t)."""
        return self.a + self.b * t + self.c * t**2

    def P(self, t: float) -> float:
        """Return the polynomial in the formula for the stock."""
        b, c, theta = self.b, self.c, self.theta
        return self.demand(t) / theta - (b + 2 * c * t) / theta**2 + 2 * c / theta**3

    def sold(self, t: float) -> float:
        """Return the units sold by t."""
        return self.a * t + self.b * t**2 / 2 + self.c * t**3 / 3

    def left(self, t: float) -> float:
        """Return I(t), the stock at t."""
        return self.P(self.T) * exp(self.theta * (self.T - t)) - self.P(t)

    def years(self, t: float) -> float:
        """Return the unit-years of stock from t to the end: the units that spoil, over θ."""
        return (self.left(t) - self.sold(self.T) + self.sold(t)) / self.theta if t < self.T else 0


class _Account(NamedTuple):
    """One way of paying, in the chapter's symbols, and each firm's profit a year from it."""

    w: float
    M: float
    E: float
    YM: float
    v: float
    buyer: float
    vendor: float


def _work(x: Numbers, slip: str) -> Working:
    a, theta, rho, T = x.demand, x.deterioration_rate, x.utilization, x.present_cycle
    b, c = (0, 0) if slip == "steady demand" else (x.demand_slope, x.demand_curvature)
    M1, M2, Cv = x.discount_period, x.credit_period, x.production_cost

    stock = _Stock(a, b, c, theta, T)
    P0, PT, S, Y = stock.P(0), stock.P(T), stock.sold(T), stock.years(0)
    lot = S if slip == "decay left out" else S + theta * Y
    if slip == "the paper's order quantity":
        lot = (a / theta - b / theta**2 + 2 * c / theta**2) * (exp(theta * T) - 1)
        lot += (b * T / theta + c * T**2 / theta**2 - 2 * c * T / theta) * exp(theta * T)
    h = Cv * (x.vendor_holding_rate + x.vendor_opportunity_rate)
    ratio = x.setup_cost / (h * (1 if slip == "production time left out" else 1 - rho) * Y)
    shipments = max(ceil((root(1 + 4 * ratio) - 1) / 2), 1) if ratio > 0 else 1
    L = (shipments - 1) * (1 - rho) + rho

    def account(w: float, M: float) -> _Account:
        first = min(T, M)
        E = M * stock.sold(first) - (a * first**2 / 2 + b * first**3 / 3 + c * first**4 / 4)
        YM = stock.years(M)
        interest = x.price * x.earn_rate * E - w * x.charge_rate * YM
        buyer = x.price * (lot if slip == "spoiled goods sold" else S) - w * lot - x.order_cost
        buyer += (0 if slip == "interest left out" else interest) - w * x.buyer_holding_rate * Y
        early = 0 if slip == "early cash left out" else x.cash_flexibility_rate * (M2 - M)
        v = Cv + w * x.vendor_opportunity_rate * M - w * early
        vendor = (w - v) * lot - x.setup_cost / shipments - h * L * Y
        per = 1 if slip == "profit of one cycle" else T
        return _Account(w, M, E, YM, v, buyer / per, vendor / per)

    discount, due = account(x.unit_cost * (1 - x.cash_discount), M1), account(x.unit_cost, M2)
    buyer_gain, vendor_gain = discount.buyer - due.buyer, discount.vendor - due.vendor
    joint_gain = buyer_gain + (0 if slip == "vendor left out" else vendor_gain)
    regime = ("within credit" if T <= M2 else "beyond credit") + (
        ", the pair gains" if joint_gain > 0 else ", the pair loses"
    )
    fair = (
        between(1.25, x.price / x.unit_cost, 1.7)
        and between(0.4, Cv / x.unit_cost, 0.75)
        and between(2, shipments, 10)
        and all(apart(ratio, n * (n + 1), 0.04) for n in (shipments - 1, shipments))
        and apart(T, M2, 0.1)
        and exceeds(abs(buyer_gain), 100)
        and exceeds(abs(joint_gain), 100)
        and exceeds(min(due.buyer, discount.vendor, due.vendor), 2000)
    )
    if not (fair or slip):
        return Working(regime, fair, questions={})

    n = shipments
    questions = {
        "lot": Worked(lot, P0=P0, at_T=_polynomial(stock, "T", T), PT=PT),
        "shipments": Worked(
            n,
            S=S,
            Y=Y,
            h=h,
            ratio=ratio,
            below=n - 1,
            above=n + 1,
            short=(n - 1) * n,
            enough=n * (n + 1),
        ),
        "buyer_profit": Worked(due.buyer, account=_buyer(stock, due)),
        "buyer_gain": Worked(
            buyer_gain,
            w=discount.w,
            account=_buyer(stock, discount),
            with_discount=discount.buyer,
            verdict="gains" if buyer_gain > 0 else "loses",
        ),
        "joint_gain": Worked(
            joint_gain,
            when_due=_vendor(due),
            when_early=_vendor(discount),
            margin_due=due.w - due.v,
            margin_early=discount.w - discount.v,
            vendor_gain=vendor_gain,
            verdict="gains" if joint_gain > 0 else "loses",
        ),
    }
    return Working(regime, fair, questions)


def _polynomial(stock: _Stock, symbol: str, t: float) -> Passage:
    """Show the working of P at the time that has this symbol."""
    return Passage("polynomial", at=symbol, t=t, D=stock.demand(t), P=stock.P(t))


def _buyer(stock: _Stock, way: _Account) -> Passage:
    """Show the working of the grocer's profit."""
    M, T = way.M, stock.T
    if M < T:
        case = Passage(
            "stock left when paid",
            at_M=_polynomial(stock, "M", M),
            PM=stock.P(M),
            stock=stock.left(M),
            sales=stock.sold(T) - stock.sold(M),
        )
    else:
        case = Passage("sold out when paid")
    return Passage(
        "buyer", w=way.w, M=M, E=way.E, YM=way.YM, case=case, cycle=way.buyer * T, year=way.buyer
    )


def _vendor(way: _Account) -> Passage:
    """Show the working of the dairy's margin."""
    return Passage("vendor", w=way.w, M=way.M, v=way.v, margin=way.w - way.v)


def _solve(x: Numbers) -> Values:
    pair = VendorBuyer(**inputs_of(VendorBuyer, x))
    both = pair.solve(cycle=x.present_cycle, takes_discount=[False, True])
    return {
        "lot": both.quantity[0],
        "shipments": both.shipments[0],
        "buyer_profit": both.buyer_profit[0],
        "buyer_gain": both.buyer_profit[1] - both.buyer_profit[0],
        "joint_gain": both.profit[1] - both.profit[0],
    }


ASSIGNMENT = Assignment(
    title="A vendor and a buyer, with goods that decay",
    story=r"""
A dairy makes cheeses for @production_cost dollars each, and sends one lot to a grocer every
@present_cycle days. The grocer sells them for @price dollars. Its demand $t$ years after a delivery
is $a + bt + ct^2$ cheeses a year, and its stock spoils at the rate $\theta$.

The dairy's list price is @unit_cost dollars, due in @credit_period days. It offers @cash_discount%
off for payment on day @discount_period. The table gives the other costs and rates. Use the model
that the chapter derives, and keep the cycle as it is. The formulas subtract large numbers, so keep
every digit until the end.
""",
    givens=[
        Given("present_cycle", "T", "Cycle", DAYS, steps(40, 100, 5)),
        Given("demand", "a", "Demand at delivery", UNITS_A_YEAR, steps(1500, 5000, 100)),
        Given("demand_slope", "b", "Linear growth of demand", NUMBER, steps(600, 2400, 100)),
        Given("demand_curvature", "c", "Quadratic growth of demand", NUMBER, steps(200, 900, 50)),
        Given("deterioration_rate", r"\theta", "Decay", Unit("per year"), steps(0.3, 0.8, 0.05)),
        Given("production_cost", "C_v", "Cost of making a cheese", DOLLARS, steps(10, 24)),
        Given("unit_cost", "C_b", "List price", DOLLARS, steps(20, 40)),
        Given("price", "C_c", "Selling price", DOLLARS, steps(28, 60)),
        Given("setup_cost", "S_v", "Cost of a production run", DOLLARS, steps(400, 2000, 100)),
        Given("order_cost", "S_b", "Cost of an order", DOLLARS, steps(50, 200, 10)),
        Given("utilization", r"\rho", "Demand over production rate", NUMBER, steps(0.4, 0.8, 0.1)),
        Given("vendor_holding_rate", "I_v", "Dairy's holding rate", PERCENT_A_YEAR, steps(4, 10)),
        Given("buyer_holding_rate", "I_b", "Grocer's holding rate", PERCENT_A_YEAR, steps(6, 14)),
        Given(
            "vendor_opportunity_rate",
            "I_{v0}",
            "Dairy's cost of capital",
            PERCENT_A_YEAR,
            steps(3, 9),
        ),
        Given(
            "cash_flexibility_rate",
            "f_{vc}",
            "Extra worth of early cash",
            PERCENT_A_YEAR,
            steps(2, 12),
        ),
        Given(
            "charge_rate", "I_{b0}", "Interest that the grocer pays", PERCENT_A_YEAR, steps(10, 18)
        ),
        Given("earn_rate", "I_{be}", "Interest that it earns", PERCENT_A_YEAR, steps(4, 9)),
        Given("cash_discount", r"\lambda", "Discount", PERCENT, steps(1, 3, 0.5)),
        Given("discount_period", "M_1", "Discount period", DAYS, (7, 10, 14, 15)),
        Given("credit_period", "M_2", "Credit period", DAYS, (45, 60, 75, 90)),
    ],
    questions=[
        Question(
            "lot",
            UNITS,
            "How many cheeses must each lot hold?",
        ),
        Question(
            "shipments",
            Unit("lots", "count"),
            "How many lots should one production run make?",
        ),
        Question(
            "buyer_profit",
            DOLLARS_A_YEAR,
            "What is the grocer's profit a year if it pays the list price when due?",
        ),
        Question(
            "buyer_gain",
            DOLLARS_A_YEAR,
            "How much a year does the grocer gain by taking the discount? Write a loss with a "
            "minus sign.",
            sign=GAIN,
        ),
        Question(
            "joint_gain",
            DOLLARS_A_YEAR,
            "How much a year do the two firms together gain if it does? Write a loss with a minus "
            "sign.",
            sign=GAIN,
        ),
    ],
    slips=[
        days_as_years("lot", "buyer_profit"),
        Slip(
            "decay left out",
            "The lot must cover the cheeses that spoil, as well as those that are sold.",
            ["lot", "buyer_profit"],
        ),
        Slip(
            "steady demand",
            "Demand rises through the cycle, so b and c count too.",
            ["lot", "buyer_profit"],
        ),
        Slip(
            "the paper's order quantity",
            "That is the paper's equation (3) as printed, where three powers of θ differ from "
            "those of Q = I(0).",
            ["lot"],
        ),
        Slip(
            "production time left out",
            "One more lot adds only h(1 - ρ)Y to the dairy's stock, not hY.",
            ["shipments"],
        ),
        Slip(
            "spoiled goods sold",
            "Only the S cheeses that are sold bring revenue, though all Q are paid for.",
            ["buyer_profit"],
        ),
        Slip(
            "interest left out",
            "The grocer earns interest until it pays, and is charged on the stock left after.",
            ["buyer_profit", "buyer_gain", "joint_gain"],
        ),
        Slip(
            "profit of one cycle",
            "That is the amount for one cycle. Divide it by T.",
            ["buyer_profit", "buyer_gain", "joint_gain"],
        ),
        Slip(
            "vendor left out",
            "What the grocer saves on the price, the dairy gives up. Add the dairy's change.",
            ["joint_gain"],
        ),
        Slip(
            "early cash left out",
            "Cash that comes before the due date is worth more to the dairy than its interest. "
            "Add the extra worth of early cash, for the time by which it is early.",
            ["joint_gain"],
        ),
        wrong_sign("buyer_gain", "joint_gain"),
    ],
    regimes=[
        f"{regime} credit, the pair {result}"
        for regime in ("within", "beyond")
        for result in ("gains", "loses")
    ],
    solution=Path(__file__).with_name("solution.md"),
    work=_work,
    solve=_solve,
)
