"""Put one student's attempts in order, by the file's attempt number or time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tradecredit.classroom import dates
from tradecredit.classroom.answer_table import AnswerColumn
from tradecredit.tables.notices.lists import quoted

_ATTEMPT = re.compile(
    r"(?i)attempt|\btry\b|submission (n|#)|versuch|tentativ|intento|poging|próba|попытк"
)
_HANDED_IN = re.compile(r"(?i)submi|complet|finish|timestamp|\bend\b|beendet|termin|finaliz")
_A_CLOCK = re.compile(r"\d{4}.*\d:\d\d|\d:\d\d.*\d{4}")


@dataclass(frozen=True)
class Clock:
    """A column that tells when each row was handed in."""

    heading: str
    readings: Sequence[Sequence[Any]]
    """For each way to read it, a value a row that sorts by time, or None."""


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
    numbers, times = [], []
    from_the_right = list(reversed(columns))
    for column in sorted(from_the_right, key=lambda each: not _HANDED_IN.search(each.heading)):
        filled = [text for text in column.texts if any(map(str.isdigit, text))]
        is_headed = _ATTEMPT.search(column.heading) or _HANDED_IN.search(column.heading)
        if filled and is_headed and all(map(str.isdecimal, filled)):
            counts = [int(text) if text.isdecimal() else None for text in column.texts]
            if not re.search(r"(?i)score|grade|points|left|remaining|allowed", column.heading):
                numbers.append(Clock(column.heading, [counts]))
        elif found := dates.readings_of(column.texts):
            times.append(Clock(column.heading, found))
        elif filled and all(map(_A_CLOCK.search, filled)):
            times.append(Clock(column.heading, [[None] * len(column.texts)]))
    return numbers + times


def choose(rows: list[int], clocks: Sequence[Clock], latest: bool) -> Choice:
    """Return the latest of these rows, or the first. With no clock, a later row is later."""
    if not clocks:
        return Choice([rows[-1] if latest else rows[0]], "the order of the rows")
    end = max if latest else min
    trouble = f"{quoted([clocks[0].heading])} cannot be read for each of them"
    for clock in clocks:
        if any(times[row] is None for times in clock.readings for row in rows):
            continue
        ends = [
            [row for row in rows if times[row] == end(times[each] for each in rows)]
            for times in clock.readings
        ]
        by = quoted([clock.heading])
        if ends[0] != ends[-1]:
            trouble = f"the dates under {by} may be day first or month first"
            return Choice(sorted({*ends[0], *ends[-1]}), by, trouble)
        rows, trouble = ends[0], f"they are alike under {by}"
        if len(rows) == 1:
            return Choice(rows, by)
    return Choice(rows, quoted([clocks[0].heading]), trouble)
