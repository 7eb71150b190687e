"""Read a table of quotes, rank them, and find the reasons to doubt each ranking."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from tradecredit.core.batch import OK, solve_columns
from tradecredit.models.quote import Quote, QuotePolicy
from tradecredit.models.quote.ranking import Ranking, rank_quotes
from tradecredit.tables.columns.as_typed import typed_columns
from tradecredit.tables.notices.base import Doubt, Notice, Tell, Words
from tradecredit.tables.read import Options
from tradecredit.tables.write.column_order import output_columns
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.columns import COLUMNS
from tradecredit.workflows.compare.doubts.cautions import Caution
from tradecredit.workflows.compare.doubts.checks import find_cautions
from tradecredit.workflows.compare.reading.sheet import QuoteSheet, read_quotes

RESULTS = (
    *QuotePolicy._results(),
    "rank",
    "above_best",
    "switch_rate",
    "saving",
    "ranking_note",
    "status",
)


@dataclass(frozen=True)
class Comparison:
    """A table of quotes with its ranking."""

    sheet: QuoteSheet
    ranking: Ranking
    cautions: dict[int, list[Caution]]
    """The reasons to doubt a ranking, by the item's position in `sheet.items`."""
    words: Words
    """Puts a caution into the words of the terminal, or of the browser."""

    def statuses(self) -> list[str]:
        """Return "ok" for each row that is ranked, and the reason for each that is not."""
        sheet, ranking = self.sheet, self.ranking
        status = [OK] * len(sheet.item)
        for row in np.flatnonzero(np.isin(sheet.item, list(ranking.unranked))).tolist():
            status[row] = sheet.not_ranked(row, ranking.unranked[int(sheet.item[row])])
        for row, problem in ranking.problems.items():
            status[row] = problem
        return status

    def columns(self) -> Mapping[str, Any]:
        """Return the buyer's columns, then the results, then each converted column as typed."""
        by_item = np.full(len(self.sheet.items), None)
        for item, cautions in self.cautions.items():
            by_item[item] = "; ".join(map(self.words, cautions))
        added = {"ranking_note": by_item[self.sheet.item], "status": self.statuses()}
        typed = typed_columns(self.sheet.table, COLUMNS)
        return output_columns(self.sheet.table, self.ranking.columns | added) | typed


def compare_quotes(
    source: str | Path | bytes,
    shared: Iterable[Sequence[str]],
    *,
    tell: Tell,
    words: Words,
    options: Options | None = None,
) -> Comparison:
    """Rank the quotes in a table. `shared` has names and typed values for what the table lacks.

    A table that cannot be used at all raises `ValueError`.
    """
    warned: list[Doubt] = []

    def tell_and_keep(notice: Notice) -> None:
        tell(notice)
        if isinstance(notice, Doubt):
            warned.append(notice)

    sheet = read_quotes(source, shared, tell=tell_and_keep, options=options, results=RESULTS)
    ranking = _rank(sheet, words)
    _warn_of_current_orders(sheet, ranking, tell)
    return Comparison(sheet, ranking, find_cautions(sheet, ranking, warned, tell), cache(words))


def _rank(sheet: QuoteSheet, words: Words) -> Ranking:
    """Rank a sheet's quotes. Each problem names its row of the file."""
    known = {row: words(problem) for row, problem in sheet.problems.items()}
    ranking = rank_quotes(sheet.inputs, sheet.item, known, sheet.unranked, sheet.current_order)
    for row in ranking.problems.keys() - sheet.problems.keys():
        ranking.problems[row] = words(sheet.table.locate(row, "", ranking.problems[row]))
    return ranking


def _warn_of_current_orders(sheet: QuoteSheet, ranking: Ranking, tell: Tell) -> None:
    """Warn where the buyer's present order breaks the quote's minimum, maximum or pack."""
    if sheet.current_order is None:
        return
    rows = np.flatnonzero(np.isfinite(ranking.columns["saving"]))
    held = sheet.inputs | {"quantity": sheet.current_order}
    _, status = solve_columns(Quote, {name: column[rows] for name, column in held.items()})
    if (odd := status != OK).any():
        tell(notices.CurrentOrderNotAllowed(sheet.table.rows_at(rows[odd]), status[odd][0]))
