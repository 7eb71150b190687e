"""Pin every printed value and verdict. After a deliberate change, run with PIN_VERDICTS=1."""

import os
import re
from pathlib import Path

import pytest
from support import ROOT

from tradecredit.papers import PAPERS, audit


def pin(check):
    printed = f" = {check.printed}" if check.kind == "number" else ""
    return f"{check.verdict}: {check.source}, {check.item}{printed}"


@pytest.mark.parametrize("paper", PAPERS)
def test_verdicts_are_as_pinned(paper):
    report = audit(paper)
    lines = [f"{f.severity}: {f.id}" for f in report.findings] + list(map(pin, report.checks))
    pinned = Path(__file__).with_name("verdicts") / f"{paper}.txt"
    if os.environ.get("PIN_VERDICTS"):
        pinned.write_text("\n".join(lines) + "\n", encoding="utf-8")
    assert lines == pinned.read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("paper", PAPERS)
def test_at_most_five_findings_have_a_card_under_their_label(paper):
    chapter = (ROOT / f"book/papers/{paper}.md").read_text(encoding="utf-8")
    findings = {finding.id: finding for finding in audit(paper).findings}
    labels = [each for each in re.findall(r"^\((\S+)\)=$", chapter, re.M) if each in findings]
    cards = re.findall(r'show\.card\(report, "(\S+)"\)', chapter)
    assert labels == cards
    assert 1 <= len(cards) <= 5
    assert all(findings[id].formulas for id in cards)
    assert "show.others(" in chapter
