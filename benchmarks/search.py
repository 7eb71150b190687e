"""Set `CustomModel`'s search beside SciPy's optimisers, counting missed optima and calls.

    python -m benchmarks.search

SciPy's optimisers run at their defaults, with a fixed seed, and `minimize` starts in the middle
of the bounds. They get a choice as a position, rounded, and a forbidden policy as a huge cost.
"""

import math
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy import optimize

from benchmarks import targets
from benchmarks.awkward_functions import FAMILIES
from benchmarks.plain_functions import PAPERS, problems
from tradecredit import CustomModel, NoOptimumError

EACH_PAPER, EACH_FAMILY = 28, 10
_FORBIDDEN = 1e12
_RIVALS: dict[str, Callable[..., Any]] = {
    "minimize": lambda f, bounds: optimize.minimize(f, np.mean(bounds, axis=1), bounds=bounds),
    "differential_evolution": partial(optimize.differential_evolution, rng=0),
    "dual_annealing": partial(optimize.dual_annealing, rng=0),
    "direct": optimize.direct,
}


def _ours(model: CustomModel) -> float:
    try:
        return float(getattr(model.solve(), model._objective))
    except NoOptimumError:
        return math.nan


def _scipys(rival: Callable[..., Any], model: CustomModel) -> float:
    sign, decisions = 1 if model.minimize else -1, model.decisions

    def cost(point: Any) -> float:
        pairs = zip(decisions.items(), point.tolist(), strict=True)
        values = {k: x if isinstance(d, tuple) else d[round(x)] for (k, d), x in pairs}
        try:
            value = model.function(**values, **model.parameters)
        except ZeroDivisionError:
            return _FORBIDDEN
        return _FORBIDDEN if value is None or math.isnan(value) else sign * value

    bounds = [d if isinstance(d, tuple) else (-0.49, len(d) - 0.51) for d in decisions.values()]
    return float(sign * rival(cost, bounds).fun)


def _score(solve: Callable[[CustomModel], float], cases: list[tuple[CustomModel, float]]) -> str:
    """Return the optima missed, the mean calls, and the mean calls for one or two decisions."""
    missed, calls = 0, []
    for model, best in cases:
        calls.append(0)

        def counted(_model: CustomModel = model, /, **values: Any) -> Any:
            calls[-1] += 1
            return _model.function(**values)

        found = solve(replace(model, function=counted))
        missed += not abs(found / best - 1) <= targets.SEARCH_TOLERANCE
    few = [n for n, (model, _) in zip(calls, cases, strict=True) if len(model.decisions) <= 2]
    met = solve is not _ours or (not missed and np.mean(few) <= targets.SEARCH_CALLS)
    return f"{missed} | {np.mean(calls):,.0f} | {np.mean(few):,.0f}" + ("" if met else " (miss)")


def main() -> None:
    """Print one table for the papers' objectives, and one for the awkward functions."""
    rng = np.random.default_rng(2024)
    papers = [
        (model, getattr(tuned, model._objective))
        for paper in PAPERS
        for model, tuned in problems(paper, EACH_PAPER, seed=2024)
    ]
    drawn = [draw(rng) for draw in FAMILIES.values() for _ in range(EACH_FAMILY)]
    awkward = [(CustomModel(f, minimize="cost", decisions=d), least) for f, d, least in drawn]
    solvers = {"CustomModel": _ours} | {k: partial(_scipys, v) for k, v in _RIVALS.items()}
    for title, cases in [("papers' objectives", papers), ("awkward functions", awkward)]:
        print(f"| {len(cases)} {title} | Missed | Calls | Calls, one or two decisions |")
        print("|:--|--:|--:|--:|")
        for name, solve in solvers.items():
            with warnings.catch_warnings(action="ignore"):
                print(f"| `{name}` | {_score(solve, cases)} |", flush=True)
        print()


if __name__ == "__main__":
    main()
