"""Make a model of a plain Python function."""

import copy
import inspect
import math
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from numbers import Real
from types import SimpleNamespace
from typing import Any, Self

import numpy as np

from tradecredit.core.model import common_shape
from tradecredit.core.parameters import at, unknown_name
from tradecredit.core.scenarios import NoOptimumError
from tradecredit.custom.search import MOST_REAL, Axis, Point, Search

Values = dict[str, Any]
_TOUCHING = 1e-8  # a decision within this share of a bound is on it


class CustomPolicy(SimpleNamespace):
    """The decisions and results, by name. `on_bound` names the decisions that are on a bound."""

    __slots__ = ("_varied",)

    def __reduce__(self) -> Any:
        return type(self), (), (vars(self), {"_varied": self._varied})

    def to_frame(self) -> Any:
        """Return a DataFrame of the scenarios: the parameters that were arrays, and the results."""
        import pandas as pd

        columns = self._varied | {k: v for k, v in vars(self).items() if k != "on_bound"}
        shape = common_shape(columns)
        return pd.DataFrame({k: np.broadcast_to(v, shape).ravel() for k, v in columns.items()})


@dataclass(frozen=True, eq=False)
class CustomModel:
    """A model made of a plain function, and solved by a deterministic search.

    Parameters
    ----------
    function
        Gets each decision and parameter by name, as a plain value. Returns a dict of results, or
        just the objective, or None where a policy is not allowed.
    decisions
        For each name, a tuple of two bounds (five of these at most), a `range`, or a list of
        choices.
    parameters
        The value of each. An array holds one value a scenario.
    minimize, maximize
        The name of the objective. Give one of the two.

    Notes
    -----
    The search is no proof: it can miss a valley or an allowed region that lies between the points
    of its scan. It warns of a best value on a bound. It also warns of an objective that is NaN or
    complex, or overflows, and takes that policy as not allowed.

    Examples
    --------
    >>> model = CustomModel(lambda T, D: 50 / T + 1.5 * D * T, minimize="cost",
    ...                     decisions={"T": (0.001, 5)}, parameters={"D": 1200})
    >>> round(model.solve().cost, 6)
    600.0
    """

    function: Callable[..., Any]
    _: KW_ONLY
    decisions: Mapping[str, Any]
    parameters: Mapping[str, Any] = field(default_factory=dict)
    minimize: str | None = None
    maximize: str | None = None

    def __post_init__(self) -> None:
        if {type(self.minimize), type(self.maximize)} != {str, type(None)}:
            raise ValueError('name the objective once, as in minimize="cost" or maximize="profit"')
        # A frozen class can store its checked copies only through `vars`.
        vars(self)["decisions"] = {k: _decision(k, v) for k, v in self.decisions.items()}
        vars(self)["parameters"] = _checked(self.parameters)
        if sum(isinstance(each, tuple) for each in self.decisions.values()) > MOST_REAL:
            raise ValueError("at most five decisions may have bounds; work out others by formula")
        try:
            inspect.signature(self.function).bind(**self.decisions, **self.parameters)
        except TypeError as error:
            raise ValueError(f"the names of the decisions and parameters fail: {error}") from None

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("parameters", ()):
            raise AttributeError(f"the model has no parameter {name!r}")
        return self.parameters[name]

    def replace(self, /, **changes: Any) -> Self:
        """Return a copy with some parameters changed."""
        require_known("parameter", changes, self.parameters)
        changed = copy.copy(self)
        vars(changed)["parameters"] = _checked({**self.parameters, **changes})
        return changed

    def solve(self, /, **held: Any) -> CustomPolicy:
        """Return the best policy found, with each decision and result as an attribute.

        A decision that is passed, as in `solve(n=2)`, is held at that value. `NoOptimumError`
        means that no allowed policy was found, or that the objective is infinitely good.
        """
        inputs = {**self.parameters, **self._held(held)}
        shape = common_shape(inputs)
        arrays = {k: np.broadcast_to(v, shape) for k, v in inputs.items() if np.ndim(v)}
        rows, doubts = [], dict[str, str]()
        for i in range(math.prod(shape)):
            row, found = self._best(inputs | {k: v.item(i) for k, v in arrays.items()})
            rows.append(row)
            doubts = {name: doubt + at(i, shape) for name, doubt in found.items()} | doubts
        for doubt in doubts.values():
            warnings.warn(doubt, stacklevel=2)
        results = rows[0] if rows else {}
        if shape:
            names = dict.fromkeys(name for row in rows for name in row)
            results = {k: np.reshape([row.get(k) for row in rows], shape) for k in names}
        policy = CustomPolicy(**results, on_bound=tuple(k for k in self.decisions if k in doubts))
        policy._varied = {name: value for name, value in self.parameters.items() if np.ndim(value)}
        return policy

    def evaluate(self, /, **decisions: Any) -> CustomPolicy:
        """Return what these decisions yield. Raise `ValueError` if they are not allowed."""
        if missing := self.decisions.keys() - self._held(decisions):
            raise ValueError(f"evaluate needs a value for {min(missing)}; solve finds the best one")
        return self.solve(**decisions)

    @property
    def _objective(self) -> str:
        return str(self.minimize or self.maximize)

    def _held(self, held: Mapping[str, Any]) -> Values:
        require_known("decision", held, self.decisions)
        return _checked({name: value for name, value in held.items() if value is not None})

    def _best(self, given: Values, quick: bool = False) -> tuple[Values, dict[str, str]]:
        """Solve one scenario. Return its results, and each doubt under the name it concerns."""
        given = {k: each[0] for k, each in self.decisions.items() if len(each) == 1} | given
        given |= {k: _among(k, given[k], each) for k, each in self.decisions.items() if k in given}
        # The search takes lists first, then ranges, then bounds. A choice is its position.
        kinds = sorted(self.decisions.items(), key=lambda d: (list, range, tuple).index(type(d[1])))
        free = {name: each for name, each in kinds if name not in given}
        goal, sign, doubts = self._objective, 1 if self.minimize else -1, dict[str, str]()

        def arguments(point: Point) -> Values:
            pairs = zip(free.items(), point, strict=True)
            return given | {k: x if type(each) is tuple else each[x] for (k, each), x in pairs}

        def objective(point: Point) -> float:
            values = arguments(point)
            value = self._call(values, doubts)[goal]
            if value is not None and sign * value == -math.inf:
                raise NoOptimumError(f"no finite optimum: {goal} is {value} at {_listed(values)}")
            return math.inf if value is None else sign * float(value)

        axes = [Axis(*d) if type(d) is tuple else Axis(0, len(d) - 1, True) for d in free.values()]
        with np.errstate(all="ignore"):
            search = Search(objective, axes, sum(type(each) is list for each in free.values()))
            least, point = search.least(quick)
            values = arguments(point)
            results = self._call(values, doubts)
        if least == math.inf:
            why = "no allowed policy was found" if free else "the policy is not allowed"
            raise NoOptimumError("; ".join([f"{why}, with {_listed(given)}", *doubts.values()]))
        for name, axis, x in zip(free, axes, point, strict=True):
            # A list has no ends, and a count that starts at 0 or 1 is no guess.
            guessed = not axis.whole or (type(free[name]) is range and values[name] not in (0, 1))
            if guessed and min(x - axis.low, axis.high - x) < axis.gap(x, _TOUCHING):
                doubts[name] = f"the best {name} is on its bound, {values[name]:.6g}"
        decided = {name: values[name] for name in self.decisions}
        return decided | {k: _plain(v) for k, v in results.items()} | decided, doubts

    def _call(self, values: Values, doubts: dict[str, str]) -> Mapping[str, Any]:
        """Return the function's results by name. The objective is a real number, or None."""
        goal, trouble = self._objective, ""
        try:
            answer = self.function(**values)
        except OverflowError:
            answer, trouble = None, "overflows"
        except Exception as error:
            # Bounds such as (0, 1) are meant to leave out an end at which 1 / T or log(T) fails.
            at_end = any(type(d) is tuple and values[k] in d for k, d in self.decisions.items())
            if not (at_end and isinstance(error, ZeroDivisionError | ValueError)):
                raise ValueError(f"the function raised {error!r} at {_listed(values)}") from error
            answer = None
        results = answer if isinstance(answer, dict) else {goal: answer}
        if goal not in results:
            raise unknown_name("objective", goal, map(str, results))
        value = _plain(results[goal])
        if not isinstance(value, (float, Real, complex, type(None))):
            raise ValueError(f"{goal} is {value!r}, no real number, at {_listed(values)}")
        if isinstance(value, complex):  # such as a negative demand to the power 0.9
            trouble = "is complex"
        elif value != value:
            trouble = "is NaN"
        if trouble and goal not in doubts:
            doubts[goal] = f"{goal} {trouble} at {_listed(values)}, which is taken as not allowed"
        return {goal: None} if trouble else results


