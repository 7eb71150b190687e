import os
from types import SimpleNamespace

import pytest
from support.live import OFFICIAL, PATIENCE

from benchmarks.local_pyodide import answer_from, local_pyodide
from tradecredit.publish.live import runtime


@pytest.fixture(scope="session")
def pyodide():
    try:
        return local_pyodide()
    except FileNotFoundError as error:
        return (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))


@pytest.fixture
def reader(browser, request):
    """Open pages. The official distribution's address is answered from the local folder.

    `asked` lists every request, and a file named in `blocked` never arrives. A script's error, or
    a request to any other host, fails the test.
    """
    folder = None if OFFICIAL else request.getfixturevalue("pyodide")
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    context.set_default_timeout(PATIENCE)
    asked, blocked, troubles = [], set(), []

    def foreign(route):
        name = route.request.url.removeprefix(runtime.OFFICIAL)
        if name == route.request.url:
            troubles.append(f"request to {name}")
            route.abort()
        elif name in blocked:
            route.abort()
        elif folder:
            answer_from(folder, route)
        else:
            route.continue_()

    context.route(lambda url: url.startswith("http") and "//127.0.0.1:" not in url, foreign)
    context.on("request", lambda each: asked.append(each))
    context.on("weberror", lambda failure: troubles.append(str(failure.error)))

    def open_page(url):
        page = context.new_page()
        page.goto(url)
        return page

    yield SimpleNamespace(open=open_page, asked=asked, blocked=blocked, troubles=troubles)
    context.close()
    assert not troubles
