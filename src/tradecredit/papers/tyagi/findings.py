"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from collections.abc import Iterable

from tradecredit.audit.checks import digits_off
from tradecredit.audit.report import Finding
from tradecredit.papers.tyagi import arithmetic, claims, insights, numbers, rules, theorems
from tradecredit.papers.tyagi.example import EXAMPLE, PRINTED, TABLE, Row, loss, optimum


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [*_in_the_theorems(), *_in_the_table(), *_in_the_text()]


def _listed(items: Iterable[object]) -> str:
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def _lost(changes: dict[str, float]) -> float:
    return rules.advise(EXAMPLE.replace(**changes)).loss


def _worst(rows: Iterable[Row]) -> str:
    row = max(rows, key=loss)
    return f"Up to {loss(row):.2f} dollars a year, in row {row}."


def _in_the_theorems() -> list[Finding]:
    shown = theorems.COUNTEREXAMPLES
    jumps = {branch: changes for branch, changes in shown.items() if branch != "1(A)"}
    losses = list(map(_lost, jumps.values()))
    naming = [branch for branch, (_, *cycles) in rules.BRANCHES.items() if "W/D" in cycles]
    row = Row(0.06, 50, 15)
    return [
        Finding(
            id="tyagi-threshold",
            title="The theorems often overlook ordering exactly the threshold",
            severity="decision",
            printed=f"Branches {_listed(jumps)} choose a small order without comparing it "
            "with an order of W.",
            right="The cost drops at T = W/D, so that cycle is a candidate whenever the best "
            "order under full credit is below W.",
            evidence=theorems.counterexample(shown["3(C)"])
            + f" Only {_listed(naming)} name W/D, which is legible in our copy.",
            loss=f"From {min(losses):.2f} to {max(losses):.2f} dollars a year in our "
            "counterexamples, and nothing in Table 1.",
        ),
        Finding(
            id="tyagi-beyond-credit",
            title="Theorem 1 has no regime beyond the credit period",
            severity="decision",
            printed="Equation (1a) and Theorem 1(A) use TRC_1 for every T above M.",
            right="Past N the stock must be financed and the cost is TRC_4, as in (11a).",
            evidence=f"Row {row} prints T = {TABLE[row]['T']}, which exceeds N; the optimum is "
            f"{optimum(row)['T']:.6f}. {theorems.counterexample(shown['1(A)'])}",
            loss=f"{_lost(shown['1(A)']):.2f} dollars a year in our counterexample, but only "
            f"{loss(row):.4f} in Table 1.",
        ),
        Finding(
            id="tyagi-free-period",
            title="Theorem 3 has no regime within the free period",
            severity="decision",
            printed="Equation (18c) and Theorem 3 use one piece for every T up to N. Its "
            "subscript is lost in our copy, but Δ9 is that of TRC_5.",
            right="Below M the cost is TRC_3, as in (11d), and it can have a valley of its own.",
            evidence=f"{theorems.counterexample(theorems.SHORT_CYCLE)} If the branch names T_3 "
            f"and not T_5, it misses instead with {theorems.described(theorems.MIDDLE_CYCLE)}.",
            loss=f"{_lost(theorems.SHORT_CYCLE):.2f} dollars a year in our first counterexample, "
            "and nothing in Table 1.",
        ),
    ]


def _in_the_table() -> list[Finding]:
    misjudged = [row for row in TABLE if numbers.misjudged(row)]
    stray, edge = arithmetic.STRAY, Row(0.04, 100, 15)
    theirs = arithmetic.table_row(stray)
    surcharged = [row for row in TABLE if arithmetic.piece(row) > 4]
    fitting = [
        row
        for row in surcharged
        if not digits_off(TABLE[row]["TRC"], arithmetic.cost(row, float(TABLE[row]["T"])))
    ]
    first, second, _ = PRINTED["insights"]
    by_period, by_threshold = insights.moves("free_period", "Q"), insights.moves("threshold", "Q")
    return [
        Finding(
            id="tyagi-misjudged-signs",
            title="Some rows of Table 1 have wrong signs, and so the wrong branch",
            severity="decision",
            printed=f"In {len(misjudged)} rows the signs are not those of the paper's own Δs.",
            right="With the right signs, the theorems give the optimum in "
            f"{sum(not rules.advise(row.model).misses for row in misjudged)} of the "
            f"{len(misjudged)}.",
            evidence="In each of them the branch follows from the printed signs, and the cycle "
            "from that branch unless it repeats another row.",
            loss=_worst(row for row in misjudged if row not in arithmetic.REPEATS)
            + " That leaves aside the rows that also repeat another.",
        ),
        Finding(
            id="tyagi-repeated-rows",
            title="Three rows of Table 1 repeat other rows",
            severity="decision",
            printed=f"Rows {_listed(arithmetic.REPEATS)} print the results of rows "
            f"{_listed(arithmetic.REPEATS.values())}.",
            right="Each differs from its twin in a parameter that its cost function depends on.",
            evidence="T, Q and TRC agree with the twin's to the last digit.",
            loss=_worst(arithmetic.REPEATS),
        ),
        Finding(
            id="tyagi-stray-row",
            title="One row seems to mix the cycles of two others",
            severity="decision",
            printed=f"Row {stray} has T = {TABLE[stray]['T']} and TRC = {TABLE[stray]['TRC']}.",
            right=f"Its branch, 3(C), is right and gives T = {optimum(stray)['T']:.6f} and TRC = "
            f"{optimum(stray)['TRC']:.3f}.",
            evidence=f"T_6 for s = 60 is {theirs['T']:.6f}. TRC_6 at the T_1 of s = 15, with "
            f"I_p = {arithmetic.COST_RATE:g} as in the other costs, is {theirs['TRC']:.3f}.",
            loss=f"{loss(stray):.2f} dollars a year.",
            conjecture=True,
        ),
        Finding(
            id="tyagi-insights",
            title="Two of the three insights about order size do not hold",
            severity="result",
            printed=f"A longer free period raises a small order (by {first['Q'][1]}% in the "
            f"paper's example), and a higher threshold lowers the order (by {second['Q'][1]}%). "
            "So a supplier should lengthen M to win larger orders.",
            right=f"In those examples the order changes by {numbers.percent(first, 'Q'):.2f}% and "
            f"{numbers.percent(second, 'Q'):+.2f}%. Either parameter can move it either way. The "
            "directions for the cost hold, and so does the insight on the selling price.",
            evidence=f"In the corrected table a longer M lowers Q in {by_period['fall']} steps "
            f"and raises it in {by_period['rise']}, all of them between small orders. "
            f"A higher W raises Q in {by_threshold['rise']} "
            f"steps and lowers it in {by_threshold['fall']}.",
        ),
        Finding(
            id="tyagi-cost-rate",
            title="The table's costs use a different surcharge from its cycles",
            severity="result",
            printed=f"I_p = {EXAMPLE.surcharge_rate:g}, and the cycles T_5 and T_6 agree with it.",
            right=f"The costs need the same rate. They have {arithmetic.COST_RATE:g}, which is "
            "the value of I_e.",
            evidence=f"Of the {len(surcharged)} costs that involve I_p, {len(fitting)} come back "
            "to the last digit with that rate. The rest are the repeated and mixed rows.",
        ),
        Finding(
            id="tyagi-cost-at-threshold",
            title="One order of exactly W seems to be charged as a small order",
            severity="result",
            printed=f"Row {edge} has Q = W and TRC = {TABLE[edge]['TRC']}.",
            right="Only an order below W pays the extra interest, so this one costs "
            f"{edge.model.evaluate(cycle=edge.W / EXAMPLE.demand).cost:.3f}.",
            evidence=f"TRC_5 at W/D, with I_p = {arithmetic.COST_RATE:g} as in the other costs, "
            f"is {arithmetic.table_row(edge)['TRC']:.3f}.",
            conjecture=True,
        ),
    ]


