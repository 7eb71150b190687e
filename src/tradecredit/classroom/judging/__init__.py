"""Judge what one student typed. `static/practice` does the same in the page.

answer_words.py  the words and patterns by which an answer is read
typed_answer.py  reads one answer
verdicts.py      says whether each answer is right, or which slip gives it
comments.py      puts that into words for the student
fit.py           measures how well a row of answers fits a sheet
"""
