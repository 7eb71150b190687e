"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

import numpy as np

from tradecredit.audit.checks import last_digit
from tradecredit.audit.effect import Effect
from tradecredit.audit.finding import Finding
from tradecredit.papers.shaikh import algorithm, arithmetic, directions
from tradecredit.papers.shaikh.arithmetic import (
    COMPUTED,
    CORRECTED,
    LATE_SALES,
    TYPESET,
    UNDONE,
)
from tradecredit.papers.shaikh.choices import choices
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES, PRINTED, in_packs
from tradecredit.papers.shaikh.readings import alone, best, loss, matches, printed_policy, solved

ONE, TWO, THREE = EXAMPLES


def findings() -> list[Finding]:
    """Return the paper's findings."""
    slips = [*_late_loan(), *_receipts(), *_inferred()]
    return [*slips, _advice(), _jump(), _open_cells(), *_typos(), *choices()]


def _loss_without(slip: str, example: str) -> float:
    """Return what the paper's policy would lose a year with this slip, and no other, undone."""
    return solved(UNDONE[slip]).at[example, "loss"]


def _lowers_profit(slip: str) -> str:
    """Say how much each example's profit rises in the paper's arithmetic without this slip."""
    moves = solved(UNDONE[slip])["TP"] - solved(COMPUTED)["TP"]
    *most, last = (f"{move:.2f} in {name}" for name, move in moves.items() if abs(move) > 1e-6)
    return (
        "Undoing this slip alone raises the yearly profit that the paper computes, in dollars, by "
        f"{', '.join(most)} and {last}."
    )


def _late_loan() -> list[Finding]:
    dozens = algorithm.optimum(in_packs(EXAMPLES[THREE], 12))
    return [
        Finding(
            id="shaikh-quantity-twice",
            title="Interest on the last payment to the supplier counts the order quantity twice",
            severity="decision",
            effect=alone(frozenset({"quantity-twice"})),
            where="In equations (13) and (16), the interest on the late loan, in front of each "
            "integral of the stock $I(t)$:",
            formulas=(
                r"\gamma\,\mark{CQ}\,I_c \int I(t)\,e^{-rt}\,dt",
                r"\gamma\,\mark{C}\,I_c \int I(t)\,e^{-rt}\,dt",
            ),
            evidence="The stock is already a number of units, so the interest is $Q$ times too "
            "large. Counting the same goods in dozens moves the paper's profit in Example 3 from "
            f"{solved(COMPUTED).at[THREE, 'TP']:.2f} to {dozens['TP']:.2f} dollars a year.",
            loss="Against the best policy in the correct model, the printed price and cycle lose "
            f"{loss(THREE):.2f} dollars a year in Example 3 "
            f"({loss(THREE) / best(THREE).profit:.1%} of the profit) and {loss(TWO):.2f} in "
            "Example 2. Undoing this slip alone cuts those losses to "
            f"{_loss_without('quantity-twice', THREE):.2f} and "
            f"{_loss_without('quantity-twice', TWO):.2f}.",
        ),
        Finding(
            id="shaikh-negative-stock",
            title="Interest is charged on stock that does not exist",
            severity="result",
            effect=alone(frozenset({"negative-stock"})),
            where="In equations (13) and (16), the late loan on the goods that are sold for cash:",
            formulas=(
                r"\int_M^{\mark{T}} I(t)\,e^{-rt}\,dt",
                r"\int_M^{\mark{\max(M,\,T)}} I(t)\,e^{-rt}\,dt",
            ),
            evidence="In Examples 2 and 3 the stock runs out before $M$, so cash customers have "
            "paid for everything when the bill falls due. The term should be zero. But the "
            "integral runs backwards, over a stock that the formula makes negative, and so it is "
            "positive.",
            loss=f"{_lowers_profit('negative-stock')} The amounts are this large only because the "
            "order quantity is counted twice as well.",
        ),
    ]


