"""Time the first cell of each chapter: what a student waits for before the lesson starts."""

import subprocess
import sys

from tradecredit.publish.book import chapters, find_root

TARGET = 2.0
"""In seconds."""
_TIMER = """import sys, time
cell = sys.stdin.read()
started = time.perf_counter()
exec(cell)
print(time.perf_counter() - started)
"""


def seconds(cell: str) -> float:
    """Run a cell in a new Python, where nothing is imported yet, and return how long it took."""
    command = [sys.executable, "-X", "utf8", "-c", _TIMER]
    printed = subprocess.check_output(command, input=cell, encoding="utf-8")
    return float(printed.split()[-1])


def main() -> None:
    """Print the best of three runs for each chapter."""
    print("| Chapter | First cell (s) | Target |\n|:--|--:|--:|")
    for page in chapters(find_root()):
        first = next(cell.source for cell in page.read().cells if cell.cell_type == "code")
        best = min(seconds(first) for _ in range(3))
        miss = "" if best < TARGET else " (miss)"
        print(f"| `{page.name}` | {best:.1f}{miss} | {TARGET:g} |", flush=True)


if __name__ == "__main__":
    main()
