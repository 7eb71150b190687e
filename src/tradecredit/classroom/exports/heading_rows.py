"""Take off the rows under the header that are headings too, as in an export from Qualtrics.

Its first row has codes ("StartDate", "Q2"), its second has labels ("Start Date", the question's
words), and a third may have a machine's names for them.
"""

from tradecredit.classroom import notices
from tradecredit.tables import Table
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import key

_MACHINE_NAME = '{"ImportId"'
_MOST = 2


def without_heading_rows(table: Table, tell: Tell) -> tuple[Table, list[str]]:
    """Return the students' rows, and each column's label if a row gives labels."""
    headings = [key(each.heading) for each in table.columns]
    top = table.take(range(min(_MOST, len(table))))
    labels: list[str] = []
    count = 0
    for row in zip(*(each.cells.texts() for each in top.columns), strict=True):
        echoes = [a for a, b in zip(headings, row, strict=True) if a.isalpha() and a == key(b)]
        if len(echoes) >= 2:
            labels = list(row)
        elif not any(cell.startswith(_MACHINE_NAME) for cell in row):
            break
        count += 1
    if not count:
        return table, []
    if count == len(table):
        raise ValueError("the table has headings, but no answers")
    tell(notices.Skipped(table.rows_at(range(count)), "part of the heading"))
    return table.take(range(count, len(table))), labels
