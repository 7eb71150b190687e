"""Read a table as the scenarios of one model, and solve each row."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from tradecredit.core import vocabulary
from tradecredit.core.batch import OK, solve_columns
from tradecredit.core.model import Columns, Model, parameters
from tradecredit.core.parameters import Array, Parameter, models_with
from tradecredit.tables.files.limits import SAMPLE
from tradecredit.tables.notices.base import Tell, Words
from tradecredit.tables.read import Options, read_table
from tradecredit.tables.table import Table
from tradecredit.tables.values.plausibility import warn_if_differs, warn_of_currencies
from tradecredit.tables.values.units import without_noise
from tradecredit.tables.write.cell_types import Read
from tradecredit.workflows import notices

HELD_QUANTITY = "held_quantity"
"""Not `quantity`, which in a buyer's sheet is as often the stock, or the present order."""
_ROWS = 65_536
_NEAR = 0.99
"""A held order above this share of a threshold was probably meant to reach it."""


def stand_ins(model: type[Model[Any]]) -> dict[str, Parameter]:
    """Return what a table may give in place of one of the model's own inputs."""
    own, extra = parameters(model), {}
    if "holding_cost" in own:
        extra = {"holding_rate": vocabulary.HOLDING_RATE, "unit_cost": vocabulary.UNIT_COST}
    return {name: each for name, each in extra.items() if name not in own}


def decisions(model: type[Model[Any]]) -> dict[str, Parameter]:
    """Return what a table may hold fixed. A quantity fixes the cycle only if demand is steady.

    Only a decision's own name holds it: "Selling price" may just record the present one.
    """
    own = parameters(model)
    steady = "demand" in own and "demand_slope" not in own
    held = model._decisions | ({HELD_QUANTITY: vocabulary.QUANTITY} if steady else {})
    return {name: replace(each, aliases=()) for name, each in held.items()}


def inputs(model: type[Model[Any]]) -> dict[str, Parameter]:
    """Return everything that a table or a typed value may give."""
    return parameters(model) | stand_ins(model) | decisions(model)


def solve_table(
    source: str | Path | bytes | None,
    model: type[Model[Any]],
    settings: Mapping[str, float],
    *,
    tell: Tell,
    words: Words,
    options: Options | None = None,
    results: Collection[str] = (),
) -> tuple[Table, Columns]:
    """Read a table and solve each row. Return it, and the results with each row's status.

    With no source, the settings make one row. `results` is as in `read_table`.
    """
    table = read_scenarios(source, model, settings, tell=tell, options=options, results=results)
    own = parameters(model)
    defaults = {name: each.default for name, each in own.items() if each.default is not None}
    complete(table, model, defaults, tell)
    return table, solve_rows(model, table, tell, words)


def template(example: Mapping[str, float], settings: Mapping[str, float]) -> dict[str, Any]:
    """Return the columns of a table to start from: an example, with any typed values."""
    row = {**example, **settings}
    if "holding_rate" in settings and "holding_cost" not in settings:
        del row["holding_cost"]
    columns = {name: Read(np.array([value], float)) for name, value in row.items()}
    return {"item": ["example"], **columns}


def read_scenarios(
    source: str | Path | bytes | None,
    model: type[Model[Any]],
    settings: Mapping[str, float],
    *,
    tell: Tell,
    options: Options | None = None,
    results: Collection[str] = (),
    hold: bool = True,
) -> Table:
    """Read the model's parameters and, if `hold`, its decisions. No source gives one row."""
    if source is None:
        return Table.single(settings)
    own, extra = parameters(model), stand_ins(model)
    declared = inputs(model) if hold else own | extra
    table = read_table(
        source,
        declared,
        tell=tell,
        options=options,
        settings=settings,
        results=[name for name in results if name not in own],
        spare=extra.keys(),
        needed=[name for name, each in own.items() if each.default is None and not each.optional],
        typed_wins=True,
    )
    warn_of_currencies(table, tell)
    for column in table.columns:
        if column.name in decisions(model) and not np.isnan(table.values[column.name]).all():
            name = column.name.removeprefix("held_")
            tell(notices.DecisionHeld(name))
    _point_to_other_models(table, model, tell)
    return table


