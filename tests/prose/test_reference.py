"""The figures on the reference pages. Nothing is timed here: timings are data from `make bench`."""

import re

import pytest
from support import ROOT
from support.prose import assert_prose

from benchmarks import local_pyodide, measure
from tradecredit import Quote
from tradecredit.audit import equations
from tradecredit.cli.catalog import MODELS
from tradecredit.publish.live import runtime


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
    for model in [*MODELS.values(), Quote]:
        _, loop, array, speedup, *_ = (float(n.replace(",", "")) for n in rows[model.__name__])
        assert speedup == pytest.approx(loop / array, rel=0.01)
        assert 100 <= speedup < 10_000
    assert "(miss)" not in text, "say in the prose which target is missed, and why"

    tabled = " ".join(re.findall(r"[\d,.]+", " ".join(re.findall(r"^\|.*", text, re.M))))
    versions, quotes = "3.11 2.4 1.17", "100,000"
    assert_prose(page, {"200": measure.BASELINE_SCENARIOS}, f"{tabled} {versions} {quotes}")
    assert measure.SCENARIOS == 10**6


def test_the_page_on_publishing_names_the_pinned_versions():
    text = (ROOT / "book/reference/publishing.md").read_text(encoding="utf-8")
    named = re.findall(r"(?:pyodide\.org\) |pyodide-)(\d+\.\d+\.\d+)", text)
    assert named == [runtime.VERSION] * 2
    assert f"only {local_pyodide.NUMPY} " in text
