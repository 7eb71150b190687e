"""The notebooks that readers have downloaded still run.

`cells/` holds the cells of commit fd9e9ef, and a folder for each later release, with the code of
its solutions and examples. Add to it, and never edit it.
"""

from pathlib import Path

import matplotlib.pyplot as plt
import pytest

pytestmark = pytest.mark.slow
CELLS = Path(__file__).with_name("cells")
NOTEBOOKS = sorted(path.relative_to(CELLS).with_suffix("") for path in CELLS.rglob("*.txt"))


@pytest.mark.parametrize("name", NOTEBOOKS, ids=Path.as_posix)
def test_a_released_notebook_runs(name, tmp_path, monkeypatch):
    path = CELLS / f"{name}.txt"
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    names = {"display": lambda *shown: [repr(each) for each in shown]}
    for cell in path.read_text(encoding="utf-8").split("\n# %%\n"):
        exec(compile(cell, path.name, "exec"), names)
        plt.close("all")
    assert any(getattr(each, "__module__", "").startswith("tradecredit") for each in names.values())
