"""The figures on the pages on the method and on publishing."""

import re

from support import ROOT

from benchmarks import local_pyodide
from tradecredit.audit import equations
from tradecredit.publish.live import runtime


def test_the_method_compares_equations_to_fifty_digits():
    assert "to fifty digits" in (ROOT / "book/reference/method.md").read_text(encoding="utf-8")
    assert equations._DIGITS == 50


def test_the_page_on_publishing_names_the_pinned_versions():
    text = (ROOT / "book/reference/publishing.md").read_text(encoding="utf-8")
    named = re.findall(r"(?:pyodide\.org\) |pyodide-)(\d+\.\d+\.\d+)", text)
    assert named == [runtime.VERSION] * 2
    assert f"only {local_pyodide.NUMPY} " in text
