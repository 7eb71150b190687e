"""What every chapter's assignment must do. A new one is found and tested without being named."""

import dataclasses
import hashlib
import itertools
import json
import re
from collections import Counter
from functools import cache

import nbformat
import pytest

from tradecredit.classroom.assigning import handouts
from tradecredit.classroom.judging.typed_answer import readings
from tradecredit.classroom.judging.verdicts import RIGHT, judge
from tradecredit.classroom.questions import draws
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.classroom.record import Record, Student, rules_of
from tradecredit.core.assignment import Slip, Worked, inputs_of
from tradecredit.models.flexible_credit import FlexibleCredit
from tradecredit.papers import PAPERS

every_chapter = pytest.mark.parametrize("chapter", CHAPTERS)
SIZE = 40

# A failure here means that students' numbers have changed: raise the assignment's `edition`.
PINNED = {
    "eoq": (1, "de9f291f554d"),
    "offers": (1, "a1240d9eacf2"),
    "trade-credit": (1, "5f5b1b62d752"),
    "gupta": (1, "db09b8f96282"),
    "tyagi": (1, "ab51ee923f91"),
    "kumari": (1, "15251b7cca91"),
    "shaikh": (1, "ca58982902e4"),
    "sanas": (1, "81a425c4bbf4"),
}


@cache
def a_class(chapter):
    """Return an assignment, a record of it, and how many draws reached the package's models."""
    assignment, solved = assignment_for(chapter), []
    counting = dataclasses.replace(
        assignment, solve=lambda x: solved.append(x) or assignment.solve(x)
    )
    students = [
        Student(str(n), "", {}, str(n), draws.draw(counting, (chapter, "", str(n))))
        for n in range(SIZE)
    ]
    feedback = {slip.name: slip.feedback for slip in assignment.slips}
    record = Record(chapter, 1, "", "id", ["id"], rules_of(assignment), feedback, students)
    return assignment, record, len(solved)


def typed(answers):
    """Round to three figures, as a student would."""
    return {k: v if isinstance(v, str) else f"{float(f'{v:.3g}')!r}" for k, v in answers.items()}


def test_every_chapter_with_a_model_has_one():
    assert set(CHAPTERS) == {"eoq", "trade-credit", "offers", *PAPERS}


@every_chapter
def test_the_declaration_is_whole(chapter):
    assignment = assignment_for(chapter)
    names = [each.name for each in assignment.questions]
    assert len({each.key for each in assignment.givens}) == len(assignment.givens)
    assert 3 <= len(names) == len(set(names)) <= 5
    assert {name for slip in assignment.slips for name in slip.shows_in} == set(names)


@every_chapter
def test_hints_hold_no_tex_since_they_are_shown_as_plain_text(chapter):
    for slip in assignment_for(chapter).slips:
        assert not re.search(r"[_$\\^]", slip.name + slip.feedback), slip.name


@every_chapter
def test_the_working_by_hand_agrees_with_the_models(chapter):
    assignment, record, solved = a_class(chapter)
    assert solved == SIZE, "a draw was passed over because the two disagreed"
    for student in record.students:
        worked = draws.work(assignment, student.draw.numbers).answers
        for rule in record.rules:
            key, by_hand = student.draw.answers[rule.name], worked[rule.name]
            # These are worked by Taylor's polynomial or Simpson's rule, as their solutions say.
            near = 2.5e-3 if chapter in ("kumari", "offers", "shaikh") else 1e-6
            assert by_hand == (key if rule.options else pytest.approx(key / rule.scale, near))


@every_chapter
def test_the_draws_cover_every_regime_and_differ(chapter):
    assignment, record, _ = a_class(chapter)
    regimes = Counter(each.draw.regime for each in record.students)
    assert set(regimes) == set(assignment.regimes)
    assert len({tuple(each.draw.numbers.values()) for each in record.students}) == SIZE


@every_chapter
def test_the_draws_are_the_same_on_every_machine(chapter):
    assignment, record, _ = a_class(chapter)
    numbers = json.dumps([each.draw.numbers for each in record.students]).encode()
    found = (assignment.edition, hashlib.sha256(numbers).hexdigest()[:12])
    assert found == PINNED.get(chapter), f"if that is meant, pin {found}"


