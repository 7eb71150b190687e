"""What a panel is told, without a browser."""

import json

import numpy as np
import pytest
from support.live import CASES

from tradecredit.publish.live.answers import respond
from tradecredit.publish.live.wording import words
from tradecredit.tables.notices.errors import MissingValues

SHOP = {"demand": "1000", "order_cost": "50", "holding_cost": "10"}
every_panel = pytest.mark.parametrize("docname", [name.removeprefix("book/") for name in CASES])


def ask(docname, **changes):
    model, values = CASES[f"book/{docname}"]
    typed = {name: str(value) for name, value in (values | changes).items()}
    return json.loads(respond(json.dumps({"model": model.__name__, "typed": typed})))


def test_the_curve_is_the_objective():
    reply = ask("foundations/eoq", **SHOP)
    assert reply["summary"] == "Order 100 units every 36.5 days, for a cost of 1,000."
    x, y = np.array([[p["x"], p["y"]] for p in reply["curve"]["points"]]).T
    np.testing.assert_allclose(y, 50 / x + 10 * 1000 * x / 2)


@every_panel
def test_the_dot_is_the_best_point_of_the_curve(docname):
    curve = ask(docname)["curve"]
    best = (min if curve["label"] == "Cost" else max)(curve["points"], key=lambda p: p["y"])
    assert (best["x"], best["y"]) == pytest.approx((curve["chosen"]["x"], curve["chosen"]["y"]))


def test_the_curve_breaks_where_the_cost_jumps():
    points = ask("papers/tyagi", demand=1000, threshold=200)["curve"]["points"]
    sides = [{p["piece"] for p in points if (p["x"] < 0.2) == small} for small in (True, False)]
    assert all(sides)
    assert not sides[0] & sides[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("lots", "not a number"),
        ("nan", "not a number"),
        ("1e999", "demand"),
        ("1/0", "divides by zero"),
        ("1.2.3/4", "not a number"),
        ("7%", "demand"),
        ("0", "demand must be a finite number > 0"),
    ],
)
def test_a_bad_value_is_named_beside_its_field_alone(text, cause):
    reply = ask("foundations/eoq", demand=text)
    assert list(reply["errors"]) == ["demand"]
    assert cause in reply["errors"]["demand"]
    assert "results" not in reply


def test_values_that_do_not_fit_together_mark_each_field_named():
    assert set(ask("papers/tyagi", free_period=1)["errors"]) == {"free_period", "credit_period"}
    assert "no finite optimum" in ask("foundations/eoq", holding_cost=0)["errors"]["holding_cost"]


@pytest.mark.parametrize(
    ("name", "text", "reading"),
    [
        ("credit_period", "73 days", "read as 0.2 (years)"),
        ("credit_period", "73 / 365", "read as 0.2 (years)"),
        ("credit_period", "73/365 years", "read as 0.2 (years)"),
        ("credit_period", "146/2 days", "read as 0.2 (years)"),
        ("credit_period", "30", "read as 30 years; for days, write 30 days"),
        ("earn_rate", "7", "read as 700%; for a percentage, write 7%"),
        ("demand", "1,250", "read as 1250 (units per year)"),
        ("earn_rate", "0.07", None),
    ],
)
def test_a_value_with_two_readings_says_which_was_taken(name, text, reading):
    assert ask("foundations/trade-credit", **{name: text})["readings"].get(name) == reading


@every_panel
@pytest.mark.slow
def test_extreme_values_get_an_answer_or_a_reason(docname):
    for name in CASES[f"book/{docname}"][1]:
        for value in (0, 1e-300, 1e300):
            reply = ask(docname, **{name: value})
            assert bool(reply.get("error")) != bool(reply.get("results")), (name, value)


@pytest.mark.parametrize(
    ("name", "advice"), [("demand", "give a shared value"), ("payment_terms", "row of headings")]
)
def test_a_missing_value_is_asked_for_only_where_the_panel_has_a_field(name, advice):
    assert advice in words(MissingValues([name], has_file=True, has_unread_columns=False))
