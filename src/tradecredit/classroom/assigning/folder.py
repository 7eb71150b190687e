"""Make an assignment's folder, or bring one up to date with a new class list."""

import itertools
from dataclasses import dataclass
from pathlib import Path

from tradecredit.classroom import notices
from tradecredit.classroom.assigning import folder_tables, handouts, stamps
from tradecredit.classroom.notices import Who
from tradecredit.classroom.questions.catalog import assignment_for
from tradecredit.classroom.questions.draws import draw, keeping_slips
from tradecredit.classroom.record import (
    PRINT,
    RECORD,
    SHEETS,
    SOLUTIONS,
    Record,
    Student,
    load,
    rules_of,
    save,
)
from tradecredit.classroom.students import enrolment, student_table
from tradecredit.classroom.students.class_list import read_class_list
from tradecredit.classroom.students.ids import file_name
from tradecredit.classroom.students.odd_rows import Row
from tradecredit.core.assignment import Assignment
from tradecredit.core.files import check_folder, remove_drafts, write_whole
from tradecredit.tables import Options
from tradecredit.tables.notices.base import Tell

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


def assign(request: Request, options: Options, tell: Tell) -> tuple[Record, list[Student], Path]:
    """Give each student a sheet. Return the record, the newcomers and the file to print.

    Nothing that the lecturer has edited is replaced. `key.csv` and `answers.csv` gain rows.
    """
    assignment, folder = assignment_for(request.chapter), request.folder
    earlier = _earlier(request, assignment)
    id_column = earlier.id_column if earlier else request.id_column
    class_list = read_class_list(request.class_list, id_column, options, tell, bool(earlier))
    record = earlier or Record(
        chapter=request.chapter,
        edition=assignment.edition,
        seed=request.seed or "",
        id_column=class_list.id_column,
        identity_columns=[],
        rules=rules_of(assignment),
        feedback={slip.name: slip.feedback for slip in assignment.slips},
    )
    names = {each.id: each.name for each in record.students}
    old_blanks = [folder_tables.blank_row(record, each) for each in record.students]
    newcomers = _enrol(assignment, record, enrolment.update(record, class_list, tell), folder, tell)
    if not record.seed:
        tell(notices.NoSeed())
    for path in (folder, folder / SHEETS, folder / SOLUTIONS):
        remove_drafts(path)

    # In this order, a run that is cut short at any point is finished by running it again.
    if not earlier:
        save(record, folder)
    listed = [each for each in record.students if each.listed]
    keys = {each.id: folder_tables.key_row(assignment, record, each) for each in record.students}
    blanks = {each.id: folder_tables.blank_row(record, each) for each in listed}
    if renamed := [each for each in record.students if names.get(each.id, each.name) != each.name]:
        tell(notices.Renamed([Who(each.id, (), f"(was {names[each.id]!r})") for each in renamed]))
        _rename(assignment, record, renamed, folder, tell)
        folder_tables.renew(folder / folder_tables.ANSWERS, old_blanks, list(blanks.values()))
    for table, rows in ((folder_tables.KEY, keys), (folder_tables.ANSWERS, blanks)):
        added = [rows[each.id] for each in newcomers]
        folder_tables.keep_up(folder / table, list(rows.values()), added, tell)
    if earlier:
        save(record, folder)
    for done, student in enumerate(listed):
        tell(notices.Done(done, len(listed), "sheets written"))
        for place, ending, page in _PAGES:
            path = folder / place / f"{student.file}{ending}"
            if not (path.exists() or path.is_symlink()):
                write_whole(path, page(assignment, record, student))
    return record, newcomers, _write_for_printing(assignment, record, folder, tell)


def _rename(
    assignment: Assignment, record: Record, students: list[Student], folder: Path, tell: Tell
) -> None:
    """Put these students' new names on their pages, but for those that the lecturer has edited."""
    edited = []
    for student, (place, ending, page) in itertools.product(students, _PAGES):
        path = folder / place / f"{student.file}{ending}"
        if path.is_file() and stamps.is_unedited(path.read_bytes()):
            write_whole(path, page(assignment, record, student))
        elif path.is_file():
            edited.append(path)
    if edited:
        tell(notices.OldNameKept(edited))


def _write_for_printing(assignment: Assignment, record: Record, folder: Path, tell: Tell) -> Path:
    """Write every sheet in one file, under another name if the lecturer has edited the first."""
    first = folder / PRINT
    paths = itertools.chain([first], (first.with_stem(f"print-{n}") for n in itertools.count(2)))
    path = next(
        each
        for each in paths
        if not each.is_symlink()
        and (not each.exists() or (each.is_file() and stamps.is_unedited(each.read_bytes())))
    )
    write_whole(path, handouts.all_sheets(assignment, record))
    if path != first:
        tell(notices.WrittenBeside(first, path))
    return path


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
    if request.id_column and not student_table.among([record.id_column], [request.id_column]):
        raise ValueError(
            f"{folder} knows its students by {record.id_column!r}, not {request.id_column!r}. "
            "Leave out --id; if the column was renamed, give it its old heading"
        )
    if record.edition != assignment.edition:
        raise ValueError(
            f"{folder} holds edition {record.edition} of this assignment, and this release sets "
            f"edition {assignment.edition}. It can still be marked; give newcomers another folder"
        )
    return record


def _enrol(
    assignment: Assignment, record: Record, rows: dict[str, Row], folder: Path, tell: Tell
) -> list[Student]:
    """Draw numbers for the newcomers in `rows`, and add them to the record."""
    taken = {tuple(each.draw.numbers.values()) for each in record.students}
    names = {each.file.lower() for each in record.students}
    names |= {path.stem.lower() for place, *_ in _PAGES for path in (folder / place).glob("*")}
    # Sorted, so that the list's order cannot decide who keeps numbers that two have drawn.
    new = sorted(rows)
    drawn = {}
    for done, each in enumerate(new):
        tell(notices.Done(done, len(new), "sheets drawn"))
        numbers = draw(assignment, (record.chapter, record.seed, each), taken)
        numbers = keeping_slips(numbers, record.feedback)
        name = file_name(each, names)
        drawn[each] = Student(each, student_table.name_in(rows[each]), rows[each], name, numbers)
        taken.add(tuple(numbers.numbers.values()))
        names.add(name.lower())
    newcomers = [drawn[each] for each in rows]
    record.students += newcomers
    return newcomers
