"""The Sphinx extension that makes chapters and findings citable, with nothing in their sources."""

from pathlib import Path
from typing import Any

from docutils import nodes
from markupsafe import Markup
from sphinx import addnodes
from sphinx.application import Sphinx

from tradecredit.publish import citing
from tradecredit.publish.book import Page, chapters
from tradecredit.publish.widget import Widget

_AT_A_FINDING = Markup(
    '<div class="citing citing-finding"><p>This is finding <code>{id}</code>. {notice} '
    '<a href="#{anchor}">{how}</a>.</p></div>'
)


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect the extension to Sphinx."""
    app.setup_extension(Widget.__module__)
    app.connect("doctree-read", _make_citable, priority=400)  # before the contents are collected
    app.connect("doctree-resolved", _tell_arrivals)
    app.connect("html-page-context", _sign_other_pages)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _chapter(app: Sphinx, docname: str) -> Page | None:
    return next((page for page in chapters(Path(app.srcdir)) if page.docname == docname), None)


def _findings(doctree: nodes.document) -> dict[str, nodes.Element]:
    """Return the section, fold or paragraph of each finding whose card gives its permanent link."""
    ids = {
        link.astext()
        for box in doctree.findall(nodes.container)
        if "finding-link" in box["classes"]
        for link in box.findall(lambda n: isinstance(n, nodes.reference | addnodes.pending_xref))
    }
    return {id: node for node in doctree.findall(nodes.Element) for id in node["ids"] if id in ids}


def _make_citable(app: Sphinx, doctree: nodes.document) -> None:
    if not (page := _chapter(app, app.env.docname)):
        return
    findings = _findings(doctree)
    for id, node in findings.items():
        # Sphinx links a heading to its first id, which would otherwise be made from its wording.
        node["ids"].sort(key=id.__ne__)

    whole = next(doctree.findall(nodes.section))
    link = nodes.reference("", citing.HOW, refid=citing.ANCHOR)
    under_title = nodes.paragraph("", f"{citing.notice()} ", link, nodes.Text("."))
    whole.insert(1, nodes.container("", under_title, classes=["citing"]))

    before, book, after = citing.reference(page.root, whole[0].astext(), page.number)
    entry = nodes.Text(f" {before}"), nodes.emphasis("", book), nodes.Text(after)
    end = nodes.container(classes=["citing"], ids=[citing.ANCHOR])
    end += nodes.paragraph("", "", nodes.strong("", f"{citing.HOW}."), *entry)
    if findings:
        end += nodes.paragraph("", citing.OF_A_FINDING)
    whole += end


def _tell_arrivals(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """A link to a finding skips the top of its chapter. The styles show this to one who took it."""
    if app.builder.format != "html" or not _chapter(app, docname):
        return
    for id, node in _findings(doctree).items():
        words = _AT_A_FINDING.format(
            id=id, notice=citing.notice(), anchor=citing.ANCHOR, how=citing.HOW
        )
        note = Widget(html=str(words))
        if isinstance(node, nodes.section) or "fold" in node["classes"]:
            node.insert(1, note)  # under its title
        else:  # one of several findings in a story: its label is on a paragraph
            box = nodes.container("", note, ids=node["ids"], classes=["told-finding"])
            node.parent.replace(node, box)
            node["ids"] = []
            box += node


def _sign_other_pages(
    app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any
) -> None:
    if not _chapter(app, page):
        context["theme_extra_footer"] = Markup("<p>{}</p>").format(citing.notice())
