"""Link each chapter's first use of a term to the glossary."""

import re
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from tradecredit.publish.book import chapters

_GLOSSARY = "book/reference/glossary.md"
_ENTRY = re.compile(r"((?:^\w.*\n)+)  \S", re.MULTILINE)
_TITLE = 40
"""Italics longer than this are a paper's title."""


def entries(root: Path) -> list[list[str]]:
    """Return the names of each entry: the lines above its indented definition."""
    text = (root / _GLOSSARY).read_text(encoding="utf-8").partition("{glossary}")[2]
    return [names.splitlines() for names in _ENTRY.findall(text)]


def link_first_uses(app: Sphinx, doctree: nodes.document) -> None:
    """Link the first use of each entry in a chapter's running prose."""
    root = Path(app.srcdir)
    if not (root / _GLOSSARY).is_file() or app.env.docname not in [
        page.docname for page in chapters(root)
    ]:
        return
    prose = [text for text in doctree.findall(nodes.Text) if _is_prose(text)]
    # A longer name goes first, so that a shorter one cannot cut it in two.
    for names in sorted(entries(root), key=lambda names: -len(names[0])):
        spellings = "|".join(r"\s+".join(map(re.escape, name.split())) for name in names)
        use = re.compile(rf"(?<![\w-])(?:{spellings})s?(?![\w-])", re.IGNORECASE)
        for position, text in enumerate(prose):
            if found := use.search(text):
                link = addnodes.pending_xref(
                    "",
                    nodes.inline("", found[0], classes=["xref", "std", "std-term"]),
                    refdoc=app.env.docname,
                    refdomain="std",
                    reftype="term",
                    reftarget=names[0],
                    refexplicit=True,
                    refwarn=True,
                )
                before, after = nodes.Text(text[: found.start()]), nodes.Text(text[found.end() :])
                text.parent.replace(text, [before, link, after])
                prose[position : position + 1] = [before, after]
                break


def _is_prose(text: nodes.Text) -> bool:
    """Whether the text is in a paragraph of the page itself: no link, code, box or output."""
    parent = text.parent
    while isinstance(parent, nodes.emphasis | nodes.strong):
        if isinstance(parent, nodes.emphasis) and len(parent.astext()) > _TITLE:
            return False
        parent = parent.parent
    if not isinstance(parent, nodes.paragraph):
        return False
    while isinstance(parent, nodes.paragraph | nodes.list_item | nodes.Sequential):
        parent = parent.parent
    return isinstance(parent, nodes.section)
