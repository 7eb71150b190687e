"""The base of every model: validation and broadcasting around the model's own arithmetic."""

import dataclasses
import itertools
import math
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Self, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core.parameters import Array, Parameter, at, unknown_name
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import Faults, Scenarios
from tradecredit.core.vocabulary import CYCLE

P = TypeVar("P", bound=Policy)
Columns = dict[str, Array]


@dataclass(frozen=True, kw_only=True, eq=False)
class Model(Generic[P]):
    """A model declares its parameters as fields and writes `_optimize` and `_account`.

    Both work on a block of scenarios with floating-point warnings off. They may compute nonsense
    for a scenario that they have marked in `faults`, as long as they finish. Any other result
    that is not finite is reported as an overflow.

    `_optimize` holds formulas that are true of its own model alone. So a subclass that changes
    the costs and inherits it would get a wrong optimum, and is warned. Use `CustomModel` instead.
    """

    _policy: ClassVar[type[Policy]]
    _decisions: ClassVar[dict[str, Parameter]] = {"cycle": CYCLE}
    """The keywords of `solve`."""
    _block: ClassVar[int] = 8192
    """Scenarios worked on at once: few enough for the temporaries to stay in the cache."""

    @classmethod
    def _check(cls, x: Scenarios, faults: Faults) -> None:
        """Mark scenarios whose parameters and held decisions, each valid, do not fit together."""

    @classmethod
    def _optimize(cls, x: Scenarios, faults: Faults) -> Columns:
        """Return the best value of each decision that `x` does not hold."""
        raise NotImplementedError

    @classmethod
    def _account(cls, x: Scenarios) -> tuple[Columns, Columns]:
        """Return the results other than the objective, and the terms that add up to it."""
        raise NotImplementedError

    def __init_subclass__(cls) -> None:
        declared = {
            name: value.metadata["parameter"]
            for name, value in vars(cls).items()
            if isinstance(value, dataclasses.Field)
        }
        changed = declared or {"_account", "evaluate"} & vars(cls).keys()
        solver = next(each for each in cls.__mro__ if {"_optimize", "solve"} & vars(each).keys())
        if changed and solver not in (cls, Model):
            warnings.warn(
                f"{cls.__name__} changes {', '.join(sorted(changed))}, but its solve() still "
                f"returns the decisions that are best for {solver.__name__}. To solve a changed "
                "model, write its objective as a function and use tradecredit.CustomModel.",
                stacklevel=3,
            )
        cls.__doc__ = f"{(cls.__doc__ or '').rstrip()}\n\n    Parameters\n    ----------\n"
        for name, each in declared.items():
            cls.__doc__ += f"    {name} : {each.range}\n"
            cls.__doc__ += f"        {each.meaning} ({each.unit}). Symbol: {each.symbol}.\n"

    def __new__(cls, *_: object, **given: object) -> Self:
        """Say where to find a parameter that this model lacks."""
        for name in given.keys() - cls.__dataclass_fields__.keys():
            raise TypeError(str(unknown_name("parameter", name, parameters(cls))))
        return super().__new__(cls)

    def __post_init__(self) -> None:
        declared = parameters(type(self))
        given = {name: each.validate(name, getattr(self, name)) for name, each in declared.items()}
        numeric = {name: values for name, values in given.items() if values.dtype != object}
        for name, values in (given | _frozen_copies(numeric)).items():
            if name not in numeric:
                values = values.copy()
            elif declared[name].optional and np.isnan(values).any():
                values = np.where(np.isnan(values), np.array(None), values)
            values.flags.writeable = False
            object.__setattr__(self, name, values if values.ndim else values.item())
        with np.errstate(all="ignore"):
            for _, block, faults in self._blocks(values_of(self)):
                self._check(block, faults)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(
            np.array_equal(value, getattr(other, name)) for name, value in values_of(self).items()
        )

    def __hash__(self) -> int:
        return hash(tuple(tuple(np.ravel(value)) for value in values_of(self).values()))

    def replace(self, **changes: ArrayLike | None) -> Self:
        """Return a copy with some parameters changed."""
        for name in changes.keys() - parameters(type(self)):
            raise unknown_name("parameter", name, parameters(type(self)))
        return dataclasses.replace(self, **changes)

    def solve(self, *, cycle: ArrayLike | None = None) -> P:
        """Return the global optimum. A decision that you pass is held fixed."""
        return self._solve(cycle=cycle)

    def _evaluate(self, **decisions: ArrayLike | None) -> P:
        for name, value in decisions.items():
            if value is None:
                raise ValueError(f"evaluate needs a value for {name}; solve finds the best one")
        return self._solve(**decisions)

    def _solve(self, **decisions: ArrayLike | None) -> P:
        given = values_of(self)
        inputs = given | {
            name: self._decisions[name].validate(name, value)
            for name, value in decisions.items()
            if value is not None
        }
        shape = common_shape(inputs)
        results: Columns = {}
        terms: Columns = {}
        for rows, block, faults in self._blocks(inputs):
            with np.errstate(all="ignore"):
                self._check(block, faults)
            for whole, part in zip((results, terms), self._compute(block, faults), strict=True):
                if not whole:
                    whole |= _room_for(part, math.prod(shape))
                for name, column in part.items():
                    whole[name][rows] = column

        def shaped(columns: Columns) -> dict[str, Any]:
            return {k: v.reshape(shape) if shape else v.item() for k, v in columns.items()}

        varied = {name: value for name, value in given.items() if np.ndim(value)}
        return cast(P, self._policy(**shaped(results), terms=shaped(terms), _varied=varied))

    @classmethod
    def _compute(cls, x: Scenarios, faults: Faults) -> tuple[Columns, Columns]:
        """Solve one block of checked scenarios."""
        with np.errstate(all="ignore"):
            results, terms = cls._account(x.adding(**cls._optimize(x, faults)))
            results[cls._policy._objective] = cast(Array, sum(terms.values()))
        sound = results["cycle"] > 0
        for column in results.values():
            if column.dtype.kind == "f":
                sound &= np.isfinite(column)
        faults.invalid(~sound, "the inputs are too large or too small for floating-point numbers")
        return results, terms

    @classmethod
    def _blocks(cls, inputs: Mapping[str, Any]) -> Iterator[tuple[slice, Scenarios, Faults]]:
        """Cut the broadcast inputs into blocks. A fault in any block is raised at once."""
        shape = common_shape(inputs)
        every = flatten(inputs)
        for start in range(0, max(len(every), 1), cls._block):
            rows = slice(start, start + cls._block)

            def locate(row: int, start: int = start) -> str:
                return at(start + row, shape)

            yield rows, every.take(rows), Faults(locate)


