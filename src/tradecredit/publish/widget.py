"""Put a form into a page as HTML, and keep its labels out of the site's search."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx


class Widget(nodes.General, nodes.Element):
    """Holds its markup under the key `html`. Sphinx would index the words of a `raw` node."""


def setup(app: Sphinx) -> dict[str, Any]:
    """Teach Sphinx to write a widget."""
    app.add_node(Widget, html=(_write, None))
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _write(writer: Any, node: Widget) -> None:
    writer.body.append(node["html"])
    raise nodes.SkipNode
