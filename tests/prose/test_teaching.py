import dataclasses
import re
import shlex
from pathlib import Path

from support import ROOT

from tradecredit.classroom import record
from tradecredit.classroom.judging.typed_answer import readings
from tradecredit.classroom.marking import gradebook
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for

PAGE = "book/reference/teaching.md"
TEXT = (ROOT / PAGE).read_text(encoding="utf-8")
RULES = {chapter: record.rules_of(assignment_for(chapter)) for chapter in CHAPTERS}


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", TEXT, re.M | re.S)


def table(first_heading):
    rows = re.search(rf"^\| {first_heading} \|.*\n.*\n((?:\|.*\n)+)", TEXT, re.M)[1]
    return [[cell.strip() for cell in row.split("|")[1:-1]] for row in rows.splitlines()]


def quoted(text):
    return re.findall("`([^`]+)`", text)


def test_the_example_runs_and_prints_what_the_page_shows(cli):
    for name, content in zip(("class.csv", "handed-in.csv"), blocks("text"), strict=True):
        Path(name).write_text(content)
    setting, marking = (cli(*shlex.split(line)[1:]) for line in blocks("sh"))
    assert (setting.code, marking.code) == (0, 0)
    assert [marking.out] == blocks("console")
    written = {path.name + "/" * path.is_dir() for path in Path("week2").iterdir()}
    assert written == {quoted(row[0])[0] for row in table("File")}
    assert Path("returned/001.html").exists()


def test_the_plan_links_every_deck():
    linked = re.findall(r'href="../../slides/([\w-]+).html"', TEXT)
    assert sorted(linked) == sorted(page.stem for page in ROOT.glob("book/slides/*.md"))


def test_the_bank_is_written_as_the_page_says(cli):
    (line,) = blocks("shell")
    assert cli(*shlex.split(line)[1:]).out.startswith("Wrote 100 versions of trade-credit")


def test_every_assignment_is_listed_with_slips_that_it_has():
    rows = {quoted(chapter)[0]: slips for chapter, _, slips in table("Chapter")}
    assert rows.keys() == CHAPTERS.keys()
    for chapter, slips in rows.items():
        assert set(slips.split("; ")) <= {slip.name for slip in assignment_for(chapter).slips}
    assert {len(rules) for rules in RULES.values()} == {5}


def test_the_answers_that_read_alike_do():
    by_name = {rule.name: rule for rule in RULES["eoq"] + RULES["offers"]}
    meant = {"order": 1254, "cycle": 46.6, "price_cut": 37.2, "saving": -597, "offer": "B"}
    for (name, value), (_, texts) in zip(meant.items(), table("Asked for"), strict=True):
        rule = by_name[name]
        for text in quoted(texts):
            assert any(rule.matches(each, value) for each in readings(text, rule)), text


def test_every_status_and_stored_field_is_documented():
    statuses = (
        gradebook.MARKED,
        gradebook.MISSING,
        gradebook.LEFT,
        gradebook.REPEATED,
        gradebook.UNKNOWN,
        gradebook.BROKEN,
        gradebook.IN_DOUBT,
    )
    assert tuple(row[0] for row in table("`status`")) == statuses
    parts = record.Record, record.Rule, record.Student, record.Draw
    stored = {"format"} | {each.name for part in parts for each in dataclasses.fields(part)}
    assert set(quoted(" ".join(cell for row in table("Field") for cell in row))) == stored
