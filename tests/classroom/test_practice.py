"""The versions that the book offers, and that the page marks them as `mark` does."""

import itertools
import json
import random
import re
import subprocess
import sys
from functools import cache

import pytest
from support import ROOT, spellings

from tradecredit.classroom import practice, practice_page
from tradecredit.classroom.judging.comments import in_words, read_as
from tradecredit.classroom.judging.typed_answer import readings
from tradecredit.classroom.judging.verdicts import judge
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.classroom.questions.sheet_text import sheet_text, solution_text
from tradecredit.classroom.record import Record, rules_of
from tradecredit.publish.book import chapter

SCRIPTS = ROOT / "src/tradecredit/classroom/static/practice"
JUDGE_ALL = """([data, scripts]) => {
  const { judge, inWords, readAs } = answerJudge(JSON.parse(data));
  const { versions, rules } = JSON.parse(data);
  const told = (verdict, rule) => [verdict.outcome, ...inWords(verdict), readAs(rule, verdict)];
  return JSON.stringify(JSON.parse(scripts).map(([place, typed]) => {
    const verdicts = judge(versions[place], typed);
    return rules.map((rule) => told(verdicts[rule.name], rule));
  }));
}"""
READ_ALL = """([data, texts]) => {
  const { language, rules } = JSON.parse(data);
  const { readings } = answerReader(language);
  const read = (text, rule) => {
    try { return readings(text, rule); } catch (error) { return error.message; }
  };
  return JSON.stringify(rules.map((rule) => JSON.parse(texts).map((text) => read(text, rule))));
}"""
CORPUS = spellings.BLANK + [
    text
    for *_, texts in spellings.RIGHT + spellings.WRONG + spellings.UNREADABLE
    for text in texts.split("|")
]
CORPUS += ["constructor", "3 constructor", "__proto__", "9" * 400, "1 " * 600, "😀" * 600 + "3"]
FORMS = (
    "{v}|{v:.3g}|{v:,.2f} {u}|about {v:.4g}|${v:,.0f}|{v:.3e}|x = {v} ({w:.3g})|{w}|{w:.4g} years|"
    "{v:.2g}|{h:.4g}|"
    "{p:.4g}|{v}%|{v} sacks|{v} pallets|a loss of {v}|—{v}|{v} a month|{v} or {w}|costs {v} more"
)
versions = cache(practice.versions)
each_chapter = pytest.mark.parametrize("name", CHAPTERS)


@each_chapter
def test_there_are_twenty_versions_and_the_first_few_cover_the_regimes(name):
    drawn, regimes = versions(name), assignment_for(name).regimes
    assert len({tuple(each.numbers.values()) for each in drawn}) == len(drawn) >= 20
    assert {each.regime for each in drawn[: len(regimes)]} == set(regimes)


@each_chapter
def test_no_student_can_be_given_a_version(name):
    givens = assignment_for(name).givens
    for draw in versions(name):
        assert any(draw.numbers[each.name] not in each.choices for each in givens)


@each_chapter
def test_the_chapters_cell_shows_the_pages_first_version_with_its_solution_folded(name):
    [cell] = [
        c for c in chapter(ROOT, name).read().cells if "practice" in c.metadata.get("tags", [])
    ]
    assert cell.source.endswith(f'practice("{name}")')
    assignment, first, shown = assignment_for(name), versions(name)[0], practice.practice(name)
    for text, fold in ((shown.text, "<details>"), (shown.myst, "{dropdown}")):
        questions, solution = text.split(fold)
        assert sheet_text(assignment, first).story in questions
        assert all(each.working in solution for each in solution_text(assignment, first))


def test_a_notebook_needs_no_library_that_jupyterlite_lacks():
    script = "from tradecredit.classroom.practice import practice; practice('eoq'); import sys"
    loaded = subprocess.check_output([sys.executable, "-c", f"{script}; print(*sys.modules)"])
    assert not {b"jinja2", b"markdown_it", b"latex2mathml", b"sympy"} & set(loaded.split())


@pytest.fixture(scope="module")
def scripts_page(browser):
    page = browser.new_page()
    for name in ("typed-answer", "verdicts"):
        page.add_script_tag(path=SCRIPTS / f"{name}.js")
    yield page
    page.close()


