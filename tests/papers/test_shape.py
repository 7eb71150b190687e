"""Every paper's chapter teaches first, and then checks the paper, the largest effect first."""

import re
import subprocess
import sys

import pytest
from support import ROOT

from tradecredit.display.cards import NOTICEABLE
from tradecredit.papers import PAPERS, audit
from tradecredit.publish.book import chapter

pytestmark = pytest.mark.parametrize("paper", PAPERS)
SECTIONS = [
    "The question",
    "The setting",
    "The derivation",
    "What the model teaches",
    "Your turn",
    "Practice",
    "Exercises",
    "Checking the paper",
    "Findings",
    "The paper, reproduced",
    "The evidence",
    "Further reading",
]


def source(paper):
    return (ROOT / f"book/papers/{paper}.md").read_text(encoding="utf-8")


def test_the_sections_come_in_order(paper):
    assert re.findall(r"^## (.*)", source(paper), re.M) == SECTIONS


def test_the_lesson_says_nothing_of_our_copy_or_the_audit(paper):
    lesson = source(paper).partition("## The setting")[2].partition("## Checking the paper")[0]
    assert not re.findall(r"[Oo]ur\scop(?:y|ies)|\baudit\b|\breport\b|\bshow\.", lesson)


@pytest.mark.slow
def test_the_first_cell_loads_nothing_that_only_the_audit_needs(paper):
    first = next(c for c in chapter(ROOT, paper).read().cells if c.cell_type == "code")
    script = f"{first.source}\nimport sys; print('sympy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split()[-1] == "False"


def test_the_cards_come_largest_first_and_only_small_effects_are_folded(paper):
    findings = {finding.id: finding for finding in audit(paper).findings}
    labels = [each for each in re.findall(r"^\((\S+)\)=$", source(paper), re.M) if each in findings]
    cards = re.findall(r'show\.card\(report, "(\S+)"\)', source(paper))
    assert labels == cards == [id for id in findings if id in cards]
    assert findings[cards[0]].size == max(found.size for found in findings.values()) > 0
    assert not [id for id in findings if findings[id].size >= NOTICEABLE and id not in cards]
    assert "show.others(" in source(paper)


def test_a_finding_that_changes_a_decision_or_a_number_has_its_effect_measured(paper):
    report = audit(paper)
    causes = {id for check in report.select(verdict="explained") for id in check.findings}
    needed = [f for f in report.findings if f.severity == "decision" or f.id in causes]
    assert not [f.id for f in needed if f.effect is None and f.severity != "assumption"]
