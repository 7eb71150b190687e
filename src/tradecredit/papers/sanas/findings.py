"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from tradecredit.audit.finding import Finding
from tradecredit.models.vendor_buyer import VendorBuyerPolicy
from tradecredit.papers.sanas import arithmetic, claims, effects, repairs, typeset
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.example import (
    EXAMPLE,
    PRINTED,
    ROWS,
    SHIPMENTS,
    TABLE_EXAMPLE,
    YEAR,
    by_the_day,
    varied,
)
from tradecredit.papers.sanas.repairs import DAYS


def findings() -> list[Finding]:
    """Return the paper's findings."""
    best, daily = EXAMPLE.solve(), by_the_day(EXAMPLE).solve()
    return [*_decisions(best, daily), *_results(), *_typos(), *_assumptions(best, daily)]


def excess() -> list[float]:
    """Return how many times too large each order of Table 1 is, for the same T and rates."""
    rows = zip(ROWS, varied(), strict=True)
    return [int(r["Q"]) / repairs.as_printed(model, int(r["T"])).quantity for r, (_, model) in rows]


def _decisions(best: VendorBuyerPolicy, daily: VendorBuyerPolicy) -> list[Finding]:
    """Split the printed policy's loss in two: first choose T, and then n and j as well."""
    models = EXAMPLE, by_the_day(EXAMPLE)
    printed, printed_daily = (repairs.as_printed(model).profit for model in models)
    timed, timed_daily = (m.solve(shipments=SHIPMENTS, takes_discount=False).profit for m in models)
    discounted = EXAMPLE.solve(shipments=SHIPMENTS, takes_discount=True).profit
    return [
        Finding(
            id="sanas-days-as-years",
            title="Days are put into formulas whose rates are yearly",
            severity="decision",
            inferred=True,
            effect=effects.days_as_years(),
            printed="The cycle and the payment dates go in as numbers of days, and are multiplied "
            "by holding and interest rates that are per year.",
            right="Times and rates must share one unit. With yearly rates, 30 days are 30/365 of "
            "a year.",
            formulas=(
                r"I_{be}M_2 = 0.08 \times \mark{30}",
                r"I_{be}M_2 = 0.08 \times \mark{\frac{30}{365}}",
            ),
            evidence="The paper does not show this step. But its formulas give its printed results "
            "when we put in M_2 = 30 and the printed T, with every rate left as it is stated.",
            loss=f"The shop of part one and its vendor lose {timed - printed:,.0f} dollars a year "
            "by shipping every 20 days, and not at the best cycle. If demand and decay are daily, "
            f"they lose only {(timed_daily - printed_daily) / daily.profit:.1%} of their profit. "
            "(This is the cost of the cycle alone. Passing up the discount and keeping to five "
            "lots a run add to it, and are another finding.)",
        ),
        Finding(
            id="sanas-unchosen",
            title="The example passes up a discount that would raise its profit and best order",
            severity="decision",
            inferred=True,
            effect=effects.unchosen(),
            printed="The example pays the full price on day 30: the second of the two options, "
            "j = 2. It does not say so, and calls the resulting profit the maximum.",
            right="Try both payment options, and keep the better. Here that is the discount.",
            formulas=(r"\max_{T}\ \pi \ \text{ at } \mark{j = 2}", r"\max_{T,\ \mark{j}}\ \pi"),
            evidence=f"At T = 20 the paper's own formulas give {claims.own_profit():,.0f} at the "
            "full price, which rounds to the printed joint profit. They give more with the "
            f"discount, {claims.own_profit(takes_discount=True):,.0f}, though mixing days with "
            "years inflates that gain. They also give more with one lot a run in place of five: "
            f"{claims.own_profit(1):,.0f}.",
            loss=f"The shop of part one and its vendor lose {best.profit - timed:,.0f} dollars a "
            f"year, even at the best cycle. The lost discount costs {discounted - timed:,.0f} "
            "of that, and keeping to five lots a run costs the rest. If demand and decay are "
            f"daily, the loss is {1 - timed_daily / daily.profit:.1%} of the profit.",
        ),
    ]


