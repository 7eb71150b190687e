"""Choosing one of a student's attempts."""

from datetime import datetime

import pytest

from tradecredit.classroom.exports.dates import readings_of

QUESTIONS = ["q1", "q2", "q3", "q4", "q5"]


@pytest.fixture
def attempts(room):
    """Mark three attempts, which score 3, 5 and 4 in the order of the rows."""
    room.assign(["s1"])
    key = room.key()["s1"]
    answers = [["", "", *key[2:]], key, ["", *key[1:]]]

    def mark(heading, times, *more):
        rows = [["s1", time, *each] for time, each in zip(times, answers, strict=True)]
        return room.mark([["id", heading, *QUESTIONS], *rows], *more)

    return mark


@pytest.mark.parametrize(
    ("heading", "times"),
    [
        ("attempt", [10, 2, 1]),
        ("Versuch", [3, 2, 1]),
        ("Attempt", ["Attempt 10", "Attempt 2", "Attempt 1"]),
        ("Attempt", ["3 of 3", "2 of 3", "1 of 3"]),
        ("attempt_number", [3, 2, 1]),
        ("Date taken", ["2026-05-03", "2026-05-02", "2026-05-01"]),
        ("Try", ["3rd", "2nd", "1st"]),
        ("Attempt no.", ["3.0", "2.0", "1.0"]),
        ("timemodified", [1790000900, 1790000500, 1790000000]),
        ("Abgabe", [f"2026-05-01 {t}" for t in ("1:00 nachm.", "9:00 vorm.", "12:30 vorm.")]),
        ("Completed", ["1 May 2026 1:00 PM", "1 May 2026 9:00 AM", "30 April 2026 11:00 PM"]),
        ("Zeitstempel", ["02.01.2026 09:00", "01.01.2026 09:00", "31.12.2025 09:00"]),
        ("Timestamp", ["5/13/2026 9:00:00", "5/1/2026 9:00:00", "4/6/2026 9:00:00"]),
    ],
)
def test_attempts_go_by_their_number_or_time_and_not_by_their_rows(attempts, heading, times):
    for which, score in (("latest", "3"), ("first", "4"), ("best", "5")):
        result = attempts(heading, times, "--attempt", which)
        assert [(row["status"], row["score"]) for row in result.rows] == [("marked", score)]
        assert result.code == 0
    every = attempts(heading, times)
    assert [row["status"] for row in every.rows] == ["repeated"] * 3
    assert (every.code, "The mean is 3.0" in every.out) == (1, True)


def test_with_no_number_or_time_the_rows_decide_and_a_note_says_so(attempts):
    result = attempts("Comment", ["", "", ""], "--attempt", "latest")
    assert [row["score"] for row in result.rows] == ["4"]
    assert "by the order of the rows" in result.err


@pytest.mark.parametrize(
    ("times", "cause", "scores"),
    [
        (["5/1/2026", "1/1/2026", "2/3/2026"], "may be day first or month first", ["3", "4"]),
        (["2026-05-02", "2026-05-01", "2026-05-02"], "they are alike under 'When'", ["3", "4"]),
        ([f"{n} touko 2026 9:00" for n in "321"], "'When' cannot be read", ["3", "5", "4"]),
    ],
)
def test_times_that_do_not_settle_it_leave_the_rows_repeated(attempts, times, cause, scores):
    result = attempts("When", times, "--attempt", "latest")
    assert [(row["status"], row["score"]) for row in result.rows] == [
        ("repeated", s) for s in scores
    ]
    assert (result.code, cause in result.err) == (1, True), result.err


def test_two_readings_that_agree_need_no_warning(attempts):
    result = attempts("When", ["5/3/2026", "5/2/2026", "5/1/2026"], "--attempt", "latest")
    assert ([row["score"] for row in result.rows], "warning" in result.err) == (["3"], False)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-17 14:05:00 UTC",
        "2026-03-17T15:05:00+01:00",
        "2026/03/17 9:05:00 AM GMT-5",
        "3/17/26 2:05 pm",
        "17/03/2026 14:05",
        "Tuesday, 17 March 2026, 2:05 PM",
        "Mar 17, 2026 2:05 p.m.",
        "17. März 2026 14:05",
        "mardi 17 mars 2026, 14h05",
        "martes, 17 de marzo de 2026, 14:05",
        "17 марта 2026 14:05",
        "2026年3月17日 下午2:05",
    ],
)
def test_one_time_as_exports_write_it(text):
    assert readings_of([text, "-"]) == [[datetime(2026, 3, 17, 14, 5), None]]


@pytest.mark.parametrize("text", ["10 mins 3 secs", "1 hour 10 mins", "0.00 / 5", "1694.2", "0071"])
def test_other_cells_are_no_times(text):
    assert readings_of([text]) == []


@pytest.mark.parametrize(
    "times",
    [
        ["15:00", "10:00", "09:00"],
        ["26/06/01", "26/05/30", "26/05/29"],
        [f"May {n} at 9:00am" for n in "321"],
        [f"1 May 2026 {hour}" for hour in ("3pm", "10am", "9am")],
    ],
)
def test_the_order_of_the_rows_does_not_overrule_times_that_cannot_be_read(attempts, times):
    result = attempts("Submitted", times, "--attempt", "latest")
    assert (result.code, "'Submitted' cannot be read" in result.err) == (1, True), result.err


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Percent complete", [80, 100]),
        ("Finished", [0, 1]),
        ("Attempt duration", [8, 30]),
        ("Questions attempted", [4, 5]),
        ("Graded on", ["2026-05-03 09:00", "2026-05-04 09:00"]),
    ],
)
def test_other_numbers_and_times_do_not_order_the_attempts(room, heading, cells):
    room.assign(["s1"])
    rows = [["s1", "2026-05-02", cells[0], *room.key()["s1"]], ["s1", "2026-05-01", cells[1], "9"]]
    result = room.mark([["id", "Date", heading, *QUESTIONS], *rows], "--attempt", "latest")
    assert [row["score"] for row in result.rows] == ["5"]


def test_an_unfinished_attempt_does_not_silently_displace_a_finished_one(room):
    room.assign(["s1"])
    key = room.key()["s1"]
    rows = [["s1", "1 May 2026 9:00", "1 May 2026 9:10", *key]]
    rows += [["s1", "2 May 2026 9:00", "-", key[0], *"----"]]
    header = ["id", "Started on", "Completed", *QUESTIONS]
    result = room.mark([header, *rows], "--attempt", "latest")
    assert [row["score"] for row in result.rows] == ["5", "1"]
    assert (result.code, "may be unfinished" in result.err) == (1, True)
