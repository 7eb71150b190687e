"""`tradecredit serve`."""

import contextlib
from argparse import ArgumentParser, Namespace
from pathlib import Path

from tradecredit.cli.build import SITE

SUMMARY = "serve the built site on this machine, so that its pages can run Python"


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument(
        "folder", type=Path, nargs="?", default=SITE, metavar="DIR", help="(%(default)s)"
    )
    parser.add_argument("--port", type=int, default=8000, help="0 is any free one (%(default)s)")


def run(arguments: Namespace) -> int:
    """Serve until the user interrupts."""
    from tradecredit.publish.server import server

    folder, port = arguments.folder, arguments.port
    if not (folder / "index.html").is_file():
        raise ValueError(f"{folder} holds no site; make one with: tradecredit build")
    if not 0 <= port < 2**16:
        raise ValueError(f"--port must be from 0 to 65535, but is {port}")
    try:
        listening = server(folder, port)
    except OSError as error:
        raise ValueError(f"port {port}: {error.strerror}; choose another with --port") from None
    with listening, contextlib.suppress(KeyboardInterrupt):
        print(f"Open http://127.0.0.1:{listening.server_port}/ (Ctrl+C stops it)", flush=True)
        listening.serve_forever()
    return 0
