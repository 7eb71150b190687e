"""Find the column that answers each question, and check that the class's answers bear it out."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence

from tradecredit.classroom.exports.answer_table import AnswerColumn, AnswerTable
from tradecredit.classroom.judging.fit import fits
from tradecredit.classroom.record import Record, Student
from tradecredit.tables.notices.base import Say
from tradecredit.tables.notices.lists import quoted

Reading = dict[int, AnswerColumn]
"""The column for each question, by the question's number."""
_SAMPLE = 60
"""Rows that are enough to tell one column from another."""
_LUCKY = 0.4
"""What a right count or choice is worth as evidence, beside a number's 1."""
_NOT_AN_ANSWER = re.compile(
    r"(?i)^[\d.,]+( #\d+)?$|^(\w+ )?(score|points|grade|attempt|(in)?correct)\b|\[score\]$"
)
"""Headings of a course system's own marks. Canvas heads them with the points possible."""
_POINTS = {"0", "1"}
_WORKING = re.compile(r"(?i)\b(work(ings?)?|method|reasoning|expla\w+|comments?|upload)\b")
"""Headings of what a form may ask for beside an answer."""


class _Evidence:
    """For each column and question, the rows in which the cell fits the student's own sheet."""

    def __init__(
        self, record: Record, columns: Sequence[AnswerColumn], students: dict[int, Student]
    ) -> None:
        self.rules = dict(enumerate(record.rules, 1))
        self.columns = columns
        self._students = students
        self._rows: dict[tuple[AnswerColumn, int], set[int]] = {}

    def rows(self, column: AnswerColumn, number: int) -> set[int]:
        if (column, number) not in self._rows:
            rule = self.rules[number]
            self._rows[column, number] = {
                row
                for row, each in self._students.items()
                if fits(column.typed[row], rule, each.draw)
            }
        return self._rows[column, number]

    def by_row(self, reading: Reading) -> dict[int, float]:
        """Return how much of each row fits, if the columns are read so."""
        found = dict.fromkeys(self._students, 0.0)
        for number, column in reading.items():
            for row in self.rows(column, number):
                found[row] += _LUCKY if self.rules[number].is_discrete else 1
        return found

    def best_reading(self, headed: Reading) -> Reading:
        """Return the reading under which the most fits, with the columns that show themselves.

        Two questions may share an answer. Then the headings decide, or else the columns' order.
        """
        numbers = [n for n, rule in self.rules.items() if not rule.is_discrete]
        enough = max(len(self._students) / 10, 1)
        choices: list[list[AnswerColumn | None]] = []
        for n in numbers:
            ranked = sorted(self.columns, key=lambda each: -len(self.rows(each, n)))[:3]
            choices.append([*(each for each in ranked if len(self.rows(each, n)) >= enough), None])

        def merit(reading: Reading) -> tuple[int, int, int]:
            places = [self.columns.index(each) for each in reading.values()]
            return (
                sum(len(self.rows(column, n)) for n, column in reading.items()),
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
    say: Say,
) -> Reading:
    """Return each question's column, or refuse the table and say how to read it.

    `students` holds the owner of each row that has one, and `identifying` the columns that say so.
    """
    free = [each for each in table.columns if each not in identifying and each.told != ""]
    candidates = _by_headings(free, identifying, len(record.rules), say)
    _refuse_rivals(candidates, _Evidence(record, free, _sample(students, free)))
    headed = {n: found[0] for n, found in candidates.items()}
    columns = [each for each in free if each in headed.values() or _may_hold_answers(each)]
    evidence = _Evidence(record, columns, _sample(students, list(headed.values()) or columns))
    if not headed:
        return _by_answers(evidence, table, record, students, say)
    if _mostly_fits(evidence, headed) and len(headed) == len(record.rules):
        return headed
    shown = evidence.best_reading(headed)
    fitting = _completed(shown, evidence, table, headed)
    if any(each.told is None for each in headed.values()):
        _refuse_a_worse_reading(evidence, headed, fitting)
    for n, column in _evenly_spaced(headed, evidence, table).items():
        if n not in headed and fitting.get(n) is column and evidence.rows(column, n):
            say("note", f"by its place and its answers, {quoted([column.heading])} is question {n}")
            headed = dict(sorted((headed | {n: column}).items()))
    if absent := [n for n in evidence.rules if n not in headed]:
        unread = {
            n: fitting[n] for n in absent if n in fitting and fitting[n] not in headed.values()
        }
        option = _options(unread) or f'--column "HEADING=q{absent[0]}"'
        say(
            "warning",
            f"no column for {quoted(evidence.rules[n].column for n in absent)}, so the marks are "
            f"out of {len(headed)}. To name one, add {option}",
        )
    return headed


