"""Find the column that answers each question, and check that the class's answers bear it out."""

import itertools
import re
from collections.abc import Sequence
from functools import cache

from tradecredit.classroom import notices
from tradecredit.classroom.exports.answer_table import AnswerColumn, AnswerTable
from tradecredit.classroom.exports.whole_table import MANY, Reading, refuse_shuffled
from tradecredit.classroom.judging.fit import ENOUGH, fits
from tradecredit.classroom.record import Record, Student
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import quoted

_SAMPLE = 60
"""Rows that are enough to tell one column from another."""
_SHOWS = 1 / 10
"""A column shows itself as a question's if this share of it fits: more than chance gives."""
_ROWS_EACH = 3
"""The fewest questions that an assignment has, and so rows, if each has its own."""
_COPY = 1 / 4
"""A second column that fits this share as often as the best is a second set of answers."""
_NOT_AN_ANSWER = re.compile(
    r"(?i)^[\d.,]+( #\d+)?$|^(\w+ )?(score|points|grade|attempt|(in)?correct)\b|\[score\]$"
)
"""Headings of a course system's own marks. Canvas heads them with the points possible."""
_WORKING = re.compile(r"(?i)\b(work(ings?)?|method|reasoning|expla\w+|comments?|upload)\b")
"""Headings of what a form may ask for beside an answer."""


class _Evidence:
    """For each column and question, in how many rows the cell fits the student's own sheet."""

    def __init__(
        self, record: Record, columns: Sequence[AnswerColumn], students: dict[int, Student]
    ) -> None:
        self.record, self.columns, self.students = record, columns, students
        self.rules = dict(enumerate(record.rules, 1))
        self.count = cache(self._count)

    def _count(self, column: AnswerColumn, number: int) -> int:
        rule, sheets = self.rules[number], self.students.items()
        return sum(fits(column.typed[row], rule, each.draw) for row, each in sheets)

    def best_reading(self, headed: Reading) -> Reading:
        """Return the reading under which the most fits, with the columns that show themselves.

        Two questions may share an answer. Then the headings decide, or else the columns' order.
        """
        numbers = [n for n, rule in self.rules.items() if not rule.is_discrete]
        enough = max(_SHOWS * len(self.students), 1)
        choices: list[list[AnswerColumn | None]] = []
        for n in numbers:
            ranked = sorted(self.columns, key=lambda each: -self.count(each, n))[:3]
            choices.append([*(each for each in ranked if self.count(each, n) >= enough), None])

        def merit(reading: Reading) -> tuple[int, int, int]:
            places = [self.columns.index(each) for each in reading.values()]
            return (
                sum(self.count(column, n) for n, column in reading.items()),
                sum(headed.get(n) is column for n, column in reading.items()),
                sum(a < b for a, b in itertools.combinations(places, 2)),
            )

        readings = (
            {n: column for n, column in zip(numbers, chosen, strict=True) if column}
            for chosen in itertools.product(*choices)
        )
        return max((each for each in readings if len(set(each.values())) == len(each)), key=merit)


def find_questions(
    table: AnswerTable,
    record: Record,
    students: dict[int, Student],
    identifying: Sequence[AnswerColumn],
    tell: Tell,
) -> Reading:
    """Return each question's column, or refuse the table and say how to read it.

    `students` holds the owner of each row that has one, and `identifying` the columns that say so.
    """
    free = [each for each in table.columns if each not in identifying and each.told != ""]
    candidates = _by_headings(free, identifying, len(record.rules))
    _refuse_rivals(candidates, _Evidence(record, free, _sample(students, free)))
    headed = {n: found[0] for n, found in candidates.items()}
    columns = [each for each in free if each in headed.values() or _may_hold_answers(each)]
    evidence = _Evidence(record, columns, _sample(students, list(headed.values()) or columns))
    shown = evidence.best_reading(headed)
    fitting = _completed(shown, evidence, table, headed)
    everyone = {each.id for each in students.values()}
    if not headed and len(shown) < 2 and len(students) >= _ROWS_EACH * len(everyone) > 0:
        raise ValueError(
            "the table seems to have a row for each question. Each student needs one row, with a "
            "column for each question: export the answers by student, or pivot the table"
        )
    if not headed:
        _refuse_unless_shown(shown, fitting, evidence)
    elif any(each.told is None for each in headed.values()):
        _refuse_a_worse_reading(evidence, headed, fitting)
    placed = {
        n: column
        for n, column in _evenly_spaced(headed, evidence, table).items()
        if fitting.get(n) is column and evidence.count(column, n)
    }
    headed = dict(sorted((placed | headed if headed else fitting).items()))
    if any(each.told is None and each.number != n for n, each in headed.items()):
        tell(notices.ReadFrom("the answers", [each.heading for each in headed.values()]))
    if absent := [n for n in evidence.rules if n not in headed]:
        unread = {
            n: fitting[n] for n in absent if n in fitting and fitting[n] not in headed.values()
        }
        option = _options(unread) or f'--column "HEADING=q{absent[0]}"'
        tell(notices.NoColumn([evidence.rules[n].column for n in absent], len(headed), option))
    return headed


