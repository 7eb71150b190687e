"""Hold each figure in a page's prose to the code, in its own sentence.

A hold, `<!--= PYTHON -->`, comes straight after the figure, and after its per cent sign if it has
one. The value must round to the figure as written. A percentage takes a fraction. A minus that
touches the figure counts. The figure may be a whole number in words, up to twenty.

A hold whose value is true or false may follow any words, and must be true.

Holds are worked out in the page's order, so a value that the prose merely supposes can be named
for the sentences after it: `2%<!--= offer := 0.02 -->`.

Every numeral must have a hold, but for labels such as "Table 2", years, 0 and 1, and in maths a
single digit or 365.
"""

import re

import numpy as np

from tradecredit.publish.held import HOLD

WORDS = re.findall(
    r"\w+",
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen twenty",
)
_NUMERAL = r"\d+(?:(?:,|\{,\})\d{2,3}(?!\d))*(?:\.\d+)?(?:\\?%)?"
_FIGURE = re.compile(rf"(?:(?<![\w)}}%])[−-])?{_NUMERAL}\Z|\b(?:{'|'.join(WORDS)})\Z", re.I)
_CODE = re.compile(r"^(`{3,})(?:\{code-cell\}|python|console|text|sh|bat).*?^\1$", re.M | re.S)
_CAPTION = re.compile(r"(?:caption|alt|code_prompt_show): (.*)")
_MATHS = re.compile(r"\$\$.*?\$\$|(?<!\\)\$[^$]+\$", re.S)
_ONE = r"\(?\d+(?:\.\d+)*[a-z]?\)?(?![\d%]|,\d)"
_KINDS = (
    "table|figure|example|theorem|lemma|case|subcase|equation|eq\\.|section|chapter|step|question"
    "|assumption|corollary|exercise|python|node\\.js|moodle"
)
_NO_FIGURE = re.compile(
    "|".join(
        [
            r"\A---.*?^---",  # the page's settings
            r"\{notes\} [\d.]+ min",  # the time for a slide
            r"\]\([^)]*\)|`[^`\n]+`|^:[\w-]+:.*?$|^\([\w-]+\)=$",  # links, code, options, labels
            rf"\b(?:{_KINDS})s?\s{_ONE}(?:(?:,\s|,?\s(?:and|to|or)\s){_ONE})*",
            r"(?<![\w}])\(\d{1,2}[a-z]?\)|^\s*\d+\.\s",  # a paper's equation, an item of a list
            r"UTF-8|Windows-1252",
            r"(?<![\d.,])(?:19|20)\d\d\b(?![,.]\d)",  # a year
            r"\b(?:\d+/\d+,?\s)?net\s\d+\b(?![.,]\d|%)",  # the name of payment terms
        ]
    ),
    re.I | re.M | re.S,
)
_LOOSE = re.compile(rf"(?<![\w.]){_NUMERAL}")


def wrong(source, names):
    """Return a line for each hold whose value is not the figure before it."""
    names, faults = dict(names), []
    for hold in HOLD.finditer(source):
        before = source[max(0, hold.start() - 40) : hold.start()]
        value = eval(f"({hold[1]})", names)
        if not _agrees(_FIGURE.search(before), value):
            line = source.count("\n", 0, hold.start()) + 1
            faults.append(f"line {line}: {before!r}, but {hold[1].strip()} is {value}")
    return faults


def loose(source):
    """Return each numeral of the prose and captions that has no hold, with the words before it."""
    text = re.sub(rf"{_NUMERAL}(?=<!--=)", "#", source)
    text = _CODE.sub(lambda cell: " ".join(_CAPTION.findall(cell[0])), HOLD.sub("", text))
    text = _MATHS.sub(lambda maths: _less_structure(maths[0]), _NO_FIGURE.sub(" ", text))
    return [
        " ".join(text[max(0, found.start() - 30) : found.end()].split())
        for found in _LOOSE.finditer(text)
        if found[0] not in ("0", "1")
    ]


def _less_structure(tex):
    tex = re.sub(r"_(?:\{[^{}]*\}|\d)|\\\\\[\w+\]|\\[a-z]*frac\d+|\\[A-Za-z]+", " ", tex)
    return re.sub(_NUMERAL, lambda n: " " if len(n[0]) == 1 or n[0] == "365" else f" {n[0]}", tex)


def _agrees(figure, value):
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if figure is None:
        return False
    written = figure[0].lower()
    if written in WORDS:
        written = str(WORDS.index(written))
    digits = re.sub(r"[{},\\%]", "", written).replace("−", "-")
    scaled = 100 * value if written.endswith("%") else value
    half = 0.5 * 10.0 ** -len(digits.partition(".")[2])
    return bool(abs(scaled - float(digits)) <= half * 1.000001)
