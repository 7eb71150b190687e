"""Decide which declared name each column gives, without guessing between two."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from tradecredit.core.parameters import YEARS, Text
from tradecredit.core.vocabulary import AS_SHARE
from tradecredit.tables.columns.headings import (
    Match,
    Vocabulary,
    as_share,
    has_words_of,
    is_own_name,
)
from tradecredit.tables.columns.months import Months, month_columns, month_span
from tradecredit.tables.columns.old_results import earlier_results
from tradecredit.tables.columns.overrides import asks_for_sum, read_overrides
from tradecredit.tables.files import limits
from tradecredit.tables.notices import errors, notes, warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import SUMMED, Column, key
from tradecredit.tables.values.one_cell import can_read_any
from tradecredit.tables.values.units import Unit, factor, parse_unit, unit_of

Matches: TypeAlias = dict[int, Match]
"""A reading for each of some columns, by position."""
_FIRST_MEASURES = {"", "unit", "piece", "dozen", "kg", "tonne", "ton", "lb", "litre", "metre"}
_FIRST_MEASURES |= {"pack", "box", "carton", "case", "pallet", "bag"}
"""A column in one of these goes before one in another unit, as "Price per case" does before "Price
per bottle". Sheets with both are in use, and refusing them would break a promise to their users."""


def name_columns(
    columns: Sequence[Column],
    words: Vocabulary,
    tell: Tell,
    *,
    chosen: Sequence[str],
    given: Collection[str],
    results: Collection[str],
    spare: Collection[str],
    typed_wins: bool,
) -> list[Column]:
    """Return the columns with their names and units, less an earlier run's results.

    `chosen` holds each HEADING=NAME that the user typed, and `given` the names that have a typed
    value. `results`, `spare` and `typed_wins` are as in `read_table`.
    """
    span = month_span([column.heading for column in columns])
    of_columns = [option for option in chosen if not asks_for_sum(option, span)]
    overrides = read_overrides(columns, of_columns, words)
    old = [i for i in earlier_results(columns, results) if i not in overrides]
    if old:
        tell(notes.OldResults([columns[i].heading for i in sorted(old)]))
    months = _months(columns, overrides, words)

    choice = _Choice(columns, words, given, set(spare), tell)
    choice.settled = {i: match for i, match in overrides.items() if match}
    for i, column in enumerate(columns):
        if i not in overrides and i not in old and i not in months.positions:
            matches = words.matches(_without_prefix(column.heading, results))
            choice.readings[i] = [as_share(match, words) for match in matches]
    set_aside = choice.set_aside_for_typed_values() if typed_wins else []
    for name in words.declared:
        choice.settle(name)
    choice.report_unclear()
    for warning in set_aside:
        if choice.taken().isdisjoint({warning.name, warning.typed_name}):
            tell(warning)

    named = [replace(c, explained=i in overrides) for i, c in enumerate(choice.named_columns())]
    has_total, sum_asked = SUMMED in choice.taken(), len(of_columns) < len(chosen)
    only_typed = typed_wins and SUMMED in given and not (has_total or sum_asked)
    if only_typed and months.make_a_year and not has_words_of(span, SUMMED):
        tell(warnings.TypedValueWins(span, SUMMED, SUMMED))
    else:
        _name_months(named, months, has_total, tell)
    return [column for i, column in enumerate(named) if i not in old]


