"""Match a class list with the students whom a folder has already."""

from tradecredit.classroom import notices
from tradecredit.classroom.notices import Who
from tradecredit.classroom.record import Record, Student
from tradecredit.classroom.students import student_table
from tradecredit.classroom.students.class_list import ClassList
from tradecredit.classroom.students.ids import Directory, loose
from tradecredit.classroom.students.odd_rows import Row
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import quoted

_A_CLASS = 1 / 3
"""A list that names less of the class than this adds to it: so many seldom leave at once."""
_LATECOMERS = 1 / 2
"""So does a list of the last to join, up to this share: it is an addition that is run again."""


def update(record: Record, class_list: ClassList, tell: Tell) -> dict[str, Row]:
    """Bring the record's students up to date with the list. Return the newcomers, by their ids."""
    # A later list may spell a heading otherwise, or lack columns that the upload needs.
    known = dict.fromkeys(record.identity_columns)
    known |= dict.fromkeys(heading for each in record.students for heading in each.identity)
    as_known = {
        each: next(iter(student_table.among([each], list(known))), each)
        for each in class_list.students[0]
    }
    uploaded = [as_known[each] for each in class_list.columns]
    record.identity_columns = list(dict.fromkeys([*record.identity_columns, *uploaded]))
    listed = [{as_known[k]: row[k] for k in row} for row in class_list.students]
    rows = _by_id(listed, record, tell)
    is_whole = _is_the_whole_class(rows, record)
    for student in record.students:
        if student.id in rows:
            _take_details(student, rows.pop(student.id))
        elif is_whole:
            student.listed = False
    if not is_whole:
        tell(notices.Addition())
    elif left := [Who(each.id) for each in record.students if not each.listed]:
        tell(notices.Unlisted(left))
    _warn_of_second_sheets(rows, record, tell)
    return rows


def _take_details(student: Student, row: Row) -> None:
    """Bring a student up to date with their row. A blank cell erases nothing."""
    student.identity |= {k: v for k, v in row.items() if v or k not in student.identity}
    student.listed = True
    if name := student_table.name_in(row):
        # One word may be half of a name, whose other half an earlier list gave.
        student.name = name if " " in name else student_table.name_in(student.identity)


def _warn_of_second_sheets(newcomers: dict[str, Row], record: Record, tell: Tell) -> None:
    """Warn of a newcomer with an enrolled student's login or address: the id may have changed."""
    holders = {
        (heading, loose(text)): each.id
        for each in record.students
        for heading, text in _other_ids(each.identity, record).items()
    }
    pairs = {
        who: Who(who, (), f"has the {quoted([heading])} of {quoted([holder])}")
        for who, row in newcomers.items()
        for heading, text in _other_ids(row, record).items()
        if (holder := holders.get((heading, loose(text))))
    }
    if pairs:
        tell(notices.SecondSheets(list(pairs.values())))


def _is_the_whole_class(rows: dict[str, Row], record: Record) -> bool:
    """Whether those who are not on the list have left, or it names only a few who came late."""
    named = [each.id in rows for each in record.students if each.listed]
    share = sum(named) / len(named) if named else 1
    return share >= _A_CLASS and not (named == sorted(named) and share <= _LATECOMERS)


def _by_id(rows: list[Row], record: Record, tell: Tell) -> dict[str, Row]:
    """Return the rows by the ids under which the folder knows their students.

    A newcomer who has no id yet is known by a login or address, and keeps it once they have one.
    If the list has a new id "7" and no longer has the enrolled "007", they are one student.
    """
    found: dict[str, Row] = {}
    known, listed = {each.id for each in record.students}, {row[record.id_column] for row in rows}
    absent, taken, changed = Directory((each, each) for each in known - listed), known | listed, []
    early = [each for each in record.students if each.identity.get(record.id_column) != each.id]
    for row in rows:
        own, others = row[record.id_column], _other_ids(row, record)
        same = [
            each
            for each in (early if own else record.students)
            if each.id not in found
            and (
                (own and each.identity.get(record.id_column) == own)
                or any(loose(each.identity.get(k, "")) == loose(v) for k, v in others.items())
            )
        ]
        if len(same) == 1:
            found[same[0].id] = {k: v for k, v in row.items() if v or k != record.id_column}
        elif own:
            alike = [each for each in absent.find(own) if each not in found and own not in known]
            who = alike[0] if len(alike) == 1 else own
            found[who] = row | {record.id_column: who}
            changed += [Who(who, (), f"for {own!r}")] if who != own else []
        else:
            stand_in = next((each for each in others.values() if each not in taken), "")
            if not stand_in:
                raise ValueError(
                    f"{record.id_column!r} is blank for {quoted(others.values())}, whose other ids "
                    "are someone else's. Fill it in"
                )
            found[stand_in] = row
            taken.add(stand_in)
            changed.append(Who(stand_in))
    if changed:
        tell(notices.KnownAs(changed))
    return found


def _other_ids(row: Row, record: Record) -> Row:
    headings = student_table.among(student_table.SURE_ID_HEADINGS, list(row))
    return {each: row[each] for each in headings if row[each] and each != record.id_column}
