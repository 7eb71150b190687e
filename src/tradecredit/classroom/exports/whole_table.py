"""Judge a table of answers whole, and refuse one whose rows would get false marks one by one."""

import re

from tradecredit.classroom.exports.answer_table import AnswerColumn
from tradecredit.classroom.judging.fit import count_moved
from tradecredit.classroom.record import Record, Student

Reading = dict[int, AnswerColumn]
"""The column for each question, by the question's number."""
MANY = 1 / 5
"""A fault in this share of the rows is the table's. In simulated classes with hardly a right
answer, up to 4% of honest rows look shifted by chance; with shuffled questions, 27% or more do."""
_FEWEST = 4
"""In a small class, fewer rows than this may be chance, unless they are most of it."""


def refuse_shuffled(reading: Reading, record: Record, students: dict[int, Student]) -> None:
    """Refuse the table if many rows have two or more answers under other questions."""
    rules, counts = [record.rules[n - 1] for n in reading], []
    for row, student in students.items():
        if any(cells := [column.typed[row] for column in reading.values()]):
            counts.append(count_moved(rules, student.draw, cells))
    shifted, rows = sum(count >= 2 for count in counts), len(counts)
    if shifted >= max(_FEWEST, MANY * rows) or shifted > max(1, rows / 2):
        raise ValueError(
            f"nobody is marked, since in {shifted:,} of {rows:,} rows the answers fit the "
            "student's sheet but stand under other questions. The students seem to have met the "
            "questions in different orders, or their cells are shifted. Put each row's answers in "
            "the sheet's order; and next time, do not let the course system shuffle the questions"
        )


def refuse_points(reading: Reading, students: dict[int, Student]) -> None:
    """Refuse a table of the points for each question, which has the same headings as answers."""
    cells = {column.typed[row] for column in reading.values() for row in students} - {""}
    is_points = {re.sub(r"[.,]0+$", "", cell) for cell in cells} == {"0", "1"}
    if is_points and min(len(students), len(reading)) > 2:  # one or two students may type them
        raise ValueError(
            "every answer is 0 or 1, so the table seems to hold points. Give the one with what the "
            "students wrote"
        )
