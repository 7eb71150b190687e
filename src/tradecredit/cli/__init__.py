"""The `tradecredit` command."""

import io
import os
import sys
from collections.abc import Sequence

from tradecredit.cli.parser import parser
from tradecredit.cli.terminal import clear_progress, say


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Return 0 if all went well, 1 if some rows or files did not, else 2."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    words = sys.argv[1:] if argv is None else list(argv)
    arguments = parser(*words[:1]).parse_args(words)
    try:
        code: int = arguments.command(arguments)
        clear_progress()
        sys.stdout.flush()
        return code
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        say("error", f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except ValueError as error:
        say("error", error)
    except MemoryError:
        say("error", "out of memory; split the table")
    except KeyboardInterrupt:
        say("error", "interrupted")
        return 130
    return 2
