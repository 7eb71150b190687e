"""Read a buyer's table of quotes: which rows are rivals, and each row's inputs in one money."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from tradecredit.core.model import Columns, parameters
from tradecredit.core.parameters import Array
from tradecredit.models.quote import Quote
from tradecredit.tables import Options, Table, read_settings, read_table
from tradecredit.tables.messages import Say
from tradecredit.tables.quotes._money import exchange
from tradecredit.tables.quotes.columns import COLUMNS, PERIODS, REQUIRED
from tradecredit.tables.units import PACKS

_PERIOD = re.compile(r"day|week|month|y(ea)?r|[^\W\d_]\W*$", re.I)
_HOLDING = ("holding_cost", "holding_rate")
_FILLED_LAST = (*_HOLDING, "exchange_rate")
"""Whether a shared value of these fills an empty cell depends on the rest of its row."""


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

    @property
    def problems(self) -> dict[int, str]:
        """Why a row cannot be priced, by its position."""
        rows = np.flatnonzero(np.isin(self.item, list(self.unranked))).tolist()
        reasons = {row: self.not_ranked(row, self.unranked[int(self.item[row])]) for row in rows}
        return reasons | self.table.problems

    def not_ranked(self, row: int, reason: str) -> str:
        """Return the status of a row whose item is not ranked."""
        return f"row {self.table.numbers[row]}: the item is not ranked: {reason}"


def read_quotes(
    source: str | Path | bytes,
    shared: Iterable[Sequence[str]],
    *,
    say: Say,
    options: Options | None = None,
    results: Collection[str] = (),
) -> QuoteSheet:
    """Read one quote a row. `shared` has names and typed values for what the table lacks."""
    options = options or Options()
    settings = read_shared(shared, say, options.decimal)
    last = {name: float(settings.pop(name)) for name in _FILLED_LAST if name in settings}
    table = read_table(
        source, COLUMNS, say=say, options=options, settings=settings, results=results, ask=PERIODS
    )
    _fill_holding(table, last)
    table.require(
        [*REQUIRED, *["holding_cost"] * table.values.keys().isdisjoint(_HOLDING)], say=say
    )
    items, item = _items(table, say)

    _refuse_packs(table)
    rate, unranked = exchange(table, item, last.get("exchange_rate"), say)
    inputs = {name: _column(table, name) for name in parameters(Quote)}
    with np.errstate(all="ignore"):  # the model refuses what overflows
        inputs["unit_cost"] = inputs["unit_cost"] * rate
        inputs["holding_cost"] = _holding(table, inputs["unit_cost"])
    inputs["payment_terms"] = _terms(table)
    current = _column(table, "current_order")
    return QuoteSheet(
        table,
        inputs,
        items,
        item,
        table.texts.get("supplier") or [""] * len(table),
        None if np.isnan(current).all() else current,
        unranked,
    )


def read_shared(
    shared: Iterable[Sequence[str]], say: Say, decimal: str | None = None
) -> dict[str, Any]:
    """Read names and typed values. A period must have a unit where years would be absurd."""
    pairs, said = list(shared), list[tuple[str, str]]()
    settings = read_settings(pairs, COLUMNS, say=lambda *each: said.append(each), decimal=decimal)
    for (typed, text), (name, value) in zip(pairs, settings.items(), strict=True):
        if name in PERIODS and value >= 1 and not _PERIOD.search(typed + text):
            raise ValueError(
                f"{name}: {value:g} has no unit, and is too long for years. For days, write "
                f'"{value:g} days"'
            )
    for kind, message in said:
        say(kind, message)
    return settings


def _column(table: Table, name: str) -> Array:
    return table.values.get(name, np.full(len(table), np.nan))


def _items(table: Table, say: Say) -> tuple[list[str], Array]:
    """Number the items, whatever their case and spacing."""
    names = table.texts.get("item", [])
    if not any(names):
        say("note", "there is no item column, so all rows are taken as rivals for one item")
        return [""], np.zeros(len(table), int)
    first: dict[str, tuple[int, str]] = {}
    item = np.zeros(len(table), int)
    for row, name in enumerate(names):
        if name:
            item[row] = first.setdefault(" ".join(name.casefold().split()), (len(first), name))[0]
        else:  # it is probably a rival of the row above, whose ranking then lacks it
            table.complain(row, "item", "the cell is empty; name the item in every row")
            item[row] = item[max(row - 1, 0)]
    if len(first) == len(table) > 1:
        say("warning", "no two rows have the same item, so no quote has a rival")
    return [name for _, name in first.values()], item


def _refuse_packs(table: Table) -> None:
    """Fail a row that counts its price or a limit in cases, and its demand in what they hold."""
    names = {column.heading: column.name for column in table.columns}
    packed = _column(table, "pack_size") > 1
    for measure in sorted((PACKS - {"bag"}) & table.measures.keys()):
        uses = table.measures[measure]
        unclear = packed.copy()
        for heading, rows in uses:
            unclear[rows] &= names.get(heading) != "demand"
        for heading, rows in uses:
            for row in rows[unclear[rows] & (names.get(heading) != "pack_size")].tolist():
                cause = f"this counts by the {measure}; give it by the unit, as demand is"
                table.complain(row, heading, cause)


def _terms(table: Table) -> Array:
    """Return the terms. A bare number under a heading that says "days" is net terms."""
    terms = table.texts["payment_terms"]
    headings = [each.heading.lower() for each in table.columns if each.name == "payment_terms"]
    if any("days" in heading for heading in headings):
        terms = [f"net {text}" if text.isdecimal() else text for text in terms]
    return np.array(terms, object)


def _fill_holding(table: Table, shared: Mapping[str, float]) -> None:
    """Give the shared holding cost or rate to the rows that have neither."""
    given = [name for name in _HOLDING if name in shared]
    if len(given) > 1:
        raise ValueError("give holding_cost or holding_rate, not both")
    cost, rate = (_column(table, name) for name in _HOLDING)
    for name in given:
        neither = np.isnan(cost) & np.isnan(rate)
        table.values[name] = np.where(neither, shared[name], _column(table, name))


def _holding(table: Table, unit_cost: Array) -> Array:
    """Return each row's holding cost, from whichever of the two it gives."""
    cost, rate = (_column(table, name) for name in _HOLDING)
    name = next(name for name in _HOLDING if name in table.values)
    for row in np.flatnonzero(np.isnan(cost) == np.isnan(rate)).tolist():
        both = "give holding_cost or holding_rate, not both"
        table.complain(row, name, "the cell is empty" if np.isnan(cost[row]) else both)
    return np.where(np.isnan(cost), rate * unit_cost, cost)
