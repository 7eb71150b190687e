"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from tradecredit.audit.checks import Check
from tradecredit.audit.effect import Effect
from tradecredit.audit.finding import Finding
from tradecredit.papers.kumari import arithmetic, claims, comparisons, numbers, routes
from tradecredit.papers.kumari.comparisons import results, spread
from tradecredit.papers.kumari.example import EXAMPLE, UNIT_COSTS, with_habit

_BILL = r"f = p_1 w_1 + p_2 w_2 + p_3 w_3 + \mark{%s}"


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
            f"Against the same entry with every bill counted, the present value in Table 2 for the "
            f"habit {worst['habit']}, in case (i) at a price of {worst['unit_cost']:g},",
            worst["printed_cost"],
            worst["cost"],
            "dollars",
        ),
        where="In every entry of Table 2, the expected worth of a bill (we infer this from the "
        "numbers):",
        evidence=f"With the last term set to zero, {matched.sum()} of the {len(matched)} present "
        "values of case (i) come back to five digits. The paper's formulas do have the term; only "
        "its table lacks it. So every present value there is too low, and every order too large.",
        loss="Against the best order for the same entry, a printed order loses at most "
        f"{second['printed_loss'].max():.2f} dollars a year, because the cost is flat near its "
        "minimum.",
    )


def _exaggerated_gaps() -> Finding:
    low, high = UNIT_COSTS[0], UNIT_COSTS[-1]
    gaps = "costs that differ by {:{spec}} in case (i), and {:{spec}} in case (ii)".format
    return Finding(
        id="kumari-habits",
        title="Table 2 exaggerates how much the way of paying changes the cost",
        severity="result",
        inferred=True,
        effect=Effect(
            f"Against the truly cheapest habit of case (i) at a price of {high}, the annual cost "
            "of the habit that looks cheapest in Table 2",
            *comparisons.misled_costs(high),
            "dollars a year",
        ),
        where="The paper prints the costs, and we work out their spread. This is the most by which "
        "one habit costs more than another, at any of the three prices:",
        printed=gaps(spread("B(i)", "printed_cost"), spread("B(ii)", "printed_cost"), spec=".0%"),
        right=gaps(spread("B(i)"), spread("B(ii)"), spec=".1%"),
        evidence="With the early bills left out, the habit that pays early most often looks "
        "cheapest. In case (i), the true cheapest is the one that pays on delivery most often.",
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
            f"Against the same entry at its own cycle, both without the early bills, the present "
            f"value in case (ii) for the habit {worst['habit']} at a price of "
            f"{worst['unit_cost']:g}",
            worst["previous"],
            worst["own"],
            "dollars",
        ),
        where="In case (ii) of Table 2, the cycle at which a present value is worked out (we infer "
        "this from the numbers):",
        printed="the best cycle of the entry that was done just before",
        right="the entry's own best cycle",
        evidence=f"With the neighbours' cycles, {walk['previous_matches'].sum()} of the "
        f"{len(walk)} present values of case (ii) come back to five digits. With their own, only "
        f"{walk['own_matches'].sum()} do. No order and no conclusion changes.",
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
        where=f"In Table 1, the present value for {_place(cell)}:",
        printed=f"{printed:,.0f}",
        right=f"{right:,.0f}",
        evidence="A buyer who pays late half of the time should have a lower cost than one who "
        "always does. Yet the same five digits stand three rows below, for the buyer who always "
        "pays late, and there they are right. So is every other present value of Table 1.",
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
        where=f"In {worst.source}, for instance, the order for {_place(worst)}:",
        printed=worst.printed,
        right=f"{unrounded[worst]:.0f}, from {unrounded[worst]:.2f}",
        evidence=f"Table 1 has {in_first} such orders, and Table 2 has {in_second}. (To judge the "
        "rounding alone, we leave out Table 2's early bills, as it does.) None is more than "
        f"{max(map(abs, misses)):.2f} from the unrounded order, which hardly changes its cost.\n\n"
        "Those that are too high could come from rounding twice, first to one decimal place. Those "
        "that are too low could come from dropping the decimals. No one rule gives them all, so "
        "that is a guess.",
    )


def _in_the_formulas() -> list[Finding]:
    slow = claims.SLOW_PAYER
    return [
        Finding(
            id="kumari-infinite-penalty",
            title="Some delays that the paper allows make the average cost of paying late infinite",
            severity="typo",
            where="In section 3.1, the distributions that may describe the delay:",
            printed="any on the positive numbers",
            right="any whose long delays become rare faster than the bill's worth grows; for the "
            r"gamma distribution, $\theta > r_p - r$",
            evidence=rf"Give the shop's delay the shape $\alpha = {slow.delay_shape:g}$ and the "
            rf"rate $\theta = {slow.delay_rate:g}$. A late bill's average worth is then infinite. "
            f"Yet the paper's formula makes it negative: {arithmetic.late_factor(slow):.1f} times "
            "the worth of a bill that is paid when due. The paper's own examples meet the "
            "condition, so no printed number changes.",
        ),
        Finding(
            id="kumari-second-derivative",
            title="The cost's second derivative has the wrong sign",
            severity="typo",
            where="In section 3.2, the condition for a minimum:",
            formulas=(r"PV''(T) \mathrel{\mark{<}} 0", r"PV''(T) \mathrel{\mark{>}} 0"),
            evidence="A cost that curved downwards would make the cycle with zero slope the worst "
            "one. At the shop's best cycle the second derivative is "
            f"{claims.curvature():+,.0f}, and the paper rightly treats that cycle as a minimum.",
            damaged=True,
        ),
        Finding(
            id="kumari-damaged-formulas",
            title="Six formulas for the worth of the bills are garbled",
            severity="typo",
            where="In case (ii), for instance, the worth of a bill that is paid when due:",
            formulas=(r"w_2 = e^{-\mark{r_1} M}", r"w_2 = e^{-\mark{r} M}"),
            evidence="Two more formulas discount at the rebate's rate $r_1$ in place of the "
            "interest rate $r$. Two have a divisor too many, and one has a minus sign where two "
            "factors should be multiplied. “The evidence” lists them all.\n\n"
            "Each has its right form elsewhere in the paper, and no number in the tables shows "
            "any of these faults. Our copy has other stray subscripts, such as $r_0$ for $r_p$.",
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
