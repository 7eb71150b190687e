from types import SimpleNamespace

import numpy as np
import pytest

from tradecredit import EOQ, AdvanceCashCredit, NoOptimumError, PermissibleDelay
from tradecredit.core.batch import OK, solve_each
from tradecredit.core.model import flatten, values_of
from tradecredit.models.advance_cash_credit._curve import Curve, Point

SHOP = AdvanceCashCredit(
    **{"demand_scale": 5000, "demand_growth": 0.01, "demand_decline": 0.05, "elasticity": 1.5},
    **{"unit_cost": 5, "order_cost": 60, "holding_cost": 2},
    **{"discount_rate": 0.06, "earn_rate": 0.08, "charge_rate": 0.11},
    **{"advance_period": 0.1, "advance_share": 0.2, "cash_share": 0.2, "credit_period": 0.8},
    **{"customer_credit_period": 0.4, "customer_credit_share": 0.4},
)
STEADY = SHOP.replace(demand_growth=0, demand_decline=0)


def draw(seed):
    rng = np.random.default_rng(seed)
    u, (advance, cash, _) = rng.uniform, rng.dirichlet([1, 1, 1])
    return {
        "demand_scale": u(2000, 50_000),
        "demand_growth": u(0, 1),
        "demand_decline": u(0.02, 1),
        "elasticity": u(1.2, 2.5),
        "unit_cost": u(1, 8),
        "order_cost": u(5, 150),
        "holding_cost": u(0, 4),
        "discount_rate": u(0, 0.3),
        "earn_rate": u(0, 0.2),
        "charge_rate": u(0, 0.3),
        "advance_period": u(0, 0.5),
        "advance_share": advance,
        "cash_share": cash,
        "credit_period": u(0, 1.2),
        "customer_credit_period": u(0, 0.8),
        "customer_credit_share": u(0, 1),
    }


def ledger(values, cycle, price):
    """Integrate the balances of stock, loans and the account over the calendar, by quadrature."""
    p = SimpleNamespace(**values)
    due, wait, rho = p.credit_period, p.customer_credit_period, p.customer_credit_share
    dates = np.unique([-p.advance_period, 0, wait, due, cycle, cycle + wait])
    nodes, weights = np.polynomial.legendre.leggauss(12)
    half = np.diff(dates)[:, None] / 2
    now = dates[:-1, None] + half * (1 + nodes)
    worth = half * weights * np.exp(-p.discount_rate * now)

    shape = np.polynomial.Polynomial([1, p.demand_growth, -p.demand_decline])
    demand = shape * p.demand_scale * price**-p.elasticity
    total = demand.integ()
    selling, selling_late = (demand(t) * ((t > 0) & (t < cycle)) for t in (now, now - wait))
    sold, sold_late = (total(np.clip(t, 0, cycle)) for t in (now, now - wait))
    order, paid_for = total(cycle), (1 - rho) * sold + rho * sold_late
    terms = {
        "sales": price * np.sum(worth * ((1 - rho) * selling + rho * selling_late)),
        "interest_earned": price * p.earn_rate * np.sum(worth * paid_for * (now < due)),
        "ordering": -p.order_cost * np.exp(p.discount_rate * p.advance_period),
        "holding": -p.holding_cost * np.sum(worth * (order - sold) * (now > 0)),
    }
    for name, share, date in [
        ("advance", p.advance_share, -p.advance_period),
        ("cash", p.cash_share, 0),
        ("credit", 1 - p.advance_share - p.cash_share, due),
    ]:
        loan = share * p.unit_cost * (order - paid_for) * (now > date)
        terms[f"{name}_payment"] = -share * p.unit_cost * order * np.exp(-p.discount_rate * date)
        terms[f"{name}_interest"] = -p.charge_rate * np.sum(worth * loan)
    return {name: value / cycle for name, value in terms.items()}


def last_sale(model):
    return np.roots([-model.demand_decline, model.demand_growth, 1]).max()


def assert_matches_ledger(values, policy):
    assert policy.terms == pytest.approx(
        ledger(values, policy.cycle, policy.price), rel=1e-10, abs=1e-9
    )


