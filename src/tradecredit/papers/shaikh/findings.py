"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

import numpy as np

from tradecredit.audit.checks import last_digit
from tradecredit.audit.finding import Finding
from tradecredit.papers.shaikh import algorithm, arithmetic, claims, directions
from tradecredit.papers.shaikh.arithmetic import COMPUTED, CORRECTED, TYPESET, UNDAMAGED
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES, PRINTED, in_packs
from tradecredit.papers.shaikh.readings import best, loss, matches, printed_policy, solved

ONE, TWO, THREE = EXAMPLES


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [*_decisions(), *_results(), *_typos(), *_assumptions()]


def _without(slip: str, example: str, result: str) -> float:
    return solved(COMPUTED - {slip}).at[example, result]


def _effect(slip: str) -> str:
    """Say what removing one slip, and no other, does to the three profits."""
    moves = solved(COMPUTED - {slip})["TP"] - solved(COMPUTED)["TP"]
    listed = [f"{move:+.2f} in {name}" for name, move in moves.items() if abs(move) > 1e-6]
    amounts = ", ".join(listed).replace("-", "−")
    return f"Repairing this alone moves the paper's yearly profit by {amounts}."


def _needed(slip: str) -> str:
    total = sum(map(len, PRINTED["results"].values()))
    return (
        f"With this slip we regenerate {matches(COMPUTED)} of the {total} printed numbers, and "
        f"without it {matches(COMPUTED - {slip}) or 'none'}."
    )


def _cycles_that_fit() -> list[float]:
    """Return the least and greatest T that (3) allows in Example 1, with S and Q one digit off."""
    printed, cycles = PRINTED["results"][ONE], np.linspace(0.1, 1, 901)
    ends = [
        [float(printed[k]) + side * last_digit(printed[k]) for k in ("S", "Q")] for side in (-1, 1)
    ]
    return [np.interp(Q, arithmetic.quantity(EXAMPLES[ONE], S, cycles), cycles) for S, Q in ends]


def _decisions() -> list[Finding]:
    theirs, ours = directions.responses()
    repaired, _ = directions.responses(COMPUTED - {"quantity-twice", "negative-stock"})
    dozens = algorithm.optimum(in_packs(EXAMPLES[THREE], 12))
    said, count = sum(map(len, directions.SAID.values())), len(directions.contrary(ours))
    widest = max(directions.largest(ours, k)[name] for name, k in directions.contrary(ours))
    by_late_loan = set(directions.contrary(repaired)) & set(directions.contrary(ours))
    price, cycle = (theirs[k].at["credit_period", 0.2] for k in ("S", "T"))
    longer = EXAMPLE.replace(credit_period=1.2 * EXAMPLE.credit_period)
    before = printed_policy(TWO)
    kept, moved = longer.evaluate(price=[before.price, price], cycle=[before.cycle, cycle]).profit
    return [
        Finding(
            id="shaikh-quantity-twice",
            title="Equations (13) and (16) count the order quantity twice",
            severity="decision",
            formulas=(
                r"\gamma\,\mark{CQ}\,I_c \int I(t)\,e^{-rt}\,dt",
                r"\gamma\,\mark{C}\,I_c \int I(t)\,e^{-rt}\,dt",
            ),
            printed="Each unit in stock is financed at the share γ of the whole bill, CQ, which "
            "the paper calls A.",
            right="Each unit is financed at the share γ of its own cost, C. The printed interest "
            "is Q times too large.",
            evidence=f"{_needed('quantity-twice')} Counting the same goods in dozens moves "
            f"Example 3's profit from {solved(COMPUTED).at[THREE, 'TP']:.2f} to "
            f"{dozens['TP']:.2f}.",
            loss=f"The printed policy loses {loss(THREE):.2f} dollars a year in Example 3 "
            f"({loss(THREE) / best(THREE).profit:.1%} of the profit) and {loss(TWO):.2f} in "
            f"Example 2. This repair, with no other, cuts that to "
            f"{_without('quantity-twice', THREE, 'loss'):.2f} and "
            f"{_without('quantity-twice', TWO, 'loss'):.2f}.",
        ),
        Finding(
            id="shaikh-directions",
            title="Some of the managerial advice points the wrong way",
            severity="decision",
            formulas=(
                r"\frac{dS}{dM} \mathrel{\mark{>}} 0, \quad \frac{dT}{dM} \mathrel{\mark{>}} 0",
                r"\frac{dS}{dM} \mathrel{\mark{<}} 0, \quad \frac{dT}{dM} \mathrel{\mark{<}} 0",
            ),
            printed="With longer credit, raise the price and lengthen the cycle. These are two of "
            f"{said} directions that the paper gives in words.",
            right=f"Lower both. In all, {count} directions reverse. They are weak effects: a "
            f"change of a fifth moves the result by {widest:.1f}% at most.",
            evidence=f"This is no new slip. In the paper's arithmetic, "
            f"{said - len(directions.contrary(theirs))} of the {said} hold; in the other, the "
            "price dips before it rises with M. Repairing the late loan alone reverses "
            f"{len(by_late_loan)} of the {count}.",
            loss=f"With M a fifth longer, the paper's arithmetic moves to S = {price:.2f} and "
            f"T = {cycle:.4f}. Against keeping the printed policy, that loses "
            f"{kept - moved:.2f} dollars a year",
            imagined=True,
        ),
        Finding(
            id="shaikh-interest-twice",
            title="Example 1 applies the price and the interest rate twice",
            severity="decision",
            formulas=(
                r"SI_e\,\bigl[\rho B_N + \mark{SI_e}\,(1 - \rho) B_0\bigr]",
                r"SI_e\,\bigl[\rho B_N + (1 - \rho) B_0\bigr]",
            ),
            printed="A second factor on the cash sales, as a misplaced bracket would give.",
            right="One factor, as the paper's equation (11) is typeset. The second pushes the "
            "price up, and leaves the profit of Examples 1 and 2 with no maximum.",
            evidence=_needed("interest-twice"),
            inferred=True,
            loss=f"The printed policy loses {loss(ONE):.2f} dollars a year in Example 1. This "
            f"repair alone cuts that to {_without('interest-twice', ONE, 'loss'):.2f}.",
        ),
    ]


