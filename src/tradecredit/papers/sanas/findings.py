"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from tradecredit.audit.finding import Finding
from tradecredit.models.vendor_buyer import VendorBuyerPolicy
from tradecredit.papers.sanas import arithmetic, claims, repairs, typeset
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.example import (
    EXAMPLE,
    ROWS,
    SHIPMENTS,
    TABLE_EXAMPLE,
    YEAR,
    by_the_day,
    model_table,
    varied,
)
from tradecredit.papers.sanas.repairs import DAYS


def findings() -> list[Finding]:
    """Return the paper's findings."""
    best, daily = EXAMPLE.solve(), by_the_day(EXAMPLE).solve()
    return [*_decisions(best, daily), *_results(), *_typos(), *_assumptions(best, daily)]


def excess() -> list[float]:
    """Return each order of Table 1 over the right one, with T and the rates in the same unit."""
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
            printed="The cycle and the payment dates go in as days, beside yearly holding and "
            "interest rates.",
            right="One unit of time must serve throughout.",
            formulas=(
                r"I_{be}M_2 = 0.08 \times \mark{30}",
                r"I_{be}M_2 = 0.08 \times \mark{\frac{30}{365}}",
            ),
            evidence="Every printed result comes back with nothing converted: M_2 = 30, and "
            "T = 20 (19, 21 and 21 in three rows of the table).",
            loss=f"{timed - printed:,.0f} dollars a year, with the text's values read as yearly. "
            "That is what the printed 20 days lose against the best cycle, with the paper's n and "
            "payment date and no surplus in the order. Read as daily, they lose only "
            f"{(timed_daily - printed_daily) / daily.profit:.1%} of the profit.",
        ),
        Finding(
            id="sanas-unchosen",
            title="The shipments and the payment option are not optimised",
            severity="decision",
            inferred=True,
            printed="The example pays in full at M_2, without saying so, and calls its profit the "
            "maximum.",
            right="Try both payment options, and keep the better. Choosing n too gains a little "
            "more.",
            formulas=(r"\max_{T}\ \pi \ \text{ at } \mark{j = 2}", r"\max_{T,\ \mark{j}}\ \pi"),
            evidence=f"At T = 20 the paper's own formulas give {claims.own_profit():,.0f}, but "
            f"{claims.own_profit(takes_discount=True):,.0f} with the discount (a gain that the "
            f"mixed units inflate), and {claims.own_profit(1):,.0f} with n = 1.",
            loss=f"{best.profit - timed:,.0f} dollars a year, with the text's values read as "
            f"yearly and the cycle at its best. The discount is {discounted - timed:,.0f} of that. "
            f"Read as daily, the loss is {1 - timed_daily / daily.profit:.1%} of the profit.",
        ),
    ]


