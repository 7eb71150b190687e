"""Rank a buyer's table of quotes, and say whom to buy from.

`comparison.py` runs the steps. First the table is read:

    columns.py     the columns that a table of quotes may have
    aliases.py     the other headings that each goes by
    sheet.py       reads the table, with the help of the rest
    across.py      recognises suppliers or breaks side by side, and a table with no headings
    items.py       which rows are rivals, and the cells that a buyer writes once for several rows
    breaks.py      price breaks: their ranges, their blank cells and where each ends
    unit_words.py  reads "kg", "dozen" or "case of 12"
    written.py     finds the unit in which each number is written
    base_unit.py   chooses one item's unit, and how each of its quotes converts
    measures.py    converts the table accordingly
    money.py       one currency for an item's prices and costs
    times.py       terms that lean on their heading, and goods that are in stock
    cells.py       small helpers that look up a column

Then `models/quote` ranks the quotes, and the result is judged and put into words:

    cautions.py    the kinds of reason to doubt an item's ranking
    checks.py      runs the checks of the next four
    unread.py      unread columns that tell rivals apart
    footing.py     prices that may differ in unit, currency or tax, though compared as they stand
    suspects.py    numbers that are unlikely to mean what they were read as
    now.py         terms that say "now"
    contents.py    tells from its cells what an unread column holds
    readings.py    suggests how to read such a column
    advice.py      a short table and a few sentences for each item
    notices.py     the notes and warnings of all these steps

`example.py` holds the example, and makes the template from it.
"""
