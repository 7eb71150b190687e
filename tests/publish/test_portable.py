"""A downloaded notebook, in other programs than JupyterLab."""

import re
import shutil
import subprocess
from importlib.metadata import version

import pytest
from nbconvert import LatexExporter
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from pypdf import PdfReader
from support import ROOT

from tradecredit.papers import PAPERS, audit
from tradecredit.publish.book import pages
from tradecredit.publish.plain_markdown import set_apart
from tradecredit.publish.portable import portable

every_notebook = pytest.mark.parametrize(
    "page", [page for page in pages(ROOT) if page.is_notebook], ids=lambda page: page.name
)
SIGNS = "≥≤≈≠→√ρθΔ✓"
IN_TEX_TEXT_FONTS = r"\x00-\xff–—‘’“”†‡•…€"
BORROWED = "Α-ω←-⋿✓"


def converted(*cells):
    kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
    cells = [new_markdown_cell("# A title"), *cells]
    return portable(new_notebook(cells=cells, metadata={"kernelspec": kernel}), 1)


def prose(notebook):
    return "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


def touching_a_dollar(markdown):
    """Return the formulas that VS Code leaves as raw TeX."""
    text = re.sub(r"(`+).+?\1|\$\$.+?\$\$|\\\$", " ", markdown, flags=re.DOTALL)
    formulas = re.finditer(r"\$[^$]+\$", text)
    return [f[0] for f in formulas if re.search(r"\w", text[f.start() - 1] + text[f.end() :][:1])]


@pytest.mark.parametrize(
    ("written", "mended"),
    [
        ("the $n$th lot", r"the $n\text{th}$ lot"),
        ("two $T_1$s and $a +\nb$2", "two $T_1\\text{s}$ and $a +\nb\\text{2}$"),
        ("Rs$x$, or", r"$\text{Rs}x$, or"),
        (r"\$5 and \$6 for $\$x$s", r"\$5 and \$6 for $\$x\text{s}$"),
    ],
)
def test_letters_that_touch_a_formula_move_into_it(written, mended):
    assert touching_a_dollar(f" {written}")
    assert set_apart(written) == mended


@pytest.mark.parametrize(
    "text", ["$a$ and $b$-th, ($c$)", "`$n$th`", "```\n$n$th\n```", "$$\na\n$$\nthen $b$."]
)
def test_other_text_is_left_alone(text):
    assert set_apart(text) == text


def test_captions_titles_and_boxes_are_mended_too():
    options = {"code_prompt_show": "Show the $i$th", "figure": {"caption": "The $j$th"}}
    box = new_markdown_cell("```{note}\nThe $k$th\n```")
    text = prose(converted(new_code_cell("1", metadata={"mystnb": options}), box))
    assert re.findall(r"\$(\w)\\text\{th\}\$", text) == ["i", "j", "k"]


@every_notebook
def test_no_letter_touches_a_dollar(page):
    assert not touching_a_dollar(prose(portable(page.read(), page.number)))


@every_notebook
def test_a_notebook_says_what_it_is_and_how_to_cite_it(page):
    notebook = portable(page.read(), page.number)
    notice = f"*Version {version('tradecredit')}. Language models wrote this book, and it has had"
    assert re.search(rf"^# .*\n\n{re.escape(notice)} no human peer review", prose(notebook), re.M)
    last = notebook.cells[-1].source
    assert f"*Lot sizing under trade credit*, version {version('tradecredit')}." in last
    assert (f"Chapter {page.number} of" in last) == bool(page.number)
    assert ("its id" in last) == bool(page.name in PAPERS and audit(page.name).findings)


def test_what_the_chapters_print_can_be_exported_and_read_in_vs_code(chapter_runs):
    for name, ran in chapter_runs.items():
        outputs = [out for cell in ran.cells for out in cell.get("outputs", [])]
        shown = [out.get("data", {}) for out in outputs]
        markdown = "\n\n".join(data.get("text/markdown", "") for data in shown)
        assert not touching_a_dollar(f" {markdown}"), name
        texts = [cell.source for cell in ran.cells] + [out.get("text", "") for out in outputs]
        texts += [data.get("text/latex", "") for data in shown]
        lost = re.findall(f"[^{IN_TEX_TEXT_FONTS}{BORROWED}]", "".join([markdown, *texts]))
        assert not set(lost), name


@pytest.mark.slow
@pytest.mark.skipif(
    not (shutil.which("xelatex") and shutil.which("pandoc")), reason="it needs XeLaTeX and pandoc"
)
def test_an_export_to_pdf_loses_no_sign(tmp_path):
    words = f"## Is ρ ≥ 1?\n\nText {SIGNS}, **bold {SIGNS}**, `code {SIGNS}` and $a ≤ ρ − 1$."
    words += "\n\n| (M, W) | cost |\n|--|--|\n| (1, 2) | 3 |"
    notebook = converted(new_markdown_cell(words), new_code_cell(f"print('{SIGNS}')"))
    (tmp_path / "a.tex").write_text(LatexExporter().from_notebook_node(notebook)[0], "utf-8")
    for _ in range(2):  # the second run reads the headings back
        subprocess.run(["xelatex", "-interaction=batchmode", "a"], cwd=tmp_path, check=True)
    assert "Missing character" not in (tmp_path / "a.log").read_text("utf-8", "replace")
    printed = PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    assert (printed.count("≥"), printed.count("(M,")) == (5, 1)
