"""Choose the grid that holds the table, and the row that is its header."""

import re
from collections import Counter
from collections.abc import Sequence

from tradecredit.tables.grid import Candidate
from tradecredit.tables.headings import Vocabulary
from tradecredit.tables.messages import quoted

_NUMBER = re.compile(r"[-+$€£₹]? ?[.,]?\d[\d.,' ]*%?")
_WIDEST = 500
"""Cells of a row that are searched for headings."""


def is_number(cell: str) -> bool:
    """Whether a cell holds a number and no word."""
    return bool(_NUMBER.fullmatch(cell))


def header_position(rows: Sequence[Sequence[str]], words: Vocabulary) -> int:
    """Return which of the first rows is the header.

    It names the most, or is an earlier header with data of its own. Where no row holds a name,
    as in a bare class list, a title is told by its single cell.
    """
    counts = [len(words.names_in(row[:_WIDEST])) for row in rows]
    if not any(counts):
        wide = [sum(map(bool, row)) > 1 for row in rows]
        return wide.index(True) if 2 * sum(wide) > len(wide) else 0
    width = max(sum(map(bool, row)) for row in rows)
    heads = {i: _heads_numbers(rows, i, words) for i, count in enumerate(counts) if count}
    # "Order cost, 50" above the table, or the title "Demand", is a name but no header.
    best = max(heads, key=lambda i: (counts[i], heads[i], not _is_label(rows[i], width)))
    earlier = (i for i in heads if heads[i] and not _is_label(rows[i], width))
    return next((i for i in earlier if i + 1 < best and any(map(is_number, rows[i + 1]))), best)


def _is_label(row: Sequence[str], width: int) -> bool:
    cells = [cell for cell in row if cell]
    return (len(cells) == 1 < width) or (len(cells) in (2, 3) and is_number(cells[1]))


def _heads_numbers(rows: Sequence[Sequence[str]], header: int, words: Vocabulary) -> bool:
    """Whether a parameter's heading in this row has a number somewhere below it."""
    named = [i for i, cell in enumerate(rows[header][:_WIDEST]) if cell and words.parameter(cell)]
    below = (row[i] for row in rows[header + 1 :] for i in named if i < len(row))
    return any(re.match(r"\D{0,4}\d", cell) for cell in below)


def choose(candidates: Sequence[Candidate], words: Vocabulary) -> Candidate:
    """Return the one sheet that fits, or the delimiter that shows the most headings."""
    filled = [each for each in candidates if each.head]
    if not filled:
        raise ValueError("the table is empty")
    if filled[0].sheet is None:
        return max(filled, key=lambda each: (_names(each, words), _evenness(each)))
    shown = [each for each in filled if not each.hidden] or filled
    shown = [each for each in shown if len(each.head) > 1] or shown  # not a blank form
    most = max(_names(each, words) for each in shown)
    fitting = [
        each
        for each in shown
        if _heads_numbers(each.head, header_position(each.head, words), words)
        or (_names(each, words) == most and (most > 1 or not _any_numbers(shown, words)))
    ]
    if len(fitting) > 1:
        raise ValueError(
            f"the sheets {quoted(str(each.sheet) for each in fitting)} could each be the table; "
            f'choose one, as in --sheet "{fitting[0].sheet}"'
        )
    return fitting[0]


def _any_numbers(candidates: Sequence[Candidate], words: Vocabulary) -> bool:
    return any(_heads_numbers(c.head, header_position(c.head, words), words) for c in candidates)


def _names(candidate: Candidate, words: Vocabulary) -> int:
    return max(len(words.names_in(row[:_WIDEST])) for row in candidate.head)


def _evenness(candidate: Candidate) -> int:
    """Return how many rows are cut into the same number of cells."""
    return max(Counter(len(row) for row in candidate.head if len(row) > 1).values(), default=0)
