import numpy as np
import pytest
from support import ROOT
from support.shop import ON_CREDIT

from tradecredit.publish.book import chapter


@pytest.mark.parametrize("days", [30, 90])
def test_the_two_formulas_in_the_figure_are_the_models_cost_each_in_its_regime(days):
    names = {}
    for cell in chapter(ROOT, "trade-credit").read().cells:
        if "def by_formula" in cell.source:
            exec(cell.source.partition("\n\n")[0], names)
    cycles, due = np.linspace(0.05, 0.36, 40), days / 365
    drawn = np.where(cycles <= due, *names["by_formula"](cycles, due))
    assert drawn == pytest.approx(ON_CREDIT.replace(credit_period=due).evaluate(cycle=cycles).cost)
