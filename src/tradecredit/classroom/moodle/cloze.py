"""Write one question's answers as a gap in Moodle's Cloze syntax.

A gap reads `{1:NUMERICAL:=154:1~%0%218:1.3#Some feedback}`: its weight, its kind, and its answers
with `~` between them. Each has its score, its value, a tolerance as a distance, and feedback.
Moodle takes the first answer that fits. The syntax is that of its
question/type/multianswer/questiontype.php, and the matching that of question/type/numerical.
"""

import html
from collections.abc import Mapping, Sequence

from tradecredit.classroom.judging.comments import RESCALED
from tradecredit.classroom.judging.verdicts import HUNDRED_TIMES, NEAR_MISS, near_miss_allowance
from tradecredit.classroom.record import Answer, Draw, Rule
from tradecredit.core.assignment import Slip


def gap(rule: Rule, draw: Draw, slips: Sequence[Slip]) -> str:
    """Return a gap of weight 1, in which each slip is a wrong answer with its feedback."""
    right, wrong = draw.answers[rule.name], _wrong_answers(rule, draw, slips)
    if rule.options:
        answers = [
            ("=" if letter == right else "%0%")
            + _escaped(rule.show(letter))
            + _feedback(wrong.get(letter, []))
            for letter in rule.options
        ]
        return f"{{1:MULTICHOICE:{'~'.join(answers)}}}"
    # The key comes first, so that no slip's tolerance can take a mark away.
    answers = [f"={_number(right, rule.allowance(float(right)))}"]
    for value, made in wrong.items():
        answers.append(f"%0%{_number(value, rule.allowance(float(value)))}{_feedback(made)}")
    if not rule.is_discrete:
        answers += _by_size(rule, float(right), {slip.name: slip for slip in slips})
    return f"{{1:NUMERICAL:{'~'.join(answers)}}}"


def _by_size(rule: Rule, key: float, slips: Mapping[str, Slip]) -> list[str]:
    """Return the wrong answers that follow from the key alone. They come last, as in `mark`."""
    allowed, answers = rule.allowance(key), []
    if rule.kind in RESCALED:  # `mark` would take it, but Moodle has one reading of a number
        hint = _escaped(RESCALED[rule.kind])
        answers.append(f"{_number(key / rule.scale, allowed / rule.scale)}#{hint}")
    if NEAR_MISS in slips:
        hint = _escaped(f"Close, but not close enough. {slips[NEAR_MISS].feedback}")
        answers.append(f"{_number(key, near_miss_allowance(key))}#{hint}")
    if HUNDRED_TIMES in slips:
        hint = _escaped(f"{HUNDRED_TIMES}. {slips[HUNDRED_TIMES].feedback}")
        factors = [100] if rule.scale == 100 else [100, 0.01]
        answers += [f"{_number(key * each, allowed * each)}#{hint}" for each in factors]
    return [f"%0%{each}" for each in answers]


def _wrong_answers(rule: Rule, draw: Draw, slips: Sequence[Slip]) -> dict[Answer, list[Slip]]:
    """Return each wrong answer with the slips that give it, those that the question tests first.

    Slips that give much the same number share one answer, or the first would hide the others.
    """
    tested = [slip for slip in slips if rule.name in slip.shows_in and not slip.unconverted]
    # Any slip may move a letter or a count, so that would say little about what went wrong.
    others = [] if rule.is_discrete else [slip for slip in slips if slip not in tested]
    wrong: dict[Answer, list[Slip]] = {}
    for slip in tested + others:
        value = draw.slips.get(slip.name, {}).get(rule.name)
        if value is not None and not rule.matches(value, draw.answers[rule.name]):
            listed = next((each for each in wrong if rule.matches(value, each)), value)
            wrong.setdefault(listed, []).append(slip)
    return wrong


def _number(value: Answer, tolerance: float) -> str:
    """Write a value and its tolerance, with a decimal point and no other mark."""
    return f"{value:.12g}:{tolerance:.8g}"


def _feedback(slips: Sequence[Slip]) -> str:
    """Say "can", because Moodle marks each gap alone and cannot see if the others bear it out."""
    if not slips:
        return ""
    told = " Or from another: ".join(f"{slip.name}. {slip.feedback}" for slip in slips)
    return "#" + _escaped(f"That answer can follow from a slip: {told}")


def _escaped(text: str) -> str:
    r"""Return plain text in a form that comes through a gap as the same text in HTML.

    Moodle decodes entities once, and then turns `\}` and `\#` into `}` and `#`. It has no escape
    for `~` or a backslash, so those stay entities until the browser reads them.
    """
    as_html = html.escape(text, quote=False).replace("\\", "&#92;").replace("~", "&#126;")
    return as_html.replace("&", "&amp;").replace("}", r"\}").replace("#", r"\#")
