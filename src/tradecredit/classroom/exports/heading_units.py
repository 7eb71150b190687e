"""Read bare numbers in the unit of their heading, as in "Q2 (weeks)", where the sheet has days."""

import re

from tradecredit.classroom import notices
from tradecredit.classroom.exports.answer_table import AnswerColumn
from tradecredit.classroom.judging.fit import fits
from tradecredit.classroom.record import Rule, Student
from tradecredit.tables.notices.base import Tell

_UNIT = re.compile(r"[(\[]([^\d()\[\]]+)[)\]]\W*$")
_BARE = re.compile(r"[-$\d., ]+")


def answers_in(
    column: AnswerColumn, rule: Rule, students: dict[int, Student], tell: Tell
) -> list[str]:
    """Return the column's answers, with the heading's unit on those that fit only in that unit.

    The form and the sheet then ask for different units, and a student may follow either.
    """
    unit = _UNIT.search(column.heading)
    if not unit or unit[1] == rule.unit:
        return column.typed
    converted = {
        row: f"{text} {unit[1]}"
        for row, student in students.items()
        if _BARE.fullmatch(text := column.typed[row])
        and not fits(text, rule, student.draw)
        and fits(f"{text} {unit[1]}", rule, student.draw)
    }
    if converted:
        tell(notices.InHeadingsUnit(len(converted), column.heading))
    return [converted.get(row, text) for row, text in enumerate(column.typed)]
