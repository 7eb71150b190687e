import dataclasses
import re

import pytest
from support import spellings

from tradecredit.classroom.judging.comments import feedback, read_as
from tradecredit.classroom.judging.typed_answer import is_blank, readings
from tradecredit.classroom.judging.verdicts import judge
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.classroom.record import Draw, Record, rules_of
from tradecredit.tables.files.number_formats import Exact

RULES = {
    rule.name: rule
    for chapter in ("sanas", "shaikh", "kumari", "offers", "trade-credit", "eoq")
    for rule in rules_of(assignment_for(chapter))
}


def is_right(name, text, value):
    return any(RULES[name].matches(each, value) for each in readings(text, RULES[name]))


@pytest.mark.parametrize(("name", "value", "texts"), spellings.RIGHT)
def test_answers_as_students_type_them(name, value, texts):
    assert [text for text in texts.split("|") if not is_right(name, text, value)] == []


@pytest.mark.parametrize(("name", "value", "texts"), spellings.WRONG)
def test_wrong_answers(name, value, texts):
    assert [text for text in texts.split("|") if is_right(name, text, value)] == []


@pytest.mark.parametrize(("name", "texts"), spellings.UNREADABLE)
def test_what_has_no_one_meaning_is_not_guessed(name, texts):
    for text in texts.split("|"):
        with pytest.raises(ValueError, match=r"\w"):
            pytest.fail(f"{text!r} is read as {readings(text, RULES[name])}")


def test_a_workbooks_number_has_one_decimal_mark():
    assert readings(Exact("1.254"), RULES["order"]) == [1.254]


def test_no_answer_is_blank_and_a_zero_is_not():
    assert all(map(is_blank, spellings.BLANK))
    assert not any(map(is_blank, ["0", "-0", "A", "no"]))


def test_another_unit_is_refused_with_the_one_that_is_wanted():
    with pytest.raises(ValueError, match="does not fit the question, which asks for pallets"):
        readings("2 sacks", RULES["pallets"])


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_thing_that_a_question_counts_fits_it_and_no_other_kind(chapter):
    assignment = assignment_for(chapter)
    for question, rule in zip(assignment.questions, rules_of(assignment), strict=True):
        if counted := re.search(r"[Hh]ow\smany\s(\w+)", question.text):
            assert readings(f"3 {counted[1]}", rule) == [3]
            with pytest.raises(ValueError, match="unit"):
                readings(f"3 {counted[1]}", RULES["saving"])


def test_a_letter_that_a_slip_gives_is_never_said_to_come_from_no_slip():
    rules = [RULES["offer"], RULES["lead"]]
    record = Record("offers", 1, "", "id", ["id"], rules, {"no minimum": "Mind the minimum."})
    draw = Draw({}, "", {"offer": "C", "lead": 200}, {"no minimum": {"offer": "D", "lead": 900}})

    assert judge(record, draw, {"offer": "D", "lead": "900"})["offer"].outcome == "no minimum"
    verdicts = judge(record, draw, {"offer": "D", "lead": "200"})
    assert verdicts["offer"].outcome == "unexplained"
    assert "A usual slip gives it (no minimum), but" in feedback(record, draw, verdicts)
    assert "none of the usual" in feedback(record, draw, judge(record, draw, {"offer": "B"}))


def test_the_question_and_not_its_name_says_what_a_dash_means():
    gain, saving = (dataclasses.replace(RULES[n], name="new") for n in ("buyer_gain", "saving"))
    assert readings("gain - 400", gain) == [-400]
    assert readings("saving - 400", saving) == [400]


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("pallets", "2 crates", 2),
        ("pallets", "2 nos", 2),
        ("price", "$28.90 each", 28.9),
        ("saving", "in that case 597", 597),
        ("cycle", "47 days, so it can last", 47),
        ("cycle", "47 workdays", 47),
    ],
)
def test_an_everyday_word_is_not_taken_for_another_unit(name, text, value):
    assert is_right(name, text, value)


def verdict_on(name, key, text, feedback=None):
    if feedback is None:
        feedback = {slip.name: slip.feedback for slip in assignment_for("eoq").slips}
    record = Record("eoq", 1, "", "id", ["id"], [RULES[name]], feedback)
    return judge(record, Draw({}, "", {name: key}, {}), {name: text})[name]


@pytest.mark.parametrize(
    ("name", "key", "text", "said"),
    [
        ("rate", 28.4, "28.4", ""),
        ("rate", 28.4, "r = 28.4% a year", ""),
        ("rate", 28.4, "0.284", "Read as 28.4% a year. The question asks for a percentage, so"),
        ("cycle", 20.7, "0.0566", "Read as 20.659 days. The question asks for days, so"),
        ("cycle", 20.7, "3 weeks", "Read as 21 days."),
        ("price", 28.94, "$28,945", "Read as 28.945 dollars."),
        ("price", 28.94, "$28.94", ""),
        ("price", 28.94, "$38,945", "Read as 38945 dollars."),
        ("order", 1254, "1.254", "Read as 1254 units."),
        ("buyer_gain", -597, "a loss of 597", "Read as −597 dollars a year."),
        ("offer", "B", " b", ""),
        ("offer", "B", "cash discount", "Read as B (cash discount)."),
    ],
)
def test_a_reading_that_differs_from_what_was_typed_is_told(name, key, text, said):
    told = read_as(RULES[name], verdict_on(name, key, text))
    assert told.startswith(said) if said.endswith("so") else told == said


@pytest.mark.parametrize(
    ("name", "key", "text", "outcome"),
    [
        ("rate", 28.4, "28", "near miss"),
        ("rate", 28.4, "0.28", "near miss"),
        ("rate", 28.4, "28.9", "near miss"),
        ("rate", 10.4, "10", "near miss"),
        ("rate", 28.4, "30", "unexplained"),
        ("rate", 28.4, "2840", "100 times off"),
        ("saving", 597.3, "5.97", "100 times off"),
        ("saving", 597.3, "59,700", "100 times off"),
        ("saving", 597.3, "5973", "unexplained"),
        ("order", 154, "2", "unexplained"),
        ("pallets", 2, "200", "unexplained"),
    ],
)
def test_a_near_miss_and_a_factor_of_100_are_told_from_a_wrong_answer(name, key, text, outcome):
    assert verdict_on(name, key, text).outcome == outcome
    assert verdict_on(name, key, text, feedback={}).outcome == "unexplained", "an earlier folder"
