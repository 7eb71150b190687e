"""Every paper's chapter teaches first, and then checks the paper."""

import re
import subprocess
import sys

import pytest
from support import ROOT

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
    return chapter(ROOT, paper).text()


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


def test_each_finding_is_told_under_its_id_or_has_a_line_in_the_erratum(paper):
    ids = {finding.id for finding in audit(paper).findings}
    told = [each for each in re.findall(r"^\((\S+)\)=$", source(paper), re.M) if each in ids]
    assert told == re.findall(r'show\.(?:correction|card)\(report, "(\S+)"\)', source(paper))
    assert set(told) == ids or "show.erratum(" in source(paper)


def test_at_most_four_stories_come_before_the_erratum(paper):
    findings = source(paper).partition("## Findings")[2].partition("## The paper, reproduced")[0]
    stories = [each for each in re.findall(r"^### (.*)", findings, re.M) if each != "The erratum"]
    assert len(stories) <= 4


def test_a_finding_that_changes_a_decision_or_a_number_has_its_effect_measured(paper):
    report = audit(paper)
    causes = {id for check in report.select(verdict="explained") for id in check.findings}
    needed = [f for f in report.findings if f.severity == "decision" or f.id in causes]
    assert not [f.id for f in needed if f.effect is None and f.severity != "assumption"]


def test_every_card_says_where_the_fault_is_and_what_to_read(paper):
    for found in audit(paper).findings:
        assert found.where or found.severity == "assumption", found.id
        assert found.formulas or (found.printed and found.right), found.id
