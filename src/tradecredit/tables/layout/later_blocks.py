"""Find the blocks of rows that have a header of their own, and line them up with the first."""

import itertools
import re

import numpy as np

from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.files.cells import Cells, Stored
from tradecredit.tables.files.grid import Grid
from tradecredit.tables.layout.header import Header, is_units, with_units
from tradecredit.tables.table import key
from tradecredit.tables.values.one_cell import is_number

_SUSPECTS = 20_000
"""Rows with a word where a number belongs that are looked at, as they may be headers."""


def later_headers(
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


def aligned(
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
