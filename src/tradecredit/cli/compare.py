"""`tradecredit compare`."""

import shutil
import sys
import textwrap
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from tradecredit.cli import options
from tradecredit.cli.terminal import printable, report_failures, say
from tradecredit.core.parameters import Text, Wording
from tradecredit.display.advice import Advice, Adviser, incomplete, readings
from tradecredit.display.quotes import RESULTS, rank_sheet, result_columns, statuses, template
from tradecredit.tables import write_table
from tradecredit.tables.quotes import read_quotes
from tradecredit.tables.quotes.columns import COLUMNS

SUMMARY = "rank suppliers' quotes: whom to buy from, how many, and when to pay"
_WARNED = 5
"""Incomplete rankings named on standard error."""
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
        write_table(template(pairs, say, arguments.decimal), form, out, say=say)
        return 0

    how = options.table_options(arguments)
    sheet = read_quotes(arguments.file, pairs, say=say, options=how, results=RESULTS)
    ranking = rank_sheet(sheet, say)
    if out or arguments.format:
        write_table(result_columns(sheet, ranking), form, out, say=say)
        for item, note in list(incomplete(sheet, ranking).items())[:_WARNED]:
            say("warning", f"the ranking of {sheet.items[item] or 'the quotes'} is {note}")
    else:
        width = min(shutil.get_terminal_size().columns, 100)
        blocks = [_wrapped(readings(sheet, ranking), width)]
        blocks += ("\n".join(_lines(advice, width)) for advice in Adviser(sheet, ranking))
        print(*filter(None, blocks), sep="\n\n")
    return report_failures(statuses(sheet, ranking), "ranked")


def _lines(advice: Advice, width: int) -> Iterator[str]:
    if advice["item"]:
        yield printable(advice["item"])
    if advice["rows"]:
        rows = [list(map(printable, row)) for row in (advice["header"], *advice["rows"])]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        if sys.stdout.isatty():  # the terms are given in full above
            terms = rows[0].index("terms")
            excess = sum(widths) + 2 * (len(widths) - 1) - width
            room = widths[terms] = min(widths[terms], max(widths[terms] - excess, _TERMS))
            for row in rows:
                row[terms] = row[terms][: room - 3] + "..." if row[terms][room:] else row[terms]
        pads = [str.ljust if name in ("supplier", "terms") else str.rjust for name in rows[0]]
        for row in rows:
            yield "  ".join(pad(cell, n) for pad, cell, n in zip(pads, row, widths, strict=True))
    yield _wrapped(advice["sentences"], width)


def _wrapped(sentences: list[str], width: int) -> str:
    """Break lines for a terminal. In a pipe a sentence stays on one line, for tools to find."""
    lines = map(printable, sentences)
    if sys.stdout.isatty():
        return "\n".join(textwrap.fill(line, width, subsequent_indent="  ") for line in lines)
    return "\n".join(lines)
