"""Read a table that has a student a row, and know the headings that say who they are."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from tradecredit.classroom.students.ids import tidy
from tradecredit.core.parameters import Text, spelt, unknown_name
from tradecredit.tables import Options, Table, read_table
from tradecredit.tables.notices import notes, warnings
from tradecredit.tables.notices.base import Note, Notice, Tell
from tradecredit.tables.table import key

ID_HEADINGS = spelt(
    """SIS User ID, ID number, Username, student id, student number, student no, SIS Login ID, id,
    SIS ID, user id, roll number, roll no, registration number, registration no, reg no,
    enrolment number, enrollment number, enrolment no, enrollment no, matriculation number,
    matric no, candidate number, student code, NetID, login, login id, Email address, email,
    student, OrgDefinedId, SID, registration, Matrikelnummer, ID-Nummer, Numéro d'identification,
    Número de ID, Número de identificação, matrícula, matricola, studentnummer, Anmeldename,
    Benutzername, Nom d'utilisateur, Nombre de usuario, E-Mail-Adresse, Adresse de courriel,
    Dirección de correo, Endereço de email, Indirizzo email, E-mailadres"""
)
"""In the order in which they are tried.

Add only to the end. A student's numbers follow from the id, so a list must keep its column.
"""
SURE_ID_HEADINGS = tuple(each for each in ID_HEADINGS if each != "student")
"""Without "Student", which heads Canvas's names, and may fill a column of roles."""
_FULL_NAMES = spelt("name, full name, student name, student")
_FIRST_NAMES = spelt("first name, given name, forename, Vorname, Prénom, Nombre, Nome, Voornaam")
_LAST_NAMES = spelt(
    """last name, surname, family name, Nachname, Nom, Nom de famille, Apellidos, Apellido(s),
    Sobrenome, Cognome, Achternaam"""
)
_OTHERS = spelt("Integration ID, Root Account, section, group, groups, Child Course ID")
_IDENTITY = {key(each) for each in ID_HEADINGS + _FULL_NAMES + _FIRST_NAMES + _LAST_NAMES + _OTHERS}
_SURE_IDS = {key(each) for each in SURE_ID_HEADINGS}
_ASKS_FOR_AN_ID = re.compile(
    r"(?i)\b(id|login|user ?name|e-?mail"
    r"|(your|student|candidate|roll|reg\w*|matric\w*) n(o|umber))\b"
)
"""A form's own wording, as in "What is your student number?"."""
_GROUP = re.compile(
    r"(?i)(?<![a-z])(sec(t|c)i[oó]n|gr(ou|u|oe)p+[eo]?n?|class|course|kurs|tutorial|seminar|lab"
    r"|turma|root account)s?(?![a-z])"
)
_MARK = re.compile(r"(?i)score|grade|\bmarks?\b|total|points|\bpts\b|\(\d+\)$")
_DISTINCT = 0.9
"""The share of cells that differ in a column of ids. Namesakes may spoil a few."""
_CODE = re.compile(r"(?!\d\d?$|\d+[.,]\d+ ?%?$|\d+ ?%$|\d+[-/.]\d+[-/.]\d+\b).*\w.*")
"""Not a small number, a decimal, a percentage or a date."""


def read_students(
    source: Path | bytes,
    headings: Sequence[str],
    options: Options,
    tell: Tell,
    more: Mapping[str, Text] | None = None,
) -> Table:
    """Read a table whose id is under one of the usual headings, or one of these."""

    def pass_on(notice: Notice) -> None:
        # What `tables` says of columns is meant for a model's, and would call ours unused.
        is_of_rows = isinstance(notice, notes.TitleAboveHeader | notes.RepeatedHeader)
        if is_of_rows or not isinstance(notice, Note | warnings.MisspeltHeading):
            tell(notice)

    declared = {"id": Text("Who the student is", (*headings, *SURE_ID_HEADINGS)), **(more or {})}
    return read_table(source, declared, tell=pass_on, options=options)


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


def asks_for_an_id(heading: str) -> bool:
    """Whether a heading is that of an id, a login or an address."""
    return not is_group(heading) and (
        key(heading) in _SURE_IDS or bool(_ASKS_FOR_AN_ID.search(heading))
    )


def is_group(heading: str) -> bool:
    """Whether a column says which section or group a student is in."""
    return bool(_GROUP.search(heading)) and not re.search(r"(?i)roll|student|e-?mail", heading)


def is_mark(heading: str) -> bool:
    """Whether a column holds a course system's own marks."""
    return bool(_MARK.search(heading))


def tells_apart(heading: str, cells: Sequence[str]) -> bool:
    """Whether a column of a class list could identify its students, whatever its heading.

    Nearly every student must have a cell of their own, and it must not be an old mark.
    """
    filled = [cell for cell in cells if re.search(r"\w", cell)]
    if not filled or is_mark(heading) or is_group(heading):
        return False
    is_code = asks_for_an_id(heading) or all(map(_CODE.fullmatch, filled))
    return is_code and len(set(filled)) >= _DISTINCT * len(filled)


def name_parts(headings: Sequence[str]) -> list[str]:
    """Return the headings of the first and the last name, if there are both."""
    parts = among(_FIRST_NAMES, headings)[:1] + among(_LAST_NAMES, headings)[:1]
    return parts if len(parts) == 2 else []


def name_in(row: Mapping[str, str]) -> str:
    """Return a student's name, or "" if the row has none."""
    headings = list(row)
    parts = name_parts(headings)
    if not parts:  # beside a first name, "Name" is the last
        parts = among(_FIRST_NAMES, headings)[:1] + among(_FULL_NAMES + _LAST_NAMES, headings)[:1]
        parts = parts[-1:] if parts and row[parts[0]] in row[parts[-1]] else parts
    return " ".join(row[each] for each in parts).strip()
