"""Read the file of a class's answers, as a form or a course system exports it.

submissions.py       runs the steps below
answer_table.py      reads the file into columns
heading_rows.py      takes off the rows under the header that are headings too
owners.py            finds whose each row is
question_columns.py  finds which column answers which question
whole_table.py       refuses a table that, taken whole, cannot be what it seems
heading_units.py     reads a bare number in the unit that its heading gives
attempts.py          puts a student's attempts in order
dates.py             orders dates, however they are written
"""
