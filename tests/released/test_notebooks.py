"""Notebooks of release 0.1.0 still run. `cells/` holds their cells; never edit it."""

from pathlib import Path

import matplotlib.pyplot as plt
import pytest

NOTEBOOKS = sorted(Path(__file__).with_name("cells").glob("*.txt"))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_released_notebook_runs(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    names = {"display": lambda *shown: [repr(each) for each in shown]}
    for cell in path.read_text(encoding="utf-8").split("\n# %%\n"):
        exec(compile(cell, path.name, "exec"), names)
        plt.close("all")
    assert any(getattr(each, "__module__", "").startswith("tradecredit") for each in names.values())
