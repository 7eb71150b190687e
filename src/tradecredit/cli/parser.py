"""The commands and their options."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from importlib.metadata import version
from pathlib import Path
from typing import Any

from tradecredit.cli import audit, book, solve
from tradecredit.cli.catalog import MODELS
from tradecredit.core.model import Model, parameters
from tradecredit.core.parameters import Parameter
from tradecredit.papers import PAPERS

_FORMATS = ("table", "csv", "json")


def parser() -> ArgumentParser:
    """Return the parser. Each command leaves its function in `command`."""
    top = ArgumentParser(
        prog="tradecredit",
        description="How much to order under trade credit: solvers, and an audit of five papers.",
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=version("tradecredit"))
    commands = top.add_subparsers(required=True, metavar="COMMAND")

    each = _add(commands, "audit", "check every number, equation and claim", audit.run)
    each.add_argument("papers", nargs="*", metavar="PAPER", help=f"{', '.join(PAPERS)} (all)")
    each.add_argument("--format", choices=_FORMATS, help="one row a check, in place of a summary")

    each = _add(commands, "solve", "find the best policy for your own numbers", solve.run)
    models = each.add_subparsers(required=True, metavar="MODEL")
    for name, model in MODELS.items():
        _solve_options(_add(models, name, str(model.__doc__).split("\n")[0], solve.run), model)

    each = _add(commands, "notebooks", "write every chapter as a notebook", book.notebooks)
    each.add_argument("folder", type=Path, metavar="DIR")
    each.add_argument("--force", action="store_true", help="replace notebooks that you edited")

    each = _add(commands, "run", "run a chapter on your own numbers", book.run)
    each.add_argument("chapter", metavar="CHAPTER", help="eoq, trade-credit, offers or a paper")
    each.add_argument("-p", nargs="+", action="append", default=[], metavar="NAME VALUE")
    each.add_argument("--scenarios", metavar="FILE", help="a table: one notebook for each row")
    each.add_argument(
        "-o", "--out", type=Path, required=True, help="OUT.ipynb, or a folder with --scenarios"
    )
    _file_options(each)

    each = _add(commands, "build", "run the chapters and build the site", book.build)
    each.add_argument(
        "--out", type=Path, default=Path("_build/html"), metavar="DIR", help="(%(default)s)"
    )
    each.add_argument("--repository", metavar="URL", help="its GitHub address, for the buttons")

    each = _add(commands, "pdf", "run the chapters and typeset a printable book", book.pdf)
    each.add_argument("-o", "--out", type=Path, default=book.PDF, help="(%(default)s)")
    each.add_argument("--force", action="store_true", help="replace an existing file")
    return top


def _add(group: Any, name: str, summary: str, command: Any) -> ArgumentParser:
    added: ArgumentParser = group.add_parser(
        name,
        help=summary.replace("%", "%%"),
        description=summary,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    added.set_defaults(command=command)
    return added


def _solve_options(each: ArgumentParser, model: type[Model[Any]]) -> None:
    each.set_defaults(model=model)
    each.add_argument(
        "file", nargs="?", metavar="FILE", help="CSV, TSV or xlsx, one scenario a row; - for stdin"
    )
    each.add_argument(
        "--set",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME=VALUE",
        help='what the file lacks, or a whole scenario; "7%%" and "30 days" are understood',
    )
    each.add_argument("--format", choices=_FORMATS, help="(table, or as the ending of OUT says)")
    each.add_argument("-o", "--out", type=Path, help="a .csv, .tsv, .json, .xlsx or .txt file")
    each.add_argument("--template", action="store_true", help="write a table to start from")
    _file_options(each)
    each.epilog = (
        f"parameters:\n{_listing(parameters(model))}\n\n"
        f"decisions, held fixed if you give them:\n{_listing(model._decisions)}\n\n"
        f"results:\n  {', '.join(model._policy._results())}, status"
    )


def _file_options(each: ArgumentParser) -> None:
    each.add_argument("--force", action="store_true", help="replace an existing output")
    each.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark, if unclear")
    each.add_argument("--encoding", help="the file's code page, if unclear: cp1250, cp1251, ...")
    each.add_argument("--sheet", help="the workbook's sheet, if unclear")


def _listing(declared: dict[str, Parameter]) -> str:
    return "\n".join(
        f"  {name:<24}{each.meaning}\n  {'':<24}"
        + (each.range if each.is_switch else f"{each.unit}; {each.range}")
        + ("" if each.default is None else f"; {each.default:g} if not given")
        for name, each in declared.items()
    )
