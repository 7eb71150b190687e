"""The annual interest rate hidden in terms such as 2/10 net 30."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tradecredit.core.model import common_shape, flatten
from tradecredit.core.parameters import Parameter, Value, at
from tradecredit.core.scenarios import Faults
from tradecredit.core.vocabulary import CASH_DISCOUNT

_DECLARED = {
    "discount": CASH_DISCOUNT,
    "discount_days": Parameter("Last day on which the discount can be taken", "days"),
    "net_days": Parameter("Day on which the full price is due", "days", above=True),
    "days_per_year": Parameter("Days counted in a year", "days", above=True),
}


@dataclass(frozen=True, eq=False)
class CreditCost:
    """Annual rates: `simple` without compounding, `effective` with it."""

    simple: Value
    effective: Value


def cost_of_credit(
    discount: ArrayLike,
    discount_days: ArrayLike,
    net_days: ArrayLike,
    days_per_year: ArrayLike = 365,
) -> CreditCost:
    """Return the annual rate that a buyer pays by passing up a cash discount.

    Paying on the last day borrows 1 - d for the extra days, and repays 1. With m such loans in
    a year, the simple rate is m d/(1 - d) and the effective rate is (1 - d)^-m - 1.

    >>> rate = cost_of_credit(0.02, 10, 30)
    >>> round(rate.simple, 4), round(rate.effective, 4)
    (0.3724, 0.4459)
    """
    given = zip(_DECLARED.items(), (discount, discount_days, net_days, days_per_year), strict=True)
    inputs = {name: declared.validate(name, value) for (name, declared), value in given}
    shape, x = common_shape(inputs), flatten(inputs)
    faults = Faults(lambda row: at(row, shape))
    faults.invalid(
        x.net_days <= x.discount_days,
        lambda i: (
            f"net_days must be > discount_days ({x.discount_days[i]:g}), but is {x.net_days[i]:g}"
        ),
    )
    with np.errstate(all="ignore"):
        loans = x.days_per_year / (x.net_days - x.discount_days)
        rates = loans * x.discount / (1 - x.discount), np.expm1(-loans * np.log1p(-x.discount))
    faults.invalid(~np.isfinite(sum(rates)), "the rate is too large for a floating-point number")
    return CreditCost(*(rate.reshape(shape) if shape else rate.item() for rate in rates))
