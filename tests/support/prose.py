"""Hold the figures that a page's prose quotes to the code."""

import re

from support import ROOT

_CODE = re.compile(r"^(`{3,})(?:\{code-cell\}|python|console|text|sh|bat).*?^\1$", re.M | re.S)
_CAPTION = re.compile(r"(?:caption|alt): (.*)")
_NOT_A_FIGURE = re.compile(
    r"\A---.*?^---|\]\([^)]*\)|[Ss]ections? \d[\d.]*(?: and \d[\d.]*)?|\b(?:19|20)\d\d\b(?![,.]\d)",
    re.M | re.S,
)
_NUMBER = re.compile(r"(?<![\w.])\d+(?:,\d{2,3})*(?:\.\d+)?%?")


def figures_in(page):
    """Return each number in a page's prose and captions, but for small whole ones."""
    text = (ROOT / page).read_text(encoding="utf-8")
    text = _CODE.sub(lambda cell: " ".join(_CAPTION.findall(cell[0])), text)
    text = _NOT_A_FIGURE.sub(" ", text).replace("{,}", ",").replace("\\%", "%")
    return {n for n in _NUMBER.findall(text) if not (n.isdigit() and len(n) < 3)}


def assert_prose(page, computed, given=""):
    """Every figure in the page is either `computed` or `given`.

    `computed` maps a figure, as the page writes it without its sign, to the code's value; a
    percentage takes a fraction. `given` lists, between spaces, the figures that are inputs or a
    paper's printed values.
    """
    text = (ROOT / page).read_text(encoding="utf-8").replace("{,}", ",").replace("\\%", "%")
    for written, value in computed.items():
        assert written in _NUMBER.findall(text), f"{page} no longer quotes {written}"
        digits = written.rstrip("%").replace(",", "")
        scaled = value * 100 if written.endswith("%") else value
        half = 0.5 * 10.0 ** -len(digits.partition(".")[2])
        assert abs(scaled - float(digits)) <= half * 1.000001, f"{written} should be {scaled}"
    loose = figures_in(page) - set(computed) - set(given.split())
    assert not loose, f"{page} quotes figures that nothing holds: {sorted(loose)}"
