from types import SimpleNamespace

import numpy as np
import pytest

from tradecredit import EOQ, AdvanceDiscount, NoOptimumError
from tradecredit.papers.gupta import EXAMPLE, arithmetic
from tradecredit.papers.gupta.equations import curvatures


def draw(seed):
    u = np.random.default_rng(seed).uniform
    price, earn_rate = u(5, 40), u(0, 0.1)
    return {
        "demand": u(50, 20_000),
        "order_cost": u(10, 500),
        "holding_cost": earn_rate * price + u(0.05, 4),
        "unit_cost": u(1, 20),
        "price": price,
        "earn_rate": earn_rate,
        "charge_rate": u(0, 0.4),
        "credit_period": u(0, 0.3),
        "advance_period": u(0, 0.5),
        "share_peak": u(0, 1),
        "share_decay": 10 ** u(-1, 1.7),
        "share_center": u(0, 1.4),
    }


def ledger(values, cycle, factor, steps=2000):
    """Walk through one cycle in small steps, keeping the stock, the account and the loans."""
    p = SimpleNamespace(**values)
    stock = p.demand * cycle
    prepaid = stock * p.share_peak * np.exp(-p.share_decay * (factor - p.share_center) ** 2)
    payments = [
        (-p.advance_period, prepaid * factor * p.unit_cost),
        (p.credit_period, (stock - prepaid) * p.unit_cost),
    ]
    clock = np.union1d(np.linspace(-p.advance_period, cycle, steps), [0, p.credit_period])
    account, loan, other = 0.0, 0.0, -p.order_cost
    for now, dt in zip(clock, np.diff(clock), strict=False):
        loan += sum(amount for due, amount in payments if due == now)
        sold = p.demand * dt if now >= 0 else 0
        other += (account + p.price * sold / 2) * p.earn_rate * dt - loan * p.charge_rate * dt
        if now >= 0:
            other -= (stock - sold / 2) * p.holding_cost * dt
        stock, account = stock - sold, account + p.price * sold
    return (account + other - sum(amount for _, amount in payments)) / cycle


def dense_best(model, longest):
    cycles = np.geomspace(max(model.credit_period, 1e-3), longest, 400)[:, None]
    return arithmetic_grid(model, cycles, np.linspace(0, 1, 401)).max()


def arithmetic_grid(model, cycles, factors):
    return np.array([arithmetic.net(model, cycles, factor) for factor in factors])


@pytest.mark.parametrize("seed", range(25))
def test_matches_a_cash_ledger_and_a_dense_search(seed):
    model = AdvanceDiscount(**draw(seed))
    best = model.solve()
    assert best.profit == pytest.approx(ledger(draw(seed), best.cycle, best.price_factor), rel=1e-9)
    other = model.evaluate(cycle=0.5, price_factor=0.8)
    assert other.profit == pytest.approx(ledger(draw(seed), 0.5, 0.8), rel=1e-9)
    dense = dense_best(model, 30)
    assert dense - 1e-7 <= best.profit <= dense + 1e-4 * model.unit_cost * model.demand


def test_finds_the_higher_of_two_peaks():
    # Rates and periods this extreme make the two decisions interact.
    model = EXAMPLE.replace(
        **dict.fromkeys(["demand", "unit_cost", "price", "charge_rate", "share_peak"], 1),
        holding_cost=0,
        credit_period=0.01,
        advance_period=70,
        share_decay=287,
        share_center=0.49,
        earn_rate=0.9766,
        order_cost=np.geomspace(1, 5000, 81),
    )
    best = model.solve()
    curves = model.solve(cycle=np.geomspace(0.01, 1e5, 2000)[:, None]).profit
    assert (curves.max(axis=0) <= best.profit + 1e-9).all()
    peaks = (curves[1:-1] > curves[:-2]) & (curves[1:-1] > curves[2:])
    assert peaks.sum(axis=0).max() == 2


def test_boundaries():
    assert EXAMPLE.replace(credit_period=0.12).solve().cycle == 0.12
    assert EXAMPLE.replace(share_decay=[0, 0.3]).solve().price_factor.tolist() == [0, 0]
    full = EXAMPLE.solve(price_factor=1)
    assert full.price_factor == 1
    assert full.profit < EXAMPLE.replace(share_peak=0).solve().profit
    with pytest.raises(ValueError, match=r"cycle must be >= credit_period \(0.08\), but is 0.05"):
        EXAMPLE.evaluate(cycle=0.05, price_factor=0.5)


def test_unbounded_profit_is_named():
    with pytest.raises(NoOptimumError, match=r"interest earned.*index 1"):
        EXAMPLE.replace(price=[18, 40]).solve()
    assert EXAMPLE.replace(price=40).solve(cycle=0.2).cycle == 0.2
    assert np.isfinite(EXAMPLE.replace(price=40).solve(price_factor=1).profit)


def test_without_interest_the_cycle_is_the_eoq():
    free = EXAMPLE.replace(earn_rate=0, charge_rate=0, credit_period=0, advance_period=0).solve()
    assert free.cycle == pytest.approx(
        EOQ(demand=1e4, order_cost=100, holding_cost=2).solve().cycle
    )


@pytest.mark.parametrize("seed", range(10))
def test_the_repaired_theorem_holds(seed):
    model = AdvanceDiscount(**draw(seed) | {"share_center": 0.3, "share_decay": 0.5 + 4 * seed})
    low = max(0, 0.3 - (2 * model.share_decay) ** -0.5)
    assert (curvatures(model, 0.5, np.linspace(low, 0.2, 50))["ρ"] < 0).all()
