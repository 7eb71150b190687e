from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad

from tradecredit import EOQ, NoOptimumError, UncertainPayment, sensitivity
from tradecredit.core.batch import solve_each
from tradecredit.papers.kumari import EXAMPLE

CHANCES = ("p_on_delivery", "p_at_due", "p_late", "p_early")


def habit(*chances):
    return dict(zip(CHANCES, chances, strict=True))


def draw(seed):
    rng = np.random.default_rng(seed)
    u = rng.uniform
    return habit(*rng.dirichlet(np.ones(4))) | {
        "demand": 10 ** u(0, 4),
        "order_cost": u(10, 2000),
        "holding_cost": u(0, 8),
        "unit_cost": u(1, 100),
        "credit_period": u(0.01, 0.5),
        "discount_rate": u(0.02, 0.4),
        "cash_discount": u(0, 0.2),
        "penalty_rate": u(0, 0.5),
        "delay_shape": u(0.3, 4),
        "delay_rate": u(1.5, 12),
        "early_discount_rate": u(0, 0.3),
    }


def ledger(values, cycle):
    """Book every order until money is worthless, and average over payment times by quadrature."""
    p = SimpleNamespace(**values)
    r, due, bill = p.discount_rate, p.credit_period, p.unit_cost * p.demand * cycle
    density = stats.gamma(p.delay_shape, scale=1 / p.delay_rate).pdf

    def today(time):
        return np.exp(-r * time)

    def early(time):
        return np.exp(-p.early_discount_rate * (due - time)) * today(time) / due

    def late(root):  # the delay is root**4, which smooths the density's spike at zero
        delay = root**4
        return np.exp(p.penalty_rate * delay) * today(due + delay) * density(delay) * 4 * root**3

    held = quad(lambda time: p.demand * (cycle - time) * today(time), 0, cycle)[0]
    first = {
        "ordering": p.order_cost,
        "holding": p.holding_cost * held,
        "paid_on_delivery": p.p_on_delivery * bill * (1 - p.cash_discount),
        "paid_early": p.p_early * bill * quad(early, 0, due)[0],
        "paid_at_due": p.p_at_due * bill * today(due),
        "paid_late": p.p_late * bill * quad(late, 0, 3, epsabs=1e-12)[0],
    }
    deliveries = np.arange(0, 35 / r, cycle)
    return {name: (amount * today(deliveries)).sum() for name, amount in first.items()}


def exact(values):
    """Return the best cycle and its cost by the textbook formulas, with digits to spare."""
    with mpmath.workdps(120):
        p = SimpleNamespace(**{name: mpmath.mpf(float(value)) for name, value in values.items()})
        r, r1, due, exp = p.discount_rate, p.early_discount_rate, p.credit_period, mpmath.exp
        f = p.p_on_delivery * (1 - p.cash_discount) + p.p_at_due * exp(-r * due)
        if p.p_late:
            growth = (p.delay_rate / (p.delay_rate + r - p.penalty_rate)) ** p.delay_shape
            f += p.p_late * exp(-r * due) * growth
        gap = due * (r - r1)
        f += p.p_early * ((exp(-r1 * due) - exp(-r * due)) / gap if gap else exp(-r * due))
        slope = p.demand * (p.holding_cost + r * p.unit_cost * f)
        z = r**2 * p.order_cost / slope
        if z < 1000:
            u = -mpmath.lambertw(-exp(-1 - z), -1).real - 1 - z
        else:
            u = mpmath.findroot(lambda u: u - mpmath.log(1 + u + z), mpmath.log(z))
        cost = (p.order_cost + slope * u / r**2) / (1 - exp(-u)) - p.holding_cost * p.demand / r**2
        return float(u / r), float(cost)


@pytest.mark.parametrize("seed", range(20))
def test_matches_a_cash_ledger_and_a_dense_search(seed):
    model = UncertainPayment(**draw(seed))
    best = model.solve()
    for policy in (best, model.evaluate(cycle=0.7)):
        booked = ledger(draw(seed), policy.cycle)
        assert policy.terms == pytest.approx(booked, rel=1e-8)
        assert policy.cost == pytest.approx(sum(booked.values()), rel=1e-8)
        assert policy.annual_cost == pytest.approx(model.discount_rate * policy.cost)
        assert policy.quantity == pytest.approx(model.demand * policy.cycle)
    cycles = np.geomspace(1e-3, 1e3, 20_001)
    costs = model.evaluate(cycle=cycles).cost
    assert best.cost <= costs.min() * (1 + 1e-14)
    assert best.cycle == pytest.approx(cycles[costs.argmin()], rel=1e-3)
    assert (np.diff(np.diff(costs[::50]) / np.diff(cycles[::50])) > -1e-9 * best.cost).all()


def test_arrays_broadcast_and_equal_numbers():
    rows = [draw(seed) for seed in range(20)]
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    together = UncertainPayment(**columns | {"order_cost": [[50], [900]]}).solve()
    assert together.cost.shape == (2, 20)
    for (i, j), cost in np.ndenumerate(together.cost):
        alone = UncertainPayment(**rows[j] | {"order_cost": (50, 900)[i]}).solve()
        assert type(alone.cost) is float
        assert (alone.cycle, alone.cost) == pytest.approx((together.cycle[i, j], cost), rel=1e-14)


@pytest.mark.parametrize("rate", [1e-12, 1e-9, 1e-6, 1e-3, 0.06, 0.3, 0.45, 0.5, 2, 50, 1e4])
def test_keeps_its_digits_at_every_discount_rate(rate):
    values = draw(1) | {"discount_rate": rate, "demand": 1000, "order_cost": 100}
    best = UncertainPayment(**values).solve()
    assert (best.cycle, best.cost) == pytest.approx(exact(values), rel=1e-13)


