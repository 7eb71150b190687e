"""`tradecredit run`: a chapter on the reader's values, checked before anything runs."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

import numpy as np

from tradecredit.cli.extras import TO_RUN, need
from tradecredit.cli.options import add_file_options, table_options
from tradecredit.cli.terminal import report_failures, say
from tradecredit.core.batch import OK
from tradecredit.core.files import check_folder, check_target, file_label, write_whole
from tradecredit.core.model import Model, parameters
from tradecredit.publish.your_turn import defaults_of, model_of
from tradecredit.tables import Table, read_settings, scenarios

SUMMARY = "run a chapter on your own numbers"
MAX_NOTEBOOKS = 10_000


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("chapter", metavar="CHAPTER", help="eoq, trade-credit, offers or a paper")
    parser.add_argument("-p", nargs="+", action="append", default=[], metavar="NAME VALUE")
    parser.add_argument("--scenarios", metavar="FILE", help="a table: one notebook for each row")
    parser.add_argument(
        "-o", "--out", type=Path, required=True, help="OUT.ipynb, or a folder with --scenarios"
    )
    add_file_options(parser)


def run(arguments: Namespace) -> int:
    """Write one executed notebook, or one for each row of a table."""
    need(TO_RUN)
    import nbformat

    from tradecredit.publish.book import chapter, find_root
    from tradecredit.publish.execute import BuildError, Job, execute
    from tradecredit.publish.portable import portable

    page = chapter(find_root(), arguments.chapter)
    notebook = portable(page.read(), page.number)
    defaults = defaults_of(notebook)
    model = model_of(defaults)
    if model is None and (arguments.p or arguments.scenarios):
        raise ValueError(f"the chapter {page.name!r} has no parameters")
    declared = parameters(model) | scenarios.stand_ins(model) if model else {}
    settings = read_settings(_pairs(arguments.p), declared, say=say, decimal=arguments.decimal)

    code = 0
    if model and arguments.scenarios:
        targets, code = _scenarios(arguments, model, defaults, settings)
    else:
        if arguments.out.suffix != ".ipynb":
            raise ValueError(f"the output's name must end in .ipynb, but is {arguments.out}")
        if model:
            table = Table.single(settings)
            scenarios.complete(table, model, defaults, say)
            settings = _given(table, 0, defaults)
            model(**defaults | settings).solve()
        check_target(arguments.out, arguments.force)
        targets = {arguments.out: settings}

    jobs = [Job(str(path), notebook, values) for path, values in targets.items()]
    for job, outcome in execute(jobs):
        if isinstance(outcome, BuildError):
            say("error", str(outcome))
            code = 1
        else:
            write_whole(Path(job.name), nbformat.writes(outcome).encode())
    return code


def _pairs(groups: list[list[str]]) -> list[list[str]]:
    for group in groups:
        if len(group) % 2:
            typed = " ".join(group)
            raise ValueError(
                f'-p takes NAME VALUE, not {typed!r}; quote a value with a space: "30 days"'
            )
    return [group[i : i + 2] for group in groups for i in range(0, len(group), 2)]


def _scenarios(
    arguments: Namespace,
    model: type[Model[Any]],
    defaults: dict[str, float],
    settings: dict[str, float],
) -> tuple[dict[Path, dict[str, float]], int]:
    """Return the values for each notebook to write, and the exit code so far."""
    check_folder(arguments.out)
    file, reading = arguments.scenarios, table_options(arguments)
    table = scenarios.read_scenarios(file, model, settings, say=say, options=reading, hold=False)
    if len(table) > MAX_NOTEBOOKS:
        raise ValueError(f"{file}: over the limit of {MAX_NOTEBOOKS:,} notebooks")
    if misspelt := [name for name in table.hints if name in defaults and name not in table.values]:
        raise ValueError(
            f"{misspelt[0]} would keep the chapter's value, though a heading is close to it. Say "
            'what that column holds, or leave it unread with --column "HEADING="'
        )
    if not table.values:
        raise ValueError(f"no column is a parameter. Choose from: {', '.join(defaults)}.")
    scenarios.complete(table, model, defaults, say)

    status = scenarios.solve_rows(model, table, say)["status"]
    labels = next((c.cells.texts() for c in table.columns if not c.name), [""] * len(table))
    targets = {
        arguments.out / _file_name(row, labels): _given(table, row, defaults)
        for row in np.flatnonzero(status == OK).tolist()
    }
    for path in targets:
        check_target(path, arguments.force, Path(file))
    return targets, report_failures(status, "run")


def _given(table: Table, row: int, defaults: dict[str, float]) -> dict[str, float]:
    """Return the row's values that the user gave."""
    return {k: table.values[k][row].item() for k in defaults if k not in table.defaulted}


def _file_name(row: int, labels: list[str]) -> str:
    """Number the file, so that no name is repeated or reserved, and add the row's label."""
    label = file_label(labels[row])
    return f"{row + 1:0{max(3, len(str(len(labels))))}}{'-' * bool(label)}{label}.ipynb"
