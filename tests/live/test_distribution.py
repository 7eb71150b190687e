"""Each chapter runs natively, able to import only what JupyterLite loads from the distribution."""

import pytest
from nbformat.v4 import new_code_cell
from support.notebooks import PAGES, as_in_browser, notebook

from tradecredit.publish.execute import BuildError, Job, execute

pytestmark = pytest.mark.usefixtures("pyodide")
BARRED = ("jupytext", "openpyxl", "yaml", "jinja2", "tkinter", "tornado")
"""The last is one that the kernel has already loaded."""
ATTEMPT = "try:\n    import {}\nexcept ImportError as error:\n    print(error)"


@pytest.mark.parametrize("name", PAGES)
def test_a_chapter_needs_nothing_else(chapter_runs, name):
    ran = chapter_runs[name]
    assert not isinstance(ran, BuildError), ran
    assert "bar_all_but" in ran.cells[0].source
    # An output that fails to display does not stop its cell.
    outputs = [out for cell in ran.cells for out in cell.get("outputs", [])]
    assert not [o for o in outputs if o.output_type == "error" or "Traceback" in o.get("text", "")]


def test_anything_else_is_barred():
    attempts = notebook("eoq")
    attempts.cells = [new_code_cell(ATTEMPT.format(name)) for name in BARRED]
    [(_, ran)] = execute([Job("attempts", as_in_browser(attempts))])
    for name, cell in zip(BARRED, ran.cells[1:], strict=True):
        assert cell.outputs[0].text == f"the browser has no module {name!r}\n"
