"""Turn a grid into columns under headings, and say which of its rows are not ordinary data."""

import itertools
import re

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables import limits
from tradecredit.tables.cells import Cells, Stored
from tradecredit.tables.choosing import is_number
from tradecredit.tables.digits import SPLIT_NUMBER
from tradecredit.tables.grid import Grid
from tradecredit.tables.header import Header, is_units, read_header, with_units
from tradecredit.tables.headings import Vocabulary, key
from tradecredit.tables.messages import Say, quoted, rows_named
from tradecredit.tables.table import Column, Table

_UNIT = re.compile(
    r"(?i)\b(per (day|week|month)|daily|weekly|monthly|thousands|in (days|months))\b"
)
"""Words in a title that may be meant for the numbers below it."""
_SUSPECTS = 20_000
"""Rows with a word where a number belongs that are looked at, as they may be headers."""


def lay_out(grid: Grid, words: Vocabulary, where: str, say: Say) -> Table:
    """Return the table, with no column named yet. `where` names the file and the sheet."""
    header = read_header(grid, words)
    _refuse_sideways(grid, header, words)
    first, last = grid.numbers[[header.first, header.last]]
    at = f"row {first}" if first == last else f"rows {first} to {last}"
    repeats, wordy = _later_headers(grid, header, words)
    body = np.delete(np.arange(len(grid.numbers)), [*range(header.last + 1), *repeats])
    limits.check_shape(len(body))
    if not len(body):
        raise ValueError(f"there are no rows below the header, which is {at}")
    say("note", f"{where}: header in {at}, and {len(body):,} row{'s' * (len(body) > 1)} below it")
    _tell_of_rows_above(grid, header, say)
    if repeats:
        say("note", f"another header in {rows_named(grid.numbers[list(repeats)].tolist())}")
    if wordy:
        say(
            "warning",
            f"{rows_named(grid.numbers[wordy].tolist())}: words in place of numbers. If they are "
            "headings or units, they are not applied to any row; move them to the header",
        )

    table = Table(grid.numbers[body], delimiter=grid.delimiter)
    _fail_long_rows(table, grid, body, header, repeats, words)
    headings, columns = _aligned(_unmerged(grid, header, say), header.headings, repeats)
    for position, (heading, column) in enumerate(zip(headings, columns, strict=True)):
        cells = column.take(body if repeats else slice(header.last + 1, None))
        if heading or any(map(str.strip, cells.texts())):
            hidden = position in grid.hidden_columns
            table.columns.append(Column(heading or f"column_{position + 1}", cells, hidden=hidden))
    if grid.hidden_rows and (hidden_rows := grid.hidden_rows & set(table.numbers.tolist())):
        say("warning", f"{rows_named(sorted(hidden_rows))}: hidden in the sheet, but read")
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


def _tell_of_rows_above(grid: Grid, header: Header, say: Say) -> None:
    rows = grid.rows(slice(header.first))
    data = [
        any(re.match(r"\W?\d", cell) for cell in row[1:]) or bool(_UNIT.search(" ".join(row)))
        for row in rows
    ]
    for kind, wanted in (("note", False), ("warning", True)):
        if chosen := [i for i, has_data in enumerate(data) if has_data == wanted]:
            texts = quoted((", ".join(filter(None, rows[i])) for i in chosen), 3)
            say(kind, f"{rows_named(grid.numbers[chosen])}, above the header, not read: {texts}")


def _later_headers(
    grid: Grid, header: Header, words: Vocabulary
) -> tuple[dict[int, list[str]], list[int]]:
    """Return the rows that start another block, as when two exports are pasted together.

    Also return the rows that may be meant so, but whose words we do not know.
    """
    headings, start = header.headings, header.last + 1
    numeric = [i for i, heading in enumerate(headings) if words.parameter(heading)]
    probe = numeric[0] if numeric else next(i for i, heading in enumerate(headings) if heading)
    cells = grid.columns[probe].take(slice(start, None))
    if not numeric:
        suspects = [i for i, text in enumerate(cells.texts()) if text.strip() == headings[probe]]
    elif isinstance(cells, Stored):
        suspects = [i for i, cell in enumerate(cells.values.tolist()) if isinstance(cell, str)]
    elif re.search(r"\0\D", f"\0{cells.joined} "):
        suspects = [i for i, text in enumerate(cells.strings()) if not re.match(r"\W*\d", text)]
    else:
        suspects = []
    positions = np.array(suspects[:_SUSPECTS], int) + start
    own = [list(map(key, row)) for row in grid.rows(slice(header.first, start))]
    known = set(map(key, headings)) - {""}
    found: dict[int, list[str]] = {}
    wordy, above = [], headings
    for position, row in zip(positions.tolist(), grid.rows(positions), strict=True):
        keys = list(map(key, row))
        if keys in own and any(keys):
            found[position] = headings
        elif position - 1 in found and is_units(above, row, words):
            found[position - 1] = found[position] = with_units(above, row)
        elif numeric and not any(map(is_number, row)):
            named = sum(bool(words.parameter(cell)) for cell in row)
            texts = {row[i] for i in numeric if not re.search(r"\d|^#|^=", row[i])} - {""}
            if named > 1 or (named and len(known.intersection(keys)) > 1):
                found[position] = row
            elif len(texts) == len(numeric) > 1 or is_units(headings, row, words):
                wordy.append(position)
        above = row
    return found, wordy


def _aligned(
    columns: list[Cells], first: list[str], repeats: dict[int, list[str]]
) -> tuple[list[str], list[Cells]]:
    """Move the cells of each later block under the same headings as the first block's."""
    if all(row == first for row in repeats.values()):
        return first, columns
    starts = {0: first} | repeats
    spans = [slice(*each) for each in itertools.pairwise([*starts, len(columns[0])])]
    blocks = [dict(zip(_labels(row), columns, strict=True)) for row in starts.values()]
    headings: dict[tuple[str, int], str] = {}
    for row in starts.values():
        headings |= {k: v for k, v in zip(_labels(row), row, strict=True) if k not in headings}
    stacked = [
        type(columns[0]).stacked(
            [
                block[label].take(span) if label in block else span.stop - span.start
                for block, span in zip(blocks, spans, strict=True)
            ]
        )
        for label in headings
    ]
    return list(headings.values()), stacked


def _labels(headings: list[str]) -> list[tuple[str, int]]:
    """Tell repeated headings apart by counting them. "Rate (%)" differs from "Rate"."""
    keys = [re.sub(r"[\s_]", "", heading.casefold()) for heading in headings]
    return [(each, keys[:i].count(each)) for i, each in enumerate(keys)]


def _unmerged(grid: Grid, header: Header, say: Say) -> list[Cells]:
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
        names = quoted(header.headings[position] for position in sorted(sources))
        say("note", f"a merged cell under {names} counts for each of its rows")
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
    widths = np.maximum(grid.lengths[starts], grid.lengths[header.first] * (starts == header.last))
    allowed, lengths = widths[np.searchsorted(starts, body) - 1], grid.lengths[body]
    long = np.flatnonzero(lengths > allowed)
    # Some programs end every row but the header with the delimiter. That is harmless unless a
    # comma may have split a number, and pushed an empty last cell out.
    habit = len(long) == len(body) > 2 and np.ptp(lengths) == 0
    last = header.headings[widths[0] - 1]
    for start in range(0, len(long), _SUSPECTS):
        chunk = long[start : start + _SUSPECTS]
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
