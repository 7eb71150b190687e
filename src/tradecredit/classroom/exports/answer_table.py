"""Read a table of answers into columns, before anything is known of whose they are."""

import dataclasses
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from tradecredit.classroom.exports.heading_rows import without_heading_rows
from tradecredit.classroom.record import Record
from tradecredit.classroom.students import student_table
from tradecredit.classroom.students.ids import tidy
from tradecredit.core.parameters import Text, spelt
from tradecredit.tables import Options, Table
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.columns.overrides import read_overrides
from tradecredit.tables.files.cells import Strings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Column, key

_BEFORE_A_NUMBER = spelt(
    """response, answer, antwort, réponse, respuesta, resposta, risposta, antwoord, question,
    frage, pregunta, pergunta, domanda, vraag"""
)
"""As in "Response 1". Moodle may put "Question 1" beside it, so the answers' words come first."""
_NUMBERED = re.compile(
    r"(?i)(?:\d+: )?(?:q\.? ?|question )(\d\d?)(?:[.:) -] ?[^\W\d]|$)|(\d\d?)[.:)] "
)
"""As in "Q1: How many...?", "1. How many...?" and Canvas's "90101: Question 1"."""
_SPARE_NUMBERS = 10
"""A form may number this many other things, such as the name, along with the questions."""
_LAST_RANK = 100
_FIRST_PART = re.compile(r"([^\W\d]+ ?)1 ?:")
_UNANSWERED = {
    key(each)
    for each in spelt(
        """unanswered, not answered, no answer, no answer provided, no response, none given,
        not attempted, not yet answered, no answer text provided, not displayed, skipped, blank,
        absent, abs, null, NaN, #N/A, keine Antwort, nicht beantwortet, sans réponse,
        pas de réponse, sin respuesta, sin contestar, sem resposta, nessuna risposta,
        geen antwoord, missing, DNS, did not submit, not submitted, no submission, not handed in,
        no attempt, no show, ill, sick, excused, exempt, withdrawn, dropped"""
    )
}
_MORE_TIME = re.compile(r"(?i)(extension|deferred)\b")
"""A marker's note in place of the answers, which may go on to give a date."""


@dataclass(frozen=True, eq=False)
class AnswerColumn:
    """One column of the file, or one part of a cell that holds several answers."""

    heading: str
    """No other column has it."""
    texts: list[str]
    """The cells as ids or dates."""
    typed: list[str]
    """The cells as answers, with any unit that a workbook shows, and "" for no answer."""
    number: int | None = None
    """The number of the question that its heading seems to give."""
    rank: int = 0
    """Of two headings with one number, the one with the lower rank is likelier to be the answer."""
    told: str | None = None
    """What --column says that it holds: "id", "q1" and so on, or "" for nothing."""

    def option(self, number: int) -> str:
        """Return the option that reads this column as a question, safe to paste into any shell."""
        plain = " ".join(re.sub(r"[^\w.,:?()#/\[\]]", " ", self.heading).split())
        return f'--column "{plain}=q{number}"'


@dataclass(frozen=True)
class AnswerTable:
    """The file's columns, each row's number in it, and why some rows cannot be used."""

    columns: list[AnswerColumn]
    rows: list[int]
    problems: dict[int, str]


def read_answer_file(
    source: Path, record: Record, id_column: str | None, options: Options, tell: Tell
) -> Table:
    """Read the file, whose header is the row that names an id or a question."""
    headings = [each for each in (id_column, record.id_column) if each]
    unnamed = dataclasses.replace(options, columns=())
    return student_table.read_students(source, headings, unnamed, tell, _questions(record))


def answer_table(table: Table, record: Record, options: Options, tell: Tell) -> AnswerTable:
    """Note what the headings and the user say of each column."""
    words = Vocabulary(_questions(record, _SPARE_NUMBERS))
    table, labels = without_heading_rows(table, tell)
    whole = _joined(_labelled(table.columns, labels, words), words)
    columns = [part for column in whole for part in _parts(column)]
    distinct = _with_distinct_headings(columns)
    ids = {"id": Text("Who the student is", student_table.SURE_ID_HEADINGS)}
    told = read_overrides(distinct, options.columns, Vocabulary(ids | _questions(record)))
    names = {position: match.name if match else "" for position, match in told.items()}
    counted = _counted_headings([each.heading for each in distinct])
    found = [
        AnswerColumn(
            distinct[position].heading,
            list(map(tidy, column.cells.texts())),
            ["" if _is_unanswered(text) else text for text in column.cells.words()],
            *counted.get(distinct[position].heading) or _number(column, words),
            names.get(position),
        )
        for position, column in enumerate(columns)
    ]
    problems = {row: str(problem) for row, problem in table.problems.items()}
    return AnswerTable(found, table.numbers.tolist(), problems)


