"""The levels of notice, and the types of the functions that receive one."""

from collections.abc import Callable
from typing import ClassVar, TypeAlias


class Notice:
    """Something to tell the user. A subclass is one kind, and `str` states what happened."""

    level: ClassVar[str]


class Progress(Notice):
    """How far a long job has come."""

    level = "progress"


class Note(Notice):
    """How something was read, where there is no reason to doubt it."""

    level = "note"


class Doubt(Notice):
    """Something that may make the answer wrong. The user sees it as a warning."""

    level = "warning"


class Refusal(ValueError):
    """An error that has a kind and fields, as a notice does.

    An error that reads the same everywhere, and that no caller treats apart, is a plain
    `ValueError`.
    """


Message: TypeAlias = Notice | ValueError | str
Tell: TypeAlias = Callable[[Notice], None]
"""Receives each notice as it arises."""
Words: TypeAlias = Callable[[Message], str]
"""Puts a message into the words of the terminal, or of the browser."""
Say: TypeAlias = Callable[[str, Message], None]
"""Prints a message at a level. It is for commands that run only in a terminal."""


def ignore(notice: Notice) -> None:
    """Receive a notice, and do nothing."""


def through(say: Say) -> Tell:
    """Return a function that passes each notice to `say`, at the notice's own level."""
    return lambda notice: say(notice.level, notice)
