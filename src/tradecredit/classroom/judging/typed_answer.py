"""Read an answer as a student types it: "Q = 154 bags", "0,128 years", "37.2%", "offer B".

This does not understand sentences. It finds the one number, and passes over the words around it,
unless they give a unit or would change the number. `answer_words.py` lists those words.

`static/practice/typed-answer.js` does the same in the book, function for function. Change both.
"""

import math
import re
import unicodedata
from contextlib import suppress

from tradecredit.classroom.judging import answer_words
from tradecredit.classroom.judging.answer_words import Rewrites, vocabulary
from tradecredit.classroom.record import Answer, Rule
from tradecredit.core.lexicon import plain_digits
from tradecredit.tables.files.number_formats import Exact, Uncalculated

LONGEST = 1000
"""A text with more characters than this is not read."""
ROUNDING = 0.02
"""Steps that differ by less than this share, or by the question's slack, restate one number."""
REASONS = {
    "long": "it is too long",
    "none": "it is not a number",
    "several": "it gives more than one number",
    "hedged": "it does not give one answer",
    "digits": "its digits are grouped unevenly",
    "large": "it is too large a number",
    "doubt": "the words or signs beside the number may change its meaning",
    "unit": "its unit does not fit the question, which asks for {}",
    "option": "it is not one of {}",
}
"""Why a text cannot be read."""
_FIND = {name: re.compile(pattern, re.ASCII) for name, pattern in answer_words.PATTERNS.items()}
_BARE = re.compile(r"-?[0-9]+(\.[0-9]+)?")
"""Most answers are just a number, which needs none of the slow tidying."""
_CHARACTERS = str.maketrans(answer_words.CHARACTERS)


class _OtherUnit(ValueError):
    """The number is of something that the question does not ask for."""


def is_blank(text: str) -> bool:
    """Return whether the text gives no answer at all."""
    return len(text) <= LONGEST and not _BARE.fullmatch(text) and _tidy(text) in answer_words.BLANKS


def readings(text: str, rule: Rule) -> list[Answer]:
    """Return what the text may mean in the question's unit, likeliest first.

    "1,250" has two readings, and so has a bare number where days or a percentage is asked for.
    They are a factor of 100 or more apart, so that no slip turns one into the other.
    """
    if isinstance(text, Uncalculated):
        raise ValueError("it is a formula that was never calculated")
    if len(text) > LONGEST:
        raise ValueError(REASONS["long"])
    reader = _Reader(rule, marks="." if isinstance(text, Exact) else ".,")
    if not _BARE.fullmatch(text):
        text = _rewritten(_tidy(text), reader.words.rewrites)
    return [reader.option(text)] if rule.options else list(reader.reply(text))


def _tidy(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text.translate(_CHARACTERS)).lower()
    return _rewritten(plain, answer_words.TIDYING)


def _rewritten(text: str, rewrites: Rewrites) -> str:
    for pattern, replacement in rewrites:
        text = re.sub(pattern, replacement, text, flags=re.ASCII)
    return text.strip(" ")


class _Reader:
    """Reads tidied answers to one question.

    A reply is one or more statements. A statement is one or more steps, and perhaps an aside.
    """

    def __init__(self, rule: Rule, marks: str) -> None:
        self.rule = rule
        self.marks = marks
        """The marks that may start the decimals."""
        self.words = vocabulary(rule)

    def option(self, text: str) -> str:
        """Return the letter of the one option that the text names, by letter, in words or both."""
        name = " ".join(_FIND["option_word"].findall(text))
        if name not in self.words.options:
            raise ValueError(REASONS["option"].format(", ".join(self.rule.options)))
        return self.words.options[name]

    def reply(self, text: str) -> list[float]:
        """Read a whole reply. All its statements in the question's unit must agree."""
        statements = _FIND["beside"].split(text)
        if len(statements) == 1 or not all(re.search("[0-9]", each) for each in statements):
            return self.statement(text)
        fitting = []
        for each in statements:
            with suppress(_OtherUnit):
                fitting.append(self.statement(each))
        agreed = [
            value
            for value in (fitting[0] if fitting else [])
            if all(any(self.rule.matches(other, value) for other in found) for found in fitting)
        ]
        # "321 or 2 pallets" offers the marker a choice, even though only one of them can fit.
        if not agreed or (" or " in text and len(fitting) < len(statements)):
            raise ValueError(REASONS["several"])
        return agreed

    def statement(self, text: str) -> list[float]:
        """Read the last step. If that is in another unit, look for one in the question's."""
        if _FIND["hedge"].search(text):
            raise ValueError(REASONS["hedged"])
        aside = _FIND["aside"].search(text)
        text = text[: aside.start()] if aside else text
        *working, result = _FIND["step"].split(text)
        is_loss = bool(_FIND["loss"].search(text))
        try:
            found = self.step(result, is_loss)
        except _OtherUnit:
            for other in [aside[1] if aside else "", *reversed(working)]:
                with suppress(ValueError):
                    return self.step(other, is_loss, needs_unit=True)
            raise
        if any(self.contradicts(step, found) for step in working):
            raise ValueError(REASONS["several"])
        return found

    def contradicts(self, step: str, result: list[float]) -> bool:
        """Return whether a step of the working is itself a number, and another than the result."""
        if _FIND["bare"].search(step):
            with suppress(ValueError):
                near = 1 if self.rule.is_discrete else self.rule.slack
                return not any(
                    math.isclose(a, b, rel_tol=ROUNDING, abs_tol=near)
                    for a in self.step(step, bool(_FIND["loss"].search(step)))
                    for b in result
                )
        return False

    def step(self, text: str, is_loss: bool, needs_unit: bool = False) -> list[float]:
        """Read one number among words."""
        parts = _FIND["number"].search(text)
        if not parts:
            raise ValueError(REASONS["several" if re.search(r"[0-9].*[0-9]", text) else "none"])
        before, sign, digits, power, after = parts.groups("")
        outline = f"{before}{sign}#{after}"
        if any(re.search(doubt, outline, re.ASCII) for doubt in self.words.doubts):
            raise ValueError(REASONS["doubt"])
        prefix = _FIND["prefix"].search(before)
        factor = self.factor(f"{prefix[1] if prefix else ''} {after}")
        if factor is None and needs_unit:
            raise ValueError(REASONS["several"])
        minus = "-" if "-" in sign or is_loss else ""
        try:
            numbers = [float(minus + plain_digits(digits, mark) + power) for mark in self.marks]
        except ValueError:
            raise ValueError(REASONS["digits"]) from None
        factors = [1, self.rule.scale] if factor is None else [factor]
        found = [number * each for number in numbers for each in factors]
        if not all(map(math.isfinite, found)):
            raise ValueError(REASONS["large"])
        return list(dict.fromkeys(found))

    def factor(self, text: str) -> float | None:
        """Return what the unit in these words multiplies a number by, or None if there is none."""
        factors, is_described = set(), False
        for word in _FIND["word"].findall(text):
            is_noun = word in answer_words.NOUNS
            if word in self.words.units and not (is_noun and is_described):
                factors.add(self.words.units[word])
            is_described = is_described or is_noun or word in answer_words.LINKS
        if 0 in factors or len(factors) > 1:
            raise _OtherUnit(REASONS["unit"].format(self.rule.unit or "a plain number"))
        return factors.pop() if factors else None
