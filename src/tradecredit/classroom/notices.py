"""What `assign`, `mark` and `quiz` can tell the lecturer. As in `tables`, a class is one kind.

These commands run only in a terminal, so a notice's `words` also name the option that settles it.
"""

from collections.abc import Collection
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from tradecredit.tables.notices.base import Doubt, Note, Notice, Progress
from tradecredit.tables.notices.lists import quoted, rows_named, some


class Who(NamedTuple):
    """A student, the rows concerned, and what more there is to say of them."""

    id: str
    rows: Collection[int] = ()
    detail: str = ""

    def __str__(self) -> str:
        rows = f"({rows_named(self.rows)})" if self.rows else ""
        return " ".join(filter(None, [quoted([self.id]), rows, self.detail]))


class AboutStudents(Notice):
    """A notice that lists those whom it concerns."""

    who: Collection[Who]


class Done(Progress):
    count: int
    total: int
    what: str
    words = "{count:,} of {total:,} {what}"


class Skipped(Note):
    rows: Collection[int]
    cause: str
    words = "skipped {rows:rows}: {cause}"


class NoSeed(Doubt):
    words = (
        "with no seed, anyone can run this command and read the solutions. For marked work, start "
        "afresh with --seed and a secret word"
    )


class BankCut(Note):
    count: int
    words = (
        "only {count} versions fit in 2 MB, which is PHP's usual limit on uploads. If your site "
        "takes larger files, ask for more with --versions"
    )


class BankLarge(Note):
    words = (
        "the bank is over 2 MB, which is PHP's usual limit on uploads. If your site refuses it, "
        "leave out --versions, and the bank will fit"
    )


class ListRead(Note):
    source: Path
    students: str
    heading: str
    words = "{source}: {students}, with the id under {heading!r}"


class TakenForStudent(Doubt):
    cell: str
    words = "{cell:quoted} is taken for a student; if it is a heading, give it as --id"


class AlikeIds(AboutStudents, Doubt):
    words = (
        "ids that differ only in case or leading zeros: {who:list}. They are taken for different "
        "students, who must type them exactly"
    )


class Addition(Note):
    words = "the list is taken for an addition, so the rest of the class stays enrolled"


class Unlisted(AboutStudents, Note):
    words = "not on this list, but kept with their files: {who:list}"


class KnownAs(AboutStudents, Doubt):
    words = "the list's id is blank, or has changed case or lost zeros, so this is used: {who:list}"


class SecondSheets(AboutStudents, Doubt):
    words = (
        "{who:list}. If that is one student, they now have two sheets with different numbers, and "
        "must hand in the id that is on the sheet they use"
    )


class Renamed(AboutStudents, Note):
    words = "the name has changed for {who:list}"


class OldNameKept(Doubt):
    paths: Collection[Path]
    words = (
        "left with the old name, in case you have edited them: {paths:list}. To have one written "
        "afresh, delete it and run this again"
    )


class WrittenBeside(Doubt):
    kept: Path
    written: Path
    words = "{kept} is left as you have it, so what it lacks is in {written}"


class NamesOthers(Doubt):
    heading: str
    trusted: str
    words = "{heading:quoted} is not read, since it mostly names other students than {trusted!r}"


class ReadFrom(Note):
    what: str
    headings: Collection[str]
    words = "{what} are read from {headings:quoted}"


class NoColumn(Doubt):
    questions: Collection[str]
    out_of: int
    option: str
    words = (
        "no column for {questions:quoted}, so the marks are out of {out_of}. To name one, add "
        "{option}"
    )


class InHeadingsUnit(Note):
    rows: int
    heading: str
    words = "{rows:,} of the answers under {heading:quoted} are read in that heading's unit"


class AttemptChosen(Note):
    end: str
    use: str
    by: Collection[str]
    words = "of a student's attempts the {end} {use}, by {by:list}"


class AttemptUnclear(AboutStudents, Doubt):
    end: str
    cause: str
    words = (
        "which attempt is the {end} cannot be told for {who:list}, since {cause}, and their scores "
        "differ. Write the times as 2026-05-01 09:00, or delete a row"
    )


class EditedKey(AboutStudents, Doubt):
    path: Path
    words = (
        "{path} has other answers than assignment.json for {who:list}. The marks follow "
        "assignment.json; to change an answer, change it there"
    )


class NothingFits(Doubt):
    words = (
        "hardly any answer is right or follows from a usual slip. Before you use these marks, "
        "check that the sheets were handed out from this folder"
    )


class NoWorking(Doubt):
    words = (
        "this release does not set the folder's edition of the assignment, so the feedback has no "
        "questions or working. Send each student their page from the folder's solutions too"
    )


class OldPages(Doubt):
    paths: Collection[Path]
    words = "left from an earlier run, though their students now have no score: {paths:list}"


class Trouble(StrEnum):
    """Why some rows of the marks need a look, and what to do."""

    MISSING = "missing, and so with no score: {}"
    LEFT = "missing, but not on the latest class list: {}"
    REPEATED = (
        "repeated, with a row of marks for each attempt: {}. Keep one before you upload, or choose "
        "with --attempt latest, first or best"
    )
    UNKNOWN = (
        "unknown, and so not marked: {}. If these ids are another column of the class list, run "
        "`assign` again with that list"
    )
    BROKEN = "not marked, since the row has more cells than the headings: {}"
    UNREADABLE = "with an answer that could not be read, and so scores nothing: {}"
    CONFLICT = "whose columns name different students: {}. Mend the row, or choose one with --id"
    ANOTHER_SHEET = (
        "with the answers to another sheet, so check the ids: {}. If the id is right, the student "
        "used or copied that sheet, and the score is for you to give"
    )
    SHIFTED = "with no score, since the answers seem shifted: {}. Move the cells, and mark again"
    SWAPPED = "scored as typed, though two answers seem to have changed places: {}"
    ZEROS = "scored, though every answer is 0, as a formula gives for an empty cell: {}"


class RowsToCheck(AboutStudents, Doubt):
    trouble: Trouble

    def __str__(self) -> str:
        return f"{len(self.who):,} {self.trouble.format(some(self.who, 20))}"
