"""How far a long job has come. Only a terminal shows these."""

from tradecredit.tables.notices.base import Progress


class OpeningSheet(Progress):
    sheet: str
    words = "opening the sheet {sheet!r}"


class RowsRead(Progress):
    done: int
    words = "read {done:,} rows"


class ConvertingColumn(Progress):
    heading: str
    words = "converting the column {heading:quoted}"


class RowsWritten(Progress):
    done: int
    total: int
    words = "wrote {done:,} of {total:,} rows"
