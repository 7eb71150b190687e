"""One-at-a-time sensitivity analysis."""

import math
import numbers
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import model as base
from tradecredit.core.batch import OK, solve_each
from tradecredit.core.parameters import SHARE, Array, Parameter, unknown_name

if TYPE_CHECKING:
    import pandas as pd

_CHANGE = Parameter("Relative change", SHARE, low=-math.inf)
_LABELS = ("parameter", "change", "value", "status")
"""A result of the reader's with one of these names gets the ending "_result"."""


class OwnModel(Protocol):
    """What is asked of a `CustomModel`, which solves one scenario at a time."""

    @property
    def parameters(self) -> Mapping[str, Any]: ...

    def _held(self, held: Mapping[str, Any]) -> dict[str, Any]: ...

    def _best(self, given: dict[str, Any]) -> tuple[dict[str, Any], dict[str, str]]: ...


def sensitivity(
    model: base.Model[Any] | OwnModel,
    changes: ArrayLike = (-0.5, -0.25, 0.25, 0.5),
    parameters: Iterable[str] | None = None,
    *,
    relative: bool = False,
    **held: Any,
) -> "pd.DataFrame":
    """Solve the model again with one parameter at a time changed.

    `changes` are relative: 0.2 is 20% more. `parameters` defaults to all that are numbers. Any
    other keyword is a decision to hold fixed, as in `solve`. The columns are `parameter`, `change`,
    `value`, the policy's results, and `status`. Where a changed model is invalid or has no
    optimum, the results are missing and `status` gives the reason. It also says where the optimum
    of a `CustomModel` is on a bound. Elsewhere it is "ok".

    With `relative`, each numeric result is its percentage change from the unchanged model's,
    100 (new / old - 1). It is missing where a result moves away from 0.

    >>> from tradecredit import EOQ
    >>> shop = EOQ(demand=1000, order_cost=50, holding_cost=10)
    >>> sensitivity(shop, changes=[3], parameters=["demand"])
      parameter  change   value  cycle  quantity    cost status
    0    demand     3.0  4000.0   0.05     200.0  2000.0     ok
    >>> sensitivity(shop, changes=[3], parameters=["demand"], relative=True)
      parameter  change   value  cycle  quantity   cost status
    0    demand     3.0  4000.0  -50.0     100.0  100.0     ok
    """
    import pandas as pd

    values = base.values_of(model) if isinstance(model, base.Model) else dict(model.parameters)
    names = _names(values, parameters)
    values |= _held(model, held)
    for name, value in values.items():
        if np.ndim(value):
            raise ValueError(f"sensitivity starts from one scenario, but {name} is an array")

    steps = _CHANGE.validate("changes", changes).ravel()
    changed, change = np.repeat(np.array(names, str), len(steps)), np.tile(steps, len(names))
    new = np.array([values[name] for name in changed], float) * (1 + change)
    frame = _solved(model, values, changed, new)
    if relative:
        before = _solved(model, values, np.array([""]), np.zeros(1)).iloc[0]
        if before.drop("status").isna().all():
            raise ValueError(f"there is no base to measure changes from: {before.status}")
        for name in frame.select_dtypes("number"):
            column = frame[name].astype(float)
            frame[name] = [percent_change(value, before.get(name)) for value in column]
    labels = pd.DataFrame({"parameter": changed, "change": change, "value": new})
    return labels.join(frame)


def percent_change(new: float, old: Any) -> float:
    """Return the change as a percentage of the old value, or NaN if it has none."""
    if not isinstance(old, numbers.Real):
        return math.nan
    return 0.0 if new == old else 100 * (new / float(old) - 1) if old else math.nan


def _names(values: Mapping[str, Any], asked: Iterable[str] | None) -> list[str]:
    """Return the parameters to be changed."""
    numeric = [k for k, v in values.items() if np.asarray(v).dtype.kind in "iuf" or np.ndim(v)]
    names = numeric if asked is None else [asked] if isinstance(asked, str) else list(asked)
    for name in names:
        if name not in values:
            raise unknown_name("parameter", name, values)
        if name not in numeric:
            raise ValueError(
                f"{name} is {values[name]!r}, which is not a number that can be changed"
            )
    return names


def _held(model: base.Model[Any] | OwnModel, held: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(model, base.Model):
        return model._held(held)
    for name in held.keys() - model._decisions.keys():
        raise unknown_name("decision", name, model._decisions)
    return {name: model._decisions[name].validate(name, value) for name, value in held.items()}


def _solved(
    model: base.Model[Any] | OwnModel, values: dict[str, Any], changed: Array, new: Array
) -> "pd.DataFrame":
    """Solve a scenario for each name in `changed`, which takes its value from `new`."""
    if isinstance(model, base.Model):
        inputs: dict[str, Any] = {
            k: v if v is None or isinstance(v, str) else np.where(changed == k, new, v)
            for k, v in values.items()
        }
        return solve_each(type(model), inputs)
    import pandas as pd

    rows, status = [], []
    for name, value in zip(changed.tolist(), new.tolist(), strict=True):
        try:
            row, doubts = model._best(
                values | {name: _like(values[name], value)} if name else values
            )
        except ValueError as error:
            row, doubts = {}, {name: str(error)}
        rows.append({f"{k}_result" if k in _LABELS else k: v for k, v in row.items()})
        status.append("; ".join(doubts.values()) or OK)
    return pd.DataFrame(rows).assign(status=status)


def _like(old: Any, new: float) -> float:
    """Keep a whole parameter whole where it can be, since the function may count with it."""
    return round(new) if isinstance(old, int) and math.isclose(new, round(new)) else new
