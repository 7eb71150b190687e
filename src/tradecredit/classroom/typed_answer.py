"""Read an answer as a student types it: "Q = 154 bags", "0,128 years", "37.2%", "offer B"."""

import math
import re
from contextlib import suppress

from tradecredit.classroom.record import Answer, Rule
from tradecredit.core.parameters import RATE, Parameter
from tradecredit.tables import read_value
from tradecredit.tables.files.number_formats import Exact, Uncalculated
from tradecredit.tables.values.one_cell import split_value
from tradecredit.tables.values.units import parse_unit

_STEP = re.compile(r"[=≈→]+>?|->|(?<!\d):|:(?!\d)")
"""What separates the steps of a line of working, as in "Q = 2 × 77 = 154"."""
_ASIDE = re.compile(r"(?i)(?<=\S)( \(\D*\d[^()]*\)| (to )?\d ?(s\.? ?f|d\.? ?p))\.?$")
"""A remark that ends an answer, as in "2 pallets (380 sacks)" or "154 to 3 s.f."."""
_OPENING = re.compile(
    r"(?i)^(?:~|(?:about|approx(?:imately)?|around|roughly|nearly|circa|ca|every|the|an?|answer|is"
    r"|it|they|we|should|would|order|cycle|costs?|price|of|by|so|saves?|savings?|gains?|profit"
    r"|loss|los(?:es?|t))(?![a-z])\.?| )*"
)
"""Only these may come before the number, since "under" or "twice" would change it."""
_LOSS = re.compile(r"(?i)\b(loss|los(es?|t)|worse)\b")
_NOT_A_NOUN = re.compile(
    r"\b(m|mn|bn|[mb]illions?|lakhs?|crores?|hundreds?|dozens?|half|h|hrs?|hours?|fortnights?"
    r"|or|not|less|plus|minus|negative)\b|[<>?]"
)
"""Words that change what a number means, and so cannot be passed over like "sacks"."""
_COUNTS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_FILLER = {
    *("offer", "option", "supplier", "way", "answer", "pay", "paying", "take", "choose", "should"),
    *("the", "it", "is", "always", "best", "cheapest"),
}
_ROUNDING = 0.02
"""Steps that differ by less than this share, or by half a unit, restate one number."""


def readings(text: str, rule: Rule) -> list[Answer]:
    """Return what the text may mean in the question's unit, likeliest first.

    "1,250" has two readings, and so has a bare number where days or a percentage is asked for.
    They are a factor of 100 or more apart, so that no slip turns one into the other.
    """
    if isinstance(text, Uncalculated):
        raise ValueError("it is a formula that was never calculated")
    if rule.options:
        return [_option(text, rule)]
    marks = "." if isinstance(text, Exact) else ".,"
    text = " ".join(text.split()).replace("–", "-")
    text = re.sub(r"np\.\w+\((.*)\)$", r"\1", text)  # as a notebook shows a number
    if not re.search(r"(?i)\b(or|not)\b", text):
        text = _ASIDE.sub("", text)
    *working, result = _STEP.split(text)
    if len(working) == 1 and working[0].strip().endswith(f" {rule.unit}"):
        working, result = [], working[0]  # "2 pallets = 380 sacks"
    label = " ".join(working)
    if re.search(r"(?i)\b(or|and|not)\b|[<>!]|[,;] ", label):
        raise ValueError("it does not give one answer")
    found = _numbers(result, rule, marks, is_loss=bool(_LOSS.search(label)))
    if any(_contradicts(step, found, rule, marks) for step in working):
        raise ValueError("it gives more than one number")
    return list(found)


def _contradicts(step: str, result: list[float], rule: Rule, marks: str) -> bool:
    """Whether a step of the working is itself a number, and another than the result."""
    with suppress(ValueError):
        near = 1 if rule.is_discrete else rule.slack
        return not any(
            math.isclose(a, b, rel_tol=_ROUNDING, abs_tol=near)
            for a in _numbers(step, rule, marks)
            for b in result
        )
    return False


def _numbers(text: str, rule: Rule, marks: str, is_loss: bool = False) -> list[float]:
    is_loss = is_loss or bool(_LOSS.search(text))
    text = _OPENING.sub("", text).strip()
    if rule.kind == "count":
        text = re.sub(r"(?<=[a-z]) of \d+( \w+)?$", "", text)  # "2 pallets of 190 sacks"
        for count, word in enumerate(_COUNTS, 1):
            text = re.sub(rf"(?i)^{word}\b", str(count), text)
    text = re.sub(r"^\(([^-()]*)\)$", r"-\1", text)  # an accountant's minus
    text = re.sub(r" ?[x×*] ?10(?:\^|\*\*)(-?\d+)", r"e\1", text)
    found = []
    for mark in marks:
        number, words = split_value(text, mark)
        if rule.kind == "money" and re.search(r"\bcents?\b|¢", words):
            number, words = number / 100, re.sub(r"\bcents?\b|¢", "", words)
        unit = _unit(words, rule)
        value = read_value(f"{-abs(number) if is_loss else number!r} {unit}", _parameter(rule))
        if "%" in unit:
            found.append(value * 100)
        elif unit and rule.kind == "days":
            found.append(value)
        else:
            found += [value, value * rule.scale]
    return list(dict.fromkeys(found))


def _unit(words: str, rule: Rule) -> str:
    """Return the words that spell a unit, without the story's nouns."""
    words = re.sub(r"per ?cent(age)?|\bpct\b", "%", words)
    if rule.kind == "percent":  # "By what percentage does it fall short?"
        words = re.sub(r"\bless\b", "", words)
    if _NOT_A_NOUN.search(words):
        raise ValueError(f"the words {words!r:.40} are not understood")

    def if_a_period(per: re.Match[str]) -> str:
        unit = parse_unit(per[1])
        return per[0] if unit and unit.time else ""

    words = re.sub(r"\bk\b", "thousand", words)
    words = re.sub(r"\b(each|every) (?=\w)", "per ", words)
    words = re.sub(r"(?:\b(?:per|an?) |/ ?)(?!annum)([a-z]+)\b", if_a_period, words)
    words = re.sub(r"\beach\b", "", words)
    if parse_unit(words) is None:
        words = " ".join(w for w in words.split() if w in ("a", "per") or parse_unit(w))
    return words.strip(" .")


def _parameter(rule: Rule) -> Parameter:
    money = "money per year" if rule.unit.endswith("year") else "money per unit"
    units = {"days": "days", "percent": RATE, "money": money}
    return Parameter(rule.name, units.get(rule.kind, "units"))


def _option(text: str, rule: Rule) -> str:
    """Return the letter of the one option that the text names, by letter, in words or both."""
    text = re.split(r"(?i)\b(?:because|since)\b", text)[0]
    words = [word for word in re.findall(r"[^\W_]+", text.casefold()) if word not in _FILLER]
    for letter, names in rule.options.items():
        spelt = [[word for word in name.split() if word not in _FILLER] for name in names]
        own = [letter.casefold()]
        if any(words in (own, each, own + each, each + own) for each in spelt):
            return letter
    raise ValueError(f"it is not one of {', '.join(rule.options)}")
