"""`tradecredit quiz`, marked by a reader that follows Moodle's rules."""

import dataclasses
import html
import re
from functools import cache
from pathlib import Path

import pytest
from support.moodle import read_bank, read_gaps

from tradecredit.classroom.moodle import question_bank
from tradecredit.classroom.moodle.cloze import gap
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.classroom.record import Draw, Rule, rules_of
from tradecredit.core.assignment import Slip
from tradecredit.models.eoq import EOQ
from tradecredit.tables.notices.base import ignore

every_chapter = pytest.mark.parametrize("chapter", CHAPTERS)
ORDER = Rule("order", "", "number", "units", 0.006, 1, {})
AWKWARD = r"""a } b # c ~ d / e " f \ g \} h & i &amp; <j> ]]> {1:SA:=k} 'l' %50% ρ """ + "\\"


@cache
def bank(chapter):
    assignment = assignment_for(chapter)
    drawn = question_bank.versions(chapter, "quince", 15, ignore)
    categories, questions = read_bank(question_bank.moodle_xml(assignment, drawn)[0])
    assert categories == [assignment.title]
    return list(zip(drawn, questions, strict=True))


def each_gap(chapter):
    for version, question in bank(chapter):
        for rule, found in zip(rules_of(assignment_for(chapter)), question.gaps, strict=True):
            yield version, rule, found


def response(rule, value):
    return rule.show(value) if rule.options else repr(value)


@every_chapter
def test_the_key_scores_full_even_to_three_figures(chapter):
    for version, rule, found in each_gap(chapter):
        key = version.answers[rule.name]
        assert found.weight == 1
        assert sorted(each.score for each in found.options)[-2:] in ([0, 1], [1])
        assert found.mark(response(rule, key)) == (1, "")
        assert rule.options or found.mark(f"{key:.3g}") == (1, "")


@every_chapter
def test_the_tolerance_is_that_of_mark(chapter):
    for version, rule, found in each_gap(chapter):
        key = version.answers[rule.name]
        if rule.options:
            scores = {letter: found.mark(rule.show(letter))[0] for letter in rule.options}
            assert scores == {letter: letter == key for letter in rule.options}
            assert len(found.options) == len(rule.options)
            continue
        near = 0 if rule.kind == "count" else max(rule.tolerance * abs(key), rule.slack)
        for side in (-1, 1):
            assert found.mark(key + side * near * 0.9999)[0] == 1
            assert found.mark(key + side * (near * 1.0001 or 0.001))[0] == 0


@every_chapter
def test_each_slip_scores_nothing_and_gets_its_feedback(chapter):
    slips, seen = assignment_for(chapter).slips, set()
    for version, rule, found in each_gap(chapter):
        for slip in slips:
            wrong = version.slips.get(slip.name, {}).get(rule.name)
            if wrong is None:
                continue
            passes = rule.matches(wrong, version.answers[rule.name])
            if (rule.name in slip.shows_in and not slip.unconverted) or not (
                rule.is_discrete or passes
            ):
                score, feedback = found.mark(response(rule, wrong))
                assert (score, f"{slip.name}. {slip.feedback}" in feedback) == (0, True)
                seen.add(slip.name)
    assert seen >= {slip.name for slip in slips if slip.shows_in and not slip.unconverted}
    assert any(each.startswith("percentage taken for a fraction") for each in seen)


@pytest.mark.parametrize(
    ("kind", "typed", "said"),
    [
        ("percent", "28", "Close, but not close enough."),
        ("percent", "0.284", "multiply a fraction by 100"),
        ("percent", "2840", "100 times off"),
        ("days", "0.0778", "multiply years by 365"),
        ("money", "0.284", "100 times off"),
        ("money", "28,40", "100 times off"),
    ],
)
def test_a_gap_names_the_slips_that_follow_from_the_key(kind, typed, said):
    rule, drawn = Rule("q", "", kind, "", 0.006, 0, {}), Draw({}, "", {"q": 28.4}, {})
    _, (found,) = read_gaps(gap(rule, drawn, assignment_for("eoq").slips))
    score, feedback = found.mark(typed)
    assert (score, said in feedback) == (0, True)
    assert found.mark("28.4") == (1, "")
    assert found.mark("31") == found.mark("$28.4") == (0, "")


def test_the_question_asks_for_what_moodle_can_read():
    text = " ".join(bank("sanas")[0][1].text.split())
    assert "with a decimal point, and with no commas, currency sign or other unit" in text


@pytest.mark.slow
def test_a_bank_fits_the_usual_limit_on_uploads_unless_more_is_asked_for(cli):
    done = cli("quiz", "shaikh", "--seed", "quince", "-o", "a.xml")
    count = len(texts("a.xml"))
    assert 1_950_000 < Path("a.xml").stat().st_size <= 2_000_000
    assert f"only {count} versions fit in 2 MB" in done.err
    assert done.out.startswith(f"Wrote {count} versions")
    more = cli("quiz", "shaikh", "--seed", "quince", "--versions", count + 1, "-o", "b.xml")
    assert "the bank is over 2 MB" in more.err
    assert texts("b.xml")[:-1] == texts("a.xml")


