from types import SimpleNamespace

import numpy as np
import pytest

from tradecredit import EOQ, AdvanceDiscount, NoOptimumError
from tradecredit.core.batch import OK, solve_each
from tradecredit.papers.gupta import EXAMPLE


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


def draw_wide(rng, count, span):
    """Draw each size from 10^-span to 10^span, with zeros wherever they are valid."""

    def size(zeros=0.0):
        return 10 ** rng.uniform(-span, span, count) * (rng.random(count) >= zeros)

    optional = ["holding_cost", "charge_rate", "credit_period", "advance_period", "share_decay"]
    near, far = rng.uniform(-0.2, 1.4, count), size(0.1) * rng.choice([-1, 1], count)
    return (
        {name: size() for name in ["demand", "order_cost", "unit_cost", "price"]}
        | {name: size(0.15) for name in optional}
        | {
            "earn_rate": size(0.3),
            "share_peak": rng.choice([0, 1e-9, 0.5, 0.999, 1], count),
            "share_center": np.where(rng.random(count) < 0.6, near, far),
        }
    )


def flows(p, cycle, factor):
    """Return the yearly cash flows but for the sales, which could drown all the others."""
    exponent = -p.share_decay * (factor - p.share_center) ** 2
    prepaid = p.share_peak * np.exp(exponent)
    rest = (1 - p.share_peak) - p.share_peak * np.expm1(exponent)
    bill = p.unit_cost * p.demand
    return [
        p.price * p.demand * p.earn_rate * cycle / 2,
        -p.order_cost / cycle,
        -p.holding_cost * p.demand * cycle / 2,
        -bill * factor * prepaid * (1 + p.charge_rate * (cycle + p.advance_period)),
        -bill * rest * (1 + p.charge_rate * (cycle - p.credit_period)),
    ]


def dense_best(p, longest):
    cycles = np.geomspace(max(p.credit_period, 1e-3), longest, 400)[:, None]
    return p.price * p.demand + sum(flows(p, cycles, np.linspace(0, 1, 401))).max()


@pytest.mark.parametrize("seed", range(25))
def test_matches_a_cash_ledger_and_a_dense_search(seed):
    model = AdvanceDiscount(**draw(seed))
    best = model.solve()
    assert best.profit == pytest.approx(ledger(draw(seed), best.cycle, best.price_factor), rel=1e-9)
    other = model.evaluate(cycle=0.5, price_factor=0.8)
    assert other.profit == pytest.approx(ledger(draw(seed), 0.5, 0.8), rel=1e-9)
    dense = dense_best(model, 30)
    assert dense - 1e-7 <= best.profit <= dense + 1e-4 * model.unit_cost * model.demand


@pytest.mark.parametrize("held", [None, "cycle", "price_factor"])
@pytest.mark.parametrize("span", [1, 4, 10, 20])
def test_stress_over_many_orders_of_magnitude(span, held):
    rng, count = np.random.default_rng(span), 1000
    values = draw_wide(rng, count, span)
    decisions = {
        "cycle": values["credit_period"] + 10 ** rng.uniform(-span, span, count),
        "price_factor": rng.choice([0, 1e-9, 0.5, 0.98, 1], count),
    }
    fixed = {held: decisions[held]} if held else {}
    found = solve_each(AdvanceDiscount, values | fixed)
    solved = (found.status == OK).to_numpy()
    assert solved.mean() > 0.6
    assert found.status[~solved].str.startswith("no finite optimum").all()

    p = SimpleNamespace(**{name: column[solved] for name, column in values.items()})
    cycle, factor, profit = found[solved][["cycle", "price_factor", "profit"]].to_numpy().T
    assert ((cycle >= p.credit_period) & (factor >= 0) & (factor <= 1)).all()
    ours = flows(p, cycle, factor)
    noise, sales = 1e-11 * np.abs(ours).sum(axis=0), p.price * p.demand
    assert (np.abs(profit - sales - sum(ours)) <= noise + 1e-14 * sales).all()

    stretches = [1] if held == "cycle" else [*np.geomspace(1e-8, 1e8, 17), 0.99, 1.01]
    factors = factor
    if held != "price_factor":
        steps = np.geomspace(1e-12, 1, 13)[:, None]
        grid = np.linspace(0, 1, 21)[:, None] + 0 * factor
        factors = np.vstack([factor, grid, factor + steps, factor - steps, p.share_center - steps])
    for stretch in stretches:
        rivals = flows(p, np.maximum(stretch * cycle, p.credit_period), np.clip(factors, 0, 1))
        assert (sum(rivals) <= sum(ours) + noise).all()

    for row in range(25):
        model = AdvanceDiscount(**{name: column[row] for name, column in values.items()})
        keep = {name: column[row] for name, column in fixed.items()}
        if solved[row]:
            alone = model.solve(**keep)
            for name in ["cycle", "price_factor", "profit"]:
                assert getattr(alone, name) == pytest.approx(found[name][row], rel=1e-9, abs=0)
        else:
            with pytest.raises(NoOptimumError):
                model.solve(**keep)


