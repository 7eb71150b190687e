"""One standard of evidence: the rules themselves, and the five audits and the pages under them."""

import re
from collections import Counter
from dataclasses import replace

import pytest
from support import ROOT

from tradecredit.audit.checks import claim, number, unsettled
from tradecredit.audit.report import Finding, Report
from tradecredit.papers import PAPERS, audit

every_paper = pytest.mark.parametrize("paper", PAPERS)
SLIP = Finding(id="slip", title="", severity="result", printed="1", right="5", evidence="")
FALSE = claim("Theorem", "", "", holds=False, evidence="a counterexample", findings=["slip"])
WRONG = number("Table 1", "Q", "1", corrected=5, regenerated=1, findings=["slip"])


def report(check, **finding):
    return Report(paper="", authors="", checks=[check], findings=[replace(SLIP, **finding)])


@pytest.mark.parametrize(
    ("check", "finding", "message"),
    [
        (FALSE, {"damaged": True}, "our copy's fault"),
        (replace(FALSE, source="Figure 3"), {}, "not seen the figure"),
        (replace(FALSE, item="as in Figs. 2 and 3"), {}, "not seen the figure"),
        (FALSE, {"severity": "assumption"}, "convention"),
        (WRONG, {"severity": "assumption"}, "convention"),
        (WRONG, {"severity": "decision", "loss": "1", "damaged": True}, "cannot be a decision"),
        (WRONG, {"imagined": True}, "needs a loss"),
        (WRONG, {"formulas": ("a", "b")}, "part of the formulas that differs"),
    ],
)
def test_a_verdict_that_the_evidence_cannot_carry_is_refused(check, finding, message):
    with pytest.raises(ValueError, match=message):
        report(check, **finding)


def test_only_a_refutation_is_withheld_and_it_keeps_its_evidence():
    (withheld,) = report(unsettled(FALSE, why="A sign may be lost"), damaged=True).checks
    assert withheld.verdict == "unreadable"
    assert "a counterexample" in withheld.corrected
    sound = replace(FALSE, verdict="confirmed")
    assert unsettled(sound, why="") == sound


@pytest.mark.parametrize("doubt", ["conjecture", "damaged"])
def test_a_doubtful_cause_is_counted_apart(doubt):
    assert report(WRONG).verdicts("number") == "1 explained"
    assert report(WRONG, **{doubt: True}).verdicts("number") == "1 explained (1 by conjecture)"


@every_paper
def test_no_refutation_rests_on_a_finding_that_speaks_of_damaged_text(paper):
    """The flag cannot be left off to get a refutation past the standard."""
    doubt = re.compile(r"(?:may|might|perhaps|possibly)[^.]*\b(?:our copy|extraction)", re.I)
    blamed = {id for check in audit(paper).select(verdict="refuted") for id in check.findings}
    for found in map(audit(paper).finding, blamed):
        assert not found.damaged
        assert not doubt.search(f"{found.title}. {found.printed} {found.right} {found.evidence}")


@every_paper
def test_no_statement_is_counted_twice(paper):
    claims = Counter((c.printed, c.corrected) for c in audit(paper).select(kind="claim"))
    assert not [statement for statement, count in claims.items() if count > 1]


@every_paper
def test_an_imagined_loss_says_so_wherever_it_is_quoted(paper):
    says_so = re.compile(r"reader\swho|own\sexample|\bwould\b|[Nn]o\sprinted")
    amounts = set()
    for found in audit(paper).findings:
        if found.imagined and found.loss:
            assert says_so.search(found.loss), found.id
            for amount in re.findall(r"\d[\d,]*\.\d\d\b|\d[\d,]{2,}(?![.\d])", found.loss):
                amounts |= {amount.rstrip(",")}
                if (value := float(amount.replace(",", ""))) >= 100:
                    amounts.add(f"{value:,.0f}")
    for page in (f"book/papers/{paper}", "book/intro", "book/synthesis/scoreboard", "README"):
        text = (ROOT / f"{page}.md").read_text(encoding="utf-8")
        prose = re.sub(r"^```\{code-cell.*?^```", "", text, flags=re.M | re.S)
        for paragraph in prose.split("\n\n"):
            quoted = amounts & set(re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", paragraph))
            if quoted and re.search(r"\b(?:los[est]|cost|forgo|gain)", paragraph):
                assert says_so.search(paragraph), (page, quoted)


@every_paper
def test_few_of_a_papers_numbers_are_left_open(paper):
    """`tests/papers/verdicts` pins the numbers themselves."""
    counts = audit(paper).tally("number")
    assert counts["unexplained"] <= max(3, counts.total() / 20)
