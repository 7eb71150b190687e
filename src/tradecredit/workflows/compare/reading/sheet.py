"""Read a buyer's table of quotes: which rows are rivals, and each row's inputs in one money."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from tradecredit.core.model import Columns, parameters
from tradecredit.core.parameters import Array
from tradecredit.models.quote import Quote
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.notices.base import Message, Notice, Tell
from tradecredit.tables.read import Options, Steps, read_table
from tradecredit.tables.settings import read_settings
from tradecredit.tables.table import Table, key
from tradecredit.tables.values.units import parse_unit
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import values
from tradecredit.workflows.compare.columns import COLUMNS, HOLDING, PERIODS, REQUIRED
from tradecredit.workflows.compare.reading.breaks import (
    continue_breaks,
    end_before_dearer,
    split_ranges,
)
from tradecredit.workflows.compare.reading.items import number_items, share_within_items
from tradecredit.workflows.compare.reading.money import exchange
from tradecredit.workflows.compare.reading.times import full_terms, ship_from_stock
from tradecredit.workflows.compare.units.convert import Measured, count_in_one_unit
from tradecredit.workflows.compare.units.stated_units import (
    add_shared,
    name_unit_columns,
    written_in,
)

_PERIOD = re.compile(r"day|week|month|y(ea)?r|[^\W\d_]\W*$", re.I)
_FILLED_LAST = (*HOLDING, "exchange_rate")
"""A shared value of one of these is applied last, since a row may not need it: one that has a
holding rate needs no holding cost."""


@dataclass(frozen=True)
class QuoteSheet:
    """A table of quotes, ready to rank."""

    table: Table
    inputs: Columns
    """A column for each parameter of `Quote`, in the buyer's money."""
    items: list[str]
    item: Array
    """Each row's position in `items`."""
    suppliers: Sequence[str]
    current_order: Array | None
    unranked: dict[int, str]
    """Why an item's prices cannot be compared."""
    seller: Array
    """A number that the rows of one supplier for one item share."""
    measured: Measured
    shared_rate: float | None
    """The discount rate that was typed for the whole table, if any."""

    @property
    def problems(self) -> dict[int, Message]:
        """Why a row cannot be priced, by its position."""
        rows = np.flatnonzero(np.isin(self.item, list(self.unranked))).tolist()
        reasons = {row: self.not_ranked(row, self.unranked[int(self.item[row])]) for row in rows}
        return {**reasons, **self.table.problems}

    def not_ranked(self, row: int, reason: str) -> str:
        """Return the status of a row whose item is not ranked."""
        return f"row {self.table.numbers[row]}: the item is not ranked: {reason}"


def read_quotes(
    source: str | Path | bytes,
    shared: Iterable[Sequence[str]],
    *,
    tell: Tell,
    options: Options | None = None,
    results: Collection[str] = (),
) -> QuoteSheet:
    """Read one quote a row. `shared` has names and typed values for what the table lacks."""
    options, shared = options or Options(), list(shared)
    settings = read_shared(shared, tell, options.decimal)
    last = {name: float(settings.pop(name)) for name in _FILLED_LAST if name in settings}
    named = Vocabulary(COLUMNS).names_in(each.rpartition("=")[2] for each in options.columns)
    is_priced = "unit_cost" in {*settings, *named}
    steps = Steps(partial(_check_repeats, is_priced=is_priced), _prepare)
    table = read_table(
        source,
        COLUMNS,
        tell=tell,
        options=options,
        settings=settings,
        results=results,
        ask=PERIODS,
        has_copies=True,
        steps=steps,
    )
    if "unit_cost" not in table.values:
        raise notices.NoPriceColumn()
    ship_from_stock(table)
    items, item = number_items(table, tell)
    written = written_in(table)
    add_shared(table, shared, written)
    seller = continue_breaks(table, item, written, tell)
    _fill_holding(table, last)
    measured = count_in_one_unit(table, item, written, tell)
    share_within_items(table, item, tell)
    has_holding = any(name in table.values for name in HOLDING)
    table.require(REQUIRED if has_holding else [*REQUIRED, "holding_cost"], tell=tell)

    rate, unconverted = exchange(table, item, last.get("exchange_rate"), tell)
    inputs = {name: values(table, name) for name in parameters(Quote)}
    with np.errstate(all="ignore"):  # the model refuses what overflows
        inputs["unit_cost"] = inputs["unit_cost"] * rate
        inputs["holding_cost"] = _holding(table, inputs["unit_cost"])
    inputs["payment_terms"] = full_terms(table)
    end_before_dearer(table, seller, inputs, tell)
    current = values(table, "current_order")
    return QuoteSheet(
        table,
        inputs,
        items,
        item,
        table.texts.get("supplier") or [""] * len(table),
        None if np.isnan(current).all() else current,
        measured.clashes | unconverted,
        seller,
        measured,
        settings.get("discount_rate"),
    )


def _check_repeats(table: Table, is_priced: bool) -> None:
    """Refuse prices side by side, and number other repeated headings, so that each can be named."""
    words, seen = Vocabulary(COLUMNS), Counter[str]()
    for position, column in enumerate(table.columns):
        seen[column.heading] += 1
        if seen[column.heading] > 1 and not words.parameter(column.heading):
            numbered = f"{column.heading}_{seen[column.heading]}"
            table.columns[position] = replace(column, heading=numbered)
    prices = [c.heading for c in table.columns if "unit_cost" in words.names_in([c.heading])]
    plain = [key(each) for each in prices if parse_unit(words.matches(each)[0].unit)]
    # "Price, Price" and "Price (Alder), Price (Birch)" are two suppliers', unlike "List, Net".
    if not is_priced and len(prices) > 1 and len(plain) != 1 and len(set(plain)) < 2:
        raise notices.NoPriceColumn()


def _prepare(table: Table) -> None:
    name_unit_columns(table)
    split_ranges(table)


def read_shared(
    shared: Iterable[Sequence[str]], tell: Tell, decimal: str | None = None
) -> dict[str, Any]:
    """Read names and typed values. A period must have a unit where years would be absurd."""
    pairs = list(shared)
    held_back: list[Notice] = []  # a value that is refused below needs no warning as well
    settings = read_settings(pairs, COLUMNS, tell=held_back.append, decimal=decimal)
    for (typed, text), (name, value) in zip(pairs, settings.items(), strict=True):
        if name in PERIODS and value >= 1 and not _PERIOD.search(typed + text):
            raise ValueError(
                f"{name}: {value:g} has no unit, and is too long for years. For days, write "
                f'"{value:g} days"'
            )
    for notice in held_back:
        tell(notice)
    return settings


def _fill_holding(table: Table, shared: Mapping[str, float]) -> None:
    """Give the shared holding cost or rate to the rows that have neither."""
    given = [name for name in HOLDING if name in shared]
    if len(given) > 1:
        raise ValueError("give holding_cost or holding_rate, not both")
    cost, rate = (values(table, name) for name in HOLDING)
    for name in given:
        neither = np.isnan(cost) & np.isnan(rate)
        table.values[name] = np.where(neither, shared[name], values(table, name))


def _holding(table: Table, unit_cost: Array) -> Array:
    """Return each row's holding cost, from whichever of the two it gives."""
    cost, rate = (values(table, name) for name in HOLDING)
    name = next(name for name in HOLDING if name in table.values)
    for row in np.flatnonzero(np.isnan(cost) == np.isnan(rate)).tolist():
        both = "give holding_cost or holding_rate, not both"
        table.complain(row, name, "the cell is empty" if np.isnan(cost[row]) else both)
    return np.where(np.isnan(cost), rate * unit_cost, cost)