def test_tends_to_the_eoq_as_the_discount_rate_vanishes():
    plain = EOQ(demand=1000, order_cost=100, holding_cost=6).solve()
    best = EXAMPLE.replace(discount_rate=1e-12, **habit(0, 1, 0, 0)).solve()
    assert best.cycle == pytest.approx(plain.cycle, rel=1e-10)
    assert best.annual_cost == pytest.approx(plain.cost + 30 * 1000, rel=1e-10)


def test_ways_of_paying_coincide_in_the_limits():
    def cost(way, **changes):
        return EXAMPLE.replace(**habit(*np.eye(4)[way]), **changes).solve().cost

    due = cost(1)
    assert cost(3, early_discount_rate=0.06) == due
    assert cost(3, early_discount_rate=0.06 + np.array([-1e-14, 1e-14])) == pytest.approx(
        due, 1e-14
    )
    assert cost(2, penalty_rate=0.06) == cost(2, delay_shape=0, delay_rate=0.01) == due
    assert cost(3, credit_period=0) == cost(1, credit_period=0) == cost(0, cash_discount=0)


def test_interest_alone_bounds_the_cycle():
    best = EXAMPLE.replace(holding_cost=0).solve()
    assert best.terms["holding"] == 0
    assert best.cycle == pytest.approx(exact(vars(EXAMPLE) | {"holding_cost": 0})[0], rel=1e-13)


def test_probabilities_must_sum_to_one():
    with pytest.raises(ValueError, match=r"p_early must sum to 1, but sum to 1.2 \(at index 1\)"):
        EXAMPLE.replace(p_early=[0, 0.2])
    with pytest.raises(ValueError, match="sum to 0.999"):
        EXAMPLE.replace(**habit(0.333, 0.333, 0.333, 0))
    single = EXAMPLE.replace(**habit(*np.float32([0.8, 0.1, 0.1, 0])))
    assert single.solve().cost == pytest.approx(EXAMPLE.solve().cost)
    rows = sensitivity(EXAMPLE, changes=[0.1], parameters=["p_late", "demand"])
    assert "must sum to 1" in rows.status[0]
    assert rows.status[1] == "ok"


@pytest.mark.parametrize("name", ["discount_rate", "delay_rate"])
def test_rates_that_must_be_positive(name):
    with pytest.raises(ValueError, match=f"{name} must be a finite number > 0"):
        EXAMPLE.replace(**{name: 0})


@pytest.mark.parametrize(
    ("delay_rate", "penalty_rate", "discount_rate"),
    [(0.1, 0.2, 0.06), (0.14, 0.2, 0.06), (0.2, 0.3, 0.1)],
)
def test_an_infinite_penalty_is_named(delay_rate, penalty_rate, discount_rate):
    slow = EXAMPLE.replace(
        delay_rate=[2, delay_rate], penalty_rate=penalty_rate, discount_rate=discount_rate
    )
    for attempt in (slow.solve, lambda: slow.evaluate(cycle=0.2)):
        with pytest.raises(NoOptimumError, match=r"penalty .* infinite.*delay_rate must.*index 1"):
            attempt()
    punctual = slow.replace(**habit(0.5, 0.5, 0, 0)).solve().cost
    assert punctual[0] == punctual[1]


def test_many_orders_of_magnitude():
    rng, count = np.random.default_rng(0), 3000

    def wide(low, high, zeros=0.0):
        return 10 ** rng.uniform(low, high, count) * (rng.random(count) >= zeros)

    chances = rng.random((4, count)) * (rng.random((4, count)) > 0.4)
    chances[1, chances.sum(axis=0) == 0] = 1
    inputs = habit(*chances / chances.sum(axis=0)) | {
        "demand": wide(-4, 9),
        "order_cost": wide(-4, 9),
        "holding_cost": wide(-6, 6, 0.15),
        "unit_cost": wide(-4, 7),
        "credit_period": wide(-6, 2, 0.15),
        "discount_rate": wide(-9, 2),
        "cash_discount": wide(-6, -0.001, 0.15),
        "penalty_rate": wide(-6, 2, 0.15),
        "delay_shape": wide(-4, 3, 0.15),
        "delay_rate": wide(-3, 4),
        "early_discount_rate": wide(-6, 2, 0.15),
    }
    found = solve_each(UncertainPayment, inputs)
    solved = (found.status == "ok").to_numpy()
    assert 0.85 < solved.mean() < 1
    assert found.status[~solved].str.contains("is infinite|floating-point").all()
    assert found.status.str.contains("floating-point").mean() < 0.005

    model = UncertainPayment(**{name: column[solved] for name, column in inputs.items()})
    best = model.solve()
    rivals = model.evaluate(cycle=best.cycle * np.geomspace(1e-3, 1e3, 60)[:, None]).cost
    assert (rivals >= best.cost * (1 - 1e-13)).all()

    for row in range(200):
        values = {name: column[row] for name, column in inputs.items()}
        if solved[row]:
            alone = UncertainPayment(**values).solve()
            pair = (alone.cycle, alone.cost)
            assert pair == pytest.approx((found.cycle[row], found.cost[row]), rel=1e-13, abs=0)
            assert pair == pytest.approx(exact(values), rel=1e-11, abs=0)
        else:
            with pytest.raises(ValueError, match="is infinite|floating-point"):
                UncertainPayment(**values).solve()
