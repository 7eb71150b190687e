"""Look at, and complete, a column of a table of quotes by its name."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.files.cells import Strings
from tradecredit.tables.table import Table
from tradecredit.workflows.compare.columns import COLUMNS


def values(table: Table, name: str) -> Array:
    """Return a column's numbers, which are all NaN if the table has no such column."""
    return table.values.get(name, np.full(len(table), np.nan))


def heading(table: Table, name: str) -> str:
    """Return the heading that gives a name, or "" if none does."""
    return next((each.heading for each in table.columns if each.name == name), "")


def is_explained(table: Table, name: str) -> bool:
    """Whether the user said which column gives a name."""
    return any(each.explained for each in table.columns if each.name == name)


def heading_to_confirm(table: Table, name: str) -> str:
    """Return the heading by which the user can confirm how a name was read, or "" if there is none.

    They confirm it by naming a column that would have been read anyway. Naming any other column
    only gets it read, and must not silence the doubts about what it holds.
    """
    words = Vocabulary(COLUMNS)
    spelt = [each for each in table.columns if name in words.names_in([each.heading])]
    return spelt[0].heading if [each.name for each in spelt] == [name] else ""


def is_confirmed(table: Table, name: str) -> bool:
    """Whether the user confirmed that the column of this name is right as read."""
    return is_explained(table, name) and bool(heading_to_confirm(table, name))


def left_blank(table: Table, name: str) -> Array:
    """Return where the file's own column is blank, even if a shared value has filled it since."""
    for column in table.columns:
        if column.name == name:
            return np.array([not text.strip() for text in column.cells.texts()], bool)
    return np.zeros(len(table), bool)


def rewrite(table: Table, name: str, texts: list[str]) -> None:
    """Set a column of text, for the output too, so that the output reads as the input did."""
    table.texts[name] = texts
    cells = Strings.of(texts)
    table.columns = [replace(c, cells=cells) if c.name == name else c for c in table.columns]


def members(group: Array, without: Collection[int] = (), at_least: int = 1) -> dict[int, list[int]]:
    """Return the rows of each group that has enough of them, given each row's group from 0."""
    wanted = np.ones(len(group), bool)
    wanted[list(without)] = False
    wanted &= np.bincount(group, wanted)[group] >= at_least
    found: dict[int, list[int]] = {}
    for row, each in zip(np.flatnonzero(wanted).tolist(), group[wanted].tolist(), strict=True):
        found.setdefault(each, []).append(row)
    return found


def spread(numbers: Array, group: Array) -> tuple[Array, Array]:
    """Return each group's lowest and highest number, or NaN for a group that has none."""
    low, high = np.full((2, group.max() + 1), np.nan)
    np.fmin.at(low, group, numbers)
    np.fmax.at(high, group, numbers)
    return low, high
