"""What lies behind each discrepancy. Every recomputed figure is computed, on the baseline."""

from tradecredit.audit.finding import Finding
from tradecredit.papers.sanas import arithmetic, claims, effects, repairs, typeset
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.example import (
    BASELINE,
    DAYS,
    EXAMPLE,
    PRINTED,
    ROWS,
    SHIPMENTS,
    TABLE_EXAMPLE,
    YEAR,
    as_printed,
    varied,
)
from tradecredit.papers.sanas.slips import SLIPS, results_with

_JOINT = int(PRINTED["example"]["Joint"])


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [*_decisions(), *_results(), *_typos(), *_assumptions()]


def excess() -> list[float]:
    """Return how many times too large each order of Table 1 is, for its printed cycle."""
    rows = zip(ROWS, varied(), strict=True)
    return [int(r["Q"]) / results_with([], model, int(r["T"]))["Q"] for r, (_, model) in rows]


def _decisions() -> list[Finding]:
    """Split the printed plan's loss in two: first choose n and j afresh, and then T as well."""
    printed, best = as_printed(BASELINE), BASELINE.solve()
    discounted = BASELINE.solve(cycle=DAYS / YEAR, shipments=SHIPMENTS)
    chosen = BASELINE.solve(cycle=DAYS / YEAR)
    by_cycle, by_option = best.profit - chosen.profit, chosen.profit - printed.profit
    return [
        Finding(
            id="sanas-days-as-years",
            title="Days are put into formulas whose rates are yearly",
            severity="decision",
            inferred=True,
            effect=effects.alone("days-as-years"),
            where="Wherever the example multiplies a time by a rate for storage or interest, as "
            "in the interest on a dollar over the credit period:",
            formulas=(
                r"I_{be}M_2 = 0.08 \times \mark{30}",
                r"I_{be}M_2 = 0.08 \times \mark{\frac{30}{365}}",
            ),
            evidence="The paper does not show this step. But its formulas give its printed results "
            f"when we put in $M_2 = 30$ and $T = {DAYS}$, and leave every yearly rate as it is.",
            loss=f"With the paper's other slips, this one gives a cycle of {DAYS} days where "
            f"{best.cycle * YEAR:.1f} are best. On the table's demand, by the day, that cycle "
            f"costs the two firms {by_cycle:,.0f} dollars a year, or {by_cycle / best.profit:.1%} "
            "of their best profit, even with the lots and the payment option chosen to suit it.",
        ),
        Finding(
            id="sanas-unchosen",
            title="The example passes up the discount, which would raise its profit",
            severity="decision",
            inferred=True,
            effect=effects.unchosen(),
            where="The example calls its joint profit the maximum. It does not say which payment "
            "option it takes, but its numbers are those of the full price, $j = 2$. The option "
            "should be chosen too:",
            formulas=(r"\max_{T}\ \pi \ \text{ at } \mark{j = 2}", r"\max_{T,\ \mark{j}}\ \pi"),
            evidence=f"At the full price the paper's own formulas give {claims.own_profit():,.0f}, "
            "which rounds to the printed joint profit. With the discount they give "
            f"{claims.own_profit(takes_discount=True):,.0f}, though the other slips inflate that "
            "gain.\n\nThe paper also keeps five lots a run. It says so, and that is no error.",
            loss=f"On the table's demand, by the day, and with the paper's {DAYS}-day cycle, the "
            f"two firms lose {by_option:,.0f} dollars a year, or {by_option / best.profit:.1%} of "
            f"their best profit. Only {chosen.profit - discounted.profit:,.0f} of those dollars "
            "come from keeping five lots, and the rest from paying the full price.",
        ),
    ]


