import ast
import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy.optimize import brentq
from support import ROOT

from tradecredit.display.thresholds import (
    cost_curve,
    interest_areas,
    slope_jump,
    three_candidates,
    two_valleys,
)
from tradecredit.papers.tyagi import EXAMPLE, audit, formulas, rules, sample, theorems
from tradecredit.publish.book import chapter

FULL = EXAMPLE.replace(threshold=0)
HARSH = EXAMPLE.replace(order_cost=20, threshold=300, surcharge_rate=0.6)
PAGE = chapter(ROOT, "tyagi")


def highest_threshold(model):
    def gain(threshold):
        return model.solve().cost - model.replace(threshold=0).evaluate(cycle=threshold / 1000).cost

    return brentq(gain, 130, 200)


def test_the_first_cell_has_no_values_to_change_and_says_where_they_are():
    first, *rest = (cell.source for cell in PAGE.read().cells if cell.cell_type == "code")
    assert "Your turn" in first
    assert all(isinstance(line, ast.Import | ast.ImportFrom) for line in ast.parse(first).body)
    names = [n for cell in rest for n in ast.walk(ast.parse(cell)) if isinstance(n, ast.Name)]
    assert "example" not in {name.id for name in names}


@pytest.mark.parametrize("threshold", [20, 100, 200])
def test_the_chapters_own_cost_function_is_the_packages(threshold):
    names = {}
    exec(re.search(r"^D, A, h, c, s = [^`]*", PAGE.text(), re.M)[0], names)
    cycles = np.arange(1, 301) / 1000
    np.testing.assert_allclose(
        [names["TRC"](T, threshold) for T in cycles],
        EXAMPLE.replace(threshold=threshold).evaluate(cycle=cycles).cost,
    )


@pytest.mark.parametrize("A", [5, 25, 35, 50])
def test_the_chapters_own_rule_is_the_packages(A):
    names = {"np": np}
    for start in ("D, A, h, c, s = ", "def best_cycle"):
        exec(re.search(rf"^{start}[^`]*", PAGE.text(), re.M)[0], names)
    names["A"], thresholds = A, np.arange(10, 300, 10)
    np.testing.assert_allclose(
        [names["best_cycle"](W) for W in thresholds],
        EXAMPLE.replace(order_cost=A, threshold=thresholds).solve().cycle,
    )


def test_the_percentages_are_the_papers_own_rows_cut_to_two_decimals():
    for check in audit().select(kind="number", source="Section 4"):
        assert 0 <= check.regenerated - float(check.printed) < 0.01


def test_the_slopes_in_letters():
    p = sample.firms()
    D, A, M, N = p.demand, p.order_cost, p.free_period, p.credit_period
    cIs = p.unit_cost * (p.charge_rate + p.surcharge_rate)
    delta = D * N**2 * (p.holding_cost + p.price * p.earn_rate) - 2 * A

    def slopes(T):
        return {piece: cost.imag / 1e-30 for piece, cost in formulas.costs(p, T + 1e-30j).items()}

    at_M, at_N = slopes(M), slopes(N)
    for found, said in (
        (at_N[1], delta / (2 * N**2)),
        (at_N[4], delta / (2 * N**2)),
        (at_N[5] - at_N[1], -cIs * D * (N**2 + M**2) / (2 * N**2)),
        (at_N[6] - at_N[4], -cIs * D * (N - M) ** 2 / (2 * N**2)),
        (at_N[6] - at_N[5], cIs * D * M / N),
        ((at_M[5] - at_M[3])[M > 1e-3], (-cIs * D)[M > 1e-3]),
    ):
        np.testing.assert_allclose(found, said, rtol=1e-6, atol=1e-6)


def test_the_three_places_of_the_late_valley():
    early, corner, late = EXAMPLE.replace(order_cost=[25, 35, 50]).solve().cycle
    assert EXAMPLE.free_period < early < corner == EXAMPLE.credit_period < late


def test_the_gaps_between_the_slopes_that_empty_five_branches():
    p = sample.firms()
    delta, cIs = formulas.deltas(p), p.unit_cost * (p.charge_rate + p.surcharge_rate)
    free = p.demand * p.free_period**2
    np.testing.assert_allclose(delta[1] - delta[5], 2 * cIs * free, atol=1e-8)
    np.testing.assert_allclose(delta[2] - delta[4], cIs * (free + p.threshold**2 / p.demand))


def test_the_threshold_is_the_commonest_of_the_gaps():
    counts = {id: where.sum() for id, where in theorems.causes(sample.firms()).items()}
    assert max(counts, key=counts.get) == "tyagi-threshold"


def test_what_each_theorem_can_miss():
    def gaps(theorem):
        checks = audit().select(source=f"Theorem {theorem}")
        return {id.removeprefix("tyagi-") for check in checks for id in check.findings}

    assert [gaps(theorem) for theorem in (1, 2, 3, 4)] == [
        {"threshold", "beyond-credit"},
        {"threshold"},
        {"threshold", "free-period"},
        set(),
    ]


def test_the_theorems_stretch_only_while_a_small_orders_cost_is_falling_at_the_threshold():
    p, told = sample.firms(), theorems.advice()
    stretched = told.cycle == p.threshold / p.demand
    nearly, short = (
        p.evaluate(cycle=k * p.threshold / p.demand).cost for k in (1 - 1e-7, 1 - 2e-7)
    )
    assert stretched.any()
    assert (nearly < short)[stretched].all()


