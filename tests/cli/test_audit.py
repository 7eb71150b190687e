import csv
import io
import json
from collections import Counter

from tradecredit.papers import PAPERS, audit

COLUMNS = "paper kind source item printed corrected regenerated verdict findings"


def test_json_covers_every_printed_number(cli):
    result = cli("audit", "--format", "json")
    rows = json.loads(result.out)
    assert result.code == 0
    assert {" ".join(row) for row in rows} == {COLUMNS}
    counts = Counter(row["paper"] for row in rows if row["kind"] == "number")
    assert counts == {"gupta": 196, "tyagi": 87, "kumari": 126, "shaikh": 23, "sanas": 105}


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
