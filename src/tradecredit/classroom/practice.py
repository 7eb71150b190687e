"""Draw the versions of a chapter's assignment on which a reader practises, and show one of them.

A chapter's cell calls `practice`, so this runs in JupyterLite too. On the site,
`practice_page.py` replaces that cell with a form that marks answers.
"""

import dataclasses
import itertools

from tradecredit.classroom.questions.catalog import assignment_for
from tradecredit.classroom.questions.draws import draw
from tradecredit.classroom.questions.sheet_text import sheet_text, solution_text
from tradecredit.classroom.record import Draw
from tradecredit.core.assignment import Assignment
from tradecredit.core.markdown import escape
from tradecredit.display.tables import Layout

VERSIONS = 20
SOLUTION = "Worked solution"


def practice(chapter: str) -> Layout:
    """Return one version of the chapter's questions, with its worked solution folded away."""
    assignment = assignment_for(chapter)
    first = _version(_off_the_grid(assignment), chapter, 0, [])
    sheet = sheet_text(assignment, first)
    rows = [f"| {escape(g.meaning)} | {g.symbol} | {escape(g.value)} |" for g in sheet.givens]
    table = "\n".join(["| Given | Symbol | Value |", "|:--|:--|--:|", *rows])
    asked = [f"**{n}.** {each.text} ({each.hint})" for n, each in enumerate(sheet.questions, 1)]
    worked = []
    for number, each in enumerate(solution_text(assignment, first), 1):
        answer = escape(each.answer).replace("-", "−")
        worked += [f"**Question {number}.**", each.working, f"**Answer: {answer}**", each.slips]
    questions = "\n\n".join([sheet.story, table, sheet.advice, *asked])
    solution = "\n\n".join(filter(None, worked))
    return Layout(
        f"{questions}\n\n<details>\n<summary>{SOLUTION}</summary>\n\n{solution}\n\n</details>",
        f"{questions}\n\n::::{{dropdown}} {SOLUTION}\n\n{solution}\n::::",
    )


def versions(chapter: str) -> list[Draw]:
    """Return at least `VERSIONS` draws. They take the regimes in turn, while each has any left."""
    assignment = _off_the_grid(assignment_for(chapter))
    drawn: list[Draw] = []
    while len(drawn) < VERSIONS or len({each.regime for each in drawn}) < len(assignment.regimes):
        drawn.append(_version(assignment, chapter, len(drawn), drawn))
    by_regime: dict[str, list[Draw]] = {}
    for each in drawn:
        by_regime.setdefault(each.regime, []).append(each)
    return [each for turn in itertools.zip_longest(*by_regime.values()) for each in turn if each]


def _version(assignment: Assignment, chapter: str, number: int, others: list[Draw]) -> Draw:
    taken = {tuple(each.numbers.values()) for each in others}
    return draw(assignment, (chapter, "practice", str(number)), taken)


def _off_the_grid(assignment: Assignment) -> Assignment:
    """Move one given's choices to half way between those that students get.

    The book prints these solutions. This way none of them is a student's or a quiz's, whatever
    seed the lecturer chooses.
    """
    givens = list(assignment.givens)
    for place, given in enumerate(givens):
        pairs = list(itertools.pairwise(sorted(given.choices)))
        if pairs and all(high - low >= 2 for low, high in pairs):  # so whole numbers stay whole
            halfway = [(low + high) // 2 for low, high in pairs]
            givens[place] = dataclasses.replace(given, choices=halfway)
            return dataclasses.replace(assignment, givens=givens)
    raise ValueError(f"to be practised, {assignment.title!r} needs a given in steps of 2 or more")
