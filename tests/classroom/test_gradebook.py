"""Running `mark`."""

import json
import math
from pathlib import Path

import openpyxl
import pytest

from tradecredit.classroom.questions.catalog import CHAPTERS

HEADER = ["id", "q1", "q2", "q3", "q4", "q5"]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_key_marks_itself_full(cli, room, chapter):
    room.assign(["001", "002", "003"], chapter=chapter)
    result = cli("mark", "week", "week/key.csv", "-o", "marks.csv")
    assert (result.code, result.err) == (0, "")
    assert {(row["score"], row["out_of"]) for row in room.read("marks.csv")} == {("5", "5")}


def test_slips_worked_from_the_sheet_are_named_and_counted(room):
    room.assign(["1", "2", "3"], chapter="trade-credit")
    rows = [HEADER]
    for row, slip in zip(room.read("week/key.csv"), ("regime", "regime", "interest"), strict=True):
        D, c, s, A, h, _, N, Ie, Ik = map(float, list(row.values())[1:10])
        N, sIe, cIk = N / 365, s * Ie / 100, c * Ik / 100
        within = math.sqrt(2 * A / (D * (h + sIe)))
        beyond = math.sqrt((2 * A + D * N**2 * (cIk - sIe)) / (D * (h + cIk)))
        wrong = beyond if within <= N else within
        cycle = wrong if slip == "regime" else math.sqrt(2 * A / (D * h))
        rate = room.key()[row["id"]][0]
        rows.append([row["id"], f"{float(rate):.3g}%", "", f"{D * cycle:.0f} tins", "1", "lots"])
    result = room.mark(rows)
    verdicts = [[row[f"verdict_{n}"] for n in range(1, 6)] for row in result.rows]
    assert verdicts[0] == ["right", "blank", "wrong regime", "unexplained", "unreadable"]
    assert [each[2] for each in verdicts] == ["wrong regime", "wrong regime", "interest left out"]
    assert {row["score"] for row in result.rows} == {"1"}
    assert "That is the other regime's formula" in result.rows[0]["feedback"]
    assert "q3_order (units): 0 of 3 right\n     2  wrong regime\n     1  interest" in result.out
    assert "made the slip:\n     2  wrong regime\n        That is" in result.out
    assert "'lots' could not be read: it is not a number." in result.rows[0]["feedback"]
    assert "could not be read" in result.err


def test_a_wrong_letter_is_not_blamed_on_a_slip_that_the_other_answers_rule_out(room):
    room.assign(map(str, range(12)), chapter="offers")
    students = json.loads(Path("week/assignment.json").read_bytes())["students"]
    one = next(s for s in students if "offer" in s["draw"]["slips"]["threshold ignored"])
    answers = one["draw"]["answers"] | {"offer": one["draw"]["slips"]["threshold ignored"]["offer"]}
    marks = room.mark([HEADER, [one["id"], *answers.values()]]).rows
    assert [row["verdict_4"] for row in marks if row["score"]] == ["unexplained"]


def test_missing_repeated_and_unknown_students_are_listed(room):
    room.assign(["s001", "s002", "s003", "s004"])
    key, none = room.key(), [""] * 5
    result = room.mark(
        [
            HEADER,
            ["s002", "1", *key["s002"][1:]],
            ["s0011", *key["s001"]],
            ["s002", *key["s002"]],
            ["", *key["s001"]],
            ["s003", *none],
            ["s004", *none],
            [" S004 ", *key["s004"]],
        ]
    )
    assert [(row["id"], row["status"], row["score"], row["answer_row"]) for row in result.rows] == [
        ("s001", "missing", "", ""),
        ("s002", "repeated", "4", "2"),
        ("s002", "repeated", "5", "4"),
        ("s003", "missing", "", ""),
        ("s004", "marked", "5", "8"),
        ("s0011", "unknown", "", "3"),
        ("", "unknown", "", "5"),
    ]
    assert "Is it 's001'?" in result.rows[-2]["feedback"]
    assert result.code == 1
    for listed in ("'s001', 's003'", "'s002' (rows 2, 4)", "'s0011' (row 3), '' (row 5)"):
        assert listed in result.err


def test_an_id_that_could_be_either_of_two_is_given_to_neither(room):
    room.assign(["ab1", "AB1"])
    marks = room.mark([HEADER, ["Ab1", *room.key()["ab1"]]]).rows
    assert [row["status"] for row in marks] == ["missing", "missing", "unknown"]
    assert "Is it 'ab1' or 'AB1'?" in marks[2]["feedback"]


def test_a_forms_export_is_matched_by_address_and_numbered_headings(cli, room):
    listed = [["ID", "Email address"], ["2", "s1@example.org"], ["9", "s2@example.org"]]
    room.write("class.csv", listed)
    cli("assign", "eoq", "class.csv", "-o", "week")
    key = room.key()
    header = ["ID", "Email", "Q1: How many?", "2. How long?", "Question 3", "Response 4", "Cost"]
    rows = [header, ["1", "S1@example.org", *key["2"]], ["2", "s2@example.org", *key["9"]]]
    result = room.mark(rows, "--column", "Cost=q5")
    assert [(row["ID"], row["score"]) for row in result.rows] == [("2", "5"), ("9", "5")]
    assert "the ids are read from 'Email'" in result.err


