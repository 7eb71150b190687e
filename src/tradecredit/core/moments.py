"""Integrals of a power times an exponential, accurate at any rate, zero included."""

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core.parameters import Array

_NEGLIGIBLE = 1e-17


def moments(rate: ArrayLike, length: ArrayLike, degree: int) -> list[Array]:
    """Return the integral of t^k exp(rate t) from 0 to `length`, for k = 0 to `degree`.

    `rate` and `length` broadcast, and may have either sign. The textbook formula divides by
    rate^(k + 1), and so loses every digit as the rate nears zero. For the weight
    (exp(rate t) - 1)/rate, integrate by parts: it gives (length^(k + 1) m[0] - m[k + 1])/(k + 1).

    >>> [float(m) for m in moments(0, 3, degree=2)]
    [3.0, 4.5, 9.0]
    """
    length = np.asarray(length, float)
    x = np.asarray(rate, float) * length
    # Integration by parts links neighbouring moments. It damps errors downwards while |x| < k,
    # and upwards while |x| > k.
    near = np.abs(x) <= max(degree, 1)
    if near.all():
        unit = _downwards(x, degree)
    else:
        both = _downwards(np.where(near, x, 0), degree), _upwards(np.where(near, 1, x), degree)
        unit = [np.where(near, down, up) for down, up in zip(*both, strict=True)]

    scaled, power = [], np.ones(())
    for each in unit:
        power = power * length
        scaled.append(each * power)
    return scaled


def _downwards(x: Array, degree: int) -> list[Array]:
    """Return the moments over [0, 1] from the highest down, which is stable for a small rate.

    It starts at so high a degree that any error in the starting value dies away.
    """
    largest, top, error = float(np.abs(x).max(initial=0)), degree, 1.0
    while error > _NEGLIGIBLE:
        top += 1
        error *= largest / top
    end, moment, found = np.exp(x), np.zeros(()), []
    for k in range(top, 0, -1):
        moment = (end - x * moment) / k
        if k <= degree + 1:
            found.append(moment)
    return found[::-1]


def _upwards(x: Array, degree: int) -> list[Array]:
    """Return the moments over [0, 1] from the lowest up, which is stable for a large rate."""
    end, found = np.exp(x), [np.expm1(x) / x]
    for k in range(1, degree + 1):
        found.append((end - k * found[-1]) / x)
    return found
