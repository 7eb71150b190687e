"""Run every check that may cast doubt on an item's ranking."""

import itertools
from collections.abc import Iterable

import numpy as np

from tradecredit.models.quote.ranking import Ranking
from tradecredit.tables.notices import warnings
from tradecredit.tables.notices.base import Doubt, Tell
from tradecredit.tables.notices.lists import rows_named
from tradecredit.workflows.compare.cells import heading, members
from tradecredit.workflows.compare.doubts import odd_numbers, packs, rivals, unlike_prices, unread
from tradecredit.workflows.compare.doubts.cautions import Caution, Cautions
from tradecredit.workflows.compare.doubts.contents import classified
from tradecredit.workflows.compare.doubts.sizes import sizes_differ
from tradecredit.workflows.compare.doubts.terms import now_before_delivery, two_readings
from tradecredit.workflows.compare.reading.sheet import QuoteSheet

_HARMLESS = (
    # These say how the file was read, or touch every rival alike.
    *(warnings.NoSheets, warnings.DataAboveHeader, warnings.HiddenColumns),
    *(warnings.SettingFillsGaps, warnings.PackIsTheUnit, warnings.MonthsNotAYear),
    # A total fails as a quote, or is the dearest.
    warnings.TotalRows,
    # These name an unread column, which gets a caution of its own if it tells rivals apart.
    *(warnings.MisspeltHeading, warnings.OwnNameWins, warnings.UncalculatedColumn),
)
"""The warnings that do not bear on who wins. Any other becomes a caution."""


def find_cautions(
    sheet: QuoteSheet, ranking: Ranking, warned: Iterable[Doubt], tell: Tell
) -> dict[int, list[Caution]]:
    """Return the cautions of each ranked item that has any. `warned` are the warnings so far."""
    columns = classified(sheet.table)
    from_warnings = list(_from_warnings(sheet, ranking, warned))
    # Prices that are far apart for a decimal mark need no second caution.
    explained = {item for item, each in from_warnings if _is_price_mark(sheet, each.warning)}
    found: dict[int, list[Caution]] = {}
    for item, caution in itertools.chain(
        _incomplete(sheet, ranking),
        from_warnings,
        rivals.wrongly_grouped(sheet, columns),
        rivals.second_prices(sheet, ranking, columns),
        unread.deciding_columns(sheet, columns, tell),
        sizes_differ(sheet, ranking, columns),
        sheet.measured.cautions,
        packs.read_either_way(sheet, ranking, tell),
        unlike_prices.prices_taken_alike(sheet, ranking),
        unlike_prices.rates_at_odds(sheet, ranking),
        (each for each in odd_numbers.prices_apart(sheet, ranking) if each[0] not in explained),
        odd_numbers.foreign_costs(sheet, ranking),
        odd_numbers.discount_as_rate(sheet),
        now_before_delivery(sheet, ranking),
        two_readings(sheet, ranking),
    ):
        if item not in ranking.unranked:
            found.setdefault(item, []).append(caution)
    return found


def _incomplete(sheet: QuoteSheet, ranking: Ranking) -> Cautions:
    """Yield a caution for each item that was ranked without some of its rows."""
    sound = [row for row in range(len(sheet.item)) if row not in ranking.problems]
    for item, rows in members(sheet.item, without=sound).items():
        place = rows_named(sheet.table.rows_at(rows))
        yield item, Caution(place, f"it lacks {place}", state="incomplete")


def _from_warnings(sheet: QuoteSheet, ranking: Ranking, warned: Iterable[Doubt]) -> Cautions:
    """Yield a caution for the items in a warning's rows, or for every item if it names none."""
    for warning in warned:
        if not isinstance(warning, _HARMLESS):
            where = np.isin(sheet.table.numbers, list(getattr(warning, "rows", ())))
            items = np.unique(sheet.item[where] if where.any() else sheet.item)
            if _is_price_mark(sheet, warning):
                as_thousands = np.where(where, 1000, 1)
                items = items[packs.winner_changes(sheet, ranking, as_thousands)[items]]
            caution = Caution("how the table was read", str(warning), warning=warning)
            yield from ((item, caution) for item in items.tolist())


def _is_price_mark(sheet: QuoteSheet, warning: Doubt | None) -> bool:
    """Whether it is about a price such as 1.459: a caution only if 1459 changes the winner."""
    price = heading(sheet.table, "unit_cost")
    return isinstance(warning, warnings.PointMayMarkThousands) and warning.heading == price
