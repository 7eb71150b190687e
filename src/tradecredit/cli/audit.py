"""`tradecredit audit`."""

import textwrap
from argparse import ArgumentParser, Namespace

from tradecredit.audit.checks import Check
from tradecredit.audit.report import COLUMNS, KINDS, Report, ledger
from tradecredit.cli.audit_sources import narrowed
from tradecredit.cli.options import FORMATS
from tradecredit.cli.terminal import tell
from tradecredit.papers import PAPERS, audit
from tradecredit.tables import write_table

SUMMARY = "check every number, equation and claim"


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("papers", nargs="*", metavar="PAPER", help=f"{', '.join(PAPERS)} (all)")
    parser.add_argument("--format", choices=FORMATS, help="one row a check, in place of a summary")
    parser.add_argument(
        "--source", help='only the checks of one place, such as "Table 2" or "Eq. 3"'
    )


def run(arguments: Namespace) -> int:
    """Print a summary, or every check. Verdicts never change the exit code."""
    reports = [audit(paper) for paper in dict.fromkeys(map(str.lower, arguments.papers or PAPERS))]
    if arguments.source is not None:
        reports = narrowed(reports, arguments.source)
    if arguments.format:
        records = [list(row.values()) for report in reports for row in report.rows()]
        rows = records if arguments.format == "json" else ledger(reports)
        columns = dict(zip(COLUMNS, zip(*rows, strict=True), strict=True))
        write_table(columns, arguments.format, None, tell=tell)
    elif arguments.source:
        for position, report in enumerate(reports):
            print(end="\n" if position else "")
            _print_checks(report)
    else:
        print("\n\n".join(map(_summary, reports)))
        print("\nFor every check, add --format table, csv or json.")
        print("For those of one table, example or equation, add --source and its name.")
    return 0


def _summary(report: Report) -> str:
    return "\n".join([f"{report.paper}: {report.authors}", *_tallies(report), *_findings(report)])


def _print_checks(report: Report) -> None:
    """Print the numbers as a table, then each equation and claim, then the findings they cite."""
    sources = "; ".join(dict.fromkeys(check.source for check in report.checks))
    print(f"{report.paper}: {report.authors}, {sources}", *_tallies(report), sep="\n")
    if numbers := report.select(kind="number"):
        shown = ["item", "printed", "corrected", "regenerated", "verdict"]
        if len({check.source for check in numbers}) > 1:
            shown.insert(0, "source")
        columns = {name: [getattr(check, name) for check in numbers] for name in shown}
        columns["findings"] = [" ".join(check.findings) for check in numbers]
        print(
            "\n'corrected' is from the right model, and 'regenerated' from the paper's arithmetic."
        )
        write_table(columns, "table", None, tell=tell)
    for check in report.checks:
        if check.kind != "number":
            print("", *_statement(check), sep="\n")
    if report.findings:
        print("", *_findings(report), sep="\n")


def _statement(check: Check) -> list[str]:
    cited = "".join(f" [{id}]" for id in check.findings)
    return [
        *_wrapped(f"{check.source}, {check.item}: {check.verdict}{cited}", "  "),
        *_wrapped(check.printed, "    The paper:  "),
        *_wrapped(str(check.corrected), "    Our check:  "),
    ]


def _tallies(report: Report) -> list[str]:
    return [
        f"  {count:>4} {kind + 's:':<11}{report.verdicts(kind)}"
        for kind in KINDS
        if (count := report.tally(kind).total())
    ]


def _findings(report: Report) -> list[str]:
    lines = ["  Findings, the largest effect first:"]
    for found in report.findings:
        title = f"{found.title} ({found.caveat})" if found.caveat else found.title
        lines += _wrapped(f"{title} [{found.id}]", f"    {found.severity:<12}")
        lines += _wrapped(found.impact, " " * 16)
        if found.loss:
            lines += _wrapped(f"Loss: {found.loss}", " " * 16)
    return lines


def _wrapped(text: str, label: str) -> list[str]:
    return textwrap.wrap(
        text, 96, initial_indent=label, subsequent_indent=" " * len(label), break_on_hyphens=False
    )
