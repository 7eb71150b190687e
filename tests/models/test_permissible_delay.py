import numpy as np
import pytest
from scipy.integrate import quad
from support.firm import FIRM

from tradecredit import EOQ, NoOptimumError, PermissibleDelay
from tradecredit.core.batch import solve_each

SHOP = PermissibleDelay(**FIRM)


def draw(seed, count, spread=5.0, zeros=0.0):
    rng = np.random.default_rng(seed)
    p = {k: v * spread ** rng.uniform(-1, 1, count) for k, v in FIRM.items()}
    for name in ("holding_cost", "earn_rate", "charge_rate", "credit_period"):
        p[name][rng.random(count) < zeros] = 0
    return p


def one(p, row):
    return {name: float(values[row]) for name, values in p.items()}


def ledger(p, cycle):
    """Integrate what the stock and the bank balance cost at each moment of one cycle."""
    due = p["credit_period"]

    def outflow(t):
        sold = p["demand"] * min(t, cycle)
        stock = p["demand"] * cycle - sold
        if t < due:
            return p["holding_cost"] * stock - p["earn_rate"] * p["price"] * sold
        return (p["holding_cost"] + p["charge_rate"] * p["unit_cost"]) * stock

    first, last = sorted([cycle, due])
    return (p["order_cost"] + quad(outflow, 0, first)[0] + quad(outflow, first, last)[0]) / cycle


def test_the_optimum_is_the_ledgers():
    p = draw(1, 40)
    best = PermissibleDelay(**p).solve()
    assert set(best.regime) == {"within credit", "beyond credit"}
    assert ((best.regime == "within credit") == (best.cycle <= p["credit_period"])).all()
    for row in range(40):
        cycles = best.cycle[row] * np.r_[1, 0.999, 1.001, np.geomspace(0.05, 20, 30)]
        costs = [ledger(one(p, row), cycle) for cycle in cycles]
        assert np.argmin(costs) == 0
        assert PermissibleDelay(**one(p, row)).evaluate(cycle=cycles).cost == pytest.approx(costs)


def test_a_dense_search_agrees():
    model = PermissibleDelay(**draw(2, 300))
    cycles = np.geomspace(1e-3, 20, 4000)
    found = cycles[model.evaluate(cycle=cycles[:, None]).cost.argmin(axis=0)]
    assert model.solve().cycle == pytest.approx(found, rel=0.002)


@pytest.mark.parametrize("spread", [1e2, 1e6])
def test_wild_inputs_give_an_unbeaten_optimum_or_a_named_error(spread):
    p = draw(3, 4000, spread, zeros=0.15)
    frame = solve_each(PermissibleDelay, p)
    solved = (frame.status == "ok").to_numpy()
    assert frame.status[~solved].str.startswith("no finite optimum").all()
    assert 0 < (~solved).sum() < 200

    model = PermissibleDelay(**{name: values[solved] for name, values in p.items()})
    best = model.solve()
    rivals = best.cycle * np.r_[np.geomspace(1e-8, 1e8, 80), 0.999, 1.001][:, None]
    size = sum(np.abs(term) for term in best.terms.values())
    assert (best.cost <= model.evaluate(cycle=rivals).cost.min(axis=0) + 1e-12 * size).all()
    for row in np.flatnonzero(solved)[:200]:
        policy = PermissibleDelay(**one(p, row)).solve()
        assert [policy.cycle, policy.cost] == [frame.cycle[row], frame.cost[row]]


@pytest.mark.parametrize(
    ("changes", "carrying"), [({"credit_period": 0}, 6), ({"earn_rate": 0, "charge_rate": 0}, 5)]
)
def test_limits_are_the_eoq(changes, carrying):
    ours = SHOP.replace(**changes).solve()
    plain = EOQ(demand=1000, order_cost=50, holding_cost=carrying).solve()
    assert [ours.cycle, ours.cost] == pytest.approx([plain.cycle, plain.cost], rel=1e-14)


def test_with_equal_rates_and_prices_credit_saves_money_but_leaves_the_order_alone():
    periods = np.array([0, 0.05, 0.5])
    policy = SHOP.replace(price=10, earn_rate=0.1, credit_period=periods).solve()
    assert policy.cycle == pytest.approx(policy.cycle[0])
    assert policy.cost[0] - policy.cost == pytest.approx(10 * 0.1 * 1000 * periods)


def test_free_storage_has_no_optimum():
    with pytest.raises(NoOptimumError, match=r"always cheaper \(at index 1\)"):
        SHOP.replace(holding_cost=[5, 0], charge_rate=0).solve()
