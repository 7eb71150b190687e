"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from tradecredit.audit.checks import Check
from tradecredit.audit.effect import Effect
from tradecredit.audit.finding import Finding
from tradecredit.papers.kumari import arithmetic, claims, comparisons, numbers, routes
from tradecredit.papers.kumari.comparisons import results, spread
from tradecredit.papers.kumari.example import EXAMPLE, UNIT_COSTS, with_habit

_BILL = r"\begin{aligned} f = {} & p_1 w_1 + p_2 w_2 \\ & + p_3 w_3 + \mark{%s} \end{aligned}"


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [
        _free_goods(),
        _exaggerated_gaps(),
        _repeated_cell(),
        _misrounded_orders(),
        _previous_cycle(),
        *_in_the_formulas(),
        *_assumptions(),
    ]


def _free_goods() -> Finding:
    second, matched = results("B(i)", "B(ii)"), routes.matches("B(i)").diagonal()
    # Case (i) has no other slip in its present values, so it measures this one alone.
    first_case = results("B(i)")
    worst = first_case.loc[(first_case["printed_cost"] / first_case["cost"]).idxmin()]
    return Finding(
        id="kumari-free-goods",
        title="Table 2 leaves out the goods that are paid for early",
        severity="decision",
        inferred=True,
        formulas=(_BILL % "0", _BILL % "p_4 w_4"),
        effect=Effect(
            f"The present value of all costs in case (i) of Table 2, for the habit "
            f"{worst['habit']} at a price of {worst['unit_cost']:g},",
            worst["printed_cost"],
            worst["cost"],
            "dollars",
        ),
        printed="A bill that is paid early, between delivery and the due date, costs nothing.",
        right="Such a bill costs almost its full amount. Leaving it out makes every present value "
        "of Table 2 too low. It also lowers the full holding cost, so every order is too large.",
        evidence=f"With the last term of f set to zero, {matched.sum()} of the {len(matched)} "
        "present values of case (i) come back to five digits. The paper's formulas do have the "
        "term; only its table lacks it.",
        loss="A buyer who places one of the printed orders loses at most "
        f"{second['printed_loss'].max():.2f} dollars a year, because the cost is flat near its "
        "minimum.",
    )


def _exaggerated_gaps() -> Finding:
    low, high = UNIT_COSTS[0], UNIT_COSTS[-1]
    return Finding(
        id="kumari-habits",
        title="Table 2 exaggerates how much the way of paying changes the cost",
        severity="result",
        inferred=True,
        effect=Effect(
            "The true annual cost of a buyer who chose a habit by Table 2, in case (i) at a price "
            f"of {high},",
            *comparisons.misled_costs(high),
            "dollars a year",
        ),
        printed="The dearest habit of Table 2 costs up to "
        f"{spread('B(i)', 'printed_cost'):.0%} more than the cheapest in case (i), and "
        f"{spread('B(ii)', 'printed_cost'):.0%} more in case (ii). The cheapest is the one that "
        "pays early most often.",
        right=f"With the early bills counted, the gaps are at most {spread('B(i)'):.1%} and "
        f"{spread('B(ii)'):.1%}. In case (i), the cheapest habit is the one that pays on delivery "
        "most often.",
        evidence="The true gap in case (i) comes mostly from the cash discount, and not from "
        "lateness. If every late bill were paid when due, its habits would still differ by "
        f"{comparisons.punctual_spread('B(i)'):.1%}.",
        loss="The paper does not advise paying early. A reader who took up the habit that looks "
        "cheapest in case (i), and not the true cheapest, would lose from "
        f"{comparisons.misled_loss(low):,.0f} dollars a year at a price of {low} to "
        f"{comparisons.misled_loss(high):,.0f} at a price of {high}.",
        imagined=True,
    )


def _previous_cycle() -> Finding:
    walk = routes.walk()
    worst = walk.loc[(walk["previous"] / walk["own"]).idxmax()]
    return Finding(
        id="kumari-open-cells",
        title="Some costs in Table 2 seem to be worked out with a neighbouring entry's cycle",
        severity="result",
        inferred=True,
        effect=Effect(
            f"The present value in case (ii) for the habit {worst['habit']} at a price of "
            f"{worst['unit_cost']:g} (leaving out the early bills, to measure this slip alone)",
            worst["previous"],
            worst["own"],
            "dollars",
        ),
        printed="In case (ii) of Table 2, a present value is worked out with the best cycle of "
        "the entry that was done just before it.",
        right="Each present value should use its own entry's best cycle. No order and no "
        "conclusion changes.",
        evidence=f"With the neighbours' cycles, {walk['previous_matches'].sum()} of the "
        f"{len(walk)} present values of case (ii) come back to five digits.",
    )


def _changed_by(finding: str) -> list[Check]:
    return [check for check in numbers.checks() if finding in check.findings]


def _place(check: Check) -> str:
    """Say in words which entry a check belongs to."""
    habit, unit_cost, _ = check.item.rsplit(", ", 2)
    return f"the habit {habit} at a price of {unit_cost.removeprefix('C = ')}"


