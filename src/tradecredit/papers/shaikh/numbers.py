"""Checks of the three examples."""

from collections.abc import Iterator
from functools import cache

from tradecredit.audit.checks import Check, digits_off, last_digit, number
from tradecredit.papers.shaikh import algorithm, readings
from tradecredit.papers.shaikh.arithmetic import COMPUTED, REPAIRS
from tradecredit.papers.shaikh.example import EXAMPLES, PRINTED, RESULTS


@cache
def correct(example: str) -> dict[str, float]:
    """Return the correct model's value of all that an example prints.

    The model has no cases, so that its trial solution is its optimum.
    """
    model, best = EXAMPLES[example], readings.best(example)
    found = algorithm.derivatives(
        lambda price, cycle: model.evaluate(price=price, cycle=cycle).profit, best.price, best.cycle
    )
    found |= {result: getattr(best, name) for result, name in RESULTS.items()}
    return found | {"trial S": best.price, "trial T": best.cycle}


def checks() -> Iterator[Check]:
    """Yield a check for each printed result, with every slip that moves it."""
    for example, results in PRINTED["results"].items():
        for item, printed in results.items():
            theirs = readings.solved(COMPUTED).at[example, item]
            causes = [
                slip
                for slip in REPAIRS
                if abs(readings.solved(COMPUTED - {slip}).at[example, item] - theirs)
                > last_digit(printed) / 2
            ]
            if digits_off(printed, theirs) > 1:
                causes.append("dropped-digit" if item == "T" else "open-cells")
            yield number(
                example,
                item,
                printed,
                corrected=correct(example)[item],
                regenerated=theirs,
                findings=[f"shaikh-{cause}" for cause in causes],
            )
