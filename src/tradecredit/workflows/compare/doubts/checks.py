"""Run every check that may cast doubt on an item's ranking."""

import itertools
from collections.abc import Iterable

import numpy as np

from tradecredit.models.quote.ranking import Ranking
from tradecredit.tables.notices import warnings
from tradecredit.tables.notices.base import Doubt, Tell
from tradecredit.tables.notices.lists import rows_named
from tradecredit.workflows.compare.doubts import odd_numbers, packs, rivals, unlike_prices, unread
from tradecredit.workflows.compare.doubts.cautions import Caution, Cautions
from tradecredit.workflows.compare.doubts.contents import classified
from tradecredit.workflows.compare.doubts.now import now_before_delivery
from tradecredit.workflows.compare.doubts.sizes import sizes_differ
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
    found: dict[int, list[Caution]] = {}
    for item, caution in itertools.chain(
        _incomplete(sheet, ranking),
        _from_warnings(sheet, warned),
        rivals.wrongly_grouped(sheet, columns),
        rivals.second_prices(sheet, ranking, columns),
        unread.deciding_columns(sheet, columns, tell),
        sizes_differ(sheet, ranking, columns),
        sheet.measured.cautions,
        packs.read_either_way(sheet, ranking, tell),
        unlike_prices.prices_taken_alike(sheet, ranking),
        unlike_prices.rates_at_odds(sheet, ranking),
        odd_numbers.prices_apart(sheet, ranking),
        odd_numbers.foreign_costs(sheet, ranking),
        odd_numbers.discount_as_rate(sheet),
        now_before_delivery(sheet, ranking),
    ):
        if item not in ranking.unranked:
            found.setdefault(item, []).append(caution)
    return found


def _incomplete(sheet: QuoteSheet, ranking: Ranking) -> Cautions:
    """Yield a caution for each item that was ranked without some of its rows."""
    lacking: dict[int, list[int]] = {}
    for row in sorted(ranking.problems):
        lacking.setdefault(int(sheet.item[row]), []).append(int(sheet.table.numbers[row]))
    for item, rows in lacking.items():
        yield item, Caution(rows_named(rows), f"it lacks {rows_named(rows)}", state="incomplete")


def _from_warnings(sheet: QuoteSheet, warned: Iterable[Doubt]) -> Cautions:
    """Yield a caution for the items in a warning's rows, or for every item if it names none."""
    price = next((c.heading for c in sheet.table.columns if c.name == "unit_cost"), None)
    for warning in warned:
        # Prices of 1.459 and 1.472 are common. Beside one of 980, they are far apart, and doubted.
        is_price = isinstance(warning, warnings.PointMayMarkThousands) and warning.heading == price
        if not (is_price or isinstance(warning, _HARMLESS)):
            where = np.isin(sheet.table.numbers, list(getattr(warning, "rows", ())))
            caution = Caution("how the table was read", str(warning), warning=warning)
            for item in np.unique(sheet.item[where] if where.any() else sheet.item).tolist():
                yield item, caution
