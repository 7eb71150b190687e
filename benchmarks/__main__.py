"""Print the tables of the performance page. Name some cases to run only those."""

import multiprocessing
import pkgutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import cases, classroom, doubts, first_cells, search, tables, targets
from benchmarks.measure import best_time, measure
from benchmarks.quotes import QUOTES, write_quotes


def _figure(value: float, spec: str, met: bool) -> str:
    return format(value, spec) + ("" if met else " (miss)")


def _models(names: list[str]) -> None:
    print("| Model | One solve (ms) | Baseline (µs) | Array (µs) | Speed-up | Scaling | MiB |")
    print("|:--|--:|--:|--:|--:|--:|--:|")
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for row in pool.imap(measure, names):
            speedup = row["baseline"] / row["array"]
            cells = [
                f"`{row['model']}`",
                _figure(1e3 * row["single"], ".2f", 1e3 * row["single"] < targets.ONE_SOLVE_MS),
                f"{1e6 * row['baseline']:,.0f}",
                f"{1e6 * row['array']:.3g}",
                _figure(speedup, ",.0f", speedup >= targets.speedup_for(row["model"])),
                _figure(row["scaling"], ".1f", row["scaling"] <= targets.SCALING),
                _figure(row["memory"], ".0f", row["memory"] <= targets.MEMORY_MIB),
            ]
            print(f"| {' | '.join(cells)} |", flush=True)


def _command(label: str, *words: str) -> None:
    target = targets.COMMAND_SECONDS[label]
    line = [sys.executable, "-m", "tradecredit", *words]
    seconds = best_time(lambda: subprocess.run(line, check=True, capture_output=True), 1)
    print(f"| `{label}` | {_figure(seconds, '.1f', seconds < target)} | {target:g} |", flush=True)


def _compare(folder: Path) -> None:
    quotes, ranked = folder / "quotes.csv", folder / "ranked.csv"
    write_quotes(quotes, QUOTES)
    shared = ["--set", "order_cost=50", "holding_cost=3", "discount_rate=12%"]
    words = ["compare", str(quotes), "-o", str(ranked), *shared]
    _command("tradecredit compare", *words)


def main() -> None:
    """Measure the models, then the commands."""
    _models(sys.argv[1:] or [each.name for each in pkgutil.iter_modules(cases.__path__)])
    if not sys.argv[1:]:
        print("\n| Command | Seconds | Target |\n|:--|--:|--:|")
        _command("tradecredit audit", "audit")
        with tempfile.TemporaryDirectory() as folder:
            _compare(Path(folder))
        with tempfile.TemporaryDirectory() as out:
            _command("make book", "build", "--out", out)
        for each in (search, first_cells, tables, classroom, doubts):
            print()
            each.main()


if __name__ == "__main__":
    main()
