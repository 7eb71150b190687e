"""The paper's arithmetic with a switch for each slip, so that each can be measured alone.

With every slip it gives the printed results. With none it gives the correct model on the baseline.
Times are in days, and profits in dollars a day.
"""

from collections.abc import Collection
from types import SimpleNamespace
from typing import Any

import numpy as np

from tradecredit.models.vendor_buyer import VendorBuyer
from tradecredit.papers.sanas import typeset
from tradecredit.papers.sanas.arithmetic import in_days, letters
from tradecredit.papers.sanas.example import DAYS, SHIPMENTS, TABLE_EXAMPLE, YEAR

REPAIRS = {
    "expansion-slips": "Copy the series correctly",
    "expansion": "Use the exponential, not its series",
    "stock-equation": "Mend the powers of θ",
    "spoiled-revenue": "Earn nothing on spoiled units",
    "days-as-years": "Turn yearly rates into daily ones",
    "interest-timing": "Use our convention for interest",
}
"""Each switch, named after its finding, and what turning it off does."""
SLIPS = frozenset(REPAIRS)
_YEARLY_RATES = ("Iv", "Ib", "Iv0", "Ib0", "Ibe", "fvc")
_CYCLES = np.arange(1.05, 100, 0.1)
"""The cycles that `peak` tries. None lies half way between two days, so each rounds one way."""


def daily_letters(model: VendorBuyer, *, takes_discount: bool = False) -> SimpleNamespace:
    """Return the paper's letters with the periods in days, and the yearly rates made daily."""
    p = letters(in_days(model), takes_discount=takes_discount)
    for rate in _YEARLY_RATES:
        setattr(p, rate, getattr(p, rate) / YEAR)
    return p


def results_with(
    slips: Collection[str],
    model: VendorBuyer = TABLE_EXAMPLE,
    days: Any = DAYS,
    *,
    takes_discount: bool = False,
) -> dict[str, Any]:
    """Return the order and the three profits, with only these slips made.

    `model` holds demand and decay as the paper prints them, and they are taken to be daily.
    """
    if unknown := set(slips) - SLIPS:
        raise ValueError(f"unknown slips {sorted(unknown)}; choose from {sorted(SLIPS)}")
    if "days-as-years" in slips:
        p = letters(in_days(model), SHIPMENTS, takes_discount=takes_discount)
    else:
        p = daily_letters(model, takes_discount=takes_discount)
    faulty = "stock-equation" in slips
    order, area = (typeset.eq3, typeset.area) if faulty else (_order, _area)
    reported = order(p, days)  # the paper uses its series in the profits alone
    if "expansion" in slips:
        p.exp = typeset.short_exp

    bought, sold = order(p, days) / days, typeset.sold(p, days) / days
    earning = bought if "spoiled-revenue" in slips else sold
    vendor_stock = buyer_stock = area(p, days) / days
    if "expansion-slips" in slips:
        vendor_stock = vendor_stock + p.c * days**3 / 2
        buyer_stock = buyer_stock - p.c * (days**3 - days**2) / (3 * p.theta)

    early = typeset.early_interest(p, days, earning)
    interest = np.where(days <= p.M, early, typeset.late_interest(p, days, area(p, days, p.M)))
    if "interest-timing" not in slips:
        end = np.minimum(days, p.M)  # weight a sale by end - t, where the paper has t
        shift = end * typeset.sold(p, end) - 2 * typeset.weighted(p, end)
        interest = interest + p.Ibe * p.Cc * shift / days

    vendor = typeset.vendor(p, days, bought, vendor_stock)
    buyer = typeset.trading(p, days, earning, buyer_stock, bought - sold) + interest
    return {"Q": reported, "Vendor": vendor, "Buyer": buyer, "Joint": vendor + buyer}


def peak(
    slips: Collection[str], model: VendorBuyer = TABLE_EXAMPLE, *, either_option: bool = False
) -> float:
    """Return the cycle with the highest joint profit, up to 100 days, with only these slips made.

    The buyer pays the full price, unless it may take `either_option`.
    """
    options = (False, True) if either_option else (False,)
    profits = [results_with(slips, model, _CYCLES, takes_discount=k)["Joint"] for k in options]
    return float(_CYCLES[np.max(profits, axis=0).argmax()])


def mending() -> dict[str, dict[str, Any]]:
    """Return the example's results after each repair, with the earlier repairs kept."""
    names = list(REPAIRS)
    steps = {REPAIRS[name]: results_with(names[done:]) for done, name in enumerate(names, 1)}
    return {"The paper's arithmetic": results_with(SLIPS)} | steps


def _polynomial(p: SimpleNamespace, t: Any) -> Any:
    """The chapter's P, in which the right stock is P(T) exp(θ(T - t)) - P(t)."""
    demand = p.a + p.b * t + p.c * t**2
    return demand / p.theta - (p.b + 2 * p.c * t) / p.theta**2 + 2 * p.c / p.theta**3


def _order(p: SimpleNamespace, T: Any) -> Any:
    return _polynomial(p, T) * p.exp(p.theta * T) - _polynomial(p, 0)


def _area(p: SimpleNamespace, T: Any, M: Any = 0) -> Any:
    """The right stock's integral from M to T. Simpson's rule is exact for the quadratic P."""
    first, middle, last = (_polynomial(p, t) for t in (M, (M + T) / 2, T))
    return (
        last * (p.exp(p.theta * (T - M)) - 1) / p.theta - (T - M) * (first + 4 * middle + last) / 6
    )