def _repeated_cell() -> Finding:
    (cell,) = _changed_by("kumari-repeated-cell")
    printed, right = float(cell.printed), float(cell.corrected or 0)
    return Finding(
        id="kumari-repeated-cell",
        title="One cost in Table 1 seems to be copied from another row",
        severity="result",
        effect=Effect(
            f"The present value in Table 1 for {_place(cell)}", printed, right, "dollars"
        ),
        printed=f"Table 1 has {printed:,.0f} dollars twice in its last column: for this habit, "
        "and three rows below for the buyer who always pays late.",
        right=f"The value is right for the buyer who always pays late. For this habit, read "
        f"{right:,.0f}.",
        evidence="The two cells agree in all five of their digits, and every other present value "
        "of Table 1 is right.",
        conjecture=True,
        damaged=True,
    )


def _misrounded_orders() -> Finding:
    unrounded = {cell: float(cell.regenerated or 0) for cell in _changed_by("kumari-last-digit")}
    misses = [float(cell.printed) - order for cell, order in unrounded.items()]
    in_second = sum(cell.source == "Table 2" for cell in unrounded)
    in_first = len(unrounded) - in_second
    # Each is one unit off, which is the largest share of the smallest order.
    worst = min(unrounded, key=lambda cell: unrounded[cell])
    return Finding(
        id="kumari-last-digit",
        title="A few orders are rounded to the wrong whole number",
        severity="result",
        effect=Effect(
            f"The order in {worst.source} for {_place(worst)}",
            float(worst.printed),
            round(unrounded[worst]),
            "units",
        ),
        printed=f"Table 1 has {in_first} orders that are not rounded to the nearest whole number, "
        f"and Table 2 has {in_second}. (To judge the rounding alone, we leave out Table 2's early "
        "bills, as it does.)",
        right="Each should be one unit more or less, which hardly changes its cost.",
        evidence=f"None is more than {max(map(abs, misses)):.2f} from the unrounded order. "
        "Those that are too high would come from rounding twice: first to one decimal place, and "
        "then to a whole number. Those that are too low would come from dropping the decimals. "
        f"No one rule gives them all. The map marks the {in_first} orders of Table 1 as just one "
        f"off in the last digit, so we count only the {in_second} of Table 2 as changed.",
    )


def _in_the_formulas() -> list[Finding]:
    slow = claims.SLOW_PAYER
    return [
        Finding(
            id="kumari-infinite-penalty",
            title="Some delays that the paper allows make the average cost of paying late infinite",
            severity="typo",
            printed="The paper remarks that any distribution on the positive numbers could "
            "describe the delay. It gives the worth of a late bill with no condition.",
            right="That worth is finite only if long delays become rare faster than the bill's "
            "worth grows. For the gamma distribution, this means θ > r_p − r. The paper's "
            "examples meet the condition.",
            evidence=f"Give the shop's delay the shape α = {slow.delay_shape:g} and the rate "
            f"θ = {slow.delay_rate:g}. A late bill's average worth is then infinite. Yet the "
            f"formula makes it negative: {arithmetic.late_factor(slow):.1f} times the worth of a "
            "bill that is paid when due.",
        ),
        Finding(
            id="kumari-second-derivative",
            title="The cost's second derivative has the wrong sign in our copy",
            severity="typo",
            formulas=(r"PV''(T) \mathrel{\mark{<}} 0", r"PV''(T) \mathrel{\mark{>}} 0"),
            printed="Section 3.2 says that the present value curves downwards as the cycle grows.",
            right="It curves upwards for every T, as a minimum needs. Otherwise the cycle with "
            "zero slope would be the worst one.",
            evidence="At the shop's best cycle the second derivative is "
            f"{claims.curvature():+,.0f}. The paper goes on to treat that cycle as a minimum.",
            damaged=True,
        ),
        Finding(
            id="kumari-damaged-formulas",
            title="Six formulas for the worth of the bills are damaged in our copy",
            severity="typo",
            printed="One formula has a minus sign where two factors should be multiplied. Three "
            "discount at the rebate's rate r_1, in place of the interest rate r. Two have a "
            "divisor too many. And one sentence calls the chance of paying early p_2, not p_4.",
            right="Each has its right form elsewhere in the paper: in the lines that lead up to "
            "it, or in the total that follows it.",
            evidence="No number in the tables shows any of these faults. Our copy has other "
            "stray subscripts, such as r_0 for r_p.",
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
            evidence="In simulation, the shop's present value has a standard deviation of about "
            f"{round(fresh, -2):,.0f} dollars if chance decides afresh how each bill is paid. It "
            f"is about {round(kept, -3):,.0f} if chance decides once, for all the bills.",
        ),
        Finding(
            id="kumari-fixed-chances",
            title="The chance of paying promptly does not depend on the size of the bill",
            severity="assumption",
            printed="In the paper a lack of cash makes the payment time random, but the chances "
            "are the same for every order quantity.",
            right="A smaller bill should be easier to pay on delivery. Even a weak link of that "
            "kind would move the best order more than the habit itself does.",
            evidence="Paying one more bill in a hundred on delivery, and not when due, saves the "
            f"shop {point:.2f} dollars a year. Ordering a tenth less costs it only {smaller:.2f}. "
            "So smaller orders would pay if they made prompt payment even that much more likely.",
        ),
    ]
