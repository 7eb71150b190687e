"""What a stage can tell the user.

A stage writes no sentence. It reports a notice: an object whose class is its kind, and whose
fields hold the rows, headings and values concerned, and fill its `words`. Code that treats one kind
apart tests the class, and never the words.

    notes.py     how the table was read
    warnings.py  what was read, but may not be what the user meant
    errors.py    why a table, or one of its rows, cannot be used
    progress.py  how far a long job has come
    base.py      the classes that all of these derive from
    lists.py     puts rows and headings into a sentence

`str(notice)` states what happened. What to do about it depends on where the user is, so the
terminal adds its options in `cli/wording.py`, and the browser its advice in
`publish/live/wording.py`.
"""
