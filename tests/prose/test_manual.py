"""The README and the page on the command line."""

import re
import shlex
import tomllib
from argparse import _SubParsersAction
from pathlib import Path

import pandas as pd
import pytest
from support import ROOT
from support.prose import assert_prose

import tradecredit
from tradecredit.cli.catalog import MODELS
from tradecredit.cli.parser import parser
from tradecredit.core.vocabulary import CREDIT_PERIOD, USUAL_RATE
from tradecredit.tables import read_value
from tradecredit.tables.files import limits
from tradecredit.tables.write.xlsx_writer import LONGEST_TEXT
from tradecredit.workflows.run import MAX_NOTEBOOKS


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def test_the_limits_of_the_command_line():
    figures = {
        "1,000,000": limits.MAX_ROWS,
        "50": limits.MAX_CELLS / 1e6,
        "500": limits.MAX_BYTES / 1e6,
        "100": limits.HEAD,
        "10,000": MAX_NOTEBOOKS,
        "32,767": LONGEST_TEXT,
        "0.1%": USUAL_RATE[0],
        "100%": USUAL_RATE[1],
        "365": 1 / read_value("1 day", CREDIT_PERIOD),
    }
    examples = "0.07 7% 15% 001 007 1,200 1.200 1252 4.10 1200"
    assert_prose("book/reference/command-line.md", figures, examples)


@pytest.mark.parametrize(
    ("name", "quiet", "warned"),
    [("credit_period", 1.99, 2), ("earn_rate", 0.99, 1), ("earn_rate", 0.001, 0.00099)],
)
def test_where_the_warnings_about_units_begin(cli, name, quiet, warned):
    words = ["solve", "permissible-delay", "--template", "--set"]
    assert not cli(*words, f"{name}={quiet}").err
    assert "warning" in cli(*words, f"{name}={warned}").err


@pytest.mark.parametrize("page", ["README.md", "book/reference/command-line.md"])
@pytest.mark.slow
def test_the_examples_run(cli, page):
    commands = 0
    Path("class.csv").write_text("id\nS1\nS2\n")
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", text_of(page), re.M | re.S):
        if language == "text":
            Path("stock.csv").write_text(block)
        elif language == "python":
            exec(block, {})
        for line in re.findall(r"^tradecredit (.*)", block, re.M):
            if line.startswith("mark "):  # the class hands in the key's answers
                pd.read_csv("week2/key.csv").to_excel("answers.xlsx", index=False)
            result = cli(*shlex.split(line, comments=True))
            assert result.code == 0, result.err
            commands += 1
    assert commands


def test_every_option_model_and_public_name_is_documented():
    def options(each):
        for action in each._actions:
            yield from action.option_strings[-1:]
            if isinstance(action, _SubParsersAction):
                for child in action.choices.values():
                    yield from options(child)

    manual = "".join(map(text_of, ROOT.glob("book/reference/*.md")))
    assert not [
        name for name in {*options(parser()), *MODELS} if not re.search(rf"[` \[]{name}", manual)
    ]
    assert not [n for n in tradecredit.__all__ if n not in text_of("book/reference/api.md")]


@pytest.mark.parametrize("page", ["README.md", "CONTRIBUTING.md"])
def test_links_between_files(page):
    targets = re.findall(r"\]\((?!http)([^)]+)\)", text_of(page))
    assert targets
    assert [target for target in targets if not (ROOT / target).is_file()] == []


def test_the_changelog_opens_with_this_version_which_no_other_page_states():
    version = tomllib.loads(text_of("pyproject.toml"))["project"]["version"]
    assert re.search(r"^## (.*)", text_of("CHANGELOG.md"), re.M)[1] == version
    others = ["README.md", "CITATION.cff", "_config.yml", *ROOT.glob("book/**/*.md")]
    assert not [
        page for page in others if re.search(rf"(?<![\d.]){re.escape(version)}", text_of(page))
    ]