@pytest.mark.parametrize("span", [1, 4, 10])
def test_no_optimum_is_reported_only_where_profit_keeps_rising(span):
    values = draw_wide(np.random.default_rng(span), 1000, span)
    refused = (solve_each(AdvanceDiscount, values).status != OK).to_numpy()
    p = SimpleNamespace(**{name: column[refused] for name, column in values.items()})
    near_peak = p.share_center - np.geomspace(1e-12, 1, 25)[:, None]
    factors = np.vstack([np.linspace(0, 1, 201)[:, None] + 0 * p.price, np.clip(near_peak, 0, 1)])
    assert refused.sum() > 100
    assert (sum(flows(p, 2e60, factors)) >= sum(flows(p, 1e60, factors))).any(axis=0).all()


def test_a_distant_centre_keeps_the_price_factor_below_break_even():
    far = EXAMPLE.replace(share_center=np.geomspace(1e12, 1e18, 50)).solve(cycle=0.1)
    assert far.price_factor == pytest.approx((1 + 0.09 * 0.02) / (1 + 0.09 * 0.14))


def test_the_balance_keeps_its_digits_when_nearly_all_is_prepaid():
    model = EXAMPLE.replace(holding_cost=0, earn_rate=0, share_peak=1, share_decay=1e-18)
    carrying = 2 * 5 * 0.09 * 1e-18 * 0.9**2
    assert model.solve().cycle == pytest.approx(np.sqrt(2 * 100 / (10_000 * carrying)))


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
    assert EXAMPLE.replace(share_decay=[0, -0.0, 0.3]).solve().price_factor.tolist() == [0, 0, 0]
    full = EXAMPLE.solve(price_factor=1)
    assert full.price_factor == 1
    assert full.profit < EXAMPLE.replace(share_peak=0).solve().profit
    with pytest.raises(ValueError, match=r"cycle must be >= credit_period \(0.08\), but is 0.05"):
        EXAMPLE.evaluate(cycle=0.05, price_factor=0.5)


def test_unbounded_profit_is_named():
    with pytest.raises(NoOptimumError, match=r"interest earned.*index 1"):
        EXAMPLE.replace(price=[18, 40]).solve()
    with pytest.raises(NoOptimumError, match="it costs nothing to hold and finance stock"):
        EXAMPLE.replace(holding_cost=0, earn_rate=0, charge_rate=0).solve()
    assert EXAMPLE.replace(price=40).solve(cycle=0.2).cycle == 0.2
    assert np.isfinite(EXAMPLE.replace(price=40).solve(price_factor=1).profit)


def test_without_interest_the_cycle_is_the_eoq():
    free = EXAMPLE.replace(earn_rate=0, charge_rate=0, credit_period=0, advance_period=0).solve()
    assert free.cycle == pytest.approx(
        EOQ(demand=1e4, order_cost=100, holding_cost=2).solve().cycle
    )
