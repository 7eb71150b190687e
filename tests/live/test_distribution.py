"""Run each chapter natively, able to import only what JupyterLite loads from the distribution."""

import json
import os
import subprocess
import sys

import pytest
from support import ROOT

from tradecredit.publish.book import chapters
from tradecredit.publish.live import lite, runtime
from tradecredit.publish.portable import portable

PAGES = chapters(ROOT)
BARRED = ("jupytext", "openpyxl", "yaml", "jinja2", "tkinter")


@pytest.fixture(scope="module")
def errors(pyodide, tmp_path_factory):
    locked = runtime.packages(pyodide)
    loaded = runtime.with_dependencies([*runtime.CHAPTERS, *runtime.KERNEL], locked)
    names = [name.replace("-", "_") for each in loaded for name in locked[each]["imports"]]
    notebooks = {name: [f"import {name}"] for name in BARRED}
    for page in PAGES:
        cells = portable(page.read(), page.number).cells
        notebooks[page.name] = [cell.source for cell in cells if cell.cell_type == "code"]
    asked = {"allowed": [*names, *lite.CARRIED], "libraries": runtime.CHAPTERS}
    empty = tmp_path_factory.mktemp("drive")
    run = subprocess.run(
        [sys.executable, "-P", ROOT / "tests/support/as_in_browser.py"],
        input=json.dumps(asked | {"notebooks": notebooks}),
        cwd=empty,
        env=os.environ | {"MPLBACKEND": "agg", "IPYTHONDIR": str(empty)},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


@pytest.mark.parametrize("name", [page.name for page in PAGES])
def test_a_chapter_needs_nothing_else(errors, name):
    assert errors[name] is None


@pytest.mark.parametrize("name", BARRED)
def test_anything_else_is_barred(errors, name):
    assert "the browser has no module" in errors[name]
