"""Solve a table's rows with any model, and set each result beside what is printed."""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from tradecredit.audit.checks import NO_VALUE, Check, digits_off, number
from tradecredit.core.model import Model, values_of
from tradecredit.core.scenarios import NoOptimumError
from tradecredit.core.sensitivity import percent_change
from tradecredit.custom.model import CustomModel, Values
from tradecredit.custom.table import Row

AnyModel = Model[Any] | CustomModel
_EXACT = 12  # the digits to which a count is held, since 5 lots are no rounding of 6


class Solver:
    """A model, ours or the reader's, behind the few questions that a check asks of it."""

    def __init__(self, model: AnyModel, quick: bool = False) -> None:
        self.model, self.quick, self.doubts = model, quick, set[str]()
        self._solved: dict[str, Values | None] = {}
        if isinstance(model, CustomModel):
            self.base, self.decisions = dict(model.parameters), list(model.decisions)
            self.objective, self.sign = model._objective, 1 if model.minimize else -1
        elif isinstance(model, Model):
            named = [name for name in model._decisions if name in model._policy._results()]
            self.decisions = ["quantity"] if "quantity" in named else named  # it fixes the cycle
            self.base = values_of(model) | dict.fromkeys(model._decisions.keys() - named)
            self.objective = model._policy._objective
            self.sign = 1 if self.objective == "cost" else -1
        else:
            raise ValueError(f"{model!r:.60} is not a model; make one with CustomModel")
        if arrays := [name for name, value in self.base.items() if np.ndim(value)]:
            raise ValueError(f"check starts from one scenario, but {arrays[0]} is an array")

    def solve(self, values: Values, base: Values | None = None) -> Values | None:
        """Return the results, or their percentage changes from `base`, or None for no optimum."""
        if (key := repr(values)) not in self._solved:
            try:
                self._solved[key] = self._solve(values)
            except NoOptimumError:
                self._solved[key] = None
        new = self._solved[key]
        if new is None or base is None:
            return new
        if (old := self.solve(base)) is None:
            raise ValueError("the base has no optimum, so there are no changes from it")
        numeric = [name for name, value in new.items() if type(value) in (int, float)]
        return new | {name: percent_change(new[name], old.get(name)) for name in numeric}

    def _solve(self, values: Values) -> Values:
        if isinstance(self.model, CustomModel):
            results, doubts = self.model._best(values, self.quick)
            self.doubts.update(doubts.values())
            return results
        held = {name: values[name] for name in self.model._decisions if name in values}
        policy = self.model.replace(**{k: values[k] for k in values.keys() - held}).solve(**held)
        return {name: getattr(policy, name) for name in policy._results()}

    def follow(self, values: Values) -> Values | None:
        """Return what the policy among these values yields, or None if it is not allowed."""
        try:
            return self.solve(values)
        except ValueError:
            return None


@dataclass(eq=False)
class Cell:
    """One printed result. `slack` is by how many in its last digit a cause may miss it."""

    row: Row
    check: Check
    verdict: str
    slack: int = 0
    is_word: bool = False
    cause: str = ""

    def off(self, results: Values | None) -> float:
        """Return by how many units in its last digit these results miss it."""
        printed, value = self.check.printed, (results or {}).get(self.check.item, math.nan)
        if results is None or printed == NO_VALUE:
            return 0 if results is None and printed == NO_VALUE else math.inf
        if self.is_word or isinstance(value, str | None) or not math.isfinite(value):
            return 0 if str(value) == printed else math.inf
        return digits_off(printed, value, self.check.significant)


def judged(row: Row, name: str, like: Any, results: Values | None, relative: bool) -> Cell:
    """Read one cell, and give it the book's verdict. `like` shows what kind of result it is."""
    printed, value = str(row.cells[name]), (results or {}).get(name)
    if isinstance(like, str) or isinstance(value, str):
        ours = NO_VALUE if value is None else value
        verdict = "confirmed" if printed == ours else "unexplained"
        check = Check("number", row.place, name, printed, value, None, verdict)
        return Cell(row, check, verdict, is_word=True)
    if isinstance(row.cells[name], float):
        raise ValueError(f"{printed} is stored as a number, so its last zeros are lost; give text")
    if printed.endswith("%") and not relative:
        raise ValueError(f"{printed!r} is a percentage; if it is a change, pass relative=True")
    if value != value and relative:
        raise ValueError("it is 0 in the base, so it has no percentage change")
    printed = printed if printed == NO_VALUE else row.digits(printed.rstrip("%"))
    exact = _EXACT if isinstance(like, int) and isinstance(value, int) else None
    check = number(row.place, name, printed, corrected=value, regenerated=value, significant=exact)
    # Where a short number is nearly right already, being one off would be no test of a cause.
    long = printed != NO_VALUE and len(Decimal(printed).as_tuple().digits) > 2
    return Cell(row, check, check.verdict, long or digits_off(printed, value) > 3)