@pytest.mark.parametrize("seed", range(25))
def test_matches_quadrature_and_a_dense_search(seed):
    values = draw(seed)
    model = AdvanceCashCredit(**values)
    best = model.solve()
    assert_matches_ledger(values, best)
    for cycle in (0.03, 0.4, 0.95):
        assert_matches_ledger(values, model.evaluate(cycle=cycle, price=11))
    cycles = np.geomspace(0.01, last_sale(model), 120)[:, None]
    dense = model.evaluate(cycle=cycles, price=model.unit_cost * np.geomspace(1, 30, 120)).profit
    assert dense.max() - 1e-9 <= best.profit <= dense.max() + 2e-3 * abs(best.terms["sales"])
    for step in (0.9999, 1.0001):
        cycle = min(best.cycle * step, last_sale(model))
        for near in ((cycle, best.price), (best.cycle, best.price * step)):
            assert sum(ledger(values, *near).values()) <= best.profit + 1e-10

    held = model.solve(price=11)
    assert held.price == 11
    assert held.profit >= model.evaluate(cycle=cycles, price=11).profit.max() - 1e-9


@pytest.mark.parametrize(
    "changes",
    [
        {"discount_rate": 0},
        {"discount_rate": 1e-11},
        {"demand_growth": 0, "demand_decline": 0},
        {"demand_decline": 0},
        {"advance_share": 1, "cash_share": 0},
        {"advance_share": 0, "cash_share": 1},
        {"advance_share": 0, "cash_share": 0},
        {"customer_credit_share": 0},
        {"customer_credit_share": 1},
        {"credit_period": 0, "customer_credit_period": 0, "advance_period": 0},
        {"earn_rate": 0, "charge_rate": 0, "holding_cost": 0},
    ],
    ids=str,
)
def test_zero_and_one_are_values(changes):
    model = SHOP.replace(**changes)
    best = model.solve()
    assert_matches_ledger(values_of(model), best)
    assert best.profit >= model.solve(cycle=np.geomspace(0.01, 4, 300)).profit.max()


def test_arrays_equal_single_solves():
    rows = [draw(seed) for seed in range(30)]
    together = AdvanceCashCredit(**{k: [row[k] for row in rows] for k in rows[0]}).solve()
    for i, row in enumerate(rows):
        alone = AdvanceCashCredit(**row).solve()
        for name in ("cycle", "price", "quantity", "profit"):
            assert getattr(together, name)[i] == pytest.approx(getattr(alone, name), rel=1e-10)
    assert SHOP.replace(order_cost=[]).solve().profit.shape == (0,)


def test_profit_is_continuous_across_every_boundary():
    around = 1 + np.array([-1e-9, 0, 1e-9])
    for cycle in (0.4, 0.8):  # T + N = M, and T = M
        assert np.ptp(SHOP.evaluate(cycle=cycle * around, price=18).profit) < 1e-6
    assert np.ptp(SHOP.replace(customer_credit_period=0.8 * around).solve().profit) < 1e-6


def test_counting_in_dozens_changes_nothing():
    dozens = SHOP.replace(demand_scale=5000 * 12**0.5, unit_cost=60, holding_cost=24).solve()
    singles = SHOP.solve()
    assert dozens.terms == pytest.approx(singles.terms)
    assert (dozens.price / 12, dozens.quantity * 12) == pytest.approx(
        (singles.price, singles.quantity)
    )


def test_terms_that_nobody_uses_do_not_matter():
    no_credit = SHOP.replace(customer_credit_share=0, customer_credit_period=[0, 0.5, 3])
    assert np.ptp(no_credit.solve().profit) < 1e-9


@pytest.mark.parametrize("credit_period", [0, 0.1, 0.9])
def test_becomes_permissible_delay(credit_period):
    ours = STEADY.replace(
        **dict.fromkeys(["discount_rate", "advance_share", "cash_share"], 0),
        customer_credit_share=0,
        credit_period=credit_period,
    ).solve(price=16)
    demand = 5000 / 16**1.5
    theirs = PermissibleDelay(
        **{"demand": demand, "order_cost": 60, "holding_cost": 2, "unit_cost": 5, "price": 16},
        **{"earn_rate": 0.08, "charge_rate": 0.11, "credit_period": credit_period},
    ).solve()
    assert ours.cycle == pytest.approx(theirs.cycle, rel=1e-10)
    assert ours.profit == pytest.approx((16 - 5) * demand - theirs.cost, rel=1e-12)


def test_becomes_the_eoq():
    bare = STEADY.replace(discount_rate=0, earn_rate=0, charge_rate=0, elasticity=0)
    classic = EOQ(demand=5000, order_cost=60, holding_cost=2).solve()
    assert bare.solve(price=7).quantity == pytest.approx(classic.quantity, rel=1e-10)


