"""Find the commands. Each is a file here with `SUMMARY`, `configure(parser)` and `run`."""

import pkgutil
from argparse import ArgumentParser
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from types import ModuleType

from tradecredit.cli.options import add_command


def parser(wanted: str = "") -> ArgumentParser:
    """Return the parser. Each command leaves its function in `command`.

    If `wanted` is a command, no other is loaded.
    """
    top = ArgumentParser(
        prog="tradecredit",
        description="How much to order under trade credit: solvers, and an audit of five papers.",
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=version("tradecredit"))
    group = top.add_subparsers(required=True, metavar="COMMAND")
    files = [each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)])]
    for name, module in (_commands({wanted} & set(files)) or _commands(set(files))).items():
        each = add_command(group, name, module.SUMMARY)
        each.set_defaults(command=module.run)
        module.configure(each)
    return top


def _commands(files: set[str]) -> dict[str, ModuleType]:
    modules = {name: import_module(f"{__package__}.{name}") for name in sorted(files)}
    return {name: module for name, module in modules.items() if hasattr(module, "SUMMARY")}
