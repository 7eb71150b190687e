"""Read and write users' tables. Nothing here solves a model.

A table goes through five stages, each in a folder:

    files/      bytes -> grids of cells
    layout/     grids -> the one table's headings and rows
    columns/    headings -> parameters and units
    values/     cells -> numbers
    write/      results -> a file

Beside them:

    read.py      runs the first four stages in turn
    settings.py  reads values that are typed in place of a column
    table.py     the `Table` that the stages fill in
    notices/     every note and warning that a stage can give

A text file needs numpy alone. A workbook's libraries load when one is read or written.
"""

from tradecredit.tables.read import Options, read_table
from tradecredit.tables.settings import read_settings
from tradecredit.tables.table import Table
from tradecredit.tables.values.one_cell import read_value
from tradecredit.tables.write.column_order import output_columns
from tradecredit.tables.write.destination import format_for, write_table

__all__ = [
    "Options",
    "Table",
    "format_for",
    "output_columns",
    "read_settings",
    "read_table",
    "read_value",
    "write_table",
]