def _receipts() -> list[Finding]:
    plain = EXAMPLE.replace(demand_growth=0, demand_decline=0, discount_rate=0)
    second, third = printed_policy(TWO), printed_policy(THREE)
    theirs, ours = (
        arithmetic.terms(plain, second.price, second.cycle, each)["IE"]
        for each in (TYPESET, CORRECTED)
    )
    undiscounted = EXAMPLES[THREE].replace(discount_rate=0)
    paid_for = arithmetic.terms(undiscounted, third.price, third.cycle)["SR"] / third.price
    late_sales = alone(LATE_SALES)
    return [
        Finding(
            id="shaikh-interest-earned",
            title="Interest is earned on sales made after the stock has run out",
            severity="result",
            effect=late_sales,
            where="In equation (17), the interest that cash sales earn. A sale at time $t$ earns "
            "for $M - t$ years, and $D$ is the demand. Equation (14) has the same fault.",
            formulas=(
                r"\int_0^{\mark{M}} D \cdot (M - t)\,e^{-rt}\,dt",
                r"\int_0^{\mark{\min(M,\,T)}} D \cdot (M - t)\,e^{-rt}\,dt",
            ),
            evidence="A cycle's sales end at $T$, which in Examples 2 and 3 comes before $M$. To "
            "test the formula, take steady demand and no discounting, where the paper's way of "
            "adding up interest should agree exactly with ours. Example 2's printed policy then "
            f"earns {theirs:.2f} dollars of interest a cycle by the paper's formula, and "
            f"{ours:.2f} in fact.\n\n"
            "The sum is small, but the sooner the shop sells out, the more of it there seems to "
            f"be. So the slip rewards a short cycle. {late_sales.sentence()}",
        ),
        Finding(
            id="shaikh-credit-sales",
            title="Revenue from credit customers is worked out from demand at the wrong dates",
            severity="result",
            effect=alone(frozenset({"credit-sales"})),
            where="In equation (5), the present value of what credit customers pay:",
            formulas=(
                r"\rho S \int_N^{T+N} \mark{D(t)}\,e^{-rt}\,dt",
                r"\rho S \int_N^{T+N} \mark{D(t - N)}\,e^{-rt}\,dt",
            ),
            evidence="Customers pay at time $t$ for what they bought at $t - N$. The paper writes "
            "just $D$, and its numbers show that this is the demand at $t$. Demand fades, so "
            "those later dates count too few sales.\n\n"
            "To see it, switch off discounting. Revenue divided by the price must then be the "
            f"number of units sold. Example 3's printed policy sells {third.quantity:.1f} units a "
            f"cycle, but by the paper's formula only {paid_for:.1f} are paid for.",
            loss=_lowers_profit("credit-sales"),
        ),
    ]


def _inferred() -> list[Finding]:
    """Return the two slips that are in the printed numbers, though not in the equations."""
    once, printed = solved(UNDONE["interest-twice"]).loc[ONE], PRINTED["results"][ONE]
    twice = solved(COMPUTED).loc[ONE]
    right, used = np.exp(
        -EXAMPLE.discount_rate * np.array([EXAMPLE.credit_period, EXAMPLE.advance_period])
    )
    return [
        Finding(
            id="shaikh-interest-twice",
            title="Interest on cash sales is multiplied twice by the price and the interest rate",
            severity="decision",
            effect=alone(frozenset({"interest-twice"})),
            where="In the numbers computed from equation (11), the interest earned in case 1. "
            "Here $B_0$ is the discounted time that a cycle's receipts spend in the account, "
            "added up over its units, if all customers pay cash. $B_N$ is the same if all take "
            "credit.",
            formulas=(
                r"SI_e\,\bigl[\rho B_N + \mark{SI_e}\,(1 - \rho) B_0\bigr]",
                r"SI_e\,\bigl[\rho B_N + (1 - \rho) B_0\bigr]",
            ),
            evidence="The equation itself has no second factor, and we infer it from the numbers. "
            f"Example 1 prints a price of {printed['S']} and a profit of {printed['TP']}. The "
            f"paper's arithmetic gives {twice['S']:.2f} and {twice['TP']:.2f} with the second "
            f"factor, and {once['S']:.2f} and {once['TP']:.2f} without it. A misplaced bracket in "
            "a program would do this. The second factor rewards a high price.",
            inferred=True,
            loss="Against the best policy in the correct model, the printed price and cycle of "
            f"Example 1 lose {loss(ONE):.2f} dollars a year. Undoing this slip alone cuts that to "
            f"{_loss_without('interest-twice', ONE):.2f}.",
        ),
        Finding(
            id="shaikh-discount-period",
            title="The last payment to the supplier is discounted over the wrong period",
            severity="result",
            effect=alone(frozenset({"discount-period"})),
            where="In the numbers computed from equation (8), the present value of the payment "
            "on credit:",
            formulas=(r"\gamma\,CQ\,e^{-r\mark{l}}", r"\gamma\,CQ\,e^{-r\mark{M}}"),
            evidence=f"The payment is made at $M$, so each dollar is worth {right:.3f}, and the "
            "equation itself says so. But with that value the paper's arithmetic gives "
            f"{matches(UNDONE['discount-period']) or 'none'} of the printed numbers. It gives "
            f"{matches(COMPUTED)} of them if each dollar counts as {used:.3f}, which is its "
            "value after $l$ years, the period of the advance. The goods then look dearer than "
            "they are, so the shop charges more.",
            loss=_lowers_profit("discount-period"),
            inferred=True,
        ),
    ]


