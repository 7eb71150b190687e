"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from tradecredit.audit.report import Finding
from tradecredit.papers.sanas import arithmetic, claims, repairs, typeset
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.example import EXAMPLE, SHIPMENTS, TABLE_EXAMPLE, YEAR, by_the_day
from tradecredit.papers.sanas.repairs import DAYS


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [*_decisions(), *_results(), *_remarks()]


def _decisions() -> list[Finding]:
    best, printed = EXAMPLE.solve(), repairs.as_printed(EXAMPLE)
    small, large = map(repairs.as_printed, (TABLE_EXAMPLE, by_the_day(TABLE_EXAMPLE)))
    suited, daily = EXAMPLE.solve(cycle=printed.cycle), by_the_day(EXAMPLE).solve()
    unchosen = EXAMPLE.solve(shipments=SHIPMENTS, takes_discount=False)
    return [
        Finding(
            id="sanas-days-as-years",
            title="Days are put into formulas whose rates are yearly",
            severity="decision",
            printed="The cycle and the payment dates are in days, and the holding and interest "
            "rates are yearly. Demand and decay have no stated unit. The order for 20 days is "
            "1,488,400 units.",
            right="One unit of time must serve throughout. With the table's values, 20 days call "
            f"for {small.quantity:.1f} units if demand and decay are yearly, and "
            f"{large.quantity:,.0f} if they are daily. With the text's, the best cycle is "
            f"{best.cycle * YEAR:.0f} days on the first reading and {daily.cycle * YEAR:.0f} on "
            "the second.",
            evidence="Every printed result comes back with T = 20 and M_2 = 30 beside rates such "
            "as 0.08, none of them converted. So each day is given a year's interest and "
            "holding cost.",
            loss=f"{best.profit - printed.profit:,.0f} dollars a year with the text's values read "
            "as yearly, for firms that follow the printed cycle, shipments and payment date, but "
            f"order only what they need. The cycle alone costs {best.profit - suited.profit:,.0f} "
            "of that.",
        ),
        Finding(
            id="sanas-unchosen",
            title="The shipments and the payment option are not optimised",
            severity="decision",
            printed="The example takes n = 5 without giving a reason, and calls its profit the "
            "maximum. It does not say which payment option it uses; its numbers are those of "
            "paying in full at M_2.",
            right=f"With the text's values, {best.shipments} shipments are best, and the buyer "
            f"{'takes' if best.takes_discount else 'passes up'} the discount.",
            evidence=f"At T = 20 the paper's own formulas give {claims.own_profit():,.0f}, but "
            f"{claims.own_profit(1):,.0f} with n = 1, and "
            f"{claims.own_profit(takes_discount=True):,.0f} with the discount (a gain that the "
            "mixed units inflate).",
            loss=f"{best.profit - unchosen.profit:,.0f} dollars a year if the cycle is chosen "
            f"well, and {suited.profit - printed.profit:,.0f} at 20 days. The second is "
            "already counted in the loss given for the mixed units.",
        ),
    ]


