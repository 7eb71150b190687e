"""Write a table as aligned text, CSV, TSV, JSON or a workbook.

A table is a mapping from each heading to a list, an array or `Cells`. None and NaN are empty.
"""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from tradecredit.core.files import write_whole
from tradecredit.core.spreadsheet import inert
from tradecredit.tables.blocks import blocks
from tradecredit.tables.messages import Say

_ENDINGS = {".csv": "csv", ".tsv": "tsv", ".json": "json", ".xlsx": "xlsx", ".txt": "table"}
_NEUTRAL = ("", ".dat", ".out", ".tmp")
"""Endings that promise no format, and get CSV."""
_DOCUMENTS = re.compile(r"\.(xl\w+|od\w|pdf|docx?|numbers|html?|xml|zip|gz|parquet|ipynb|png)")
_WIDEST = 40
"""A longer cell pushes its own row to the right instead of widening the whole column."""
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_FORMULA_START = re.compile(r"\0\s*[=+\-@]|\0[\t\r]")


def format_for(out: Path | None, asked: str | None, default: str = "table") -> str:
    """Return the format asked for, or else the one that the output's name implies."""
    ending = out.suffix.lower() if out else ""
    if ending == ".xlsx" and asked:
        raise ValueError(f"{out}: for a workbook, end the name in .xlsx and leave out --format")
    known = ending in _ENDINGS or ending in _NEUTRAL or not ending[1:2].isalpha()
    if not known and (not asked or _DOCUMENTS.fullmatch(ending)):
        raise ValueError(
            f"{out}: we cannot write a {ending} file; end the name in one of {', '.join(_ENDINGS)}"
        )
    return asked or (_ENDINGS.get(ending, "csv") if out else default)


def write_table(columns: Mapping[str, Any], form: str, out: Path | None, *, say: Say) -> None:
    """Write the table to a file, whole or not at all, or to standard output."""
    if out:
        write_whole(out, _pieces(columns, form, say))
    elif sys.stdout.isatty():
        sys.stdout.writelines(_texts(columns, form, lambda *_: None))  # its rows show progress
    elif form == "table" or not hasattr(sys.stdout, "buffer"):
        sys.stdout.writelines(_texts(columns, form, say))
    else:  # piped data is UTF-8 whatever the terminal is
        sys.stdout.flush()
        sys.stdout.buffer.writelines(_pieces(columns, form, say))


def table_bytes(columns: Mapping[str, Any], form: str, say: Say) -> bytes:
    """Return what `write_table` would put in a file."""
    return b"".join(_pieces(columns, form, say))


def printable(text: str) -> str:
    """Spell out control characters, so that a user's text cannot steer the terminal."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def shown(value: Any) -> str:
    """Format one value for reading."""
    if isinstance(value, float):
        return f"{value:.2f}" if 1e4 <= abs(value) < 1e15 and value % 1 else f"{value:.7g}"
    return "" if value is None else printable(str(value))


def _pieces(columns: Mapping[str, Any], form: str, say: Say) -> Iterable[bytes]:
    if form != "xlsx":
        return (text.encode(errors="replace") for text in _texts(columns, form, say))
    from tradecredit.tables.xlsx_writer import workbook_bytes

    return [workbook_bytes(list(columns), blocks(columns, form, say), say)]


def _texts(columns: Mapping[str, Any], form: str, say: Say) -> Iterator[str]:
    parts = ([values for values, _ in block] for block in blocks(columns, form, say))
    if form == "json":
        return _json(list(columns), parts)
    if form == "table":
        return _aligned(list(columns), parts)
    return _delimited(list(columns), parts, "\t" if form == "tsv" else ",")


def _json(header: list[str], parts: Iterable[list[list[Any]]]) -> Iterator[str]:
    for number, part in enumerate(parts):
        records = (dict(zip(header, row, strict=True)) for row in zip(*part, strict=True))
        yield ("," if number else "[") + "\n" + ",\n".join(map(json.dumps, records))
    yield "\n]\n"


def _aligned(header: list[str], parts: Iterable[list[list[Any]]]) -> Iterator[str]:
    """The first rows set each column's width and side."""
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


def _delimited(header: list[str], parts: Iterable[list[list[Any]]], mark: str) -> Iterator[str]:
    yield mark.join(_fields(header, mark)) + "\r\n"
    for part in parts:
        lines = map(mark.join, zip(*(_fields(values, mark) for values in part), strict=True))
        yield "".join([(line or '""') + "\r\n" for line in lines])


def _fields(values: list[Any], mark: str) -> Iterable[str]:
    """Quote what needs it. A column is searched whole, since few have a cell that does."""
    kinds = set(map(type, values))
    if kinds <= {int, float, bool}:
        return map(repr, values)
    texts = values if kinds == {str} else ["" if v is None else str(v) for v in values]
    joined, special = "\0" + "\0".join(texts), (mark, '"', "\n", "\r")
    if any(sign in joined for sign in "=+-@\t\r") and _FORMULA_START.search(joined):
        texts = list(map(inert, texts))
    if any(sign in joined for sign in special):
        needs = re.compile(f"[{''.join(special)}]").search
        return ['"' + text.replace('"', '""') + '"' if needs(text) else text for text in texts]
    return texts
