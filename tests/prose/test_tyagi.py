import numpy as np
import pytest
from scipy.optimize import brentq
from support.prose import assert_prose

from tradecredit.papers.tyagi import EXAMPLE, numbers, rules, sample, theorems
from tradecredit.papers.tyagi.example import TABLE, loss, optimum


def highest_threshold(model):
    def gain(threshold):
        return model.solve().cost - model.replace(threshold=0).evaluate(cycle=threshold / 1000).cost

    return brentq(gain, 130, 200)


def test_figures():
    worst = max(TABLE, key=loss)
    shown = [EXAMPLE.replace(**changes) for changes in theorems.COUNTEREXAMPLES.values()]
    assert_prose(
        "book/papers/tyagi.md",
        {
            "28.02": loss(worst),
            "4.5%": loss(worst) / optimum(worst)["TRC"],
            "110.15": max(rules.advise(model).loss for model in shown),
            "20,000": sample.SIZE,
            "33%": theorems.miss_rate("1"),
            "15%": theorems.miss_rate("2"),
            "13%": theorems.miss_rate("3"),
            "173": highest_threshold(EXAMPLE),
            "685.88": EXAMPLE.solve().cost,
        },
        given="0.04 0.06 0.08 0.1 0.12 0.16 0.2 0.6 100 160 180 200 300 10% 699 636 510",
    )


def test_counts_of_rows():
    cycles = sum(numbers.differs(row, "T") for row in TABLE)
    either = sum(numbers.differs(row, "T") or numbers.differs(row, "TRC") for row in TABLE)
    assert (len(TABLE), either, cycles) == (27, 15, 13)
    advice = [rules.advise(row.model) for row in TABLE]
    assert sum(not told.misses for told in advice) == 25
    assert max(told.loss for told in advice) < 0.01


def test_what_the_model_teaches():
    assert highest_threshold(EXAMPLE.replace(free_period=0.08)) < highest_threshold(EXAMPLE)
    dear = EXAMPLE.replace(price=60, free_period=[0.04, 0.05, 0.06]).solve()
    assert set(dear.regime) == {"small order within credit"}
    assert (np.diff(dear.quantity) > 0).all()
    near = EXAMPLE.replace(threshold=140)
    assert round(near.solve().quantity - 1000 * rules.advise(near).cycle) == 6
    assert (
        EXAMPLE.replace(free_period=0.1, credit_period=0.2, threshold=180).solve().quantity == 180
    )


def test_exercise_answers():
    assert EXAMPLE.replace(threshold=160).solve().quantity == 160
    orders = EXAMPLE.replace(threshold=np.arange(1001)).solve().quantity
    assert orders.min() == orders[0]
    harsh = EXAMPLE.replace(order_cost=20, threshold=300, surcharge_rate=0.6)
    assert harsh.solve().cycle == pytest.approx(0.12, rel=1e-15)
    full = EXAMPLE.replace(threshold=0)
    assert full.evaluate(cycle=0.2).cost - full.solve().cost < 1.4 * 1000 * 0.08
