import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy.optimize import brentq
from support import ROOT
from support.prose import assert_prose

from tradecredit import sensitivity
from tradecredit.display.thresholds import cost_curve, slope_jump, two_valleys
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

FULL = EXAMPLE.replace(threshold=0)
HARSH = EXAMPLE.replace(order_cost=20, threshold=300, surcharge_rate=0.6)
BEFORE, AFTER = (0.05, 0.11), (0.13, 0.19)
"""Ranges of cycles inside the example's two pieces on either side of N."""


def miss_rate(theorem):
    advice = theorems.advice()
    return advice.misses[np.char.startswith(advice.branch, theorem)].mean()


def highest_threshold(model):
    def gain(threshold):
        return model.solve().cost - model.replace(threshold=0).evaluate(cycle=threshold / 1000).cost

    return brentq(gain, 130, 200)


def pattern(shop, low, high):
    """Return a, b and the constant of a/T + bT + constant, from three of the model's costs."""
    T = np.linspace(low, high, 3)
    return np.linalg.solve(np.transpose([1 / T, T, T**0]), shop.evaluate(cycle=T).cost)


def slope(shop, low, high, T):
    a, b, _ = pattern(shop, low, high)
    return b - a / T**2


def bottom(shop, low, high):
    a, b, _ = pattern(shop, low, high)
    return np.sqrt(a / b)


def extra(T, shop=EXAMPLE):
    return shop.replace(threshold=1000).evaluate(cycle=T).terms["small_order_interest"]


def the_cost():
    short, long = FULL.evaluate(cycle=0.1), FULL.evaluate(cycle=0.2)
    return {
        "1.05": EXAMPLE.price * EXAMPLE.earn_rate,
        "1.4": extra(0.03) / (1000 * 0.08),
        "1,400": extra(0.03) / 0.08,
        "500": short.terms["ordering"],
        "250": short.terms["holding"],
        "73.50": -short.terms["interest_earned"],
        "676.50": short.cost,
        "16": long.terms["interest_charged"],
        "37.80": -long.terms["interest_earned"],
        "112": extra(0.03),
        "0.018": extra(0.1) / 1400 - 0.02,
        "53.20": extra(0.1),
        "4.48": 0.15 * extra(0.15),
        "29.87": extra(0.15),
        "22.40": extra(0.2),
        "660.93": EXAMPLE.replace(threshold=150).solve().cost,
    }


def the_valleys():
    within, beyond = pattern(FULL, *BEFORE), pattern(FULL, *AFTER)
    before, after = pattern(EXAMPLE, *BEFORE), pattern(EXAMPLE, *AFTER)
    corner = EXAMPLE.replace(order_cost=35)
    assert (beyond[2], after[1], after[2]) == pytest.approx((-120, 3000, -120))
    return {
        "3,025": within[1],
        "126": -within[2],
        "447": -slope(FULL, *BEFORE, 0.12),
        "12.88": -2 * 0.12**2 * slope(FULL, *BEFORE, 0.12),
        "49.64": beyond[0],
        "3,000": beyond[1],
        "0.1286": FULL.solve().cycle,
        "1.12": before[0] - within[0],
        "700": within[1] - before[1],
        "51.12": before[0],
        "2,325": before[1],
        "14": -before[2],
        "0.1483": bottom(EXAMPLE, *BEFORE),
        "54.12": after[0],
        "0.1343": EXAMPLE.solve().cycle,
        "1,225": -slope(EXAMPLE, *BEFORE, 0.12),
        "758": -slope(EXAMPLE, *AFTER, 0.12),
        "467": slope(EXAMPLE, *AFTER, 0.12) - slope(EXAMPLE, *BEFORE, 0.12),
        "36.12": pattern(corner, *BEFORE)[0],
        "39.12": pattern(corner, *AFTER)[0],
        "183": -slope(corner, *BEFORE, 0.12),
        "283": slope(corner, *AFTER, 0.12),
        "120": corner.solve().quantity,
    }


def the_solutions():
    free = HARSH.replace(threshold=0)
    return {
        "480": pattern(FULL, *AFTER)[1] * 0.16,
        "670.25": EXAMPLE.replace(threshold=160).solve().cost,
        "805.88": EXAMPLE.solve().cost - pattern(FULL, *AFTER)[2],
        "6.05": EXAMPLE.holding_cost + EXAMPLE.price * EXAMPLE.earn_rate,
        "0.1184": bottom(HARSH, *AFTER),
        "47.12": 2 * 0.12**2 * slope(free, *BEFORE, 0.12),
        "0.0813": free.solve().cycle,
    }


