from types import SimpleNamespace

import numpy as np
import pytest
from support.shop import OFFERED

from tradecredit.core.model import values_of
from tradecredit.models.offers import OFFERS, Offers


def ledger(p, offer, cycle):
    """Discount each dated payment of one cycle, and spread the sum evenly over the cycle."""
    bill = p.unit_cost * p.demand * cycle
    large = p.demand * cycle >= p.threshold * (1 - 1e-12)
    payments = {
        "cash on delivery": [(0, bill)],
        "net terms": [(p.credit_period, bill)],
        "cash discount": [(p.discount_period, bill * (1 - p.cash_discount))],
        "part prepaid": [
            (-p.advance_period, bill * p.advance_share * (1 - p.advance_discount)),
            (0, bill * (1 - p.advance_share)),
        ],
        "large order": [(np.where(large, p.long_credit_period, 0), bill)],
    }[offer]
    times, step = (np.arange(400)[:, None] + 0.5) * cycle / 400, cycle / 400
    weights = np.exp(-p.discount_rate * times) * step
    present = p.order_cost + (p.holding_cost * p.demand * (cycle - times) * weights).sum(0)
    present += sum(amount * np.exp(-p.discount_rate * when) for when, amount in payments)
    return present / weights.sum(0)


def test_each_offer_and_the_best_match_a_ledger_on_a_dense_grid():
    rng = np.random.default_rng(5)
    draws = {k: v * rng.uniform(0.2, 2, 20) for k, v in values_of(OFFERED).items()}
    together = Offers(**draws).solve()
    assert len(set(together.offer)) > 2
    for row in range(20):
        p = SimpleNamespace(**{name: values[row] for name, values in draws.items()})
        cycles = np.append(np.geomspace(0.01, 3, 600), p.threshold / p.demand)
        least = {offer: ledger(p, offer, cycles).min() for offer in OFFERS}
        for offer, cost in least.items():
            assert Offers(**vars(p)).solve(offer=offer).cost == pytest.approx(cost, rel=3e-6)
        assert together.cost[row] == pytest.approx(min(least.values()), rel=3e-6)


def test_an_unknown_offer_gets_the_nearest():
    with pytest.raises(ValueError, match="Did you mean 'net terms'"):
        OFFERED.solve(offer="net term")
