"""Messages for the terminal."""

import re
import sys

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Spell out control characters, so that a user's text cannot steer the terminal."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def say(kind: str, message: str) -> None:
    """Print an error, a warning or a note to standard error."""
    lines = "\n".join(map(printable, message.split("\n")))
    print(f"{kind}: {lines}", file=sys.stderr, flush=True)