@every_chapter
def test_answers_rounded_to_three_figures_are_right_and_those_3_per_cent_off_are_not(chapter):
    _, record, _ = a_class(chapter)
    for student in record.students:
        verdicts = judge(record, student.draw, typed(student.draw.answers))
        assert {each.outcome for each in verdicts.values()} == {RIGHT}
        for factor in (0.97, 1.03):
            off = {
                k: str(v * factor)
                for k, v in student.draw.answers.items()
                if not isinstance(v, str)
            }
            assert RIGHT not in {v.outcome for v in judge(record, student.draw, off).values()}


@every_chapter
def test_a_class_that_makes_each_slip_gets_each_diagnosed(chapter):
    assignment, record, _ = a_class(chapter)
    for slip in (each for each in assignment.slips if each.shows_in and not each.unconverted):
        diagnosed = 0
        for student in record.students:
            changed = student.draw.slips.get(slip.name, {})
            shown = changed.keys() & set(slip.shows_in)
            verdicts = judge(record, student.draw, typed(student.draw.answers | changed))
            for name in shown:
                assert verdicts[name].outcome == slip.name, (student.id, name)
            diagnosed += bool(shown)
        assert diagnosed >= 3, f"{slip.name} hardly ever shows"


@every_chapter
def test_a_percentage_that_is_not_divided_by_100_is_named(chapter):
    assignment, record, _ = a_class(chapter)
    percentages = [each.name for each in assignment.givens if each.unit.kind == "percent"]
    named = Counter()
    for student, left in itertools.product(record.students[:15], [percentages, *zip(percentages)]):
        numbers = {k: v * 100 if k in left else v for k, v in student.draw.numbers.items()}
        try:
            answers = draws.work(assignment, numbers, "any slip").answers
        except ArithmeticError:
            continue
        found = {r.name: answers[r.name] * r.scale for r in record.rules if not r.options}
        verdicts = judge(record, student.draw, typed({k: v for k, v in found.items() if v == v}))
        if wrong := [v.outcome for v in verdicts.values() if v.outcome != RIGHT]:
            named[any(each.startswith("percentage taken for a fraction") for each in wrong)] += 1
    assert named[True] >= 15
    assert named[True] >= 9 * named[False]


@every_chapter
def test_no_new_slip_costs_a_right_answer_its_mark(chapter):
    _, record, _ = a_class(chapter)
    for student, rule in itertools.product(record.students, record.rules):
        if not rule.is_discrete:
            key = student.draw.answers[rule.name]
            for text in (
                f"{key / rule.scale:.4g}",
                f"{key:,.0f}".replace(",", "."),
                f"{key:.3f}".replace(".", ","),
            ):
                outcome = judge(record, student.draw, {rule.name: text})[rule.name].outcome
                fits = any(rule.matches(each, key) for each in readings(text, rule))
                assert not (fits and outcome.startswith("percentage")), (student.id, text)


@every_chapter
def test_the_pages_are_filled_in_and_the_students_hold_no_answer(chapter):
    assignment, record, _ = a_class(chapter)
    for student in record.students:
        sheet, solution, notebook = (
            page(assignment, record, student).decode()
            for page in (handouts.sheet, handouts.solution, handouts.notebook)
        )
        for page in (sheet, solution):
            body = page.partition("</style>")[2]
            assert not re.search(r"[@$\\|]|\bnan\b|\bNone\b|(,\d{3}){4}|\^", body)
        assert solution.count("Answer: ") == len(record.rules)
        for rule in record.rules:
            assert rule.show(student.draw.answers[rule.name]) in solution
        # Without the answers in the record, the student's pages come out the same.
        bare = dataclasses.replace(student.draw, answers={}, slips={}, regime="")
        unaware = dataclasses.replace(student, draw=bare)
        no_working = dataclasses.replace(assignment, work=None, solve=None)
        assert handouts.sheet(no_working, record, unaware).decode() == sheet
        assert handouts.notebook(no_working, record, unaware).decode() == notebook


