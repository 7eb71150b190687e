"""What lies behind each discrepancy. Every recomputed figure in these texts is computed.

The texts use the symbols of the chapter's lesson: F is the cost with full credit, X a small
order's extra interest, and T_F and T_L the valleys of F and of F + X.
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


def _lines(*lines: str) -> str:
    """Stack lines of TeX, flush left."""
    return r"\begin{aligned} &" + r" \\ &".join(lines) + r" \end{aligned}"


def _lost(changes: dict[str, float]) -> float:
    """Return what following the theorems loses a year, after these changes to the example."""
    return rules.advise(EXAMPLE.replace(**changes)).loss


def _worst_order(rows: Iterable[Row], decimals: int = 1) -> Effect:
    """Return the effect in whichever of these rows prints the order furthest from the best."""
    row = max(rows, key=lambda row: abs(float(TABLE[row]["Q"]) / optimum(row)["Q"] - 1))
    printed, right = float(TABLE[row]["Q"]), optimum(row)["Q"]
    return Effect(f"The order in {row.in_words}", printed, right, "units", decimals)


def _worst_loss(rows: Iterable[Row]) -> str:
    row = max(rows, key=loss)
    return f"The worst of these orders loses {loss(row):.2f} dollars a year, in {row.in_words}."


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
            f"The cost in our own example, with W = {shop.threshold:g},",
            shop.evaluate(cycle=rules.advise(shop).cycle).cost,
            shop.solve().cost,
            "dollars a year",
            2,
        ),
        printed="Branch 3(C) takes a small order's late valley, and does not compare it with an "
        f"order of W. Nor do {len(losses) - 1} other branches that choose a small order.",
        right="The cost drops at T = W/D. So that cycle is a candidate whenever the best order "
        "with full credit is below W.",
        evidence=f"For each of the {len(losses)} branches we have a shop for which an order of W "
        "is cheaper than the order that the branch advises.",
        loss="No printed policy is affected. In our own examples, following the theorems loses "
        f"between {min(losses):.2f} and {max(losses):.2f} dollars a year.",
        imagined=True,
        formulas=(
            _lines(r"\text{best cycle:}", r"T_L"),
            _lines(r"\text{best cycle:}", r"T_L \ \mark{\text{or } W/D \text{, if cheaper}}"),
        ),
    )


def _beyond_credit() -> Finding:
    rows = [row for row in TABLE if TABLE[row]["branch"] == "1(A)" and numbers.differs(row, "Q")]
    changes = theorems.COUNTEREXAMPLES["1(A)"]
    heading = r"\text{net interest if } T > N{:}"
    return Finding(
        id="tyagi-beyond-credit",
        title="Theorem 1 misprices stock that is still unsold when the bill is due",
        severity="decision",
        effect=_worst_order(rows, decimals=3),
        printed="When W/D ≤ M, the paper's cost (its equation 1a) keeps the formula for a cycle "
        "that ends before N, however long the cycle is.",
        right="Past N the unsold stock is financed at I_k, as the paper itself has it for a "
        "higher threshold (its equation 11a).",
        evidence=theorems.counterexample(changes),
        loss=f"No printed policy is affected much: the worst loses {max(map(loss, rows)):.4f} "
        f"dollars a year. In our own example, following the theorem loses {_lost(changes):.2f} "
        "dollars a year.",
        formulas=(
            _lines(heading, r"\mark{-sI_eD\left(N - \frac{T}{2}\right)}"),
            _lines(heading, r"\mark{\frac{cI_kD(T - N)^2 - sI_eDN^2}{2T}}"),
        ),
    )


def _free_period() -> Finding:
    shop = EXAMPLE.replace(**theorems.SHORT_CYCLE)
    misled = theorems.causes(firms())["tyagi-free-period"]
    errors = np.abs(theorems.advice().cycle / firms().solve().cycle - 1)[misled]
    heading = r"X(T) \text{ if } T < M{:}"
    return Finding(
        id="tyagi-free-period",
        title="Theorem 3 misprices an order that sells out while its credit is still free",
        severity="decision",
        effect=Effect(
            f"The order in our own example, with {theorems.described(theorems.SHORT_CYCLE)},",
            shop.demand * rules.advise(shop).cycle,
            shop.solve().quantity,
            "units",
            1,
        ),
        printed="When W/D > N, the paper's cost (its equation 18c) has one formula for every "
        "cycle up to N. We read it as the formula for cycles between M and N, since that is the "
        "one whose slope Theorem 3 tests.",
        right="Below M the extra interest is constant, as the paper itself has it for a lower "
        "threshold (its equation 11d). That piece of the cost can have a valley of its own.",
        evidence=f"We drew {misled.size:,} shops at random, and this slip misleads "
        f"{misled.sum():,} of them, or {misled.mean():.0%}. Their median error in the order is "
        f"{np.median(errors):.0%}, much as in our example.",
        loss="No printed policy is affected. In our own example, following the theorem loses "
        f"{_lost(theorems.SHORT_CYCLE):.2f} dollars a year.",
        imagined=True,
        formulas=(
            _lines(heading, r"cI_sD\left(N + \mark{\frac{(T - M)^2}{2T} - T}\right)"),
            _lines(heading, r"cI_sD\left(N - \mark{M}\right)"),
        ),
    )


def _two_slopes(signs: str, cycle: str) -> str:
    """Set in TeX the second and third of Theorem 2's five signs, and the cycle that follows."""
    at_threshold, at_due_date = signs[1], signs[2]
    words = {"+": r"\mark{\text{rising}}", "-": r"\mark{\text{falling}}"}
    return _lines(
        rf"F \text{{ at }} W/D{{:}}\ {words[at_threshold]}",
        rf"F \text{{ at }} N{{:}}\ {words[at_due_date]}",
        rf"\text{{so }} T = \mark{{{cycle}}}",
    )


