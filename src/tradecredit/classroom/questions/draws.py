"""Draw a student's numbers.

They come from a hash of the chapter, the seed and the id. A library's random generator may change
between versions, and would make each student's numbers depend on those drawn before.
"""

import dataclasses
import hashlib
import itertools
import json
import math
import struct
from collections.abc import Container, Mapping
from operator import getitem, mod

from tradecredit.classroom.record import Answer, Draw, Rule, rules_of
from tradecredit.core.assignment import (
    DAYS_AS_YEARS,
    WRONG_SIGN,
    Assignment,
    Numbers,
    Slip,
    Values,
    Working,
    apart,
    exceeds,
)

_ATTEMPTS = 200_000
"""Draws to try for one student. The rarest regime needs some thousands on average."""
_MARGIN = 1.25
"""Two answers are told apart if they differ by this many times the sum of their allowances."""


def draw(
    assignment: Assignment, source: tuple[str, str, str], taken: Container[tuple[float, ...]] = ()
) -> Draw:
    """Return the first fair numbers that follow from the chapter, seed and id in `source`.

    Numbers that someone has `taken` are passed over.
    """
    stem = json.dumps(source).encode()
    rules, givens = rules_of(assignment), assignment.givens
    regime = assignment.regimes[_integers(stem, 1)[0] % len(assignment.regimes)]
    names, counts = [each.name for each in givens], [len(each.choices) for each in givens]
    scaled = [[value / each.unit.scale for value in each.choices] for each in givens]
    shaping = [slip for slip in assignment.slips if slip.shapes_draws]
    x = Numbers()
    for attempt in range(_ATTEMPTS):
        # This runs thousands of times a student, so it uses `map` and refills one `Numbers`.
        picks = list(map(mod, _integers(b"%b%d" % (stem, attempt), len(givens)), counts))
        vars(x).update(zip(names, map(getitem, scaled, picks), strict=True))
        worked = assignment.work(x, "")
        if worked.regime != regime or not worked.fair:
            continue
        numbers = {each.name: each.choices[i] for each, i in zip(givens, picks, strict=True)}
        if tuple(numbers.values()) in taken:
            continue
        by_hand = _answers(rules, worked.answers)
        slips = _slips(assignment, shaping, numbers, by_hand)
        if _can_be_told_apart(assignment, rules, by_hand, slips):
            key = _answers(rules, assignment.solve(x))
            if all(_agree(rule, by_hand[rule.name], key[rule.name]) for rule in rules):
                return _with_other_slips(assignment, Draw(numbers, regime, key, slips), by_hand)
    raise ValueError(f"{assignment.title!r} has no fair numbers in the regime {regime!r}")


def keeping_slips(drawn: Draw, known: Container[str]) -> Draw:
    """Return the draw with only the slips that a folder's record has feedback for.

    So an earlier folder's newcomers are marked just as their classmates are.
    """
    slips = {name: changed for name, changed in drawn.slips.items() if name in known}
    return dataclasses.replace(drawn, slips=slips)


def in_model_units(
    assignment: Assignment, numbers: Mapping[str, float], unconverted: Container[str] = ()
) -> Numbers:
    """Turn the sheet's days into years, and its percentages into fractions."""
    return Numbers(
        **{
            each.name: numbers[each.name] / (1 if each.name in unconverted else each.unit.scale)
            for each in assignment.givens
        }
    )


def work(assignment: Assignment, numbers: Mapping[str, float], slip: str = "") -> Working:
    """Work a sheet by the chapter's formulas, making the slip if one is named."""
    unconverted = [name for s in assignment.slips if s.name == slip for name in s.unconverted]
    if slip == DAYS_AS_YEARS:
        unconverted = [each.name for each in assignment.givens if each.unit.kind == "days"]
    return assignment.work(in_model_units(assignment, numbers, unconverted), slip)


def _integers(source: bytes, count: int) -> tuple[int, ...]:
    return struct.unpack(f">{count}I", hashlib.shake_256(source).digest(4 * count))


def _answers(rules: list[Rule], values: Values) -> dict[str, Answer]:
    """Return the answers in the sheet's units, leaving out any that is NaN or infinite."""
    found: dict[str, Answer] = {}
    for rule in rules:
        value = values[rule.name]
        if isinstance(value, str):
            found[rule.name] = value
        elif math.isfinite(value):
            scaled = float(f"{round(value * rule.scale, 9):.7g}") + 0.0
            found[rule.name] = int(scaled) if rule.is_discrete else scaled
    return found