def _advice() -> Finding:
    theirs, ours = directions.responses()
    wrong, said = directions.contrary(ours), sum(map(len, directions.SAID.values()))
    held = said - len(directions.contrary(theirs))
    widest = max(directions.largest(ours, result)[name] for name, result in wrong)
    once = UNDONE["quantity-twice"]

    # A shop starts at the right optimum, gets 20% more credit, and reacts as the paper's does.
    start, longer = best(TWO), EXAMPLE.replace(credit_period=1.2 * EXAMPLE.credit_period)
    price_by, cycle_by = (
        theirs[k].at["credit_period", 0.2] / theirs[k].at["credit_period", 0] for k in ("S", "T")
    )
    advised = longer.evaluate(price=start.price * price_by, cycle=start.cycle * cycle_by)
    right = longer.solve()
    return Finding(
        id="shaikh-directions",
        title="Some of the advice on when to raise the price or the cycle points the wrong way",
        severity="decision",
        effect=Effect(
            "If Example 2's shop started from the correct model's best policy, got 20% more "
            "credit and reacted as the paper's does, its cycle",
            advised.cycle,
            right.cycle,
            "years",
            3,
        ),
        where="In section 6, on what happens in Example 2 when the supplier's credit $M$ grows:",
        printed="the best price and cycle both rise",
        right="the best price and cycle both fall",
        evidence=f"In all, {len(wrong)} of the paper's {said} statements of this kind point the "
        "wrong way. In each the right response is small: a change of 20% in the parameter moves "
        f"the best price or cycle by {widest:.1f}% at most.\n\n"
        f"Counting the order once turns {len(directions.righted(once))} of the {len(wrong)} the "
        "right way. Charging no interest on negative stock as well makes it "
        f"{len(directions.righted(once - {'negative-stock'}))}. The advice is true to the paper's "
        f"own arithmetic, in which {held} of the statements hold. (The exception: as $M$ grows, "
        "the price dips before it rises.)",
        loss="No printed policy is affected. With 20% more credit, the paper's arithmetic raises "
        f"the price by {price_by - 1:.1%} and the cycle by {cycle_by - 1:.0%}. A shop that did "
        "the same from its best policy in the correct model would earn "
        f"{right.profit - advised.profit:.2f} dollars a year less than it could.",
        imagined=True,
    )


def _jump() -> Finding:
    price, join = 18, EXAMPLE.credit_period - EXAMPLE.customer_credit_period
    before, after, mended_before, mended_after = (
        arithmetic.profit(EXAMPLE, price, join, reading, case)
        for reading in (COMPUTED, UNDONE["negative-stock"])
        for case in (1, 2)
    )
    return Finding(
        id="shaikh-jumps",
        title="The profit jumps where two cases meet, and the algorithm misses a higher point",
        severity="result",
        where="In section 4, the policies that the algorithm tries. The formula for the profit "
        "changes from case 1 to case 2 at $T = M - N$, where the last customer pays just as the "
        "bill falls due.",
        printed="the points where both slopes are zero",
        right="those points, and the cycle at which the formula changes",
        evidence="The cash flows change smoothly there, so the profit should too. But take "
        f"Example 2 at a price of {price} dollars. As $T$ passes {join:.1f}, the paper's "
        f"profit drops from {before:.2f} to {after:.2f} dollars a year. The algorithm settles for "
        f"{solved(COMPUTED).at[TWO, 'TP']:.2f}, which is below the top of that cliff.\n\n"
        "Most of the jump is the interest on stock that does not exist, which only case 2 "
        f"charges. Without that slip, the jump is {abs(mended_before - mended_after):.2f} dollars.",
    )


