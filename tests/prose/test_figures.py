"""Every figure in the prose is held to the code. `figures/PAGE.py` has the names for a page."""

import runpy
from functools import cache
from pathlib import Path

import pytest
from support import ROOT
from support.held import loose, wrong

from tradecredit.publish.held import without_holds

FIGURES = Path(__file__).with_name("figures")
SOURCES = [ROOT / "README.md", *sorted((ROOT / "book").rglob("*.md"))]


def names_file(page):
    return FIGURES / f"{page.stem.lower().replace('-', '_')}.py"


HELD = [page for page in SOURCES if names_file(page).exists()]
each_page = pytest.mark.parametrize("page", HELD, ids=lambda p: f"{p.parent.name}/{p.stem}")
names = cache(runpy.run_path)


@each_page
def test_each_figure_is_what_the_code_gives(page):
    faults = wrong(page.read_text(encoding="utf-8"), names(str(names_file(page))))
    assert not faults, "\n".join(faults)


@each_page
def test_no_figure_is_without_a_hold(page):
    faults = loose(page.read_text(encoding="utf-8"))
    assert not faults, "\n".join(faults)


def test_every_chapter_and_deck_and_the_readme_hold_their_figures():
    assert {page for page in SOURCES if page.parent.name != "reference"} <= set(HELD)


TEXT = "from 689<!--= a --> to $621<!--= b -->$, or −10%<!--= b / a - 1 -->: two<!--= 2 --> falls"


@pytest.mark.parametrize(
    ("old", "new"), [("689", "621"), ("621", "612"), ("−10", "10"), ("two", "three"), ("689", "")]
)
def test_a_changed_figure_is_caught(old, new):
    values = {"a": 689.4, "b": 620.6}
    assert not wrong(TEXT, values)
    assert len(wrong(TEXT.replace(old, new), values)) == 1


def test_a_supposed_value_can_be_named_and_a_claim_can_be_held():
    text = "at 2%<!--= offer := 0.02 --> it gains 20<!--= 1000 * offer -->, so it pays<!--= ok -->"
    assert not wrong(text, {"ok": True})
    assert len(wrong(text, {"ok": False})) == 1
    assert without_holds(text) == "at 2% it gains 20, so it pays"


@pytest.mark.parametrize(
    "text", ["18 times", "only 5", "$T = 0.5$", r"$h \times 12$", "Table 2 and 1,500 units", "2%"]
)
def test_a_numeral_without_a_hold_is_caught(text):
    assert len(loose(text)) == 1


def test_a_label_needs_no_hold():
    assert not loose("Tables 1 and 2, equation (18c), 1985, $2A/T_{12}$ and 18<!--= 18 --> times")
