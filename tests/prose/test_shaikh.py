import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad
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
from tradecredit.papers.shaikh.example import symbol


def profit(**changes):
    return EXAMPLE.replace(**changes).solve().profit


def length(x, y):
    return quad(lambda t: np.exp(-0.06 * t), x, max(x, y))[0]


def receipt(paid):
    return np.exp(-0.06 * paid) + 0.08 * length(paid, 0.8)


def value(t):
    return 0.6 * receipt(t) + 0.4 * receipt(t + 0.4)


def costs(t):
    """Return what storage, the supplier and the bank take for a unit sold at t."""
    payments = [(1, -0.1), (1, 0), (3, 0.8)]
    return (
        2 * length(0, t),
        sum(amount * np.exp(-0.06 * date) for amount, date in payments),
        sum(0.11 * x * (0.6 * length(u, t) + 0.4 * length(u, t + 0.4)) for x, u in payments),
    )


def shape(t):
    return 1 + 0.01 * t - 0.05 * t**2


def sums(T):
    return [
        quad(lambda t, each=each: shape(t) * np.sum(each(t)), 0, T)[0] for each in (value, costs)
    ]


def last_sales(T):
    S = EXAMPLE.solve(cycle=T).price
    return arithmetic.demand(EXAMPLE, S, T) * (S * value(T) - sum(costs(T)))


def lesson_figures():
    (R, Z), (storage, supplier, bank) = sums(0.6), costs(0.3)
    return {
        "65.5": arithmetic.demand(EXAMPLE, 18, 0),
        "0.988": shape(0.6),
        "39.2": EXAMPLE.evaluate(price=18, cycle=0.6).quantity,
        "0.484": length(0.3, 0.8),
        "0.982": np.exp(-0.06 * 0.3),
        "0.039": 0.08 * length(0.3, 0.8),
        "0.959": np.exp(-0.06 * 0.7),
        "0.008": 0.08 * length(0.7, 0.8),
        "1.021": receipt(0.3),
        "0.967": receipt(0.7),
        "0.999": value(0.3),
        "0.595": storage,
        "4.865": supplier,
        "0.026": 0.6 * 0.11 * length(-0.1, 0.3),
        "0.111": bank,
        "5.571": storage + supplier + bank,
        "0.5984": R,
        "3.3329": Z,
        "487": 5000 * 18**-1.5 * (18 * R - Z),
        "60.36": 60 * np.exp(0.006),
        "711": EXAMPLE.evaluate(price=18, cycle=0.6).profit,
        "5.57": Z / R,
        "16.71": EXAMPLE.solve(cycle=0.6).price,
        "811": last_sales(0.3),
        "664": EXAMPLE.solve(cycle=0.3).profit,
        "631": last_sales(0.9),
        "699": EXAMPLE.solve(cycle=0.9).profit,
        "44": EXAMPLE.solve().quantity,
        "0.605": EXAMPLE.solve().cycle,
        "0.722": EXAMPLE.replace(earn_rate=0, charge_rate=0).solve().cycle,
        "0.676": EXAMPLE.replace(discount_rate=0).solve().cycle,
        "3%": EXAMPLE.replace(earn_rate=0, charge_rate=0).solve().price / EXAMPLE.solve().price - 1,
    }


def all_cycles(T):
    return T * EXAMPLE.solve(cycle=T).profit / (1 - np.exp(-0.06 * T))


def test_figures():
    base, third = profit(), readings.best("Example 3")
    best, gaps = readings.best("Example 2"), audit().select(verdict="unexplained")[1:]
    no_credit = profit(customer_credit_share=0)
    cycles = directions.responses()[0]["T"].loc["credit_period"]
    prepaid = brentq(lambda c: profit(advance_share=1, cash_share=0, unit_cost=c) - base, 4, 5)
    assert_prose(
        "book/papers/shaikh.md",
        {
            **lesson_figures(),
            "0.07%": 1 - all_cycles(best.cycle) / all_cycles(np.linspace(0.5, 0.8, 301)).max(),
            "0.953": np.exp(-0.06 * 0.8),
            "0.994": np.exp(-0.06 * 0.1),
            "30.10": -arithmetic.terms(EXAMPLE.replace(customer_credit_share=0), 18, 0.5)["IC"],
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
            "32.36": EXAMPLE.replace(elasticity=1.2).solve().price,
            "13.16": EXAMPLE.replace(elasticity=1.8).solve().price,
            "0.713": best.cycle * cycles[0.2] / cycles[0],
            "2.2%": profit(credit_period=0.96) / base - 1,
            "0.588": EXAMPLE.replace(credit_period=0.96).solve().cycle,
            "18%": cycles[0.2] / cycles[0] - 1,
            "6.6%": 1 - prepaid / 5,
            "3.5%": brentq(lambda g: profit(demand_scale=5000 * (1 + g)) - no_credit, 0, 1),
            "23": audit().tally("number").total(),
            "19": readings.matches(COMPUTED),
            "39": sum(map(len, directions.SAID.values())),
            "13": len(directions.SAID),
        },
        given="19.53 26.71 0.5873 1% 20% 40% 60% 0.1 0.2 0.35 0.4 0.8 1.5 0.02 0.5 "
        "5000 0.01 0.3 0.6 0.7 0.9 0.08 0.11 6% 8% 11% 1.1 1.2",
    )