def _results() -> list[Finding]:
    theirs, top = solved(COMPUTED), claims.highest(TWO, UNDAMAGED)
    beyond = arithmetic.profit(EXAMPLE, top["S"], top["T"], TYPESET, line=2)
    plain = EXAMPLE.replace(demand_growth=0, demand_decline=0, discount_rate=0)
    policy = printed_policy(TWO)
    earned = [
        arithmetic.terms(plain, policy.price, policy.cycle, each)["IE"]
        for each in (TYPESET, CORRECTED)
    ]
    return [
        Finding(
            id="shaikh-negative-stock",
            title="Interest is charged on stock that does not exist",
            severity="result",
            formulas=(
                r"\int_M^{\mark{T}} I(t)\,e^{-rt}\,dt",
                r"\int_M^{\mark{\max(M,\,T)}} I(t)\,e^{-rt}\,dt",
            ),
            printed="The paper's equations (13) and (16) integrate the stock from M to T, even "
            "when T < M, as it is in Examples 2 and 3.",
            right="If T < M, cash customers have paid for everything before the bill is due, and "
            "the term is zero.",
            evidence=f"{_effect('negative-stock')} With the order counted once, it would be "
            "under a tenth of that.",
        ),
        Finding(
            id="shaikh-credit-sales",
            title="Equation (5) takes credit sales from the wrong dates",
            severity="result",
            formulas=(
                r"\rho S \int_N^{T+N} \mark{D}\,e^{-rt}\,dt",
                r"\rho S \int_N^{T+N} \mark{D(t - N)}\,e^{-rt}\,dt",
            ),
            printed="Plain D is the demand at t. So at time t, credit customers pay for what would "
            "be sold then.",
            right="They pay for goods sold at t − N. The two agree only if demand is steady.",
            evidence=f"{_needed('credit-sales')} {_effect('credit-sales')}",
        ),
        Finding(
            id="shaikh-discount-period",
            title="The examples discount the late payment over the wrong period",
            severity="result",
            formulas=(r"\gamma\,CQ\,e^{-r\mark{l}}", r"\gamma\,CQ\,e^{-r\mark{M}}"),
            printed="The supplier gets the last share of the bill at time M, and the paper's "
            "equation (8) says so. But its numbers discount that share over the advance period.",
            right="The equation is right, and the numbers should follow it.",
            evidence=f"We infer this slip from the numbers. {_needed('discount-period')} "
            + _effect("discount-period"),
            inferred=True,
        ),
        Finding(
            id="shaikh-loan-balance",
            title="Equation (9) leaves out the customers who pay at once",
            severity="result",
            printed="The paper's equation (9) is the interest on the early loan. It lets that loan "
            "stand in full until N, then fall in a straight line.",
            right="Cash sales can start to repay it at once, as the paper has it for the late "
            "loan. The straight line is a fair approximation; it is the wait until N that we "
            "question. The equation is exact if ρ = 1 and demand is steady.",
            evidence=f"With ρ = 0 nobody takes credit, yet the equation makes N = 1 cost "
            f"{claims.idle_credit():.2f} dollars a year more than N = 0.2. "
            + _effect("loan-balance"),
        ),
        Finding(
            id="shaikh-interest-earned",
            title="Interest is earned on sales after the stock has run out",
            severity="result",
            formulas=(
                r"\int_0^{\mark{M}} D(t)\,(M - t)\,e^{-rt}\,dt",
                r"\int_0^{\mark{\min(M,\,T)}} D(t)\,(M - t)\,e^{-rt}\,dt",
            ),
            printed="The paper's equations (14) and (17) give the interest on the account. They "
            "count cash sales up to M, even when T < M, as it is in Examples 2 and 3.",
            right="The cycle's sales end at T, so the count must stop there. In (17), that "
            "changes one limit.",
            evidence="With steady demand and no discounting, no convention can matter. Example "
            f"2's printed policy then earns {earned[0]:.2f} dollars of interest a cycle by (14), "
            f"and {earned[1]:.2f} in fact.",
        ),
        Finding(
            id="shaikh-jumps",
            title="The profit jumps between cases, and the algorithm misses a higher point",
            severity="result",
            printed="The paper's profit, its equation (19), jumps where the last customer pays "
            "just as the bill falls due, at T = M − N. The algorithm looks only for points with "
            "zero slopes.",
            right="Where two cases meet, the cash flows are the same, so the profit should be too. "
            "The jump follows from the slips in the late loan and the account. If a function does "
            "jump, the edge of each range must be tried as well.",
            evidence=f"In Example 2 as typeset, at S = {top['S']:.2f}, the profit drops from "
            f"{top['TP']:.2f} to {beyond:.2f} as T passes {top['T']:.1f}. The algorithm settles "
            f"for {solved(UNDAMAGED).at[TWO, 'TP']:.2f}. As computed, the profit jumps there too.",
        ),
        Finding(
            id="shaikh-open-cells",
            title="Three second-order values that we cannot quite regenerate",
            severity="result",
            printed="Example 2 has TP_TT = −1381.21 and a determinant of 2323.69. Example 3 has a "
            "determinant of 819.26.",
            right=f"The paper's arithmetic gives −{-theirs.at[TWO, 'TP_TT']:.2f}, "
            f"{theirs.at[TWO, 'determinant']:.2f} and {theirs.at[THREE, 'determinant']:.2f}.",
            evidence="Rounding in the authors' software is a likely cause: gaps of this size arise "
            "if S and T are off by less than their last printed digit. We cannot show that they "
            "were. The signs, which are what matters, hold.",
            conjecture=True,
        ),
    ]


