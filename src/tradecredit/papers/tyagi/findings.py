"""What lies behind each discrepancy. Every recomputed figure in these texts is computed.

The texts use the symbols of the chapter's lesson: F is the cost with full credit, X a small
order's extra interest, and T_F and T_L the valleys of F and of F + X. A loss is measured against
the best order for the same shop, with the correct cost and the paper's stated rates.
"""

from collections.abc import Iterable

import numpy as np

from tradecredit.audit.checks import digits_off
from tradecredit.audit.effect import Effect
from tradecredit.audit.finding import Finding
from tradecredit.papers.tyagi import arithmetic, claims, insights, numbers, rules, theorems
from tradecredit.papers.tyagi.example import EXAMPLE, PRINTED, TABLE, Row, loss, optimum
from tradecredit.papers.tyagi.sample import firms

_AT_THRESHOLD = Row(0.04, 100, 15)
"""The row that orders exactly the threshold."""


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [
        _threshold(),
        _beyond_credit(),
        _free_period(),
        _misjudged_signs(),
        _stray_row(),
        _repeated_rows(),
        _insights(),
        _cost_rate(),
        _cost_at_threshold(),
        *_in_the_text(),
        _interest_base(),
    ]


def _listed(items: Iterable[object]) -> str:
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def _typeset(changes: dict[str, float]) -> str:
    """Name changes to the example in TeX."""
    return _listed(f"${theorems.described({name: value})}$" for name, value in changes.items())


def _the_row(row: Row) -> str:
    """Name a row of the table in TeX."""
    return f"the row with $M = {row.M:g}$, $W = {row.W:g}$ and $s = {row.s:g}$"


def _worst_order(rows: Iterable[Row], decimals: int = 1) -> Effect:
    """Return the effect in whichever of these rows prints the order furthest from the best."""
    row = max(rows, key=lambda row: abs(float(TABLE[row]["Q"]) / optimum(row)["Q"] - 1))
    printed, right = float(TABLE[row]["Q"]), optimum(row)["Q"]
    result = f"Against the best order, the one printed in {row.in_words}"
    return Effect(result, printed, right, "units", decimals)


def _worst_loss(rows: Iterable[Row]) -> str:
    row = max(rows, key=loss)
    return (
        f"The worst of these orders, in {row.in_words}, costs {loss(row):.2f} dollars a year "
        "more than the best order."
    )


def _threshold() -> Finding:
    shops = {name: EXAMPLE.replace(**each) for name, each in theorems.COUNTEREXAMPLES.items()}
    losses = [
        rules.advise(shop).loss
        for shop in shops.values()
        if shop.solve().quantity == shop.threshold
    ]
    shop = shops["3(C)"]
    return Finding(
        id="tyagi-threshold",
        title="The theorems often overlook ordering just enough to earn free credit",
        severity="decision",
        effect=Effect(
            "Against the best cost, that of the theorems' order for the paper's shop with a "
            f"threshold of {shop.threshold:g} units",
            shop.evaluate(cycle=rules.advise(shop).cycle).cost,
            shop.solve().cost,
            "dollars a year",
            2,
        ),
        where=f"In branch (C) of Theorem 3, and likewise in {len(losses) - 1} other branches of "
        "Theorems 1 to 3 that choose a small order:",
        formulas=(
            r"\text{take } T_L",
            r"\text{take } T_L \ \mark{\text{or } W/D \text{, if cheaper}}",
        ),
        evidence=f"For each of the {len(losses)} branches we have a shop for which an order of "
        "$W$ is cheaper than the order that the branch advises.",
        loss="No printed policy is affected. In our counterexamples, the theorems' order costs "
        f"between {min(losses):.2f} and {max(losses):.2f} dollars a year more than the best.",
        imagined=True,
    )


