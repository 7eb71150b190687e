"""Judge one student's answers: each is right, follows from a named slip, or is unexplained.

`static/practice/verdicts.js` does the same in the book's pages. Change both.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tradecredit.classroom.judging.typed_answer import is_blank, readings
from tradecredit.classroom.record import Answer, Draw, Record, Rule

RIGHT, UNEXPLAINED, BLANK, UNREADABLE = "right", "unexplained", "blank", "unreadable"
HUNDRED_TIMES, NEAR_MISS = BY_SIZE = ("100 times off", "near miss")
"""The slips that follow from the key alone. A folder names them if it has feedback for them."""
CLOSE = 0.02
"""Rounding along the way can move an answer by about this share."""
PLAIN_NUMBER = r"-?[0-9]*\.?[0-9]+"
Read = dict[str, list[Answer]]
"""For each question, the values that the student's text may mean."""


@dataclass(frozen=True)
class Verdict:
    """What became of one answer. `outcome` is one of the four above, or the name of a slip."""

    outcome: str
    typed: str
    remark: str = ""
    rivals: Sequence[str] = ()
    """Other slips that fit the student's answers just as well.

    For an unexplained answer: slips that give it, but that the other answers do not bear out.
    """
    reading: Answer | None = None
    """What the text was taken for, if that is not simply the number or letter in it."""
    is_rescaled: bool = False
    """Whether its number was taken as years for days, or as a fraction for a percentage."""


def judge(record: Record, draw: Draw, typed: Mapping[str, str]) -> dict[str, Verdict]:
    """Return a verdict on each question in `typed`."""
    rules = [rule for rule in record.rules if rule.name in typed]
    verdicts, read = {}, {}
    for rule in rules:
        text = typed[rule.name]
        if is_blank(text):
            verdicts[rule.name] = Verdict(BLANK, text)
            continue
        try:
            read[rule.name] = readings(text, rule)
        except ValueError as error:
            verdicts[rule.name] = Verdict(UNREADABLE, text, str(error))
    found = outcomes(rules, read, draw)
    for rule in (each for each in rules if each.name in read):
        text, (reading, (outcome, *rivals)) = typed[rule.name], found[rule.name]
        if outcome == UNEXPLAINED and not rule.is_discrete:
            reading, slip = _by_size(rule, read[rule.name], float(draw.answers[rule.name]))
            outcome = slip if slip in record.feedback else outcome
        remark = record.feedback.get(outcome, "")
        how = _how_read(rule, text, reading)
        verdicts[rule.name] = Verdict(outcome, text, remark, rivals, *how)
    return {rule.name: verdicts[rule.name] for rule in rules}


def outcomes(rules: Sequence[Rule], read: Read, draw: Draw) -> dict[str, tuple[Answer, list[str]]]:
    """Return each answer's reading, and its outcome followed by any slips that fit as well."""
    answered = [rule for rule in rules if rule.name in read]
    misses = {slip: _misses(answered, read, draw.answers | new) for slip, new in draw.slips.items()}
    return {rule.name: _outcomes(rule, read[rule.name], draw, misses) for rule in answered}


def near_miss_allowance(key: float) -> float:
    """Return how far a near miss may be from the key: `CLOSE`, or rounded to two figures."""
    power = int(f"{key:e}".partition("e")[2])
    second_figure = float(f"1e{power - 1}")
    return max(CLOSE * abs(key), second_figure / 2) if key else 0


def _by_size(rule: Rule, read: Sequence[Answer], key: float) -> tuple[Answer, str]:
    """Return the reading of a number that no slip gives, and what its size says of it."""
    for reading in map(float, read):
        if abs(reading - key) <= near_miss_allowance(key):
            return reading, NEAR_MISS
    first = float(read[0])
    is_off = rule.matches(first * 100, key) or rule.matches(first / 100, key)
    return first, HUNDRED_TIMES if is_off else UNEXPLAINED


def _how_read(rule: Rule, text: str, reading: Answer) -> tuple[Answer | None, bool]:
    """Return a verdict's `reading` and `is_rescaled`."""
    if isinstance(reading, str):
        return None if text.strip(" ").upper() == reading else reading, False
    numbers = [float(each) for each in re.findall(PLAIN_NUMBER, text.replace(",", "."))]
    if len(numbers) != 1:
        return reading, False
    if numbers[0] == reading and "," not in text:
        return None, False
    return reading, rule.scale > 1 and numbers[0] * rule.scale == reading != 0


def _misses(rules: Sequence[Rule], read: Read, sheet: Mapping[str, Answer]) -> list[Rule]:
    """Return the questions on which the student's answer differs from that in `sheet`."""
    return [
        rule
        for rule in rules
        if not any(rule.matches(each, sheet[rule.name]) for each in read[rule.name])
    ]


def _outcomes(
    rule: Rule, read: Sequence[Answer], draw: Draw, misses: Mapping[str, list[Rule]]
) -> tuple[Answer, list[str]]:
    """Judge one answer.

    Of the slips that give this answer, the best are those that also give most of the student's
    other answers. Among those, the one that changes the fewest answers comes first.
    """
    unconfirmed: list[str] = []
    may_be_right = any(rule.matches(each, draw.answers[rule.name]) for each in read)
    for reading in read:
        if rule.matches(reading, draw.answers[rule.name]):
            return reading, [RIGHT]
        giving = [
            slip
            for slip, changed in (draw.own_slips if may_be_right else draw.slips).items()
            if rule.name in changed and rule.matches(reading, changed[rule.name])
        ]
        # A wrong letter or count can fit by luck, so the other answers must bear the slip out.
        fitting = [
            slip
            for slip in giving
            if not (rule.is_discrete and any(e.name in draw.slips[slip] for e in misses[slip]))
        ]
        unconfirmed += giving
        if fitting:
            fewest = min(len(misses[slip]) for slip in fitting)
            best = [slip for slip in fitting if len(misses[slip]) == fewest]
            return reading, sorted(best, key=lambda slip: len(draw.slips[slip]))
    return read[0], [UNEXPLAINED, *unconfirmed]
