"""Stock that decays at a constant rate while it meets a demand a + bt + ct².

The textbook closed forms divide by the fourth power of the decay rate, and lose every digit as
it goes to 0. These are the same formulas, arranged to be exact there.
"""

import math

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios

_SERIES = [1 / math.factorial(k) for k in range(18, 3, -1)]
"""The series of (e^z - 1 - z - z²/2 - z³/6)/z⁴, highest power first: enough for z below 1."""


def demand_at(x: Scenarios, time: Array) -> Array:
    """Return the demand rate."""
    return x.demand + time * (x.demand_slope + time * x.demand_curvature)


def slope_at(x: Scenarios, time: Array) -> Array:
    """Return how fast the demand rate rises."""
    return x.demand_slope + 2 * x.demand_curvature * time


def mean_growth(x: Scenarios, cycle: Array) -> Array:
    """Return by how much the cycle's mean demand rate exceeds its first."""
    return cycle * (x.demand_slope / 2 + cycle * x.demand_curvature / 3)


def waiting(x: Scenarios, cycle: Array, due: Array) -> Array:
    """Return the sum over a cycle's sales of the time until the sale, or until `due` if sooner."""
    first = np.minimum(cycle, due)
    early = first**2 * (
        x.demand / 2 + first * (x.demand_slope / 3 + first * x.demand_curvature / 4)
    )
    later = x.demand + x.demand_slope * (cycle + first) / 2
    later += x.demand_curvature * (cycle * (cycle + first) + first**2) / 3
    return early + first * (cycle - first) * later


def carried(x: Scenarios, time: Array) -> Array:
    """Return the unit-years of stock that it takes to have one unit left after this time."""
    z = x.deterioration_rate * time
    return time * np.where(z > 0, np.expm1(z) / z, 1)


def time_carrying(x: Scenarios, unit_years: Array) -> Array:
    """Return the time at which `carried` reaches this value."""
    z = x.deterioration_rate * unit_years
    return unit_years * np.where(z > 0, np.log1p(z) / z, 1)


def stock_years(x: Scenarios, cycle: Array, last: Array) -> Array:
    """Return the area under the stock curve over the `last` years of the cycle."""
    z = x.deterioration_rate * last
    fourth = np.full(z.shape, _SERIES[0])
    for coefficient in _SERIES[1:]:
        fourth *= z
        fourth += coefficient
    if (large := z > 1).any():
        big = z[large]
        fourth[large] = (np.expm1(big) - big * (1 + big * (1 / 2 + big / 6))) / (big * big) ** 2
    third = 1 / 6 + z * fourth
    second = 1 / 2 + z * third
    correction = slope_at(x, cycle) * third - 2 * x.demand_curvature * last * fourth
    return last**2 * (demand_at(x, cycle) * second - last * correction)
