"""Lead times, terms that lean on their heading, the word "now", and the hints about each."""

import csv
import io
import json
import re
import shlex
from pathlib import Path

import openpyxl
import pytest

from tradecredit.publish.live.answers import compare_text
from tradecredit.workflows.compare.example import SHARED

SET = ["--set", *(f"{name}={value}" for name, value in SHARED.items())]


@pytest.fixture
def compare(cli):
    """Compare rows that are given as lists. `rows` has the output."""

    def run(rows, *words):
        with Path("quotes.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        result = cli("compare", "quotes.csv", "--format", "csv", *SET, *words)
        result.rows = list(csv.DictReader(io.StringIO(result.out)))
        return result

    return run


def quote(heading, cell, terms="prepaid"):
    return [["Supplier", "Price", "Terms", heading], ["Alder", 20, terms, cell]]


def lead_days(result):
    assert result.code == 0, result.err
    return 365 * float(result.rows[0]["lead_time"])


def options(text):
    return [shlex.split(each) for each in re.findall('--column "[^"]+"', text)]


@pytest.mark.parametrize(
    ("heading", "cell", "days", "said"),
    [
        ("Lead time", "10 working days", 14, "5 working days are read as 7"),
        ("Lead time", "5-10 business days", 14, "as 10 business days"),
        ("Lead time", "2-3 weeks", 21, "'2-3 weeks' as 3 weeks"),
        ("Lead time", "2 to 3 wks", 21, "as 3 wks"),
        ("Lead time", "2 weeks – 3 weeks", 21, "as 3 weeks"),
        ("Lead time", "10 days to 3 weeks", 21, "as 3 weeks"),
        ("Lead time", "In stock", 0, "'In stock' as 0 days"),
        ("Lead time", "ex-stock", 0, "as 0 days"),
        ("Lead time", "In stock (2-3 days)", 3, "as 3 days"),
        ("Lead time", "4 weeks ARO", 28, "as 4 weeks"),
        ("Lead time", "6-8 wks after receipt of order", 56, "as 8 wks"),
        ("Lead time", "approx. 30 days", 30, "as 30 days"),
        ("Lead time", "24-48 hours", 2, "as 2 calendar days"),
        ("Lead time", "next day", 1, "as 1 calendar days"),
        ("Lead time", "30/365 years", 30, ""),
        ("Lead time (working days)", "20", 28, "5 working days are read as 7"),
        ("Lead time (working days)", "20 days", 28, "5 working days are read as 7"),
        ("Lead time (working days)", "20 calendar days", 20, ""),
        ("Lead time (working days)", "2 weeks", 14, ""),
        ("Lead time in business days", "5-10", 14, "as 10"),
        ("Lead time (weeks ARO)", "4", 28, "unit: weeks"),
        ("Lead time ARO (days)", "4", 4, "unit: days"),
        ("Lead time (weeks)", "2-3", 21, "'2-3' as 3"),
    ],
)
def test_a_lead_time_is_read_and_the_reading_is_said(compare, heading, cell, days, said):
    result = compare(quote(heading, cell))
    assert lead_days(result) == pytest.approx(days)
    assert said in result.err


@pytest.mark.parametrize(
    "cell",
    ["3-2 weeks", "2/3 weeks", "4+ weeks", "out of stock", "no stock", "TBD", "2-3", "1-1/2 weeks"]
    + ["2 weeks after approval", "week 12", "3 weeks to 10 days", "-3 days", "2-3 shifts"],
)
def test_an_unclear_lead_time_fails_and_each_example_in_its_message_works(compare, cell):
    result = compare(quote("Lead time", cell))
    assert result.code != 0
    assert "'years'" not in result.err
    for example in re.findall(r'(?<!--column )"([\w -]+)"', result.err):
        assert compare(quote("Lead time", example)).code == 0


def test_goods_in_stock_take_their_time_in_transit(compare):
    rows = [["Supplier", "Price", "Terms", "Lead time", "Transit time"]]
    result = compare([*rows, ["Alder", 20, "prepaid", "in stock", "5 days"]])
    assert lead_days(result) == pytest.approx(5)


@pytest.mark.parametrize(
    ("typed", "days"),
    [("30/365 years", 30), ("30/365", 30), ("2-3 weeks", 21), ("10 working days", 14)],
)
def test_a_typed_lead_time_is_read_in_the_terminal_and_in_the_browser(compare, typed, days):
    result = compare(quote("Notes", "none"), f"lead_time={typed}")
    assert lead_days(result) == pytest.approx(days)
    table = "Supplier,Price,Terms\nAlder,20,prepaid"
    answer = compare_text(table, SHARED | {"lead_time": typed})
    assert f"falls to {round(1200 * days / 365)}" in json.dumps(answer)


def test_a_credit_period_may_be_a_fraction_of_a_year_but_not_a_discount(cli):
    words = ["solve", "permissible-delay", "--template", "--format", "json", "--set"]
    assert json.loads(cli(*words, "credit_period=30/365 years").out)[0]["credit_period"] == 30 / 365
    assert cli(*words, "credit_period=2/10").code == 2


@pytest.mark.parametrize("heading", ["Lead time (shifts)", "Lead time", "Lead time (M)"])
def test_the_option_offered_for_a_lead_time_reads_it_as_days(compare, heading):
    refused = compare(quote(heading, "20"))
    assert refused.code == 2
    assert lead_days(compare(quote(heading, "20"), *options(refused.err)[0])) == pytest.approx(20)


def test_a_column_that_the_user_names_keeps_its_working_days(compare):
    result = compare(quote("Wait working days", "10"), "--column", "Wait working days=lead_time")
    assert lead_days(result) == pytest.approx(14)


@pytest.mark.parametrize(
    ("heading", "cell", "meant"),
    [
        ("Terms (days)", "30", "net 30"),
        ("Terms (no. of days)", "30", "net 30"),
        ("Net days", "30", "net 30"),
        ("Terms (days from invoice)", "30/60", "30/60"),
        ("Terms (days EOM)", "30", "net 30 EOM"),
        ("Terms (days EOM)", "net 30", "net 30 EOM"),
        ("Terms (EOM)", "30 days", "net 30 EOM"),
        ("Terms (days EOM)", "COD", "COD"),
        ("Terms (days EOM)", "30 days from invoice", "net 30"),
        ("Terms (working days)", "30", "net 42"),
        ("Terms (business days)", "net 30", "net 42"),
        ("Terms (working days)", "30 calendar days", "net 30"),
        ("Terms (working days)", "COD", "COD"),
        ("Credit period (months)", "2", "2 months"),
        ("Credit period (weeks)", "1.5", "1.5 weeks"),
        ("Terms (days after delivery)", "45", "45 days after delivery"),
        ("Terms (see notes)", "net 30", "net 30"),
    ],
)
def test_a_heading_completes_its_terms(compare, heading, cell, meant):
    found = compare([["Price", heading], [20, cell]]).rows[0]
    assert found["status"] == "ok"
    assert found["payments"] == compare([["Price", "Terms"], [20, meant]]).rows[0]["payments"]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Terms (working days)", "2/10 net 30"),
        ("Terms (days from statement)", "30"),
        ("Terms (days sight)", "30"),
        ("Terms (days EOM)", "2/10 net 30"),
    ],
)
def test_what_a_heading_says_is_never_dropped(compare, heading, cell):
    assert compare([["Price", heading], [20, cell]]).code == 1


