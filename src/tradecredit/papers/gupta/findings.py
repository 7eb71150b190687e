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
        title="The conclusion plays down how much the bell curve moves the profit",
        severity="decision",
        where="The conclusion says, fairly, that the bell curve's constants $a$, $b$ and $c$ have "
        "a relatively small effect on the profit. It then adds that the buyer can choose them:",
        printed="“without affecting his optimum net profit”",
        right=f"with the profit moving by up to {response('share_center', -50)['Net']:.1f}% when "
        "one of them changes by half",
        evidence="That figure is in the paper's own Table 2, in the row that halves $c$. By "
        "comparison, changing the ordering cost, the holding cost or either interest rate by half "
        f"moves the example's profit by {others:.2f}% at most.",
        effect=Effect(
            "With the example's constant c halved, a forecast of unchanged profit",
            paper=best.profit,
            right=halved.profit,
            unit="rupees a year",
        ),
        loss="No printed policy loses anything. A buyer who could have had the example's c halved, "
        f"and did not think it worth asking, would forgo Rs {halved.profit - best.profit:,.0f} "
        "a year.",
        imagined=True,
    )


def _boundary() -> Finding:
    longer = varied("credit_period", 50)
    edge, rejected = longer.solve(), arithmetic.optimum(longer)["T"]
    return Finding(
        id="gupta-boundary",
        title="With longer credit the paper finds no allowed policy, though there is one",
        severity="decision",
        where="In Table 2, the row that lengthens the credit period to "
        f"{longer.credit_period:g} years:",
        printed="# (not feasible), in all four cells",
        right=f"the policy $T = M_R = {edge.cycle:g}$ and $\\rho = {edge.price_factor:.3f}$, which "
        f"earns Rs {edge.profit:,.0f} a year",
        evidence=f"The paper is right to reject the peak at $T = {rejected:.4f}$, which is shorter "
        "than the credit period. But its own condition $M_R \\le T$ allows $T = M_R$, and no step "
        "of its method tries that.",
        effect=Effect(
            f"With the example's credit period lengthened to {longer.credit_period:g} years, the "
            "cycle at which the paper's method gives up",
            paper=rejected,
            right=edge.cycle,
            unit="years",
            decimals=4,
        ),
        loss="No printed policy loses anything. A buyer who saw the # and kept the example's "
        f"shorter credit would forgo Rs {edge.profit - EXAMPLE.solve().profit:,.2f} a year.",
    )