def _results() -> list[Finding]:
    p = arithmetic.letters(arithmetic.in_days(TABLE_EXAMPLE))
    short = arithmetic.letters(TABLE_EXAMPLE, exp=typeset.short_exp)
    order = typeset.eq3(p, DAYS)
    fitted, profit = claims.fitted_to_the_text()
    ratios = excess()
    cycle = TABLE_EXAMPLE.solve(shipments=SHIPMENTS).cycle
    return [
        Finding(
            id="sanas-stock-equation",
            title="The formula for the order divides by wrong powers of the decay rate",
            severity="result",
            effect=effects.stock_equation(),
            printed="This is the order Q, the paper's equation (3). The first two boxed powers "
            "come from its formula for the stock, (2). The third is new in (3).",
            right="Only these powers solve the equation for the stock. All three are in terms "
            "that contain c, so with c = 0 the paper's formula is right.",
            formulas=(
                _order(r"\mark{\theta^2}", r"\mark{\theta}", r"\mark{\theta^2}"),
                _order(r"\mark{\theta^3}", r"\mark{\theta^2}", r"\mark{\theta}"),
            ),
            evidence=f"With the table's values and T = 20, the paper's formula gives {order:,.0f}, "
            "which rounds to the printed order. It gives every order in the paper's table too, so "
            f"the fault is not our copy's. Those orders are from {min(ratios):.0f} to "
            f"{max(ratios):.0f} times too large.",
        ),
        Finding(
            id="sanas-parameters",
            title="The example's results do not come from the demand that it states",
            severity="result",
            effect=effects.parameters(),
            printed=f"The example states a = {EXAMPLE.demand:,g} and b = {EXAMPLE.demand_slope:g}, "
            f"and no c. But its results are those of a = {p.a:g}, b = {p.b:g} and c = {p.c:g}.",
            right="Either the stated demand or the results must change, and we cannot tell which "
            "the authors meant. We keep the stated demand for the example and for part one, and "
            f"take c = {p.c:g} from the table.",
            evidence="The paper's table repeats the example's five results in its rows for "
            f"a = {p.a:g}, b = {p.b:g} and c = {p.c:g}. No other c rescues the stated demand: the "
            f"printed order would need c = {fitted:.3f}, and the joint profit would then be "
            f"{profit:,.0f} in place of the printed {int(PRINTED['example']['Joint']):,}.",
        ),
        Finding(
            id="sanas-spoiled-revenue",
            title="The buyer earns a margin on goods that spoil",
            severity="result",
            effect=effects.spoiled_revenue(),
            printed="The paper's equation (9) gives the buyer its margin on all Q units bought. "
            "Its (15) lets the selling price of all Q earn interest too. (The formula is in our "
            "symbols.)",
            right="Only the S units that are sold bring a margin, or any interest.",
            formulas=(r"(C_c - w)\mark{Q} - w(Q - S)", r"(C_c - w)\mark{S} - w(Q - S)"),
            evidence="We get the printed profits only with Q here, so the fault is not our copy's. "
            "To measure the margin alone, we mended every other formula. "
            "With the paper's other slips left in, the effect is larger still, since nearly all "
            "of its oversized order spoils. The false margin and interest then add "
            f"{effects.earned_on_spoiled_units():,.0f} dollars to the profit, which is more than "
            "the whole printed joint profit of "
            f"{int(PRINTED['example']['Joint']):,}.",
        ),
        Finding(
            id="sanas-expansion",
            title="A short series stands in for the exponential where it is far from accurate",
            severity="result",
            effect=effects.expansion(),
            printed="The paper computes its profits with three terms of the series in place of "
            "exp(θT). It computes the order that it reports with exp(θT) itself.",
            right="Three terms are close only if θT is well below 1. The exact formulas are no "
            "harder to compute.",
            formulas=(r"\mark{1 + \theta T + (\theta T)^2/2}", r"\mark{e^{\theta T}}"),
            evidence=f"The example has θT = {p.theta * DAYS:g}. The series shrinks the order "
            f"inside its profits to {typeset.short_rate(p, DAYS) * DAYS:,.0f} units, while the "
            f"order that it reports is {order:,.0f} before rounding.",
        ),
        Finding(
            id="sanas-expansion-slips",
            title="Two terms are miscopied in the series for the average stock",
            severity="result",
            effect=effects.expansion_slips(),
            printed="The first term is from the average stock in the vendor's profit, the paper's "
            "(17). The second is from the same average in the buyer's profit, its (18) and (19).",
            right="The vendor's term has lost a factor of one half, and the buyer's has one T too "
            "many. With both mended, the two averages are equal, as they must be.",
            formulas=(
                r"\mark{cT^3} \text{ and } c\mark{T^3}/(3\theta)",
                r"\mark{cT^3/2} \text{ and } c\mark{T^2}/(3\theta)",
            ),
            evidence="With the table's values and T = 20, the series should give an average of "
            f"{typeset.area(short, DAYS) / DAYS:,.0f} units. The paper's versions give "
            f"{typeset.short_vendor_stock(p, DAYS):,.0f} in the vendor's profit and "
            f"−{-typeset.short_buyer_stock(p, DAYS):,.0f} in the buyer's. A negative stock turns "
            "the buyer's holding cost into an income. The printed profits come back only with "
            "both slips.",
        ),
        Finding(
            id="sanas-insights",
            title="Several lessons drawn from the table fail in the correct model",
            severity="result",
            printed="The paper says which way each result moves with a, b, c, θ and ρ. For "
            "instance, faster decay is said to raise the order, slower decay to shorten the "
            "cycle, and more demand to help the buyer. Its conclusion links credit to a larger "
            "order.",
            right="These statements describe the printed table correctly, and so they inherit its "
            "faults. What they say of the joint profit holds.",
            evidence="Take the correct model with the table's values, read as yearly or as daily. "
            "Faster decay then lowers both the order and the cycle, and a higher b or c hurts the "
            "buyer. In the paper's favour, credit does raise the order on the yearly reading. "
            "Our test may also be unfair: the best cycle on that reading, with five lots a run, "
            f"is {cycle:.1f} years, which the authors can hardly have meant. If no cycle may "
            "exceed a year, all that they say of the buyer's profit holds, though some of their "
            "other statements then fail.",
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
            printed="The paper's equations (4) and (9) are named the vendor's and the buyer's "
            "sales revenue.",
            right="Each is the revenue less the cost of the goods: a margin.",
            evidence="The profits use them as margins, so only the name is wrong.",
        ),
        Finding(
            id="sanas-small-slips",
            title="One formula has two stray terms, and some symbols change their letter",
            severity="typo",
            damaged=True,
            printed="The paper's equation (20) is the joint profit of a cycle that outlasts the "
            "credit. Its interest charged has two terms that neither firm's profit has: "
            "bT(T − M)/(2θ) and c(T − M)²/θ. Also, the payment date M_j is written M in (6) and "
            "(8), the discount λ is also written Λ and Δ, ρ is also q, and θ is once e.",
            right="The joint profit should be the sum of the two firms' profits, and each "
            "parameter should have one letter.",
            evidence="No printed number uses (20), so we cannot tell whether its extra terms are "
            "in the original or only in our copy. The changing letters are probably our copy's.",
        ),
    ]


