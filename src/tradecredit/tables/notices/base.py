"""The levels of notice, and the types of the functions that receive one."""

import string
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias, dataclass_transform

from tradecredit.tables.notices.lists import column_span, quoted, rows_named, some

_LISTS: dict[str, Callable[[Any], str]] = {
    "rows": rows_named,
    "list": lambda items: some(items, _LISTED),
    "quoted": lambda texts: quoted([texts] if isinstance(texts, str) else texts, _LISTED),
    "span": column_span,
}
_LISTED = 40
"""Enough for every heading of a wide sheet."""


class _Formatter(string.Formatter):
    def format_field(self, value: Any, spec: str) -> str:
        return _LISTS[spec](value) if spec in _LISTS else format(value, spec)


class _Worded:
    words: ClassVar[str]
    """What happened, with fields as in "{rows:rows}: {heading:quoted} is not {name}"."""

    def __str__(self) -> str:
        return _Formatter().format(self.words, **vars(self))


@dataclass_transform(frozen_default=True)
class Notice(_Worded):
    """Something to tell the user. A subclass is one kind, and is made a frozen dataclass."""

    level: ClassVar[str]

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True)(cls)


class Progress(Notice):
    """How far a long job has come."""

    level = "progress"


class Note(Notice):
    """How something was read, where there is no reason to doubt it."""

    level = "note"


class Doubt(Notice):
    """Something that may make the answer wrong. The user sees it as a warning."""

    level = "warning"


@dataclass_transform(eq_default=False)
class Refusal(_Worded, ValueError):
    """An error that has a kind and fields, as a notice does.

    An error that reads the same everywhere, and that no caller treats apart, is a plain
    `ValueError`.
    """

    def __init_subclass__(cls) -> None:
        dataclass(eq=False)(cls)


Message: TypeAlias = Notice | ValueError | str
Tell: TypeAlias = Callable[[Notice], None]
"""Receives each notice as it arises."""
Words: TypeAlias = Callable[[Message], str]
"""Puts a message into the words of the terminal, or of the browser."""


def ignore(notice: Notice) -> None:
    """Receive a notice, and do nothing."""
