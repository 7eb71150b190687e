"""Put an explorer on a page as a still chart with its sliders.

Vega and the explorer's answers are about a megabyte, so `static/explorer.js` fetches them only when
the reader comes near. The still chart has the live one's height, and is what prints until then.
Both files are scripts, since a page opened from disk may load no other kind of data.
"""

import hashlib
import json
from pathlib import Path
from typing import Any

import vl_convert
from docutils import nodes
from sphinx.application import Sphinx

from tradecredit.core.templates import templates_of
from tradecredit.publish.widget import Widget

_WIDTH = 660
"""The still chart's width in pixels: about that of the page's column."""


class Explorer(Widget):
    """An explorer's markup, with its `script` and the `file` that the markup names for it."""


def explorer(chart: dict[str, Any]) -> Explorer:
    """Return the node for a Vega-Lite chart whose bound parameters are sliders."""
    sliders = [param for param in chart["params"] if "bind" in param]
    spec = _without("$schema", chart) | {"params": [_without("bind", p) for p in chart["params"]]}
    script = f"document.currentScript.chart = {json.dumps(spec, separators=(',', ':'))};\n"
    file = f"explorers/{hashlib.sha256(script.encode()).hexdigest()[:16]}.js"
    still = vl_convert.vegalite_to_svg(spec | {"width": _WIDTH})
    template = templates_of("tradecredit.publish").get_template("explorer.html")
    markup = template.render(chart=chart, sliders=sliders, still=still, file=file)
    return Explorer(html=markup, script=script, file=file)


def add_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    """Write the answers of a page's explorers, and give the page the script that fetches them."""
    for node in doctree.findall(Explorer) if doctree else []:
        path = Path(app.outdir, "_static", node["file"])
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(node["script"], encoding="utf-8")
        app.add_js_file("explorer.js", loading_method="defer")


def write_vega(out: Path) -> None:
    """Write the script that draws the explorers and the panels' curves."""
    module = vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;")
    # A page opened from disk may not load a module, so a function gives the bundle its scope.
    script = f'(() => {{"use strict";\n{module}\n}})();\n'
    (out / "_static" / "vega-embed.js").write_text(script, encoding="utf-8")


def _without(key: str, values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if name != key}
