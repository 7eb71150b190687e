"""Read an xlsx workbook's cells as the text that the spreadsheet shows."""

import datetime
import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Collection, Iterator
from typing import Any

from openpyxl import load_workbook

from tradecredit.cli.headings import find_header
from tradecredit.cli.reading import HEAD, Row, check_length, check_size, filled
from tradecredit.cli.values import Exact
from tradecredit.core.parameters import unknown_name

_DAMAGE = (zipfile.BadZipFile, zlib.error, KeyError, SyntaxError, OSError, EOFError, TypeError)


def workbook_rows(data: bytes, names: Collection[str], sheet: str | None) -> Iterator[Row]:
    """Yield the rows of the named sheet, or else of the one that holds the most headings."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles that we do not read
            has_formulas = _survey(data)
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            title = _choose(book, names, sheet)
            if not has_formulas:
                yield from _rows(book[title])
                return
            # A formula that was never calculated has no value, but is not an empty cell.
            formulas = _rows(load_workbook(io.BytesIO(data), read_only=True)[title])
            for (number, values), (_, typed) in zip(_rows(book[title]), formulas, strict=True):
                yield number, [value or text for value, text in zip(values, typed, strict=True)]
    except _DAMAGE:
        raise ValueError("this is not an xlsx workbook, or it is damaged") from None


def _survey(data: bytes) -> bool:
    """Refuse a workbook past the limits before parsing it, and say if it holds formulas."""
    has_formulas = False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_size(sum(part.file_size for part in archive.infolist()))
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                xml = archive.read(name)
                check_length(xml.count(b"</c></row>") - HEAD)
                has_formulas |= b"<f>" in xml or b"<f " in xml
    return has_formulas


def _choose(book: Any, names: Collection[str], sheet: str | None) -> str:
    if sheet is not None:
        if sheet not in book.sheetnames:
            raise unknown_name("sheet", sheet, book.sheetnames)
        return sheet
    scores = {}
    for each in book.worksheets:
        if each.sheet_state == "visible" and (head := filled(_rows(each), HEAD)):
            scores[each.title] = find_header([cells for _, cells in head], names)[1]
    best = [title for title, score in scores.items() if score == max(scores.values())]
    if len(best) > 1:
        raise ValueError(f"the sheets {', '.join(map(repr, best))} all fit; choose with --sheet")
    return str(best[0] if best else book.sheetnames[0])


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs record them wrongly
    for number, cells in enumerate(sheet.iter_rows(), 1):
        yield number, [_text(cell) for cell in cells]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value)
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    if not isinstance(value, int | float):
        return str(getattr(value, "text", value))
    style = cell.number_format or ""
    if "%" in re.sub(r'"[^"]*"|\\.', "", style):
        return Exact(f"{value * 100:.15g}%")
    if re.fullmatch("00+", style) and value == int(value):
        return Exact(f"{int(value):0{len(style)}}")
    unit = re.search(r'"\s*(days?|weeks?|months?|%)\s*"', style, re.I)
    return Exact(repr(value).removesuffix(".0") + (f" {unit[1]}" if unit else ""))
