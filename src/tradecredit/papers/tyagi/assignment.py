"""The assignment on credit that depends on the order size."""

from math import isnan, nan
from pathlib import Path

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
)
from tradecredit.models.flexible_credit import FlexibleCredit

_FREE = "small order within free period"
_WITHIN = "small order within credit"
_BEYOND = "small order beyond credit"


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

    def extra(self, T: float) -> float:
        """Return X, what a small order pays a year on top of F."""
        cIs, D, M, N = self.cIs, self.D, self.M, self.N
        if self.slip == "extra interest left out":
            return 0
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

    def valley(self) -> float:
        """Return T_F, the cycle at which F is least."""
        if self._taken_as_within_credit(self.fall <= 0):
            return root(2 * self.A / (self.D * self.H))
        return root(self.N**2 + self.fall / self.G)

    def before(self) -> float:
        """Return the bottom of the piece of F + X from M to N, or NaN if it has none."""
        if not exceeds(self.H, self.cIs):
            return nan
        return root((2 * self.A / self.D + self.cIs * self.M**2) / (self.H - self.cIs))

    def after(self) -> float:
        """Return the bottom of the piece of F + X after N, or NaN if it has none."""
        return root(self.N**2 + self.small_fall / self.G)

    def late_valley(self) -> float:
        """Return T_L, the cycle past M at which F + X is least."""
        if self.small_fall > 0:
            return self.after()
        return self.before() if self.before() < self.N else self.N

    def tries_late_valley(self, TL: float) -> bool:
        """Return whether T_L is priced. It must be a small order that outlasts the free period."""
        if self.slip in ("late valley missed", "interest on the whole order"):
            return False
        return between(self.M, TL, self.edge)

    def candidates(self, TF: float, TL: float) -> dict[float, float]:
        """Return the cycles that may be best, each with its cost a year."""
        if self.edge <= TF:
            cycle = self.edge if self.slip == "threshold taken for a target" else TF
            return {cycle: self.full(cycle)}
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
    edge = shop.edge
    TF, TL = shop.valley(), shop.late_valley()
    T0 = x.present_order / shop.D
    costs = shop.candidates(TF, TL)
    cycle = min(costs, key=lambda T: costs[T])

    if edge <= TF:
        regime = "qualifies anyway"
    elif cycle == edge:
        regime = "stretches"
    else:
        regime = shop.small_regime(cycle)
    fair = _is_clear(shop, T0, costs, cycle)
    if not (fair or slip):
        return Working(regime, fair, questions={})
    questions = {
        "free_order": Worked(
            shop.D * TF,
            sIe=shop.sIe,
            cIk=shop.cIk,
            delta=-shop.D * shop.fall,
            top=shop.D * (shop.G * shop.N**2 + shop.fall),
            TF=TF,
            case=Passage("valley within" if shop.fall <= 0 else "valley beyond"),
        ),
        "edge_cost": Worked(shop.edge_cost(), edge=edge, priced=_full(shop, edge)),
        "present_cost": Worked(shop.small(T0), cIs=shop.cIs, T=T0, priced=_small(shop, T0)),
        "order": Worked(shop.D * cycle, cycle=cycle, choice=_choice(shop, TF, TL)),
        "best_cost": Worked(costs[cycle], case=_best_cost(shop, TF, cycle)),
    }
    return Working(regime, fair, questions)


def _full(shop: _Stationer, T: float) -> Passage:
    """Show the working of F at this cycle."""
    plain = shop.A / T + shop.h * shop.D * T / 2
    case = Passage("full within" if T <= shop.N else "full beyond")
    return Passage("full", T=T, case=case, plain=plain, net=shop.full(T) - plain, F=shop.full(T))


def _small(shop: _Stationer, T: float) -> Passage:
    """Show the working of F + X at this cycle."""
    case = Passage(shop.small_regime(T))
    return Passage(
        "small",
        T=T,
        full=_full(shop, T),
        case=case,
        F=shop.full(T),
        X=shop.extra(T),
        cost=shop.small(T),
    )


def _choice(shop: _Stationer, TF: float, TL: float) -> Passage:
    """Show which candidates there are, and what each costs."""
    if shop.edge <= TF:
        return Passage("qualifies")
    before, after = shop.before(), shop.after()
    if shop.small_fall > 0:
        valley = Passage("valley after")
    else:
        valley = Passage("valley before" if before < shop.N else "corner")
    if shop.tries_late_valley(TL):
        late = Passage("late candidate", priced=_small(shop, TL), late_cost=shop.small(TL))
    else:
        late = Passage("no late candidate")
    return Passage(
        "candidates",
        priced=_small(shop, TF),
        small_cost=shop.small(TF),
        before=Passage("no bottom before") if isnan(before) else Passage("before", T=before),
        after_top=shop.D * (shop.G * shop.N**2 + shop.small_fall),
        after=Passage("no bottom after") if isnan(after) else Passage("after", T=after),
        valley=valley,
        TL=TL,
        late=late,
    )


def _best_cost(shop: _Stationer, TF: float, cycle: float) -> Passage:
    """Show whether the best order pays X."""
    if shop.edge <= TF:
        return Passage("best qualifies", priced=_full(shop, cycle))
    if cycle == shop.edge:
        return Passage("best stretches")
    return Passage("best is small", F=shop.full(cycle), X=shop.extra(cycle))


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
    TF, TL = shop.valley(), shop.late_valley()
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
        ),
        Question(
            "edge_cost",
            DOLLARS_A_YEAR,
            "Under the real terms, what would ordering exactly @threshold boxes cost a year?",
        ),
        Question(
            "present_cost",
            DOLLARS_A_YEAR,
            "What does the present order of @present_order boxes cost a year?",
        ),
        Question(
            "order",
            UNITS,
            "Under the real terms, how many boxes should the stationer order at a time?",
        ),
        Question(
            "best_cost",
            DOLLARS_A_YEAR,
            "What does that order cost a year?",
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
            "A small order bears interest at the financing rate plus the surcharge.",
            ["present_cost"],
        ),
        Slip(
            "interest on the whole order",
            "That line of X holds only if the stock is gone by M. Compare the cycle with M and N.",
            ["present_cost"],
        ),
        Slip(
            "threshold overlooked",
            "The cost drops at W, so an order of exactly W is a candidate.",
            ["order", "best_cost"],
        ),
        Slip(
            "always stretches",
            "Stretching to W costs more in stock than it saves here. Price the small orders too.",
            ["order", "best_cost"],
        ),
        Slip(
            "late valley missed",
            "A small order's interest moves its valley later. That late valley is a candidate too.",
            ["order"],
        ),
        Slip(
            "extra interest left out",
            "That is F alone. An order below W also pays the extra interest X, surcharge included.",
            ["present_cost", "best_cost"],
            shapes_draws=False,
        ),
        Slip(
            "threshold taken for a target",
            "W is only the least order with full credit. Here the best order is larger anyway.",
            ["order", "best_cost"],
            shapes_draws=False,
        ),
    ],
    regimes=["qualifies anyway", "stretches", _FREE, _WITHIN, _BEYOND],
    solution=Path(__file__).with_name("solution.md"),
    work=_work,
    solve=_solve,
)