def the_findings():
    dearer = EXAMPLE.replace(surcharge_rate=0.07)
    short = EXAMPLE.replace(order_cost=25, price=60, free_period=0.1)
    assert EXAMPLE.replace(**theorems.SHORT_CYCLE) == short
    assert TABLE[Row(0.04, 200, 15)]["TRC"] == "699"
    assert TABLE[Row(0.04, 100, 15)]["TRC"] == "741.100"
    assert rules.advise(short).cycle == pytest.approx(bottom(short, 0.101, 0.119))
    assert short.solve().cycle == pytest.approx(short.replace(threshold=0).solve().cycle)
    stray = arithmetic.STRAY
    cycle = float(TABLE[stray]["T"])
    assert bottom(stray.model.replace(price=60), *AFTER) == pytest.approx(cycle, abs=5e-7)
    return {
        "647": stray.model.evaluate(cycle=cycle).cost,
        "0.0737": short.solve().cycle,
        "0.0906": rules.advise(short).cycle,
        "729.70": EXAMPLE.evaluate(cycle=0.1).cost,
        "741.100": dearer.evaluate(cycle=0.1).cost,
        "1,975": -slope(FULL, *BEFORE, 0.1),
        "653.67": FULL.evaluate(cycle=0.12).cost,
        "37.33": extra(0.12),
        "691": EXAMPLE.evaluate(cycle=0.12).cost,
        "45.33": extra(0.12, dearer),
        "699": dearer.evaluate(cycle=0.12).cost,
    }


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
            "590.61": optimum(Row(0.04, 100, 30))["TRC"],
            "455.17": optimum(Row(0.04, 100, 60))["TRC"],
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
            **the_cost(),
            **the_valleys(),
            **the_solutions(),
            **the_findings(),
        },
        given="0.02 0.04 0.05 0.06 0.07 0.08 0.1 0.12 0.15 0.16 0.18 0.2 0.24 0.6 "
        "100 140 150 160 200 300 10%",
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


def test_a_repeated_cost_fits_neither_row_and_the_last_pair_is_furthest_apart():
    gaps = []
    for row, twin in arithmetic.REPEATS.items():
        assert TABLE[row]["TRC"] == TABLE[twin]["TRC"]
        assert all(numbers.differs(each, "TRC") for each in (row, twin))
        gaps.append(abs(optimum(row)["TRC"] - optimum(twin)["TRC"]))
    assert np.argmax(gaps) == 2


def test_the_signs_of_each_row_count_as_one_claim():
    assert len(audit().select(kind="claim", source="Table 1")) == 27


def test_the_percentages_are_the_papers_own_rows_cut_to_two_decimals():
    for check in audit().select(kind="number", source="Section 4"):
        assert 0 <= check.regenerated - float(check.printed) < 0.01
        assert "tyagi-small-slips" not in check.findings


def test_the_rows_that_the_insights_compare():
    page = " ".join((ROOT / "book/papers/tyagi.md").read_text(encoding="utf-8").split())
    for insight in PRINTED["insights"]:
        rows = list(zip(Row._fields, insight["before"], insight["after"], strict=True))
        (moved,) = (
            f"${name}$ goes from {old:g} to {new:g}" for name, old, new in rows if old != new
        )
        held = " and ".join(f"${name} = {old:g}$" for name, old, new in rows if old == new)
        assert f"{moved}, with {held}." in page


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


def test_the_threshold_is_the_commonest_of_the_gaps_and_eight_of_nine_bad_branches_have_it():
    counts = {id: where.sum() for id, where in theorems.causes(sample.firms()).items()}
    assert max(counts, key=counts.get) == "tyagi-threshold"
    refuted = [c for c in audit().select(verdict="refuted") if c.source.startswith("Theorem")]
    assert (len(refuted), sum("tyagi-threshold" in c.findings for c in refuted)) == (9, 8)


def test_the_findings_that_are_only_listed():
    rest = [found.severity for found in audit().findings if not found.effect]
    assert rest == [*["typo"] * 4, "assumption"]


def test_a_regime_has_one_colour_in_every_figure():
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
