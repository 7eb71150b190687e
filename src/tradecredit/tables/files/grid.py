"""A sheet's cells, kept by column, before anything is known about what they mean."""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from typing import NamedTuple

from tradecredit.core.parameters import Array
from tradecredit.tables.files.cells import Cells, Rows


class Merge(NamedTuple):
    """A block of merged cells: rows by their numbers, columns by position, both inclusive."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Grid:
    """The rows of a sheet that are not empty."""

    columns: Sequence[Cells]
    numbers: Array
    """Each row's number, as a spreadsheet shows it."""
    delimiter: str = ""
    lengths: Array | None = None
    """How many cells each row of a text file has."""
    merges: Sequence[Merge] = ()
    hidden_rows: Set[int] = frozenset()
    hidden_columns: Set[int] = frozenset()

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
