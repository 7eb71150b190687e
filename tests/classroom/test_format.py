"""Folders that an earlier release wrote. Never write `stored/` again: add to it."""

import dataclasses
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tradecredit.classroom import record
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for

STORED = Path(__file__).parent / "stored"
EXPECTED = {
    "format-1-eoq": [
        ("007", "5", ["right"] * 5),
        ("NA", "1", ["interest left out", "unexplained", "blank", "right", "goods counted"]),
        ("s3", "", [""] * 5),
    ],
    "format-1-offers": [
        ("007", "5", ["right"] * 5),
        ("NA", "3", ["advance discounted", "free days counted", "right", "right", "right"]),
        ("s3", "", [""] * 5),
    ],
}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_stored_folder_is_marked_as_it_always_was(cli, room, name):
    assert cli("mark", STORED / name, STORED / name / "answers.csv", "-o", "marks.csv").code == 0
    assert [
        (row["id"], row["score"], [row[f"verdict_{n}"] for n in range(1, 6)])
        for row in room.read("marks.csv")
    ] == EXPECTED[name]


@pytest.mark.slow
def test_marking_loads_no_chapters_assignment_and_nothing_beyond_the_base_install(tmp_path):
    script = "import sys; from tradecredit.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    stored, listed = STORED / "format-1-eoq", tmp_path / "class.csv"
    listed.write_text("id\n1\n")

    def loaded(*words):
        line = [sys.executable, "-c", script, *map(str, words)]
        return set(subprocess.check_output(line, text=True).split())

    marking = loaded("mark", stored, stored / "answers.csv")
    assert not {"tradecredit.assignments.eoq", "tradecredit.classroom.questions.draws"} & marking
    setting = loaded("assign", "gupta", listed, "-o", tmp_path / "week")
    assert "tradecredit.papers.gupta.assignment" in setting
    assert not {"matplotlib", "IPython", "sphinx", "papermill"} & (marking | setting)
    assert "jinja2" not in marking


def edited(change):
    shutil.copytree(STORED / "format-1-eoq", "week")
    path = Path("week/assignment.json")
    stored = json.loads(path.read_bytes())
    change(stored)
    path.write_text(json.dumps(stored))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda r: r.update(format=2), "is in format 2, and this release reads format 1"),
        (lambda r: r.pop("rules"), "is damaged (it lacks 'rules')"),
        (lambda r: r["rules"][0].update(tolerance="1%"), "tolerance and slack of order"),
        (lambda r: r["students"][0]["draw"]["answers"].update(order="many"), "'many' is no answer"),
        (lambda r: r["students"][0].update(file="../up"), "not the name of a file"),
    ],
)
def test_a_record_that_cannot_be_trusted_is_refused(cli, change, message):
    edited(change)
    result = cli("mark", "week", "week/answers.csv")
    assert (result.code, message in result.err) == (2, True), result.err


def test_another_edition_is_marked_but_takes_no_newcomers(cli, room):
    edited(lambda r: r.update(edition=0))
    assert cli("mark", "week", "week/answers.csv").code == 0
    assert "holds edition 0" in room.assign(["1"]).err


def test_an_earlier_folders_newcomers_get_only_the_slips_that_it_knows(cli, room):
    shutil.copytree(STORED / "format-1-eoq", "week")
    assert room.assign(["newcomer"]).code == 0
    record = json.loads(Path("week/assignment.json").read_bytes())
    assert "sacks for pallets" not in record["feedback"]
    assert record["students"][-1]["draw"]["slips"].keys() <= record["feedback"].keys()
    marked = room.mark(
        [["id", "q1", "q2", "q3", "q4", "q5"], ["newcomer", *room.key()["newcomer"]]]
    )
    assert [row["score"] for row in marked.rows if row["id"] == "newcomer"] == ["5"]


def test_a_folder_with_no_record_is_refused(cli):
    assert "has no assignment.json" in cli("mark", ".", "answers.csv").err


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_questions_sign_is_stored_only_if_an_earlier_release_would_not_know_it(tmp_path, chapter):
    rules = record.rules_of(assignment_for(chapter))
    for renamed in (False, True):
        own = [dataclasses.replace(each, name=each.name + "_new" * renamed) for each in rules]
        record.save(record.Record(chapter, 1, "", "id", ["id"], own, {}), tmp_path)
        assert record.load(tmp_path).rules == own
        assert renamed or b'"sign"' not in (tmp_path / record.RECORD).read_bytes()
