"""Write many versions of an assignment as a question bank in Moodle XML.

The bank is one category, and each version is one Cloze question with a gap for each of ours. Its
formulas stay TeX, for Moodle's MathJax filter.
"""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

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


def moodle_xml(assignment: Assignment, drawn: list[Draw]) -> bytes:
    """Return the file that Moodle imports."""
    quiz = Element("quiz")
    category = SubElement(quiz, "question", type="category")
    _add_text(category, "category", assignment.title.replace("/", "//"))  # one slash starts another
    for number, version in enumerate(drawn, 1):
        question = SubElement(quiz, "question", type="cloze")
        _add_text(question, "name", f"{assignment.title}, version {number:04}")
        _add_text(question, "questiontext", _asked(assignment, version), format="html")
        _add_text(question, "generalfeedback", _solved(assignment, version), format="html")
    indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(quiz, "unicode")}\n'.encode()


def _add_text(parent: Element, tag: str, text: str, **attributes: str) -> None:
    SubElement(SubElement(parent, tag, attributes), "text").text = text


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