@every_chapter
def test_the_texts_are_whole_and_only_the_feedback_holds_the_solution(chapter):
    rules = rules_of(assignment_for(chapter))
    assert len({question.name for _, question in bank(chapter)}) == 15
    assert len({question.text for _, question in bank(chapter)}) == 15
    for version, question in bank(chapter):
        assert "Answer:" not in question.text
        assert "slip" not in question.text
        for rule in rules:
            assert f"Answer: {rule.show(version.answers[rule.name])}" in question.general_feedback
        for text in (question.text, question.general_feedback):
            formulas = r"(?s)\\\(.+?\\\)|\\\[.+?\\\]"
            assert not re.search(r"[@$\\{}]", re.sub(formulas, "", text))
            for formula in re.findall(formulas, text):
                assert formula.count("{") == formula.count("}")
                assert not re.search(r"[@$<>]|\{#", formula)


def test_a_student_who_works_from_the_text_alone_is_marked_right():
    for _, question in bank("eoq"):
        rows = re.findall(r'"row">(.*?)</th><td>.*?</td><td>([\d.]+)', question.text)
        given = {meaning: float(value) for meaning, value in rows}
        interest = given["Price of a sack"] * given["Cost of money"] / 100
        best = EOQ(
            demand=12 * given["Sales"],
            order_cost=given["Cost of an order"],
            holding_cost=given["Storing a sack"] + interest,
        ).solve()
        assert question.gaps[0].mark(f"{best.quantity:.0f}")[0] == 1
        assert question.gaps[1].mark(f"{best.cycle * 365:.0f}")[0] == 1


def one_gap(rule, key, wrong, feedback="Why."):
    drawn = Draw({}, "", {rule.name: key}, {k: {rule.name: v} for k, v in wrong.items()})
    slips = [Slip(name, feedback, [rule.name]) for name in wrong]
    text, (found,) = read_gaps(rf"\(\frac{{a}}{{b}}\) {gap(rule, drawn, slips)} \(x^{{2}}\)")
    assert text == r"\(\frac{a}{b}\) [gap] \(x^{2}\)"
    return found


def test_any_text_comes_through_a_gap_as_text():
    found = one_gap(ORDER, 100, {"one": 200, "two": 300}, AWKWARD)
    assert found.mark("200")[1].endswith(f"one. {AWKWARD}")
    assert found.mark("300")[1].endswith(f"two. {AWKWARD}")
    assert "<" not in found.options[1].feedback
    choice = Rule("way", "", "choice", "", 0, 0, {"A": [AWKWARD], "B": ["late"]})
    options = one_gap(choice, "B", {"one": "A"}).options
    assert [html.unescape(each.answer) for each in options] == [f"A ({AWKWARD})", "B (late)"]


def test_any_text_comes_through_the_file():
    assignment = dataclasses.replace(assignment_for("eoq"), title="In/out ]]> <b> & ρ")
    (category,), (question,) = read_bank(
        question_bank.moodle_xml(assignment, [bank("eoq")[0][0]])[0]
    )
    assert category == "In//out ]]> <b> & ρ"
    assert html.escape(assignment.title) in question.text


def test_where_tolerances_overlap_the_key_wins_and_no_slip_is_hidden():
    found = one_gap(ORDER, 1000, {"near": 1008, "inside": 1003, "one": 2000, "two": 2005})
    assert found.mark("1005") == (1, "")
    assert "near" in found.mark("1008")[1]
    assert re.search("one.*two", found.mark("2005")[1])


@pytest.mark.parametrize("value", [0, -1234567.8, 1.5e-7, 2.5e40])
def test_a_number_of_any_size_is_one_that_moodle_reads(value):
    assert "odd" in one_gap(ORDER, 100, {"odd": value}).mark(repr(value))[1]


def texts(path):
    return [each.text for each in read_bank(Path(path).read_bytes())[1]]


def test_the_seed_settles_the_bank_and_is_not_in_it(cli):
    for name, count, seed in (("a", 3, "quince"), ("b", 3, "quince"), ("c", 100, "quince")):
        more = [] if count == 100 else ["--versions", count]
        done = cli("quiz", "eoq", *more, "--seed", seed, "-o", f"{name}.xml")
        assert (done.code, done.err) == (0, "")
    assert done.out.startswith("Wrote 100 versions of eoq to c.xml")
    assert Path("a.xml").read_bytes() == Path("b.xml").read_bytes()
    assert texts("c.xml")[:3] == texts("a.xml")
    assert len(set(texts("c.xml"))) == 100
    assert b"quince" not in Path("c.xml").read_bytes()
    cli("quiz", "eoq", "--versions", 3, "--seed", "medlar", "-o", "d.xml")
    assert not set(texts("d.xml")) & set(texts("c.xml"))


@pytest.mark.parametrize("seed", [[], ["--seed", ""]])
def test_with_no_seed_the_lecturer_is_warned(cli, seed):
    done = cli("quiz", "eoq", "--versions", 1, *seed, "-o", "a.xml")
    assert done.code == 0
    assert done.err.startswith("warning: with no seed, anyone can")


def test_a_file_is_replaced_only_by_force(cli):
    Path("a.xml").write_text("mine")
    words = ["quiz", "eoq", "--versions", 1, "--seed", "s", "-o", "a.xml"]
    assert "add --force" in cli(*words).err
    assert Path("a.xml").read_text() == "mine"
    assert cli(*words, "--force").code == 0
    assert len(texts("a.xml")) == 1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("gupta2 -o a.xml", "gupta"),
        ("eoq --versions 0 -o a.xml", "--versions must be from 1 to 5,000, not 0"),
        ("eoq --versions 1000000 -o a.xml", "not 1,000,000"),
        ("eoq -o class.csv --force", "must end in .xml"),
        ("eoq -o -", "must end in .xml"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(cli, words, message):
    done = cli("quiz", *words.split())
    assert (done.code, message in done.err) == (2, True), done.err
    assert not list(Path().iterdir())