def in_chromium(page, function, name, inputs):
    data = practice_page.marking_data(assignment_for(name), versions(name))
    sent = [json.dumps(each) for each in (data, inputs)]
    return json.loads(page.evaluate(function, sent), parse_int=float)


def scripts_for(draw, rules, chance):
    """Yield the key, each slip, near misses, blanks, and mixtures of them in many spellings."""
    sheets = [draw.answers, *(draw.answers | changed for changed in draw.slips.values())]
    for sheet in sheets:
        yield {name: str(value) for name, value in sheet.items()}
        for alone in sheet:
            yield {name: str(value) if name == alone else "" for name, value in sheet.items()}
    for sheet, share in itertools.product(sheets, (-1.001, -1, 0.999, 1, 1.001)):
        yield {rule.name: str(moved(rule, sheet[rule.name], share, chance)) for rule in rules}
    for factor in (0.9799, 0.98, 1.02, 1.03, 1.045):
        yield {k: v if isinstance(v, str) else str(v * factor) for k, v in draw.answers.items()}
    for _ in range(30):
        yield {rule.name: spelt(rule, chance.choice(sheets)[rule.name], chance) for rule in rules}


def moved(rule, value, share, chance):
    if rule.options:
        return chance.choice(list(rule.options))
    return value + share * (rule.allowance(value) or 1)


def spelt(rule, value, chance):
    if chance.random() < 0.15:
        return chance.choice(CORPUS)
    if rule.options:
        return chance.choice([value, f"offer {value.lower()}", *rule.options[value]])
    form = chance.choice(FORMS.split("|"))
    return form.format(v=float(value), u=rule.unit, w=value / 365, p=value / 100, h=value * 100)


def same_words(one, other):
    """The two languages round a tie in the sixth figure differently."""
    a, b = (
        re.split(r"(\d[\d.]*(?:e[+-]\d+)?)", t.replace(" × 10^", "e+"), maxsplit=1)
        for t in (one, other)
    )
    sizes = [[float(each.rstrip(".")) for each in parts[1::2]] for parts in (a, b)]
    return a[::2] == b[::2] and sizes[0] == pytest.approx(sizes[1], 2e-5)


@each_chapter
def test_the_page_and_mark_agree_on_every_answer_and_slip(scripts_page, name):
    assignment, drawn, chance = assignment_for(name), versions(name), random.Random(name)
    rules, advice = rules_of(assignment), {each.name: each.feedback for each in assignment.slips}
    record = Record(name, assignment.edition, "", "id", ["id"], rules, advice)
    scripts = [
        (place, typed)
        for place, draw in enumerate(drawn)
        for typed in scripts_for(draw, rules, chance)
    ]
    seen = set()
    pages = in_chromium(scripts_page, JUDGE_ALL, name, scripts)
    for (place, typed), page in zip(scripts, pages, strict=True):
        verdicts = judge(record, drawn[place], typed).values()
        for rule, verdict, (*words, how) in zip(rules, verdicts, page, strict=True):
            assert words == [verdict.outcome, *in_words(verdict)], (place, typed)
            assert same_words(how, read_as(rule, verdict)), (place, typed)
            seen.add(verdict.outcome)
    # With some percentages left as they are, a formula gives no number.
    optional = {each.name for each in assignment.slips if each.unconverted}
    assert seen | optional == {"right", "blank", "unreadable", "unexplained", *advice}
    assert seen & optional


@each_chapter
def test_the_page_and_mark_read_every_spelling_alike(scripts_page, name):
    def read(text, rule):
        try:
            return readings(text, rule)
        except ValueError as error:
            return str(error)

    chance = random.Random(name)
    pieces = [piece for text in CORPUS for piece in re.findall(r"\w+ ?|\W", text[:40])]
    texts = CORPUS + ["".join(chance.choices(pieces, k=chance.randint(1, 5))) for _ in range(1000)]
    pages = in_chromium(scripts_page, READ_ALL, name, texts)
    for rule, page in zip(rules_of(assignment_for(name)), pages, strict=True):
        for text, found in zip(texts, page, strict=True):
            assert read(text, rule) == found, (rule.name, text)
