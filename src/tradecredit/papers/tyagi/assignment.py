"""The assignment on credit that depends on the order size."""

from tradecredit.core.assignment import (
    DAYS,
    DOLLARS,
    DOLLARS_A_YEAR,
    PERCENT_A_YEAR,
    UNITS,
    UNITS_A_YEAR,
    Assignment,
    Given,
    Numbers,
    Question,
    Slip,
    Values,
    apart,
    between,
    days_as_years,
    exceeds,
    inputs_of,
    root,
    steps,
)
from tradecredit.models.flexible_credit import FlexibleCredit

_FULL = {
    True: r"F = \frac{A}{T} + \frac{hDT}{2} - sI_eD\left(N - \frac{T}{2}\right)",
    False: r"F = \frac{A}{T} + \frac{hDT}{2} + \frac{cI_kD(T - N)^2 - sI_eDN^2}{2T}",
}
_EXTRA = {
    "small order within free period": r"P = KD(N - M)",
    "small order within credit": r"P = KD\left[\frac{(T - M)^2}{2T} + N - T\right]",
    "small order beyond credit": r"P = KD\,\frac{(N - M)^2}{2T}",
}
_VALLEY = {True: r"\sqrt{2A/(DH)}", False: r"\sqrt{N^2 + g/G}"}
_LATE = {True: r"\min\left(N, \sqrt{(2A/D + KM^2)/(H - K)}\right)", False: r"\sqrt{N^2 + g_P/G}"}


def _is_plausible(x: Numbers) -> bool:
    """Most draws fail these tests, so they come before the rest of the working."""
    N, D = x.credit_period, x.demand
    H, G = x.holding_cost + x.price * x.earn_rate, x.holding_cost + x.unit_cost * x.charge_rate
    g = 2 * x.order_cost / D - H * N**2
    order = D * root(N**2 + g / (G if g > 0 else H))
    return (
        between(0.25, x.free_period / N, 0.85)
        and between(0.35 * order, x.present_order, 0.9 * x.threshold)
        and between(1.25, x.price / x.unit_cost, 2.5)
        and between(0.6, x.threshold / order, 3.5)
        and between(100, order, 1500)
        and apart(G, H, 0.01)  # or else the two pieces of F are one
    )


