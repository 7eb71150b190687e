"""Write many versions of an assignment as a question bank in Moodle XML.

The bank is one category, and each version is one Cloze question with a gap for each of ours. Its
formulas stay TeX, for Moodle's MathJax filter.
"""

import math
import re
from xml.sax.saxutils import escape

from markupsafe import Markup

from tradecredit.classroom import notices
from tradecredit.classroom.moodle.cloze import gap
from tradecredit.classroom.questions.catalog import assignment_for
from tradecredit.classroom.questions.draws import draw
from tradecredit.classroom.questions.sheet_text import sheet_text, solution_text
from tradecredit.classroom.questions.typeset import html_with_tex
from tradecredit.classroom.record import Draw, rules_of
from tradecredit.core.assignment import Assignment
from tradecredit.core.templates import templates_of
from tradecredit.tables.notices.base import Tell

_TEMPLATES = templates_of("tradecredit.classroom")


def versions(chapter: str, seed: str, count: int, tell: Tell) -> list[Draw]:
    """Draw distinct versions. A larger bank with the same seed starts with the same ones."""
    assignment = assignment_for(chapter)
    drawn: dict[tuple[float, ...], Draw] = {}
    for done in range(count):
        tell(notices.Done(done, count, "versions drawn"))
        # No student has such an id, so one seed may serve for a bank and for `assign`.
        version = draw(assignment, (chapter, seed, f"quiz version {done + 1}"), drawn)
        drawn[tuple(version.numbers.values())] = version
    return list(drawn.values())


def moodle_xml(
    assignment: Assignment, drawn: list[Draw], most_bytes: float = math.inf
) -> tuple[bytes, int]:
    """Return the file that Moodle imports, and how many versions it holds: all that fit, or one."""
    category = _field("category", assignment.title.replace("/", "//"))  # one slash starts another
    head = '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
    parts = [f'{head}<question type="category">\n{category}</question>\n'.encode()]
    end = b"</quiz>\n"
    size = len(parts[0]) + len(end)
    for number, version in enumerate(drawn, 1):
        question = (
            '<question type="cloze">\n'
            + _field("name", f"{assignment.title}, version {number:04}")
            + _html_field("questiontext", _asked(assignment, version))
            + _html_field("generalfeedback", _solved(assignment, version))
            + "</question>\n"
        ).encode()
        size += len(question)
        if size > most_bytes and number > 1:
            break
        parts.append(question)
    return b"".join([*parts, end]), len(parts) - 1


def _field(tag: str, text: str) -> str:
    return f"<{tag}><text>{escape(text)}</text></{tag}>\n"


def _html_field(tag: str, markup: str) -> str:
    """Write HTML as Moodle's own exports do. It cannot hold "]]>", since its text is escaped."""
    bare = re.sub(r'<span class="math inline">([^<]*)</span>', r"\1", markup)  # to save room
    return f'<{tag} format="html"><text><![CDATA[{bare}]]></text></{tag}>\n'


def _asked(assignment: Assignment, version: Draw) -> str:
    rules = rules_of(assignment)
    return _TEMPLATES.get_template("quiz_question.html").render(
        sheet=sheet_text(assignment, version),
        gaps=[Markup(gap(rule, version, assignment.slips)) for rule in rules],
        units=[rule.unit for rule in rules],
        html=html_with_tex,
    )


def _solved(assignment: Assignment, version: Draw) -> str:
    return _TEMPLATES.get_template("quiz_solution.html").render(
        solutions=solution_text(assignment, version), html=html_with_tex
    )
