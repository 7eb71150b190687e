"""Cut a text into cells."""

import csv
import io
import itertools
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import numpy as np

from tradecredit.tables import limits
from tradecredit.tables.cells import Strings
from tradecredit.tables.grid import Candidate, Grid
from tradecredit.tables.messages import Say, rows_named

_DELIMITERS = "\t;,|"
_CHUNK = 500
"""Rows held as Python objects at a time."""


class _StrayQuote(ValueError):
    """A quotation mark neither opens nor closes a cell."""


def candidates(text: str, say: Say) -> list[Candidate]:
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
        found.append(Candidate(head, partial(_load, data, delimiter, spaced, say)))
    return found


def _load(data: bytes, delimiter: str, spaced: bool, say: Say) -> Grid:
    """Try each way of taking the quotation marks, the usual one first."""
    with suppress(_StrayQuote):
        return _grid(_chunks(data, delimiter, spaced, say), delimiter, say)
    try:
        return _grid(_chunks(_requoted(data, delimiter), delimiter, spaced, say), delimiter, say)
    except _StrayQuote as error:
        if delimiter != "\t":  # many programs write tabs with no quoting at all
            raise
        say("note", f"{error}, so every quotation mark is read as text")
        return _grid(_chunks(data, delimiter, spaced, say, quote=None), delimiter, say)


def _requoted(data: bytes, delimiter: str) -> bytes:
    """Protect cells that only begin with a quotation, such as `"A" grade`."""
    mark = re.escape(delimiter.encode())
    start, plain = rb"(?<![^%b\r\n])" % mark, rb'[^"%b\r\n]' % mark
    data = re.sub(rb'%b("[^"\r\n]*") +(?![^%b\r\n])' % (start, mark), rb"\1", data)
    partly = rb'%b"%b*"%b[^%b\r\n]*' % (start, plain, plain, mark)
    return re.sub(partly, lambda cell: b'"%b"' % cell[0].replace(b'"', b'""'), data)


def _chunks(
    data: bytes, delimiter: str, spaced: bool, say: Say, quote: str | None = '"'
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
            raise _StrayQuote(
                f"row {done + len(chunk) + 1} has a stray or unclosed quotation mark"
            ) from None
        if not chunk:
            break
        if reader.line_num - before > len(chunk):
            swallowing += [n for n, row in enumerate(chunk, done + 1) if _swallows(row, delimiter)]
        done += len(chunk)
        yield chunk
    if swallowing:
        say(
            "warning",
            f"{rows_named(swallowing)}: a quoted cell runs over lines that look like rows of "
            "their own, and those are not read. Look for a stray quotation mark",
        )


def _swallows(row: list[str], delimiter: str) -> bool:
    broken = (cell for cell in row if "\n" in cell or "\r" in cell)
    return any(cell.count(delimiter) >= max(len(row) - 1, 1) for cell in broken)


def _grid(chunks: Iterator[list[list[str]]], delimiter: str, say: Say) -> Grid:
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
        say("progress", f"read {kept:,} rows")
    cells = [Strings.stacked(parts.pop(0)) for _ in range(len(parts))]
    return Grid(cells, np.concatenate(numbers), delimiter, np.concatenate(lengths))