def _beyond_credit() -> Finding:
    rows = [row for row in TABLE if TABLE[row]["branch"] == "1(A)" and numbers.differs(row, "Q")]
    changes = theorems.COUNTEREXAMPLES["1(A)"]
    shop = EXAMPLE.replace(**changes)
    told = rules.advise(shop)
    return Finding(
        id="tyagi-beyond-credit",
        title="Equation (1a) and Theorem 1 misprice stock that is unsold when the bill is due",
        severity="decision",
        effect=_worst_order(rows, decimals=3),
        where=r"In equation (1a), for a low threshold, the net interest when $T > N$:",
        formulas=(
            r"\mark{-sI_eD\left(N - \frac{T}{2}\right)}",
            r"\mark{\frac{cI_kD(T - N)^2 - sI_eDN^2}{2T}}",
        ),
        evidence="The printed formula holds only up to $N$, but (1a) uses it for every cycle past "
        "$M$. For a higher threshold the paper does change formula at $N$, in its (11a).\n\n"
        "The two formulas differ by $(cI_k - sI_e)D(T - N)^2/(2T)$. That is tiny in the table, "
        f"but need not be. With {_typeset(changes)} in the example, Theorem 1 advises "
        f"{shop.demand * told.cycle:.1f} units, and the best order is {shop.solve().quantity:.1f}.",
        loss="The printed orders that it changes cost at most "
        f"{max(map(loss, rows)):.4f} dollars a year more than the best. In our counterexample, the "
        f"theorem's order costs {told.loss:.2f} more.",
    )


def _free_period() -> Finding:
    shop = EXAMPLE.replace(**theorems.SHORT_CYCLE)
    told, best = rules.advise(shop), shop.solve()
    misled = theorems.causes(firms())["tyagi-free-period"]
    errors = np.abs(theorems.advice().cycle / firms().solve().cycle - 1)[misled]
    return Finding(
        id="tyagi-free-period",
        title="Equation (18c) and Theorem 3 misprice an order that sells out in the free period",
        severity="decision",
        effect=Effect(
            "Against the best order, the theorem's order for the paper's shop with "
            f"{theorems.described(theorems.SHORT_CYCLE)}",
            shop.demand * told.cycle,
            best.quantity,
            "units",
            1,
        ),
        where="In equation (18c), for a high threshold, the extra interest $X$ when $T < M$:",
        formulas=(
            r"cI_sD\left(N + \mark{\frac{(T - M)^2}{2T} - T}\right)",
            r"cI_sD\left(N - \mark{M}\right)",
        ),
        evidence="Equation (18c) has one formula for every cycle up to $N$, where two are needed. "
        "(Its subscript is lost in our copy, so we take the formula whose slope Theorem 3 tests.) "
        "For a lower threshold the paper has both, in its (11c) and (11d).\n\n"
        "So Theorem 3 cannot see a valley before $M$, which is our second candidate. With "
        f"{_typeset(theorems.SHORT_CYCLE)} in the example, it advises "
        f"{shop.demand * told.cycle:.1f} units, and the best order is {best.quantity:.1f}. Of "
        f"{misled.size:,} shops drawn at random it misleads {misled.sum():,} in this way, with a "
        f"median error of {np.median(errors):.0%} of the best order.",
        loss="No printed policy is affected. In our counterexample, the theorem's order costs "
        f"{told.loss:.2f} dollars a year more than the best.",
        imagined=True,
    )


