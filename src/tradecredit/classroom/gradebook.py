"""Mark a class: a row for every student and every submission, and what to teach again."""

import difflib
import textwrap
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tradecredit.classroom.folder_tables import KEY
from tradecredit.classroom.record import RECORD, Record, Student
from tradecredit.classroom.submissions import Submission, read_submissions
from tradecredit.classroom.verdicts import (
    BLANK,
    RIGHT,
    UNEXPLAINED,
    UNREADABLE,
    Verdict,
    feedback,
    judge,
    whose_answers,
)
from tradecredit.tables import Options
from tradecredit.tables.notices.base import Say
from tradecredit.tables.notices.lists import quoted, rows_named, some

MARKED, MISSING, LEFT = "marked", "missing", "not on the latest list"
REPEATED, UNKNOWN, BROKEN = "repeated", "unknown", "unreadable row"


@dataclass(frozen=True)
class Mark:
    """One row of the marks. Without verdicts it has no score, which is not a score of 0."""

    id: str
    student: Student | None
    status: str
    feedback: str
    row: int | None = None
    verdicts: dict[str, Verdict] = field(default_factory=dict)

    @property
    def score(self) -> int | None:
        """A point for each right answer."""
        outcomes = [each.outcome for each in self.verdicts.values()]
        return outcomes.count(RIGHT) if outcomes else None


def mark_class(record: Record, submissions: Sequence[Submission]) -> list[Mark]:
    """Return the students in the order of the class list, and then the rows that are nobody's."""
    handed_in, strays = defaultdict(list), []
    for submission in submissions:
        if len(submission.owners) != 1:
            strays.append(_stray(record, submission))
        elif submission.problem or not submission.is_blank:
            handed_in[submission.owners[0].id].append(submission)
    marks = [each for one in record.students for each in _marks(record, one, handed_in[one.id])]
    return marks + strays


def _marks(record: Record, student: Student, submissions: list[Submission]) -> list[Mark]:
    if not submissions:
        return [Mark(student.id, student, MISSING if student.listed else LEFT, "No answers.")]
    marks = []
    for submission in submissions:
        if submission.problem:
            marks.append(Mark(student.id, student, BROKEN, submission.problem, submission.row))
            continue
        verdicts = judge(record, student.draw, submission.typed)
        status = REPEATED if len(submissions) > 1 else MARKED
        text = feedback(record, student.draw, verdicts)
        marks.append(Mark(student.id, student, status, text, submission.row, verdicts))
    return marks


def _stray(record: Record, submission: Submission) -> Mark:
    ids = [each.id for each in record.students]
    near = [each.id for each in submission.owners] or difflib.get_close_matches(
        submission.id, ids, 1, 0.8
    )
    text = "No sheet has this id." if submission.id else "The row has no id."
    if near:
        text += f" Is it {' or '.join(map(repr, near))}?"
    return Mark(submission.id, None, UNKNOWN, text, submission.row)


def columns_of(record: Record, marks: Sequence[Mark], out_of: int) -> dict[str, list[Any]]:
    """Return the table of marks, which starts with the class list's own columns."""
    columns: dict[str, list[Any]] = {
        name: [each.student.identity.get(name) if each.student else None for each in marks]
        for name in record.identity_columns
    }
    columns[record.id_column] = [each.id for each in marks]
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


def summary(record: Record, marks: Sequence[Mark]) -> str:
    """Count each question's outcomes and each slip. Of repeated submissions, the last counts."""
    last = list({each.id: each for each in marks if each.verdicts}.values())
    if not last:
        return "No answers were marked."
    mean = sum(each.score or 0 for each in last) / len(last)
    lines = [
        f"Marked {len(last):,} of {len(record.students):,} students. The mean is {mean:.1f} out "
        f"of {len(last[0].verdicts)}.",
        "",
    ]
    for rule in record.rules:
        if rule.name in last[0].verdicts:
            counts = Counter(each.verdicts[rule.name].outcome for each in last)
            lines.append(f"{rule.column}: {counts.pop(RIGHT, 0)} of {len(last)} right")
            lines += [f"{count:6}  {outcome}" for outcome, count in counts.most_common()]
    made = Counter(
        outcome
        for each in last
        for outcome in dict.fromkeys(verdict.outcome for verdict in each.verdicts.values())
        if outcome not in (RIGHT, BLANK, UNREADABLE, UNEXPLAINED)
    )
    if made:
        lines += ["", "To teach again, by the number of students who made the slip:"]
        for slip, count in made.most_common():
            lines.append(f"{count:6}  {slip}")
            lines += [f"{'':8}{line}" for line in textwrap.wrap(record.feedback[slip], 64)]
    return "\n".join(lines)


def report_trouble(marks: Sequence[Mark], say: Say) -> bool:
    """List the rows that were not simply marked. Return whether any needs the lecturer."""
    rows: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for each in marks:
        rows[each.status][each.id].append(each.row)
        if any(verdict.outcome == UNREADABLE for verdict in each.verdicts.values()):
            rows[UNREADABLE][each.id].append(each.row)
    causes = {
        MISSING: "missing, and so with no score",
        LEFT: "missing, but not on the latest class list",
        REPEATED: "repeated, with a row of marks for each script; keep one before you upload",
        UNKNOWN: "unknown, and so not marked",
        BROKEN: "not marked, since the row has more cells than the headings",
        UNREADABLE: "with an answer that could not be read, and so scores nothing",
    }
    for status, cause in causes.items():
        if found := rows[status]:
            listed = [
                quoted([who]) + (f" ({rows_named(at)})" if at[0] else "")
                for who, at in found.items()
            ]
            say("warning", f"{len(found):,} {cause}: {some(listed, 20)}")
    return any(rows[status] for status in (REPEATED, UNKNOWN, BROKEN))


def warn_of_swapped_sheets(record: Record, marks: Sequence[Mark], say: Say) -> None:
    """Warn of answers that are right for another student's sheet. No feedback mentions it."""
    swapped = [
        f"{quoted([each.id])} (row {each.row}) has those of {quoted([other.id])}"
        for each in marks
        if (other := whose_answers(record, each.verdicts))
    ]
    if swapped:
        say(
            "warning",
            f"{len(swapped):,} with the answers to another sheet, so check the ids: "
            f"{some(swapped, 20)}",
        )


def warn_of_an_edited_key(folder: Path, record: Record, say: Say) -> None:
    """Warn if the answers in `key.csv` were edited, since marking does not read that file."""
    try:
        submissions = read_submissions(folder / KEY, record, None, Options(), lambda *_: None)
    except (OSError, ValueError):
        return
    edited = [
        each.id
        for each in mark_class(record, submissions)
        if any(verdict.outcome not in (RIGHT, BLANK) for verdict in each.verdicts.values())
    ]
    if edited:
        say(
            "warning",
            f"{folder / KEY} has other answers than {RECORD} for {quoted(edited)}. The marks "
            f"follow {RECORD}; to change an answer, change it there",
        )
