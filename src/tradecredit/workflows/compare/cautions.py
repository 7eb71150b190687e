"""The kinds of caution: reasons to hold back the advice on one item.

A warning is about the table, and a caution about an item's ranking. It goes in the item's
`ranking_note` and on standard error, and the advice then starts with what to check. It changes no
number and no exit code.

To add one, declare its kind here, and list a check that yields it in `checks.py`. If the remedy is
an option, add that in `cli/wording.py`, and the browser's remedy in `publish/live/wording.py`.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from tradecredit.tables.notices.base import Doubt
from tradecredit.tables.notices.lists import rows_named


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
