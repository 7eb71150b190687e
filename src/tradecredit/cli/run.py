"""`tradecredit run`: a chapter on the reader's values, checked before anything runs."""

import ast
import re
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from tradecredit.cli.catalog import MODELS
from tradecredit.cli.extras import TO_RUN, need
from tradecredit.cli.options import add_file_options
from tradecredit.cli.reading import read_sheet
from tradecredit.cli.scenarios import Table, complete, misspelt, read_settings, read_table
from tradecredit.cli.solve import report_failures, solve_table
from tradecredit.cli.terminal import say
from tradecredit.core.batch import OK
from tradecredit.core.files import check_folder, check_target, write_whole
from tradecredit.core.model import Model, parameters
from tradecredit.models.offers import Offers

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
    defaults = _defaults(notebook)
    model = _model_of(defaults)
    if model is None and (arguments.p or arguments.scenarios):
        raise ValueError(f"the chapter {page.name!r} has no parameters")
    settings = read_settings(_pairs(arguments.p), parameters(model) if model else {}, arguments)

    code = 0
    if model and arguments.scenarios:
        targets, code = _scenarios(arguments, model, defaults, settings)
    else:
        if arguments.out.suffix != ".ipynb":
            raise ValueError(f"the output's name must end in .ipynb, but is {arguments.out}")
        if model:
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


def _defaults(notebook: Any) -> dict[str, float]:
    """Read the cell tagged `parameters`, which only assigns numbers."""
    cells = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    lines: list[Any] = ast.parse(cells[0].source).body if cells else []
    return {line.targets[0].id: _number(line.value) for line in lines}


def _number(node: ast.expr) -> float:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):  # such as 30 / 365
        return _number(node.left) / _number(node.right)
    return float(ast.literal_eval(node))


def _model_of(defaults: dict[str, float]) -> type[Model[Any]] | None:
    known = (*MODELS.values(), Offers)
    return next((each for each in known if parameters(each).keys() == defaults.keys()), None)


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
    declared = parameters(model)
    check_folder(arguments.out)
    sheet = read_sheet(arguments.scenarios, declared, arguments.encoding, arguments.sheet)
    if len(sheet.rows) > MAX_NOTEBOOKS:
        raise ValueError(f"{arguments.scenarios}: over the limit of {MAX_NOTEBOOKS:,} notebooks")
    table = read_table(sheet, declared, settings, arguments)
    if hints := misspelt(table, declared):
        raise ValueError(f"{hints[0]} If not, give it a less similar heading.")
    if not table.values:
        raise ValueError(f"no column is a parameter. Choose from: {', '.join(declared)}.")
    given = [*table.values, *settings]
    complete(table, declared, defaults | settings)

    status = solve_table(model, table)["status"]
    targets = {
        arguments.out / _file_name(table, row): {k: table.values[k][row].item() for k in given}
        for row in status.index[status == OK]
    }
    for path in targets:
        check_target(path, arguments.force, Path(arguments.scenarios))
    return targets, report_failures(status, "run")


def _file_name(table: Table, row: int) -> str:
    """Number the file, so that no name is repeated or reserved, and add the row's label."""
    label = next((column.cells[row] for column in table.columns if not column.name), "")
    slug = "-".join(re.findall(r"[^\W_]+", label))[:40].rstrip("-")
    return f"{row + 1:0{max(3, len(str(len(table.numbers))))}}{'-' * bool(slug)}{slug}.ipynb"
