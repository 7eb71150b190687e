import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tradecredit import EOQ
from tradecredit.publish.your_turn import MODELS, model_of

VALUES = "demand = 1200\norder_cost = 50\nholding_cost = 3"


def chapter(code, values=VALUES):
    tagged = new_code_cell(values, metadata={"tags": ["parameters"]})
    earlier = new_code_cell("shop = PermissibleDelay()")
    return new_notebook(cells=[earlier, tagged, new_markdown_cell("Then:"), new_code_cell(code)])


@pytest.mark.parametrize("code", ["mine = EOQ(demand=demand)", "table(tradecredit.EOQ().solve())"])
def test_the_model_is_the_one_that_the_next_cell_builds(code):
    assert model_of(chapter(code)) is EOQ


def test_two_models_with_the_same_parameters_are_told_apart(monkeypatch):
    twin = type("Twin", (EOQ,), {})
    monkeypatch.setitem(MODELS, "Twin", twin)
    assert model_of(chapter("mine = Twin()")) is twin


def test_a_chapter_may_build_none_of_the_packages_models():
    assert model_of(chapter("print(demand)")) is None
    assert model_of(new_notebook(cells=[new_code_cell("EOQ()")])) is None


def test_a_misspelt_parameter_is_named():
    with pytest.raises(ValueError, match="parameters of EOQ, but differs in: demand, demnad"):
        model_of(chapter("EOQ()", VALUES.replace("demand", "demnad")))
