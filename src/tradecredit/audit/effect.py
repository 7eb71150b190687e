"""How much a finding changes a result. Findings are ranked by this."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Effect:
    """One order, cycle, price, cost or profit: as the paper's way gives it, and as it should be.

    Where a finding changes several results, give the one that it changes most.
    """

    result: str
    """Which result, as the subject of a sentence: "The order in the paper's example"."""
    paper: float
    right: float
    unit: str = ""
    """Such as "units" or "dollars a year"."""
    decimals: int = 0

    def __post_init__(self) -> None:
        if not (math.isfinite(self.paper) and math.isfinite(self.right) and self.right):
            raise ValueError(f"{self.result}: both values must be finite, and the right one not 0")
        if self._written(self.paper) == self._written(self.right):
            raise ValueError(f"{self.result}: the two values look the same; show more decimals")

    @property
    def size(self) -> float:
        """The error as a share of the right value: 0.5 is 50% too high or too low."""
        return abs(self.paper - self.right) / abs(self.right)

    @property
    def percent(self) -> str:
        """The size in per cent, to two significant figures if it is under 10%."""
        places = max(0, 1 - math.floor(math.log10(100 * self.size)))
        return f"{self.size:,.{places}%}"

    def sentence(self, verb: str = "is") -> str:
        """Say how far off the result is, and give both values."""
        paper = f"{self._written(self.paper)} {self.unit}".strip()
        both = f"{paper} in place of {self._written(self.right)}"
        ratio = self.paper / self.right
        if ratio < 0:
            return f"{self.result} {verb} {both}: the wrong sign, and an error of {self.percent}."
        if ratio >= 3 and self.right > 0:
            error = f"{ratio:,.{0 if ratio >= 10 else 1}f} times too large"
        else:
            error = f"{self.percent} too {'high' if self.paper > self.right else 'low'}"
        return f"{self.result} {verb} {error}: {both}."

    def _written(self, value: float) -> str:
        return f"{value:,.{self.decimals}f}"
