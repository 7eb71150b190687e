"""Choose a table's format, and send it to a file or to standard output.

A table is a mapping from each heading to a list, an array or `Cells`. None and NaN are empty.
"""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from tradecredit.core.files import write_whole
from tradecredit.tables.notices import warnings
from tradecredit.tables.notices.base import Tell, ignore
from tradecredit.tables.write.cell_types import blocks
from tradecredit.tables.write.csv_writer import csv_pieces
from tradecredit.tables.write.json_writer import json_pieces
from tradecredit.tables.write.text_writer import text_pieces

_ENDINGS = {".csv": "csv", ".tsv": "tsv", ".json": "json", ".xlsx": "xlsx", ".txt": "table"}
_NOT_TEXT = re.compile(r"\.(xl[samt][bmx]?|od[stp]|pdf|docx?|numbers|zip|gz|parquet|ipynb|png)")
"""Endings of files that their own programs could not open if we wrote text to them."""
_OTHER_TEXT = re.compile(
    r"\.(tex|latex|x?html?|md|markdown|rst|rtf|xml|svg|ya?ml|toml|sql|jsonl|ndjson|csv|tsv|json)"
)
"""Endings that promise a format of text. An ending such as .txt or .dat promises none."""


def format_for(out: Path | None, asked: str | None, default: str = "table") -> str:
    """Return the format asked for, or else the one that the output's name implies, or else CSV."""
    ending = out.suffix.lower() if out else ""
    if ending == ".xlsx" and asked:
        raise ValueError(f"{out}: for a workbook, end the name in .xlsx and leave out --format")
    if ending not in _ENDINGS and _NOT_TEXT.fullmatch(ending):
        raise ValueError(
            f"{out}: we cannot write a {ending} file; end the name in one of {', '.join(_ENDINGS)}"
        )
    return asked or (_ENDINGS.get(ending, "csv") if out else default)


def write_table(columns: Mapping[str, Any], form: str, out: Path | None, *, tell: Tell) -> None:
    """Write the table to a file, whole or not at all, or to standard output."""
    if out:
        write_whole(out, _pieces(columns, form, tell))
        if _OTHER_TEXT.fullmatch(ending := out.suffix.lower()) and _ENDINGS.get(ending) != form:
            tell(warnings.NotAsNamed(str(out), form))
    elif sys.stdout.isatty():
        sys.stdout.writelines(_texts(columns, form, ignore))  # the rows themselves show progress
    elif form == "table" or not hasattr(sys.stdout, "buffer"):
        sys.stdout.writelines(_texts(columns, form, tell))
    else:  # piped data is UTF-8 whatever the terminal is
        sys.stdout.flush()
        sys.stdout.buffer.writelines(_pieces(columns, form, tell))


def table_bytes(columns: Mapping[str, Any], form: str, tell: Tell) -> bytes:
    """Return what `write_table` would put in a file."""
    return b"".join(_pieces(columns, form, tell))


def _pieces(columns: Mapping[str, Any], form: str, tell: Tell) -> Iterable[bytes]:
    if form != "xlsx":
        return (text.encode(errors="replace") for text in _texts(columns, form, tell))
    from tradecredit.tables.write.xlsx_writer import workbook_bytes

    return [workbook_bytes(list(columns), blocks(columns, form, tell), tell)]


def _texts(columns: Mapping[str, Any], form: str, tell: Tell) -> Iterator[str]:
    parts = ([values for values, _ in block] for block in blocks(columns, form, tell))
    if form == "json":
        return json_pieces(list(columns), parts)
    if form == "table":
        return text_pieces(list(columns), parts)
    return csv_pieces(list(columns), parts, "\t" if form == "tsv" else ",")
