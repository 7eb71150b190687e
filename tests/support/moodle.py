"""Read and mark a bank as Moodle does. This shares no code with the package.

The rules are those of Moodle's source: question/format/xml/format.php for the file,
question/type/multianswer/questiontype.php for the gaps, and question/type/numerical for a number.
"""

import html
import re
from dataclasses import dataclass
from xml.dom.minidom import parseString

NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"


@dataclass
class Option:
    score: float
    answer: str
    feedback: str
    """As HTML."""


@dataclass
class Gap:
    weight: int
    kind: str
    options: list[Option]

    def mark(self, response):
        """Return the score and the feedback, from the first answer that fits."""
        for option in self.options:
            if self._fits(option.answer, response):
                return option.score, html.unescape(option.feedback)
        return 0, ""

    def _fits(self, answer, response):
        if self.kind == "MULTICHOICE":
            return html.unescape(answer) == response
        value, margin = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", answer).groups())
        # In English, Moodle drops every comma, and takes no other sign for a part of the number.
        number = str(response).replace(",", "")
        if not re.fullmatch(NUMBER, number):
            return False
        return abs(float(number) - value) <= margin + 1e-14 * max(1, abs(value))


@dataclass
class Cloze:
    name: str
    text: str
    """The HTML that is left once the gaps are taken out."""
    gaps: list[Gap]
    general_feedback: str


def read_bank(content):
    """Return the categories and the questions."""
    root = parseString(content).documentElement
    assert root.tagName == "quiz"
    categories, questions = [], []
    for each in root.getElementsByTagName("question"):
        if each.getAttribute("type") == "category":
            assert not questions, "a category holds only the questions after it"
            categories.append(_text(each, "category"))
        else:
            assert each.getAttribute("type") == "cloze"
            text, gaps = read_gaps(_text(each, "questiontext", "html"))
            solution = _text(each, "generalfeedback", "html")
            questions.append(Cloze(_text(each, "name"), text, gaps, solution))
    return categories, questions


def _text(question, tag, form=""):
    (field,) = question.getElementsByTagName(tag)
    assert field.getAttribute("format") == form
    (text,) = field.getElementsByTagName("text")
    return "".join(node.data for node in text.childNodes)


def read_gaps(text):
    """Return the text without its gaps, and the gaps."""
    gaps = []
    while start := re.search(r"\{(\d*):([A-Z_]+):", text):
        body, *after = _split(text[start.end() :], "}", 1)
        assert after, "the gap is never closed"
        gaps.append(Gap(int(start[1] or 1), start[2], [_option(o) for o in _split(body, "~")]))
        text = f"{text[: start.start()]}[gap]{after[0]}"
    return text, gaps


def _split(text, mark, most=0):
    return re.split(rf"(?<!\\){mark}", text, maxsplit=most)


def _option(text):
    score = re.match(r"=|%(-?\d+)%|", text)
    answer, feedback, *_ = *_split(text[score.end() :], "#", 1), ""
    share = 1 if score[0] == "=" else int(score[1] or 0) / 100
    return Option(share, _decoded(answer), _decoded(feedback))


def _decoded(text):
    return html.unescape(text).replace(r"\}", "}").replace(r"\#", "#")
