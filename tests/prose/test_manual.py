"""The front page, the README and the reference pages."""

import re
import shlex
from argparse import _SubParsersAction
from collections import Counter
from pathlib import Path

import pandas as pd
import pytest
from support import ROOT
from support.prose import assert_prose

import tradecredit
from tradecredit.cli.catalog import MODELS
from tradecredit.cli.parser import parser
from tradecredit.papers import PAPERS, audit


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("page", "given"), [("book/intro.md", ""), ("README.md", "3.11 1,488,400")]
)
def test_the_headline(page, given):
    counts = sum((audit(paper).tally("number") for paper in PAPERS), Counter())
    right = counts["confirmed"] + counts["rounding"]
    figures = [counts.total(), right, counts["explained"], counts["unexplained"]]
    headline = re.search(r"The five papers print.*?explain \d+", text_of(page), re.S)[0]
    assert list(map(int, re.findall(r"\d+", headline))) == figures
    assert_prose(page, {str(figure): figure for figure in figures}, given)


def test_every_paper_has_a_finding_that_changes_a_decision():
    assert {audit(paper).findings[0].severity for paper in PAPERS} == {"decision"}


@pytest.mark.parametrize(
    "page", ["README.md", "book/reference/command-line.md", "book/reference/teaching.md"]
)
def test_the_examples_run(cli, page):
    commands = 0
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", text_of(page), re.M | re.S):
        if language == "text":
            Path("class.csv").write_text(block)
        elif language == "python":
            exec(block, {})
        for line in re.findall(r"^tradecredit (.*)", block, re.M):
            result = cli(*shlex.split(line))
            assert result.code == 0, result.err
            commands += 1
    assert commands
    if "teaching" in page:
        key = pd.read_excel("key.xlsx", dtype={"student": str})
        assert key.regime.nunique() == 2
        for student, quantity in zip(key.student, key.quantity, strict=True):
            answer = Path(f"answers/{student}-{student}.ipynb").read_text(encoding="utf-8")
            assert f"| {quantity:.6g} |" in answer


def test_every_option_model_and_public_name_is_documented():
    def options(each):
        for action in each._actions:
            yield from action.option_strings[-1:]
            if isinstance(action, _SubParsersAction):
                for child in action.choices.values():
                    yield from options(child)

    manual = text_of("book/reference/command-line.md") + text_of("book/reference/publishing.md")
    assert not [name for name in {*options(parser()), *MODELS} if f"`{name}" not in manual]
    assert not [n for n in tradecredit.__all__ if n not in text_of("book/reference/api.md")]


@pytest.mark.parametrize("page", ["README.md", "CONTRIBUTING.md"])
def test_links_between_files(page):
    targets = re.findall(r"\]\((?!http)([^)]+)\)", text_of(page))
    assert targets
    assert [target for target in targets if not (ROOT / target).is_file()] == []
