"""Write the chapters as notebooks, and tell the ones that a reader has changed."""

import hashlib
import json
from pathlib import Path
from typing import Any

import nbformat

from tradecredit.core.files import check_folder, check_target, write_whole
from tradecredit.publish.book import chapters
from tradecredit.publish.portable import portable


def write_notebooks(root: Path, folder: Path, force: bool) -> tuple[list[Path], list[Path]]:
    """Return the notebooks that are now up to date, and the edited ones that were left alone."""
    check_folder(folder)
    written, kept = [], []
    for page in chapters(root):
        path = folder / f"{page.name}.ipynb"
        if path.is_file() and not force and not _untouched(path):
            kept.append(path)
            continue
        check_target(path, force=True)
        notebook = json.loads(nbformat.writes(portable(page.read(), page.number)))
        notebook["metadata"]["tradecredit"] = _fingerprint(notebook)
        write_whole(path, _saved(notebook))
        written.append(path)
    return written, kept


def _untouched(path: Path) -> bool:
    """Whether the file is, to the byte, what this or an earlier release wrote."""
    try:
        notebook = json.loads(path.read_bytes())
        as_saved = _saved(notebook) == path.read_bytes()
        return as_saved and notebook["metadata"].pop("tradecredit") == _fingerprint(notebook)
    except (ValueError, LookupError, TypeError, AttributeError):
        return False


def _saved(notebook: dict[str, Any]) -> bytes:
    return (json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n").encode()


def _fingerprint(notebook: dict[str, Any]) -> str:
    return hashlib.sha256(_saved(notebook)).hexdigest()
