"""Look for one wrong parameter that would give back a table's unexplained numbers."""

import math
import sys
import time
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from tradecredit.custom.cells import Cell, Solver
from tradecredit.custom.model import Values
from tradecredit.custom.table import Row

_FACTORS = (10, 100, 1000, 12, 52, 360, 365)  # a lost digit, a percentage, a unit of time
_SHARP = 1 / 50  # the table must fix the size of a slip's effect to within this share
_HITS_PER_MISS = 3  # a misprint must not hide a slip, but misprints are rare
_PATIENCE = 3  # seconds of work before a bar appears
Misses = dict[Cell, tuple[float, float]]
"""By how many units in its last digit each cell is missed, without a slip and with it."""


class _Slip(NamedTuple):
    name: str
    words: str
    source: str
    factor: float

    def made(self, values: Values) -> Values:
        return values | {self.name: values[self.source] * self.factor + 0}  # never -0.0


@dataclass
class Slips:
    """The search for slips in one checked table. `policies` are the decisions that it prints."""

    solver: Solver
    cells: dict[Row, list[Cell]]
    policies: dict[Row, Values]
    relative: bool

    def likely(self, progress: bool) -> list[tuple[str, float, int, str]]:
        """Return the parameter, slipped value, count and sentence of each slip that is kept."""
        wrong = [c.row for row in self.cells.values() for c in row if c.verdict == "unexplained"]
        slips = list(self._listed()) if len(wrong) > 1 else []
        found = []
        for slip in with_progress(slips, "Trying slips") if progress else slips:
            with warnings.catch_warnings(action="ignore"):  # most slips make nonsense of a model
                mended, where = self._tried(slip, wrong)
            if mended:
                found.append((mended, f"Conjecture: {slip.name} {slip.words}{where}.", slip))
        found.sort(key=lambda each: -len(each[0]))
        return [
            (slip.name, slip.made(self.solver.base)[slip.name], len(mended), sentence)
            for mended, sentence, slip in found
            if not any(mended < other for other, _, _ in found)  # a mere shadow of a better one
        ]

    def _tried(self, slip: _Slip, wrong: list[Row]) -> tuple[set[Cell], str]:
        """Return the cells that a slip explains, and where in the calculation it was made."""
        late = _unless_spoiled(self._in_results(slip))
        # Solving is slow, so it must first mend something in a few rows, by a quick search.
        sample = [cell.row for cell in _mended(late)][:2]
        sample += [wrong[(len(wrong) - 1) * k // 3] for k in range(4)]
        quick, full = Solver(self.solver.model, quick=True), Solver(self.solver.model)
        for solver, rows in [(quick, sample), (quick, [*self.cells]), (full, [*self.cells])]:
            whole = _unless_spoiled(self._throughout(slip, solver, rows))
            if not _mended(whole):
                break
        ways = [(whole, ""), (late, ", but only in working out what each policy yields")]
        kept = [(set(_mended(each)), where) for each, where in ways if self._convinces(each)]
        return max(kept, key=lambda way: len(way[0]), default=(set(), ""))

    def _convinces(self, misses: Misses) -> bool:
        """Return whether the table bears a slip out, beyond what luck or a near miss would do."""
        mended, misprints = _mended(misses), 0
        evidence: dict[tuple[str, str], tuple[float, float]] = {}
        for row in self.cells.values():
            wrong = [cell for cell in row if cell.verdict == "unexplained"]
            if any(c not in misses or misses[c][0] <= 1 or len(set(misses[c])) == 1 for c in wrong):
                continue  # it has a fault that the slip does not touch, so it can say nothing
            left = [cell for cell in wrong if cell not in mended]
            if left and left == wrong:
                return False  # a true cause works wherever it applies
            misprints += len(left)
            if not left:  # a repeated number counts once, and many causes give a zero
                numbers = (c for c in wrong if c.check.printed.strip("-0."))
                evidence |= {(c.check.item, c.check.printed): misses[c] for c in numbers}
        if len(evidence) < 2 or misprints * _HITS_PER_MISS > len(mended):
            return False
        # Cells move together, so a change of about the right size mends them all at once: their
        # chances must not be multiplied. What counts is how narrow the range of such sizes is.
        # Exact hits each narrow it. A cell that may be one off leaves it three units wide.
        errors = [before if before < math.inf else 1 for before, _ in evidence.values()]
        exact = not any(after for _, after in evidence.values())
        return (1 / sum(errors) if exact else 3 / max(errors)) < _SHARP

    def _listed(self) -> Iterator[_Slip]:
        """Yield each slip on the list, but for those that change nothing or repeat another."""
        base = self.solver.base
        rows = [base, *(row.values(base) for row in self.cells)]
        names = [name for name, value in base.items() if type(value) in (int, float)]
        for name in names:
            ways: list[Any] = [("has the wrong sign", name, -1), ("is taken as zero", name, 0)]
            ways += [(f"is {n:,} times too large", name, n) for n in _FACTORS]
            ways += [(f"is {n:,} times too small", name, 1 / n) for n in _FACTORS]
            ways += [(f"is given the value of {other}", other, 1) for other in names]
            seen = [[f"{values[name]:.12g}" for values in rows]]
            for slip in (_Slip(name, *way) for way in ways):
                if (key := [f"{slip.made(values)[name]:.12g}" for values in rows]) not in seen:
                    seen.append(key)
                    yield slip

    def _in_results(self, slip: _Slip) -> Iterator[tuple[Cell, float, float]]:
        """Yield each cell's miss without the slip and with it, keeping the printed policies."""
        for row, policy in self.policies.items():
            values = row.values(self.solver.base) | policy
            if ours := self.solver.follow(values):
                theirs = Solver(self.solver.model).follow(slip.made(values)) or {}
                results = [cell for cell in self.cells[row] if cell.check.item not in policy]
                yield from ((cell, cell.off(ours), cell.off(theirs)) for cell in results)

    def _throughout(
        self, slip: _Slip, solver: Solver, rows: Iterable[Row]
    ) -> Iterator[tuple[Cell, float, float]]:
        """Yield each cell's miss without the slip and with it, solving every row again."""
        base = self.solver.base
        for row in rows:
            ours = {cell.check.item: cell.check.corrected for cell in self.cells[row]}
            try:
                theirs = solver.solve(
                    slip.made(row.values(base)), slip.made(base) if self.relative else None
                )
            except ValueError:
                theirs = {}
            for cell in self.cells[row]:
                yield cell, 0 if cell.verdict == "confirmed" else cell.off(ours), cell.off(theirs)


def _unless_spoiled(trials: Iterable[tuple[Cell, float, float]]) -> Misses:
    """Collect the misses, but stop and return none if the slip spoils a right cell."""
    misses = {}
    for cell, before, after in trials:
        if before <= 1 < after:
            return {}
        misses[cell] = before, after
    return misses


def _mended(misses: Misses) -> list[Cell]:
    """Return the unexplained cells that the slip gives back."""
    wrong = [cell for cell in misses if cell.verdict == "unexplained" and misses[cell][0] > 1]
    return [cell for cell in wrong if misses[cell][1] <= cell.slack]


def with_progress(items: Sequence[Any], doing: str) -> Iterator[Any]:
    """Yield the items, with a bar on standard error once they have taken a while."""
    started, line = time.process_time(), ""
    for done, item in enumerate(items):
        if time.process_time() - started > _PATIENCE:
            line = f"{doing} [{'#' * (20 * done // len(items)):20}] {done} of {len(items)}"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        yield item
    if line:
        print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