def _results() -> list[Finding]:
    p = arithmetic.letters(arithmetic.in_days(TABLE_EXAMPLE))
    short = arithmetic.letters(TABLE_EXAMPLE, exp=typeset.short_exp)
    right = results_with([])
    fitted, profit = claims.fitted_to_the_text()
    ratios = excess()
    unspoiled = results_with(SLIPS - {"spoiled-revenue"})["Joint"]
    series = effects.alone("expansion")
    miscopied = results_with(["expansion-slips"])["Joint"] - right["Joint"]
    said = [check.verdict for check in claims.insights()]
    return [
        Finding(
            id="sanas-stock-equation",
            title="The formula for the order divides by wrong powers of the decay rate",
            severity="result",
            effect=effects.stock_equation(),
            where="Two of the wrong powers come from the paper's solution for the stock, its "
            "equation (2). The third creeps into the order $Q$, its equation (3):",
            formulas=(
                _order(r"\mark{\theta^2}", r"\mark{\theta}", r"\mark{\theta^2}"),
                _order(r"\mark{\theta^3}", r"\mark{\theta^2}", r"\mark{\theta}"),
            ),
            evidence=f"The paper's formula gives {typeset.eq3(p, DAYS):,.0f}, which rounds to the "
            "printed order. It gives every order in the paper's table too, so the fault is not "
            f"our copy's. Those orders are from {min(ratios):.0f} to {max(ratios):.0f} times what "
            "their cycles need.",
        ),
        Finding(
            id="sanas-parameters",
            title="The example's results do not come from the demand that it states",
            severity="result",
            effect=effects.parameters(),
            imagined=True,
            where="In the values that the example states:",
            printed=f"$a = {EXAMPLE.demand:g}$ and $b = {EXAMPLE.demand_slope:g}$, with no $c$",
            right=f"$a = {p.a:g}$, $b = {p.b:g}$ and $c = {p.c:g}$",
            evidence="The paper's table repeats the example's five results in its rows for these "
            "three values, and the paper's formulas then give all five. No $c$ rescues the stated "
            f"demand: the printed order would need $c = {fitted:.3f}$, and the joint profit would "
            f"then be {profit:,.0f} in place of the printed {_JOINT:,}.\n\nThe authors may instead "
            "have meant the stated demand. Then it is their results that must change. Part one "
            "keeps the stated $a$ and $b$, and takes $c$ from the table.",
        ),
        Finding(
            id="sanas-spoiled-revenue",
            title="The buyer earns a margin on goods that spoil",
            severity="result",
            effect=effects.alone("spoiled-revenue"),
            where="In the buyer's margin and its cost of spoilage, the paper's equations (9) and "
            "(11), in our symbols. Its equation (15) also counts interest on $Q$ units, not $S$.",
            formulas=(r"(C_c - w)\mark{Q} - w(Q - S)", r"(C_c - w)\mark{S} - w(Q - S)"),
            evidence="The printed profits come back only with $Q$ here, so the fault is not our "
            f"copy's. With $S$, the paper's own formulas turn its joint profit of {_JOINT:,} into "
            f"a loss of {-unspoiled:,.0f}.",
        ),
        Finding(
            id="sanas-expansion",
            title="A short series stands in for the exponential where it is far from accurate",
            severity="result",
            effect=series,
            where="In the profits from which the results are computed, the paper's equations (17) "
            "to (21):",
            formulas=(r"\mark{1 + \theta T + (\theta T)^2/2}", r"\mark{e^{\theta T}}"),
            evidence=r"Three terms of the series are close only if $\theta T$ is well below 1. The "
            rf"example has $\theta T = {p.theta * DAYS:g}$, where they give "
            f"{typeset.short_exp(p.theta * DAYS):g} in place of {p.exp(p.theta * DAYS):.2f}. The "
            "printed order uses the exponential itself, so the order and the profits do not even "
            f"describe the same plan.\n\n{series.sentence()}",
        ),
        Finding(
            id="sanas-expansion-slips",
            title="Two terms are miscopied in the series for the average stock",
            severity="result",
            effect=effects.alone("expansion-slips"),
            where="In the buyer's average stock, which both firms' holding costs contain. The "
            "first term is from the vendor's profit, the paper's equation (17). The second is from "
            "the buyer's, (18) and (19).",
            formulas=(
                r"\mark{cT^3} \text{ and } c\mark{T^3}/(3\theta)",
                r"\mark{cT^3/2} \text{ and } c\mark{T^2}/(3\theta)",
            ),
            evidence="The paper's series should give an average stock of "
            f"{typeset.area(short, DAYS) / DAYS:,.0f} units in both places. It gives "
            f"{typeset.short_vendor_stock(p, DAYS):,.0f} for the vendor, and the impossible "
            f"−{-typeset.short_buyer_stock(p, DAYS):,.0f} for the buyer. The printed profits come "
            "back only with both slips.\n\nStorage is cheap, so on their own they add only "
            f"{miscopied:,.0f} dollars a day to a joint profit of {right['Joint']:,.0f}.",
        ),
        Finding(
            id="sanas-insights",
            title="Some lessons drawn from the table point the wrong way",
            severity="result",
            where="In the insights that follow the paper's table, each about the best plan:",
            printed="faster decay raises the order, and slower decay shortens the cycle; more "
            "demand and slower decay both help the buyer",
            right="faster decay lowers the order, and slower decay lengthens the cycle; more "
            "demand and slower decay both deepen the buyer's loss",
            evidence=f"The insights make {len(said)} statements of how a result moves. All "
            f"describe the printed table correctly, and {said.count('confirmed')} hold in the "
            "correct model too, among them all that are about the vendor's or the joint profit. "
            "The buyer fares so badly because it pays for all that spoils, and slower decay "
            "tempts the pair into a longer cycle.\n\nThe paper's conclusion also links credit to a "
            "larger order. At the full price, the credit lowers the best order, though only by "
            f"{-claims.credit_effect(BASELINE):.2%}. If demand and decay were yearly the paper "
            "would be right, and the order would rise by "
            f"{claims.credit_effect(TABLE_EXAMPLE):.1%}.",
        ),
    ]