def _results() -> list[Finding]:
    p = arithmetic.letters(arithmetic.in_days(TABLE_EXAMPLE))
    *_, right, second, third = repairs.staircase().values()
    fitted, profit = claims.fitted_to_the_text()
    best = EXAMPLE.solve()
    years = arithmetic.letters(EXAMPLE, takes_discount=best.takes_discount)
    interest = typeset.late_interest(years, best.cycle, overdue=0)
    buyer = repairs.ladder()["Buyer"]
    decay = claims.moves(claims.model_table(TABLE_EXAMPLE), "deterioration_rate", 1, "Q")
    return [
        Finding(
            id="sanas-stock-equation",
            title="Equation (2) does not solve (1), and (3) does not follow from (2)",
            severity="result",
            printed="(2) has 2c/θ² in its first bracket and 2c/θ in its second. (3) also has "
            "cT²/θ² where (2) has cT²/θ.",
            right="They are 2c/θ³, 2c/θ² and cT²/θ. With c = 0 both equations are right.",
            evidence=f"At T = 20 the order is {right:,.0f}, by (2) {second:,.0f}, and by (3) "
            f"{third:,.0f}. The fault is not our copy's: (3) gives every printed Q, and (5), (10) "
            "and (13) are exact integrals of (2) as it stands.",
        ),
        Finding(
            id="sanas-parameters",
            title="The results do not come from the stated demand",
            severity="result",
            printed="The text has a = 1000 and b = 50, and no c.",
            right=f"The results are those of a = {p.a:g}, b = {p.b:g} and c = {p.c:g}.",
            evidence="Table 1 repeats the example's five results in just those rows. With the "
            f"text's a and b, the printed Q needs c = {fitted:.3f}, which gives a joint profit "
            f"of {profit:,.0f} and not 2,018,800.",
        ),
        Finding(
            id="sanas-spoiled-revenue",
            title="Spoiled units earn revenue",
            severity="result",
            printed="(9) books the buyer's margin on all Q units, and (15) interest on their "
            "price. (11) then charges for the spoiled ones at cost.",
            right="Only the units sold earn anything. With those in place of Q, (9) and (11) "
            "together are right.",
            evidence="The printed profits come from the formulas with Q, so the fault is not our "
            "copy's. With every other slip mended and n = 5, this one makes the profit grow "
            "without limit once the yearly θ exceeds "
            f"{repairs.runaway_decay(False):.3f}, or {repairs.runaway_decay(True):.3f} with the "
            "discount. Table 1 goes up to 0.2.",
        ),
        Finding(
            id="sanas-expansion",
            title="The series for the exponential is used far outside its range",
            severity="result",
            printed="The profits use three terms of the series for exp(θT). Q does not.",
            right="The series needs θT well below 1. The exact formulas are no harder to compute.",
            evidence=f"Here θT = {p.theta * DAYS:g}. The profits rest on an order of "
            f"{typeset.short_rate(p, DAYS) * DAYS:,.0f} units, while {third:,.0f} is reported.",
        ),
        Finding(
            id="sanas-expansion-slips",
            title="The expanded mean stock has two slips",
            severity="result",
            printed="(17) has cT³ in the mean stock. (18) and (19) have cT³/(3θ).",
            right="The expansion gives cT³/2 and cT²/(3θ).",
            evidence="The same mean stock comes out as "
            f"{typeset.short_vendor_stock(p, DAYS):,.0f} in (17) and "
            f"−{-typeset.short_buyer_stock(p, DAYS):,.0f} in (19). The printed profits need both.",
        ),
        Finding(
            id="sanas-interest-timing",
            title="Interest is counted from delivery to the sale, not from the sale to payment",
            severity="result",
            printed="(12) and (15) weight a sale at time t by t.",
            right="Its revenue is in the bank from t until M. The two agree for steady demand; "
            "with rising demand the paper's is too high.",
            evidence="With the paper's T = 20 and unconverted rates, this adds "
            f"{buyer['Earn on sales only'] - buyer['Time the interest']:,.0f} to the profit. At "
            f"the corrected optimum it would add {interest - best.terms['interest_earned']:.4f}.",
        ),
        Finding(
            id="sanas-insights",
            title="Several insights do not hold in the correct model",
            severity="result",
            printed="The order rises whichever way θ moves, and a lower θ shortens the cycle. The "
            "buyer gains from a higher b or c. The cycle does not respond to a, b, c or ρ.",
            right="With the table's values, the order and the cycle both fall as θ rises, and a "
            "higher b or c hurts the buyer, whether demand and decay are yearly or daily. If they "
            "are yearly, the cycle also responds to a, c and ρ. What is said of the vendor's and "
            "the joint profit holds.",
            evidence="All five insights read Table 1 correctly. In the corrected table, doubling "
            f"θ takes the order from {decay[0]:,.0f} to {decay[-1]:,.0f}.",
        ),
    ]


def _remarks() -> list[Finding]:
    best, alone, long = EXAMPLE.solve(), buyer_alone(EXAMPLE), TABLE_EXAMPLE.solve()
    p = arithmetic.letters(EXAMPLE, best.shipments)
    by_lots = p.Cv * (p.Iv + p.Iv0) * typeset.lots(p) * best.quantity / 2
    return [
        Finding(
            id="sanas-small-slips",
            title="Small slips, some perhaps only in our copy",
            severity="typo",
            printed="Equation (20) has two terms that (18) lacks. Equations (6) and (8) have M for "
            "M_j. Equations (4) and (9) are called sales revenue. λ is also written Λ and Δ, ρ "
            "also q, and θ once e.",
            right="Equation (20) should be the sum of (17) and (18). The date is M_j, as in (17). "
            "(4) and (9) are margins. Each of the three parameters has one letter.",
            evidence="No printed number uses (20), so we cannot tell whether its extra terms are "
            "the paper's or the extraction's. The changing letters are probably the extraction's.",
        ),
        Finding(
            id="sanas-restarting-demand",
            title="Demand starts again with every delivery",
            severity="assumption",
            printed="Demand is a + bt + ct², where t runs from 0 in each cycle. An assumption "
            "says that the constant part changes from cycle to cycle, but no formula has that.",
            right="A longer cycle then creates customers, and each delivery sends them away. We "
            "keep the formulas' reading, and let max_cycle bound the cycle.",
            evidence=f"With the table's values the best cycle is {long.cycle:.1f} years, and the "
            f"buyer loses {-long.buyer_profit:,.0f} a year.",
        ),
        Finding(
            id="sanas-sharing",
            title="Both firms win only if the vendor shares the gain",
            severity="assumption",
            printed="The joint optimum is presented as a gain for both firms.",
            right="It can be, but only with a payment from the vendor, which the model lacks.",
            evidence=f"With the text's values the buyer earns {alone.buyer_profit:,.0f} a year "
            f"deciding alone, and {best.buyer_profit:,.0f} at the joint optimum.",
        ),
        Finding(
            id="sanas-vendor-stock",
            title="The vendor's stock is scaled from the buyer's",
            severity="assumption",
            printed="(5) multiplies Joglekar's factor by the buyer's mean stock.",
            right="The factor belongs with half a lot, Q/2. The two are equal for steady demand "
            "without decay, and close in the example, so we keep the paper's form.",
            evidence="At the corrected optimum the vendor's holding cost is "
            f"{-best.terms['vendor_holding']:.2f} a year, and would be {by_lots:.2f} with Q/2.",
        ),
    ]