def test_a_bare_number_is_offered_as_days_and_as_months(compare):
    status = compare([["Price", "Terms"], [20, 2]]).rows[0]["status"]
    days, months = (
        compare([["Price", "Terms"], [20, each]]).rows[0]["payments"]
        for each in re.findall('"(.+?)"', status)
    )
    assert "2 days after" in days
    assert "2 months (60.8 days) after" in months


def test_an_average_demand_is_said_to_be_yearly_and_the_option_makes_it_daily(cli):
    Path("a.csv").write_text("Average demand,Order cost,Holding cost\n120,50,2.5\n")
    yearly = cli("solve", "eoq", "a.csv")
    assert "taken per year" in yearly.err
    assert "unit: Average" not in yearly.err
    daily = cli("solve", "eoq", "a.csv", "--format", "json", *options(yearly.err)[0])
    assert json.loads(daily.out)[0]["quantity"] == pytest.approx((2 * 120 * 365 * 50 / 2.5) ** 0.5)
    assert "taken per year" not in daily.err


@pytest.mark.parametrize(
    "terms", ["50% now, 50% on delivery", "30% immediately, balance 60 days", "Pay now"]
)
def test_now_before_a_later_delivery_gets_both_readings(compare, terms):
    (row,) = compare(quote("Lead time (days)", 120, terms)).rows
    invoice, order = (
        compare(quote("Lead time (days)", 120, each)).rows[0]
        for each in re.findall('"(.+?)"', row["ranking_note"])
    )
    assert (row["status"], invoice["ranking_note"], order["ranking_note"]) == ("ok", "", "")
    assert invoice["cost"] == row["cost"]
    assert f"costs {float(order['cost']) - float(row['cost']):,.2f} more" in row["ranking_note"]


