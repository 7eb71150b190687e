"""Complete terms from the heading of their column, which may give their unit and their start."""

import re
from functools import lru_cache

from tradecredit.models.quote.terms.words import NUMBER, plain_words

_WORKING = "working|business|work|bank(?:ing)?"
_UNIT = re.compile(
    rf"(?i)(?:(?<![a-z])(?:{_WORKING}) ?)?(?:day|week|month)(?:s|\(s\))"
    r"|(?<![a-z])(?:dys|wks|mths)(?![a-z])"
)
_START = re.compile(
    r"(?i)(?<![a-z])(?:e\.?o\.?m|month[ -]end|end|from|after|before|following|next|prox|proximo|mfi"
    r"|rog|b/l)(?![a-z])"
)
_IDLE = re.compile(r"(?i)^(?:\b(?:in|no|number|of|net|credit|calendar|approx|avg|to pay)\b|\W)*")
_ONLY_DAYS = re.compile(rf"(?:net|off|{NUMBER}[%dwm]?|[ ,/-])*[0-9dwm](?: net)?")


def under_heading(text: str, heading: str) -> str:
    """Return the terms that a cell means under its heading.

    A bare number takes the heading's unit, and "net 30" takes its working days. Terms that name no
    start of their own take the heading's, and so are refused if the grammar does not know it.

    >>> under_heading("30", "Terms (days EOM)"), under_heading("COD", "Terms (days EOM)")
    ('30 days EOM', 'COD')
    """
    unit, start = _unit_and_start(heading)
    if re.fullmatch(NUMBER, text):
        if unit == "days" and not start:
            return f"net {text}"
        return " ".join(filter(None, [text, unit, start]))
    try:
        words = plain_words(text)
    except ValueError:
        return text
    if not _ONLY_DAYS.fullmatch(words):
        return text
    lacks_unit = re.match(_WORKING, unit) and not re.search("[0-9][dwm]", words)
    return " ".join(filter(None, [text, unit if lacks_unit else "", start]))


@lru_cache(maxsize=16)
def _unit_and_start(heading: str) -> tuple[str, str]:
    """Return ("days", "from delivery") for "Terms (days from delivery)". Either may be empty."""
    heading = heading.replace("_", " ")
    unit = _UNIT.search(heading)
    rest = _UNIT.sub("\0", heading, count=1)
    if bracket := re.search(r"[(\[]([^()\[\]]*\0[^()\[\]]*)[)\]]", rest):
        # Whatever shares the unit's brackets may change its meaning, so none of it is dropped.
        rest = _IDLE.sub("", bracket[1].replace("\0", " ") + rest[bracket.end() :])
    else:
        rest = rest[found.start() :] if (found := _START.search(rest)) else ""
    start = " ".join(re.sub(r"[()\[\]\0*:]", " ", rest).split())
    if re.fullmatch(r"(?i)(?:from|after) (?:the )?(?:date of )?invoice(?: date)?", start):
        start = ""  # as it is anyway
    return unit[0].lower() if unit else "", start
