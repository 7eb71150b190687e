"""Solve many quotes, and rank those that are rivals for one item."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from tradecredit.core.batch import OK, solve_columns
from tradecredit.core.model import Columns, flatten
from tradecredit.core.parameters import Array
from tradecredit.core.scenarios import Scenarios
from tradecredit.models.quote import Quote
from tradecredit.models.quote.cost import annual_cost
from tradecredit.models.quote.switching import TIE, cheapest, switches


@dataclass(frozen=True)
class Ranking:
    """The results for each quote, NaN or None where it has none, and for each item."""

    columns: Columns
    """The policy's results, `rank`, `above_best`, `switch_rate` and, if asked for, `saving`."""
    problems: dict[int, str]
    """Why a quote has no results, by its position."""
    unranked: dict[int, str]
    """Why an item's quotes cannot be compared."""
    successor: Array
    """For each item, the position of the quote that wins past the switching rate, or -1."""


def rank_quotes(
    inputs: Mapping[str, Array],
    item: Array,
    problems: Mapping[int, str],
    unranked: Mapping[int, str],
    current_order: Array | None = None,
) -> Ranking:
    """Rank each item's quotes, given a column for every parameter and each quote's item, from 0.

    Quotes with `problems` are left out, and the items in `unranked` are solved but not compared.
    """
    every, items = flatten(inputs), int(item.max(initial=-1)) + 1
    usable = np.setdiff1d(np.arange(len(every)), list(problems), assume_unique=True)
    results, status = solve_columns(Quote, vars(every.take(usable)))
    good = status == OK
    problems = dict(zip(usable[~good].tolist(), status[~good], strict=True)) | dict(problems)
    rows = usable[good]
    columns = {name: _spread(values[good], rows, len(every)) for name, values in results.items()}

    unranked = _unlike(every.take(rows), item[rows], items) | dict(unranked)
    rows = rows[~np.isin(item[rows], list(unranked))]
    quotes, cost, among = every.take(rows), columns["cost"][rows], item[rows]
    best = cost[cheapest(cost, among, items)[among]]
    rank = _ranks(cost, among)
    rate, successor = switches(quotes, among, items)
    ranked = {
        "rank": rank.astype(object),
        "above_best": np.where(rank == 1, 0, cost - best),
        "switch_rate": rate[among],
    }
    if current_order is not None:  # it is priced as it is, even if the quote does not allow it
        with np.errstate(all="ignore"):
            today = annual_cost(quotes, columns["cash_price"][rows], current_order[rows])
            saving = np.where(np.abs(today - best) <= TIE * best, 0, today - best)
        ranked["saving"] = np.where(np.isfinite(saving), saving, np.nan)
    columns |= {name: _spread(values, rows, len(every)) for name, values in ranked.items()}
    return Ranking(columns, problems, unranked, np.append(rows, -1)[successor])


def _spread(values: Array, rows: Array, length: int) -> Array:
    """Put the values in their rows of a longer column, and leave the rest empty."""
    column = np.full(length, None if values.dtype == object else np.nan)
    column[rows] = values
    return column


def _unlike(quotes: Scenarios, item: Array, items: int) -> dict[int, str]:
    """Return the items whose quotes disagree about the buyer, so that costs do not compare."""
    reasons = {}
    for name in ("discount_rate", "demand"):
        low, high = np.full(items, np.inf), np.zeros(items)
        np.minimum.at(low, item, getattr(quotes, name))
        np.maximum.at(high, item, getattr(quotes, name))
        for each in np.flatnonzero(high * (1 - TIE) > low).tolist():
            reasons[each] = (
                f"its quotes differ in {name}, from {low[each]:.12g} to {high[each]:.12g}; "
                f"give rivals one {name}, or name different items"
            )
    return reasons


def _ranks(cost: Array, item: Array) -> Array:
    """Return 1 for each item's cheapest quote, and so on. Quotes that tie share a rank."""
    order = np.lexsort((cost, item))
    cost, place = cost[order], np.arange(len(order))
    first = np.diff(item[order], prepend=-1) != 0
    dearer = first | (np.diff(cost, prepend=0) > TIE * cost)
    rank = np.empty(len(order), int)
    rank[order] = np.maximum.accumulate(place * dearer) - np.maximum.accumulate(place * first) + 1
    return rank
