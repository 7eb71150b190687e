"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

import math
from collections.abc import Iterator, Sequence

from tradecredit.audit.checks import Check, digits_off
from tradecredit.audit.effect import Effect
from tradecredit.audit.report import Finding
from tradecredit.core.model import values_of
from tradecredit.models.advance_discount import AdvanceDiscount
from tradecredit.papers.gupta import arithmetic, claims, observations
from tradecredit.papers.gupta.derivation import curvatures
from tradecredit.papers.gupta.example import EXAMPLE, response, symbol, varied


def findings(numbers: Sequence[Check]) -> list[Finding]:
    """Return the paper's findings, given the checks of its numbers."""
    return [
        _free_choice(),
        _boundary(),
        _loan_period(),
        *_concavity(),
        *_table_cells(numbers),
        *_wording(),
        *_our_copy(),
        _generous_supplier(),
    ]


def _free_choice() -> Finding:
    best, halved = EXAMPLE.solve(), varied("share_center", -50).solve()
    others = observations.largest("Net", "order_cost", "holding_cost", "earn_rate", "charge_rate")
    return Finding(
        id="gupta-free-choice",
        title="One sentence says that the terms of the discount leave the profit alone, "
        "though the paper's own table rightly shows that they move it",
        severity="decision",
        printed="The conclusion first says, fairly, that a, b and c have a relatively small effect "
        "on the profit. Its next sentence goes further: the buyer can choose them “without "
        "affecting his optimum net profit”.",
        right="They do affect it. Each of the three moves the profit several times as much as the "
        "ordering cost, the holding cost or either interest rate does.",
        evidence="The paper's own Table 2 has it right: halving c raises the profit by "
        f"{response('share_center', -50)['Net']:.1f}%. (That is the same gap as above, as a "
        "share of the smaller profit.) Changing one of those costs or rates by half moves it by "
        f"{others:.2f}% at most.",
        effect=Effect(
            "If the bell curve's constant c were halved, a buyer who trusted that sentence would "
            "expect the same profit as before. That forecast",
            paper=best.profit,
            right=halved.profit,
            unit="rupees a year",
        ),
        loss="No printed policy loses anything. A buyer who could have had c halved, and did not "
        f"think it worth asking, would forgo Rs {halved.profit - best.profit:,.0f} a year.",
        imagined=True,
    )


def _boundary() -> Finding:
    longer = varied("credit_period", 50)
    edge, rejected = longer.solve(), arithmetic.optimum(longer)["T"]
    return Finding(
        id="gupta-boundary",
        title="For a longer credit period the paper finds no allowed policy, though there is one",
        severity="decision",
        printed=f"This is its best cycle, in our symbols. For M_R = {longer.credit_period:g}, "
        "Table 2 prints # in place of all four results, and a note calls their values not "
        "feasible.",
        right=f"There is a best policy, on the boundary. It has T = M_R = {edge.cycle:g} and ρ = "
        f"{edge.price_factor:.3f}, and earns Rs {edge.profit:,.0f} a year.",
        evidence=f"The paper is right to reject T = {rejected:.4f}, which is shorter than the "
        "credit period. But its own condition M_R ≤ T allows T = M_R, and no step of its method "
        "tries that. In words, the paper asks for a cycle strictly longer than M_R. If that is "
        "the rule, a cycle just one day longer is allowed, and earns almost as much.",
        effect=Effect(
            f"With M_R = {longer.credit_period:g}, the cycle that the paper's method finds and "
            "then rejects",
            paper=rejected,
            right=edge.cycle,
            unit="years",
            decimals=4,
        ),
        loss="No printed policy loses anything. A buyer who saw the # and turned down the longer "
        f"credit would forgo Rs {edge.profit - EXAMPLE.solve().profit:,.2f} a year.",
        formulas=(
            r"T = \sqrt{\frac{2A}{Dh_{net}}}",
            r"T = \mark{\max(M_R,}\ \sqrt{\frac{2A}{Dh_{net}}}\ \mark{)}",
        ),
    )


def _loan_period() -> Finding:
    best, typeset = EXAMPLE.solve(), arithmetic.typeset_optimum(EXAMPLE)
    misled = EXAMPLE.evaluate(cycle=typeset["T"], price_factor=typeset["ρ"])
    return Finding(
        id="gupta-loan-period",
        title="The profit function is typeset with a wrong sign, but the printed profit is right",
        severity="typo",
        printed="This is its interest on the advance, which goes into its profit function, "
        "equation (3). The loan lasts T − M_A years, as if it began after delivery.",
        right="By the paper's own first assumption, the advance is paid M_A years before "
        "delivery. So the loan lasts T + M_A years.",
        evidence=f"As typeset, the profit peaks at Rs {typeset['Net']:,.2f}. With T + M_A the "
        f"peak is Rs {best.profit:,.2f}, which rounds to the printed value. The paper's "
        "derivatives in ρ also have T + M_A.",
        effect=Effect(
            "By the profit function as typeset, the example's best price factor (the share of "
            "the list price paid for a prepaid unit)",
            paper=typeset["ρ"],
            right=best.price_factor,
            decimals=4,
        ),
        loss="Next to nothing. A buyer who maximised the profit as typeset would lose "
        f"Rs {best.profit - misled.profit:.2f} a year.",
        imagined=True,
        formulas=(
            r"(T \mathbin{\mark{-}} M_A)\,A_1 Q\,\rho P_S I_{PR}",
            r"(T \mathbin{\mark{+}} M_A)\,A_1 Q\,\rho P_S I_{PR}",
        ),
    )


