"""The Sphinx extension that turns each chapter's "Practice" into a form that marks answers.

The page holds the first version, and loads the rest only when a reader needs it: one script with
the keys and the words by which answers are read, and one for each version. They are scripts because
a page opened from disk may load no other kind of data. The PDF keeps the cell's own output.
"""

import hashlib
import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from tradecredit.classroom import practice
from tradecredit.classroom.judging import answer_words, comments, typed_answer, verdicts
from tradecredit.classroom.questions.catalog import assignment_for
from tradecredit.classroom.questions.sheet_text import sheet_text, solution_text
from tradecredit.classroom.questions.typeset import html_with_tex
from tradecredit.classroom.record import PERCENT_AS_FRACTION, Draw, rules_of
from tradecredit.core import lexicon
from tradecredit.core.assignment import Assignment
from tradecredit.core.templates import templates_of
from tradecredit.publish import maths
from tradecredit.publish.widget import Widget

_TEMPLATES = templates_of("tradecredit.classroom")
_STATIC = Path(__file__).with_name("static")


class PracticeForm(Widget):
    """A chapter's form, with its `sheets` as HTML and the script that `marks` them."""


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect the extension to Sphinx."""
    app.setup_extension(Widget.__module__)
    app.setup_extension(maths.__name__)
    app.connect("config-inited", lambda app, config: config.html_static_path.append(str(_STATIC)))
    app.connect("doctree-read", _replace_cell, priority=100)  # before the glossary links words
    app.connect("html-page-context", _add_scripts)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def marking_data(assignment: Assignment, drawn: list[Draw]) -> dict[str, Any]:
    """Return all that the page's scripts need to mark these versions."""
    rules = []
    for rule in rules_of(assignment):
        words = answer_words.vocabulary(rule)
        own = {"scale": rule.scale, "isDiscrete": rule.is_discrete, "words": asdict(words)}
        rules.append(asdict(rule) | own)
    digits = {"two_readings": f"^{lexicon.TWO_READINGS}$", "grouped": f"^{lexicon.GROUPED}$"}
    return {
        "language": {
            "characters": answer_words.CHARACTERS,
            "tidying": answer_words.TIDYING,
            "blanks": answer_words.BLANKS,
            "patterns": answer_words.PATTERNS | digits,
            "nouns": answer_words.NOUNS,
            "links": answer_words.LINKS,
            "reasons": typed_answer.REASONS,
            "longest": typed_answer.LONGEST,
            "rounding": typed_answer.ROUNDING,
        },
        "judging": {
            "close": verdicts.CLOSE,
            "nearMiss": verdicts.NEAR_MISS,
            "hundredTimes": verdicts.HUNDRED_TIMES,
            "percentSlip": PERCENT_AS_FRACTION,
            "plainNumber": verdicts.PLAIN_NUMBER,
            "rescaled": comments.RESCALED,
        },
        "rules": rules,
        "feedback": {slip.name: slip.feedback for slip in assignment.slips},
        "versions": [{"answers": each.answers, "slips": each.slips} for each in drawn],
    }


def _html(assignment: Assignment, draw: Draw) -> str:
    return _TEMPLATES.get_template("practice_version.html").render(
        sheet=sheet_text(assignment, draw),
        title=practice.SOLUTION,
        solutions=solution_text(assignment, draw),
        typeset=html_with_tex,
    )


def _delivery(name: str, value: object) -> str:
    """Return the line by which a script hands its data to `form.js`."""
    data = json.dumps(value, separators=(",", ":"), allow_nan=False)
    return f"startPractice.loaded[{json.dumps(name)}] = {data};\n"


def _replace_cell(app: Sphinx, doctree: nodes.document) -> None:
    if app.builder.format != "html":
        return
    chapter = app.env.docname.rpartition("/")[2]
    for cell in list(doctree.findall(nodes.container)):
        if "tag_practice" in cell["classes"]:
            assignment, drawn = assignment_for(chapter), practice.versions(chapter)
            sheets = [_html(assignment, each) for each in drawn]
            code = [_STATIC / "practice" / f"{name}.js" for name in ("typed-answer", "verdicts")]
            marks = "".join(each.read_text(encoding="utf-8") for each in code)
            marks += _delivery("marking", marking_data(assignment, drawn))
            # The stamp keeps a browser from marking a new build's page by an old one's keys.
            stamp = hashlib.sha256("".join([marks, *sheets]).encode()).hexdigest()[:8]
            start = {"chapter": chapter, "count": len(sheets), "stamp": stamp}
            form = _TEMPLATES.get_template("practice.html").render(first=sheets[0], start=start)
            cell.parent.replace(cell, PracticeForm(html=form, sheets=sheets, marks=marks))


def _add_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    for node in doctree.findall(PracticeForm) if doctree else []:
        folder = Path(app.outdir, "_static/practice/versions", page.rpartition("/")[2])
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "marking.js").write_text(node["marks"], encoding="utf-8")
        for number, sheet in enumerate(node["sheets"], 1):
            script = _delivery(str(number), maths.typeset(sheet))
            (folder / f"{number}.js").write_text(script, encoding="utf-8")
        app.add_css_file("practice/practice.css")
        app.add_js_file("practice/form.js")  # not deferred: it runs as soon as the form is there
