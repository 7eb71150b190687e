"""The book's Sphinx extension, used by `tradecredit build` and by plain `jupyter-book build`."""

from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx

from tradecredit.publish import (
    citing_pages,
    explorers,
    folder,
    folds,
    glossary,
    images,
    moved,
    widget,
)
from tradecredit.publish.book import bibliographies, pages
from tradecredit.publish.held import without_holds
from tradecredit.publish.latex import fit_to_paper
from tradecredit.publish.portable import portable
from tradecredit.publish.search import NumbersToo

_WORDY = 40
"""A table cell with more characters than this is a sentence, and needs room."""


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect the extension to Sphinx."""
    foreign: set[str] = set()

    def started(app: Sphinx) -> None:
        foreign.update(folder.files_in(Path(app.outdir)) - folder.owned(Path(app.outdir)))

    def finished(app: Sphinx, error: Exception | None) -> None:
        if app.builder.format == "html":
            if error is None:
                _write_assets(app)
            folder.record(Path(app.outdir), folder.files_in(Path(app.outdir)) - foreign)

    app.setup_extension(widget.__name__)
    app.setup_extension(citing_pages.__name__)
    app.connect("config-inited", _configure, priority=400)
    app.connect("builder-inited", started, priority=1)
    # Sphinx cannot see that a chapter depends on the package, so it must never reuse a page.
    app.connect("env-get-outdated", lambda app, env, *_: sorted(env.found_docs))
    app.connect("source-read", _drop_holds)
    app.connect("doctree-read", _mark_front_page)
    app.connect("doctree-read", _mark_wordy_cells)
    app.connect("doctree-read", glossary.link_first_uses)
    app.connect("doctree-read", folds.find_folds)
    app.connect("doctree-resolved", folds.draw_folds, priority=600)  # after the exercises' titles
    app.connect("doctree-resolved", moved.keep_anchors)
    app.connect("doctree-resolved", fit_to_paper)
    app.connect("html-page-context", explorers.add_scripts)
    app.connect("html-page-context", images.load_lazily)
    app.connect("html-page-context", _page_scripts, priority=900)
    app.connect("build-finished", finished, priority=900)
    app.add_css_file("tradecredit.css")
    app.add_css_file("findings.css")
    for script in ("code.js", "place.js", "print.js", "aria.js"):
        app.add_js_file(script, loading_method="defer")
    app.add_search_language(NumbersToo)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _configure(app: Sphinx, config: Any) -> None:
    static = Path(__file__).with_name("static")
    config.html_static_path.append(str(static))
    config.templates_path.append(str(static.with_name("templates")))
    config.html_favicon = str(static / "favicon.svg")
    config.html_context["default_mode"] = "auto"
    config.bibtex_bibfiles = [str(path) for path in bibliographies(Path(app.srcdir))]


def _drop_holds(app: Sphinx, docname: str, source: list[str]) -> None:
    source[0] = without_holds(source[0])


def _mark_front_page(app: Sphinx, doctree: nodes.document) -> None:
    if app.env.docname == app.config.root_doc:
        next(doctree.findall(nodes.section))["classes"].append("front")


def _mark_wordy_cells(app: Sphinx, doctree: nodes.document) -> None:
    for entry in doctree.findall(nodes.entry):
        shown = (t for t in entry.findall(nodes.Text) if not isinstance(t.parent, nodes.raw))
        if sum(map(len, shown)) > _WORDY:
            entry["classes"].append("wordy")


def _page_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    if page == "search":
        app.add_js_file("search.js", loading_method="defer")
    # Thebe is off, but jupyter-book still declares its variables twice, which is a console error.
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes}".lower()
    ]


def _write_assets(app: Sphinx) -> None:
    """Write the explorers' script, and put a portable notebook behind each download button."""
    out = Path(app.outdir)
    explorers.write_vega(out)
    for page in pages(Path(app.srcdir)):
        download = out / "_sources" / f"{page.docname}.ipynb"
        if download.exists():
            nbformat.write(portable(page.read(), page.number), download)
