"""Which parameter a column gives, and in what unit. The clean shop orders 200."""

import re
import shlex
from pathlib import Path

import pytest

from tradecredit import EOQ
from tradecredit.cli.catalog import MODELS
from tradecredit.core.model import parameters
from tradecredit.core.parameters import Text
from tradecredit.tables import read_table
from tradecredit.tables.columns.headings import Vocabulary

FIRM = ["--set", "demand=1200", "order_cost=50", "holding_cost=3"]
FIRM += ["unit_cost=20", "price=30", "earn_rate=5%"]
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def offered(result):
    """Return the first option that a message gives, as a shell would split it."""
    return shlex.split(re.search(r"""--column ("[^"]*"|'[^']*')""", result.err)[0])


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Annual Demand,Ordering Cost,Carrying Cost", "1200,50,3"),
        ("Avg. monthly usage,Cost / order (£),Carrying cost/unit/yr", "100,50,3"),
        ("Demand (pcs),Set-up cost (CAD),Holding cost per unit per month", "1200,50,0.25"),
        ("Yearly demand (000s),Ordering costs,Annual holding cost per unit", "1.2,50,3"),
        ("Annual demand (D),Ordering cost (S),Holding cost (H)", "1200,50,3"),
        ("demand_per_quarter,orderCost,Storage cost ($ per 100)", "300,50,300"),
        ("Monthly demand,Order cost,Holding cost (per month)", "100 pcs,$50,$0.25"),
        ("Demand (tons),order_cost,Holding cost per tonne", "1200,50,3"),
        ("Demand,order_cost,Holding cost each", "100 bottles/month,50,3"),
        ("Demand (m²),order_cost,Holding cost (£/m2)", "1200,50,3"),
        ("Demand (gallons),order_cost,Holding cost per gal", "1200,50,3"),
        ("demand,order_cost,unit_cost,Holding cost %", "1200,50,20,15"),
        ("demand,order_cost,Purchase price,holding_cost", "1200,50,20,15%"),
        ("demand,order_cost,Unit cost,Carrying rate", "1200,50,20,0.15"),
        ("demand,Annual ordering cost,Order cost,holding_cost", "1200,300,50,3"),
        ("demand,Forecast,order_cost,holding_cost,Unit cost", "1200,7,50,3,ask"),
        (",".join(MONTHS) + ",order_cost,holding_cost", "0,200," + "100," * 10 + "50,3"),
        (
            ",".join(f"Demand ({m}-26)" for m in MONTHS) + ",order_cost,holding_cost",
            "100," * 12 + "50,3",
        ),
        ("Q1,Q2,Q3,Q4,order_cost,holding_cost", "300,300,0,600,50,3"),
    ],
)
def test_a_buyers_headings(solve, header, row):
    result = solve(f"{header}\n{row}")
    assert (result.code, result.quantities, "warning" in result.err) == (0, [200], False)


@pytest.mark.parametrize("name", MODELS)
def test_every_name_and_usual_heading_is_recognised(name):
    declared = parameters(MODELS[name])
    words = Vocabulary(declared)
    for key, each in declared.items():
        assert [found.name for found in words.matches(f"{key} ({each.unit})")] == [key]
        for alias in set(each.aliases) - {other.replace("_", " ") for other in declared}:
            assert key in [found.name for found in words.matches(alias.title())]


def test_a_run_says_what_it_read_and_what_it_did_not(solve):
    err = solve("Plan\nPart,Monthly usage,order_cost,holding_cost\nA,100,50,3").err
    assert "header in row 2" in err
    assert "'Monthly usage' as demand (unit: Monthly)" in err
    assert "not used: 'Part'" in err


def test_a_suppliers_discount_is_not_offered_as_the_discount_rate():
    words = Vocabulary(parameters(MODELS["uncertain-payment"]))
    assert words.nearly("Discount %", ["discount_rate"], True) is None
    assert words.nearly("Discount %", words.declared, True) == "cash_discount"