@pytest.mark.parametrize(
    ("terms", "days", "doubted"),
    [
        ("50% now, 50% on delivery", "", True),
        ("50% now, 50% on delivery", 0, False),
        ("30% now, balance 60 days", "", False),
        ("Immediate payment", 120, False),
    ],
)
def test_now_is_doubted_only_if_the_goods_come_later(compare, terms, days, doubted):
    (row,) = compare(quote("Lead time (days)", days, terms)).rows
    assert (row["status"], bool(row["ranking_note"])) == ("ok", doubted)


KEPT = (
    "Supplier,Price,Terms (days EOM),Lead time (days),Transit time,Monthly usage,MOQ,Notes\n"
    "Alder,20,30,7,2 days,100,300,x\n"
    "Birch,19.9,COD,2-3 weeks,,100,,y\n"
    "Cedar,19.95,60,in stock,3 working days,100,200,z\n"
)
REST = ["--set", "order_cost=50", "holding_cost=3", "discount_rate=12%"]


def test_converted_columns_follow_the_results_as_they_were_typed(cli):
    Path("a.csv").write_text(KEPT)
    rows = list(csv.reader(io.StringIO(cli("compare", "a.csv", *REST, "--format", "csv").out)))
    after = rows[0].index("status") + 1
    assert [row[after:] for row in rows] == [
        ["Lead time (days) as typed", "Transit time as typed", "Monthly usage as typed"],
        ["7", "2 days", "100"],
        ["2-3 weeks", "", "100"],
        ["in stock", "3 working days", "100"],
    ]
    assert float(rows[1][rows[0].index("lead_time")]) == pytest.approx(7 / 365)


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx"])
def test_an_output_reads_back_twice_with_the_same_columns_and_answers(cli, ending):
    Path("0.csv").write_text(KEPT)
    source, seen = "0.csv", []
    for step in (1, 2, 3):
        given = REST if step == 1 else []
        shown = cli("compare", source, *given, "--format", "json")
        assert "warning" not in shown.err
        seen.append(json.loads(shown.out))
        assert cli("compare", source, *given, "-o", f"{step}.{ending}").code == 0
        source = f"{step}.{ending}"
    for later in seen[1:]:
        assert list(later[0]) == list(seen[0][0])
        for one, other in zip(seen[0], later, strict=True):
            assert other["cost"] == pytest.approx(one["cost"], rel=1e-12)
            for name in ("rank", "payments", "ranking_note", "Lead time (days) as typed"):
                assert str(other[name]) == str(one[name])
    if ending == "xlsx":
        heads, first, *_ = openpyxl.load_workbook(source).worksheets[0].values
        assert first[heads.index("Monthly usage as typed")] == 100
    else:
        assert Path(f"1.{ending}").read_bytes() == Path(source).read_bytes()


def test_an_edit_to_a_typed_copy_is_not_lost_in_silence(cli):
    Path("a.csv").write_text(KEPT)
    cli("compare", "a.csv", *REST, "-o", "b.csv")
    Path("c.csv").write_text(Path("b.csv").read_text().replace(",ok,7,", ",ok,14,"))
    assert "differs from lead_time in row 2" in cli("compare", "c.csv").err
    Path("d.csv").write_text(Path("c.csv").read_text().replace(repr(7 / 365), "14 days"))
    mended = cli("compare", "d.csv", "--format", "json")
    assert "differs" not in mended.err
    assert json.loads(mended.out)[0]["lead_time"] == pytest.approx(14 / 365)
