"""Hand a table to a writer some rows at a time, with each cell in the type that suits it."""

import datetime
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.files.cells import Cells, Stored, Strings
from tradecredit.tables.files.number_formats import cell_text, parse_format
from tradecredit.tables.notices import progress
from tradecredit.tables.notices.base import Tell

_ROWS = 10_000
_NUMBER = re.compile(r"(?=.{1,15}$)(?!-0$)-?(?:0|[1-9][0-9]*)(?:\.[0-9]*[1-9])?")
"""A number that a workbook shows with the same digits: not 007, 4.10, or one too long to keep."""
_CODE_HEADING = re.compile(
    r"(?i)#|(?<![a-z])(sku|id|code|part|item|article|material|product|model|number|no|nr|ref"
    r"|reference|serial|barcode|ean|upc|gtin|isbn|zip|postcode|phone|account|version|rev|bin)"
    r"(?![a-z])|(?-i:[a-z](I[Dd]|Code|No|Number))$"
)
_DATE = re.compile(r"(?:19|20)[0-9]{2}-[0-9]{2}-[0-9]{2}")
_DIGITS = dict.fromkeys(map(ord, "0123456789.\0"))
_NOT_SHORTEST = [re.compile(r"\0(?:[.\0]|0[0-9])"), re.compile(r"\.(?:[0-9]*0)?\0")]


@dataclass(frozen=True)
class Read:
    """A parameter's values. A cell that gave none is written back as it was."""

    values: Array
    cells: Cells | None = None
    unchanged: bool = False
    """Whether no unit was applied, so that a cell of plain digits can be copied, which is fast."""

    def __len__(self) -> int:
        return len(self.values)


def blocks(
    columns: Mapping[str, Any], form: str, tell: Tell
) -> Iterator[list[tuple[list[Any], list[str] | None]]]:
    """Yield, for each column, its plain values and their number formats. None is empty."""
    every = [_typed(h, each) if form == "xlsx" else each for h, each in columns.items()]
    length = max(map(len, every), default=0)
    for start in range(0, max(length, 1), _ROWS):
        rows = slice(start, start + _ROWS)
        yield [_part(each, rows, form) for each in every]
        tell(progress.RowsWritten(min(rows.stop, length), length))


def _part(column: Any, rows: slice, form: str) -> tuple[list[Any], list[str] | None]:
    if isinstance(column, Cells):
        return _own(column.take(rows), form)
    return _read(column, rows, form) if isinstance(column, Read) else _plain(column[rows]), None


def _read(column: Read, rows: slice, form: str) -> list[Any]:
    values, cells = column.values[rows], column.cells and column.cells.take(rows)
    if cells and column.unchanged and form in ("csv", "tsv"):
        joined = f"\0{cells.joined}\0".replace(".0\0", "\0")
        odd = joined.translate(_DIGITS) or any(each.search(joined) for each in _NOT_SHORTEST)
        if not odd and not np.isnan(values).any():
            return joined[1:-1].split("\0")
    items = values.astype(object)
    whole = (values == np.floor(values)) & (np.abs(values) < 1e15)
    items[whole] = values[whole].astype(np.int64)  # 1000 where the user wrote 1000, not 1000.0
    unread = np.flatnonzero(np.isnan(values))
    items[unread] = cells.take(unread).words() if cells else None
    return items.tolist()


def _plain(values: Any) -> list[Any]:
    """Return Python's own types, with None for NaN and a word for infinity."""
    if not isinstance(values, np.ndarray):
        values = np.fromiter(values, object, len(values))
    items = values.tolist()
    if values.dtype == object and not set(map(type, items)) <= {str, int, float, type(None)}:
        items = [item.item() if isinstance(item, np.generic) else item for item in items]
    if values.dtype.kind in "Of":
        odd = (values != values) | (values == np.inf) | (values == -np.inf)
        for row in np.flatnonzero(odd).tolist():
            items[row] = None if math.isnan(items[row]) else str(items[row])
    return items


def _own(cells: Cells, form: str) -> tuple[list[Any], list[str] | None]:
    if not isinstance(cells, Stored):
        return cells.texts(), None
    values, codes = cells.values.tolist(), cells.codes()
    if form == "xlsx":
        return values, codes
    plain = list(map(_for_json, values, codes)) if form == "json" else cells.texts()
    if scaling := {code for code in set(codes) if parse_format(code).scales}:
        triples = zip(plain, cells.words(), codes, strict=True)
        plain = [words if code in scaling else each for each, words, code in triples]
    return plain, None


def _for_json(value: Any, code: str) -> Any:
    if isinstance(value, int | float) and not parse_format(code).mask:
        return int(value) if isinstance(value, float) and value % 1 == 0 else value
    return cell_text(value, code)


def _typed(heading: str, column: Any) -> Any:
    """Give a text file's column of numbers or dates that type, so that a workbook can sum it.

    The column stays text if that would change any cell, or if its heading says that it holds codes.
    """
    if not isinstance(column, Strings) or _CODE_HEADING.search(heading):
        return column
    texts = column.texts()
    if all(map(_NUMBER.fullmatch, filter(None, texts))):
        return Stored(np.array([float(text) if text else "" for text in texts], object))
    if all(map(_DATE.fullmatch, filter(None, texts))):
        with suppress(ValueError):  # such as the 45th of a month
            days = [datetime.date.fromisoformat(text) if text else "" for text in texts]
            return Stored(np.array(days, object))
    return column
