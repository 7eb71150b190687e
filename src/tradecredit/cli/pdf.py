"""`tradecredit pdf`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from tradecredit.cli.extras import TO_BUILD, need
from tradecredit.core.files import check_target, write_whole

SUMMARY = "run the chapters and typeset a printable book"
PDF = Path("_build/tradecredit.pdf")


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("-o", "--out", type=Path, default=PDF, help="(%(default)s)")
    parser.add_argument("--force", action="store_true", help="replace an existing file")


def run(arguments: Namespace) -> int:
    """Typeset the printable book."""
    need(TO_BUILD)
    from tradecredit.publish.book import find_root
    from tradecredit.publish.pdf import build_pdf

    check_target(arguments.out, arguments.force or arguments.out == PDF)
    write_whole(arguments.out, build_pdf(find_root()))
    print(f"Open {arguments.out}")
    return 0
