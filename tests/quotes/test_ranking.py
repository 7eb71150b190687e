import math

import numpy as np
import pytest
from support.ledger import TERMS, cheapest, yearly_cost

from tradecredit import Quote
from tradecredit.core.model import flatten, values_of
from tradecredit.models.quote.ranking import rank_quotes

SHOP = Quote(
    demand=1200,
    order_cost=50,
    holding_cost=3,
    unit_cost=20,
    discount_rate=0.12,
    payment_terms="COD",
)


def ranked(quotes, item=None, **options):
    inputs = flatten(values_of(quotes))
    item = np.zeros(len(inputs), int) if item is None else np.asarray(item)
    return rank_quotes(vars(inputs), item, {}, {}, **options)


def rivals(rng, items, each):
    """Draw quotes close enough in price for the terms and the limits to decide."""
    count = items * each

    def shared(values):
        return np.repeat(rng.choice(values, items), each)

    return {
        "demand": shared([600, 1200, 5000]),
        "order_cost": shared([10, 50, 200]),
        "holding_cost": shared([0, 3]),
        "discount_rate": shared([0.001, 0.05, 0.12, 0.3, 0.8]),
        "unit_cost": rng.uniform(19.6, 20.4, count),
        "payment_terms": rng.choice(TERMS, count),
        "min_order": rng.choice([0, 200, 500], count),
        "max_order": np.full(count, 1200),
        "pack_size": rng.choice([48, 100, 250], count),
        "lead_time": rng.uniform(0.1, 0.2, count),
        "transit_time": rng.uniform(0, 0.1, count),
    }


def test_ranks_savings_and_switches_match_a_daily_ledger():
    draws = rivals(np.random.default_rng(1), 20, 3)
    item = np.repeat(np.arange(20), 3)
    found = ranked(Quote(**draws), item, current_order=np.full(60, 130.0))
    switched = 0
    for each in range(20):
        rows = np.flatnonzero(item == each)
        quotes = [{name: values[row] for name, values in draws.items()} for row in rows]

        def costs(quotes=quotes, **change):
            return np.array([cheapest(q | change)[0] for q in quotes])

        cost, got = costs(), {name: values[rows] for name, values in found.columns.items()}
        assert list(got["rank"]) == list(cost.argsort().argsort() + 1)
        assert got["above_best"] == pytest.approx(cost - cost.min(), abs=1e-6)
        assert got["saving"] == pytest.approx([yearly_cost(q, 130) - cost.min() for q in quotes])
        if not math.isnan(rate := got["switch_rate"][0]):
            step = math.copysign(1e-6, rate - quotes[0]["discount_rate"])
            assert costs(discount_rate=rate - step).argmin() == cost.argmin()
            assert rows[costs(discount_rate=rate + step).argmin()] == found.successor[each]
            switched += 1
    assert 5 < switched < 20


@pytest.mark.parametrize("change", [{}, {"pack_size": None, "max_order": None}])
def test_no_rate_on_a_dense_grid_switches_nearer(change):
    draws = rivals(np.random.default_rng(2), 150, 4)
    quotes = Quote(**draws | change)
    found = ranked(quotes, np.repeat(np.arange(150), 4)).columns["switch_rate"][::4]
    grid = np.linspace(1e-9, 1, 1001)[:, None]
    winners = quotes.replace(discount_rate=grid).solve().cost.reshape(-1, 150, 4).argmin(-1)
    changed = winners != quotes.solve().cost.reshape(150, 4).argmin(-1)
    given = draws["discount_rate"][::4]
    nearest = np.where(changed, np.abs(grid - given), np.inf).min(0)
    assert np.nan_to_num(np.abs(found - given), nan=np.inf, posinf=np.inf) == pytest.approx(
        nearest, abs=0.001
    )


def test_a_rival_that_wins_only_in_a_narrow_window_is_found():
    """Net 20 can beat 2/10 net 30 only near the rate at which the discount stops paying."""
    price = 20 * math.sqrt(0.98) * (1 - 1e-5)
    quotes = SHOP.replace(payment_terms=["2/10 net 30", "net 20"], unit_cost=[20, price])
    low, high = 36.5 * math.log(price / 19.6), 36.5 * math.log(20 / price)
    assert 0 < high - low < 0.001
    for rate, switch in ((0.12, low), (0.9, high), (1.5, high)):
        found = ranked(quotes.replace(discount_rate=rate)).columns["switch_rate"]
        assert found == pytest.approx([switch] * 2, abs=1e-8)


def test_quotes_that_tie_share_a_rank_and_never_switch():
    found = ranked(SHOP.replace(unit_cost=[21, 20, 20, 22], min_order=[0, 10, 0, 0])).columns
    assert list(found["rank"]) == [3, 1, 1, 4]
    assert list(found["above_best"][1:3]) == [0, 0]
    assert np.isnan(found["switch_rate"]).all()


@pytest.mark.parametrize("change", [{"demand": [1, 2, 3]}, {"discount_rate": [0.1, 0.2, 0.3]}])
def test_rivals_for_different_buyers_are_solved_but_not_ranked(change):
    found = ranked(SHOP.replace(**change), [0, 0, 1])
    assert list(found.columns["rank"]) == [None, None, 1]
    assert np.isfinite(found.columns["cost"]).all()
    assert f"differ in {next(iter(change))}" in found.unranked[0]


def test_a_quote_with_no_optimum_fails_alone():
    found = ranked(SHOP.replace(order_cost=[0, 50, 60, 0]), [0, 0, 0, 1])
    assert list(found.columns["rank"]) == [None, 1, 2, None]
    assert list(found.problems) == [0, 3]
