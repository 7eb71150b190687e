"""Running `assign`, and running it again."""

import html
import json
import re
from pathlib import Path

import openpyxl
import pytest
from markdown_it import MarkdownIt

from tradecredit.classroom.assigning import folder
from tradecredit.classroom.questions import draws

HEADER = ["id", "q1", "q2", "q3", "q4", "q5"]


def test_the_folder_holds_a_key_a_blank_table_sheets_and_solutions(room):
    assert room.assign(["007"]).code == 0
    assert {Path(name).relative_to("week").as_posix() for name in room.files()} == {
        "assignment.json",
        "key.csv",
        "answers.csv",
        "print.html",
        "sheets/007.html",
        "sheets/007.ipynb",
        "solutions/007.html",
    }
    (key,), (blank,) = room.read("week/key.csv"), room.read("week/answers.csv")
    assert list(blank) == ["id", *list(key)[-5:]]
    assert list(blank.values()) == ["007", "", "", "", "", ""]


@pytest.mark.slow
def test_in_a_class_of_500_no_two_share_their_numbers(room):
    room.assign(f"{n:04}" for n in range(500))
    assert len({tuple(list(row.values())[1:-6]) for row in room.read("week/key.csv")}) == 500


def test_numbers_follow_from_the_id_the_chapter_and_the_seed_alone(room):
    room.assign(["1", "2"], out="a")
    room.assign(["3", "2", "1"], out="b")
    room.assign(["1", "2"], "--seed", "spring-secret", out="c")
    assert room.key("a").items() <= room.key("b").items()
    assert all(room.key("a")[each] != room.key("c")[each] for each in "12")
    assert not any(b"spring-secret" in content for content in room.files("c/sheets").values())


def test_a_longer_list_adds_the_newcomer_and_keeps_every_edit(room):
    room.assign(["1", "2"], "--seed", "spring")
    Path("week/sheets/1.html").write_text("my own wording")
    Path("week/notes.txt").write_text("mine")
    Path("week/sheets/3.html").write_text("not a sheet")
    room.write("week/answers.csv", [[*room.read("week/answers.csv")[0], "note"], ["1", "154"]])
    before = room.files()
    assert "1 new student;" in room.assign(["3", "2", "1"]).out
    after = room.files()
    for name, content in before.items():
        if name.endswith(".csv"):
            assert after[name].startswith(content)
        elif not name.endswith(("assignment.json", "print.html")):
            assert after[name] == content
    assert len(after) == len(before) + 3
    assert [row["id"] for row in room.read("week/answers.csv")] == ["1", "3"]
    room.assign(["3"], "--seed", "spring", out="alone")
    assert room.key()["3"] == room.key("alone")["3"]


def test_the_same_list_changes_nothing_and_restores_what_was_deleted(room):
    room.assign(["1", "2"])
    before = room.files()
    for name in ("key.csv", "answers.csv", "sheets/1.ipynb", "solutions/2.html"):
        Path("week", name).unlink()
    room.assign(["2", "1"])
    assert room.files() == before


def test_a_newcomer_whose_draw_collides_gets_other_numbers(room, monkeypatch):
    def alike(assignment, source, taken):
        return draws.draw(assignment, (*source[:2], "anyone"), taken)

    monkeypatch.setattr(folder, "draw", alike)
    room.assign(["5"])
    before = room.key()["5"]
    room.assign(["1", "5"])
    assert room.key()["5"] == before != room.key()["1"]


def test_a_student_who_left_keeps_their_files_and_can_still_be_marked(room):
    room.assign(["1", "2", "3"])
    assert "not on this list, but kept with their files: '2', '3'" in room.assign(["1"]).err
    assert Path("week/sheets/2.html").exists()
    marks = room.mark([HEADER, ["2", *room.key()["2"]]]).rows
    assert [(row["status"], row["score"]) for row in marks] == [
        ("missing", ""),
        ("marked", "5"),
        ("not on the latest list", ""),
    ]


def test_a_list_that_lost_its_zeros_or_its_case_has_no_newcomers(room):
    room.assign(["007", "ab1"])
    again = room.assign(["7", "AB1"])
    assert "0 new students" in again.out
    assert "'007' for '7', 'ab1' for 'AB1'" in again.err


@pytest.mark.parametrize(
    ("more", "chapter", "message"),
    [
        (["--seed", "autumn"], "eoq", "was drawn with the seed 'spring'"),
        ([], "offers", "holds the assignment on eoq"),
        ([], "eqo", "Did you mean 'eoq'?"),
    ],
)
def test_another_seed_or_chapter_is_refused(room, more, chapter, message):
    room.assign(["1"], "--seed", "spring")
    before = room.files()
    result = room.assign(["1", "2"], *more, chapter=chapter)
    assert (result.code, message in result.err) == (2, True), result.err
    assert room.files() == before


