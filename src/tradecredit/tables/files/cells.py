"""One column's cells, from a text file or from a workbook. An empty cell is ""."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.files.number_formats import cell_text, cell_words

Rows = Array | slice


class Cells(ABC):
    """What the stages ask of a column, wherever it came from."""

    joined: str
    """All of `strings` with a zero between each two, to be searched at once."""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def take(self, rows: Rows) -> Self:
        """Return some of the cells, by positions or a slice."""

    @abstractmethod
    def strings(self) -> list[str]:
        """Return the cells that are text in the file, and "" for the others."""

    @classmethod
    @abstractmethod
    def stacked(cls, parts: Sequence[Self | int]) -> Self:
        """Return the parts one below another. A number stands for that many empty cells."""

    def texts(self) -> list[str]:
        """Return each cell as text."""
        return self.strings()

    def words(self) -> list[str]:
        """Return each cell as text, with any unit that its format shows."""
        return self.strings()


class Strings(Cells):
    """A text file's column, kept as one string: a tenth of the memory of a `str` for each cell."""

    def __init__(self, joined: str, length: int) -> None:
        self.joined, self._length = joined, length

    @classmethod
    def of(cls, texts: Sequence[str]) -> Self:
        """Return a column with one cell for each text."""
        return cls("\0".join(texts), len(texts))

    def __len__(self) -> int:
        return self._length

    @cached_property
    def _starts(self) -> Array:
        codes = np.frombuffer(self.joined.encode("latin-1", "replace"), np.uint8)  # a byte each
        return np.concatenate([[0], np.flatnonzero(codes == 0) + 1, [len(codes) + 1]], dtype="i4")

    def take(self, rows: Rows) -> Self:
        starts = self._starts
        if isinstance(rows, slice):
            first, end, _ = rows.indices(len(self))
            text = self.joined[starts[first] : starts[end] - 1] if first < end else ""
            return type(self)(text, max(end - first, 0))
        spans = map(slice, starts[rows].tolist(), (starts[rows + 1] - 1).tolist())
        return type(self)("\0".join(map(self.joined.__getitem__, spans)), len(rows))

    def strings(self) -> list[str]:
        return self.joined.split("\0") if len(self) else []

    @classmethod
    def stacked(cls, parts: Sequence[Self | int]) -> Self:
        filled = [cls("\0" * (p - 1), p) if isinstance(p, int) else p for p in parts if p]
        return cls("\0".join(part.joined for part in filled), sum(map(len, filled)))


class Stored(Cells):
    """A workbook's column of numbers, dates and text, with their number formats."""

    def __init__(self, values: Array, formats: Array | None = None) -> None:
        self.values, self.formats = values, formats

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def joined(self) -> str:  # type: ignore[override]
        return "\0".join(self.strings())

    def take(self, rows: Rows) -> Self:
        return type(self)(self.values[rows], None if self.formats is None else self.formats[rows])

    def codes(self) -> list[str]:
        """Return each cell's number format, or "" for none."""
        return [""] * len(self) if self.formats is None else self.formats.tolist()

    def strings(self) -> list[str]:
        cells = self.values.tolist()
        if set(map(type, cells)) <= {int, float}:
            return [""] * len(cells)
        return [cell if isinstance(cell, str) else "" for cell in cells]

    def texts(self) -> list[str]:
        return self._as(cell_text)

    def words(self) -> list[str]:
        return self._as(cell_words)

    def _as(self, text: Callable[[Any, str], str]) -> list[str]:
        cells = self.values.tolist()
        return cells if set(map(type, cells)) <= {str} else list(map(text, cells, self.codes()))

    @classmethod
    def stacked(cls, parts: Sequence[Self | int]) -> Self:
        filled = [cls(np.full(p, "", object)) if isinstance(p, int) else p for p in parts]
        codes = [code for part in filled for code in part.codes()]
        return cls(np.concatenate([part.values for part in filled]), np.array(codes, object))
