"""Find the reasons to doubt an item's ranking.

A warning is about the table, and a caution about the advice on one item. It goes in the item's
`ranking_note`, in its advice, and on standard error when the advice is not printed. It changes no
number and no exit code.

To add one, declare its kind here, write a check that yields it, and list the check in `_CHECKS`.
If the remedy is an option, add that in `cli/wording.py`, and the browser's remedy in
`publish/live/wording.py`.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from tradecredit.models.quote.ranking import Ranking
from tradecredit.tables.notices.base import Doubt
from tradecredit.tables.notices.lists import rows_named
from tradecredit.workflows.compare.sheet import QuoteSheet


@dataclass(frozen=True)
class Caution(Doubt):
    """A reason to doubt one ranking. Its words complete the sentence "This ranking is ..."."""

    item: int
    """The item's position in `QuoteSheet.items`."""


@dataclass(frozen=True)
class Incomplete(Caution):
    rows: Collection[int]

    def __str__(self) -> str:
        return f"incomplete: it lacks {rows_named(self.rows)}"


def _incomplete(sheet: QuoteSheet, ranking: Ranking) -> Iterator[Caution]:
    """Yield a caution for each item that was ranked without some of its rows."""
    lacking: dict[int, list[int]] = {}
    for row in sorted(ranking.problems):
        if (item := int(sheet.item[row])) not in ranking.unranked:
            lacking.setdefault(item, []).append(int(sheet.table.numbers[row]))
    for item, rows in lacking.items():
        yield Incomplete(item, rows)


_CHECKS = (_incomplete,)


def find_cautions(sheet: QuoteSheet, ranking: Ranking) -> dict[int, list[Caution]]:
    """Return the cautions of each item that has any."""
    found: dict[int, list[Caution]] = {}
    for check in _CHECKS:
        for caution in check(sheet, ranking):
            found.setdefault(caution.item, []).append(caution)
    return found
