from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import cumulative_simpson, quad

from tradecredit import NoOptimumError, PermissibleDelay, VendorBuyer, sensitivity
from tradecredit.core.batch import solve_each
from tradecredit.core.scenarios import Scenarios
from tradecredit.models.vendor_buyer import _search as search
from tradecredit.models.vendor_buyer import _unit_economics

BASE = VendorBuyer(
    demand=1000,
    demand_slope=50,
    demand_curvature=5,
    deterioration_rate=0.1,
    utilization=0.7,
    production_cost=5,
    unit_cost=35,
    price=55,
    setup_cost=1500,
    order_cost=100,
    vendor_holding_rate=0.01,
    buyer_holding_rate=0.01,
    vendor_opportunity_rate=0.02,
    charge_rate=0.05,
    earn_rate=0.08,
    discount_period=10 / 365,
    credit_period=30 / 365,
    cash_discount=0.02,
    cash_flexibility_rate=0.17,
)
STEADY = BASE.replace(demand_slope=0, demand_curvature=0, deterioration_rate=0)
FREE_STOCK = STEADY.replace(buyer_holding_rate=0, charge_rate=0, utilization=0)
ANY = {"shipments": 3, "takes_discount": False}


def draw(seed):
    u = np.random.default_rng(seed).uniform
    demand, due = 10 ** u(2, 4), u(0.02, 0.8)
    return {
        "demand": demand,
        "demand_slope": demand * 10 ** u(-3, -0.5),
        "demand_curvature": demand * 10 ** u(-3, -1),
        "deterioration_rate": u(0.02, 0.6),
        "utilization": u(0.05, 0.9),
        "production_cost": u(8, 20),
        "unit_cost": u(20, 40),
        "price": u(40, 80),
        "setup_cost": u(100, 3000),
        "order_cost": u(20, 300),
        "vendor_holding_rate": u(0.01, 0.1),
        "buyer_holding_rate": u(0, 0.2),
        "vendor_opportunity_rate": u(0, 0.1),
        "charge_rate": u(0, 0.2),
        "earn_rate": u(0, 0.15),
        "discount_period": due * u(0, 1),
        "credit_period": due,
        "cash_discount": u(0, 0.05),
        "cash_flexibility_rate": u(0, 0.2),
    }


def books(p, cycle, n, early, sold, bought, area, overdue, banked):
    """Return the vendor's and the buyer's profit a year, from a cycle's physical totals."""
    due = p.discount_period if early else p.credit_period
    paid = p.unit_cost * (1 - early * p.cash_discount)
    bill = paid * bought
    vendor = bill - p.production_cost * bought - p.setup_cost / n
    vendor -= bill * p.vendor_opportunity_rate * due
    vendor += early * bill * p.cash_flexibility_rate * (p.credit_period - p.discount_period)
    rate = p.vendor_holding_rate + p.vendor_opportunity_rate
    vendor = vendor - p.production_cost * rate * (n - 1 + (2 - n) * p.utilization) * area
    buyer = p.price * (sold + p.earn_rate * banked) - bill - p.order_cost
    buyer -= paid * (p.buyer_holding_rate * area + p.charge_rate * overdue)
    return vendor / cycle, buyer / cycle


def by_quadrature(model, cycle, n, early):
    """Integrate the stock curve and the bank balance; return Q and the two profits."""
    p = SimpleNamespace(**vars(model))
    due = p.discount_period if early else p.credit_period

    def integral(f, low, high):
        return quad(f, low, high, epsabs=0, epsrel=1e-12)[0]

    def rate(t):
        return p.demand + p.demand_slope * t + p.demand_curvature * t * t

    def stock(t):
        return integral(lambda s: rate(s) * np.exp(p.deterioration_rate * (s - t)), t, cycle)

    first, sold = min(due, cycle), integral(rate, 0, cycle)
    banked = integral(lambda t: integral(rate, 0, t), 0, first) + sold * (due - first)
    totals = sold, stock(0), integral(stock, 0, cycle), integral(stock, first, cycle), banked
    return stock(0), *books(p, cycle, n, early, *totals)


def dense_best(model, longest=40, most=80):
    """Return the best profit over a fine grid of cycles, every n and both options."""
    p = SimpleNamespace(**vars(model))
    best = -np.inf
    for early, due in enumerate([p.credit_period, p.discount_period]):
        t = np.union1d(np.geomspace(1e-4, longest, 6000), [0, due])
        rate = p.demand + p.demand_slope * t + p.demand_curvature * t * t
        theta = p.deterioration_rate
        flows = [
            1,
            np.exp(theta * t),
            np.expm1(theta * t) / theta,
            np.expm1(theta * np.maximum(t - due, 0)) / theta,
            np.maximum(due - t, 0),
        ]
        totals = [cumulative_simpson(rate * flow, x=t) for flow in flows]
        n = np.arange(1, most + 1)[:, None]
        best = max(best, sum(books(p, t[1:], n, early, *totals)).max())
    return best


