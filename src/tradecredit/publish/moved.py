"""Keep links to a finding's former heading alive."""

import tomllib
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

_MOVED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def keep_anchors(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Give each element the anchors that `moved.toml` sends to it."""
    if app.builder.format != "html":
        return
    named = {id: node for node in doctree.findall(nodes.Element) for id in node["ids"]}
    for old, new in _MOVED.get(docname, {}).items():
        if old not in named and new in named:
            named[new]["ids"].append(old)
