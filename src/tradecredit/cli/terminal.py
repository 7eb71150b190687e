"""Print messages and progress to standard error."""

import sys
import time
from collections.abc import Iterable

from tradecredit.cli.wording import words
from tradecredit.core.batch import OK
from tradecredit.tables.notices.base import Message, Notice
from tradecredit.tables.write.text_writer import printable

_PATIENCE = 1.0
"""Seconds before progress is shown."""
_REPORTED = 5
"""Bad rows repeated on standard error."""
_STARTED = time.monotonic()
_shown = 0
"""The length of the line of progress that is on the screen."""


def say(level: str, message: Message) -> None:
    """Print an error, a warning or a note to standard error; or progress, if it is a terminal."""
    if level != "progress":
        clear_progress()
        lines = "\n".join(map(printable, words(message).split("\n")))
        print(f"{level}: {lines}", file=sys.stderr, flush=True)
    elif sys.stderr.isatty() and time.monotonic() - _STARTED >= _PATIENCE:
        _overwrite(printable(words(message))[:70])


def tell(notice: Notice) -> None:
    """Print a notice at its own level."""
    say(notice.level, notice)


def clear_progress() -> None:
    """Remove the line of progress."""
    if _shown:
        _overwrite("")


def _overwrite(line: str) -> None:
    global _shown
    print(f"\r{line.ljust(_shown)}", end="\r", file=sys.stderr, flush=True)
    _shown = len(line)


def report_failures(status: Iterable[str], done: str) -> int:
    """Say which rows failed, and return the exit code."""
    every = list(status)
    failed = [reason for reason in every if reason != OK]
    for reason in failed[:_REPORTED]:
        say("error", reason)
    if failed and len(every) > 1:
        say("error", f"{len(failed):,} of {len(every):,} rows could not be {done}")
    return int(bool(failed))
