"""Mark a class: a row for every student, and for every submission that is nobody's."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from tradecredit.classroom import notices
from tradecredit.classroom.exports import attempts
from tradecredit.classroom.exports.submissions import Submission
from tradecredit.classroom.judging.comments import feedback
from tradecredit.classroom.judging.fit import count_moved, fits, values_of
from tradecredit.classroom.judging.verdicts import BLANK, RIGHT, UNREADABLE, Verdict, judge
from tradecredit.classroom.marking.doubts import Sheets, misplaced
from tradecredit.classroom.notices import Trouble, Who
from tradecredit.classroom.record import Record, Student
from tradecredit.tables.notices.base import Tell

MARKED, MISSING, LEFT = "marked", "missing", "not on the latest list"
REPEATED, UNKNOWN, BROKEN, IN_DOUBT = "repeated", "unknown", "unreadable row", "in doubt"


@dataclass(frozen=True)
class Mark:
    """One row of the marks. Without verdicts it has no score, which is not a score of 0."""

    id: str
    student: Student | None
    status: str
    feedback: str
    row: int | None = None
    verdicts: dict[str, Verdict] = field(default_factory=dict)
    counts: bool = True
    """Whether the summary counts it. Of a student's several rows, it counts one."""
    troubles: Sequence[Trouble] = ()
    detail: str = ""
    """Of a trouble. It may name other students, so only the lecturer is told."""

    @property
    def score(self) -> int | None:
        """A point for each right answer."""
        outcomes = [each.outcome for each in self.verdicts.values()]
        return outcomes.count(RIGHT) if outcomes else None


def mark_class(
    record: Record,
    submissions: Sequence[Submission],
    clocks: Sequence[attempts.Clock],
    attempt: str | None,
    tell: Tell,
) -> list[Mark]:
    """Return the students in the order of the class list, and then the rows that are nobody's.

    `attempt` is "latest", "first" or "best". With None, each attempt has a row.
    """
    sheets = Sheets(record)
    handed_in: dict[str, dict[int, Mark]] = defaultdict(dict)
    disputed, strays = [], []
    for submission in _without_idle_rows(record, submissions, tell):
        if submission.identity.conflict:
            if any(submission.typed.values()):
                disputed.append(submission)
        elif not (student := _owner(record, submission)):
            strays.append(_stray(submission, sheets))
        elif mark := _mark(record, student, submission, sheets):
            handed_in[student.id][submission.position] = mark
    kept = _kept_attempts(handed_in, clocks, attempt, tell)
    for submission in disputed:
        who = submission.identity
        text = "The row's columns name different students."
        mark = Mark(who.typed, None, IN_DOUBT, text, submission.row, troubles=[Trouble.CONFLICT])
        mark = replace(mark, detail=f"where {who.conflict}")
        waiting = [each for each in who.owners if each.id not in kept]
        kept |= {each.id: [replace(mark, id=each.id, student=each)] for each in waiting}
        if not waiting:
            strays.append(mark)
    marks = []
    for each in record.students:
        absent = Mark(each.id, each, MISSING if each.listed else LEFT, "No answers.")
        marks += kept.get(each.id, [absent])
    return marks + strays


def _without_idle_rows(
    record: Record, submissions: Sequence[Submission], tell: Tell
) -> list[Submission]:
    """Leave out what names nobody and answers nothing, as a row of units or an abandoned form."""
    idle = {
        each.row
        for each in submissions
        if not (each.identity.owners or re.search(r"\w", each.identity.typed) or each.problem)
        and not any(values_of(each.typed.get(rule.name, ""), rule) for rule in record.rules)
    }
    if idle:
        tell(notices.Skipped(sorted(idle), "no student and no answer there"))
    return [each for each in submissions if each.row not in idle]


def _owner(record: Record, submission: Submission) -> Student | None:
    """Return the one student whom the row names. Beside a stranger's id, a name is not enough."""
    who = submission.identity
    if len(who.owners) != 1:
        return None
    student = who.owners[0]
    if who.is_by_name:
        rules = [rule for rule in record.rules if not rule.is_discrete]
        if sum(fits(submission.typed.get(r.name, ""), r, student.draw) for r in rules) < 2:
            return None
    return student


