"""Put a table's own columns, its settings and the results side by side."""

from collections.abc import Collection, Mapping
from typing import Any

from tradecredit.tables.files.cells import Strings
from tradecredit.tables.table import Column, Table
from tradecredit.tables.write.cell_types import Read


def output_columns(
    table: Table, results: Mapping[str, Any], decisions: Collection[str] = ()
) -> dict[str, Any]:
    """Return the file's columns, then the values that no column gave, then the results.

    A parameter's column is headed by the package's name for it, and holds the values as read.
    A user's column that has a result's name gets `input_` in front. An unread column that has a
    decision's name gets `unused_`, so that solving the output again does not hold that decision.
    """
    columns: dict[str, Any] = {}
    for column in table.columns:
        heading, cells = column.heading, _own(table, column)
        if column.name in table.values:
            heading, cells = column.name, _as_read(table, column)
        elif heading.removeprefix("input_") in decisions:
            heading = f"unused_{heading}"
        if heading in results or (not column.name and heading in table.values):
            heading = f"input_{heading}"
        columns[_free(heading, [*columns, *results])] = cells
    named = {column.name for column in table.columns}
    for name, values in (table.texts | table.values).items():
        if name not in named:
            heading = f"input_{name}" if name in results else name
            columns[_free(heading, columns)] = values if isinstance(values, list) else Read(values)
    return columns | dict(results)


def _own(table: Table, column: Column) -> Any:
    """Return a column as typed. Declared text goes as a list, so that it never becomes numbers."""
    is_code = column.name in table.texts and isinstance(column.cells, Strings)
    return column.cells.strings() if is_code else column.cells


def _as_read(table: Table, column: Column) -> Read:
    unchanged = isinstance(column.cells, Strings) and not column.unit and "." in table.marks
    unchanged &= column.name not in table.recomputed
    return Read(table.values[str(column.name)], column.cells, unchanged)


def _free(heading: str, taken: Collection[str]) -> str:
    candidates = (f"{heading}_{n}" if n > 1 else heading for n in range(1, len(taken) + 2))
    return next(each for each in candidates if each not in taken)
