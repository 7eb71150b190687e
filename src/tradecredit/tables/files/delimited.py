"""Cut the text of a CSV, TSV or similar file into cells."""

import csv
import io
import itertools
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import numpy as np

from tradecredit.tables.files import limits
from tradecredit.tables.files.cells import Strings
from tradecredit.tables.files.grid import Candidate, Grid
from tradecredit.tables.notices import errors, notes, progress, warnings
from tradecredit.tables.notices.base import Tell

_DELIMITERS = "\t;,|"
_CHUNK = 500
"""Rows held as Python objects at a time."""


def candidates(text: str, tell: Tell) -> list[Candidate]:
    """Return the text as each delimiter cuts it, the likelier first."""
    hint = re.match(r'(?i)"?sep=(.)"?(?=[\r\n])', text)  # Excel's
    text = text[hint.end() :] if hint else text
    start, data = text[:300_000], text.encode(errors="replace")
    csv.field_size_limit(limits.MAX_BYTES)
    found = []
    for delimiter in hint[1] if hint else [d for d in _DELIMITERS if d in start] or ",":
        spaced = f'{delimiter} "' in text or start.count(f"{delimiter} ") == start.count(delimiter)
        rows = csv.reader(
            io.StringIO(start, newline=""), delimiter=delimiter, skipinitialspace=spaced
        )
        filled = ([cell.strip() for cell in row] for row in rows if "".join(row).strip())
        head = list(itertools.islice(filled, limits.HEAD))
        found.append(Candidate(head, partial(_load, data, delimiter, spaced, tell)))
    return found


def _load(data: bytes, delimiter: str, spaced: bool, tell: Tell) -> Grid:
    """Try each way of taking the quotation marks, the usual one first."""
    with suppress(errors.StrayQuotationMark):
        return _grid(_chunks(data, delimiter, spaced, tell), delimiter, tell)
    try:
        return _grid(_chunks(_requoted(data, delimiter), delimiter, spaced, tell), delimiter, tell)
    except errors.StrayQuotationMark as error:
        if delimiter != "\t":  # many programs write tabs with no quoting at all
            raise
        tell(notes.QuotationMarksAsText(error.row))
        return _grid(_chunks(data, delimiter, spaced, tell, quote=None), delimiter, tell)


def _requoted(data: bytes, delimiter: str) -> bytes:
    """Protect cells that only begin with a quotation, such as `"A" grade`."""
    mark = re.escape(delimiter.encode())
    start, plain = rb"(?<![^%b\r\n])" % mark, rb'[^"%b\r\n]' % mark
    data = re.sub(rb'%b("[^"\r\n]*") +(?![^%b\r\n])' % (start, mark), rb"\1", data)
    partly = rb'%b"%b*"%b[^%b\r\n]*' % (start, plain, plain, mark)
    return re.sub(partly, lambda cell: b'"%b"' % cell[0].replace(b'"', b'""'), data)


def _chunks(
    data: bytes, delimiter: str, spaced: bool, tell: Tell, quote: str | None = '"'
) -> Iterator[list[list[str]]]:
    lines = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline="")
    reader = csv.reader(
        lines, delimiter=delimiter, skipinitialspace=spaced, quotechar=quote, strict=True
    )
    done, swallowing = 0, []
    while True:
        chunk: list[list[str]] = []
        before = reader.line_num
        try:
            chunk.extend(itertools.islice(reader, _CHUNK))
        except csv.Error:
            raise errors.StrayQuotationMark(done + len(chunk) + 1) from None
        if not chunk:
            break
        if reader.line_num - before > len(chunk):
            swallowing += [n for n, row in enumerate(chunk, done + 1) if _swallows(row, delimiter)]
        done += len(chunk)
        yield chunk
    if swallowing:
        tell(warnings.SwallowedRows(swallowing))


def _swallows(row: list[str], delimiter: str) -> bool:
    broken = (cell for cell in row if "\n" in cell or "\r" in cell)
    return any(cell.count(delimiter) >= max(len(row) - 1, 1) for cell in broken)


def _grid(chunks: Iterator[list[list[str]]], delimiter: str, tell: Tell) -> Grid:
    parts: list[list[Strings | int]] = []
    numbers, lengths = [np.zeros(0, int)], [np.zeros(0, int)]
    done = kept = 0
    for chunk in chunks:
        filled = list(map(bool, map(str.strip, map("".join, chunk))))
        rows = list(itertools.compress(chunk, filled))
        numbers.append(np.flatnonzero(filled) + done + 1)
        lengths.append(np.fromiter(map(len, rows), int, len(rows)))
        width = max(len(parts), lengths[-1].max(initial=0))
        limits.check_shape(kept + len(rows) - limits.HEAD, width)
        parts += [[kept] for _ in range(width - len(parts))]
        columns = itertools.zip_longest(*rows, fillvalue="")
        for part in parts:
            part.append(Strings("\0".join(next(columns, [""] * len(rows))), len(rows)))
        done, kept = done + len(chunk), kept + len(rows)
        tell(progress.RowsRead(kept))
    cells = [Strings.stacked(parts.pop(0)) for _ in range(len(parts))]
    return Grid(cells, np.concatenate(numbers), delimiter, np.concatenate(lengths))
