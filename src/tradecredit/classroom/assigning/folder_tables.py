"""The folder's two tables, which the lecturer may open, edit and save again."""

import codecs
import csv
import io
import itertools
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tradecredit.classroom import notices
from tradecredit.classroom.record import Record, Student, heading
from tradecredit.classroom.students import student_table
from tradecredit.core.assignment import Assignment
from tradecredit.core.files import write_whole
from tradecredit.tables import Options, write_table
from tradecredit.tables.notices.base import Tell, ignore
from tradecredit.tables.write.csv_writer import csv_rows
from tradecredit.tables.write.destination import table_bytes

KEY = "key.csv"
ANSWERS = "answers.csv"
Row = dict[str, Any]


def key_row(assignment: Assignment, record: Record, student: Student) -> Row:
    """Return the id, the numbers drawn, the regime and the answers."""
    draw = student.draw
    return (
        {record.id_column: student.id}
        | {heading(each.name, each.unit): draw.numbers[each.name] for each in assignment.givens}
        | {"regime": draw.regime}
        | {rule.column: draw.answers[rule.name] for rule in record.rules}
    )


def blank_row(record: Record, student: Student) -> Row:
    """Return who the student is, and room for their answers."""
    row = {record.id_column: student.id}
    if any(each.name not in ("", each.id) for each in record.students):
        row.setdefault("name", student.name)
    return row | {rule.column: "" for rule in record.rules}


def keep_up(path: Path, everyone: Sequence[Row], newcomers: Sequence[Row], tell: Tell) -> None:
    """Write the table if it is not there. Otherwise add the newcomers, and change no other byte."""
    if not path.exists():
        write_table(_columns(everyone), "csv", path, tell=tell)
    elif newcomers and not _append(path, newcomers):
        names = (path.with_stem(f"{path.stem}-{n}") for n in itertools.count(2))
        other = next(each for each in names if not each.exists())
        write_table(_columns(newcomers), "csv", other, tell=tell)
        tell(notices.WrittenBeside(path, other))


def renew(path: Path, old: Sequence[Row], new: Sequence[Row]) -> None:
    """Write the table again with the `new` rows, if it holds the `old` ones and nothing else."""
    if path.is_file() and path.read_bytes() == table_bytes(_columns(old), "csv", ignore):
        write_table(_columns(new), "csv", path, tell=ignore)


def _columns(rows: Sequence[Row]) -> dict[str, list[Any]]:
    return {name: [row[name] for row in rows] for name in rows[0]}


def _append(path: Path, rows: Sequence[Row]) -> bool:
    """Add rows in the file's own columns, delimiter and encoding, if all three are clear."""
    old, id_column = path.read_bytes(), next(iter(rows[0]))
    try:
        table = student_table.read_students(old, [id_column], Options(), ignore)
    except ValueError:
        return False
    is_wide = old.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    if is_wide or not table.delimiter:
        return False
    text = old.decode("utf-8-sig", "replace")
    headings = next(csv.reader(io.StringIO(text), delimiter=table.delimiter))
    present = student_table.cells_of(table)
    if id_column not in present or id_column not in headings:
        return False

    def cell(value: Any) -> str:
        if isinstance(value, str):
            return value
        return repr(value).replace(".", "," if table.delimiter == ";" else ".")

    ending = "\r\n" if b"\r\n" in old else "\n"
    # A run that was cut short may have added some of them already.
    new = [row for row in rows if row[id_column] not in present[id_column]]
    cells = ([cell(row.get(name, "")) for name in headings] for row in new)
    lines = csv_rows(cells, table.delimiter, ending)
    if "\ufffd" in text and not lines.isascii():
        return False
    start = "" if old.endswith((b"\n", b"\r")) else ending
    write_whole(path, old + (start + lines).encode())
    return True
