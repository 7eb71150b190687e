"""Answers as forms and course systems export them. No reading of a file may give a false mark."""

import shlex

import openpyxl
import pytest

LIST = [
    ["id", "name", "email"],
    ["0071", "Student A", "a1@example.org"],
    ["0072", "Student B", "b2@example.org"],
    ["0073", "Student C", "c3@example.org"],
]
IDS = [row[0] for row in LIST[1:]]
QUESTIONS = ["q1", "q2", "q3", "q4", "q5"]
TOPICS = ["Order", "Days", "Saving", "Pallets", "Cost"]


@pytest.fixture
def key(cli, room):
    room.write("class.csv", LIST)
    assert cli("assign", "eoq", "class.csv", "-o", "week", "--seed", "quince").code == 0
    return room.key()


def scores(result):
    assert result.rows, result.err
    return [row["score"] for row in result.rows]


def numbered(pattern, count=5):
    return [pattern.format(n) for n in range(1, count + 1)]


def interleaved(*columns):
    return [cell for cells in zip(*columns, strict=True) for cell in cells]


def cloze(answers):
    return "; ".join(f"part {n}: {each}" for n, each in enumerate(answers, 1))


def hint(result):
    """The options with which a message ends."""
    line = next(line for line in result.err.splitlines() if "--column" in line)
    return shlex.split(line[line.index("--column") :])


