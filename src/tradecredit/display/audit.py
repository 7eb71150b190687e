"""Show an audit: printed beside recomputed, verdicts, and findings."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from tradecredit.audit.checks import NO_VALUE, Check, last_digit
from tradecredit.audit.report import KINDS, Report
from tradecredit.display.tables import Markdown, cell, escape, grid

_SUBSCRIPT = re.compile(r"(?<![A-Za-z_])([A-Za-z]|T[PR]C?)\\_([A-Za-z0-9]{1,3})(?![A-Za-z0-9\\])")
_MARKS = {"rounding": "≈", "explained": "†", "unexplained": "?"}
_LEGEND = {
    "rounding": "one off in the last digit",
    "explained": "differs, and the paper's own arithmetic gives the printed value",
    "unexplained": "differs, and we cannot say why",
}


def reproduction(report: Report, source: str, row_heading: str = "Row") -> Markdown:
    """Show a printed table with the recomputed value in each cell.

    An item of the table must be named "ROW, COLUMN"; its last comma divides the two.
    """
    checks = report.select(kind="number", source=source)
    rows: dict[str, dict[str, str]] = {}
    for check in checks:
        row, _, column = check.item.rpartition(", ")
        value = _like_printed(check, check.corrected)
        if check.verdict != "confirmed":
            value = f"**{value}\u00a0{_MARKS[check.verdict]}**"
        rows.setdefault(row, {})[column] = f"{_printed(check)} / {value}"
    columns = list(dict.fromkeys(column for row in rows.values() for column in row))
    body = [[prose(name), *(row.get(c, "") for c in columns)] for name, row in rows.items()]
    shown = grid([row_heading, *map(prose, columns)], body, "l" + "r" * len(columns))
    present = {check.verdict for check in checks}
    key = "".join(f" **{_MARKS[v]}** {_LEGEND[v]}." for v in _MARKS if v in present)
    return Markdown(f"Each cell reads *printed / recomputed*.{key}\n\n{shown.text}")


def numbers(checks: Iterable[Check]) -> Markdown:
    """Show numbers one a row, with two more digits than the paper prints."""
    rows = [
        (
            prose(check.source),
            prose(check.item),
            _printed(check),
            _like_printed(check, check.corrected, 2),
            _like_printed(check, check.regenerated, 2),
            _verdict(check),
        )
        for check in checks
    ]
    header = ("Source", "Item", "Printed", "Correct model", "Paper's arithmetic", "Verdict")
    return grid(header, rows, "llrrrl")


def equations(checks: Iterable[Check]) -> Markdown:
    """Show each equation's verdict, and by how much it misses our derivation."""
    rows = [
        (
            prose(check.source),
            prose(check.item),
            prose(str(check.corrected).rpartition("; residual ")[2]),
            _verdict(check),
        )
        for check in checks
    ]
    return grid(("Source", "Item", "Residual", "Verdict"), rows)


def claims(checks: Iterable[Check]) -> Markdown:
    """Show each claim, what we compute, and the verdict."""
    rows = [
        (prose(c.source), prose(c.printed), prose(str(c.corrected)), _verdict(c)) for c in checks
    ]
    return grid(("Source", "Claim, in our words", "What we compute", "Verdict"), rows)


def tally(report: Report) -> Markdown:
    """Count a paper's verdicts."""
    rows = [(f"{k.capitalize()}s", str(report.tally(k).total()), report.verdicts(k)) for k in KINDS]
    return grid(("Printed", "Checked", "Verdicts"), rows, "lrl")


def finding(report: Report, id: str) -> Markdown:
    """Show one finding."""
    found = report.finding(id)
    severity = found.severity + (" (a conjecture)" if found.conjecture else "")
    parts = {
        "Severity": severity,
        "Printed": found.printed,
        "Our view" if found.severity == "assumption" else "Right": found.right,
        "Evidence": found.evidence,
        "Loss": found.loss,
    }
    return Markdown("\n".join(f"- **{k}:** {prose(text)}" for k, text in parts.items() if text))


def prose(plain: str) -> str:
    """Escape plain text, and set a symbol such as M_A with its subscript."""
    return _SUBSCRIPT.sub(r"$\1_{\2}$", escape(plain))


def _verdict(check: Check) -> str:
    return check.verdict if check.verdict == "confirmed" else f"**{check.verdict}**"


def _printed(check: Check) -> str:
    """Return the printed digits, grouped if there are many."""
    long = re.fullmatch(r"-?\d{5,}(\.\d+)?", check.printed)
    return prose(f"{Decimal(check.printed):,}" if long else check.printed).replace("-", "−")


def _like_printed(check: Check, value: float | str | None, more: int = 0) -> str:
    """Format a value in the style of the printed one, with `more` digits."""
    if value is None or isinstance(value, str):
        return "none" if value is None else prose(value)
    if check.printed == NO_VALUE:
        return cell(value, f".{3 + more}f")
    mantissa, _, exponent = check.printed.lower().partition("e")
    if exponent:
        places = len(mantissa.partition(".")[2]) + more
        return f"{cell(value / 10 ** int(exponent), f'.{places}f')}e{exponent}"
    places = more - round(math.log10(last_digit(check.printed, check.significant)))
    if value and abs(value) < 0.001 * abs(float(check.printed)):
        places = max(places, 2 - math.floor(math.log10(abs(value))))  # keep three figures
    return cell(value, f"{',' * (abs(value) >= 1e4)}.{max(places, 0)}f")
