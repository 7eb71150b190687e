"""Update a folder of built files without touching anything that the user keeps there."""

import shutil
from pathlib import Path

MANIFEST = ".tradecredit-files"
"""Lists the files that a build wrote, and so may replace or remove."""


def files_in(folder: Path) -> set[str]:
    """Return the relative path of each file under the folder, the manifest apart."""
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix() for path in found} - {MANIFEST}


def owned(folder: Path) -> set[str]:
    """Return the files there that an earlier build wrote."""
    manifest = folder / MANIFEST
    listed = manifest.read_text(encoding="utf-8").splitlines() if manifest.is_file() else []
    return set(listed) & files_in(folder) if listed else set()


def record(folder: Path, names: set[str]) -> None:
    """Write the manifest."""
    (folder / MANIFEST).write_text("".join(f"{n}\n" for n in sorted(names)), encoding="utf-8")


def install(built: Path, out: Path) -> None:
    """Copy a finished site into `out`, and remove what is left of the one before it."""
    new, old = files_in(built), owned(out)
    places = {part for name in new for part in Path(name).parents}
    taken = [name for name in new - old if (out / name).exists() or (out / name).is_symlink()]
    taken += [str(part) for part in places if (out / part).is_file()]
    if taken:
        raise ValueError(
            f"{out / min(taken)} was not written by tradecredit, and the site would replace it. "
            "Move it, or choose another folder with --out."
        )
    out.mkdir(parents=True, exist_ok=True)
    record(out, new | old)  # first, so that a copy cut short is still ours to repair
    for name in new:
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).unlink(missing_ok=True)
        shutil.copyfile(built / name, out / name)
    for name in old - new:
        (out / name).unlink()
    record(out, new)
