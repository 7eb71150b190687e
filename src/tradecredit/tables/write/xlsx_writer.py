"""Write a workbook of one sheet.

Libraries write a cell at a time, which is slow, so this file makes the XML itself, a column at a
time. To solve the table of benchmarks/tables.py, at 100,000 rows, from xlsx to xlsx took 3.7 times
the CPU time of CSV to CSV with this writer, and 13 times with XlsxWriter 3.3.6 (`constant_memory`,
typed writes).
"""

import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from openpyxl.styles.numbers import BUILTIN_FORMATS_REVERSE
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel

from tradecredit.tables.files.number_formats import cell_text
from tradecredit.tables.notices import warnings
from tradecredit.tables.notices.base import Tell

LONGEST_TEXT = 32_767
"""What a cell holds, in UTF-16 units: an emoji, like some rare letters, counts as two."""
_FIRST_YEAR = 1900
"""Excel has no earlier dates."""
Block = Sequence[tuple[list[Any], list[str] | None]]
"""Some rows: for each column, its values and their number formats."""

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[\dA-Fa-f]{4}_)")
_TIME_FORMATS = {
    datetime.datetime: "yyyy-mm-dd hh:mm:ss",
    datetime.date: "yyyy-mm-dd",
    datetime.time: "hh:mm:ss",
    datetime.timedelta: "[h]:mm:ss",
}
_BOLD = ' s="1"'


def workbook_bytes(header: Sequence[str], blocks: Iterable[Block], tell: Tell) -> bytes:
    """Return the workbook. Text stays text, even if it starts with "="."""
    if len(header) > 16_384:
        raise ValueError(f"a workbook cannot hold {len(header):,} columns; write a .csv file")
    sheet, content = _Sheet(), io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open("xl/worksheets/sheet1.xml", "w") as stream:
            for text in sheet.xml(header, blocks):
                stream.write(text.encode())
        for name, xml in _parts(list(sheet.styles)).items():
            archive.writestr(name, _XML + xml)
    if sheet.cut:
        tell(warnings.TextCut(sheet.cut, LONGEST_TEXT))
    return content.getvalue()


class _Sheet:
    def __init__(self) -> None:
        self.styles: dict[str, str] = {}
        """The attribute that gives a cell each number format."""
        self.cut: list[str] = []

    def xml(self, header: Sequence[str], blocks: Iterable[Block]) -> Iterable[str]:
        letters = [get_column_letter(i + 1) for i in range(len(header))]
        done = 0
        for block in blocks:
            if not done:
                yield self._top(header, letters, block)
            rows = list(map(str, range(done + 2, done + 2 + len(block[0][0]))))
            cells = [self._column(a, rows, *each) for a, each in zip(letters, block, strict=True)]
            lines = zip(rows, map("".join, zip(*cells, strict=True)), strict=True)
            yield "".join([f'<row r="{row}">{line}</row>' for row, line in lines])
            done += len(rows)
        yield "</sheetData></worksheet>"

    def _top(self, header: Sequence[str], letters: list[str], block: Block) -> str:
        """Freeze the header, and make each column wide enough for its first cells."""
        widths = ""
        for i, (heading, (values, _)) in enumerate(zip(header, block, strict=True), 1):
            texts = (v for v in (heading, *values[:100]) if isinstance(v, str))
            dated = any(isinstance(v, datetime.datetime) for v in values[:100])
            width = min(max(19 if dated else 12, *map(len, texts)) + 2, 50)
            widths += f'<col min="{i}" max="{i}" width="{width}" customWidth="1"/>'
        cells = (self._text(f"{a}1", h, _BOLD) for a, h in zip(letters, header, strict=True))
        return (
            f'{_XML}<worksheet xmlns="{_MAIN}"><sheetViews><sheetView workbookViewId="0">'
            '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView>'
            f'</sheetViews><cols>{widths}</cols><sheetData><row r="1">{"".join(cells)}</row>'
        )

    def _column(
        self, letter: str, rows: list[str], values: list[Any], codes: list[str] | None
    ) -> list[str]:
        if set(map(type, values)) <= {int, float} and len(set(codes or [""])) == 1:
            start, middle = f'<c r="{letter}', f'"{self._style(codes[0] if codes else "")}><v>'
            return [f"{start}{r}{middle}{v!r}</v></c>" for r, v in zip(rows, values, strict=True)]
        if set(map(type, values)) == {str} and not any(codes or ()) and _is_simple(values):
            start, end = f'<c r="{letter}', "</t></is></c>"
            pairs = zip(rows, values, strict=True)
            return [f'{start}{r}" t="inlineStr"><is><t>{v}{end}' if v else "" for r, v in pairs]
        places = [letter + row for row in rows]
        return list(map(self._cell, places, values, codes or [""] * len(rows)))

    def _cell(self, place: str, value: Any, code: str) -> str:
        if value is None or value == "":
            return ""
        if isinstance(value, bool):
            return f'<c r="{place}" t="b"><v>{value:d}</v></c>'
        if isinstance(value, datetime.date) and value.year < _FIRST_YEAR:
            return self._text(place, cell_text(value), "")
        if type(value) in _TIME_FORMATS:
            code, value = code or _TIME_FORMATS[type(value)], to_excel(value)
        if isinstance(value, int | float):
            return f'<c r="{place}"{self._style(code)}><v>{value}</v></c>'
        return self._text(place, str(value), self._style(code))

    def _text(self, place: str, text: str, style: str) -> str:
        kept = _what_fits(text)
        if kept != text:
            self.cut.append(place)
        text = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", kept)
        text = escape(text).replace("\r", "&#13;")
        space = ' xml:space="preserve"' if text != text.strip() else ""
        return f'<c r="{place}"{style} t="inlineStr"><is><t{space}>{text}</t></is></c>'

    def _style(self, code: str) -> str:
        if not code:
            return ""
        return self.styles.setdefault(code, f' s="{len(self.styles) + 2}"')


