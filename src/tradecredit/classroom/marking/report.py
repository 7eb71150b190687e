"""Tell the lecturer how the class did, what to teach again, and which rows need a look."""

import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tradecredit.classroom.assigning.folder_tables import KEY
from tradecredit.classroom.exports.submissions import read_submissions
from tradecredit.classroom.judging.verdicts import BLANK, RIGHT, UNEXPLAINED, UNREADABLE, judge
from tradecredit.classroom.marking.gradebook import (
    BROKEN,
    IN_DOUBT,
    LEFT,
    MISSING,
    REPEATED,
    UNKNOWN,
    Mark,
)
from tradecredit.classroom.record import RECORD, Record
from tradecredit.tables import Options
from tradecredit.tables.notices.base import Say
from tradecredit.tables.notices.lists import quoted, rows_named, some

_FEWEST_TO_JUDGE = 3
"""So many numbers, with none that fits, cast doubt on the folder."""
_CAUSES = {
    MISSING: "missing, and so with no score",
    LEFT: "missing, but not on the latest class list",
    REPEATED: "repeated, with a row of marks for each attempt; keep one before you upload, or "
    "choose with --attempt latest, first or best",
    UNKNOWN: "unknown, and so not marked",
    BROKEN: "not marked, since the row has more cells than the headings",
    UNREADABLE: "with an answer that could not be read, and so scores nothing",
}


def summary(record: Record, marks: Sequence[Mark]) -> str:
    """Count each question's outcomes and each slip."""
    counted = [each for each in marks if each.verdicts and each.counts]
    if not counted:
        return "No answers were marked."
    mean = sum(each.score or 0 for each in counted) / len(counted)
    lines = [
        f"Marked {len(counted):,} of {len(record.students):,} students. The mean is {mean:.1f} out "
        f"of {len(counted[0].verdicts)}.",
        "",
    ]
    for rule in record.rules:
        if rule.name in counted[0].verdicts:
            counts = Counter(each.verdicts[rule.name].outcome for each in counted)
            lines.append(f"{rule.column}: {counts.pop(RIGHT, 0)} of {len(counted)} right")
            lines += [f"{count:6}  {outcome}" for outcome, count in counts.most_common()]
    made = Counter(
        outcome
        for each in counted
        for outcome in dict.fromkeys(verdict.outcome for verdict in each.verdicts.values())
        if outcome not in (RIGHT, BLANK, UNREADABLE, UNEXPLAINED)
    )
    if made:
        lines += ["", "To teach again, by the number of students who made the slip:"]
        for slip, count in made.most_common():
            lines.append(f"{count:6}  {slip}")
            lines += [f"{'':8}{line}" for line in textwrap.wrap(record.feedback[slip], 64)]
    return "\n".join(lines)


def report_trouble(record: Record, marks: Sequence[Mark], say: Say) -> bool:
    """List the rows that were not simply marked. Return whether any needs the lecturer."""
    rows: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for each in marks:
        rows[each.status][each.id].append(each.row)
        if any(verdict.outcome == UNREADABLE for verdict in each.verdicts.values()):
            rows[UNREADABLE][each.id].append(each.row)
    for status, cause in _CAUSES.items():
        if found := rows[status]:
            listed = [
                quoted([who]) + (f" ({rows_named(at)})" if at[0] else "")
                for who, at in found.items()
            ]
            say("warning", f"{len(found):,} {cause}: {some(listed, 20)}")
    if rows[UNKNOWN] and not any(each.student and each.row for each in marks):
        say(
            "warning",
            "no row could be given to a student: each row's feedback says why. If these ids are a "
            "column of the class list, run `assign` again with that list, so that the folder "
            "learns the column",
        )
    _report_doubts([each for each in marks if each.status == IN_DOUBT], say)
    _warn_if_nothing_fits(record, marks, say)
    _warn_of_zeros(marks, say)
    return any(rows[status] for status in (REPEATED, UNKNOWN, BROKEN, IN_DOUBT))


def _report_doubts(marks: Sequence[Mark], say: Say) -> None:
    conflicts, swapped, shifted = {}, [], []
    for each in marks:
        who = f"{quoted([each.id])} (row {each.row})"
        if each.conflict:
            conflicts[each.row] = f"row {each.row} ({each.conflict})"
        elif each.other_sheet:
            swapped.append(f"{who} has those of {quoted([each.other_sheet.id])}")
        else:
            shifted.append(who)
    for found, cause, remedy in (
        (
            list(conflicts.values()),
            "whose columns name different students",
            "Mend the row, or name the column to trust with --id",
        ),
        (
            swapped,
            "with the answers to another sheet, so check the ids",
            "If the id is right, the student used or copied that sheet, and the score is for you "
            "to give",
        ),
        (
            shifted,
            "whose answers seem shifted to other columns",
            "Move the cells, and mark again",
        ),
    ):
        if found:
            say("warning", f"no score for {len(found):,} {cause}: {some(found, 20)}. {remedy}")


def _warn_if_nothing_fits(record: Record, marks: Sequence[Mark], say: Say) -> None:
    """Warn if a whole class misses its sheets, as the answers to another week's work would."""
    outcomes = [
        each.verdicts[rule.name].outcome
        for each in marks
        for rule in record.rules
        if rule.name in each.verdicts and not rule.is_discrete
    ]
    answered = len(outcomes) - outcomes.count(BLANK)
    fitting = answered - outcomes.count(UNEXPLAINED) - outcomes.count(UNREADABLE)
    if answered >= _FEWEST_TO_JUDGE and 10 * fitting < answered:
        say(
            "warning",
            "hardly any answer is right or follows from a usual slip. Before you use these marks, "
            "check that the sheets were handed out from this folder",
        )


def _warn_of_zeros(marks: Sequence[Mark], say: Say) -> None:
    """Warn of rows of zeros. A student may have typed them, so they keep their score."""
    zeros = [
        f"{quoted([each.id])} (row {each.row})"
        for each in marks
        if len(each.verdicts) > 1
        and all(re.fullmatch(r"0([.,]0+)?", verdict.typed) for verdict in each.verdicts.values())
    ]
    if zeros:
        say(
            "warning",
            f"every answer is 0 for {some(zeros, 20)}. A spreadsheet's formula gives 0 for an "
            "empty cell: if nothing was handed in, clear the row, and the student will be missing",
        )


def warn_of_an_edited_key(folder: Path, record: Record, say: Say) -> None:
    """Warn if the answers in `key.csv` were edited, since marking does not read that file."""
    try:
        rows, _ = read_submissions(
            folder / KEY, record, record.id_column, Options(), lambda *_: None
        )
    except (OSError, ValueError):
        return
    edited = [
        student.id
        for row in rows
        for student in row.identity.owners
        if len(row.identity.owners) == 1
        and not row.problem
        and any(
            verdict.outcome not in (RIGHT, BLANK)
            for verdict in judge(record, student.draw, row.typed).values()
        )
    ]
    if edited:
        say(
            "warning",
            f"{folder / KEY} has other answers than {RECORD} for {quoted(edited)}. The marks "
            f"follow {RECORD}; to change an answer, change it there",
        )