@pytest.mark.parametrize(
    ("name", "pointer"),
    [
        ("deterioration_rate", "VendorBuyer (`solve vendor-buyer`)"),
        ("Spoilage rate", "`solve vendor-buyer`"),
        ("inflation_rate", "Your own model"),
        ("shortage_cost", "Your own model"),
    ],
)
def test_a_parameter_that_the_model_lacks_points_to_one_that_has_it(solve, name, pointer):
    with pytest.raises(ValueError, match="Unknown parameter") as in_python:
        EOQ(demand=1200, order_cost=50, holding_cost=3).replace(**{name: 0.1})
    in_column = solve(f"demand,order_cost,holding_cost,{name}\n1200,50,3,0.1")
    typed = solve("demand,order_cost,holding_cost\n1200,50,3", "--set", f"{name}=0.1")
    assert (in_column.quantities, typed.code) == ([200], 2)
    for said in (str(in_python.value), in_column.err, typed.err):
        assert pointer in said
        assert "Did you mean" not in said


def test_a_header_that_is_too_far_down_is_refused_with_the_limit(solve):
    result = solve("a remark\n" * 120 + "demand,order_cost,holding_cost\n1200,50,3")
    assert (result.code, "among the first 100 rows" in result.err) == (2, True)


def test_a_default_is_said(cli):
    cli("solve", "uncertain-payment", "--template", "-o", "all.csv")
    rows = [line.split(",")[:-1] for line in Path("all.csv").read_text().split()]
    Path("in.csv").write_text("\n".join(map(",".join, rows)))
    assert (
        "defaults taken: early_discount_rate = 0" in cli("solve", "uncertain-payment", "in.csv").err
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Interest rate (%),credit_period\n12,30 days", "could be earn_rate or charge_rate"),
        ("charge_rate,Terms\n0.12,30", "has no unit"),
        ("charge_rate,Terms (days),Credit days\n0.12,30,45", "both give credit_period"),
        ("Chrage rate (%),credit_period\n12,30 days", "Did you mean 'charge_rate'"),
        ("charge_rate,Agreed credit period in days\n0.12,30", "Did you mean 'credit_period'"),
    ],
)
def test_an_unclear_heading_gets_an_option_that_settles_it(solve, text, cause):
    result = solve(text, *FIRM, model="permissible-delay")
    assert (result.code, cause in result.err) == (2, True)
    (row,) = solve(text, *offered(result), *FIRM, model="permissible-delay").rows
    assert (row["charge_rate"], row["credit_period"], row["status"]) == (0.12, 30 / 365, "ok")


def test_a_column_can_be_left_unread(solve):
    (row,) = solve("demand,cycle\n1200,0.5", "--column", "cycle=", *FIRM[:4]).rows
    assert (row["unused_cycle"], row["quantity"]) == ("0.5", 200)


def test_a_usual_heading_over_other_things_gives_way_to_a_setting(solve):
    words = [*FIRM, "charge_rate=12%", "credit_period=0.1"]
    for cell, period in (("FOB", 0.1), ("COD", 0)):  # the second row leaves a gap to fill
        row, _ = solve(f"item,Terms\nA,{cell}\nB,", *words, model="permissible-delay").rows
        assert (row["credit_period"], row["status"]) == (period, "ok")


@pytest.mark.parametrize(
    ("extra", "cells", "warning"),
    [
        ("cycel", "0.5", "Did you mean 'cycle'"),
        ("Order cycle (days)", "30", "Did you mean 'cycle'"),
        ("Basis", "per month", "seems to hold units"),
        ("MOQ,Pack size", "500,24", "tradecredit compare"),
        ("Unit cost,Holding rate", "20,0.3", "holding_cost is used as given"),
    ],
)
def test_an_unused_column_that_would_matter(solve, extra, cells, warning):
    result = solve(f"demand,order_cost,holding_cost,{extra}\n1200,50,3,{cells}")
    assert (result.quantities, warning in result.err) == ([200], True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Jan,Feb,Mar,order_cost,holding_cost\n1,2,3,50,3", "do not make one year"),
        ("Q1,Q2,Q3,Q4,order_cost,holding_cost\n1,,3,4,50,3", "column Q2: the cell is empty"),
        ("demand,order_cost,Holding cost %\n1200,50,15", "share of unit_cost"),
        ("Annual usage ($),order_cost,holding_cost\n1200,50,3", "does not fit"),
        ("Annual usage value,order_cost,holding_cost\n1200,50,3", "does not fit"),
        ("Demand (d),order_cost,holding_cost\n1200,50,3", "does not fit"),
        ("Demand (boxes),order_cost,Holding cost (per piece)\n1200,50,3", "different measures"),
    ],
)
def test_what_cannot_be_converted_is_not_solved(solve, text, cause):
    result = solve(text)
    assert (any(result.quantities), cause in result.err) == (False, True)