def _may_hold_answers(column: AnswerColumn) -> bool:
    is_counted = column.heading == str(column.number)
    return is_counted or not _NOT_AN_ANSWER.search(column.heading)


def _sample(students: dict[int, Student], columns: Sequence[AnswerColumn]) -> dict[int, Student]:
    """Return rows from all over the file, of those that hold something."""
    rows = [row for row in students if any(each.typed[row] for each in columns)]
    return {row: students[row] for row in rows[:: len(rows) // _SAMPLE + 1]}


def _by_headings(
    columns: Sequence[AnswerColumn], identifying: Sequence[AnswerColumn], count: int
) -> dict[int, list[AnswerColumn]]:
    """Return each question's columns, as the user and the headings give them.

    A form may number the id as a question, and then the questions after it are one too high.
    """
    styles = {(each.number, each.rank) for each in columns}
    asked = [each for each in identifying if each.number and (each.number, each.rank) not in styles]
    labelled: dict[int, list[AnswerColumn]] = {n: [] for n in range(1, count + 1)}
    told: dict[int, list[AnswerColumn]] = {}
    for each in columns:
        skipped = [other.number or 0 for other in asked if other.rank <= each.rank]
        if each.told and each.told != "id":
            told.setdefault(int(each.told[1:]), []).append(each)
        elif each.told is None and each.number and each.number not in skipped:
            number = each.number - sum(other < each.number for other in skipped)
            labelled.get(number, []).append(each)
    return {n: _likeliest(found) for n, found in (labelled | told).items() if found}


def _likeliest(columns: list[AnswerColumn]) -> list[AnswerColumn]:
    """Return those of the columns with a question's number that may hold the answer.

    A form repeats the heading over its own marks and comments, as in "1. Order [Score]".
    """
    first = min(columns, key=lambda each: (each.rank, len(each.heading)))
    rivals = [
        each
        for each in columns
        if each is not first
        and each.rank == first.rank
        and (first.heading not in each.heading or each.heading.startswith(f"{first.heading} #"))
    ]
    found = [first, *rivals]
    return [each for each in found if not _WORKING.search(each.heading)] or found


def _refuse_rivals(candidates: dict[int, list[AnswerColumn]], evidence: _Evidence) -> None:
    """Refuse headings that give a question several columns. Suggest the first of each that fits."""
    disputed = {n: found for n, found in candidates.items() if len(found) > 1}
    if not disputed:
        return
    suggested = {
        n: next((each for each in found if evidence.count(each, n)), None)
        for n, found in disputed.items()
    }
    n = min(disputed)
    options = [
        column.option(number) if column else f'--column "HEADING=q{number}"'
        for number, column in suggested.items()
    ]
    raise ValueError(
        f"the columns {quoted(each.heading for each in disputed[n])} could each be question {n}. "
        f"Name those that hold the students' answers, as in {' '.join(options)}"
    )


def _completed(shown: Reading, evidence: _Evidence, table: AnswerTable, headed: Reading) -> Reading:
    """Add the questions that too few students got near, and the counts and choices.

    An export spaces its answers evenly, so two of them place the rest. Failing that, a question
    keeps the column that is headed as its own, or takes the only one that is left for it.
    """
    reading = _evenly_spaced(shown, evidence, table)
    for n, column in headed.items():
        if column not in reading.values():
            reading.setdefault(n, column)
    places = [table.columns.index(each) for each in reading.values()] or [0]
    for n in evidence.rules.keys() - reading.keys():
        left = [each for each in evidence.columns if each not in reading.values()]
        fitting = [each for each in left if evidence.count(each, n)]
        among = [each for each in left if min(places) < table.columns.index(each) < max(places)]
        is_last = len(reading) == len(evidence.rules) - 1
        for found in (fitting, among) if is_last else (fitting,):
            if len(found) == 1 and len(shown) > 1:
                reading.setdefault(n, found[0])
    return dict(sorted(reading.items()))


def _evenly_spaced(shown: Reading, evidence: _Evidence, table: AnswerTable) -> Reading:
    """Return every question's column if those that are shown lie at even steps, or else those."""
    if len(shown) < 2:
        return dict(shown)
    places = {n: table.columns.index(column) for n, column in shown.items()}
    first, last = min(places), max(places)
    step = (places[last] - places[first]) // (last - first)
    line = {n: places[first] + step * (n - first) for n in evidence.rules}
    if step < 1 or not places.items() <= line.items():
        return dict(shown)
    inside = {n: table.columns[at] for n, at in line.items() if 0 <= at < len(table.columns)}
    return {n: column for n, column in inside.items() if column in evidence.columns}


def _refuse_a_worse_reading(evidence: _Evidence, headed: Reading, fitting: Reading) -> None:
    """Refuse the headings if, where they differ, another reading fits over twice as often."""
    moved = {
        n: column
        for n, column in fitting.items()
        if headed.get(n) is not column and (n in headed or column in headed.values())
    }
    left = {n: column for n, column in headed.items() if fitting.get(n) is not column}
    before, after = (sum(evidence.count(c, n) for n, c in each.items()) for each in (left, moved))
    if after > 2 * before and after - before >= max(ENOUGH, MANY * len(evidence.students)):
        refuse_shuffled(fitting, evidence.record, evidence.students)  # no options would mend that
        n, column = next(iter(moved.items()))
        raise ValueError(
            f"the columns seem shifted or out of order, so nothing is marked: "
            f"{quoted([column.heading])} holds the answers to question {n}. To read the columns "
            f"as they fit best, add {_options(fitting)}"
        )


def _refuse_unless_shown(shown: Reading, reading: Reading, evidence: _Evidence) -> None:
    """Refuse columns with no numbers in their headings, unless what they hold tells them all."""
    if not shown:
        raise ValueError(
            f"no column holds answers to the assignment on {evidence.record.chapter}. Head them "
            'q1, q2 and so on, or add --column "HEADING=q1"'
        )
    _refuse_a_second_set(shown, reading, evidence)
    if absent := [n for n in evidence.rules if n not in reading]:
        raise ValueError(
            f"no heading gives a question's number, and the answers do not show which column is "
            f"question {absent[0]}. Add {_options(reading)}, and "
            f'--column "HEADING=q{absent[0]}" for each other question that was asked'
        )


def _refuse_a_second_set(shown: Reading, reading: Reading, evidence: _Evidence) -> None:
    """Refuse a table with two sets of answers. The set that fits best may be the lecturer's key."""
    unread = [each for each in evidence.columns if each not in reading.values()]
    doubled = {
        n: other
        for n, column in shown.items()
        for other in unread
        if evidence.count(other, n) >= _COPY * evidence.count(column, n)
    }
    if len(set(doubled.values())) >= 2:
        n = min(doubled)
        raise ValueError(
            f"the table seems to hold two sets of answers: "
            f"{quoted([shown[n].heading, doubled[n].heading])} both fit question {n}. Delete one "
            'set, or name the students\' columns with --column "HEADING=q1" and so on'
        )


def _options(reading: Reading) -> str:
    return " ".join(column.option(number) for number, column in reading.items())
