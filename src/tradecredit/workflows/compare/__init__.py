"""Rank a buyer's table of quotes, and say whom to buy from.

`comparison.py` runs the steps. First the table is read:

    columns.py   the columns that a table of quotes may have
    aliases.py   the other headings that each goes by
    sheet.py     reads the table, with the help of the next four
    items.py     which rows are rivals, and the cells that a buyer writes once for several rows
    measures.py  one measure for all of an item's prices
    money.py     one currency for them
    unread.py    warns of what the table holds and the ranking leaves out
    times.py     terms that lean on their heading, and goods that are in stock
    cells.py     small helpers that look up a column

Then `models/quote` ranks the quotes, and the result is judged and put into words:

    cautions.py  the kinds of reason to doubt an item's ranking
    checks.py    looks for each
    now.py       the caution on terms that say "now"
    advice.py    a short table and a few sentences for each item
    notices.py   the notes and warnings of all these steps

`example.py` holds the example, and makes the template from it.
"""
