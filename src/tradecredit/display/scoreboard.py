"""Show the audits of all the papers together."""

import base64
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tradecredit.audit.checks import STATEMENT_VERDICTS
from tradecredit.audit.finding import Finding, rank
from tradecredit.audit.report import COLUMNS, Report, ledger
from tradecredit.display.figures import AMBER, BLUE, PINK, SKY, axes
from tradecredit.display.marks import MARKS, prose, standings
from tradecredit.display.tables import Layout, Markdown, grid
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


@dataclass(frozen=True, kw_only=True)
class Retold:
    """A paper's largest error, in words for a reader who has not seen the paper's chapter."""

    holds: str
    """What the paper gets right, as a whole sentence."""
    title: str
    """The error, in place of the finding's title."""
    result: str
    """The result that the error changes, in place of the effect's own name for it."""


def largest_printed(report: Report) -> Finding | None:
    """Return the largest error that reaches a printed result, and whose cause we are sure of."""
    sure = (f for f in report.findings if f.effect and not (f.caveat or f.imagined))
    return next(sure, None)


def largest(reports: Sequence[Report], retold: Mapping[str, Retold] | None = None) -> Layout:
    """Show one row a paper: how many of its numbers are right, and its largest printed error.

    `retold` maps a finding's id to plainer words for it. The figures always come from the audit.
    Earlier notebooks of the scoreboard use this table.
    """

    def table(title: Callable[[Finding], str]) -> str:
        rows = [
            [f"**{report.paper.capitalize()}**", _account(report, retold or {}, title)]
            for report in reports
        ]
        return grid(("Paper", "What holds, and the largest error"), rows).text

    return Layout(table(_title), table(_linked_title))


def _account(report: Report, retold: Mapping[str, Retold], title: Callable[[Finding], str]) -> str:
    counts = report.tally("number")
    right = counts["confirmed"] + counts["rounding"]
    score = f"Numbers right: {right} of {counts.total()}."
    worst = largest_printed(report)
    if worst is None:
        return score
    if worst.effect and (words := retold.get(worst.id)):
        score += f" {prose(words.holds)}"
        worst = replace(worst, title=words.title, effect=replace(worst.effect, result=words.result))
    return f"{score} **Largest error:** {title(worst)}. {prose(worst.impact)}"


def findings(reports: Sequence[Report], severity: str | None = None) -> Layout:
    """List every finding, or those of one kind, the largest effect first."""
    papers = {found: report.paper for report in reports for found in report.findings}
    chosen = sorted((found for found in papers if severity in (None, found.severity)), key=rank)

    def table(title: Callable[[Finding], str]) -> str:
        rows = [(papers[f].capitalize(), title(f) + _remarks(f), *_size(f)) for f in chosen]
        return grid(("Paper", "Finding", "Size", "Measured on"), rows, "llrl").text

    return Layout(table(_title), table(_linked_title))


def _title(found: Finding) -> str:
    return prose(found.title)


def _linked_title(found: Finding) -> str:
    """Link to the paper's chapter. Only the book can: in a notebook the link would be dead."""
    return f"[{_title(found)}](#{found.id})"


def _size(found: Finding) -> tuple[str, str]:
    effect = found.effect
    return (effect.percent, prose(effect.result.rstrip(","))) if effect else ("–", "")


def _remarks(found: Finding) -> str:
    remarks = [found.caveat] if found.caveat else []
    if found.imagined:
        remarks.append("sized on a case of our own")
    if found.severity == "assumption":
        remarks.append("a choice of model, and no error")
    return f" ({'; '.join(remarks)})" if remarks else ""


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
