"""Find each chapter's assignment."""

import dataclasses
import pkgutil
from functools import cache
from importlib import import_module

from tradecredit import assignments
from tradecredit.classroom.questions.common_slips import common_slips
from tradecredit.core.assignment import Assignment
from tradecredit.core.parameters import unknown_name
from tradecredit.papers import PAPERS

CHAPTERS = {
    each.name.replace("_", "-"): f"tradecredit.assignments.{each.name}"
    for each in pkgutil.iter_modules(assignments.__path__)
} | {paper: f"tradecredit.papers.{paper}.assignment" for paper in PAPERS}
"""The module that declares each chapter's `ASSIGNMENT`."""


@cache
def assignment_for(chapter: str) -> Assignment:
    """Return the assignment of the chapter with this name, and the common slips after its own."""
    if chapter not in CHAPTERS:
        raise unknown_name("chapter", chapter, CHAPTERS)
    found: Assignment = import_module(CHAPTERS[chapter]).ASSIGNMENT
    return dataclasses.replace(found, slips=[*found.slips, *common_slips(found)])
