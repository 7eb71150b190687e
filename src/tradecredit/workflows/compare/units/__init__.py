"""Count all of an item's prices and quantities in one unit.

unit_words.py    reads "kg", "dozen" or "case of 12"
stated_units.py  finds the unit in which each number is written
base_unit.py     chooses an item's unit, and how each of its quotes converts
convert.py       converts the table accordingly
"""
