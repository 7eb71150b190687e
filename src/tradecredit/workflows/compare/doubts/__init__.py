"""Find the reasons to hold back the advice on an item.

cautions.py       the kinds of caution, and what each says
checks.py         runs the checks of the next five
unread.py         unread columns that tell rivals apart
sizes.py          descriptions that give rivals' goods different sizes
odd_numbers.py    numbers that are unlikely to mean what they were read as
unlike_prices.py  prices that may differ in unit, currency or tax
now.py            terms that say "now"
contents.py       tells from its cells what an unread column holds
amounts.py        tells amounts from digits that only name something
suggestions.py    suggests how to read such a column
"""
