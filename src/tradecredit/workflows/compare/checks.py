"""Run every check that may cast doubt on an item's ranking."""

from collections.abc import Iterator

from tradecredit.models.quote.ranking import Ranking
from tradecredit.workflows.compare import footing, suspects
from tradecredit.workflows.compare.cautions import Caution, Incomplete
from tradecredit.workflows.compare.now import now_before_delivery
from tradecredit.workflows.compare.sheet import QuoteSheet
from tradecredit.workflows.compare.unread import deciding_columns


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
    _assumed_units,
    footing.prices_taken_alike,
    footing.rates_at_odds,
    suspects.prices_apart,
    suspects.prices_follow_packs,
    suspects.foreign_costs,
    suspects.discount_as_rate,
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
