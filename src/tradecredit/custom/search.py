"""Find the least value of a function that may have kinks, jumps and forbidden (infinite) regions.

The decisions are nested: each value of the first is judged by the best that the others can do
with it. So only one moves at a time, and yet the search can follow a curved valley or the edge
of a jump, where methods that move them all at once stall. Start reading at `Search.least`.

The counts of points trade calls against missed valleys. `benchmarks/search.py` measures both.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

import numpy as np

Point = tuple[float, ...]
Line = Callable[[float], float]

# Tolerances, as shares of a decision's value.
_ROUGH = 1e-3  # enough to rank the valleys
_FAIR = 1e-7  # about as well as floats can place a smooth bottom
_TIGHT = 1e-13  # at a jump, every digit of the decision counts in the objective
# Steps, as shares of an axis.
_SHORT = 1e-5  # the first, from a point that is nearly right
_STRIDE = 0.005  # the longest, so that a walk does not cross a ridge
_FOLLOW = 0.002  # the longest first step of a decision that follows another
# Points along each decision, in the first scan. A grid's size is their product.
_POINTS = (0, 40, 32, 14, 7, 5)  # for 0, 1, 2, ... real decisions
_POINTS_BESIDE_WHOLE = (0, 26, 21, 9, 5, 4)  # fewer, if each whole value needs its own grid
_MANY = 100_000  # points that may be tried blindly: about a second's work
MOST_REAL = len(_POINTS) - 1

_NOISE = 2e-15  # values that differ by less than this share differ only by rounding
_GOLDEN = 0.382  # cutting an interval here keeps its proportions from step to step
_BALANCE = 9  # ln(10,000): on bounds that far apart, equal steps and ratios share the points


class Axis:
    """The values that one decision may take: those from `low` to `high`, or only the whole ones.

    Its points are spread partly in equal steps and partly in equal ratios, since a cycle bounded
    by 0.001 and 5 is as likely to be near 0.01 as near 1. Near zero, the ratios fade out.
    """

    def __init__(self, low: float, high: float, whole: bool = False) -> None:
        self.low, self.high, self.whole = low, high, whole
        near, far = sorted((abs(low), abs(high)))
        # Below this size, equal ratios give way to equal steps: asinh is a logarithm only above 1.
        small = min(far / 3, 1) if low < 0 < high else near or min(far / 300, 0.1)
        self._small = max(small, whole, 1e-300 * far)
        self._ends = math.asinh(low / self._small), math.asinh(high / self._small)
        self._ratios = 1 / (self._ends[1] - self._ends[0] + _BALANCE)
        self._steps = _BALANCE * self._ratios / (high - low)

    def at(self, shares: Any) -> list[float]:
        """Return the points that lie these shares of the way along."""
        ratios = self._small * np.sinh(np.linspace(*self._ends, 200)[1:-1])
        x = np.union1d(np.linspace(self.low, self.high, 200), ratios)
        way = self._steps * (x - x[0]) + self._ratios * np.arcsinh(x / self._small)
        return list(map(self.nearest, np.interp(shares, way - way[0], x).tolist()))

    def points(self, count: int) -> list[float]:
        """Return about this many points, in order, with both bounds."""
        if self.whole and self.high < count:
            return list(range(int(self.high) + 1))
        return sorted({self.low, *self.at(np.linspace(0, 1, count)[1:-1]), self.high})

    def length(self, x: float) -> float:
        """Return how long the axis would be if all its points were spaced as they are near x."""
        return 1 / (self._steps + self._ratios / math.hypot(x, self._small))

    def nearest(self, x: float) -> float:
        x = min(max(x, self.low), self.high)
        return round(x) if self.whole else x

    def gap(self, x: float, tolerance: float) -> float:
        """Return the distance from x within which there is no need to look."""
        size = min(max(abs(x), 1e-4 * self._small), self.high - self.low)
        return 1 if self.whole else max(tolerance * size, 2 * math.ulp(x))


class Search:
    """One search. Whole axes come first, and start at 0. The first `lists` have no order."""

    def __init__(self, f: Callable[[Point], float], axes: Sequence[Axis], lists: int) -> None:
        self.f, self.axes, self.lists = f, axes, lists
        self.wholes = sum(axis.whole for axis in axes)
        self.seen: dict[Point, float] = {}

    def least(self, quick: bool = False) -> tuple[float, Point]:
        """Return the least value and its point. A `quick` search looks only for broad valleys."""
        if self.scan((), self.grids(quick))[0] == math.inf and self.axes and not quick:
            self.scatter()
        if self.best()[0] == math.inf or not self.axes:
            return self.best()
        if not quick:
            self.find_hidden_valleys()
        for _ in range(1 if quick else 30):  # walk again for as long as it helps
            before, point = self.best()
            if self.walk(point, 0, _SHORT, _TIGHT)[0] >= before - 1e-11 * abs(before):
                break
        point = self.best()[1]
        for k in range(self.wholes, len(self.axes)):
            x = _polished(partial(self.along, point, k), self.axes[k], point[k])
            point = (*point[:k], x, *point[k + 1 :])
        return self.value(point), point

    def value(self, point: Point) -> float:
        if (value := self.seen.get(point)) is None:
            value = self.seen[point] = self.f(point)
        return value

    def along(self, point: Point, k: int, x: float) -> float:
        return self.value((*point[:k], self.axes[k].nearest(x), *point[k + 1 :]))

    def best(self) -> tuple[float, Point]:
        return min(zip(self.seen.values(), self.seen, strict=True))

    def grids(self, quick: bool) -> list[list[float]]:
        """Return each decision's points for the first scan: the more decisions, the fewer each."""
        reals = len(self.axes) - self.wholes
        real = (_POINTS_BESIDE_WHOLE if self.wholes else _POINTS)[reals]
        if reals:
            whole = 40 if reals == 1 else 12
        elif math.prod(axis.high + 1 for axis in self.axes) <= _MANY:
            whole = _MANY  # try every policy
        else:
            whole = int((_MANY / 10) ** (1 / self.wholes)) + 2
        if quick and (self.wholes or reals > 1):
            real, whole = max(real // 4, 3), 6
        counts = [int(axis.high) + 1 for axis in self.axes[: self.lists]]
        counts += [whole if axis.whole else real for axis in self.axes[self.lists :]]
        return list(map(Axis.points, self.axes, counts))

    def scan(self, fixed: Point, grids: list[list[float]]) -> tuple[float, Point]:
        """Scan the decisions that are not fixed, and walk down each promising valley."""
        if (k := len(fixed)) == len(self.axes):
            return self.value(fixed), fixed
        rows = [self.scan((*fixed, x), grids) for x in grids[k]]
        values, best = [value for value, _ in rows], min(rows)
        for i in _valleys(values)[: 3 if k else 6]:
            beside = values[max(i - 1, 0) : i + 2]
            hope = values[i] - 2 * (max(beside) - values[i])  # steep sides may hide a deep bottom
            if hope <= best[0] or i in (0, len(values) - 1):
                best = min(best, self.walk(rows[i][1], k, 0.5 / len(rows), _ROUGH if k else _FAIR))
        return best

    def scatter(self) -> None:
        """Look much harder for an allowed point, since the grid has none."""
        from scipy.stats.qmc import Halton

        for shares in np.split(Halton(len(self.axes), scramble=False).random(_MANY), 100):
            points = zip(*map(Axis.at, self.axes, shares.T), strict=True)
            if allowed := [point for point in points if self.value(point) < math.inf]:
                for point in sorted(allowed, key=self.value)[:4]:
                    self.walk(point, 0, _SHORT, _FAIR)
                return

    def find_hidden_valleys(self) -> None:
        """Sweep along each decision through the best points, for as long as that helps."""
        for _ in range(20):
            before = self.best()[0]
            allowed = sorted((p for p in self.seen if self.seen[p] < math.inf), key=self.value)
            # The runners-up among the whole decisions may have a hidden valley too.
            leaders = {point[: self.wholes]: point for point in reversed(allowed)}
            for point in sorted(leaders.values(), key=self.value)[:3]:
                for k in range(len(self.axes)):
                    self.sweep(point, k)
            if self.best()[0] >= before - _FAIR * abs(before):
                return

    def sweep(self, point: Point, k: int) -> None:
        """Scan finely along one decision through the point, and walk down the other valleys."""
        axis, f, alone = self.axes[k], partial(self.along, point, k), len(self.axes) == 1
        reals = max(len(self.axes) - self.wholes, 1)
        # A lone decision is cheap to search, so it gets more of everything.
        count, halved, walks = (1000, 40, 8) if alone else (110 * reals, 12, 2)
        nearby = range(-count // 2, count // 2) if axis.whole else [0]
        x = np.union1d(axis.points(count), [axis.nearest(point[k] + n) for n in nearby])
        # Halve each interval where the slopes nearby could reach the lowest value. That parts
        # valleys which look like one, such as a smooth one and a jump just beside it.
        for _ in range(10):
            y = np.array(list(map(f, x.tolist())))
            width, lower = np.diff(x), np.minimum(y[:-1], y[1:])
            slope = np.pad(np.nan_to_num(np.abs(np.diff(y)) / width, posinf=0), 1)
            hope = lower - 1.5 * width * np.max([slope[:-2], slope[1:-1], slope[2:]], axis=0)
            hopeful = np.flatnonzero((hope < y.min()) & (width > axis.whole))
            chosen = hopeful[np.argsort(lower[hopeful], kind="stable")[:halved]]
            x = np.union1d(x, list(map(axis.nearest, x[chosen] + width[chosen] / 2)))
        line = list(map(axis.nearest, x.tolist()))
        others = [i for i in _valleys(list(map(f, line))) if line[i] != point[k]]
        for i in others[:walks]:
            step = np.ptp(line[max(i - 1, 0) : i + 2]).item() / axis.length(line[i]) / 8
            low = _bottom(f, axis, line[i], step, _FAIR, _NOISE)
            self.walk((*point[:k], low, *point[k + 1 :]), 0, _SHORT, _FAIR)

    def walk(self, start: Point, k: int, step: float, tolerance: float) -> tuple[float, Point]:
        """Walk to the bottom of the valley, moving decision k and those after it."""
        axis, inner, fixed = self.axes[k], self.axes[k + 1 :], start[:k]
        tried: dict[float, Point] = {}

        @cache
        def profile(x: float) -> float:
            """Return the least value that the later decisions can reach with this one at x."""
            if not inner:
                return self.value((*fixed, x))
            guess, reach = start[k + 1 :], step
            # Expect the others to go on moving as they have between two points nearby. Their
            # first step must outreach the error of that guess, or they may fall off a jump.
            if near := sorted(tried, key=lambda other: abs(other - x)):
                a = near[0]
                b = next((each for each in near if abs(each - a) > abs(x - a) / 4), a)
                moved = zip(inner, tried[a][k + 1 :], tried[b][k + 1 :], strict=True)
                share = (x - a) / (b - a or math.inf)
                guess = tuple(each.nearest(u + share * (v - u)) for each, u, v in moved)
                error = 1 if a == b else abs(x - b) / axis.length(x) + 1e-3
                reach = min(30 * error * abs(x - a) / axis.length(x), _FOLLOW)
            value, point = self.walk((*fixed, x, *guess), k + 1, reach, tolerance)
            if value < math.inf:
                tried[x] = point
            return value

        # A short first step shows how the others must follow.
        first = min(step, 10 * _SHORT) if inner and tolerance < _ROUGH else step
        x = _bottom(profile, axis, start[k], first, tolerance, _NOISE * 4 ** len(inner))
        return profile(x), tried.get(x, (*fixed, x, *start[k + 1 :]))


def _valleys(values: Sequence[float]) -> list[int]:
    """Return the positions that are lower than their neighbours, the lowest first."""
    padded = [math.inf, *values, math.inf]
    found = [i for i, value in enumerate(values) if padded[i] > value <= padded[i + 2]]
    return sorted(found, key=values.__getitem__)


def _bracket(f: Line, axis: Axis, x: float, step: float, tolerance: float) -> Point:
    """Walk downhill from x. Return three points in order, of which the middle one is lowest."""
    step = max(step * axis.length(x), 1 if axis.whole else 8 * axis.gap(x, tolerance))
    if f(x) == math.inf:  # where two limits meet, little is allowed, so look close by as well
        scales = range(-14 if tolerance < _FAIR else -2, 3)
        tries = (axis.nearest(x + side * step * 2**k) for k in scales for side in (1, -1))
        x = next((each for each in tries if f(each) < math.inf), x)
    a, c = axis.nearest(x - step), axis.nearest(x + step)
    while min(f(a), f(c)) < f(x):
        step = max(min(2 * step, _STRIDE * axis.length(x)), axis.gap(x, tolerance))
        if f(a) < f(c):
            a, x, c = axis.nearest(a - step), a, x
        else:
            a, x, c = x, c, axis.nearest(c + step)
    return a, x, c


def _bottom(f: Line, axis: Axis, x: float, step: float, tolerance: float, noise: float) -> float:
    """Walk downhill from x, and close in on the bottom by parabolas or else by golden sections.

    This is Brent's idea. SciPy's versions stop some eight digits short of a jump or of the edge
    of what is allowed, where each missing digit is missing from the objective too.
    """
    a, x, c = _bracket(f, axis, x, step, tolerance)
    fa, fx, fc = f(a), f(x), f(c)
    before = earlier = math.inf  # the width from a to c, one step ago and two
    while True:
        gap, flat, left, right = axis.gap(x, tolerance), noise * abs(fx), x - a, c - x
        far = right if right > left else -left
        if fx == math.inf or abs(far) <= 1.5 * gap or max(fa, fc) - fx <= flat:
            return x
        move = far * (_GOLDEN if left and right else 0.05)  # on a bound, look close to it
        if left and right and fa + fc < math.inf and c - a < earlier / 2:  # parabolas are working
            bend = ((fa - fx) / left + (fc - fx) / right) / (c - a) or math.inf
            move = ((fa - fx) / left / bend - left) / 2
            least = min(math.sqrt(flat / bend), abs(far)) / 2
            if not abs(move) > max(least, gap):  # so short a move would show only rounding
                move = math.copysign(least, far)
        new = axis.nearest(x + (move if abs(move) > gap else math.copysign(gap, far)))
        if not a < new < c:
            new = axis.nearest(x + far / 2)
        earlier, before = before, c - a
        # The lower of the two becomes the middle, and the other becomes an end.
        (fx, x), (value, end) = sorted([(fx, x), (f(new), new)])
        if end < x:
            a, fa = end, value
        else:
            c, fc = end, value


def _polished(f: Line, axis: Axis, x: float) -> float:
    """Put the bottom on a bound or a round number, or where a wide parabola puts a flat one."""
    h = axis.gap(x, 4e-5)  # wide enough for the curve to show above the rounding
    tries = [end for end in (axis.low, axis.high) if abs(end - x) < h]
    if 0 < (bend := f(x - h) + f(x + h) - 2 * f(x)) < math.inf:
        tries.append(x + h * (f(x - h) - f(x + h)) / bend / 2)
    good = (each for each in [*tries, float(f"{x:.10g}"), x] if f(each) <= f(x) + 1e-13 * abs(f(x)))
    return axis.nearest(next(good))
