"""The findings that are choices of the paper's, and no errors."""

import numpy as np

from tradecredit.audit.finding import Finding
from tradecredit.papers.shaikh import claims, directions
from tradecredit.papers.shaikh.arithmetic import COMPUTED, UNDONE
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES
from tradecredit.papers.shaikh.readings import best, solved

ONE, TWO, THREE = EXAMPLES


def choices() -> list[Finding]:
    """Return the choices that we question."""
    return [_elasticity(), *_conventions(), _concavity(), *_kept()]


def _elasticity() -> Finding:
    start, higher = best(TWO), 1.2 * EXAMPLE.elasticity
    theirs, ours = EXAMPLE.replace(elasticity=higher).solve(), directions.pivoted(higher).solve()
    lost_sales = 1 - start.price ** (EXAMPLE.elasticity - higher)
    return Finding(
        id="shaikh-elasticity-baseline",
        title="Raising the elasticity also shrinks the market, which is why the profit plunges",
        severity="assumption",
        where="In sections 6 and 7, a higher elasticity $\\eta$ is said to cut the profit sharply "
        "and to lengthen the cycle.",
        printed="It changes $\\eta$ and keeps $a$, which is the demand at a price of one dollar. "
        "Read so, its statements hold.",
        right="No shop here charges one dollar. To see what touchier customers do by themselves, "
        "keep the demand at the shop's own price.",
        evidence="Take Example 2 in our model, and raise $\\eta$ by 20%. With $a$ kept, demand at "
        f"the best price of {start.price:.2f} falls by {lost_sales:.0%}. The profit falls by "
        f"{1 - theirs.profit / start.profit:.0%}, and the cycle goes from {start.cycle:.3f} to "
        f"{theirs.cycle:.3f} years.\n\n"
        f"With the demand at {start.price:.2f} kept, both go the other way. The profit rises by "
        f"{ours.profit / start.profit - 1:.1%}, and the cycle falls to {ours.cycle:.3f}. The best "
        "price falls sharply either way, as the paper says.",
    )


def _conventions() -> list[Finding]:
    """Return the two choices that our model makes differently from the paper."""
    loan, account = (
        (solved(UNDONE[name])["TP"] - solved(COMPUTED)["TP"]).abs().max()
        for name in ("loan-balance", "interest-weighting")
    )
    short, long = (EXAMPLES[name].customer_credit_period for name in (ONE, THREE))
    return [
        Finding(
            id="shaikh-loan-balance",
            title="The loan for the first two payments waits for the credit customers",
            severity="assumption",
            where="In equation (9), the interest on the early loan. The paper never says when "
            "this loan is repaid.",
            printed="The loan stands in full until $N$, and then falls in a straight line. So "
            "each unit's loan is repaid $N$ years after its sale, even a cash sale.",
            right="Our model lets cash sales repay it at once, as the paper does for the late "
            "loan.",
            evidence="The paper's choice has an odd result. With $\\rho = 0$ nobody takes credit, "
            f"yet offering $N = {long:g}$ costs the shop {claims.idle_credit():.2f} dollars a "
            f"year more than offering $N = {short:g}$.\n\n"
            "Taking our choice instead moves the profit that the paper computes by "
            f"{loan:.2f} dollars a year at most.",
        ),
        Finding(
            id="shaikh-interest-weighting",
            title="Interest earned is worked out from demand, and not from the account's balance",
            severity="assumption",
            where="In equations (11), (14) and (17), the interest that the receipts earn.",
            printed="In (17) and the first part of (11), each moment's takings are multiplied by "
            "the time for which they will earn. In (14) and the rest of (11), the balance is "
            "taken to be what it would be if demand had always been at its present rate.",
            right="Our model adds up past sales to find the balance, so that its cases always "
            "agree where they meet.",
            evidence="With steady demand and no discounting the two ways give the same interest, "
            "so we judge the three equations in that setting. Taking our choice instead moves the "
            f"profit that the paper computes by {account:.2f} dollars a year at most.",
        ),
    ]


def _concavity() -> Finding:
    theirs, ours = claims.convex_from()
    return Finding(
        id="shaikh-concavity",
        title="The test for a peak shows a local one, which is taken to be the highest",
        severity="assumption",
        where="In section 5, the proof that each solution is the best.",
        printed="It shows numerically that the profit is concave at the solution: the surface "
        "bends downwards there in every direction.",
        right="That is true, and proves a local peak. But the profit bends the other way at high "
        "prices, so it takes another argument to rule out a higher peak.",
        evidence=f"At Example 1's printed cycle, the profit bends upwards above a price of "
        f"{ours:.1f} dollars in our model, and {theirs:.1f} in the paper's arithmetic. We have "
        "not seen the paper's plots, which may stop short of that.",
    )


def _kept() -> list[Finding]:
    """Return the choices that our model shares with the paper."""
    optimum, rate = best(TWO), EXAMPLE.discount_rate
    discounting = EXAMPLE.replace(earn_rate=0, charge_rate=0).solve()
    interest = EXAMPLE.replace(discount_rate=0).solve()
    curve = EXAMPLE.solve(cycle=np.linspace(0.5, 0.8, 301))
    for_ever = curve.profit * rate * curve.cycle / -np.expm1(-rate * curve.cycle)
    steady = EXAMPLE.replace(demand_growth=0, demand_decline=0).solve()
    return [
        Finding(
            id="shaikh-capital-twice",
            title="Money is discounted, and bears interest as well",
            severity="assumption",
            where="Throughout section 3, the cost of waiting for money.",
            printed="Every payment is discounted at the rate $r$, and also earns or bears "
            "interest.",
            right="That charges for time twice, unless the interest rates are read as extras on "
            "top of $r$. We read them so, and keep both.",
            evidence=f"In our model, Example 2's best cycle is {optimum.cycle:.3f} years with "
            f"both, {discounting.cycle:.3f} with discounting alone and {interest.cycle:.3f} with "
            "interest alone. The two kinds of interest also overlap: a receipt earns interest in "
            "full, although part of it repays a loan.",
        ),
        Finding(
            id="shaikh-one-cycle",
            title="Only one cycle is valued, though the shop trades for ever",
            severity="assumption",
            where="In equations (12), (15) and (18), the profit a year.",
            printed="It is the present value of the first cycle, divided by $T$.",
            right="Each cycle is worth $e^{-rT}$ times the one before. So to value them all, "
            "divide by $1 - e^{-rT}$ in place of $T$. We keep the paper's choice, which costs "
            "little.",
            evidence="In our model, valuing all cycles would move Example 2's best cycle from "
            f"{optimum.cycle:.3f} to {curve.cycle[for_ever.argmax()]:.3f} years. Staying at the "
            "first gives up "
            f"{1 - np.interp(optimum.cycle, curve.cycle, for_ever) / for_ever.max():.2%} of "
            "their value.",
        ),
        Finding(
            id="shaikh-demand-restarts",
            title="The product's life cycle starts again with every delivery",
            severity="assumption",
            where="In section 1 and equation (1), the demand that rises and then falls.",
            printed="It stands for a new product that catches on and then fades.",
            right="The model counts time from the latest delivery, so each delivery makes the "
            "product new again. We keep this choice.",
            evidence="It matters little in the examples. With steady demand, our model's best "
            f"profit in Example 2 is {steady.profit:.2f} dollars a year in place of "
            f"{optimum.profit:.2f}.",
        ),
    ]