def _loan_period() -> Finding:
    best, typeset = EXAMPLE.solve(), arithmetic.typeset_optimum(EXAMPLE)
    misled = EXAMPLE.evaluate(cycle=typeset["T"], price_factor=typeset["ρ"])
    return Finding(
        id="gupta-loan-period",
        title="The profit function is typeset with a wrong sign, but the printed profit is right",
        severity="typo",
        where="In the interest on the advance, which goes into the paper's equation (3):",
        evidence="By the paper's first assumption, the advance is paid $M_A$ years before "
        f"delivery. As typeset, the profit peaks at Rs {typeset['Net']:,.2f}. With $T + M_A$ the "
        f"peak is Rs {best.profit:,.2f}, which rounds to the printed value. The paper's "
        "derivatives in $\\rho$ also have $T + M_A$.",
        effect=Effect(
            "By the profit function as typeset, the example's best price factor (the share of "
            "the list price paid for a prepaid unit)",
            paper=typeset["ρ"],
            right=best.price_factor,
            decimals=4,
        ),
        loss="No printed policy loses anything. A buyer who maximised the example's profit as "
        f"typeset would lose Rs {best.profit - misled.profit:.2f} a year.",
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
        where=r"In equation (9), the second derivative in $\rho$, the bracket that multiplies "
        "our $g_A$:",
        evidence="Differentiating the paper's own first derivative gives the factor, as “The "
        "evidence” shows step by step. The paper writes this term four times, always without it, "
        "so our copy is unlikely to be the cause. No printed number depends on it.",
        formulas=(
            r"2c - 3\rho + \mark{2b}(\rho - c)^2",
            r"2c - 3\rho + \mark{2b\rho}(\rho - c)^2",
        ),
    )
    yield Finding(
        id="gupta-theorem",
        title="The theorem on where the profit is concave is false for some inputs",
        severity="result",
        where=r"In the theorem, the interval on which the profit is concave in $\rho$ (we leave "
        "out a second upper limit, which lies above $c$ and so never matters):",
        evidence="The steps of the paper's own proof give the narrower interval, but its last line "
        f"drops the 2. Take the example with $b = {counter.share_decay:g}$ and $c = "
        f"{counter.share_center:g}$. Then $\\rho = {rho}$ lies in the stated interval, yet the "
        f"second derivative there is positive ({bend:,.0f}), so the profit curves upward. The "
        "factor that is missing from the paper's own second derivative hides this. With the "
        "example's $b$ and $c$ the theorem holds as stated, and no printed number depends on it.",
        formulas=(
            r"c - \frac{1}{\sqrt{\mark{b}}} < \rho < \frac{2c}{3}",
            r"c - \frac{1}{\sqrt{\mark{2b}}} < \rho < \frac{2c}{3}",
        ),
    )
    yield Finding(
        id="gupta-concavity",
        title="The prepaid share is called concave, but that is true only near its peak",
        severity="result",
        where="Just before equation (1), the description of the prepaid share $A_1$:",
        printed=r"a concave function of $\rho$",
        right="concave near its peak, and convex in its tails",
        evidence=f"In the example, $A_1$ is convex below $\\rho = {claims.convex_below():.2f}$, "
        f"and the profit is concave only from $\\rho = {low:.2f}$ to {high:.2f}. No harm is done: "
        "the profit still has a single peak, which is all that the solution needs.\n\n"
        "The paper says that its Figures 3 and 4 show a concave profit. We have not seen what "
        "range they cover, so we give no verdict on them.",
    )


def _table_cells(numbers: Sequence[Check]) -> Iterator[Finding]:
    printed = {check.item: check.printed for check in numbers}
    best = EXAMPLE.solve()
    one_off = [check for check in numbers if check.verdict == "rounding"]
    restored = sum("gupta-early-rounding" in check.findings for check in one_off)
    fits, cells = _cut_to_four_decimals(numbers)
    dearer = varied("unit_cost", 50).solve().price_factor
    changes = observations.CHANGES

    def implied_share(name: str, parameter: str, change: int) -> Effect:
        """Compare the prepaid share that a printed percentage change implies with the right one."""
        percent = float(printed[f"{symbol(parameter)} {change:+}%, A1"])
        return Effect(
            f"With the example's {name} raised by {change}%, the prepaid share that the table "
            "implies",
            paper=best.advance_share * (1 + percent / 100),
            right=varied(parameter, change).solve().advance_share,
            decimals=4,
        )

    yield Finding(
        id="gupta-early-rounding",
        title="Some percentages in the tables seem to be worked from rounded results",
        severity="result",
        where="In Table 2, the percentage changes in the prepaid share when $a$ changes:",
        printed=", ".join(printed[f"a {change:+}%, A1"] for change in changes),
        right=", ".join(f"{response('share_peak', change)['A1']:.3f}" for change in changes),
        evidence="The share is proportional to $a$, which hardly moves the best price factor. If "
        f"we round that factor to {best.price_factor:.3f} before we work out the new share, we get "
        "all four printed values.\n\n"
        f"Another {len(one_off)} cells of the two tables are one off in the last digit. If we "
        "round each result to six digits before we work out its percentage change, we get the "
        f"paper's last digit in {restored} of them.",
        effect=implied_share("constant a", "share_peak", 50),
    )
    yield Finding(
        id="gupta-cut-factor",
        title="One cell of Table 1 seems to be worked from a number that was cut short",
        severity="result",
        where="In Table 1, the percentage change in the prepaid share when the list price $P_S$ "
        "rises by half:",
        printed=printed["P_S +50%, A1"],
        right=f"{response('unit_cost', 50)['A1']:.3f}",
        evidence=f"The best price factor in that row is {dearer:.5f}. If we drop all but its first "
        "three decimals before we work out the share, we get the printed value. One cell is too "
        "few to rule out chance.",
        effect=implied_share("list price", "unit_cost", 50),
        conjecture=True,
    )
    yield Finding(
        id="gupta-open-cell",
        title="One cell of Table 2 is slightly off, and we cannot say why",
        severity="result",
        where="In Table 2, the percentage change in the prepaid share when $c$ is halved:",
        printed=printed["c -50%, A1"],
        right=f"{response('share_center', -50)['A1']:.3f}",
        evidence="The rest of that row is right, and the roundings that explain other cells do "
        "not explain this one. Cutting both $\\rho$ and $A_1$ to four decimals does give the "
        f"printed value. But that rule fits only {fits} of the {cells} cells for $A_1$, so the "
        "match is probably chance. The last digit may have been misread when our copy was made.",
        damaged=True,
    )