def _results() -> list[Finding]:
    p = arithmetic.letters(arithmetic.in_days(TABLE_EXAMPLE))
    short = arithmetic.letters(TABLE_EXAMPLE, exp=typeset.short_exp)
    *_, right, _, third = repairs.staircase().values()
    fitted, profit = claims.fitted_to_the_text()
    ratios = excess()
    cycle = claims.moves(model_table(TABLE_EXAMPLE), "deterioration_rate", 1, "T")[0] / YEAR
    return [
        Finding(
            id="sanas-stock-equation",
            title="The formulas for the stock and the order have wrong powers of θ",
            severity="result",
            printed="This is the paper's equation (3). The first two marked powers come from its "
            "formula for the stock, (2).",
            right="Only these powers solve the stock balance. With c = 0 the paper is right.",
            formulas=(
                _order(r"\mark{\theta^2}", r"\mark{\theta}", r"\mark{\theta^2}"),
                _order(r"\mark{\theta^3}", r"\mark{\theta^2}", r"\mark{\theta}"),
            ),
            evidence=f"With the table's values and T = 20, the order is {third:,.0f} and not "
            f"{right:,.0f}: {third / right:.0f} times too large, and {min(ratios):.0f} to "
            f"{max(ratios):.0f} times across the table. The fault is not our copy's, since this "
            "formula gives every printed order.",
        ),
        Finding(
            id="sanas-parameters",
            title="The results do not come from the stated demand",
            severity="result",
            printed="The text gives a and b, and no c.",
            right="This demand, the table's, gives the results. Either may be the one meant.",
            formulas=(
                rf"D = \mark{{{EXAMPLE.demand:g}}} + \mark{{{EXAMPLE.demand_slope:g}}}t + ct^2",
                rf"D = \mark{{{p.a:g}}} + \mark{{{p.b:g}}}t + {p.c:g}t^2",
            ),
            evidence="The table repeats the example's five results in its rows for these values. "
            f"With the text's a and b, the printed Q needs c = {fitted:.3f}, which gives a joint "
            f"profit of {profit:,.0f} and not 2,018,800.",
        ),
        Finding(
            id="sanas-spoiled-revenue",
            title="Spoiled units earn revenue",
            severity="result",
            printed="The paper's equation (9) takes the margin on all Q units. Its (15) earns "
            "interest on their price too.",
            right="Only the S units that are sold earn anything.",
            formulas=(r"(C_c - w)\mark{Q} - w(Q - S)", r"(C_c - w)\mark{S} - w(Q - S)"),
            evidence="The printed profits need Q here, so the fault is not our copy's. With the "
            "text's values, n = 5 and all else mended, the profit grows without limit once the "
            f"yearly θ exceeds {repairs.runaway_decay(False):.3f}, or "
            f"{repairs.runaway_decay(True):.3f} with the discount. The table goes up to 0.2.",
        ),
        Finding(
            id="sanas-expansion",
            title="The series for the exponential is used far outside its range",
            severity="result",
            printed="The paper's profits use three terms of the series for exp(θT), though its "
            "reported order does not.",
            right="Three terms need θT well below 1. The exact formulas are no harder to compute.",
            formulas=(r"\mark{1 + \theta T + (\theta T)^2/2}", r"\mark{e^{\theta T}}"),
            evidence=f"The example has θT = {p.theta * DAYS:g}. Its profits rest on an order of "
            f"{typeset.short_rate(p, DAYS) * DAYS:,.0f} units, while {third:,.0f} is reported.",
        ),
        Finding(
            id="sanas-expansion-slips",
            title="The expanded mean stock has two slips",
            severity="result",
            printed="The paper expands the mean stock H/T with that series twice: in the vendor's "
            "profit, its (17), and in the buyer's, its (18) and (19).",
            right="The two should be equal, but each has one wrong term. The vendor's has lost a "
            "half, and the buyer's has a T too many.",
            formulas=(
                r"\mark{cT^3} \text{ and } c\mark{T^3}/(3\theta)",
                r"\mark{cT^3/2} \text{ and } c\mark{T^2}/(3\theta)",
            ),
            evidence="With the table's values and T = 20, the series gives "
            f"{typeset.area(short, DAYS) / DAYS:,.0f} units. The paper has "
            f"{typeset.short_vendor_stock(p, DAYS):,.0f} for the vendor and "
            f"−{-typeset.short_buyer_stock(p, DAYS):,.0f} for the buyer, whose holding cost thus "
            "becomes an income. The printed profits need both slips.",
        ),
        Finding(
            id="sanas-insights",
            title="Several insights fail in the correct model, and most depend on the reading",
            severity="result",
            printed="The paper's insights say which way each result moves with a, b, c, θ and ρ. "
            "In them the order rises whichever way θ moves, slower decay shortens the cycle, and "
            "more demand always helps the buyer. Its conclusion links credit to a larger order.",
            right="The insights describe the printed table correctly, and so inherit its faults. "
            "What they say of the joint profit holds.",
            evidence="Take the correct model with the table's values, yearly or daily. The order "
            "and the cycle fall as θ rises, and a higher b or c hurts the buyer. Credit can raise "
            "the order or lower it. We judge on the yearly reading, whose best cycle is "
            f"{cycle:.1f} years. With a limit of one year, all that is said of the buyer's profit "
            "holds, and some directions that we confirm fail.",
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
            printed="The paper's equations (4) and (9) are each named a firm's sales revenue.",
            right="Each is the revenue less the cost of the goods: a margin.",
            evidence="The profits use them as margins, so no result changes.",
        ),
        Finding(
            id="sanas-small-slips",
            title="Stray terms and letters",
            severity="typo",
            damaged=True,
            printed="The paper's (20) adds the two firms' profits when the cycle outlasts the "
            "credit. Its interest charged has two terms that neither profit has, bT(T − M)/(2θ) "
            "and c(T − M)²/θ. In (6) and (8), M lacks its subscript j. λ is also written Λ and Δ, "
            "ρ also q, and θ once e.",
            right="The joint profit should be the sum of the two firms' profits, and each "
            "parameter should have one letter.",
            evidence="No printed number uses (20), so we cannot tell whether its extra terms are "
            "the paper's or the extraction's. The changing letters are probably the extraction's.",
        ),
    ]


