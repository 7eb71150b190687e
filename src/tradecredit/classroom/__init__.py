"""Set a class's work, with other numbers for each student, and mark it.

Every use starts from a chapter's assignment:

    catalog.py           finds it by the chapter's name
    draws.py             draws one student's numbers, with their answers and slips
    sheet_text.py        writes the sheet and its worked solution as Markdown
    placeholders.py      puts the numbers into that Markdown
    typeset.py           turns it into HTML, for the pages in templates/

`assign` writes a folder. Start at `folder.py`, which runs these in turn:

    class_list.py        reads the class list, and chooses its column of ids
    list_rows.py         leaves out staff and test students, and joins a student's rows
    enrolment.py         matches the list with the students whom the folder has already
    record.py            assignment.json, on which all marking rests
    folder_tables.py     key.csv and answers.csv
    handouts.py          each student's sheet, notebook and solution, and print.html
    stamps.py            tells whether the lecturer has edited one of those pages

`mark` first reads the table of answers. Start at `submissions.py`:

    answer_table.py      reads the file into columns
    owners.py            finds whose each row is
    question_columns.py  finds each question's column
    attempts.py          puts a student's attempts in order, with dates.py to read the times

It then marks the rows. Start at `gradebook.py`:

    typed_answer.py      reads the number in one answer, by the words in answer_words.py
    verdicts.py          judges one student's answers, and words their feedback
    doubts.py            looks for signs that a row was misread
    report.py            tells the lecturer how the class did, and which rows need a look

These serve several of the files above:

    student_table.py     knows the headings of ids, names and groups
    ids.py               recognises a retyped id, and names a student's files
    fit.py               says whether an answer belongs to a sheet, rightly or by a slip

`quiz` and the book's "Practice" need no class list:

    question_bank.py     writes a bank for Moodle, with cloze.py for each gap
    practice.py          draws the book's versions, and shows one in a notebook
    practice_page.py     puts them in the site's pages, where static/practice/ marks them
"""
