"""Show an audit: printed beside recomputed, verdicts, and findings."""

from collections.abc import Collection, Iterable, Sequence

from tradecredit.audit.checks import Check
from tradecredit.audit.report import KINDS, Report
from tradecredit.display.cards import card, correction, erratum
from tradecredit.display.marks import (
    MARKS,
    finest,
    laid_out,
    like_printed,
    printed,
    prose,
    standings,
)
from tradecredit.display.overview import overview
from tradecredit.display.tables import Layout, Markdown, cell, grid

__all__ = [
    "card",
    "claims",
    "correction",
    "equations",
    "erratum",
    "finding",
    "numbers",
    "others",
    "overview",
    "prose",
    "reproduction",
    "tally",
]
_RIGHT = {"confirmed", "rounding"}


def reproduction(report: Report, source: str | Sequence[str], row_heading: str = "Row") -> Markdown:
    """Show a printed table. A cell that differs also shows our value, and a sign that links.

    A cell that is only one off in its last digit gets a quiet sign, and no link.
    Several sources, such as a paper's examples, make one table with a column for each.
    """
    standing = standings(report)
    if isinstance(source, str):
        columns, rows = laid_out(report, source)
        # A table's column is one quantity, so under "128.634", ours for "120" has three decimals.
        decimals = {k: finest(row[k] for row in rows.values() if k in row) for k in columns}
    else:
        columns, rows = _beside(report, source)
        decimals = dict.fromkeys(columns, 0)

    def compared(check: Check, column: str) -> str:
        if check.verdict == "confirmed":
            return prose(printed(check))
        sign = MARKS[standing[check]].sign
        if check.verdict == "rounding":
            return f"{sign}\u00a0{prose(printed(check))}"
        ours = like_printed(check, check.corrected, least=decimals[column])
        return f"{prose(printed(check))} **{ours}\u00a0{_linked(sign, check)}**"

    body = [
        [prose(name), *(compared(row[k], k) if k in row else "" for k in columns)]
        for name, row in rows.items()
    ]
    shown = grid([row_heading, *map(prose, columns)], body, "l" + "r" * len(columns)).text
    present = {standing[check] for row in rows.values() for check in row.values()}
    text = f"{_key(present)}\n\n{shown}"
    return Layout(text, f":::{{container}} reproduction\n\n{text}\n:::")


def numbers(checks: Iterable[Check], report: Report | None = None) -> Markdown:
    """Show numbers one a row, with two more digits than the paper prints.

    Give the `report` too, and a number whose cause is a guess is called conjectured, as on the map.
    """
    standing = standings(report) if report else {}
    rows = [
        (
            prose(check.source),
            prose(check.item),
            prose(printed(check)),
            like_printed(check, check.corrected, 2),
            like_printed(check, check.regenerated, 2),
            _verdict(check, standing.get(check)),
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
            prose(_gap(check)),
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
    """Show one finding. This is `card`, under the name that earlier notebooks use."""
    return card(report, id)


def others(report: Report, told: Collection[str]) -> Markdown:
    """Show the findings not yet told. This is `erratum`, under the name in earlier notebooks."""
    return erratum(report, told)


def _beside(
    report: Report, sources: Sequence[str]
) -> tuple[list[str], dict[str, dict[str, Check]]]:
    rows: dict[str, dict[str, Check]] = {}
    for source in sources:
        for check in report.select(kind="number", source=source):
            rows.setdefault(check.item, {})[source] = check
    return list(sources), rows


def _key(present: set[str]) -> str:
    """Explain the signs that a reproduced table uses."""
    sentences = []
    if different := [mark for name, mark in MARKS.items() if name in present - _RIGHT]:
        signs = "; ".join(f"**{mark.sign}** means {mark.meaning}" for mark in different)
        sentences.append("Where a cell has two numbers, the second, in bold, is ours.")
        sentences.append(f"The sign {signs}.")
        if present & {"explained", "conjectured"}:
            sentences.append("Follow a sign to its finding.")
    if "rounding" in present:
        sentences.append("A number after ≈ differs from ours only by one in its last digit.")
    return " ".join(sentences) or "Every cell agrees with ours."


def _gap(check: Check) -> str:
    """Return an equation's residual, or why it was not judged."""
    return check.doubt if check.verdict == "unreadable" else cell(float(f"{check.residual:.4g}"))


def _verdict(check: Check, standing: str | None = None) -> str:
    if check.verdict in _RIGHT:
        return check.verdict
    return f"**{_linked(standing or check.verdict, check)}**"


def _linked(text: str, check: Check) -> str:
    return f"[{text}](#{check.findings[0]})" if check.findings else text
