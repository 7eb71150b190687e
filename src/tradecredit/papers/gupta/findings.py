"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

from collections.abc import Sequence

from tradecredit.audit.checks import Check
from tradecredit.audit.report import Finding
from tradecredit.papers.gupta import arithmetic, claims, observations
from tradecredit.papers.gupta.derivation import curvatures
from tradecredit.papers.gupta.example import EXAMPLE, response, varied


def findings(numbers: Sequence[Check]) -> list[Finding]:
    """Return the paper's findings, given the checks of its numbers."""
    best = EXAMPLE.solve()
    longer = varied("credit_period", 50)
    edge = longer.solve()
    centres = [varied("share_center", change).solve().profit for change in (-50, 50)]
    others = observations.largest("Net", "order_cost", "holding_cost", "earn_rate", "charge_rate")
    typeset = arithmetic.typeset_optimum(EXAMPLE)
    counter, rho = claims.COUNTEREXAMPLE
    bend = curvatures(counter, best.cycle, rho)["ρ"]
    low, high = claims.concave_range()
    free, held = observations.advance_losses()
    sooner = EXAMPLE.advance_period + EXAMPLE.credit_period
    one_off = [check for check in numbers if check.verdict == "rounding"]
    restored = sum("gupta-early-rounding" in check.findings for check in one_off)
    return [
        Finding(
            id="gupta-free-choice",
            title="The constants a, b and c do change the profit",
            severity="decision",
            printed="The conclusion calls the effect of a, b and c on the profit relatively small, "
            "and infers that the buyer can pick them with no effect on it.",
            right="The first part holds, and the second does not follow. Each has several times "
            "the effect of the ordering cost, the holding cost or either interest rate.",
            evidence=f"Halving c raises Net by {response('share_center', -50)['Net']:.1f}%, as "
            f"Table 2 itself shows. Those four move it by {others:.1f}% at most.",
            loss=f"Rs {best.profit - centres[1]:,.0f} a year for a buyer who accepts c +50%; "
            f"c −50% would gain Rs {centres[0] - best.profit:,.0f}.",
        ),
        Finding(
            id="gupta-boundary",
            title="A longer credit period is marked infeasible, but has an optimum",
            severity="decision",
            printed="Table 2 has #, its sign for a result that is not feasible, at M_R +50%.",
            right=f"The best policy lies on the boundary T = M_R = {edge.cycle:g}, with ρ = "
            f"{edge.price_factor:.6f} and Net = {edge.profit:,.2f}.",
            evidence=f"The algorithm stops at T = {arithmetic.optimum(longer)['T']:.4f}, which "
            "the paper rightly rejects. But its condition M_R ≤ T allows the boundary, and no "
            "step tries it.",
            loss=f"Rs {edge.profit - best.profit:,.2f} a year for a buyer who reads # as a reason "
            "to turn the longer credit down.",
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
            right=f"It is a fall of {-response('unit_cost', 50)['A1']:.3f}%, like its neighbour.",
            evidence="Cutting ρ to three decimals before working out A1 gives the printed value.",
            conjecture=True,
        ),
        Finding(
            id="gupta-open-cell",
            title="One cell that we cannot explain",
            severity="result",
            printed="Table 2 has 27.143 for A1 at c −50%.",
            right=f"It is {response('share_center', -50)['A1']:.3f}.",
            evidence="The rest of its row holds, and neither kind of early rounding gives it. "
            "The digit may have been misread when our copy was made.",
        ),
        Finding(
            id="gupta-loan-period",
            title="Equation (3) has the wrong loan period; the printed profit is right",
            severity="typo",
            printed="Term (d) I and equation (3) charge interest on the advance for T − M_A.",
            right="By the paper's first assumption the advance is paid M_A before delivery, so "
            "its loan runs for T + M_A.",
            evidence=f"Equation (3) peaks at {typeset['Net']:,.2f}. With T + M_A the peak is "
            f"{best.profit:,.2f}, as printed. Equations (7) and (9) also have T + M_A.",
        ),
        Finding(
            id="gupta-theorem",
            title="The theorem's interval is too wide",
            severity="typo",
            printed="Profit is concave in ρ from c − 1/√b up to the lesser of 2c/3 and c + 1/√b.",
            right="It holds with 1/√(2b) in place of 1/√b, which is what its proof arrives at. "
            "For the example's b and c it holds even as stated.",
            evidence=f"With b = {counter.share_decay:g} and c = {counter.share_center:g}, "
            f"ρ = {rho} lies in the interval, and the second derivative there is {bend:+,.0f}.",
        ),
        Finding(
            id="gupta-second-derivative",
            title="Equation (9) lacks a factor ρ",
            severity="typo",
            printed="Its second bracket is 2c − 3ρ + 2b(ρ − c)².",
            right="It is 2c − 3ρ + 2bρ(ρ − c)².",
            evidence="Differentiating the paper's own (7) gives the factor. It is missing in "
            "all four places where the bracket appears, so the extraction is an unlikely cause.",
        ),
        Finding(
            id="gupta-concavity",
            title="The profit and the prepaid share are not concave in ρ throughout",
            severity="typo",
            printed="A1 is called concave, and Figures 3 and 4 are said to show that Net is.",
            right="A1 is a bell curve. Net has a single peak in ρ, which is all that is needed.",
            evidence=f"The example's profit is concave only from ρ = {low:.2f} to {high:.2f}. We "
            "have not seen the figures, which may cover no more than that.",
        ),
        Finding(
            id="gupta-damaged-formulas",
            title="Equations (5) and (8) are damaged, perhaps only in our copy",
            severity="typo",
            printed="In our copy the root in the numerator of (5) covers the exponential too. The "
            "brackets of (8) do not pair up, and it subtracts T − M_R where (7) adds it.",
            right="With the root over 2A alone, (5) solves (4). In place of (8) we solve (7).",
            evidence="The roots of (4) and (7) give the printed T* and ρ*, so the formulas "
            "that the authors computed with were evidently sound.",
        ),
        Finding(
            id="gupta-small-slips",
            title="Small slips in the text",
            severity="typo",
            printed="The notation gives the discounted price as ρP_R. The text says that raising "
            "c by 25% raises ρ by 29%. The sum for Net divides all four terms by T. The "
            "conclusion credits a deeper discount for the small cost of a longer advance.",
            right=f"The price is ρP_S. The rise is {response('share_center', 25)['ρ']:.1f}%. "
            "Terms (a) and (b) are already yearly. A longer advance costs little because the "
            "extra interest is small.",
            evidence="The paper's own Table 2 and equation (3) have the first three right. As for "
            f"the last, a 50% longer advance costs Rs {free:.2f} a year, and Rs {held:.2f} if the "
            "discount stays as it was.",
        ),
        Finding(
            id="gupta-generous-supplier",
            title="The supplier grants a very large discount",
            severity="assumption",
            printed="The buyer names the discount, and equation (1) sets the share it applies to.",
            right="Nothing in the model asks whether the supplier would agree.",
            evidence=f"At the optimum the supplier gives up {1 - best.price_factor:.0%} of the "
            f"price to be paid {sooner:g} year sooner: simple interest of "
            f"{(1 / best.price_factor - 1) / sooner:,.0%} a year.",
        ),
    ]