@pytest.mark.parametrize("seed", range(30))
def test_matches_quadrature_and_a_dense_search(seed):
    model = VendorBuyer(**draw(seed))
    other = model.evaluate(cycle=0.3 + seed / 5, shipments=4, takes_discount=seed % 2)
    for p in (model.solve(), other):
        expected = by_quadrature(model, p.cycle, p.shipments, p.takes_discount)
        assert (p.quantity, p.vendor_profit, p.buyer_profit) == pytest.approx(expected, rel=1e-9)
        assert p.profit == pytest.approx(p.vendor_profit + p.buyer_profit, rel=1e-11)
    assert model.solve().profit == pytest.approx(dense_best(model), rel=1e-6)


def test_the_cycle_is_a_stationary_point_to_many_digits():
    best = BASE.solve()
    near = best.cycle * np.array([1 - 1e-4, 1, 1 + 1e-4])
    left, middle, right = BASE.evaluate(cycle=near, shipments=7, takes_discount=True).profit
    assert abs(right - left) < 1e-3 * (2 * middle - left - right)


def test_finds_the_higher_of_two_peaks_for_fixed_shipments():
    model = BASE.replace(demand_slope=0, demand_curvature=np.linspace(15, 25, 41))
    held = {"shipments": 5, "takes_discount": True}
    best = model.solve(**held)
    curves = model.evaluate(cycle=np.geomspace(0.05, 20, 1500)[:, None], **held).profit
    assert (curves.max(axis=0) <= best.profit + 1e-8).all()
    assert ((curves[1:-1] > curves[:-2]) & (curves[1:-1] > curves[2:])).sum(axis=0).max() == 2
    assert np.diff(best.cycle).max() > 3


def test_finds_a_peak_on_either_side_of_the_due_date():
    model = BASE.replace(demand_slope=np.linspace(40, 110, 71), credit_period=0.4, setup_cost=0)
    best = model.solve(takes_discount=False)
    curves = model.solve(cycle=np.geomspace(0.05, 20, 1500)[:, None], takes_discount=False).profit
    assert (curves.max(axis=0) <= best.profit + 1e-8).all()
    assert best.cycle.min() < 0.4 < best.cycle.max()


def test_held_decisions_and_the_longest_cycle():
    best = BASE.solve()
    by_count = BASE.solve(shipments=np.arange(1, 30))
    assert by_count.shipments.tolist() == list(range(1, 30))
    assert by_count.profit.max() == pytest.approx(best.profit, rel=1e-13)
    by_option = BASE.solve(takes_discount=[False, True])
    assert by_option.takes_discount.tolist() == [False, True]
    assert by_option.profit[0] < by_option.profit[1] == best.profit
    monthly = BASE.evaluate(cycle=1 / 12, shipments=np.arange(1, 300), takes_discount=True)
    assert BASE.solve(cycle=1 / 12).shipments == monthly.profit.argmax() + 1
    assert BASE.solve(max_cycle=50).cycle == pytest.approx(best.cycle, rel=1e-12)
    caps = np.geomspace(0.01, 1.5, 60)
    capped, grid = BASE.solve(max_cycle=caps), BASE.solve(cycle=caps)
    assert (capped.cycle <= caps).all()
    assert capped.cycle[0] == caps[0]
    assert (capped.profit >= np.maximum.accumulate(grid.profit) - 1e-8).all()


def test_a_tie_passes_up_the_discount():
    same = BASE.replace(cash_discount=0, discount_period=BASE.credit_period)
    assert same.solve().takes_discount is False


@pytest.mark.parametrize("early", [False, True])
def test_every_term_is_continuous_where_the_cycle_passes_the_due_date(early):
    due = BASE.discount_period if early else BASE.credit_period
    across = due * np.array([1 - 1e-10, 1, 1 + 1e-10])
    for term in BASE.evaluate(cycle=across, shipments=3, takes_discount=early).terms.values():
        assert term == pytest.approx(term[1], rel=1e-8, abs=1e-12)


@pytest.mark.parametrize("theta", [0, 1e-300, 1e-12, 1e-6, 1e-3, 0.5 - 1e-12, 0.5 + 1e-12, 20])
def test_is_accurate_at_every_decay_rate(theta):
    model = BASE.replace(deterioration_rate=theta)
    p = model.evaluate(cycle=2, **ANY)
    expected = by_quadrature(model, 2, 3, False)
    assert (p.quantity, p.vendor_profit, p.buyer_profit) == pytest.approx(expected, rel=1e-12)


