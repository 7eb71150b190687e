"""Look for a reading of one row that fits far better than the one that would be marked.

A wrong answer lands on some other answer now and then, by chance. So one coincidence is never
enough, and a count or a choice is no evidence at all.
"""

import itertools
from collections.abc import Mapping, Sequence

import numpy as np

from tradecredit.classroom.judging.fit import fits, values_of
from tradecredit.classroom.record import Record, Student

_ENOUGH = 3
"""So many more answers that fit another way are no coincidence."""
_SAME_DIGITS = 1e-4
"""An answer this near another sheet's has all its digits, and is far less likely to be chance."""


def misplaced(
    record: Record, student: Student, typed: Mapping[str, str], spare: Sequence[str]
) -> str:
    """Say how the student's answers stand under the wrong questions, or return "".

    `spare` holds the cells that follow the last question's. Two answers that have changed places
    are the student's own mistake. Two that have moved the same way are a shift.
    """
    cells = [*(typed.get(rule.name, "") for rule in record.rules), *spare]
    rules = {at: rule for at, rule in enumerate(record.rules) if not rule.is_discrete}
    fitting = {
        (question, at)
        for question, rule in rules.items()
        for at, cell in enumerate(cells)
        if fits(cell, rule, student.draw)
    }
    in_place = {question for question, at in fitting if question == at}
    for step, start in itertools.product((1, -1, 2, -2), rules):
        gains = [((q, q + step) in fitting) - (q in in_place) for q in rules if q >= start]
        if sum(gains) >= 2:
            side = "right" if step > 0 else "left"
            return f"The answers seem shifted {abs(step)} to the {side} of their questions."
    moves = [move for move in fitting if in_place.isdisjoint(move)]
    if min(len({question for question, _ in moves}), len({at for _, at in moves})) >= _ENOUGH:
        return "The answers fit the sheet, but stand under other questions."
    return ""


def is_cut_at_a_comma(
    record: Record, student: Student, typed: Mapping[str, str], spare: Sequence[str]
) -> bool:
    """Whether the last answer fits only with the next cell, as when a CSV file splits 4,574."""
    rule = record.rules[-1]
    last = typed.get(rule.name, "")
    if rule.is_discrete or not spare or not (last[-1:].isdigit() and spare[0][:1].isdigit()):
        return False
    whole = f"{last},{spare[0]}"
    return fits(whole, rule, student.draw) and not fits(last, rule, student.draw)


class Sheets:
    """The answers to every sheet, to be searched at once."""

    def __init__(self, record: Record) -> None:
        self._rules = [rule for rule in record.rules if not rule.is_discrete]
        self._students, answers, slipped = [], [], []
        for student in record.students:
            for wrong in ({}, *student.draw.slips.values()):
                whole = student.draw.answers | wrong
                self._students.append(student)
                answers.append([whole[rule.name] for rule in self._rules])
                slipped.append(bool(wrong))
        self._answers = np.array(answers, float).reshape(len(answers), len(self._rules))
        self._slipped = np.array(slipped, bool)
        self._ids = np.array([each.id for each in self._students], object)

    def whose(self, student: Student | None, typed: Mapping[str, str]) -> Student | None:
        """Return another student whose sheet these answers fit far better, perhaps by a slip."""
        near, exact = np.zeros((2, len(self._students)), int)
        seen: list[float] = []
        for column, rule in zip(self._answers.T, self._rules, strict=True):
            values = [float(each) for each in values_of(typed.get(rule.name, ""), rule)]
            # Two questions may share an answer, which is then one piece of evidence.
            if values and not any(rule.matches(values[0], each) for each in seen):
                seen.append(values[0])
                distance = np.abs(np.subtract.outer(column, values)).min(axis=1)
                near += distance <= np.maximum(rule.tolerance * np.abs(column), rule.slack)
                exact += distance <= _SAME_DIGITS * np.abs(column)
        own = near[self._ids == student.id].max() if student else 0
        gain = near - own
        # Each slip is one more chance of a coincidence, so a fit by a slip must be closer.
        is_better = np.where(self._slipped, (gain >= _ENOUGH) & (exact >= 1), gain >= _ENOUGH)
        # Two answers will do if they have every digit, and so will a sheet that is wholly right.
        is_better |= (gain >= 2) & (near == max(len(seen), _ENOUGH)) & ~self._slipped
        is_better |= (gain >= 2) & (exact >= 2) & ~self._slipped
        if not is_better.any():
            return None
        return self._students[int(np.argmax(np.where(is_better, near + exact, 0)))]
