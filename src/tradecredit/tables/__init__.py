"""Users' tables, in and out. Text needs numpy alone; a workbook's libraries load when used.

Reading runs one way, and `reading.py` calls each stage once:

    source      a path or standard input -> bytes
    delimited   bytes -> grids of cells (`workbook`, for a spreadsheet's own formats)
    layout      grids -> the one table's headings and rows
    naming      headings -> the parameter and unit of each column
    converting  cells -> values in each parameter's unit, and a cause for each bad row
"""

from tradecredit.tables.output import output_columns
from tradecredit.tables.reading import Options, read_table
from tradecredit.tables.settings import read_settings
from tradecredit.tables.table import Table
from tradecredit.tables.values import read_value
from tradecredit.tables.writing import format_for, write_table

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