def test_each_insight_is_right_about_the_cost():
    verdicts = [c.verdict for c in audit().select(kind="claim") if c.item.endswith("on TRC")]
    assert verdicts == ["confirmed"] * 3


@pytest.mark.parametrize(
    ("changes", "winner"),
    [
        ({"threshold": 150}, 0),
        ({"order_cost": 20, "free_period": 0.1, "threshold": 130}, 1),
        ({}, 2),
    ],
)
def test_each_candidate_wins_for_its_shop_and_the_figure_stars_it(changes, winner):
    shop = EXAMPLE.replace(**changes)
    dots = three_candidates(shop, 0.06, 0.215).lines[-3:]
    plt.close("all")
    assert [dot.get_marker() == "*" for dot in dots] == [i == winner for i in range(3)]
    assert dots[winner].get_xdata()[0] == pytest.approx(shop.solve().cycle, abs=1e-4)


def test_the_shaded_areas_are_the_extra_interest():
    cycles = {"early": 0.025, "middle": 0.09, "long": 0.16}
    panels = interest_areas(EXAMPLE, cycles)
    plt.close("all")
    rate = EXAMPLE.unit_cost * (EXAMPLE.charge_rate + EXAMPLE.surcharge_rate)
    for ax, cycle in zip(panels, cycles.values(), strict=True):
        outlines = [shaded.get_paths()[0].vertices.T for shaded in ax.collections]
        area = sum(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 for x, y in outlines)
        paid = EXAMPLE.evaluate(cycle=cycle).terms["small_order_interest"]
        assert rate * area / cycle == pytest.approx(paid)


def test_a_regime_has_one_colour_in_every_figure_that_names_it():
    figures = [
        cost_curve(EXAMPLE, 0.02, 0.22),
        cost_curve(EXAMPLE.replace(threshold=100), 0.09, 0.22),
        two_valleys(EXAMPLE, 0.1, 0.17),
        slope_jump({"": EXAMPLE}, 0.105, 0.15)[0, 0],
    ]
    lines = [line for ax in figures for line in ax.get_legend_handles_labels()[0]]
    drawn = {(line.get_label(), line.get_color()) for line in lines}
    plt.close("all")
    assert len(drawn) == len(dict(drawn)) == len(set(dict(drawn).values())) == 5


def test_the_gap_between_the_two_formulas_for_the_net_interest():
    p = sample.firms()
    T, N = 2 * p.credit_period, p.credit_period
    trc, rate = formulas.costs(p, T), p.unit_cost * p.charge_rate - p.price * p.earn_rate
    gap = rate * p.demand * (T - N) ** 2 / (2 * T)
    np.testing.assert_allclose(trc[4] - trc[1], gap, atol=1e-7)


def test_what_the_model_teaches():
    assert highest_threshold(EXAMPLE.replace(free_period=0.08)) < highest_threshold(EXAMPLE)
    dear = EXAMPLE.replace(price=60, free_period=[0.04, 0.05, 0.06]).solve()
    assert set(dear.regime) == {"small order within credit"}
    assert (np.diff(dear.quantity) > 0).all()
    near = EXAMPLE.replace(threshold=140)
    assert rules.advise(EXAMPLE).cycle == pytest.approx(EXAMPLE.solve().cycle)
    assert rules.signs(near) == rules.signs(EXAMPLE) == "++--"
    assert round(near.solve().quantity - 1000 * rules.advise(near).cycle) == 6
    assert EXAMPLE.replace(threshold=150).solve().quantity == 150


def test_a_longer_free_period_raises_only_an_order_that_sells_out_between_the_two_dates():
    p = sample.firms()
    before = p.solve()
    after = p.replace(free_period=np.minimum(1.1 * p.free_period, p.credit_period)).solve()
    raised = after.cycle > before.cycle * (1 + 1e-12)
    assert set(before.regime[raised]) == {"small order within credit"}


def test_the_rule_of_three_candidates():
    p = sample.firms()
    D, A, M, N = p.demand, p.order_cost, p.free_period, p.credit_period
    h, sIe, cIk = p.holding_cost, p.price * p.earn_rate, p.unit_cost * p.charge_rate
    cIs, edge = p.unit_cost * (p.charge_rate + p.surcharge_rate), p.threshold / D
    delta, top = D * N**2 * (h + sIe) - 2 * A, 2 * A + D * N**2 * (cIk - sIe)
    with np.errstate(invalid="ignore"):
        full = np.sqrt(np.where(delta >= 0, 2 * A / (D * (h + sIe)), top / (D * (h + cIk))))
        before = np.sqrt((2 * A + cIs * D * M**2) / (D * (h + sIe - cIs)))
        after = np.sqrt((top + cIs * D * (N - M) ** 2) / (D * (h + cIk)))
    assert not ((before < N) & (after > N)).any()
    late = np.select([before < N, after > N], [before, after], N)
    cycles = np.array([edge, full, np.where((late > M) & (late < edge), late, edge)])
    cheapest = np.choose(p.evaluate(cycle=cycles).cost.argmin(axis=0), cycles)
    np.testing.assert_allclose(np.where(full >= edge, full, cheapest), p.solve().cycle, 1e-9)


def test_exercise_answers():
    assert EXAMPLE.replace(threshold=160).solve().quantity == 160
    orders = EXAMPLE.replace(threshold=np.arange(1001)).solve().quantity
    assert orders.min() == orders[0]
    assert HARSH.solve().cycle == pytest.approx(0.12, rel=1e-15)
    assert FULL.evaluate(cycle=0.2).cost - FULL.solve().cost < 1.4 * 1000 * 0.08
