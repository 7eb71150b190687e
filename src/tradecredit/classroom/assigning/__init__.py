"""Write the folder of `tradecredit assign`.

folder.py         makes the folder, or brings it up to date
handouts.py       each student's sheet, notebook and solution, and the file to print
folder_tables.py  the key and the blank table of answers
stamps.py         tells our own pages from those that the lecturer has edited
"""