@dataclass
class _Choice:
    """Chooses a column for one name after another."""

    columns: Sequence[Column]
    words: Vocabulary
    given: Collection[str]
    spare: set[str]
    tell: Tell
    readings: dict[int, list[Match]] = field(default_factory=dict)
    """What each heading may mean, apart from those that the user has explained."""
    settled: Matches = field(default_factory=dict)

    def taken(self) -> set[str]:
        """Return the names that have a column."""
        return {match.name for match in self.settled.values()}

    def set_aside_for_typed_values(self) -> list[warnings.TypedValueWins]:
        """Leave unread each column that an alias alone would set against a typed value.

        Someone who types the demand beside a full column "Forecast" means the typed value to
        count. If the column has gaps, they may mean it to fill those, so the column is read.
        Return a warning for each column that had values.
        """
        found = []
        for i, matches in list(self.readings.items()):
            column = self.columns[i]
            typed = self._typed_for(matches[0].name) if len(matches) == 1 else None
            if not typed or self._is_own(i, typed):
                continue
            filled = [bool(text.strip()) for text in column.cells.texts()]
            if not any(filled):
                del self.readings[i]
            elif all(filled) and not has_words_of(column.heading, typed):
                del self.readings[i]
                found.append(warnings.TypedValueWins(column.heading, matches[0].name, typed))
        return found

    def _typed_for(self, name: str) -> str | None:
        """Return the typed name that a column of this name would replace, if there is one."""
        if name in self.given:
            return name
        headed = {match.name for matches in self.readings.values() for match in matches}
        for amount, share in AS_SHARE.items():  # a holding rate would replace a typed holding cost
            if share.rate == name and amount in self.given and amount not in headed:
                return amount
        return None

    def settle(self, name: str) -> None:
        """Choose the column that gives this name, if any does."""
        overridden = {i: match for i, match in self.settled.items() if match.name == name}
        optional = name in self.given and not overridden
        try:
            self.settled |= self._best(name, overridden or self._candidates(name), optional)
        except ValueError:
            if name not in self.spare:  # a column that may never be needed stops nothing
                raise
        if name in AS_SHARE and name not in self.taken():
            self.spare.discard(AS_SHARE[name].rate)  # with no holding cost, its rate is needed

    def report_unclear(self) -> None:
        """Refuse a heading with two meanings, or only warn if both have a typed value."""
        for i, matches in self.readings.items():
            meanings = [match.name for match in matches]
            free = [name for name in meanings if name not in self.taken() | self.spare]
            if len(meanings) < 2 or not free:
                continue
            if lacking := [name for name in free if name not in self.given]:
                raise errors.UnclearColumn(self.columns[i].heading, meanings, lacking)
            self.tell(warnings.UnclearColumnUnread(self.columns[i].heading, meanings, free))

    def named_columns(self) -> list[Column]:
        """Return every column, with its name and unit if it was chosen."""
        named = list(self.columns)
        for i, match in self.settled.items():
            if match.name in self.spare:
                named[i] = replace(named[i], unit=match.unit, spare=match.name)
            else:
                named[i] = replace(named[i], unit=match.unit, name=match.name)
        return named

    def _candidates(self, name: str) -> Matches:
        """Return the columns whose heading can only mean this name, and whose cells suit it."""
        found = {
            i: matches[0]
            for i, matches in self.readings.items()
            if len(matches) == 1 and matches[0].name == name
        }
        if name in self.given:  # a column "Terms" may be full of FOB and CIF
            found = {
                i: m for i, m in found.items() if self._is_own(i, name) or self._holds_values(i)
            }
        if len(found) > 1:  # "Demand unit" may stand beside "Demand", and be full of "kg"
            found = {i: m for i, m in found.items() if self._holds_values(i)} or found
        return found

    def _is_own(self, position: int, name: str) -> bool:
        return is_own_name(self.columns[position].heading, name)

    def _holds_values(self, position: int) -> bool:
        """Whether the column's first cells are empty, or one of them is what its heading says."""
        column = self.columns[position]
        declared = self.words.parameter(column.heading)
        texts = [text for text in column.cells.take(slice(limits.SAMPLE)).words() if text.strip()]
        has_digits = any(re.search(r"\d", text) for text in texts)
        return not declared or has_digits or can_read_any(texts, declared, ".")

    def _best(self, name: str, candidates: Matches, optional: bool) -> Matches:
        """Return the one candidate whose unit fits. The name's own words go before an alias.

        If `optional`, aliases whose units do not fit are left unread instead of being refused.
        """
        declared = self.words.declared[name]
        if not candidates:
            return {}
        if isinstance(declared, Text):
            first = min(candidates, key=lambda i: candidates[i].rank)
            return {first: candidates[first]}
        fitting, misfits = {}, []
        for i, match in candidates.items():
            try:
                factor(unit_of(match.unit, declared), declared, match.unit)
                fitting[i] = match
            except ValueError as error:
                heading = self.columns[i].heading
                likely = "days" if declared.unit == YEARS else declared.unit
                misfits.append(errors.HeadingUnitMisfits(heading, name, likely, error))
        if not fitting and not (optional and all(m.is_alias for m in candidates.values())):
            raise misfits[0]
        fitting = {i: match for i, match in fitting.items() if not match.is_alias} or fitting
        fitting = {i: match for i, match in fitting.items() if _goes_first(match)} or fitting
        return self._only_one(name, fitting)

    def _only_one(self, name: str, fitting: Matches) -> Matches:
        """Refuse two columns for one name, unless just one is headed by the name itself."""
        if len(fitting) < 2:
            return fitting
        headings = {i: self.columns[i].heading for i in fitting}
        own = [i for i in fitting if self._is_own(i, name)]
        if len(own) != 1:
            differ = len(set(map(key, headings.values()))) == len(headings)
            raise errors.TwoColumns(list(headings.values()), name, headings_differ=differ)
        (used,) = own
        for i in fitting:
            if i != used:
                self.tell(warnings.OwnNameWins(headings[i], name, headings[used]))
        return {used: fitting[used]}


def _goes_first(match: Match) -> bool:
    unit = parse_unit(match.unit) or Unit()
    return {unit.measure, unit.per_measure} <= _FIRST_MEASURES


def _without_prefix(heading: str, results: Collection[str]) -> str:
    """Return "cycle" for "input_cycle", under which an output keeps a cycle that was held."""
    name = heading.removeprefix("input_")
    return name if name in results else heading


def _months(columns: Sequence[Column], overridden: Collection[int], words: Vocabulary) -> Months:
    if SUMMED not in words.declared:
        return Months([], False)
    return month_columns(["" if i in overridden else c.heading for i, c in enumerate(columns)])


def _name_months(columns: list[Column], months: Months, has_total: bool, tell: Tell) -> None:
    """Mark a year of months to be summed, or to check the total if a column gives that too."""
    headings = [columns[i].heading for i in months.positions]
    if not months.make_a_year:
        if headings and not has_total:
            tell(warnings.MonthsNotAYear(SUMMED, headings))
    elif has_total:
        for i in months.positions:
            columns[i] = replace(columns[i], spare=SUMMED)
    else:
        tell(notes.MonthsSummed(SUMMED, headings))
        for i in months.positions:
            columns[i] = replace(columns[i], part_of=SUMMED)
