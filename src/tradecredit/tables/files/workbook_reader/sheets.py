"""Read the sheets of an xlsx, xls or ods workbook into grids."""

import io
import itertools
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, Protocol

import numpy as np
from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from tradecredit.core.parameters import Array, unknown_name
from tradecredit.tables.files import limits
from tradecredit.tables.files.cells import Stored
from tradecredit.tables.files.grid import Candidate, Grid, Merge
from tradecredit.tables.files.number_formats import cell_text
from tradecredit.tables.files.source import ZIP
from tradecredit.tables.files.workbook_reader.details import Details
from tradecredit.tables.files.workbook_reader.ods import OdsBook
from tradecredit.tables.files.workbook_reader.xlsx import XlsxBook
from tradecredit.tables.notices import progress
from tradecredit.tables.notices.base import Tell

_DAMAGE = (
    *(CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(LookupError, OverflowError, StopIteration, SyntaxError, UnicodeError),
)
_CHUNK = 2000


class _Book(Protocol):
    def details(self, name: str, /) -> Details: ...


def candidates(data: bytes, wanted: str | None, tell: Tell) -> list[Candidate]:
    """Return the sheet that is wanted, or else every sheet of cells."""
    with _refusing_damage(data):
        package = _package(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = book.sheets_metadata
        if wanted is not None:
            sheets = [each for each in sheets if each.name == wanted] or [
                each for each in sheets if each.name.strip().lower() == wanted.strip().lower()
            ]
            if not sheets:
                raise unknown_name("sheet", wanted, book.sheet_names)
            if sheets[0].typ != SheetTypeEnum.WorkSheet:
                raise ValueError(f"the sheet {wanted!r} is a chart, and has no cells")
        found = []
        for each in sheets:
            if each.typ == SheetTypeEnum.WorkSheet:
                tell(progress.OpeningSheet(each.name))
                if isinstance(package, XlsxBook):
                    package.check_extent(each.name)
                sheet = book.get_sheet_by_name(each.name)
                texts = ([cell_text(cell).strip() for cell in row] for row in _rows(sheet))
                head = list(itertools.islice(filter(any, texts), limits.HEAD))
                hidden = each.visible != SheetVisibleEnum.Visible and wanted is None
                load = partial(_load, data, sheet, package, tell)
                found.append(Candidate(head, load, each.name, hidden))
        return found


@contextmanager
def _refusing_damage(data: bytes) -> Iterator[None]:
    try:
        yield
    except PasswordError:
        raise ValueError("the workbook is locked; save a copy without its password") from None
    except BaseException as error:
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":  # Rust's
            raise
        kind = "an xlsx or ods workbook" if data.startswith(ZIP) else "an old .xls workbook"
        raise ValueError(f"this is not {kind}, or it is damaged") from None


def _package(data: bytes) -> _Book:
    """Return what finds the details of this kind of workbook."""
    if not data.startswith(ZIP):
        if "EncryptedPackage".encode("utf-16-le") in data:  # a locked xlsx is wrapped like an xls
            raise PasswordError
        try:
            from tradecredit.tables.files.workbook_reader.xls import XlsBook
        except ImportError:
            raise ValueError("save the workbook as xlsx, or run pip install xlrd") from None
        return XlsBook(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    limits.check_size(sum(part.file_size for part in archive.infolist()))
    if "xl/workbook.bin" in archive.namelist():  # a "15%" in it would be read as 0.15 of money
        raise ValueError("we cannot see the number formats of an xlsb workbook; save it as xlsx")
    return OdsBook(archive) if "content.xml" in archive.namelist() else XlsxBook(archive)


def _rows(sheet: Any) -> Iterator[list[Any]]:
    """Yield each row from the first, without the empty columns on the left."""
    return sheet.iter_rows() if sheet.start else iter(())


def _load(data: bytes, sheet: Any, package: _Book, tell: Tell) -> Grid:
    with _refusing_damage(data):
        details = package.details(sheet.name)
        values = _values(sheet, details, tell)
        merges = [Merge(a + 1, b, c + 1, d) for (a, b), (c, d) in sheet.merged_cell_ranges or ()]
        filled = np.flatnonzero(_filled(values))
        columns = []
        for position, column in enumerate(values.T):
            formats = None
            if position in details.formats:
                rows, codes = details.formats[position]
                rows, codes = np.asarray(rows), np.asarray(codes, object)
                formats, inside = np.full(len(values), "", object), rows <= len(values)
                formats[rows[inside] - 1] = codes[inside]
            columns.append(Stored(column, formats).take(filled))
    return Grid(
        columns,
        filled + 1,
        merges=merges or details.merges,
        hidden_rows=details.hidden_rows,
        hidden_columns=details.hidden_columns,
    )


def _values(sheet: Any, details: Details, tell: Tell) -> Array:
    """Return every cell from A1 on."""
    last, right = sheet.end or (-1, -1)
    height = max([last + 1, *(row for row, _, _ in details.unread)])
    width = max([right, *(column for _, column, _ in details.unread)]) + 1
    limits.check_shape(min(height, limits.MAX_ROWS), width)
    values = np.full((height, width), "", object)
    rows, done = _rows(sheet), 0
    while chunk := list(itertools.islice(rows, _CHUNK)):
        values[done : done + len(chunk), right + 1 - len(chunk[0]) : right + 1] = chunk
        done += len(chunk)
        tell(progress.RowsRead(done))
    for row, column, text in details.unread:
        values[row - 1, column] = text
    return values


def _filled(values: Array) -> Array:
    filled = np.zeros(len(values), bool)
    for column in values.T:
        rows = np.flatnonzero(~filled)
        filled[rows] = [not isinstance(v, str) or bool(v.strip()) for v in column[rows].tolist()]
    return filled
