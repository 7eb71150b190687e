import numpy as np
import pytest
from support.prose import assert_prose
from support.shop import ON_CREDIT, PLAIN

from tradecredit import cost_of_credit


def test_eoq():
    best = PLAIN.solve()
    larger, double = PLAIN.evaluate(cycle=best.cycle * np.array([1.25, 2])).cost / best.cost - 1
    assert_prose(
        "book/foundations/eoq.md",
        {"200": best.quantity, "600": best.cost, "2.5%": larger, "25%": double},
        given="1,200 100 140 280 5% 1.05 2.1",
    )
    one, two = PLAIN.evaluate(cycle=np.array([140, 280]) / PLAIN.demand).cost
    assert two < one


def test_trade_credit():
    rate = cost_of_credit(0.02, 10, 30)
    cash, credit = ON_CREDIT.replace(credit_period=0).solve(), ON_CREDIT.solve()
    assert_prose(
        "book/foundations/trade-credit.md",
        {
            "37.2%": rate.simple,
            "44.6%": rate.effective,
            "805": cash.cost,
            "597": credit.cost,
            "149": cash.quantity,
            "154": credit.quantity,
            "1%": 1 - np.exp(-0.12 * 30 / 365),
        },
        given="2% 100 365 0.08 12%",
    )
    dear, cheap = cost_of_credit(0.01, 10, [30, 60]).simple
    assert dear > 0.12 > cheap
    assert ON_CREDIT.replace(price=48).solve().quantity == pytest.approx(cash.quantity)
