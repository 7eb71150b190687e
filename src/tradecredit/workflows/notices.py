"""The notes, warnings and errors of `solve` and `run`, beyond those in `tables/notices`."""

from collections.abc import Collection
from dataclasses import dataclass

from tradecredit.tables.notices.base import Doubt, Note, Progress, Refusal
from tradecredit.tables.notices.lists import in_rows


@dataclass(frozen=True)
class RowsSolved(Progress):
    done: int
    total: int

    def __str__(self) -> str:
        return f"solved {self.done:,} of {self.total:,} rows"


@dataclass(frozen=True)
class DecisionHeld(Note):
    name: str

    def __str__(self) -> str:
        return f"{self.name} is held at the file's value in each row that gives one"


@dataclass(frozen=True)
class ShareUsed(Note):
    name: str
    rate: str
    base: str

    def __str__(self) -> str:
        return f"{self.name} is {self.rate} times {self.base}"


@dataclass(frozen=True)
class ShareUnused(Note):
    name: str
    rate: str

    def __str__(self) -> str:
        return f"{self.rate} is not used, since {self.name} is given"


@dataclass(frozen=True)
class ThresholdJustMissed(Doubt):
    rows: Collection[int]
    quantity: float
    threshold: float

    def __str__(self) -> str:
        return in_rows(
            self.rows,
            f"the held order of {self.quantity:.10g} units just misses the threshold of "
            f"{self.threshold:g}, and is costed as a small one",
        )


@dataclass(eq=False)
class ShareWithoutBase(Refusal):
    name: str
    base: str

    def __str__(self) -> str:
        return (
            f"{self.name} is given as a share of {self.base}, which has no value. Add a column "
            "for it"
        )


@dataclass(eq=False)
class DefaultDespiteHeading(Refusal):
    name: str

    def __str__(self) -> str:
        return f"{self.name} would keep the chapter's value, though a heading is close to it"
