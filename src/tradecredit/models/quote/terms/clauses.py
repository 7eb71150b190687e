"""Divide terms into clauses, such as a share and its date, in every way that the words allow.

Commas cannot be relied on: "30 days, end of month" is one clause, and "2% 10 net 30" is two.
"""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

from tradecredit.models.quote.terms.refusals import NotUnderstood

Clause = TypeVar("Clause")
_MOST_WORDS = 12
_MOST_WAYS = 50


def divisions(
    words: str, read: Callable[[str], Clause | None], joints: set[str]
) -> list[tuple[Clause, ...]]:
    """Return each way to read all the words as clauses, with nothing but `joints` between them."""
    each = words.split()

    @cache
    def ways_from(start: int) -> list[tuple[Clause, ...]]:
        if start == len(each):
            return [()]
        if each[start] in joints:
            return ways_from(start + 1) if 0 < start < len(each) - 1 else []
        ways = []
        for end in range(start + 1, min(start + _MOST_WORDS, len(each)) + 1):
            if each[end - 1] not in joints and (clause := read(" ".join(each[start:end]))):
                ways += [(clause, *rest) for rest in ways_from(end)]
        if len(ways) > _MOST_WAYS:
            raise NotUnderstood
        return ways

    return ways_from(0)
