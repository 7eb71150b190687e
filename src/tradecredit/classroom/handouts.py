"""Write a student's sheet, notebook and worked solution.

A page is one HTML file with its formulas in MathML, so it prints anywhere with no network. Names
and ids never pass through Markdown or TeX: the templates add them, escaped.
"""

import json
import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from tradecredit.classroom.draws import work
from tradecredit.classroom.record import Record, Rule, Student, figures, with_unit
from tradecredit.core.assignment import Assignment, Given, Question
from tradecredit.core.templates import templates_of

_TEMPLATES = templates_of("tradecredit.classroom")
_FIELD = re.compile(r"@(\w+)")
_FIELD_IN_HTML = re.compile(r"<mtext>@(\w+)</mtext>|@(\w+)")
_ADVICE = (
    "Your numbers are your own. Count 365 days to a year. Keep every digit as you work, and give "
    "each answer to at least three significant figures. Hand in your id with your answers."
)


def sheet(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the printable questions."""
    numbers = _shown(assignment, student)
    questions = [
        {"text": _html(question.text, numbers), "hint": _hint(rule)}
        for question, rule in _questions(assignment, record)
    ]
    return _page("sheet.html", assignment, record, student, questions)


def solution(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the questions with their working and answers, and what each slip would give."""
    numbers, working = _shown(assignment, student), work(assignment, student.draw.numbers)
    questions = [
        {
            "text": _html(question.text, numbers),
            "working": _html(question.working, working.values_for(question.name)),
            "answer": rule.show(student.draw.answers[rule.name]),
            "slips": _slips(assignment, student, question),
        }
        for question, rule in _questions(assignment, record)
    ]
    return _page("solution.html", assignment, record, student, questions)


def notebook(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the questions as a notebook, with the numbers as Python and a cell for each answer."""
    numbers = _shown(assignment, student)

    def filled(text: str) -> str:
        return _FIELD.sub(lambda found: _written(numbers[found[1]]), text.strip())

    who = "\n".join(f"{label}: {text}" for label, text in _who(record, student))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", who))])
    opening = [f"# {assignment.title}", f"{fence}text\n{who}\n{fence}", filled(assignment.story)]
    code = ["# Times are in years, and percentages are fractions."]
    code += [_assigned(each, student.draw.numbers[each.name]) for each in assignment.givens]
    cells = [("markdown", "\n\n".join([*opening, _ADVICE])), ("code", "\n".join(code))]
    for number, (question, rule) in enumerate(_questions(assignment, record), 1):
        cells.append(("markdown", f"## Question {number}\n\n{filled(question.text)}"))
        cells.append(("code", f"q{number} = ...  # {_hint(rule)}"))
    ran: dict[str, Any] = {"execution_count": None, "outputs": []}
    whole = {
        "cells": [
            {"cell_type": kind, "id": f"cell-{i}", "metadata": {}, "source": source}
            | (ran if kind == "code" else {})
            for i, (kind, source) in enumerate(cells)
        ],
        "metadata": {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"}
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return f"{json.dumps(whole, indent=1)}\n".encode()


def _questions(assignment: Assignment, record: Record) -> list[tuple[Question, Rule]]:
    return list(zip(assignment.questions, record.rules, strict=True))


def _who(record: Record, student: Student) -> list[tuple[str, str]]:
    name = [("Name", student.name)] if student.name not in ("", student.id) else []
    return [*name, ("Id", student.id), ("Chapter", record.chapter)]


def _hint(rule: Rule) -> str:
    return f"one of {', '.join(rule.options)}" if rule.options else rule.unit


def _assigned(given: Given, value: float) -> str:
    """Return the line of Python that gives this number."""
    scale, symbol = given.unit.scale, re.sub(r"[\\{}]", "", given.symbol)
    written = f"{value:.10g} / 365" if given.unit.kind == "days" else f"{value / scale:.10g}"
    unit = f" ({given.unit.label})" if scale == 1 and given.unit.label else ""
    line = f"{given.name} = {written}  # {given.meaning}{unit}"
    return f"{line}, {symbol}" if symbol else line


def _page(
    template: str,
    assignment: Assignment,
    record: Record,
    student: Student,
    questions: list[dict[str, Any]],
) -> bytes:
    numbers = _shown(assignment, student)
    page = _TEMPLATES.get_template(template).render(
        title=assignment.title,
        id=student.id,
        who=_who(record, student),
        story=_html(assignment.story, numbers),
        givens=[_given(each, numbers[each.name]) for each in assignment.givens],
        advice=_ADVICE,
        questions=questions,
    )
    return f"{page}\n".encode(errors="replace")


def _given(given: Given, value: Any) -> dict[str, str]:
    """Return one row of the table of numbers. A solution also shows days in years."""
    is_days = given.unit.kind == "days"
    return {
        "meaning": given.meaning,
        "symbol": Markup(_math(given.symbol, False)) if given.symbol else "",
        "value": with_unit(_written(value), given.unit.label),
        "years": figures(value / given.unit.scale, 4) if is_days else "",
    }


def _slips(assignment: Assignment, student: Student, question: Question) -> list[dict[str, str]]:
    """Return the slips that show in this question, each with the wrong answer that it gives."""
    found = []
    for slip in assignment.slips:
        wrong = student.draw.slips.get(slip.name, {}).get(question.name)
        if question.name in slip.shows_in and wrong is not None:
            text = wrong if isinstance(wrong, str) else figures(wrong, 4).replace("-", "−")
            answer, _, power = text.partition("^")
            found.append({"name": slip.name, "answer": answer, "power": power})
    return found


def _html(text: str, values: Mapping[str, Any]) -> Markup:
    """Typeset one of the assignment's texts, with each `@name` filled in.

    Typesetting is slow. So the numbers go in after it, and one typesetting serves many students.
    """

    def insert_text(found: re.Match[str]) -> str:
        if found[1] not in values:
            raise ValueError(f"{found[0]} is not declared for this text: {text.strip()}")
        value = values[found[1]]
        return _FIELD.sub(insert_text, value) if isinstance(value, str) else found[0]

    def insert_number(found: re.Match[str]) -> str:
        in_formula, in_prose = found.groups()
        written = _written(values[in_formula or in_prose]).replace("-", "−")
        return Markup("<mn>{}</mn>").format(written) if in_formula else written

    return Markup(_FIELD_IN_HTML.sub(insert_number, _typeset(_FIELD.sub(insert_text, text))))


def _shown(assignment: Assignment, student: Student) -> dict[str, Any]:
    """Return the given numbers, with 6.5 dollars written as 6.50."""
    money = {each.name for each in assignment.givens if each.unit.kind == "money"}
    numbers = student.draw.numbers
    return {k: f"{v:.2f}" if k in money and v % 1 else v for k, v in numbers.items()}


def _written(value: float | str) -> str:
    return value if isinstance(value, str) else figures(value, 6)


@cache
def _typeset(markdown: str) -> str:
    def math(tex: str, options: dict[str, Any]) -> str:
        return _math(_FIELD.sub(r"\\text{@\1}", tex), options["display_mode"])

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    typeset = parser.use(dollarmath_plugin, renderer=math).render(markdown)
    return re.sub(r"</span>([.,:;?])", r"\1</span>", typeset)  # no line starts with a comma


@cache
def _math(tex: str, display: bool) -> str:
    return str(convert(tex, display="block" if display else "inline"))
