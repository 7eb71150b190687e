"""Write a student's sheet, notebook and worked solution.

A page is one HTML file with its formulas in MathML, so it prints anywhere with no network. Names
and ids never pass through Markdown or TeX: the templates add them, escaped.
"""

import json
import re
from typing import Any

from tradecredit.classroom.record import Record, Student
from tradecredit.classroom.sheet_text import sheet_text, solution_text
from tradecredit.classroom.typeset import html
from tradecredit.core.assignment import Assignment, Given
from tradecredit.core.templates import templates_of

_TEMPLATES = templates_of("tradecredit.classroom")
_ADVICE = (
    "Your numbers are your own. Count 365 days to a year. Keep every digit as you work, and give "
    "each answer to at least three significant figures. Hand in your id with your answers."
)


def sheet(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the printable questions."""
    return _page("sheet.html", assignment, record, student)


def solution(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the questions with their working and answers, and what each slip would give."""
    solutions = solution_text(assignment, student.draw)
    return _page("solution.html", assignment, record, student, solutions=solutions)


def notebook(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the questions as a notebook, with the numbers as Python and a cell for each answer."""
    asked = sheet_text(assignment, student.draw)
    who = "\n".join(f"{label}: {text}" for label, text in _who(record, student))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", who))])
    opening = [f"# {assignment.title}", f"{fence}text\n{who}\n{fence}", asked.story]
    code = ["# Times are in years, and percentages are fractions."]
    code += [_assigned(each, student.draw.numbers[each.name]) for each in assignment.givens]
    cells = [("markdown", "\n\n".join([*opening, _ADVICE])), ("code", "\n".join(code))]
    for number, question in enumerate(asked.questions, 1):
        cells.append(("markdown", f"## Question {number}\n\n{question.text}"))
        cells.append(("code", f"q{number} = ...  # {question.hint}"))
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


def _who(record: Record, student: Student) -> list[tuple[str, str]]:
    name = [("Name", student.name)] if student.name not in ("", student.id) else []
    return [*name, ("Id", student.id), ("Chapter", record.chapter)]


def _assigned(given: Given, value: float) -> str:
    """Return the line of Python that gives this number."""
    scale, symbol = given.unit.scale, re.sub(r"[\\{}]", "", given.symbol)
    written = f"{value:.10g} / 365" if given.unit.kind == "days" else f"{value / scale:.10g}"
    unit = f" ({given.unit.label})" if scale == 1 and given.unit.label else ""
    line = f"{given.name} = {written}  # {given.meaning}{unit}"
    return f"{line}, {symbol}" if symbol else line


def _page(
    template: str, assignment: Assignment, record: Record, student: Student, **more: Any
) -> bytes:
    page = _TEMPLATES.get_template(template).render(
        sheet=sheet_text(assignment, student.draw),
        id=student.id,
        who=_who(record, student),
        advice=_ADVICE,
        html=html,
        **more,
    )
    return f"{page}\n".encode(errors="replace")
