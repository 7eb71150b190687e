"""Write JSON: a list with an object for each row."""

import json
from collections.abc import Iterable, Iterator
from typing import Any


def json_pieces(header: list[str], parts: Iterable[list[list[Any]]]) -> Iterator[str]:
    """Yield the text piece by piece. Each part holds some rows, as a list for each column."""
    for number, part in enumerate(parts):
        records = (dict(zip(header, row, strict=True)) for row in zip(*part, strict=True))
        yield ("," if number else "[") + "\n" + ",\n".join(map(json.dumps, records))
    yield "\n]\n"
