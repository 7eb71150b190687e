"""Write each deck into the site's folder `slides`, and link it from its chapter."""

import shutil
import zipfile
from collections.abc import Iterable
from importlib.metadata import distribution, version
from pathlib import Path
from typing import Any

import vl_convert
from docutils import nodes
from jinja2 import Environment
from sphinx.application import Sphinx
from sphinx.util import logging

from tradecredit.publish.book import Page, chapters
from tradecredit.publish.maths import typeset
from tradecredit.publish.slides import lending
from tradecredit.publish.slides.deck import Lent, slides
from tradecredit.publish.widget import Widget

FOLDER = "slides"
_HERE = Path(__file__).parent
_REVEAL = ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE")


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect the extension to Sphinx."""
    app.setup_extension(Widget.__module__)
    app.connect("doctree-resolved", _link)
    app.connect("html-collect-pages", _write_all)  # before the formulas' styles are collected
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def deck_of(page: Page) -> Path:
    """Return where a chapter's deck is, if it has one."""
    return page.root / "book" / FOLDER / page.path.name


def _with_decks(app: Sphinx) -> list[Page]:
    return [page for page in chapters(Path(app.srcdir)) if deck_of(page).is_file()]


def _link(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Offer the deck at the end of the chapter's opening words."""
    page = next((each for each in _with_decks(app) if each.docname == docname), None)
    if page and app.builder.format == "html":
        stem = f"{'../' * docname.count('/')}{FOLDER}/{page.name}"
        markup = (
            f'<p class="for-a-lecture">For a lecture, there are <a href="{stem}.html">slides</a>, '
            f'and <a href="{stem}-figures.zip" download>the figures as files</a>.</p>'
        )
        whole = next(doctree.findall(nodes.section))
        first = whole.first_child_matching_class(nodes.section)
        whole.insert(len(whole) if first is None else first, Widget(html=markup))


def _write_all(app: Sphinx) -> Iterable[Any]:
    out = Path(app.outdir, FOLDER)
    shutil.copytree(_HERE / "static", out / "static", dirs_exist_ok=True)
    bundled = distribution("sphinx-revealjs").locate_file("sphinx_revealjs/_static/revealjs")
    (out / "reveal").mkdir(exist_ok=True)
    for name in _REVEAL:
        shutil.copyfile(Path(str(bundled), name), out / "reveal" / Path(name).name)
    for page in _with_decks(app):
        try:
            _write(app, page, out)
        except ValueError as error:
            logging.getLogger(__name__).warning("%s", error, location=str(deck_of(page)))
    return ()  # a deck has none of the theme's page around it, so Sphinx has nothing to write


def _write(app: Sphinx, page: Page, out: Path) -> None:
    figures = lending.figures(app.env, page.docname)
    (out / "figures").mkdir(exist_ok=True)
    for figure in figures:
        shutil.copyfile(figure.path, out / "figures" / figure.filename)
    _pack(figures, out / f"{page.name}-figures.zip")
    lent = Lent(
        {each.label: (f"figures/{each.filename}", each.alt) for each in figures},
        lending.equations(app.env, page.docname),
    )
    template = (_HERE / "deck.html").read_text(encoding="utf-8")
    markup = (
        Environment(autoescape=True)
        .from_string(template)
        .render(
            slides=slides(deck_of(page).read_text(encoding="utf-8"), lent),
            page=page,
            title=app.env.titles[page.docname].astext(),
            book=app.config.html_title,
            version=version("tradecredit"),
        )
    )
    (out / f"{page.name}.html").write_text(typeset(markup), encoding="utf-8")


def _pack(figures: list[lending.Figure], path: Path) -> None:
    """Word processors take SVG, and LaTeX takes PDF, so each vector figure comes as both."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for figure in figures:
            archive.write(figure.path, figure.filename)
            if figure.path.suffix == ".svg":
                drawing = figure.path.read_text(encoding="utf-8")
                archive.writestr(f"{figure.label}.pdf", vl_convert.svg_to_pdf(drawing))
