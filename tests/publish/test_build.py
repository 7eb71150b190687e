"""Building, on a book of one page."""

import shutil
import subprocess
import sys

import pytest
from nbformat.v4 import new_code_cell, new_notebook
from support import ROOT

from tradecredit.publish import folder
from tradecredit.publish.execute import BuildError, Job, execute
from tradecredit.publish.site import build_site

PAGE = """---
jupytext:
  text_representation: {{extension: .md, format_name: myst}}
kernelspec: {{display_name: Python 3, language: python, name: python3}}
---
# A page

{text}

```{{code-cell}} ipython3
import borrowed
borrowed.answer()
```
"""


@pytest.fixture
def book(tmp_path, monkeypatch):
    """Return a function that writes the book, and a module that stands in for the package."""
    root = tmp_path / "root"
    (root / "book").mkdir(parents=True)
    shutil.copy(ROOT / "_config.yml", root)
    toc = "format: jb-book\nroot: book/intro\nparts:\n- chapters:\n  - file: book/page\n"
    (root / "_toc.yml").write_text(toc)
    (root / "book/intro.md").write_text("# Start\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")

    def write(body, text=""):
        page, content = root / "book/page.md", PAGE.format(text=text)
        if not page.exists() or page.read_text() != content:
            page.write_text(content)
        (tmp_path / "borrowed.py").write_text(f"def answer():\n    return {body}\n")
        return root

    return write


def contents(out):
    return {name: (out / name).read_bytes() for name in folder.files_in(out)}


@pytest.mark.slow
def test_a_failure_leaves_the_last_site_and_a_change_reaches_the_page(book, tmp_path):
    out = tmp_path / "out"
    build_site(book("1111 * 3"), out)
    good = contents(out)
    assert b"3333" in good["book/page.html"]
    assert b"mybinder" not in good["book/page.html"]

    for _ in range(2):
        with pytest.raises(BuildError, match="book/page: ZeroDivisionError"):
            build_site(book("1 / 0"), out)
    with pytest.raises(BuildError, match="absent.md"):
        build_site(book("1", "[a link](absent.md)"), out)
    assert contents(out) == good

    build_site(book("1111 * 4"), out, "https://github.com/owner/name")
    page = (out / "book/page.html").read_text(encoding="utf-8")
    assert "4444" in page
    assert "mybinder.org/v2/gh/owner/name/main?urlpath=lab/tree/book/page.ipynb" in page


@pytest.mark.slow
def test_a_cells_standard_error_is_shown_when_it_fails_the_build(book, tmp_path):
    with pytest.raises(BuildError, match="(?s)book/page: .*standard error.*the cause.*answer()"):
        build_site(book("__import__('warnings').warn('the cause')"), tmp_path / "out")


@pytest.mark.parametrize("cache", ["empty", "file/cannot-be-made"])
@pytest.mark.slow
def test_no_kernel_has_to_scan_the_fonts(tmp_path, monkeypatch, cache):
    (tmp_path / "file").touch()
    monkeypatch.setenv("MPLCONFIGDIR", str(tmp_path / cache))
    source = (
        "import os, pathlib\n"
        "assert list(pathlib.Path(os.environ['MPLCONFIGDIR']).glob('fontlist*'))\n"
        "import matplotlib.pyplot"
    )
    kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
    notebook = new_notebook(cells=[new_code_cell(source)], metadata={"kernelspec": kernel})
    [(_, outcome)] = execute([Job("first", notebook)])
    assert not isinstance(outcome, BuildError), outcome
    assert not outcome.cells[0].outputs


@pytest.mark.slow
def test_plain_jupyter_book_never_reuses_a_page(book):
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    for factor in (3, 4):
        root = book(f"1111 * {factor}")
        subprocess.run([*command, "build", ".", "-W", "-q"], cwd=root, check=True)
        assert str(factor) * 4 in (root / "_build/html/book/page.html").read_text(encoding="utf-8")


def test_only_our_own_files_are_replaced_or_removed(tmp_path):
    built, out = tmp_path / "built", tmp_path / "out"
    built.mkdir()
    (built / "old.html").write_text("old")
    folder.install(built, out)
    (out / "notes.txt").write_text("mine")
    (built / "old.html").rename(built / "new.html")
    folder.install(built, out)
    assert contents(out) == {"new.html": b"old", "notes.txt": b"mine"}

    (built / "notes.txt").write_text("ours")
    with pytest.raises(ValueError, match="notes.txt was not written by tradecredit"):
        folder.install(built, out)
    assert contents(out) == {"new.html": b"old", "notes.txt": b"mine"}


def test_a_repository_must_be_a_github_address(book, tmp_path):
    with pytest.raises(ValueError, match="--repository must be"):
        build_site(book("1"), tmp_path / "out", "somewhere")


@pytest.mark.slow
def test_text_that_a_cell_prints_in_pieces_is_one_output():
    cell = new_code_cell("print('one', end='', flush=True)\nprint(' line')")
    notebook = new_notebook(
        cells=[cell],
        metadata={
            "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}
        },
    )
    ((_, ran),) = execute([Job("pieces", notebook)])
    assert [out.text for out in ran.cells[0].outputs] == ["one line\n"]
