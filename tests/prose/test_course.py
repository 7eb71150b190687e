import numpy as np
import pytest
from support.prose import assert_prose
from support.shop import ON_CREDIT, PLAIN

from tradecredit import cost_of_credit
from tradecredit.papers import sanas, shaikh, tyagi
from tradecredit.papers.sanas.arithmetic import letters
from tradecredit.papers.sanas.typeset import eq3
from tradecredit.papers.shaikh.arithmetic import profit
from tradecredit.papers.tyagi.rules import advise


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


def test_each_item_of_the_checklist_catches_its_paper():
    assert_prose("book/synthesis/scoreboard.md", {})
    yearly = sanas.EXAMPLE
    monthly = yearly.replace(
        demand=1000 / 12,
        demand_slope=50 / 12**2,
        demand_curvature=5 / 12**3,
        deterioration_rate=0.1 / 12,
    )
    assert monthly.solve(cycle=12).quantity == pytest.approx(yearly.solve(cycle=1).quantity)
    assert eq3(letters(monthly), 12) > 2 * eq3(letters(yearly), 1)
    assert eq3(letters(yearly.replace(deterioration_rate=1e-4)), 1) > 1e8

    shop = shaikh.EXAMPLE
    sides = shop.credit_period - shop.customer_credit_period + np.array([-1e-6, 1e-6])
    below, above = profit(shop, 18, sides)
    assert 1 - above / below == pytest.approx(0.1, abs=0.005)

    shop = tyagi.EXAMPLE.replace(threshold=140)
    assert shop.solve().quantity == pytest.approx(140)
    assert shop.solve().cost < shop.evaluate(cycle=advise(shop).cycle).cost
