import numpy as np
import pytest
from support.firm import FIRM

from tradecredit import FlexibleCredit, NoOptimumError, PermissibleDelay, sensitivity
from tradecredit.core.batch import solve_each

TERMS = {"surcharge_rate": 0.04, "free_period": 0.04, "threshold": 200}
SHOP = FlexibleCredit(**FIRM, **TERMS)
REGIMES = {
    "within credit",
    "beyond credit",
    "small order within free period",
    "small order within credit",
    "small order beyond credit",
}


def draw(seed, count, spread=5.0, zeros=0.0):
    """Scenarios within a factor `spread` of the shop's, in no particular order of rates."""
    rng = np.random.default_rng(seed)
    p = {k: v * spread ** rng.uniform(-1, 1, count) for k, v in (FIRM | TERMS).items()}
    for name in p.keys() - {"demand", "order_cost", "unit_cost", "price"}:
        p[name][np.random.default_rng([seed, *name.encode()]).random(count) < zeros] = 0
    p["free_period"] = p["credit_period"] * np.clip(rng.uniform(-zeros, 1 + zeros, count), 0, 1)
    return p


def one(p, row):
    return {name: float(values[row]) for name, values in p.items()}


def ledger(p, cycle, steps=200):
    """Walk through one cycle, and add up what each balance costs or earns in each step."""
    free, due, order = p["free_period"], p["credit_period"], p["demand"] * cycle
    dates = sorted({0, free, due, cycle})
    times = np.unique([np.linspace(a, b, steps) for a, b in zip(dates, dates[1:], strict=False)])
    step, now = np.diff(times), (times[1:] + times[:-1]) / 2
    sales = np.where(now < cycle, p["demand"] * step, 0)
    sold = np.cumsum(sales) - sales / 2
    stock = np.where(now < cycle, order - sold, 0)
    to_sell_before_due = sales[now < due].sum() - sold
    owed = np.where(now < cycle, to_sell_before_due, order) * (free < now) * (now < due)
    dear = (p["charge_rate"] + p["surcharge_rate"]) * (order < p["threshold"])
    amounts = {
        "ordering": p["order_cost"],
        "holding": p["holding_cost"] * stock @ step,
        "interest_charged": p["charge_rate"] * p["unit_cost"] * (stock * (now > due)) @ step,
        "interest_earned": -p["earn_rate"] * p["price"] * (sold * (now < due)) @ step,
        "small_order_interest": dear * p["unit_cost"] * owed @ step,
    }
    return {name: amount / cycle for name, amount in amounts.items()}


def test_every_term_matches_a_ledger_in_every_regime():
    p = draw(1, 300)
    cycles = p["credit_period"] * 4 ** np.random.default_rng(2).uniform(-1.5, 1, 300)
    policy = FlexibleCredit(**p).evaluate(cycle=cycles)
    assert set(policy.regime) == REGIMES
    for row, cycle in enumerate(cycles):
        expected = ledger(one(p, row), cycle)
        assert one(policy.terms, row) == pytest.approx(expected, rel=1e-9, abs=1e-9)
        assert policy.cost[row] == pytest.approx(sum(expected.values()), rel=1e-9, abs=1e-7)


def test_a_search_of_the_ledger_finds_nothing_cheaper():
    p = draw(3, 25)
    for row in range(25):
        q = one(p, row)
        best = FlexibleCredit(**q).solve()
        edge = q["threshold"] / q["demand"] * (1 + 1e-13)
        cycles = [*best.cycle * np.geomspace(0.1, 10, 81), edge, q["credit_period"]]
        least = min(sum(ledger(q, cycle, steps=3).values()) for cycle in cycles)
        assert best.cost == pytest.approx(least, rel=1e-9, abs=1e-7)


def test_a_dense_search_finds_nothing_cheaper():
    p = draw(4, 1500)
    model = FlexibleCredit(**p)
    best = model.solve()
    grid = model.evaluate(cycle=np.geomspace(1e-3, 20, 1500)[:, None]).cost.min(axis=0)
    assert (best.cost <= grid + 1e-9 * np.abs(grid)).all()

    penalty = p["unit_cost"] * (p["charge_rate"] + p["surcharge_rate"])
    assert set(best.regime) == REGIMES
    assert (best.quantity == p["threshold"]).any()
    assert (best.cycle == p["credit_period"]).any()
    assert (p["holding_cost"] + p["price"] * p["earn_rate"] < penalty).any()


