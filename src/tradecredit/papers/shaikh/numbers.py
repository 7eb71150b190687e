"""Checks of the three examples."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from tradecredit.audit.checks import Check, digits_off, last_digit, number
from tradecredit.core.parameters import Value
from tradecredit.papers.shaikh import algorithm, arithmetic, readings
from tradecredit.papers.shaikh.arithmetic import COMPUTED, REPAIRS
from tradecredit.papers.shaikh.example import EXAMPLES, PRINTED, RESULTS


@cache
def correct(example: str) -> dict[str, float]:
    """Return the correct model's value of all that an example prints.

    The model has no cases, so its optimum also stands beside the paper's trial solution.
    """
    model, best = EXAMPLES[example], readings.best(example)
    found = algorithm.derivatives(
        lambda price, cycle: model.evaluate(price=price, cycle=cycle).profit, best.price, best.cycle
    )
    found |= {result: getattr(best, name) for result, name in RESULTS.items()}
    return found | {"trial S": best.price, "trial T": best.cycle}


def checks(printed: Mapping[str, Any] = PRINTED) -> Iterator[Check]:
    """Yield a check for each printed result, with every slip that moves it, the largest first."""
    for example, results in printed["results"].items():
        for item, value in results.items():
            theirs = readings.solved(COMPUTED).at[example, item]
            causes = [
                cause
                for slip, move in _moves(example, item).items()
                if move > last_digit(value) / 2
                for cause in _named(slip, example, item)
            ]
            if digits_off(value, theirs) > 1:
                causes = [*_suspects(example, item, value), *causes]
            yield number(
                example,
                item,
                value,
                corrected=correct(example)[item],
                regenerated=theirs,
                findings=[f"shaikh-{cause}" for cause in causes],
            )


@cache
def _moves(example: str, item: str) -> dict[str, float]:
    """Return how far each repair, made alone, moves a result; the largest first."""
    theirs = readings.solved(COMPUTED).at[example, item]
    moves = {k: abs(readings.solved(COMPUTED - {k}).at[example, item] - theirs) for k in REPAIRS}
    return dict(sorted(moves.items(), key=lambda pair: -pair[1]))


def _named(slip: str, example: str, item: str) -> list[str]:
    """Return the findings that a repair stands for.

    The repair of the account stands for two: the paper's convention, and a slip in cases 2 and 3.
    """
    if slip != "interest-earned":
        return [slip]
    first_case = item.startswith("trial") or readings.solved(COMPUTED).at[example, "line"] == 1
    return ["interest-weighting"] if first_case else [slip, "interest-weighting"]


def _suspects(example: str, item: str, value: str) -> list[str]:
    """Return what may lie behind a number that the paper's arithmetic does not give."""
    longer = f"{readings.solved(COMPUTED).at[example, item]:.{len(value.partition('.')[2]) + 1}f}"
    if value in {longer[:i] + longer[i + 1 :] for i in range(len(longer))}:
        return ["dropped-digit"]
    nearby = _within_rounding(example).get(item)
    return ["open-cells"] if nearby is not None and min(nearby) < float(value) < max(nearby) else []


@cache
def _within_rounding(example: str) -> dict[str, Value]:
    """Return the derivatives where S and T are each half a printed digit from the solution."""
    found, results = readings.solved(COMPUTED).loc[example], PRINTED["results"][example]
    return algorithm.derivatives(
        lambda price, cycle: arithmetic.profit(EXAMPLES[example], price, cycle),
        found["S"] + last_digit(results["S"]) / 2 * np.array([-1, -1, 1, 1]),
        found["T"] + last_digit(results["T"]) / 2 * np.array([-1, 1, -1, 1]),
    )
