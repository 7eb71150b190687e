import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize_scalar
from support.ledger import TERMS, cheapest, yearly_cost

from tradecredit import EOQ, NoOptimumError, Quote, sensitivity

SHOP = {"demand": 1200, "order_cost": 50, "holding_cost": 3}
QUOTE = Quote(**SHOP, unit_cost=20, discount_rate=0.12, payment_terms="2/10 net 30")


def draw(rng):
    terms, pack = str(rng.choice(TERMS)), int(rng.choice([12, 24, 50, 144]))
    return {
        "demand": rng.uniform(500, 5000),
        "order_cost": rng.choice([0, 5, 50, 400]),
        "holding_cost": rng.choice([0, 0.5, 3]),
        "unit_cost": rng.uniform(1, 40),
        "discount_rate": rng.choice([0, 1e-12, 1e-6, 0.05, 0.12, 0.45, 0.9]),
        "payment_terms": terms,
        "min_order": int(rng.choice([0, 1, 100, 500])),
        "max_order": int(rng.integers(600, 1500)),
        "pack_size": pack,
        "lead_time": rng.uniform(30, 90) / 365,
        "transit_time": 25 / 365 if "shipment" in terms or rng.random() < 0.4 else None,
    }


def test_the_order_is_the_cheapest_whole_number_of_packs_in_a_daily_ledger():
    rng = np.random.default_rng(1)
    quotes = [draw(rng) for _ in range(300)]
    together = Quote(**{name: [q[name] for q in quotes] for name in quotes[0]}).solve()
    for row, q in enumerate(quotes):
        cost, order = cheapest(q)
        policy = Quote(**q).solve()
        assert policy.cost == pytest.approx(cost, rel=1e-11), q
        assert yearly_cost(q, policy.quantity) == pytest.approx(cost, rel=1e-11)
        assert policy.quantity == order or q["order_cost"] == q["holding_cost"] == 0
        assert (together.quantity[row], together.payments[row]) == (
            policy.quantity,
            policy.payments,
        )


def test_without_a_pack_any_quantity_will_do():
    rng = np.random.default_rng(2)
    for _ in range(30):
        q = draw(rng) | {"pack_size": None, "min_order": 50}
        found = minimize_scalar(lambda n, q=q: yearly_cost(q, n), bounds=(50, q["max_order"]))
        policy = Quote(**q).solve()
        assert 50 <= policy.quantity <= q["max_order"]
        assert policy.cost == pytest.approx(found.fun, rel=1e-7)
        assert policy.cost <= found.fun * (1 + 1e-11)


@pytest.mark.parametrize("rate", [0, 1e-300, 1e-12])
def test_without_discounting_it_is_the_eoq_and_the_goods(rate):
    policy, plain = QUOTE.replace(discount_rate=rate).solve(), EOQ(**SHOP).solve()
    assert policy.quantity == pytest.approx(plain.quantity, rel=1e-9)
    assert policy.cost == pytest.approx(plain.cost + 1200 * 20 * 0.98, rel=1e-11)


@pytest.mark.parametrize(
    ("limits", "order"),
    [
        ({"min_order": 500, "pack_size": 24}, 504),
        ({"max_order": 100, "pack_size": 24}, 96),
        ({"pack_size": 1000}, 1000),
        ({"min_order": 77, "max_order": 77}, 77),
        ({"min_order": 0.3, "max_order": 0.3, "pack_size": 0.1}, 0.3),
        ({"min_order": 2.1, "max_order": 2.1, "pack_size": 0.3}, 2.1),
        ({"holding_cost": 0, "discount_rate": 0, "max_order": 1000, "pack_size": 24}, 984),
        ({"order_cost": 0, "pack_size": 24}, 24),
    ],
)
def test_the_limits_bind(limits, order):
    quote = QUOTE.replace(**limits)
    policy = quote.solve()
    assert policy.quantity == pytest.approx(order, rel=1e-14)
    assert quote.evaluate(quantity=order).cost == pytest.approx(policy.cost)
    assert quote.evaluate(cycle=policy.cycle).cost == pytest.approx(policy.cost)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"min_order": 500, "max_order": 400}, r"min_order \(500\) is above max_order \(400\)"),
        ({"min_order": 490, "max_order": 500, "pack_size": 24}, "smallest order allowed is 504"),
        ({"max_order": 10, "pack_size": 24}, "no order is feasible"),
        ({"pack_size": 0}, "pack_size must be a finite number > 0"),
        ({"min_order": np.nan}, "min_order must be"),
        ({"min_order": [None, np.nan]}, "min_order must be .* index 1"),
        ({"lead_time": "14 days"}, "lead_time must be"),
        ({"demand": None}, "demand must be"),
        ({"payment_terms": 30}, "payment_terms must be text, but is 30"),
        ({"payment_terms": ["COD", None]}, "must be text.*index 1"),
        ({"payment_terms": ["COD", "30/70"]}, "two readings.*index 1"),
        ({"payment_terms": "prepaid"}, "give lead_time"),
        ({"payment_terms": "30% now, 70% against B/L"}, "give transit_time"),
        ({"lead_time": 0.1, "transit_time": 0.2}, "cannot exceed lead_time"),
    ],
)
def test_a_bad_quote_says_why(change, cause):
    with pytest.raises(ValueError, match=cause):
        QUOTE.replace(**change)


