"""Draw a payment time for every bill, and add up the discounted cash.

Nothing here uses the model's formula for the expected value, so the two check each other.
"""

import math

import numpy as np

from tradecredit.core.model import values_of
from tradecredit.core.parameters import Array, Parameter
from tradecredit.core.vocabulary import CYCLE
from tradecredit.models.uncertain_payment import UncertainPayment

MAX_BILLS = 100_000_000
"""The most bills that one call will draw: several seconds' work."""
_TAIL = 1e-7
"""A future ends once money is discounted to this share of its face value."""
_BATCH = 200_000
_FUTURES = Parameter("Futures to simulate", "count", low=1, high=MAX_BILLS, whole=True)


def simulate(
    model: UncertainPayment,
    cycle: float,
    *,
    futures: int = 2000,
    seed: int = 0,
    redraw: bool = True,
) -> Array:
    """Return the present value of all costs in each of many possible futures.

    With `redraw`, every bill gets a payment time of its own. Without it, a future draws one time
    and pays all its bills that way. The mean is the same, but the spread is not.

    >>> from tradecredit.papers.kumari import EXAMPLE
    >>> best = EXAMPLE.solve()
    >>> costs = simulate(EXAMPLE, best.cycle, futures=200)
    >>> bool(abs(costs.mean() - best.cost) < 4 * costs.std() / 200**0.5)
    True
    """
    for name, value in (values_of(model) | {"cycle": cycle, "futures": futures}).items():
        if np.ndim(value):
            raise ValueError(f"simulate takes one scenario, but {name} is an array")
    cycle = float(CYCLE.validate("cycle", cycle))
    futures = int(_FUTURES.validate("futures", futures))
    model.evaluate(cycle=cycle)  # raises if there is no finite mean to estimate
    needed = -math.log(_TAIL) / (model.discount_rate * cycle)
    if needed * (futures if redraw else 1) > MAX_BILLS:
        raise ValueError(
            f"a future has {needed:.3g} bills at this discount_rate and cycle, and simulate "
            f"handles {MAX_BILLS:,} in all: use fewer futures or a higher discount_rate"
        )

    rng = np.random.default_rng(seed)
    orders, step = math.ceil(needed), max(_BATCH // futures, 1) if redraw else _BATCH
    bill = model.unit_cost * model.demand * cycle
    certain = model.order_cost + _holding(model, cycle)
    habit = None if redraw else _payments(model, rng, futures)
    costs = np.zeros(futures)
    for first in range(0, orders, step):
        deliveries = cycle * np.arange(first, min(first + step, orders))
        discount = np.exp(-model.discount_rate * deliveries)
        if habit is None:
            paid = _payments(model, rng, futures * len(discount)).reshape(futures, -1) @ discount
        else:
            paid = habit * discount.sum()
        costs += certain * discount.sum() + bill * paid
    return costs


def _holding(model: UncertainPayment, cycle: float) -> float:
    """Return one cycle's holding cost, valued at its start, by Gaussian quadrature."""
    span = min(cycle, 40 / model.discount_rate)  # later costs are discounted to nothing
    nodes, weights = np.polynomial.legendre.leggauss(40)
    t = span * (nodes + 1) / 2
    rate = model.holding_cost * model.demand * (cycle - t) * np.exp(-model.discount_rate * t)
    return float(rate @ weights) * span / 2


def _payments(model: UncertainPayment, rng: np.random.Generator, count: int) -> Array:
    """Pay `count` bills of 1, and return what each payment is worth at delivery."""
    edges = np.cumsum([model.p_on_delivery, model.p_early, model.p_late])
    way = np.searchsorted(edges, rng.random(count), side="right")
    prompt, early, late = (np.flatnonzero(way == each) for each in range(3))
    due = model.credit_period

    time, log_amount = np.full(count, due), np.zeros(count)
    time[prompt], log_amount[prompt] = 0, math.log1p(-model.cash_discount)
    time[early] = rng.uniform(0, due, len(early))
    log_amount[early] = -model.early_discount_rate * (due - time[early])
    time[late] += rng.gamma(model.delay_shape, 1 / model.delay_rate, len(late))
    log_amount[late] = model.penalty_rate * (time[late] - due)
    return np.exp(log_amount - model.discount_rate * time)
