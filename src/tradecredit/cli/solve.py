"""`tradecredit solve`."""

from argparse import ArgumentParser, Namespace
from typing import Any

from tradecredit.cli import options
from tradecredit.cli.catalog import MODELS, example_for
from tradecredit.cli.terminal import report_failures, tell
from tradecredit.cli.wording import words
from tradecredit.core.model import Model, parameters
from tradecredit.tables import output_columns, read_settings, write_table
from tradecredit.workflows.solve import decisions, inputs, solve_table, stand_ins, template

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
        "in place of holding_cost": options.listing(stand_ins(model)),
        "decisions, held fixed if you give them": options.listing(decisions(model)),
        "results": f"  {', '.join(model._policy._results())}, status",
    }
    parser.epilog = "\n\n".join(f"{title}:\n{text}" for title, text in lists.items() if text)


def run(arguments: Namespace) -> int:
    """Solve each scenario, and write it with its results."""
    model = arguments.model
    pairs = options.set_pairs(arguments)
    settings = read_settings(pairs, inputs(model), tell=tell, decimal=arguments.decimal)
    form, out = options.destination(arguments)
    if arguments.template:
        write_table(template(example_for(model), settings), form, out, tell=tell)
        return 0

    reading = options.table_options(arguments)
    table, results = solve_table(
        arguments.file, model, settings, tell=tell, words=words, options=reading, results=_RESULTS
    )
    if form == "table" and not arguments.file:
        columns = {"result": list(results), "value": [each[0] for each in results.values()]}
    else:
        columns = output_columns(table, results, decisions(model))
    write_table(columns, form, out, tell=tell)
    return report_failures(results["status"], "solved")
