"""Pack an installed pure-Python package into a wheel again, with no checkout and no download."""

import base64
import csv
import hashlib
import io
import zipfile
from collections.abc import Iterator
from importlib.metadata import distribution, version
from importlib.util import find_spec
from pathlib import Path

_TAG = "py3-none-any"
_WHEEL = f"Wheel-Version: 1.0\nGenerator: tradecredit\nRoot-Is-Purelib: true\nTag: {_TAG}\n"
_OF_ONE_INSTALL = {"INSTALLER", "RECORD", "REQUESTED", "WHEEL", "direct_url.json", "uv_cache.json"}


def wheel_name(package: str) -> str:
    """Return the name of the file that `write_wheel` writes."""
    return f"{package}-{version(package)}-{_TAG}.whl"


def write_wheel(package: str, folder: Path, extra: dict[str, bytes] | None = None) -> Path:
    """Pack the code that `import package` runs, with `extra` files by their path inside it."""
    info = f"{package}-{version(package)}.dist-info"
    [home] = find_spec(package).submodule_search_locations  # type: ignore[misc, union-attr]
    inside = dict(files_under(Path(home))) | (extra or {})
    files = {f"{package}/{name}": content for name, content in inside.items()}
    for file in distribution(package).files or []:
        if file.parts[0] == info and file.name not in _OF_ONE_INSTALL:
            files[file.as_posix()] = file.read_binary()
    files[f"{info}/WHEEL"] = _WHEEL.encode()
    files[f"{info}/RECORD"] = _record(files, f"{info}/RECORD")

    folder.mkdir(parents=True, exist_ok=True)
    path = folder / wheel_name(package)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # undated, so that the same code gives the same bytes
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def files_under(folder: Path) -> Iterator[tuple[str, bytes]]:
    """Yield each file's relative path and content. Caches and hidden files are no one's source."""
    for path in sorted(folder.rglob("*")):
        relative = path.relative_to(folder)
        if path.is_file() and not any(p.startswith((".", "__pycache__")) for p in relative.parts):
            yield relative.as_posix(), path.read_bytes()


def _record(files: dict[str, bytes], own_name: str) -> bytes:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
        rows.writerow([name, f"sha256={digest.decode()}", len(content)])
    rows.writerow([own_name, "", ""])
    return text.getvalue().encode()
