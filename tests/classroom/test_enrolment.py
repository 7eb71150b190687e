"""Who gets a sheet, what identifies them, and what a second `assign` does."""

import json
import shutil
from pathlib import Path

import pytest

QUESTIONS = ["q1", "q2", "q3", "q4", "q5"]
CANVAS = 'Student,ID,SIS User ID,SIS Login ID,Section\n"A, Student",11,0071,a1,Monday\n'
RELEASED = Path(__file__).parent / "stored" / "format-1-canvas"


@pytest.fixture
def enrol(cli):
    def run(text, *more):
        Path("class.csv").write_text(text, encoding="utf-8")
        result = cli("assign", "eoq", "class.csv", "-o", "week", *more)
        assert result.code == 0, result.err
        return result

    return run


@pytest.mark.parametrize(
    ("text", "first", "typed"),
    [
        ("OrgDefinedId,Username,End\n#0071,#a1,#\n#0072,#b2,#\n", "#a1", ["a1", "0071", "71"]),
        ("registration;name;id\n0000071;Student A;a1\n0000072;B;b2\n", "a1", ["0000071"]),
        ("SID,Email\n0071,a@example.org\n0072,b@example.org\n", "a@example.org", ["0071"]),
        ("Opiskelijanumero,Tunnus,id\n4071,abc,a1\n4072,xyz,b2\n", "a1", ["4071", "abc"]),
        ("Vorname;Nachname;ID-Nummer\nStudent;A;0071\nStudent;B;0072\n", "0071", ["A, Student"]),
    ],
)
def test_any_column_that_tells_students_apart_identifies_them(room, enrol, text, first, typed):
    enrol(text)
    assert next(iter(room.key())) == first
    for who in typed:
        marks = room.mark([["Student ID", *QUESTIONS], [who, *room.key()[first]]]).rows
        assert [row["score"] for row in marks] == ["5", ""], who


def test_old_marks_are_not_kept(enrol):
    enrol("id,Week 1 (51),Essay,Exam score\na1,105,71.5,140\nb2,110,64.0,120\n")
    students = json.loads(Path("week/assignment.json").read_bytes())["students"]
    assert [each["identity"] for each in students] == [{"id": "a1"}, {"id": "b2"}]


@pytest.mark.parametrize(
    "rows",
    [
        ["id,Role", "a1,Student", 'b2,"Student, TA"', "t1,Instructor", ",TA"],
        ["id,Role", "a1,Student", "b2,", "t1,Course Instructor", "t2,Tutor (lab); Grader"],
        ["id,Rollen", "a1,Teilnehmer/in", "b2,Teilnehmer/in", "t1,Trainer/in"],
        ["id,Kind", "a1,StudentEnrollment", "t1,TeacherEnrollment", "b2,StudentEnrollment"],
    ],
)
def test_staff_get_no_sheet(room, enrol, rows):
    assert "is not a student's" in enrol("\n".join(rows)).err
    assert list(room.key()) == ["a1", "b2"]


@pytest.mark.parametrize(
    "text",
    [
        "Student ID,Name,Section\n71,A,Lecture\n71,A,Lab 2\n72,B,Lecture\n",
        "id,Gruppe\n71,1\n72,1\n71,2\n",
        "id,Nimi,Ryhmä\n71,A,x\n72,B,x\n71,A,y\n",
    ],
)
def test_a_student_in_two_sections_has_one_sheet(room, enrol, text):
    assert "given one sheet: '71'" in enrol(text).err
    assert list(room.key()) == ["71", "72"]


def test_a_newcomer_with_no_id_yet_gets_a_sheet_and_keeps_it(cli, room, enrol):
    enrol(CANVAS)
    for given, new in (("", 1), ("", 0), ("0073", 0), ("0073", 0)):
        assert f"for {new} new" in enrol(f'{CANVAS}"C, Student",13,{given},c3,Monday\n').out
        marks = room.mark([["id", *QUESTIONS], [given or "c3", *room.key()["c3"]]]).rows
        assert (marks[1]["SIS User ID"], marks[1]["score"]) == (given, "5")
    assert cli("mark", "week", "week/key.csv").code == 0


