"""The values that Shaikh's chapter and slides quote."""

from collections import Counter
from types import SimpleNamespace

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from tradecredit.papers.shaikh import EXAMPLES, arithmetic, audit, directions, readings
from tradecredit.papers.shaikh.arithmetic import CHOICES, COMPUTED, UNDONE
from tradecredit.papers.shaikh.example import PRINTED, symbol

# The three examples, by number. Our shop is the second.
example = dict(enumerate(EXAMPLES.values(), 1))
printed = dict(enumerate(map(readings.printed_policy, EXAMPLES), 1))
optimum = dict(enumerate(map(readings.best, EXAMPLES), 1))
loss = {n: optimum[n].profit - printed[n].profit for n in example}
share_lost = {n: loss[n] / optimum[n].profit for n in example}
shop, best = example[2], optimum[2]
M, N = shop.credit_period, shop.customer_credit_period
late_share = 1 - shop.advance_share - shop.cash_share
cash_sales = 1 - shop.customer_credit_share
mark_up = shop.elasticity / (shop.elasticity - 1)

# One unit, by quadrature.
payments = [(shop.advance_share, -shop.advance_period), (shop.cash_share, 0), (late_share, M)]
customers = [(cash_sales, 0), (shop.customer_credit_share, N)]


def shape(t):
    return 1 + shop.demand_growth * t - shop.demand_decline * t**2


def demand(price):
    return shop.demand_scale * price**-shop.elasticity


def worth(date):
    return np.exp(-shop.discount_rate * date)


def length(x, y):
    return quad(worth, x, max(x, y))[0]


def earned(paid):
    return shop.earn_rate * length(paid, M)


def receipt(paid):
    return worth(paid) + earned(paid)


def value(t):
    return sum(part * receipt(t + wait) for part, wait in customers)


def storage(t):
    return shop.holding_cost * length(0, t)


def loans(t):
    return [
        shop.unit_cost * shop.charge_rate * share * part * length(date, t + wait)
        for share, date in payments
        for part, wait in customers
    ]


supplier = shop.unit_cost * sum(share * worth(date) for share, date in payments)


def cost(t):
    return storage(t) + supplier + sum(loans(t))


def R(T):
    return quad(lambda t: shape(t) * value(t), 0, T)[0]


def Z(T):
    return quad(lambda t: shape(t) * cost(t), 0, T)[0]


def last_sales(T):
    price = shop.solve(cycle=T).price
    return demand(price) * shape(T) * (price * value(T) - cost(T))


early_interest_by_unit = -best.terms["advance_interest"] - best.terms["cash_interest"]
_by_day = arithmetic.terms(shop, best.price, best.cycle, arithmetic.CORRECTED)
early_interest_by_day = -_by_day["IC_a"] / best.cycle


# What the model teaches, and the exercises.
def profit(**changes):
    return shop.replace(**changes).solve().profit


calmer, touchier = (directions.pivoted(by * shop.elasticity).solve() for by in (0.8, 1.2))
longer = shop.replace(credit_period=1.2 * M)
discounting_alone = shop.replace(earn_rate=0, charge_rate=0).solve()
interest_alone = shop.replace(discount_rate=0).solve()
price_moved_by_either = max(
    abs(each.price / best.price - 1) for each in (discounting_alone, interest_alone)
)
the_cycle_moves_the_price = all(
    abs(alone.solve(cycle=best.cycle).price - best.price) < (alone.solve().price - best.price) / 3
    for alone in (shop.replace(earn_rate=0, charge_rate=0), shop.replace(discount_rate=0))
)
dearer_money = shop.replace(discount_rate=1.2 * shop.discount_rate)
prepayment_discount = brentq(
    lambda off: (
        profit(advance_share=1, cash_share=0, unit_cost=(1 - off) * shop.unit_cost) - best.profit
    ),
    0,
    0.2,
)
_no_credit = profit(customer_credit_share=0)
growth_to_pay_for_credit = brentq(
    lambda by: profit(demand_scale=(1 + by) * shop.demand_scale) - _no_credit, 0, 1
)
growing = shop.replace(
    demand_growth=0.4, demand_decline=0.02, order_cost=5, holding_cost=0.5, earn_rate=0.2
)

