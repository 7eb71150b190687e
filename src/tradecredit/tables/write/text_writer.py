"""Write a table as aligned text, to be read on a screen."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

_WIDEST = 40
"""A longer cell pushes its own row to the right instead of widening the whole column."""
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def text_pieces(header: list[str], parts: Iterable[list[list[Any]]]) -> Iterator[str]:
    """Yield the text piece by piece. The first part sets each column's width and alignment."""
    layout = []
    for number, part in enumerate(parts):
        if not number:
            part = [[name, *values] for name, values in zip(header, part, strict=True)]
            for values in part:
                numeric = any(isinstance(value, int | float) for value in values)
                width = min(max(map(len, map(shown, values))), _WIDEST)
                layout.append((str.rjust if numeric else str.ljust, width))
        cells = [
            [pad(shown(value), width) for value in values]
            for values, (pad, width) in zip(part, layout, strict=True)
        ]
        yield "".join("  ".join(line).rstrip() + "\n" for line in zip(*cells, strict=True))


def printable(text: str) -> str:
    """Spell out control characters, so that a user's text cannot steer the terminal."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def shown(value: Any) -> str:
    """Format one value for reading."""
    if isinstance(value, float):
        return f"{value:.2f}" if 1e4 <= abs(value) < 1e15 and value % 1 else f"{value:.7g}"
    return "" if value is None else printable(str(value))
