"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from collections.abc import Iterable

from tradecredit.audit.checks import digits_off
from tradecredit.audit.report import Finding
from tradecredit.papers.tyagi import arithmetic, claims, insights, numbers, rules, theorems
from tradecredit.papers.tyagi.example import EXAMPLE, PRINTED, TABLE, Row, loss, optimum

_EDGE = Row(0.04, 100, 15)
"""The row that orders exactly the threshold."""


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [*_in_the_theorems(), *_in_the_cycles(), _insights(), *_in_the_costs(), *_in_the_text()]


def _listed(items: Iterable[object]) -> str:
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def _lines(*lines: str) -> str:
    """Stack lines of TeX, flush left."""
    return r"\begin{aligned} &" + r" \\ &".join(lines) + r" \end{aligned}"


def _lost(changes: dict[str, float]) -> float:
    return rules.advise(EXAMPLE.replace(**changes)).loss


def _worst(rows: Iterable[Row]) -> str:
    row = max(rows, key=loss)
    return f"Up to {loss(row):.2f} dollars a year, in row {row}"


def _in_the_theorems() -> list[Finding]:
    shown = theorems.COUNTEREXAMPLES
    jumps = {branch: changes for branch, changes in shown.items() if branch != "1(A)"}
    losses = list(map(_lost, jumps.values()))
    row = Row(0.06, 50, 15)
    late, early = r"\text{net interest if } T > N{:}", r"P(T) \text{ if } T < M{:}"
    return [
        Finding(
            id="tyagi-threshold",
            title="The theorems often overlook ordering exactly the threshold",
            severity="decision",
            printed="Branch 3(C) takes a small order's valley, and does not compare it with an "
            f"order of W. Nor do {len(jumps) - 1} other branches that take a small order.",
            right="The cost drops at T = W/D, so that cycle is a candidate whenever the best "
            "order under full credit is below W.",
            evidence=theorems.counterexample(shown["3(C)"]) + " No row of Table 1 is affected.",
            loss=f"Between {min(losses):.2f} and {max(losses):.2f} dollars a year.",
            imagined=True,
            formulas=(r"T = T_6", r"T = T_6 \ \mark{\text{or } W/D \text{, if cheaper}}"),
        ),
        Finding(
            id="tyagi-beyond-credit",
            title="Theorem 1 has no regime beyond the credit period",
            severity="decision",
            printed="When W/D ≤ M, the paper's cost (its equation 1a) keeps the formula for a "
            "cycle that ends before N, however long the cycle is.",
            right="Past N the unsold stock is financed at I_k, as the paper itself has it for a "
            "higher threshold (its equation 11a).",
            evidence=f"Row {row} prints T = {TABLE[row]['T']} for {optimum(row)['T']:.6f}, which "
            f"loses only {loss(row):.4f} dollars a year. {theorems.counterexample(shown['1(A)'])}",
            loss=f"{_lost(shown['1(A)']):.2f} dollars a year.",
            imagined=True,
            formulas=(
                _lines(late, r"\mark{-sI_eD\left(N - \frac{T}{2}\right)}"),
                _lines(late, r"\mark{\frac{cI_kD(T - N)^2 - sI_eDN^2}{2T}}"),
            ),
        ),
        Finding(
            id="tyagi-free-period",
            title="Theorem 3 has no regime within the free period",
            severity="decision",
            printed="When W/D > N, the paper's cost (its equation 18c) has one piece for every T "
            "up to N. We read it as TRC_5, whose slope Theorem 3 tests.",
            right="Below M the piece is TRC_3, as the paper itself has it for a lower threshold "
            "(its equation 11d). It can have a valley of its own.",
            evidence=theorems.counterexample(theorems.SHORT_CYCLE)
            + " No row of Table 1 is affected.",
            loss=f"{_lost(theorems.SHORT_CYCLE):.2f} dollars a year.",
            imagined=True,
            formulas=(
                _lines(early, r"KD\left(N + \mark{\frac{(T - M)^2}{2T} - T}\right)"),
                _lines(early, r"KD\left(N - \mark{M}\right)"),
            ),
        ),
    ]


def _judgment(signs: str, other: str, branch: str) -> str:
    """Set a row's signs and the cycle that they lead to, marking where `other` differs."""
    marked = (a if a == b else rf"\mark{{{a}}}" for a, b in zip(signs, other, strict=True))
    cycle = rules.BRANCHES[branch][1].replace("T", "T_")
    return _lines(
        r"\text{signs of } \Delta_1 \text{ to } \Delta_5{:}",
        r"\;".join(f"{{{sign}}}" for sign in marked),
        rf"\text{{so }} T = \mark{{{cycle}}}",
    )


