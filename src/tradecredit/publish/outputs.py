"""Put the book's own outputs on a page. myst-nb finds `Renderer` by its entry point."""

import dataclasses
from typing import Any

from docutils import nodes
from sphinx import addnodes

_CHART = "application/vnd.vegalite.v5+json"


class Renderer:
    """Handles the kinds of output that only this book makes."""

    mime_priority_overrides = ()  # set in _config.yml, so that other books are left alone

    @staticmethod
    def handle_mime(renderer: Any, data: Any, inline: bool) -> list[nodes.Element] | None:
        """Return the markup for one of our outputs, or None for any other."""
        if data.mime_type == _CHART and "tradecredit" in data.content.get("usermeta", {}):
            # Every book in this environment loads this module, and only ours needs vl-convert.
            from tradecredit.publish.explorers import explorer

            return [explorer(data.content)]
        about = data.output_metadata.get("tradecredit", {})
        if data.mime_type == "text/markdown" and "myst" in about:
            return renderer.render_markdown(dataclasses.replace(data, content=about["myst"]))
        if data.mime_type == "text/latex" and "typeset" in about:  # not a formula
            return [nodes.raw("", data.content, format="latex")]
        if data.mime_type == "text/csv" and about:
            path = renderer.write_file([about["name"]], data.content.encode(), overwrite=True)
            link = addnodes.download_reference("", about["label"], reftarget=path)
            return [nodes.paragraph("", "", link)]
        return None
