"""Make an assignment's folder, or bring one up to date with a new class list."""

from dataclasses import dataclass
from pathlib import Path

from tradecredit.classroom import folder_tables, handouts, student_table
from tradecredit.classroom.catalog import assignment_for
from tradecredit.classroom.class_list import ClassList, read_class_list
from tradecredit.classroom.draws import draw, keeping_slips
from tradecredit.classroom.ids import Directory, file_name
from tradecredit.classroom.record import (
    RECORD,
    SHEETS,
    SOLUTIONS,
    Record,
    Student,
    load,
    rules_of,
    save,
)
from tradecredit.core.assignment import Assignment
from tradecredit.core.files import check_folder, write_whole
from tradecredit.tables import Options
from tradecredit.tables.notices.base import Say
from tradecredit.tables.notices.lists import quoted

_PAGES = (
    (SHEETS, ".html", handouts.sheet),
    (SHEETS, ".ipynb", handouts.notebook),
    (SOLUTIONS, ".html", handouts.solution),
)


@dataclass(frozen=True)
class Request:
    """What the lecturer asked for. A folder that exists remembers its seed and id column."""

    chapter: str
    class_list: Path
    folder: Path
    seed: str | None = None
    id_column: str | None = None


def assign(request: Request, options: Options, say: Say) -> tuple[Record, list[Student]]:
    """Give each student on the list a sheet, and return the record and the newcomers.

    Of the files that exist, only the record is rewritten. `key.csv` and `answers.csv` gain rows.
    """
    assignment, folder = assignment_for(request.chapter), request.folder
    earlier = _earlier(request, assignment)
    id_column = request.id_column or (earlier.id_column if earlier else None)
    class_list = read_class_list(request.class_list, id_column, options, say)
    if earlier and not student_table.among([earlier.id_column], [class_list.id_column]):
        raise ValueError(
            f"{folder} knows its students by {earlier.id_column!r}, not {class_list.id_column!r}. "
            "Leave out --id; if the column was renamed, give it its old heading"
        )
    record = earlier or Record(
        chapter=request.chapter,
        edition=assignment.edition,
        seed=request.seed or "",
        id_column=class_list.id_column,
        identity_columns=[],
        rules=rules_of(assignment),
        feedback={slip.name: slip.feedback for slip in assignment.slips},
    )
    newcomers = _enrol(assignment, record, class_list, folder, say)

    # In this order, a run that is cut short at any point is finished by running it again.
    if not earlier:
        save(record, folder)
    listed = [each for each in record.students if each.listed]
    keys = {each.id: folder_tables.key_row(assignment, record, each) for each in record.students}
    blanks = {each.id: folder_tables.blank_row(record, each) for each in listed}
    for name, rows in ((folder_tables.KEY, keys), (folder_tables.ANSWERS, blanks)):
        added = [rows[each.id] for each in newcomers]
        folder_tables.keep_up(folder / name, list(rows.values()), added, say)
    if earlier:
        save(record, folder)
    for done, student in enumerate(listed):
        say("progress", f"wrote {done:,} of {len(listed):,} sheets")
        for place, ending, page in _PAGES:
            path = folder / place / f"{student.file}{ending}"
            if not (path.exists() or path.is_symlink()):
                write_whole(path, page(assignment, record, student))
    return record, newcomers


def _earlier(request: Request, assignment: Assignment) -> Record | None:
    """Return the folder's record, if it has one and the request agrees with it."""
    folder = request.folder
    for place in (SHEETS, SOLUTIONS):
        check_folder(folder / place)
    if not (folder / RECORD).exists():
        for name in (folder_tables.KEY, folder_tables.ANSWERS, SHEETS, SOLUTIONS):
            if (folder / name).exists():
                raise ValueError(f"{folder} holds {name} but no {RECORD}; choose another folder")
        return None
    record = load(folder)
    if record.chapter != request.chapter:
        raise ValueError(
            f"{folder} holds the assignment on {record.chapter}; choose another folder for "
            f"{request.chapter}"
        )
    if request.seed not in (None, record.seed):
        was = f"the seed {record.seed!r}" if record.seed else "no seed"
        raise ValueError(
            f"{folder} was drawn with {was}, and another would change everyone's numbers. Leave "
            "out --seed to add students, or choose another folder"
        )
    if record.edition != assignment.edition:
        raise ValueError(
            f"{folder} holds edition {record.edition} of this assignment, and this release sets "
            f"edition {assignment.edition}. It can still be marked; give newcomers another folder"
        )
    return record


def _enrol(
    assignment: Assignment, record: Record, class_list: ClassList, folder: Path, say: Say
) -> list[Student]:
    """Add the list's newcomers to the record, and note who has left."""
    # A later list may spell a heading otherwise, or lack columns that the upload needs.
    spelt = {
        each: next(iter(student_table.among([each], record.identity_columns)), each)
        for each in class_list.columns
    }
    record.identity_columns = list(dict.fromkeys([*record.identity_columns, *spelt.values()]))
    rows = {
        row[class_list.id_column]: {spelt[k]: row[k] for k in row} for row in class_list.students
    }
    _restore_ids(rows, record, say)
    for student in record.students:
        student.listed = student.id in rows
        if student.listed:
            student.identity |= rows[student.id] | {record.id_column: student.id}
            student.name = student_table.name_in(student.identity)
    if left := [each.id for each in record.students if not each.listed]:
        say("note", f"not on this list, but kept with their files: {quoted(left)}")

    taken = {tuple(each.draw.numbers.values()) for each in record.students}
    names = {each.file.lower() for each in record.students}
    names |= {path.stem.lower() for place, *_ in _PAGES for path in (folder / place).glob("*")}
    # Sorted, so that the list's order cannot decide who keeps numbers that two have drawn.
    new = sorted(rows.keys() - {each.id for each in record.students})
    drawn = {}
    for done, each in enumerate(new):
        say("progress", f"drew numbers for {done:,} of {len(new):,} students")
        numbers = draw(assignment, (record.chapter, record.seed, each), taken)
        numbers = keeping_slips(numbers, record.feedback)
        name = file_name(each, names)
        drawn[each] = Student(each, student_table.name_in(rows[each]), rows[each], name, numbers)
        taken.add(tuple(numbers.numbers.values()))
        names.add(name.lower())
    newcomers = [drawn[each] for each in rows if each in drawn]
    record.students += newcomers
    return newcomers


def _restore_ids(rows: dict[str, dict[str, str]], record: Record, say: Say) -> None:
    """Give back the ids that a spreadsheet has altered.

    If the list has a new id "7" and no longer has the enrolled "007", they are one student.
    """
    known = {each.id for each in record.students}
    absent = Directory((each, each) for each in known - rows.keys())
    restored = []
    for text in [each for each in rows if each not in known]:
        found = absent.find(text)
        if len(found) == 1 and found[0] not in rows:
            rows[found[0]] = rows.pop(text)
            restored.append(f"{text} as {found[0]}")
    if restored:
        say(
            "warning", f"ids that changed case or lost zeros are read as before: {quoted(restored)}"
        )