def _misjudged_signs() -> Finding:
    rows = [row for row in TABLE if numbers.misjudged(row) and row not in arithmetic.REPEATS]
    mended = sum(not rules.advise(row.model).misses for row in rows)

    def in_words(signs: str) -> str:
        """Say the second and third of Theorem 2's five signs."""
        at_threshold, at_due_date = ({"+": "rising", "-": "falling"}[sign] for sign in signs[1:3])
        return f"$F$ is {at_threshold} at $W/D$ and {at_due_date} at $N$"

    row = _AT_THRESHOLD
    return Finding(
        id="tyagi-misjudged-signs",
        title="Some rows of the table misjudge whether the cost is rising or falling",
        severity="decision",
        effect=_worst_order(rows),
        where=f"In Table 1, {_the_row(row)} (and {len(rows) - 1} other rows have wrong signs too):",
        printed=f"{in_words(TABLE[row]['signs'])}, so order {TABLE[row]['Q']}",
        right=f"{in_words(numbers.judged(row)[0])}, so order {optimum(row)['Q']:.3f}",
        evidence="Each of these rows prints just the cycle that its wrong signs call for, so the "
        "signs were not garbled in our copy. With the signs that its own formulas give, the paper "
        f"finds the best order in {'all' if mended == len(rows) else f'{mended} of the'} "
        f"{len(rows)} rows.",
        loss=_worst_loss(rows),
    )


def _stray_row() -> Finding:
    row = arithmetic.STRAY
    theirs, best = arithmetic.table_row(row), optimum(row)
    return Finding(
        id="tyagi-stray-row",
        title="One row of the table seems to use cycles meant for other selling prices",
        severity="decision",
        effect=_worst_order([row]),
        where=f"In Table 1, {_the_row(row)}:",
        printed=f"an order of {TABLE[row]['Q']}, at a cost of {TABLE[row]['TRC']}",
        right=f"an order of {best['Q']:.3f}, at a cost of {best['TRC']:.3f}",
        evidence=r"The row rightly chooses $T_\text{after}$. With $s = 60$ in place of 30, that "
        f"formula gives {theirs['T']:.6f}, which is the printed cycle.\n\n"
        "The printed cost is not that of the printed cycle. It seems to "
        f"come from the cycle {TABLE[Row(0.05, 50, 15)]['T']}, which the table gives for some "
        f"shops with $s = 15$. With the surcharge of {arithmetic.COST_RATE:g} that the table's "
        f"costs use, that cycle would cost this shop {theirs['TRC']:.3f}.\n\n"
        "Each guess rests on one number. But the paper's text quotes the order and the cost too, "
        "so our copy is not at fault.",
        loss=f"The printed order costs {loss(row):.2f} dollars a year more than the best, or "
        f"{loss(row) / best['TRC']:.1%} more.",
        conjecture=True,
    )


def _repeated_rows() -> Finding:
    def alone(row: Row) -> float:
        return arithmetic.table_row(row, ("tyagi-repeated-rows",))["TRC"]

    rows = arithmetic.REPEATS
    worst = max(rows, key=lambda row: abs(alone(row) / optimum(row)["TRC"] - 1))
    return Finding(
        id="tyagi-repeated-rows",
        title="Three rows of the table repeat other rows",
        severity="result",
        effect=Effect(
            f"Against the best cost, and from this slip alone, the cost in {worst.in_words}",
            alone(worst),
            optimum(worst)["TRC"],
            "dollars a year",
            2,
        ),
        where=f"In Table 1, the rows whose $(M, W, s)$ are {_listed(rows)}:",
        printed=f"costs of {_listed(TABLE[row]['TRC'] for row in rows)}",
        right="costs of " + _listed(f"{optimum(row)['TRC']:.3f}" for row in rows),
        evidence=f"These rows have every digit of the rows {_listed(rows.values())}. But the cost "
        "depends on the selling price, and a small order's cost depends on the free period, so "
        "each pair should differ. The paper's text quotes none of the three, so we cannot tell "
        "whether the paper or our copy repeated them.",
        loss=f"{_worst_loss(rows)} That supposes that the paper prints what our copy has.",
        conjecture=True,
        damaged=True,
    )


