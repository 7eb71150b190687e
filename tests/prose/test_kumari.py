import math

import numpy as np
import pytest
from scipy import stats
from support.prose import assert_prose

from tradecredit import sensitivity
from tradecredit.papers.kumari import EXAMPLE, audit, claims, comparisons, routes
from tradecredit.papers.kumari.approximation import bill_worth, taylor_policy
from tradecredit.papers.kumari.example import example_of, with_habit


def linked_order():
    quantity = np.arange(70, 201)
    shift = (160 - quantity) / 1000
    linked = with_habit(EXAMPLE, 0.8 + shift, 0.1 - shift, 0.1).evaluate(cycle=quantity / 1000)
    return quantity[linked.cost.argmin()]


def cost_of_the_link():
    on_delivery, when_due = bill_worth(with_habit(EXAMPLE, [1, 0], [0, 1], 0))
    return (when_due - on_delivery) / 1000 * EXAMPLE.unit_cost * EXAMPLE.demand


def remainder(source, item):
    check = audit().check(source, item)
    return float(check.printed) - check.regenerated


def test_figures():
    best, second = EXAMPLE.solve(), comparisons.results("B(i)", "B(ii)")
    report, r = audit(), EXAMPLE.discount_rate
    walk, scores = routes.walk(), routes.scores()
    purchases = EXAMPLE.unit_cost * EXAMPLE.demand
    as_much_again = math.log1p(EXAMPLE.cash_discount * math.exp(r * EXAMPLE.credit_period))
    assert_prose(
        "book/papers/kumari.md",
        {
            "72": len(report.select(source="Table 2", verdict="explained")),
            "54": len(report.select(source="Table 1")),
            "50": len(report.select(source="Table 1", verdict="confirmed")),
            "50%": (1 - second.printed_cost / second.cost).max(),
            "4.4%": comparisons.spread("B(i)"),
            "839,847": report.check("Table 1", "(0.2, 0.4, 0.4), C = 50, PV").corrected,
            "3": remainder("Table 1", "(0.2, 0.4, 0.4), C = 50, PV"),
            "610": best.annual_cost - with_habit(EXAMPLE, 1, 0, 0).solve().annual_cost,
            "92": 100 * bill_worth(EXAMPLE),
            "80": (walk.printed - walk.own).max(),
            "470,370": walk.printed[2],
            "10.926": walk.own[5] / 1e5,
            "10.927": walk.previous[5] / 1e5,
            "46,656": len(scores),
            "17": len(walk) - 1,
            "16": scores[0],
            "11": routes.lucky_scores(tables=1000).max(),
            "1,400": round(claims.simulated().std(ddof=1), -2),
            "21,000": round(claims.simulated(redraw=False).std(ddof=1), -3),
            "14": scores[1],
            "5": np.median(scores),
            "171": second.printed_quantity[second.printed_cost.idxmin()],
            "1%": claims.SIGNIFICANT,
            "12.31": second.printed_loss.max(),
            "3,233": comparisons.misled_loss(80),
            "0.08%": example_of("B(ii)").cash_discount,
            "0.03": taylor_policy(EXAMPLE).cost - best.cost,
            "480,815": best.cost,
            "2,000": len(claims.simulated()),
            "27,000": (1 - EXAMPLE.cash_discount) * purchases,
            "450,000": (1 - EXAMPLE.cash_discount) * purchases / r,
            "264,870": second.printed_cost.min(),
            "18": 365 * EXAMPLE.delay_shape / EXAMPLE.delay_rate,
            "8": 12 * as_much_again / (EXAMPLE.penalty_rate - r),
            "122": linked_order(),
            "2.93": cost_of_the_link(),
            "44": (walk.printed - walk.own)[4],
            "1.4": (best.cost - claims.simulated().mean()) / stats.sem(claims.simulated()),
        },
        given="0.02 0.04 0.9 0.8 0.5 0.2 0.1 100 160 1,000 4.8081 8.39850 10.9 10.900 "
        "20% 10% 5% 4% 0.3% 70% 365",
    )


