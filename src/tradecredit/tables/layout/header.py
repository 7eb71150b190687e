"""Find the header, which may run over two rows or have its units in a row of their own."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.columns.months import month_columns
from tradecredit.tables.files import limits
from tradecredit.tables.files.grid import Grid
from tradecredit.tables.values.one_cell import is_number
from tradecredit.tables.values.units import Unit, parse_unit

_PER = re.compile(r"(?i)\bper \w|(?<!\bn)/ ?[a-z]")
"""A unit, though perhaps not one that we know."""
_RECIPROCAL = re.compile(r"^[(\[]1 ?/")
"""The unit "[1/month]". Without its brackets it would be a value."""
_WIDEST = 500
"""Cells of a row that are searched for headings."""


class Header(NamedTuple):
    """A heading for each column of the grid, and the positions of the rows that gave them."""

    headings: list[str]
    first: int
    last: int


def read_header(grid: Grid, words: Vocabulary) -> Header:
    """Find the header, and join to it a row above or below that is part of it."""
    rows = grid.rows(slice(limits.HEAD))
    first = last = header_position(rows, words)
    headings = rows[first]
    if first and not any(map(is_number, rows[first - 1])):
        above = _spread(grid, rows[first - 1], first - 1)
        joined = _stacked(above, headings, words)
        labels = sum(map(bool, rows[first - 1])) > 1 or not rows[first - 1][0]
        sound = _score(joined, words) >= _score(headings, words)
        if labels and sound and _tells_more(joined, headings, words):
            first, headings = first - 1, joined
    if last + 1 < len(rows) and not any(map(is_number, rows[last + 1])):
        joined = _stacked(_spread(grid, headings, last), rows[last + 1], words)
        better = _score(joined, words) > _score(headings, words)
        if better and any(map(words.parameter, joined)):  # a row of text alone may well be data
            last, headings = last + 1, joined
    while last + 1 < len(rows) and is_units(headings, rows[last + 1], words):
        last += 1
        headings = with_units(headings, rows[last])
    return Header(_over_merged(grid, headings, last, words), first, last)


def header_position(rows: Sequence[Sequence[str]], words: Vocabulary) -> int:
    """Return which of the first rows is the header.

    That is the row that spells the most declared names, unless an earlier row is a header too and
    has numbers of its own below it. If no row spells a name, as in a bare class list, leading rows
    with a single cell are taken for a title.
    """
    counts = [len(words.names_in(row[:_WIDEST])) for row in rows]
    if not any(counts):
        wide = [sum(map(bool, row)) > 1 for row in rows]
        return wide.index(True) if 2 * sum(wide) > len(wide) else 0
    width = max(sum(map(bool, row)) for row in rows)
    heads = {i: heads_numbers(rows, i, words) for i, count in enumerate(counts) if count}
    # "Order cost, 50" above the table, or the title "Demand", is a name but no header.
    best = max(heads, key=lambda i: (counts[i], heads[i], not _is_label(rows[i], width)))
    earlier = (i for i in heads if heads[i] and not _is_label(rows[i], width))
    return next((i for i in earlier if i + 1 < best and any(map(is_number, rows[i + 1]))), best)


def _is_label(row: Sequence[str], width: int) -> bool:
    cells = [cell for cell in row if cell]
    return (len(cells) == 1 < width) or (len(cells) in (2, 3) and is_number(cells[1]))


def heads_numbers(rows: Sequence[Sequence[str]], header: int, words: Vocabulary) -> bool:
    """Whether a parameter's heading in this row has a number somewhere below it."""
    named = [i for i, cell in enumerate(rows[header][:_WIDEST]) if cell and words.parameter(cell)]
    below = (row[i] for row in rows[header + 1 :] for i in named if i < len(row))
    return any(re.match(r"\D{0,4}\d", cell) for cell in below)


def most_names(rows: Sequence[Sequence[str]], words: Vocabulary) -> int:
    """Return the largest number of declared names that any one of the rows spells."""
    return max(len(words.names_in(row[:_WIDEST])) for row in rows)


def with_units(headings: Sequence[str], units: Sequence[str]) -> list[str]:
    """Join a row of units to the headings above it."""
    return [_with_unit(*pair) for pair in zip(headings, units, strict=True)]


def _over_merged(grid: Grid, headings: list[str], position: int, words: Vocabulary) -> list[str]:
    """Give a parameter's merged heading to each column under it that has cells.

    "Demand" over the columns of two years is then refused, and not taken for the first.
    """
    spread = _spread(grid, headings, position)
    for i, heading in enumerate(headings):
        below = grid.columns[i].take(slice(position + 1, None)) if spread[i] != heading else None
        if heading or not (below and words.parameter(spread[i]) and any(below.texts())):
            spread[i] = heading
    return spread


def _score(headings: Sequence[str], words: Vocabulary) -> tuple[bool, int, int]:
    """Rate a header: by whether it has a year of months, then by more names, then fewer repeats."""
    names = len(words.names_in(headings))
    return (
        month_columns(headings).make_a_year,
        names,
        -sum(bool(words.matches(h)) for h in headings),
    )


def _spread(grid: Grid, row: Sequence[str], position: int) -> list[str]:
    """Repeat a label over the cells that are merged with it."""
    spread = list(row)
    for merge in grid.merges:
        if merge.top == grid.numbers[position] and merge.left < len(row):
            span = slice(merge.left, merge.right + 1)
            spread[span] = [row[merge.left]] * len(row[span])
    return spread


def _stacked(upper: Sequence[str], lower: Sequence[str], words: Vocabulary) -> list[str]:
    """Join two rows into headings: "Interest" over "earned" and "charged"."""
    headings, group = [], ""
    periods = month_columns(lower).positions
    for position, (top, bottom) in enumerate(zip(upper, lower, strict=True)):
        if position in periods:
            headings.append(f"{top or group} {bottom}".strip())
            group = top or group
            continue
        group = top or group
        tried = [f"{top} {bottom}".strip(), f"{bottom} {top}".strip(), bottom]
        tried += [f"{group} {bottom}", f"{bottom} {group}"] if bottom else []
        named = next((each for each in tried if words.matches(each)), None)
        if not named and bottom and words.matches(top) and upper.count(top) == 1:
            named = _with_unit(top, bottom)
        headings.append(named or tried[0])
    return headings


def _tells_more(joined: Sequence[str], alone: Sequence[str], words: Vocabulary) -> bool:
    """Whether joining finds another name or unit, or heads a column that had no heading."""
    return any(
        words.matches(new) != words.matches(old) or (new and not old)
        for new, old in zip(joined, alone, strict=True)
    )


def is_units(headings: Sequence[str], row: Sequence[str], words: Vocabulary) -> bool:
    """Whether the row gives the parameters' units, and none of their values."""
    cells = [cell for top, cell in zip(headings, row, strict=True) if words.parameter(top)]
    units = [parse_unit(_RECIPROCAL.sub("/", cell)) for cell in cells]
    has_value = any(re.search(r"\d", c) and not u for c, u in zip(cells, units, strict=True))
    has_unit = any(u and u != Unit() for u in units) or any(map(_PER.search, cells))
    return has_unit and not (has_value or any(map(is_number, cells)))


def _with_unit(heading: str, unit: str) -> str:
    unit = re.sub(r"[()\[\]]", "", _RECIPROCAL.sub("/", unit)).strip(" -–")
    return f"{heading} ({unit})" if heading and unit else heading or unit