# Checking the paper.
report = audit()
_departures = [report.finding(f"shaikh-{name}") for name in UNDONE]
slips = [found for found in _departures if found.severity != "assumption"]
inferred = sum(found.inferred for found in slips)
_told = {"shaikh-quantity-twice", "shaikh-directions", "shaikh-negative-stock"}
_erratum = [found for found in report.findings if found.id not in _told]
remaining_slips_that_lead = [found in slips for found in _erratum].index(False)
prices_too_high = sum(printed[n].price > optimum[n].price for n in example)
numbers, matches = report.tally("number").total(), readings.matches(COMPUTED)
equations = report.tally("equation")
equations_tested = len({check.source for check in report.select(kind="equation")})
gaps = [abs(float(c.printed) - c.regenerated) for c in report.select(verdict="unexplained")]
computed_first_cycle = readings.solved(COMPUTED).at["Example 1", "T"]
second, its_print = readings.solved(COMPUTED).loc["Example 2"], PRINTED["results"]["Example 2"]
_determinant = second.TP_SS * float(its_print["TP_TT"]) - second.TP_ST**2
determinant_follows = f"{_determinant:.2f}" == its_print["determinant"]


def undone(slip):
    """Return the example whose price moves most when one slip is undone, and its new price."""
    prices = readings.solved(UNDONE[slip])["S"].to_numpy()
    most = np.abs(prices - readings.solved(COMPUTED)["S"].to_numpy()).argmax()
    return SimpleNamespace(example=most + 1, price=prices[most])


# The order counted twice.
extra_wait = example[3].customer_credit_period - N
cost_of_waiting = shop.discount_rate + shop.charge_rate
printed_order = float(PRINTED["results"]["Example 3"]["Q"])
counted_once = readings.solved(UNDONE["quantity-twice"]).loc["Example 3"]
late_payment = late_share * shop.unit_cost * printed[3].quantity
late_loan_lasts = printed[3].cycle + example[3].customer_credit_period - M
late_interest = -arithmetic.terms(example[3], printed[3].price, printed[3].cycle)["IC"]

# The advice.
_theirs, _ours = directions.responses()
parameters, statements = len(directions.SAID), sum(map(len, directions.SAID.values()))
wrong_way = directions.contrary(_ours)
reversals = Counter(result for _, result in wrong_way)
widest_wrong_way = max(directions.largest(_ours, k)[name] for name, k in wrong_way) / 100
reach_of_customer_credit = directions.reach(_ours, "customer_credit_period") / 100
papers_reach_of_customer_credit = directions.reach(_theirs, "customer_credit_period") / 100
righted_by_counting_once = len(directions.righted(UNDONE["quantity-twice"]))


def response(result, paper=False, reading=COMPUTED):
    """Return the relative change in a result when the supplier's credit is 20% longer."""
    theirs, ours = directions.responses(reading)
    row = (theirs if paper else ours)[result].loc["credit_period"]
    return row[0.2] / row[0] - 1


def reversed_for(result, said, symbols):
    """Say whether these are just the parameters for which a result does the opposite of `said`."""
    names = [name for name, k in wrong_way if k == result and directions.SAID[name][k] == said]
    turning = [name for name in names if directions.direction(_ours[result].loc[name]) == "turns"]
    return not turning and set(map(symbol, names)) == set(symbols.split())


def phantom(due, cycle):
    """Return the last integral of (13), for a steady demand of 1 and no discounting."""
    return quad(lambda t: cycle - t, due, cycle)[0]


_phantom, _both = frozenset({"negative-stock"}), frozenset({"negative-stock", "quantity-twice"})
negative_stock_alone_turns_nothing = all(response(k, True, _phantom) < 0 for k in "ST")
both_slips_give_the_advice = all(response(k, True, _both) > 0 for k in "ST")
_advised = longer.evaluate(
    price=best.price * (1 + response("S", paper=True)),
    cycle=best.cycle * (1 + response("T", paper=True)),
)
loss_from_the_advice = longer.solve().profit - _advised.profit

# The evidence.
lenient = readings.lenient(CHOICES)
lenient_price_gap = max(abs(lenient["S"] / [p.price for p in optimum.values()] - 1))
same_advice_fails = directions.righted(CHOICES) == wrong_way and (
    directions.contrary(directions.responses(CHOICES)[0]) == wrong_way
)
_before, _after = arithmetic.profit(
    shop, np.linspace(14, 26, 61)[:, None], M - N + np.array([-1, 1]) / 730
).max(axis=0)
day_across_the_jump = _before - _after