def _order(first: str, second: str, third: str) -> str:
    """Return the TeX of the order quantity, with these denominators under its terms in c."""
    return (
        r"\begin{aligned} &\Big(\frac{a}{\theta} - \frac{b}{\theta^2} + "
        rf"\frac{{2c}}{{{first}}}\Big)(e^{{\theta T}} - 1) \\ & + \Big(\frac{{bT}}{{\theta}} - "
        rf"\frac{{2cT}}{{{second}}} + \frac{{cT^2}}{{{third}}}\Big)e^{{\theta T}} \end{{aligned}}"
    )


def _typos() -> list[Finding]:
    return [
        Finding(
            id="sanas-margin-name",
            title="Two margins are called sales revenue",
            severity="typo",
            where="In the names of the paper's equations (4) and (9), one for each firm:",
            printed="sales revenue",
            right="margin",
            evidence="Each is the revenue less the cost of the goods. The profits use them as "
            "margins, so only the name is wrong.",
        ),
        Finding(
            id="sanas-small-slips",
            title="One formula has two stray terms, and some symbols change their letter",
            severity="typo",
            damaged=True,
            where="The paper's equation (20) is the joint profit of a cycle that outlasts the "
            "credit. Its unit-years after the bill is paid, our $Y_M$, have two terms that the "
            "buyer's own profit lacks:",
            formulas=(
                r"Y_M + \mark{\frac{bT(T - M)}{2\theta} + \frac{c(T - M)^2}{\theta}}",
                "Y_M",
            ),
            evidence="No printed number uses (20), so we cannot tell whether these terms are in "
            "the original or only in our copy.\n\nAlso, the payment date $M_j$ is written $M$ in "
            r"(6) and (8), the discount $\lambda$ is also $\Lambda$ and $\Delta$, $\rho$ is also "
            r"$q$, and $\theta$ is once $e$. These changes of letter are probably our copy's.",
        ),
    ]


def _assumptions() -> list[Finding]:
    best, printed, alone = BASELINE.solve(), as_printed(BASELINE), buyer_alone(BASELINE)
    steady = BASELINE.replace(demand_slope=0, demand_curvature=0).solve()
    joint = printed.profit / YEAR
    timing = results_with(["interest-timing"])["Joint"] - joint
    holding = -printed.terms["vendor_holding"] / YEAR
    by_lots = repairs.with_half_lots(
        BASELINE, cycle=printed.cycle, shipments=SHIPMENTS, takes_discount=False
    )
    return [
        Finding(
            id="sanas-interest-timing",
            title="Interest is counted for the time before a sale, not the time after it",
            severity="assumption",
            where="In the interest that the buyer earns, the paper's equations (12) and (15):",
            printed="A sale at time $t$ earns interest for a time $t$, the time since the "
            "delivery. If the cycle ends before the bill is due, the wait $M - T$ is added.",
            right="The money is in the bank from the sale until the bill is paid, a time $M - t$.",
            evidence="For steady demand the two ways give the same total. So we treat the paper's "
            "way as a convention, and judge those two equations by it. With rising demand it gives "
            f"more: in the example it adds {timing:,.0f} dollars a day to a joint profit of "
            f"{joint:,.0f}.",
        ),
        Finding(
            id="sanas-restarting-demand",
            title="Demand starts again with every delivery",
            severity="assumption",
            where="In the demand $a + bt + ct^2$:",
            printed="The time $t$ runs from 0 in each cycle. One of the paper's assumptions says "
            "that $a$ changes from cycle to cycle, but no formula has that.",
            right="A longer cycle then creates customers, and each delivery sends them away. We "
            "follow the formulas, and our solver accepts a limit on the cycle.",
            evidence=f"This is why the example's best cycle is as long as {best.cycle * YEAR:.1f} "
            "days, although most of the order spoils. If demand stayed at $a$, the best cycle "
            f"would be {steady.cycle * YEAR:.1f} days.",
        ),
        Finding(
            id="sanas-sharing",
            title="Both firms win only if the vendor shares the gain",
            severity="assumption",
            where="In the aim that the paper's introduction states:",
            printed="The joint profit is maximised so that both firms may gain.",
            right="Both can gain, but only if the vendor pays the buyer a share. The model has no "
            "such payment.",
            evidence=f"In the example, a buyer who decides alone earns "
            f"{alone.buyer_profit / YEAR:,.0f} dollars a day. Under the best joint plan it loses "
            f"{-best.buyer_profit / YEAR:,.0f} a day, because it pays for all that spoils.",
        ),
        Finding(
            id="sanas-vendor-stock",
            title="The vendor's stock is taken as a multiple of the buyer's",
            severity="assumption",
            where="In the vendor's holding cost, the paper's equation (5):",
            printed="The cost is built on $Y$, the area under the buyer's curve of stock.",
            right="The vendor holds whole lots, which gives $QT/2$ in place of $Y$. The two are "
            "sure to be equal only for steady demand without decay.",
            evidence=f"With the paper's plan, the vendor's holding cost is {holding:,.0f} dollars "
            f"a day with $Y$, and {holding + joint - by_lots / YEAR:,.0f} with $QT/2$. Beside a "
            f"joint profit of {joint:,.0f} the gap is tiny, so we keep the paper's form.",
        ),
    ]
