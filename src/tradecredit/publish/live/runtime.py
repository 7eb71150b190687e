"""Where readers get Pyodide: its official distribution, or a copy that the site hosts."""

import hashlib
import json
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

VERSION = "314.0.8"
"""package.json pins the same one for the tests."""
OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
HOSTED = "pyodide/"
"""The hosted copy's place in the site."""

LOCK = "pyodide-lock.json"
CORE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", LOCK)
KERNEL = ("micropip", "ipython", "jedi")
"""What JupyterLite's kernel takes from the distribution."""
CHAPTERS = ("numpy", "scipy", "pandas", "matplotlib", "sympy")
"""What the chapters take from it."""

_ADVICE = f"Unpack pyodide-{VERSION}.tar.bz2, from Pyodide's releases, and name its folder."


def packages(folder: Path) -> dict[str, Any]:
    """Return the lock file's entry for each package of the distribution."""
    return json.loads((folder / LOCK).read_bytes())["packages"]


def with_dependencies(names: Iterable[str], locked: dict[str, Any]) -> set[str]:
    """Return these packages, and all that they need."""
    found: set[str] = set()
    waiting = list(names)
    while waiting:
        name = waiting.pop().lower().replace("_", "-")
        if name not in found:
            found.add(name)
            waiting += locked.get(name, {}).get("depends", [])
    return found


def lacking(folder: Path) -> list[str]:
    """Return the packages that the book uses and the folder cannot supply whole.

    Raise `ValueError` if not even a panel could run from it.
    """
    if not folder.is_dir():
        raise ValueError(f"--pyodide: {folder} is not a folder. {_ADVICE}")
    for name in CORE:
        if not (folder / name).is_file():
            raise ValueError(f"--pyodide: {folder} has no {name}. {_ADVICE}")
    try:
        locked = packages(folder)
        absent = [
            name
            for name in (*CHAPTERS, *KERNEL)
            if not all(_sound(folder, locked.get(n)) for n in with_dependencies([name], locked))
        ]
    except (ValueError, LookupError, TypeError, AttributeError):
        raise ValueError(f"--pyodide: {folder / LOCK} is damaged. {_ADVICE}") from None
    if "numpy" in absent:
        raise ValueError(
            f"--pyodide: {folder} lacks the wheel of numpy that its {LOCK} names, or has a "
            f"damaged one. Pyodide's core archive and npm package hold no wheels. {_ADVICE}"
        )
    return absent


def host(folder: Path, site: Path) -> None:
    """Copy the interpreter, and each package that its lock file names, into the site."""
    named = {*CORE, *(each["file_name"] for each in packages(folder).values())}
    (site / HOSTED).mkdir(exist_ok=True)
    for path in folder.iterdir():
        if path.name in named:
            shutil.copyfile(path, site / HOSTED / path.name)


def _sound(folder: Path, entry: dict[str, Any] | None) -> bool:
    """Whether the package's file is there, with the hash that the browser will insist on."""
    if entry is None or not (path := folder / Path(entry["file_name"]).name).is_file():
        return False
    return entry["sha256"] in ("", hashlib.sha256(path.read_bytes()).hexdigest())
