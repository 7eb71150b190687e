"""How the stages tell the user what they did."""

import itertools
from collections.abc import Callable, Collection, Iterable
from typing import TypeAlias

Say: TypeAlias = Callable[[str, str], None]
"""Takes a kind, which is "note", "warning" or "progress", and a message."""


def some(items: Collection[object], most: int = 8) -> str:
    """List the first few, and count the rest."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, itertools.islice(items, most))) + more


def quoted(texts: Iterable[str], most: int = 8) -> str:
    """List a user's words, each in quotes, on one line and cut short."""
    lines = [" ".join(text.split()) for text in texts]
    return some([repr(line if len(line) <= 60 else f"{line[:57]}...") for line in lines], most)


def rows_named(numbers: Collection[int]) -> str:
    """Return "row 3", or "rows 3, 8"."""
    return f"row{'s' * (len(numbers) > 1)} {some(numbers, 5)}"


def column_option(heading: str, target: str = "") -> str:
    """Return the option that says what a column holds, quoted so that a shell leaves it alone."""
    text = f"{' '.join(heading.split())}={target}"
    risky = '"' in text or "`" in text or "!" in text or "$" in text.replace("$)", "")
    if risky:
        return "--column '" + text.replace("'", "'\\''") + "'"
    return f'--column "{text}"'
