"""Look at, and complete, a column of a table of quotes by its name."""

from dataclasses import replace

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.files.cells import Strings
from tradecredit.tables.table import Table


def values(table: Table, name: str) -> Array:
    """Return a column's numbers, which are all NaN if the table has no such column."""
    return table.values.get(name, np.full(len(table), np.nan))


def heading(table: Table, name: str) -> str:
    """Return the heading that gives a name, or "" if none does."""
    return next((each.heading for each in table.columns if each.name == name), "")


def left_blank(table: Table, name: str) -> Array:
    """Return where the file's own column is blank, even if a shared value has filled it since."""
    for column in table.columns:
        if column.name == name:
            return np.array([not text.strip() for text in column.cells.texts()], bool)
    return np.zeros(len(table), bool)


def rewrite(table: Table, name: str, texts: list[str]) -> None:
    """Set a column of text, for the output too, so that the output reads as the input did."""
    table.texts[name] = texts
    cells = Strings("\0".join(texts), len(texts))
    table.columns = [replace(c, cells=cells) if c.name == name else c for c in table.columns]
