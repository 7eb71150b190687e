import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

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
from tradecredit.papers.shaikh.arithmetic import CHOICES, COMPUTED, CORRECTED, REPAIRS, TYPESET
from tradecredit.papers.shaikh.example import in_packs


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


def test_with_the_same_sales_the_old_plan_earns_the_same_at_any_elasticity():
    best = EXAMPLE.solve()
    pivoted = directions.pivoted(np.array([1.2, 1.8]))
    old_plan = pivoted.evaluate(price=best.price, cycle=best.cycle)
    assert old_plan.quantity == pytest.approx(best.quantity)
    assert old_plan.profit == pytest.approx(best.profit)
    assert (pivoted.solve().profit > best.profit).all()


def test_counting_in_dozens_cuts_only_the_papers_late_interest_to_a_twelfth():
    for name in ("Example 2", "Example 3"):
        for reading, ratio in ((COMPUTED, 12), (CORRECTED, 1)):
            singly = arithmetic.terms(EXAMPLES[name], 18, 0.6, reading)
            dozens = arithmetic.terms(in_packs(EXAMPLES[name], 12), 12 * 18, 0.6, reading)
            assert singly == pytest.approx(dozens | {"IC": ratio * dozens["IC"]})


def test_the_charge_on_negative_stock_grows_with_the_gap_from_the_sell_out_to_the_due_date():
    cash_only = EXAMPLE.replace(customer_credit_share=0, credit_period=np.linspace(0.6, 1, 9))
    theirs, ours = (
        -arithmetic.terms(cash_only, 18, 0.6, each, line=2)["IC"] for each in (COMPUTED, CORRECTED)
    )
    assert theirs[0] == 0
    assert (np.diff(theirs) > 0).all()
    assert not ours.any()


def test_late_sales_earn_a_few_dollars_a_year_and_more_in_a_short_cycle():
    slipped, right = (
        arithmetic.profit(EXAMPLE, 16.73, np.array([0.55, 0.605]), each)
        for each in (arithmetic.LATE_SALES, CORRECTED)
    )
    short, usual = slipped - right
    assert 1 < usual < short < 5


def test_the_verdict():
    assert set(audit().tally("number")) == {"explained", "unexplained"}
    kinds = [audit().finding(f"shaikh-{step}").severity for step in REPAIRS]
    assert [kind == "assumption" for kind in kinds] == [False] * 5 + [True, False]


def test_the_papers_two_choices_are_the_departures_that_are_no_errors():
    kinds = {name: audit().finding(f"shaikh-{name}").severity for name in arithmetic.UNDONE}
    assert {name for name, kind in kinds.items() if kind == "assumption"} == CHOICES


def test_the_same_nine_directions_fail_at_the_highest_points_with_the_papers_choices():
    failing = []
    for name, said in directions.SAID.items():
        values = getattr(EXAMPLE, name) * (1 + directions.CHANGES)
        tops = pd.DataFrame([search.highest(EXAMPLE.replace(**{name: v}), CHOICES) for v in values])
        failing += [(name, k) for k, way in said.items() if directions.direction(tops[k]) != way]
    assert failing == directions.contrary(directions.responses()[1])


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