def _point_to_other_models(table: Table, model: type[Model[Any]], tell: Tell) -> None:
    """Say where to go with an unread column that is another model's parameter, or a rate."""
    for column in table.unread[:SAMPLE]:
        words = re.sub(r"[(\[%].*", "", column.heading).strip()
        models = models_with(words)
        is_wanted = models or re.search(r"(?i)[\W_](rate|cost)$", words)
        if is_wanted and model.__name__ not in models and not column.may_give:
            tell(notices.NotInThisModel(column.heading, models))


def complete(
    table: Table, model: type[Model[Any]], defaults: Mapping[str, float], tell: Tell
) -> None:
    """Give every row all the model's parameters, or a cause."""
    names = list(parameters(model))
    for name, (rate, base) in vocabulary.AS_SHARE.items():
        if name in names and rate in table.values:
            table.require([], {k: v for k, v in defaults.items() if k == base}, tell=tell)
            _take_share(table, name, rate, base, tell)
    table.require(names, defaults, tell=tell)
    table.values = {name: table.values[name] for name in defaults} | table.values  # output order


def _take_share(table: Table, name: str, rate: str, base: str, tell: Tell) -> None:
    values = table.values.setdefault(name, np.full(len(table), np.nan))
    shares = table.values[rate]
    wanted = np.isnan(values) & ~np.isnan(shares)
    if base not in table.values:
        if wanted.any():
            raise notices.ShareWithoutBase(name, base)
        tell(notices.ShareUnused(name, rate))
        return
    with np.errstate(all="ignore"):
        product = without_noise(shares * table.values[base])
    warn_if_differs(table, name, product, f"{rate} times {base}", tell)
    if wanted.any():
        tell(notices.ShareUsed(name, rate, base))
    values[wanted] = product[wanted]
    for row in np.flatnonzero(wanted & np.isnan(product)).tolist():
        table.complain(row, base, "the cell is empty")


def solve_rows(model: type[Model[Any]], table: Table, tell: Tell, words: Words = str) -> Columns:
    """Return each result and the status. A decision is held in the rows that give it.

    `words` puts a bad row's cause into words, for its status.
    """
    held = _held(model, table)
    kinds = np.zeros(len(table), int)  # a bit for each decision that the row holds; -1 if it is bad
    for bit, values in enumerate(held.values()):
        kinds |= ~np.isnan(values) << bit
    kinds[list(table.problems)] = -1

    status = np.full(len(table), OK, object)
    results: Columns = {}
    for start in range(0, len(table), _ROWS):
        block = kinds[start : start + _ROWS]
        for kind in set(np.unique(block).tolist()) - {-1}:
            rows = start + np.flatnonzero(block == kind)
            given = {name: table.values[name][rows] for name in parameters(model)}
            given |= {k: v[rows] for bit, (k, v) in enumerate(held.items()) if kind >> bit & 1}
            found, status[rows] = solve_columns(model, given)
            for name, values in found.items():
                if name not in results:
                    results[name] = np.zeros(len(table), values.dtype)
                results[name][rows] = values
        tell(notices.RowsSolved(start + len(block), len(table)))

    for row in np.flatnonzero(status != OK).tolist():
        status[row] = words(table.locate(row, "", status[row]))
    status[list(table.problems)] = list(map(words, table.problems.values()))
    failed = status != OK
    results = {
        name: _without(results.get(name, np.zeros(len(table))), failed)
        for name in model._policy._results()
    }
    if HELD_QUANTITY in table.values:  # Q/D times D may miss Q in its last digit
        exact = ~np.isnan(table.values[HELD_QUANTITY]) & ~failed
        results["quantity"][exact] = table.values[HELD_QUANTITY][exact]
    _warn_of_thresholds(table, held, results["quantity"], tell)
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


def _warn_of_thresholds(table: Table, held: Columns, quantity: Array, tell: Tell) -> None:
    """A cycle that is printed to a few digits, and typed back, can just miss a threshold."""
    if "threshold" not in table.values or "cycle" not in held:
        return
    threshold = table.values["threshold"]
    near = ~np.isnan(held["cycle"]) & (quantity < threshold) & (quantity > _NEAR * threshold)
    if near.any():
        first = int(np.argmax(near))
        tell(notices.ThresholdJustMissed(table.rows_at(near), quantity[first], threshold[first]))
