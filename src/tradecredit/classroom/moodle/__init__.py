"""Write the question bank of `tradecredit quiz`.

question_bank.py  the XML file
cloze.py          one question's gap, in Moodle's Cloze syntax
"""
