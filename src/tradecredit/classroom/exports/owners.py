"""Find whose each row of answers is, from every column that says so."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from tradecredit.classroom import notices
from tradecredit.classroom.exports.answer_table import AnswerColumn, AnswerTable
from tradecredit.classroom.record import Record, Student
from tradecredit.classroom.students import student_table
from tradecredit.classroom.students.ids import Directory
from tradecredit.core.accents import unaccented
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import quoted, rows_named

_NAME = "the student's name"
"""Stands beside the class list's headings, for the name however it is put together."""
_SHORT_NUMBER = re.compile(r"\d\d?(\.0)?")
_LONG_NUMBER = re.compile(r"[^\d@]*(0*[1-9]\d{4,})[^\d@]*")
"""A cell's only number, if it is too long to be someone's id by chance."""


@dataclass(frozen=True)
class Identity:
    """Who a row says that it is."""

    typed: str
    owners: list[Student]
    """Everyone whom it could mean."""
    conflict: str = ""
    """If its cells name different students, which cells they are."""
    is_by_name: bool = False
    """Whether only a name was recognised, beside an id that is nobody's."""


@dataclass(frozen=True)
class _Claim:
    """What one column says of each row."""

    column: AnswerColumn
    owners: list[list[Student]]
    is_headed: bool
    """Whether its heading says that it holds ids."""
    is_name: bool = False
    is_part_of_name: bool = False
    sources: Sequence[AnswerColumn] = field(default_factory=list)
    """The file's columns that it was made from, if it is not one of them."""

    @property
    def recognised(self) -> int:
        return sum(map(bool, self.owners))

    def compared(self, other: "_Claim") -> tuple[list[int], list[int]]:
        """Return the rows in which the two name the same student, and different ones."""
        pairs = enumerate(zip(self.owners, other.owners, strict=True))
        both = {row: bool(_common(a, b)) for row, (a, b) in pairs if a and b}
        return [row for row in both if both[row]], [row for row in both if not both[row]]


def identify(
    table: AnswerTable, record: Record, id_column: str | None, tell: Tell
) -> tuple[list[Identity], list[AnswerColumn]]:
    """Return who each row is, and the columns that say so, the one most trusted first.

    If the user has named a column of ids, no other has a say in who a row is.
    """
    directories = _directories(record)
    if id_column:
        heading = student_table.named(id_column, [each.heading for each in table.columns])
        named = [each for each in table.columns if each.heading == heading]
    else:
        named = [each for each in table.columns if each.told == "id"][:1]
    others = [each for each in _claims(table, record, directories) if each.column not in named]
    if named:
        best = _claim(named[0], directories, is_headed=True)
    else:
        best = _most_trusted(others, table, record)
    agreeing = [
        each
        for each in others
        if each is not best and _is_about_the_same_students(each, best, bool(named), table, tell)
    ]
    heard = [best] if named else [best, *(each for each in agreeing if not each.is_part_of_name)]
    columns = [one for each in (best, *agreeing) for one in each.sources or [each.column]]
    return [_identity(heard, row) for row in range(len(table.rows))], columns


def _directories(record: Record) -> dict[str, Directory[Student]]:
    """Return a directory for each column of the class list that tells students apart."""
    students = record.students
    kept = dict.fromkeys(heading for each in students for heading in each.identity)
    usual = student_table.among([record.id_column, *student_table.ID_HEADINGS], list(kept))
    cells = {
        heading: [(each.identity.get(heading, ""), each) for each in students]
        for heading in dict.fromkeys([record.id_column, *usual, *kept])
        if heading == record.id_column or not student_table.is_group(heading)
    }
    own = cells[record.id_column]
    own += [(each.id, each) for text, each in own if text != each.id]
    directories = {heading: Directory(entries) for heading, entries in cells.items()}
    return directories | {_NAME: Directory((_words(each.name), each) for each in students)}


def _words(name: str) -> str:
    """Return a name without its order, commas or accents: so "One, Student" is "Student One"."""
    return " ".join(sorted(re.findall(r"\w+", unaccented(name).casefold())))