def require_known(kind: str, names: Iterable[str], valid: Mapping[str, Any]) -> None:
    """Raise `ValueError` at the first of the names that is not valid."""
    for name in names:
        if name not in valid:
            raise unknown_name(kind, name, valid)


def _listed(values: Values) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in values.items()) or "no parameters"


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, (np.generic, np.ndarray)) and not value.ndim else value


def _checked(values: Mapping[str, Any]) -> Values:
    """Return each value as a plain one, or as a copy of its array."""
    for name, value in values.items():
        if np.any(np.asarray(value) != np.asarray(value)):
            raise ValueError(f"{name} is NaN, or holds a NaN")
    return {k: np.array(v) if np.ndim(v) else _plain(v) for k, v in values.items()}


def _decision(name: str, given: Any) -> Any:
    """Return a decision as a tuple of two floats, a range or a list."""
    if isinstance(given, str) or not isinstance(given, Sequence | np.ndarray) or not len(given):
        raise ValueError(f"{name} needs a tuple of two bounds, a range or a list, not {given!r}")
    if isinstance(given, range):
        return given
    items = list(map(_plain, given))
    pair = len(items) == 2 and all(type(each) in (int, float) for each in items)
    if isinstance(given, tuple) and not isinstance(items[0], str | bool):
        if not (pair and 0 <= items[1] - items[0] < math.inf):
            raise ValueError(f"{name} needs two finite bounds, the lower first, not {given!r:.60}")
        return tuple(map(float, items)) if items[0] < items[1] else items[:1]
    if pair and items[0] < items[1] and items not in ([0, 1], [1, 2]):
        advice = f"for bounds write {tuple(items)}, and to silence this list the larger first"
        warnings.warn(f"{name} is taken as a choice of two values; {advice}", stacklevel=4)
    return items


def _among(name: str, value: Any, decision: Any) -> Any:
    """Return a value that the caller holds, if the decision can take it."""
    if not isinstance(decision, tuple) and value in decision:
        return decision[decision.index(value)]
    if type(decision) is tuple and isinstance(value, Real) and decision[0] <= value <= decision[1]:
        return float(value)
    raise ValueError(f"{name} must be in {decision!r:.80}, but is {value!r}")
