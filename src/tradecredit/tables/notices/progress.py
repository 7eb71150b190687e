"""How far a long job has come. Only a terminal shows these."""

from dataclasses import dataclass

from tradecredit.tables.notices.base import Progress
from tradecredit.tables.notices.lists import quoted


@dataclass(frozen=True)
class OpeningSheet(Progress):
    sheet: str

    def __str__(self) -> str:
        return f"opening the sheet {self.sheet!r}"


@dataclass(frozen=True)
class RowsRead(Progress):
    done: int

    def __str__(self) -> str:
        return f"read {self.done:,} rows"


@dataclass(frozen=True)
class ConvertingColumn(Progress):
    heading: str

    def __str__(self) -> str:
        return f"converting the column {quoted([self.heading])}"


@dataclass(frozen=True)
class RowsWritten(Progress):
    done: int
    total: int

    def __str__(self) -> str:
        return f"wrote {self.done:,} of {self.total:,} rows"
