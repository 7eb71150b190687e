"""Write CSV and TSV in which text stays text when a spreadsheet opens the file.

The standard library's writer looks at one cell at a time. This one searches a whole column at once
for anything that needs quoting, which is much faster on a long table.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?[.,]?\d[\d.,]*([eE][+-]?\d+| ?%)?|-")
_FORMULA_START = re.compile(r"\0\s*[=+\-@]|\0[\t\r]")
"""`_FORMULA` in a column whose cells are joined, with a zero before each."""


def csv_pieces(
    header: list[str], parts: Iterable[list[list[Any]]], delimiter: str
) -> Iterator[str]:
    """Yield the text piece by piece. Each part holds some rows, as a list for each column."""
    yield csv_rows([header], delimiter)
    for part in parts:
        yield _lines(part, delimiter, "\r\n")


def csv_text(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """Return a small table as CSV."""
    return csv_rows([header, *rows])


def csv_rows(rows: Iterable[Sequence[Any]], delimiter: str = ",", ending: str = "\r\n") -> str:
    """Return rows of equal length as lines of CSV. None is an empty cell."""
    return _lines(map(list, zip(*rows, strict=True)), delimiter, ending)


def _lines(columns: Iterable[list[Any]], delimiter: str, ending: str) -> str:
    fields = (_fields(values, delimiter) for values in columns)
    lines = map(delimiter.join, zip(*fields, strict=True))
    return "".join([(line or '""') + ending for line in lines])


def _fields(values: list[Any], delimiter: str) -> Iterable[str]:
    """Return a column's cells as text, quoted or made inert where they need it."""
    kinds = set(map(type, values))
    if kinds <= {int, float, bool}:
        return map(repr, values)
    texts = values if kinds == {str} else ["" if v is None else str(v) for v in values]
    joined, special = "\0" + "\0".join(texts), (delimiter, '"', "\n", "\r")
    if any(sign in joined for sign in "=+-@\t\r") and _FORMULA_START.search(joined):
        texts = list(map(_inert, texts))
    if any(sign in joined for sign in special):
        needs = re.compile(f"[{''.join(special)}]").search
        return ['"' + text.replace('"', '""') + '"' if needs(text) else text for text in texts]
    return texts


def _inert(text: str) -> str:
    """Put an apostrophe before text that would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text
