"""A site that hosts Pyodide, below a path as on GitHub Pages. Its one chapter needs only numpy."""

import json
import shutil
import threading
from urllib.parse import urljoin

import pytest
from support import ROOT
from support.live import PATIENCE, enter, results, run_notebook, start

from tradecredit.publish.live import runtime
from tradecredit.publish.server import server
from tradecredit.publish.site import build_site

TOC = "format: jb-book\nroot: book/intro\nparts:\n- numbered: 1\n  chapters:\n  - file: book/shop\n"
CHAPTER = """---
jupytext:
  text_representation: {extension: .md, format_name: myst}
kernelspec: {display_name: Python 3, language: python, name: python3}
---
# A shop

## Your turn

```{code-cell} ipython3
:tags: [parameters]

demand = 1000
order_cost = 50
holding_cost = 10
```

```{code-cell} ipython3
import sys
from tradecredit import EOQ

policy = EOQ(demand=demand, order_cost=order_cost, holding_cost=holding_cost).solve()
print(sys.platform, policy.quantity)
```
"""


@pytest.fixture(scope="module")
def hosted(tmp_path_factory, pyodide):
    root, served = tmp_path_factory.mktemp("root"), tmp_path_factory.mktemp("served")
    (root / "book").mkdir()
    shutil.copy(ROOT / "_config.yml", root)
    (root / "_toc.yml").write_text(TOC)
    (root / "book/intro.md").write_text("# Start\n")
    (root / "book/shop.md").write_text(CHAPTER)
    build_site(root, served / "project", pyodide=pyodide)
    with server(served) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}/project/"
        running.shutdown()


def test_the_panel_and_jupyterlite_run_the_package_from_the_site_alone(reader, hosted):
    page = reader.open(f"{hosted}book/shop.html")
    assert start(page) == "ready"
    enter(page, demand="4,000")
    assert results(page)["quantity"] == 200

    welcome, *cells = run_notebook(page)
    last = [cell for cell in cells if cell["cell_type"] == "code"][-1]
    assert "runs in your browser" in welcome["source"]
    assert "".join(output["text"] for output in last["outputs"]) == "emscripten 100.0\n"
    web = [each.url for each in reader.asked if each.url.startswith("http")]
    heartbeat = urljoin(hosted, "/api/service-worker-heartbeat")  # JupyterLite's, to its own host
    assert {url for url in web if not url.startswith(hosted)} <= {heartbeat}


def test_the_notebook_fills_a_phones_screen(reader, hosted):
    page = reader.open(f"{hosted}book/shop.html")
    page.set_viewport_size({"width": 375, "height": 700})
    page.get_by_role("link", name="Open the notebook in your browser").click()
    page.get_by_text("Python (Pyodide) | Idle").wait_for(state="attached")
    page.wait_for_function(
        "document.querySelector('.jp-Notebook').clientWidth > 320", timeout=30_000
    )


def test_what_the_first_cell_advises_can_be_done_by_tapping_a_phone(browser, hosted):
    phone = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}
    with browser.new_page(**phone) as page:
        page.set_default_timeout(PATIENCE)
        page.goto(f"{hosted}lite/lab/index.html?path=shop.ipynb")
        page.get_by_text("Python (Pyodide) | Idle").wait_for(state="attached")
        page.locator("[data-command='notebook:restart-run-all']:visible").tap()
        page.locator(".jp-Dialog button", has_text="Restart").tap()
        page.get_by_text("emscripten 100.0").wait_for(state="attached")
        page.locator(".lm-MenuBar-item", has_text="File").first.tap()
        with page.expect_download() as saved:
            page.locator(".lm-Menu [data-command='docmanager:download']").tap()
        assert saved.value.suggested_filename == "shop.ipynb"


def test_the_tests_and_the_site_name_one_version():
    pinned = json.loads((ROOT / "package.json").read_bytes())["devDependencies"]["pyodide"]
    assert pinned == runtime.VERSION


@pytest.mark.parametrize(
    ("pattern", "content", "cause"),
    [
        ("pyodide.asm.wasm", None, "has no pyodide.asm.wasm"),
        ("pyodide-lock.json", b"[]", "pyodide-lock.json is damaged"),
        ("numpy*", None, "lacks the wheel of numpy"),
        ("numpy*", b"cut short", "has a damaged one"),
    ],
)
def test_a_folder_that_cannot_run_a_panel_is_refused(
    cli, pyodide, tmp_path, pattern, content, cause
):
    [path] = shutil.copytree(pyodide, tmp_path / "mine").glob(pattern)
    path.unlink()
    if content:
        path.write_bytes(content)
    result = cli("build", "--pyodide", "mine", "--out", "site")
    assert (result.code, cause in result.err) == (2, True)
    assert not (tmp_path / "site").exists()


def test_absent_libraries_are_named_and_other_files_are_not_published(pyodide, tmp_path):
    mine = shutil.copytree(pyodide, tmp_path / "mine")
    (mine / "notes.txt").write_text("private")
    next(mine.glob("parso*")).unlink()  # which jedi needs
    assert runtime.lacking(mine) == ["scipy", "pandas", "matplotlib", "sympy", "jedi"]
    runtime.host(mine, tmp_path)
    published = {path.name for path in (tmp_path / runtime.HOSTED).iterdir()}
    assert published == {path.name for path in mine.iterdir()} - {"notes.txt"}