def test_the_optimum_tends_to_that_without_decay():
    none, *slight = BASE.replace(deterioration_rate=[0, 1e-300, 1e-13]).solve().cycle
    assert slight == pytest.approx([none, none], rel=1e-10)


@pytest.mark.parametrize("pack", [1e-6, 12, 1e9])
def test_the_unit_that_goods_are_counted_in_does_not_matter(pack):
    counts = {k: getattr(BASE, k) / pack for k in ("demand", "demand_slope", "demand_curvature")}
    prices = {k: getattr(BASE, k) * pack for k in ("production_cost", "unit_cost", "price")}
    one, packed = BASE.solve(), BASE.replace(**counts, **prices).solve()
    assert packed.shipments == one.shipments
    assert (packed.cycle, packed.quantity * pack, packed.profit) == pytest.approx(
        (one.cycle, one.quantity, one.profit), rel=1e-11
    )


@pytest.mark.parametrize("credit_period", [0, 0.05, 0.15, 0.6])
def test_a_passive_vendor_leaves_the_permissible_delay_model(credit_period):
    firm = {"credit_period": credit_period, "charge_rate": 0.12, "earn_rate": 0.08}
    passive = dict.fromkeys(["setup_cost", "vendor_holding_rate", "vendor_opportunity_rate"], 0)
    ours = STEADY.replace(**firm, **passive, discount_period=0).solve(takes_discount=False)
    theirs = PermissibleDelay(
        demand=1000, order_cost=100, holding_cost=0.35, unit_cost=35, price=55, **firm
    ).solve()
    assert ours.cycle == pytest.approx(theirs.cycle, rel=1e-11)
    assert ours.buyer_profit == pytest.approx(20_000 - theirs.cost, rel=1e-12)


@pytest.mark.parametrize("setup_cost", [0, 50, 1500, 1e6])
def test_without_credit_it_is_the_classical_joint_lot_size(setup_cost):
    model = STEADY.replace(discount_period=0, credit_period=0, setup_cost=setup_cost)
    best = model.solve(takes_discount=False)
    n = np.arange(1, 5000)
    fixed, holding = 100 + setup_cost / n, 35 * 0.06 + 5 * 0.03 * ((n - 1) * 0.3 + 0.7)
    k = (fixed * holding).argmin()
    assert best.shipments == n[k]
    assert best.cycle == pytest.approx(np.sqrt(2 * fixed[k] / (1000 * holding[k])), rel=1e-11)
    assert best.profit == pytest.approx(50_000 - np.sqrt(2000 * fixed[k] * holding[k]), rel=1e-12)


@pytest.mark.parametrize(
    ("model", "reason", "remedy"),
    [
        (BASE.replace(production_cost=0), "more shipments", {"shipments": 4}),
        (BASE.replace(cash_flexibility_rate=50), "let them spoil", {"max_cycle": 2}),
        (FREE_STOCK, "costs nothing to keep", {"max_cycle": 2}),
        (FREE_STOCK.replace(demand_slope=1), "costs nothing to keep", {"shipments": 2}),
    ],
)
def test_a_missing_optimum_is_named_and_can_be_remedied(model, reason, remedy):
    with pytest.raises(NoOptimumError, match=reason):
        model.solve()
    assert np.isfinite(model.solve(**remedy).profit)


