import re

from support import ROOT

from tradecredit.classroom import practice
from tradecredit.classroom.judging.verdicts import CLOSE
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.classroom.record import FORMAT, rules_of
from tradecredit.cli import quiz
from tradecredit.publish.held import without_holds

rules = {(c, rule.name): rule for c in CHAPTERS for rule in rules_of(assignment_for(c))}
taylor = rules["kumari", "order"].tolerance
(tolerance,) = {rule.tolerance for key, rule in rules.items() if key != ("kumari", "order")}
slack = {rule.unit: rule.slack for rule in rules.values() if rule.slack}
(questions,) = {len(assignment_for(c).questions) for c in CHAPTERS}
decks = {page.stem: page.read_text(encoding="utf-8") for page in ROOT.glob("book/slides/*.md")}
longest_deck = max(sum(map(float, re.findall(r"{notes} (\S+) min", x))) for x in decks.values())
WORDS_A_MINUTE = 120


def reading(chapter):
    """Minutes, rounded to five, for the lesson up to "Your turn" or the exercises."""
    (page,) = (p for p in ROOT.glob(f"book/*/{chapter}.md") if p.parent.name != "slides")
    text = without_holds(page.read_text(encoding="utf-8"))
    text = re.split(r"\n## (?:Your turn|Exercises)\n", text)[0]
    text = re.sub(r"(?ms)^([`:]{3,})\{dropdown\}.*?^\1$", "", text)
    figures = len(re.findall(r"(?m)^ +caption:", text))
    text = re.sub(r"(?ms)^(`{3,})\{code-cell\}.*?^\1$", "", text)
    text, formulas = re.subn(r"(?s)\$\$.*?\$\$", "", text)
    words = len(re.findall(r"\S*\w\S*", re.sub(r"\$[^$]+\$", "x", text)))
    return 5 * round((words / WORDS_A_MINUTE + figures + formulas) / 5)
