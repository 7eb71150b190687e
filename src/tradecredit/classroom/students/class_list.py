"""Read a class list as Canvas, Moodle or Blackboard exports it, or as a lecturer keeps it."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from tradecredit.classroom import notices
from tradecredit.classroom.notices import Who
from tradecredit.classroom.students import odd_rows, student_table
from tradecredit.classroom.students.ids import loose
from tradecredit.classroom.students.odd_rows import Row
from tradecredit.tables import Options
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import plural, quoted, rows_named, some

_LIKE_AN_ID = re.compile(r"[\d@]")
_LONGEST_ID = 100


@dataclass(frozen=True)
class ClassList:
    """The students of a class list, each as their cells in the columns that say who they are."""

    id_column: str
    columns: list[str]
    """Those of the columns that a course system may need when the marks are uploaded."""
    students: list[Row]


def read_class_list(
    source: Path, id_column: str | None, options: Options, tell: Tell, is_later: bool = False
) -> ClassList:
    """Return the students, and say which rows are none. Refuse a blank or repeated id.

    A later list cannot choose another column of ids, so there another id may stand in for a blank.
    """
    rows = odd_rows.without_system_rows(_rows(source, id_column, options, tell), tell)
    if not rows:
        raise ValueError(f"{source} lists no students")
    rows = odd_rows.without_staff(rows, tell)
    columns = list(rows[min(rows)])
    try:
        if is_later and id_column and not student_table.among([id_column], columns):
            raise ValueError(
                f"the folder knows its students by {id_column!r}, and this list has only "
                f"{quoted(columns)}. Give the column of ids that heading, or add it"
            )
        chosen = student_table.named(id_column, columns) if id_column else _id_column(rows)
        rows = odd_rows.one_row_each(rows, chosen, tell)
        _check_ids(rows, chosen, is_later, tell)
    except ValueError as error:
        raise ValueError(f"{source}: {error}") from None
    tell(notices.ListRead(source, f"{len(rows):,} {plural('student', len(rows))}", chosen))
    uploaded = [each for each in columns if each == chosen or student_table.is_identity(each)]
    kept = [
        each
        for each in columns
        if each in uploaded or student_table.tells_apart(each, [row[each] for row in rows.values()])
    ]
    return ClassList(chosen, uploaded, [{k: row[k] for k in kept} for row in rows.values()])


def _rows(source: Path, id_column: str | None, options: Options, tell: Tell) -> dict[int, Row]:
    """Return the list's rows by their numbers. A list with one column may have no heading."""
    if source.is_file() and source.stat().st_size < _LONGEST_ID:
        text = source.read_bytes().decode("utf-8-sig", "replace").strip()
        if re.fullmatch(r"[\w.@+/-]+", text) and _LIKE_AN_ID.search(text):
            return {1: {id_column or "id": text}}  # one late enrolment, which is no table
    table = student_table.read_students(source, [id_column or "id"], options, tell)
    for problem in table.problems.values():
        raise ValueError(f"{source}: {problem}")
    columns, numbers = student_table.cells_of(table), table.numbers.tolist()
    rows = {n: {k: cells[i] for k, cells in columns.items()} for i, n in enumerate(numbers)}
    first, heading = next(iter(columns)), id_column or "id"
    if len(columns) == 1 and not _is_heading(first, columns[first], id_column, tell):
        rows = {numbers[0] - 1: {heading: first}} | {n: {heading: rows[n][first]} for n in rows}
    return rows


def _is_heading(first: str, cells: list[str], id_column: str | None, tell: Tell) -> bool:
    """Whether the first cell of a list with one column is a heading, and not a student."""
    if student_table.is_identity(first) or (
        id_column and student_table.among([id_column], [first])
    ):
        return True
    if _LIKE_AN_ID.search(first) or odd_rows.MARKUP.fullmatch(first):
        return False
    if all(map(_LIKE_AN_ID.search, cells)) or re.search(r"(?i)\b(id|name|user|login)s?\b", first):
        return True
    tell(notices.TakenForStudent(first))
    return False


def _id_column(rows: dict[int, Row]) -> str:
    headings = list(rows[min(rows)])
    for each in (
        headings if len(headings) == 1 else student_table.among(student_table.ID_HEADINGS, headings)
    ):
        if any(row[each] for row in rows.values()):
            return each
    raise ValueError(
        f"no column is headed as an id. Name one of {quoted(headings)} with "
        '--id "HEADING". A list with several columns needs a row of headings'
    )


def _check_ids(rows: dict[int, Row], chosen: str, is_later: bool, tell: Tell) -> None:
    def sharing(same: Callable[[str], str]) -> list[Who]:
        places = defaultdict(list)
        for number, row in rows.items():
            if row[chosen]:
                places[same(row[chosen])].append(number)
        return [Who(rows[at[0]][chosen], at) for at in places.values() if len(at) > 1]

    headings = list(rows[min(rows)])
    usable = [
        each
        for each in student_table.among(student_table.ID_HEADINGS, headings)
        if not is_later and len({row[each] for row in rows.values()} - {""}) == len(rows)
    ]
    remedy = "Mend the list" + (f', or use another column: --id "{usable[0]}"' if usable else "")
    ids = [
        chosen,
        *student_table.among(student_table.SURE_ID_HEADINGS if is_later else [], headings),
    ]
    if blank := [number for number, row in rows.items() if not any(row[each] for each in ids)]:
        raise ValueError(f"{chosen!r} is blank in {rows_named(blank)}. {remedy}")
    if repeated := sharing(str):
        raise ValueError(f"{chosen!r} repeats {some(repeated, 5)}. {remedy}")
    if alike := sharing(loose):
        tell(notices.AlikeIds(alike))