@every_chapter
def test_the_notebook_is_valid_and_gives_the_numbers_in_the_models_units(chapter):
    assignment, record, _ = a_class(chapter)
    student, given = record.students[0], {}
    notebook = nbformat.reads(handouts.notebook(assignment, record, student).decode(), 4)
    nbformat.validate(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            exec(cell.source, given)
    expected = vars(draws.in_model_units(assignment, student.draw.numbers))
    assert {name: given[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize("chapter", ["trade-credit", "tyagi"])
def test_the_wrong_regime_never_gives_the_right_answers(chapter):
    assert all("wrong regime" in each.draw.slips for each in a_class(chapter)[1].students)


@pytest.mark.parametrize(
    ("chapter", "asked", "question", "near"),
    [
        ("eoq", "pallet_cost", "saving", "least"),
        ("trade-credit", "best_cost", "present_cost", "present_cost"),
        ("tyagi", "best_cost", "present_cost", "present_cost"),
    ],
)
def test_a_flat_cost_does_not_let_another_plans_cost_pass(chapter, asked, question, near):
    assignment, record, _ = a_class(chapter)
    for student in record.students:
        other = draws.work(assignment, student.draw.numbers).values_for(question)[near]
        assert judge(record, student.draw, typed({asked: other}))[asked].outcome != RIGHT


@every_chapter
def test_a_slip_that_takes_no_part_in_the_draw_changes_nothing_else(chapter):
    assignment, record, _ = a_class(chapter)
    without = dataclasses.replace(assignment, slips=[s for s in assignment.slips if s.shapes_draws])
    kept = {slip.name for slip in without.slips}
    assert len(kept) < len(assignment.slips)
    for student in record.students[:10]:
        before = draws.draw(without, (chapter, "", student.id))
        assert draws.keeping_slips(student.draw, kept) == before


def test_such_a_slip_is_not_named_where_it_could_pass_for_another_answer():
    assignment, source = assignment_for("eoq"), ("eoq", "", "1")
    twin = Slip("twin", "", ["order", "cycle", "saving"], shapes_draws=False)

    def work(x, slip):
        if slip != "twin":
            return assignment.work(x, slip)
        right, other = assignment.work(x, ""), assignment.work(x, "whole order held").answers
        near = {"order": right.answers["order"] * 1.008, "cycle": other["cycle"], "saving": 1e6}
        questions = right.questions | {name: Worked(value) for name, value in near.items()}
        return dataclasses.replace(right, questions=questions)

    changed = dataclasses.replace(assignment, slips=[*assignment.slips, twin], work=work)
    assert draws.draw(changed, source).slips["twin"] == {"saving": 1e6}


def test_the_slips_of_sign_unit_and_habit_are_named():
    def outcomes(chapter, question, answer, regime=""):
        record = a_class(chapter)[1]
        drawn = [each.draw for each in record.students if regime in each.draw.regime]
        return Counter(
            judge(record, each, typed(each.answers | {question: answer(each)}))[question].outcome
            for each in drawn
        )

    def full_credit_cost(draw):
        x = draws.in_model_units(assignment_for("tyagi"), draw.numbers)
        shop = FlexibleCredit(**inputs_of(FlexibleCredit, x)).replace(threshold=0)
        return float(shop.evaluate(cycle=x.present_order / x.demand).cost)

    sacks = outcomes("eoq", "pallets", lambda d: d.answers["pallets"] * d.numbers["pallet_size"])
    assert sacks == {"sacks for pallets": SIZE}
    assert outcomes("sanas", "buyer_gain", lambda d: -d.answers["buyer_gain"]) == {
        "wrong sign": SIZE
    }
    stretching = outcomes("tyagi", "order", lambda d: d.numbers["threshold"], "qualifies")
    assert stretching.keys() == {"threshold taken for a target"}
    assert outcomes("tyagi", "present_cost", full_credit_cost)["extra interest left out"] >= 30


def test_numbers_that_someone_has_are_passed_over():
    assignment, source = assignment_for("eoq"), ("eoq", "", "1")
    first = draws.draw(assignment, source)
    second = draws.draw(assignment, source, {tuple(first.numbers.values())})
    assert second.numbers != first.numbers
    assert second.regime == first.regime
