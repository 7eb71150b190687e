"""Recognise a student's id as people and spreadsheets retype it, and name their files."""

import hashlib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Container, Iterable
from typing import Generic, TypeVar

from tradecredit.core.accents import unaccented

T = TypeVar("T")

_SAFE = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9_.@+-]{0,78}[A-Za-z0-9])?")
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")
"""Names that Windows keeps for itself."""


class Directory(Generic[T]):
    """Look up an id. An exact match wins; failing that, case and leading zeros are ignored."""

    def __init__(self, entries: Iterable[tuple[str, T]]) -> None:
        self._exact: dict[str, list[T]] = defaultdict(list)
        self._loose: dict[str, list[T]] = defaultdict(list)
        for text, owner in entries:
            if text:
                self._exact[text].append(owner)
                self._loose[loose(text)].append(owner)

    def find(self, text: str) -> list[T]:
        """Return everyone whom the text could mean."""
        return self._exact.get(text) or self._loose.get(loose(text), [])


def tidy(cell: str) -> str:
    """Return a cell on one line, without the quoting that protects it in a spreadsheet."""
    text = " ".join(unicodedata.normalize("NFC", cell).split())
    text = re.sub(r'^="(.*)"$', r"\1", text)
    return re.sub(r"^'(?=[=+\-@])", "", text)


def loose(text: str) -> str:
    """Return the id without what retyping or a spreadsheet changes: its case and leading zeros.

    Brightspace puts a "#" before each id, to keep the zeros.
    """
    folded = unicodedata.normalize("NFKC", text).casefold().lstrip("'#")
    number = re.fullmatch(r"0*([0-9]+)(?:\.0)?", folded)
    return number[1] if number else folded


def file_name(student: str, taken: Container[str]) -> str:
    """Return the id if every system takes it as a file's name, and otherwise a name made from it.

    `taken` holds names in lower case, since some systems ignore case.
    """
    name = student
    usable = _SAFE.fullmatch(name) and not _DEVICE.fullmatch(name) and ".." not in name
    digest = student.encode(errors="backslashreplace")
    while not usable or name.lower() in taken:
        plain = unaccented(student).encode("ascii", "ignore").decode()
        words = "-".join(re.findall(r"[A-Za-z0-9]+", plain))[:40] or "student"
        digest = hashlib.sha256(digest).digest()
        name, usable = f"{words}_{digest.hex()[:6]}", True
    return name
