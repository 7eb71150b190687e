"""Search in the cycle, for many scenarios at once."""

from collections.abc import Callable

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios


def highest_peak(
    objective: Callable[[Scenarios, Array], Array],
    x: Scenarios,
    low: Array,
    high: Array,
    points: int = 65,
) -> Array:
    """Return where the objective is highest in [low, high], for each scenario.

    The interval is scanned in equal ratios and every peak of the scan is refined, since the one
    that looks highest on a coarse grid need not be. The caller must have shown that the optimum
    lies in the interval.
    """
    from scipy.optimize.elementwise import find_minimum

    # Mirroring the interval at both ends makes a peak in an end cell an interior one.
    def cycle(step: Array, rows: Array) -> Array:
        share = 1 - np.abs(1 - np.abs(step) / (points - 1))
        return low[rows] * (high[rows] / low[rows]) ** share

    def loss(step: Array, rows: Array) -> Array:
        rows = rows.astype(int)
        return -objective(x.take(rows), cycle(step, rows))

    every = np.arange(len(x))
    scan = np.array([loss(np.full(len(x), step), every) for step in range(-1, points + 1)])
    steps, rows = np.nonzero((scan[1:-1] <= scan[:-2]) & (scan[1:-1] <= scan[2:]))
    peaks = find_minimum(loss, (steps - 1.0, steps + 0.0, steps + 1.0), args=(rows,))
    refined = np.where(np.isfinite(peaks.x), peaks.x, steps)

    best = np.full(len(x), np.nan)
    worst_first = np.argsort(-loss(refined, rows))
    best[rows[worst_first]] = cycle(refined, rows)[worst_first]
    return np.clip(best, low, high)
