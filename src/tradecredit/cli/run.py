"""`tradecredit run`: a chapter on the reader's values, checked before anything"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from tradecredit.cli.extras import TO_RUN, need
from tradecredit.cli.options import add_file_options, table_options
from tradecredit.cli.terminal import report_failures, say, tell
from tradecredit.cli.wording import words
from tradecredit.core.files import check_folder, check_target, write_whole
from tradecredit.core.model import parameters
from tradecredit.publish.your_turn import defaults_of, model_of
from tradecredit.tables import read_settings
from tradecredit.workflows.run import one_run, table_runs
from tradecredit.workflows.solve import stand_ins

SUMMARY = "run a chapter on your own numbers"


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
    model = model_of(notebook)
    if model is None and (arguments.p or arguments.scenarios):
        raise ValueError(f"the chapter {page.name!r} has no parameters")
    declared = parameters(model) | stand_ins(model) if model else {}
    settings = read_settings(_pairs(arguments.p), declared, tell=tell, decimal=arguments.decimal)

    code = 0
    if model and arguments.scenarios:
        check_folder(arguments.out)
        file, reading = arguments.scenarios, table_options(arguments)
        named, status = table_runs(
            file, model, defaults, settings, tell=tell, words=words, options=reading
        )
        targets = {arguments.out / name: values for name, values in named.items()}
        for path in targets:
            check_target(path, arguments.force, Path(file))
        code = report_failures(status, "run")
    else:
        if arguments.out.suffix != ".ipynb":
            raise ValueError(f"the output's name must end in .ipynb, but is {arguments.out}")
        if model:
            settings = one_run(model, defaults, settings, tell)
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