def _mark(record: Record, student: Student, submission: Submission, sheets: Sheets) -> Mark | None:
    """Mark one row, unless there is reason to doubt how it was read. No attempt gives None."""
    typed, draw = submission.typed, student.draw
    held = Mark(student.id, student, IN_DOUBT, "", submission.row)
    if submission.problem:
        return replace(held, status=BROKEN, feedback=submission.problem, troubles=[Trouble.BROKEN])
    verdicts = judge(record, draw, typed)
    outcomes = {each.outcome for each in verdicts.values()}
    if outcomes == {BLANK}:
        return None
    cells = [*(typed.get(rule.name, "") for rule in record.rules), *submission.spare]
    if outcomes != {RIGHT} and (other := sheets.whose(student, typed)):
        text, detail = "The answers fit another student's sheet.", f"has those of {other.id!r}"
        return replace(held, feedback=text, troubles=[Trouble.ANOTHER_SHEET], detail=detail)
    if outcomes != {RIGHT} and (text := misplaced(record.rules, draw, cells)):
        return replace(held, feedback=text, troubles=[Trouble.SHIFTED])
    # A student may really have written these, so they keep their score.
    signs = {
        Trouble.UNREADABLE: UNREADABLE in outcomes,
        Trouble.SWAPPED: count_moved(record.rules, draw, cells) == 2,
        Trouble.ZEROS: len(typed) > 1
        and all(re.fullmatch(r"0([.,]0+)?", t) for t in typed.values()),
    }
    text, troubles = feedback(record, draw, verdicts), [kind for kind in signs if signs[kind]]
    return replace(held, status=MARKED, feedback=text, verdicts=verdicts, troubles=troubles)


def _stray(submission: Submission, sheets: Sheets) -> Mark:
    who = submission.identity
    near = [each.id for each in who.owners]
    if not near and (fitting := sheets.whose(None, submission.typed)):
        near = [fitting.id]
    text = "No sheet has this id." if who.typed else "The row has no id."
    if len(who.owners) > 1:
        text = "This could be any of several students."
    if near:
        text += f" Is it {' or '.join(map(repr, near))}?"
    return Mark(who.typed, None, UNKNOWN, text, submission.row, troubles=[Trouble.UNKNOWN])


def _kept_attempts(
    handed_in: dict[str, dict[int, Mark]],
    clocks: Sequence[attempts.Clock],
    attempt: str | None,
    tell: Tell,
) -> dict[str, list[Mark]]:
    """Return the marks that each student keeps, and say how they were chosen."""
    kept, gone_by, undecided = {}, set(), defaultdict(list)
    for who, marks in handed_in.items():
        if len(marks) == 1:
            kept[who] = list(marks.values())
            continue
        rows = _best(marks) if attempt == "best" else list(marks)
        choice = attempts.choose(rows, clocks, latest=attempt != "first")
        chosen = [marks[position] for position in choice.rows]
        if len({each.score for each in chosen}) == 1:
            chosen = chosen[-1:]
        else:
            undecided[choice.trouble].append(Who(who, [each.row or 0 for each in chosen]))
        gone_by.add(choice.by)
        kept[who] = _repeated(chosen if attempt else list(marks.values()), chosen[-1])
    end = "first" if attempt == "first" else "latest"
    if gone_by and attempt != "best":
        use = "is kept" if attempt else "counts in the summary"
        tell(notices.AttemptChosen(end, use, sorted(gone_by)))
    for trouble, students in undecided.items():
        tell(notices.AttemptUnclear(students, end, trouble))
    return kept


def _best(marks: dict[int, Mark]) -> list[int]:
    """Return the rows with the highest score. A row with no score may be the best of all."""
    top = max(each.score or 0 for each in marks.values())
    is_full = any(each.verdicts and each.score == len(each.verdicts) for each in marks.values())
    unscored = [position for position, each in marks.items() if each.score is None]
    if unscored and not is_full:
        return unscored
    return [position for position, each in marks.items() if each.score == top]


def _repeated(marks: list[Mark], counted: Mark) -> list[Mark]:
    """Return one student's marks, each called repeated if there are several."""
    if len(marks) == 1:
        return marks
    again = [replace(each, counts=each is counted) for each in marks]
    return [replace(each, status=REPEATED) if each.verdicts else each for each in again]


def columns_of(record: Record, marks: Sequence[Mark], out_of: int) -> dict[str, list[Any]]:
    """Return the table of marks, which starts with the class list's own columns."""
    columns: dict[str, list[Any]] = {
        name: [each.student.identity.get(name) if each.student else None for each in marks]
        for name in record.identity_columns
    }
    columns[record.id_column] = [
        each.student.identity.get(record.id_column, each.id) if each.student else each.id
        for each in marks
    ]
    results: dict[str, list[Any]] = {
        "score": [each.score for each in marks],
        "out_of": [out_of] * len(marks),
        "status": [each.status for each in marks],
        "feedback": [each.feedback for each in marks],
    }
    for number, rule in enumerate(record.rules, 1):
        verdicts = [each.verdicts.get(rule.name) for each in marks]
        results[f"verdict_{number}"] = [each and each.outcome for each in verdicts]
    return columns | results | {"answer_row": [each.row for each in marks]}
