"""A sheet's cells, kept by column, before anything is known about what they mean."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.formats import cell_text, cell_words

TEXT = np.dtypes.StringDType()
"""Holds a short cell in a quarter of the memory that a `str` takes."""
Rows = Array | slice


@dataclass(frozen=True)
class Cells:
    """One column: a text file's strings, or a workbook's objects. An empty cell is ""."""

    values: Array
    formats: Array | None = None
    """Each cell's number format, if any has one."""

    def __len__(self) -> int:
        return len(self.values)

    @property
    def typed(self) -> bool:
        """Whether the cells come from a workbook, and so may be numbers or dates."""
        return self.values.dtype == object

    def take(self, rows: Rows) -> "Cells":
        """Return some of the cells."""
        return Cells(self.values[rows], None if self.formats is None else self.formats[rows])

    def codes(self) -> list[str]:
        """Return each cell's number format, or "" for none."""
        return [""] * len(self) if self.formats is None else self.formats.tolist()

    def texts(self) -> list[str]:
        """Return each cell as text."""
        return self._as(cell_text)

    def words(self) -> list[str]:
        """Return each cell as text, with any unit that its format shows."""
        return self._as(cell_words)

    def strings(self) -> list[str]:
        """Return the cells that are text in the file, and "" for the others."""
        cells = self.values.tolist()
        return [v if isinstance(v, str) else "" for v in cells] if self.typed else cells

    def _as(self, text: Callable[[Any, str], str]) -> list[str]:
        cells = self.values.tolist()
        return list(map(text, cells, self.codes())) if self.typed else cells


class Merge(NamedTuple):
    """A block of merged cells: rows by their numbers, columns by position, both inclusive."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Grid:
    """The rows of a sheet that are not empty."""

    columns: list[Cells]
    numbers: Array
    """Each row's number, as a spreadsheet shows it."""
    delimiter: str = ""
    lengths: Array | None = None
    """How many cells each row of a text file has."""
    merges: Sequence[Merge] = ()
    hidden_rows: frozenset[int] = field(default_factory=frozenset)
    hidden_columns: frozenset[int] = field(default_factory=frozenset)
    formats_lost: bool = False
    """Whether the file may have number formats that we cannot see."""

    def rows(self, positions: Rows) -> list[list[str]]:
        """Return some rows as text."""
        texts = [cells.take(positions).texts() for cells in self.columns]
        return [[cell.strip() for cell in row] for row in zip(*texts, strict=True)]


@dataclass(frozen=True)
class Candidate:
    """A grid that may hold the table: a workbook's sheet, or a text cut at one delimiter."""

    head: list[list[str]]
    """Its first rows that are not empty, which are enough to choose by."""
    load: Callable[[], Grid]
    sheet: str | None = None
    hidden: bool = False
