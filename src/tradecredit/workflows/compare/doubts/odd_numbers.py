"""Doubt numbers that were read without fault, but are unlikely to mean what they were read as."""

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.models.quote.ranking import Ranking
from tradecredit.tables.notices.lists import quoted, rows_named
from tradecredit.workflows.compare.cells import (
    heading,
    is_confirmed,
    is_explained,
    left_blank,
    members,
    spread,
    values,
)
from tradecredit.workflows.compare.doubts.cautions import (
    PRICES_APART,
    Caution,
    Cautions,
    Remedy,
    to_confirm,
)
from tradecredit.workflows.compare.reading.money import COSTS
from tradecredit.workflows.compare.reading.sheet import QuoteSheet


def gaps(numbers: Array, sheet: QuoteSheet, ranking: Ranking) -> Array:
    """Return each item's highest number over its lowest, among its priced rows."""
    usable = np.isfinite(ranking.columns["cost"]) & (numbers > 0)
    low, high = spread(np.where(usable, numbers, np.nan), sheet.item)
    with np.errstate(all="ignore"):
        return np.round(high / low, 9)


def prices_apart(sheet: QuoteSheet, ranking: Ranking) -> Cautions:
    """Yield a caution for each item that has two prices too far apart to be for the same thing."""
    wide = gaps(sheet.inputs["unit_cost"], sheet, ranking) > PRICES_APART
    others = np.flatnonzero(~wide[sheet.item] | ~np.isfinite(ranking.columns["cost"])).tolist()
    price, seller = sheet.inputs["unit_cost"].tolist(), sheet.seller.tolist()
    least = np.nan_to_num(sheet.inputs["min_order"]).tolist()
    for item, rows in members(sheet.item, without=others).items():
        if pair := _apart(sorted(rows, key=least.__getitem__), price, seller, least):
            one, other = sorted(pair)
            subject = f"the prices in {rows_named(sheet.table.numbers[[one, other]])}"
            reason = (
                f"{subject} come to {price[one]:,.6g} and {price[other]:,.6g}, over {PRICES_APART} "
                "times apart. See that both are for one unit of the same goods, and that any "
                "exchange rate and decimal mark is the right way round"
            )
            yield item, Caution(subject, reason)


def _apart(
    rows: list[int], price: list[float], seller: list[int], least: list[float]
) -> tuple[int, int] | None:
    """Return two rows whose prices are too far apart, given an item's rows by their minimum.

    One supplier's breaks may together fall a long way. So each break is held to the one before
    it, and only a supplier's nearest break is held to a rival.
    """
    ladders: dict[int, list[int]] = {}
    for row in rows:
        ladder = ladders.setdefault(seller[row], [])
        for before in ladder[-1:]:
            low, high = sorted((price[before], price[row]))
            if high > PRICES_APART * low:
                return before, row
        is_break = not ladder or least[row] > least[ladder[-1]]
        (ladder if is_break else ladders.setdefault(-1 - row, [])).append(row)
    dear = max(
        (min(each, key=price.__getitem__) for each in ladders.values()), key=price.__getitem__
    )
    cheap = min(
        (max(each, key=price.__getitem__) for each in ladders.values()), key=price.__getitem__
    )
    return (cheap, dear) if price[dear] > PRICES_APART * price[cheap] else None


def foreign_costs(sheet: QuoteSheet, ranking: Ranking) -> Cautions:
    """Yield a caution where rivals' costs are far apart, and the exchange rates explain that."""
    table = sheet.table
    rate = np.nan_to_num(values(table, "exchange_rate"), nan=1)
    for name in COSTS:
        if heading(table, name) and not is_confirmed(table, name) and (rate != 1).any():
            cost, bare = values(table, name), table.currencies.get(name, "") == ""
            with np.errstate(all="ignore"):
                converted = gaps(np.where(bare, cost * rate, cost), sheet, ranking)
                as_read = gaps(cost, sheet, ranking)
            title = quoted([heading(table, name)])
            reason = (
                f"{title} is taken to be in your own money, but looks as if it were in each "
                "supplier's. Write the currency in each of its cells"
            )
            caution = Caution(f"the currency of {title}", reason, to_confirm(table, name))
            for item in np.flatnonzero(as_read > PRICES_APART * converted).tolist():
                yield item, caution


def discount_as_rate(sheet: QuoteSheet) -> Cautions:
    """Yield a caution where a "Discount rate" may be a supplier's, off the price.

    The signs are that only some rivals have it, and that the buyer typed another rate.
    """
    table, typed = sheet.table, heading(sheet.table, "discount_rate")
    if "discount" not in typed.lower() or typed == "discount_rate" or sheet.shared_rate is None:
        return
    if is_explained(table, "discount_rate"):
        return
    blank = left_blank(table, "discount_rate")
    differs = ~blank & (table.values["discount_rate"] != sheet.shared_rate)
    subject = f"the column {quoted([typed])}"
    reason = (
        f"{subject} is read as what money costs you, in place of the rate that you typed, but only "
        "some rivals have it"
    )
    remedies = (
        Remedy("If it is a supplier's discount, and you have taken it off the price", typed, ""),
        Remedy("If it is right as read", typed, "discount_rate"),
    )
    for item in np.intersect1d(sheet.item[blank], sheet.item[differs]).tolist():
        yield item, Caution(subject, reason, remedies)
