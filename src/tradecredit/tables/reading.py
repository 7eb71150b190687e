"""Read a user's table, by running each stage in turn."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tradecredit.tables import delimited
from tradecredit.tables.choosing import choose
from tradecredit.tables.converting import convert
from tradecredit.tables.doubts import warn_of_split_numbers, warn_of_totals
from tradecredit.tables.encoding import decode
from tradecredit.tables.grid import Grid
from tradecredit.tables.headings import Declared, Vocabulary
from tradecredit.tables.layout import lay_out
from tradecredit.tables.messages import Say, quoted
from tradecredit.tables.naming import name_columns
from tradecredit.tables.source import fetch, is_workbook
from tradecredit.tables.summary import summarize
from tradecredit.tables.table import Table


@dataclass(frozen=True)
class Options:
    """What a user may say about a file that leaves it unclear."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    """Either "point" or "comma"."""
    columns: Sequence[str] = ()
    """Each is "HEADING=name", "HEADING=name (unit)", or "HEADING=" to leave it unread."""


def read_table(
    source: str | Path | bytes,
    declared: Declared,
    *,
    say: Say,
    options: Options | None = None,
    settings: Mapping[str, Any] | None = None,
    results: Collection[str] = (),
    ask: Collection[str] = (),
    spare: Collection[str] = (),
) -> Table:
    """Read a file, standard input for "-", or a file's bytes. Raise `ValueError` if it is no use.

    `settings` fill empty cells and absent columns. `results` are the columns that the caller will
    write, which are dropped from an earlier output. A period in `ask` must have a unit where
    years would be absurd. A name in `spare` is read only if another cannot do without it.
    """
    options, settings, words = options or Options(), settings or {}, Vocabulary(declared)
    label = "the table" if isinstance(source, bytes) else str(source)
    label = "standard input" if label == "-" else label
    try:
        grid, sheet = _grid(fetch(source), words, options, say)
        table = lay_out(grid, words, label + sheet, say)
        del grid
        table.columns = name_columns(
            table.columns,
            words,
            say,
            chosen=options.columns,
            given=settings,
            results=results,
            spare=spare,
        )
        convert(table, words.declared, say, decimal=options.decimal, settings=settings, ask=ask)
    except ValueError as error:
        raise ValueError(f"{label}: {error}") from None
    summarize(table, words, say)
    warn_of_totals(table, say)
    warn_of_split_numbers(table, say)
    return table


def _grid(data: bytes, words: Vocabulary, options: Options, say: Say) -> tuple[Grid, str]:
    """Return the table's grid, and the words that name its sheet."""
    if not is_workbook(data):
        if options.sheet is not None:
            say("warning", "a text file has no sheets, so --sheet is ignored")
        found = delimited.candidates(decode(data, options.encoding, say), say)
        del data
        return choose(found, words).load(), ""
    try:
        from tradecredit.tables import workbook
    except ImportError as error:
        raise ValueError(
            f"{error.name} is missing. Save the workbook as CSV, or run "
            "pip install python-calamine openpyxl"
        ) from None
    found = workbook.candidates(data, options.sheet, say)
    chosen = choose(found, words)
    others = [str(each.sheet) for each in found if each is not chosen and each.head]
    return chosen.load(), f", sheet {chosen.sheet!r}" + f" (not {quoted(others)})" * bool(others)