def _in_the_cycles() -> list[Finding]:
    misjudged = [r for r in TABLE if numbers.misjudged(r) and r not in arithmetic.REPEATS]
    mended = sum(not rules.advise(row.model).misses for row in misjudged)
    stray, printed = arithmetic.STRAY, TABLE[_EDGE]
    theirs, (signs, branch) = arithmetic.table_row(stray), numbers.judged(_EDGE)
    return [
        Finding(
            id="tyagi-misjudged-signs",
            title="Some rows of Table 1 have wrong signs, and so the wrong branch",
            severity="decision",
            printed=f"In row {_EDGE} and {len(misjudged) - 1} others, the signs are not those "
            "that the paper's own formulas give.",
            right="With the right signs, the theorems give the optimum in "
            f"{'all' if mended == len(misjudged) else f'{mended} of the'} {len(misjudged)} rows.",
            evidence="In each, the branch follows from the printed signs and the cycle from that "
            "branch, so the signs are not a misreading by the scan.",
            loss=f"{_worst(misjudged)}.",
            formulas=(
                _judgment(printed["signs"], signs, printed["branch"]),
                _judgment(signs, printed["signs"], branch),
            ),
        ),
        Finding(
            id="tyagi-stray-row",
            title="One row seems to use cycles meant for other prices",
            severity="decision",
            printed=f"Row {stray} of Table 1 has T = {TABLE[stray]['T']} and TRC = "
            f"{TABLE[stray]['TRC']}. The paper's text quotes this order and this cost, so our "
            "copy is not at fault.",
            right="The row rightly names branch 3(C). But that branch takes T_6, which gives T = "
            f"{optimum(stray)['T']:.6f} and TRC = {optimum(stray)['TRC']:.3f}.",
            evidence="For the cycle, put s = 60 in place of 30 in T_6: that gives "
            f"{theirs['T']:.6f}. For the cost, take a second cycle, T_1 with s = 15. At that cycle "
            f"this shop pays {theirs['TRC']:.3f}, if I_p = {arithmetic.COST_RATE:g} as in the "
            "table's other costs.",
            loss=f"{loss(stray):.2f} dollars a year.",
            conjecture=True,
        ),
        Finding(
            id="tyagi-repeated-rows",
            title="Three rows of Table 1 repeat other rows",
            severity="result",
            printed=f"In our copy, rows {_listed(arithmetic.REPEATS)} have the results of rows "
            f"{_listed(arithmetic.REPEATS.values())}.",
            right="Each differs from its twin in a parameter that its cost depends on, so the "
            "results should differ too.",
            evidence="The signs, the branch, T, Q and TRC are all the twin's. The text quotes "
            "none of the three, so we cannot tell whether the paper or our copy repeated them.",
            loss=f"{_worst(arithmetic.REPEATS)}, if the paper prints what our copy has.",
            conjecture=True,
            damaged=True,
        ),
    ]


def _examples(first: object, second: object) -> str:
    """Set the orders that the first two insights compare, given the two that are in doubt."""
    by_period, by_threshold, _ = PRINTED["insights"]
    before, after = Row(*by_threshold["before"]), Row(*by_period["after"])
    return _lines(
        rf"M{{:}}\ {by_period['before'][0]} \to {after.M}",
        rf"\quad Q{{:}}\ \mark{{{first}}} \to {TABLE[after]['Q']}",
        rf"W{{:}}\ {before.W} \to {by_threshold['after'][1]}",
        rf"\quad Q{{:}}\ {TABLE[before]['Q']} \to \mark{{{second}}}",
    )


def _insights() -> Finding:
    first, second, _ = PRINTED["insights"]
    rows = Row(*first["before"]), Row(*second["after"])
    by_period, by_threshold = insights.moves("free_period", "Q"), insights.moves("threshold", "Q")
    return Finding(
        id="tyagi-insights",
        title="Two of the three insights about order size do not hold",
        severity="result",
        printed=f"A longer free period raises a small order (by {first['Q'][1]}% in the paper's "
        f"example), and a higher threshold lowers the order (by {second['Q'][1]}%).",
        right=f"In those examples the order changes by {numbers.percent(first, 'Q'):.2f}% and "
        f"{numbers.percent(second, 'Q'):+.2f}%. Either parameter can move it either way.",
        evidence="Between neighbouring rows of the corrected table, a longer M lowers a small "
        f"order in {by_period['fall']} cases and raises it in {by_period['rise']}. A higher W "
        f"raises the order in {by_threshold['rise']} cases and lowers it in "
        f"{by_threshold['fall'] or 'none'}.",
        formulas=(
            _examples(*(TABLE[row]["Q"] for row in rows)),
            _examples(*(f"{optimum(row)['Q']:.3f}" for row in rows)),
        ),
    )


