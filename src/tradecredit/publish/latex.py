"""Fit the pages to paper: the part of the Sphinx extension that only the PDF uses."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

_LINE = 104
"""About how many characters of a table fit across the page."""
_LONG = 12
"""A table with more rows than this may break across pages."""
_LABEL = 10
"""A cell this short, such as "Theorem 1", stays on one line."""
_CARD = (
    r"\par\medskip\noindent\begin{minipage}{\linewidth}\begin{framed}\parskip=5pt",
    r"\end{framed}\end{minipage}\par\medskip",
)
"""The minipage keeps a card on one page: a frame that breaks can run into the footer."""


def fit_to_paper(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Drop the folded code, keep a fold with its title, and lay out the cards and the columns."""
    if app.builder.format != "latex":
        return
    for box in list(doctree.findall(nodes.container)):
        if "cell_input" in box["classes"] and _is_folded(box):
            box.parent.remove(box)
        elif "fold" in box["classes"]:
            box.insert(0, _tex(r"\needspace{8\baselineskip}"))
        elif "finding" in box["classes"]:
            box[:] = [_tex(_CARD[0]), *box.children, _tex(_CARD[1])]
        elif "finding-sides" in box["classes"]:
            _side_by_side(box)
        elif "citing" in box["classes"] and box["ids"]:  # Sphinx gives a container no label in TeX
            box.insert(0, nodes.target(ids=box["ids"]))
    for table in list(doctree.findall(nodes.table)):
        _size_columns(table)
    _unnumber_front_page(next(doctree.findall(nodes.section)))


def _tex(source: str) -> nodes.raw:
    return nodes.raw("", source, format="latex")


def _side_by_side(sides: nodes.container) -> None:
    start, end = r"\begin{minipage}[t]{0.48\linewidth}\raggedright", r"\end{minipage}"
    printed, right = (side.children for side in sides.children)
    between = _tex(rf"{end}\hfill{start}")
    sides[:] = [_tex(rf"\par\noindent{start}"), *printed, between, *right, _tex(rf"{end}\par")]


def _unnumber_front_page(page: nodes.section) -> None:
    """Keep the front page's sections from becoming chapters, so that numbers match the site's."""
    heading = r"\chapter*{Introduction}\markboth{Introduction}{Introduction}"
    page.insert(1, _tex(heading))
    for section in [child for child in page.children if isinstance(child, nodes.section)]:
        title, *body = section.children
        section.replace_self([nodes.rubric("", title.astext()), *body])


def _is_folded(box: nodes.Element) -> bool:
    cell = box.parent
    while cell is not None and "cell" not in cell["classes"]:
        cell = cell.parent
    return cell is not None and "code-hidden" in cell["classes"]


def _size_columns(table: nodes.table) -> None:
    """Give each column its longest word, and share the rest of the line by need."""
    for entry in list(table.findall(nodes.entry)):
        if not entry.astext():  # an empty paragraph would add a line to its row
            entry.clear()
    rows = list(table.findall(nodes.row))
    columns = list(zip(*(row.children for row in rows), strict=True))
    texts = [[_as_seen(entry) for entry in column] for column in columns]
    least = [3 + max(map(_unbroken, column)) for column in texts]
    whole = [max(low, 3 + max(map(len, column))) for low, column in zip(least, texts, strict=True)]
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


def _unbroken(text: str) -> int:
    """Return the width of a cell's longest word, with a little slack. A label counts as a word."""
    return 1 + (len(text) if len(text) <= _LABEL else max(map(len, text.split(" "))))


def _ragged(heading: nodes.Node) -> str:
    return (
        "left"
        if isinstance(heading, nodes.entry) and "text-right" in heading["classes"]
        else "right"
    )


def _as_seen(entry: nodes.Node) -> str:
    """Return text about as wide as the cell will be: maths and code are wider than prose."""
    parts = []
    for text in entry.findall(nodes.Text):
        if isinstance(text.parent, nodes.math):
            symbols = re.sub(r"\\[a-zA-Z]+", "x", re.sub(r"[{}_^]", "", str(text)))
            parts.append("x" * round(1.4 * len(symbols)))
        elif isinstance(text.parent, nodes.literal):
            parts.append("x" * round(1.35 * len(text)))
        elif not isinstance(text.parent, nodes.raw):
            parts.append(str(text))
    return "".join(parts)
