"""`tradecredit build`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from tradecredit.cli.extras import TO_BUILD, command_line, need
from tradecredit.cli.terminal import say

SUMMARY = "run the chapters and build the site"
SITE = Path("_build/html")


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("--out", type=Path, default=SITE, metavar="DIR", help="(%(default)s)")
    parser.add_argument("--repository", metavar="URL", help="its GitHub address, for the buttons")
    parser.add_argument(
        "--pyodide",
        type=Path,
        metavar="FOLDER",
        help="host this copy of Pyodide in the site, so that readers need no other host",
    )


def run(arguments: Namespace) -> int:
    """Build the site."""
    need(TO_BUILD)
    from tradecredit.publish.book import find_root
    from tradecredit.publish.live.runtime import lacking
    from tradecredit.publish.site import build_site

    if arguments.pyodide and (absent := lacking(arguments.pyodide)):
        say(
            "warning",
            f"{arguments.pyodide} lacks a sound wheel of {', '.join(absent)}, or of something "
            "that they need. A panel or notebook that uses them will not run.",
        )
    build_site(find_root(), arguments.out, arguments.repository, arguments.pyodide)
    print(f"Open {arguments.out / 'index.html'}")
    folder = [] if arguments.out == SITE else [str(arguments.out)]
    serve = command_line(["tradecredit", "serve", *folder])
    say("note", f"to run Python in its pages, serve it: {serve}")
    return 0
