"""Write a table of results to a file or to standard output.

column_order.py  puts the user's columns and the results side by side, and heads them
cell_types.py    decides whether each cell goes out as a number, a date or text
destination.py   chooses the format, and sends its writer's output to the file or the screen
csv_writer.py    CSV and TSV
json_writer.py   JSON
text_writer.py   aligned text, to be read on a screen
xlsx_writer.py   a workbook
"""