def _assumptions(best: VendorBuyerPolicy, daily: VendorBuyerPolicy) -> list[Finding]:
    alone, long = buyer_alone(EXAMPLE), TABLE_EXAMPLE.solve()
    steady = EXAMPLE.replace(demand_slope=0, demand_curvature=0).solve()
    p = arithmetic.letters(EXAMPLE, takes_discount=best.takes_discount)
    interest = typeset.late_interest(p, best.cycle, overdue=0)
    buyer = repairs.ladder()["Buyer"]

    def holding(policy: VendorBuyerPolicy) -> tuple[float, float]:
        """Return the vendor's holding cost by the paper's form, and by half lots."""
        lots = typeset.lots(arithmetic.letters(EXAMPLE, policy.shipments))
        return -policy.terms["vendor_holding"], p.Cv * (p.Iv + p.Iv0) * lots * policy.quantity / 2

    (kept, by_lots), (kept_daily, by_lots_daily) = holding(best), holding(daily)
    regret = max(
        repairs.half_lot_regret(EXAMPLE, best), repairs.half_lot_regret(by_the_day(EXAMPLE), daily)
    )
    return [
        Finding(
            id="sanas-interest-timing",
            title="Interest is counted for the time before a sale, not the time after it",
            severity="assumption",
            printed="In the paper's equations (12) and (15), a sale at time t earns interest for "
            "t years, the time since the delivery.",
            right="Our model counts the M − t years for which the money is in the bank. For steady "
            "demand the two ways give the same total, and with rising demand the paper's gives "
            "more. We treat its way as a convention, and judge those two equations by it.",
            evidence="With the table's values, T = 20 and the rates left unconverted, the "
            f"convention adds {buyer['Earn on sales only'] - buyer['Time the interest']:,.0f} to "
            "the profit. At the best plan of part one it would add only "
            f"{interest - best.terms['interest_earned']:.4f} dollars a year.",
        ),
        Finding(
            id="sanas-restarting-demand",
            title="Demand starts again with every delivery",
            severity="assumption",
            printed="Demand is a + bt + ct², where t runs from 0 in each cycle. One of the paper's "
            "assumptions says that the constant term changes from cycle to cycle, but no formula "
            "has that.",
            right="A longer cycle then creates customers, and each delivery sends them away. We "
            "follow the formulas, and let the user set a longest cycle.",
            evidence=f"In part one this stretches the best cycle from {steady.cycle * YEAR:.0f} "
            f"days to {best.cycle * YEAR:.0f}. With the table's values read as yearly and the "
            f"best number of lots, the cycle is {long.cycle:.1f} years, and the buyer loses "
            f"{-long.buyer_profit:,.0f} dollars a year.",
        ),
        Finding(
            id="sanas-sharing",
            title="Both firms win only if the vendor shares the gain",
            severity="assumption",
            printed="The paper maximises the joint profit so that both firms may gain.",
            right="Both can gain, but only if the vendor pays the buyer a share. The model has no "
            "such payment.",
            evidence=f"The shop of part one earns {alone.buyer_profit:,.0f} dollars a year when it "
            f"decides alone, and only {best.buyer_profit:,.0f} under the best joint plan.",
        ),
        Finding(
            id="sanas-vendor-stock",
            title="The vendor's stock is taken as a multiple of the buyer's",
            severity="assumption",
            printed="The vendor's holding cost, the paper's equation (5), is built on Y, the "
            "buyer's unit-years of stock.",
            right="But the vendor holds whole lots, which gives QT/2 in place of Y. The two are "
            "sure to be equal only for steady demand without decay. We keep the paper's form, "
            "since the choice costs little.",
            evidence=f"At the best plan of part one, the vendor's holding cost is {kept:.2f} "
            f"dollars a year with Y, and {by_lots:.2f} with QT/2. If demand and decay are daily, "
            f"Y makes it {1 - kept_daily / by_lots_daily:.0%} too low. Yet the plan hardly "
            "suffers. Count the profit with QT/2: on either reading, the plan chosen with Y is "
            f"within {regret:.5%} of the best.",
        ),
    ]
