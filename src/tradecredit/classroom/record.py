"""What an assignment's folder stores. Marking needs this and none of a chapter's code."""

import dataclasses
import json
import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tradecredit.core.assignment import AMOUNT, FALL, GAIN, RISE, Assignment, Unit
from tradecredit.core.files import write_whole

FORMAT = 1
"""Raise it when an earlier release could misread the record, and go on reading the old ones."""
RECORD = "assignment.json"
SHEETS = "sheets"
SOLUTIONS = "solutions"
PRINT = "print.html"
PERCENT_AS_FRACTION = "percentage taken for a fraction"
"""How the names of these slips start. Every chapter has them."""

Answer = float | str
"""A number in the question's unit, or the letter of an option."""
_UNWRITTEN_SIGNS = {
    **dict.fromkeys(["saving", "stretch", "lead", "price_cut", "bill_saving"], FALL),
    **{"credit_worth": RISE, "late_excess": RISE, "buyer_gain": GAIN, "joint_gain": GAIN},
}
"""Format 1 began without `sign`, so these go unwritten, and earlier releases read the record."""


@dataclass(frozen=True)
class Rule:
    """How one question is marked."""

    name: str
    column: str
    kind: str
    unit: str
    tolerance: float
    slack: float
    options: dict[str, list[str]] = field(hash=False)
    sign: str = AMOUNT

    @property
    def is_discrete(self) -> bool:
        """Whether the answer is a count or a choice, and so must be exact."""
        return self.kind in ("count", "choice")

    @property
    def scale(self) -> int:
        """How many of the unit make a year or a whole."""
        return Unit(self.unit, self.kind).scale

    def allowance(self, value: float) -> float:
        """Return how far from this value an answer may be and still count as it."""
        return 0 if self.is_discrete else max(self.tolerance * abs(value), self.slack)

    def matches(self, typed: Answer, value: Answer) -> bool:
        """Return whether a student's answer counts as this value."""
        if isinstance(typed, str) or isinstance(value, str):
            return typed == value
        return abs(typed - value) <= self.allowance(value)

    def show(self, value: Answer) -> str:
        """Write an answer with its unit."""
        if isinstance(value, str):
            return f"{value} ({self.options[value][0]})"
        unit = self.unit.removesuffix("s") if self.kind == "count" and value == 1 else self.unit
        return with_unit(figures(value, 5), unit)


@dataclass(frozen=True)
class Draw:
    """One student's numbers, and what they lead to."""

    numbers: dict[str, float]
    """In the units of the sheet."""
    regime: str
    answers: dict[str, Answer]
    slips: dict[str, dict[str, Answer]]
    """For each slip, the answers that it changes."""

    @property
    def own_slips(self) -> dict[str, dict[str, Answer]]:
        """The chapter's own slips, which alone may bear on how an answer or a table is read.

        A percentage left as it is gives small answers of all sizes, which too much fits by chance.
        """
        return {k: v for k, v in self.slips.items() if not k.startswith(PERCENT_AS_FRACTION)}


@dataclass
class Student:
    """Someone who has been given a sheet."""

    id: str
    name: str
    identity: dict[str, str]
    """Their cells in the identity columns, and in any other that tells students apart."""
    file: str
    """The name of their files, without the ending."""
    draw: Draw
    listed: bool = True
    """Whether they were on the latest class list."""


@dataclass
class Record:
    """The whole of `assignment.json`."""

    chapter: str
    edition: int
    seed: str
    id_column: str
    identity_columns: list[str]
    """The class list's columns that say who a student is, the id's included, in its order."""
    rules: list[Rule]
    feedback: dict[str, str]
    """What to tell a student who made each slip."""
    students: list[Student] = field(default_factory=list)


def rules_of(assignment: Assignment) -> list[Rule]:
    """Return the rules that mark an assignment's questions."""
    return [
        Rule(
            name=each.name,
            column=heading(f"q{number}_{each.name}", each.unit),
            kind=each.unit.kind,
            unit=each.unit.label,
            tolerance=each.tolerance,
            slack=each.unit.slack,
            options={letter: list(words) for letter, words in (each.options or {}).items()},
            sign=each.sign,
        )
        for number, each in enumerate(assignment.questions, 1)
    ]


def heading(name: str, unit: Unit) -> str:
    """Return the heading of a column."""
    return f"{name} ({unit.label})" if unit.label else name


def figures(value: float, count: int) -> str:
    """Write a number to `count` significant figures, never rounding its whole part.

    From ten billion up, it is written with a power of ten.
    """
    if abs(value) >= 1e10:
        return f"{value:.{count}g}".replace("e+", " × 10^")
    places = max(count - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value + 0.0:,.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def with_unit(number: str, label: str) -> str:
    """Join a number and its unit."""
    return f"{number}{'' if label.startswith('%') else ' '}{label}".strip()


def save(record: Record, folder: Path) -> None:
    """Write the record."""
    stored: dict[str, Any] = {"format": FORMAT} | dataclasses.asdict(record)
    for rule in stored["rules"]:
        if rule["sign"] == _UNWRITTEN_SIGNS.get(rule["name"], AMOUNT):
            del rule["sign"]
    text = json.dumps(stored, indent=1, ensure_ascii=False, allow_nan=False)
    write_whole(folder / RECORD, f"{text}\n".encode())


def load(folder: Path) -> Record:
    """Read the record, or say why the folder cannot be used."""
    path = folder / RECORD
    if not path.is_file():
        raise ValueError(
            f"{folder} has no {RECORD}; give the folder that `tradecredit assign` wrote"
        )
    try:
        stored = json.loads(path.read_bytes())
        version = stored.pop("format")
        if version == FORMAT:
            return _checked(stored)
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise ValueError(
            f"{path} is damaged ({cause}). Restore it from a copy, or run `tradecredit assign` "
            "into a new folder with the same chapter, list and seed, which draws the same numbers"
        ) from None
    raise ValueError(
        f"{path} is in format {version!r:.20}, and this release reads format {FORMAT}; "
        "upgrade tradecredit"
    )


def _checked(stored: dict[str, Any]) -> Record:
    """Build the record, and refuse values that an edit has left unusable."""
    rules = [Rule(**{"sign": _UNWRITTEN_SIGNS.get(r["name"], AMOUNT)} | r) for r in stored["rules"]]
    students = [Student(**each | {"draw": Draw(**each["draw"])}) for each in stored["students"]]
    stored.update(rules=rules, students=students)
    record = Record(**stored)
    by_name = {rule.name: rule for rule in rules}
    for rule in rules:
        if not all(_is_number(each) and each >= 0 for each in (rule.tolerance, rule.slack)):
            raise ValueError(f"the tolerance and slack of {rule.name} must be numbers >= 0")
    for student in students:
        if Path(student.file).name != student.file or "\\" in student.file:
            raise ValueError(f"{student.file!r} is not the name of a file")
        for missing in student.draw.slips.keys() - record.feedback.keys():
            raise KeyError(missing)
        right = {name: student.draw.answers[name] for name in by_name}
        for answers in (right, *student.draw.slips.values()):
            for name, value in answers.items():
                options = by_name[name].options
                if not (value in options if options else _is_number(value)):
                    raise ValueError(f"{value!r} is no answer to {name}, for {student.id!r}")
    return record


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and math.isfinite(value)