@pytest.mark.parametrize("spread", [1e2, 1e6])
def test_wild_inputs_give_an_unbeaten_optimum_or_a_named_error(spread):
    p = draw(5, 4000, spread, zeros=0.15)
    frame = solve_each(FlexibleCredit, p)
    solved = (frame.status == "ok").to_numpy()
    assert frame.status[~solved].str.startswith("no finite optimum").all()
    assert 0 < (~solved).sum() < 200

    model = FlexibleCredit(**{name: values[solved] for name, values in p.items()})
    best = model.solve()
    factors = np.r_[np.geomspace(1e-8, 1e8, 120), 0.999, 1.001][:, None]
    joins = [model.free_period, model.credit_period, model.threshold / model.demand]
    rivals = np.vstack([best.cycle * factors, *(np.where(j > 0, j, 1) for j in joins)])
    size = sum(np.abs(term) for term in best.terms.values())
    assert (best.cost <= model.evaluate(cycle=rivals).cost.min(axis=0) + 1e-12 * size).all()

    for row in range(200):
        alone = FlexibleCredit(**one(p, row))
        if solved[row]:
            policy = alone.solve()
            assert [policy.cycle, policy.cost] == [frame.cycle[row], frame.cost[row]]
            assert policy.regime == frame.regime[row]
        else:
            with pytest.raises(NoOptimumError):
                alone.solve()


def test_an_order_at_the_threshold_qualifies_whatever_the_rounding():
    demand = np.random.default_rng(6).uniform(900, 1100, 2000)
    assert (demand * (150 / demand) < 150).any()
    model = SHOP.replace(demand=demand, threshold=150)
    for policy in (model.solve(), model.evaluate(cycle=150 / demand)):
        assert (policy.quantity == 150).all()
        assert (policy.terms["small_order_interest"] == 0).all()
        assert set(policy.regime) == {"beyond credit"}
    short = model.evaluate(cycle=150 / demand * (1 - 1e-12))
    assert (short.terms["small_order_interest"] > 0).all()


@pytest.mark.parametrize("limit", ["no threshold", "all free", "no interest"])
def test_limits_are_permissible_delay(limit):
    p = draw(7, 500)
    p |= {
        "no threshold": {"threshold": 0},
        "all free": {"free_period": p["credit_period"]},
        "no interest": {"charge_rate": 0, "surcharge_rate": 0},
    }[limit]
    ours, plain = FlexibleCredit(**p).solve(), PermissibleDelay(**{k: p[k] for k in FIRM}).solve()
    assert ours.cycle == pytest.approx(plain.cycle, rel=1e-7)
    assert ours.cost == pytest.approx(plain.cost, rel=1e-10)


def test_a_threshold_out_of_reach_is_passed_up():
    assert SHOP.replace(threshold=1e300).solve().cycle == SHOP.solve().cycle


def test_numbers_in_give_plain_numbers_out():
    policy = SHOP.solve()
    assert {type(v) for v in (policy.cycle, policy.cost, *policy.terms.values())} == {float}
    assert type(policy.regime) is str


def test_free_storage_has_no_optimum_unless_interest_pays_for_the_order():
    free = SHOP.replace(holding_cost=0, charge_rate=0)
    with pytest.raises(NoOptimumError, match="holding_cost and charge_rate are both 0"):
        free.solve()
    assert free.evaluate(cycle=1).cost > free.evaluate(cycle=10).cost
    assert free.replace(order_cost=1).solve().cost < 0


def test_the_free_period_must_fit_in_the_credit_period():
    with pytest.raises(ValueError, match=r"free_period must be <= credit_period \(0.12\).*index 1"):
        SHOP.replace(free_period=[0.12, 0.13])
    rows = sensitivity(SHOP, changes=[1, 3], parameters=["free_period"])
    assert rows.status[0] == "ok"
    assert rows.status[1].startswith("free_period must be")


def test_overflow_is_an_error():
    with pytest.raises(ValueError, match="too large or too small"):
        SHOP.replace(demand=1e300, price=1e300).solve()
