"""Turn the named columns into values in each parameter's own unit."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from tradecredit.core import lexicon
from tradecredit.core.parameters import YEARS, Array, Parameter, Text
from tradecredit.core.vocabulary import AS_SHARE
from tradecredit.tables.notices import errors, progress, warnings
from tradecredit.tables.notices.base import Message, Tell, ignore
from tradecredit.tables.notices.lists import some
from tradecredit.tables.table import SUMMED, Column, Declared, Table, key
from tradecredit.tables.values import assumptions, plausibility
from tradecredit.tables.values.decimal_mark import MARKS, file_marks
from tradecredit.tables.values.one_column import read_numbers
from tradecredit.tables.values.units import Unit, factor, scaled, unit_of, without_noise

_GROUPING_POINT = re.compile(rf"[^\d.,]*(?=\d+\.){lexicon.TWO_READINGS}[^\d,]*")
_UNDER_A_YEAR = 0.9999
"""A bare period of 1 or more is as likely to be days, weeks or months as years."""


def convert(
    table: Table,
    declared: Declared,
    tell: Tell,
    *,
    decimal: str | None,
    settings: Mapping[str, Any],
    ask: Collection[str],
    one_measure: bool,
) -> None:
    """Fill in the table's values, texts, currencies and problems.

    If `one_measure`, a row fails when its columns count in different measures.
    """
    numeric = [c for c in table.columns if isinstance(declared.get(c.name or ""), Parameter)]
    parts = [c for c in table.columns if c.part_of]
    others = [c.cells for c in table.columns if not any(c is each for each in numeric + parts)]
    if decimal:
        table.marks, proven = MARKS[decimal], True
    else:
        table.marks, proven = file_marks(table, [c.cells for c in numeric + parts], others)

    reader = _Reader(table, declared, tell, ask, proven, bool(decimal))
    for column in table.columns:
        if column.name and isinstance(declared[column.name], Text):
            table.texts[column.name] = [_label(text) for text in column.cells.words()]
    for column in numeric:
        reader.store(str(column.name), reader.read(column, str(column.name)))
    if parts:
        reader.store(SUMMED, reader.sum(parts))
    _read_spares(reader, settings)
    if one_measure:
        reader.compare_measures()
    _fill(table, settings, tell)


def _read_spares(reader: "_Reader", settings: Mapping[str, Any]) -> None:
    """Read the holding rate and the unit cost, if some row's holding cost depends on them.

    Otherwise they are read into a table of their own, only to check the holding cost that is
    given. Months that stand beside a year's demand check it in the same way.
    """
    table = reader.table
    aside = replace(reader, table=Table(table.numbers, marks=table.marks), tell=ignore)
    for name, (rate, base) in AS_SHARE.items():
        whole = name in table.values and not np.isnan(table.values[name]).any()
        for each in (rate, base):
            needed = rate in table.values or rate in settings if each == base else not whole
            for position, column in enumerate(table.columns):
                if column.spare == each and needed:
                    table.columns[position] = replace(column, name=each)
                    reader.store(each, reader.read(column, each))
                elif column.spare == each and (each == rate or rate in aside.table.values):
                    aside.store(each, aside.read(column, each))
        known = {**settings, **table.values, **aside.table.values}
        if rate in aside.table.values and base in known:
            with np.errstate(all="ignore"):
                product = known[rate] * known[base]
            plausibility.warn_if_differs(table, name, product, f"{rate} times {base}", reader.tell)
    if parts := [column for column in table.columns if column.spare == SUMMED]:
        months = f"the sum of {parts[0].heading!r} to {parts[-1].heading!r}"
        plausibility.warn_if_differs(table, SUMMED, aside.sum(parts), months, reader.tell)


@dataclass
class _Reader:
    table: Table
    declared: Declared
    tell: Tell
    ask: Collection[str]
    proven: bool
    """Whether the user, or some number in the file, settled the decimal mark."""
    chosen: bool
    """Whether the user did, which leaves no doubt even about a price in euros."""

    def read(self, column: Column, name: str) -> Array:
        """Return the column's values. A holding cost of "15%" is stored as a holding rate."""
        table = self.table
        self.tell(progress.ConvertingColumn(column.heading))
        numbers = read_numbers(column.cells, self._parameter(name), table.marks)
        for row, cause in numbers.causes.items():
            table.complain(row, column.heading, cause)
        self._doubt_points(column)
        heading = unit_of(column.unit, self._parameter(name))
        units = [column.unit, *numbers.units]
        assumptions.explain(name, self._parameter(name), numbers.worded, units, self.tell)
        assumptions.doubt_average(column, name, self._parameter(name), units, self.tell)
        values = np.full(len(table), np.nan)
        for written, rows in numbers.units.items():
            try:
                cell, target = unit_of(written, self._parameter(name)), name
                if cell.share and name in AS_SHARE and AS_SHARE[name].rate in self.declared:
                    target = AS_SHARE[name].rate
                times = factor(cell.under(heading), self._parameter(target), written)
            except ValueError as error:
                self._fail(column, rows, error)
                continue
            found = scaled(numbers.values[rows], times)
            found = self._judge(column, target, found, rows, cell, heading)
            if target == name:
                values[rows] = found
            else:
                table.values.setdefault(target, np.full(len(table), np.nan))[rows] = found
            self._record(column, name, rows, cell.under(heading))
        return values

    def sum(self, parts: list[Column]) -> Array:
        """Add up the months. One of them may be zero, though the year may not."""
        name = SUMMED
        month = replace(self._parameter(name), unit="units", above=False)
        reader = replace(self, declared={name: month})
        total = np.zeros(len(self.table))
        for column in parts:
            values = reader.read(column, name)
            self._fail(
                column, np.flatnonzero(np.isnan(values)), "the cell is empty; for none, write 0"
            )
            with np.errstate(over="ignore"):
                total += values
        return without_noise(total)

    def store(self, name: str, values: Array) -> None:
        """Keep a column's values, beside any that another column gave as shares."""
        earlier = self.table.values.get(name, values)
        self.table.values[name] = np.where(np.isnan(values), earlier, values)

    def compare_measures(self) -> None:
        """Fail a row that counts in two measures, as with demand in boxes and a price a piece."""
        measures, counts = self.table.measures, np.zeros(len(self.table), int)
        alike: dict[str, list[Array]] = {}
        for measure in measures.keys() - {"unit"}:
            is_piece = lexicon.GOODS_BY_SPELLING[measure].kind == lexicon.THING
            same = "piece" if is_piece else "tonne" if measure == "ton" else measure
            alike.setdefault(same, []).extend(rows for _, rows in measures[measure])
        for uses in alike.values():
            counts[np.concatenate(uses)] += 1
        for row in np.flatnonzero(counts > 1).tolist():
            used = [m for m, uses in measures.items() if any(row in rows for _, rows in uses)]
            self.table.complain(row, "", f"its columns count in different measures: {some(used)}")
        plausibility.warn_of_packs(self.table, [], self.tell)

    def _parameter(self, name: str) -> Parameter:
        declared = self.declared[name]
        assert isinstance(declared, Parameter)
        return declared

    def _fail(self, column: Column, rows: Array, cause: Message) -> None:
        for row in rows.tolist():
            self.table.complain(row, column.heading, cause)

    def _judge(
        self, column: Column, name: str, values: Array, rows: Array, cell: Unit, heading: Unit
    ) -> Array:
        """Return the values without those that are invalid or unclear, and warn of odd ones."""
        table, declared = self.table, self._parameter(name)
        valid = declared.accepts(values)
        for row, value in zip(rows[~valid].tolist(), values[~valid].tolist(), strict=True):
            table.complain(row, column.heading, declared.complaint(name, value))
        values = np.where(valid, values, np.nan)

        high = min(plausibility.usual_range(name, declared)[1], _UNDER_A_YEAR)
        if declared.unit == YEARS and not (cell.time or heading.time) and (values > high).any():
            # Under the package's own name a bare period is years, as documented.
            renamed = key(column.heading).removeprefix("input") != key(name)
            if renamed or name in self.ask:
                unclear = values > 0
                cause = errors.PeriodWithoutUnit(column.heading, name, float(np.nanmax(values)))
                if len(rows) == sum(bool(text.strip()) for text in column.cells.texts()):
                    raise errors.Located(f"column {column.heading}", cause)
                self._fail(column, rows[unclear], cause)
                values[unclear] = np.nan

        numbers = table.numbers[rows]
        plausibility.warn_of_sizes(name, declared, values, numbers, cell, heading, self.tell)
        return values

    def _record(self, column: Column, name: str, rows: Array, unit: Unit) -> None:
        if unit.currency:
            if name not in self.table.currencies:
                self.table.currencies[name] = np.full(len(self.table), "", object)
            self.table.currencies[name][rows] = unit.currency
        for measure in {unit.measure, unit.per_measure} - {""}:
            self.table.measures.setdefault(measure, []).append((column.heading, rows))

    def _doubt_points(self, column: Column) -> None:
        """Warn of "1.200" where no other number shows that its point is a decimal one."""
        cells = column.cells
        if self.chosen or "." not in self.table.marks or (self.proven and "€" not in cells.joined):
            return
        texts = cells.strings() if "." in cells.joined else []
        rows = [
            row
            for row, text in enumerate(texts)
            if ("€" in text or not self.proven) and _GROUPING_POINT.fullmatch(text)
        ]
        if rows:
            numbers = self.table.rows_at(rows)
            self.tell(warnings.PointMayMarkThousands(numbers, column.heading, texts[rows[0]]))


def _label(text: str) -> str:
    """Strip a cell, and the ="007" in which some exports protect a code."""
    text = text.strip()
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def _fill(table: Table, settings: Mapping[str, Any], tell: Tell) -> None:
    """Let the settings fill empty cells, and the columns that the file lacks."""
    for name, value in settings.items():
        if name in table.texts:
            table.texts[name] = [text or value for text in table.texts[name]]
        elif name in table.values:
            empty = np.isnan(table.values[name])
            empty[list(table.problems)] = False
            if name in AS_SHARE and AS_SHARE[name].rate in table.values:
                empty &= np.isnan(table.values[AS_SHARE[name].rate])
            table.values[name][empty] = value
        else:
            continue
        tell(warnings.SettingFillsGaps(name, name))
    for name, share in AS_SHARE.items():
        if name in settings and name not in table.values and share.rate in table.values:
            lacks_rate = np.isnan(table.values[share.rate])
            table.values[name] = np.where(lacks_rate, settings[name], np.nan)
            tell(warnings.SettingFillsGaps(name, share.rate))
    table.add(settings)
