"""Time `tradecredit solve` on long tables, against the pandas script that a user would write."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.targets import MEMORY_MIB, TIMES_THE_CSV, TIMES_THE_SCRIPT
from tradecredit.tables import write_table

ROWS = 300_000
MOST_ROWS = 1_000_000
_SCRIPT = """
import sys
import pandas as pd
from tradecredit import PermissibleDelay

table = pd.read_csv(sys.argv[1])
policy = PermissibleDelay(**{k: table[k].to_numpy() for k in table.columns[1:]}).solve()
results = {k: getattr(policy, k) for k in ("cycle", "quantity", "cost", "regime")}
table.assign(**results).to_csv(sys.argv[2], index=False)
"""


def write_items(path: Path, rows: int) -> None:
    """Write a clean table of items, with numbers of the length that people type."""
    draw = np.random.default_rng(0)
    unit_cost = draw.uniform(5, 100, rows).round(2)
    columns = {
        "item": [f"SKU-{row:07}" for row in range(rows)],
        "demand": draw.integers(100, 50_000, rows),
        "order_cost": draw.uniform(20, 200, rows).round(2),
        "holding_cost": draw.uniform(0.5, 10, rows).round(2),
        "unit_cost": unit_cost,
        "price": (unit_cost * draw.uniform(1.1, 2, rows)).round(2),
        "earn_rate": draw.uniform(0.01, 0.08, rows).round(3),
        "charge_rate": draw.uniform(0.08, 0.2, rows).round(3),
        "credit_period": draw.uniform(0.02, 0.25, rows).round(4),
    }
    write_table(columns, path.suffix[1:], path, tell=lambda *_: None)


def run(*words: object) -> tuple[float, float]:
    """Return the seconds and the peak MiB of a whole Python process."""
    started = time.perf_counter()
    line = [sys.executable, *map(str, words)]
    with subprocess.Popen(line, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise subprocess.CalledProcessError(status, line)
    memory = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - started, memory


def main() -> None:
    """Print the table of the performance page."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, rows in (("in.csv", ROWS), ("in.xlsx", ROWS), ("long.csv", MOST_ROWS)):
            write_items(folder / file, rows)

        def solve(source: str, out: str) -> tuple[float, float]:
            command = ("-m", "tradecredit", "solve", "permissible-delay", "--force")
            return run(*command, folder / source, "-o", folder / out)

        # The two are timed in turn, so that a slow spell of the machine falls on both.
        rounds = [
            (run("-c", _SCRIPT, folder / "in.csv", folder / "out.csv"), solve("in.csv", "out.csv"))
            for _ in range(3)
        ]
        script, csv = (min(each) for each in zip(*rounds, strict=True))
        book, books = solve("in.xlsx", "out.csv"), solve("in.xlsx", "out.xlsx")
        long = solve("long.csv", "out.csv")

    print("\n| Table | Rows | Seconds | MiB | Target |\n|:--|--:|--:|--:|:--|")
    for label, rows, (seconds, memory), target, met in (
        ("CSV, by a pandas script", ROWS, script, "", True),
        (
            "CSV to CSV",
            ROWS,
            csv,
            f"{TIMES_THE_SCRIPT} times the script",
            csv[0] <= TIMES_THE_SCRIPT * script[0],
        ),
        (
            "xlsx to CSV",
            ROWS,
            book,
            f"{TIMES_THE_CSV} times the CSV",
            book[0] < TIMES_THE_CSV * csv[0],
        ),
        (
            "xlsx to xlsx",
            ROWS,
            books,
            f"{TIMES_THE_CSV} times the CSV",
            books[0] < TIMES_THE_CSV * csv[0],
        ),
        ("CSV to CSV", MOST_ROWS, long, f"{MEMORY_MIB:,} MiB", long[1] <= MEMORY_MIB),
    ):
        verdict = target if met else f"{target} (miss)"
        print(f"| {label} | {rows:,} | {seconds:.1f} | {memory:,.0f} | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
