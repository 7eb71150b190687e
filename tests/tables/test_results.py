"""Decisions that are held, results that come back, and where they may be written."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tradecredit.cli import terminal
from tradecredit.cli.catalog import MODELS, example_for
from tradecredit.core.files import file_label
from tradecredit.workflows.solve import HELD_QUANTITY, decisions

HEADER = "item,demand,order_cost,holding_cost"
SHOP = ["--set", "demand=1200", "order_cost=50", "holding_cost=3"]
CREDIT = ["unit_cost=10", "price=15", "earn_rate=7%", "charge_rate=10%", "credit_period=0.12"]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER},cost,status\nA,1200,50,3,9,active\nB,-1,50,3,8,ok",
        f"{HEADER},cycle\nA,1200,50,3,0.5\nB,1200,50,3,",
        f"{HEADER},held_quantity\nA,1200,50,3,504",
        "Monthly usage,order_cost,Unit cost,Holding cost %\n100,50,20,15",
    ],
)
def test_solving_an_output_again_changes_nothing(cli, solve, text, ending):
    first = solve(text)
    cli("solve", "eoq", "in.csv", "-o", f"out.{ending}")
    again = solve(Path(f"out.{ending}"))
    assert "results of an earlier run" in again.err
    assert again.quantities == first.quantities
    assert list(again.rows[0]) == list(first.rows[0])


@pytest.mark.parametrize("name", MODELS)
def test_every_models_output_can_be_solved_again(cli, name):
    cli("solve", name, "--template", "-o", "in.csv")
    cli("solve", name, "in.csv", "-o", "once.csv")
    cli("solve", name, "once.csv", "-o", "twice.csv")
    assert Path("twice.csv").read_text() == Path("once.csv").read_text()


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("cycle,quantity,cost,regime,status", "0.5,600,9,beyond credit,ok"),
        ("cycle,quantity,cost", "0.5,600,9"),
        ("cycle,status", "0.5,ok"),
        ("Cycle,Quantity,Cost,Status", "0.5,600,9,ok"),
    ],
)
def test_an_old_cycle_is_not_held(solve, headings, cells):
    (row,) = solve(f"{HEADER},{headings}\nA,1200,50,3,{cells}").rows
    assert (row["quantity"], len(row)) == (200, 8)


def test_a_cycle_from_the_command_line_stays_held(cli, solve):
    cli("solve", "eoq", *SHOP, "cycle=0.5", "-o", "out.csv")
    assert solve(Path("out.csv")).quantities == [600]


def test_a_users_own_quantity_and_cost_are_neither_held_nor_lost(solve):
    text = f"{HEADER},quantity,cost,status\nA,1200,50,3,40,9,active"
    result = solve(text)
    assert (result.rows[0]["input_quantity"], result.quantities) == ("40", [200])
    assert '--column "quantity=quantity"' in result.err
    assert solve(text, "--column", "quantity=quantity").quantities == [40]


@pytest.mark.parametrize("name", [k for k in MODELS if HELD_QUANTITY in decisions(MODELS[k])])
def test_a_held_quantity_costs_what_its_cycle_does(cli, solve, name):
    cli("solve", name, "--template", "-o", "one.csv")
    (row,) = solve(Path("one.csv"), "--set", "quantity=1234", model=name).rows
    policy = MODELS[name](**example_for(MODELS[name])).solve(cycle=row["cycle"])
    assert (row["quantity"], policy.quantity) == (1234, pytest.approx(1234))


def test_a_rounded_cycle_that_misses_the_threshold(solve):
    words = ["--set", *CREDIT, *["demand=1050", "order_cost=50", "holding_cost=5", "threshold=150"]]
    words += ["surcharge_rate=4%", "free_period=0.04"]
    result = solve(
        "cycle,held_quantity\n0.1428571,\n,150\n0.2,150", *words, model="flexible-credit"
    )
    assert [round(row["cost"], 2) for row in result.rows[:2]] == [704.28, 671.35]
    assert "warning: row 2: the held order of 149.999955 units just misses" in result.err
    assert "not both" in result.rows[2]["status"]


def test_numbers_are_written_alike_however_they_were_typed(cli):
    for cell in ("1200", "1200.0", "1200.00", "01200", "1200.", "1.2e3", "+1200", " 1200"):
        Path("in.csv").write_text(f"item,demand\nA,{cell}")
        assert "\nA,1200,50," in cli("solve", "eoq", "in.csv", "--format", "csv", *SHOP).out


@pytest.mark.parametrize("words", ["x.pdf", "x.xlsm", "x.ods", "x.pdf --format csv"])
def test_an_output_is_never_csv_under_another_name(cli, words):
    result = cli("solve", "eoq", *SHOP, "-o", *words.split())
    assert (result.code, list(Path().iterdir())) == (2, [])


def test_redirected_input_is_not_replaced(tmp_path):
    path = tmp_path / "in.csv"
    path.write_text("item\nA\n")
    line = [sys.executable, "-m", "tradecredit", "solve", "eoq", "-", *SHOP, "-o", path, "--force"]
    with path.open() as stream:
        run = subprocess.run(line, stdin=stream, capture_output=True)
    assert (run.returncode, path.read_text()) == (2, "item\nA\n")


def test_a_file_is_named_in_letters_that_the_system_can_hold(monkeypatch):
    assert file_label("../Zoë: B") == "Zoë-B"
    monkeypatch.setattr(os, "fsencode", lambda text: text.encode("ascii"))
    assert file_label("../Zoë: B") == "Zoe-B"


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_is_shown_only_on_a_terminal(solve, monkeypatch, is_terminal):
    monkeypatch.setattr(terminal, "_PATIENCE", 0)
    monkeypatch.setattr(type(sys.stderr), "isatty", lambda self: is_terminal, raising=False)
    assert ("\rsolved 1 of 1 rows" in solve("item\nA", *SHOP).err) == is_terminal


@pytest.mark.parametrize(
    ("cells", "quantity"), [("0.5,10", 600), ("0.083333333,400", 200)], ids=["typed", "computed"]
)
def test_cycle_and_quantity_alone_are_old_results_only_if_unrounded(solve, cells, quantity):
    (row,) = solve(f"cycle,quantity\n{cells}", *SHOP).rows
    assert (row["quantity"], "input_quantity" in row) == (quantity, quantity == 600)


@pytest.mark.parametrize(
    ("headings", "same", "edited"),
    [
        ("demand,Q1,Q2,Q3,Q4", "1200,300,300,300,300", "1200,900,300,300,300"),
        ("holding_cost,unit_cost,holding_rate", "3,20,0.15", "3,80,0.15"),
    ],
)
def test_a_value_that_other_columns_no_longer_imply_is_said(solve, headings, same, edited):
    result = solve(f"{headings}\n{same}\n{edited}", *SHOP)
    assert result.quantities == [200, 200]
    assert f"warning: row 3: {headings.split(',')[0]} is used as given" in result.err


def test_a_holding_rate_that_is_not_needed_passes_through(solve):
    result = solve("holding_cost,Unit cost,Holding rate\n3,$20,15%\n3,TBD,TBD", *SHOP)
    assert result.quantities == [200, 200]
    assert (result.rows[0]["Unit cost"], result.rows[0]["Holding rate"]) == ("$20", "15%")


@pytest.mark.parametrize(
    ("printed_to", "words"), [("in.csv", []), ("log.csv", ["-o", "log.csv", "--force"])]
)
def test_a_redirection_spoils_no_file(cli, monkeypatch, printed_to, words):
    for name in ("in.csv", "log.csv"):
        Path(name).write_text("item\nA")
    with open(printed_to, "a") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        assert cli("solve", "eoq", "in.csv", *SHOP, *words).code == 2
    assert Path(printed_to).read_text() == "item\nA"
