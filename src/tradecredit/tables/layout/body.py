"""Turn a grid into columns under headings, and say which of its rows are not ordinary data."""

import re

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.files import limits
from tradecredit.tables.files.cells import Cells
from tradecredit.tables.files.grid import Grid
from tradecredit.tables.layout.header import Header, read_header
from tradecredit.tables.layout.later_blocks import aligned, later_headers
from tradecredit.tables.notices import errors, notes, warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import quoted
from tradecredit.tables.notices.notes import Origin
from tradecredit.tables.table import Column, Table
from tradecredit.tables.values.decimal_mark import SPLIT_NUMBER
from tradecredit.tables.values.one_cell import is_number

_UNIT = re.compile(
    r"(?i)\b(per (day|week|month)|daily|weekly|monthly|thousands|in (days|months))\b"
)
"""Words in a title that may be meant for the numbers below it."""
_CHUNK = 20_000
"""Rows held as text at a time."""


def lay_out(grid: Grid, words: Vocabulary, origin: Origin, tell: Tell) -> Table:
    """Return the table, with no column named yet."""
    header = read_header(grid, words)
    _refuse_sideways(grid, header, words)
    at = notes.HeaderRows(*grid.numbers[[header.first, header.last]].tolist())
    repeats, wordy = later_headers(grid, header, words)
    body = np.delete(np.arange(len(grid.numbers)), [*range(header.last + 1), *repeats])
    limits.check_shape(len(body))
    if not len(body):
        raise errors.NoRows(str(at))
    tell(notes.HeaderFound(origin, at, len(body)))
    _tell_of_rows_above(grid, header, tell)
    if repeats:
        tell(notes.RepeatedHeader(grid.numbers[list(repeats)].tolist()))
    if wordy:
        tell(warnings.WordsAmongNumbers(grid.numbers[wordy].tolist()))

    table = Table(grid.numbers[body], delimiter=grid.delimiter)
    _fail_long_rows(table, grid, body, header, repeats, words)
    headings, columns = aligned(_unmerged(grid, header, tell), header.headings, repeats)
    for position, (heading, column) in enumerate(zip(headings, columns, strict=True)):
        cells = column.take(body if repeats else slice(header.last + 1, None))
        if heading or any(map(str.strip, cells.texts())):
            hidden = position in grid.hidden_columns
            table.columns.append(Column(heading or f"column_{position + 1}", cells, hidden=hidden))
    if grid.hidden_rows and (hidden_rows := grid.hidden_rows & set(table.numbers.tolist())):
        tell(warnings.HiddenRows(sorted(hidden_rows)))
    return table


def _refuse_sideways(grid: Grid, header: Header, words: Vocabulary) -> None:
    rows = grid.rows(slice(header.first, header.first + limits.HEAD))
    labels = [next(filter(None, row), "") for row in rows if any(map(is_number, row))]
    across = {cell for cell in header.headings if words.parameter(cell)}
    down = {cell for cell in labels if words.parameter(cell)}
    if len(across) <= 1 < len(down) and 2 * len(down) > len(labels):
        raise ValueError(
            f"the names {quoted(sorted(down), 3)} run down a column. Put them across the top, "
            "with one scenario a row"
        )


def _tell_of_rows_above(grid: Grid, header: Header, tell: Tell) -> None:
    rows = grid.rows(slice(header.first))
    data = [
        any(re.match(r"\W?\d", cell) for cell in row[1:]) or bool(_UNIT.search(" ".join(row)))
        for row in rows
    ]
    for kind, wanted in ((notes.TitleAboveHeader, False), (warnings.DataAboveHeader, True)):
        if chosen := [i for i, has_data in enumerate(data) if has_data == wanted]:
            texts = [", ".join(filter(None, rows[i])) for i in chosen]
            tell(kind(grid.numbers[chosen].tolist(), texts))


def _unmerged(grid: Grid, header: Header, tell: Tell) -> list[Cells]:
    """Give a cell that is merged down over several rows to each of them."""
    sources: dict[int, Array] = {}
    for merge in grid.merges:
        top, end = np.searchsorted(grid.numbers, [merge.top, merge.bottom + 1])
        below = header.last < top < end - 1 and grid.numbers[top] == merge.top
        if below and merge.left < len(grid.columns):
            if merge.left not in sources:
                sources[merge.left] = np.arange(len(grid.numbers))
            sources[merge.left][top:end] = top
    if sources:
        headings = [header.headings[position] for position in sorted(sources)]
        tell(notes.MergedCells(headings))
    return [c.take(sources[i]) if i in sources else c for i, c in enumerate(grid.columns)]


def _fail_long_rows(
    table: Table,
    grid: Grid,
    body: Array,
    header: Header,
    repeats: dict[int, list[str]],
    words: Vocabulary,
) -> None:
    """Fail each row with more cells than its header, whose values may all have shifted."""
    if grid.lengths is None:
        return
    starts = np.array([header.last, *repeats])
    widths = grid.lengths[starts]
    widths[0] = max(widths[0], grid.lengths[header.first])  # the header may have two rows
    allowed, lengths = widths[np.searchsorted(starts, body) - 1], grid.lengths[body]
    long = np.flatnonzero(lengths > allowed)
    # Some programs end every row but the header with the delimiter. That is harmless unless a
    # comma may have split a number, and pushed an empty last cell out.
    habit = len(long) == len(body) > 2 and np.ptp(lengths) == 0
    last = header.headings[widths[0] - 1]
    for start in range(0, len(long), _CHUNK):
        chunk = long[start : start + _CHUNK]
        for row, cells in zip(chunk.tolist(), grid.rows(body[chunk]), strict=True):
            harmless = grid.delimiter != "," or (
                (habit or words.parameter(last)) and not SPLIT_NUMBER.search("\0".join(cells))
            )
            if any(cells[allowed[row] :]) or not harmless:
                table.complain(
                    row,
                    "",
                    f"{lengths[row]} cells under {allowed[row]} headings; "
                    f"put quotes around a value that holds {grid.delimiter!r}",
                )
