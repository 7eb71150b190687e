"""The work of each command that takes a user's table, for the terminal and the browser alike.

    solve.py    the best policy for each row
    run.py      the values for a chapter's notebook, one set a row
    notices.py  the notes, warnings and errors of those two
    compare/    ranks suppliers' quotes, and advises

A workflow reads with `tables` and solves with `models`. It prints nothing: it reports notices, as
the stages of `tables` do, and its caller puts them into words.
"""
