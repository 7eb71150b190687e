"""Solve many scenarios, marking those that fail instead of stopping at the first."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core.model import Columns, Model, flatten, parameters
from tradecredit.core.parameters import Array, Parameter
from tradecredit.core.scenarios import Faults

if TYPE_CHECKING:
    import pandas as pd

OK = "ok"
_NULLABLE = {"i": "Int64", "b": "boolean"}


def solve_each(model: type[Model[Any]], inputs: Mapping[str, ArrayLike]) -> "pd.DataFrame":
    """Return a row for each scenario: the policy's results, and a `status` of "ok" or a reason.

    `inputs` holds every parameter, and any decision that is to be held fixed.
    """
    import pandas as pd

    results, status = solve_columns(model, inputs)
    frame = pd.DataFrame(results)[status == OK]
    frame = frame.astype({k: _NULLABLE.get(v.kind, v) for k, v in frame.dtypes.items()})
    return frame.reindex(range(len(status))).assign(status=status)


def solve_columns(
    model: type[Model[Any]], inputs: Mapping[str, ArrayLike]
) -> tuple[Columns, Array]:
    """Return each result and the status as arrays. A failed scenario's results mean nothing."""
    declared = parameters(model) | model._decisions
    every = flatten(inputs)
    status = np.full(len(every), OK, dtype=object)
    columns: Columns = {}
    for start in range(0, max(len(every), 1), model._block):
        block = every.take(slice(start, start + model._block))
        rows = np.arange(start, start + len(block))

        faults = Faults()
        for name, column in vars(block).items():
            each = declared[name]
            faults.invalid(~each.accepts(column), partial(_complaint, each, name, column))
        with np.errstate(all="ignore"):
            model._check(block, faults)
        valid = _survivors(faults, rows, status)

        faults = Faults()
        results, _ = model._compute(block.take(valid), faults)
        _survivors(faults, rows[valid], status)
        for name in model._policy._results():
            if name not in columns:
                columns[name] = np.zeros(len(every), results[name].dtype)
            columns[name][rows[valid]] = results[name]
    return columns, status


def _complaint(declared: Parameter, name: str, column: Array, row: int) -> str:
    return declared.complaint(name, column[row])


def _survivors(faults: Faults, rows: Array, status: Array) -> Array:
    """Copy the faults' reasons into `status`, and return which of the rows have none."""
    failed = list(faults.reasons)
    status[rows[failed]] = list(faults.reasons.values())
    sound = np.ones(len(rows), bool)
    sound[failed] = False
    return sound
