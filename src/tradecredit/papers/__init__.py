"""One folder a paper: its printed values, its arithmetic as printed, and its checks."""

from importlib import import_module
from types import ModuleType
from typing import Any

from tradecredit.audit.report import Report
from tradecredit.core.model import Model
from tradecredit.core.parameters import unknown_name

PAPERS = ("gupta", "tyagi", "kumari", "shaikh", "sanas")
"""In the order of the book."""


def audit(paper: str) -> Report:
    """Return the audit of the paper with this name."""
    return _package(paper).audit()


def example(paper: str) -> Model[Any]:
    """Return the correct model, with the values of the paper's example."""
    return _package(paper).EXAMPLE


def _package(paper: str) -> ModuleType:
    if paper not in PAPERS:
        raise unknown_name("paper", paper, PAPERS)
    return import_module(f"tradecredit.papers.{paper}")
