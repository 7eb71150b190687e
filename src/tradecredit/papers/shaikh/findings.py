"""What lies behind each discrepancy. Every recomputed figure in these texts is computed."""

import numpy as np

from tradecredit.audit.checks import last_digit
from tradecredit.audit.effect import Effect
from tradecredit.audit.finding import Finding
from tradecredit.papers.shaikh import algorithm, arithmetic, claims, directions
from tradecredit.papers.shaikh.arithmetic import COMPUTED, CORRECTED, LATE_SALES, TYPESET, UNDAMAGED
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES, PRINTED, in_packs
from tradecredit.papers.shaikh.readings import alone, best, loss, matches, printed_policy, solved

ONE, TWO, THREE = EXAMPLES


def findings() -> list[Finding]:
    """Return the paper's findings."""
    return [*_decisions(), _advice(), *_results(), *_typos(), *_conventions(), *_assumptions()]


def _without(slip: str, example: str, result: str) -> float:
    """Return a result of the paper's arithmetic once this slip, and no other, is repaired."""
    return solved(COMPUTED - {slip}).at[example, result]


def _raises_profit(slip: str) -> str:
    """Say how much each example's profit rises in the paper's arithmetic without this slip."""
    moves = solved(COMPUTED - {slip})["TP"] - solved(COMPUTED)["TP"]
    *most, last = (f"{move:.2f} in {name}" for name, move in moves.items() if abs(move) > 1e-6)
    return f"raises the paper's yearly profit by {', '.join(most)} and {last}"


def _needed(slip: str) -> str:
    """Say how many printed numbers come back with this slip and without it."""
    total = sum(map(len, PRINTED["results"].values()))
    return (
        f"With this slip, the paper's arithmetic gives {matches(COMPUTED)} of the {total} printed "
        f"numbers. Without it, it gives {matches(COMPUTED - {slip}) or 'none'}."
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


def _decisions() -> list[Finding]:
    dozens = algorithm.optimum(in_packs(EXAMPLES[THREE], 12))
    return [
        Finding(
            id="shaikh-quantity-twice",
            title="Interest on the last payment to the supplier counts the order quantity twice",
            severity="decision",
            effect=alone(frozenset({"quantity-twice"})),
            formulas=(
                r"\gamma\,\mark{CQ}\,I_c \int I(t)\,e^{-rt}\,dt",
                r"\gamma\,\mark{C}\,I_c \int I(t)\,e^{-rt}\,dt",
            ),
            printed="For each unit in stock, the shop borrows the share γ of the whole bill, CQ. "
            "(The paper writes A for CQ.)",
            right="For each unit, it borrows the share γ of that unit's cost, C. The paper's "
            "interest is Q times too large.",
            evidence=f"{_needed('quantity-twice')} Counting the same goods in dozens moves the "
            f"paper's profit in Example 3 from {solved(COMPUTED).at[THREE, 'TP']:.2f} to "
            f"{dozens['TP']:.2f} dollars a year.",
            loss=f"The printed policy loses {loss(THREE):.2f} dollars a year in Example 3 "
            f"({loss(THREE) / best(THREE).profit:.1%} of the profit) and {loss(TWO):.2f} in "
            f"Example 2. Repairing this slip, and no other, cuts those losses to "
            f"{_without('quantity-twice', THREE, 'loss'):.2f} and "
            f"{_without('quantity-twice', TWO, 'loss'):.2f}.",
        ),
        Finding(
            id="shaikh-interest-twice",
            title="Interest on cash sales is multiplied twice by the price and the interest rate",
            severity="decision",
            effect=alone(frozenset({"interest-twice"})),
            formulas=(
                r"SI_e\,\bigl[\rho B_N + \mark{SI_e}\,(1 - \rho) B_0\bigr]",
                r"SI_e\,\bigl[\rho B_N + (1 - \rho) B_0\bigr]",
            ),
            printed="The cash sales get a second factor, as a misplaced bracket in a program "
            "would give.",
            right="There is one factor, as the paper's own equation (11) says. The second one "
            "rewards a high price, and so pushes the price up.",
            evidence=_needed("interest-twice"),
            inferred=True,
            loss=f"The printed policy loses {loss(ONE):.2f} dollars a year in Example 1. Repairing "
            f"this slip, and no other, cuts that to {_without('interest-twice', ONE, 'loss'):.2f}.",
        ),
    ]


def _advice() -> Finding:
    theirs, ours = directions.responses()
    wrong, said = directions.contrary(ours), sum(map(len, directions.SAID.values()))
    held = said - len(directions.contrary(theirs))
    widest = max(directions.largest(ours, result)[name] for name, result in wrong)

    def turned_by(*repairs: str) -> int:
        repaired, _ = directions.responses(COMPUTED - set(repairs))
        return len(set(directions.contrary(repaired)) & set(wrong))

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
            "With 20% more credit, a cycle lengthened as in the paper's arithmetic",
            advised.cycle,
            right.cycle,
            "years",
            3,
        ),
        formulas=(
            r"\frac{dS}{dM} \mathrel{\mark{>}} 0, \quad \frac{dT}{dM} \mathrel{\mark{>}} 0",
            r"\frac{dS}{dM} \mathrel{\mark{<}} 0, \quad \frac{dT}{dM} \mathrel{\mark{<}} 0",
        ),
        printed="With longer credit M, the best price S and cycle T both rise. (The paper says "
        "this in words, and the formulas are ours.)",
        right=f"Both fall. In all, {len(wrong)} of the paper's {said} statements of this kind "
        "point the wrong way. In each of them the right response is small: a change of 20% in "
        f"the parameter moves the best price or cycle by {widest:.1f}% at most.",
        evidence="The main cause is that the order quantity is counted twice. Repairing that slip "
        f"turns {turned_by('quantity-twice')} of the {len(wrong)} the right way, and repairing "
        "the interest charged after the stock has run out as well makes it "
        f"{turned_by('quantity-twice', 'negative-stock')}. The advice is true to the paper's own "
        f"arithmetic, in which {held} of the {said} statements hold. (The exception: as M grows, "
        "the price dips before it rises.)",
        loss="No printed policy is affected. With 20% more credit, the paper's arithmetic raises "
        f"the price by {price_by - 1:.1%} and the cycle by {cycle_by - 1:.0%}. If our shop did "
        f"the same from its optimum, it would lose {right.profit - advised.profit:.2f} dollars a "
        "year.",
        imagined=True,
    )