@pytest.mark.parametrize("change", [{"holding_cost": 0, "discount_rate": 0}, {"order_cost": 0}])
def test_no_optimum_names_the_limit_that_would_give_one(change):
    with pytest.raises(NoOptimumError, match="give m.._order"):
        QUOTE.replace(**change).solve()


@pytest.mark.parametrize(
    ("held", "cause"),
    [
        ({"quantity": 240}, "below min_order"),
        ({"quantity": 720}, "above max_order"),
        ({"quantity": 500}, "no multiple of pack_size"),
        ({"quantity": 480, "cycle": 0.4}, "not both"),
        ({}, "needs a value for quantity"),
    ],
)
def test_an_order_that_the_quote_does_not_allow_is_not_priced(held, cause):
    with pytest.raises(ValueError, match=cause):
        QUOTE.replace(min_order=300, max_order=600, pack_size=24).evaluate(**held)


def test_the_policy_says_which_option_to_take_and_when_the_invoice_is_dated():
    cheap, dear = QUOTE.replace(discount_rate=[0.36, 0.37]).solve().payments
    assert "Take the discount: pay 10 days after the invoice, at 2% off." in cheap
    assert "Pass up the discount: pay in full 30 days after the invoice." in dear
    assert "come with the goods" in cheap
    assert "dated at shipping" in QUOTE.replace(transit_time=0.05).solve().payments


def test_the_reorder_point_counts_stock_on_order_too():
    policy = QUOTE.replace(lead_time=[None, 0.5]).solve()
    assert list(policy.reorder_point) == [0, 600]
    assert policy.quantity[1] < 600


def test_it_behaves_as_the_other_models_do():
    policy = QUOTE.solve()
    assert {type(getattr(policy, name)) for name in policy._results()} == {float, str}
    assert sum(policy.terms.values()) == pytest.approx(policy.cost)
    assert QUOTE.replace(order_cost=[]).solve().to_frame().empty
    assert QUOTE.replace(payment_terms=[]).solve().to_frame().empty

    terms = np.array([["COD"], ["net 30"]], object)
    many = QUOTE.replace(payment_terms=terms, pack_size=[None, 24])
    terms[0] = "prepaid"
    assert many == many.replace(payment_terms=np.array([["COD"], ["net 30"]])) != QUOTE
    assert hash(many) == hash(many.replace())
    assert list(many.solve().to_frame().payment_terms) == ["COD", "COD", "net 30", "net 30"]
    assert QUOTE.replace(payment_terms=pd.Series(["COD"])).solve().cash_price == [20]
    assert many.replace(payment_terms="2/10 net 30", pack_size=None) == QUOTE


def test_sensitivity_changes_the_numbers_that_were_given():
    quote = QUOTE.replace(min_order=300, max_order=400)
    frame = sensitivity(quote, changes=[0.5]).set_index("parameter")
    assert list(frame.index) == [*SHOP, "unit_cost", "discount_rate", "min_order", "max_order"]
    assert frame.cost["demand"] == quote.replace(demand=1800).solve().cost
    assert "no order is feasible" in frame.status["min_order"]
    with pytest.raises(ValueError, match="pack_size is None"):
        sensitivity(quote, parameters=["pack_size"])
