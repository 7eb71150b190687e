"""Read an answer as a student types it: "Q = 154 bags", "0,128 years", "37.2%", "offer B"."""

import re

from tradecredit.classroom.record import Answer, Rule
from tradecredit.core.parameters import RATE, Parameter
from tradecredit.tables import read_value
from tradecredit.tables.formats import Exact, Uncalculated
from tradecredit.tables.units import parse_unit
from tradecredit.tables.values import split_value

_OPENING = re.compile(
    r"(?i)^(?:[^\d=≈:]*[^\W\d]\w?\*? ?[=≈:]|[=≈~])? ?(?:about|approx(?:imately|\.)?|every)?"
)
_COUNTS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_FILLER = {"offer", "option", "supplier", "way", "pay", "paying", "take", "the"}
_NOT_A_NOUN = re.compile(
    r"\b(m|mn|millions?|lakhs?|hundreds?|cents?|h|hrs?|hours?|or|not|less|more|plus|minus)\b|[<>?]"
)
"""Words that change what a number means, and so cannot be passed over like "sacks"."""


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
    text = _OPENING.sub("", " ".join(text.split())).strip().replace("–", "-")
    if rule.kind == "count":
        for count, word in enumerate(_COUNTS, 1):
            text = re.sub(rf"(?i)^{word}\b", str(count), text)
    text = re.sub(r"(?i)^(?:a )?(loss|gain|saving)(?: of)? (.*)", r"\2 \1", text)
    text = re.sub(r"^\(([^-()]*)\)$", r"-\1", text)  # an accountant's minus
    found: list[Answer] = []
    for mark in marks:
        number, words = split_value(text, mark)
        if re.search(r"\b(loss|loses)\b", words):
            number = -abs(number)
        unit = _unit(words)
        value = read_value(f"{number!r} {unit}", _parameter(rule))
        if "%" in unit:
            found.append(value * 100)
        elif unit and rule.kind == "days":
            found.append(value)
        else:
            found += [value, value * rule.scale]
    return list(dict.fromkeys(found))


def _unit(words: str) -> str:
    """Return the words that spell a unit, without the story's nouns."""
    if _NOT_A_NOUN.search(words := re.sub(r"per ?cent(age)?", "%", words)):
        raise ValueError(f"the words {words!r:.40} are not understood")
    words = re.sub(r"\bk\b", "thousand", words)
    words = re.sub(r"\b(per|an?|each) (order|run|cycle|lot|batch)\b", "", words)
    words = re.sub(r"(\b(per|an?) |/ ?)(lamp|unit)s?\b|\beach\b", "", words)
    if parse_unit(words) is None:
        words = " ".join(w for w in words.split() if w in ("a", "per") or parse_unit(w))
    return words.strip(" .")


def _parameter(rule: Rule) -> Parameter:
    money = "money per year" if rule.unit.endswith("year") else "money per unit"
    units = {"days": "days", "percent": RATE, "money": money}
    return Parameter(rule.name, units.get(rule.kind, "units"))


def _option(text: str, rule: Rule) -> str:
    """Return the letter of the one option that the text names, by letter, in words or both."""
    words = [word for word in re.findall(r"[^\W_]+", text.casefold()) if word not in _FILLER]
    for letter, names in rule.options.items():
        spelt = [[word for word in name.split() if word not in _FILLER] for name in names]
        own = [letter.casefold()]
        if any(words in (own, each, own + each, each + own) for each in spelt):
            return letter
    raise ValueError(f"it is not one of {', '.join(rule.options)}")
