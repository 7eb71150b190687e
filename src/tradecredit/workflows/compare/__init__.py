"""Rank a buyer's table of quotes, and say whom to buy from.

`comparison.py` runs the steps:

    reading/    reads the table into one set of inputs for each quote
    units/      counts all of an item's prices and quantities in one unit
    doubts/     once `models/quote` has ranked the quotes, finds reasons to hold the advice back
    advice.py   a short table and a few sentences for each item

The steps share these:

    columns.py  the columns that a table of quotes may have
    aliases.py  the other headings that each goes by
    cells.py    small helpers that look up a column
    notices.py  the notes and warnings

`example.py` holds the example, and makes the template from it.
"""
