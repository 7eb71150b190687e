"""Find the rows of a class list that are not one student each."""

import re
from collections import Counter, defaultdict

from tradecredit.classroom import notices
from tradecredit.classroom.students import student_table
from tradecredit.core.parameters import spelt
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import quoted
from tradecredit.tables.table import key

Row = dict[str, str]
MARKUP = re.compile(r"(```|~~~)[`~]* ?\w*|('?:?-{3,}:?)+")
"""A Markdown fence, or the rule under a table's headings."""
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


def without_system_rows(rows: dict[int, Row], tell: Tell) -> dict[int, Row]:
    """Leave out the rows that a course system adds, and say so."""
    headings = list(rows[min(rows)])
    is_canvas = (
        len(student_table.among(["ID", "SIS Login ID", "SIS User ID", "Section"], headings)) > 2
    )
    first = 2 if is_canvas and min(rows) == 3 else min(rows)
    if empty := [number for number in range(first, max(rows)) if number not in rows]:
        tell(notices.Skipped(empty, "no student there"))
    id_columns = student_table.among(student_table.SURE_ID_HEADINGS, headings)
    kept: dict[int, Row] = {}
    for number, row in rows.items():
        ids = [row[each] for each in id_columns]
        name = student_table.name_in(row)
        # Canvas translates "Points Possible", but never gives that row an id.
        if name.casefold() == "points possible" or (is_canvas and not any(ids) and not kept):
            tell(notices.Skipped([number], "part of the heading"))
        elif MARKUP.fullmatch("".join(row.values())):
            tell(notices.Skipped([number], "no student there"))
        elif _is_test_student(row, ids, is_canvas, is_last=number == max(rows)):
            tell(notices.Skipped([number], f"{quoted([name])} is the course's test student"))
        else:
            kept[number] = row
    return kept


def _is_test_student(row: Row, ids: list[str], is_canvas: bool, is_last: bool) -> bool:
    """Whether the row is the made-up student with which a teacher previews a course."""
    if any(each.endswith("_previewuser") for each in ids):
        return True
    # Canvas translates the name, but always gives this student a long code for a login.
    if is_canvas and any(re.fullmatch(r"[0-9a-f]{32,}", each) for each in ids):
        return True
    if student_table.name_in(row).casefold() not in ("student, test", "test student"):
        return False
    # The name alone is not enough: two other signs must agree.
    numbers = student_table.among(["SIS User ID", "ID number"], list(row))
    has_no_number = not any(row[each] for each in numbers)
    return sum([is_canvas, is_last, has_no_number]) >= 2


def without_staff(rows: dict[int, Row], tell: Tell) -> dict[int, Row]:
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
        if all(map(_is_staff, re.split("[,;]", row[heading])))
    }
    if len(staff) == len(rows):
        return rows
    for number, role in staff.items():
        tell(notices.Skipped([number], f"the role {quoted([role])} is not a student's"))
    return {number: row for number, row in rows.items() if number not in staff}


def _is_staff(role: str) -> bool:
    """Whether a role is the staff's, also as "Course Tutor (lab)" or "TeacherEnrollment"."""
    plain = key(role.partition("(")[0]).removesuffix("enrollment")
    return plain in _STAFF or plain.removeprefix("course") in _STAFF


def one_row_each(rows: dict[int, Row], id_column: str, tell: Tell) -> dict[int, Row]:
    """Join the rows of a student who is in several sections. Two people with one id stay two."""
    places = defaultdict(list)
    for number, row in rows.items():
        places[row[id_column]].append(number)
    kept = dict(rows)
    for who, numbers in places.items():
        same = [rows[each] for each in numbers]
        if who and len(same) > 1 and _are_one_student(same, id_column, list(rows.values())):
            for number in numbers[1:]:
                del kept[number]
            kept[numbers[0]] = {k: ", ".join(_cells(same, k)) for k in same[0]}
            tell(notices.Skipped(numbers[1:], f"listed again, and given one sheet: {who!r}"))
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
