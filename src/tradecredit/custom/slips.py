"""Look for one wrong parameter that would give back a table's unexplained numbers."""

import math
import sys
import time
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from tradecredit.custom.cells import Cell, Solver
from tradecredit.custom.table import Row, Values

FACTORS = (10, 100, 1000, 12, 52, 360, 365)
_LUCK = math.log(1 / 500)
"""A slip is kept only if luck would match the table as well less often than this."""
Trial = tuple[set[Cell], float]
"""The cells that a slip gives back, and the logarithm of the chance that luck did it."""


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
        slips, found = list(self._listed()) if wrong[1:] else [], []
        for slip in with_progress(slips, "Trying slips") if progress else slips:
            with warnings.catch_warnings(action="ignore"):  # most slips make nonsense of a model
                late = _tally(self._in_results(slip))
                # It must first mend something in a few wrong rows, by a quick search.
                sample = [row for row in wrong if late[0] & set(self.cells[row])][:2]
                sample += [wrong[(len(wrong) - 1) * k // 3] for k in range(4)]
                quick, full = Solver(self.solver.model, quick=True), Solver(self.solver.model)
                hopeful = _tally(self._throughout(slip, quick, dict.fromkeys(sample)))[0]
                hopeful = hopeful and _tally(self._throughout(slip, quick, self.cells))[0]
                whole = _tally(self._throughout(slip, full, self.cells if hopeful else []))
            ways = [(*whole, ""), (*late, ", but only in working out what each policy yields")]
            if kept := [way for way in ways if way[1] < _LUCK]:
                found.append((*max(kept, key=lambda way: len(way[0])), slip))
        found.sort(key=lambda each: (-len(each[0]), each[1]))
        return [
            (slip.name, slip.made(self.solver.base)[slip.name], len(mended), sentence)
            for mended, _, where, slip in found
            if not any(mended < other for other, *_ in found)  # a mere shadow of a better one
            for sentence in [f"Conjecture: {slip.name} {slip.words}{where}."]
        ]

    def _listed(self) -> Iterator[_Slip]:
        """Yield each slip on the list, but for those that change nothing or repeat another."""
        base = self.solver.base
        rows = [base, *(row.values(base) for row in self.cells)]
        names = [name for name, value in base.items() if type(value) in (int, float)]
        for name in names:
            ways: list[Any] = [("has the wrong sign", name, -1), ("is taken as zero", name, 0)]
            ways += [(f"is {n:,} times too large", name, n) for n in FACTORS]
            ways += [(f"is {n:,} times too small", name, 1 / n) for n in FACTORS]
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


def _tally(misses: Iterable[tuple[Cell, float, float]]) -> Trial:
    """Weigh a slip. It stops at the first right cell that the slip spoils.

    A change of about the size of a cell's error hits it by luck once in twice that many units of
    its last digit. Each wrong cell that is moved in vain was another chance to be lucky. A row
    with such a cell is no evidence, since a wrong cause often gets a part of each row right.
    """
    chances, in_vain = {}, []
    for cell, before, after in misses:
        if before <= 1 < after:
            return set(), 0
        if before > 1 and cell.verdict == "unexplained":
            if after <= cell.slack:
                chances[cell] = (after + 0.5) / before if before < math.inf else 0.5
            elif after != before:
                in_vain.append(cell.row)
    # A number that is repeated counts once.
    hits = {(c.check.item, c.check.printed): p for c, p in chances.items() if c.row not in in_vain}
    ways = math.comb(len(hits) + len(in_vain), len(hits))
    return set(chances), math.log(ways) + sum(map(math.log, hits.values())) if len(hits) > 1 else 0


def with_progress(items: Sequence[Any], doing: str) -> Iterator[Any]:
    """Yield the items, with a bar on standard error once they have taken three seconds."""
    started, line = time.process_time(), ""
    for done, item in enumerate(items):
        if time.process_time() - started > 3:
            line = f"{doing} [{'#' * (20 * done // len(items)):20}] {done} of {len(items)}"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        yield item
    if line:
        print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
