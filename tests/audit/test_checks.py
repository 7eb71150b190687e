import pytest
import sympy as sp

from tradecredit.audit.checks import number
from tradecredit.audit.equations import equation
from tradecredit.audit.report import Finding, Report


@pytest.mark.parametrize(
    ("printed", "corrected", "regenerated", "verdict"),
    [
        ("0.116", 0.1164, 9, "confirmed"),
        ("0.116", 0.1165, 9, "confirmed"),
        ("0.117", 0.1165, 9, "confirmed"),
        ("0.116", 0.1166, 9, "rounding"),
        ("0.116", 0.1176, 0.1174, "explained"),
        ("0.116", 0.1176, 0.1176, "unexplained"),
        ("0.1160", 0.1164, 9, "unexplained"),
        ("4.8081e5", 480814, 0, "confirmed"),
        ("4.8081e5", 480816, 0, "rounding"),
        ("-2.5", 2.5, -2.5, "explained"),
        ("#", None, 1, "confirmed"),
        ("#", 0.12, None, "explained"),
        ("1", None, None, "unexplained"),
    ],
)
def test_verdict_of_a_number(printed, corrected, regenerated, verdict):
    assert number("", "", printed, corrected=corrected, regenerated=regenerated).verdict == verdict


def test_zeros_that_only_fill_places():
    check = number("", "", "1488400", corrected=1488437, regenerated=0, significant=5)
    assert check.verdict == "confirmed"


def test_an_equation_that_is_right_at_one_point_only_is_refuted():
    x = sp.Symbol("x")
    near, square = {x: 1}, (x + 1) ** 2
    assert (
        equation("", "", printed=square.expand(), derived=square, near=near).verdict == "confirmed"
    )
    assert equation("", "", printed=4 * x, derived=square, near=near).verdict == "refuted"


def test_a_discrepancy_needs_a_finding_and_a_decision_needs_a_loss():
    check = number("Table 1", "Q", "1", corrected=5, regenerated=1)
    with pytest.raises(ValueError, match="explained by no finding"):
        Report(paper="", authors="", checks=[check], findings=[])
    with pytest.raises(ValueError, match="loses"):
        Finding(id="", title="", severity="decision", printed="", right="", evidence="")


def test_an_exact_regeneration_may_not_be_one_off():
    values = {"corrected": 3, "regenerated": 20.2}
    assert number("", "", "21", **values).verdict == "explained"
    assert number("", "", "21", **values, exact=True).verdict == "unexplained"
    assert number("", "", "20", **values, exact=True).verdict == "explained"
