"""The notes, warnings and errors of `solve` and `run`, beyond those in `tables/notices`."""

from collections.abc import Collection

from tradecredit.core.parameters import where_to_find
from tradecredit.tables.notices.base import Doubt, Note, Progress, Refusal
from tradecredit.tables.notices.lists import in_rows, quoted


class RowsSolved(Progress):
    done: int
    total: int
    words = "solved {done:,} of {total:,} rows"


class DecisionHeld(Note):
    name: str
    words = "{name} is held at the file's value in each row that gives one"


class ShareUsed(Note):
    name: str
    rate: str
    base: str
    words = "{name} is {rate} times {base}"


class ShareUnused(Note):
    name: str
    rate: str
    words = "{rate} is not used, since {name} is given"


class NotInThisModel(Note):
    heading: str
    models: list[str]

    def __str__(self) -> str:
        return f"this model does not use {quoted([self.heading])}. {where_to_find(self.models)}"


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


class ShareWithoutBase(Refusal):
    name: str
    base: str
    words = "{name} is given as a share of {base}, which has no value. Add a column for it"


class DefaultDespiteHeading(Refusal):
    name: str
    words = "{name} would keep the chapter's value, though a heading is close to it"