def _concavity() -> Iterator[Finding]:
    counter, rho = claims.COUNTEREXAMPLE
    bend = curvatures(counter, EXAMPLE.solve().cycle, rho)["ρ"]
    low, high = claims.concave_range()
    yield Finding(
        id="gupta-second-derivative",
        title="The profit's second derivative lacks a factor",
        severity="result",
        printed="This is what multiplies g_A in its second derivative, equation (9).",
        right="The last term has a factor ρ.",
        evidence="Differentiating the paper's own first derivative gives the factor. The paper "
        "writes this term four times, always without it, so our copy is unlikely to be the cause.",
        formulas=(
            r"2c - 3\rho + \mark{2b}(\rho - c)^2",
            r"2c - 3\rho + \mark{2b\rho}(\rho - c)^2",
        ),
    )
    yield Finding(
        id="gupta-theorem",
        title="The theorem on where the profit is concave is false for some inputs",
        severity="result",
        printed="Its theorem says that the profit is concave in ρ throughout this interval. (We "
        "leave out a second upper limit, which lies above c and so never matters.)",
        right="The steps of the paper's own proof give this narrower interval, but the 2 is "
        "missing from its last line and from the theorem.",
        evidence=f"Take the example with b = {counter.share_decay:g} and c = "
        f"{counter.share_center:g}. Then ρ = {rho} lies in the stated interval, yet the second "
        f"derivative there is positive: {bend:,.0f}. With the example's own b and c, the theorem "
        "holds even as stated.",
        formulas=(
            r"c - \frac{1}{\sqrt{\mark{b}}} < \rho < \frac{2c}{3}",
            r"c - \frac{1}{\sqrt{\mark{2b}}} < \rho < \frac{2c}{3}",
        ),
    )
    yield Finding(
        id="gupta-concavity",
        title="The prepaid share is called concave, but a bell curve is so only near its peak",
        severity="result",
        printed="It calls the prepaid share A_1 a concave function of ρ.",
        right="A bell curve is concave near its peak, and convex in its tails. No harm is done: "
        "the profit still has a single peak in ρ, which is all that the solution needs.",
        evidence=f"In the example, A_1 is convex below ρ = {claims.convex_below():.2f}, and the "
        f"profit is concave only from ρ = {low:.2f} to {high:.2f}. The paper says that its Figures "
        "3 and 4 show a concave profit. We have not seen what range of ρ they cover, so we give "
        "no verdict on them.",
    )


def _table_cells(numbers: Sequence[Check]) -> Iterator[Finding]:
    printed = {check.item: check.printed for check in numbers}
    best = EXAMPLE.solve()
    one_off = [check for check in numbers if check.verdict == "rounding"]
    restored = sum("gupta-early-rounding" in check.findings for check in one_off)
    fits, cells = _cut_to_four_decimals(numbers)
    dearer = varied("unit_cost", 50).solve().price_factor

    def implied_share(name: str, parameter: str, change: int) -> Effect:
        """Compare the prepaid share that a printed percentage change implies with the right one."""
        percent = float(printed[f"{symbol(parameter)} {change:+}%, A1"])
        return Effect(
            f"In the row that raises {name} by {change}%, the prepaid share that the table implies",
            paper=best.advance_share * (1 + percent / 100),
            right=varied(parameter, change).solve().advance_share,
            decimals=4,
        )

    yield Finding(
        id="gupta-early-rounding",
        title="Some percentages in the tables seem to be worked from rounded results",
        severity="result",
        printed=f"{len(one_off)} cells of Tables 1 and 2 are one off in the last digit. Four more "
        "are further off: the changes in the prepaid share A_1 when the constant a changes.",
        right="A_1 is proportional to that constant, which hardly moves the best ρ. So those four "
        "cells should read almost exactly −50, −25, 25 and 50.",
        evidence="If we round each result to six digits before we work out its percentage "
        f"change, we get the paper's last digit in {restored} of the {len(one_off)} cells. If we "
        f"round ρ to {best.price_factor:.3f} before we work out A_1, we get the other four "
        "cells exactly.",
        effect=implied_share("the constant a", "share_peak", 50),
    )
    yield Finding(
        id="gupta-cut-factor",
        title="One cell of a table seems to be worked from a number that was cut short",
        severity="result",
        printed="Table 1 says that raising the list price P_S by 50% lowers the prepaid share by "
        f"{-float(printed['P_S +50%, A1']):.3f}%.",
        right=f"It lowers it by only {-response('unit_cost', 50)['A1']:.3f}%.",
        evidence=f"The best ρ in that row is {dearer:.5f}. If we drop all but its first three "
        "decimals before we work out the share, we get the printed value.",
        effect=implied_share("the list price", "unit_cost", 50),
        conjecture=True,
    )
    yield Finding(
        id="gupta-open-cell",
        title="One cell of a table is slightly off, and we cannot say why",
        severity="result",
        printed="Table 2 says that halving c raises the prepaid share by "
        f"{printed['c -50%, A1']}%.",
        right=f"It raises it by {response('share_center', -50)['A1']:.3f}%.",
        evidence="The rest of that row is right, and the roundings that explain other cells do "
        "not explain this one. Cutting both ρ and A_1 to four decimals does give the printed "
        f"value. But that rule fits only {fits} of the {cells} cells for A_1, so the match is "
        "probably chance. The last digit may have been misread when our copy was made.",
        damaged=True,
    )