def _misjudged_signs() -> Finding:
    rows = [row for row in TABLE if numbers.misjudged(row) and row not in arithmetic.REPEATS]
    mended = sum(not rules.advise(row.model).misses for row in rows)
    return Finding(
        id="tyagi-misjudged-signs",
        title="Some rows of results misjudge whether the cost is rising or falling",
        severity="decision",
        effect=_worst_order(rows),
        printed=f"In this row and {len(rows) - 1} others, the printed signs of the slopes are "
        "not those that the paper's own formulas give.",
        right="With the right signs, the paper's theorems find the best order in "
        f"{'all' if mended == len(rows) else f'{mended} of the'} {len(rows)} rows.",
        evidence="Each of these rows prints just the cycle that its wrong signs call for. So the "
        "signs were used as they stand, and were not garbled by the scan.",
        loss=_worst_loss(rows),
        formulas=(
            _two_slopes(TABLE[_AT_THRESHOLD]["signs"], arithmetic.named_cycle(_AT_THRESHOLD)),
            _two_slopes(numbers.judged(_AT_THRESHOLD)[0], "T_F"),
        ),
    )


def _stray_row() -> Finding:
    row = arithmetic.STRAY
    theirs, best = arithmetic.table_row(row), optimum(row)
    return Finding(
        id="tyagi-stray-row",
        title="One row of results seems to use cycles meant for other selling prices",
        severity="decision",
        effect=_worst_order([row]),
        printed=f"The row has a cycle of {TABLE[row]['T']} and a cost of {TABLE[row]['TRC']}. "
        "The paper's text quotes this order and this cost too, so our copy is not at fault.",
        right="The row rightly chooses the valley after N. But that lies at "
        f"{best['T']:.6f}, and costs {best['TRC']:.3f}.",
        evidence="Put s = 60 in place of 30 in the formula for that valley, and it gives "
        f"{theirs['T']:.6f}: the printed cycle. The printed cost seems to come from a third "
        f"cycle, {TABLE[Row(0.05, 50, 15)]['T']}, which the table gives for some shops with "
        f"s = 15. Price that cycle for this shop, with the surcharge of {arithmetic.COST_RATE:g} "
        f"that the table's costs use, and it comes to {theirs['TRC']:.3f}.",
        loss=f"The printed order loses {loss(row):.2f} dollars a year, or "
        f"{loss(row) / best['TRC']:.1%} of the best cost. No other printed order loses as much.",
        conjecture=True,
    )


