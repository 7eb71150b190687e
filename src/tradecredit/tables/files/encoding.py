"""Turn a text file's bytes into text."""

import codecs
import re

from tradecredit.tables.notices import errors, notes
from tradecredit.tables.notices.base import Tell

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


def decode(data: bytes, asked: str | None, tell: Tell) -> str:
    """Return the text. A byte-order mark overrides the encoding that was asked for."""
    encoding = next((name for bom, name in _BOMS.items() if data.startswith(bom)), asked)
    start = data[:2000]
    if not encoding and 4 * start.count(0) > len(start):  # in UTF-16, half of ASCII's bytes are 0
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if encoding:
            raise ValueError(f"line {line} is not valid {encoding}") from None
        text = _western(data, line, tell)
    if "\0" in text:
        raise ValueError(_BINARY)
    return text.rstrip("\x1a").lstrip("\ufeff")


def _western(data: bytes, line: int, tell: Tell) -> str:
    """Decode as Windows-1252, unless the bytes look like text in some other code page."""
    if b"\0" in data:
        raise ValueError(_BINARY)
    if _NOT_WESTERN.search(data):
        raise errors.UnknownCodePage(line)
    tell(notes.ReadAsWindows1252(line))
    return data.decode("cp1252")
