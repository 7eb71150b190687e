"""Look for a reading of one row that fits far better than the one that would be marked.

A wrong answer lands on some other answer now and then, by chance. So one coincidence is never
enough.
"""

import itertools
from collections.abc import Mapping, Sequence

import numpy as np

from tradecredit.classroom.judging.fit import ENOUGH, count_moved, fits, values_of
from tradecredit.classroom.record import Answer, Draw, Record, Rule, Student
from tradecredit.core.parameters import Array

_SAME_DIGITS = 1e-4
"""An answer this near another sheet's has all its digits, and is far less likely to be chance."""


def misplaced(rules: Sequence[Rule], draw: Draw, cells: Sequence[str]) -> str:
    """Say how a row's answers stand in the wrong cells, or return "".

    `cells` has one for each question, and then those that follow. Two answers that have changed
    places may be the student's own mistake. Two that have moved the same way are a shift.
    """
    asked = [q for q, rule in enumerate(rules) if not rule.is_discrete]
    fitting = {
        (q, at) for q in asked for at, cell in enumerate(cells) if fits(cell, rules[q], draw)
    }
    for step, start in itertools.product((1, -1, 2, -2), asked):
        if sum(((q, q + step) in fitting) - ((q, q) in fitting) for q in asked if q >= start) >= 2:
            side = "right" if step > 0 else "left"
            return f"The answers seem shifted {abs(step)} to the {side} of their questions."
    if count_moved(rules, draw, cells) >= ENOUGH:
        return "The answers fit the sheet, but stand under other questions."
    rule, (last, *spare) = rules[-1], cells[len(rules) - 1 :]
    is_cut = spare and last[-1:].isdigit() and spare[0][:1].isdigit() and not rule.is_discrete
    if is_cut and fits(f"{last},{spare[0]}", rule, draw) and not fits(last, rule, draw):
        return "A comma seems to have split the last answer over two cells."
    return ""


class Sheets:
    """Every sheet's answers, right and with each slip, in order of size for a quick search."""

    def __init__(self, record: Record) -> None:
        self._rules = [rule for rule in record.rules if not rule.is_discrete]
        self._students: list[Student] = []
        self._own: dict[str, range] = {}
        rows: list[list[Answer]] = []
        for student in record.students:
            draw = student.draw
            sheets = [draw.answers | wrong for wrong in ({}, *draw.own_slips.values())]
            self._own[student.id] = range(len(rows), len(rows) + len(sheets))
            self._students += [student] * len(sheets)
            rows += [[sheet[rule.name] for rule in self._rules] for sheet in sheets]
        self._answers = np.array(rows, float).reshape(len(rows), len(self._rules)).T.copy()
        self._is_right = np.isin(range(len(rows)), [each[0] for each in self._own.values()])
        self._order = np.argsort(self._answers)
        self._sorted = np.take_along_axis(self._answers, self._order, axis=1)

    def whose(self, student: Student | None, typed: Mapping[str, str]) -> Student | None:
        """Return another student whose sheet these answers fit far better, perhaps by a slip."""
        read: dict[int, list[float]] = {}
        for q, rule in enumerate(self._rules):
            values = [float(each) for each in values_of(typed.get(rule.name, ""), rule)]
            # Two questions may share an answer, which is then one piece of evidence.
            if values and not any(rule.matches(values[0], each[0]) for each in read.values()):
                read[q] = values
        # A sheet must fit two answers, so the question with the most sheets near can be left out.
        nearby = sorted((self._near(q, values) for q, values in read.items()), key=len)[:-1]
        own = self._own[student.id] if student else range(0)
        sheets = np.concatenate([np.array(own, int), *nearby])
        near, exact = np.zeros((2, len(sheets)), int)
        for q, values in read.items():
            rule, answers = self._rules[q], self._answers[q, sheets]
            distance = np.abs(np.subtract.outer(values, answers)).min(axis=0)
            near += distance <= np.maximum(rule.tolerance * np.abs(answers), rule.slack)
            exact += distance <= _SAME_DIGITS * np.abs(answers)
        gain, is_right = near - near[: len(own)].max(initial=0), self._is_right[sheets]
        # Each slip is one more chance of a coincidence, so a fit by a slip must be closer.
        is_better = (gain >= ENOUGH) & (is_right | (exact >= 1))
        # Two answers will do if they have every digit, and so will a sheet that is wholly right.
        is_better |= (gain >= 2) & is_right & ((exact >= 2) | (near == max(len(read), ENOUGH)))
        if not is_better.any():
            return None
        return self._students[sheets[np.argmax(np.where(is_better, near + exact, 0))]]

    def _near(self, q: int, values: list[float]) -> Array:
        """Return the sheets whose answer to a question one of these values may count as."""
        rule = self._rules[q]
        reach = np.array([rule.allowance(each) for each in values]) / max(1 - rule.tolerance, 1e-9)
        ends = self._sorted[q].searchsorted([values - reach, np.nextafter(values + reach, np.inf)])
        return np.concatenate([self._order[q, start:end] for start, end in ends.T])