def test_statements_in_words():
    report, best = audit(), EXAMPLE.solve()
    assert len(report.select(source="Table 1", verdict="rounding")) == 3
    assert abs(with_habit(EXAMPLE, 1, 0, 0).solve().quantity - best.quantity) < 1
    assert not report.select(kind="equation", verdict="refuted")
    assert len(report.select(kind="claim", verdict="refuted")) == 1
    assert min(comparisons.spread(case, "printed_cost") for case in ("B(i)", "B(ii)")) > 0.7
    assert comparisons.spread("B(ii)") < comparisons.spread("B(i)")
    delay = stats.gamma(EXAMPLE.delay_shape, scale=1 / EXAMPLE.delay_rate)
    assert delay.cdf(1 / 365) > 0.5
    assert 0.01 < delay.sf(2 / 12) < 0.1
    assert comparisons.misjudged_losses().max() < 1
    assert (
        with_habit(EXAMPLE, 0.1, 0.1, 0.8).solve().cost < with_habit(EXAMPLE, 0, 1, 0).solve().cost
    )
    assert EXAMPLE.discount_rate * bill_worth(EXAMPLE) * 80 < EXAMPLE.holding_cost
    assert np.abs(claims.simulated(redraw=False) - best.cost).min() > 5000

    moved = sensitivity(EXAMPLE, changes=[0.25]).set_index("parameter")
    cost, quantity = (moved.annual_cost - best.annual_cost).abs(), moved.quantity - best.quantity
    assert cost["cash_discount"] > cost[["order_cost", "holding_cost"]].max()
    assert quantity[["cash_discount", "credit_period", "penalty_rate"]].abs().max() < 0.5


def test_the_remainders_of_case_ii():
    walk = routes.walk()
    assert (walk.printed > walk.own)[~walk.own_matches].all()
    assert walk.index[~walk.previous_matches].tolist() == [5]
    assert (walk.habit[5], walk.unit_cost[5], walk.own_matches[5]) == (
        "(0.1, 0.2, 0.5, 0.2)",
        80,
        True,
    )
    assert walk.unit_cost[:9].tolist() == [80, 50, 30, 30, 50, 80, 80, 50, 30]
    assert abs(walk.printed - walk.own)[3] < 1
    assert np.bincount(routes.scores()).argmax() == 5


def test_the_shop_could_use_any_of_the_four_buyers_orders():
    buyers = with_habit(EXAMPLE, [1, 0.8, 0, 0], [0, 0.1, 1, 0], [0, 0.1, 0, 1])
    best = buyers.solve()
    assert (buyers.evaluate(cycle=best.cycle[:, None]).annual_cost - best.annual_cost).max() < 1


def test_habits_differ_by_more_than_ordering_and_holding_cost():
    terms = taylor_policy(comparisons.stacked("B(i)")).terms
    rows = comparisons.results("B(i)").assign(stock=terms["ordering"] + terms["holding"])
    for _, same in rows.groupby("unit_cost"):
        assert np.ptp(same.cost) > same.stock.max()


def test_the_damage_accounts_for_the_six_unreadable_equations():
    failed = audit().select(kind="equation", verdict="unreadable")
    assert len(failed) == 6
    assert {check.findings for check in failed} == {("kumari-damaged-formulas",)}


def test_exercise_answers():
    shapes = np.array([0.1, 1, 100])
    slow = with_habit(EXAMPLE, 0, 0, 1).replace(delay_shape=shapes, delay_rate=2 * shapes)
    assert (np.diff(slow.solve().cost) < 0).all()

    yearly = EXAMPLE.replace(order_cost=4000)
    assert yearly.solve().cycle == pytest.approx(1, rel=0.02)
    assert taylor_policy(yearly).cycle / yearly.solve().cycle == pytest.approx(1.01, abs=5e-4)

    carrying = EXAMPLE.holding_cost + 0.06 * bill_worth(EXAMPLE) * 30 + 2 * cost_of_the_link()
    assert round(math.sqrt(2 * 100 * 1000 / carrying)) == linked_order()

    rows = comparisons.results("B(i)").query("unit_cost == 30")
    p4 = np.array([float(habit.strip(")").split(", ")[-1]) for habit in rows.habit])
    assert p4.tolist() == [0.1, 0.2, 0.5, 0.2, 0.2, 0.1]
    assert ((rows.cost - rows.printed_cost) / (p4 * 500_000)).between(1, 1.01).all()
