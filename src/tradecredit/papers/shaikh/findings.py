"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

import numpy as np

from tradecredit.audit.report import Finding
from tradecredit.papers.shaikh import algorithm, arithmetic, claims, directions
from tradecredit.papers.shaikh.arithmetic import COMPUTED, TYPESET
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES, PRINTED, in_packs, symbol
from tradecredit.papers.shaikh.readings import best, loss, matches, solved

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
    return f"Repairing this alone moves the profit by {', '.join(listed)}.".replace("-", "−")


def _needed(slip: str) -> str:
    total = sum(map(len, PRINTED["results"].values()))
    return (
        f"With it we regenerate {matches(COMPUTED)} of the {total} printed numbers, and without it "
        f"{matches(COMPUTED - {slip}) or 'none'}."
    )


def _decisions() -> list[Finding]:
    theirs, ours = directions.responses()
    repaired, _ = directions.responses(COMPUTED - {"quantity-twice", "negative-stock"})
    dozens = algorithm.optimum(in_packs(EXAMPLES[THREE], 12))
    reversed_ = [f"{result} with {symbol(name)}" for name, result in directions.contrary(ours)]
    said = sum(map(len, directions.SAID.values()))
    widest = max(directions.largest(ours, k)[name] for name, k in directions.contrary(ours))
    by_late_loan = set(directions.contrary(repaired)) & set(directions.contrary(ours))
    by_wait = [directions.places(each, "customer_credit_period")["S"] for each in (theirs, ours)]
    price, cycle = (theirs[k].at["credit_period", 0.2] for k in ("S", "T"))
    longer = EXAMPLE.replace(credit_period=1.2 * EXAMPLE.credit_period)
    missed = longer.solve().profit - longer.evaluate(price=price, cycle=cycle).profit
    return [
        Finding(
            id="shaikh-quantity-twice",
            title="Equations (13) and (16) count the order quantity twice",
            severity="decision",
            printed="Interest on the late payment is the whole bill, A = CQ, times the stock.",
            right="The loan is the unit cost C times the stock, so the printed charge is Q times "
            "too large. To escape it, the solution raises the price and sells less.",
            evidence=f"{_needed('quantity-twice')} Counting the same goods in dozens moves "
            f"Example 3's profit from {solved(COMPUTED).at[THREE, 'TP']:.2f} to "
            f"{dozens['TP']:.2f}.",
            loss=f"The printed policy loses {loss(THREE):.2f} dollars a year in Example 3 "
            f"({loss(THREE) / best(THREE).profit:.1%} of the profit) and {loss(TWO):.2f} in "
            f"Example 2. This repair alone cuts that to "
            f"{_without('quantity-twice', THREE, 'loss'):.2f} and "
            f"{_without('quantity-twice', TWO, 'loss'):.2f}.",
        ),
        Finding(
            id="shaikh-directions",
            title="Some of the managerial advice points the wrong way",
            severity="decision",
            printed=f"Section 6 gives {said} directions in which S, T and TP move, and calls the "
            "optimum very sensitive to N. The conclusion has T falling quickly as ρ rises.",
            right=f"Of these, {len(reversed_)} reverse: {', '.join(reversed_)}. None of them "
            f"moves its result by more than {widest:.1f}%, and all those for the profit hold. "
            f"By its effect on the price, N drops from rank {by_wait[0]} to {by_wait[1]} of "
            f"{len(directions.SAID)}.",
            evidence=f"{said - len(directions.contrary(theirs))} of the {said} hold in the "
            "paper's arithmetic; in the one left, S dips before it rises with M. Repairing (13) "
            f"alone reverses {len(by_late_loan)} of the {len(reversed_)}.",
            loss=f"With M a fifth longer, the paper's arithmetic moves to S = {price:.2f} and "
            f"T = {cycle:.4f}. That loses {missed:.2f} dollars a year, against "
            f"{solved(COMPUTED).at[TWO, 'loss']:.2f} before the change.",
        ),
        Finding(
            id="shaikh-interest-twice",
            title="Example 1 applies the price and the interest rate twice",
            severity="decision",
            printed="Equation (11) has one factor S·I_e on each bracket, but the numbers have a "
            "second one on the bracket for cash sales, as a misplaced parenthesis would give.",
            right="One factor, as typeset. The second makes interest grow with the square of the "
            "price, and so pushes the price up.",
            evidence=f"We infer this slip from the numbers. {_needed('interest-twice')}",
            loss=f"The printed policy loses {loss(ONE):.2f} dollars a year in Example 1. This "
            f"repair alone cuts that to {_without('interest-twice', ONE, 'loss'):.2f}.",
        ),
    ]


