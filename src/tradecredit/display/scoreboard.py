"""Show the audits of all the papers together."""

import base64
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tradecredit.audit.checks import STATEMENT_VERDICTS
from tradecredit.audit.report import COLUMNS, Report, ledger
from tradecredit.display.figures import AMBER, BLUE, PINK, SKY, axes
from tradecredit.display.marks import MARKS, prose, standings
from tradecredit.display.tables import Markdown, grid
from tradecredit.tables.write.csv_writer import csv_text


def tally(report: Report, kind: str) -> dict[str, int]:
    """Count one kind of check by verdict, with numbers that need a conjecture apart."""
    counts = Counter(standings(report).values()) if kind == "number" else report.tally(kind)
    return {name: counts[name] for name in (MARKS if kind == "number" else STATEMENT_VERDICTS)}


def verdicts(reports: Sequence[Report], kind: str) -> Markdown:
    """Count one kind of check by paper and verdict."""
    order = list(tally(reports[0], kind))
    tallies = {report.paper.capitalize(): tally(report, kind).values() for report in reports}
    counts = {name: [sum(t), *t] for name, t in tallies.items()}
    rows = [[name, *map(str, row)] for name, row in counts.items()]
    rows.append(
        ["**All**", *(f"**{sum(column)}**" for column in zip(*counts.values(), strict=True))]
    )
    header = ["Paper", f"{kind.capitalize()}s", *(verdict.capitalize() for verdict in order)]
    return grid(header, rows, "l" + "r" * (len(order) + 1))


def bars(reports: Sequence[Report]) -> None:
    """Draw each paper's numbers, divided by verdict."""
    ax = axes("Printed numbers", "Paper", height=3.2)
    names = [report.paper.capitalize() for report in reports]
    left = [0] * len(reports)
    colors, hatches = (BLUE, SKY, AMBER, PINK, "black"), ("", "..", "//", "xx", "")
    for verdict, color, hatch in zip(MARKS, colors, hatches, strict=True):
        counts = [tally(report, "number")[verdict] for report in reports]
        ax.barh(names, counts, 0.65, left, color=color, hatch=hatch, ec="white", label=verdict)
        left = [a + b for a, b in zip(left, counts, strict=True)]
    ax.invert_yaxis()
    ax.figure.legend(
        loc="outside upper center", ncols=len(MARKS), columnspacing=1, handlelength=1.4
    )


def findings(reports: Sequence[Report], severity: str) -> Markdown:
    """List the findings of one severity. The site turns each id into a link."""
    lines = [
        f"- `{found.id}`: {prose(found.title)}{f' ({found.caveat})' * bool(found.caveat)}."
        + (f" **Loss:** {prose(found.loss)}" if found.loss else "")
        for report in reports
        for found in report.findings
        if found.severity == severity
    ]
    return Markdown("\n".join(lines))


@dataclass(frozen=True, repr=False)
class Download:
    """Every check as a CSV file: a link on the site and in JupyterLab, and a pointer in print."""

    reports: Sequence[Report]

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        rows = ledger(self.reports)
        text = "\ufeff" + csv_text(COLUMNS, rows)  # the mark tells Excel that this is UTF-8
        name, label = "audit.csv", f"Download all {len(rows):,} checks (audit.csv)"
        address = f"data:text/csv;base64,{base64.b64encode(text.encode()).decode()}"
        link = f'<a download="{name}" href="{address}">{label}</a>'
        return {"text/csv": text, "text/html": link}, {
            "tradecredit": {"name": name, "label": label}
        }

    def __repr__(self) -> str:
        return "The online book has this file as a download."
