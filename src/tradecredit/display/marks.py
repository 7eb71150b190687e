"""How a verdict, a printed value and a finding's plain text look, wherever they are shown."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from tradecredit.audit.checks import NO_VALUE, Check, last_digit
from tradecredit.audit.report import Report
from tradecredit.core.markdown import escape
from tradecredit.display.tables import cell

SUBSCRIPT = re.compile(r"(?<![A-Za-z_])([A-Za-z]|T[PR]C?)\\?_([A-Za-z0-9]{1,3})(?![A-Za-z0-9\\_])")
"""A symbol such as M_A, in plain or in escaped text."""


class Mark(NamedTuple):
    """A sign and a tint for a number's verdict. The sign alone is enough to tell them apart."""

    sign: str
    tint: str
    meaning: str


MARKS = {
    "confirmed": Mark("✓", "CFE6F5", "right"),
    "rounding": Mark("≈", "EAF3FA", "one off in the last digit"),
    "explained": Mark("†", "F5C46B", "different, and we have found the cause"),
    "conjectured": Mark("‡", "EBC3DA", "different, and we can only guess the cause"),
    "unexplained": Mark("?", "BDBDBD", "different, and we cannot say why"),
}


def standings(report: Report) -> dict[Check, str]:
    """Return each number's key in `MARKS`: its verdict, with conjectured causes set apart."""
    verdicts = {check: check.verdict for check in report.select(kind="number")}
    return verdicts | dict.fromkeys(report.conjectured(), "conjectured")


def laid_out(report: Report, source: str) -> tuple[list[str], dict[str, dict[str, Check]]]:
    """Return the columns of a printed table, and its checks by row and column.

    An item of a table is named "ROW, COLUMN"; its last comma divides the two.
    """
    rows: dict[str, dict[str, Check]] = {}
    for check in report.select(kind="number", source=source):
        row, _, column = check.item.rpartition(", ")
        rows.setdefault(row, {})[column] = check
    return list(dict.fromkeys(column for row in rows.values() for column in row)), rows


def signed(plain: str) -> str:
    """Set a hyphen that stands for a minus as one."""
    return re.sub(r"(?<![^ (])-(?=\d)", "−", plain)


def prose(plain: str) -> str:
    """Escape plain text, and set a symbol such as M_A with its subscript."""
    return SUBSCRIPT.sub(r"$\1_{\2}$", escape(signed(plain)))


def printed(check: Check) -> str:
    """Return the printed digits, grouped if there are many."""
    long = re.fullmatch(r"-?\d{5,}(\.\d+)?", check.printed)
    return (f"{Decimal(check.printed):,}" if long else check.printed).replace("-", "−")


def finest(column: Iterable[Check]) -> int:
    """Return the most decimals that a plain printed number in the column has."""
    plain = (each for each in column if re.fullmatch(r"-?[\d.]+", each.printed))
    return max(map(_decimals, plain), default=0)


def _decimals(check: Check) -> int:
    return -round(math.log10(last_digit(check.printed, check.significant)))


def like_printed(check: Check, value: float | str | None, more: int = 0, least: int = 0) -> str:
    """Format a value in the style of the printed one, with `more` digits.

    Beside a plain printed number, it has at least `least` decimals.
    """
    if value is None or isinstance(value, str):
        return "none" if value is None else prose(value)
    if check.printed == NO_VALUE:
        return cell(value, f".{3 + more}f")
    mantissa, _, exponent = check.printed.lower().partition("e")
    if exponent:
        places = len(mantissa.partition(".")[2]) + more
        return f"{cell(value / 10 ** int(exponent), f'.{places}f')}e{exponent}"
    places = max(more + _decimals(check), least)
    if value and abs(value) < 0.001 * abs(float(check.printed)):
        places = max(places, 2 - math.floor(math.log10(abs(value))))  # keep three figures
    grouping = "," if abs(value) >= 1e4 or "," in printed(check) else ""
    return cell(value, f"{grouping}.{max(places, 0)}f")
