"""The values that Kumari's chapter quotes."""

from math import exp, log1p

import numpy as np
from scipy import stats

from tradecredit.papers.kumari import EXAMPLE as shop
from tradecredit.papers.kumari import audit, claims, comparisons, routes
from tradecredit.papers.kumari.approximation import bill_worth, taylor_policy
from tradecredit.papers.kumari.example import PRINTED, UNIT_COSTS, entries, example_of, with_habit

report = audit()


def cost(*habit):
    return with_habit(shop, *habit).solve().cost


def count(source, verdict=None):
    return sum(verdict in (None, check.verdict) for check in report.select(source=source))


def changed_by(finding):
    return [check for check in report.select(kind="number") if finding in check.findings]


def habits(variant):
    return len({entry.habit for entry in entries(variant)})


def gap(costs):
    return costs.max() / costs.min() - 1


# One bill
r, purchases = shop.discount_rate, shop.unit_cost * shop.demand
w1, w2, w3, w4 = bill_worth(with_habit(shop, *np.eye(4)))
f = bill_worth(shop)
delay = stats.gamma(shop.delay_shape, scale=1 / shop.delay_rate)
mean_delay, excess_rate = delay.mean(), shop.penalty_rate - r
months_to_lose_as_much = 12 * log1p(shop.cash_discount / w2) / excess_rate

# The cycle
best, taylor, prompt = shop.solve(), taylor_policy(shop), with_habit(shop, 1, 0, 0).solve()
punctual, tardy = with_habit(shop, 0, 1, 0).solve(), with_habit(shop, 0, 0, 1).solve()
habit_cost = best.annual_cost - prompt.annual_cost
h_f = shop.holding_cost + r * f * shop.unit_cost
eoq_cost = (2 * shop.order_cost * shop.demand * h_f) ** 0.5
quarterly = shop.evaluate(cycle=0.25)
holding_a_quarter = quarterly.terms["holding"] * (1 - exp(-r * quarterly.cycle))
fresh, kept = claims.simulated(), claims.simulated(redraw=False)

# The exercises
yearly = shop.replace(order_cost=4000)
yearly_error = taylor_policy(yearly).cycle / yearly.solve().cycle - 1
link = 0.001
link_cost = link * (w2 - w1) * purchases
orders = np.arange(70, 201)
shift = link * (160 - orders)
linked = with_habit(shop, shop.p_on_delivery + shift, shop.p_at_due - shift, shop.p_late)
linked_order = orders[linked.evaluate(cycle=orders / shop.demand).cost.argmin()]

# The free goods
low, middle, high = UNIT_COSTS
credit_days = PRINTED["other"]["credit_days"]
rebated = example_of("B(ii)")
rebate = rebated.early_discount_rate
second = comparisons.results("B(i)", "B(ii)")
worst_shortfall = (1 - second.printed_cost / second.cost).max()
floor = w1 * purchases / r
ours = comparisons.results("B(i)").query(f"unit_cost == {low}")
tempting = ours.iloc[2]
chances = np.array([entry.habit for entry in entries("B(i)") if entry.model.unit_cost == low])
by_early = ours.printed_cost.groupby(chances[:, 3]).mean()
drop_per_tenth = -np.polyfit(chances[:, 3], ours.printed_cost, 1)[0] / 10

# The stale cycle
walk, scores, lucky = routes.walk(), routes.scores(), routes.lucky_scores()
excess = walk.printed - walk.own
(missed_entry,) = walk.index[~walk.previous_matches] + 1

# The evidence
mostly_late, long_habit = (entries("A")[row * len(UNIT_COSTS)].habit for row in (1, 2))
long_cell = report.check("Table 1", "(0.2, 0.4, 0.4), C = 50, PV")
damaged = report.select(kind="equation", verdict="unreadable")