def test_a_folder_of_the_lecturers_is_used_only_if_nothing_is_in_the_way(room):
    Path("week").mkdir()
    Path("week/key.csv").write_text("mine")
    assert "holds key.csv but no assignment.json" in room.assign(["1"]).err
    Path("week/key.csv").rename("week/other.csv")
    assert room.assign(["1"]).code == 0
    assert "is a file" in room.assign(["1"], out="week/other.csv").err
    assert Path("week/other.csv").read_text() == "mine"


def test_a_run_that_is_cut_short_is_finished_by_the_next(room, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    room.assign(["1"])
    for step in ("save", "write_whole"):
        with monkeypatch.context() as patch:
            patch.setattr(folder, step, interrupt)
            assert room.assign(["1", "2"]).code == 130
    room.assign(["1", "2"])
    room.assign(["1", "2"], out="whole")
    assert sorted(room.files().values()) == sorted(room.files("whole").values())


def test_a_key_saved_again_by_a_spreadsheet_takes_newcomers_and_marks_the_same(cli, room):
    room.assign(["007", "008"])
    rows = room.read("week/key.csv")
    lines = [[*rows[0], "Bemerkung"], *([*row.values(), "geprüft"] for row in rows)]
    text = "\r\n".join(";".join(line).replace(".", ",").lstrip("0") for line in lines)
    Path("week/key.csv").write_bytes(saved := text.encode("cp1252"))
    room.assign(["007", "008", "009"])
    assert Path("week/key.csv").read_bytes().startswith(saved + b"\r\n009;")
    result = cli("mark", "week", "week/key.csv", "-o", "marks.csv")
    assert [(row["id"], row["score"]) for row in room.read("marks.csv")] == [
        (each, "5") for each in ("007", "008", "009")
    ]
    assert "other answers" not in result.err


@pytest.mark.parametrize("saved", [b"my own notes", "id\tq\r\n1\t2\r\n".encode("utf-16")])
def test_a_key_that_cannot_take_rows_is_left_alone(room, saved):
    room.assign(["1"])
    Path("week/key.csv").write_bytes(saved)
    assert "key-2.csv" in room.assign(["1", "2"]).err
    assert Path("week/key.csv").read_bytes() == saved
    assert [row["id"] for row in room.read("week/key-2.csv")] == ["2"]


def test_ids_cannot_steer_a_path_or_share_a_file(cli, room, tmp_path):
    ids = ["../up", "/abs", "a\\b", "a/b", "..", "CON", "nul.txt", ".hidden", "x" * 300, "名前"]
    ids += ["ab1", "AB1", "7", "007", "a:b", "a.", "=1+1", "-5", "@x"]
    result = room.assign(ids)
    assert "differ only in case or leading zeros" in result.err
    assert {path.name for path in tmp_path.iterdir()} == {"class.csv", "week"}
    names = [path.stem for path in Path("week/sheets").glob("*.html")]
    assert len({name.lower() for name in names}) == len(ids)
    assert all(len(n) < 81 and n[0].isalnum() and n.isascii() and n != "CON" for n in names)
    assert len(room.files()) == 3 * len(ids) + 4
    assert cli("mark", "week", "week/key.csv", "-o", "marks.csv").code == 0
    assert [row["score"] for row in room.read("marks.csv")] == ["5"] * len(ids)


@pytest.mark.parametrize(
    "name",
    ["=1+1", "<img src=x>", "``` # *a* $x$ [a](b)", "@demand {0} \\frac", '"""\nimport os', "+A1"],
)
def test_a_name_stays_text_in_every_file(cli, room, name):
    room.write("class.csv", [["id", "name"], ["1", name], [name, "Student 2"]])
    assert cli("assign", "eoq", "class.csv", "-o", "week").code == 0
    name = " ".join(name.split())
    for page in ("sheets", "solutions"):
        shown = re.search("<bdi>([^<>]*)</bdi>", Path(f"week/{page}/1.html").read_text("utf-8"))
        assert html.unescape(shown[1]) == name
    first, *others = json.loads(Path("week/sheets/1.ipynb").read_bytes())["cells"]
    holders = [each.type for each in MarkdownIt().parse(first["source"]) if name in each.content]
    assert holders == ["fence"]
    assert not any(name in cell["source"] for cell in others)
    for out in ("marks.csv", "marks.xlsx"):
        assert cli("mark", "week", "week/key.csv", "-o", out).code == 0
    for table in ("week/key.csv", "week/answers.csv", "marks.csv"):
        cells = [cell for row in room.read(table) for cell in row.values()]
        assert not any(cell.startswith(tuple("=+@")) for cell in cells)
    cell = openpyxl.load_workbook("marks.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == (name, "s")
