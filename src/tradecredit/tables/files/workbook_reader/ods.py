"""The formats, hidden rows, merged cells and errors of an ods workbook.

A format is put into Excel's code, which the later stages read and a workbook's output keeps.
"""

import datetime
import io
import itertools
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from tradecredit.tables.files import limits
from tradecredit.tables.files.grid import Merge
from tradecredit.tables.files.number_formats import Uncalculated
from tradecredit.tables.files.workbook_reader.details import Details

_TABLE, _OFFICE, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "style", "datastyle")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SIGNS = (b":formula=", b":visibility=", b"-spanned=", b'"percentage"', b'"currency"', b'"time"')
"""A sheet with none of these and no format has nothing to find."""
_SHORT_AND_LONG = {
    "year": ("yy", "yyyy"),
    "month": ("m", "mm"),
    "day": ("d", "dd"),
    "day-of-week": ("ddd", "dddd"),
    "hours": ("h", "hh"),
    "minutes": ("m", "mm"),
    "seconds": ("s", "ss"),
}
_FIXED = {"am-pm": "AM/PM", "text-content": "@", "fraction": "# ?/?"}


class OdsBook:
    """An ods file."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive

    def details(self, name: str) -> Details:
        """Search one sheet."""
        xml, codes, found = self._archive.read("content.xml"), self._formats(), Details()
        if not any(codes.values()) and not any(sign in xml for sign in _SIGNS):
            return found
        styles: list[str] = []
        row = 1
        for node in _rows_and_columns(xml, name):
            hidden = node.get(_TABLE + "visibility", "visible") != "visible"
            style = node.get(_TABLE + "default-cell-style-name", "")
            if node.tag == _TABLE + "table-column":
                count = min(_count(node, "columns-repeated"), 16_384)
                if hidden:
                    found.hidden_columns.update(range(len(styles), len(styles) + count))
                styles += [style] * count
                continue
            rows = range(row, row + _count(node, "rows-repeated"))
            for column, cell in _cells(node):
                limits.check_shape(min(rows[-1], limits.MAX_ROWS), column + 1)
                own = cell.get(_TABLE + "style-name") or style or "".join(styles[column:][:1])
                for each in rows:
                    _record(found, each, column, cell, codes.get(own, ""))
                found.hidden_rows.update(rows if hidden else ())
            row = rows.stop
        return found

    def _formats(self) -> dict[str, str]:
        """Return the number format of each cell style."""
        nodes: dict[str, Element] = {}
        for part in sorted({"styles.xml", "content.xml"} & set(self._archive.namelist()))[::-1]:
            with self._archive.open(part) as stream:
                for event, node in iterparse(stream, ("start", "end")):
                    if node.tag == _OFFICE + "body":
                        break
                    if event == "end" and _STYLE + "name" in node.attrib:
                        nodes[node.attrib[_STYLE + "name"]] = node
        codes: dict[str, str] = {}
        for name, node in nodes.items():
            if (data := node.get(_STYLE + "data-style-name")) in nodes:
                codes[name] = _code(nodes[data], nodes)
            elif node.tag == _STYLE + "style":
                codes[name] = codes.get(node.get(_STYLE + "parent-style-name", ""), "")
        return {name: "" if code == "General" else code for name, code in codes.items()}


def _rows_and_columns(xml: bytes, sheet: str) -> Iterator[Element]:
    inside = False
    for event, node in iterparse(io.BytesIO(xml), ("start", "end")):
        if node.tag == _TABLE + "table" and node.get(_TABLE + "name") == sheet:
            if inside:
                return
            inside = True
        elif event == "end" and node.tag in (_TABLE + "table-row", _TABLE + "table-column"):
            if inside:
                yield node
            node.clear()


def _count(node: Element, what: str) -> int:
    count = node.get(f"{_TABLE}number-{what}", "")
    return int(count) if count.isdecimal() else 1


def _cells(row: Element) -> Iterator[tuple[int, Element]]:
    """Yield each cell that is not empty, with its position."""
    column = 0
    for cell in row:
        end = column + _count(cell, "columns-repeated")
        if cell.get(_OFFICE + "value-type") or cell.get(_TABLE + "formula"):
            yield from zip(range(column, end), itertools.repeat(cell))
        column = end


def _record(found: Details, row: int, column: int, cell: Element, code: str) -> None:
    kind = cell.get(_OFFICE + "value-type")
    if cell.get(_CALC + "value-type") == "error":
        found.unread.append((row, column, "".join(cell.itertext()) or "#N/A"))
    elif not kind and not len(cell):
        formula = cell.attrib[_TABLE + "formula"].removeprefix("of:")
        found.unread.append((row, column, Uncalculated(formula)))
    elif long := re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", cell.get(_OFFICE + "time-value", "")):
        hours, minutes, seconds = map(float, long.groups())
        if hours >= 24:
            span = datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)
            found.unread.append((row, column, span))
    if kind == "percentage":
        code = code or "0.00%"
    elif kind == "currency":
        code = code or f"0.00 [${cell.get(_OFFICE + 'currency', '')}]"
    found.add_format(row, column, code)
    down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    if down * across > 1:
        found.merges.append(Merge(row, column, row + down - 1, column + across - 1))


def _code(style: Element, styles: dict[str, Element]) -> str:
    """Return a number format in Excel's code, where ";" separates its sections.

    An ods style holds only the last section, and links to a style for each of the others.
    """
    sections = []
    for link in style.iterfind(_STYLE + "map"):
        condition = link.get(_STYLE + "condition", "").removeprefix("value()")
        usual = condition in (">=0", ">0", "<0", "=0")
        section = _section(styles[link.attrib[_STYLE + "apply-style-name"]])
        sections.append(section if usual else f"[{condition}]{section}")
    return ";".join([*sections, _section(style)])


def _section(style: Element) -> str:
    code = ""
    for part in style:
        kind, text = part.tag.removeprefix(_NUMBER), (part.text or "").replace('"', "")
        if kind == "number":
            code += _digits(part)
        elif kind == "scientific-number":
            code += _digits(part) + "E+00"
        elif kind == "currency-symbol":
            code += f"[${text}]"
        elif kind == "text":
            pieces = text.partition("%") if style.tag == _NUMBER + "percentage-style" else [text]
            plain = "[-/:. ]*" if len(pieces) == 1 else "[-/:. %]*"
            code += "".join(each if re.fullmatch(plain, each) else f'"{each}"' for each in pieces)
        elif kind in _SHORT_AND_LONG:
            piece = _SHORT_AND_LONG[kind][part.get(_NUMBER + "style") == "long"]
            elapsed = style.get(_NUMBER + "truncate-on-overflow") == "false" and not code
            code += f"[{piece}]" if elapsed else piece
            if part.get(_NUMBER + "textual") == "true":  # a month by its name
                code += "mm"
        else:
            code += _FIXED.get(kind, "")
    return code


def _digits(number: Element) -> str:
    whole, places, factor = (
        number.get(_NUMBER + name)
        for name in ("min-integer-digits", "decimal-places", "display-factor")
    )
    grouped = number.get(_NUMBER + "grouping") == "true"
    if places is None and not (grouped or factor):
        return "General"
    code = "#,##0" if grouped else "0" * min(int(whole or 1), 30) or "#"
    code += ("." + "0" * min(int(places or 0), 30)).rstrip(".")
    return code + "," * ((factor or "").count("0") // 3)
