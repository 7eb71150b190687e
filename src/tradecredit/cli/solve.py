"""`tradecredit solve`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from tradecredit.cli.catalog import MODELS, example_for
from tradecredit.cli.headings import named, unused
from tradecredit.cli.options import FORMATS, add_command, add_file_options, listing
from tradecredit.cli.reading import read_sheet
from tradecredit.cli.scenarios import Table, complete, misspelt, read_settings, read_table
from tradecredit.cli.terminal import say
from tradecredit.cli.writing import emit, format_for
from tradecredit.core.batch import OK, solve_each
from tradecredit.core.files import check_target
from tradecredit.core.model import Model, parameters

SUMMARY = "find the best policy for your own numbers"
_REPORTED = 5
"""Bad rows repeated on standard error."""


def configure(parser: ArgumentParser) -> None:
    """Add a subcommand for each model."""
    models = parser.add_subparsers(required=True, metavar="MODEL")
    for name, model in MODELS.items():
        _solve_options(add_command(models, name, str(model.__doc__).split("\n")[0]), model)


def _solve_options(each: ArgumentParser, model: type[Model[Any]]) -> None:
    each.set_defaults(model=model)
    each.add_argument(
        "file", nargs="?", metavar="FILE", help="CSV, TSV or xlsx, one scenario a row; - for stdin"
    )
    each.add_argument(
        "--set",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME=VALUE",
        help='what the file lacks, or a whole scenario; "7%%" and "30 days" are understood',
    )
    each.add_argument("--format", choices=FORMATS, help="(table, or as the ending of OUT says)")
    each.add_argument("-o", "--out", type=Path, help="a .csv, .tsv, .json, .xlsx or .txt file")
    each.add_argument("--template", action="store_true", help="write a table to start from")
    add_file_options(each)
    each.epilog = (
        f"parameters:\n{listing(parameters(model))}\n\n"
        f"decisions, held fixed if you give them:\n{listing(model._decisions)}\n\n"
        f"results:\n  {', '.join(model._policy._results())}, status"
    )


def run(arguments: Namespace) -> int:
    """Solve each scenario, and write it with its results."""
    model, out = arguments.model, arguments.out
    pairs = _pairs(arguments)
    settings = read_settings(pairs, parameters(model) | model._decisions, arguments)
    if arguments.template:
        return _template(arguments, settings)
    form = format_for(out, arguments.format)
    if out:
        check_target(out, arguments.force, Path(arguments.file) if arguments.file else None)

    table = _table(arguments, settings)
    results = solve_table(model, table)
    columns = _columns(table, results)
    if form == "table" and not arguments.file:
        emit(("result", "value"), [(name, columns[name][0]) for name in results], form, out)
    else:
        emit(list(columns), list(zip(*columns.values(), strict=True)), form, out)
    return report_failures(results["status"], "solved")


def solve_table(model: type[Model[Any]], table: Table) -> pd.DataFrame:
    """Solve the usable rows. A decision is held in the rows that give it."""
    count = len(table.numbers)
    decisions = [name for name in model._decisions if name in table.values]
    kinds = np.zeros(count, int)
    for bit, name in enumerate(decisions):
        kinds |= np.isnan(table.values[name]) << bit
    kinds[list(table.problems)] = -1

    parts = []
    for kind in sorted(set(kinds.tolist()) - {-1}) or [0]:
        rows = np.flatnonzero(kinds == kind)
        free = {name for bit, name in enumerate(decisions) if kind >> bit & 1}
        inputs = {name: v[rows] for name, v in table.values.items() if name not in free}
        parts.append(solve_each(model, inputs).set_index(rows))
    results = pd.concat(parts).reindex(range(count))
    status = [
        table.problems.get(row) or (text if text == OK or not number else f"row {number}: {text}")
        for row, (number, text) in enumerate(zip(table.numbers, results["status"], strict=True))
    ]
    return results.assign(status=status)


def report_failures(status: pd.Series, done: str) -> int:
    """Say which rows failed, and return the exit code."""
    failed = status[status != OK]
    for reason in failed[:_REPORTED]:
        say("error", reason)
    if len(failed) and len(status) > 1:
        say("error", f"{len(failed):,} of {len(status):,} rows could not be {done}")
    return int(len(failed) > 0)


def _pairs(arguments: Namespace) -> list[list[str]]:
    """Split NAME=VALUE. argparse hands us a FILE that follows --set as one more item."""
    items = list(arguments.set)
    if items and not arguments.file and "=" not in items[-1]:
        last = items[-1]
        if last == "-" or Path(last).is_file() or Path(last).suffix[1:].isalpha():
            arguments.file = items.pop()
    for item in items:
        if "=" not in item:
            raise ValueError(
                f'--set takes NAME=VALUE, not {item!r}; quote a value with a space: "30 days"'
            )
    return [item.split("=", 1) for item in items]


def _template(arguments: Namespace, settings: dict[str, float]) -> int:
    out = arguments.out or (arguments.file and Path(arguments.file))
    if out:
        check_target(out, arguments.force)
    row = {"item": "example"} | example_for(arguments.model) | settings
    emit(list(row), [list(map(_tidy, row.values()))], format_for(out, arguments.format, "csv"), out)
    return 0


def _table(arguments: Namespace, settings: dict[str, float]) -> Table:
    model = arguments.model
    required = parameters(model)
    declared = required | model._decisions
    table = Table([0])
    if arguments.file:
        sheet = read_sheet(arguments.file, declared, arguments.encoding, arguments.sheet)
        outputs = [*model._policy._results(), "status"]
        if set(outputs) <= {named(heading, outputs)[0] for heading in sheet.header}:
            declared = {k: v for k, v in declared.items() if k not in outputs}  # earlier answers
        table = read_table(sheet, declared, settings, arguments)
        for name in model._decisions.keys() & table.values.keys():
            say("note", f"{name} is held at the file's value in each row that gives one")

    hints = misspelt(table, declared)
    defaults = {name: each.default for name, each in required.items() if each.default is not None}
    complete(table, required, defaults | settings)
    if missing := [name for name in required if name not in table.values]:
        remedy = (
            "Add a column for each, or use --set" if arguments.file else "Give a FILE, or --set"
        )
        problem = f"no value for {', '.join(missing)}. {remedy} NAME=VALUE; --help lists the units."
        raise ValueError("\n".join([problem, *hints]))
    for hint in hints:
        say("warning", hint)
    return table


def _columns(table: Table, results: pd.DataFrame) -> dict[str, list[Any]]:
    """Return the file's columns, then the settings, then the results."""
    columns: dict[str, list[Any]] = {}
    reserved = {*results, *table.values}
    for column in table.columns:
        heading, cells = column.name or column.heading, list(column.cells)
        if column.name:
            read = table.values[column.name].tolist()
            cells = [_tidy(v) if v == v else text for v, text in zip(read, cells, strict=True)]
        if heading in results or (not column.name and heading in reserved):
            heading = f"input_{heading}"
        columns[unused(heading, columns)] = cells
    for name, values in table.values.items():
        if name not in columns and name not in results:
            columns[name] = [_tidy(values[0].item())] * len(values)
    for name, values in results.items():
        columns[name] = values.astype(object).where(values.notna(), None).tolist()
    return columns


def _tidy(value: Any) -> Any:
    """Write 1000 where the user wrote 1000, not 1000.0."""
    whole = isinstance(value, float) and value.is_integer() and abs(value) < 1e15
    return int(value) if whole else value
