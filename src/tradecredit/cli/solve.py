"""`tradecredit solve`."""

from argparse import ArgumentParser, Namespace
from typing import Any

import numpy as np

from tradecredit.cli import options
from tradecredit.cli.catalog import MODELS, example_for
from tradecredit.cli.terminal import report_failures, say
from tradecredit.core.model import Model, parameters
from tradecredit.tables import output_columns, read_settings, scenarios, write_table
from tradecredit.tables.blocks import Read

SUMMARY = "find the best policy for your own numbers"
_RESULTS = {"status", *(name for model in MODELS.values() for name in model._policy._results())}
"""What an earlier run of any model may have left in a table."""


def configure(parser: ArgumentParser) -> None:
    """Add a subcommand for each model."""
    models = parser.add_subparsers(required=True, metavar="MODEL")
    for name, model in MODELS.items():
        _configure(options.add_command(models, name, str(model.__doc__).split("\n")[0]), model)


def _configure(parser: ArgumentParser, model: type[Model[Any]]) -> None:
    parser.set_defaults(model=model)
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="CSV or a workbook, a scenario a row; - for stdin"
    )
    options.add_set_option(parser)
    options.add_output_options(parser)
    parser.add_argument("--template", action="store_true", help="write a table to start from")
    options.add_file_options(parser)
    lists = {
        "parameters": options.listing(parameters(model)),
        "in place of holding_cost": options.listing(scenarios.stand_ins(model)),
        "decisions, held fixed if you give them": options.listing(scenarios.decisions(model)),
        "results": f"  {', '.join(model._policy._results())}, status",
    }
    parser.epilog = "\n\n".join(f"{title}:\n{text}" for title, text in lists.items() if text)


def run(arguments: Namespace) -> int:
    """Solve each scenario, and write it with its results."""
    model = arguments.model
    own, held = parameters(model), scenarios.decisions(model)
    declared = own | scenarios.stand_ins(model) | held
    pairs = options.set_pairs(arguments)
    settings = read_settings(pairs, declared, say=say, decimal=arguments.decimal)
    form, out = options.destination(arguments)
    if arguments.template:
        write_table(_template(model, settings), form, out, say=say)
        return 0

    reading = options.table_options(arguments)
    table = scenarios.read_scenarios(
        arguments.file, model, settings, say=say, options=reading, results=_RESULTS
    )
    defaults = {name: each.default for name, each in own.items() if each.default is not None}
    scenarios.complete(table, model, defaults, say)
    results = scenarios.solve_rows(model, table, say)
    if form == "table" and not arguments.file:
        columns = {"result": list(results), "value": [each[0] for each in results.values()]}
    else:
        columns = output_columns(table, results, held)
    write_table(columns, form, out, say=say)
    return report_failures(results["status"], "solved")


def _template(model: type[Model[Any]], settings: dict[str, float]) -> dict[str, Any]:
    row = example_for(model) | settings
    if "holding_rate" in settings and "holding_cost" not in settings:
        del row["holding_cost"]
    columns = {name: Read(np.array([value], float)) for name, value in row.items()}
    return {"item": ["example"], **columns}
