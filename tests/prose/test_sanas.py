import re

import numpy as np
import pytest
from scipy.integrate import quad
from support import ROOT

from tradecredit.audit.checks import last_digit
from tradecredit.papers.sanas import EXAMPLE, TABLE_EXAMPLE, arithmetic, audit, slips, typeset
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.claims import INSIGHTS, directions, moves
from tradecredit.papers.sanas.example import BASELINE, ROWS, as_printed, corrected
from tradecredit.publish.book import chapter


def test_the_long_cycle_comes_from_rising_demand_and_decay_shortens_it():
    firms = EXAMPLE.replace(
        demand_slope=[50, 0], demand_curvature=[5, 0], deterioration_rate=[[0.1], [0]]
    )
    (rising, steady), (rising_unspoiled, steady_unspoiled) = firms.solve().cycle
    assert round(rising / steady) == 4
    assert rising < rising_unspoiled
    assert steady < steady_unspoiled < rising / 3


def test_all_five_insights_describe_the_printed_table():
    assert len(INSIGHTS) == 5
    for names, side, said in INSIGHTS:
        for name in names:
            found = {result: directions(moves(ROWS, name, side, result), result) for result in said}
            assert found == {result: {way} for result, way in said.items()}


def test_the_visible_profit_and_order_are_the_packages():
    page = chapter(ROOT, "sanas").text()
    names = {"np": np, "quad": quad}
    exec(re.search(r"^def joint_profit.*?/ T$", page, re.M | re.S)[0], names)
    for T, n, early in [(0.5, 5, True), (0.02, 3, True), (0.05, 1, False), (4, 9, False)]:
        w, M = (0.98 * 35, 10 / 365) if early else (35, 30 / 365)
        policy = EXAMPLE.evaluate(cycle=T, shipments=n, takes_discount=early)
        assert names["joint_profit"](T, n, w, M) == pytest.approx(policy.profit, rel=1e-9)
    a, b, c, th, T = 1000, 50, 5, 0.1, 3
    order = (a / th - b / th**2 + 2 * c / th**3) * np.expm1(th * T)
    order += (b * T / th - 2 * c * T / th**2 + c * T**2 / th) * np.exp(th * T)
    assert order == pytest.approx(EXAMPLE.solve(cycle=T).quantity)


def test_results_that_fall_half_way_are_rounded_down():
    gaps = [
        (c.regenerated - float(c.printed)) / last_digit(c.printed, c.significant)
        for c in audit().select(kind="number", source="Table 1")
    ]
    ties = [gap for gap in gaps if abs(gap) == pytest.approx(0.5)]
    assert len(ties) > 2
    assert min(ties) > 0


def test_the_two_peaks_in_the_figure():
    cycles = np.linspace(0.15, 8, 500)
    curved = EXAMPLE.replace(demand_slope=0, demand_curvature=22)
    profit = curved.evaluate(cycle=cycles, shipments=5, takes_discount=True).profit
    peaks = cycles[1:-1][np.diff(np.sign(np.diff(profit))) < 0]
    assert peaks == pytest.approx([0.5, 6], rel=0.3)


@pytest.mark.parametrize(
    ("change", "side"),
    [({"deterioration_rate": 0}, 1), ({"demand_slope": 0, "demand_curvature": 0}, -1)],
)
def test_growth_and_decay_move_the_mean_stock_from_half_a_lot(change, side):
    policy = EXAMPLE.replace(**change).evaluate(cycle=1, shipments=5, takes_discount=False)
    assert np.sign(-policy.terms["buyer_holding"] / (35 * 0.01) - policy.quantity / 2) == side


def test_the_one_line_model_is_the_model():
    p = arithmetic.letters(EXAMPLE, 4, takes_discount=True)
    w = typeset.paid(p)
    v = p.Cv + w * p.Iv0 * p.M - w * p.fvc * (p.M2 - p.M)
    kappa = v * p.theta + p.Cv * (p.Iv + p.Iv0) * typeset.lots(p) + w * p.Ib

    def earned(t):
        phi, overdue = np.expm1(p.theta * np.array([t, t - p.M])) / p.theta
        interest = p.Cc * p.Ibe * (p.M - t) if t <= p.M else -w * p.Ib0 * overdue
        return (p.a + p.b * t + p.c * t**2) * (p.Cc - v - kappa * phi + interest)

    profit = (quad(earned, 0, 3, points=[p.M])[0] - p.Sb - p.Sv / 4) / 3
    policy = EXAMPLE.evaluate(cycle=3, shipments=4, takes_discount=True)
    assert profit == pytest.approx(policy.profit, rel=1e-12)
    assert round(v) == 5

    sold = typeset.sold(p, 3)
    held = (policy.quantity - sold) / p.theta
    interest = policy.terms["interest_earned"] + policy.terms["interest_charged"]
    summed = ((p.Cc - v) * sold - kappa * held - p.Sb - p.Sv / 4) / 3 + interest
    assert summed == pytest.approx(policy.profit, rel=1e-12)