def _results() -> list[Finding]:
    theirs, top = solved(COMPUTED), claims.highest(TWO)
    below, above = (arithmetic.profit(EXAMPLE, top["S"], top["T"], line=line) for line in (1, 2))
    return [
        Finding(
            id="shaikh-negative-stock",
            title="Interest is charged on stock that does not exist",
            severity="result",
            printed="Equations (13) and (16) integrate the stock from M to T, even when T < M.",
            right="If T < M, cash customers have paid for everything before the bill is due, and "
            "the term is zero. Examples 2 and 3 both have T < M.",
            evidence="Past T, formula (2) is negative, and the reversed limits turn it into a "
            f"charge. {_effect('negative-stock')} Most of that comes from counting the order "
            "twice.",
        ),
        Finding(
            id="shaikh-credit-sales",
            title="Equation (5) takes credit sales from the wrong dates",
            severity="result",
            printed="What credit customers pay at time t is ρS times the demand at t.",
            right="It pays for goods sold at t − N, so the demand is that at t − N. The two agree "
            "only if demand is steady.",
            evidence="As printed, the units paid for do not add up to the Q that were sold. "
            + _effect("credit-sales"),
        ),
        Finding(
            id="shaikh-discount-period",
            title="The examples discount the late payment over the wrong period",
            severity="result",
            printed="Equation (8) rightly discounts the late payment over M years, but the numbers "
            "discount it over the advance period.",
            right="Over M years, as typeset.",
            evidence=f"We infer this slip from the numbers. {_needed('discount-period')} "
            + _effect("discount-period"),
        ),
        Finding(
            id="shaikh-loan-balance",
            title="Equation (9) leaves out the customers who pay at once",
            severity="result",
            printed="The loans for the two early payments stand in full until N, then fall in a "
            "straight line.",
            right="Cash sales start to repay them at once, and repayment follows demand, as in the "
            "paper's own (13). Equation (9) is exact if ρ = 1 and demand is steady. The straight "
            "line is a fair approximation; it is the wait until N that we question.",
            evidence=f"With ρ = 0 nobody takes credit, yet (9) makes N = 1 cost "
            f"{claims.idle_credit():.2f} a year more than N = 0.2. {_effect('loan-balance')}",
        ),
        Finding(
            id="shaikh-interest-earned",
            title="Interest is earned on sales after the stock has run out",
            severity="result",
            printed="Equations (14) and (17) count sales up to M, even when T < M. Demand is "
            "weighted by the time left in (11) and (17), and by the time passed in (14).",
            right="No sale after T can earn interest. The weighting is only a convention: either "
            "one is exact for steady demand and no discounting, while the stock lasts. We use the "
            "account's balance in every case, so that the cases agree where they meet.",
            evidence=f"Examples 2 and 3 both have T < M. {_effect('interest-earned')}",
        ),
        Finding(
            id="shaikh-jumps",
            title="The profit jumps between cases, and the algorithm misses its highest point",
            severity="result",
            printed="The algorithm solves line 1 of (19), and moves on to line 2 if the solution "
            "lies outside line 1's range.",
            right="Where two cases meet, the cash flows are the same and so is the profit. If a "
            "function does jump, the edge of each range is a candidate too.",
            evidence=f"In Example 2, at S = {top['S']:.2f}, (19) drops from {below:.2f} to "
            f"{above:.2f} as T passes {top['T']:.1f}. The algorithm settles for "
            f"{theirs.at[TWO, 'TP']:.2f}.",
        ),
        Finding(
            id="shaikh-open-cells",
            title="Three second-order values that we cannot quite regenerate",
            severity="result",
            printed="Example 2 has TP_TT = −1381.21 and a determinant of 2323.69. Example 3 has a "
            "determinant of 819.26.",
            right=f"The paper's arithmetic gives −{-theirs.at[TWO, 'TP_TT']:.2f}, "
            f"{theirs.at[TWO, 'determinant']:.2f} and {theirs.at[THREE, 'determinant']:.2f}.",
            evidence="Gaps of this size arise if S and T are off by less than their last printed "
            "digit, but we cannot show that they were. The signs, which are what matters, hold.",
        ),
    ]