def _wording() -> Iterator[Finding]:
    free, held = observations.advance_losses()
    yield Finding(
        id="gupta-advance-reason",
        title="Paying the advance earlier does cost little, but not for the reason given",
        severity="result",
        where="In the conclusion, the reason why an earlier advance costs the buyer little:",
        printed="the discount deepens in return",
        right="the extra interest is small",
        evidence=f"With the example's $M_A$ longer by half, the buyer loses Rs {held:.2f} a year "
        f"if the discount stays as it was, and Rs {free:.2f} after choosing it afresh. So the "
        "deeper discount makes up for almost nothing.",
    )
    yield Finding(
        id="gupta-small-slips",
        title="The text misquotes one percentage, and its outline of the profit is loose",
        severity="typo",
        where=r"In the remarks on Table 2, the rise in $\rho$ when $c$ rises by a quarter:",
        printed="about 29%",
        right=f"about {response('share_center', 25)['ρ']:.0f}%, as the table itself has it",
        evidence="Also, the outline of the profit before equation (1) divides every term by $T$, "
        "though it gives the revenue and the ordering cost as amounts a year. Equation (3) rightly "
        "divides each term only once.",
    )


def _our_copy() -> Iterator[Finding]:
    yield Finding(
        id="gupta-damaged-formulas",
        title="The formulas for the best cycle and the best discount are garbled",
        severity="typo",
        where="In equation (5), the numerator of the best cycle, whose root sign should cover "
        "only $2A$:",
        evidence="With the shorter root sign, (5) is the square root in this chapter's formula for "
        "the best cycle.\n\n"
        "Equation (8) gives the best price factor, and its brackets do not pair up. We cannot "
        "repair it, so we solve the condition that it comes from, a zero slope in $\\rho$. "
        "Together these give the cycle and the price factor that the paper prints, so the "
        "formulas that the authors computed with were evidently sound.",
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
        where="In the list of symbols, the price of a prepaid unit:",
        printed=r"$\rho P_R$, a share of the selling price",
        right=r"$\rho P_S$, a share of the list price",
        evidence="The paper's model uses $P_S$ throughout. Elsewhere our copy has misread the same "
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
        printed="The buyer is the stronger party, and names the discount. The bell curve sets the "
        "share of the order that gets it.",
        right="Nothing in the model asks whether the supplier would agree.",
        evidence=f"In the example, the supplier gives up {1 - factor:.0%} of a prepaid unit's "
        f"price to be paid {sooner:g} years sooner. That is like borrowing Rs {100 * factor:.2f} "
        f"and repaying Rs 100, or simple interest of {(1 / factor - 1) / sooner:,.0%} a year.",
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
