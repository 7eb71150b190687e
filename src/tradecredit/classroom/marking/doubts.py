"""Look for a reading of one row that fits far better than the one that would be marked.

A wrong answer lands on some other answer now and then, by chance. So one coincidence is never
enough.
"""

import itertools
from collections.abc import Mapping, Sequence

import numpy as np

from tradecredit.classroom.judging.fit import ENOUGH, count_moved, fits, values_of
from tradecredit.classroom.record import Draw, Record, Rule, Student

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
        sheets = [(s, wrong) for s in record.students for wrong in ({}, *s.draw.slips.values())]
        self._students = [student for student, _ in sheets]
        self._owners = np.array(list(map(id, self._students)))
        self._slipped = np.array([bool(wrong) for _, wrong in sheets], bool)
        self._sorted = []
        for rule in self._rules:
            answers = np.array([(s.draw.answers | wrong)[rule.name] for s, wrong in sheets], float)
            order = np.argsort(answers)
            ranked = answers[order]
            allowed = np.maximum(rule.tolerance * np.abs(ranked), rule.slack)
            self._sorted.append((answers, order, ranked - allowed, ranked + allowed))

    def whose(self, student: Student | None, typed: Mapping[str, str]) -> Student | None:
        """Return another student whose sheet these answers fit far better, perhaps by a slip."""
        seen: list[float] = []
        hits, to_the_digit = [np.zeros(0, int)], [np.zeros(0, int)]
        for rule, (answers, order, low, high) in zip(self._rules, self._sorted, strict=True):
            values = [float(each) for each in values_of(typed.get(rule.name, ""), rule)]
            # Two questions may share an answer, which is then one piece of evidence.
            if values and not any(rule.matches(values[0], each) for each in seen):
                seen.append(values[0])
                spans = zip(
                    high.searchsorted(values), low.searchsorted(values, "right"), strict=True
                )
                hits.append(found := np.unique(np.concatenate([order[a:b] for a, b in spans])))
                distance = np.abs(np.subtract.outer(answers[found], values)).min(axis=1)
                to_the_digit.append(found[distance <= _SAME_DIGITS * np.abs(answers[found])])
        sheets, near = np.unique(np.concatenate(hits), return_counts=True)
        exact = np.bincount(sheets.searchsorted(np.concatenate(to_the_digit)), None, len(sheets))
        own = near[self._owners[sheets] == id(student)].max(initial=0)
        gain, is_right = near - own, ~self._slipped[sheets]
        # Each slip is one more chance of a coincidence, so a fit by a slip must be closer.
        is_better = (gain >= ENOUGH) & (is_right | (exact >= 1))
        # Two answers will do if they have every digit, and so will a sheet that is wholly right.
        is_better |= (gain >= 2) & is_right & ((exact >= 2) | (near == max(len(seen), ENOUGH)))
        if not is_better.any():
            return None
        return self._students[sheets[np.argmax(np.where(is_better, near + exact, 0))]]
