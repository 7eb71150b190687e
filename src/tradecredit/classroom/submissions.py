"""Read a table of answers, and find whose each row is."""

import re
from dataclasses import dataclass
from pathlib import Path

from tradecredit.classroom import student_table
from tradecredit.classroom.ids import Directory, tidy
from tradecredit.classroom.record import Record, Student
from tradecredit.core.parameters import Text
from tradecredit.tables import Options, Table
from tradecredit.tables.notices.base import Say
from tradecredit.tables.notices.lists import quoted, rows_named

_ASKS_FOR_AN_ID = re.compile(
    r"(?i)\b(id|login|user ?name|e-?mail"
    r"|(your|student|candidate|roll|reg\w*|matric\w*) n(o|umber))\b"
)
"""A form's own wording, as in "What is your student number?"."""


@dataclass(frozen=True)
class Submission:
    """What one student handed in: a row of the table of answers."""

    row: int
    id: str
    """As typed."""
    owners: list[Student]
    """Everyone whom the id could mean."""
    typed: dict[str, str]
    """The answer to each question that the table has a column for."""
    problem: str = ""

    @property
    def is_blank(self) -> bool:
        """Whether no question was answered."""
        return not any(text.strip() for text in self.typed.values())


def read_submissions(
    source: Path, record: Record, id_column: str | None, options: Options, say: Say
) -> list[Submission]:
    """Return each row with its owner. Refuse a table with no id or no answers in it."""
    questions = {
        f"q{n}": Text(
            rule.name,
            (rule.column, f"q{n}_{rule.name}", f"response {n}", f"answer {n}", f"question {n}"),
        )
        for n, rule in enumerate(record.rules, 1)
    }
    headings = [each for each in (id_column, record.id_column) if each]
    table = student_table.read_students(source, headings, options, say, questions)
    try:
        answers = _answers(table, record, say)
        heading, ids, owners = _ids(table, record, id_column)
    except ValueError as error:
        raise ValueError(f"{source}: {error}") from None
    if heading != record.id_column:
        say("note", f"{source}: the students are known by the column {quoted([heading])}")
    return [
        Submission(
            row=number,
            id=ids[i],
            owners=owners[i],
            typed={name: cells[i] for name, cells in answers.items()},
            problem=str(table.problems.get(i, "")),
        )
        for i, number in enumerate(table.numbers.tolist())
    ]


def _answers(table: Table, record: Record, say: Say) -> dict[str, list[str]]:
    """Return each question's cells. A form may head them "Q1: How many...?" or "1. How..."."""
    answers, absent = {}, []
    for n, rule in enumerate(record.rules, 1):
        numbered = re.compile(rf"(?i)(q\.? ?|question ){n}([.:) -] ?[^\W\d]|$)|{n}[.:)] ")
        own = [tidy(each.heading) for each in table.columns if each.name == f"q{n}"]
        found = [
            each
            for each in table.columns
            if (tidy(each.heading) in own if own else numbered.match(each.heading))
        ]
        if len(found) > 1:
            raise ValueError(
                f"the columns {quoted(each.heading for each in found)} could each be question {n}; "
                f"head the right one q{n}, and the others otherwise"
            )
        if found:
            answers[rule.name] = found[0].cells.words()
        else:
            absent.append(rule.column)
    if not answers:
        raise ValueError(
            f"no column holds answers to the assignment on {record.chapter}. Head them "
            f'{quoted(absent)}, or just q1, q2 and so on; or add --column "HEADING=q1"'
        )
    if absent:
        say(
            "warning",
            f"no column for {quoted(absent)}, so the marks are out of {len(answers)}. To name "
            f'one, add --column "HEADING={absent[0].partition("_")[0]}"',
        )
    return answers


def _ids(
    table: Table, record: Record, id_column: str | None
) -> tuple[str, list[str], list[list[Student]]]:
    """Return the column that names the most students, by their id or by a login or address."""
    columns = student_table.cells_of(table)
    headings = list(columns)
    usual = [record.id_column, *student_table.ID_HEADINGS]
    tried = (
        [student_table.named(id_column, headings)] if id_column else _id_headings(headings, usual)
    )
    directories = {
        known: Directory(
            (each.id if known == record.id_column else each.identity.get(known, ""), each)
            for each in record.students
        )
        for known in student_table.among(usual, record.identity_columns)
    }
    if not tried:
        raise ValueError(
            f"no column is headed {record.id_column!r}. Name the one that holds the ids with --id"
        )
    owners = {}
    for heading in tried:
        # On a tie the first wins, so a column holds what the class list has under its heading.
        meanings = [*student_table.among([heading], list(directories)), *directories]
        found = [[directories[each].find(text) for text in columns[heading]] for each in meanings]
        owners[heading] = max(found, key=_recognised)
    best = max(tried, key=lambda heading: _recognised(owners[heading]))
    # A column of row numbers may name students by chance, and more than the ids with their typos.
    counts_rows = columns[best] == [str(n + 1) for n in range(len(table.numbers))]
    for other in tried:
        if counts_rows or _recognised(owners[other]) == _recognised(owners[best]):
            rows = zip(table.numbers.tolist(), owners[best], owners[other], strict=True)
            if differing := [n for n, a, b in rows if len(a) == len(b) == 1 and a[0] is not b[0]]:
                raise ValueError(
                    f"the columns {quoted([best, other])} name different students in "
                    f"{rows_named(differing)}. Name the one to trust with --id"
                )
    return best, columns[best], owners[best]


def _id_headings(headings: list[str], usual: list[str]) -> list[str]:
    """Return the columns that may hold ids, the likeliest first."""
    found = student_table.among(usual, headings) + list(filter(_ASKS_FOR_AN_ID.search, headings))
    # Microsoft Forms numbers its responses under "ID", just before their "Start time".
    is_form = student_table.among(["ID", "Start time"], headings[:2]) == headings[:2]
    return [each for each in dict.fromkeys(found) if not (is_form and each == headings[0])]


def _recognised(owners: list[list[Student]]) -> int:
    return sum(map(bool, owners))
