import math

import numpy as np
import pytest
from scipy import special, stats
from support import ROOT

from tradecredit import sensitivity
from tradecredit.papers.kumari import EXAMPLE, audit, claims, comparisons, routes
from tradecredit.papers.kumari.approximation import bill_worth, taylor_policy
from tradecredit.papers.kumari.example import with_habit
from tradecredit.publish.book import chapter


@pytest.fixture(scope="module")
def lesson():
    """Run the code that a student sees in the derivation, and return its names."""
    names = {"np": np, "example": EXAMPLE, "terms": lambda policy: None}
    for cell in chapter(ROOT, "kumari").read().cells:
        if "## What the model teaches" in cell.source:
            return names
        if cell.cell_type == "code" and not cell.metadata.get("tags"):
            exec(cell.source, names)


def linked_order():
    quantity = np.arange(70, 201)
    shift = (160 - quantity) / 1000
    linked = with_habit(EXAMPLE, 0.8 + shift, 0.1 - shift, 0.1).evaluate(cycle=quantity / 1000)
    return quantity[linked.cost.argmin()]


def cost_of_the_link():
    on_delivery, when_due = bill_worth(with_habit(EXAMPLE, [1, 0], [0, 1], 0))
    return (when_due - on_delivery) / 1000 * EXAMPLE.unit_cost * EXAMPLE.demand


def stock_costs():
    terms = taylor_policy(comparisons.stacked("B(i)")).terms
    return terms["ordering"] + terms["holding"]


def test_the_lessons_own_code_agrees_with_the_package(lesson):
    best, futures = EXAMPLE.solve(), lesson["futures"]
    assert lesson["f"] == pytest.approx(bill_worth(EXAMPLE))
    assert lesson["present_value"](best.cycle, lesson["f"]) == pytest.approx(best.cost)
    assert abs(futures.mean() - best.cost) < stats.sem(futures)
    assert round(futures.std(), -2) == round(claims.simulated().std(), -2)
    assert best.cost * math.exp(-EXAMPLE.discount_rate * 300) < 0.01


def test_the_lessons_simulation_is_exact_for_a_buyer_who_always_pays_when_due(lesson, monkeypatch):
    monkeypatch.setitem(lesson, "pay", lambda bills: (EXAMPLE.credit_period, 1))
    exact = with_habit(EXAMPLE, 0, 1, 0).evaluate(cycle=0.25).cost
    assert lesson["one_future"](0.25) == pytest.approx(exact, abs=0.02)


def test_lamberts_function_gives_the_exact_root(lesson):
    r, A, D, h, C, f = (lesson[name] for name in ("r", "A", "D", "h", "C", "f"))
    x = special.lambertw(-math.exp(-1 - r**2 * A / ((h + r * f * C) * D)), -1).real
    assert math.log(-x) / r == pytest.approx(EXAMPLE.solve().cycle)


def test_statements_in_words():
    report, best = audit(), EXAMPLE.solve()
    assert len(report.select(source="Table 1", verdict="rounding")) == 3
    assert abs(with_habit(EXAMPLE, 1, 0, 0).solve().quantity - best.quantity) < 1
    assert round(100 * (taylor_policy(EXAMPLE).cost - best.cost)) == 3
    assert round(100 * (bill_worth(EXAMPLE) - 0.9)) == 2
    assert 600 < (bill_worth(EXAMPLE) - 0.9) * 30_000 < 610
    assert sum("kumari-last-digit" in check.findings for check in report.checks) == 7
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
    assert (walk.own_matches.sum(), walk.previous_matches.sum()) == (5, 17)
    changed = [check.item for check in audit().checks if "kumari-open-cells" in check.findings]
    items = [f"{row.habit}, C = {row.unit_cost:g}, PV (ii)" for row in walk.itertuples()]
    assert len(changed) == 12
    assert [n + 1 for n in walk.index[~walk.own_matches] if items[n] not in changed] == [12]
    assert np.bincount(routes.scores()).argmax() == 5


def test_the_shop_could_use_any_of_the_four_buyers_orders():
    buyers = with_habit(EXAMPLE, [1, 0.8, 0, 0], [0, 0.1, 1, 0], [0, 0.1, 0, 1])
    best = buyers.solve()
    assert (buyers.evaluate(cycle=best.cycle[:, None]).annual_cost - best.annual_cost).max() < 1


def test_habits_differ_by_more_than_ordering_and_holding_cost():
    rows = comparisons.results("B(i)").assign(stock=stock_costs())
    for _, same in rows.groupby("unit_cost"):
        assert np.ptp(same.cost) > same.stock.max()


def test_the_habit_that_looks_cheapest_is_the_second_dearest():
    rows = comparisons.results("B(i)").query("unit_cost == 80").set_index("habit")
    ranking = rows.cost.sort_values().index
    assert rows.printed_cost.idxmin() == ranking[-2] == "(0.1, 0.2, 0.2, 0.5)"
    assert ranking[0] == "(0.5, 0.3, 0.1, 0.1)"
    assert round(100 * comparisons.misled_loss(80) / rows.annual_cost.min()) == 4
    for column in ("cost", "printed_cost"):
        gap = rows[column].max() / rows[column].min() - 1
        assert gap == pytest.approx(comparisons.spread("B(i)", column))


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

    early = np.array([0.1, 0.2, 0.5])
    counted = taylor_policy(with_habit(EXAMPLE, 0, 1 - early, 0, early))
    forgotten = taylor_policy(with_habit(EXAMPLE, 0, 1, 0).replace(unit_cost=30 * (1 - early)))
    assert (counted.cost - forgotten.cost) / (early * 500_000) == pytest.approx(1.005, abs=0.005)


def test_each_tenth_of_early_bills_takes_a_tenth_of_the_goods_off():
    rows = comparisons.results("B(i)").query("unit_cost == 30")
    p4 = np.array([float(habit.strip(")").split(", ")[-1]) for habit in rows.habit])
    assert p4.tolist() == [0.1, 0.2, 0.5, 0.2, 0.2, 0.1]
    assert ((rows.cost - rows.printed_cost) / (p4 * 500_000)).between(1, 1.01).all()