def _results() -> list[Finding]:
    theirs, top = solved(COMPUTED), claims.highest(TWO, UNDAMAGED)
    before, after = (arithmetic.profit(EXAMPLE, top["S"], top["T"], line=case) for case in (1, 2))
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
            effect=alone(frozenset({"negative-stock"})),
            formulas=(
                r"\int_M^{\mark{T}} I(t)\,e^{-rt}\,dt",
                r"\int_M^{\mark{\max(M,\,T)}} I(t)\,e^{-rt}\,dt",
            ),
            printed="Its equations (13) and (16) integrate the stock from M to T, even when "
            "T < M, as it is in Examples 2 and 3.",
            right="If T < M, cash customers have paid for everything before the bill is due, and "
            "the term is zero.",
            evidence=f"{_needed('negative-stock')} Repairing it "
            f"{_raises_profit('negative-stock')}. Those amounts are large only because the paper "
            "also counts the order quantity twice. Otherwise they would be under a tenth as much.",
        ),
        Finding(
            id="shaikh-credit-sales",
            title="Revenue from credit customers is worked out from demand at the wrong dates",
            severity="result",
            effect=alone(frozenset({"credit-sales"})),
            formulas=(
                r"\rho S \int_N^{T+N} \mark{D}\,e^{-rt}\,dt",
                r"\rho S \int_N^{T+N} \mark{D(t - N)}\,e^{-rt}\,dt",
            ),
            printed="The paper's D is the demand at time t. So its credit customers pay at t for "
            "what would be sold at t.",
            right="They pay at t for what they bought at t − N. The two agree only if demand is "
            "steady.",
            evidence=f"{_needed('credit-sales')} (The slip moves those as well, but so little "
            "that they match either way.) "
            f"Repairing it {_raises_profit('credit-sales')}.",
        ),
        Finding(
            id="shaikh-discount-period",
            title="The last payment to the supplier is discounted over the wrong period",
            severity="result",
            effect=alone(frozenset({"discount-period"})),
            formulas=(r"\gamma\,CQ\,e^{-r\mark{l}}", r"\gamma\,CQ\,e^{-r\mark{M}}"),
            printed="The last share of the bill is discounted over the period of the advance.",
            right="It is paid at M, so it is discounted over M. The paper's own equation (8) "
            "has this right.",
            evidence=f"{_needed('discount-period')} Repairing it "
            f"{_raises_profit('discount-period')}.",
            inferred=True,
        ),
        Finding(
            id="shaikh-interest-earned",
            title="Interest is earned on sales made after the stock has run out",
            severity="result",
            effect=alone(LATE_SALES),
            formulas=(
                r"\int_0^{\mark{M}} D \cdot (M - t)\,e^{-rt}\,dt",
                r"\int_0^{\mark{\min(M,\,T)}} D \cdot (M - t)\,e^{-rt}\,dt",
            ),
            printed="Cash sales are counted up to M, even when T < M, as it is in Examples 2 and "
            "3. This is from the paper's equation (17), and its (14) does likewise.",
            right="The cycle's sales end at T, so the count must stop there. Later sales belong "
            "to the next cycle.",
            evidence="Take steady demand and no discounting, so that the paper's way of reckoning "
            "interest and ours should agree exactly. Example 2's printed policy then earns "
            f"{earned[0]:.2f} dollars of interest a cycle by the paper's formula, and "
            f"{earned[1]:.2f} in fact.",
        ),
        Finding(
            id="shaikh-jumps",
            title="The profit jumps where two cases meet, and the algorithm misses a higher point",
            severity="result",
            printed="The paper changes from the formula of case 1 to that of case 2 at the cycle "
            "T = M − N, where the last customer pays just as the bill falls due. Its profit jumps "
            "there. Its algorithm looks only for points where the slopes are zero.",
            right="Where two cases meet, the cash flows are the same, so the profit should be too. "
            "The jump comes from the slips in the interest charged and earned. And if a function "
            "does jump, its highest point may be at the jump, so that must be tried as well.",
            evidence=f"Take Example 2 at a price of {top['S']:.2f}. As T passes {top['T']:.1f}, "
            f"the paper's profit drops from {before:.2f} to {after:.2f} dollars a year. The "
            f"algorithm settles for {theirs.at[TWO, 'TP']:.2f}, which is below the first of these. "
            "The same happens without the two slips that we infer from the printed numbers.",
        ),
        Finding(
            id="shaikh-open-cells",
            title="Three numbers in the paper's test for a peak do not quite come back",
            severity="result",
            printed="To show that each solution is a peak, the paper prints second derivatives of "
            "the profit, and their determinant. Example 2 has TP_TT = −1381.21 and a determinant "
            "of 2323.69. Example 3 has a determinant of 819.26.",
            right=f"The paper's arithmetic gives −{-theirs.at[TWO, 'TP_TT']:.2f}, "
            f"{theirs.at[TWO, 'determinant']:.2f} and {theirs.at[THREE, 'determinant']:.2f}.",
            evidence="Rounding in the authors' software is a likely cause: gaps of this size arise "
            "if S and T are off by less than their last printed digit. We cannot show that they "
            "were. The test needs only the signs, and those hold.",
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
            title="One formula for the interest charged uses the stock at the wrong date",
            severity="typo",
            formulas=(
                r"\int_N^{T+N} I(\mark{t})\,e^{-rt}\,dt",
                r"\int_N^{T+N} I(\mark{t - N})\,e^{-rt}\,dt",
            ),
            printed="The paper's equation (16) is the interest on the late loan when M < N. For "
            "goods sold on credit, it uses the stock at time t.",
            right="Those goods are paid for N years late, so it should use the stock at t − N. The "
            "printed numbers fit that, so the authors seem to have used it.",
            evidence="In Example 3 the integral starts after the stock has run out, where the "
            "formula for I(t) is negative. The charge would become an income, and the shop would "
            f"earn {edge.max():,.0f} dollars a year by selling at cost.",
            damaged=True,
        ),
        Finding(
            id="shaikh-dropped-digit",
            title="The cycle of the first example seems to have lost a digit",
            severity="typo",
            effect=Effect(
                "Beside the paper's own arithmetic, the printed cycle of Example 1",
                float(cycle),
                first["T"],
                "years",
                4,
            ),
            printed=f"Example 1 has T = {cycle}.",
            right=f"The paper's arithmetic gives {first['T']:.5f}, which is the printed value "
            "with a 5 put back.",
            evidence=f"The printed price and order need a cycle between {shortest:.4f} and "
            f"{longest:.4f}, even if each is one off in its last digit. The example's other "
            f"numbers all come back with T = {first['T']:.5f}. So the cycle is a misprint; how it "
            "arose is our guess.",
            conjecture=True,
        ),
        Finding(
            id="shaikh-mark-up",
            title="The elasticity of demand is called the mark-up",
            severity="typo",
            printed="The exponent η in the demand is called the mark-up on the selling price.",
            right="It is the price elasticity of demand. The mark-up factor is η/(η − 1), which "
            "falls as η rises. Only the name is affected.",
            evidence="The paper's own sensitivity analysis has the price falling as η rises.",
        ),
    ]