def _what_fits(text: str) -> str:
    """Return as much of the text as a cell holds, without cutting a character in half."""
    units = text.encode("utf-16-le", "surrogatepass")
    if len(units) <= 2 * LONGEST_TEXT:
        return text
    kept = units[: 2 * LONGEST_TEXT].decode("utf-16-le", "surrogatepass")
    return kept if text.startswith(kept) else kept[:-1]


def _is_simple(texts: list[str]) -> bool:
    """Whether all the texts can go into the XML as they are."""
    joined = "\n".join(["", *texts, ""])
    special = any(sign in joined for sign in ("&", "<", ">", "\r", "\t", " \n", "\n "))
    short = 2 * max(map(len, texts)) <= LONGEST_TEXT  # even if every character counts as two
    one_line_each = joined.count("\n") == len(texts) + 1
    return short and one_line_each and not (special or _NOT_XML.search(joined))


def _parts(codes: list[str]) -> dict[str, str]:
    """Return the XML of everything but the sheet."""
    ids = {code: BUILTIN_FORMATS_REVERSE.get(code, 164 + i) for i, code in enumerate(codes)}
    custom = [
        f'<numFmt numFmtId="{i}" formatCode={quoteattr(c)}/>' for c, i in ids.items() if i > 163
    ]
    formats = f'<numFmts count="{len(custom)}">{"".join(custom)}</numFmts>' if custom else ""
    style = '<xf numFmtId="{}" fontId="{}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    styles = [style.format(0, 0), style.format(0, 1), *(style.format(i, 0) for i in ids.values())]
    font = '<font>{}<sz val="11"/><name val="Calibri"/></font>'
    fill = '<fill><patternFill patternType="{}"/></fill>'

    def links(**targets: str) -> str:
        each = (
            f'<Relationship Id="{k}" Type="{_LINK}/{k}" Target="{v}"/>' for k, v in targets.items()
        )
        return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(each)}</Relationships>'

    kinds = {"workbook": "sheet.main", "worksheets/sheet1": "worksheet", "styles": "styles"}
    return {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/>'
        + "".join(
            f'<Override PartName="/xl/{part}.xml" ContentType="{_TYPE}.{kind}+xml"/>'
            for part, kind in kinds.items()
        )
        + "</Types>",
        "_rels/.rels": links(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": links(worksheet="worksheets/sheet1.xml", styles="styles.xml"),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINK}"><bookViews><workbookView/>'
        '</bookViews><sheets><sheet name="Scenarios" sheetId="1" r:id="worksheet"/></sheets>'
        "</workbook>",
        "xl/styles.xml": f'<styleSheet xmlns="{_MAIN}">'
        + formats
        + f'<fonts count="2">{font.format("")}{font.format("<b/>")}</fonts>'
        f'<fills count="2">{fill.format("none")}{fill.format("gray125")}</fills>'
        '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
        '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'
        f'</cellStyleXfs><cellXfs count="{len(styles)}">{"".join(styles)}</cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
        "</styleSheet>",
    }
