"""Time `assign` and `mark` on a class of 500 for each chapter, and see how `mark` grows.

With the argument "growth", only the second is measured. Times are the processor's.
"""

import csv
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from tradecredit.classroom.questions.catalog import CHAPTERS
from tradecredit.classroom.record import load

STUDENTS = 500
TARGET = 60
"""Seconds, for each command."""
SIZES, WRONG, MOST_GROWTH = (600, 6000), 0.4, 11


def _seconds(*words: object) -> float:
    before = os.times()
    done = subprocess.run(
        [sys.executable, "-m", "tradecredit", *map(str, words)], capture_output=True, text=True
    )
    after = os.times()
    if done.returncode > 1:  # 1 means only that some row is in doubt
        raise RuntimeError(done.stderr)
    spent = sum(after[2:4]) - sum(before[2:4])
    return spent or after.elapsed - before.elapsed  # Windows does not count a child's time


def _against(value: float, target: float) -> str:
    return f"{value:.1f} (miss)" if value > target else f"{value:.1f}"


def _assign(chapter: str, size: int, folder: Path) -> float:
    listed = folder.with_suffix(".csv")
    rows = "".join(f"{n:05},Student {n}\n" for n in range(size))
    listed.write_text(f"id,name\n{rows}", encoding="utf-8")
    return _seconds("assign", chapter, listed, "-o", folder)


def hand_in(folder: Path) -> Path:
    """Write the class's answers, of which the share `WRONG` are a tenth to a half out."""
    chance, path = random.Random(0), folder / "handed-in.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(["id", "q1", "q2", "q3", "q4", "q5"])
        for student in load(folder).students:
            answers = map(float, student.draw.answers.values())
            errors = (chance.choice([-1, 1]) * chance.uniform(0.1, 0.5) for _ in range(5))
            typed = (
                a * (1 + e * (chance.random() < WRONG))
                for a, e in zip(answers, errors, strict=True)
            )
            table.writerow([student.id, *(f"{each:.5g}" for each in typed)])
    return path


def each_chapter(root: Path) -> None:
    """Print a row for each chapter. Its key stands in for the class's answers."""
    print(f"| Chapter, {STUDENTS} students | `assign` (s) | `mark` (s) | Target |")
    print("|:--|--:|--:|--:|")
    for chapter in CHAPTERS:
        folder = root / chapter
        setting = _assign(chapter, STUDENTS, folder)
        marking = _seconds("mark", folder, folder / "key.csv", "-o", folder / "marks.xlsx")
        times = " | ".join(_against(each, TARGET) for each in (setting, marking))
        print(f"| `{chapter}` | {times} | {TARGET} |", flush=True)


def growth(root: Path) -> None:
    """Print the time that `mark` takes for a class, and for one ten times as large."""
    times = []
    for size in SIZES:
        folder = root / f"eoq-{size}"
        _assign("eoq", size, folder)
        times.append(_seconds("mark", folder, hand_in(folder), "-o", folder / "marks.csv"))
    sizes = " | ".join(f"{size:,} students (s)" for size in SIZES)
    print(f"| `mark`, {WRONG:.0%} of answers wrong | {sizes} | Ratio | Target |")
    print("|:--|--:|--:|--:|--:|")
    ratio = _against(times[1] / times[0], MOST_GROWTH)
    print(f"| `eoq` | {times[0]:.1f} | {times[1]:.1f} | {ratio} | {MOST_GROWTH} |")


def main() -> None:
    """Print both tables."""
    with tempfile.TemporaryDirectory() as name:
        if sys.argv[1:] != ["growth"]:
            each_chapter(Path(name))
            print()
        growth(Path(name))


if __name__ == "__main__":
    main()