def _conventions() -> list[Finding]:
    """Return the two choices that our model makes differently from the paper."""
    weighted = _without("interest-earned", ONE, "TP") - solved(COMPUTED).at[ONE, "TP"]
    return [
        Finding(
            id="shaikh-loan-balance",
            title="The loan for the first two payments waits for the credit customers",
            severity="assumption",
            printed="The paper's equation (9) is the interest on the early loan, which pays for "
            "the advance and the payment on delivery. It lets that loan stand in full until N, "
            "and then fall in a straight line. That is exact if sales are steady and each unit's "
            "loan is repaid N years after its sale, whoever buys it.",
            right="The paper never says when this loan is repaid, so its formula is a choice and "
            "not a slip. Our model lets cash sales repay it at once, as the paper does for the "
            "late loan.",
            evidence="The choice has an odd result. With ρ = 0 nobody takes credit, yet a credit "
            f"period of N = 1 costs the shop {claims.idle_credit():.2f} dollars a year more than "
            f"N = 0.2. Taking our choice instead {_raises_profit('loan-balance')}.",
        ),
        Finding(
            id="shaikh-interest-weighting",
            title="Interest earned is worked out from demand, and not from the account's balance",
            severity="assumption",
            printed="The paper does not add up past sales to find the account's balance. In its "
            "equation (17), and the first part of (11), it multiplies each moment's takings by the "
            "time for which they will earn. In (14), and the rest of (11), it takes the balance "
            "to be what it would be if demand had always been at its present rate.",
            right="This is a convention, not a slip. With steady demand and no discounting it "
            "gives the same interest as the balance does, so we judge the three equations in that "
            "setting. Our model uses the balance, so that the cases always agree where they meet.",
            evidence=f"The choice moves Example 1's profit by {abs(weighted):.2f} dollars a year.",
        ),
    ]


