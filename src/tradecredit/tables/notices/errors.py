"""The errors whose remedy differs between the terminal and the browser, or that code catches."""

from collections.abc import Sequence
from dataclasses import dataclass

from tradecredit.tables.notices.base import Message, Refusal
from tradecredit.tables.notices.lists import quoted


@dataclass(eq=False)
class Located(Refusal):
    """Another error, with the file, row, column or typed name that it concerns."""

    place: str
    cause: Message

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"


@dataclass(eq=False)
class UnknownCodePage(Refusal):
    line: int

    def __str__(self) -> str:
        return (
            f"line {self.line} is not UTF-8, and the file does not look like Windows-1252 "
            "either. Save it as UTF-8"
        )


@dataclass(eq=False)
class StrayQuotationMark(Refusal):
    row: int

    def __str__(self) -> str:
        return f"row {self.row} has a stray or unclosed quotation mark"


@dataclass(eq=False)
class SeveralSheets(Refusal):
    sheets: Sequence[str]

    def __str__(self) -> str:
        return f"the sheets {quoted(self.sheets)} could each be the table"


@dataclass(eq=False)
class NoRows(Refusal):
    header: str

    def __str__(self) -> str:
        return f"there are no rows below the header, which is {self.header}"


@dataclass(eq=False)
class BadOverride(Refusal):
    typed: str

    def __str__(self) -> str:
        return f"expected HEADING=NAME, not {self.typed!r}"


@dataclass(eq=False)
class UnclearColumn(Refusal):
    heading: str
    meanings: Sequence[str]
    likely: Sequence[str]
    """The meanings that nothing else gives."""

    def __str__(self) -> str:
        return f"the column {quoted([self.heading])} could be {' or '.join(self.meanings)}"


@dataclass(eq=False)
class HeadingUnitMisfits(Refusal):
    heading: str
    name: str
    unit: str
    """The unit that the numbers are most likely in."""
    cause: ValueError

    def __str__(self) -> str:
        return f"column {self.heading}: {self.cause}"


@dataclass(eq=False)
class TwoColumns(Refusal):
    first: str
    second: str
    name: str
    headings_differ: bool

    def __str__(self) -> str:
        return f"the columns {self.first!r} and {self.second!r} both give {self.name}; keep one"


@dataclass(eq=False)
class AmbiguousNumber(Refusal):
    written: str

    def __str__(self) -> str:
        whole = self.written.replace(".", "").replace(",", "")
        decimal = self.written.replace(",", ".")
        return f"{self.written!r} may mean {whole} or {decimal}; write it without grouping"


@dataclass(eq=False)
class PeriodWithoutUnit(Refusal):
    heading: str
    name: str
    value: float

    def __str__(self) -> str:
        return f"{self.value:g} has no unit, and is unlikely to be years"


@dataclass(eq=False)
class MissingValues(Refusal):
    names: Sequence[str]
    has_file: bool
    has_unread_columns: bool

    def __str__(self) -> str:
        return f"no value for {', '.join(self.names)}"
