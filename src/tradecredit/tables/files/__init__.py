"""Turn a file's bytes into grids of cells, without asking what the cells mean.

source.py          fetches the bytes, and tells a workbook from text
encoding.py        bytes -> text
delimited.py       text -> a grid, for CSV, TSV and the like
workbook_reader/   an xlsx, xls or ods file -> a grid for each sheet
number_formats.py  what a workbook's number format says about a cell
grid.py            the `Grid` that this stage returns
cells.py           how one column of a grid is stored
limits.py          how large a table may be
"""