@pytest.mark.parametrize(
    ("heading", "cell", "warning"),
    [
        ("Charge rate (p.a.)", "12", "1200% a year"),
        ("Charge rate (%)", "0.12", "0.12% a year"),
        ("charge_rate", "1200%", "1200% a year"),
        ("charge_rate", "0.12%", "0.12% a year"),
    ],
)
def test_a_value_is_judged_after_conversion(solve, heading, cell, warning):
    result = solve(f"{heading},credit_period\n{cell},0.1", *FIRM, model="permissible-delay")
    assert f"warning: row 2: charge_rate is read as {warning}" in result.err


@pytest.mark.parametrize(
    ("heading", "cells", "warned"),
    [
        ("order_cost", "₹50,$3", True),
        ("order_cost (EUR)", "50,£3", True),
        ("order_cost", "US$50,$3", False),
    ],
)
def test_mixed_currencies(solve, heading, cells, warned):
    result = solve(f"demand,{heading},holding_cost\n1200,{cells}")
    assert ("different currencies" in result.err) == warned


def test_text_columns_keep_their_codes():
    data = "Last Name\tUsername\tGroup\r\nNA\t007\tGroup 1\r\n".encode("utf-16")
    declared = {
        "id": Text("", ("username",)),
        "surname": Text("", ("last name",)),
        "group": Text(""),
    }
    table = read_table(data, declared, tell=lambda *_: None)
    assert table.texts == {"id": ["007"], "surname": ["NA"], "group": ["Group 1"]}


@pytest.mark.parametrize(
    ("headings", "cells", "from_the_file"),
    [
        ("Forecast", "300", 100),
        ("Monthly usage", "25", 100),
        ("Setup cost", "200", 400),
        ("Carrying cost", "12", 100),
        ("Holding rate,Unit cost", "60%,20", 100),
        ("Q1,Q2,Q3,Q4", "75,75,75,75", 100),
        (",".join(MONTHS), ",".join(["25"] * 12), 100),
    ],
)
def test_a_typed_value_beats_a_full_column_under_an_alias(solve, headings, cells, from_the_file):
    text = f"{headings}\n{cells}"
    result = solve(text, *FIRM[:4])
    assert (result.quantities, "since a value is typed" in result.err) == ([200], True)
    assert result.rows[0][headings.split(",")[0]] == cells.split(",")[0]
    followed = solve(text, *offered(result), *FIRM[:4])
    assert (followed.quantities, "since a value is typed" in followed.err) == (
        [from_the_file],
        False,
    )


@pytest.mark.parametrize(
    ("text", "quantities"),
    [
        ("Annual demand\n300", [100]),
        ("Cost per order\n200", [400]),
        ("Demand Q1,Demand Q2,Demand Q3,Demand Q4\n75,75,75,75", [100]),
        ("item,Forecast\nA,300\nB,", [100, 200]),
    ],
)
def test_a_column_with_the_names_own_words_or_with_gaps_is_still_read(solve, text, quantities):
    assert solve(text, *FIRM[:4]).quantities == quantities


@pytest.mark.parametrize("cell", ["", "high"])
def test_a_column_without_values_keeps_its_heading_beside_a_typed_value(solve, cell):
    (row,) = solve(f"item,Demand 2024\nA,{cell}", *FIRM[:4]).rows
    assert (row["Demand 2024"], row["quantity"]) == (cell, 200)


def test_the_name_itself_beats_a_look_alike(solve):
    text = "Demand 2024,Demand (pcs),order_cost,holding_cost\n300,1200,50,3"
    result = solve(text)
    assert (result.quantities, result.rows[0]["Demand 2024"]) == ([200], "300")
    hint = shlex.split(result.err.partition("instead, add ")[2].splitlines()[0])
    assert solve(text, *hint).quantities == [100]