def _typos() -> list[Finding]:
    first, cycle = solved(COMPUTED).loc[ONE], float(PRINTED["results"][ONE]["T"])
    theirs, ours = claims.convex_from()
    edge = arithmetic.profit(EXAMPLES[THREE], EXAMPLE.unit_cost, np.linspace(0.1, 2, 191), TYPESET)
    return [
        Finding(
            id="shaikh-stock-shift",
            title="Equation (16) has I(t) for I(t − N)",
            severity="typo",
            printed="Its middle integral runs over I(t) from N to T + N.",
            right="It is I(t − N), as in (13), and the printed numbers fit that. The shift may "
            "have been lost when our copy of the text was made.",
            evidence="In Example 3, I(t) is negative there, and the charge becomes an income: the "
            f"retailer would earn {edge.max():,.0f} a year by selling at cost.",
        ),
        Finding(
            id="shaikh-dropped-digit",
            title="The cycle of Example 1 seems to have lost a digit",
            severity="typo",
            printed=f"T = {cycle}.",
            right=f"The paper's arithmetic gives {first['T']:.5f}, which is the printed value "
            "with a 5 put back.",
            evidence=f"The printed Q fits that cycle, which gives {first['Q']:.2f}. The printed "
            f"cycle would give {arithmetic.quantity(EXAMPLES[ONE], first['S'], cycle):.2f}.",
            conjecture=True,
        ),
        Finding(
            id="shaikh-concavity",
            title="The profit is concave near the solution, but not throughout",
            severity="typo",
            printed="The abstract and the examples call the profit concave in S and T.",
            right="Near each solution it is, which may be all that is meant, and that shows a "
            "local peak. Profit flattens out at high prices, so a global one needs another "
            "argument.",
            evidence=f"Example 1 is convex in S above {ours:.1f}, or {theirs:.1f} in the paper's "
            "arithmetic. We have not seen Figures 9 to 11, which may stop short of that.",
        ),
        Finding(
            id="shaikh-mark-up",
            title="η is the elasticity, not the mark-up",
            severity="typo",
            printed="η is called the mark-up on the selling price.",
            right="It is the price elasticity of demand. The mark-up factor is η/(η − 1), which "
            "falls as η rises.",
            evidence="The paper's own section 6 has the price falling as η rises.",
        ),
    ]


def _assumptions() -> list[Finding]:
    optimum, rate = best(TWO), EXAMPLE.discount_rate
    discounting = EXAMPLE.replace(earn_rate=0, charge_rate=0).solve()
    interest = EXAMPLE.replace(discount_rate=0).solve()
    curve = EXAMPLE.solve(cycle=np.linspace(0.5, 0.8, 301))
    for_ever = curve.profit * rate * curve.cycle / -np.expm1(-rate * curve.cycle)
    steady = EXAMPLE.replace(demand_growth=0, demand_decline=0).solve()
    return [
        Finding(
            id="shaikh-capital-twice",
            title="The time value of money is counted twice",
            severity="assumption",
            printed="Every payment is discounted at r, and also earns or bears interest.",
            right="Either device prices the wait for money. Using both makes sense if the two "
            "interest rates are read as premiums on top of r.",
            evidence=f"Example 2's best cycle is {optimum.cycle:.3f} with both, "
            f"{discounting.cycle:.3f} with discounting alone and {interest.cycle:.3f} with "
            "interest alone.",
        ),
        Finding(
            id="shaikh-one-cycle",
            title="The objective values one cycle, though the horizon is infinite",
            severity="assumption",
            printed="The present value of the first cycle is divided by T.",
            right="The present value of all cycles divides it by 1 − exp(−rT) instead.",
            evidence=f"That would move Example 2's best cycle from {optimum.cycle:.3f} to "
            f"{curve.cycle[for_ever.argmax()]:.3f}, and gain "
            f"{1 - np.interp(optimum.cycle, curve.cycle, for_ever) / for_ever.max():.2%}.",
        ),
        Finding(
            id="shaikh-demand-restarts",
            title="The product's life cycle starts again with every delivery",
            severity="assumption",
            printed="Quadratic demand stands for a new product that catches on and then fades.",
            right="Time is counted from the latest delivery, so the curve describes a batch, and "
            "ordering again makes the product new.",
            evidence=f"It matters little in the examples: with steady demand, Example 2 earns "
            f"{steady.profit:.2f} in place of {optimum.profit:.2f}.",
        ),
    ]
