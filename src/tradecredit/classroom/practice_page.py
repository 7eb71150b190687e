"""The Sphinx extension that turns each chapter's "Practice" into a form that marks answers.

The page holds the first version. All the versions, with their keys and the words by which answers
are read, go into one script for each chapter: a page opened from disk may load no other kind of
data. The PDF keeps the cell's own output.
"""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from tradecredit.classroom import practice
from tradecredit.classroom.judging import answer_words, typed_answer
from tradecredit.classroom.questions.catalog import assignment_for
from tradecredit.classroom.questions.sheet_text import sheet_text, solution_text
from tradecredit.classroom.questions.typeset import html_with_tex
from tradecredit.classroom.record import Draw, rules_of
from tradecredit.core import lexicon
from tradecredit.core.assignment import Assignment
from tradecredit.core.templates import templates_of
from tradecredit.publish.widget import Widget

_TEMPLATES = templates_of("tradecredit.classroom")
_STATIC = Path(__file__).with_name("static")
_SCRIPTS = ("typed-answer", "verdicts", "form")


class PracticeForm(Widget):
    """A chapter's form, with the `script` that starts it."""


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect the extension to Sphinx."""
    app.setup_extension(Widget.__module__)
    app.connect("config-inited", lambda app, config: config.html_static_path.append(str(_STATIC)))
    app.connect("doctree-read", _replace_cell, priority=100)  # before the glossary links words
    app.connect("html-page-context", _add_scripts)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def page_data(chapter: str) -> dict[str, Any]:
    """Return all that the page's scripts need to show and mark a chapter's versions."""
    assignment = assignment_for(chapter)
    rules = []
    for rule in rules_of(assignment):
        words = answer_words.vocabulary(rule)
        own = {"scale": rule.scale, "isDiscrete": rule.is_discrete, "words": asdict(words)}
        rules.append(asdict(rule) | own)
    return {
        "chapter": chapter,
        "language": {
            "characters": answer_words.CHARACTERS,
            "tidying": answer_words.TIDYING,
            "blanks": answer_words.BLANKS,
            "patterns": answer_words.PATTERNS
            | {"two_readings": f"^{lexicon.TWO_READINGS}$", "grouped": f"^{lexicon.GROUPED}$"},
            "nouns": answer_words.NOUNS,
            "links": answer_words.LINKS,
            "reasons": typed_answer.REASONS,
            "longest": typed_answer.LONGEST,
            "rounding": typed_answer.ROUNDING,
        },
        "rules": rules,
        "feedback": {slip.name: slip.feedback for slip in assignment.slips},
        "versions": [
            {"html": _html(assignment, each), "answers": each.answers, "slips": each.slips}
            for each in practice.versions(chapter)
        ],
    }


def _html(assignment: Assignment, draw: Draw) -> str:
    sheet = sheet_text(assignment, draw)
    return _TEMPLATES.get_template("practice_version.html").render(
        sheet=sheet,
        title=practice.SOLUTION,
        solutions=solution_text(assignment, draw),
        typeset=html_with_tex,
    )


def _replace_cell(app: Sphinx, doctree: nodes.document) -> None:
    if app.builder.format != "html":
        return
    chapter = app.env.docname.rpartition("/")[2]
    for cell in list(doctree.findall(nodes.container)):
        if "tag_practice" in cell["classes"]:
            data = page_data(chapter)
            form = _TEMPLATES.get_template("practice.html").render(versions=data["versions"])
            script = f"startPractice({json.dumps(data, separators=(',', ':'), allow_nan=False)});"
            cell.parent.replace(cell, PracticeForm(html=form, script=script))


def _add_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    for node in doctree.findall(PracticeForm) if doctree else []:
        own = f"practice/versions/{page.rpartition('/')[2]}.js"
        path = Path(app.outdir, "_static", own)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(node["script"], encoding="utf-8")
        app.add_css_file("practice/practice.css")
        for name in (*(f"practice/{each}.js" for each in _SCRIPTS), own):
            app.add_js_file(name, loading_method="defer")
