"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from tradecredit.audit.report import Finding
from tradecredit.papers.kumari import arithmetic, claims, comparisons, numbers
from tradecredit.papers.kumari.comparisons import results, spread
from tradecredit.papers.kumari.example import EXAMPLE, UNIT_COSTS, with_habit


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [*_in_the_tables(), *_in_the_formulas(), *_assumptions()]


def _in_the_tables() -> list[Finding]:
    checks = list(numbers.checks())
    second, first_case = results("B(i)", "B(ii)"), results("B(i)")
    worst = first_case.loc[first_case["printed_cost"].idxmin()]
    hidden = (1 - second["printed_cost"] / second["cost"]).max()
    matched = [check.verdict == "explained" for check in checks if check.item.endswith("PV (i)")]
    (repeated,) = (check for check in checks if "kumari-repeated-cell" in check.findings)
    gaps = [
        float(check.printed) - float(check.regenerated or 0)
        for check in checks
        if check.verdict == "unexplained"
    ]
    share = (second["printed_cost"] / second["regenerated_cost"] - 1).abs().max()
    off = [check for check in checks if "kumari-last-digit" in check.findings]
    misses = [float(check.printed) - float(check.regenerated or 0) for check in off]
    above = sum(miss > 0 for miss in misses)
    discount, lateness = comparisons.premiums()
    low, high = UNIT_COSTS[0], UNIT_COSTS[-1]
    return [
        Finding(
            id="kumari-free-goods",
            title="Table 2 leaves out the goods that are paid for early",
            severity="decision",
            printed=f"Table 2 gives the habit {worst['habit']}, which pays early most often, by "
            f"far the lowest cost: PV = {worst['printed_cost']:,.0f} at C = {low} in case (i).",
            right=f"Its present value is {worst['cost']:,.0f}. Every present value of Table 2 is "
            f"too low, by up to {hidden:.0%}, and every order quantity too high.",
            evidence=f"With the p_4 term of k set to zero, {sum(matched)} of the {len(matched)} "
            f"present values of case (i) come back, and those of case (ii) to within about "
            f"{share:.2%}. The paper's formulas for k do have the term.",
            loss=f"The printed order quantities lose up to {second['printed_loss'].max():.2f} a "
            "year. The paper does not recommend any of the table's habits, but a reader who takes "
            "up the one that looks cheapest in case (i), and not the one that is, loses "
            f"{comparisons.misled_loss(low):,.0f} a year at C = {low} and "
            f"{comparisons.misled_loss(high):,.0f} at C = {high}.",
        ),
        Finding(
            id="kumari-habits",
            title="The habit matters through the cash discount, and hardly through lateness",
            severity="result",
            printed="Table 2 is said to show significant differences in cost between habits, "
            "particularly where payment is late.",
            right=f"The habits of Table 2 differ by {spread('B(i)'):.1%} in case (i) and "
            f"{spread('B(ii)'):.1%} in case (ii), not by the printed "
            f"{spread('B(i)', 'printed_cost'):.0%} and {spread('B(ii)', 'printed_cost'):.0%}. "
            "The first is still significant, but it comes from the cash discount.",
            evidence="With every late bill paid when due, the habits of case (i) would still "
            f"differ by {comparisons.punctual_spread('B(i)'):.1%}. In Table 1, missing the "
            f"discount adds {discount:.1%} to the cost, and always paying late a further "
            f"{lateness:.1%}.",
        ),
        Finding(
            id="kumari-repeated-cell",
            title="One present value of Table 1 repeats another row's",
            severity="result",
            printed=f"Table 1 has {float(repeated.printed):,.0f} at "
            f"{repeated.item.removesuffix(', PV')}.",
            right=f"It is {repeated.corrected:,.0f}.",
            evidence="The printed value is that of the habit (0, 0, 1), three rows below. The "
            "repeat may have arisen when our copy was made.",
            conjecture=True,
        ),
        Finding(
            id="kumari-open-cells",
            title="Some present values of case (ii) are not fully explained",
            severity="result",
            printed=f"In case (ii) of Table 2, {len(gaps)} present values differ both from the "
            "right ones and, slightly, from the paper's arithmetic.",
            right="Like the rest of Table 2, they lack the p_4 term. That accounts for all but a "
            "small remainder.",
            evidence=f"They lie {min(gaps):.0f} to {max(gaps):.0f} above what the paper's "
            "arithmetic gives without the term. No slip in the payment terms of k can produce "
            "all the remainders, nor does rounding k, T or exp(−rT) early.",
        ),
        Finding(
            id="kumari-last-digit",
            title="Some order quantities are one off",
            severity="result",
            printed=f"In the two tables, {len(off)} order quantities are not what the paper's "
            "arithmetic rounds to.",
            right="That arithmetic rounds to one unit more or less. In Table 2 this comes on top "
            "of the missing term.",
            evidence=f"None is more than {max(map(abs, misses)):.2f} from the unrounded value. "
            f"The {above} above it are what rounding twice gives, first to one decimal place. The "
            f"{len(off) - above} below it are what dropping the decimals gives. No one rule gives "
            "them all.",
        ),
    ]


