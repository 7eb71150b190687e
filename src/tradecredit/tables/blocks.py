"""Hand a table to a writer some rows at a time, with each cell in the type that suits it."""

import datetime
import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from tradecredit.tables.formats import cell_text, parse_format
from tradecredit.tables.grid import Cells
from tradecredit.tables.messages import Say

_ROWS = 10_000
# Not a code such as 007, a number too long to keep its digits, or "1.200" with its two readings.
_NUMBER = re.compile(r"(?![1-9]\d{0,2}\.\d\d0$|-0$)(?=.{1,15}$)-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?")
_DATE = re.compile(r"(?:19|20)[0-9]{2}-[0-9]{2}-[0-9]{2}")


def blocks(
    columns: Mapping[str, Any], form: str, say: Say
) -> Iterator[list[tuple[list[Any], list[str] | None]]]:
    """Yield, for each column, its plain values and their number formats. None is empty."""
    every = [_typed(each) if form == "xlsx" else each for each in columns.values()]
    length = max(map(len, every), default=0)
    for start in range(0, max(length, 1), _ROWS):
        rows = slice(start, start + _ROWS)
        yield [
            _own(each.take(rows), form) if isinstance(each, Cells) else (_plain(each[rows]), None)
            for each in every
        ]
        say("progress", f"wrote {min(rows.stop, length):,} of {length:,} rows")


def _plain(values: Any) -> list[Any]:
    if isinstance(values, np.ndarray):
        if values.dtype.kind not in "Of" or (
            values.dtype.kind == "f" and np.isfinite(values).all()
        ):
            return values.tolist()
        values = values.tolist()
    if set(map(type, values)) <= {str, int}:
        return list(values)
    items = [v.item() if isinstance(v, np.generic) else v for v in values]
    return [v if type(v) is not float or math.isfinite(v) else _not_finite(v) for v in items]


def _not_finite(value: float) -> str | None:
    return None if math.isnan(value) else str(value)


def _own(cells: Cells, form: str) -> tuple[list[Any], list[str] | None]:
    if form == "xlsx":
        return cells.values.tolist(), cells.codes()
    if form == "json" and cells.typed:
        return list(map(_for_json, cells.values.tolist(), cells.codes())), None
    return cells.texts(), None


def _for_json(value: Any, code: str) -> Any:
    if isinstance(value, int | float) and not parse_format(code).mask:
        return int(value) if isinstance(value, float) and value % 1 == 0 else value
    return cell_text(value, code)


def _typed(column: Any) -> Any:
    """Give a text file's column of plain numbers or dates that type, so that it sums and sorts."""
    if not isinstance(column, Cells) or column.typed:
        return column
    texts = column.texts()
    if all(map(_NUMBER.fullmatch, filter(None, texts))):
        places = [len(text.partition(".")[2]) if text.endswith("0") else 0 for text in texts]
        formats = np.array([f"0.{'0' * n}" if n else "" for n in range(15)], object)[places]
        return Cells(np.array([float(text) if text else "" for text in texts], object), formats)
    if all(map(_DATE.fullmatch, filter(None, texts))):
        try:
            return Cells(np.array([t and datetime.date.fromisoformat(t) for t in texts], object))
        except ValueError:
            return column
    return column
