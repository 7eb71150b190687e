import pytest

from tradecredit.display.explorer import explorer
from tradecredit.papers.kumari import EXAMPLE

SLIDERS = {"cash_discount": [0.05, 0.1], "delay_shape": [0.1, 1], "penalty_rate": [0.2, 0.3]}


@pytest.fixture(scope="module")
def spec():
    return explorer(EXAMPLE, SLIDERS, [0.1, 0.2], ylabel="Cost").spec


def test_a_slider_is_named_with_its_symbol_in_plain_text(spec):
    assert [param["bind"]["name"] for param in spec["params"] if "bind" in param] == [
        "cash discount, ∂ (fraction)",
        "delay shape, α",
        "penalty rate, rp (per year)",
    ]


def test_a_ring_stays_at_the_models_own_optimum(spec):
    (ring,) = (layer for layer in spec["layer"] if layer["mark"]["type"] == "point")
    best = EXAMPLE.solve()
    assert ring["data"]["values"] == [pytest.approx({"at": best.cycle, "best": best.cost})]
