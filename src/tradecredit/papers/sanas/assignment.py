"""The assignment on a vendor and a buyer, with goods that decay."""

from math import ceil, exp

from tradecredit.core.assignment import (
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    NUMBER,
    PERCENT,
    PERCENT_A_YEAR,
    UNITS,
    UNITS_A_YEAR,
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
    inputs_of,
    root,
    steps,
)
from tradecredit.models.vendor_buyer import VendorBuyer


def _work(x: Numbers, slip: str) -> Working:
    a, theta, rho, T = x.demand, x.deterioration_rate, x.utilization, x.present_cycle
    b, c = (0, 0) if slip == "steady demand" else (x.demand_slope, x.demand_curvature)
    M1, M2, Cv = x.discount_period, x.credit_period, x.production_cost

    def P(t: float) -> float:
        return (a + b * t + c * t**2) / theta - (b + 2 * c * t) / theta**2 + 2 * c / theta**3

    def sold(t: float) -> float:
        return a * t + b * t**2 / 2 + c * t**3 / 3

    def stock_years(t: float) -> float:
        """Return the unit-years of stock from t to the end: the units that spoil, over θ."""
        return (P(T) * exp(theta * (T - t)) - P(t) - sold(T) + sold(t)) / theta if t < T else 0

    P0, PT, S, Y = P(0), P(T), sold(T), stock_years(0)
    lot = S if slip == "decay left out" else S + theta * Y
    if slip == "the paper's order quantity":
        lot = (a / theta - b / theta**2 + 2 * c / theta**2) * (exp(theta * T) - 1)
        lot += (b * T / theta + c * T**2 / theta**2 - 2 * c * T / theta) * exp(theta * T)
    h = Cv * (x.vendor_holding_rate + x.vendor_opportunity_rate)
    ratio = x.setup_cost / (h * (1 if slip == "production time left out" else 1 - rho) * Y)
    shipments = max(ceil((root(1 + 4 * ratio) - 1) / 2), 1) if ratio > 0 else 1
    L = (shipments - 1) * (1 - rho) + rho

    def account(w: float, M: float) -> tuple[float, ...]:
        first = min(T, M)
        E = M * sold(first) - (a * first**2 / 2 + b * first**3 / 3 + c * first**4 / 4)
        YM = stock_years(M)
        interest = x.price * x.earn_rate * E - w * x.charge_rate * YM
        buyer = x.price * (lot if slip == "spoiled goods sold" else S) - w * lot - x.order_cost
        buyer += (0 if slip == "interest left out" else interest) - w * x.buyer_holding_rate * Y
        early = 0 if slip == "early cash left out" else x.cash_flexibility_rate * (M2 - M)
        v = Cv + w * x.vendor_opportunity_rate * M - w * early
        vendor = (w - v) * lot - x.setup_cost / shipments - h * L * Y
        per = 1 if slip == "profit of one cycle" else T
        return w, E, YM, v, buyer / per, vendor / per

    w1, E1, YM1, v1, buyer1, vendor1 = account(x.unit_cost * (1 - x.cash_discount), M1)
    w2, E2, YM2, v2, buyer_profit, vendor2 = account(x.unit_cost, M2)
    buyer_gain, vendor_gain = buyer1 - buyer_profit, vendor1 - vendor2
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
        and exceeds(min(buyer_profit, vendor1, vendor2), 2000)
    )
    questions = {
        "lot": Worked(lot, P0=P0, PT=PT),
        "shipments": Worked(shipments, S=S, Y=Y, h=h, ratio=ratio),
        "buyer_profit": Worked(
            buyer_profit, w1=w1, E1=E1, YM1=YM1, buyer1=buyer1, w2=w2, E2=E2, YM2=YM2
        ),
        "buyer_gain": Worked(buyer_gain),
        "joint_gain": Worked(joint_gain, v1=v1, v2=v2, vendor_gain=vendor_gain),
    }
    return Working(regime, fair, questions)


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
A dairy makes cheeses for @production_cost dollars each, and ships a lot to a grocer every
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
            r"""
With $P(t) = D(t)/\theta - (b + 2ct)/\theta^2 + 2c/\theta^3$, we have $P(0) = @P0$ and $P(T) = @PT$.
The lot is the stock at delivery:

$$Q = I(0) = P(T)\,e^{\theta T} - P(0) = @lot$$
""",
        ),
        Question(
            "shipments",
            Unit("lots", "count"),
            "How many lots should one production run make?",
            r"""
A cycle sells $S = aT + bT^2/2 + cT^3/3 = @S$ cheeses. The rest spoil, so its unit-years of stock
are $Y = (Q - S)/\theta = @Y$. The dairy holds stock at $h = C_v(I_v + I_{v0}) = @h$. Take the first
$n$ with

$$n(n + 1) \ge \frac{S_v}{h(1 - \rho)Y} = @ratio$$
""",
        ),
        Question(
            "buyer_profit",
            DOLLARS_A_YEAR,
            "What is the grocer's profit a year if it pays the list price when due?",
            r"""
Work out both ways of paying at once. $E$ is the integral of $D(t)(M - t)$ up to the sooner of $T$
and $M$. The stock after $M$ is $Y_M = [I(M) - \text{sales after } M]/\theta$, or 0 if $T \le M$.
A cycle earns the grocer

$$C_cS - wQ - S_b - wI_bY + C_cI_{be}E - wI_{b0}Y_M$$

| Payment | $w$ | $E$ | $Y_M$ | That, divided by $T$ |
|:--|--:|--:|--:|--:|
| When due, $M = M_2$ | @w2 | @E2 | @YM2 | @buyer_profit |
| With the discount, $M = M_1$ | @w1 | @E1 | @YM1 | @buyer1 |
""",
        ),
        Question(
            "buyer_gain",
            DOLLARS_A_YEAR,
            "How much a year does the grocer gain by taking the discount? Write a loss with a "
            "minus sign.",
            "Subtract the first row's profit from the second's.",
        ),
        Question(
            "joint_gain",
            DOLLARS_A_YEAR,
            "How much a year do the two firms together gain if it does? Write a loss with a minus "
            "sign.",
            r"""
A cheese costs the dairy $v = C_v + wI_{v0}M - wf_{vc}(M_2 - M)$. That is @v2 if it is paid for when
due, and @v1 with the discount. The dairy earns $(w - v)Q/T$ a year, less costs that the payment
does not touch. So the discount changes its profit by @vendor_gain. Add the grocer's gain.
""",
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
            "Cash that comes before the due date is worth an extra f_vc a year to the dairy.",
            ["joint_gain"],
        ),
    ],
    regimes=[
        f"{regime} credit, the pair {result}"
        for regime in ("within", "beyond")
        for result in ("gains", "loses")
    ],
    work=_work,
    solve=_solve,
)