def test_a_forms_own_row_numbers_are_not_taken_for_ids_when_two_columns_disagree(cli, room):
    room.write("class.csv", [["ID", "Email"], ["2", "s1@example.org"], ["1", "s2@example.org"]])
    cli("assign", "eoq", "class.csv", "-o", "week")
    key = room.key()
    rows = [["ID", "Email", *HEADER[1:]], ["1", "s1@example.org", *key["2"]]]
    assert "name different students in row 2" in room.mark(rows).err
    assert [row["score"] for row in room.mark(rows, "--id", "Email").rows] == ["5", ""]


@pytest.mark.parametrize("asked", ["Student ID", "Your number", "What is your student id?"])
def test_the_id_that_a_form_asks_for_is_used_and_not_its_own(room, asked):
    room.assign(["001", "002", "003"])
    key = room.key()
    rows = [["ID", "Start time", "Email", asked, *HEADER[1:]]]
    rows += [[n, "9:00", "anonymous", who, *key[who]] for n, who in ((1, "003"), (2, "001"))]
    assert [row["score"] for row in room.mark(rows).rows] == ["5", "", "5"]


def test_row_numbers_do_not_win_because_a_student_mistyped_their_id(room):
    room.assign(["1", "2", "3"])
    key = room.key()
    rows = [["ID", "Student number", *HEADER[1:]], [1, "2", *key["2"]], [2, "33", *key["3"]]]
    assert "name different students in row 2" in room.mark(rows).err


def test_the_lecturer_alone_is_told_of_answers_to_another_sheet(room):
    room.assign(["s1", "s2", "s3"])
    key = room.key()
    result = room.mark([HEADER, ["s1", *key["s3"]], ["s2", *"12345"], ["s3", *key["s3"]]])
    assert "1 with the answers to another sheet, so check the ids: 's1' (row 2)" in result.err
    assert "has those of 's3'" in result.err
    assert "s3" not in result.rows[0]["feedback"]


def test_two_slips_that_fit_equally_are_both_named(room):
    room.assign(["001"], chapter="trade-credit")
    slips = json.loads(Path("week/assignment.json").read_bytes())["students"][0]["draw"]["slips"]
    order = slips["wrong regime"]["order"]
    assert order == slips["days taken for years"]["order"]
    (row,) = room.mark([["id", "q3"], ["001", order]]).rows
    assert row["verdict_3"] == "wrong regime"
    assert "Another slip gives it too: days taken for years" in row["feedback"]


def test_a_workbooks_percentages_and_numeric_ids(cli, room):
    room.assign(["007"], chapter="trade-credit")
    rate, *others = map(float, room.key()["007"])
    book = openpyxl.Workbook()
    book.active.append(list(room.read("week/answers.csv")[0]))
    book.active.append([7, rate / 100, *others[:3], "=1+1"])
    book.active["B2"].number_format = "0.0%"
    book.save("answers.xlsx")
    cli("mark", "week", "answers.xlsx", "-o", "marks.csv")
    (row,) = room.read("marks.csv")
    assert (row["id"], row["score"], row["verdict_5"]) == ("007", "4", "unreadable")


def test_a_question_with_no_column_is_not_counted(room):
    room.assign(["1"])
    result = room.mark([HEADER[:4], ["1", *room.key()["1"][:3]]])
    assert (result.rows[0]["score"], result.rows[0]["out_of"]) == ("3", "3")
    assert "so the marks are out of 3" in result.err


def test_a_row_that_a_decimal_comma_has_split_is_not_marked(room):
    room.assign(["1"])
    result = room.mark([HEADER, ["1", "154", "4", *room.key()["1"][1:]]])
    assert (result.code, result.rows[0]["status"], result.rows[0]["score"]) == (
        1,
        "unreadable row",
        "",
    )


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["id", "colour"], ["1", "2"]], "no column holds answers to the assignment on eoq"),
        ([["who", "q1"], ["1", "2"]], "Name the one that holds the ids with --id"),
        ([["id", "q1", "q1"], ["1", "2", "3"]], "could each be question 1"),
    ],
)
def test_a_table_that_cannot_be_marked_is_refused(room, rows, message):
    room.assign(["1"])
    result = room.mark(rows)
    assert (result.code, message in result.err) == (2, True), result.err


def test_the_marks_never_replace_the_answers_or_the_folders_files(cli, room):
    room.assign(["1"])
    before = room.files()
    for out in ("answers.csv", "key.csv", "assignment.json", "sheets/marks.csv"):
        assert cli("mark", "week", "week/key.csv", "-o", f"week/{out}", "--force").code == 2
    assert room.files() == before
    Path("marks.csv").write_text("mine")
    assert "--force" in cli("mark", "week", "week/key.csv", "-o", "marks.csv").err


def test_an_answer_edited_in_the_key_is_reported_and_one_edited_in_the_record_counts(room):
    room.assign(["1"])
    right = room.key()["1"]
    for name in ("key.csv", "assignment.json"):
        path = Path("week", name)
        path.write_bytes(path.read_bytes().replace(right[0].encode(), b"9999"))
        result = room.mark([HEADER, ["1", "9999", *right[1:]]])
        assert result.rows[0]["score"] == ("4" if name == "key.csv" else "5")
        assert ("other answers than assignment.json for '1'" in result.err) == (name == "key.csv")
