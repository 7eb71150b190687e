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
from tradecredit.models.flexible_credit import FlexibleCredit

_FREE = "small order within free period"
_WITHIN = "small order within credit"
_BEYOND = "small order beyond credit"

_FULL_WITHIN = r"F = \frac{A}{T} + \frac{hDT}{2} - sI_eD\left(N - \frac{T}{2}\right)"
_FULL_BEYOND = r"F = \frac{A}{T} + \frac{hDT}{2} + \frac{cI_kD(T - N)^2 - sI_eDN^2}{2T}"
_EXTRA = {
    _FREE: r"X = cI_sD(N - M)",
    _WITHIN: r"X = cI_sD\left[\frac{(T - M)^2}{2T} + N - T\right]",
    _BEYOND: r"X = cI_sD\,\frac{(N - M)^2}{2T}",
}
_VALLEY_WITHIN = r"\sqrt{\frac{2A}{D(h + sI_e)}}"
_VALLEY_BEYOND = r"\sqrt{\frac{2A + DN^2(cI_k - sI_e)}{D(h + cI_k)}}"
_BEFORE = r"T_\text{before} = \sqrt{\frac{2A + cI_sDM^2}{D(h + sI_e - cI_s)}}"
_AFTER = r"T_\text{after} = \sqrt{\frac{2A + DN^2(cI_k - sI_e) + cI_sD(N - M)^2}{D(h + cI_k)}}"
_QUALIFIES = "The order of question 1 reaches $W$, so it gets full credit, and nothing can beat it."
_CANDIDATES = r"""
The order of question 1 falls short of $W$, so compare the candidates. The late valley $T_L$ is
$T_\text{before}$ if that comes before $N$, $T_\text{after}$ if that comes after $N$, and otherwise
the corner at $N$. Here

$$T_L = @late_formula = @TL$$

| Candidate | Cycle | Cost a year |
|:--|--:|--:|
| $W/D$, with full credit | @edge | @edge_cost |
| $T_F$, as a small order | @TF | @small_cost |
"""
_LATE_ROW = "| $T_L$, as a small order | @TL | @late_cost |\n\nThe cheapest is $T = @cycle$."
_NO_LATE = "\n$T_L$ is no candidate: it is not between $M$ and $W/D$. The cheaper is $T = @cycle$."


class _Stationer:
    """The chapter's formulas for one student's numbers, as someone who makes `slip` uses them."""

    def __init__(self, x: Numbers, slip: str) -> None:
        self.slip = slip
        self.D, self.A, self.h = x.demand, x.order_cost, x.holding_cost
        self.M, self.N = x.free_period, x.credit_period
        self.sIe = 0 if slip == "interest earned left out" else x.price * x.earn_rate
        self.cIk = x.unit_cost * x.charge_rate
        self.cIs = self.cIk + (
            0 if slip == "surcharge left out" else x.unit_cost * x.surcharge_rate
        )
        self.H, self.G = self.h + self.sIe, self.h + self.cIk
        self.fall = 2 * self.A / self.D - self.H * self.N**2
        """-Δ/D, which is positive if F still falls just after N."""
        self.small_fall = self.fall + self.cIs * (self.N - self.M) ** 2
        """The same for a small order's cost, F + X."""
        self.edge = x.threshold / self.D
        """The cycle of an order of exactly W."""

    def full(self, T: float) -> float:
        """Return F, the cost a year with full credit."""
        D, N = self.D, self.N
        plain = self.A / T + self.h * D * T / 2
        if self._taken_as_within_credit(T <= N):
            return plain - self.sIe * D * (N - T / 2)
        return plain + (self.cIk * D * (T - N) ** 2 - self.sIe * D * N**2) / (2 * T)

    def full_formula(self, T: float) -> str:
        """Return the piece of F that holds at this cycle."""
        return _FULL_WITHIN if T <= self.N else _FULL_BEYOND

    def extra(self, T: float) -> float:
        """Return X, what a small order pays a year on top of F."""
        cIs, D, M, N = self.cIs, self.D, self.M, self.N
        if T <= M or self.slip == "interest on the whole order":
            return cIs * D * (N - M)
        if T <= N:
            return cIs * D * ((T - M) ** 2 / (2 * T) + N - T)
        return cIs * D * ((N - M) ** 2 / (2 * T))

    def small(self, T: float) -> float:
        """Return the cost a year of a small order."""
        return self.full(T) + self.extra(T)

    def small_regime(self, T: float) -> str:
        """Return the regime of a small order with this cycle."""
        if T > self.N:
            return _BEYOND
        return _WITHIN if T > self.M else _FREE

    def edge_cost(self) -> float:
        """Return the cost a year of ordering exactly W."""
        if self.slip == "threshold charged as small":
            return self.small(self.edge)
        return self.full(self.edge)

    def valley(self) -> tuple[float, str]:
        """Return T_F, the cycle at which F is least, and its formula."""
        if self._taken_as_within_credit(self.fall <= 0):
            return root(2 * self.A / (self.D * self.H)), _VALLEY_WITHIN
        return root(self.N**2 + self.fall / self.G), _VALLEY_BEYOND

    def late_valley(self) -> tuple[float, str]:
        """Return T_L, the cycle past M at which F + X is least, and its formula."""
        if self.small_fall > 0:
            return root(self.N**2 + self.small_fall / self.G), _AFTER
        if exceeds(self.H, self.cIs):
            bottom = root((2 * self.A / self.D + self.cIs * self.M**2) / (self.H - self.cIs))
            if bottom < self.N:
                return bottom, _BEFORE
        return self.N, "N"

    def tries_late_valley(self, TL: float) -> bool:
        """Return whether T_L is priced. It must be a small order that outlasts the free period."""
        if self.slip in ("late valley missed", "interest on the whole order"):
            return False
        return between(self.M, TL, self.edge)

    def candidates(self, TF: float, TL: float) -> dict[float, float]:
        """Return the cycles that may be best, each with its cost a year."""
        if self.edge <= TF:
            return {TF: self.full(TF)}
        costs = {}
        if self.slip != "always stretches":
            costs[TF] = self.small(TF)
            if self.tries_late_valley(TL):
                costs[TL] = self.small(TL)
        if self.slip != "threshold overlooked":
            costs[self.edge] = self.edge_cost()
        return costs

    def _taken_as_within_credit(self, truly: bool) -> bool:
        return not truly if self.slip == "wrong regime" else truly


