"""The decision rules of Theorems 1 to 3, as printed.

Our copy has lost the subscripts of the cycles. Each branch is given the cycle that its signs
place inside its own range, which is also what Table 1 does in the branches that it uses. The Δs
of a branch are taken in the order of their equations. The bounds M, N and W/D are legible.
"""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from tradecredit.core.parameters import Array, Value
from tradecredit.models.flexible_credit import FlexibleCredit
from tradecredit.papers.tyagi import formulas

DELTAS = {"1": (1, 2), "2": (1, 2, 3, 4, 5), "3": (6, 7, 8, 9)}
"""The Δs that each theorem reads."""
BRANCHES = {
    "1(A)": ("--", "T1"),
    "1(B)": ("+-", "T2"),
    "1(C)": ("++", "T3"),
    "2(A)": ("+++++", "T3"),
    "2(B)": ("-++++", "M"),
    "2(C)": ("--+++", "T1"),
    "2(D)": ("---++", "T4"),
    "2(E)": ("++++-", "T3", "T5"),
    "2(F)": ("-+++-", "T5"),
    "2(G)": ("--++-", "T1", "T5"),
    "2(H)": ("---+-", "T4", "T5"),
    "2(I)": ("+++--", "T3"),
    "2(J)": ("-++--", "W/D"),
    "2(K)": ("--+--", "T1"),
    "2(L)": ("-----", "T4"),
    "3(A)": ("++++", "T5"),
    "3(B)": ("+++-", "N"),
    "3(C)": ("++--", "T6"),
    "3(D)": ("+---", "W/D"),
    "3(E)": ("----", "T4"),
}
"""The signs of the Δs, then the cycle to take, or the two of which to take the cheaper."""


@dataclass(frozen=True)
class Advice:
    """What the theorems say, and what following them costs a year above the optimum.

    Outside the theorems' conditions `branch` is empty, and the rest is NaN.
    """

    branch: Value
    cycle: Value
    loss: Value

    @property
    def misses(self) -> Value:
        """Whether the loss is more than floating-point noise."""
        return self.loss > 1e-7


def theorem(model: FlexibleCredit) -> Array:
    """Return which theorem the threshold calls for."""
    edge = model.threshold / model.demand
    return np.select([edge <= model.free_period, edge <= model.credit_period], ["1", "2"], "3")


def signs(model: FlexibleCredit) -> str:
    """Return the signs of the Δs that one scenario's theorem reads."""
    deltas = formulas.deltas(model)
    return "".join("+" if deltas[i] >= 0 else "-" for i in DELTAS[theorem(model).item()])


def spaced(signs: str) -> str:
    """Return a pattern such as "+-" with true minus signs, and spaces between the signs."""
    return "\u00a0".join(signs.replace("-", "−"))


def prescribed(model: FlexibleCredit, branch: str) -> Array:
    """Return the cycle that a branch names, whether or not its conditions hold."""
    roots = formulas.roots(model)
    named = {f"T{i}": root for i, root in roots.items()}
    named |= {"M": model.free_period, "N": model.credit_period}
    named |= {"W/D": model.threshold / model.demand}
    _, *names = BRANCHES[branch]
    if len(names) == 1:
        return np.asarray(named[names[0]])
    one, other = (formulas.costs(model, named[name])[int(name[1])] for name in names)
    return np.where(one <= other, *(named[name] for name in names))


def advise(model: FlexibleCredit) -> Advice:
    """Follow the theorems, for one scenario or many, and price the result in the correct model."""
    deltas, case = formulas.deltas(model), theorem(model)
    covered = (case == "1") | formulas.has_fifth_root(model)
    applies = [
        reduce(
            np.logical_and,
            [(deltas[i] >= 0) == (s == "+") for i, s in zip(DELTAS[b[0]], pattern, strict=True)],
            covered & (case == b[0]),
        )
        for b, (pattern, *_) in BRANCHES.items()
    ]
    branch = np.select(applies, list(BRANCHES), "")
    cycle = np.select(applies, [prescribed(model, b) for b in BRANCHES], np.nan)
    best = model.solve()
    followed = model.evaluate(cycle=np.where(branch == "", best.cycle, cycle))
    loss = np.where(branch == "", np.nan, followed.cost - best.cost)
    return Advice(branch[()], cycle[()], loss[()])
