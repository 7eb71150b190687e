"""Rewrite a chapter for plain JupyterLab, which knows nothing of MyST."""

import re
from copy import deepcopy
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell

from tradecredit.publish import citing
from tradecredit.publish.book import find_root, fold_title
from tradecredit.publish.plain_markdown import Flattener, set_apart
from tradecredit.publish.wheel import wheel_name

_SOLUTION = re.compile(r"^```\{solution-(start|end)\}.*?^```$", re.MULTILINE | re.DOTALL)
_DESCRIBE = "from tradecredit.display.figures import describe"
_TITLE = re.compile(r"^# (.+)$", re.MULTILINE)


def portable(chapter: NotebookNode, number: int | None) -> NotebookNode:
    """Return the chapter, not yet run, with plain Markdown and its solutions folded away."""
    cells = []
    solution: list[str] | None = None
    flatten = Flattener(number, [c.source for c in chapter.cells if c.cell_type == "markdown"])

    for cell in chapter.cells:
        if cell.cell_type == "code":
            if solution is None:
                cells += _code(cell)
            else:
                solution.append(f"```python\n{cell.source}\n```")
            continue
        for position, piece in enumerate(_SOLUTION.split(cell.source)):
            if position % 2 == 0:
                text = flatten(piece)
                if solution is not None:
                    solution.append(text)
                elif text:
                    cells.append(new_markdown_cell(text))
            elif piece == "start":
                solution = []
            else:
                cells += _folded(solution or [])
                solution = None

    _sign(cells, number, flatten.has_findings)
    cells[:0] = [_how_to_install(), _for_export()]
    for position, cell in enumerate(cells):
        cell.id = f"cell-{position}"  # the same chapter always gives the same file
    metadata = {"kernelspec": chapter.metadata.kernelspec, "language_info": {"name": "python"}}
    return new_notebook(cells=cells, metadata=deepcopy(metadata))


def _how_to_install() -> NotebookNode:
    wheel = wheel_name("tradecredit")
    text = (
        "**Before you run this notebook,** install the package `tradecredit`. It is not on PyPI, "
        f"so do not ask pip for it by name. Download `{wheel}` from the link beside the notebook "
        "button in any chapter of the book, put it in the folder of this notebook, and run "
        f"`%pip install {wheel} matplotlib` in a new cell. It needs Python 3.11 or later. In a "
        "clone of the project, `make lab` does all this."
    )
    return new_markdown_cell(text, metadata={"tags": ["install"]})


def _for_export() -> NotebookNode:
    """nbconvert copies this into its LaTeX, and leaves it out of every other format."""
    source = Path(__file__).with_name("for_export.tex").read_text(encoding="utf-8")
    metadata = {
        "raw_mimetype": "text/latex",
        "jupyter": {"source_hidden": True},
        "tags": ["install"],
    }
    return new_raw_cell(source.strip(), metadata=metadata)


def _sign(cells: list[NotebookNode], number: int | None, has_findings: bool) -> None:
    """Put the book's version and authorship under the title, and how to cite it at the end."""
    prose = [cell for cell in cells if cell.cell_type == "markdown"]
    titled = [(cell, title) for cell in prose if (title := _TITLE.search(cell.source))]
    if not titled:
        raise ValueError("a page needs a title: a line that begins with '# '")
    cell, title = titled[0]
    notice = f"*{citing.notice()}* [{citing.HOW}](#{citing.ANCHOR})."
    cell.source = cell.source.replace(title[0], f"{title[0]}\n\n{notice}", 1)
    entry = "*".join(citing.reference(find_root(), title[1], number))
    paragraphs = ["---", f'<a id="{citing.ANCHOR}"></a>', f"**{citing.HOW}.** {entry}"]
    if has_findings:
        paragraphs.append(citing.OF_A_FINDING)
    cells.append(new_markdown_cell("\n\n".join(paragraphs)))


def _code(cell: NotebookNode) -> list[NotebookNode]:
    tags = cell.metadata.get("tags", [])
    copy = new_code_cell(cell.source)
    if "parameters" in tags:
        copy.metadata.tags = ["parameters"]
    if "hide-input" in tags or "hide-cell" in tags:
        copy.metadata.jupyter = {"source_hidden": True}
    options = cell.metadata.get("mystnb", {})
    cells = [copy]
    if prompt := options.get("code_prompt_show"):
        cells.insert(0, new_markdown_cell(f"**{set_apart(fold_title(prompt))}**"))
    if alt := options.get("image", {}).get("alt"):
        copy.source += f"\n\n{_DESCRIBE}\ndescribe({alt.strip()!r})"
        copy.metadata.alt = alt.strip()  # which nbconvert reads
    if caption := options.get("figure", {}).get("caption"):
        cells.append(new_markdown_cell(f"**Figure.** {set_apart(caption.strip())}"))
    return cells


def _folded(parts: list[str]) -> list[NotebookNode]:
    body = "\n\n".join(filter(None, parts))
    folded = f"<details>\n<summary>Show the solution</summary>\n\n{body}\n\n</details>"
    return [new_code_cell("# Your answer"), new_markdown_cell(folded)]
