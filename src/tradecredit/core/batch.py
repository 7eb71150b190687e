"""Solve many scenarios, marking those that fail instead of stopping at the first."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tradecredit.core.model import Model, flatten, parameters
from tradecredit.core.parameters import Array, Parameter
from tradecredit.core.scenarios import Faults

OK = "ok"
_NULLABLE = {"i": "Int64", "b": "boolean"}


def solve_each(model: type[Model[Any]], inputs: Mapping[str, ArrayLike]) -> pd.DataFrame:
    """Return a row for each scenario: the policy's results, and a `status` of "ok" or a reason.

    `inputs` holds every parameter, and any decision that is to be held fixed.
    """
    declared = parameters(model) | model._decisions
    every = flatten(inputs)
    status = np.full(len(every), OK, dtype=object)
    parts = []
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
        solved = _survivors(faults, rows[valid], status)
        parts.append(pd.DataFrame(results, index=rows[valid])[solved])

    frame = pd.concat(parts)[model._policy._results()]
    frame = frame.astype({k: _NULLABLE.get(v.kind, v) for k, v in frame.dtypes.items()})
    return frame.reindex(range(len(every))).assign(status=status)


def _complaint(declared: Parameter, name: str, column: Array, row: int) -> str:
    return declared.complaint(name, column[row])


def _survivors(faults: Faults, rows: Array, status: Array) -> Array:
    """Copy the faults' reasons into `status`, and return which of the rows have none."""
    failed = list(faults.reasons)
    status[rows[failed]] = list(faults.reasons.values())
    sound = np.ones(len(rows), bool)
    sound[failed] = False
    return sound
