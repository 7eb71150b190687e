"""`pytest --quick`: the tests that need no browser, Node.js or notebook.

A test is left out if it uses one of the fixtures below, even through another, or is marked `slow`.
One that starts a kernel all the same is skipped at that point.
"""

import pytest

SLOW_FIXTURES = {"site", "browser", "pyodide", "chapter_runs"}


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")


def is_slow(test):
    return bool(test.get_closest_marker("slow") or SLOW_FIXTURES & set(test.fixturenames))


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        config.hook.pytest_deselected(items=[test for test in items if is_slow(test)])
        items[:] = [test for test in items if not is_slow(test)]


@pytest.fixture(scope="session", autouse=True)
def no_kernel_when_quick(pytestconfig):
    def skip(*_):
        pytest.skip("it runs a notebook, so mark it `slow`")

    with pytest.MonkeyPatch.context() as patch:
        if pytestconfig.getoption("quick"):
            patch.setattr("tradecredit.publish.execute.ProcessPoolExecutor", skip)
        yield
