"""Read a table of answers: whose each row is, what it answers, and when it was handed in."""

from dataclasses import dataclass
from pathlib import Path

from tradecredit.classroom import notices
from tradecredit.classroom.exports.answer_table import answer_table, read_answer_file
from tradecredit.classroom.exports.attempts import Clock, clocks_in
from tradecredit.classroom.exports.heading_units import answers_in
from tradecredit.classroom.exports.owners import Identity, identify
from tradecredit.classroom.exports.question_columns import find_questions
from tradecredit.classroom.exports.whole_table import refuse_points, refuse_shuffled
from tradecredit.classroom.record import Record
from tradecredit.tables import Options
from tradecredit.tables.notices.base import Tell


@dataclass(frozen=True)
class Submission:
    """What one student handed in: a row of the table of answers."""

    position: int
    """Its place among the rows, by which a clock knows it."""
    row: int
    """Its number in the file."""
    identity: Identity
    typed: dict[str, str]
    """The answer to each question that the table has a column for."""
    spare: list[str]
    """The two cells after the last answer, where shifted answers would end."""
    problem: str = ""


def read_submissions(
    source: Path, record: Record, id_column: str | None, options: Options, tell: Tell
) -> tuple[list[Submission], list[Clock]]:
    """Return the rows, and the columns that order them in time. Refuse what cannot be marked."""
    read = read_answer_file(source, record, id_column, options, tell)
    try:
        table = answer_table(read, record, options, tell)
        identities, identifying = identify(table, record, id_column, tell)
        students = {
            position: each.owners[0]
            for position, each in enumerate(identities)
            if len(each.owners) == 1 and position not in table.problems
        }
        questions = find_questions(table, record, students, identifying, tell)
        refuse_points(questions, students)
        refuse_shuffled(questions, record, students)
    except ValueError as error:
        raise ValueError(f"{source}: {error}") from None
    if (heading := identifying[0].heading) != record.id_column:
        tell(notices.ReadFrom("the ids", [heading]))
    used = [*identifying, *questions.values()]
    others = [each for each in table.columns if each not in used and each.told is None]
    last = max(map(table.columns.index, questions.values()))
    spare = [each for each in table.columns[last + 1 : last + 3] if each in others]
    answers = {
        rule.name: answers_in(questions[n], rule, students, tell)
        for n, rule in enumerate(record.rules, 1)
        if n in questions
    }
    submissions = [
        Submission(
            position,
            row,
            identities[position],
            {name: typed[position] for name, typed in answers.items()},
            [column.typed[position] for column in spare],
            table.problems.get(position, ""),
        )
        for position, row in enumerate(table.rows)
    ]
    return submissions, clocks_in(others)
