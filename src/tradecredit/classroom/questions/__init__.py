"""Draw one version of an assignment, and put it into words.

catalog.py       finds each chapter's assignment
common_slips.py  the slips that every assignment has
draws.py         draws a student's numbers
placeholders.py  fills numbers into an assignment's Markdown
sheet_text.py    the sheet and its worked solution, as Markdown
typeset.py       turns that Markdown into HTML
"""
