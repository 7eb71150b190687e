"""Judge one student's answers: each is right, follows from a named slip, or is unexplained.

`static/practice/verdicts.js` does what `judge` does, in the book's pages. Change both.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tradecredit.classroom.judging.typed_answer import is_blank, readings
from tradecredit.classroom.record import Answer, Draw, Record, Rule
from tradecredit.tables.notices.lists import quoted

RIGHT, UNEXPLAINED, BLANK, UNREADABLE = "right", "unexplained", "blank", "unreadable"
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
    for name, (outcome, *rivals) in outcomes(rules, read, draw).items():
        verdicts[name] = Verdict(outcome, typed[name], record.feedback.get(outcome, ""), rivals)
    return {rule.name: verdicts[rule.name] for rule in rules}


def outcomes(rules: Sequence[Rule], read: Read, draw: Draw) -> dict[str, list[str]]:
    """Return each answer's outcome, followed by any other slips that explain it as well."""
    answered = [rule for rule in rules if rule.name in read]
    misses = {slip: _misses(answered, read, draw.answers | new) for slip, new in draw.slips.items()}
    return {rule.name: _outcomes(rule, read[rule.name], draw, misses) for rule in answered}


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


def _misses(rules: Sequence[Rule], read: Read, sheet: Mapping[str, Answer]) -> list[Rule]:
    """Return the questions on which the student's answer differs from that in `sheet`."""
    return [
        rule
        for rule in rules
        if not any(rule.matches(each, sheet[rule.name]) for each in read[rule.name])
    ]


def _outcomes(
    rule: Rule, read: Sequence[Answer], draw: Draw, misses: Mapping[str, list[Rule]]
) -> list[str]:
    """Judge one answer.

    Of the slips that give this answer, the best are those that also give most of the student's
    other answers. Among those, the one that changes the fewest answers comes first.
    """
    unconfirmed: list[str] = []
    for reading in read:
        if rule.matches(reading, draw.answers[rule.name]):
            return [RIGHT]
        giving = [
            slip
            for slip, changed in draw.slips.items()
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
            return sorted(best, key=lambda slip: len(draw.slips[slip]))
    return [UNEXPLAINED, *unconfirmed]
