"""Fetch a table's bytes, and tell what kind of file they are, whatever its name says."""

import re
import sys
from pathlib import Path

from tradecredit.core.files import is_printed_to
from tradecredit.tables.files import limits

ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = {
    rb"%PDF-": "a PDF",
    rb"\x1f\x8b": "a compressed file",
    rb"(?i)<(!doctype|html|table|\?xml|meta|head)\b": "a web page or XML",
    rb"\[\s*\{|\{\s*\"": "JSON",
}


def fetch(source: str | Path | bytes) -> bytes:
    """Return the bytes of a file, or of standard input for "-"."""
    if not isinstance(source, bytes) and is_printed_to(Path(source)):
        raise ValueError("the output is redirected to this file too; send it to another")
    if isinstance(source, bytes):
        data = source
    elif str(source) == "-":
        if sys.stdin is None:
            raise ValueError("standard input is closed")
        data = sys.stdin.buffer.read(limits.MAX_BYTES + 1)
    else:
        size = Path(source).stat().st_size
        limits.check_size(size)
        with open(source, "rb") as stream:
            data = stream.read((size or limits.MAX_BYTES) + 1)  # a pipe has no size
    limits.check_size(len(data))
    start = data[:200].removeprefix(b"\xef\xbb\xbf").lstrip()
    for pattern, kind in _OTHER_KINDS.items():
        if re.match(pattern, start):
            raise ValueError(f"this is {kind}, not a table that we read; save it as xlsx or CSV")
    return data


def is_workbook(data: bytes) -> bool:
    """Whether the bytes are a spreadsheet program's own format."""
    return data.startswith((ZIP, OLE))