def _work(x: Numbers, slip: str) -> Values:
    D, A, h, M, N = x.demand, x.order_cost, x.holding_cost, x.free_period, x.credit_period
    if not (slip or _is_plausible(x)):
        return {"regime": "", "fair": False}
    sIe = 0 if slip == "interest earned left out" else x.price * x.earn_rate
    cIk = x.unit_cost * x.charge_rate
    K = cIk + (0 if slip == "surcharge left out" else x.unit_cost * x.surcharge_rate)
    H, G, edge = h + sIe, h + cIk, x.threshold / D
    swapped = slip == "wrong regime"

    def full(T: float) -> float:
        if (T <= N) != swapped:
            return A / T + h * D * T / 2 - sIe * D * (N - T / 2)
        return A / T + h * D * T / 2 + (cIk * D * (T - N) ** 2 - sIe * D * N**2) / (2 * T)

    def extra(T: float) -> float:
        if T <= M or slip == "interest on the whole order":
            return K * D * (N - M)
        return K * D * ((T - M) ** 2 / (2 * T) + N - T if T <= N else (N - M) ** 2 / (2 * T))

    def piece(T: float) -> str:
        return list(_EXTRA)[(T > M) + (T > N)]

    g = 2 * A / D - H * N**2
    TF = root(2 * A / (D * H)) if (g <= 0) != swapped else root(N**2 + g / G)
    free_order = D * TF
    edge_cost = full(edge) + (extra(edge) if slip == "threshold charged as small" else 0)
    T0 = x.present_order / D
    F0, P0 = full(T0), extra(T0)
    present_cost = F0 + P0

    gP = g + K * (N - M) ** 2
    TL = root(N**2 + gP / G) if gP > 0 else N
    if gP <= 0 and exceeds(H, K):
        TL = min(N, root((2 * A / D + K * M**2) / (H - K)))
    has_late = between(M, TL, edge) and slip not in (
        "late valley missed",
        "interest on the whole order",
    )
    costs = {T: full(T) + extra(T) for T in ([TF, TL] if has_late else [TF])}
    small_cost, late_cost = costs[TF], costs.get(TL)
    if slip == "always stretches":
        costs = {}
    if slip != "threshold overlooked":
        costs[edge] = edge_cost
    if qualifies := edge <= TF:
        costs = {TF: full(TF)}
    cycle = min(costs, key=lambda T: costs[T])
    order, best_cost = D * cycle, costs[cycle]
    regime = "qualifies anyway" if qualifies else "stretches" if cycle == edge else piece(cycle)

    valley_formula, edge_formula = _VALLEY[g <= 0], _FULL[edge <= N]
    present_formula, extra_formula = _FULL[T0 <= N], _EXTRA[piece(T0)]
    late_formula = _LATE[gP <= 0] if gP > 0 or exceeds(H, K) else "N"
    choice = _QUALIFIES if qualifies else _CANDIDATES + (_LATE_ROW if has_late else _NO_LATE)
    rivals = [cost for T, cost in costs.items() if (edge == T) != (cycle == edge)]
    fair = (
        all(apart(T, limit, 0.04) for T in (TF, T0, edge) for limit in (M, N))
        and all(apart(TL, limit, 0.03) for limit in (M, edge))
        and all(apart(T, edge, 0.06) for T in (TF, cycle) if edge != T)
        and all(apart(cost, best_cost, 0.015) for cost in rivals)
        and (not has_late or apart(small_cost, costs.get(TL, 0), 0.002))
        and apart(present_cost, best_cost, 0.015)  # or else one answer would do for both
        and exceeds(best_cost, 150)
    )
    return locals()


_QUALIFIES = "The order of question 1 reaches $W$, so it gets full credit, and nothing can beat it."
_CANDIDATES = r"""
The order of question 1 falls short of $W$, so compare the candidates. With
$g_P = g + K(N - M)^2 = @gP$, the late valley is

$$T_L = @late_formula = @TL$$

| Candidate | Cycle | Cost a year |
|:--|--:|--:|
| $W/D$, with full credit | @edge | @edge_cost |
| $T_F$, as a small order | @TF | @small_cost |
"""
_LATE_ROW = "| $T_L$, as a small order | @TL | @late_cost |\n\nThe cheapest is $T = @cycle$."
_NO_LATE = "\n$T_L$ is no candidate: it is not between $M$ and $W/D$. The cheaper is $T = @cycle$."


def _solve(x: Numbers) -> Values:
    shop = FlexibleCredit(**inputs_of(FlexibleCredit, x))
    best = shop.solve()
    return {
        "free_order": shop.replace(threshold=0).solve().quantity,
        "edge_cost": shop.evaluate(cycle=x.threshold / x.demand).cost,
        "present_cost": shop.evaluate(cycle=x.present_order / x.demand).cost,
        "order": best.quantity,
        "best_cost": best.cost,
    }