def test_finds_the_higher_of_two_peaks():
    # Interest earned favours a short cycle, and growing demand a long one.
    model = SHOP.replace(
        demand_growth=np.linspace(0.05, 1.5, 59), demand_decline=0.02, order_cost=2, earn_rate=0.6
    ).replace(holding_cost=0.1)
    best = model.solve()
    curves = model.solve(cycle=np.geomspace(0.01, 8, 600)[:, None]).profit
    assert (curves.max(axis=0) <= best.profit + 1e-9).all()
    two = ((curves[1:-1] > curves[:-2]) & (curves[1:-1] > curves[2:])).sum(axis=0) == 2
    assert best.cycle[two].min() < 0.2
    assert best.cycle[two].max() > 2


@pytest.mark.parametrize(
    ("changes", "held", "order_costs"),
    [
        (
            {"demand_growth": 0.37, "demand_decline": 0.54, "elasticity": 3.37, "earn_rate": 0.77}
            | {"holding_cost": 0.1, "discount_rate": 0.03, "charge_rate": 0.2, "credit_period": 0.8}
            | {"advance_share": 0.48, "customer_credit_period": 0.05},
            {},
            (18, 27),
        ),
        (
            {"demand_growth": 1.4, "demand_decline": 0.012, "elasticity": 1.66, "earn_rate": 1.75}
            | {"holding_cost": 0.1, "discount_rate": 0.008, "charge_rate": 0.13}
            | {"credit_period": 1.4, "customer_credit_share": 0.03, "cash_share": 0.35}
            | {"customer_credit_period": 1},
            {"price": 8.2},
            (2800, 3200),
        ),
    ],
    ids=["free price", "held price"],
)
def test_finds_a_peak_with_a_dip_right_behind_it(changes, held, order_costs):
    model = SHOP.replace(**changes, advance_period=0, order_cost=np.linspace(*order_costs, 200))
    dense = model.solve(cycle=np.geomspace(0.6, min(last_sale(model), 2.5), 400)[:, None], **held)
    assert (dense.profit.max(axis=0) <= model.solve(**held).profit + 1e-9).all()


@pytest.mark.parametrize("held", [{}, {"price": 11}], ids=str)
def test_the_bounds_on_a_step_are_sound(held):
    rng, rows = np.random.default_rng(2), np.arange(3000)
    values = {k: v * 10 ** rng.uniform(-1, 0.35, len(rows)) for k, v in values_of(SHOP).items()}
    values |= {k: 10 ** rng.uniform(-1.5, 0.5, len(rows)) for k in ("demand_growth", "earn_rate")}
    curve = Curve(flatten(values | {"elasticity": rng.uniform(1.1, 5, len(rows))} | held))
    start, ratio = rng.uniform(0.05, 2, len(rows)), 1 + 10 ** rng.uniform(-2, -0.4, len(rows))
    inside = curve.at(rows, start * np.linspace(1, ratio, 30))
    left, right = (Point(*(each[i] for each in inside)) for i in (0, -1))
    assert (inside.profit <= curve.highest(rows, left, right) + 1e-9).all()
    plain, rises = curve.turns_once(rows, left, right), (np.diff(inside.slope, axis=0) > 0).any(0)
    assert min(plain.mean(), rises.mean()) > 0.1
    assert not (plain & rises).any()


def test_rounding_is_no_margin_when_goods_sell_at_cost():
    model = SHOP.replace(demand_decline=0, discount_rate=0, holding_cost=0, charge_rate=0)
    inputs = values_of(model) | {"demand_growth": np.geomspace(0.01, 5, 40), "price": 5}
    assert (solve_each(AdvanceCashCredit, inputs | {"order_cost": 1}).cycle < 0.8).all()
    losing = solve_each(AdvanceCashCredit, inputs | {"earn_rate": 0})
    assert losing.status.str.contains("every cycle makes a loss").all()


def test_a_peak_at_the_very_start_of_the_scan():
    # The cycle that suits demand best is the first guess, which makes the lower bound tight.
    model = SHOP.replace(demand_growth=20.8, demand_decline=16.1, order_cost=1e4)
    model = model.replace(elasticity=1.001, demand_scale=3e5, discount_rate=0, earn_rate=0)
    assert model.solve().profit >= model.solve(cycle=np.linspace(0.5, 1.3, 200)).profit.max()


def test_either_limit_can_be_the_optimum():
    hopeless = SHOP.replace(order_cost=1e5).solve()
    assert hopeless.cycle == pytest.approx(last_sale(SHOP))
    assert hopeless.profit < 0
    generous = SHOP.replace(credit_period=30, advance_share=0, cash_share=0).solve()
    assert generous.price == 5


