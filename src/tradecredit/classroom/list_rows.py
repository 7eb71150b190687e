"""Find the rows of a class list that are not one student each."""

import re
from collections import Counter, defaultdict

from tradecredit.classroom import student_table
from tradecredit.core.parameters import spelt
from tradecredit.tables.notices.base import Say
from tradecredit.tables.notices.lists import quoted, rows_named, some
from tradecredit.tables.table import key

Row = dict[str, str]
_ROLE = re.compile(r"(?i)\b(r[oô]l+e?[sn]?|ruolo|papel|type)\b")
_STUDENT = re.compile(r"(?i)stud|learner|[eé]tudiant|estud|alun|alumn|teilnehmer")
_STAFF = {
    key(each)
    for each in spelt(
        """instructor, teacher, non-editing teacher, editing teacher, TA, teaching assistant,
        grader, marker, reader, tutor, lecturer, professor, faculty, staff, observer, designer,
        course builder, facilitator, manager, admin, administrator, owner, Trainer/in, Dozent,
        Dozent/in, Tutor/in, Lehrer, Lehrende, enseignant, professeur, profesor, docente, docent"""
    )
}


def without_staff(rows: dict[int, Row], say: Say) -> dict[int, Row]:
    """Leave out those whose every role is one of the staff's. A list of staff alone is kept."""
    roles = [
        heading
        for heading in rows[min(rows)]
        if not student_table.is_identity(heading)
        and (_ROLE.search(heading) or any(_STUDENT.match(row[heading]) for row in rows.values()))
    ]
    staff = {
        number: row[heading]
        for number, row in rows.items()
        for heading in roles
        if all(key(each).removesuffix("enrollment") in _STAFF for each in row[heading].split(","))
    }
    if len(staff) == len(rows):
        return rows
    for number, role in staff.items():
        say("note", f"skipped row {number}: the role {quoted([role])} is not a student's")
    return {number: row for number, row in rows.items() if number not in staff}


def one_row_each(rows: dict[int, Row], id_column: str, say: Say) -> dict[int, Row]:
    """Join the rows of a student who is in several sections. Two people with one id stay two."""
    places = defaultdict(list)
    for number, row in rows.items():
        places[row[id_column]].append(number)
    kept, joined = dict(rows), []
    for who, numbers in places.items():
        same = [rows[each] for each in numbers]
        if who and len(same) > 1 and _are_one_student(same, id_column, list(rows.values())):
            for number in numbers[1:]:
                del kept[number]
            kept[numbers[0]] = {k: ", ".join(_cells(same, k)) for k in same[0]}
            joined.append(f"{quoted([who])} ({rows_named(numbers)})")
    if joined:
        say("note", f"listed more than once, and given one sheet: {some(joined)}")
    return kept


def _cells(rows: list[Row], heading: str) -> list[str]:
    return list(dict.fromkeys(row[heading] for row in rows if row[heading]))


def _are_one_student(same: list[Row], id_column: str, everyone: list[Row]) -> bool:
    """Whether rows with one id agree in name or address, or differ only in their groups."""
    differing = [each for each in same[0] if len(_cells(same, each)) > 1]
    groups = list(filter(student_table.is_group, differing))
    if any(student_table.is_identity(each) for each in differing if each not in groups):
        return False
    for heading in same[0].keys() - {id_column, *differing}:
        holders = Counter(row[heading] for row in everyone)
        is_personal = student_table.is_identity(heading) or holders[same[0][heading]] == len(same)
        if same[0][heading] and is_personal and not student_table.is_group(heading):
            return True
    return bool(groups) and groups == differing
