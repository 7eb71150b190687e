"""The kinds of caution: reasons to hold back the advice on one item.

A warning is about the table, and a caution about an item's ranking. It goes in the item's
`ranking_note` and on standard error, and the advice then starts with what to check. It changes no
number and no exit code.

To add one, declare its kind here, and list a check that yields it in `checks.py`. If the remedy is
an option, add that in `cli/wording.py`, and the browser's remedy in `publish/live/wording.py`.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from tradecredit.tables.notices.base import Doubt
from tradecredit.tables.notices.lists import plural, quoted, rows_named
from tradecredit.workflows.compare.notices import LAYOUT

PRICES_APART = 3
"""Rivals' prices that differ by more than this factor are probably not for the same thing."""


class Caution(Doubt, ABC):
    """A reason to doubt a ranking. Its words complete the sentence "This ranking is ...".

    Items may share a caution, which is then worded once. So its fields must be hashable.
    """

    @property
    @abstractmethod
    def subject(self) -> str:
        """What to look at, in words that complete "Check ..."."""


@dataclass(frozen=True)
class Incomplete(Caution):
    rows: tuple[int, ...]

    @property
    def subject(self) -> str:
        return rows_named(self.rows)

    def __str__(self) -> str:
        return f"incomplete: it lacks {rows_named(self.rows)}"


class Reading(NamedTuple):
    """One way to read an unread column."""

    name: str
    unit: str
    """The unit that must be stated with the name, or ""."""
    replaces: str
    """The heading of the column that gives this name now, or ""."""

    @property
    def target(self) -> str:
        """The name with its unit, as a heading would have it."""
        return f"{self.name} ({self.unit})" if self.unit else self.name


@dataclass(frozen=True)
class UnreadColumn(Caution):
    heading: str
    holds: str
    readings: tuple[Reading, ...]

    @property
    def subject(self) -> str:
        return f"the column {quoted([self.heading])}"

    def __str__(self) -> str:
        if self.holds == "names":
            return f"in doubt: {self.subject} was not read, and may name different goods"
        text = f"in doubt: {self.subject} was not read, and its {self.holds} differ between rivals"
        if not self.readings:
            text += ". Work a charge or discount into the price, and a deposit into the terms"
        return text


@dataclass(frozen=True)
class SizesDiffer(Caution):
    heading: str
    sizes: tuple[str, str]

    @property
    def subject(self) -> str:
        return f"the column {quoted([self.heading])}"

    def __str__(self) -> str:
        one, other = (quoted([size]) for size in self.sizes)
        return (
            f"in doubt: {self.subject} was not read, and says {one} of one quote and {other} of "
            'another. If each price is for that much, say so in a column headed "UOM"'
        )


@dataclass(frozen=True)
class PricesAcross(Caution):
    headings: tuple[str, ...]

    @property
    def subject(self) -> str:
        return f"the {plural('column', len(self.headings))} {quoted(self.headings)}"

    def __str__(self) -> str:
        return f"in doubt: there seem to be more prices in {self.subject}. {LAYOUT}"


@dataclass(frozen=True)
class PricesApart(Caution):
    rows: tuple[int, int]
    prices: tuple[float, float]

    @property
    def subject(self) -> str:
        return f"the prices in {rows_named(self.rows)}"

    def __str__(self) -> str:
        one, other = (f"{price:,.6g}" for price in self.prices)
        return (
            f"in doubt: {self.subject} come to {one} and {other}, over {PRICES_APART} times apart. "
            "See that both are for one unit of the same goods, and that any exchange rate and "
            "decimal mark is the right way round"
        )


@dataclass(frozen=True)
class PricesFollowPacks(Caution):
    heading: str
    """That of the prices."""

    @property
    def subject(self) -> str:
        return "what each price is for"

    def __str__(self) -> str:
        return (
            "in doubt: its prices rise with the size of the pack, but are taken to be for one unit"
        )


@dataclass(frozen=True)
class UnitsAssumedAlike(Caution):
    unit: str
    demand_unit: str
    to_confirm: str
    """The heading by which the user can confirm the prices, or ""."""

    @property
    def subject(self) -> str:
        return "the units"

    def __str__(self) -> str:
        return (
            f"in doubt: nothing says how many {self.demand_unit}s make one {self.unit}, so the "
            f"price and demand are both taken to count by the {self.unit}. If they do not, give "
            "every number in one unit"
        )


@dataclass(frozen=True)
class PricesTakenAlike(Caution):
    about: str
    """What the prices may differ in, such as "unit"."""
    marks: tuple[str, str]
    """What two of them say about that. The second may say nothing, and is then ""."""
    to_confirm: str
    """The heading by which the user can confirm the prices, or ""."""

    @property
    def subject(self) -> str:
        return f"the {self.about} of each price"

    def __str__(self) -> str:
        one, other = (f"is marked {quoted([mark])}" if mark else "is not" for mark in self.marks)
        return (
            f"in doubt: one price {one} and another {other}, but they are compared as if they "
            "were alike. Put them on one footing, and mark each the same way"
        )


@dataclass(frozen=True)
class RatesAtOdds(Caution):
    currencies: tuple[str, ...]
    """Two that have the same rate of 1, or one that has two rates."""
    to_confirm: str
    """The heading by which the user can confirm the rates, or ""."""

    @property
    def subject(self) -> str:
        return "the exchange rates"

    def __str__(self) -> str:
        if len(self.currencies) == 1:
            return f"in doubt: {self.currencies[0]} has exchange rates that are far apart"
        return f"in doubt: {' and '.join(self.currencies)} both have an exchange rate of 1"


@dataclass(frozen=True)
class CostMayBeForeign(Caution):
    heading: str
    name: str
    to_confirm: str
    """The heading by which the user can confirm the cost, or ""."""

    @property
    def subject(self) -> str:
        return f"the currency of {quoted([self.heading])}"

    def __str__(self) -> str:
        return (
            f"in doubt: {quoted([self.heading])} is taken to be in your own money, but looks as if "
            "it were in each supplier's. Write the currency in each of its cells"
        )


@dataclass(frozen=True)
class RateMayBeDiscount(Caution):
    heading: str

    @property
    def subject(self) -> str:
        return f"the column {quoted([self.heading])}"

    def __str__(self) -> str:
        return (
            f"in doubt: {self.subject} is read as what money costs you, in place of the rate that "
            "you typed, but only some rivals have it"
        )
