"""Fit the pages to paper: the part of the Sphinx extension that only the PDF uses."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

_LINE = 104
"""About how many characters of a table fit across the page."""
_LONG = 12
"""A table with more rows than this may break across pages."""


def fit_to_paper(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Drop the code that the site folds away, and give each table's columns their widths."""
    if app.builder.format != "latex":
        return
    for box in list(doctree.findall(nodes.container)):
        if "cell_input" in box["classes"] and _is_folded(box):
            box.parent.remove(box)
    for table in list(doctree.findall(nodes.table)):
        _size_columns(table)


def _is_folded(box: nodes.Element) -> bool:
    cell = box.parent
    while cell is not None and "cell" not in cell["classes"]:
        cell = cell.parent
    return cell is not None and bool({"tag_hide-input", "tag_hide-cell"} & set(cell["classes"]))


def _size_columns(table: nodes.table) -> None:
    """Give each column its longest word, and share the rest of the line by need."""
    rows = list(table.findall(nodes.row))
    columns = list(zip(*(row.children for row in rows), strict=True))
    texts = [[_as_seen(entry) for entry in column] for column in columns]
    least = [3 + max(len(word) for text in column for word in text.split(" ")) for column in texts]
    whole = [3 + max(map(len, column)) for column in texts]
    wanted = sum(whole) - sum(least)
    share = min(1, max(0, _LINE - sum(least)) / wanted) if wanted else 0
    widths = [round(low + share * (high - low)) for low, high in zip(least, whole, strict=True)]
    line = max(_LINE, sum(widths))
    spec = addnodes.tabular_col_spec()
    spec["spec"] = "".join(
        rf">{{\ragged{_ragged(column[0])}\arraybackslash\footnotesize}}\X{{{width}}}{{{line}}}"
        for column, width in zip(columns, widths, strict=True)
    )
    table.parent.insert(table.parent.index(table), spec)
    if len(rows) > _LONG or sum(len(text) for column in texts for text in column) > _LONG * _LINE:
        table["classes"].append("longtable")


def _ragged(heading: nodes.Node) -> str:
    return (
        "left"
        if isinstance(heading, nodes.entry) and "text-right" in heading["classes"]
        else "right"
    )


def _as_seen(entry: nodes.Node) -> str:
    """Return text about as wide as the cell will be: TeX is narrower in print, and code wider."""
    parts = []
    for text in entry.findall(nodes.Text):
        if isinstance(text.parent, nodes.math):
            parts.append(re.sub(r"\\[a-zA-Z]+|[ ]", "x", re.sub(r"[{}_^]", "", str(text))))
        elif isinstance(text.parent, nodes.literal):
            parts.append("x" * round(1.35 * len(text)))
        else:
            parts.append(str(text))
    return "".join(parts)
