import re

import numpy as np
import pytest
from scipy.optimize import brentq
from support import ROOT
from support.prose import assert_prose

from tradecredit import sensitivity
from tradecredit.papers.tyagi import (
    EXAMPLE,
    arithmetic,
    audit,
    formulas,
    numbers,
    rules,
    sample,
    theorems,
)
from tradecredit.papers.tyagi.example import PRINTED, TABLE, Row, loss, optimum


def miss_rate(theorem):
    advice = theorems.advice()
    return advice.misses[np.char.startswith(advice.branch, theorem)].mean()


def highest_threshold(model):
    def gain(threshold):
        return model.solve().cost - model.replace(threshold=0).evaluate(cycle=threshold / 1000).cost

    return brentq(gain, 130, 200)


def test_figures():
    worst = max(TABLE, key=loss)
    shown = [EXAMPLE.replace(**changes) for changes in theorems.COUNTEREXAMPLES.values()]
    orders = sensitivity(EXAMPLE, changes=[0.1]).set_index("parameter").quantity
    moves = (orders / EXAMPLE.solve().quantity - 1).abs()
    eoq = ["demand", "order_cost", "holding_cost"]
    assert_prose(
        "book/papers/tyagi.md",
        {
            "3.9%": moves[eoq].min(),
            "5.3%": moves[eoq].max(),
            "1.3%": moves.drop(eoq).max(),
            "28.02": loss(worst),
            "4.5%": loss(worst) / optimum(worst)["TRC"],
            "110.15": max(rules.advise(model).loss for model in shown),
            "20,000": sample.SIZE,
            "33%": miss_rate("1"),
            "15%": miss_rate("2"),
            "13%": miss_rate("3"),
            "173": highest_threshold(EXAMPLE),
            "685.88": EXAMPLE.solve().cost,
            "728.20": EXAMPLE.evaluate(cycle=0.2).cost,
            "1,000": EXAMPLE.demand,
            "44": 365 * EXAMPLE.credit_period,
            "15": 365 * EXAMPLE.free_period,
            "14%": EXAMPLE.charge_rate + EXAMPLE.surcharge_rate,
            "129": EXAMPLE.replace(threshold=0).solve().quantity,
            "134": EXAMPLE.solve().quantity,
            "170": EXAMPLE.replace(threshold=170).solve().quantity,
        },
        given="0.04 0.05 0.06 0.1 0.12 0.16 0.2 0.6 100 120 140 160 180 200 300 10%",
    )


