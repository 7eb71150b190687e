import csv
import io
import json
from collections import Counter

import pytest

from tradecredit.papers import PAPERS, audit

COLUMNS = "paper kind source item printed corrected regenerated verdict findings"


def test_json_covers_every_printed_number(cli):
    result = cli("audit", "--format", "json")
    rows = json.loads(result.out)
    assert result.code == 0
    assert {" ".join(row) for row in rows} == {COLUMNS}
    counts = Counter(row["paper"] for row in rows if row["kind"] == "number")
    assert counts == {paper: audit(paper).tally("number").total() for paper in PAPERS}


def test_csv_keeps_printed_digits_and_runs_no_formula(cli):
    rows = list(csv.DictReader(io.StringIO(cli("audit", "gupta", "--format", "csv").out)))
    numbers = [row["printed"] for row in rows if row["kind"] == "number"]
    assert numbers == [check.printed for check in audit("gupta").select(kind="number")]
    assert not any(row["printed"][0] in "=+-@" for row in rows if row["kind"] != "number")


def test_the_summary_names_every_finding(cli):
    text = cli("audit").out
    assert all(f"[{found.id}]" in text for paper in PAPERS for found in audit(paper).findings)


def test_a_table_has_a_line_for_each_check(cli):
    lines = cli("audit", "gupta", "--format", "table").out.splitlines()
    assert len(lines) == 1 + len(audit("gupta").checks)


def test_an_unknown_paper(cli):
    result = cli("audit", "guptha")
    assert result.code == 2
    assert "Did you mean 'gupta'" in result.err


def sources(cli, *words):
    rows = json.loads(cli("audit", *words, "--format", "json").out)
    return Counter((row["paper"], row["source"]) for row in rows)


@pytest.mark.parametrize("paper", PAPERS)
def test_every_source_gives_just_its_own_checks(cli, paper):
    for source, count in Counter(check.source for check in audit(paper).checks).items():
        assert sources(cli, paper, "--source", source) == {(paper, source): count}


@pytest.mark.parametrize("typed", ["Equation 3", "eq 3", "EQ.3", "eqn (3)", " equation  3 "])
def test_a_source_may_be_spelt_in_any_usual_way(cli, typed):
    assert list(sources(cli, "gupta", "--source", typed)) == [("gupta", "Eq. 3")]


def test_a_source_with_parts_gives_them_all(cli):
    found = {source for _, source in sources(cli, "kumari", "--source", "section 3.4")}
    assert found == {"Section 3.4, case (i)", "Section 3.4, case (ii)"}


def test_a_source_is_sought_in_each_paper_that_is_named(cli):
    found = sources(cli, "gupta", "tyagi", "kumari", "--source", "Table 2")
    assert list(found) == [("gupta", "Table 2"), ("kumari", "Table 2")]


@pytest.mark.parametrize("source", ["Table 2", "Example", "Eq. 3", "Eq. 4"])
def test_a_source_alone_shows_each_check_and_only_the_findings_behind_them(cli, source):
    result = cli("audit", "gupta", "--source", source)
    checks = audit("gupta").select(source=source)
    text = " ".join(result.out.split())
    assert result.code == 0
    assert all(check.item in text for check in checks)
    assert all(f" {check.printed} " in text for check in checks if check.kind == "number")
    named = {found.id for found in audit("gupta").findings if f"[{found.id}]" in text}
    assert named == {id for check in checks for id in check.findings}


@pytest.mark.parametrize("typed", ["Table 9", "Table", "Eq. 30", "3", ""])
def test_an_unknown_source_lists_the_known_ones(cli, typed):
    result = cli("audit", "gupta", "--source", typed)
    assert (result.code, result.out) == (2, "")
    assert f"Unknown source {typed!r}" in result.err
    assert all(check.source in result.err for check in audit("gupta").checks)