EXPORTS = {
    "the id is question 1": (
        ["Timestamp", *(f"{n}. {t}" for n, t in enumerate(["Student ID", *TOPICS], 1))],
        lambda who, name, mail, a: ["5/1/2026 9:00:00", who, *a],
    ),
    "the name and the id are responses 1 and 2": (
        ["Email address", *numbered("Response {}", 7)],
        lambda who, name, mail, a: [mail, name, who, *a],
    ),
    "the id is the last response": (
        numbered("Réponse {}", 6),
        lambda who, name, mail, a: [*a, who],
    ),
    "Moodle in German, with the questions and right answers": (
        [
            "E-Mail-Adresse",
            *interleaved(*map(numbered, ["Frage {}", "Antwort {}", "Richtige Antwort {}"])),
        ],
        lambda who, name, mail, a: [mail, *interleaved(["Siehe Blatt"] * 5, a, ["2"] * 5)],
    ),
    "Moodle in Finnish": (
        ["Sähköpostiosoite", "Arvosana/5,00", *numbered("Vastaus {}")],
        lambda who, name, mail, a: [mail, "0,00", *a],
    ),
    "Cloze": (
        ["Email address", "Response 1"],
        lambda who, name, mail, a: [mail, cloze(a)],
    ),
    "Cloze in French, with the id first": (
        ["État", "Réponse 1"],
        lambda who, name, mail, a: [
            "Terminée",
            "; ".join(f"partie {n} : {x}" for n, x in enumerate([who, *a], 1)),
        ],
    ),
    "the id, and then Cloze with its right answers": (
        ["Response 1", "Right answer 2", "Response 2"],
        lambda who, name, mail, a: [who, cloze("12345"), cloze(a)],
    ),
    "numbers that start again after the id": (
        ["1. Student ID", *(f"{n}. {t}" for n, t in enumerate(TOPICS, 1))],
        lambda who, name, mail, a: [who, *a],
    ),
    "a numbered id beside our own headings": (
        ["1. Student ID", *QUESTIONS],
        lambda who, name, mail, a: [who, *a],
    ),
    "a column that names a classmate": (
        ["id", "I worked with", *QUESTIONS],
        lambda who, name, mail, a: [who, "Student B" if who == "0071" else "Student A", *a],
    ),
    "Canvas": (
        [
            "name",
            "id",
            "sis_id",
            "attempt",
            *interleaved(numbered("9010{0}: Question {0}\nSee"), ["1.0"] * 5),
        ],
        lambda who, name, mail, a: [name, 900 + int(who), who, 1, *interleaved(a, ["0.0"] * 5)],
    ),
    "Canvas, with the questions' words": (
        [
            "sis_id",
            "attempt",
            *interleaved([f"9{len(t)}1: {t}?" for t in TOPICS], ["1.0"] * 5),
            "score",
        ],
        lambda who, name, mail, a: [who, 2, *interleaved(a, ["1.0"] * 5), 2],
    ),
    "a Google quiz": (
        [
            "Username",
            *(f"{n}. {t}{end}" for n, t in enumerate(TOPICS, 1) for end in ("", " [Punkte]")),
        ],
        lambda who, name, mail, a: [mail, *interleaved(a, ["-- / 1"] * 5)],
    ),
    "a Microsoft quiz": (
        [
            "ID",
            "Start time",
            "Email",
            *(f"{start}{t}" for t in TOPICS for start in ("", "Points - ")),
        ],
        lambda who, name, mail, a: [71, "9:00", mail, *interleaved(a, [1] * 5)],
    ),
    "words for headings, in another order": (
        ["Kennziffer", *(f"{t}, correct to three figures (2 points)" for t in TOPICS[::-1])],
        lambda who, name, mail, a: [who, *a[::-1]],
    ),
    "bare numbers for headings": (
        ["id", *numbered("{}")],
        lambda who, name, mail, a: [who, *a],
    ),
    "a score and a weight beside each response": (
        [
            "Student ID",
            *(f"Question {n} {x}" for n in "12345" for x in ("Score", "Weight", "Response")),
        ],
        lambda who, name, mail, a: [who, *interleaved([0] * 5, [1] * 5, a)],
    ),
    "an id before a start time, not from Microsoft Forms": (
        ["ID", "Start time", *QUESTIONS],
        lambda who, name, mail, a: [who, "9:00", *a],
    ),
    "a heading that is numbered only when it repeats": (
        ["id", "Answer", *(f"Answer{n}" for n in "2345")],
        lambda who, name, mail, a: [who, *a],
    ),
    "the working beside each answer": (
        ["id", *interleaved(numbered("Q{} working"), numbered("Q{} answer"))],
        lambda who, name, mail, a: [who, *interleaved(["by formula 2"] * 5, a)],
    ),
    "a question that was replaced, and so has two columns": (
        ["id", *QUESTIONS, "q3"],
        lambda who, name, mail, a: (
            [who, *a, ""] if who == "0071" else [who, *a[:2], "", *a[3:], a[2]]
        ),
    ),
    "addresses made from the ids": (
        ["Email", *QUESTIONS],
        lambda who, name, mail, a: [f"{who}@students.example.org", *a],
    ),
    "names alone": (
        ["Last name", "First name", *QUESTIONS],
        lambda who, name, mail, a: [*name.split()[::-1], *a],
    ),
    "ids of several kinds in one column": (
        ["id", *QUESTIONS],
        lambda who, name, mail, a: [mail if who == "0072" else who, *a],
    ),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_marked_as_csv_and_as_a_workbook(cli, room, key, name):
    header, row = EXPORTS[name]
    answers = key | {"0072": ["9", *key["0072"][1:]], "0073": ["9"] * 5}
    rows = [header, *(row(*student, answers[student[0]]) for student in LIST[1:])]
    result = room.mark(rows)
    assert (scores(result), result.code) == (["5", "4", "0"], 0), result.err
    book = openpyxl.Workbook()
    for cells in rows:
        book.active.append([float(c) if str(c).replace(".", "").isdigit() else c for c in cells])
    book.save("handed.xlsx")
    assert cli("mark", "week", "handed.xlsx", "-o", "book.csv").code == 0
    assert [row["score"] for row in room.read("book.csv")] == ["5", "4", "0"]


@pytest.mark.parametrize("students", [1, 3])
@pytest.mark.parametrize(
    ("header", "cells"),
    [
        (numbered('{}. What\'s "$it"?', 6), lambda a: ["Monday", *a]),
        (numbered("Response {}", 6), lambda a: [*a[:2], "yes", *a[2:]]),
        (QUESTIONS, lambda a: [a[4], *a[:4]]),
        (QUESTIONS, lambda a: a[::-1]),
        (numbered("{}", 6), lambda a: ["Monday", *a]),
    ],
)
def test_misplaced_columns_are_refused_with_options_that_work(room, key, header, cells, students):
    rows = [["id", *header], *([who, *cells(key[who])] for who in IDS[:students])]
    result = room.mark(rows)
    assert (result.code, "shifted or out of order" in result.err) == (2, True), result.err
    assert scores(room.mark(rows, *hint(result)))[:students] == ["5"] * students


def test_a_column_with_no_number_is_named_in_a_hint_that_works(room, key):
    rows = [["id", "Cost", *QUESTIONS[:4]], *([who, key[who][4], *key[who][:4]] for who in IDS)]
    result = room.mark(rows)
    assert scores(result) == ["4"] * 3
    assert scores(room.mark(rows, *hint(result))) == ["5"] * 3


def test_two_columns_with_one_heading_can_be_told_apart(room, key):
    rows = [["id", "q1", "q1"], ["0071", key["0071"][0], "9"]]
    assert scores(room.mark(rows, *hint(room.mark(rows))))[0] == "1"


def test_one_shifted_row_has_no_score_and_the_rest_are_marked(room, key):
    rows = [["id", *QUESTIONS], ["0071", "", *key["0071"][:4]]]
    result = room.mark(rows + [[who, *key[who]] for who in IDS[1:]])
    assert (scores(result), result.code) == (["", "5", "5"], 1)
    assert result.rows[0]["status"] == "in doubt"
    assert "shifted 1 to the right" in result.rows[0]["feedback"]


def test_a_careless_student_is_scored(room, key):
    order, days, saving, pallets, cost = key["0071"]
    rows = [["id", *QUESTIONS], ["0071", order, days, cost, pallets, saving]]
    rows += [["0072", key["0073"][0], "1", "1", "9", "1"], ["0073", *["no idea"] * 5]]
    assert scores(room.mark(rows)) == ["3", "0", "0"]


def test_another_sheet_is_noticed_though_an_answer_to_it_is_wrong(room, key):
    result = room.mark([["id", *QUESTIONS], ["0072", *key["0073"][:4], "999"]])
    assert [row["status"] for row in result.rows] == ["missing", "in doubt", "missing"]
    assert (scores(result), result.code) == (["", "", ""], 1)


@pytest.mark.parametrize(
    ("heading", "at"), [("Email Address", 2), ("Adresse de courriel", 2), ("Who are you?", 1)]
)
def test_a_row_whose_identities_disagree_has_no_score(room, key, heading, at):
    rows = [[heading, "Student ID", *QUESTIONS], [LIST[1][at], "0071", *key["0071"]]]
    rows += [[LIST[3][at], "0072", *key["0073"]]]
    result = room.mark(rows)
    assert [row["status"] for row in result.rows] == ["marked", "in doubt", "in doubt"]
    assert (scores(result), result.code) == (["5", "", ""], 1)
    assert "(row 3) where 'Student ID' is that of '0072', and" in result.err
    assert scores(room.mark(rows, "--id", heading)) == ["5", "", "5"]


def test_an_address_makes_up_for_a_mistyped_id_but_a_namesake_does_not(room, key):
    rows = [["id", "name", "email", *QUESTIONS], ["0071", "", "", *key["0071"]]]
    rows += [["0027", "", "b2@example.org", *key["0072"]], ["0999", "Student C", "", *"99999"]]
    result = room.mark(rows)
    assert [row["status"] for row in result.rows] == ["marked", "marked", "missing", "unknown"]


@pytest.mark.parametrize(
    "nothing",
    ["-", "—", "<Unanswered>", "Keine Antwort", "absent", "NULL", "DNS", "Extension to 21/10"],
)
def test_no_attempt_is_missing_and_displaces_no_attempt(room, key, nothing):
    rows = [["id", *QUESTIONS], ["0071", *key["0071"]], *([who, *[nothing] * 5] for who in IDS[:2])]
    result = room.mark(rows)
    assert (scores(result), result.code) == (["5", "", ""], 0)
    assert [row["status"] for row in result.rows] == ["marked", "missing", "missing"]


@pytest.mark.parametrize("header", [["Question ID", "Answer"], ["Frage", "Antwort"]])
def test_a_row_for_each_question_is_refused_with_the_reason(room, key, header):
    rows = [[who, f"Part {n}", x] for who in IDS for n, x in enumerate(key[who], 1)]
    result = room.mark([["Username", *header], *rows])
    assert (result.code, "Each student needs one row" in result.err) == (2, True), result.err


def test_a_report_of_grades_is_not_taken_for_answers(room, key):
    result = room.mark([["id", *numbered("Q. {} /1.00")], *([who, *["1.00"] * 5] for who in IDS)])
    assert (result.code, "no column holds answers" in result.err) == (2, True), result.err


def test_answers_to_another_folders_sheets_bring_a_warning(cli, room, key):
    cli("assign", "eoq", "class.csv", "-o", "other", "--seed", "pear")
    result = room.mark([["id", *QUESTIONS], *([who, *key[who]] for who in IDS)], folder="other")
    assert "check that the sheets were handed out from this folder" in result.err


def test_answers_that_happen_to_be_ids_are_still_answers(cli, room):
    room.assign(map(str, range(1, 61)))
    rows = [[who, *(f"{float(x):.0f}" for x in answers)] for who, answers in room.key().items()]
    for header in (QUESTIONS, TOPICS):
        assert scores(room.mark([["id", *header], *rows])) == ["5"] * 60
    assert cli("mark", "week", "week/key.csv").code == 0


def test_one_hint_settles_every_question_that_has_two_columns(room, key):
    header = ["id", *interleaved(numbered("Q{} draft"), numbered("Q{} final value"))]
    rows = [header, *([who, *interleaved(["on paper"] * 5, key[who])] for who in IDS)]
    assert scores(room.mark(rows, *hint(room.mark(rows)))) == ["5"] * 3


def test_a_key_beside_the_answers_is_not_marked_in_their_place(room, key):
    answers = key | {"0071": ["9"] * 5}
    header = ["id", *TOPICS, *(f"{topic} (key)" for topic in TOPICS)]
    rows = [header, *([who, *answers[who], *key[who]] for who in IDS)]
    result = room.mark(rows)
    assert (result.code, "two sets of answers" in result.err) == (2, True), result.err
    options = [f"--column={topic}=q{n}" for n, topic in enumerate(TOPICS, 1)]
    assert scores(room.mark(rows, *options)) == ["0", "5", "5"]


def test_a_last_answer_that_a_comma_has_split_is_in_doubt(room, key):
    split = f"{float(key['0071'][4]):,.0f}".split(",")
    rows = [["id", *QUESTIONS, "Comment"], ["0071", *key["0071"][:4], *split]]
    rows += [["0072", *key["0072"][:4], "9", "10 minutes"], ["0073", *key["0073"], "5"]]
    result = room.mark(rows)
    assert (scores(result), result.rows[0]["status"]) == (["", "4", "5"], "in doubt")


def test_a_lone_script_that_fits_nothing_brings_a_warning(room, key):
    result = room.mark([["id", *QUESTIONS], ["0071", *"11011"]])
    assert "check that the sheets were handed out from this folder" in result.err


@pytest.mark.parametrize("has_machine_names", [True, False])
@pytest.mark.parametrize(
    "codes", [numbered("Q{}", 6), ["Q1", *numbered("Q2_{}")], ["Q9", "Q2", "Q3", "Q7", "Q4", "Q12"]]
)
def test_qualtrics_has_headings_under_its_headings(room, key, codes, has_machine_names):
    codes = ["StartDate", "EndDate", *codes]
    header = [codes, ["Start Date", "End Date", "Student number", *numbered("Question {}")]]
    header += [[f'{{"ImportId":"{each}"}}' for each in codes]] * has_machine_names
    for labels in (header[1][3:], TOPICS)[: 1 + (codes[2] == "Q1")]:
        header[1][3:] = labels
        rows = [["2026-05-01 09:00", "2026-05-09 09:00", who, *key[who]] for who in IDS]
        rows += [["2026-05-01 09:00", "2026-05-02 09:00", "0071", *"99999"]]
        result = room.mark(header + rows, "--attempt", "latest")
        assert (scores(result), result.code) == (["5"] * 3, 0), result.err
    assert room.mark(header).code == 2


def test_a_row_with_no_student_is_skipped_only_if_it_has_no_answer(room, key):
    rows = [["id", *QUESTIONS], ["", "sacks", "days", "$/yr", "pallets", "$/yr"]]
    rows += [[who, *key[who]] for who in IDS]
    result = room.mark(rows)
    assert (scores(result), result.code) == (["5"] * 3, 0)
    assert room.mark([*rows, ["", *key["0071"]]]).rows[-1]["status"] == "unknown"


def test_a_bare_number_may_follow_the_sheet_or_the_heading(room, key):
    weeks = float(key["0071"][1]) / 7
    days = {"0071": f"{weeks:.3}", "0072": key["0072"][1], "0073": "99"}
    rows = [[who, key[who][0], days[who], *key[who][2:]] for who in IDS]
    assert scores(room.mark([["id", "q1", "q2 (weeks)", *QUESTIONS[2:]], *rows])) == ["5", "5", "4"]
    assert scores(room.mark([["id", *QUESTIONS], *rows])) == ["4", "5", "4"]


@pytest.mark.parametrize(
    ("typed", "score"),
    [
        *((each, "5") for each in ["s20261041", "2026 1041", "Zoé (20261041)", "RUIZ, Zoe"]),
        *((each, "") for each in ["20261041, 20261187", "zruiz@elsewhere.example", "Zoé"]),
    ],
)
def test_an_id_is_found_inside_its_cell_unless_it_could_be_anothers(cli, room, typed, score):
    students = [["20261041", "Zoé Ruiz", "zruiz"], ["20261187", "Ben Ode", "bode"]]
    room.write("class.csv", [["Student number", "name", "login"], *students])
    cli("assign", "eoq", "class.csv", "-o", "week")
    first, second = room.key().values()
    rows = [["Student number", *QUESTIONS], [typed, *first], ["20261187", *second]]
    assert scores(room.mark(rows))[:2] == [score, "5"]


def test_a_table_of_points_is_not_marked_as_answers(room, key):
    result = room.mark([["id", *QUESTIONS], *([who, *"11011"] for who in IDS)])
    assert (result.code, "seems to hold points" in result.err) == (2, True), result.err


def test_a_row_of_zeros_brings_a_warning(room, key):
    result = room.mark([["id", *QUESTIONS], ["0071", *"00000"], ["0072", *key["0072"]]])
    assert "every answer is 0, as a formula gives for an empty cell: '0071' (row 2)" in result.err
