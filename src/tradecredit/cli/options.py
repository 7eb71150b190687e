"""Arguments that several commands share."""

import os
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tradecredit.cli.terminal import tell
from tradecredit.core.files import check_target
from tradecredit.core.parameters import Parameter
from tradecredit.tables import Options, format_for
from tradecredit.tables.notices.warnings import NotAFolder

FORMATS = ("table", "csv", "json")


def add_command(group: Any, name: str, summary: str) -> ArgumentParser:
    """Add a command to a group of subparsers."""
    added: ArgumentParser = group.add_parser(
        name,
        help=summary.replace("%", "%%"),
        description=summary,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    return added


def add_file_options(each: ArgumentParser) -> None:
    """Add --force, and the options that settle how a table is read."""
    each.add_argument("--force", action="store_true", help="replace an existing output")
    each.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark, if unclear")
    each.add_argument("--encoding", help="the file's code page, if unclear: cp1250, cp1251, ...")
    each.add_argument("--sheet", help="the workbook's sheet, if unclear")
    each.add_argument(
        "--column",
        action="append",
        default=[],
        metavar='"HEADING=NAME"',
        help='what a column holds, if unclear; "HEADING=" leaves it unread',
    )


def table_options(arguments: Namespace) -> Options:
    """Return what the options of `add_file_options` say about the file."""
    return Options(arguments.sheet, arguments.encoding, arguments.decimal, arguments.column)


def add_output_options(each: ArgumentParser) -> None:
    """Add --format and --out."""
    each.add_argument("--format", choices=FORMATS, help="(table, or as the ending of OUT says)")
    each.add_argument("-o", "--out", type=_file, help="a .csv, .tsv, .json, .xlsx or .txt file")


def _file(typed: str) -> Path:
    """Warn of a closing slash, which a path forgets. A folder that exists is refused later."""
    if typed.endswith(("/", os.sep)) and not Path(typed).is_dir():
        tell(NotAFolder(typed))
    return Path(typed)


def destination(arguments: Namespace) -> tuple[str, Path | None]:
    """Return the format and the file to write, once it is safe to. FILE may name a template."""
    file = Path(arguments.file) if arguments.file else None
    if arguments.template:
        out, source, default = arguments.out or file, None, "csv"
    else:
        out, source, default = arguments.out, file, "table"
    form = format_for(out, arguments.format, default)
    if out:
        check_target(out, arguments.force, source)
    return form, out


def add_set_option(each: ArgumentParser) -> None:
    """Add --set, which `set_pairs` reads."""
    each.add_argument(
        "--set",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME=VALUE",
        help='what the file lacks, or a whole scenario; "7%%" and "30 days" are understood',
    )


def set_pairs(arguments: Namespace) -> list[list[str]]:
    """Split NAME=VALUE. argparse hands us a FILE that follows --set as one more item."""
    items = list(arguments.set)
    if items and not arguments.file and "=" not in items[-1]:
        last = items[-1]
        if last == "-" or Path(last).is_file() or Path(last).suffix[1:].isalpha():
            arguments.file = items.pop()
    for item in items:
        if "=" not in item:
            raise ValueError(
                f'--set takes NAME=VALUE, not {item!r}; quote a value with a space: "30 days"'
            )
    return [item.split("=", 1) for item in items]


def listing(declared: Mapping[str, Parameter]) -> str:
    """Describe parameters for --help."""
    return "\n".join(
        f"  {name:<24}{each.meaning}\n  {'':<24}"
        + (each.range if each.is_switch else f"{each.unit}; {each.range}")
        + ("" if each.default is None else f"; {each.default:g} if not given")
        for name, each in declared.items()
    )
