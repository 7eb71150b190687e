"""Turn cells into numbers, each in its parameter's own unit.

one_cell.py      one value as a person types it: "7%", "US$ 20", "net 30"
waits.py         a wait for goods: "2-3 weeks", "4 weeks ARO", "in stock"
one_column.py    the numbers of a whole column, read at once for speed
whole_table.py   converts every named column, and gives each bad row its cause
decimal_mark.py  whether "1.200" is just over one, or twelve hundred
units.py         reads a written unit, and gives the factor to a parameter's own
assumptions.py   says how a range, working days or an average with no period was taken
plausibility.py  finds values that were read as written, but are probably not what was meant
"""
