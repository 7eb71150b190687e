"""Measure how well typed answers fit a sheet, which shows whether a file was read rightly."""

from collections.abc import Sequence
from functools import lru_cache

from tradecredit.classroom.judging.typed_answer import readings
from tradecredit.classroom.record import Answer, Draw, Rule

ENOUGH = 3
"""So many answers that fit another way are no coincidence. One often is, and two may be."""


@lru_cache(maxsize=None, typed=True)
def values_of(text: str, rule: Rule) -> Sequence[Answer]:
    """Return what the text may mean as an answer to this question, or nothing."""
    try:
        return readings(text, rule)
    except ValueError:
        return []


def fits(text: str, rule: Rule, draw: Draw) -> bool:
    """Whether the text is the sheet's answer to this question, or what a usual slip gives.

    A count or a choice has so few values that only the right one says anything.
    """
    known = [draw.answers[rule.name]]
    if not rule.is_discrete:
        known += [wrong[rule.name] for wrong in draw.own_slips.values() if rule.name in wrong]
    return any(rule.matches(value, each) for value in values_of(text, rule) for each in known)


def count_moved(rules: Sequence[Rule], draw: Draw, cells: Sequence[str]) -> int:
    """Count the cells that miss their own question, but fit another that was missed."""
    missed = [q for q, rule in enumerate(rules) if not fits(cells[q], rule, draw)]
    idle = [*missed, *range(len(rules), len(cells))]
    moves = [(q, at) for q in missed for at in idle if fits(cells[at], rules[q], draw)]
    return min(len({q for q, _ in moves}), len({at for _, at in moves}))  # two may share an answer
