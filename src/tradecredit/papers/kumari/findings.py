"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from tradecredit.audit.finding import Finding
from tradecredit.papers.kumari import arithmetic, claims, comparisons, numbers, routes
from tradecredit.papers.kumari.comparisons import results, spread
from tradecredit.papers.kumari.example import EXAMPLE, UNIT_COSTS, with_habit

_BILL = r"\begin{aligned} f = {} & p_1 w_1 + p_2 w_2 \\ & + p_3 w_3 + \mark{%s} \end{aligned}"
_RATIO = r"\frac{\text{dearest } PV}{\text{cheapest } PV} = \mark{%.3f}"


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [*_in_table_2(), *_in_single_cells(), *_in_the_formulas(), *_assumptions()]


def _in_table_2() -> list[Finding]:
    second, first_case, walk = results("B(i)", "B(ii)"), results("B(i)"), routes.walk()
    worst = first_case.loc[first_case["printed_cost"].idxmin()]
    hidden = (1 - second["printed_cost"] / second["cost"]).max()
    matched, scores = routes.matches("B(i)").diagonal(), routes.scores()
    low, high = UNIT_COSTS[0], UNIT_COSTS[-1]
    return [
        Finding(
            id="kumari-free-goods",
            title="Table 2 leaves out the goods that are paid for early",
            severity="decision",
            inferred=True,
            formulas=(_BILL % "0", _BILL % "p_4 w_4"),
            printed=f"Table 2 gives the habit {worst['habit']}, which pays early most often, by "
            f"far the lowest cost: PV = {worst['printed_cost']:,.0f} at C = {low} in case (i).",
            right=f"Its present value is {worst['cost']:,.0f}. Every present value of Table 2 is "
            f"too low, by up to {hidden:.0%}, and every order quantity too high.",
            evidence=f"With the p_4 term set to zero, {matched.sum()} of the {len(matched)} "
            "present values of case (i) come back to five digits. The paper's formulas do have "
            "the term; only its table lacks it.",
            loss=f"The printed order quantities lose up to {second['printed_loss'].max():.2f} "
            "dollars a year.",
        ),
        Finding(
            id="kumari-habits",
            title="Table 2's missing term exaggerates the gaps between habits",
            severity="result",
            inferred=True,
            formulas=(
                _RATIO % (1 + spread("B(i)", "printed_cost")),
                _RATIO % (1 + spread("B(i)")),
            ),
            printed="The dearest habit of Table 2 costs up to "
            f"{spread('B(i)', 'printed_cost'):.0%} more than the cheapest in case (i), shown "
            f"above, and {spread('B(ii)', 'printed_cost'):.0%} more in case (ii).",
            right=f"With early payments counted, the gaps are {spread('B(i)'):.1%} and "
            f"{spread('B(ii)'):.1%}. The first comes mostly from the cash discount.",
            evidence="With every late bill paid when due, the habits of case (i) would still "
            f"differ by {comparisons.punctual_spread('B(i)'):.1%}.",
            loss=f"From {comparisons.misled_loss(low):,.0f} dollars a year at C = {low} to "
            f"{comparisons.misled_loss(high):,.0f} at C = {high}.",
            imagined=True,
        ),
        Finding(
            id="kumari-open-cells",
            title="Case (ii) seems to reuse the previous entry's cycle",
            severity="result",
            inferred=True,
            formulas=(
                r"\text{entry } n = PV_n(\mark{T_{n-1}})",
                r"\text{entry } n = PV_n(\mark{T_n})",
            ),
            printed="In case (ii) of Table 2, the present values lie up to "
            f"{(walk['printed'] - walk['own']).max():.0f} dollars above what the missing term "
            "accounts for.",
            right="Each belongs at its own best cycle, the one behind the order quantity that is "
            "printed beside it. No conclusion changes.",
            evidence=f"Of the {len(walk)} entries, the rule gives {walk['previous_matches'].sum()} "
            f"to five digits: the first, and {scores[0]} steps. Their own cycles give "
            f"{walk['own_matches'].sum()}. No other of {len(scores):,} routes through the table "
            f"gets more than {scores[1]} steps.",
        ),
    ]


