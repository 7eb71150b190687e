"""A user's table: its columns as typed, the values read from them, and each bad row's cause."""

import dataclasses
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from tradecredit.core.parameters import Array, Parameter, Text
from tradecredit.tables.files import limits
from tradecredit.tables.files.cells import Cells
from tradecredit.tables.notices import errors, notes
from tradecredit.tables.notices.base import Message, Tell

Declared: TypeAlias = Mapping[str, Parameter | Text]
SUMMED = "demand"
"""The parameter that twelve months, or four quarters, add up to."""


@dataclass(frozen=True)
class Column:
    """One column as typed, and the declared name that it gives, if any."""

    heading: str
    cells: Cells
    name: str | None = None
    unit: str = ""
    hidden: bool = False
    part_of: str | None = None
    """The name that this column adds to, as a month does to the year's demand."""
    spare: str | None = None
    """A name that it gives only if another column turns out to need it."""
    explained: bool = False
    """Whether the user said what it holds, or that it is not to be read."""
    may_give: str | None = None
    """For an unread column: a name that its heading's words support, and that its cells allow."""


@dataclass
class Table:
    """A table as it was read. In `values`, NaN stands for a cell that is empty or unreadable."""

    numbers: Array
    """Each row's number in the file, or 0 if there is no file."""
    columns: list[Column] = field(default_factory=list)
    values: dict[str, Array] = field(default_factory=dict)
    texts: dict[str, list[str]] = field(default_factory=dict)
    currencies: dict[str, Array] = field(default_factory=dict)
    measures: dict[str, list[tuple[str, Array]]] = field(default_factory=dict)
    """The columns, and their rows, that count in each of pieces, boxes, kg and so on."""
    problems: dict[int, Message] = field(default_factory=dict)
    """Why a row cannot be used, by its position."""
    misspelt: list[str] = field(default_factory=list)
    """The names that no column gives, though a heading comes close."""
    defaulted: set[str] = field(default_factory=set)
    """The names that neither a column nor a setting gave."""
    recomputed: set[str] = field(default_factory=set)
    """The names whose values were changed after they were read."""
    marks: str = ".?"
    delimiter: str = ""
    copies: list[Column] = field(default_factory=list)
    """The columns that an earlier run returned as typed, which are only passed on."""

    def __len__(self) -> int:
        return len(self.numbers)

    @property
    def unread(self) -> list[Column]:
        """The columns that give nothing, and that the user has not dismissed."""
        return [c for c in self.columns if not (c.name or c.part_of or c.spare or c.explained)]

    @classmethod
    def single(cls, settings: Mapping[str, Any]) -> "Table":
        """Return the table of one row that the settings make alone."""
        table = cls(np.zeros(1, int))
        table.add(settings)
        return table

    def add(self, constants: Mapping[str, Any]) -> None:
        """Give every row each of these values that no column gives."""
        for name, value in constants.items():
            if isinstance(value, str):
                self.texts.setdefault(name, [value] * len(self))
            elif name not in self.values:
                self.values[name] = np.full(len(self), value, float)

    def rows_at(self, where: Array | Sequence[int]) -> list[int]:
        """Return the numbers of some rows, chosen by mask or position. Without a file, none."""
        return [number for number in self.numbers[where].tolist() if number]

    def locate(self, row: int, name: str, cause: Message) -> Message:
        """Return the cause with its row, and with the column that has this name or heading."""
        if not self.numbers[row]:
            return cause
        place = f"row {self.numbers[row]}"
        if heading := next((each.heading for each in self.columns if each.name == name), name):
            place += f", column {' '.join(heading.split())}"
        return errors.Located(place, cause)

    def complain(self, row: int, name: str, cause: Message) -> None:
        """Record the first problem of a row."""
        if row not in self.problems:
            self.problems[row] = self.locate(row, name, cause)

    def require(
        self, names: Collection[str], defaults: Mapping[str, Any] | None = None, *, tell: Tell
    ) -> None:
        """Take defaults for what is not given, and mark the rows that still lack a name."""
        defaults = defaults or {}
        taken = {k: v for k, v in defaults.items() if k not in self.values and k not in self.texts}
        self.add(taken)
        self.defaulted |= taken.keys()
        if missing := [k for k in names if k not in self.values and k not in self.texts]:
            unread = [not column.name for column in self.columns]
            # One name may be a title's, so the header may be further down.
            is_far = sum(unread) >= len(unread) - 1 and int(self.numbers.max()) > limits.HEAD
            raise errors.MissingValues(missing, bool(unread), any(unread), limits.HEAD * is_far)
        filled = {}
        for name in dict.fromkeys([*names, *defaults]):
            empty = self._empty(name)
            if name in names:
                for row in empty:
                    self.complain(row, name, "the cell is empty")
            elif empty and name not in taken:
                column: Any = self.texts.get(name) or self.values[name]
                for row in empty:
                    column[row] = defaults[name]
                filled[name] = defaults[name]
        if taken or filled:
            tell(notes.DefaultsTaken(taken, filled))

    def _empty(self, name: str) -> list[int]:
        if name in self.texts:
            return [row for row, text in enumerate(self.texts[name]) if not text]
        return np.flatnonzero(np.isnan(self.values[name])).tolist()

    def take(self, positions: Sequence[int] | Array) -> "Table":
        """Return some of the rows."""
        rows = np.asarray(positions, int)
        old = rows.tolist()
        return dataclasses.replace(
            self,
            numbers=self.numbers[rows],
            columns=[dataclasses.replace(c, cells=c.cells.take(rows)) for c in self.columns],
            copies=[dataclasses.replace(c, cells=c.cells.take(rows)) for c in self.copies],
            values={name: values[rows] for name, values in self.values.items()},
            texts={name: [texts[row] for row in old] for name, texts in self.texts.items()},
            currencies={name: codes[rows] for name, codes in self.currencies.items()},
            measures={
                measure: [(heading, np.flatnonzero(np.isin(rows, used))) for heading, used in uses]
                for measure, uses in self.measures.items()
            },
            problems={i: self.problems[row] for i, row in enumerate(old) if row in self.problems},
        )


def key(heading: str) -> str:
    """Return the heading without case, spacing or punctuation."""
    return re.sub(r"[\W_]", "", heading.casefold())