def _insights() -> Finding:
    first, second, _ = PRINTED["insights"]
    end = Row(*second["after"])
    by_period, by_threshold = insights.moves("free_period", "Q"), insights.moves("threshold", "Q")

    def change(insight: dict[str, object]) -> str:
        percent = numbers.percent(insight, "Q")
        if not percent:
            return "leaves the order as it is"
        return f"{'raises' if percent > 0 else 'lowers'} the order by {abs(percent):.2f}%"

    return Finding(
        id="tyagi-insights",
        title="Two of the three insights about order size do not hold",
        severity="result",
        effect=Effect(
            "Against the best order, the one that the paper expects after a threshold is doubled",
            float(TABLE[end]["Q"]),
            optimum(end)["Q"],
            "units",
            1,
        ),
        where="In section 4, the examples of the first two insights:",
        printed=f"the longer free period raises the order by {first['Q'][1]}%, and the higher "
        f"threshold lowers the order by {second['Q'][1]}%",
        right=f"the longer free period {change(first)}, and the higher threshold {change(second)}",
        evidence="We solved all the table's shops again, and compared each with the one that has "
        f"the next higher $M$ or $W$. A longer $M$ lowers a small order in {by_period['fall']} "
        f"cases and raises it in {by_period['rise']}. A higher $W$ raises the order in "
        f"{by_threshold['rise']} cases and lowers it in {by_threshold['fall'] or 'none'}.",
    )


def _cost_rate() -> Finding:
    def cost(row: Row, rate: float = arithmetic.COST_RATE) -> float:
        return arithmetic.cost(row, float(TABLE[row]["T"]), rate)

    stated = EXAMPLE.surcharge_rate
    surcharged = [row for row in TABLE if arithmetic.piece(row) > 4]
    fitting = [row for row in surcharged if not digits_off(TABLE[row]["TRC"], cost(row))]
    worst = max(fitting, key=lambda row: cost(row) / cost(row, stated))
    return Finding(
        id="tyagi-cost-rate",
        title="The table's costs use a higher interest rate than the paper states",
        severity="result",
        effect=Effect(
            f"Against the true cost of its own order, the cost printed in {worst.in_words}",
            cost(worst),
            cost(worst, stated),
            "dollars a year",
            2,
        ),
        where="In the working behind Table 1's costs, a small order's rate:",
        formulas=(
            rf"I_s = I_k + \mark{{{arithmetic.COST_RATE:g}}}",
            rf"I_s = I_k + \mark{{{stated:g}}}",
        ),
        evidence=f"The paper states $I_p = {stated:g}$, and the table's cycles use it. Of the "
        f"{len(surcharged)} printed costs that involve the surcharge, {len(fitting)} come out to "
        f"the last digit with {arithmetic.COST_RATE:g}. The rest are in the three repeated rows, "
        f"and in {_the_row(arithmetic.STRAY)}, whose cycle is wrong.",
        inferred=True,
    )


def _cost_at_threshold() -> Finding:
    row = _AT_THRESHOLD
    cycle = row.W / EXAMPLE.demand
    right = row.model.evaluate(cycle=cycle).cost
    return Finding(
        id="tyagi-cost-at-threshold",
        title="One order that just earns free credit seems to be charged interest",
        severity="result",
        effect=Effect(
            "Against the true cost of its own order, and from this slip alone, the cost in "
            f"{row.in_words}",
            arithmetic.cost(row, cycle, EXAMPLE.surcharge_rate),
            right,
            "dollars a year",
            2,
        ),
        where=f"In Table 1, the cost in {_the_row(row)}, which orders exactly $W$:",
        formulas=(r"F(W/D) \mark{{} + X(W/D)}", r"F(W/D)"),
        evidence=f"Only an order below $W$ pays the extra interest, so this one costs {right:.2f}. "
        f"Charged as a small order, with the surcharge of {arithmetic.COST_RATE:g} that the "
        f"table's costs use, it costs {arithmetic.table_row(row)['TRC']:.3f}. That is the printed "
        "cost, to the last digit. No other row orders exactly $W$, so we cannot test this twice.",
        conjecture=True,
        inferred=True,
    )