def _assumptions() -> list[Finding]:
    optimum, rate = best(TWO), EXAMPLE.discount_rate
    theirs, ours = claims.convex_from()
    discounting = EXAMPLE.replace(earn_rate=0, charge_rate=0).solve()
    interest = EXAMPLE.replace(discount_rate=0).solve()
    curve = EXAMPLE.solve(cycle=np.linspace(0.5, 0.8, 301))
    for_ever = curve.profit * rate * curve.cycle / -np.expm1(-rate * curve.cycle)
    steady = EXAMPLE.replace(demand_growth=0, demand_decline=0).solve()
    return [
        Finding(
            id="shaikh-concavity",
            title="The profit is shown to be concave near each solution, which proves a local peak",
            severity="assumption",
            printed="The paper shows numerically that the profit is concave, and takes each "
            "solution to be the optimum.",
            right="Near each solution it is concave, and the paper does not say that it is so "
            "everywhere. It bends the other way at high prices, so it takes another argument to "
            "show that the peak is the highest.",
            evidence=f"In Example 1, the profit bends upwards at prices above {ours:.1f} dollars "
            f"in our model, and above {theirs:.1f} in the paper's arithmetic. We have not seen "
            "the paper's plots, which may stop short of that.",
        ),
        Finding(
            id="shaikh-capital-twice",
            title="Money is discounted, and bears interest as well",
            severity="assumption",
            printed="Every payment is discounted at the rate r, and also earns or bears interest.",
            right="Each of these puts a price on waiting for money, so using both counts it twice, "
            "unless the interest rates are read as extras on top of r. The two kinds of interest "
            "also overlap: a receipt earns interest in full, although part of it repays a loan. "
            "Our model keeps this choice.",
            evidence=f"Example 2's best cycle is {optimum.cycle:.3f} years with both, "
            f"{discounting.cycle:.3f} with discounting alone and {interest.cycle:.3f} with "
            "interest alone.",
        ),
        Finding(
            id="shaikh-one-cycle",
            title="Only one cycle is valued, though the shop trades for ever",
            severity="assumption",
            printed="The profit a year is the present value of the first cycle, divided by T.",
            right="Each cycle is worth exp(−rT) times the one before. So to value them all, sum a "
            "geometric series: divide by 1 − exp(−rT) instead of T. Our model keeps the paper's "
            "choice, which costs little.",
            evidence=f"Valuing all cycles would move Example 2's best cycle from "
            f"{optimum.cycle:.3f} to {curve.cycle[for_ever.argmax()]:.3f} years, and gain "
            f"{1 - np.interp(optimum.cycle, curve.cycle, for_ever) / for_ever.max():.2%}.",
        ),
        Finding(
            id="shaikh-demand-restarts",
            title="The product's life cycle starts again with every delivery",
            severity="assumption",
            printed="Demand that rises and then falls stands for a new product that catches on "
            "and then fades.",
            right="The model counts time from the latest delivery. So the curve describes a "
            "batch, and each delivery makes the product new again. Our model keeps this choice.",
            evidence=f"It matters little in the examples: with steady demand, Example 2 earns "
            f"{steady.profit:.2f} dollars a year in place of {optimum.profit:.2f}.",
        ),
    ]
