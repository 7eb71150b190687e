"""Mark a class, for `tradecredit mark`.

gradebook.py       a row of marks for each student
doubts.py          holds back the score of a row that may have been misread
report.py          the summary for the lecturer
feedback_pages.py  a page for each student
"""
