"""Find the one table in a file: its sheet, its header and its rows.

sheet.py         chooses the sheet of a workbook, or the delimiter of a text file
header.py        finds the row of headings, and joins to it a second row or a row of units
body.py          takes the rows below the header, and reports those that are not ordinary data
later_blocks.py  lines up a second block of rows that has a header of its own
"""