def _repeated_rows() -> Finding:
    # The row that is repeated has slips of its own, so compare the two rows' correct results.
    def error(row: Row) -> float:
        return abs(optimum(arithmetic.REPEATS[row])["TRC"] / optimum(row)["TRC"] - 1)

    worst = max(arithmetic.REPEATS, key=error)
    twin = arithmetic.REPEATS[worst]
    return Finding(
        id="tyagi-repeated-rows",
        title="Three rows of results repeat other rows",
        severity="result",
        effect=Effect(
            f"From this slip alone, the cost in {worst.in_words}",
            optimum(twin)["TRC"],
            optimum(worst)["TRC"],
            "dollars a year",
            2,
        ),
        printed=f"With M = {worst.M:g} and W = {worst.W:g}, the results for s = {worst.s:g} are "
        f"those for s = {twin.s:g}. And with W = 200, the results for M = 0.05 are those for "
        "M = 0.06, both at s = 15 and at s = 60.",
        right="The cost depends on the selling price, and a small order's cost depends on the "
        "free period. So in each pair the results should differ.",
        evidence="Every entry is repeated, to the last digit. The paper's text quotes none of "
        "the three rows, so we cannot tell whether the paper or our copy repeated them.",
        loss=f"{_worst_loss(arithmetic.REPEATS)} That supposes that the paper prints what our "
        "copy has.",
        conjecture=True,
        damaged=True,
    )


def _compared_orders(first: object, second: object) -> str:
    """Set in TeX the orders that the first two insights compare, given the two in doubt."""
    by_period, by_threshold, _ = PRINTED["insights"]
    before, after = Row(*by_threshold["before"]), Row(*by_period["after"])
    return _lines(
        rf"M \text{{ from }} {by_period['before'][0]} \text{{ to }} {after.M}{{:}}",
        rf"\quad Q \text{{ from }} \mark{{{first}}} \text{{ to }} {TABLE[after]['Q']}",
        rf"W \text{{ from }} {before.W} \text{{ to }} {by_threshold['after'][1]}{{:}}",
        rf"\quad Q \text{{ from }} {TABLE[before]['Q']} \text{{ to }} \mark{{{second}}}",
    )


def _insights() -> Finding:
    first, second, _ = PRINTED["insights"]
    start, end = Row(*first["before"]), Row(*second["after"])
    by_period, by_threshold = insights.moves("free_period", "Q"), insights.moves("threshold", "Q")
    return Finding(
        id="tyagi-insights",
        title="Two of the three insights about order size do not hold",
        severity="result",
        effect=Effect(
            "The order that the paper expects after the threshold is doubled",
            float(TABLE[end]["Q"]),
            optimum(end)["Q"],
            "units",
            1,
        ),
        printed=f"A longer free period raises a small order (by {first['Q'][1]}% in the paper's "
        f"example), and a higher threshold lowers the order (by {second['Q'][1]}%).",
        right=f"In those examples the order changes by {numbers.percent(first, 'Q'):.2f}% and "
        f"{numbers.percent(second, 'Q'):+.2f}%. Either parameter can move it either way.",
        evidence="We solved all the table's shops again, and compared each with the one that has "
        f"the next higher M or W. A longer M lowers a small order in {by_period['fall']} cases "
        f"and raises it in {by_period['rise']}. A higher W raises the order in "
        f"{by_threshold['rise']} cases and lowers it in {by_threshold['fall'] or 'none'}.",
        formulas=(
            _compared_orders(TABLE[start]["Q"], TABLE[end]["Q"]),
            _compared_orders(f"{optimum(start)['Q']:.3f}", f"{optimum(end)['Q']:.3f}"),
        ),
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
        title="The printed costs use a higher interest rate than the paper states",
        severity="result",
        effect=Effect(
            f"From this slip alone, the cost of the printed order in {worst.in_words}",
            cost(worst),
            cost(worst, stated),
            "dollars a year",
            2,
        ),
        printed=f"The table's costs imply a surcharge of {arithmetic.COST_RATE:g}, which is the "
        "value of I_e.",
        right=f"The paper states a surcharge of I_p = {stated:g}, and the table's cycles use it. "
        "The costs need the same rate.",
        evidence=f"Of the {len(surcharged)} printed costs that involve the surcharge, "
        f"{len(fitting)} come out to the last digit with {arithmetic.COST_RATE:g}. The rest are "
        f"in the three repeated rows, and in {arithmetic.STRAY.in_words}, whose cycle is wrong. "
        "Two percentages in the paper's text rest on these costs too.",
        inferred=True,
        formulas=(
            rf"I_s = I_k + \mark{{{arithmetic.COST_RATE:g}}}",
            rf"I_s = I_k + \mark{{{stated:g}}}",
        ),
    )


