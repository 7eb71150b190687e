"""Match a class list with the students whom a folder has already."""

from tradecredit.classroom.record import Record, Student
from tradecredit.classroom.students import student_table
from tradecredit.classroom.students.class_list import ClassList
from tradecredit.classroom.students.ids import Directory, loose
from tradecredit.classroom.students.odd_rows import Row
from tradecredit.tables.notices.base import Say
from tradecredit.tables.notices.lists import quoted, some


def update(record: Record, class_list: ClassList, say: Say) -> dict[str, Row]:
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
    rows = _by_id(listed, record, say)
    _restore_ids(rows, record, say)
    is_whole = _is_the_whole_class(rows, record)
    for student in record.students:
        if student.id in rows:
            _take_details(student, rows.pop(student.id))
        elif is_whole:
            student.listed = False
    if not is_whole:
        say("note", "the list is taken for an addition, so the rest of the class stays enrolled")
    elif left := [each.id for each in record.students if not each.listed]:
        say("note", f"not on this list, but kept with their files: {quoted(left)}")
    _warn_of_second_sheets(rows, record, say)
    return rows


def _take_details(student: Student, row: Row) -> None:
    """Bring a student up to date with their row. A blank cell erases nothing."""
    student.identity |= {k: v for k, v in row.items() if v or k not in student.identity}
    student.listed = True
    if name := student_table.name_in(row):
        # One word may be half of a name, whose other half an earlier list gave.
        student.name = name if " " in name else student_table.name_in(student.identity)


def _warn_of_second_sheets(newcomers: dict[str, Row], record: Record, say: Say) -> None:
    """Warn of a newcomer with an enrolled student's login or address: the id may have changed."""
    holders = {
        (heading, loose(text)): each.id
        for each in record.students
        for heading, text in _other_ids(each.identity, record).items()
    }
    pairs = {
        who: f"{quoted([who])} has the {quoted([heading])} of {quoted([holder])}"
        for who, row in newcomers.items()
        for heading, text in _other_ids(row, record).items()
        if (holder := holders.get((heading, loose(text))))
    }
    if pairs:
        say(
            "warning",
            f"{some(list(pairs.values()))}. If that is one student, they now have two sheets with "
            "different numbers, and must hand in the id that is on the sheet they use",
        )


def _is_the_whole_class(rows: dict[str, Row], record: Record) -> bool:
    """Whether those who are not on the list have left, or it names only a few who came late."""
    named = [each.id in rows for each in record.students if each.listed]
    if not named:
        return True
    are_the_last_to_join = named == sorted(named) and 2 * sum(named) <= len(named)
    return 3 * sum(named) >= len(named) and not are_the_last_to_join


def _by_id(rows: list[Row], record: Record, say: Say) -> dict[str, Row]:
    """Return the rows by the ids under which the folder knows their students.

    A newcomer who has no id yet is known by a login or address, and keeps it once they have one.
    """
    found, stand_ins = {}, []
    taken = {each.id for each in record.students} | {row[record.id_column] for row in rows}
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
            found[own] = row
        else:
            stand_in = next((each for each in others.values() if each not in taken), "")
            if not stand_in:
                raise ValueError(
                    f"{record.id_column!r} is blank for {quoted(others.values())}, whose other ids "
                    "are someone else's. Fill it in"
                )
            found[stand_in] = row
            taken.add(stand_in)
            stand_ins.append(stand_in)
    if stand_ins:
        say(
            "note", f"with no {record.id_column!r}, and so known by another id: {quoted(stand_ins)}"
        )
    return found


def _other_ids(row: Row, record: Record) -> Row:
    headings = student_table.among(student_table.SURE_ID_HEADINGS, list(row))
    return {each: row[each] for each in headings if row[each] and each != record.id_column}


def _restore_ids(rows: dict[str, Row], record: Record, say: Say) -> None:
    """Give back the ids that a spreadsheet has altered.

    If the list has a new id "7" and no longer has the enrolled "007", they are one student.
    """
    known = {each.id for each in record.students}
    absent = Directory((each, each) for each in known - rows.keys())
    restored = []
    for text in [each for each in rows if each not in known]:
        found = absent.find(text)
        if len(found) == 1 and found[0] not in rows:
            rows[found[0]] = rows.pop(text) | {record.id_column: found[0]}
            restored.append(f"{text} as {found[0]}")
    if restored:
        say(
            "warning", f"ids that changed case or lost zeros are read as before: {quoted(restored)}"
        )
