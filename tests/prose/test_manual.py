"""The README and the page on the command line."""

import re
import shlex
import tomllib
from argparse import _SubParsersAction
from pathlib import Path

import pandas as pd
import pytest
import yaml
from support import ROOT

import tradecredit
from tradecredit.cli.catalog import MODELS
from tradecredit.cli.parser import parser


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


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


def test_the_changelog_and_the_citation_have_this_version_which_no_page_states():
    version = tomllib.loads(text_of("pyproject.toml"))["project"]["version"]
    assert re.search(r"^## (.*)", text_of("CHANGELOG.md"), re.M)[1] == version
    citation = yaml.safe_load(text_of("CITATION.cff"))
    assert citation["version"] == version
    assert (
        str(citation["date-released"].year) == yaml.safe_load(text_of("_config.yml"))["copyright"]
    )
    others = ["README.md", "_config.yml", *ROOT.glob("book/**/*.md")]
    assert not [
        page for page in others if re.search(rf"(?<![\d.]){re.escape(version)}", text_of(page))
    ]
