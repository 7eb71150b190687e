import math

import pytest

from tradecredit.audit.effect import Effect
from tradecredit.audit.report import Finding, Report


def finding(id, severity, effect=None, **more):
    texts = dict.fromkeys(("title", "printed", "right", "evidence", "loss"), "Words.")
    return Finding(id=id, severity=severity, effect=effect, **texts, **more)


@pytest.mark.parametrize(
    ("paper", "right", "words"),
    [
        (1800, 100, "18 times too large: 1,800 units in place of 100"),
        (350, 100, "3.5 times too large: 350 units in place of 100"),
        (150, 100, "50% too high: 150 units in place of 100"),
        (9975, 10_000, "0.25% too low: 9,975 units in place of 10,000"),
        (200, -100, "200 units in place of -100: the wrong sign, and an error of 300%"),
        (-400, -100, "300% too low: -400 units in place of -100"),
    ],
)
def test_an_effect_says_how_far_off_a_result_is(paper, right, words):
    assert Effect("The order", paper, right, "units").sentence() == f"The order is {words}."


@pytest.mark.parametrize(("paper", "right"), [(1, 0), (math.nan, 1), (1.1, 1.2)])
def test_an_effect_that_cannot_be_measured_or_seen_is_refused(paper, right):
    with pytest.raises(ValueError, match="The order"):
        Effect("The order", paper, right)


def test_an_order_far_too_large_ranks_above_a_small_loss_whatever_their_kinds():
    findings = [
        finding("choice", "assumption"),
        finding("misprint", "typo"),
        finding("two-dollars", "decision", Effect("The cost", 502, 500)),
        finding("order", "result", Effect("The order", 1800, 100)),
    ]
    ranked = Report(paper="", authors="", checks=[], findings=findings).findings
    assert [each.id for each in ranked] == ["order", "two-dollars", "misprint", "choice"]


def test_an_effect_on_no_printed_result_is_told_as_what_would_be():
    found = finding("rule", "decision", Effect("The cost", 510, 500), imagined=True)
    assert found.impact == "The cost would be 2.0% too high: 510 in place of 500."
