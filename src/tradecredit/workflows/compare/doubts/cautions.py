"""A caution: a reason to hold back the advice on one item.

Every doubt that bears on who wins is a caution. It goes in the item's `ranking_note` and on
standard error, and the advice then starts with what to check. It changes no number and no exit
code. To add one, list a check that yields it in `checks.py`.
"""

from collections.abc import Iterator
from dataclasses import field
from typing import NamedTuple, TypeAlias

from tradecredit.tables.notices.base import Doubt
from tradecredit.tables.notices.lists import quoted
from tradecredit.tables.table import Table
from tradecredit.workflows.compare.cells import heading_to_confirm

PRICES_APART = 3
"""No rival is this many times dearer for the same goods, and few packs hold fewer than four."""


class Remedy(NamedTuple):
    """A way to settle a doubt, by saying what a column holds.

    The terminal words it as an option, and the browser as a change to the heading.
    """

    purpose: str
    """The start of a sentence, such as "To read it"."""
    heading: str
    target: str | None
    """A name, with any unit. It is "" to dismiss the column, and None if the user must choose."""
    only_confirms: bool = False
    """Whether the column is read so already. A change of heading cannot say that it is right."""


class Caution(Doubt):
    """A reason to doubt a ranking. Items may share one, which is then worded once."""

    subject: str
    """What to look at, in words that complete "Check ..."."""
    reason: str
    remedies: tuple[Remedy, ...] = ()
    state: str = "in doubt"
    """The words that complete "This ranking is ..."."""
    warning: Doubt | None = field(default=None, compare=False)
    """The warning that this repeats, if any, which may have a remedy of its own."""
    words = "{state}: {reason}"


Cautions: TypeAlias = Iterator[tuple[int, Caution]]
"""Each is an item's position in `QuoteSheet.items`, with a caution about it."""


def about_column(heading: str, reason: str, *remedies: Remedy) -> Caution:
    """Return a caution about an unread column, which the user can always dismiss."""
    subject = f"the column {quoted([heading])}"
    dismiss = Remedy("If it does not matter", heading, "")
    return Caution(subject, f"{subject} was not read, and {reason}", (*remedies, dismiss))


def to_confirm(table: Table, name: str) -> tuple[Remedy, ...]:
    """Return the way to say that a column is right as read, if there is one."""
    heading = heading_to_confirm(table, name)
    return (Remedy("If it is right as read", heading, name, True),) if heading else ()