def _claims(
    table: AnswerTable, record: Record, directories: dict[str, Directory[Student]]
) -> list[_Claim]:
    """Return the columns that are headed as ids or are full of them, the likeliest first."""
    columns = {each.heading: each for each in table.columns if each.told is None}
    if _is_numbered_by_a_form(table):
        columns.pop(table.columns[0].heading, None)
    headed = student_table.among([record.id_column, *student_table.ID_HEADINGS], list(columns))
    headed += filter(student_table.asks_for_an_id, columns)
    headed += student_table.among([h for h in directories if h != _NAME], list(columns))
    claims = []
    for heading in dict.fromkeys([*headed, *columns]):
        claim = _claim(columns[heading], directories, heading in headed)
        if (claim.is_headed and not claim.column.number) or _is_full_of_ids(claim):
            claims.append(claim)
    if parts := [columns[each] for each in student_table.name_parts(list(columns))]:
        names = [" ".join(row).strip() for row in zip(*(p.texts for p in parts), strict=True)]
        joined = AnswerColumn(" and ".join(each.heading for each in parts), names, names)
        owners = [directories[_NAME].find(_words(name)) for name in names]
        claims.append(_Claim(joined, owners, is_headed=False, is_name=True, sources=parts))
    return claims


def _is_numbered_by_a_form(table: AnswerTable) -> bool:
    """Microsoft Forms numbers its responses under "ID", before "Start time" and "Email"."""
    headings = [each.heading for each in table.columns]
    found = student_table.among(["ID", "Start time", "Email"], headings)
    return len(found) == 3 and found[:2] == headings[:2]


def _claim(
    column: AnswerColumn, directories: dict[str, Directory[Student]], is_headed: bool
) -> _Claim:
    """Look a column up as the column of the class list that it matches most.

    Students who are asked for an id do not all give the same one. So a cell that is not found
    there is looked up in the list's other columns of ids. Under a heading that asks for an id, so
    is an id inside the cell, and then a whole name.
    """
    # On a tie the first wins, so a column holds what the class list has under its heading.
    meanings = [*student_table.among([column.heading], list(directories)), *directories]
    found = {
        each: [directories[each].find(_words(t) if each == _NAME else t) for t in column.texts]
        for each in meanings
    }
    meaning = max(found, key=lambda each: sum(map(bool, found[each])))
    owners = list(found[meaning])
    ids = [each for each in found if student_table.asks_for_an_id(each) or each == meanings[0]]
    for row, text in enumerate(column.texts):
        if not owners[row] and not _SHORT_NUMBER.fullmatch(text):
            owners[row] = list({one.id: one for each in ids for one in found[each][row]}.values())
    recognised = [text for text, owner in zip(column.texts, owners, strict=True) if owner]
    if is_headed:
        for row, inner in enumerate(_inner_ids(column.texts)):
            if not owners[row]:
                named = {one.id: one for each in ids for one in directories[each].find(inner)}
                owners[row] = list(named.values()) or found[_NAME][row]
    is_id = meaning == next(iter(directories)) or student_table.asks_for_an_id(meaning)
    is_name = not is_id and (meaning == _NAME or not re.search(r"[\d@]", "".join(recognised)))
    is_part = is_name and not any(len(text.split()) > 1 for text in recognised)
    return _Claim(column, owners, is_headed, is_name, is_part)


def _inner_ids(texts: Sequence[str]) -> list[str]:
    """Return the id inside each cell, as in "s2026 1041" and "aruiz@uni.example", or "".

    Only a domain that most of the class has counts: anyone may own that login at another.
    """
    domains = Counter(text.casefold().partition("@")[2] for text in texts if "@" in text)
    filled = sum(map(bool, texts))
    usual = [domain for domain, count in domains.items() if 2 * count > filled]
    inner = []
    for text in texts:
        login, _, domain = text.casefold().partition("@")
        number = _LONG_NUMBER.fullmatch(text.replace(" ", ""))
        inner.append(login if domain in usual else number[1] if number else "")
    return inner


