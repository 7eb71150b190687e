"""The figures that the scoreboard's tests of a model quote."""

import re

import numpy as np
import pytest
from support import ROOT
from support.prose import assert_prose

from tradecredit.display.scoreboard import largest_printed
from tradecredit.papers import PAPERS, audit, sanas, shaikh, tyagi
from tradecredit.papers.sanas.arithmetic import letters
from tradecredit.papers.sanas.typeset import eq3
from tradecredit.papers.shaikh.arithmetic import profit
from tradecredit.papers.tyagi.rules import advise


def test_the_figures():
    shop = sanas.EXAMPLE
    a, b, c, theta = shop.demand, shop.demand_slope, shop.demand_curvature, shop.deterioration_rate
    monthly = shop.replace(
        demand=a / 12,
        demand_slope=b / 12**2,
        demand_curvature=c / 12**3,
        deterioration_rate=theta / 12,
    )
    join = shaikh.EXAMPLE.credit_period - shaikh.EXAMPLE.customer_credit_period
    half_a_minute = 0.5 / (365 * 24 * 60)
    before, after = profit(shaikh.EXAMPLE, 18, join + np.array([-half_a_minute, half_a_minute]))
    computed = {
        "1,000": a,
        "50": b,
        "5": c,
        "0.1": theta,
        "1,626": eq3(letters(shop), 1),
        "7,709": eq3(letters(monthly), 12),
        "1,027": a + b / 2 + c / 3,
        "689": before,
        "621": after,
    }
    assert_prose("book/synthesis/scoreboard.md", computed, "0.0001 140")
    assert monthly.solve(cycle=12).quantity == pytest.approx(shop.solve(cycle=1).quantity)
    assert eq3(letters(shop.replace(deterioration_rate=1e-4)), 1) > 1e8
    assert 1 - after / before == pytest.approx(0.1, abs=0.005)


@pytest.mark.parametrize("paper", ["tyagi", "kumari"])
def test_under_half_are_right_and_most_of_the_rest_are_explained(paper):
    counts = audit(paper).tally("number")
    right = counts["confirmed"] + counts["rounding"]
    assert right < counts.total() / 2
    assert counts["explained"] > (counts.total() - right) / 2


def test_the_figure_of_the_join_names_the_example_that_it_draws():
    page = (ROOT / "book/synthesis/scoreboard.md").read_text(encoding="utf-8")
    named = shaikh.EXAMPLES[re.search(r"profit in the paper's (Example \d)", page)[1]]
    assert named.customer_credit_period == shaikh.EXAMPLE.customer_credit_period


def test_the_search_orders_exactly_the_threshold_and_beats_the_theorems():
    shop = tyagi.EXAMPLE.replace(threshold=140)
    grid = shop.evaluate(cycle=np.arange(1, 1001) / 1000)
    theirs = shop.evaluate(cycle=advise(shop).cycle)
    assert grid.quantity[grid.cost.argmin()] == pytest.approx(140)
    assert 130 < theirs.quantity < 140
    assert grid.cost.min() == pytest.approx(shop.solve().cost)
    assert grid.cost.min() < theirs.cost


def test_each_papers_largest_error_is_retold_and_names_the_result_that_was_measured():
    page = (ROOT / "book/synthesis/scoreboard.md").read_text(encoding="utf-8")
    retold = dict(re.findall(r'"([\w-]+)": scoreboard.Retold\(.*?result="(.*?)"', page, re.S))
    largest = [largest_printed(audit(paper)) for paper in PAPERS]
    assert set(retold) == {found.id for found in largest}
    for found in largest:
        measured = re.search("order|cycle|present value|profit", found.effect.result)[0]
        assert measured in retold[found.id]


def test_gupta_is_wrong_only_in_the_prepaid_share_and_in_the_row_that_prints_no_result():
    report = audit("gupta")
    numbers = [check for check in report.checks if check.kind == "number"]
    wrong = [check for check in numbers if check.verdict not in ("confirmed", "rounding")]
    columns = {check.item.rpartition(", ")[2] for check in wrong if check.printed != "#"}
    assert columns == {"A1"}
