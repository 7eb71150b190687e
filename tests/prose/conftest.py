"""The files in `figures` are run by `test_figures.py`, and are not to be imported as doctests."""

collect_ignore = ["figures"]
