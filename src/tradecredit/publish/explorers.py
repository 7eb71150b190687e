"""Put an explorer's chart on a page of the site. myst-nb finds this class by its entry point."""

import json
from typing import Any

from docutils import nodes

_MIME = "application/vnd.vegalite.v5+json"


class ExplorerRenderer:
    """Writes the chart's specification into the page, for `explorer.js` to draw."""

    mime_priority_overrides = ()  # set in _config.yml, so that other books are left alone

    @staticmethod
    def handle_mime(renderer: Any, data: Any, inline: bool) -> list[nodes.Element] | None:
        """Return the markup for an explorer, or None for any other output."""
        if data.mime_type != _MIME or "tradecredit" not in data.content.get("usermeta", {}):
            return None
        spec = {key: value for key, value in data.content.items() if key != "$schema"}
        text = json.dumps(spec, separators=(",", ":")).replace("<", "\\u003c")
        markup = (
            f'<div class="explorer"><script type="application/json">{text}</script>'
            "<div></div><noscript>The sliders need JavaScript.</noscript></div>"
        )
        return [nodes.raw("", markup, format="html", explorer=True)]
