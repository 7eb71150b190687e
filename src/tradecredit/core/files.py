"""Write a user's file whole or not at all, and never over their work."""

import os
import re
import shutil
import stat
import sys
import uuid
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

from tradecredit.core.accents import unaccented


def check_target(path: Path, force: bool, source: Path | None = None) -> None:
    """Refuse a path that cannot be written, or that holds something of the user's.

    A `source` of "-" is standard input, which may have been redirected from a file.
    """
    if source and _same_file(path.absolute(), source):
        raise ValueError(f"{path} is the input; choose another name for the output")
    if path.exists() and not path.is_file():
        raise ValueError(f"{path} is not a regular file; give the name of a file to write")
    if is_printed_to(path.absolute()):
        raise ValueError(f"{path} is where standard output goes; use -o or a redirection, not both")
    if path.exists() and path.stat().st_size and not force:
        raise ValueError(f"{path} exists; choose another name, or add --force to replace it")
    check_folder(path.parent)


def is_printed_to(path: Path) -> bool:
    """Whether standard output is redirected to this file, or for "-" to standard input's."""
    return _same_file(path, sys.stdout)


def _same_file(*ends: Path | TextIO) -> bool:
    try:
        streams = [sys.stdin if str(end) == "-" else end for end in ends]
        first, second = (os.stat(s if isinstance(s, Path) else s.fileno()) for s in streams)
    except (OSError, ValueError, AttributeError):  # no such file, or no such stream
        return False
    return stat.S_ISREG(first.st_mode) and os.path.samestat(first, second)


def file_label(text: str) -> str:
    """Return the text's first words, joined by hyphens, in letters that a file's name can hold."""
    try:
        os.fsencode(text)
    except UnicodeEncodeError:
        text = unaccented(text).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[^\W_]+", text))[:40].rstrip("-")


def check_folder(folder: Path) -> None:
    """Refuse a folder that cannot be made because a file is in its way."""
    for place in (folder, *folder.parents):
        if place.exists() and not place.is_dir():
            raise ValueError(f"{place} is a file, where a folder is needed")


def remove_drafts(folder: Path) -> None:
    """Remove what `write_whole` left in a folder when its process was killed."""
    for path in folder.glob(".*.part"):
        if re.fullmatch(r"\.[0-9a-f]{32}\.part", path.name) and path.is_file():
            path.unlink(missing_ok=True)


def write_whole(path: Path, content: bytes | Iterable[bytes]) -> None:
    """Write beside the path, then rename, so that a failure leaves what was there."""
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with open(draft, "wb") as stream:
            stream.writelines([content] if isinstance(content, bytes) else content)
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        if draft.exists():
            draft.unlink()
