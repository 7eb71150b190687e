"""Put rows, headings and other lists into a sentence."""

import itertools
from collections.abc import Collection, Iterable, Sequence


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
    return f"{plural('row', len(numbers))} {some(numbers, 5)}"


def in_rows(numbers: Collection[int], text: str) -> str:
    """Put the rows in front of a text. Values that were typed without a file have no rows."""
    return f"{rows_named(numbers)}: {text}" if len(numbers) else text


def plural(noun: str, count: int) -> str:
    """Return the noun, with an "s" unless there is just one."""
    return noun if count == 1 else f"{noun}s"


def column_span(headings: Sequence[str]) -> str:
    """Return "the 12 columns 'Jan' to 'Dec'"."""
    return f"the {len(headings)} columns {headings[0]!r} to {headings[-1]!r}"
