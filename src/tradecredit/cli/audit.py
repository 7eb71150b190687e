"""`tradecredit audit`."""

import textwrap
from argparse import ArgumentParser, Namespace

from tradecredit.audit.report import COLUMNS, KINDS, Report, ledger
from tradecredit.cli.options import FORMATS
from tradecredit.cli.terminal import tell
from tradecredit.papers import PAPERS, audit
from tradecredit.tables import write_table

SUMMARY = "check every number, equation and claim"


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("papers", nargs="*", metavar="PAPER", help=f"{', '.join(PAPERS)} (all)")
    parser.add_argument("--format", choices=FORMATS, help="one row a check, in place of a summary")


def run(arguments: Namespace) -> int:
    """Print a summary, or every check. Verdicts never change the exit code."""
    reports = [audit(paper) for paper in dict.fromkeys(map(str.lower, arguments.papers or PAPERS))]
    if arguments.format:
        records = [list(row.values()) for report in reports for row in report.rows()]
        rows = records if arguments.format == "json" else ledger(reports)
        columns = dict(zip(COLUMNS, zip(*rows, strict=True), strict=True))
        write_table(columns, arguments.format, None, tell=tell)
    else:
        print("\n\n".join(map(_summary, reports)))
        print("\nFor every check, add --format table, csv or json.")
    return 0


def _summary(report: Report) -> str:
    lines = [f"{report.paper}: {report.authors}"]
    for kind in KINDS:
        lines.append(f"  {report.tally(kind).total():>4} {kind + 's:':<11}{report.verdicts(kind)}")
    lines.append("  Findings, the largest effect first:")
    for found in report.findings:
        title = f"{found.title} ({found.caveat})" if found.caveat else found.title
        first, rest = f"    {found.severity:<12}", " " * 16
        parts = [(f"{title} [{found.id}]", first), (found.impact, rest)]
        if found.loss:
            parts.append((f"Loss: {found.loss}", rest))
        for part, indent in parts:
            lines += textwrap.wrap(
                part, 96, initial_indent=indent, subsequent_indent=rest, break_on_hyphens=False
            )
    return "\n".join(lines)
