"""Read a buyer's table into one set of inputs for each quote.

sheet.py   runs the steps below
items.py   finds which rows are rivals, and fills in what a buyer writes only once
breaks.py  price breaks: their ranges, their blank cells and where each ends
money.py   puts an item's prices and costs into one currency
times.py   terms that lean on their heading, and goods that are in stock
"""
