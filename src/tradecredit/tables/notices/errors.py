"""The errors whose remedy differs between the terminal and the browser, or that code catches."""

from collections.abc import Sequence

from tradecredit.tables.notices.base import Message, Refusal
from tradecredit.tables.notices.lists import quoted


class Located(Refusal):
    """Another error, with the file, row, column or typed name that it concerns."""

    place: str
    cause: Message
    words = "{place}: {cause}"


class UnknownCodePage(Refusal):
    line: int
    words = (
        "line {line} is not UTF-8, and the file does not look like Windows-1252 "
        "either. Save it as UTF-8"
    )


class StrayQuotationMark(Refusal):
    row: int
    words = "row {row} has a stray or unclosed quotation mark"


class SeveralSheets(Refusal):
    sheets: Sequence[str]
    words = "the sheets {sheets:quoted} could each be the table"


class NoRows(Refusal):
    header: str
    words = "there are no rows below the header, which is {header}"


class BadOverride(Refusal):
    typed: str
    words = "expected HEADING=NAME, not {typed!r}"


class UnclearColumn(Refusal):
    heading: str
    meanings: Sequence[str]
    likely: Sequence[str]
    """The meanings that nothing else gives."""

    def __str__(self) -> str:
        return f"the column {quoted([self.heading])} could be {' or '.join(self.meanings)}"


class HeadingUnitMisfits(Refusal):
    heading: str
    name: str
    unit: str
    """The unit that the numbers are most likely in."""
    cause: ValueError
    words = "column {heading}: {cause}"


class TwoColumns(Refusal):
    headings: Sequence[str]
    name: str
    headings_differ: bool

    def __str__(self) -> str:
        *first, last = self.headings
        each = "both" if len(first) == 1 else "all"
        return f"the columns {quoted(first)} and {last!r} {each} give {self.name}; keep one"


class AmbiguousNumber(Refusal):
    written: str

    def __str__(self) -> str:
        whole = self.written.replace(".", "").replace(",", "")
        decimal = self.written.replace(",", ".")
        return f"{self.written!r} may mean {whole} or {decimal}; write it without grouping"


class PeriodWithoutUnit(Refusal):
    heading: str
    name: str
    value: float
    words = "{value:g} has no unit, and is unlikely to be years"


class MissingValues(Refusal):
    names: Sequence[str]
    has_file: bool
    has_unread_columns: bool
    header_limit: int = 0
    """The rows that were searched for a header, if it may be further down; or else 0."""

    def __str__(self) -> str:
        text = f"no value for {', '.join(self.names)}"
        if self.header_limit:
            text += (
                f". The header must be among the first {self.header_limit} rows that are not empty"
            )
        return text
