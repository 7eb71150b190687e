"""Doubt prices that may be for a whole pack, or for one of what it holds."""

import numpy as np

from tradecredit.core.batch import OK, solve_columns
from tradecredit.core.parameters import Array
from tradecredit.models.quote import Quote
from tradecredit.models.quote.ranking import Ranking
from tradecredit.models.quote.switching import cheapest
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import quoted
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import heading, values
from tradecredit.workflows.compare.doubts.cautions import Caution, Cautions, Remedy
from tradecredit.workflows.compare.doubts.odd_numbers import gaps
from tradecredit.workflows.compare.reading.sheet import QuoteSheet
from tradecredit.workflows.compare.units.base_unit import Packs

_CLOSE = 1.25
"""Rivals often differ by a tenth or a fifth, so prices within this factor need no explaining."""


def read_either_way(sheet: QuoteSheet, ranking: Ranking, tell: Tell) -> Cautions:
    """Yield a caution where the other reading of a pack changes the winner, or fits far better."""
    table, measured, packs = sheet.table, sheet.measured, heading(sheet.table, "pack_size")
    changes = winner_changes(sheet, ranking, measured.other_reading)
    is_open = np.bincount(sheet.item, measured.other_reading != 1) > 0
    taken = np.where(np.bincount(sheet.item, measured.other_reading > 1) > 0, "first", "second")
    follows = _prices_follow_packs(sheet, ranking)
    for item in np.flatnonzero(changes | follows).tolist():
        if is_open[item]:
            effect = "puts another quote first" if changes[item] else "brings the prices together"
            unclear = f"{notices.PackUnclear(packs, taken[item])}. The other reading {effect}"
            yield item, Caution(f"what {quoted([packs])} counts", unclear)
            continue
        price, pack = heading(table, "unit_cost"), Packs.headed(packs).container or "pack"
        reason = "its prices rise with the size of the pack, but are taken to be for one unit"
        remedies = (
            Remedy(f"If {quoted([price])} is for a {pack}", price, f"unit_cost (per {pack})"),
            Remedy("If it is for one unit", price, "unit_cost (per unit)"),
        )
        yield item, Caution("what each price is for", reason, remedies)
    for each in np.unique(taken[is_open & ~changes & ~follows]).tolist():
        tell(notices.PackUnclear(packs, each))


def winner_changes(sheet: QuoteSheet, ranking: Ranking, times: Array) -> Array:
    """Return which items have another winner once each price is multiplied by `times`."""
    cost, items = ranking.columns["cost"], len(sheet.items)
    rows = np.flatnonzero(np.isin(sheet.item, sheet.item[times != 1]) & np.isfinite(cost))
    other = {name: column[rows] for name, column in sheet.inputs.items()}
    by_rate = ~np.isnan(values(sheet.table, "holding_rate")[rows])
    with np.errstate(all="ignore"):
        other["unit_cost"] = other["unit_cost"] * times[rows]
        other["holding_cost"] = other["holding_cost"] * np.where(by_rate, times[rows], 1)
    results, status = solve_columns(Quote, other)
    then, among = np.where(status == OK, results["cost"], np.inf), sheet.item[rows]
    return np.not_equal(cheapest(cost[rows], among, items), cheapest(then, among, items))


def _prices_follow_packs(sheet: QuoteSheet, ranking: Ranking) -> Array:
    """Return which items' prices are far apart, and lose over half that gap when divided."""
    pack = np.where(sheet.measured.may_be_by_pack, sheet.inputs["pack_size"], np.nan)
    price = np.where(pack > 0, sheet.inputs["unit_cost"], np.nan)
    with np.errstate(all="ignore"):
        as_read, by_pack = gaps(price, sheet, ranking), gaps(price / pack, sheet, ranking)
    return (as_read > _CLOSE) & (by_pack < np.sqrt(as_read))
