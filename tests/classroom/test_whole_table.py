"""A table of answers is judged whole: many shifted rows stop it, and many wrong ones do not."""

import random

import pytest

from benchmarks.doubts import KINDS, _Class
from tradecredit.classroom import record

HEADER = ["id", "q1", "q2", "q3", "q4", "q5"]
CHAPTERS = ["eoq", "trade-credit", "offers"]


@pytest.fixture
def set_for(room, tmp_path):
    def run(chapter, size):
        simulated = _Class(chapter, size)
        simulated.record.feedback = {s.name: s.feedback for s in simulated.assignment.slips}
        record.save(simulated.record, tmp_path / "week")
        return simulated

    return run


def weak(simulated, student):
    """Get about half of the answers wrong."""
    pairs = zip(simulated.right(student), simulated.guess(student), strict=True)
    return [simulated.random.choice(pair) for pair in pairs]


def rows_of(simulated, answers, reorder=lambda place, cells: cells):
    return [
        [each.id, *reorder(place, simulated.typed(answers(simulated, each)))]
        for place, each in enumerate(simulated.record.students)
    ]


def shuffled(place, cells):
    return random.Random(place).sample(cells, len(cells))


ORDERS = {
    "everyone's own order": shuffled,
    "one section in three": lambda place, cells: cells if place % 3 else shuffled(place, cells),
    "two papers": lambda place, cells: cells if place % 2 else [cells[1], cells[0], *cells[2:]],
    "cells shifted": lambda place, cells: cells if place % 2 else ["", *cells[:-1]],
}


def assert_nobody_is_marked(result):
    assert result.code == 2
    (message,) = result.err.splitlines()
    assert "seem to have met the questions in different orders" in message


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("chapter", CHAPTERS)
def test_many_rows_in_another_order_stop_the_marking(room, set_for, chapter, order):
    rows = rows_of(set_for(chapter, 18), _Class.right, ORDERS[order])
    assert_nobody_is_marked(room.mark([HEADER, *rows]))


@pytest.mark.parametrize(("size", "answers"), [(3, _Class.right), (7, _Class.slip), (30, weak)])
def test_so_does_shuffling_in_a_small_class_or_a_weak_one(room, set_for, size, answers):
    rows = rows_of(set_for("eoq", size), answers, shuffled)
    assert_nobody_is_marked(room.mark([HEADER, *rows]))
    assert_nobody_is_marked(room.mark([HEADER, *rows], *(f"--column={q}={q}" for q in HEADER[1:])))


@pytest.mark.parametrize("kind", [each for each in KINDS if each.startswith("Honest")][:-1])
@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_class_with_hardly_a_right_answer_is_still_marked(room, set_for, chapter, kind):
    result = room.mark([HEADER, *rows_of(set_for(chapter, 18), KINDS[kind])])
    # By chance, one such row in about 400 fits a classmate's sheet.
    assert [row["status"] for row in result.rows].count("marked") >= 17


def test_a_few_odd_rows_are_listed_and_the_rest_are_marked(room, set_for):
    rows = rows_of(set_for("eoq", 18), _Class.right)
    rows[0][1:3] = rows[0][2], rows[0][1]
    rows[1][1:] = "", *rows[1][1:-1]
    result = room.mark([HEADER, *rows])
    assert [row["score"] for row in result.rows] == ["3", "", *["5"] * 16]
    assert "seem to have changed places: '0' (row 2)" in result.err