def _is_full_of_ids(claim: _Claim) -> bool:
    """Whether half of the cells are students'. A 1 or a 2 may be a count, so it needs a heading."""
    if student_table.is_mark(claim.column.heading):
        return False
    cells = zip(claim.column.texts, claim.owners, strict=True)
    recognised = [text.removesuffix(".0") for text, owners in cells if owners]
    sure = sum(claim.is_headed or len(text) > 1 for text in recognised)
    return sure > 0 and 2 * sure >= sum(map(bool, claim.column.typed))


def _most_trusted(claims: list[_Claim], table: AnswerTable, record: Record) -> _Claim:
    """Return the column that names the most students. A heading counts, and an id beats a name."""
    has_extra_numbers = sum(bool(each.number) for each in table.columns) > len(record.rules)
    # Orders of 171 and 239 may be ids too, but then the form has no question to spare for one.
    usable = [
        each
        for each in claims
        if each.is_headed or (each.recognised and (has_extra_numbers or not each.column.number))
    ]
    if not usable:
        raise ValueError(
            f"no column is headed {record.id_column!r}. Name the one that holds the ids with --id"
        )

    def trust(claim: _Claim) -> tuple[bool, bool, int]:
        is_sound = 2 * claim.recognised >= len(table.rows) and not claim.is_name
        return is_sound and claim.is_headed, is_sound, claim.recognised

    return max(usable, key=trust)


def _is_about_the_same_students(
    claim: _Claim, best: _Claim, is_named: bool, table: AnswerTable, tell: Tell
) -> bool:
    """Whether a second column also says who the rows are, and does not just hit some ids."""
    same, different = claim.compared(best)
    is_numeric = all(re.fullmatch(r"[\d.,-]+", text) for text in claim.column.texts if text)
    if claim.column.number or (is_numeric and not claim.is_headed):
        return 2 * len(same) >= best.recognised > 0
    if is_named:
        return True
    if different:
        _refuse_row_numbers(claim, best, [table.rows[row] for row in different])
    names_fewer = claim.recognised < best.recognised
    if is_numeric and names_fewer:
        return len(same) >= len(different)
    if (names_fewer or not claim.is_headed) and len(different) > max(len(same), 1):
        tell(notices.NamesOthers(claim.column.heading, best.column.heading))
        return False
    return True


def _refuse_row_numbers(claim: _Claim, best: _Claim, differing: list[int]) -> None:
    """Row numbers name students by chance, and may name more than the ids with their typos."""
    counted = [str(row + 1) for row in range(len(best.owners))]
    is_tied = claim.recognised == best.recognised
    if best.column.texts == counted or (
        claim.column.texts == counted and is_tied and claim.is_headed
    ):
        raise ValueError(
            f"the columns {quoted([best.column.heading, claim.column.heading])} name different "
            f"students in {rows_named(differing)}. Name the one to trust with --id"
        )


def _identity(claims: list[_Claim], row: int) -> Identity:
    """Put together what the columns say of one row."""
    naming = [each for each in claims if each.owners[row]]
    if not naming:
        return Identity(claims[0].column.texts[row], [])
    typed, owners = naming[0].column.texts[row], naming[0].owners[row]
    for each in naming[1:]:
        owners = _common(owners, each.owners[row])
    if not owners:
        everyone = {one.id: one for each in naming for one in each.owners[row]}
        cells = [
            f"{quoted([each.column.heading])} is that of {quoted(s.id for s in each.owners[row])}"
            for each in naming
        ]
        return Identity(typed, list(everyone.values()), conflict=", and ".join(cells))
    stranger = claims[0].column.texts[row] if naming[0] is not claims[0] else ""
    if stranger and all(each.is_name for each in naming):
        return Identity(stranger, owners, is_by_name=True)
    return Identity(typed, owners)


def _common(some: list[Student], others: list[Student]) -> list[Student]:
    ids = {each.id for each in others}
    return [each for each in some if each.id in ids]