def test_a_list_of_latecomers_leaves_the_class_enrolled(room):
    room.assign(["1", "2"])
    for late in (["9"], ["9"], ["9", "8"]):
        Path("week/answers.csv").unlink()
        assert "stays enrolled" in room.assign(late).err
    assert [row["id"] for row in room.read("week/answers.csv")] == ["1", "2", "9", "8"]
    marks = room.mark([["id", *QUESTIONS], ["9", *room.key()["9"]]]).rows
    assert [row["status"] for row in marks] == ["missing", "missing", "marked", "missing"]


def test_a_new_name_reaches_every_file_that_was_not_edited(room, enrol):
    enrol("id,name\n1,Student A\n2,Student B\n")
    page = Path("week/sheets/2.html")
    page.write_bytes(edited := page.read_bytes().replace(b"pet shop", b"kennel"))
    result = enrol("id,name\n1,Student Y\n2,Student Z\n")
    stale = [
        name for name, data in room.files().items() if b"Student A" in data or b"Student B" in data
    ]
    assert (stale, page.read_bytes()) == ([str(page)], edited)
    assert f"in case you have edited them: {page}." in result.err
    page.unlink()
    enrol("id,name\n1,Student Y\n2,Student Z\n")
    assert b"Student Z" in page.read_bytes()


def test_a_released_folder_takes_a_newcomer_and_a_new_name_and_keeps_its_format(room, enrol):
    shutil.copytree(RELEASED, "week")
    before, key = room.files(), room.key()
    result = enrol(CANVAS.replace("A, ", "Z & Y, ") + '"B, Student",12,0072,b2,Monday\n')
    after = room.files()
    # Its pages have no checksum, and so may have been edited.
    for path in (str(Path("week/sheets/0071.html")), str(Path("week/sheets/0071.ipynb"))):
        assert (after[path], path in result.err) == (before[path], True)
    old, new = (json.loads(each[str(Path("week/assignment.json"))]) for each in (before, after))
    assert (new["format"], new.keys()) == (1, old.keys())
    assert all(each.keys() == old["students"][0].keys() for each in new["students"])
    rows = [["login", *QUESTIONS], ["a1", *key["0071"]], ["b2", *room.key()["0072"]]]
    assert [row["score"] for row in room.mark(rows).rows] == ["5", "5"]


def test_no_seed_is_warned_of(room):
    assert "with no seed" in room.assign(["1"]).err
    room.assign(["1"], "--seed", "quince", out="secret")
    assert "no seed" not in room.assign(["1", "2"], out="secret").err


def test_the_drafts_of_a_killed_run_are_removed_and_nothing_else(room):
    room.assign(["1"])
    Path("week/sheets/.mine.part").write_text("mine")
    before = room.files()
    for place in ("week", "week/sheets", "week/solutions"):
        Path(place, f".{'0a' * 16}.part").write_text("half")
    room.assign(["1"])
    assert room.files() == before


@pytest.mark.parametrize(
    ("later", "name"),
    [
        ("id,First name,Last name\n1,,\n", "Student A"),
        ("id,Last name\n1,Z\n", "Student Z"),
        ("id,Name\n1,Student Z\n", "Student Z"),
    ],
)
def test_a_later_list_changes_a_name_under_any_heading_and_erases_none(enrol, later, name):
    enrol("id,First name,Last name\n1,Student,A\n")
    for text in (later, "id\n1\n"):
        enrol(text)
        assert f"<bdi>{name}</bdi>" in Path("week/sheets/1.html").read_text(encoding="utf-8")


def test_a_mended_id_is_warned_of_since_it_gets_a_second_sheet(room, enrol):
    enrol("id,email\n71,a@example.org\n")
    assert "'17' has the 'email' of '71'" in enrol("id,email\n17,a@example.org\n").err
    marks = room.mark([["email", *QUESTIONS], ["a@example.org", *room.key()["71"]]]).rows
    assert marks[-1]["feedback"] == "This could be any of several students. Is it '71' or '17'?"
