"""Class lists as course systems export them."""

from pathlib import Path

import openpyxl
import pytest

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (51),Current Score
,,,,,,
    Points Possible,,,,,5.00,(read only)
"One, Student",101,007,s1,Monday,4.00,80.00
"NA, Student",102,008,s2,Friday,,
"Student, Test",199,,0123456789abcdef0123456789abcdef01234567,Monday,,
"""
CANVAS_TESTER = CANVAS.partition("199,")[0] + "199,999,tester,Monday,,\n"
TRANSLATED = """\
Student;ID;SIS User ID;SIS Login ID;Section;Woche 1 (51)
;;;;;Manuelles Posten
    Mögliche Punkte;;;;;5,00
Eins, Student;101;007;s1;Montag;4,50
Zwei, Student;102;008;s2;Freitag;
Testteilnehmer;199;;0123456789abcdef0123456789abcdef01234567;Montag;
"""
MOODLE = """\
"First name",Surname,"ID number",Institution,Department,"Email address","Course total (Real)"
Student,NA,,,,s1@example.org,-
Student,Zoë,,,,s2@example.org,-
"""
BLACKBOARD = """\
"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\t"Total [Total Pts: 5] |1"
"NA"\t"Student"\t"s1"\t""\t"2024-01-05 10:00:00"\t""
"Zoë"\t"Student"\t"s2"\t"008"\t""\t""
"Staff_PreviewUser"\t"A"\t"staff_previewuser"\t""\t""\t""
"""
CANVAS_COLUMNS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]


@pytest.mark.parametrize(
    ("name", "content", "ids", "columns", "skipped"),
    [
        ("a.csv", CANVAS.encode("utf-8-sig"), ["007", "008"], CANVAS_COLUMNS, [2, 3, 6]),
        ("a.csv", CANVAS_TESTER.encode(), ["007", "008"], CANVAS_COLUMNS, [2, 3, 6]),
        ("a.csv", TRANSLATED.encode(), ["007", "008"], CANVAS_COLUMNS, [2, 3, 6]),
        (
            "a.csv",
            MOODLE.encode(),
            ["s1@example.org", "s2@example.org"],
            ["First name", "Surname", "ID number", "Email address"],
            [],
        ),
        (
            "a.xls",
            BLACKBOARD.encode("utf-16"),
            ["s1", "s2"],
            ["Last Name", "First Name", "Username", "Student ID"],
            [4],
        ),
        (
            "a.csv",
            b"student,group\n001,Monday\n002,Friday\n",
            ["001", "002"],
            ["student", "group"],
            [],
        ),
        ("a.txt", b"007\nNA\n", ["007", "NA"], ["id"], []),
        ("a.txt", b"Matrikel\n007\n\n008\n", ["007", "008"], ["Matrikel"], [3]),
        ("a.txt", b"Student 1\nStudent 2\n", ["Student 1", "Student 2"], ["id"], []),
        ("a.txt", b"abc\nxyz\n", ["abc", "xyz"], ["id"], []),
    ],
)
def test_a_list_is_read_and_its_own_columns_come_back_with_the_marks(
    cli, room, name, content, ids, columns, skipped
):
    Path(name).write_bytes(content)
    result = cli("assign", "eoq", name, "-o", "week")
    assert result.code == 0, result.err
    assert list(room.key()) == ids
    assert "--column" not in result.err
    assert result.err.count("skipped") == len(skipped)
    assert all(f"skipped row {row}" in result.err for row in skipped)
    assert "0 new students" in cli("assign", "eoq", name, "-o", "week").out
    assert cli("mark", "week", "week/key.csv", "-o", "marks.csv").code == 0
    marks = room.read("marks.csv")
    assert list(marks[0])[: len(columns) + 2] == [*columns, "score", "out_of"]
    assert [row["score"] for row in marks] == ["5", "5"]


def test_a_workbook_keeps_its_ids_as_text_in_and_out(cli):
    book = openpyxl.Workbook()
    for row in (["Name", "Roll no"], ["NA", "007"], ["Student 2", 12345]):
        book.active.append(row)
    book.save("class.xlsx")
    assert cli("assign", "eoq", "class.xlsx", "-o", "week").code == 0
    assert cli("mark", "week", "week/key.csv", "-o", "marks.xlsx").code == 0
    rows = list(openpyxl.load_workbook("marks.xlsx").active.values)
    assert [row[:4] for row in rows[1:]] == [("NA", "007", 5, 5), ("Student 2", "12345", 5, 5)]


@pytest.mark.parametrize(
    ("text", "more", "message"),
    [
        ("id,name\n1,A\n,B\n", [], "'id' is blank in row 3"),
        ("id,name\n1,A\n2,B\n1,C\n", [], "'id' repeats '1' (rows 2, 4)"),
        (
            CANVAS.replace(",008,", ",,"),
            [],
            'blank in row 5. Mend the list, or use another column: --id "SIS Login ID"',
        ),
        ("code,tutor\n1,A\n2,B\n", [], "no column is headed as an id"),
        ("code,tutor\n1,A\n2,B\n", ["--id", "cod"], "Did you mean 'code'?"),
        ("id,name\n1,One, Student\n2,B\n", [], "3 cells under 2 headings"),
        ("007\n008\n008\n", [], "repeats '008' (rows 2, 3)"),
        ("Name,Code,Role\nA,1,Student\nB,2,Student\n", [], "Name one of 'Name', 'Code', 'Role'"),
        ("id,name\n", [], "no rows"),
        ("".join(CANVAS.splitlines(True)[:3]), [], "lists no students"),
    ],
)
def test_a_bad_list_is_refused_and_nothing_is_written(cli, text, more, message):
    Path("class.csv").write_text(text)
    result = cli("assign", "eoq", "class.csv", "-o", "week", *more)
    assert (result.code, message in result.err) == (2, True), result.err
    assert not Path("week").exists()


def test_a_title_above_the_list_is_reported(cli, room):
    Path("class.csv").write_text(
        "Monday's class,,\nName,Reg. No,Email\nStudent 1,21,a@example.org\n"
    )
    assert "row 1, above the header" in cli("assign", "eoq", "class.csv", "-o", "week").err
    assert list(room.key()) == ["21"]


@pytest.mark.parametrize("later", ["009\n", "sis user id\n007\n008\n009\n"])
def test_a_later_list_of_bare_ids_loses_no_column_of_the_upload(cli, room, later):
    Path("class.csv").write_text(CANVAS)
    Path("later.csv").write_text(later)
    for name in ("class.csv", "later.csv"):
        assert cli("assign", "eoq", name, "-o", "week").code == 0
    assert list(room.key()) == ["007", "008", "009"]
    cli("mark", "week", "week/key.csv", "-o", "marks.csv")
    marks = room.read("marks.csv")
    assert list(marks[0])[:6] == [*CANVAS_COLUMNS, "score"]
    assert [(row["ID"], row["score"]) for row in marks] == [("101", "5"), ("102", "5"), ("", "5")]


def test_the_id_can_be_named_and_the_folder_remembers_it(cli, room):
    Path("class.csv").write_text(CANVAS)
    assert cli("assign", "eoq", "class.csv", "-o", "week", "--id", "sis login id").code == 0
    assert "0 new students" in cli("assign", "eoq", "class.csv", "-o", "week").out
    assert list(room.key()) == ["s1", "s2"]
    other = cli("assign", "eoq", "class.csv", "-o", "week", "--id", "ID")
    assert "knows its students by 'SIS Login ID'" in other.err


def test_moodles_id_numbers_filled_in_later_change_nobodys_id(cli, room):
    Path("class.csv").write_text(MOODLE, encoding="utf-8")
    cli("assign", "eoq", "class.csv", "-o", "week")
    filled = MOODLE.replace("NA,,", "NA,1,").replace("Zoë,,", "Zoë,2,")
    Path("class.csv").write_text(filled, encoding="utf-8")
    assert "0 new students" in cli("assign", "eoq", "class.csv", "-o", "week").out
    cli("mark", "week", "week/key.csv", "-o", "marks.csv")
    assert [row["ID number"] for row in room.read("marks.csv")] == ["1", "2"]


@pytest.mark.parametrize(
    "text",
    [
        "```\nid,name\ns1,A\ns2,B\n```\n",
        "```text\ns1\ns2\n```\n",
        "~~~\nUsername\ns1\ns2\n~~~\n",
        "```\n| id | name |\n|:---|---:|\n| s1 | A |\n| s2 | B |\n```\n",
    ],
)
def test_markdowns_own_lines_are_no_students(cli, room, text):
    Path("class.md").write_text(text)
    assert cli("assign", "eoq", "class.md", "-o", "week").code == 0
    assert list(room.key()) == ["s1", "s2"]
    Path("handed.md").write_text(f"```\n{Path('week/key.csv').read_text()}```\n")
    assert cli("mark", "week", "handed.md").code == 0
