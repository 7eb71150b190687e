"""The values that Gupta's chapter quotes."""

from math import ceil, sqrt
from types import SimpleNamespace

import numpy as np

from tradecredit.papers.gupta import EXAMPLE as shop
from tradecredit.papers.gupta import arithmetic, audit, claims
from tradecredit.papers.gupta.example import PRINTED, response, varied
from tradecredit.papers.gupta.observations import CHANGES, SIGNIFICANT

__all__ = ["SIGNIFICANT", "ceil"]


def off_the_bill(factor):
    return (1 - factor) * shop.evaluate(cycle=1, price_factor=factor).advance_share


def h_net(policy):
    """Read the net holding cost off a best cycle that is not on the boundary."""
    return 2 * shop.order_cost / (shop.demand * policy.cycle**2)


def debt(policy, part):
    """Return what a rupee borrowed for the "advance" or the "credit" has grown to."""
    return 1 + policy.terms[f"{part}_interest"] / policy.terms[f"{part}_payment"]


def one_round(cycle):
    return shop.solve(price_factor=shop.solve(cycle=cycle).price_factor).cycle


# Part one
best = shop.solve()
cautious = shop.evaluate(cycle=0.1, price_factor=0.9)
modest = shop.solve(price_factor=cautious.price_factor)
bold = shop.solve(cycle=cautious.cycle)
after_a_round = shop.solve(price_factor=bold.price_factor)
plain = shop.replace(share_peak=0).solve()
unpaid = shop.replace(share_peak=0).evaluate(cycle=cautious.cycle, price_factor=1)
g_A, g_R = debt(cautious, "advance"), debt(cautious, "credit")
rho_0 = g_R / g_A
root = sqrt((rho_0 - shop.share_center) ** 2 + 2 / shop.share_decay)
earned, loans = shop.earn_rate * shop.price, 2 * shop.unit_cost * shop.charge_rate
thriftiest = shop.replace(charge_rate=0).solve().price_factor  # no interest, so ρ_0 = 1
longest = shop.solve(price_factor=thriftiest)
h_net_floor = shop.holding_cost - earned + loans * (1 - shop.share_peak)
cycle_ceiling = sqrt(2 * shop.order_cost / (shop.demand * h_net_floor))
gap_after_two_rounds = np.ptp(one_round(one_round([shop.credit_period, 2 * shop.credit_period])))
break_even_discount = 1 - debt(best, "credit") / debt(best, "advance")
highest_price = shop.price + h_net(longest) / shop.earn_rate
periods = np.linspace(0.08, 0.3, 221)
best_credit = periods[shop.replace(credit_period=periods).solve().profit.argmax()]

# The count of the paper's numbers
report = audit()
RIGHT = ("confirmed", "rounding")
example_right = report.select(kind="number", source="Example", verdict="confirmed")
cells = [cell for cell in report.select(kind="number") if cell.source != "Example"]
cells_right = [cell for cell in cells if cell.verdict in RIGHT]
no_policy = [cell for cell in cells if cell.printed == "#"]
shares_off = [cell for cell in cells if cell.verdict not in RIGHT and cell.printed != "#"]
widest_miss = max(abs(float(cell.printed) - cell.corrected) for cell in shares_off)
equation_slips = {check.findings for check in report.select(kind="equation", verdict="refuted")}

# The wrong sign
printed = SimpleNamespace(
    **{name.replace("ρ", "rho"): float(digits) for name, digits in PRINTED["example"].items()}
)
typeset_at_printed, typeset_a_year_ahead = (
    arithmetic.net(model, printed.T, printed.rho, as_typeset=True)
    for model in (shop, shop.replace(advance_period=1))
)
typeset = arithmetic.typeset_optimum(shop)
misled = shop.evaluate(cycle=typeset["T"], price_factor=typeset["ρ"])

# The boundary
longer = varied("credit_period", 50)
edge, rejected = longer.solve(), arithmetic.optimum(longer)["T"]
a_day_later = longer.solve(cycle=edge.cycle + 1 / 365)

# The evidence
bell_moves = [
    abs(response(name, change)["Net"])
    for name in ("share_peak", "share_decay", "share_center")
    for change in CHANGES
]
narrow, not_concave_at = claims.COUNTEREXAMPLE
_three = narrow.evaluate(
    cycle=best.cycle, price_factor=not_concave_at + np.array([-3, 0, 3]) / 1000
)
above_the_chord = -np.diff(_three.profit, 2)[0] / 2
_stated = np.linspace(shop.share_center - shop.share_decay**-0.5, 2 * shop.share_center / 3, 200)
_along = shop.evaluate(cycle=best.cycle, price_factor=_stated).profit
holds_for_the_example = (np.diff(_along, 2) < 0).all()
