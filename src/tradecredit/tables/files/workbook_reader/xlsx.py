"""What calamine leaves out of an xlsx sheet: formats, hidden rows, errors and formulas.

A second full parse would take longer than all the rest of a run, so the XML is searched for the
few cells that matter. A sheet that is not spelt as Excel spells it is first rewritten that way.
"""

import html
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

import numpy as np
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string, get_column_letter

from tradecredit.core.parameters import Array
from tradecredit.tables.files import limits
from tradecredit.tables.files.number_formats import Uncalculated
from tradecredit.tables.files.workbook_reader.details import Details

_CELL = rb'<c r="([A-Z]+)(\d+)"'
_TRUE = rb'="(?:1|true)"'


class XlsxBook:
    """An xlsx file."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        book = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        links, root = self._links(book), self._tree(book)
        self._paths = {
            each.get("name"): links[v][1]
            for each in root.iterfind("{*}sheets/{*}sheet")
            for k, v in each.attrib.items()
            if k.endswith("}id") and v in links
        }
        styles = {path for kind, path in links.values() if kind == "styles"}
        self._codes = [c for path in styles & set(archive.namelist()) for c in self._formats(path)]
        # Programs that cannot calculate store 0 as every result, and ask Excel to calculate.
        self._stale = any(
            each.get("fullCalcOnLoad") in ("1", "true") for each in root.iterfind("{*}calcPr")
        )

    def check_extent(self, sheet: str) -> None:
        """Refuse a sheet whose farthest cell would make calamine allocate too much."""
        xml = self._archive.read(self._paths[sheet])
        last = re.match(rb'row r="(\d+)"', xml[xml.rfind(b"row r=") :][:20])
        rows = int(last[1]) if last else 0
        limits.check_shape(xml.count(b"</c></row>") - limits.HEAD)
        if rows * 16_384 > limits.MAX_CELLS:
            far = set(re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', xml))
            width = max((column_index_from_string(each.decode()) for each in far), default=1)
            limits.check_shape(min(rows, limits.MAX_ROWS), width)

    def details(self, sheet: str) -> Details:
        """Search one sheet."""
        xml = self._archive.read(self._paths[sheet])
        if xml.count(b"<c ") + xml.count(b"<c>") != xml.count(b'<c r="') or b'<row r="' not in xml:
            xml = b"".join(_as_excel_spells_it(xml))
        rows, columns = [], []
        if b" hidden=" in xml or b' ht="0"' in xml:
            rows = re.findall(rb'<row r="(\d+)"[^>]* (?:ht="0"|hidden%b)' % _TRUE, xml)
            for tag in re.findall(rb"<col [^>]*hidden%b[^>]*>" % _TRUE, xml):
                span = {k: int(v) for k, v in re.findall(rb' (min|max)="(\d{1,5})"', tag)}
                columns += list(range(span[b"min"] - 1, span[b"max"]))
        unread = [(int(row), _position(letters), text) for letters, row, text in self._unread(xml)]
        return Details(self._formatted(xml), unread, set(map(int, rows)), set(columns))

    def _formatted(self, xml: bytes) -> dict[int, tuple[Array, Array]]:
        styled = b"|".join(b"%d" % index for index, code in enumerate(self._codes) if code)
        found = re.findall(_CELL + rb'[^>]*? s="(%b)"' % styled, xml) if styled else []
        if not found:
            return {}
        letters = np.array([each[0] for each in found])
        rows, styles = (np.array([int(each[i]) for each in found]) for i in (1, 2))
        codes = np.array(self._codes, object)[styles]
        masks = ((each, letters == each) for each in set(letters.tolist()))
        return {_position(each): (rows[mask], codes[mask]) for each, mask in masks}

    def _unread(self, xml: bytes) -> Iterator[tuple[bytes, bytes, str]]:
        if b' t="e"' in xml:
            for letters, row, body in re.findall(
                _CELL + rb'[^>]* t="e"[^>/]*>(.*?)</c>', xml, re.S
            ):
                yield letters, row, _inside(b"v", body) or "#N/A"
        if b"<f>" in xml or b"<f " in xml:
            formula = rb"([^>/]*)>\s*(<f\b[^>]*(?:/>|>[^<]*</f>)\s*(?:<v ?/>|<v>0?</v>)?)\s*</c>"
            for letters, row, attributes, body in re.findall(_CELL + formula, xml):
                blank_text = b't="str"' in attributes and b"<v" in body
                if self._stale if _inside(b"v", body) else not blank_text:
                    yield letters, row, Uncalculated("=" + _inside(b"f", body))

    def _tree(self, path: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._archive.read(path))

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """Return the kind and path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self._tree(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    def _formats(self, path: str) -> list[str]:
        """Return the number format of each style, or "" where it has none."""
        root = self._tree(path)
        codes = dict(BUILTIN_FORMATS) | {
            int(each.attrib["numFmtId"]): each.get("formatCode", "")
            for each in root.iterfind("{*}numFmts/{*}numFmt")
        }
        used = [codes.get(int(s.get("numFmtId", 0)), "") for s in root.iterfind("{*}cellXfs/{*}xf")]
        return ["" if code.lower() == "general" else code for code in used]


def _position(letters: bytes) -> int:
    return column_index_from_string(letters.decode()) - 1


def _inside(tag: bytes, xml: bytes) -> str:
    found = re.search(rb"<%b\b[^>]*>([^<]*)</" % tag, xml)
    return html.unescape(found[1].decode(errors="replace")) if found else ""


def _as_excel_spells_it(xml: bytes) -> Iterator[bytes]:
    """Yield the tags that we search for, without prefixes and with every position written out."""
    row = 0
    for _, node in ElementTree.iterparse(io.BytesIO(xml)):
        tag, get = node.tag.rpartition("}")[2], node.get
        if tag == "col":
            yield f'<col min="{get("min")}" max="{get("max")}" hidden="{get("hidden")}"/>'.encode()
        elif tag == "row":
            row, column = int(get("r", row + 1)), 0
            yield f'<row r="{row}" hidden="{get("hidden")}">'.encode()
            for cell in node.iterfind("{*}c"):
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) if letters else column + 1
                body = "".join(
                    f"<{name}>{html.escape(part.text or '')}</{name}>"
                    for name in "fv"
                    for part in cell.iterfind("{*}" + name)
                )
                place = f'r="{get_column_letter(column)}{row}"'
                yield f'<c {place} s="{cell.get("s", 0)}" t="{cell.get("t")}">{body}</c>'.encode()
            node.clear()
