"""Measure how well typed answers fit a sheet, which shows whether a file was read rightly."""

from collections.abc import Sequence

from tradecredit.classroom.judging.typed_answer import readings
from tradecredit.classroom.record import Answer, Draw, Rule


def values_of(text: str, rule: Rule) -> Sequence[Answer]:
    """Return what the text may mean as an answer to this question, or nothing."""
    if not text.strip():
        return []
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
        known += [wrong[rule.name] for wrong in draw.slips.values() if rule.name in wrong]
    return any(rule.matches(value, each) for value in values_of(text, rule) for each in known)
