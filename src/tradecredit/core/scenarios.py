"""What a model's arithmetic works on: a block of scenarios, and a record of those that fail."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from tradecredit.core.parameters import Array

Reason = str | Callable[[int], str]
"""A message, or a function that writes one for the scenario at a position in the block."""


class ScenarioError(ValueError):
    """A model cannot solve a scenario. `names` are the parameters and decisions at fault."""

    def __init__(self, message: str = "", names: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.names = names


class NoOptimumError(ScenarioError):
    """The inputs are valid, but no finite decision is best. The message says why."""


class Scenarios:
    """One-dimensional arrays of one length, read as attributes: `x.demand`, `x.cycle`."""

    def __init__(self, columns: Mapping[str, Array]) -> None:
        self.__dict__.update(columns)

    def __getattr__(self, name: str) -> Array:
        raise AttributeError(name)

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def held(self, name: str) -> Array | None:
        """Return a decision that the caller holds fixed, or None if it is free."""
        return vars(self).get(name)

    def take(self, rows: Array | slice) -> "Scenarios":
        """Return some of the scenarios, by mask, positions or slice."""
        return Scenarios({name: column[rows] for name, column in vars(self).items()})

    def adding(self, **columns: Array) -> "Scenarios":
        """Return the scenarios with more columns, or with some replaced."""
        return Scenarios(vars(self) | columns)


class Faults:
    """Collects the first reason that each scenario of a block fails.

    With `locate`, which names a position for the user, the first fault is raised instead.
    A fault's `about` names the inputs that cause it, so that a panel can mark their fields.
    """

    def __init__(self, locate: Callable[[int], str] | None = None) -> None:
        self.reasons: dict[int, str] = {}
        self._locate = locate

    def invalid(self, where: Array, reason: Reason, about: Sequence[str] = ()) -> None:
        """Mark scenarios whose inputs make no sense."""
        self._record(where, reason, about, ScenarioError, "")

    def no_optimum(self, where: Array, reason: Reason, about: Sequence[str] = ()) -> None:
        """Mark scenarios in which no finite decision is best."""
        self._record(where, reason, about, NoOptimumError, "no finite optimum: ")

    def _record(
        self,
        where: Array,
        reason: Reason,
        about: Sequence[str],
        error: type[ScenarioError],
        prefix: str,
    ) -> None:
        for row in np.flatnonzero(where).tolist():
            if row not in self.reasons:
                message = prefix + (reason if isinstance(reason, str) else reason(row))
                if self._locate:
                    raise error(message + self._locate(row), about)
                self.reasons[row] = message
