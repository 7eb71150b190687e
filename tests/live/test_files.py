"""What the published site carries for running Python."""

import json
import subprocess
import sys
import zipfile

import nbformat
import pytest
from bs4 import BeautifulSoup
from support import ROOT

from tradecredit.publish.book import chapters
from tradecredit.publish.live import runtime
from tradecredit.publish.wheel import wheel_name

WHEEL = wheel_name("tradecredit")


@pytest.mark.parametrize("page", chapters(ROOT), ids=lambda page: page.name)
def test_a_chapter_offers_its_notebook_and_the_package(site, page):
    path = site / f"{page.docname}.html"
    parsed = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    [button] = parsed.select("a.live-notebook")
    app, _, name = button["href"].partition("?path=")
    assert (path.parent / app).is_file()
    online = nbformat.read(site / "lite/files" / name, 4).cells
    download = nbformat.read(site / f"_sources/{page.docname}.ipynb", 4).cells
    assert online[1:] == download[1:]
    assert f"pip install {WHEEL}" in download[0].source
    assert (path.parent / parsed.select_one(".live a[download]")["href"]).name == WHEEL


def test_jupyterlite_loads_the_pinned_runtime_and_the_chapters_libraries(site):
    config = json.loads((site / "lite/jupyter-lite.json").read_bytes())["jupyter-config-data"]
    [kernel] = config["litePluginSettings"].values()
    assert kernel["pyodideUrl"] == f"{runtime.OFFICIAL}pyodide.mjs"
    assert set(runtime.CHAPTERS) < set(kernel["loadPyodideOptions"]["packages"])
    assert not [*site.glob("lite/**/*.map"), *site.glob("**/pyodide.asm.*")]


def test_the_sites_wheel_installs_and_holds_the_package_and_the_book(site, tmp_path):
    wheel = site / "wheels" / WHEEL
    command = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--target"]
    subprocess.run([*command, tmp_path, "--no-compile", wheel], check=True, capture_output=True)
    assert list(tmp_path.glob("*/tradecredit*")), "the command is missing"
    inside = tmp_path / "tradecredit"
    for name in ("_config.yml", "_toc.yml", "book/papers/gupta.md"):
        assert (inside / "_book" / name).read_bytes() == (ROOT / name).read_bytes()
    for path in (ROOT / "src/tradecredit").rglob("*.toml"):
        assert (tmp_path / path.relative_to(ROOT / "src")).read_bytes() == path.read_bytes()
    with zipfile.ZipFile(wheel) as archive:  # direct_url.json would name the builder's folder
        assert not [n for n in archive.namelist() if n.endswith((".pyc", "direct_url.json"))]
