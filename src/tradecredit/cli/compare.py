"""`tradecredit compare`."""

import shutil
import sys
import textwrap
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from tradecredit.cli import options
from tradecredit.cli.terminal import report_failures, say, tell
from tradecredit.cli.wording import words
from tradecredit.core.parameters import Text, Wording
from tradecredit.tables import write_table
from tradecredit.tables.notices.lists import some
from tradecredit.tables.write.text_writer import printable
from tradecredit.workflows.compare.advice import Advice, Adviser, terms_as_read
from tradecredit.workflows.compare.columns import COLUMNS
from tradecredit.workflows.compare.comparison import RESULTS, Comparison, compare_quotes
from tradecredit.workflows.compare.doubts.cautions import Caution
from tradecredit.workflows.compare.example import template

SUMMARY = "rank suppliers' quotes: whom to buy from, how many, and when to pay"
_WARNED = 12
"""Cautions that are repeated on standard error."""
_TERMS = 12
"""Characters of the terms that even a narrow terminal shows."""


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help="CSV, TSV or a workbook, one quote a row; - for stdin",
    )
    options.add_set_option(parser)
    options.add_output_options(parser)
    parser.add_argument("--template", action="store_true", help="write a table to fill in")
    options.add_file_options(parser)
    columns = {
        name: Wording(each.meaning, "words") if isinstance(each, Text) else each
        for name, each in COLUMNS.items()
    }
    parser.epilog = (
        f"columns (each may be given by --set instead):\n{options.listing(columns)}\n\n"
        f"results:\n  {', '.join(RESULTS)}"
    )


def run(arguments: Namespace) -> int:
    """Rank the quotes, and write the advice or the table."""
    pairs = options.set_pairs(arguments)
    if not (arguments.file or arguments.template):
        raise ValueError("give a FILE of quotes. For one to fill in: --template -o quotes.xlsx")
    form, out = options.destination(arguments)
    if arguments.template:
        write_table(template(pairs, tell, arguments.decimal), form, out, tell=tell)
        return 0

    how = options.table_options(arguments)
    comparison = compare_quotes(arguments.file, pairs, tell=tell, words=words, options=how)
    _warn_of_cautions(comparison)
    if out or arguments.format:
        write_table(comparison.columns(), form, out, tell=tell)
    else:
        width = min(shutil.get_terminal_size().columns, 100)
        blocks = [_wrapped(terms_as_read(comparison), width)]
        blocks += ("\n".join(_lines(advice, width)) for advice in Adviser(comparison))
        print(*filter(None, blocks), sep="\n\n")
    return report_failures(comparison.statuses(), "ranked")


def _warn_of_cautions(comparison: Comparison) -> None:
    """Print each caution once, with the items that it concerns."""
    items: dict[Caution, list[str]] = {}
    for item, cautions in comparison.cautions.items():
        for caution in cautions:
            if not caution.warning:  # which has been printed already
                items.setdefault(caution, []).append(comparison.sheet.items[item] or "the quotes")
    for caution, names in list(items.items())[:_WARNED]:
        say("warning", f"the ranking of {some(names, 3)} is {words(caution)}")
    if len(items) > _WARNED:
        say("warning", f"the results have {len(items) - _WARNED:,} more cautions")


def _lines(advice: Advice, width: int) -> Iterator[str]:
    if advice["item"]:
        yield printable(advice["item"])
    if advice["rows"]:
        rows = [list(map(printable, row)) for row in (advice["header"], *advice["rows"])]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        if sys.stdout.isatty():  # the terms are given in full above
            _shorten_terms(rows, widths, width)
        pads = [str.ljust if name in ("supplier", "terms") else str.rjust for name in rows[0]]
        for row in rows:
            yield "  ".join(pad(cell, n) for pad, cell, n in zip(pads, row, widths, strict=True))
    yield _wrapped(advice["sentences"], width)


def _shorten_terms(rows: list[list[str]], widths: list[int], width: int) -> None:
    """Narrow the column of terms until the table fits the width."""
    terms = rows[0].index("terms")
    excess = sum(widths) + 2 * (len(widths) - 1) - width
    room = widths[terms] = min(widths[terms], max(widths[terms] - excess, _TERMS))
    for row in rows:
        if len(row[terms]) > room:
            row[terms] = row[terms][: room - 3] + "..."


def _wrapped(sentences: list[str], width: int) -> str:
    """Break lines for a terminal. In a pipe a sentence stays on one line, for tools to find."""
    lines = map(printable, sentences)
    if sys.stdout.isatty():
        return "\n".join(textwrap.fill(line, width, subsequent_indent="  ") for line in lines)
    return "\n".join(lines)
