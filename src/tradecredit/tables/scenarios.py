"""Read a table as the scenarios of one model, and solve each row."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from tradecredit.core import vocabulary as words
from tradecredit.core.batch import OK, solve_columns
from tradecredit.core.model import Columns, Model, parameters
from tradecredit.core.parameters import Array, Parameter
from tradecredit.tables.doubts import warn_if_differs, warn_of_currencies
from tradecredit.tables.messages import Say, rows_named
from tradecredit.tables.reading import Options, read_table
from tradecredit.tables.table import Table
from tradecredit.tables.units import without_noise

HELD_QUANTITY = "held_quantity"
"""Not `quantity`, which in a buyer's sheet is as often the stock, or the present order."""
_ROWS = 65_536
_NEAR = 0.99
"""A held order above this share of a threshold was probably meant to reach it."""


def stand_ins(model: type[Model[Any]]) -> dict[str, Parameter]:
    """Return what a table may give in place of one of the model's own inputs."""
    own, extra = parameters(model), {}
    if "holding_cost" in own:
        extra = {"holding_rate": words.HOLDING_RATE, "unit_cost": words.UNIT_COST}
    return {name: each for name, each in extra.items() if name not in own}


def decisions(model: type[Model[Any]]) -> dict[str, Parameter]:
    """Return what a table may hold fixed. A quantity fixes the cycle only if demand is steady.

    Only a decision's own name holds it: "Selling price" may just record the present one.
    """
    own = parameters(model)
    steady = "demand" in own and "demand_slope" not in own
    held = model._decisions | ({HELD_QUANTITY: words.QUANTITY} if steady else {})
    return {name: replace(each, aliases=()) for name, each in held.items()}


def read_scenarios(
    source: str | Path | bytes | None,
    model: type[Model[Any]],
    settings: Mapping[str, float],
    *,
    say: Say,
    options: Options | None = None,
    results: Collection[str] = (),
    hold: bool = True,
) -> Table:
    """Read the model's parameters and, if `hold`, its decisions. No source gives one row."""
    if source is None:
        return Table.single(settings)
    own, extra = parameters(model), stand_ins(model)
    declared = own | extra | (decisions(model) if hold else {})
    table = read_table(
        source,
        declared,
        say=say,
        options=options,
        settings=settings,
        results=[name for name in results if name not in own],
        spare=extra.keys(),
    )
    warn_of_currencies(table, say)
    for column in table.columns:
        if column.name in decisions(model) and not np.isnan(table.values[column.name]).all():
            name = column.name.removeprefix("held_")
            say("note", f"{name} is held at the file's value in each row that gives one")
    return table


def complete(
    table: Table, model: type[Model[Any]], defaults: Mapping[str, float], say: Say
) -> None:
    """Give every row all the model's parameters, or a cause."""
    names = list(parameters(model))
    for name, (rate, base) in words.AS_SHARE.items():
        if name in names and rate in table.values:
            table.require([], {k: v for k, v in defaults.items() if k == base}, say=say)
            _take_share(table, name, rate, base, say)
    table.require(names, defaults, say=say)
    table.values = {name: table.values[name] for name in defaults} | table.values  # output order


def _take_share(table: Table, name: str, rate: str, base: str, say: Say) -> None:
    values = table.values.setdefault(name, np.full(len(table), np.nan))
    shares = table.values[rate]
    wanted = np.isnan(values) & ~np.isnan(shares)
    if base not in table.values:
        if wanted.any():
            raise ValueError(
                f"{name} is given as a share of {base}, which has no value. Add a column for it, "
                f"or use --set {base}=VALUE"
            )
        say("note", f"{rate} is not used, since {name} is given")
        return
    with np.errstate(all="ignore"):
        product = without_noise(shares * table.values[base])
    warn_if_differs(table, name, product, f"{rate} times {base}", say)
    if wanted.any():
        say("note", f"{name} is {rate} times {base}")
    values[wanted] = product[wanted]
    for row in np.flatnonzero(wanted & np.isnan(product)).tolist():
        table.complain(row, base, "the cell is empty")


def solve_rows(model: type[Model[Any]], table: Table, say: Say) -> Columns:
    """Return each result and the status. A decision is held in the rows that give it."""
    held = _held(model, table)
    kinds = np.zeros(len(table), int)
    for bit, values in enumerate(held.values()):
        kinds |= ~np.isnan(values) << bit
    kinds[list(table.problems)] = -1

    status = np.full(len(table), OK, object)
    results: Columns = {}
    for start in range(0, len(table), _ROWS):
        block = kinds[start : start + _ROWS]
        for kind in set(np.unique(block).tolist()) - {-1}:
            rows = start + np.flatnonzero(block == kind)
            inputs = {name: table.values[name][rows] for name in parameters(model)}
            inputs |= {k: v[rows] for bit, (k, v) in enumerate(held.items()) if kind >> bit & 1}
            found, status[rows] = solve_columns(model, inputs)
            for name, values in found.items():
                if name not in results:
                    results[name] = np.zeros(len(table), values.dtype)
                results[name][rows] = values
        say("progress", f"solved {start + len(block):,} of {len(table):,} rows")

    for row in np.flatnonzero(status != OK).tolist():
        status[row] = table.place(row) + status[row]
    status[list(table.problems)] = list(table.problems.values())
    failed = status != OK
    results = {
        name: _without(results.get(name, np.zeros(len(table))), failed)
        for name in model._policy._results()
    }
    if HELD_QUANTITY in table.values:  # Q/D times D may miss Q in its last digit
        exact = ~np.isnan(table.values[HELD_QUANTITY]) & ~failed
        results["quantity"][exact] = table.values[HELD_QUANTITY][exact]
    _warn_of_thresholds(table, held, results["quantity"], say)
    return results | {"status": status}


def _held(model: type[Model[Any]], table: Table) -> Columns:
    held = {name: table.values[name] for name in model._decisions if name in table.values}
    if HELD_QUANTITY in table.values:
        with np.errstate(all="ignore"):
            implied = table.values[HELD_QUANTITY] / table.values["demand"]
        cycle = held.get("cycle", np.full(len(table), np.nan))
        for row in np.flatnonzero(~np.isnan(cycle) & ~np.isnan(implied)).tolist():
            table.complain(row, "", "hold the cycle or the quantity, not both")
        held["cycle"] = np.where(np.isnan(implied), cycle, implied)
    return held


def _without(values: Array, failed: Array) -> Array:
    if failed.any():
        values = values if values.dtype.kind == "f" else values.astype(object)
        values[failed] = np.nan
    return values


def _warn_of_thresholds(table: Table, held: Columns, quantity: Array, say: Say) -> None:
    """A cycle that is printed to a few digits, and typed back, can just miss a threshold."""
    if "threshold" not in table.values or "cycle" not in held:
        return
    threshold = table.values["threshold"]
    near = ~np.isnan(held["cycle"]) & (quantity < threshold) & (quantity > _NEAR * threshold)
    if near.any():
        first = int(np.argmax(near))
        place = f"{rows_named(table.numbers[near])}: " * bool(table.columns)
        say(
            "warning",
            f"{place}the held order of {quantity[first]:.10g} units just misses the threshold of "
            f"{threshold[first]:g}, and is costed as a small one. To order exactly that, hold the "
            f"quantity: a column {HELD_QUANTITY}, or --set quantity={threshold[first]:g}",
        )
