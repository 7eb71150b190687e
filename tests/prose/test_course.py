import numpy as np
import pytest
from scipy.optimize import brentq
from support import ROOT
from support.prose import assert_prose
from support.shop import ON_CREDIT, PLAIN

from tradecredit import cost_of_credit
from tradecredit.publish.book import chapter


def test_eoq():
    best = PLAIN.solve()

    def excess(k):
        return PLAIN.evaluate(cycle=k * best.cycle).cost / best.cost - 1

    larger, double = PLAIN.evaluate(cycle=best.cycle * np.array([1.25, 2])).cost / best.cost - 1
    assert_prose(
        "book/foundations/eoq.md",
        {
            "200": best.quantity,
            "600": best.cost,
            "2.5%": larger,
            "25%": double,
            "6.1%": excess(2**0.5),
            "5.40": PLAIN.holding_cost + 20 * 0.12,
            "0.73": brentq(lambda k: excess(k) - 0.05, 0.1, 1),
            "1.37": brentq(lambda k: excess(k) - 0.05, 1, 10),
        },
        given="1,200 100 140 280 5% 12% 1.05 2.1",
    )
    assert excess(2**-0.5) == pytest.approx(excess(2**0.5))
    one, two = PLAIN.evaluate(cycle=np.array([140, 280]) / PLAIN.demand).cost
    assert two < one


def test_trade_credit():
    rate = cost_of_credit(0.02, 10, 30)
    cash, credit = ON_CREDIT.replace(credit_period=0).solve(), ON_CREDIT.solve()
    within = ON_CREDIT.replace(credit_period=90 / 365).solve()
    dear, cheap = cost_of_credit(0.01, 10, [30, 60]).simple
    due = ON_CREDIT.credit_period
    before, after = ON_CREDIT.evaluate(cycle=due + np.array([-1e-7, 1e-7])).cost
    delta = 2 * due**2 * (after - before) / 2e-7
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
            "47": 365 * credit.cycle,
            "50": 365 * within.cycle,
            "36.5": delta + 2 * ON_CREDIT.order_cost,
            "88.69": 100 * np.exp(-0.12),
            "18.4%": dear,
            "7.4%": cheap,
        },
        given="2% 100 365 0.08 5% 12%",
    )
    assert dear > 0.12 > cheap
    assert ON_CREDIT.replace(price=48).solve().quantity == pytest.approx(cash.quantity)


@pytest.mark.parametrize("days", [30, 90])
def test_the_two_formulas_in_the_figure_are_the_models_cost_each_in_its_regime(days):
    names = {}
    for cell in chapter(ROOT, "trade-credit").read().cells:
        if "def by_formula" in cell.source:
            exec(cell.source.partition("\n\n")[0], names)
    cycles, due = np.linspace(0.05, 0.36, 40), days / 365
    drawn = np.where(cycles <= due, *names["by_formula"](cycles, due))
    assert drawn == pytest.approx(ON_CREDIT.replace(credit_period=due).evaluate(cycle=cycles).cost)