def _typos() -> list[Finding]:
    first, cycle = solved(COMPUTED).loc[ONE], PRINTED["results"][ONE]["T"]
    shortest, longest = _cycles_that_fit()
    edge = arithmetic.profit(EXAMPLES[THREE], EXAMPLE.unit_cost, np.linspace(0.1, 2, 191), TYPESET)
    return [
        Finding(
            id="shaikh-stock-shift",
            title="Our copy of equation (16) has I(t) for I(t − N)",
            severity="typo",
            formulas=(
                r"\int_N^{T+N} I(\mark{t})\,e^{-rt}\,dt",
                r"\int_N^{T+N} I(\mark{t - N})\,e^{-rt}\,dt",
            ),
            printed="The paper's equation (16) is the interest on the late loan when M < N. For "
            "goods sold on credit it uses the stock at t.",
            right="Those goods are paid for N years late, so it should be the stock at t − N. The "
            "printed numbers fit that, and our copy may have lost the shift.",
            evidence="In Example 3, I(t) is negative there, and the charge becomes an income: the "
            f"shop would earn {edge.max():,.0f} a year by selling at cost.",
            damaged=True,
        ),
        Finding(
            id="shaikh-dropped-digit",
            title="The cycle of Example 1 seems to have lost a digit",
            severity="typo",
            printed=f"The paper prints T = {cycle}.",
            right=f"The paper's arithmetic gives {first['T']:.5f}, which is the printed value "
            "with a 5 put back.",
            evidence=f"The printed S and Q force T between {shortest:.4f} and {longest:.4f}, even "
            "if each is one off in its last digit. The example's other numbers all come back "
            f"with T = {first['T']:.5f}. So the cycle is a misprint; how it arose is our guess.",
            conjecture=True,
        ),
        Finding(
            id="shaikh-mark-up",
            title="η is the elasticity, not the mark-up",
            severity="typo",
            printed="The paper calls η the mark-up on the selling price.",
            right="It is the price elasticity of demand. The mark-up factor is η/(η − 1), which "
            "falls as η rises. Only the name is affected.",
            evidence="The paper's own section 6 has the price falling as η rises.",
        ),
    ]


