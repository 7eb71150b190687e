"""Read a wait for goods as suppliers quote it: "2-3 weeks", "4 weeks ARO", "in stock"."""

import re
from dataclasses import dataclass

from tradecredit.core.parameters import Parameter

_NUMBER = r"\d+(?:[.,]\d+)?"
_UNIT = r"[a-z][a-z .]*?"
_STOCK = re.compile(
    r"(?:(?:in|ex|from)[ -]?)?stock(?:ed| item)?|off[ -]the[ -]shelf|available(?: now)?"
    r"|ready(?: stock| to ship)?|immediate(?:ly)?"
)
_STOCK_THEN_WAIT = re.compile(rf"(?:{_STOCK.pattern}) ?(?:[,:(–—-]|to) ?(\d[^()]*)\)?")
_IN_DAYS = {"same day": 0, "next day": 1, "overnight": 1}
_NEXT_WORKING_DAY = re.compile("next (?=(?:working|business) day$)")
_ROUGHLY = re.compile(
    r"^(?:approx(?:imately|\.)?|about|around|ca\.?|circa|est\.?|typically|usually|within|up to"
    r"|max\.?|[~≈≤<]) ?"
)
_RANGE = re.compile(
    rf"(?P<low>{_NUMBER}) ?(?P<first_unit>{_UNIT})?? ?(?:[~‐‑–—-]|to) ?(?P<high>{_NUMBER})"
    r"(?P<unit>\D*)"
)
_FROM_ORDER = re.compile(
    r"(?i)\ba\.?r\.?o\b\.?|\b(after|from) (the )?((receipt|date) of )?(the )?((purchase )?order|po)"
    r"( date| confirmation| receipt)?\b"
)
_HOURS = re.compile(r"(\d+) ?(?:h|hrs?|hours?)")


@dataclass(frozen=True)
class Wait(Parameter):
    """A period until goods arrive. Unlike a period of credit, it may be a range or "in stock"."""


def is_in_stock(text: str) -> bool:
    """Whether the text says that the goods are ready to ship, and gives no period."""
    return bool(_STOCK.fullmatch(" ".join(text.lower().split())))


def without_order(text: str) -> str:
    """Return a wait without "ARO" or "after receipt of order", from which it counts anyway."""
    return " ".join(_FROM_ORDER.sub(" ", text).replace("( )", " ").split()).strip(" ,")


def plain_wait(tidy: str) -> str:
    """Return the one period that tidied text means, or the text itself if it is no special form.

    A range counts as its longer end, since stock that is planned for the shorter one runs out.
    """
    tidy = _NEXT_WORKING_DAY.sub("1 ", _ROUGHLY.sub("", without_order(tidy)))
    if is_in_stock(tidy):
        return "0 days"
    if (days := _IN_DAYS.get(tidy.replace("-", " "))) is not None:
        return f"{days} calendar days"
    if found := _STOCK_THEN_WAIT.fullmatch(tidy):
        tidy = found[1]
    if found := _RANGE.fullmatch(tidy):
        tidy = _longer_end(found) or tidy
    if found := _HOURS.fullmatch(tidy):
        return f"{int(found[1]) / 24:.10f} calendar days"
    return tidy


def _longer_end(found: re.Match[str]) -> str | None:
    """Return the end of a range, or None if the two numbers are not surely a range."""
    low, high = (float(found[end].replace(",", ".")) for end in ("low", "high"))
    first, unit = (found["first_unit"] or "").strip(), found["unit"].strip()
    if first and first.rstrip("s") != unit.rstrip("s"):  # "10 days to 3 weeks"
        rises = first in ("day", "days") and unit in ("week", "weeks") and low < 7 * high
    else:
        rises = low < high
    return f"{found['high']} {unit}".strip() if rises else None
