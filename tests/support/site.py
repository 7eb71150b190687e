"""Build the book once, serve it on loopback, and open it in Chromium."""

import os
import shutil
import threading
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from support import ROOT
from tradecredit.publish.server import server
from tradecredit.publish.site import build_site

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
if not os.environ.get("OFFICIAL_PYODIDE"):
    QUIET.append("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """Build the book, unless SITE names a folder that holds it already."""
    if ready := os.environ.get("SITE"):
        return Path(ready).resolve()
    out = tmp_path_factory.mktemp("site")
    build_site(ROOT, out)
    return out


@pytest.fixture(scope="session")
def address(site):
    running = server(site, port=0)
    threading.Thread(target=running.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{running.server_port}"
    running.shutdown()


@pytest.fixture(scope="session")
def browser():
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    if not program:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("the browser tests need Chromium: install it, or set CHROMIUM to its path")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def visit(browser, address):
    """Open a page. Any console error, failed request or request to another host fails the test."""
    context, troubles = browser.new_context(), []

    def foreign(route):
        troubles.append(f"request to {route.request.url}")
        route.abort()

    context.route(lambda url: not url.startswith(address), foreign)
    context.on("console", lambda note: note.type == "error" and troubles.append(note.text))
    context.on("weberror", lambda failure: troubles.append(str(failure.error)))
    context.on("response", lambda reply: reply.status >= 400 and troubles.append(reply.url))

    def open_page(docname, width=1280):
        page = context.new_page()
        page.set_default_timeout(90_000)
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(f"{address}/{docname}.html")
        return page

    yield open_page
    context.close()
    assert not troubles