def _questions(record: Record, spare: int = 0) -> dict[str, Text]:
    """Return the usual headings of the questions, and of `spare` more."""
    questions = {}
    for n in range(1, len(record.rules) + spare + 1):
        own = [(rule.column, f"q{n}_{rule.name}") for rule in record.rules[n - 1 : n]]
        # Every question has as many headings, so that "Response 1" ranks with "Response 6".
        first = own[0] if own else (f"q{n}", f"q{n}")
        headings = (*first, f"question {n} response", *(f"{word} {n}" for word in _BEFORE_A_NUMBER))
        questions[f"q{n}"] = Text(f"Question {n}", headings)
    return questions


def _counted_headings(headings: list[str]) -> dict[str, tuple[int, int]]:
    """Return the number and rank of headings that just count: "1", "2", "3" and so on.

    Bare numbers that do not count up are Canvas's points possible.
    """
    bare = [each for each in headings if re.fullmatch(r"\d\d?( #\d+)?", each)]
    if len(bare) < 2 or bare != [str(n + 1) for n in range(len(bare))]:
        return {}
    return {each: (int(each), _LAST_RANK + 1) for each in bare}


def _number(column: Column, words: Vocabulary) -> tuple[int | None, int]:
    """Return the number in a column's heading, and the heading's rank.

    The parts of a cell rank before any whole column, and then by the heading of their own column.
    """
    if column.part_of:
        _, rank = _number(Column(column.part_of, column.cells), words)
        return int(column.heading.rpartition(" ")[2]), rank - _LAST_RANK - 1
    for match in words.matches(column.heading):
        return int(match.name[1:]), match.rank
    found = _NUMBERED.match(tidy(column.heading))
    if found and found[1]:
        return int(found[1]), _LAST_RANK - 1
    return int(found[2]) if found else None, _LAST_RANK


def _labelled(columns: list[Column], labels: list[str], words: Vocabulary) -> list[Column]:
    """Head the columns by their labels, unless the codes above those number the questions."""
    if not labels or len({_number(each, words)[0] for each in columns} - {None}) > 2:
        return columns
    return [
        dataclasses.replace(column, heading=label or column.heading)
        for column, label in zip(columns, labels, strict=True)
    ]


def _joined(columns: list[Column], words: Vocabulary) -> list[Column]:
    """Join the columns that repeat a question's heading, if each has answers and no row has two.

    A form starts a new column when a question is replaced, and for each branch that asks it.
    """
    kept: list[Column] = []
    for column in columns:
        at = next((i for i, each in enumerate(kept) if each.heading == column.heading), None)
        if at is not None and _number(column, words)[0]:
            pairs = list(zip(kept[at].cells.words(), column.cells.words(), strict=True))
            filled = {(bool(first), bool(second)) for first, second in pairs}
            if filled - {(False, False)} == {(True, False), (False, True)}:
                texts = [first or second for first, second in pairs]
                kept[at] = dataclasses.replace(column, cells=Strings.of(texts))
                continue
        kept.append(column)
    return kept


def _parts(column: Column) -> list[Column]:
    """Split a column of Moodle's Cloze answers, "part 1: 171; part 2: 20", in any language."""
    cells = [text.strip() for text in column.cells.texts()]
    filled = [text for text in cells if not _is_unanswered(text)]
    first = _FIRST_PART.match(filled[0]) if filled else None
    if not first or not all(text.startswith(first[0]) for text in filled):
        return [column]
    label = re.compile(rf"(?:^|;\s*){re.escape(first[1])}(\d\d?) ?:")
    pieces = [label.split(text) for text in cells]
    rows = [dict(zip(each[1::2], each[2::2], strict=True)) for each in pieces]
    numbers = sorted({number for row in rows for number in row}, key=int)
    if len(numbers) < 2:
        return [column]
    return [
        Column(
            f"{column.heading}, part {number}",
            Strings.of([row.get(number, "").strip() for row in rows]),
            part_of=column.heading,
        )
        for number in numbers
    ]


def _with_distinct_headings(columns: list[Column]) -> list[Column]:
    """Call the second "Answer" "Answer #2", so that --column can name it."""
    seen: Counter[str] = Counter()
    renamed = []
    for column in columns:
        heading = tidy(column.heading)
        seen[heading] += 1
        if seen[heading] > 1:
            heading += f" #{seen[heading]}"
        renamed.append(dataclasses.replace(column, heading=heading))
    return renamed


def _is_unanswered(text: str) -> bool:
    """Whether a cell is empty, or holds what a course system writes for no answer."""
    return (
        not text.strip().strip("-‐‑–—") or key(text) in _UNANSWERED or bool(_MORE_TIME.match(text))
    )
