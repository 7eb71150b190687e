"""Put verdicts into words for the student. `verdicts.js` has `read_as` and `in_words` too."""

from collections.abc import Mapping

from tradecredit.classroom.judging.verdicts import (
    BLANK,
    NEAR_MISS,
    RIGHT,
    UNEXPLAINED,
    UNREADABLE,
    Verdict,
)
from tradecredit.classroom.record import Draw, Record, Rule, figures, with_unit
from tradecredit.tables.notices.lists import quoted

RESCALED = {
    "percent": "The question asks for a percentage, so multiply a fraction by 100.",
    "days": "The question asks for days, so multiply years by 365.",
}
"""What to tell a student whose number fits only in the model's unit. Moodle would not take it."""


def read_as(rule: Rule, verdict: Verdict) -> str:
    """Say how an answer was read, if it was not taken just as it was typed."""
    if verdict.reading is None:
        return ""
    if isinstance(verdict.reading, str):
        return f"Read as {rule.show(verdict.reading)}."
    # With no comma between the thousands, since a comma may be just what was in doubt.
    number = figures(verdict.reading, 6).replace(",", "").replace("-", "−")
    advice = f" {RESCALED[rule.kind]}" if verdict.is_rescaled else ""
    return f"Read as {with_unit(number, rule.unit)}.{advice}"


def in_words(verdict: Verdict) -> tuple[str, str]:
    """Return a verdict's first words and the rest, as a page shows them beside the answer."""
    outcome, remark, others = verdict.outcome, verdict.remark, "; ".join(verdict.rivals)
    if outcome == UNEXPLAINED and others:
        rest = f"A usual slip gives it ({others}), but not all your other answers fit that slip."
        return "Not right.", rest
    also = f" (Another slip gives it too: {others}.)" if others else ""
    return {
        RIGHT: ("Right.", ""),
        BLANK: ("No answer.", ""),
        UNREADABLE: ("Could not be read:", f"{remark}."),
        UNEXPLAINED: ("Not right.", "None of the usual slips gives it."),
        NEAR_MISS: ("Close, but not close enough.", remark),
    }.get(outcome, ("Not right.", f"It follows from a usual slip: {outcome}. {remark}{also}"))


def feedback(record: Record, draw: Draw, verdicts: Mapping[str, Verdict]) -> str:
    """Tell the student what went wrong. A slip that runs through several answers is told once."""
    lines, told = [], set()
    for number, rule in enumerate(record.rules, 1):
        verdict = verdicts.get(rule.name)
        if verdict is None or verdict.outcome == RIGHT:
            continue
        typed, outcome = quoted([verdict.typed]), verdict.outcome
        what = {
            BLANK: "no answer.",
            UNREADABLE: f"{typed} could not be read: {verdict.remark}.",
            UNEXPLAINED: f"{typed} is not right, and none of the usual slips gives it.",
            NEAR_MISS: f"{typed} is close, but not close enough.",
        }.get(outcome, f"{typed} follows from a slip: {outcome}.")
        if outcome in record.feedback and outcome not in told:
            what += f" {verdict.remark}"
        if verdict.rivals and outcome == UNEXPLAINED:
            what = (
                f"{typed} is not right. A usual slip gives it ({'; '.join(verdict.rivals)}), but "
                "not all your other answers fit that slip."
            )
        elif verdict.rivals:
            what += f" (Another slip gives it too: {'; '.join(verdict.rivals)}.)"
        told.add(outcome)
        lines.append(f"Q{number}: {what} The answer is {rule.show(draw.answers[rule.name])}.")
    return " ".join(lines) or "All right."
