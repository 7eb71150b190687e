"""What the scoreboard says in words."""

import re

import numpy as np
import pytest
from support import ROOT

from tradecredit.papers import audit, sanas, shaikh, tyagi
from tradecredit.papers.sanas.arithmetic import letters
from tradecredit.papers.sanas.typeset import eq3
from tradecredit.papers.tyagi.rules import advise
from tradecredit.publish.book import chapter


def test_the_formula_that_the_reader_runs_is_the_papers():
    names = {"np": np}
    exec(
        next(c for c in chapter(ROOT, "scoreboard").read().cells if "def order" in c.source).source,
        names,
    )
    p = letters(sanas.TABLE_EXAMPLE)
    assert names["order"](p.a, p.b, p.c, p.theta, 20) == pytest.approx(eq3(p, 20))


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
