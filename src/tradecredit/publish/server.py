"""Serve a built site to this machine alone. A page opened from disk may not start Python."""

import contextlib
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any


class _Handler(SimpleHTTPRequestHandler):
    # A browser refuses a script of the wrong type, and Windows's registry often has them wrong.
    extensions_map = {
        ".css": "text/css",
        ".html": "text/html",
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # so that a new build shows at once
        super().end_headers()

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # the reader left the page
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        pass


class _Server(ThreadingHTTPServer):
    allow_reuse_address = sys.platform != "win32"  # there it would share a port that is in use
    request_queue_size = 64  # JupyterLite asks for many files at once


def server(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    """Return a server that is bound to loopback and not yet running. Port 0 is any free one."""
    return _Server(("127.0.0.1", port), partial(_Handler, directory=str(folder.resolve())))
