import numpy as np
import pytest

from tradecredit import EOQ, NoOptimumError


def test_cost_matches_a_ledger_of_small_steps():
    stock, paid, step = 0.0, 0.0, 1 / 12_000
    for _ in range(12_000):  # one year
        if stock < 1e-6:
            stock, paid = 300.0, paid + 50
        paid += 3 * (stock - 1200 * step / 2) * step
        stock -= 1200 * step
    shop = EOQ(demand=1200, order_cost=50, holding_cost=3)
    assert shop.evaluate(cycle=0.25).cost == pytest.approx(paid)


def test_no_cycle_beats_the_optimum_at_any_scale():
    demand, order, holding = 10 ** np.random.default_rng(1).uniform(-9, 9, (3, 300))
    shops = EOQ(demand=demand, order_cost=order, holding_cost=holding)
    best = shops.solve()
    cycles = best.cycle * np.geomspace(1e-6, 1e6, 2001)[:, None]
    assert best.cost == pytest.approx((order / cycles + holding * demand * cycles / 2).min(axis=0))
    one = EOQ(demand=demand[7], order_cost=order[7], holding_cost=holding[7])
    assert one.solve().cycle == best.cycle[7]


def test_free_storage_has_no_optimum():
    with pytest.raises(NoOptimumError, match="holding_cost is 0"):
        EOQ(demand=1, order_cost=1, holding_cost=0).solve()
