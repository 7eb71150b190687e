"""Arguments that several commands share."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Mapping
from typing import Any

from tradecredit.core.parameters import Parameter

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


def listing(declared: Mapping[str, Parameter]) -> str:
    """Describe parameters for --help."""
    return "\n".join(
        f"  {name:<24}{each.meaning}\n  {'':<24}"
        + (each.range if each.is_switch else f"{each.unit}; {each.range}")
        + ("" if each.default is None else f"; {each.default:g} if not given")
        for name, each in declared.items()
    )
