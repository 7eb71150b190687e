"""Give everything that folds one form: a title, which stays in view, above a hidden body.

A page's source has four ways to ask for a fold: a `dropdown`, a solution, a cell tagged
`hide-cell`, and any subsection of "The evidence". Each would otherwise be drawn by a different
extension, in a different style. On paper nothing folds, and the title becomes a small heading.

The code of a cell tagged `hide-input` or `hide-cell` gets no fold of its own. The style sheet
hides it, and `static/code.js` adds one switch to the page that shows it all.
"""

from docutils import nodes
from sphinx.application import Sphinx

from tradecredit.publish.book import EVIDENCE, fold_title


def find_folds(app: Sphinx, doctree: nodes.document) -> None:
    """Take dropdowns and hidden cells from their extensions, before those draw them."""
    for box in list(doctree.findall(nodes.container)):
        if box.get("design_component") == "dropdown":
            del box["design_component"]
            box["classes"].append("fold")
        elif mode := box.attributes.pop("hide_mode", None):
            box["classes"].append("code-hidden")
            if mode == "all":
                title = nodes.rubric("", fold_title(box["prompt_show"]))
                fold = nodes.container("", title, classes=["fold"])
                box.parent.replace(box, fold)
                fold.append(box)


def draw_folds(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Turn each fold into HTML's `details`."""
    if app.builder.format != "html":
        return
    for node in list(doctree.findall(nodes.Element)):
        if "solution" in node["classes"] and "dropdown" in node["classes"]:
            _fold(_as_plain_box(node))
        elif "fold" in node["classes"] or _is_evidence(node):
            _fold(node)


def _is_evidence(node: nodes.Element) -> bool:
    parent = node.parent
    if not (isinstance(node, nodes.section) and isinstance(parent, nodes.section)):
        return False
    return parent[0].astext() == EVIDENCE


def _as_plain_box(solution: nodes.Element) -> nodes.container:
    """Replace a solution by a box with the same title, less the title's link to its exercise."""
    title, *body = solution.children
    for link in list(title.findall(nodes.reference)):
        link.parent.replace(link, link.children)
    box = nodes.container("", nodes.rubric("", "", *title.children), *body)
    box["ids"], box["classes"] = solution["ids"], ["solution"]
    solution.parent.replace(solution, box)
    return box


def _fold(node: nodes.Element) -> None:
    """Put the node's first child in a `summary`, and the rest under it."""
    title, *body = node.children
    if isinstance(title, nodes.rubric):
        title = nodes.inline("", "", *title.children)
    if "fold" not in node["classes"]:
        node["classes"].append("fold")
    start, between, end = (
        nodes.raw("", markup, format="html")
        for markup in (
            "<details><summary>",
            '</summary><div class="fold-body">',
            "</div></details>",
        )
    )
    node[:] = [start, title, between, *body, end]
