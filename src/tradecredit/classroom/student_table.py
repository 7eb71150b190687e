"""Read a table that has a student a row, and know the headings that say who they are."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from tradecredit.classroom.ids import tidy
from tradecredit.core.parameters import Text, spelt, unknown_name
from tradecredit.tables import Options, Table, read_table
from tradecredit.tables.notices import notes, warnings
from tradecredit.tables.notices.base import Note, Notice, Say
from tradecredit.tables.table import key

ID_HEADINGS = spelt(
    """SIS User ID, ID number, Username, student id, student number, student no, SIS Login ID, id,
    SIS ID, user id, roll number, roll no, registration number, registration no, reg no,
    enrolment number, enrollment number, enrolment no, enrollment no, matriculation number,
    matric no, candidate number, student code, NetID, login, login id, Email address, email,
    student"""
)
"""In the order in which they are tried."""
SURE_ID_HEADINGS = ID_HEADINGS[:-1]
"""Without "Student", which heads Canvas's names, and may fill a column of roles."""
_FULL_NAMES = spelt("name, full name, student name, student")
_FIRST_NAMES = spelt("first name, given name, forename")
_LAST_NAMES = spelt("last name, surname, family name")
_OTHERS = spelt("Integration ID, Root Account, section, group, groups, Child Course ID")
_IDENTITY = {key(each) for each in ID_HEADINGS + _FULL_NAMES + _FIRST_NAMES + _LAST_NAMES + _OTHERS}


def read_students(
    source: Path | bytes,
    headings: Sequence[str],
    options: Options,
    say: Say,
    more: Mapping[str, Text] | None = None,
) -> Table:
    """Read a table whose id is under one of the usual headings, or one of these."""

    def tell(notice: Notice) -> None:
        # What `tables` says of columns is meant for a model's, and would call ours unused.
        is_of_rows = isinstance(notice, notes.TitleAboveHeader | notes.RepeatedHeader)
        if is_of_rows or not isinstance(notice, Note | warnings.MisspeltHeading):
            say(notice.level, notice)

    declared = {"id": Text("Who the student is", (*headings, *SURE_ID_HEADINGS)), **(more or {})}
    return read_table(source, declared, tell=tell, options=options)


def cells_of(table: Table) -> dict[str, list[str]]:
    """Return each column as text. Of two with the same heading, the first is kept."""
    columns: dict[str, list[str]] = {}
    for column in table.columns:
        columns.setdefault(tidy(column.heading), list(map(tidy, column.cells.texts())))
    return columns


def among(wanted: Sequence[str], headings: Sequence[str]) -> list[str]:
    """Return the headings that spell a wanted one, in the order of `wanted`."""
    found = [each for name in wanted for each in headings if key(each) == key(name)]
    return list(dict.fromkeys(found))


def named(heading: str, headings: Sequence[str]) -> str:
    """Return the heading that the user named with --id."""
    for found in [heading] if heading in headings else among([heading], headings):
        return found
    raise unknown_name("column", heading, headings)


def is_identity(heading: str) -> bool:
    """Whether a column says who a student is. Old marks do not, and must not be uploaded again."""
    return key(heading) in _IDENTITY


def name_in(row: Mapping[str, str]) -> str:
    """Return a student's name, or "" if the row has none."""
    parts = among(_FIRST_NAMES, list(row))[:1] + among(_LAST_NAMES, list(row))[:1]
    return " ".join(row[each] for each in parts or among(_FULL_NAMES, list(row))[:1]).strip()
