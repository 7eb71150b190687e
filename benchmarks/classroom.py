"""Time `assign` and `mark` on a class of 500, for each chapter."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tradecredit.classroom.questions.catalog import CHAPTERS

STUDENTS = 500
TARGET = 60
"""Seconds, for each command."""


def _seconds(*words: object) -> str:
    start = time.perf_counter()
    line = [sys.executable, "-m", "tradecredit", *map(str, words)]
    subprocess.run(line, check=True, capture_output=True)
    seconds = time.perf_counter() - start
    return f"{seconds:.1f} (miss)" if seconds >= TARGET else f"{seconds:.1f}"


def main() -> None:
    """Print a row for each chapter. Its key stands in for the class's answers."""
    print(
        f"| Chapter, {STUDENTS} students | `assign` (s) | `mark` (s) | Target |\n|:--|--:|--:|--:|"
    )
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        rows = "".join(f"{n:05},Student {n}\n" for n in range(STUDENTS))
        (root / "class.csv").write_text(f"id,name\n{rows}", encoding="utf-8")
        for chapter in CHAPTERS:
            folder = root / chapter
            setting = _seconds("assign", chapter, root / "class.csv", "-o", folder)
            marking = _seconds("mark", folder, folder / "key.csv", "-o", folder / "marks.xlsx")
            print(f"| `{chapter}` | {setting} | {marking} | {TARGET} |", flush=True)


if __name__ == "__main__":
    main()
