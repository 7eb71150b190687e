"""Tell the lecturer how the class did, what to teach again, and which rows need a look."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from tradecredit.classroom import notices
from tradecredit.classroom.assigning.folder_tables import KEY
from tradecredit.classroom.exports.submissions import read_submissions
from tradecredit.classroom.judging.fit import ENOUGH
from tradecredit.classroom.judging.verdicts import (
    BLANK,
    BY_SIZE,
    RIGHT,
    UNEXPLAINED,
    UNREADABLE,
    judge,
)
from tradecredit.classroom.marking.gradebook import LEFT, MARKED, MISSING, REPEATED, Mark
from tradecredit.classroom.notices import Trouble, Who
from tradecredit.classroom.record import Record
from tradecredit.tables import Options
from tradecredit.tables.notices.base import Tell, ignore

_TROUBLES = {MISSING: Trouble.MISSING, LEFT: Trouble.LEFT, REPEATED: Trouble.REPEATED}
_BY_CHANCE = 1 / 10
"""Up to this share of another week's answers may fit these sheets by chance."""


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


def report_trouble(record: Record, marks: Sequence[Mark], tell: Tell) -> bool:
    """List the rows that were not simply marked. Return whether any needs the lecturer."""
    rows: dict[Trouble, dict[tuple[str, str], list[int]]] = defaultdict(dict)
    for each in marks:
        for kind in filter(None, [_TROUBLES.get(each.status), *each.troubles]):
            rows[kind].setdefault((each.id, each.detail), []).extend(filter(None, [each.row]))
    for kind, found in rows.items():
        tell(notices.RowsToCheck([Who(who, at, more) for (who, more), at in found.items()], kind))
    fitting = [
        verdict.outcome not in (UNEXPLAINED, UNREADABLE, *BY_SIZE)
        for each in marks
        for rule in record.rules
        if not rule.is_discrete and (verdict := each.verdicts.get(rule.name))
        if verdict.outcome != BLANK
    ]
    if len(fitting) >= ENOUGH and sum(fitting) < _BY_CHANCE * len(fitting):
        tell(notices.NothingFits())
    return any(each.row and each.status != MARKED for each in marks)


def warn_of_an_edited_key(folder: Path, record: Record, tell: Tell) -> None:
    """Warn if the answers in `key.csv` were edited, since marking does not read that file."""
    try:
        rows, _ = read_submissions(folder / KEY, record, record.id_column, Options(), ignore)
    except (OSError, ValueError):
        return
    edited = [
        Who(student.id)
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
        tell(notices.EditedKey(edited, folder / KEY))
