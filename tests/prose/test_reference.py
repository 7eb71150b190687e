"""The figures on the reference pages. Nothing is timed here: timings are data from `make bench`."""

import re

import pytest
from support import ROOT
from support.prose import assert_prose

from benchmarks import measure
from tradecredit.audit import equations
from tradecredit.cli import reading, run
from tradecredit.cli.catalog import MODELS

SHOP = "demand=1200 order_cost=50 holding_cost=3 unit_cost=20 price=30 charge_rate=12%"


def solve(cli, earn_rate="5%", credit_period="30 days"):
    terms = [f"earn_rate={earn_rate}", f"credit_period={credit_period}"]
    return cli("solve", "permissible-delay", "--format", "csv", "--set", *SHOP.split(), *terms)


def test_the_limits_of_the_command_line(cli):
    assert_prose(
        "book/reference/command-line.md",
        {
            "1,000,000": reading.MAX_ROWS,
            "500": reading.MAX_BYTES / 1e6,
            "100": reading.HEAD,
            "10,000": run.MAX_NOTEBOOKS,
        },
        given="0.07 7% 001 007 1,200 1.200 1252 365 0.001",
    )
    assert solve(cli, "7%", "365 days").out == solve(cli, "0.07", "1").out


@pytest.mark.parametrize(
    ("name", "quiet", "warned"),
    [("credit_period", 1.99, 2), ("earn_rate", 0.99, 1), ("earn_rate", 0.001, 0.00099)],
)
def test_where_the_warnings_about_units_begin(cli, name, quiet, warned):
    assert not solve(cli, **{name: quiet}).err
    assert "warning" in solve(cli, **{name: warned}).err


def test_the_method_compares_equations_to_fifty_digits():
    assert "to fifty digits" in (ROOT / "book/reference/method.md").read_text(encoding="utf-8")
    assert equations._DIGITS == 50


def test_the_performance_page_agrees_with_its_tables():
    page = "book/reference/performance.md"
    text = (ROOT / page).read_text(encoding="utf-8")
    rows = {
        name: re.findall(r"[\d,.]+", cells)
        for name, cells in re.findall(r"^\| `(.+?)` \|(.*)", text, re.M)
    }
    for model in MODELS.values():
        _, loop, array, speedup, *_ = (float(n.replace(",", "")) for n in rows[model.__name__])
        assert speedup == pytest.approx(loop / array, rel=0.01)
        assert 100 <= speedup < 10_000
    (missed,) = re.findall(r"^\| (`.+?`) .*\(miss\)", text, re.M)
    assert missed in text.partition("**One target is missed:**")[2].partition(".")[0]

    measured = " ".join(number for row in rows.values() for number in row)
    targets, versions = "1,000 100 1,024", "3.11 2.4 1.17"
    assert_prose(page, {"200": measure.BASELINE_SCENARIOS}, f"{measured} {targets} {versions}")
    assert measure.SCENARIOS == 10**6
