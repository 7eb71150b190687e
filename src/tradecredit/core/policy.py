"""The result of solving or evaluating a model."""

from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from tradecredit.core.parameters import Value

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True, eq=False)
class Policy:
    """A decision and what it yields. Each result is a number, or an array shaped like the inputs.

    `cycle` is the time between orders in years and `quantity` the size of an order. `terms`
    names each cost and revenue, signed so that they add up to the objective.
    """

    _objective: ClassVar[str]
    """Which result the terms add up to: "cost" or "profit"."""

    cycle: Value
    quantity: Value
    terms: dict[str, Value] = field(repr=False)
    _varied: dict[str, Value] = field(repr=False)

    @classmethod
    def _results(cls) -> list[str]:
        return [each.name for each in fields(cls) if each.repr]

    def to_frame(self) -> "pd.DataFrame":
        """Return one row a scenario: the parameters that were arrays, then the results."""
        import pandas as pd

        columns = self._varied | {name: getattr(self, name) for name in self._results()}
        shape = np.shape(self.cycle)
        return pd.DataFrame({k: np.broadcast_to(v, shape).ravel() for k, v in columns.items()})
