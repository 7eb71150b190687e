import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq
from support.prose import assert_prose

from tradecredit.papers.shaikh import (
    EXAMPLE,
    EXAMPLES,
    arithmetic,
    audit,
    directions,
    equations,
    readings,
    search,
)
from tradecredit.papers.shaikh.arithmetic import COMPUTED, CORRECTED, LENIENT, REPAIRS, TYPESET


def profit(**changes):
    return EXAMPLE.replace(**changes).solve().profit


def test_figures():
    base, third = profit(), readings.best("Example 3")
    best, gaps = readings.best("Example 2"), audit().select(verdict="unexplained")[1:]
    no_credit = profit(customer_credit_share=0)
    prepaid = brentq(lambda c: profit(advance_share=1, cash_share=0, unit_cost=c) - base, 4, 5)
    assert_prose(
        "book/papers/shaikh.md",
        {
            "2.21": readings.loss("Example 1"),
            "6.19": readings.loss("Example 2"),
            "45.76": readings.loss("Example 3"),
            "6.7%": readings.loss("Example 3") / third.profit,
            "17.48": third.price,
            "158": arithmetic.demand(EXAMPLE, 10, 0),
            "56": arithmetic.demand(EXAMPLE, 20, 0),
            "16.73": best.price,
            "0.61": best.cycle,
            "0.63": readings.printed_policy("Example 2").cycle,
            "1.2%": 1 - EXAMPLE.solve(price=1.2 * best.price).profit / base,
            "0.58573": readings.solved(COMPUTED).at["Example 1", "T"],
            "0.05": max(abs(float(check.printed) - check.regenerated) for check in gaps),
            "62%": 1 - profit(elasticity=1.8) / base,
            "2.2%": profit(credit_period=0.96) / base - 1,
            "6.6%": 1 - prepaid / 5,
            "3.5%": brentq(lambda g: profit(demand_scale=5000 * (1 + g)) - no_credit, 0, 1),
            "23": audit().tally("number").total(),
            "19": readings.matches(COMPUTED),
            "39": sum(map(len, directions.SAID.values())),
            "13": len(directions.SAID),
        },
        given="19.53 26.71 0.5873 1% 20% 40% 60% 0.1 0.2 0.35 0.4 0.8 1.5 0.02 0.5",
    )


def test_the_verdict():
    assert set(audit().tally("number")) == {"explained", "unexplained"}
    assert len(REPAIRS) == 7
    assert abs(readings.printed_policy("Example 1").cycle - readings.best("Example 1").cycle) < 2e-3
    for name in EXAMPLES:
        assert readings.printed_policy(name).price > readings.best(name).price
    results = [result for _, result in directions.contrary(directions.responses()[1])]
    assert sorted(results) == ["S"] * 5 + ["T"] * 4


def test_the_verdict_stands_without_the_two_arguable_repairs():
    assert {list(REPAIRS).index(slip) + 1 for slip in LENIENT} == {5, 6}
    lenient, corrected = directions.responses(LENIENT)
    assert directions.contrary(lenient) == directions.contrary(corrected)
    assert all(
        directions.direction(lenient[k].loc[name]) != "turns"
        for name, k in directions.contrary(lenient)
    )
    for name, row in readings.lenient().iterrows():
        assert abs(row["S"] / readings.best(name).price - 1) < 0.011
    losses = readings.lenient()["loss"]
    assert list(losses) == pytest.approx([3.31, 6.44, 40.90], abs=5e-3)


def test_the_same_nine_directions_fail_at_the_lenient_models_highest_points():
    failing = []
    for name, said in directions.SAID.items():
        values = getattr(EXAMPLE, name) * (1 + directions.CHANGES)
        tops = pd.DataFrame([search.highest(EXAMPLE.replace(**{name: v}), LENIENT) for v in values])
        failing += [(name, k) for k, way in said.items() if directions.direction(tops[k]) != way]
    assert failing == directions.contrary(directions.responses()[1])


