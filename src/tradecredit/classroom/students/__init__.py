"""Read a class list, and know who is who.

ids.py            recognises an id however it is retyped
student_table.py  reads any table that has a student a row
class_list.py     reads a class list
odd_rows.py       rows of a list that are not one student each
enrolment.py      matches a new list with the students that a folder has
"""
