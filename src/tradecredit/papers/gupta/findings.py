"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

import math
from collections.abc import Sequence

from tradecredit.audit.checks import Check, digits_off
from tradecredit.audit.report import Finding
from tradecredit.core.model import values_of
from tradecredit.models.advance_discount import AdvanceDiscount
from tradecredit.papers.gupta import arithmetic, claims, observations
from tradecredit.papers.gupta.derivation import curvatures
from tradecredit.papers.gupta.example import EXAMPLE, response, symbol, varied


def findings(numbers: Sequence[Check]) -> list[Finding]:
    """Return the paper's findings, given the checks of its numbers."""
    best = EXAMPLE.solve()
    longer = varied("credit_period", 50)
    edge = longer.solve()
    halved = varied("share_center", -50).solve().profit - best.profit
    others = observations.largest("Net", "order_cost", "holding_cost", "earn_rate", "charge_rate")
    typeset = arithmetic.typeset_optimum(EXAMPLE)
    counter, rho = claims.COUNTEREXAMPLE
    bend = curvatures(counter, best.cycle, rho)["ρ"]
    low, high = claims.concave_range()
    free, held = observations.advance_losses()
    sooner = EXAMPLE.advance_period + EXAMPLE.credit_period
    one_off = [check for check in numbers if check.verdict == "rounding"]
    restored = sum("gupta-early-rounding" in check.findings for check in one_off)
    fits, cells = _cut_to_four_decimals(numbers)
    return [
        Finding(
            id="gupta-free-choice",
            title="The constants a, b and c do change the profit",
            severity="decision",
            printed="Its conclusion rightly calls their effect relatively small. It then infers "
            "that the buyer can pick them without changing the best profit.",
            right="Each moves the profit several times as much as the ordering cost, the holding "
            "cost or either interest rate does.",
            evidence=f"Halving c raises Net by {response('share_center', -50)['Net']:.1f}%, as "
            "the paper's Table 2 itself shows. No row for those costs and rates moves it by more "
            f"than {others:.2f}%.",
            loss=f"Rs {halved:,.0f} a year.",
            imagined=True,
            formulas=(
                r"a, b, c\ \mark{\text{do not move}}\ \text{Net}^*",
                r"a, b, c\ \mark{\text{move}}\ \text{Net}^*",
            ),
        ),
        Finding(
            id="gupta-boundary",
            title="A longer credit period is marked infeasible, but has an optimum",
            severity="decision",
            printed="With M_R 50% longer, Table 2 has # in every column: its sign for a result "
            "that is not feasible.",
            right=f"There is a best policy, on the boundary: T = M_R = {edge.cycle:g}, with ρ = "
            f"{edge.price_factor:.3f} and Net = {edge.profit:,.2f}.",
            evidence=f"The paper's algorithm stops at T = {arithmetic.optimum(longer)['T']:.4f}, "
            "which it rightly rejects. But its own condition M_R ≤ T allows the boundary, and no "
            "step tries it. (In words it asks for a cycle longer than M_R. One just longer does "
            "almost as well.)",
            loss=f"Rs {edge.profit - best.profit:,.2f} a year.",
            imagined=True,
            formulas=(
                r"T = \sqrt{\frac{2A}{Ds}}",
                r"T = \mark{\max(M_R,}\ \sqrt{\frac{2A}{Ds}}\ \mark{)}",
            ),
        ),
        Finding(
            id="gupta-early-rounding",
            title="Some percentages seem to come from rounded optima",
            severity="result",
            printed=f"{len(one_off)} cells of the tables are one off in the last digit, and A1 is "
            "further off in the four rows for a.",
            right="A1 is proportional to a and ρ hardly moves, so those four cells should read "
            "almost exactly −50, −25, 25 and 50.",
            evidence=f"Rounding the optima to six digits first gives back {restored} of those last "
            f"digits. Taking A1 at ρ rounded to {best.price_factor:.3f} gives back all four cells.",
        ),
        Finding(
            id="gupta-cut-factor",
            title="One prepaid share seems to use a truncated price factor",
            severity="result",
            printed="Table 1 has −0.125 for A1 at P_S +50%.",
            right=f"It is a fall of {-response('unit_cost', 50)['A1']:.3f}%, as in the row above.",
            evidence="Cutting ρ to three decimals before working out A1 gives the printed value.",
            conjecture=True,
        ),
        Finding(
            id="gupta-open-cell",
            title="One cell that we cannot explain",
            severity="result",
            printed="Table 2 has 27.143 for A1 at c −50%.",
            right=f"It is {response('share_center', -50)['A1']:.3f}.",
            evidence="The rest of its row holds, and neither kind of rounding found in the other "
            "cells gives it. Cutting both ρ and A1 to four decimals does, but that rule fits only "
            f"{fits} of the {cells} cells for A1, so it is probably chance. The digit may have "
            "been misread when our copy was made.",
            damaged=True,
        ),
        Finding(
            id="gupta-loan-period",
            title="The profit function has the wrong loan period; the printed profit is right",
            severity="typo",
            printed="Its profit function, equation (3), and the cost term behind it run the "
            "loan for the advance from M_A after delivery.",
            right="By the paper's own first assumption, the advance is paid M_A before delivery.",
            evidence=f"As typeset, the profit peaks at {typeset['Net']:,.2f}. With T + M_A the "
            f"peak is {best.profit:,.2f}, which rounds to the printed value. The paper's "
            "derivatives in ρ also have T + M_A.",
            formulas=(
                r"v = 1 + I_{PR}(T \mathbin{\mark{-}} M_A)",
                r"v = 1 + I_{PR}(T \mathbin{\mark{+}} M_A)",
            ),
        ),
        Finding(
            id="gupta-theorem",
            title="The theorem's interval is too wide",
            severity="typo",
            printed="Its theorem: the profit is concave in ρ wherever this holds and ρ is below "
            "2c/3.",
            right="The paper's proof finds this narrower range, but loses the 2 in its last line. "
            "For the example's b and c, the theorem holds even as stated.",
            evidence=f"With b = {counter.share_decay:g} and c = {counter.share_center:g}, "
            f"ρ = {rho} lies in the stated interval, yet the second derivative there is "
            f"{bend:+,.0f}.",
            formulas=(
                r"|\rho - c| < 1/\sqrt{\mark{b}}",
                r"|\rho - c| < 1/\sqrt{\mark{2b}}",
            ),
        ),
        Finding(
            id="gupta-second-derivative",
            title="The second derivative in ρ lacks a factor ρ",
            severity="typo",
            printed="This multiplies v in its second derivative, equation (9).",
            right="The last term has a factor ρ.",
            evidence="Differentiating the paper's own first derivative gives the factor. It is "
            "missing in all four places where the term appears, so our copy is an unlikely cause.",
            formulas=(
                r"2c - 3\rho + \mark{2b}(\rho - c)^2",
                r"2c - 3\rho + \mark{2b\rho}(\rho - c)^2",
            ),
        ),
        Finding(
            id="gupta-concavity",
            title="The prepaid share is not concave in ρ throughout",
            severity="typo",
            printed="The paper calls the prepaid share A1 a concave function of ρ.",
            right="It is a bell curve: concave at the example's optimum, but convex in its tails. "
            "The profit still has a single peak in ρ, which is all that is needed.",
            evidence=f"In the example, A1 is convex below ρ = {claims.convex_below():.2f}, and the "
            f"profit is concave from {low:.2f} to {high:.2f}. The paper's Figures 3 and 4 are said "
            "to show a concave profit. We have not seen what range they cover, so we give no "
            "verdict on them.",
        ),
        Finding(
            id="gupta-damaged-formulas",
            title="Two formulas for the optimum cannot be read",
            severity="typo",
            printed="The paper's equation (5) gives the best T as a fraction. In our copy, the "
            "root sign in its numerator reaches too far. The brackets of its equation (8), for the "
            "best ρ, do not pair up.",
            right="With the shorter root sign, (5) is the square root in this chapter's best "
            "cycle. In place of (8) we solve the paper's condition for a zero slope in ρ.",
            evidence="Those two give the printed T* and ρ*, so the formulas that the authors "
            "computed with were evidently sound.",
            damaged=True,
            formulas=(
                r"\sqrt{2A\,\mark{e^{b(\rho-c)^2/2}}}",
                r"\sqrt{2A}\,\mark{e^{b(\rho-c)^2/2}}",
            ),
        ),
        Finding(
            id="gupta-price-subscript",
            title="The list of symbols discounts the wrong price",
            severity="typo",
            printed="In our copy, it gives the price of a prepaid unit as ρ times the selling "
            "price P_R.",
            right="It is ρ times the list price P_S.",
            evidence="The paper's model has P_S throughout. Our copy misreads that subscript "
            "elsewhere, as a 5.",
            damaged=True,
        ),
        Finding(
            id="gupta-small-slips",
            title="Two small slips in the text",
            severity="typo",
            printed="The text says that raising c by 25% raises ρ by 29%. And its outline of the "
            "profit divides revenue and ordering cost by T, though it gives both as yearly.",
            right=f"The rise is {response('share_center', 25)['ρ']:.1f}%, and those two terms need "
            "no second division.",
            evidence="The paper's own Table 2 has the first right, and its profit function the "
            "second.",
        ),
        Finding(
            id="gupta-advance-reason",
            title="A longer advance is cheap, but for another reason",
            severity="typo",
            printed="The conclusion rightly says that paying the advance earlier costs the buyer "
            "little. It credits the deeper discount that follows.",
            right="It costs little because the extra interest is small.",
            evidence=f"With M_A 50% longer the buyer loses Rs {free:.2f} a year, and "
            f"Rs {held:.2f} if the discount stays as it was.",
        ),
        Finding(
            id="gupta-generous-supplier",
            title="The supplier grants a very large discount",
            severity="assumption",
            printed="The paper takes the buyer to be the stronger party. The buyer names the "
            "discount, and the bell curve sets the share that gets it.",
            right="Nothing in the model asks whether the supplier would agree.",
            evidence=f"At the optimum the supplier gives up {1 - best.price_factor:.0%} of the "
            f"price to be paid {sooner:g} year sooner: simple interest of "
            f"{(1 / best.price_factor - 1) / sooner:,.0%} a year.",
        ),
    ]


def _cut_to_four_decimals(numbers: Sequence[Check]) -> tuple[int, int]:
    """Return how many cells for A1 come back if ρ and A1 are cut short, and how many there are."""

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
