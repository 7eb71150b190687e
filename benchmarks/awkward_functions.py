"""Awkward costs with random constants, each with a least value that is known without a search.

Each function here returns the cost, its decisions and that least value.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

Problem = tuple[Callable[..., float | None], dict[str, Any], float]
Random = np.random.Generator
FAMILIES: dict[str, Callable[[Random], Problem]] = {}


def _family(draw: Callable[[Random], Problem]) -> Callable[[Random], Problem]:
    FAMILIES[draw.__name__.replace("_", " ")] = draw
    return draw


def _eoq(a: float, b: float, low: float, high: float) -> float:
    """Return the least of a/x + bx between two limits."""
    x = min(max(math.sqrt(a / b), low), high)
    return a / x + b * x


@_family
def narrow_well(rng: Random) -> Problem:
    at, width = rng.uniform(0.3, 4.5), rng.uniform(0.005, 0.02)

    def cost(x: float) -> float:
        return min(1 / x + 100 * x, 19 + ((x - at) / width) ** 2)

    return cost, {"x": (0.001, 5)}, 19


@_family
def lorry_loads(rng: Random) -> Problem:
    load, fee, a = rng.uniform(20, 300), rng.uniform(5, 200), rng.uniform(2e4, 2e6)

    def cost(x: float) -> float:
        return (a + 1000 * fee * math.ceil(x / load)) / x + x

    loads = range(1, 200)
    best = min(_eoq(a + 1000 * fee * n, 1, (n - 1) * load, n * load) for n in loads)
    return cost, {"x": (1, 1e4)}, best


@_family
def price_breaks(rng: Random) -> Problem:
    breaks = [1, *np.sort(rng.uniform(100, 900, 4)).tolist(), 1e5]
    prices = (5000 - np.cumsum(rng.uniform(0, 60, 5))).tolist()

    def cost(x: float) -> float:
        return 9e4 / x + x + prices[sum(x >= each for each in breaks[1:-1])]

    best = min(_eoq(9e4, 1, *breaks[k : k + 2]) + prices[k] for k in range(5))
    return cost, {"x": (1, 1e5)}, best


@_family
def thin_window(rng: Random) -> Problem:
    low = rng.uniform(0.05, 4)
    high = low + 10 ** rng.uniform(-3.7, -2)
    return (
        lambda x: 1 / x + x if low <= x <= high else None,
        {"x": (0.001, 5)},
        _eoq(1, 1, low, high),
    )


@_family
def wide_bounds(rng: Random) -> Problem:
    a, b = (10 ** rng.uniform(-5, 5, 2)).tolist()

    def cost(x: float, y: float) -> float:
        return a / x + x / a + b * x / y + y / (b * x)

    return cost, {"x": (1e-12, 1e12), "y": (0, 1e12)}, 4


@_family
def tiny_bounds(rng: Random) -> Problem:
    a, b = rng.uniform(0.1, 0.9, 2).tolist()

    def cost(x: float, y: float) -> float:
        return 1 + (1e9 * x - a) ** 2 + (1e6 * (y - 1) - b + 1e9 * x - a) ** 2

    return cost, {"x": (0, 1e-9), "y": (1, 1 + 1e-6)}, 1


@_family
def curved_valley(rng: Random) -> Problem:
    a, steep = rng.uniform(-1.5, 1.5), 10 ** rng.uniform(2, 6)
    return (
        lambda x, y: 1 + (x - a) ** 2 + steep * (y - x * x) ** 2,
        {"x": (-2, 2), "y": (-1, 3)},
        1,
    )


@_family
def creased_valley(rng: Random) -> Problem:
    a, steep = rng.uniform(0.3, 3), 10 ** rng.uniform(0.5, 3)
    return (
        lambda x, y: 1 + abs(x - a) + steep * abs(x * y - 1),
        {"x": (0.01, 5), "y": (0.01, 5)},
        1,
    )


@_family
def curved_threshold(rng: Random) -> Problem:
    """The cost drops where the product of the decisions reaches a threshold."""
    a, b, ratio = rng.uniform(0.05, 1), rng.uniform(5, 50), 1 + 10 ** rng.uniform(-1.5, 0.3)
    rise = math.log(ratio) ** 2 / 2
    drop = rise * rng.uniform(0.7, 1.6)

    def cost(x: float, y: float) -> float:
        return 1 + math.log(x / a) ** 2 + math.log(y / b) ** 2 - drop * (x * y >= ratio * a * b)

    return cost, {"x": (0.001, 5), "y": (1, 200)}, 1 + min(0, rise - drop)


@_family
def thin_band(rng: Random) -> Problem:
    size, width, a = rng.uniform(0.5, 4), 10 ** rng.uniform(-3, -1.3), rng.uniform(0.5, 2)
    return (
        lambda x, y: a * x + y if size <= x * y <= size * (1 + width) else None,
        {"x": (0.01, 5), "y": (0.01, 5)},
        2 * math.sqrt(a * size),
    )


@_family
def small_disc(rng: Random) -> Problem:
    """Outside the disc the cost is NaN."""
    a, b = rng.uniform(0.1, 0.9, 2).tolist()
    radius = rng.uniform(0.004, 0.05)
    return (
        lambda x, y: 3 * x + 4 * y if math.hypot(x - a, y - b) <= radius else math.nan,
        {"x": (0, 1), "y": (0, 1)},
        3 * a + 4 * b - 5 * radius,
    )


@_family
def many_valleys(rng: Random) -> Problem:
    a, b = rng.uniform(-3, 3, 2).tolist()

    def cost(x: float, y: float) -> float:
        return 21 + sum(z * z - 10 * math.cos(2 * math.pi * z) for z in (x - a, y - b))

    return cost, {"x": (-5, 5), "y": (-5, 5)}, 1


@_family
def long_range(rng: Random) -> Problem:
    setup = 10 ** rng.uniform(2, 8)

    def cost(x: float, n: int) -> float:
        return (50 + setup / n) / x + (900 + 100 * n) * x

    n = np.arange(1, 100_001)
    best = np.min(2 * np.sqrt((50 + setup / n) * (900 + 100 * n)))
    return cost, {"x": (0.001, 50), "n": range(1, 100_001)}, best


@_family
def choice_of_words(rng: Random) -> Problem:
    terms = {word: rng.uniform(0.8, 1.2, 3).tolist() for word in ("road", "rail", "sea", "air")}

    def cost(x: float, way: str) -> float | None:
        a, b, least = terms[way]
        return a / x + b * x if x >= least else None

    best = min(_eoq(a, b, least, 9) for a, b, least in terms.values())
    return cost, {"x": (0.01, 9), "way": list(terms)}, best


@_family
def three_with_a_limit(rng: Random) -> Problem:
    """Backorders, in a cycle x whose stock lasts y, and a price z that the cycle pulls on."""
    a, h, wait, z0 = rng.uniform(20, 200), rng.uniform(1e3, 5e3), 10 ** rng.uniform(3, 6), 30

    def cost(x: float, y: float, z: float) -> float | None:
        if y > x:
            return None
        return (a + h * y**2 / 2 + wait * (x - y) ** 2 / 2) / x + (z - z0 - 20 * x) ** 2

    best = math.sqrt(2 * a * h * wait / (h + wait))
    return cost, {"x": (0.001, 5), "y": (0, 5), "z": (1, 200)}, best


@_family
def three_with_a_jump(rng: Random) -> Problem:
    a, b, c = (10 ** rng.uniform(-1, 1, 3)).tolist()
    ratio = rng.uniform(1.2, 4)
    rise = math.log(ratio) ** 2 / 3
    drop = rise * rng.uniform(0.7, 1.6)

    def cost(x: float, y: float, z: float) -> float:
        smooth = 1 + math.log(x / a) ** 2 + math.log(y / b) ** 2 + math.log(z / c) ** 2
        return smooth - drop * (x * y * z >= ratio * a * b * c)

    return cost, dict.fromkeys("xyz", (0.01, 50)), 1 + min(0, rise - drop)
