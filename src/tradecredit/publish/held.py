"""Figures in a page's prose that are held to the code.

A page's source follows each figure with the Python that must give it, in a comment:

    a profit of Rs 137,668<!--= best.profit --> a year

`tests/prose/test_figures.py` works each one out. Readers get the page without the comments, which
would otherwise show inside maths and captions.
"""

import re

HOLD = re.compile(r"<!--=(.*?)-->", re.DOTALL)


def without_holds(source: str) -> str:
    """Return a page's source as its readers get it."""
    return HOLD.sub("", source)