def _work(x: Numbers, slip: str) -> Working:
    if not (slip or _is_plausible(x)):
        return Working(regime="", fair=False, questions={})
    shop = _Stationer(x, slip)
    M, N, edge = shop.M, shop.N, shop.edge
    TF, valley_formula = shop.valley()
    TL, _ = shop.late_valley()
    T0 = x.present_order / shop.D
    costs = shop.candidates(TF, TL)
    cycle = min(costs, key=lambda T: costs[T])

    if edge <= TF:
        regime = "qualifies anyway"
    elif cycle == edge:
        regime = "stretches"
    else:
        regime = shop.small_regime(cycle)
    questions = {
        "free_order": Worked(
            shop.D * TF,
            H=shop.H,
            G=shop.G,
            delta=-shop.D * shop.fall,
            valley_formula=valley_formula,
            TF=TF,
        ),
        "edge_cost": Worked(shop.edge_cost(), edge=edge, N=N, edge_formula=shop.full_formula(edge)),
        "present_cost": Worked(
            shop.small(T0),
            cIs=shop.cIs,
            T0=T0,
            M=M,
            N=N,
            present_formula=shop.full_formula(T0),
            F0=shop.full(T0),
            extra_formula=_EXTRA[shop.small_regime(T0)],
            X0=shop.extra(T0),
        ),
        "order": _choice(shop, TF, cycle),
        "best_cost": Worked(costs[cycle], cycle=cycle),
    }
    return Working(regime, _is_clear(shop, T0, costs, cycle), questions)


def _choice(shop: _Stationer, TF: float, cycle: float) -> Worked:
    """Work question 4, whose text depends on which candidates there are."""
    if shop.edge <= TF:
        return Worked(shop.D * cycle, choice=_QUALIFIES)
    TL, late_formula = shop.late_valley()
    return Worked(
        shop.D * cycle,
        choice=_CANDIDATES + (_LATE_ROW if shop.tries_late_valley(TL) else _NO_LATE),
        late_formula=late_formula,
        TL=TL,
        late_cost=shop.small(TL),
        edge=shop.edge,
        edge_cost=shop.edge_cost(),
        TF=TF,
        small_cost=shop.small(TF),
        cycle=cycle,
    )


def _is_plausible(x: Numbers) -> bool:
    """Whether the story makes sense. Most draws fail here, which saves working them."""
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


def _is_clear(shop: _Stationer, T0: float, costs: dict[float, float], cycle: float) -> bool:
    """Whether no cycle is near a join, and no other plan costs nearly the same as the best."""
    M, N, edge, best_cost = shop.M, shop.N, shop.edge, costs[cycle]
    (TF, _), (TL, _) = shop.valley(), shop.late_valley()
    if cycle == edge:
        across_threshold = [cost for T, cost in costs.items() if edge != T]
    else:
        across_threshold = [cost for T, cost in costs.items() if edge == T]
    return (
        all(apart(T, limit, 0.04) for T in (TF, T0, edge) for limit in (M, N))
        and all(apart(TL, limit, 0.03) for limit in (M, edge))
        and all(apart(T, edge, 0.06) for T in (TF, cycle) if edge != T)
        and all(apart(cost, best_cost, 0.015) for cost in across_threshold)
        and (not shop.tries_late_valley(TL) or apart(shop.small(TF), costs.get(TL, 0), 0.002))
        and apart(shop.small(T0), best_cost, 0.015)  # or else one answer would do for both
        and exceeds(best_cost, 150)
    )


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
Here $h + sI_e = @H$ and $h + cI_k = @G$. The sign of $\Delta = DN^2(h + sI_e) - 2A = @delta$ says
on which side of $N$ the valley lies. So

$$T_F = @valley_formula = @TF$$

The order is $DT_F$.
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
This is a small order, so it costs $F + X$, with $cI_s = c(I_k + I_p) = @cIs$. Its cycle is
$T = @T0$, against $M = @M$ and $N = @N$, so

$$@present_formula = @F0$$

$$@extra_formula = @X0$$
""",
        ),
        Question("order", UNITS, "How many boxes should it order at a time?", "@choice"),
        Question(
            "best_cost",
            DOLLARS_A_YEAR,
            "What does that order cost a year?",
            "At $T = @cycle$ the cost is $F$, plus $X$ if the order is below $W$.",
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
            "An order of exactly W gets full credit, so it pays no X.",
            ["edge_cost"],
        ),
        Slip(
            "surcharge left out",
            "A small order bears interest at I_k + I_p, not at I_k alone.",
            ["present_cost"],
        ),
        Slip(
            "interest on the whole order",
            "That line of X holds only if the stock is gone by M. Compare the cycle with M and N.",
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
    regimes=["qualifies anyway", "stretches", _FREE, _WITHIN, _BEYOND],
    work=_work,
    solve=_solve,
)
