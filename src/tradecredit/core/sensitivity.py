"""One-at-a-time sensitivity analysis."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core import model as base
from tradecredit.core.batch import solve_each
from tradecredit.core.parameters import SHARE, Parameter, unknown_name

if TYPE_CHECKING:
    import pandas as pd

_CHANGE = Parameter("Relative change", SHARE, low=-math.inf)


def sensitivity(
    model: base.Model[Any],
    changes: ArrayLike = (-0.5, -0.25, 0.25, 0.5),
    parameters: Iterable[str] | None = None,
    **held: float,
) -> "pd.DataFrame":
    """Solve the model again with one parameter at a time changed.

    `changes` are relative: 0.2 is 20% more. `parameters` defaults to all that are numbers. Any
    other keyword is a decision to hold fixed, as in `solve`. The columns are `parameter`, `change`,
    `value`, the policy's results, and `status`. Where a changed model is invalid or has no
    optimum, the results are missing and `status` gives the reason; elsewhere it is "ok".

    >>> from tradecredit import EOQ
    >>> shop = EOQ(demand=1000, order_cost=50, holding_cost=10)
    >>> sensitivity(shop, changes=[3], parameters=["demand"])
      parameter  change   value  cycle  quantity    cost status
    0    demand     3.0  4000.0   0.05     200.0  2000.0     ok
    """
    import pandas as pd

    values = base.values_of(model)
    names = [parameters] if isinstance(parameters, str) else parameters
    fixed = {k: v for k, v in values.items() if v is None or isinstance(v, str)}
    names = [name for name in values if name not in fixed] if names is None else list(names)
    for name in fixed.keys() & names:
        raise ValueError(f"{name} is {fixed[name]!r}, which is not a number that can be changed")
    for name in set(names) - values.keys():
        raise unknown_name("parameter", name, values)
    for name in held.keys() - model._decisions.keys():
        raise unknown_name("decision", name, model._decisions)
    values |= {k: model._decisions[k].validate(k, v) for k, v in held.items()}
    for name, value in values.items():
        if np.ndim(value):
            raise ValueError(f"sensitivity starts from one scenario, but {name} is an array")

    steps = _CHANGE.validate("changes", changes).ravel()
    changed, change = np.repeat(np.array(names, str), len(steps)), np.tile(steps, len(names))
    inputs = {
        k: v if k in fixed else v * np.where(changed == k, 1 + change, 1) for k, v in values.items()
    }
    new = [inputs[name][row] for row, name in enumerate(changed)]
    labels = pd.DataFrame({"parameter": changed, "change": change, "value": new})
    return labels.join(solve_each(type(model), inputs))
