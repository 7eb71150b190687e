"""`tradecredit mark`."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from tradecredit.cli.options import add_output_options
from tradecredit.cli.terminal import clear_progress, tell
from tradecredit.core.files import check_folder, check_target
from tradecredit.tables import Options, format_for, write_table

SUMMARY = "mark a class's answers, and name the slip behind each wrong one"


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("folder", type=Path, metavar="DIR", help="the folder that `assign` wrote")
    parser.add_argument(
        "answers", type=Path, metavar="FILE", help="a table with the id and a column a question"
    )
    add_output_options(parser)
    parser.add_argument(
        "--feedback", type=Path, metavar="DIR", help="write a page there for each marked student"
    )
    parser.add_argument("--force", action="store_true", help="replace an existing output")
    parser.add_argument(
        "--attempt",
        choices=("latest", "first", "best"),
        help="which of a student's attempts to keep (each gets a row)",
    )
    parser.add_argument("--id", metavar="HEADING", help="the column of ids, if unclear")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar='"HEADING=q1"',
        help="the question that a column answers, if unclear",
    )
    parser.add_argument("--encoding", help="the file's code page, if unclear: cp1250, cp1251, ...")
    parser.add_argument("--sheet", help="the workbook's sheet, if unclear")


def run(arguments: Namespace) -> int:
    """Write the marks, and print the summary."""
    from tradecredit.classroom.assigning.folder_tables import ANSWERS, KEY
    from tradecredit.classroom.exports.submissions import read_submissions
    from tradecredit.classroom.marking import gradebook, report
    from tradecredit.classroom.record import PRINT, RECORD, SHEETS, SOLUTIONS, load

    folder, out = arguments.folder, arguments.out
    form = format_for(out, arguments.format)
    record = load(folder)
    inputs = [arguments.answers, *(folder / name for name in (RECORD, KEY, ANSWERS, PRINT))]
    if out:
        for source in inputs:
            check_target(out, True, source)
        check_target(out, arguments.force)
        if out.resolve().is_relative_to((folder / SHEETS).resolve()):
            raise ValueError(
                f"{folder / SHEETS} holds what students are sent, and the marks hold the answers"
            )
    if place := arguments.feedback:
        check_folder(place)
        for own in (folder / SHEETS, folder / SOLUTIONS):
            if place.resolve().is_relative_to(own.resolve()):
                raise ValueError(
                    f"{own} holds the pages that `assign` wrote; choose another folder"
                )
        if out and place.resolve().is_relative_to(out.resolve()):
            raise ValueError(f"{out} cannot be both the marks and the folder of feedback")
    options = Options(sheet=arguments.sheet, encoding=arguments.encoding, columns=arguments.column)
    submissions, clocks = read_submissions(arguments.answers, record, arguments.id, options, tell)
    report.warn_of_an_edited_key(folder, record, tell)
    rows = gradebook.mark_class(record, submissions, clocks, arguments.attempt, tell)
    if place:
        from tradecredit.classroom.marking.feedback_pages import FeedbackPages

        pages = FeedbackPages(record, rows, place, arguments.force, [*inputs, *filter(None, [out])])
    write_table(gradebook.columns_of(record, rows, len(submissions[0].typed)), form, out, tell=tell)
    summary = report.summary(record, rows)
    if place and (count := pages.write(tell)):
        written = "1 page" if count == 1 else f"{count:,} pages"
        summary += f"\n\nWrote {written} of feedback to {place}. Send each student only their own."
    clear_progress()
    print(summary, file=sys.stdout if out else sys.stderr, flush=True)
    return int(report.report_trouble(record, rows, tell))
