"""`tradecredit notebooks`."""

from argparse import ArgumentParser, Namespace
from importlib.util import find_spec
from pathlib import Path

from tradecredit.cli.extras import install_command
from tradecredit.cli.terminal import say

SUMMARY = "write every chapter as a notebook"


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument("--force", action="store_true", help="replace notebooks that you edited")


def run(arguments: Namespace) -> int:
    """Write every chapter as a notebook, keeping those that the user has edited."""
    from tradecredit.publish.book import find_root
    from tradecredit.publish.notebooks import write_notebooks

    written, kept = write_notebooks(find_root(), arguments.folder, arguments.force)
    print(f"{len(written)} notebooks are up to date in {arguments.folder}")
    for path in kept:
        say("warning", f"kept {path}, which you have changed; --force replaces it")
    if not all(map(find_spec, ("jupyterlab", "matplotlib"))):
        say("note", f"to run them, install the extra 'book':\n  {install_command()}")
    return int(bool(kept))
