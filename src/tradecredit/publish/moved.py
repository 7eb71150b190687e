"""Keep links to a page's former headings alive.

`former_anchors/PAGE.toml` gives each anchor that the page once had, with the label where it now
lands. Add to these files, and never remove an anchor.
"""

import tomllib
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

_MOVED = {
    path.stem: tomllib.loads(path.read_text(encoding="utf-8"))
    for path in Path(__file__).with_name("former_anchors").glob("*.toml")
}


def keep_anchors(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Give each element the former anchors that now land on it."""
    if app.builder.format != "html":
        return
    named = {id: node for node in doctree.findall(nodes.Element) for id in node["ids"]}
    for old, new in _MOVED.get(docname.rpartition("/")[2], {}).items():
        if old not in named and new in named:
            named[new]["ids"].append(old)