def _slips(
    assignment: Assignment, made: list[Slip], numbers: dict[str, float], right: dict[str, Answer]
) -> dict[str, dict[str, Answer]]:
    """Return the answers that each of the slips in `made` changes."""
    rules, slips = rules_of(assignment), {}
    for slip in made:
        try:
            answers = work(assignment, numbers, slip.name).answers
            if slip.name == WRONG_SIGN:
                answers |= {name: -answers[name] for name in slip.shows_in}
            wrong = _answers(rules, answers)
        except (ArithmeticError, ValueError, TypeError):  # the student got no real number either
            continue
        if changed := {k: value for k, value in wrong.items() if not _same(value, right[k])}:
            slips[slip.name] = changed
    return slips


def _with_other_slips(assignment: Assignment, drawn: Draw, by_hand: dict[str, Answer]) -> Draw:
    """Add the slips that took no part in the draw, wherever they cannot pass for anything else."""
    rules = {rule.name: rule for rule in rules_of(assignment)}
    slips = dict(drawn.slips)
    for slip in assignment.slips:
        if slip.shapes_draws or not slip.shows_in:
            continue
        changed = _slips(assignment, [slip], drawn.numbers, by_hand).get(slip.name, {})
        clear = {}
        for name in slip.shows_in:
            taken = [each[name] for each in (drawn.answers, *slips.values()) if name in each]
            is_apart = _is_worth_naming if slip.unconverted else _is_like_none_of
            if name in changed and is_apart(rules[name], changed[name], taken):
                clear[name] = changed[name]
        if clear:
            slips[slip.name] = clear
    return dataclasses.replace(drawn, slips=slips)


def _is_like_none_of(rule: Rule, wrong: Answer, taken: list[Answer]) -> bool:
    return all(_never_read_as(rule, wrong, each) for each in taken)


def _is_worth_naming(rule: Rule, wrong: Answer, taken: list[Answer]) -> bool:
    """Whether a percentage left as it is gives an answer that is clear of those `taken`.

    Such answers are often tiny, so the test is a finer one. A count may be shared with another
    slip, since it is named only if the student's other answers bear it out.
    """
    return rule.is_discrete or all(_clear(rule, wrong, each) for each in taken)


def _can_be_told_apart(
    assignment: Assignment,
    rules: list[Rule],
    right: dict[str, Answer],
    slips: dict[str, dict[str, Answer]],
) -> bool:
    """Whether each slip is clear of the right answer and of the others, where it should show."""
    shows = {slip.name: slip.shows_in for slip in assignment.slips}
    by_name = {rule.name: rule for rule in rules}
    shown = {
        slip: {name: value for name, value in wrong.items() if name in shows[slip]}
        for slip, wrong in slips.items()
    }
    for slip, wrong in shown.items():
        if not all(_never_read_as(by_name[k], value, right[k]) for k, value in wrong.items()):
            return False
        for other in slips.keys() - {slip}:
            own, rival = right | slips[slip], right | slips[other]
            if wrong and not any(_clear(rule, own[rule.name], rival[rule.name]) for rule in rules):
                return False
    return all(
        _same(one[name], two[name]) or _clear(by_name[name], one[name], two[name])
        for one, two in itertools.combinations(shown.values(), 2)
        for name in one.keys() & two.keys()
    )


def _same(a: Answer, b: Answer) -> bool:
    return a == b if isinstance(a, str) or isinstance(b, str) else not apart(a, b, 2e-6)


def _clear(rule: Rule, a: Answer, b: Answer) -> bool:
    if isinstance(a, str) or isinstance(b, str):
        return a != b
    return exceeds(abs(a - b), _MARGIN * (rule.allowance(a) + rule.allowance(b)))


def _never_read_as(rule: Rule, typed: Answer, other: Answer) -> bool:
    """Whether one answer is clear of another, even if it is read as years or as a fraction."""
    forms = [typed] if isinstance(typed, str) else [typed, typed * rule.scale, typed / rule.scale]
    return all(_clear(rule, form, other) for form in forms)


def _agree(rule: Rule, by_hand: Answer, key: Answer) -> bool:
    """Whether the working's answer is still marked right once it is rounded to three figures."""
    if isinstance(by_hand, str) or isinstance(key, str) or rule.is_discrete:
        return by_hand == key
    return exceeds(rule.allowance(key), abs(by_hand - key) + 0.005 * abs(by_hand))
