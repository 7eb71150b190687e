"""Recognise a year's demand that is spread over twelve months or four quarters."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_MONTHS = "january february march april may june july august september october november december"
_NAMES = {
    spelling: number
    for number, name in enumerate(_MONTHS.split(), 1)
    for spelling in (name, name[:3], name[:4])
}
_AROUND = re.compile(
    r"\b(monthly|quarterly|demand|usage|forecast|units?|sold|pcs|qty)\b|[\s()\[\]_'’.]+"
)
_MONTH = re.compile(
    r"(?:\d{4}[ /-]?)?(?P<name>[a-z]+)(?:[ /-]?(?:\d\d|\d{4}))?"
    r"|\d{4}[/-](?P<iso>\d\d)(?:-\d\d)?|(?P<first>\d\d?)[/-]\d{4}"
)
_QUARTER = re.compile(r"(?:\d{4}[ -]?)?(?:q|qtr|quarter) ?([1-4])(?:[ -]?(?:\d\d|\d{4}))?")


class Months(NamedTuple):
    """The columns that are headed as months, or else as quarters."""

    positions: list[int]
    make_a_year: bool


def month_columns(headings: Sequence[str]) -> Months:
    """Find the months or quarters among the headings.

    One or two count as none, since "Mar" may be a name and "Q1" a question.
    """
    texts = [" ".join(_AROUND.sub(" ", h[:60].lower().replace("_", " ")).split()) for h in headings]
    months = {i: month for i, text in enumerate(texts) if (month := _month(text))}
    quarters = {i: int(q[1]) for i, text in enumerate(texts) if (q := _QUARTER.fullmatch(text))}
    periods, count = (months, 12) if len(months) > 2 else (quarters, 4)
    if len(periods) < 3:
        return Months([], False)
    return Months(list(periods), sorted(periods.values()) == list(range(1, count + 1)))


def month_span(headings: Sequence[str]) -> str:
    """Return the words that stand for all the months together: "Jan to Dec", or "" if none."""
    positions = month_columns(headings).positions
    return f"{headings[positions[0]]} to {headings[positions[-1]]}" if positions else ""


def _month(text: str) -> int | None:
    if counted := re.fullmatch(r"(?:m|month) ?(\d\d?)", text):
        return int(counted[1])
    found = _MONTH.fullmatch(text)
    if not found:
        return None
    return _NAMES.get(found["name"]) if found["name"] else int(found["iso"] or found["first"])
