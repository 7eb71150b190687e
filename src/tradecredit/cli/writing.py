"""Write a table as aligned text, CSV, TSV, JSON or a workbook."""

import io
import json
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tradecredit.cli.terminal import printable
from tradecredit.core.files import write_whole
from tradecredit.core.spreadsheet import csv_text

Rows = Sequence[Sequence[Any]]
_ENDINGS = {".csv": "csv", ".tsv": "tsv", ".json": "json", ".xlsx": "xlsx", ".txt": "table"}
_WIDEST = 40
"""A longer cell pushes its own row to the right instead of widening the whole column."""
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def format_for(out: Path | None, asked: str | None, default: str = "table") -> str:
    """Return the format asked for, or else the one that the output's name implies."""
    ending = out.suffix.lower() if out else ""
    if ending in (".xls", ".ods") or (ending == ".xlsx" and asked):
        raise ValueError(f"{out}: for a workbook, end the name in .xlsx and leave out --format")
    return asked or (_ENDINGS.get(ending, "csv") if out else default)


def emit(header: Sequence[str], rows: Rows, form: str, out: Path | None = None) -> None:
    """Write the table to a file or to standard output. None is an empty cell."""
    if out:
        content = _workbook(header, rows) if form == "xlsx" else _text(header, rows, form).encode()
        write_whole(out, content)
    elif form == "table" or sys.stdout.isatty() or not hasattr(sys.stdout, "buffer"):
        sys.stdout.write(_text(header, rows, form))
    else:  # piped data is UTF-8 whatever the terminal is
        sys.stdout.buffer.write(_text(header, rows, form).encode())


def shown(value: Any) -> str:
    """Format one value for reading."""
    if isinstance(value, float):
        return f"{value:.2f}" if 1e4 <= abs(value) < 1e15 and value % 1 else f"{value:.7g}"
    return "" if value is None else printable(str(value))


def _text(header: Sequence[str], rows: Rows, form: str) -> str:
    if form == "json":
        records = (json.dumps(dict(zip(header, row, strict=True))) for row in rows)
        return "[\n" + ",\n".join(records) + "\n]\n"
    if form != "table":
        return csv_text(header, rows, "\t" if form == "tsv" else ",")
    columns = []
    for name, *values in zip(header, *rows, strict=True):
        cells = [shown(value) for value in (name, *values)]
        pad = str.rjust if any(isinstance(value, int | float) for value in values) else str.ljust
        width = min(max(map(len, cells)), _WIDEST)
        columns.append([pad(cell, width) for cell in cells])
    return "".join("  ".join(line).rstrip() + "\n" for line in zip(*columns, strict=True))


def _workbook(header: Sequence[str], rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Scenarios")

    def text(value: str) -> Any:
        cell = WriteOnlyCell(sheet, _NOT_XML.sub(lambda found: repr(found[0])[1:-1], value))
        cell.data_type = "s"  # openpyxl would take "=..." for a formula
        return cell

    for row in (header, *rows):
        sheet.append([text(value) if isinstance(value, str) else value for value in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
