"""Rewrite a chapter for plain JupyterLab, which knows nothing of MyST."""

import re
from copy import deepcopy

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tradecredit.publish.book import fold_title

_DIRECTIVE = re.compile(
    r"^(?P<fence>`{3,}|:{3,})\{(?P<name>[\w-]+)\} *(?P<title>[^\n]*)\n"
    r"(?::[\w-]+:[^\n]*\n)*(?P<body>.*?)^(?P=fence)$",
    re.MULTILINE | re.DOTALL,
)
_LABEL = re.compile(r"^\([\w-]+\)=\n", re.MULTILINE)
_BOOK_LINK = re.compile(r"\[((?:[^][\\]|\\.)+)\]\((?!https?:)(?:[\w./-]+\.md)?(?:#[\w-]+)?\)")
_SOLUTION = re.compile(r"^```\{solution-(start|end)\}.*?^```$", re.MULTILINE | re.DOTALL)


def portable(chapter: NotebookNode, number: int | None) -> NotebookNode:
    """Return the chapter, not yet run, with plain Markdown and its solutions folded away."""
    cells: list[NotebookNode] = []
    solution: list[str] | None = None
    exercises = 0

    def directive(match: re.Match[str]) -> str:
        nonlocal exercises
        title, body = match["title"].strip(), match["body"].strip()
        if match["name"] == "exercise":
            exercises += 1
            return f"### Exercise {number}.{exercises}{': ' * bool(title)}{title}\n\n{body}"
        quoted = f"**{title or match['name'].capitalize()}**\n\n{body}"
        return "\n".join(f"> {line}".rstrip() for line in quoted.splitlines())

    for cell in chapter.cells:
        if cell.cell_type == "code":
            if solution is None:
                cells += _code(cell)
            else:
                solution.append(f"```python\n{cell.source}\n```")
            continue
        for position, piece in enumerate(_SOLUTION.split(cell.source)):
            if position % 2 == 0:
                text = _DIRECTIVE.sub(directive, _LABEL.sub("", piece))
                text = _BOOK_LINK.sub(r"*\1*", text).strip()  # a lone notebook cannot follow them
                if solution is not None:
                    solution.append(text)
                elif text:
                    cells.append(new_markdown_cell(text))
            elif piece == "start":
                solution = []
            else:
                cells += _folded(solution or [])
                solution = None

    for position, cell in enumerate(cells):
        cell.id = f"cell-{position}"  # the same chapter always gives the same file
    metadata = {"kernelspec": chapter.metadata.kernelspec, "language_info": {"name": "python"}}
    return new_notebook(cells=cells, metadata=deepcopy(metadata))


def _code(cell: NotebookNode) -> list[NotebookNode]:
    tags = cell.metadata.get("tags", [])
    copy = new_code_cell(cell.source)
    if "parameters" in tags:
        copy.metadata.tags = ["parameters"]
    if "hide-input" in tags:
        copy.metadata.jupyter = {"source_hidden": True}
    options = cell.metadata.get("mystnb", {})
    cells = [copy]
    if prompt := options.get("code_prompt_show"):
        cells.insert(0, new_markdown_cell(f"**{fold_title(prompt)}**"))
    if caption := options.get("figure", {}).get("caption"):
        cells.append(new_markdown_cell(f"**Figure.** {caption.strip()}"))
    return cells


def _folded(parts: list[str]) -> list[NotebookNode]:
    body = "\n\n".join(filter(None, parts))
    folded = f"<details>\n<summary>Show the solution</summary>\n\n{body}\n\n</details>"
    return [new_code_cell("# Your answer"), new_markdown_cell(folded)]
