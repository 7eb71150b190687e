"""How much each slip changes the results of the paper's example.

The slips come together, so each is measured alone: we mend that one in the paper's own arithmetic,
keep the printed cycle, and compare the results. Where we mend several results, we report the one
that moves most. A profit that turns into a loss is passed over, since a percentage of a loss
means little.
"""

from collections.abc import Mapping
from types import SimpleNamespace

from tradecredit.audit.effect import Effect
from tradecredit.papers.sanas import typeset
from tradecredit.papers.sanas.arithmetic import in_days, letters, results_at
from tradecredit.papers.sanas.example import (
    EXAMPLE,
    NAMES,
    PRINTED,
    SHIPMENTS,
    TABLE_EXAMPLE,
    YEAR,
    by_the_day,
)
from tradecredit.papers.sanas.repairs import DAYS, as_printed, with_spoiled_revenue

_YEARLY_RATES = ("Iv", "Ib", "Iv0", "Ib0", "Ibe", "fvc")
_AS_PRINTED = {name: float(value) for name, value in PRINTED["example"].items()}
_SLOW = in_days(TABLE_EXAMPLE)


def stock_equation() -> Effect:
    """Compare the printed order with the one that solves the stock equation."""
    return _largest(_AS_PRINTED, {"Q": as_printed(TABLE_EXAMPLE, DAYS).quantity})


def days_as_years() -> Effect:
    """Turn the yearly holding and interest rates into daily ones.

    That much is needed whatever unit the paper meant for demand and decay. If it meant years,
    the slip is far larger; but it does not say, so we count only what is certain.
    """
    p = letters(_SLOW)
    for rate in _YEARLY_RATES:
        setattr(p, rate, getattr(p, rate) / YEAR)
    return _largest(_AS_PRINTED, results_at(p, DAYS))


def spoiled_revenue() -> Effect:
    """Add a margin on spoiled units to the correct model, at the paper's plan.

    Demand and decay are read as daily, so that as much decays in a cycle as in the paper's
    arithmetic. That arithmetic itself would inflate the effect, since its order is far too large
    and all of the excess spoils.
    """
    daily = by_the_day(TABLE_EXAMPLE)
    paper = with_spoiled_revenue(
        daily, cycle=DAYS / YEAR, shipments=SHIPMENTS, takes_discount=False
    )
    return Effect(
        "From the false margin alone, with demand and decay read as daily, the joint profit in "
        "the paper's example",
        float(paper) / YEAR,
        float(as_printed(daily).profit) / YEAR,
        "dollars a day",
    )


def earned_on_spoiled_units() -> float:
    """Return the margin and the interest that the printed profit books on spoiled units."""
    p = letters(_SLOW)
    a_unit = p.Cc - typeset.paid(p) + p.Ibe * p.Cc * (p.M - DAYS)
    return float(a_unit * typeset.short_spoiled(p, DAYS))


def expansion() -> Effect:
    """Compare the profits by a correctly expanded series with those by the exponential."""
    series, exact = letters(_SLOW, exp=typeset.short_exp), letters(_SLOW)
    subject = "Even with the series copied correctly, {} in the paper's example"
    return _largest(_profits_before_expanding(series), _profits_before_expanding(exact), subject)


def expansion_slips() -> Effect:
    """Compare the printed profits with those by a correctly expanded series."""
    return _largest(_AS_PRINTED, _profits_before_expanding(letters(_SLOW, exp=typeset.short_exp)))


def parameters() -> Effect:
    """Give the paper's formulas the demand that its text states."""
    return _largest(_AS_PRINTED, results_at(letters(in_days(EXAMPLE)), DAYS))


def unchosen() -> Effect:
    """Compare the best order without the discount and with it, in the correct model.

    The paper's arithmetic would inflate this one, since it prices 20 days' early payment as
    20 years'.
    """
    full, early = EXAMPLE.solve(shipments=SHIPMENTS, takes_discount=[False, True]).quantity
    subject = "With every other slip mended, {} for the paper's stated values"
    return _largest({"Q": full}, {"Q": early}, subject)


def _profits_before_expanding(p: SimpleNamespace) -> dict[str, float]:
    """Return the three profits by the paper's (8) and (16), at the printed cycle."""
    vendor, buyer = typeset.eq8(p, DAYS), typeset.eq16(p, DAYS)
    return {"Vendor": vendor, "Buyer": buyer, "Joint": vendor + buyer}


def _largest(
    paper: Mapping[str, float],
    mended: Mapping[str, float],
    subject: str = "{} in the paper's example",
) -> Effect:
    """Return the effect on whichever of the mended results changes most, losses apart."""
    positive = [name for name, value in mended.items() if value > 0]
    name = max(positive, key=lambda each: abs(paper[each] / mended[each] - 1))
    result = subject.format(NAMES[name])
    unit = "units" if name == "Q" else "dollars"
    return Effect(result[0].upper() + result[1:], float(paper[name]), float(mended[name]), unit)