def _wording() -> Iterator[Finding]:
    free, held = observations.advance_losses()
    yield Finding(
        id="gupta-advance-reason",
        title="Paying the advance earlier does cost little, but not for the reason given",
        severity="result",
        printed="The conclusion rightly says that paying the advance earlier costs the buyer "
        "little. The reason that it gives is that the discount deepens in return.",
        right="It costs little because the extra interest is small. The deeper discount makes up "
        "for almost none of it.",
        evidence=f"With M_A 50% longer, the buyer loses Rs {free:.2f} a year after choosing the "
        f"discount afresh, and Rs {held:.2f} if the discount stays as it was.",
    )
    yield Finding(
        id="gupta-small-slips",
        title="The text misquotes one percentage, and its outline of the profit is loose",
        severity="typo",
        printed="First, the text says that raising c by 25% raises ρ by about 29%. Second, its "
        "outline of the profit divides every term by T, though it has already given the revenue "
        "and the ordering cost as amounts a year.",
        right=f"The rise is {response('share_center', 25)['ρ']:.1f}%. And the revenue and the "
        "ordering cost must not be divided by T a second time.",
        evidence="The paper's own Table 2 has the right rise, and its profit function divides "
        "each term only once.",
    )


def _our_copy() -> Iterator[Finding]:
    yield Finding(
        id="gupta-damaged-formulas",
        title="The formulas for the best cycle and the best discount are garbled in our copy",
        severity="typo",
        printed="Equation (5) gives the best T as a fraction, and the root sign in its numerator "
        "reaches too far. Equation (8) gives the best ρ, and its brackets do not pair up.",
        right="With the shorter root sign, (5) is the square root in this chapter's formula for "
        "the best cycle. We cannot repair (8), so we solve the equation that it comes from: the "
        "paper's condition for a zero slope in ρ.",
        evidence="Together these give the cycle and the price factor that the paper prints. So "
        "the formulas that the authors computed with were evidently sound.",
        damaged=True,
        formulas=(
            r"\sqrt{2A\,\mark{e^{b(\rho-c)^2/2}}}",
            r"\sqrt{2A}\,\mark{e^{b(\rho-c)^2/2}}",
        ),
    )
    yield Finding(
        id="gupta-price-subscript",
        title="The list of symbols takes the discount off the wrong price",
        severity="typo",
        printed="The list gives the price of a prepaid unit as ρ times the selling price P_R.",
        right="It is ρ times the list price P_S.",
        evidence="The paper's model uses P_S throughout. Elsewhere our copy has misread the same "
        "subscript as a 5, so it may have misread it here too.",
        damaged=True,
    )


def _generous_supplier() -> Finding:
    factor = EXAMPLE.solve().price_factor
    sooner = EXAMPLE.advance_period + EXAMPLE.credit_period
    return Finding(
        id="gupta-generous-supplier",
        title="The supplier grants a very large discount",
        severity="assumption",
        printed="The paper takes the buyer to be the stronger party. The buyer names the "
        "discount, and the bell curve sets the share of the order that gets it.",
        right="Nothing in the model asks whether the supplier would agree.",
        evidence=f"In the example, the supplier gives up {1 - factor:.0%} of the price in order "
        f"to be paid {sooner:g} years sooner. That is like borrowing Rs {100 * factor:.2f} and "
        f"repaying Rs 100, which is simple interest of {(1 / factor - 1) / sooner:,.0%} a year.",
    )


def _cut_to_four_decimals(numbers: Sequence[Check]) -> tuple[int, int]:
    """Try one explanation on the tables' prepaid shares: that ρ and A1 were cut to four decimals.

    Return how many of the printed cells it gives, and how many cells there are.
    """

    def share(model: AdvanceDiscount) -> float:
        factor = math.floor(1e4 * model.solve().price_factor) / 1e4
        return math.floor(1e4 * arithmetic.share(model, factor))

    printed = {check.item: check.printed for check in numbers if check.regenerated is not None}
    base = share(EXAMPLE)
    misses = [
        digits_off(printed[item], 100 * (share(varied(name, change)) / base - 1))
        for name in values_of(EXAMPLE)
        for change in observations.CHANGES
        if (item := f"{symbol(name)} {change:+}%, A1") in printed
    ]
    return misses.count(0), len(misses)
