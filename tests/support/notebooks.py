"""Run each chapter as a reader's notebook: once as it is, and once with other values.

Every test of a chapter's outputs shares these runs. If Pyodide is installed, the first run can
import only what JupyterLite loads from its distribution.
"""

import pytest
from nbformat.v4 import new_code_cell

from benchmarks.local_pyodide import local_pyodide
from support import ROOT
from tradecredit.publish.book import chapters
from tradecredit.publish.execute import Job, execute
from tradecredit.publish.live import lite, runtime
from tradecredit.publish.portable import portable
from tradecredit.publish.your_turn import defaults_of

PAGES = {page.name: page for page in chapters(ROOT)}
TAUGHT = [name for name in PAGES if name not in ("scoreboard", "your-own-model")]
"""The chapters that have a "Your turn", a Practice and a deck."""


def notebook(name):
    return portable(PAGES[name].read(), PAGES[name].number)


def cells_of(name, until):
    """Run a chapter's cells here, as far as a heading, and return the names that they make."""
    import matplotlib.pyplot as plt

    names = {}
    for cell in PAGES[name].read().cells:
        if cell.cell_type == "code":
            exec(cell.source, names)
        elif until in cell.source:
            break
    plt.close("all")
    return names


def as_in_browser(reader):
    """Return the notebook with a first cell that bars what the browser lacks."""
    try:
        locked = runtime.packages(local_pyodide())
    except FileNotFoundError:  # the tests of the bar are then skipped
        return reader
    loaded = runtime.with_dependencies([*runtime.CHAPTERS, *runtime.KERNEL], locked)
    names = [name.replace("-", "_") for each in loaded for name in locked[each]["imports"]]
    path = str(ROOT / "tests/support/as_in_browser.py")
    source = (
        f"__import__('runpy').run_path({path!r})['bar_all_but']"
        f"({[*names, *lite.CARRIED]!r}, {runtime.CHAPTERS!r})"
    )
    reader.cells.insert(0, new_code_cell(source))
    return reader


def changed_values(name):
    """Every value moves a little, but for probabilities, which must still sum to 1."""
    values = defaults_of(notebook(name))
    return {k: v * 0.97 for k, v in values.items() if not k.startswith("p_")}


@pytest.fixture(scope="session")
def chapter_runs():
    """Return each executed notebook or its error, as "gupta" and as "gupta changed"."""
    jobs = [Job(name, as_in_browser(notebook(name))) for name in PAGES]
    jobs += [Job(f"{name} changed", notebook(name), changed_values(name)) for name in TAUGHT]
    return {job.name: outcome for job, outcome in execute(jobs)}
