"""Run every check that may cast doubt on an item's ranking."""

from collections.abc import Iterator

from tradecredit.models.quote.ranking import Ranking
from tradecredit.workflows.compare.doubts import odd_numbers, unlike_prices
from tradecredit.workflows.compare.doubts.cautions import Caution, Incomplete
from tradecredit.workflows.compare.doubts.now import now_before_delivery
from tradecredit.workflows.compare.doubts.sizes import sizes_differ
from tradecredit.workflows.compare.doubts.unread import deciding_columns
from tradecredit.workflows.compare.reading.sheet import QuoteSheet


def _incomplete(sheet: QuoteSheet, ranking: Ranking) -> Iterator[tuple[int, Caution]]:
    """Yield a caution for each item that was ranked without some of its rows."""
    lacking: dict[int, list[int]] = {}
    for row in sorted(ranking.problems):
        lacking.setdefault(int(sheet.item[row]), []).append(int(sheet.table.numbers[row]))
    for item, rows in lacking.items():
        yield item, Incomplete(tuple(rows))


def _unread(sheet: QuoteSheet, ranking: Ranking) -> Iterator[tuple[int, Caution]]:
    return deciding_columns(sheet.table, sheet.item, sheet.seller)


def _assumed_units(sheet: QuoteSheet, ranking: Ranking) -> Iterator[tuple[int, Caution]]:
    return iter(sheet.measured.cautions)


_CHECKS = (
    _incomplete,
    _unread,
    sizes_differ,
    _assumed_units,
    unlike_prices.prices_taken_alike,
    unlike_prices.rates_at_odds,
    odd_numbers.prices_apart,
    odd_numbers.prices_follow_packs,
    odd_numbers.foreign_costs,
    odd_numbers.discount_as_rate,
    now_before_delivery,
)
"""Each yields an item's position in `QuoteSheet.items`, with a caution about it."""


def find_cautions(sheet: QuoteSheet, ranking: Ranking) -> dict[int, list[Caution]]:
    """Return the cautions of each ranked item that has any."""
    found: dict[int, list[Caution]] = {}
    for check in _CHECKS:
        for item, caution in check(sheet, ranking):
            if item not in ranking.unranked:
                found.setdefault(item, []).append(caution)
    return found
