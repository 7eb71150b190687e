"""Read a user's table, by running each stage in turn."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tradecredit.tables.columns.as_typed import set_copies_aside, warn_of_edited_copies
from tradecredit.tables.columns.choice import name_columns
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.columns.summary import summarize
from tradecredit.tables.files import delimited
from tradecredit.tables.files.encoding import decode
from tradecredit.tables.files.grid import Grid
from tradecredit.tables.files.source import fetch, is_workbook
from tradecredit.tables.layout.body import lay_out
from tradecredit.tables.layout.sheet import choose_delimiter, choose_sheet
from tradecredit.tables.notices import errors, warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.notes import Origin
from tradecredit.tables.table import Declared, Table
from tradecredit.tables.values.plausibility import warn_of_split_numbers, warn_of_totals
from tradecredit.tables.values.whole_table import convert


@dataclass(frozen=True)
class Options:
    """What a user may say about a file that leaves it unclear."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    """Either "point" or "comma"."""
    columns: Sequence[str] = ()
    """Each is "HEADING=name", "HEADING=name (unit)", or "HEADING=" to leave it unread."""


@dataclass(frozen=True)
class Steps:
    """A caller's own work between the stages. A caller that has any converts measures itself."""

    before_naming: Callable[[Table], None]
    before_converting: Callable[[Table], None]


def read_table(
    source: str | Path | bytes,
    declared: Declared,
    *,
    tell: Tell,
    options: Options | None = None,
    settings: Mapping[str, Any] | None = None,
    results: Collection[str] = (),
    ask: Collection[str] = (),
    spare: Collection[str] = (),
    needed: Collection[str] = (),
    typed_wins: bool = False,
    has_copies: bool = False,
    steps: Steps | None = None,
) -> Table:
    """Read a file, standard input for "-", or a file's bytes. Raise `ValueError` if it is no use.

    `settings` fill empty cells and absent columns.
    `results` are the columns that the caller will write. An earlier run's are dropped.
    `ask` names periods that must have a unit if they are too long to be meant as years.
    `spare` names columns that are read only to work out another, as a unit cost is needed only
    when the holding cost is a share of it.
    `needed` are the names that the caller cannot do without, which tell a workbook's sheets apart.
    If `typed_wins`, a setting is used in place of a full column that is headed only by an alias.
    If `has_copies`, the caller returns converted columns as typed, so an earlier run's are kept.
    """
    options, settings, words = options or Options(), settings or {}, Vocabulary(declared)
    file = _file_name(source)
    try:
        lacking = [name for name in needed if name not in settings] if needed else None
        grid, origin = _grid(fetch(source), file, words, options, lacking, tell)
        table = lay_out(grid, words, origin, tell)
        del grid
        if has_copies:
            set_copies_aside(table, tell)
        if steps:
            steps.before_naming(table)
        table.columns = name_columns(
            table.columns,
            words,
            tell,
            chosen=options.columns,
            given=settings,
            results=results,
            spare=spare,
            typed_wins=typed_wins,
        )
        if steps:
            steps.before_converting(table)
        convert(
            table,
            words.declared,
            tell,
            decimal=options.decimal,
            settings=settings,
            ask=ask,
            one_measure=not steps,
        )
    except ValueError as error:
        if isinstance(source, bytes):
            raise
        raise errors.Located(file, error) from None
    summarize(table, words, tell)
    warn_of_edited_copies(table, words, tell)
    warn_of_totals(table, tell)
    warn_of_split_numbers(table, tell)
    return table


def _file_name(source: str | Path | bytes) -> str:
    if isinstance(source, bytes):
        return "the table"
    return "standard input" if str(source) == "-" else str(source)


def _grid(
    data: bytes,
    file: str,
    words: Vocabulary,
    options: Options,
    lacking: Collection[str] | None,
    tell: Tell,
) -> tuple[Grid, Origin]:
    """Return the table's grid, and where it was found."""
    if not is_workbook(data):
        if options.sheet is not None:
            tell(warnings.NoSheets())
        found = delimited.candidates(decode(data, options.encoding, tell), tell)
        del data
        return choose_delimiter(found, words).load(), Origin(file)
    try:
        from tradecredit.tables.files.workbook_reader import sheets
    except ImportError as error:
        raise ValueError(
            f"{error.name} is missing. Save the workbook as CSV, or run "
            "pip install python-calamine openpyxl"
        ) from None
    found = sheets.candidates(data, options.sheet, tell)
    chosen = choose_sheet(found, words, lacking, tell)
    others = [str(each.sheet) for each in found if each is not chosen and each.head]
    return chosen.load(), Origin(file, chosen.sheet, others)
