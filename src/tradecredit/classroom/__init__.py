"""Set a class's work, with other numbers for each student, and mark it.

questions/        draws one version of an assignment, and puts it into words
students/         reads a class list, and knows who is who
assigning/        writes the folder of `tradecredit assign`
record.py         what that folder stores, which is all that marking needs
exports/          reads the file of a class's answers
judging/          judges what one student typed
marking/          makes the marks and the summary of `tradecredit mark`
moodle/           writes the question bank of `tradecredit quiz`
notices.py        what the commands tell the lecturer
practice.py       draws the versions on which a reader practises
practice_page.py  turns those into a form in the book's page
"""
