"""The Sphinx extension that adds the panels, the wheels and JupyterLite to the site.

`live_pyodide` names a folder of Pyodide to host. `live_lite = False` skips building JupyterLite.
"""

import shutil
import tempfile
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from tradecredit.publish.book import Page, chapters
from tradecredit.publish.live import lite, panels, runtime
from tradecredit.publish.wheel import files_under, write_wheel
from tradecredit.publish.widget import Widget

_QUOTES_PAGE = "book/reference/compare"


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect the extension to Sphinx."""
    app.setup_extension(Widget.__module__)
    app.add_config_value("live_pyodide", "", "html")
    app.add_config_value("live_lite", True, "html")
    static = str(Path(__file__).with_name("static"))
    app.connect("config-inited", lambda app, config: config.html_static_path.append(static))
    app.connect("builder-inited", _start)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _start(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    app.connect("doctree-resolved", _add_panel)
    app.connect("html-page-context", _add_scripts)
    app.connect("build-finished", _write_python)
    if app.config.live_lite and (pages := _notebooks(app)):
        _build_lite_meanwhile(app, pages)


def _notebooks(app: Sphinx) -> list[Page]:
    return [page for page in chapters(Path(app.srcdir)) if page.is_notebook]


def _hosted(app: Sphinx) -> Path | None:
    return Path(app.srcdir, app.config.live_pyodide) if app.config.live_pyodide else None


def _add_panel(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    site = panels.Site("../" * docname.count("/"), hosts_pyodide=bool(_hosted(app)))
    page = next((each for each in _notebooks(app) if each.docname == docname), None)
    if docname == _QUOTES_PAGE and (section := _section(doctree, "Try it here")):
        section.append(Widget(html=panels.for_quotes(site), live="quotes"))
    elif page:
        section = _section(doctree, "Your turn")
        if section and (panel := panels.for_model(site, page)):
            section.insert(1, Widget(html=panel, live="model"))
        else:  # a chapter with no model of its own still has a notebook
            last = [*doctree.findall(nodes.section)][-1]
            (section or last).append(Widget(html=panels.for_notebook(site, page), live="notebook"))


def _section(doctree: nodes.document, title: str) -> nodes.section | None:
    return next((s for s in doctree.findall(nodes.section) if s[0].astext() == title), None)


def _add_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    kinds = {node.get("live") for node in doctree.findall(Widget)} - {None} if doctree else set()
    if kinds:
        app.add_css_file("live/live.css")
    scripts = {
        "model": ("python", "curve", "model", "notebook"),
        "quotes": ("python", "quotes"),
        "notebook": ("python", "notebook"),
    }
    for kind in kinds:
        for name in scripts[kind]:
            app.add_js_file(f"live/{name}.js", loading_method="defer")


def _write_python(app: Sphinx, error: Exception | None) -> None:
    """Give the site the very package that built it, with the book inside as in any wheel."""
    if error:
        return
    source, out = Path(app.srcdir), Path(app.outdir)
    book = {f"_book/{name}": (source / name).read_bytes() for name in ("_toc.yml", "_config.yml")}
    for name, content in files_under(source / "book"):
        if not name.endswith(".ipynb"):
            book[f"_book/book/{name}"] = content
    for name in lite.CARRIED:
        write_wheel(name, out / lite.WHEELS, book if name == "tradecredit" else None)
    if folder := _hosted(app):
        runtime.host(folder, out)


def _build_lite_meanwhile(app: Sphinx, pages: list[Page]) -> None:
    """Sphinx uses one core, so JupyterLite is built on another, and joins the site at the end."""
    scratch = tempfile.TemporaryDirectory(prefix="tradecredit-")
    built = Path(scratch.name, lite.FOLDER)
    work: Future[None] = ThreadPoolExecutor(1).submit(lite.build, pages, built, _hosted(app))

    def join(app: Sphinx, error: Exception | None) -> None:
        with scratch:
            work.result()
            if error is None:
                shutil.copytree(built, Path(app.outdir, lite.FOLDER), dirs_exist_ok=True)

    app.connect("build-finished", join)
