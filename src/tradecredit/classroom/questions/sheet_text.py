"""Write a drawn sheet and its worked solution as Markdown, with TeX between dollar signs.

The handouts, the book's practice and the quiz all show these texts. Nothing here needs more than
numpy, so it also runs in a notebook in the browser. `typeset.py` turns the texts into HTML.
"""

from dataclasses import dataclass

from tradecredit.classroom.judging.verdicts import UNEXPLAINED, outcomes
from tradecredit.classroom.questions.draws import in_model_units, work
from tradecredit.classroom.questions.placeholders import FIGURES, filled
from tradecredit.classroom.record import Answer, Draw, Rule, figures, rules_of, with_unit
from tradecredit.core.assignment import WRONG_SIGN, Assignment, Given
from tradecredit.core.markdown import escape

_ADVICE = (
    "Count 365 days to a year. Keep every digit as you work. For each answer give just the number, "
    "to at least three significant figures"
)
_PLAUSIBLE = 20
"""A slip that is out by more than this factor gives a number that nobody would hand in."""
_PLAUSIBLE_IF_SIGN_DIFFERS = 3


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
    advice: str
    """How to work and what to give, in plain words."""
    questions: list[QuestionText]


@dataclass(frozen=True)
class SolutionText:
    """One question's solution: the working in Markdown, and the answer in plain words."""

    working: str
    answer: str
    slips: str
    """A Markdown list of what the usual slips would give, and why each is wrong; or else empty."""


def sheet_text(assignment: Assignment, draw: Draw) -> SheetText:
    """Return the story, the numbers and the questions. Of the draw, only its numbers are read."""
    numbers = {each.name: _given(each, draw.numbers[each.name]) for each in assignment.givens}
    has_choice = any(each.options for each in assignment.questions)
    return SheetText(
        title=assignment.title,
        story=filled(assignment.story, numbers),
        givens=[_row(each, draw.numbers[each.name]) for each in assignment.givens],
        advice=f"{_ADVICE}, or just the letter of your choice." if has_choice else f"{_ADVICE}.",
        questions=[
            QuestionText(rule.name, filled(question.text, numbers), _hint(rule))
            for question, rule in zip(assignment.questions, rules_of(assignment), strict=True)
        ],
    )


def solution_text(assignment: Assignment, draw: Draw) -> list[SolutionText]:
    """Return each question's worked solution, in the order of the sheet."""
    working, x = work(assignment, draw.numbers), vars(in_model_units(assignment, draw.numbers))
    givens = {each.key: x[each.name] for each in assignment.givens}
    solutions: list[SolutionText] = []
    for rule in rules_of(assignment):
        values = givens | working.values_for(rule.name)
        values["answer"] = values[rule.name] * rule.scale
        text = filled(assignment.passages[rule.name], values, assignment.passages)
        if not solutions:
            text = f"{_opening(assignment, draw)}\n\n{text}"
        answer = rule.show(draw.answers[rule.name])
        solutions.append(SolutionText(text, answer, _slips(assignment, draw, rule)))
    return solutions


def _opening(assignment: Assignment, draw: Draw) -> str:
    """Say how the sheet's numbers go into the formulas."""
    times = []
    for each in assignment.givens:
        if each.unit.kind == "days" and each.symbol:
            days = draw.numbers[each.name]
            values = {"days": days, "years": days / each.unit.scale}
            times.append(filled(f"${each.symbol} = @days/365 = @years$", values))
    listed = f": {', '.join(times)}" if times else ""
    return (
        f"Percentages go into the formulas as fractions, and times in years{listed}. Each result "
        "is shown rounded but carried on in full, so your last digits may differ."
    )


def _hint(rule: Rule) -> str:
    return f"one of {', '.join(rule.options)}" if rule.options else rule.unit


def _given(given: Given, value: float) -> str:
    """Write a given number, with 6.5 dollars as 6.50."""
    return f"{value:.2f}" if given.unit.kind == "money" and value % 1 else figures(value, FIGURES)


def _row(given: Given, value: float) -> GivenText:
    return GivenText(
        meaning=given.meaning,
        symbol=f"${given.symbol}$" if given.symbol else "",
        value=with_unit(_given(given, value), given.unit.label),
        years=figures(value / given.unit.scale, FIGURES) if given.unit.kind == "days" else "",
    )


def _slips(assignment: Assignment, draw: Draw, rule: Rule) -> str:
    """List the believable wrong answers that `mark` would put down to a slip, even alone."""
    rules, all_right = rules_of(assignment), {name: [v] for name, v in draw.answers.items()}
    right, found = draw.answers[rule.name], []
    for slip in assignment.slips:
        wrong = draw.slips.get(slip.name, {}).get(rule.name)
        if wrong is None or rule.name not in slip.shows_in or slip.name == WRONG_SIGN:
            continue
        if slip.unconverted or not _is_plausible(wrong, right):
            continue
        typed = wrong if isinstance(wrong, str) else float(figures(wrong, 4).replace(",", ""))
        _, named = outcomes(rules, all_right | {rule.name: [typed]}, draw)[rule.name]
        if slip.name in named and UNEXPLAINED not in named:
            text = wrong if isinstance(wrong, str) else figures(wrong, 4).replace("-", "−")
            found.append(f"- {text} ({slip.name}). {escape(slip.feedback)}")
    if not found:
        return ""
    return "\n".join(["Wrong answers that come from a common mistake:", "", *found])


def _is_plausible(wrong: Answer, right: Answer) -> bool:
    if isinstance(wrong, str) or isinstance(right, str) or wrong == 0:
        return True
    factor = _PLAUSIBLE if wrong * right > 0 else _PLAUSIBLE_IF_SIGN_DIFFERS
    return abs(right) / factor < abs(wrong) < abs(right) * factor
