"""Tell a number's decimal mark from the marks that group its digits.

"1,250" and "1.250" each have two readings. Functions here take `marks`, which says how to choose:

    "."   a point starts the decimals, and a comma groups
    ","   a comma starts the decimals, and a point groups
    ".?"  a point starts the decimals, but "1,250" is refused
    ""    both are refused
"""

import re
from collections.abc import Iterable, Sequence

from tradecredit.core import lexicon
from tradecredit.tables.files.cells import Cells
from tradecredit.tables.notices import errors
from tradecredit.tables.table import Table

MARKS = {"point": ".", "comma": ","}
EITHER = re.compile(lexicon.TWO_READINGS)
SPLIT_NUMBER = re.compile(r"(?<![^\0])\D{0,4}[1-9]\d{0,2}\0\d{3}(?!\d)")
"""Two cells that "1,200" leaves, with a zero between them."""
_MILLIONS = r"{0}(?<=\d{0})\d{{3}}{0}\d{{3}}(?!\d)"
_LONE_NUMBER = re.compile(r"(?<![^\0])[-$€£ ]*\d[\d.,]*[ %€]*(?![^\0])")
_PROOF = (
    # Each branch starts at the mark, so that the search can skip from one to the next.
    r"{0}(?:(?<=\d{0})(?:\d{{1,2}}|\d{{4,}})(?![\d.,])"
    r"|(?:(?<=(?<![\d.,])0{0})|(?<=\d{{4}}{0})|(?<=\d[{1} ']\d{{3}}{0}))\d)"
)


def plain_digits(written: str, marks: str) -> str:
    """Remove the grouping, and make the decimal mark a point, unless `marks` leaves that open."""
    if marks not in (".", ",") and EITHER.fullmatch(written) and written[-4] not in marks:
        raise errors.AmbiguousNumber(written)
    return lexicon.plain_digits(written, marks[:1])


def grouping_marks(texts: Iterable[str]) -> str:
    """Return each of "." and "," that stands twice in some number, and so is no decimal mark."""
    return "".join(
        {m for text in texts for m in ".," if re.search(_MILLIONS.format(re.escape(m)), text)}
    )


def decimal_marks(texts: Iterable[str]) -> str:
    """Return each of "." and "," that some number in the texts can only use as a decimal mark."""
    seen: set[str] = set()
    for text in texts:
        for mark, other in (".,", ",."):
            if mark not in seen and re.search(_PROOF.format(re.escape(mark), other), text):
                seen.add(mark)
    return "".join(sorted(seen, reverse=True))


def file_marks(table: Table, numeric: Sequence[Cells], others: Iterable[Cells]) -> tuple[str, bool]:
    """Return the file's decimal mark, and whether its numbers prove it.

    The parameters' columns decide first. The other columns may hold version numbers or lists, so
    they count only if the parameters settle nothing, and cannot overrule the delimiter.
    """
    if seen := decimal_marks(cells.joined for cells in numeric):
        return (seen, True) if len(seen) == 1 else ("", False)
    if len(grouping := grouping_marks(cells.joined for cells in numeric)) == 1:
        return "." if grouping == "," else ",", True
    seen = decimal_marks("\0".join(_LONE_NUMBER.findall(c.joined)) for c in others)
    if table.delimiter == ",":
        return ("", False) if seen == "," else (".", seen == ".")
    if seen == ",":
        return ",", True
    if table.delimiter == ";":  # the usual delimiter where decimals have a comma
        return "", False
    return (".", True) if seen == "." else (".?", False)
