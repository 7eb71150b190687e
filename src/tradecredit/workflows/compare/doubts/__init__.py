"""Find the reasons to hold back the advice on an item.

cautions.py       what a caution is
checks.py         runs every check, and makes a caution of each warning that bears on who wins
contents.py       tells from its cells what an unread column holds
unread.py         unread columns that tell rivals apart, and money in notes
sizes.py          descriptions that give rivals' goods different sizes
rivals.py         rows that may be wrongly taken for rivals, or wrongly kept apart
packs.py          prices that may be for a whole pack
odd_numbers.py    numbers that are unlikely to mean what they were read as
unlike_prices.py  prices that may differ in unit, currency or tax
terms.py          payment terms that were read in one of two ways
"""