def test_the_lenient_profit_jumps_up_at_example_1s_optimum():
    S, T = readings.lenient().loc["Example 1", ["S", "T"]]
    one, two = (arithmetic.profit(EXAMPLES["Example 1"], S, T, LENIENT, line) for line in (1, 2))
    assert one < two


def test_most_of_the_charge_on_negative_stock_comes_from_counting_the_order_twice():
    twice, once = (
        readings.solved(reading - {"negative-stock"})["TP"] - readings.solved(reading)["TP"]
        for reading in (COMPUTED, COMPUTED - {"quantity-twice"})
    )
    assert (once.iloc[1:] < twice.iloc[1:] / 10).all()


def test_the_count_of_equations():
    refuted = {check.source for check in audit().select(kind="equation", verdict="refuted")}
    sound = {check.source for check in equations.second_looks() if check.verdict == "confirmed"}
    assert audit().tally("equation") == {"confirmed": 12, "refuted": 6, "unreadable": 1}
    assert len({check.source for check in audit().select(kind="equation")}) == 18
    assert refuted == sound - {"Eq. 19"}


def test_counting_the_order_once_matters_most():
    for name in ("Example 2", "Example 3"):
        moves = readings.ladder(name)[["S", "TP"]].diff().abs()
        assert set(moves.idxmax()) == {"3. Count the order once"}


def test_a_day_across_the_jump_costs_over_50_dollars_at_the_best_prices():
    prices, cycles = np.linspace(14, 26, 61)[:, None], 0.4 + np.array([-1, 1]) / 730
    before, after = arithmetic.profit(EXAMPLE, prices, cycles).max(axis=0)
    assert 50 < before - after < 60


def test_the_weak_effects():
    ours = directions.responses()[1]
    assert round(directions.reach(ours, "customer_credit_period"), 1) == 1.2
    assert max(directions.largest(ours, k)[name] for name, k in directions.contrary(ours)) < 3


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_three_balances_follow_from_the_units_not_yet_paid_for(name):
    p, S, T, t = EXAMPLES[name], 18, 0.55, np.arange(-0.095, 2, 0.01)
    Q, rho, due = arithmetic.quantity(p, S, T), p.customer_credit_share, p.credit_period
    now, earlier = (
        Q - arithmetic.quantity(p, S, np.clip(t - n, 0, T)) for n in (0, p.customer_credit_period)
    )
    unpaid = (1 - rho) * now + rho * earlier
    found = arithmetic.balances(p, S, T, t, CORRECTED)
    assert found["IC_a"] == pytest.approx(np.where(t < 0, 0.2 * 5 * Q, 0.4 * 5 * unpaid))
    assert found["IC"] == pytest.approx(0.6 * 5 * unpaid * (t > due))
    assert found["IE"] == pytest.approx(S * (Q - unpaid) * (t < due))


def test_without_the_second_factor_the_algorithm_finds_example_1s_maximum():
    once = COMPUTED - {"interest-twice"}
    top = search.highest(EXAMPLES["Example 1"], once)
    assert top["TP"] == pytest.approx(readings.solved(once).at["Example 1", "TP"])


def test_the_charge_on_negative_stock_is_most_of_the_jump():
    def jump(reading):
        one, two = (arithmetic.profit(EXAMPLE, 17.61, 0.4, reading, line) for line in (1, 2))
        return abs(one - two)

    for reading in (COMPUTED, TYPESET):
        assert jump(reading - {"negative-stock"}) < jump(reading) / 5


def test_paying_later_lowers_the_price_and_raises_the_profit():
    pure = EXAMPLE.replace(advance_share=[1, 0, 0], cash_share=[0, 1, 0]).solve()
    assert (np.diff(pure.price) < 0).all()
    assert (np.diff(pure.profit) > 0).all()


def test_the_second_peak_of_the_exercise_is_higher():
    growing = EXAMPLE.replace(
        demand_growth=0.4, demand_decline=0.02, order_cost=5, holding_cost=0.5, earn_rate=0.2
    )
    near = growing.solve(cycle=np.linspace(0.1, 1, 91))
    assert 0.1 < near.cycle[near.profit.argmax()] < 0.5
    assert 3 < growing.solve().cycle < 4