def _cost_at_threshold() -> Finding:
    row = _AT_THRESHOLD
    cycle = row.W / EXAMPLE.demand
    as_small = arithmetic.cost(row, cycle, EXAMPLE.surcharge_rate)
    right = row.model.evaluate(cycle=cycle).cost
    return Finding(
        id="tyagi-cost-at-threshold",
        title="One order that just earns free credit seems to be charged interest",
        severity="result",
        effect=Effect(
            f"From this slip alone, the cost of the printed order in {row.in_words}",
            as_small,
            right,
            "dollars a year",
            2,
        ),
        printed=f"The row orders exactly W, at a cost of {TABLE[row]['TRC']}.",
        right=f"Only an order below W pays the extra interest, so this one costs {right:.2f}.",
        evidence=f"Charged as a small order, with the surcharge of {arithmetic.COST_RATE:g} that "
        f"the table's costs use, it costs {arithmetic.table_row(row)['TRC']:.3f}. That is the "
        "printed cost, to the last digit.",
        conjecture=True,
        inferred=True,
        formulas=(r"F(W/D) \mark{{} + X(W/D)}", r"F(W/D)"),
    )


def _in_the_text() -> list[Finding]:
    return [
        Finding(
            id="tyagi-convexity",
            title="Two pieces of the cost are not always convex",
            severity="typo",
            printed="The two pieces of the cost beyond the credit period, F and F + X, are said "
            "to be always convex: their slopes only rise.",
            right="Each has the form a/T + bT + constant, which is convex unless the number a is "
            "negative. With a high selling price it is negative. The piece then rises throughout, "
            "so it has no valley to miss.",
            evidence=f"With s = {claims.DEAR.price:g} in the example, the slope of F falls by "
            f"{-claims.bend(claims.DEAR, 4):,.0f} between T = N and T = 2N.",
        ),
        Finding(
            id="tyagi-empty-branches",
            title="Five of the twelve cases in Theorem 2 can never arise",
            severity="typo",
            printed="Theorem 2 reads the signs of five slopes, and has a branch for each of "
            "twelve patterns of signs.",
            right="The slopes are tied to each other. For instance, the extra interest X never "
            "rises with the cycle, so F + X cannot be rising where F is falling. Only seven "
            "patterns can occur. The other five branches do no harm.",
            evidence="None of our randomly drawn shops comes under branches "
            f"{_listed(theorems.empty_branches())}.",
        ),
        Finding(
            id="tyagi-damaged-formulas",
            title="Several formulas are damaged",
            severity="typo",
            printed="The second derivative of F beyond N (the paper's equation 15) is half of "
            "what it should be. The slope of F + X at W/D (its equation 34) has no sign before "
            "the term 2A. And a cost that is already rising at M is said to have its valley "
            "after M. Some other places are not legible.",
            right="The derivative should not be halved, and the term is −2A. A cost that is "
            "already rising at M has its valley before M.",
            evidence="The paper has each of these right elsewhere: in its first derivative, in "
            "the line above equation (34), and in Theorem 1.",
            damaged=True,
        ),
        Finding(
            id="tyagi-small-slips",
            title="Three small slips in the text",
            severity="typo",
            printed="First, the formula for X between M and N is said to be positive for every "
            "cycle. Second, Theorem 4, which is chapter 2's rule, is drawn from Theorem 2 by "
            "setting W = 0. Third, to show that two pieces of the cost are convex, the text cites "
            "their first derivatives.",
            right="First, that formula can be negative past N, where the paper does not use it. "
            "Second, Theorem 2 supposes that W/D exceeds M, which rules out W = 0. Third, "
            "convexity depends on the second derivatives, which are printed just below.",
            evidence="Theorem 4 is true all the same, and Theorem 2 does give it as W and M "
            "shrink towards 0 with N fixed. Every order then gets the full credit, so M no longer "
            "matters.",
        ),
    ]


def _interest_base() -> Finding:
    cycles = [0.08, 0.12, 0.16]
    bills = EXAMPLE.evaluate(cycle=cycles).terms["small_order_interest"] * cycles
    return Finding(
        id="tyagi-interest-base",
        title="Below the threshold, a larger order can pay less interest than a smaller one",
        severity="assumption",
        printed="A unit sold between M and N bears interest until it is sold, and a unit sold "
        "later bears none before N. But once the order has sold out, the whole bill bears "
        "interest.",
        right="The bill is unpaid until N however fast the goods sell, so a supplier would more "
        "likely charge on all of it. That would cost the same a year, whatever the cycle.",
        evidence="In the example, orders of "
        f"{_listed(f'{EXAMPLE.demand * cycle:g}' for cycle in cycles)} units pay "
        f"{_listed(f'{bill:.2f}' for bill in bills)} dollars of extra interest an order.",
    )
