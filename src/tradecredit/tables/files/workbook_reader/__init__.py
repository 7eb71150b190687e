"""Read a workbook. To change how one is written, see `tables/write/xlsx_writer.py`.

sheets.py                reads the cells of any kind of workbook, with the calamine library
details.py               lists what calamine leaves out, such as number formats and hidden rows
xlsx.py, xls.py, ods.py  find those details, each in its own kind of file
"""