def test_exercise_answers():
    by_hand = EXAMPLE.replace(
        demand=100 * 365,
        demand_slope=15 * 365**2,
        demand_curvature=5 * 365**3,
        deterioration_rate=0.1 * 365,
    )
    assert vars(by_hand) == pytest.approx(vars(BASELINE))
    rates = EXAMPLE.replace(cash_flexibility_rate=[0.02, 0.03])
    assert rates.solve().takes_discount.tolist() == [False, True]
    assert buyer_alone(EXAMPLE.replace(cash_flexibility_rate=0)).takes_discount
    rising = EXAMPLE.replace(demand_slope=0, demand_curvature=np.arange(18, 25))
    assert np.diff(rising.solve(shipments=5, takes_discount=True).cycle).max() > 2


def test_the_discount_is_why_the_options_tie_below_the_estimate():
    firms = EXAMPLE.replace(cash_flexibility_rate=0.03, cash_discount=[[0], [0.02]])
    without, discounted = -np.diff(firms.solve(takes_discount=[True, False]).profit).ravel()
    assert without < 0 < discounted


def test_the_papers_stock_is_ours_with_two_wrong_powers_in_the_polynomial():
    p, T = arithmetic.letters(TABLE_EXAMPLE), 20
    th, t = p.theta, np.linspace(0, T, 5)

    def P(t):
        return (p.a + p.b * t + p.c * t**2) / th - p.b / th**2 - 2 * p.c * t / th + 2 * p.c / th**2

    assert typeset.eq2(p, t, T) == pytest.approx(P(T) * np.exp(th * (T - t)) - P(t))


def test_the_average_stock_by_the_short_series():
    p = arithmetic.letters(TABLE_EXAMPLE, exp=typeset.short_exp)
    a, b, c, theta, T = p.a, p.b, p.c, p.theta, np.array([1, 7, 20])
    shared = a * T / 2 + b * T**2 / 2 - c * T**2 + c * T**2 / theta
    fifth, sixth = c * T**3 / 2, c * T**2 / (3 * theta)
    assert typeset.area(p, T) / T == pytest.approx(shared + fifth - sixth)
    assert typeset.short_vendor_stock(p, T) == pytest.approx(shared + 2 * fifth - sixth)
    assert typeset.short_buyer_stock(p, T) == pytest.approx(shared + fifth - T * sixth)


def test_the_two_parts_of_the_short_series():
    p, T = arithmetic.letters(TABLE_EXAMPLE, exp=typeset.short_exp), 7
    a, k, c, th = p.a, p.b - 2 * p.c, p.c, p.theta

    def P(t):
        return a / th - k / th**2 + (k * t + c * t**2) / th

    first = k * T / (2 * th) + 2 * c * T**2 / (3 * th)
    second = a * T / 2 - k * T / (2 * th) + k * T**2 / 2 + c * T**3 / 2
    assert [first, second] == pytest.approx([P(T) - quad(P, 0, T)[0] / T, th * T * P(T) / 2])
    assert first + second == pytest.approx(typeset.area(p, T) / T)


def test_most_of_the_excess_comes_from_the_third_power():
    p, right = arithmetic.letters(TABLE_EXAMPLE), as_printed(BASELINE).quantity
    second, third = typeset.eq2(p, 0, 20), typeset.eq3(p, 20)
    assert third - second == pytest.approx(9 * 5 * 400 * np.exp(2) / 0.1)
    assert 1.8 < second / right < 2
    assert 9 < third / second < 10


def test_the_false_margin_pulls_the_cycle_up_and_the_daily_interest_pulls_it_down():
    days = np.arange(1.0, 366)
    for made in ({"spoiled-revenue"}, slips.SLIPS - {"days-as-years"}):
        assert (np.diff(slips.results_with(made, days=days)["Joint"]) > 0).all()
    assert slips.peak({"days-as-years"}) < slips.peak(set())
    assert slips.peak({"days-as-years", "spoiled-revenue"}) < 30


def test_the_false_margin_and_interest_are_all_that_spoiled_goods_earn_in_the_paper():
    p = arithmetic.letters(arithmetic.in_days(TABLE_EXAMPLE))
    each = p.Cc - p.Cb + p.Cc * p.Ibe * (p.M2 - 20)
    without = slips.results_with(slips.SLIPS - {"spoiled-revenue"})["Joint"]
    assert each * typeset.short_spoiled(p, 20) == pytest.approx(typeset.eq21(p, 20) - without)


def test_the_best_plans_take_the_discount_and_the_buyer_loses():
    plans = corrected(BASELINE).values()
    assert all(plan.takes_discount for plan in plans)
    shown = [as_printed(BASELINE), BASELINE.solve(cycle=20 / 365), BASELINE.solve()]
    assert all(plan.buyer_profit < -plan.profit for plan in shown)


def test_the_insights_that_fail_are_those_that_the_finding_names():
    refuted = audit().select(kind="claim", verdict="refuted")
    assert [check.printed for check in refuted if check.source.startswith("Insight")] == [
        "A higher a, b or c raises the buyer's profit.",
        "A lower a, b or c lowers the buyer's profit.",
        "A higher θ raises the order.",
        "A higher θ lowers the buyer's profit.",
        "A lower θ lowers the cycle.",
        "A lower θ raises the buyer's profit.",
    ]