def _in_the_text() -> list[Finding]:
    cycles = [0.08, 0.12, 0.16]
    bills = EXAMPLE.evaluate(cycle=cycles).terms["small_order_interest"] * cycles
    first = PRINTED["insights"][0]
    return [
        Finding(
            id="tyagi-convexity",
            title="Two pieces of the cost are not always convex",
            severity="typo",
            printed="For every T > 0, TRC_4 and TRC_6 are convex, and TRC_5 of (13) exceeds TRC_1 "
            "of (2).",
            right="Each of the two is convex only if the numerator of (15) or (21) is positive; "
            "if not, it rises throughout. TRC_5 exceeds TRC_1 up to N, which is all that is used.",
            evidence=f"With s = {claims.DEAR.price:g} in the example, the slope of TRC_4 falls by "
            f"{-claims.bend(claims.DEAR, 4):,.0f} from N to 2N.",
        ),
        Finding(
            id="tyagi-empty-branches",
            title="Five branches of Theorem 2 can never apply",
            severity="typo",
            printed="Theorem 2 lists twelve patterns of signs.",
            right="Under its conditions Δ1 and Δ4 both lie between Δ5 and Δ2, and Δ3 is the "
            "largest. That leaves seven.",
            evidence=f"No sampled firm falls under {_listed(theorems.empty_branches())}.",
        ),
        Finding(
            id="tyagi-damaged-formulas",
            title="Several formulas are damaged, perhaps only in our copy",
            severity="typo",
            printed="Equation (15) has a 2 in its denominator, (34) has no sign before 2A, and "
            "section 3.1 has T_2 > M just when Δ1 > 0. Other places are not legible.",
            right="Equation (15) has no such 2, (34) starts with −2A, and Δ1 > 0 means T_2 < M.",
            evidence="The paper's own (14), the condition above (34), and Theorem 1(B) have "
            "these right. No result depends on them.",
        ),
        Finding(
            id="tyagi-small-slips",
            title="Small slips in the text",
            severity="typo",
            printed="(a) Theorem 4 is drawn from Theorem 2, with W = 0 and M = N. (b) Convexity is "
            "drawn from equations (14) and (16). (c) Percentages are cut off and not rounded, as "
            f"in {first['TRC'][1]}%. (d) Assumptions 6 and 7 tell a large order from a small one "
            "by comparing T with N.",
            right="(a) Theorem 4 is true, but W = 0 lies outside Theorem 2. (b) Those are the "
            "slopes; (15) and (17) are meant. (c) The paper's own figures give "
            f"{-numbers.percent(first, 'TRC', arithmetic.table_row):.3f}%. "
            "(d) Equations (1), (11) and (18) compare it with W/D, and so do we.",
            evidence="Theorem 2 supposes M < W/D. Its branches (K) and (L) do give Theorem 4, with "
            "N for M, if W and M shrink towards 0 together.",
        ),
        Finding(
            id="tyagi-interest-base",
            title="A larger small order can pay less interest",
            severity="assumption",
            printed="From M to N a small order pays interest on the goods that it has yet to "
            "sell before N, and on the whole bill once it has sold out.",
            right="The bill is unpaid until N however fast the goods sell, so a supplier would "
            "more likely charge on all of it. That would cost the same a year, whatever the cycle.",
            evidence="In the example, orders of "
            f"{_listed(f'{EXAMPLE.demand * cycle:g}' for cycle in cycles)} units pay "
            f"{_listed(f'{bill:.2f}' for bill in bills)} dollars an order.",
        ),
    ]