def _in_single_cells() -> list[Finding]:
    checks = list(numbers.checks())
    (repeated,) = (check for check in checks if "kumari-repeated-cell" in check.findings)
    off = [check for check in checks if "kumari-last-digit" in check.findings]
    misses = [float(check.printed) - float(check.regenerated or 0) for check in off]
    above = sum(miss > 0 for miss in misses)
    return [
        Finding(
            id="kumari-repeated-cell",
            title="One present value of Table 1 seems to repeat another row's",
            severity="result",
            printed=f"Our copy of Table 1 has {float(repeated.printed):,.0f} for the habit "
            f"{repeated.item.removesuffix(', PV').replace(', C', ' at C')}.",
            right=f"The right value is {repeated.corrected:,.0f}.",
            evidence="The same digits stand three rows below, where they are right. One cell "
            "cannot establish a cause, and the repeat may have arisen when our copy was made.",
            conjecture=True,
            damaged=True,
        ),
        Finding(
            id="kumari-last-digit",
            title="Some order quantities are one off",
            severity="result",
            printed=f"In the two tables, {len(off)} orders are rounded to the wrong side. For "
            "Table 2 we compare with the order that the missing term leads to.",
            right="Each should be one unit more or less, which hardly changes its cost.",
            evidence=f"None is more than {max(map(abs, misses)):.2f} from the unrounded order. "
            f"The {above} that are too high fit rounding twice, first to one decimal place. The "
            f"{len(off) - above} that are too low fit dropping the decimals. No one rule gives "
            "them all.",
        ),
    ]


def _in_the_formulas() -> list[Finding]:
    slow = claims.SLOW_PAYER
    return [
        Finding(
            id="kumari-infinite-penalty",
            title="Not every distribution of the delay will do",
            severity="typo",
            printed="The paper remarks that any distribution on the positive numbers could "
            "describe the delay. It gives the worth of a late bill with no condition.",
            right="That worth is finite only if long delays become rare faster than the penalty "
            "grows: θ > r_p − r. The paper's examples meet this condition, so no result changes.",
            evidence=f"With α = {slow.delay_shape:g} and θ = {slow.delay_rate:g} the expected "
            "penalty is infinite, yet the formula gives a late bill a negative worth: its factor "
            f"for the penalty is {arithmetic.late_factor(slow):.1f}.".replace("-", "−"),
        ),
        Finding(
            id="kumari-second-derivative",
            title="The second derivative is positive, not negative",
            severity="typo",
            formulas=(r"PV''(T) \mathrel{\mark{<}} 0", r"PV''(T) \mathrel{\mark{>}} 0"),
            printed="In our copy, section 3.2 says that the present value curves downwards.",
            right="It curves upwards for every T, as a minimum needs. Otherwise the cycle with "
            "zero slope would be the worst one.",
            evidence="At the example's optimum the second derivative is "
            f"{claims.curvature():+,.0f}. The paper goes on to treat that cycle as a minimum.",
            damaged=True,
        ),
        Finding(
            id="kumari-damaged-formulas",
            title="Several formulas are damaged",
            severity="typo",
            printed="Four faults spoil six of our copy's formulas for the worth of the bills: a "
            "minus sign for a product, r_1 for r, and two extra divisors. One sentence also has "
            "p_2 for the chance p_4 of paying early.",
            right="Each has its right form elsewhere in the paper, in the present value that "
            "follows it or in the lines that lead up to it.",
            evidence="No number in the tables shows any of them. Our copy has other stray "
            "subscripts, such as r_0 for r_p, so these faults may not be the paper's.",
            damaged=True,
        ),
    ]


def _assumptions() -> list[Finding]:
    best = EXAMPLE.solve()
    fresh, kept = claims.simulated().std(ddof=1), claims.simulated(redraw=False).std(ddof=1)
    habit = (EXAMPLE.p_on_delivery - 0.01, EXAMPLE.p_at_due + 0.01, EXAMPLE.p_late)
    point = with_habit(EXAMPLE, *habit).solve().annual_cost - best.annual_cost
    smaller = EXAMPLE.evaluate(cycle=0.9 * best.cycle).annual_cost - best.annual_cost
    return [
        Finding(
            id="kumari-spread",
            title="Only the mean of an uncertain cost is reported",
            severity="assumption",
            printed="The paper's buyer minimises the expected present value.",
            right="That is a sound aim, but a buyer who is short of cash cares about risk too.",
            evidence=f"In simulation the example's present value has a standard deviation of "
            f"about {round(fresh, -2):,.0f} dollars if each bill is a fresh draw, and about "
            f"{round(kept, -3):,.0f} if one draw settles them all.",
        ),
        Finding(
            id="kumari-fixed-chances",
            title="The chance of paying promptly does not depend on the size of the bill",
            severity="assumption",
            printed="In the paper a lack of cash makes the payment time random, but the chances "
            "are the same for every order quantity.",
            right="A smaller bill should be easier to pay on delivery. Even a weak link of that "
            "kind would move the best order more than the habit itself does.",
            evidence=f"In the example, one percentage point of p_1 is worth {point:.2f} dollars "
            f"a year, while ordering a tenth less costs {smaller:.2f}.",
        ),
    ]
