"""Read every chapter's worked solutions as a student would, and redo their arithmetic."""

import dataclasses
import math
import re
from functools import cache

import pytest

from tradecredit.classroom.judging.verdicts import judge
from tradecredit.classroom.questions import draws
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.classroom.questions.placeholders import filled
from tradecredit.classroom.questions.sheet_text import solution_text
from tradecredit.classroom.questions.typeset import html
from tradecredit.classroom.record import Record, rules_of
from tradecredit.core.assignment import Passage

every_chapter = pytest.mark.parametrize("chapter", CHAPTERS)
NUMBER = r"\d+(?:\.\d+)?"


@cache
def solved(chapter):
    assignment = assignment_for(chapter)
    drawn = [draws.draw(assignment, (chapter, "", str(n))) for n in range(30)]
    assert {each.regime for each in drawn} == set(assignment.regimes)
    return [(each, solution_text(assignment, each)) for each in drawn]


def as_python(tex):
    """Return TeX that holds only numbers as Python, and None if it holds a symbol."""
    tex = re.sub(r"\\(left|right|Big|,)", "", tex).replace("{,}", "").replace(r"\times", "*")
    tex = tex.replace("[", "(").replace("]", ")").replace("e^", "exp").replace(r"\sqrt", "sqrt")
    while r"\frac" in tex:
        tex = _one_fraction(tex)
    tex = tex.replace("{", "(").replace("}", ")").replace("^", "**")
    return None if re.search(r"[A-Za-z\\]", re.sub("exp|sqrt", "", tex)) else tex


def _one_fraction(tex):
    start = tex.index(r"\frac")
    top, rest = _group(tex[start + 5 :])
    bottom, rest = _group(rest)
    return f"{tex[:start]}(({top})/({bottom})){rest}"


def _group(tex):
    depth = 0
    for i, letter in enumerate(tex):
        depth += {"{": 1, "}": -1}.get(letter, 0)
        if not depth:
            return tex[1:i], tex[i + 1 :]
    raise AssertionError(f"unbalanced: {tex}")


def value_and_doubt(python):
    """Work out a sum, and how far rounding its numbers to six figures can have moved it."""
    numbers = [float(each) for each in re.findall(NUMBER, python)]
    places = iter(range(len(numbers)))
    code = compile(re.sub(NUMBER, lambda _: f"n[{next(places)}]", python).strip(), "", "eval")

    def worked(n):
        return eval(code, {"exp": math.exp, "sqrt": math.sqrt, "n": n})

    value, doubt = worked(numbers), 0
    for i, number in enumerate(numbers):
        if number % 1 or number > 999:
            nudge = min(10 ** (math.floor(math.log10(number)) - 5), 0.01) / 2
            doubt += abs(worked([*numbers[:i], number + nudge, *numbers[i + 1 :]]) - value)
    return value, doubt


def equations(markdown):
    """Yield each chain of equal things. A row that is not indented starts a new one."""
    for displayed, inline in re.findall(r"(?s)\$\$(.+?)\$\$|\$(.+?)\$", markdown):
        rows = re.sub(r"\\\\\n& \\q?quad \{\}|\\(begin|end)\{aligned\}", " ", displayed)
        for chain in rows.split("\\\\") if displayed else [inline]:
            yield bool(displayed), " ".join(chain.replace("&", "").split()).split("=")


@every_chapter
def test_each_line_follows_from_the_numbers_shown_in_the_last(chapter):
    for _, solutions in solved(chapter):
        checked = 0
        for displayed, chain in equations("\n\n".join(each.working for each in solutions)):
            sums = [each for each in map(as_python, chain) if each]
            assert not displayed or len(sums) != 1, f"no numbers are put into {chain}"
            results = [value_and_doubt(each) for each in sums if len(sums) > 1]
            for (a, doubt_a), (b, doubt_b) in zip(results, results[1:], strict=False):
                assert abs(a - b) <= 1.1 * (doubt_a + doubt_b) + 6e-6 * abs(b), chain
                checked += 1
        assert checked >= 10


@every_chapter
def test_the_working_reaches_the_key(chapter):
    rules = rules_of(assignment_for(chapter))
    for draw, solutions in solved(chapter):
        for rule, solution in zip(rules, solutions, strict=True):
            key, text = draw.answers[rule.name], re.sub(r"\{,\}|,(?=\d)", "", solution.working)
            if rule.options:
                assert re.search(rf"(Offer|way) {key}\b", text.splitlines()[-1])
            else:
                shown = map(float, re.findall(f"-?{NUMBER}", text)[-8:])
                assert any(rule.matches(each, key) for each in shown), rule.name


@every_chapter
def test_a_listed_slip_is_believable_and_mark_names_it(chapter):
    assignment, listed = assignment_for(chapter), 0
    rules, feedback = rules_of(assignment), {slip.name: slip.feedback for slip in assignment.slips}
    record = Record(chapter, 1, "", "id", ["id"], rules, feedback)
    for draw, solutions in solved(chapter):
        right = {name: str(value) for name, value in draw.answers.items()}
        for rule, solution in zip(rules, solutions, strict=True):
            for answer, slip in re.findall(r"^- (\S+) \((.+?)\)\. \w", solution.slips, re.M):
                answer = answer.replace(",", "").replace("−", "-")
                verdict = judge(record, draw, right | {rule.name: answer})[rule.name]
                assert slip in (verdict.outcome, *verdict.rivals), (rule.name, answer)
                assert rule.options or abs(float(answer)) < 21 * abs(draw.answers[rule.name])
                listed += 1
    assert listed > 200


def declared_in(quoted):
    """Yield the names of these values, and of all that their passages declare."""
    for name, value in quoted.items():
        yield name
        for each in value if isinstance(value, list) else [value]:
            if isinstance(each, Passage):
                yield from declared_in(each.quoted)


@every_chapter
def test_every_declared_value_is_quoted(chapter):
    assignment = assignment_for(chapter)
    quoted = set(re.findall(r"@(\w+)", " ".join(assignment.passages.values())))
    for draw, _ in solved(chapter):
        for worked in draws.work(assignment, draw.numbers).questions.values():
            assert set(declared_in(worked.quoted)) <= quoted


def test_a_working_may_not_quote_what_a_later_question_finds(tmp_path):
    assignment, path = assignment_for("eoq"), tmp_path / "solution.md"
    path.write_text("## order\n\nIt costs @least.")
    with pytest.raises(ValueError, match="@least is not declared"):
        solution_text(dataclasses.replace(assignment, solution=path), solved("eoq")[0][0])


def test_a_negative_number_is_bracketed_after_a_sign():
    assert filled(r"$@x - @x \times @x$", {"x": -2}) == r"${-2} - ({-2}) \times ({-2})$"


def test_typesetting_puts_each_number_back_in_its_place():
    for a, b in ((1234.5, -6), (7, 0.25)):
        page = html(filled(r"Take 10 and @a: $\frac{@b}{@a}$", {"a": a, "b": b}))
        shown = [f"{each:,}".replace("-", "−") for each in (10, a, b, a)]
        assert re.findall(r"−?\d[\d,.]*", re.sub("<.*?>", " ", page)) == shown
