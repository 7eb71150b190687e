"""Declare a chapter's assignment: a story, numbers to draw, questions, and the usual slips.

Texts are Markdown with TeX between dollar signs. In a story or a question, `@name` stands for a
given number as the sheet shows it. In a question's working it stands for a value of `work`.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import Any

from tradecredit.core.model import Model, parameters

Numbers = SimpleNamespace
"""One student's given numbers by name, with times in years and percentages as fractions."""
Values = dict[str, Any]


@dataclass(frozen=True)
class Unit:
    """How a sheet writes a number."""

    label: str
    kind: str = "number"
    """number, days, percent, money, count or choice: it decides what a student may type."""
    slack: float = 0.0
    """An answer this near is right, however small it is: it allows for whole days or units."""

    @cached_property
    def scale(self) -> int:
        """What turns the model's years or fractions into this unit."""
        return {"days": 365, "percent": 100}.get(self.kind, 1)


NUMBER = Unit("")
DAYS = Unit("days", "days", slack=0.5)
PERCENT = Unit("%", "percent")
PERCENT_A_YEAR = Unit("% a year", "percent")
UNITS = Unit("units", slack=1)
UNITS_A_YEAR = Unit("units a year")
DOLLARS = Unit("dollars", "money")
DOLLARS_A_YEAR = Unit("dollars a year", "money", slack=0.5)
CHOICE = Unit("", "choice")


@dataclass(frozen=True)
class Given:
    """A number of the story. Each student gets one of the `choices`, which are in `unit`."""

    name: str
    symbol: str
    """TeX, as the chapter writes it; empty if the chapter has none."""
    meaning: str
    unit: Unit
    choices: Sequence[float]


@dataclass(frozen=True)
class Question:
    """A question, whose answer is the value called `name`."""

    name: str
    unit: Unit
    text: str
    working: str
    tolerance: float = 0.006
    """As a share of the answer. Rounding to three figures can move a number by 0.005."""
    options: Mapping[str, Sequence[str]] | None = None
    """For a choice: each option, with the other words that a student may write for it."""


@dataclass(frozen=True)
class Slip:
    """A usual mistake. `work` makes it when it is passed the slip's `name`."""

    name: str
    feedback: str
    shows_in: Sequence[str]
    """Questions on which it must either change nothing or give a clearly different answer."""


DAYS_AS_YEARS = "days taken for years"
"""This slip needs no code in `work`, which is simply handed the days unconverted."""


def days_as_years(*shows_in: str) -> Slip:
    """Return the slip of putting a number of days into a formula that counts years."""
    return Slip(DAYS_AS_YEARS, "The rates are yearly, so divide days by 365 first.", shows_in)


@dataclass(frozen=True, kw_only=True)
class Assignment:
    """Everything that sets and marks one chapter's work."""

    title: str
    story: str
    givens: Sequence[Given]
    questions: Sequence[Question]
    slips: Sequence[Slip]
    regimes: Sequence[str]
    """The cases of the model. Each is drawn for about as many students as any other."""
    work: Callable[[Numbers, str], Values]
    """Work the sheet by the chapter's formulas, making the named slip, if one is named.

    Beside the answers and the values that the working quotes, it returns `regime`, and `fair`:
    whether the numbers make a sensible story, clear of ties and boundaries.
    """
    solve: Callable[[Numbers], Values]
    """Return the answers by the package's models. These go in the key."""
    edition: int = 1
    """Raise it when a change alters anyone's numbers or answers."""


def steps(first: float, last: float, step: float = 1) -> tuple[float, ...]:
    """Return round numbers from `first` to `last`.

    >>> steps(0.1, 0.3, 0.1)
    (0.1, 0.2, 0.3)
    """
    return tuple(round(first + i * step, 9) for i in range(round((last - first) / step) + 1))


def exceeds(a: float, b: float) -> bool:
    """Return whether a > b. Round numbers often tie, and no machine's last bit may settle that."""
    return a - b > 1e-9 * abs(a)


def apart(a: float, b: float, share: float) -> bool:
    """Return whether two numbers differ by more than this share of the larger."""
    return exceeds(abs(a - b), share * max(abs(a), abs(b)))


def between(low: float, value: float, high: float) -> bool:
    """Return whether the value lies strictly between the limits."""
    return exceeds(value, low) and exceeds(high, value)


def root(square: float) -> float:
    """Return the square root, or NaN where a slip has left none."""
    return math.sqrt(square) if square > 0 else math.nan


def inputs_of(model: type[Model[Any]], x: Numbers) -> Values:
    """Return those of the given numbers that are parameters of the model."""
    return {name: value for name, value in vars(x).items() if name in parameters(model)}