@pytest.mark.parametrize("threshold", [20, 100, 200])
def test_the_chapters_own_cost_function_is_the_packages(threshold):
    page = (ROOT / "book/papers/tyagi.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"^D, A, h, c, s = [^`]*", page, re.M)[0], names)
    cycles = np.arange(1, 301) / 1000
    np.testing.assert_allclose(
        [names["TRC"](T, threshold) for T in cycles],
        EXAMPLE.replace(threshold=threshold).evaluate(cycle=cycles).cost,
    )


def test_counts_of_rows():
    own = [row for row in TABLE if row not in arithmetic.REPEATS]
    cycles = [row for row in own if numbers.differs(row, "T")]
    either = [row for row in own if row in cycles or numbers.differs(row, "TRC")]
    assert (len(TABLE), len(own), len(either), len(cycles)) == (27, 24, 12, 10)
    assert sum(loss(row) < 1 for row in cycles) == 6
    assert sum(map(numbers.misjudged, own)) == 7
    assert sum(map(numbers.misjudged, arithmetic.REPEATS)) == 2
    advice = [rules.advise(row.model) for row in TABLE]
    assert sum(not told.misses for told in advice) == 25
    assert max(told.loss for told in advice) < 0.01


def test_the_percentages_are_the_papers_own_rows_cut_to_two_decimals():
    for check in audit().select(kind="number", source="Section 4"):
        assert 0 <= check.regenerated - float(check.printed) < 0.01
        assert "tyagi-small-slips" not in check.findings


def test_the_rows_that_the_insights_compare():
    page = (ROOT / "book/papers/tyagi.md").read_text(encoding="utf-8")
    for insight in PRINTED["insights"]:
        assert f"{Row(*insight['before'])} to {Row(*insight['after'])}" in page


def test_the_scaled_slopes():
    p = sample.firms()
    D, A, M, N = p.demand, p.order_cost, p.free_period, p.credit_period
    H, G = p.holding_cost + p.price * p.earn_rate, p.holding_cost + p.unit_cost * p.charge_rate
    K, alpha = p.unit_cost * (p.charge_rate + p.surcharge_rate), A + D * N**2 * (G - H) / 2
    g, T = 2 * A / D - H * N**2, 1.5 * N
    for piece, said in (
        (1, H * T**2 - 2 * A / D),
        (4, G * T**2 - 2 * alpha / D),
        (4, G * (T**2 - N**2) - g),
        (5, (H - K) * T**2 - K * M**2 - 2 * A / D),
        (6, G * (T**2 - N**2) - g - K * (N - M) ** 2),
    ):
        slope = formulas.costs(p, T + 1e-30j)[piece].imag / 1e-30
        np.testing.assert_allclose(slope * 2 * T**2 / D, said, atol=1e-9)


def test_the_findings_that_are_only_listed():
    told = {*theorems.causes(EXAMPLE), "tyagi-misjudged-signs", "tyagi-insights"}
    rest = [found.severity for found in audit().findings if found.id not in told]
    assert rest == ["decision", *["result"] * 3, *["typo"] * 4, "assumption"]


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
    assert (
        EXAMPLE.replace(free_period=0.1, credit_period=0.2, threshold=180).solve().quantity == 180
    )


def test_a_longer_free_period_raises_only_an_order_that_sells_out_between_the_two_dates():
    p = sample.firms()
    before = p.solve()
    after = p.replace(free_period=np.minimum(1.1 * p.free_period, p.credit_period)).solve()
    raised = after.cycle > before.cycle * (1 + 1e-12)
    assert set(before.regime[raised]) == {"small order within credit"}


def test_the_rule_of_three_candidates():
    p = sample.firms()
    D, A, M, N = p.demand, p.order_cost, p.free_period, p.credit_period
    H, G = p.holding_cost + p.price * p.earn_rate, p.holding_cost + p.unit_cost * p.charge_rate
    K, edge = p.unit_cost * (p.charge_rate + p.surcharge_rate), p.threshold / D
    g = 2 * A / D - H * N**2
    g_P = g + K * (N - M) ** 2
    with np.errstate(invalid="ignore"):
        full = np.where(g > 0, np.sqrt(N**2 + g / G), np.sqrt(2 * A / (D * H)))
        within = np.where(H > K, np.minimum(N, np.sqrt((2 * A / D + K * M**2) / (H - K))), N)
        late = np.where(g_P > 0, np.sqrt(N**2 + g_P / G), within)
    cycles = np.array([edge, full, np.where((late > M) & (late < edge), late, edge)])
    cheapest = np.choose(p.evaluate(cycle=cycles).cost.argmin(axis=0), cycles)
    np.testing.assert_allclose(np.where(full >= edge, full, cheapest), p.solve().cycle, 1e-9)


def test_exercise_answers():
    assert EXAMPLE.replace(threshold=160).solve().quantity == 160
    orders = EXAMPLE.replace(threshold=np.arange(1001)).solve().quantity
    assert orders.min() == orders[0]
    harsh = EXAMPLE.replace(order_cost=20, threshold=300, surcharge_rate=0.6)
    assert harsh.solve().cycle == pytest.approx(0.12, rel=1e-15)
    full = EXAMPLE.replace(threshold=0)
    assert full.evaluate(cycle=0.2).cost - full.solve().cost < 1.4 * 1000 * 0.08
