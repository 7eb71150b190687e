"""What a model's arithmetic works on: a block of scenarios, and a record of those that fail."""

from collections.abc import Callable, Mapping

import numpy as np

from tradecredit.core.parameters import Array

Reason = str | Callable[[int], str]
"""A message, or a function that writes one for the scenario at a position in the block."""


class NoOptimumError(ValueError):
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
    """

    def __init__(self, locate: Callable[[int], str] | None = None) -> None:
        self.reasons: dict[int, str] = {}
        self._locate = locate

    def invalid(self, where: Array, reason: Reason) -> None:
        """Mark scenarios whose inputs make no sense."""
        self._record(where, reason, ValueError, "")

    def no_optimum(self, where: Array, reason: Reason) -> None:
        """Mark scenarios in which no finite decision is best."""
        self._record(where, reason, NoOptimumError, "no finite optimum: ")

    def _record(self, where: Array, reason: Reason, error: type[ValueError], prefix: str) -> None:
        for row in np.flatnonzero(where).tolist():
            if row not in self.reasons:
                message = prefix + (reason if isinstance(reason, str) else reason(row))
                if self._locate:
                    raise error(message + self._locate(row))
                self.reasons[row] = message
