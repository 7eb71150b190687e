"""Connect the setting of formulas to Sphinx."""

import shutil
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.ext.mathjax import html_visit_displaymath, html_visit_math
from sphinx.util import logging

from tradecredit.publish.maths import engine
from tradecredit.publish.maths.markup import typeset

_RENDERER = "set-at-build"
_SHEET = "maths/maths.css"


def setup(app: Sphinx) -> dict[str, Any]:
    """Have Sphinx write formulas as it does for MathJax, but without adding MathJax's script."""
    app.setup_extension("sphinx.ext.mathjax")
    app.add_html_math_renderer(_RENDERER, (html_visit_math, None), (html_visit_displaymath, None))
    app.connect("config-inited", lambda _, config: setattr(config, "html_math_renderer", _RENDERER))
    app.connect("builder-inited", _start)
    # One process must set every page, since it collects the characters for the style sheet.
    return {"parallel_read_safe": True, "parallel_write_safe": False}


def _start(app: Sphinx) -> None:
    if isinstance(app.builder, StandaloneHTMLBuilder):
        app.builder.add_css_file(_SHEET)
        app.connect("html-page-context", _set_page, priority=100)  # before the theme reads `toc`
        app.connect("build-finished", _write_styles)


def _set_page(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    for part in ("body", "toc"):
        try:
            if part in context:
                context[part] = typeset(context[part])
        except engine.TexError as error:
            logging.getLogger(__name__).warning("%s", error, location=page)


def _write_styles(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        sheet = Path(app.outdir, "_static", _SHEET)
        shutil.copytree(engine.FONTS, sheet.with_name("fonts"), dirs_exist_ok=True)
        ours = Path(__file__).with_name("maths.css").read_text(encoding="utf-8")
        sheet.write_text(f"{engine.style_sheet()}\n{ours}", encoding="utf-8")
