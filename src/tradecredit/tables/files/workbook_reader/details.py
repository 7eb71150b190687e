"""What calamine leaves out of a sheet. A module for each kind of workbook finds it."""

from dataclasses import dataclass, field
from typing import Any

from tradecredit.tables.files.grid import Merge


@dataclass
class Details:
    """Rows are given by their numbers, and columns by position."""

    formats: dict[int, tuple[Any, Any]] = field(default_factory=dict)
    """For each column, the rows that have a number format, and those formats in Excel's code."""
    unread: list[tuple[int, int, Any]] = field(default_factory=list)
    """The row, column and value of each cell that calamine misses: errors, bare formulas."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merges: list[Merge] = field(default_factory=list)

    def add_format(self, row: int, column: int, code: str) -> None:
        """Record a cell's number format, if it has one."""
        if code and code.lower() != "general":
            rows, codes = self.formats.setdefault(column, ([], []))
            rows.append(row)
            codes.append(code)
