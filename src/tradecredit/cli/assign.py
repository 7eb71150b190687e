"""`tradecredit assign`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from tradecredit.classroom.questions.catalog import CHAPTERS
from tradecredit.cli.terminal import clear_progress, tell
from tradecredit.tables import Options

SUMMARY = "give each student on a class list a sheet with numbers of their own"


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("chapter", metavar="CHAPTER", help=", ".join(CHAPTERS))
    parser.add_argument(
        "class_list", type=Path, metavar="LIST", help="as Canvas, Moodle or Blackboard exports it"
    )
    parser.add_argument(
        "-o",
        "--out",
        type=Path,
        required=True,
        metavar="DIR",
        help="a new folder, or an earlier one to add newcomers to",
    )
    parser.add_argument("--id", metavar="HEADING", help="the column of ids, if unclear")
    parser.add_argument("--seed", help="any word: it changes everyone's numbers; keep it secret")
    parser.add_argument("--encoding", help="the list's code page, if unclear: cp1250, cp1251, ...")
    parser.add_argument("--sheet", help="the workbook's sheet, if unclear")


def run(arguments: Namespace) -> int:
    """Write the folder, or add to it."""
    from tradecredit.classroom.assigning.folder import Request, assign
    from tradecredit.classroom.assigning.folder_tables import ANSWERS, KEY
    from tradecredit.classroom.record import SHEETS, SOLUTIONS

    out = arguments.out
    request = Request(arguments.chapter, arguments.class_list, out, arguments.seed, arguments.id)
    options = Options(sheet=arguments.sheet, encoding=arguments.encoding)
    record, newcomers, printable = assign(request, options, tell)
    clear_progress()
    new, before = len(newcomers), len(record.students) - len(newcomers)
    students = "student" if new == 1 else "students"
    if before:
        print(f"Set {record.chapter} for {new:,} new {students}; {before:,} had theirs already.")
    else:
        print(f"Set {record.chapter} for {new:,} {students}.")
    print(f"On paper: print {printable}, which has a page for each student.")
    print(f"Otherwise send each student their own two files from {out / SHEETS}.")
    print(f"Collect the answers with a form, or type them into {out / ANSWERS}.")
    print(
        f"Share no whole folder or table: they show everyone's ids, and {out / KEY} and "
        f"{out / SOLUTIONS} hold the answers."
    )
    return 0
