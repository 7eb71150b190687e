"""Checks of the three examples."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from tradecredit.audit.checks import Check, digits_off, last_digit, number
from tradecredit.core.parameters import Value
from tradecredit.papers.shaikh import algorithm, arithmetic, readings
from tradecredit.papers.shaikh.arithmetic import COMPUTED, UNDONE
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
    """Yield a check for each printed result, with every finding that changes it."""
    for example, results in printed["results"].items():
        for item, value in results.items():
            theirs = readings.solved(COMPUTED).at[example, item]
            causes = _causes(example, item, value)
            if digits_off(value, theirs) > 1:
                if value in _less_a_digit(theirs, value):
                    theirs, causes = float(value), ["dropped-digit", *causes]
                elif _may_be_rounding(example, item, value):
                    causes = ["open-cells", *causes]
            yield number(
                example,
                item,
                value,
                corrected=correct(example)[item],
                regenerated=theirs,
                findings=[f"shaikh-{cause}" for cause in causes],
            )


def _causes(example: str, item: str, printed: str) -> list[str]:
    """Return each finding whose undoing alone changes a result's printed digits, largest first."""
    theirs, unit = readings.solved(COMPUTED).at[example, item], last_digit(printed)
    undone = {name: readings.solved(each).at[example, item] for name, each in UNDONE.items()}
    changed = [name for name in undone if round(undone[name] / unit) != round(theirs / unit)]
    return sorted(changed, key=lambda name: -abs(undone[name] - theirs))


def _less_a_digit(value: float, printed: str) -> set[str]:
    """Write a value with one more decimal than is printed; return each way to lose a digit."""
    longer = f"{value:.{len(printed.partition('.')[2]) + 1}f}"
    return {longer[:i] + longer[i + 1 :] for i in range(len(longer))}


def _may_be_rounding(example: str, item: str, printed: str) -> bool:
    """Say whether a derivative takes its printed value within the rounding of S and T."""
    nearby = _within_rounding(example).get(item)
    return nearby is not None and bool(min(nearby) < float(printed) < max(nearby))


@cache
def _within_rounding(example: str) -> dict[str, Value]:
    """Return the derivatives where S and T are each half a printed digit from the solution."""
    found, results = readings.solved(COMPUTED).loc[example], PRINTED["results"][example]
    return algorithm.derivatives(
        lambda price, cycle: arithmetic.profit(EXAMPLES[example], price, cycle),
        found["S"] + last_digit(results["S"]) / 2 * np.array([-1, -1, 1, 1]),
        found["T"] + last_digit(results["T"]) / 2 * np.array([-1, 1, -1, 1]),
    )