def refuse_points(reading: Reading, students: dict[int, Student]) -> None:
    """Refuse a table of the points for each question, which has the same headings as answers."""
    rows = _sample(students, list(reading.values()))
    cells = {column.typed[row] for column in reading.values() for row in rows} - {""}
    if len(rows) > 2 and len(reading) > 2 and {re.sub(r"[.,]0+$", "", c) for c in cells} == _POINTS:
        raise ValueError(
            "every answer is 0 or 1, so the table seems to hold points. Give the one with what the "
            "students wrote"
        )


def _may_hold_answers(column: AnswerColumn) -> bool:
    is_counted = column.heading == str(column.number)
    return is_counted or not _NOT_AN_ANSWER.search(column.heading)


def _sample(students: dict[int, Student], columns: Sequence[AnswerColumn]) -> dict[int, Student]:
    """Return rows from all over the file, of those that hold something."""
    rows = [row for row in students if any(each.typed[row] for each in columns)]
    return {row: students[row] for row in rows[:: len(rows) // _SAMPLE + 1]}


def _by_headings(
    columns: Sequence[AnswerColumn], identifying: Sequence[AnswerColumn], count: int, say: Say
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
    candidates = {n: _likeliest(found) for n, found in (labelled | told).items() if found}
    reading = {n: found[0] for n, found in candidates.items()}
    if any(each.told is None and each.number != n for n, each in reading.items()):
        say(
            "note",
            f"the form asks who the student is in {quoted(each.heading for each in asked)}, so the "
            f"answers are read from {quoted(each.heading for each in reading.values())}",
        )
    return candidates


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
        n: next((each for each in found if evidence.rows(each, n)), None)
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


def _mostly_fits(evidence: _Evidence, reading: Reading) -> bool:
    """Whether every column fits its question in most rows, so that no other need be tried."""
    rows = len(evidence.by_row({}))
    return all(2 * len(evidence.rows(column, n)) > rows for n, column in reading.items())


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
        fitting = [each for each in left if evidence.rows(each, n)]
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
    """Refuse the headings if the class fits far better another way. A few rows are no proof."""
    if all(fitting.get(n, column) is column for n, column in headed.items()) and not any(
        column in headed.values() and headed.get(n) is not column for n, column in fitting.items()
    ):
        return
    before, after = evidence.by_row(headed), evidence.by_row(fitting)
    gains = [after[row] - before[row] for row in before]
    better, worse = sum(gain > _LUCKY for gain in gains), sum(gain < -_LUCKY for gain in gains)
    is_whole = len(fitting) == len(evidence.rules)
    is_common = 4 * better >= len(gains) if better > 2 else is_whole and 2 * better > len(gains)
    if is_common and better > 3 * worse and sum(gains) > 2:
        moved = {n: column for n, column in fitting.items() if headed.get(n) is not column}
        n, column = next(iter(moved.items()))
        raise ValueError(
            f"the columns seem shifted or out of order, so nothing is marked: "
            f"{quoted([column.heading])} holds the answers to question {n}, and {better} of the "
            f"{len(gains)} rows tried fit their sheets better when read so. To read them so, add "
            f"{_options(fitting)}"
        )


def _by_answers(
    evidence: _Evidence, table: AnswerTable, record: Record, students: dict[int, Student], say: Say
) -> Reading:
    """Tell the columns by what they hold, since their headings give no numbers."""
    shown = evidence.best_reading({})
    rows_each = Counter(each.id for each in students.values())
    if len(shown) < 2 and rows_each and len(students) >= 3 * len(rows_each):
        raise ValueError(
            "the table seems to have a row for each question. Each student needs one row, with a "
            "column for each question: export the answers by student, or pivot the table"
        )
    reading = _completed(shown, evidence, table, {})
    _refuse_a_second_set(shown, reading, evidence)
    if len(reading) == len(record.rules):
        headings = quoted(each.heading for each in reading.values())
        say("note", f"judging by the answers in them, the questions are in this order: {headings}")
        return reading
    absent = [n for n in evidence.rules if n not in reading]
    if shown:
        raise ValueError(
            f"no heading gives a question's number, and the answers do not show which column is "
            f"question {absent[0]}. Add {_options(reading)}, and "
            f'--column "HEADING=q{absent[0]}" for each other question that was asked'
        )
    raise ValueError(
        f"no column holds answers to the assignment on {record.chapter}. Head them "
        f"{quoted(rule.column for rule in record.rules)}, or just q1, q2 and so on; or add "
        '--column "HEADING=q1"'
    )


def _refuse_a_second_set(shown: Reading, reading: Reading, evidence: _Evidence) -> None:
    """Refuse a table with two sets of answers. The set that fits best may be the lecturer's key."""
    unread = [each for each in evidence.columns if each not in reading.values()]
    doubled = {
        n: other
        for n, column in shown.items()
        for other in unread
        if 4 * len(evidence.rows(other, n)) >= len(evidence.rows(column, n))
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