def parameters(model: type[Model[Any]]) -> dict[str, Parameter]:
    """Return the declaration of each of a model's parameters."""
    return {each.name: each.metadata["parameter"] for each in dataclasses.fields(model)}


def values_of(model: Model[Any]) -> dict[str, Any]:
    """Return the value of each of a model's parameters."""
    return {name: getattr(model, name) for name in parameters(type(model))}


def _frozen_copies(arrays: Columns) -> Columns:
    """Return read-only copies. They share one block of memory, which is faster to obtain."""
    store = np.concatenate(list(arrays.values()), axis=None)
    store.flags.writeable = False
    ends = itertools.accumulate(each.size for each in arrays.values())
    return {
        name: store[end - each.size : end].reshape(each.shape)
        for (name, each), end in zip(arrays.items(), ends, strict=True)
    }


def _room_for(columns: Columns, length: int) -> Columns:
    """Return an empty column of this length for each. The floats share one allocation too."""
    floats = iter(np.empty((sum(each.dtype == float for each in columns.values()), length)))
    return {
        name: next(floats) if each.dtype == float else np.empty(length, each.dtype)
        for name, each in columns.items()
    }


def common_shape(inputs: Mapping[str, Any]) -> tuple[int, ...]:
    """Return the shape that the inputs broadcast to, or say which of them do not fit."""
    shapes = {name: np.shape(value) for name, value in inputs.items() if np.ndim(value)}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise ValueError(f"the arrays do not broadcast together: {listed}") from None


def flatten(inputs: Mapping[str, Any]) -> Scenarios:
    """Broadcast the inputs and lay them out as one scenario a position."""
    shape = common_shape(inputs)
    return Scenarios({k: np.broadcast_to(_typed(v), shape).reshape(-1) for k, v in inputs.items()})


def _typed(value: Any) -> Array:
    """Return text as an array of objects, and anything else as floats, with NaN for None."""
    given = np.asarray(value, object if isinstance(value, str) else None)
    is_text = given.size and isinstance(given.flat[0], str)
    return given.astype(object if is_text else float, copy=False)