@pytest.mark.parametrize(
    ("changes", "held", "reason"),
    [
        ({"elasticity": [1.5, 1]}, {}, r"elasticity is 1, .*index 1"),
        ({"elasticity": 0.5}, {"cycle": 0.5}, "elasticity is 0.5"),
        ({"discount_rate": 0, "demand_growth": 1e-6, "elasticity": 1.999}, {}, "grows for ever"),
        ({"order_cost": 1e6}, {}, "every cycle makes a loss"),
        ({"order_cost": 1e6}, {"price": 18}, "every cycle makes a loss"),
        (
            dict.fromkeys(["discount_rate", "holding_cost", "charge_rate", "earn_rate"], 0),
            {},
            "so little",
        ),
    ],
)
def test_no_optimum_is_named(changes, held, reason):
    with pytest.raises(NoOptimumError, match=reason):
        STEADY.replace(**changes).solve(**held)


def test_inputs_that_do_not_fit_together_are_named():
    with pytest.raises(ValueError, match=r"advance_share \+ cash_share must be <= 1.*0.9 \+ 0.2"):
        SHOP.replace(advance_share=0.9)
    with pytest.raises(ValueError, match=r"price must be >= unit_cost \(5\), but is 4"):
        SHOP.solve(price=4)
    with pytest.raises(ValueError, match=r"cycle must be <= 4.573.*demand is negative"):
        SHOP.solve(cycle=5)
    with pytest.raises(ValueError, match="too large or too small"):
        SHOP.replace(discount_rate=1e5).solve()
    assert SHOP.replace(elasticity=0.5).solve(price=18).profit > 0


def wild(rng, count):
    def spread(low, high, zeros=0.2):
        return 10 ** rng.uniform(low, high, count) * (rng.random(count) >= zeros)

    def share():
        return np.clip(rng.uniform(-0.3, 1.3, count), 0, 1)

    advance = share()
    return {
        "demand_scale": spread(-1, 10, 0),
        "demand_growth": spread(-6, 2),
        "demand_decline": spread(-8, 2, 0.3),
        "elasticity": 1 + spread(-3, 1, 0.02),
        "unit_cost": spread(-2, 4, 0),
        "order_cost": spread(-2, 6, 0),
        "holding_cost": spread(-4, 3),
        **{name: spread(-8, 0.5) for name in ("discount_rate", "earn_rate", "charge_rate")},
        **{name: spread(-3, 1) for name in ("advance_period", "credit_period")},
        "customer_credit_period": spread(-3, 1),
        "advance_share": advance,
        "cash_share": (1 - advance) * share(),
        "customer_credit_share": share(),
    }


@pytest.mark.parametrize("hold_price", [False, True])
@pytest.mark.slow
def test_stress(hold_price):
    rng, count = np.random.default_rng(1), 1000
    inputs = wild(rng, count)
    if hold_price:
        inputs["price"] = inputs["unit_cost"] * np.maximum(10 ** rng.uniform(-0.1, 1.5, count), 1)
    found = solve_each(AdvanceCashCredit, inputs)
    solved = (found.status == OK).to_numpy()
    assert solved.mean() > 0.75
    assert found.status[~solved].str.startswith("no finite optimum").all()

    found, inputs = found[solved], {k: v[solved] for k, v in inputs.items()}
    held = {"price": inputs.pop("price")} if hold_price else {}
    model = AdvanceCashCredit(**inputs)
    best = model.solve(**held)
    slack = 1e-11 * sum(np.abs(term) for term in best.terms.values())
    b, c = model.demand_growth, model.demand_decline
    end = np.divide(b + np.sqrt(b * b + 4 * c), 2 * c, out=np.full(len(c), 1e14), where=c > 0)
    far, near = np.geomspace(1e-8, 1e14, 150)[:, None], np.geomspace(0.3, 3, 40)[:, None]
    for cycles in (far, near * best.cycle):
        assert (
            model.solve(cycle=np.minimum(cycles, end), **held).profit <= best.profit + slack
        ).all()
    if not hold_price:
        prices = np.maximum(near * best.price, model.unit_cost)
        assert (model.evaluate(cycle=best.cycle, price=prices).profit <= best.profit + slack).all()
    for i in range(40):
        alone = AdvanceCashCredit(**{k: v[i] for k, v in inputs.items()})
        profit = alone.solve(**{k: v[i] for k, v in held.items()}).profit
        assert abs(profit - best.profit[i]) <= slack[i]
