"""Write a student's sheet, notebook and worked solution.

A page is one HTML file with its formulas in MathML, so it prints anywhere with no network. Names
and ids never pass through Markdown or TeX: they are escaped, and added last.
"""

import html
import json
import re
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from tradecredit.classroom.draws import work
from tradecredit.classroom.record import Record, Rule, Student, figures, with_unit
from tradecredit.core.assignment import Assignment, Given, Question

_FIELD = re.compile(r"@(\w+)")
_FIELD_IN_HTML = re.compile(r"<mtext>@(\w+)</mtext>|@(\w+)")
_ADVICE = (
    "Your numbers are your own. Count 365 days to a year. Keep every digit as you work, and give "
    "each answer to at least three significant figures. Hand in your id with your answers."
)


def sheet(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the printable questions."""
    numbers = _shown(assignment, student)
    parts = [
        _html(assignment.story, numbers),
        _givens(assignment, student, converted=False),
        f'<p class="advice">{_ADVICE}</p>',
    ]
    for number, (question, rule) in enumerate(_questions(assignment, record), 1):
        blank = f'<p class="answer"><span class="blank"></span> {_hint(rule)}</p>'
        parts.append(_section(number, _html(question.text, numbers) + blank))
    return _page(assignment.title, record, student, parts)


def solution(assignment: Assignment, record: Record, student: Student) -> bytes:
    """Return the questions with their working and answers, and what each slip would give."""
    numbers, slips = _shown(assignment, student), student.draw.slips
    values = work(assignment, student.draw.numbers)
    parts = [_html(assignment.story, numbers), _givens(assignment, student, converted=True)]
    for number, (question, rule) in enumerate(_questions(assignment, record), 1):
        right = student.draw.answers[rule.name]
        wrong = [
            f"{value if isinstance(value, str) else _figure(value)} ({html.escape(slip.name)})"
            for slip in assignment.slips
            if rule.name in slip.shows_in
            and (value := slips.get(slip.name, {}).get(rule.name)) is not None
        ]
        body = (
            f'<div class="asked">{_html(question.text, numbers)}</div>'
            + _html(question.working, values)
            + f'<p class="result">Answer: {html.escape(rule.show(right))}</p>'
            + f'<p class="advice">The usual slips give {"; ".join(wrong)}.</p>' * bool(wrong)
        )
        parts.append(_section(number, body))
    return _page(f"{assignment.title}: worked solution", record, student, parts)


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
    return f"{given.name} = {written}  # {given.meaning}{unit}" + f", {symbol}" * bool(symbol)


def _givens(assignment: Assignment, student: Student, converted: bool) -> str:
    """Return the table of numbers, in two halves. A solution adds them in the model's units."""
    rows, numbers = [], _shown(assignment, student)
    for each in assignment.givens:
        value = with_unit(_written(numbers[each.name]), each.unit.label)
        if converted and each.unit.kind == "days":
            value += f" = {figures(numbers[each.name] / each.unit.scale, 4)} years"
        symbol = _math(each.symbol, False) if each.symbol else ""
        rows.append(f"<tr><th>{html.escape(each.meaning)}<td>{symbol}<td>{value}")
    half = (len(rows) + 1) // 2
    tables = (f"<table>{''.join(part)}</table>" for part in (rows[:half], rows[half:]))
    return f'<div class="givens">{"".join(tables)}</div>'


def _section(number: int, body: str) -> str:
    return f"<section><h2>{number}</h2><div>{body}</div></section>"


def _page(title: str, record: Record, student: Student, parts: list[str]) -> bytes:
    who = "".join(
        f"<span>{label}: <bdi>{html.escape(text)}</bdi></span>"
        for label, text in _who(record, student)
    )
    lines = [
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{html.escape(f'{title}, {student.id}')}</title>",
        f"<style>\n{_style()}</style>",
        f"<h1>{html.escape(title)}</h1>",
        f'<p class="who">{who}</p>',
        *parts,
        "</html>\n",
    ]
    return "\n".join(lines).encode(errors="replace")


def _html(template: str, values: Mapping[str, Any]) -> str:
    """Fill in a template. Its texts go in first, so that one typesetting serves many students."""

    def text(found: re.Match[str]) -> str:
        value = values[found[1]]
        return _FIELD.sub(text, value) if isinstance(value, str) else found[0]

    def number(found: re.Match[str]) -> str:
        written = _written(values[found[1] or found[2]]).replace("-", "−")
        return f"<mn>{written}</mn>" if found[1] else written

    return _FIELD_IN_HTML.sub(number, _typeset(_FIELD.sub(text, template)))


def _shown(assignment: Assignment, student: Student) -> dict[str, Any]:
    """Return the given numbers, with 6.5 dollars written as 6.50."""
    money = {each.name for each in assignment.givens if each.unit.kind == "money"}
    numbers = student.draw.numbers
    return {k: f"{v:.2f}" if k in money and v % 1 else v for k, v in numbers.items()}


def _figure(value: float) -> str:
    return re.sub(r"\^(\d+)", r"<sup>\1</sup>", figures(value, 4)).replace("-", "−")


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


@cache
def _style() -> str:
    return files("tradecredit.classroom").joinpath("page.css").read_text(encoding="utf-8")