def _assumptions(best: VendorBuyerPolicy, daily: VendorBuyerPolicy) -> list[Finding]:
    alone, long = buyer_alone(EXAMPLE), TABLE_EXAMPLE.solve()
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
            title="Interest is weighted by the time before a sale, not the time after it",
            severity="assumption",
            printed="The interest earned, in the paper's (12) and (15), weights a sale at time t "
            "by t.",
            right="This is a convention, and we judge those equations by it. Our model counts the "
            "time M − t for which the revenue is in the bank. The two agree for steady demand; "
            "with rising demand the paper's is higher.",
            evidence="With the paper's T = 20 and unconverted rates, its convention adds "
            f"{buyer['Earn on sales only'] - buyer['Time the interest']:,.0f} to the profit. At "
            "the correct optimum for the text's values it would add "
            f"{interest - best.terms['interest_earned']:.4f} dollars a year.",
        ),
        Finding(
            id="sanas-restarting-demand",
            title="Demand starts again with every delivery",
            severity="assumption",
            printed="Demand is a + bt + ct², where t runs from 0 in each cycle. An assumption "
            "says that the constant part changes from cycle to cycle, but no formula has that.",
            right="A longer cycle then creates customers, and each delivery sends them away. We "
            "keep the formulas' reading, and let max_cycle bound the cycle.",
            evidence=f"With the table's values read as yearly, the best policy has a cycle "
            f"of {long.cycle:.1f} years, and the buyer loses {-long.buyer_profit:,.0f} a year.",
        ),
        Finding(
            id="sanas-sharing",
            title="Both firms win only if the vendor shares the gain",
            severity="assumption",
            printed="The aim of the joint optimum is a gain for both firms.",
            right="It can be one, but only with a payment from the vendor, which the model lacks.",
            evidence=f"With the text's values the buyer earns {alone.buyer_profit:,.0f} a year "
            f"deciding alone, and {best.buyer_profit:,.0f} at the joint optimum.",
        ),
        Finding(
            id="sanas-vendor-stock",
            title="The vendor's stock is scaled from the buyer's",
            severity="assumption",
            printed="The vendor's holding cost, the paper's (5), is built on the buyer's stock H.",
            right="But the vendor holds whole lots, which gives QT/2. The two are sure to be equal "
            "only for steady demand without decay. We keep the paper's form, since the choice "
            "costs little.",
            evidence=f"At the optimum for the text's values the cost is {kept:.2f} a year, against "
            f"{by_lots:.2f} by lots. On the daily reading it is "
            f"{1 - kept_daily / by_lots_daily:.0%} too low. Yet on either reading the policy "
            f"that it picks gives up at most {regret:.5%} of the profit as counted by lots.",
        ),
    ]
