"""`tradecredit build`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from tradecredit.cli.extras import TO_BUILD, need

SUMMARY = "run the chapters and build the site"


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument(
        "--out", type=Path, default=Path("_build/html"), metavar="DIR", help="(%(default)s)"
    )
    parser.add_argument("--repository", metavar="URL", help="its GitHub address, for the buttons")


def run(arguments: Namespace) -> int:
    """Build the site."""
    need(TO_BUILD)
    from tradecredit.publish.book import find_root
    from tradecredit.publish.site import build_site

    build_site(find_root(), arguments.out, arguments.repository)
    print(f"Open {arguments.out / 'index.html'}")
    return 0