def test_free_stock_can_still_have_an_optimum():
    interest = FREE_STOCK.replace(credit_period=1, setup_cost=0, cash_flexibility_rate=0)
    assert interest.solve().cycle == pytest.approx(np.sqrt(2 * 100 / (1000 * 55 * 0.08)))
    losing = FREE_STOCK.replace(price=1, demand_slope=10)
    sampled = losing.solve(cycle=np.geomspace(0.1, 1e4, 3000)).profit.max()
    assert losing.solve().profit == pytest.approx(sampled, rel=1e-6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BASE.replace(discount_period=[0, 1]), "discount_period must be <=.*index 1"),
        (lambda: BASE.replace(utilization=1), "utilization must be"),
        (lambda: BASE.replace(demand_slope=-1), "demand_slope must be"),
        (lambda: BASE.solve(shipments=2.5), "shipments must be a whole number"),
        (lambda: BASE.solve(takes_discount=2), "takes_discount must be true or false"),
        (lambda: BASE.solve(cycle=2, max_cycle=1), r"cycle must be <= max_cycle \(1\)"),
        (lambda: BASE.evaluate(cycle=1e5, **ANY), "too large or too small"),
        (lambda: BASE.evaluate(cycle=1, shipments=1e30, takes_discount=0), "too large"),
        (lambda: STEADY.replace(order_cost=1e-200).solve(), "too large or too small"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_arrays_broadcast_and_numbers_stay_plain():
    best = BASE.solve()
    assert [type(v) for v in (best.cycle, best.shipments, best.takes_discount)] == [
        float,
        int,
        bool,
    ]
    grid = BASE.replace(price=[[50], [55]]).solve(max_cycle=[0.5, 1, 9])
    assert grid.shipments.shape == (2, 3)
    assert grid.cycle[1, 2] == pytest.approx(best.cycle, rel=1e-12)
    assert BASE.replace(price=[]).solve().cycle.shape == (0,)
    rows = sensitivity(BASE, changes=[-1], parameters=["production_cost", "earn_rate"])
    assert [status[:9] for status in rows.status] == ["no finite", "ok"]


def wild(rng, count):
    """Scale every parameter by up to a thousand either way, and set many to zero."""
    inputs = {k: v * 10 ** rng.uniform(-3, 3, count) for k, v in vars(BASE).items()}
    for name in ("utilization", "cash_discount", "discount_period"):
        inputs[name] = rng.uniform(0, 1, count)
    for name in inputs:
        if name not in ("demand", "order_cost", "unit_cost", "price"):
            inputs[name] *= rng.uniform(size=count) > 0.2
    inputs["discount_period"] *= inputs["credit_period"]
    return inputs


@pytest.mark.parametrize("held", [{}, {"shipments": 3}, {"max_cycle": 0.7}])
def test_no_sampled_decision_beats_the_optimum_over_many_orders_of_magnitude(held):
    rng = np.random.default_rng(len(str(held)))
    inputs = wild(rng, 600)
    found = solve_each(VendorBuyer, inputs | held)
    ok = (found.status == "ok").to_numpy()
    assert ok.mean() > 0.5
    assert found.status[~ok].str.contains("no finite optimum|too large").all()
    assert found.status.str.contains("too large").mean() < 0.02

    model = VendorBuyer(**{name: values[ok] for name, values in inputs.items()})
    best = model.solve(**held)
    size = sum(np.abs(term) for term in best.terms.values())
    steps = np.concatenate([np.geomspace(1e-6, 1e6, 120), 1 + rng.normal(0, 0.02, 20)])
    longest = np.minimum(held.get("max_cycle", 1e30), 300 / (model.deterioration_rate + 1e-30))
    cycles = np.minimum(best.cycle * steps[:, None], longest)
    rivals = solve_each(VendorBuyer, vars(model) | held | {"cycle": cycles}).profit
    assert (
        np.nanmax(rivals.to_numpy().reshape(cycles.shape), 0) <= best.profit + 1e-10 * size
    ).all()
    for more in (-1, 1) if "shipments" not in held else ():
        other = model.solve(**held, shipments=np.maximum(best.shipments + more, 1))
        assert (other.profit <= best.profit + 1e-10 * size).all()

    for row in range(0, ok.sum(), 25):
        single = VendorBuyer(**{k: v[row] for k, v in vars(model).items()}).solve(**held)
        assert single.shipments == best.shipments[row]
        assert single.cycle == pytest.approx(best.cycle[row], rel=1e-9)


@pytest.fixture
def unit():
    """Return wild scenarios as the search sees them, with decay slow enough not to overflow."""
    inputs = wild(np.random.default_rng(0), 3000)
    inputs["deterioration_rate"] = np.minimum(inputs["deterioration_rate"], 2)
    inputs["production_cost"] += 0.01
    inputs["vendor_holding_rate"] += 1e-4
    with np.errstate(all="ignore"):
        yield _unit_economics(Scenarios(inputs).adding(takes_discount=np.ones(3000)))


@pytest.mark.parametrize("width", [1.01, 1.5, 30])
def test_no_cycle_in_a_piece_passes_its_ceiling(unit, width):
    left = 10 ** np.random.default_rng(1).uniform(-3, 0.5, len(unit))
    cuts = left * np.geomspace(1, width, 60)[:, None]
    gains, shipments = search.gain(unit, cuts)
    (ceiling,) = search._ceilings(unit, cuts[[0, -1]], gains[[0, -1]], shipments[[0, -1]])
    assert (gains <= ceiling + 1e-11 * np.abs(gains)).all()


def test_no_cycle_ruled_out_as_too_short_beats_the_known_one(unit):
    cycle = 10 ** np.random.default_rng(2).uniform(-2, 1, len(unit))
    known, _ = search.gain(unit, cycle)
    shorter = search._shortest_useful(unit, cycle, known) * np.geomspace(1e-3, 1, 60)[:, None]
    assert (unit.carrying < 0).any()
    assert (search.gain(unit, shorter)[0] <= known + 1e-11 * np.abs(known)).all()