def _assumptions() -> list[Finding]:
    optimum, rate = best(TWO), EXAMPLE.discount_rate
    theirs, ours = claims.convex_from()
    weighted = _without("interest-earned", ONE, "TP") - solved(COMPUTED).at[ONE, "TP"]
    discounting = EXAMPLE.replace(earn_rate=0, charge_rate=0).solve()
    interest = EXAMPLE.replace(discount_rate=0).solve()
    curve = EXAMPLE.solve(cycle=np.linspace(0.5, 0.8, 301))
    for_ever = curve.profit * rate * curve.cycle / -np.expm1(-rate * curve.cycle)
    steady = EXAMPLE.replace(demand_growth=0, demand_decline=0).solve()
    return [
        Finding(
            id="shaikh-interest-weighting",
            title="Interest earned is reckoned by weighting demand with a time",
            severity="assumption",
            printed="The paper's equations (11), (14) and (17) give the interest on the account. "
            "They multiply demand by a time: the time left in (11) and (17), the time passed in "
            "(14).",
            right="This is a convention, not a slip. It is exact for steady demand and no "
            "discounting, so we judge the three equations in that setting, and (11) holds. Our "
            "model uses the account's balance, so that the cases agree where they meet.",
            evidence=f"The choice moves Example 1's profit by {abs(weighted):.2f} dollars a year.",
        ),
        Finding(
            id="shaikh-concavity",
            title="The profit is concave near the solution, which shows a local peak",
            severity="assumption",
            printed="The paper shows numerically that the profit is concave, and takes each "
            "solution to be the optimum.",
            right="Near each solution it is concave, and the paper does not say that it is so "
            "everywhere. It bends the other way at high prices, so a global peak needs another "
            "argument.",
            evidence=f"Example 1 is convex in S above {ours:.1f}, or {theirs:.1f} in the paper's "
            "arithmetic. We have not seen the paper's plots, which may stop short of that.",
        ),
        Finding(
            id="shaikh-capital-twice",
            title="Money is discounted, and bears interest as well",
            severity="assumption",
            printed="Every payment is discounted at r, and also earns or bears interest.",
            right="Either device prices the wait for money. Using both makes sense if the two "
            "interest rates are read as premiums on top of r. The two overlap as well: a receipt "
            "earns interest in full, while part of it repays a loan.",
            evidence=f"Example 2's best cycle is {optimum.cycle:.3f} with both, "
            f"{discounting.cycle:.3f} with discounting alone and {interest.cycle:.3f} with "
            "interest alone.",
        ),
        Finding(
            id="shaikh-one-cycle",
            title="The objective values one cycle, though the horizon is infinite",
            severity="assumption",
            printed="The paper divides the present value of the first cycle by T.",
            right="Each cycle is worth exp(−rT) times the one before. So to value them all, sum a "
            "geometric series: divide by 1 − exp(−rT) instead.",
            evidence=f"That would move Example 2's best cycle from {optimum.cycle:.3f} to "
            f"{curve.cycle[for_ever.argmax()]:.3f}, and gain "
            f"{1 - np.interp(optimum.cycle, curve.cycle, for_ever) / for_ever.max():.2%}.",
        ),
        Finding(
            id="shaikh-demand-restarts",
            title="The product's life cycle starts again with every delivery",
            severity="assumption",
            printed="Quadratic demand stands for a new product that catches on and then fades.",
            right="Time is counted from the latest delivery, so the curve describes a batch, "
            "and ordering again makes the product new.",
            evidence=f"It matters little in the examples: with steady demand, Example 2 earns "
            f"{steady.profit:.2f} in place of {optimum.profit:.2f}.",
        ),
    ]