@pytest.mark.parametrize("T", [0.3, 0.6, 0.9])
def test_the_three_parts_add_up_to_the_slope_of_the_last_sales(T):
    def slope(of):
        return (np.sum(of(T + 1e-4)) - np.sum(of(T - 1e-4))) / 2e-4

    S, (R, Z), V, z = EXAMPLE.solve(cycle=T).price, sums(T), value(T), sum(costs(T))
    demand = slope(shape) * (S * V - z)
    later = shape(T) * (S * slope(value) - slope(costs))
    price = 1.5 * shape(T) ** 2 * (z - V * Z / R) ** 2 / Z
    assert 5000 * S**-1.5 * (demand + later + price) == pytest.approx(slope(last_sales), rel=1e-5)
    assert demand < 0 < price < -later


def test_the_last_sales_fall_until_demand_runs_out():
    end = brentq(shape, 1, 9)
    assert (np.diff([last_sales(T) for T in np.linspace(0.01, end - 1e-6, 100)]) < 0).all()


def test_a_higher_elasticity_lowers_the_profit_only_by_shrinking_the_market():
    same_sales = 5000 * EXAMPLE.solve().price ** (1.8 - 1.5)
    assert profit(elasticity=1.8, demand_scale=same_sales) > profit()


def test_the_wrong_claims_are_nine_directions_one_sensitivity_and_two_on_the_algorithm():
    wrong = [check.source for check in audit().select(kind="claim", verdict="refuted")]
    assert sorted(wrong) == ["Algorithm"] * 2 + ["Section 6"] * (9 + 1)


def test_the_nine_statements_that_fail():
    ours = directions.responses()[1]
    found = {}
    for name, result in directions.contrary(ours):
        way = directions.direction(ours[result].loc[name])
        found.setdefault((result, directions.SAID[name][result], way), set()).add(symbol(name))
    assert found == {
        ("S", "rises", "falls"): {"a", "c", "r", "M"},
        ("S", "falls", "rises"): {"b"},
        ("T", "rises", "falls"): {"I_c", "M"},
        ("T", "falls", "rises"): {"N", "ρ"},
    }


def test_late_sales_earn_a_few_dollars_a_year_and_more_in_a_short_cycle():
    slipped, right = (
        arithmetic.profit(EXAMPLE, 16.73, np.array([0.55, 0.605]), each)
        for each in (arithmetic.LATE_SALES, CORRECTED)
    )
    short, usual = slipped - right
    assert 1 < usual < short < 5


def test_example_1s_account_is_level_for_under_five_days():
    assert 4 < 365 * (0.8 - 0.2 - readings.printed_policy("Example 1").cycle) < 5


def test_the_verdict():
    assert set(audit().tally("number")) == {"explained", "unexplained"}
    kinds = [audit().finding(f"shaikh-{step}").severity for step in REPAIRS]
    assert [kind == "assumption" for kind in kinds] == [False] * 5 + [True, False]
    assert abs(readings.printed_policy("Example 1").cycle - readings.best("Example 1").cycle) < 2e-3
    for name in EXAMPLES:
        assert readings.printed_policy(name).price > readings.best(name).price
    results = [result for _, result in directions.contrary(directions.responses()[1])]
    assert sorted(results) == ["S"] * 5 + ["T"] * 4


def test_the_verdict_stands_without_our_two_choices():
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
    assert audit().tally("equation") == {"confirmed": 13, "refuted": 5, "unreadable": 1}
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


def test_the_shop_earns_more_interest_than_it_pays():
    best = EXAMPLE.solve()
    terms = arithmetic.terms(EXAMPLE, best.price, best.cycle, CORRECTED)
    assert terms["IE"] > -terms["IC_a"] - terms["IC"] > 0
    assert profit(earn_rate=0, charge_rate=0) < min(best.profit, profit(discount_rate=0))


def test_the_dates_of_credit_sales_change_even_the_numbers_that_come_back_without_the_slip():
    explained = audit().select(kind="number", verdict="explained")
    assert all("shaikh-credit-sales" in check.findings for check in explained)
    assert readings.matches(COMPUTED - {"credit-sales"}) > 1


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
