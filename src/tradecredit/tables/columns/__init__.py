"""Decide which parameter each column gives, and in which unit.

headings.py     what one heading may mean
choice.py       which column gives each parameter, where several could
overrides.py    what the user said that a column holds
months.py       twelve months or four quarters that add up to a year's demand
old_results.py  the results that an earlier run left in the table
as_typed.py     the copies of converted columns that follow the results of `compare`
summary.py      tells the user how each column was read, and which were not

The other names that a heading may go by are listed in `core/aliases.py`, and for a table of
quotes in `workflows/compare/aliases.py`.
"""
