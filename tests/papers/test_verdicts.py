"""Pin every printed value and verdict. After a deliberate change, run with PIN_VERDICTS=1."""

import os
from pathlib import Path

import pytest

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
