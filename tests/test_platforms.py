"""What can be checked here of Windows and Binder."""

import shutil
import subprocess
import sys
from types import SimpleNamespace

import nbformat
import pytest
from support import ROOT

from tradecredit.cli import extras
from tradecredit.publish.book import pages


def test_the_benchmarks_import_without_the_module_resource():
    script = "import sys; sys.modules['resource'] = None; import benchmarks.measure"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0


@pytest.mark.parametrize("origin", [None, '{"url": "file:///a"}'])
@pytest.mark.parametrize(("platform", "quote"), [("win32", '"'), ("linux", "'")])
def test_the_advice_quotes_a_path_with_spaces(monkeypatch, origin, platform, quote):
    python = r"C:\Program Files\Python\python.exe"
    monkeypatch.setattr(extras, "sys", SimpleNamespace(platform=platform, executable=python))
    installed = SimpleNamespace(read_text=lambda _: origin)
    monkeypatch.setattr(extras, "distribution", lambda _: installed)
    assert extras.install_command().startswith(f"{quote}{python}{quote} -m pip install {quote}")


@pytest.mark.slow
def test_binder_writes_the_notebook_behind_every_launch_button(tmp_path):
    shutil.copytree(ROOT / "book", tmp_path / "book")
    shutil.copy(ROOT / "_toc.yml", tmp_path)
    subprocess.run([sys.executable, ROOT / "binder/launch_notebooks.py"], cwd=tmp_path, check=True)
    launched = [page for page in pages(tmp_path) if page.is_notebook]
    assert {"api", "notation", "gupta"} <= {page.name for page in launched}
    for page in launched:
        assert nbformat.read(tmp_path / f"{page.docname}.ipynb", 4).cells[0].source.count("# ")
