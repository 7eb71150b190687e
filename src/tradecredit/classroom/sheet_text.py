"""Write a drawn sheet and its worked solution as Markdown, with TeX between dollar signs.

The handouts, the book's practice and the quiz all show these texts. Nothing here needs more than
numpy, so it also runs in a notebook in the browser. `typeset.py` turns the texts into HTML.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from tradecredit.classroom.draws import work
from tradecredit.classroom.record import Answer, Draw, Rule, figures, rules_of, with_unit
from tradecredit.core.assignment import Assignment, Given, Question

FORMULA = re.compile(r"(\$\$.+?\$\$|\$.+?\$)", re.DOTALL)
"""Splitting a text at this gives prose and formulas in turn."""
_FIELD = re.compile(r"@(\w+)")
_FIGURES = 6


@dataclass(frozen=True)
class GivenText:
    """One row of the table of numbers. Only `symbol` is Markdown, and it may be empty."""

    meaning: str
    symbol: str
    value: str
    years: str
    """A number of days in years, which a solution shows beside it; or else empty."""


@dataclass(frozen=True)
class QuestionText:
    """A question in Markdown, and the plain words that go beside its blank."""

    name: str
    text: str
    hint: str


@dataclass(frozen=True)
class SheetText:
    """All that a student sees before answering. The story is Markdown."""

    title: str
    story: str
    givens: list[GivenText]
    questions: list[QuestionText]


@dataclass(frozen=True)
class SolutionText:
    """One question's solution: the working in Markdown, and the answer in plain words."""

    working: str
    answer: str
    slips: str
    """A Markdown sentence on what the usual slips would give; or else empty."""


def sheet_text(assignment: Assignment, draw: Draw) -> SheetText:
    """Return the story, the numbers and the questions. Of the draw, only its numbers are read."""
    numbers = {each.name: _given(each, draw.numbers[each.name]) for each in assignment.givens}
    return SheetText(
        title=assignment.title,
        story=_filled(assignment.story, numbers),
        givens=[_row(each, draw.numbers[each.name]) for each in assignment.givens],
        questions=[
            QuestionText(rule.name, _filled(question.text, numbers), _hint(rule))
            for question, rule in zip(assignment.questions, rules_of(assignment), strict=True)
        ],
    )


def solution_text(assignment: Assignment, draw: Draw) -> list[SolutionText]:
    """Return each question's worked solution, in the order of the sheet."""
    working = work(assignment, draw.numbers)
    return [
        SolutionText(
            working=_filled(question.working, working.values_for(question.name)),
            answer=rule.show(draw.answers[rule.name]),
            slips=_slips(assignment, draw, question),
        )
        for question, rule in zip(assignment.questions, rules_of(assignment), strict=True)
    ]


def _hint(rule: Rule) -> str:
    return f"one of {', '.join(rule.options)}" if rule.options else rule.unit


def _given(given: Given, value: float) -> str:
    """Write a given number, with 6.5 dollars as 6.50."""
    return f"{value:.2f}" if given.unit.kind == "money" and value % 1 else figures(value, _FIGURES)


def _row(given: Given, value: float) -> GivenText:
    return GivenText(
        meaning=given.meaning,
        symbol=f"${given.symbol}$" if given.symbol else "",
        value=with_unit(_given(given, value), given.unit.label),
        years=figures(value / given.unit.scale, _FIGURES) if given.unit.kind == "days" else "",
    )


def _slips(assignment: Assignment, draw: Draw, question: Question) -> str:
    found = []
    for slip in assignment.slips:
        wrong = draw.slips.get(slip.name, {}).get(question.name)
        if question.name in slip.shows_in and isinstance(wrong, int | float) and abs(wrong) < 1e10:
            found.append(f"{figures(wrong, 4).replace('-', '−')} ({slip.name})")
    return f"The usual slips give {'; '.join(found)}." if found else ""


def _filled(text: str, values: Mapping[str, Answer]) -> str:
    """Return one of the assignment's texts with each `@name` filled in."""

    def insert_text(found: re.Match[str]) -> str:
        if found[1] not in values:
            raise ValueError(f"{found[0]} is not declared for this text: {text.strip()}")
        value = values[found[1]]
        return _FIELD.sub(insert_text, value) if isinstance(value, str) else found[0]

    def in_prose(found: re.Match[str]) -> str:
        return figures(float(values[found[1]]), _FIGURES).replace("-", "−")

    def in_formula(found: re.Match[str]) -> str:
        # TeX puts a space after a bare comma. The outer braces let `typeset` find the number.
        return "{" + figures(float(values[found[1]]), _FIGURES).replace(",", "{,}") + "}"

    parts = FORMULA.split(_FIELD.sub(insert_text, text.strip()))
    return "".join(
        _FIELD.sub(in_formula if part.startswith("$") else in_prose, part) for part in parts
    )
