import pytest
from scipy.optimize import brentq
from support.prose import assert_prose

from tradecredit import NoOptimumError
from tradecredit.papers.gupta import EXAMPLE, arithmetic


def has_optimum(price):
    try:
        EXAMPLE.replace(price=price).solve()
    except NoOptimumError:
        return False
    return True


def test_figures():
    best = EXAMPLE.solve()
    assert_prose(
        "book/papers/gupta.md",
        {
            "137,668": best.profit,
            "137,668.15": best.profit,
            "137,720.94": arithmetic.typeset_optimum(EXAMPLE)["Net"],
            "120": EXAMPLE.replace(credit_period=0.12).solve().profit - best.profit,
            "5,889": best.profit - EXAMPLE.replace(share_center=1.35).solve().profit,
            "39.1": brentq(lambda price: has_optimum(price) - 0.5, 18, 60, xtol=1e-3),
            "0.56": 1 / (2 * EXAMPLE.share_center),
        },
        given="0.9 10% 5% 2% 1%",
    )


def test_exercise_answers():
    plain = EXAMPLE.replace(share_peak=0).solve().profit
    two, one = EXAMPLE.solve(price_factor=[0.98, 0.99]).profit
    assert two > plain > one
    free, priced = EXAMPLE.replace(share_decay=[0.55, 0.57]).solve().price_factor
    assert free == pytest.approx(0)
    assert priced > 0