ASSIGNMENT = Assignment(
    title="Credit that depends on the order size",
    story="""
A stationer sells @demand boxes of paper a year. It buys a box for @unit_cost dollars and sells it
for @price. Each order costs @order_cost dollars, and storing a box costs @holding_cost dollars a
year. The stationer orders @present_order boxes at a time.

The bill is due @credit_period days after delivery. Until then revenue earns @earn_rate% a year, and
after that unsold stock is financed at @charge_rate%. For an order of @threshold boxes or more, the
wait is free. A smaller order waits free for only @free_period days, and then bears interest at the
financing rate plus a surcharge of @surcharge_rate% a year, as in the chapter's model. Costs are net
of interest earned, and leave out the price of the goods.
""",
    givens=[
        Given("demand", "D", "Demand", UNITS_A_YEAR, steps(1000, 3000, 100)),
        Given("unit_cost", "c", "Purchase price", DOLLARS, steps(10, 30)),
        Given("price", "s", "Selling price", DOLLARS, steps(16, 50)),
        Given("order_cost", "A", "Cost of an order", DOLLARS, steps(30, 160, 5)),
        Given("holding_cost", "h", "Storing a box", DOLLARS_A_YEAR, steps(2, 7, 0.5)),
        Given("present_order", "", "Present order", UNITS, steps(100, 600, 10)),
        Given("credit_period", "N", "Credit period", DAYS, (20, 30, 45, 60, 90, 120)),
        Given("earn_rate", "I_e", "Interest earned", PERCENT_A_YEAR, steps(2, 5)),
        Given("charge_rate", "I_k", "Interest charged", PERCENT_A_YEAR, steps(12, 18)),
        Given("threshold", "W", "Smallest order with full credit", UNITS, steps(150, 1200, 25)),
        Given("free_period", "M", "Free period of a small order", DAYS, (10, 15, 30, 45, 60, 90)),
        Given("surcharge_rate", "I_p", "Surcharge", PERCENT_A_YEAR, steps(3, 8)),
    ],
    questions=[
        Question(
            "free_order",
            UNITS,
            "If every order got full credit, how many boxes should the stationer order at a time?",
            r"""
Here $H = h + sI_e = @H$ and $G = h + cI_k = @G$. The sign of $g = 2A/D - HN^2 = @g$ says on which
side of $N$ the valley lies. So $T_F = @valley_formula = @TF$, and the order is $DT_F$.
""",
        ),
        Question(
            "edge_cost",
            DOLLARS_A_YEAR,
            "Under the real terms, what would ordering exactly @threshold boxes cost a year?",
            r"""
This order gets full credit. Its cycle is $T = W/D = @edge$, against $N = @N$, so

$$@edge_formula = @edge_cost$$
""",
        ),
        Question(
            "present_cost",
            DOLLARS_A_YEAR,
            "What does the present order of @present_order boxes cost a year?",
            r"""
This is a small order, so it costs $F + P$, with $K = c(I_k + I_p) = @K$. Its cycle is $T = @T0$,
against $M = @M$ and $N = @N$, so

$$@present_formula = @F0$$

$$@extra_formula = @P0$$
""",
        ),
        Question("order", UNITS, "How many boxes should it order at a time?", "@choice"),
        Question(
            "best_cost",
            DOLLARS_A_YEAR,
            "What does that order cost a year?",
            "At $T = @cycle$ the cost is $F$, plus $P$ if the order is below $W$.",
        ),
    ],
    slips=[
        days_as_years("free_order", "edge_cost", "present_cost", "best_cost"),
        Slip(
            "wrong regime",
            "That uses the other piece of F. Compare the cycle with the credit period first.",
            ["free_order", "edge_cost", "present_cost", "best_cost"],
        ),
        Slip(
            "interest earned left out",
            "Revenue earns interest until the bill is due. Subtract it from the cost.",
            ["edge_cost", "present_cost", "best_cost"],
        ),
        Slip(
            "threshold charged as small",
            "An order of exactly W gets full credit, so it pays no P.",
            ["edge_cost"],
        ),
        Slip(
            "surcharge left out",
            "A small order bears interest at I_k + I_p, not at I_k alone.",
            ["present_cost"],
        ),
        Slip(
            "interest on the whole order",
            "That line of P holds only if the stock is gone by M. Compare the cycle with M and N.",
            ["present_cost"],
        ),
        Slip(
            "threshold overlooked",
            "The cost drops at W, so an order of exactly W is a candidate. The paper's theorems "
            "often overlook it too.",
            ["order", "best_cost"],
        ),
        Slip(
            "always stretches",
            "Stretching to W costs more in stock than it saves here. Price the small orders too.",
            ["order", "best_cost"],
        ),
        Slip(
            "late valley missed",
            "A small order's interest moves its valley from T_F to T_L, which is a candidate too.",
            ["order"],
        ),
    ],
    regimes=["qualifies anyway", "stretches", *_EXTRA],
    work=_work,
    solve=_solve,
)