def _in_the_formulas() -> list[Finding]:
    slow = claims.SLOW_PAYER
    return [
        Finding(
            id="kumari-second-derivative",
            title="The second derivative is positive, not negative",
            severity="typo",
            printed="Section 3.2 says that the second derivative of PV is below zero.",
            right="It is above zero for every T, as a minimum needs. A negative one would make "
            "T* the worst cycle.",
            evidence=f"At the example's optimum it is {claims.curvature():+.3g}. The paper goes "
            "on to treat T* as a minimum, and the sign may have been misread in our copy.",
        ),
        Finding(
            id="kumari-infinite-penalty",
            title="Not every distribution of the delay will do",
            severity="typo",
            printed="Any distribution on the positive numbers may be used, and the gamma formula "
            "carries no condition.",
            right="The moment generating function must be finite at r_p − r. For the gamma "
            "distribution that means θ > r_p − r, which the paper's examples satisfy.",
            evidence=f"With α = {slow.delay_shape:g} and θ = {slow.delay_rate:g} the expected "
            f"penalty is infinite, yet the formula multiplies a late bill by "
            f"{arithmetic.late_factor(slow):.1f}.".replace("-", "−"),
        ),
        Finding(
            id="kumari-damaged-formulas",
            title="Several formulas are damaged, perhaps only in our copy",
            severity="typo",
            printed="Our copy has five faults in the formulas of sections 3.1, 3.3 and 3.4: a "
            "minus sign for a product, two kinds of wrong subscript, and two extra divisors.",
            right="Each has its right form elsewhere in the paper, in the formula for PV that "
            "follows it or in the lines that lead up to it.",
            evidence="No number in the tables shows any of them. Our copy has other stray "
            "subscripts, such as r_0 for r_p, so these faults may not be the paper's.",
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
            printed="The buyer minimises the expected present value.",
            right="That is a sound aim, but a buyer who is short of cash cares about risk too.",
            evidence=f"In simulation the example's present value has a standard deviation of "
            f"about {round(fresh, -2):,.0f} if each bill is a fresh draw, and about "
            f"{round(kept, -3):,.0f} if one draw settles them all.",
        ),
        Finding(
            id="kumari-fixed-chances",
            title="The chance of paying promptly does not depend on the size of the bill",
            severity="assumption",
            printed="A lack of cash makes the payment time random, with probabilities that are "
            "the same for every order quantity.",
            right="A smaller bill should be easier to pay on delivery. Even a weak link of that "
            "kind would move the best order more than the habit itself does.",
            evidence=f"In the example, one percentage point of p_1 is worth {point:.2f} a year, "
            f"while ordering a tenth less costs {smaller:.2f}.",
        ),
    ]
