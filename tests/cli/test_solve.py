import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tradecredit.cli.catalog import MODELS, example_for
from tradecredit.core.model import parameters

SHOP = ["--set", "demand=1200", "order_cost=50", "holding_cost=3"]
FIRM = [*SHOP, "unit_cost=20", "price=30", "charge_rate=12%"]


def records(result):
    return list(csv.DictReader(io.StringIO(result.out)))


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("file", ["start.csv", "start.xlsx"])
def test_a_template_solves_as_the_model_does(cli, name, file):
    assert cli("solve", name, "--template", "-o", file).code == 0
    result = cli("solve", name, file, "--format", "json")
    assert (result.code, "warning" in result.err) == (0, False)
    policy = MODELS[name](**example_for(MODELS[name])).solve()
    expected = {key: getattr(policy, key) for key in policy._results()}
    assert {key: json.loads(result.out)[0][key] for key in expected} == pytest.approx(expected)


@pytest.mark.parametrize("name", MODELS)
def test_help_lists_each_parameter_with_its_unit(cli, name):
    text = cli("solve", name, "--help").out
    assert all(key in text and each.unit in text for key, each in parameters(MODELS[name]).items())


def test_a_class_list_needs_no_parameter_of_its_own(cli):
    Path("class.csv").write_text("Class list\nstudent,group\n007,a\n008,b\n")
    rows = records(cli("solve", "eoq", "--format", "csv", *SHOP, "class.csv"))
    assert [(row["student"], float(row["cost"])) for row in rows] == [("007", 600), ("008", 600)]


def test_bad_rows_are_reported_and_the_rest_solved(cli):
    Path("in.csv").write_text("demand,holding_cost\n-1,3\nmany,3\n,3\n1200,0\n1200,3\n")
    result = cli("solve", "eoq", "in.csv", "--set", "order_cost=50", "--format", "csv")
    causes = [
        "row 2, column demand: demand must",
        "'many' is not",
        "empty",
        "row 5: no finite",
        "ok",
    ]
    assert result.code == 1
    assert all(c in row["status"] for c, row in zip(causes, records(result), strict=True))
    assert [row["cost"] for row in records(result)] == ["", "", "", "", "600.0"]


@pytest.mark.parametrize("name", MODELS)
def test_a_table_with_no_good_row(cli, name):
    values = example_for(MODELS[name]) | {"order_cost": "x"}
    Path("in.csv").write_text(",".join(values) + "\n" + ",".join(map(str, values.values())))
    result = cli("solve", name, "in.csv")
    assert result.code == 1
    assert "'x' is not a number" in result.out


def test_set_fills_only_what_the_file_lacks(cli):
    Path("in.csv").write_text("item,demand\na,300\nb,\n")
    result = cli("solve", "eoq", "in.csv", *SHOP, "--format", "csv")
    assert [row["demand"] for row in records(result)] == ["300", "1200"]
    assert "fills only its empty cells" in result.err


def test_a_decision_is_held_where_given_and_a_clashing_column_is_kept(cli):
    Path("in.csv").write_text("cost,cycle\nmine,0.25\nyours,\n")
    held, free = records(cli("solve", "eoq", "in.csv", *SHOP, "--format", "csv"))
    assert (held["input_cost"], float(held["cost"]), float(free["cost"])) == ("mine", 650, 600)


def test_an_earlier_answer_is_solved_afresh(cli):
    cli("solve", "eoq", *SHOP, "-o", "first.csv")
    Path("second.csv").write_text(Path("first.csv").read_text().replace("1200", "300"))
    (row,) = records(cli("solve", "eoq", "second.csv", "--format", "csv"))
    assert float(row["quantity"]) == pytest.approx(100)


@pytest.mark.parametrize(
    ("rate", "period", "warning"),
    [
        ("7%", "30 days", ""),
        ("0.07", "3 years", ""),
        ("7", "0.1", 'write "7%"'),
        ("0.0002", "0.1", "a day's"),
        ("0.07", "30", 'write "30 days"'),
    ],
)
def test_days_taken_for_years_get_a_warning(cli, rate, period, warning):
    Path("in.csv").write_text(f"earn_rate,credit_period\n{rate},{period}\n")
    for source in (["in.csv"], [f"earn_rate={rate}", f"credit_period={period}"]):
        result = cli("solve", "permissible-delay", *FIRM, *source)
        assert (result.code, "warning" in result.err) == (0, bool(warning))
        assert warning in result.err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--set", "demnd=1"], "Did you mean 'demand'"),
        (["--set", "demand=-1"], "demand must be"),
        (["--set", "demand", "5"], "NAME=VALUE"),
        (["--set", "demand=1", "demand=2"], "twice"),
        (["--set", "demand=1"], "no value for order_cost, holding_cost"),
        (["absent.csv"], "absent.csv: No such file"),
        ([*SHOP, "-o", "."], "not a regular file"),
    ],
)
def test_mistakes_get_a_message(cli, words, cause):
    result = cli("solve", "eoq", *words)
    assert result.code == 2
    assert cause in result.err


def test_formulas_stay_text(cli):
    Path("in.csv").write_text("@note,x\n=1+1,a\n-5,b\n")
    rows = records(cli("solve", "eoq", "in.csv", *SHOP, "--format", "csv"))
    assert [row["'@note"] for row in rows] == ["'=1+1", "-5"]
    cli("solve", "eoq", "in.csv", *SHOP, "-o", "out.xlsx")
    cell = load_workbook("out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_nothing_is_overwritten(cli, monkeypatch):
    Path("in.csv").write_text("item\na\n")
    Path("mine.csv").write_text("notes")
    os.link("in.csv", "same.csv")
    words = ["solve", "eoq", "in.csv", *SHOP, "-o"]
    assert "is the input" in cli(*words, "same.csv", "--force").err
    assert "--force" in cli(*words, "mine.csv").err

    def full(*_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", full)
        assert "mine.csv: No space" in cli(*words, "mine.csv", "--force").err
    left = {path.name: path.read_text() for path in Path().iterdir()}
    assert left == {"in.csv": "item\na\n", "same.csv": "item\na\n", "mine.csv": "notes"}
    assert cli(*words, "mine.csv", "--force").code == 0
    assert "600.0" in Path("mine.csv").read_text()


def test_standard_input_and_a_terminal_that_is_not_utf8():
    run = subprocess.run(
        [sys.executable, "-m", "tradecredit", "solve", "eoq", "-", *SHOP],
        input="item\nЖ\x1b[2J\n".encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    )
    assert (run.returncode, b"warning" in run.stderr) == (0, False)
    assert rb"\u0416\x1b[2J" in run.stdout


@pytest.mark.parametrize(
    ("name", "warned"),
    [("x.tex", True), ("x.HTML", True), ("folder/", True), ("x.dat", False), ("x.csv", False)],
)
def test_an_output_whose_name_promises_something_else_is_csv_with_a_warning(cli, name, warned):
    words = ["demand=1200", "order_cost=50", "holding_cost=3"]
    result = cli("solve", "eoq", "--set", *words, "-o", name)
    assert (result.code, f"warning: {name}" in result.err) == (0, warned)
    assert Path(name).read_text().startswith("demand,order_cost,")
