"""Declare a chapter's assignment: a story, numbers to draw, questions, and the usual slips.

Texts are Markdown with TeX between dollar signs. In a story or a question, `@name` stands for a
given number as the sheet shows it.

The worked solution is a Markdown file of passages, each under a heading `## name`. A question's
working is the passage with the question's name. There `@` is followed by one of these:

- a given number's `key`, for that number with times in years and percentages as fractions;
- the name of this question or an earlier one, for its answer in the same units;
- `answer`, for this question's answer in the sheet's unit;
- a name that `work` declares in the `Worked` of this question or an earlier one.

Each line of a displayed formula is set as a row. Keep the rows short enough for a phone.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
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
    """An answer this near to the key is always right, so a student may round to whole days."""

    @cached_property
    def scale(self) -> int:
        """The factor that turns the model's years into days, or its fractions into per cent."""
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

    @property
    def key(self) -> str:
        """What a solution calls it: its symbol in plain letters, such as I_PR, or else its name."""
        letters = re.sub(r"[\\{}]", "", self.symbol)
        return letters if letters.isidentifier() else self.name


AMOUNT, FALL, RISE, GAIN = "amount", "fall", "rise", "gain"
"""What a positive answer means. Only a gain may be negative, so only there is a dash a minus."""


@dataclass(frozen=True)
class Question:
    """A question. `work` and `solve` give its answer under its `name`."""

    name: str
    unit: Unit
    text: str
    tolerance: float = 0.006
    """As a share of the answer. Rounding to three figures can move a number by 0.005."""
    options: Mapping[str, Sequence[str]] | None = None
    """For a choice: each option, with the other words that a student may write for it."""
    sign: str = AMOUNT
    """It settles words too: "40 less" answers a question about a fall, but not one about a rise."""


@dataclass(frozen=True)
class Slip:
    """A usual mistake. `work` makes it when it is passed the slip's `name`."""

    name: str
    feedback: str
    shows_in: Sequence[str]
    """The questions on which it can be diagnosed.

    Numbers are drawn so that on each of them the slip changes the answer clearly, or not at all.
    """
    shapes_draws: bool = True
    """False for a slip that is added to an edition in use, so that nobody's numbers change.

    Such a slip is named only where its answer happens to be clear of every other.
    """
    unconverted: Sequence[str] = ()
    """The givens that go into the formulas just as the sheet shows them: 11 for 11%."""


DAYS_AS_YEARS = "days taken for years"
"""This slip needs no code in `work`, which is simply handed the days unconverted."""


def days_as_years(*shows_in: str) -> Slip:
    """Return the slip of putting a number of days into a formula that counts years."""
    return Slip(DAYS_AS_YEARS, "The rates are yearly, so divide days by 365 first.", shows_in)


WRONG_SIGN = "wrong sign"
"""Nor does this one: it turns the sign of the right answers."""


def wrong_sign(*shows_in: str) -> Slip:
    """Return the slip of subtracting the wrong way round, where a difference is asked for."""
    feedback = "The size is right, but not the sign. Check which amount is taken from which."
    return Slip(WRONG_SIGN, feedback, shows_in, shapes_draws=False)


class Passage:
    """A named passage of the solution's file, with values of its own to quote.

    It serves for a case that only some students meet, or a formula that is used more than once.
    """

    def __init__(self, name: str, /, **quoted: "Quoted") -> None:
        self.name = name
        self.quoted = quoted


Quoted = float | str | Passage | list[Passage]
"""What a working can quote: a number, a few words or symbols, or passages."""


class Worked:
    """One question's answer, with the values that its working quotes."""

    def __init__(self, answer: float | str, /, **quoted: Quoted) -> None:
        self.answer = answer
        self.quoted = quoted


@dataclass(frozen=True)
class Working:
    """A whole sheet, worked by the chapter's formulas."""

    regime: str
    """Which of the assignment's `regimes` the numbers fall in."""
    fair: bool
    """Whether the numbers make a sensible story, clear of ties and boundaries."""
    questions: Mapping[str, Worked]
    """By each question's name. It may be left empty if the numbers are not fair."""

    @property
    def answers(self) -> Values:
        """Each question's answer, with times in years and percentages as fractions."""
        return {name: each.answer for name, each in self.questions.items()}

    def values_for(self, question: str) -> Values:
        """Return what has been found up to and including this question, by name."""
        values: Values = {}
        for name, worked in self.questions.items():
            values |= worked.quoted | {name: worked.answer}
            if name == question:
                break
        return values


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
    solution: Path
    """The file that holds the words of the worked solution."""
    work: Callable[[Numbers, str], Working]
    """Work the sheet by the chapter's formulas, making the named slip, if one is named."""
    solve: Callable[[Numbers], Values]
    """Return the answers by the package's models. These go in the key."""
    edition: int = 1
    """Raise it when a change alters anyone's numbers or answers."""

    @cached_property
    def passages(self) -> dict[str, str]:
        """The passages of the worked solution, by name."""
        _, *parts = re.split(r"(?m)^## (.+)$", self.solution.read_text(encoding="utf-8"))
        return {name: text.strip() for name, text in zip(parts[::2], parts[1::2], strict=True)}


def steps(first: float, last: float, step: float = 1) -> tuple[float, ...]:
    """Return round numbers from `first` to `last`.

    >>> steps(0.1, 0.3, 0.1)
    (0.1, 0.2, 0.3)
    """
    return tuple(round(first + i * step, 9) for i in range(round((last - first) / step) + 1))


def exceeds(a: float, b: float) -> bool:
    """Return whether a > b by more than rounding error.

    Round numbers often tie exactly. A plain `>` could then say yes on one machine and no on
    another, and give a student different numbers on each.
    """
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
