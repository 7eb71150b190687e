"""What a workbook's number format says about a cell: its unit, and how it shows."""

import datetime
import re
from functools import lru_cache
from typing import Any, NamedTuple

_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|[_*].|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|(general|e[+-]|.)', re.I
)
_SCALING = re.compile(r"(?i)%|\b(net|days?|weeks?|wks?|mos?|mths?|months?|quarters?)\b")


class Exact(str):
    """A workbook's number as text, which needs no guess about its decimal mark."""


class Uncalculated(str):
    """A formula for which the workbook holds no result."""


class Format(NamedTuple):
    """The words that a format puts around a positive number."""

    before: str = ""
    after: str = ""
    percent: bool = False
    """Whether the number is shown times 100. A "%" in quotes is only a word."""
    mask: str = ""
    """The pattern of a code such as 007 or 000-123."""

    @property
    def scales(self) -> bool:
        """Whether the number would be misread without the words, as 6 "months" would."""
        return bool(_SCALING.search(f"{self.before} {self.after}"))


@lru_cache(maxsize=1024)
def parse_format(code: str) -> Format:
    """Read the first section of a format."""
    words, digits, mask = ["", ""], "", ""
    percent = False
    for found in _PIECE.finditer(code):
        word, sign = found[1] or found[2] or found[3] or "", found[4] or ""
        if sign == ";":
            break
        if sign.lower() in ("0", "#", "?", ".", ",", "@", "/", "general", "e+", "e-"):
            digits += sign
            words[1] = ""  # what stands between digits groups them
        elif sign == "%":
            percent = True
        else:
            words[bool(digits)] += word or sign
        mask += word or sign
    before, after = (word.strip() for word in words)
    if digits.endswith(","):  # shown in thousands, but stored in full
        after = re.sub(r"(?i)^(k|mn?|thousands?|millions?)\b", "", after)
    if re.fullmatch(r"0[0 -]*0", mask):
        return Format(mask=mask)
    return Format(before, after, percent)


def cell_text(value: Any, code: str = "") -> str:
    """Return a workbook's cell as text, with all its digits and without its format's words."""
    if isinstance(value, str):
        return value
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    shape = parse_format(code)
    if shape.percent:
        return Exact(f"{value * 100:.15g}%")
    if shape.mask and value >= 0 and value % 1 == 0:
        places = shape.mask.count("0")
        digits = f"{int(value):0{places}}"
        return Exact(digits[:-places] + shape.mask.replace("0", "{}").format(*digits[-places:]))
    return Exact(repr(value).removesuffix(".0"))


def cell_words(value: Any, code: str = "") -> str:
    """Return the cell's text with the unit that its format shows, as in "Net 30"."""
    text = cell_text(value, code)
    if not code or not isinstance(text, Exact):
        return text
    shape = parse_format(code)
    return Exact(f"{shape.before} {text} {shape.after}".strip())