def _in_the_text() -> list[Finding]:
    return [
        Finding(
            id="tyagi-convexity",
            title="Two pieces of the cost are said to be convex, but need not be",
            severity="typo",
            where="After equations (17) and (21), of $F$ and $F + X$ beyond the credit period:",
            printed="convex for every shop",
            right="convex unless the term in $1/T$ is negative",
            evidence="The slope of a convex curve never falls. But with "
            f"$s = {claims.DEAR.price:g}$ in the example, the slope of $F$ falls by "
            f"{-claims.bend(claims.DEAR, 4):,.0f} between $T = N$ and $T = 2N$. No result changes: "
            "such a piece rises throughout, so it has no valley to miss.",
        ),
        Finding(
            id="tyagi-empty-branches",
            title="Five of the twelve cases in Theorem 2 can never arise",
            severity="typo",
            where="In Theorem 2, whose branches are patterns in the signs of five slopes:",
            printed="twelve patterns",
            right="seven patterns",
            evidence="The slopes are tied to each other. For instance, the extra interest $X$ "
            "never rises with the cycle, so $F + X$ cannot be rising where $F$ is falling. No shop "
            f"comes under branches {_listed(theorems.empty_branches())}, so they do no harm.",
        ),
        Finding(
            id="tyagi-damaged-formulas",
            title="Several formulas are damaged",
            severity="typo",
            where="In equation (15), in equation (34), and in section 3.1:",
            printed="(a) the second derivative of $F$ past $N$ has the denominator $2T^3$\n\n"
            "(b) the test of the slope at $W/D$ begins with $2A$\n\n"
            "(c) if $F$ is rising at $M$, its valley is after $M$",
            right="(a) it has the denominator $T^3$\n\n"
            "(b) it begins with $-2A$\n\n"
            "(c) its valley is before $M$",
            evidence="In each case the paper's other formulas show what was meant: (a) its first "
            "derivative, (b) the same test a few lines earlier, and (c) Theorem 1. A few other "
            "formulas are not legible in our copy.",
            damaged=True,
        ),
        Finding(
            id="tyagi-small-slips",
            title="Three statements in the text need small repairs",
            severity="typo",
            where="After equation (13); after equation (17); and in section 5:",
            printed="(a) the formula for $X$ between $M$ and $N$ is positive for every cycle\n\n"
            "(b) convex, by equations (14) and (16)\n\n"
            "(c) Theorem 4 is Theorem 2 with $W = 0$",
            right="(a) it is positive up to $N$\n\n"
            "(b) convex, by equations (15) and (17)\n\n"
            "(c) Theorem 4 is the limit of Theorem 2 as $W$ and $M$ shrink towards 0",
            evidence="(a) The formula can be negative past $N$, where it does not apply. "
            "(b) Convexity depends on the second derivatives, and the text cites the first. "
            "(c) Theorem 2 supposes that $W/D$ exceeds $M$, which rules out $W = 0$. Theorem 4, "
            "which is chapter 2's rule, is true all the same.",
        ),
    ]


def _interest_base() -> Finding:
    cycles = [0.08, 0.12, 0.16]
    bills = EXAMPLE.evaluate(cycle=cycles).terms["small_order_interest"] * cycles
    return Finding(
        id="tyagi-interest-base",
        title="Below the threshold, a larger order can pay less interest than a smaller one",
        severity="assumption",
        where="In assumptions (6) and (7), what a small order pays interest on:",
        printed="A unit sold between $M$ and $N$ bears interest until it is sold, and a unit sold "
        "later bears none before $N$. But once the order has sold out, the whole bill bears "
        "interest.",
        right="The bill is unpaid until $N$ however fast the goods sell, so a supplier would more "
        "likely charge on all of it from $M$ to $N$.",
        evidence="In the example, orders of "
        f"{_listed(f'{EXAMPLE.demand * cycle:g}' for cycle in cycles)} units pay "
        f"{_listed(f'{bill:.2f}' for bill in bills)} dollars of extra interest an order.",
    )