def _open_cells() -> Finding:
    second, third = (solved(COMPUTED).loc[name] for name in (TWO, THREE))
    curvature, determinant = (PRINTED["results"][TWO][k] for k in ("TP_TT", "determinant"))
    follows = second["TP_SS"] * float(curvature) - second["TP_ST"] ** 2
    return Finding(
        id="shaikh-open-cells",
        title="Rounding may explain two small gaps in the tests for a peak",
        severity="result",
        where="In the tests for a peak, Example 2's second derivative $TP_{TT}$ and determinant, "
        "and Example 3's determinant. We correct them to the paper's own arithmetic.",
        printed=f"{curvature}, {determinant} and {PRINTED['results'][THREE]['determinant']}",
        right=f"{second['TP_TT']:.2f}, {second['determinant']:.2f} and {third['determinant']:.2f}",
        evidence="Example 2's two numbers are one discrepancy. The determinant is "
        "$TP_{SS}\\,TP_{TT} - TP_{ST}^2$. With the printed $TP_{TT}$, and the other two "
        "derivatives from the paper's arithmetic, that is "
        f"${-second['TP_SS']:.5f} \\times {-float(curvature):.2f} - {second['TP_ST']:.5f}^2$, "
        f"or {follows:.2f}, as printed.\n\n"
        "That leaves one gap in each example. Gaps of this size arise if the price and cycle are "
        "off by less than their last printed digit. We cannot show that they were, so we count "
        "these numbers as unexplained. The test needs only their signs, and those hold.",
        conjecture=True,
    )


def _cycles_that_fit() -> list[float]:
    """Return the shortest and longest cycle that fit Example 1's printed price and order.

    Each of those two may be one off in its last digit.
    """
    printed, cycles = PRINTED["results"][ONE], np.linspace(0.1, 1, 901)
    ends = [
        [float(printed[k]) + side * last_digit(printed[k]) for k in ("S", "Q")] for side in (-1, 1)
    ]
    return [np.interp(Q, arithmetic.quantity(EXAMPLES[ONE], S, cycles), cycles) for S, Q in ends]


def _typos() -> list[Finding]:
    first, cycle = solved(COMPUTED).loc[ONE], PRINTED["results"][ONE]["T"]
    shortest, longest = _cycles_that_fit()
    edge = arithmetic.profit(EXAMPLES[THREE], EXAMPLE.unit_cost, np.linspace(0.1, 2, 191), TYPESET)
    return [
        Finding(
            id="shaikh-stock-shift",
            title="One formula for the interest charged uses the stock at the wrong date",
            severity="typo",
            where="In equation (16), the late loan in case 3 on the goods that are sold on credit:",
            formulas=(
                r"\int_N^{T+N} I(\mark{t})\,e^{-rt}\,dt",
                r"\int_N^{T+N} I(\mark{t - N})\,e^{-rt}\,dt",
            ),
            evidence="Those goods are paid for $N$ years late, so the loan follows the stock of "
            "$N$ years ago. The printed numbers fit that, so the authors seem to have used it.\n\n"
            "As it stands in our copy, Example 3's integral starts after the stock has run out, "
            "where the formula for $I(t)$ is negative. The charge would become an income, and the "
            f"shop would earn over {edge.max() // 1000 * 1000:,.0f} dollars a year by selling at "
            "cost.",
            damaged=True,
        ),
        Finding(
            id="shaikh-dropped-digit",
            title="The cycle of the first example seems to have lost a digit",
            severity="typo",
            effect=Effect(
                "Beside the correct model's best, the printed cycle of Example 1",
                float(cycle),
                best(ONE).cycle,
                "years",
                4,
            ),
            where="In Example 1, the cycle $T$:",
            printed=cycle,
            right=f"{first['T']:.5f}",
            evidence="The printed cycle does not fit its own example. The printed price and order "
            f"need a cycle between {shortest:.4f} and {longest:.4f}, even if each is one off in "
            f"its last digit. The paper's arithmetic gives {first['T']:.5f}, and with it all the "
            "example's other numbers.\n\n"
            "Drop the third decimal of that, and you have what is printed. But this explains only "
            "one number, so it is a conjecture.",
            conjecture=True,
        ),
        Finding(
            id="shaikh-mark-up",
            title="The elasticity of demand is called the mark-up",
            severity="typo",
            where="In sections 2, 6 and 7, the name of the exponent $\\eta$:",
            printed="the mark-up on the selling price",
            right="the price elasticity of demand",
            evidence="The mark-up factor is $\\eta/(\\eta - 1)$, which falls as $\\eta$ rises. The "
            "paper itself finds that a larger $\\eta$ lowers the price. Only the name is affected.",
        ),
    ]
