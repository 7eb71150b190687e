"""`tradecredit quiz`."""

import math
from argparse import ArgumentParser, Namespace
from pathlib import Path

from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.cli.terminal import clear_progress, tell
from tradecredit.core.files import check_target, write_whole

SUMMARY = "write many versions of an assignment as a question bank for Moodle"
_USUAL_VERSIONS, _MOST_VERSIONS = 100, 5000
_UPLOAD_LIMIT = 2_000_000
"""Bytes. PHP takes 2 MiB unless a site has raised its limit."""


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("chapter", metavar="CHAPTER", help=", ".join(CHAPTERS))
    parser.add_argument(
        "-o", "--out", type=Path, required=True, metavar="FILE", help="the bank, ending in .xml"
    )
    parser.add_argument(
        "--versions",
        type=int,
        metavar="N",
        help="how many to draw (100, or as many as fit in 2 MB)",
    )
    parser.add_argument("--seed", help="any word: it changes all the numbers; keep it secret")
    parser.add_argument("--force", action="store_true", help="replace an existing output")


def run(arguments: Namespace) -> int:
    """Write the bank."""
    from tradecredit.classroom import notices
    from tradecredit.classroom.moodle.question_bank import moodle_xml, versions

    assignment, out = assignment_for(arguments.chapter), arguments.out
    asked = arguments.versions
    count, limit = (_USUAL_VERSIONS, _UPLOAD_LIMIT) if asked is None else (asked, math.inf)
    if not 1 <= count <= _MOST_VERSIONS:
        raise ValueError(f"--versions must be from 1 to {_MOST_VERSIONS:,}, not {count:,}")
    if out.suffix.lower() != ".xml":
        raise ValueError(f"the bank is in Moodle XML, so its name must end in .xml, unlike {out}")
    check_target(out, arguments.force)
    if not arguments.seed:
        tell(notices.NoSeed())
    drawn = versions(arguments.chapter, arguments.seed or "", count, tell)
    bank, count = moodle_xml(assignment, drawn, limit)
    check_target(out, arguments.force)  # drawing can take minutes
    write_whole(out, bank)
    clear_progress()
    if count < len(drawn):
        tell(notices.BankCut(count))
    elif len(bank) > _UPLOAD_LIMIT:
        tell(notices.BankLarge())
    written = "1 version" if count == 1 else f"{count:,} versions"
    print(f"Wrote {written} of {arguments.chapter} to {out} ({len(bank) / 1e6:.2f} MB).")
    print("Import it into Moodle's question bank, in the format Moodle XML.")
    print(f'Then give a quiz one random question from the category "{assignment.title}".')
    print(f"Set its maximum mark, and the quiz's maximum grade, to {len(assignment.questions)}.")
    print("Keep the file to yourself: it holds the answers.")
    return 0
