"""The notes that say how a table was read, in the order of the stages."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from tradecredit.tables.notices.base import Note
from tradecredit.tables.notices.lists import plural, quoted, rows_named, some


class Origin(NamedTuple):
    """Where a table was found."""

    file: str
    sheet: str | None = None
    other_sheets: Sequence[str] = ()

    def __str__(self) -> str:
        text = self.file if self.sheet is None else f"{self.file}, sheet {self.sheet!r}"
        return f"{text} (not {quoted(self.other_sheets)})" if self.other_sheets else text


class HeaderRows(NamedTuple):
    """The numbers of a header's first and last rows."""

    first: int
    last: int

    def __str__(self) -> str:
        return (
            f"row {self.first}" if self.first == self.last else f"rows {self.first} to {self.last}"
        )


class Reading(NamedTuple):
    """A heading, with the name and the unit that it was read as."""

    heading: str
    name: str
    unit: str

    def __str__(self) -> str:
        text = f"{quoted([self.heading])} as {self.name}"
        return f"{text} (unit: {self.unit})" if self.unit else text


class ReadAsWindows1252(Note):
    line: int
    words = "line {line} is not UTF-8, so the file is read as Windows-1252"


class QuotationMarksAsText(Note):
    row: int
    words = (
        "row {row} has a stray or unclosed quotation mark, so every quotation mark is read as text"
    )


class HeaderFound(Note):
    origin: Origin
    header: HeaderRows
    row_count: int

    def __str__(self) -> str:
        rows = f"{self.row_count:,} {plural('row', self.row_count)}"
        return f"{self.origin}: header in {self.header}, and {rows} below it"


class TitleAboveHeader(Note):
    rows: Collection[int]
    texts: Sequence[str]

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}, above the header, not read: {quoted(self.texts, 3)}"


class RepeatedHeader(Note):
    rows: Collection[int]
    words = "another header in {rows:rows}"


class MergedCells(Note):
    headings: Sequence[str]
    words = "a merged cell under {headings:quoted} counts for each of its rows"


class OldResults(Note):
    headings: Sequence[str]
    words = "{headings:quoted}: results of an earlier run, which are replaced and not read"


class CopiesUnread(Note):
    headings: Sequence[str]
    words = "{headings:quoted}: kept from an earlier run, and not read"


class WaitsRead(Note):
    name: str
    readings: Mapping[str, str]
    """The period that each text was taken as."""
    has_stock: bool

    def __str__(self) -> str:
        listed = [f"{quoted([text])} as {period}" for text, period in self.readings.items()]
        text = f"{self.name}: read {some(listed, 12)}"
        return f"{text}. Goods in stock take only their transit_time" if self.has_stock else text


class WorkingDays(Note):
    name: str
    words = "{name}: 5 working days are read as 7 days, with no holidays"


class MonthsSummed(Note):
    name: str
    headings: Sequence[str]
    words = "{name} is the sum of {headings:span}"


class ColumnsRead(Note):
    readings: Sequence[Reading]
    words = "read {readings:list}"


class ColumnsUnused(Note):
    headings: Sequence[str]

    def __str__(self) -> str:
        return f"{plural('column', len(self.headings))} not used: {quoted(self.headings, 40)}"


class DecisionNotHeld(Note):
    """A column such as "Quantity" is only passed through, though it could fix the order."""

    heading: str
    name: str
    words = "the column {heading:quoted} does not fix the {name}"


class DefaultsTaken(Note):
    for_all_rows: Mapping[str, float | str]
    for_empty_cells: Mapping[str, float | str]

    def __str__(self) -> str:
        listed = [f"{name} = {_plain(value)}" for name, value in self.for_all_rows.items()]
        for name, value in self.for_empty_cells.items():
            listed.append(f"{name} in empty cells = {_plain(value)}")
        return f"defaults taken: {', '.join(listed)}"


def _plain(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:g}"
