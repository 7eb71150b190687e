"""Turn a user's values into those of a chapter's notebooks, checked before any of them runs."""

from pathlib import Path
from typing import Any

import numpy as np

from tradecredit.core.batch import OK
from tradecredit.core.files import file_label
from tradecredit.core.model import Model
from tradecredit.core.parameters import Array
from tradecredit.tables.notices.base import Tell, Words
from tradecredit.tables.read import Options
from tradecredit.tables.table import Table
from tradecredit.workflows import notices
from tradecredit.workflows.solve import complete, read_scenarios, solve_rows

MAX_NOTEBOOKS = 10_000
Values = dict[str, float]


def one_run(model: type[Model[Any]], defaults: Values, settings: Values, tell: Tell) -> Values:
    """Return the parameters that the settings give, or raise if the model refuses them."""
    table = Table.single(settings)
    complete(table, model, defaults, tell)
    given = _given(table, 0, defaults)
    model(**defaults | given).solve()
    return given


def table_runs(
    source: str | Path,
    model: type[Model[Any]],
    defaults: Values,
    settings: Values,
    *,
    tell: Tell,
    words: Words,
    options: Options,
) -> tuple[dict[str, Values], Array]:
    """Return the file name and the parameters of each row that can run, and every row's status."""
    table = read_scenarios(source, model, settings, tell=tell, options=options, hold=False)
    if len(table) > MAX_NOTEBOOKS:
        raise ValueError(f"{source}: over the limit of {MAX_NOTEBOOKS:,} notebooks")
    if misspelt := [
        name for name in table.misspelt if name in defaults and name not in table.values
    ]:
        raise notices.DefaultDespiteHeading(misspelt[0])
    if not table.values:
        raise ValueError(f"no column is a parameter. Choose from: {', '.join(defaults)}.")
    complete(table, model, defaults, tell)

    status = solve_rows(model, table, tell, words)["status"]
    labels = next((c.cells.texts() for c in table.columns if not c.name), [""] * len(table))
    rows = np.flatnonzero(status == OK).tolist()
    return {_file_name(row, labels): _given(table, row, defaults) for row in rows}, status


def _given(table: Table, row: int, defaults: Values) -> Values:
    return {k: table.values[k][row].item() for k in defaults if k not in table.defaulted}


def _file_name(row: int, labels: list[str]) -> str:
    """Number the file, so that no name is repeated or reserved, and add the row's label."""
    digits = max(3, len(str(len(labels))))
    number, label = f"{row + 1:0{digits}}", file_label(labels[row])
    return f"{number}-{label}.ipynb" if label else f"{number}.ipynb"