def _in_the_costs() -> list[Finding]:
    surcharged = [row for row in TABLE if arithmetic.piece(row) > 4]
    fitting = [
        row
        for row in surcharged
        if not digits_off(TABLE[row]["TRC"], arithmetic.cost(row, float(TABLE[row]["T"])))
    ]
    return [
        Finding(
            id="tyagi-cost-rate",
            title="The table's costs use a different surcharge from its cycles",
            severity="result",
            printed=f"The surcharge is I_p = {EXAMPLE.surcharge_rate:g}, and Table 1's cycles use "
            f"it. Its costs imply {arithmetic.COST_RATE:g}, which is the value of I_e.",
            right="The costs need the same rate as the cycles.",
            evidence=f"Of the {len(surcharged)} costs that involve I_p, {len(fitting)} come back "
            f"to the last digit with {arithmetic.COST_RATE:g}. The rest are in the three repeated "
            f"rows and in row {arithmetic.STRAY}.",
            inferred=True,
            formulas=(
                rf"K = c(I_k + \mark{{{arithmetic.COST_RATE:g}}})",
                rf"K = c(I_k + \mark{{{EXAMPLE.surcharge_rate:g}}})",
            ),
        ),
        Finding(
            id="tyagi-cost-at-threshold",
            title="One order of exactly W seems to be charged as a small order",
            severity="result",
            printed=f"Row {_EDGE} of Table 1 has Q = W and TRC = {TABLE[_EDGE]['TRC']}.",
            right="Only an order below W pays the extra interest, so this one costs "
            f"{_EDGE.model.evaluate(cycle=_EDGE.W / EXAMPLE.demand).cost:.3f}.",
            evidence=f"Charged as a small order, with I_p = {arithmetic.COST_RATE:g} as in the "
            f"table's other costs, it costs {arithmetic.table_row(_EDGE)['TRC']:.3f}.",
            conjecture=True,
            inferred=True,
            formulas=(r"F(W/D) \mark{{} + P(W/D)}", r"F(W/D)"),
        ),
    ]


def _in_the_text() -> list[Finding]:
    cycles = [0.08, 0.12, 0.16]
    bills = EXAMPLE.evaluate(cycle=cycles).terms["small_order_interest"] * cycles
    return [
        Finding(
            id="tyagi-convexity",
            title="Two pieces of the cost are not always convex",
            severity="typo",
            printed="The paper says that the two pieces beyond the credit period, TRC_4 and "
            "TRC_6, are convex for every T > 0: that their slopes only rise.",
            right="Each is convex only if its term in 1/T is positive. If not, the piece rises "
            "throughout and has no valley to miss, so no result changes.",
            evidence=f"With s = {claims.DEAR.price:g} in the example, the slope of TRC_4 falls by "
            f"{-claims.bend(claims.DEAR, 4):,.0f} from N to 2N.",
        ),
        Finding(
            id="tyagi-empty-branches",
            title="Five branches of Theorem 2 can never apply",
            severity="typo",
            printed="Theorem 2 lists twelve patterns for the signs of Δ1 to Δ5.",
            right="Under its conditions Δ1 and Δ4 both lie between Δ5 and Δ2, and Δ3 is the "
            "largest. That leaves seven patterns. The other five do no harm, and get no verdict.",
            evidence=f"No sampled shop falls under {_listed(theorems.empty_branches())}.",
        ),
        Finding(
            id="tyagi-damaged-formulas",
            title="Several formulas are damaged",
            severity="typo",
            printed="In our copy the second derivative of TRC_4, the paper's equation (15), is "
            "halved. Δ7, its equation (34), has no sign before 2A. And Δ1 > 0 is said to mean "
            "T_2 > M. Other places are not legible.",
            right="The derivative should not be halved, Δ7 starts with −2A, and Δ1 > 0 means "
            "T_2 < M.",
            evidence="The paper's own first derivative, its condition on T_6, and its Theorem "
            "1(B) have these right. No result depends on them.",
            damaged=True,
        ),
        Finding(
            id="tyagi-small-slips",
            title="Small slips in the text",
            severity="typo",
            printed="The paper says that TRC_5 exceeds TRC_1 for every T > 0. It also draws "
            "Theorem 4, on Goyal's model, from Theorem 2 by setting W = 0. And for the convexity "
            "of TRC_4 and TRC_5 it cites their first derivatives.",
            right="The inequality can fail past N, where the paper does not use it. W = 0 lies "
            "just outside Theorem 2, which supposes M < W/D. And the second derivatives, printed "
            "beside the first, seem to be meant.",
            evidence="No result depends on these. Theorem 4 is true, and Theorem 2 does give it "
            "as W and M shrink towards 0 together.",
        ),
        Finding(
            id="tyagi-interest-base",
            title="A larger small order can pay less interest",
            severity="assumption",
            printed="In the paper, a unit sold between M and N bears interest until it is sold, "
            "and a unit sold later bears none before N. But once the order has sold out, the "
            "whole bill bears interest.",
            right="The bill is unpaid until N however fast the goods sell, so a supplier would "
            "more likely charge on all of it. That would cost the same a year, whatever the cycle.",
            evidence="In the example, orders of "
            f"{_listed(f'{EXAMPLE.demand * cycle:g}' for cycle in cycles)} units pay "
            f"{_listed(f'{bill:.2f}' for bill in bills)} dollars an order.",
        ),
    ]
