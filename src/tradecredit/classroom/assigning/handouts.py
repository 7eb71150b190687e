"""Write a student's sheet, notebook and worked solution.

A page is one HTML file with its formulas in MathML, so it prints anywhere with no network. Names
and ids never pass through Markdown or TeX: the templates add them, escaped.
"""

import json
import re
from collections.abc import Sequence
from typing import Any

from tradecredit.classroom.assigning.stamps import UNSTAMPED, stamped
from tradecredit.classroom.questions.sheet_text import sheet_text, solution_text
from tradecredit.classroom.questions.typeset import html
from tradecredit.classroom.record import Record, Student
from tradecredit.core.assignment import Assignment, Given
from tradecredit.core.templates import templates_of

_TEMPLATES = templates_of("tradecredit.classroom")
_ADVICE = "Your numbers are your own. {} Hand in your id with your answers."
"""Goes around the advice that every sheet has."""


def sheet(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the printable questions."""
    return _page("sheet.html", assignment, record, [student])


def all_sheets(assignment: Assignment, record: Record) -> bytes:
    """Return the whole class's questions, to be printed with a page for each student."""
    listed = [each for each in record.students if each.listed]
    return _page("sheet.html", assignment, record, listed)


def solution(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the questions with their working and answers, and what each slip would give."""
    solutions = solution_text(assignment, student.draw)
    return _page("solution.html", assignment, record, [student], solutions=solutions)


def notebook(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the questions as a notebook, with the numbers as Python and a cell for each answer."""
    asked = sheet_text(assignment, student.draw)
    who = "\n".join(f"{label}: {text}" for label, text in who_is(record, student))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", who))])
    opening = [f"# {assignment.title}", f"{fence}text\n{who}\n{fence}", asked.story]
    opening.append(_ADVICE.format(asked.advice))
    code = ["# Times are in years, and percentages are fractions."]
    code += [_assigned(each, student.draw.numbers[each.name]) for each in assignment.givens]
    cells = [("markdown", "\n\n".join(opening)), ("code", "\n".join(code))]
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
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            "tradecredit": UNSTAMPED,
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return stamped(f"{json.dumps(whole, indent=1)}\n".encode())


def who_is(record: Record, student: Student) -> list[tuple[str, str]]:
    """Return the labels and words that head a student's page."""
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
    template: str, assignment: Assignment, record: Record, students: Sequence[Student], **more: Any
) -> bytes:
    page = _TEMPLATES.get_template(template).render(
        title=assignment.title,
        whose=students[0].id if len(students) == 1 else "the whole class",
        students=[(who_is(record, each), sheet_text(assignment, each.draw)) for each in students],
        advice=_ADVICE,
        stamp=UNSTAMPED,
        html=html,
        **more,
    )
    return stamped(f"{page}\n".encode(errors="replace"))
