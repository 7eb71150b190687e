"""Time one model against its baseline."""

import sys
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np

SINGLE_SCENARIOS = 50
BASELINE_SCENARIOS = 200
SCENARIOS = 1_000_000


def best_time(work: Callable[[], Any], repeats: int) -> float:
    """Return the shortest of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def peak_memory() -> int:
    """Return the most memory that this process has held, in bytes."""
    if sys.platform == "win32":  # which has no module `resource`
        import psutil

        return psutil.Process().memory_info().peak_wset
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 2**10


def measure(name: str) -> dict[str, Any]:
    """Return one model's figures. Call it in a new process, so that the memory is its own."""
    case = import_module(f"benchmarks.cases.{name}")
    inputs = case.draw(np.random.default_rng(0), SCENARIOS)

    def solve(rows: Any) -> Any:
        """Build, validate and solve, as a user must."""
        return case.MODEL(**{key: values[rows] for key, values in inputs.items()}).solve()

    def baseline() -> list[float]:
        return [case.baseline(**scenario) for scenario in plain]

    plain = [{k: v.item(row) for k, v in inputs.items()} for row in range(BASELINE_SCENARIOS)]
    ours = getattr(solve(slice(BASELINE_SCENARIOS)), case.MODEL._policy._objective)
    np.testing.assert_allclose(baseline(), ours, rtol=1e-6, err_msg=f"{name}: the optima differ")

    def one_round() -> tuple[float, float, float]:
        """Take the timings in turn, so that a slow spell of the machine falls on all of them."""
        return (
            best_time(baseline, 1) / BASELINE_SCENARIOS,
            best_time(lambda: solve(slice(SCENARIOS // 10)), 2),
            best_time(lambda: solve(slice(None)), 2),
        )

    loop, tenth, whole = np.min([one_round() for _ in range(3)], axis=0)
    peak = peak_memory()
    singles = [best_time(partial(solve, row), 3) for row in range(SINGLE_SCENARIOS)]
    return {
        "model": case.MODEL.__name__,
        "single": float(np.median(singles)),
        "baseline": loop,
        "array": whole / SCENARIOS,
        "scaling": whole / tenth,
        "memory": peak / 2**20,
    }
