"""Put one student's attempts in order, by the file's attempt number or time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tradecredit.classroom.exports import dates
from tradecredit.classroom.exports.answer_table import AnswerColumn
from tradecredit.tables.notices.lists import quoted

_ATTEMPT = re.compile(
    r"(?i)attempt(?!ed)|\btry\b|submission( n| #|$)|versuch|tentativ|intento|poging|próba|попытк"
)
_HANDED_IN = re.compile(r"(?i)submi|complet|finish|timestamp|\bend(date)?\b|beendet|termin|finaliz")
_A_TIME = re.compile(
    r"(?i)\btime|time$|\bdate|(?<!candi)date$|submitted|zeit|datum|\bheure|horodat|\bhora\b|fecha"
)
_NO_CLOCK = re.compile(
    r"(?i)score|grad(e|ing)|marked|points|percent|%|left|remaining|allowed|\bdue\b|deadline"
    r"|download|duration|dauer|durée|time (taken|spent|to)|elapsed|minutes|seconds|\bmins?\b"
)
"""Headings of numbers and times that do not tell when an attempt was made."""
_COUNT = re.compile(r"\D*(\d+)(?:\.0)?(?:\D*| ?(?:/|of) ?\d+)")
"""As in "2", "2nd", "Attempt 2" and "2 of 3"."""
_TICKS = re.compile(r"\d{8,}")
"""A time as one number: the seconds since 1970, or 20260501."""
_DATE_AND_TIME = re.compile(r"\d{4}.*\d:\d\d|\d:\d\d.*\d{4}")


@dataclass(frozen=True)
class Clock:
    """A column that tells when each row was handed in."""

    heading: str
    readings: Sequence[Sequence[Any]]
    """For each way to read it, a value a row that sorts by time, or None."""
    is_of_handing_in: bool = False
    """Whether a row with no time here may never have been handed in."""


@dataclass(frozen=True)
class Choice:
    """The rows that may be the one asked for, and what was gone by."""

    rows: list[int]
    by: str
    trouble: str = ""
    """If there are several rows, why."""


def clocks_in(columns: Sequence[AnswerColumn]) -> list[Clock]:
    """Return the columns that order the attempts, the surest first.

    An attempt's number is surer than a time, and the time that it ended is better than its start,
    which exports put to the left of it.
    """
    numbers, times, unreadable = [], [], []
    from_the_right = [each for each in reversed(columns) if not _NO_CLOCK.search(each.heading)]
    for column in sorted(from_the_right, key=lambda each: not _HANDED_IN.search(each.heading)):
        heading, texts = column.heading, column.texts
        filled = [text for text in texts if any(map(str.isdigit, text))]
        if not filled:
            continue
        is_attempt, is_time = _ATTEMPT.search(heading), _A_TIME.search(heading)
        is_end = bool(_HANDED_IN.search(heading))
        if found := dates.readings_of(texts):
            times.append(Clock(heading, found, is_end))
        elif (is_time or is_end) and all(map(_TICKS.fullmatch, filled)):
            times.append(Clock(heading, [_counts(texts)]))
        elif is_attempt and not is_time and all(map(_COUNT.fullmatch, filled)):
            numbers.append(Clock(heading, [_counts(texts)]))
        elif is_attempt or is_time or all(map(_DATE_AND_TIME.search, filled)):
            # The rows' order must not overrule a column that we merely cannot read.
            unreadable.append(Clock(heading, [[None] * len(texts)]))
    return numbers + times + unreadable


def _counts(texts: Sequence[str]) -> list[int | None]:
    return [int(found[1]) if found else None for found in map(_COUNT.fullmatch, texts)]


def choose(rows: list[int], clocks: Sequence[Clock], latest: bool) -> Choice:
    """Return the latest of these rows, or the first. With no clock, a later row is later."""
    if not clocks:
        return Choice([rows[-1] if latest else rows[0]], "the order of the rows")
    end = max if latest else min
    trouble = f"{quoted([clocks[0].heading])} cannot be read for each of them"
    for clock in clocks:
        by = quoted([clock.heading])
        untimed = [row for row in rows if any(times[row] is None for times in clock.readings)]
        if clock.is_of_handing_in and 0 < len(untimed) < len(rows):
            return Choice(rows, by, f"one has no time under {by}, and may be unfinished")
        if untimed:
            continue
        ends = [
            [row for row in rows if times[row] == end(times[each] for each in rows)]
            for times in clock.readings
        ]
        if ends[0] != ends[-1]:
            trouble = f"the dates under {by} may be day first or month first"
            return Choice(sorted({*ends[0], *ends[-1]}), by, trouble)
        rows, trouble = ends[0], f"they are alike under {by}"
        if len(rows) == 1:
            return Choice(rows, by)
    return Choice(rows, quoted([clocks[0].heading]), trouble)
