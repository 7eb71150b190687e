"""Read a CSV, TSV or xlsx file into text cells, however it was saved."""

import codecs
import csv
import io
import itertools
import re
import sys
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from tradecredit.cli.headings import find_header
from tradecredit.cli.terminal import say

MAX_ROWS = 1_000_000
MAX_BYTES = 500_000_000
HEAD = 100
"""The header must be among this many first rows that are not empty."""
_DELIMITERS = ",;\t|"
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|\xc3[\x80-\xbf]")
"""A run of accented letters, a byte that Windows-1252 lacks, or a letter in UTF-8."""
_BINARY = "it holds zero bytes, so it is damaged, or is not a CSV, TSV or xlsx file"
Row = tuple[int, list[str]]
"""A row's number, as a spreadsheet shows it, and its cells."""


@dataclass(frozen=True)
class Sheet:
    """A header, and the rows below it that are not empty."""

    header: list[str]
    rows: list[Row]
    delimiter: str = ""


def read_sheet(
    file: str, names: Collection[str], encoding: str | None = None, sheet: str | None = None
) -> Sheet:
    """Read a file, or standard input for "-". `names` are the headings to look for."""
    try:
        data = _bytes(file)
        if data.startswith(b"PK\x03\x04"):
            from tradecredit.cli.workbook import workbook_rows

            return _sheet(workbook_rows(data, names, sheet), names)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise ValueError("an old .xls or a locked workbook; save it as plain .xlsx or CSV")
        text = _decode(data, encoding)
        delimiter = _delimiter(text, names)
        if max(text.count("\n"), text.count("\r")) > MAX_ROWS:
            _check_rows(_rows(text, delimiter), names)
        return _sheet(_rows(text, delimiter), names, delimiter)
    except ValueError as error:
        raise ValueError(f"{file}: {error}") from None


def check_size(size: int) -> None:
    """Refuse a file that is too large."""
    if size > MAX_BYTES:
        raise ValueError(f"over the limit of {MAX_BYTES // 10**6} MB; split it")


def check_length(rows: int) -> None:
    """Refuse a table that is too long."""
    if rows > MAX_ROWS:
        raise ValueError(f"over the limit of {MAX_ROWS:,} rows; split it")


def filled(rows: Iterable[Row], most: int) -> list[Row]:
    """Return the first rows that are not empty."""
    return list(itertools.islice(filter(_is_filled, rows), most))


def _is_filled(row: Row) -> bool:
    return bool("".join(row[1]).strip())


def _check_rows(rows: Iterator[Row], names: Collection[str]) -> None:
    """Count the rows without keeping them, which refuses a long table far sooner."""
    head = [cells for _, cells in filled(rows, HEAD)]
    rest = sum(1 for _ in itertools.islice(filter(_is_filled, rows), MAX_ROWS + 1))
    if head:
        check_length(len(head) + rest - find_header(head, names)[0] - 1)


def _sheet(rows: Iterable[Row], names: Collection[str], delimiter: str = "") -> Sheet:
    kept = filled(rows, MAX_ROWS + HEAD + 1)
    if not kept:
        raise ValueError("the table is empty")
    start, _ = find_header([cells for _, cells in kept[:HEAD]], names)
    check_length(len(kept) - start - 1)
    if start + 1 == len(kept):
        raise ValueError(f"there are no rows below the header, which is row {kept[start][0]}")
    return Sheet(kept[start][1], kept[start + 1 :], delimiter)


def _bytes(file: str) -> bytes:
    if file == "-":
        data = sys.stdin.buffer.read(MAX_BYTES + 1)
    else:
        check_size(Path(file).stat().st_size)
        with open(file, "rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    check_size(len(data))
    return data


def _decode(data: bytes, asked: str | None) -> str:
    encoding = next((name for bom, name in _BOMS.items() if data.startswith(bom)), asked)
    start = data[:2000]
    if not encoding and 4 * start.count(0) > len(start):
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if encoding:
            raise ValueError(f"line {line} is not valid {encoding}") from None
        text = _western(data, line)
    if "\0" in text:
        raise ValueError(_BINARY)
    return text.rstrip("\x1a").lstrip("\ufeff")


def _western(data: bytes, line: int) -> str:
    """Read Windows-1252, unless the bytes make no Western words."""
    if b"\0" in data:
        raise ValueError(_BINARY)
    if _NOT_WESTERN.search(data):
        raise ValueError(
            f"line {line} is not UTF-8, and the file does not look like Windows-1252 either. Save "
            "it as UTF-8, or name its code page, as in --encoding cp1251"
        )
    say("note", f"line {line} is not UTF-8, so the file is read as Windows-1252 (see --encoding)")
    return data.decode("cp1252")


def _delimiter(text: str, names: Collection[str]) -> str:
    """Choose the delimiter that shows the most headings, or else that splits the most rows."""

    def score(delimiter: str) -> tuple[int, int]:
        rows = [cells for _, cells in filled(_rows(text[:200_000], delimiter, strict=False), HEAD)]
        return find_header(rows, names)[1], sum(len(cells) > 1 for cells in rows)

    return max(_DELIMITERS, key=score)


def _rows(text: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    csv.field_size_limit(MAX_BYTES)
    spaced = f'{delimiter} "' in text or text.count(f"{delimiter} ") == text.count(delimiter)
    lines = io.StringIO(text, newline="")
    number = 0
    try:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=spaced, strict=strict)
        for number, cells in enumerate(reader, 1):
            if number > 1 or text[:4].lower() != "sep=":  # Excel's hint
                yield number, cells
    except csv.Error:
        raise ValueError(f"row {number + 1} has a stray or unclosed quotation mark") from None
