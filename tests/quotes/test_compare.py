import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from scipy.optimize import brentq
from support.ledger import cheapest, yearly_cost

from tradecredit.publish.live.answers import compare_text
from tradecredit.publish.live.wording import words
from tradecredit.workflows.compare.example import EXAMPLE, SHARED

SET = ["--set", *(f"{name}={value}" for name, value in SHARED.items())]
SHOP = {"demand": 1200, "order_cost": 50, "holding_cost": 3, "discount_rate": 0.12}


def test_a_buyers_table_is_ranked_as_a_daily_ledger_ranks_it(compare):
    result = compare(
        "Vendor,SKU,Unit price,Terms,MOQ,Pack size,Max order,Lead time (weeks),Current order,Ref;"
        "Supplier A,007,$20.00,2/10 net 30,500,24,1200,2,600,x;"
        "Supplier A,008,$5.00,COD,,10,1200,1,,y;"
        'Supplier B, 007 ,$19.90,"30% with order, 70% net 60",0,50,1200,6,,z'
    )
    shop = SHOP | {"max_order": 1200, "transit_time": None}
    one = shop | {"unit_cost": 20, "payment_terms": "2/10 net 30", "lead_time": 14 / 365}
    other = shop | {"unit_cost": 19.9, "payment_terms": "30% with order, 70% net 60"}
    dear, order = cheapest(one | {"min_order": 500, "pack_size": 24})
    cheap, _ = cheapest(other | {"min_order": 0, "pack_size": 50, "lead_time": 42 / 365})
    first = result.rows[0]
    assert (result.code, result.column("rank")) == (0, ["2", "1", "1"])
    assert (float(first["quantity"]), first["SKU"], first["Ref"]) == (order, "007", "x")
    assert float(first["above_best"]) == pytest.approx(dear - cheap)
    assert float(first["saving"]) == pytest.approx(yearly_cost(one, 600) - cheap)
    assert float(first["reorder_point"]) == pytest.approx(1200 * 14 / 365)
    assert result.column("saving")[1:] == ["", ""]
    assert result.rows[1]["switch_rate"] == ""


def test_the_default_output_ends_in_the_advice(compare):
    result = compare("supplier,price,terms,pack;A,20,2/10 net 30,24;B,19.9,net 60,24", form=())
    assert "all rows are taken as rivals" in result.err
    assert '"net 60" is read as: pay in full 60 days after the invoice.' in result.out
    shop = SHOP | {"min_order": 0, "max_order": 480, "pack_size": 24}
    shop |= {"lead_time": 0, "transit_time": None}

    def lead(rate):
        one = shop | {"discount_rate": rate, "unit_cost": 20, "payment_terms": "2/10 net 30"}
        return cheapest(one)[0] - cheapest(one | {"unit_cost": 19.9, "payment_terms": "net 60"})[0]

    switch = brentq(lead, 0, 0.12)
    assert f"falls below {switch:.2%} (you gave 12%), A takes the lead" in result.out
    assert result.out.splitlines()[-1] == (
        "Buy from B: order 144 about every 44 days; pay in full 60 days after the invoice; "
        f"that saves {lead(0.12):.2f} a year over A."
    )


def test_the_advice_names_the_option_and_the_row_of_a_price_break(compare):
    text = "supplier,price,terms,moq;A,20,2/10 net 30,;A,19,2/10 net 30,250.5"
    last = compare(text, form=()).out.splitlines()[-1]
    assert last.startswith("Buy from A (row 3): order 250.5 ")
    assert "pay 10 days after the invoice, at 2% off" in last
    dear = compare(text, shared=[*SET[:-1], "discount_rate=40%"], form=())
    assert "pay in full 30 days" in dear.out.splitlines()[-1]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("X,19,30/70,,", "two readings"),
        ("X,ask,COD,,", "column price"),
        ("X,,COD,,", "empty"),
        ("X,19,,,", "empty"),
        ("X,19,prepaid,,", "lead_time"),
        ("X,19,COD,500,400", "no order is feasible"),
        ("X,19,COD,lots,", "column moq"),
        (",19,COD,,", "name the item"),
    ],
)
def test_a_bad_row_fails_alone_and_its_ranking_is_incomplete(compare, bad, cause):
    text = f"item,price,terms,moq,max_order;X,20,COD,,;{bad};x,21,COD,,;Y,5,COD,,"
    result = compare(text)
    assert (result.code, result.column("rank")) == (1, ["1", "", "2", "1"])
    assert [status == "ok" for status in result.column("status")] == [True, False, True, True]
    assert result.rows[1]["status"].startswith("row 3")
    assert cause in result.rows[1]["status"]
    assert result.column("ranking_note") == ["incomplete: it lacks row 3"] * 3 + [""]
    assert compare(text, form=()).out.count("incomplete") == 1


def test_a_current_order_that_breaks_the_minimum_is_priced_with_a_warning(compare):
    result = compare("price,terms,moq,current_order;20,COD,500,150", form=())
    assert "a quantity of 150 is below min_order (500)" in result.err
    assert "a year less than the best" in result.out


def test_a_table_of_bad_rows_says_so(compare):
    assert "No quote could be priced" in compare("price,terms;20,soon", form=()).out


@pytest.mark.parametrize("heading", ["Lead time", "lead_time"])
def test_a_lead_time_with_no_unit_is_asked_about(compare, heading):
    text = f"price,terms,{heading};20,prepaid,14"
    refused = compare(text)
    assert (refused.code, refused.out) == (2, "")
    assert f'--column "{heading}=lead_time (days)"' in refused.err
    told = compare(text, "--column", f"{heading}=lead_time (days)")
    assert float(told.rows[0]["reorder_point"]) == pytest.approx(1200 * 14 / 365)


def test_a_shared_lead_time_with_no_unit_is_asked_about(compare):
    assert '"14 days"' in compare("price,terms;20,prepaid", "lead_time=14").err
    assert compare("price,terms;20,prepaid", "lead_time=14").code == 2
    assert compare("price,terms;20,prepaid", "lead_time=400 days").code == 0


@pytest.mark.parametrize(
    ("text", "ranks"),
    [
        ("price,currency;20,USD;19,EUR", ["", ""]),
        ("price,currency;20,;19,EUR", ["", ""]),
        ("price,currency;20,$;19,CAD", ["", ""]),
        ("price;$20;€19", ["", ""]),
        ("price,order cost ($);€20,50;€19,50", ["", ""]),
        ("price,currency,fx;20,GBP,;19,EUR,1.1", ["", ""]),
        ("price,currency,fx;20,EUR,;19,EUR,1.1", ["", ""]),
        ("price,currency;$20,EUR;21,EUR", ["", "1"]),
        ("price,currency,fx;20,USD,1;19,EUR,1.1", ["1", "2"]),
        ("price,fx;20,;19,1.1", ["1", "2"]),
        ("price,currency;20,usd;19,$", ["2", "1"]),
        ("price;$20;19", ["2", "1"]),
        ("item,price,currency;X,20,USD;Y,19,EUR", ["1", "1"]),
        ("price,MOQ,pack size;20,none,-;19,n/a,", ["2", "1"]),
        ("price,annual demand;20,1200;19,600", ["", ""]),
        ("price,pack size,MOQ (pallets);20,24,10;19,1,", ["", "1"]),
        ("price,order multiple,MOQ (cases);20,24,10;19,1,", ["", "1"]),
        ("price per case,case qty,MOQ;240,12,10;250,12,", ["", "1"]),
        ("price per case,case qty,MOQ;240,12,10;250,12,10 units", ["", "1"]),
        ("price per case,case qty,MOQ (units);240,12,10;250,12,10", ["1", "2"]),
        ("price;20/kg;10/lb", ["", ""]),
        ("price;240 per case;21", ["", ""]),
        ("price,UOM;240,case;21,each", ["", ""]),
        ("price,UOM;20,EA;21,pcs;22,", ["1", "2", "3"]),
        ("price,UOM;240,Case;250,", ["1", "2"]),
        ("price,Per;2000,100;21,each", ["1", "2"]),
    ],
)
def test_only_like_is_ranked_with_like(compare, text, ranks):
    result = compare(text, "payment_terms=COD")
    assert result.column("rank") == ranks
    assert [status == "ok" for status in result.column("status")] == list(map(bool, ranks))
    assert result.code == (not all(ranks))


@pytest.mark.parametrize(
    ("kept", "in_full"),
    [
        (
            "item,price,terms;X,20,COD;,19,COD;Y,5,COD;,6,COD",
            "item,price,terms;X,20,COD;X,19,COD;Y,5,COD;Y,6,COD",
        ),
        (
            "item,price,terms,demand,wacc;X,20,COD,900,;Y,5,COD,,;X,19,COD,,5%",
            "item,price,terms,demand,wacc;X,20,COD,900,5%;Y,5,COD,1200,12%;X,19,COD,900,5%",
        ),
        (
            "vendor,qty break,price,terms,pack,lead time;A,1,20,prepaid,24,9 days;,250,19,,,;"
            ",900,18,net 30,,;B,,20,COD,,",
            "vendor,moq,price,terms,pack,lead time;A,1,20,prepaid,24,9 days;"
            "A,250,19,prepaid,24,9 days;A,900,18,net 30,24,9 days;B,,20,COD,,",
        ),
        (
            "price per case,units per case,MOQ (cases),terms;240,12,30,COD;468,24,5,COD",
            "price,pack size,MOQ,terms;20,12,360,COD;19.5,24,120,COD",
        ),
        (
            "price per case,pack size,demand (cases),terms;240,12,100,COD",
            "price,pack size,demand,terms;240,12,100,COD",
        ),
    ],
)
def test_a_table_kept_a_buyers_way_is_ranked_as_one_written_in_full(compare, kept, in_full):
    expected, found = compare(in_full), compare(kept)
    again = compare(found.out.strip().replace(";", ""))
    assert (expected.code, found.code, again.code) == (0, 0, 0)
    for name in ("quantity", "cost", "reorder_point", "rank", "switch_rate"):
        assert found.column(name) == again.column(name) == expected.column(name)


def test_costs_are_taken_from_an_items_first_row_if_it_alone_gives_them(compare):
    text = "item,price,order cost,holding cost;X,20,40,2;X,20,,;Y,5,40,2;Y,5,60,2;Y,5,,2"
    result = compare(text, shared=["--set", "demand=1200", "discount_rate=12%", "terms=COD"])
    assert result.column("rank") == ["1", "1", "1", "2", ""]
    assert "row 3: order_cost is taken from another row" in result.err


@pytest.mark.parametrize(
    "text",
    ["price;$20;€19", "price,currency;20,USD;€19,", "price;20/kg;10/lb", "price;240/case;21"],
)
def test_prices_that_do_not_compare_still_do_not_in_the_output(compare, text):
    first = compare(text, "payment_terms=COD", form=("-o", "out.csv"))
    again = compare(Path("out.csv").read_text(encoding="utf-8-sig").replace(";", ""))
    assert (first.code, again.column("rank")) == (1, ["", ""])


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("price,Freight,Duty;20,100,0;21,100,0", "the costs leave out 'Freight'."),
        ("price,MOV;20,5000", "a minimum in units"),
        ("price,UOM,Pack size;6,box,10;7,box,10", "is taken as the second"),
        ("price per case,Pack size;6,10;7,10", "is taken as the first"),
        ("price per case;240", "a unit is one case"),
    ],
)
def test_what_changes_every_rivals_cost_alike_is_only_warned_of(compare, text, warning):
    lines = compare(text, "terms=COD").err.splitlines()
    (line,) = (s for s in lines if s.startswith("warning"))
    assert warning in line


def test_a_minimum_value_is_not_read_as_units(compare):
    result = compare("price,terms,Minimum order value;20,COD,5000")
    assert (result.code, result.out) == (2, "")
    assert "Minimum order value" in result.err


def test_no_switch_is_promised_from_a_rate_above_the_range_searched(compare):
    result = compare("price,terms,wacc;19,COD,12;21,net 10,12", form=())
    assert 'a discount rate of 1,200%. For 12%, write "12%"' in result.out
    assert "No other quote" not in result.out


def test_the_ranking_fits_a_terminal(compare, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    lines = compare(EXAMPLE, form=()).out.splitlines()
    assert max(map(len, lines)) == 80
    assert any("30% deposit, ba..." in line for line in lines)


def test_a_shared_exchange_rate_serves_one_currency(compare):
    text = "price,terms,currency,fx;20,COD,USD,;19,COD,EUR,"
    assert "cannot serve EUR, USD" in compare(text, "exchange_rate=1.1").err
    assert compare(text + "1.1", "exchange_rate=1").column("rank") == ["1", "2"]


def test_a_holding_rate_is_a_share_of_the_converted_price(compare):
    shared = [each for each in SET if "holding" not in each]
    text = "price,terms,fx,holding cost;10,COD,2,;20,COD,1,3;20,COD,1,15%"
    assert compare(text, "holding_rate=15%", shared=shared).column("rank") == ["1"] * 3
    both = compare("price,terms,holding_cost,holding_rate;20,COD,3,15%;20,COD,,", shared=shared)
    assert "not both" in both.rows[0]["status"]
    assert "empty" in both.rows[1]["status"]
    assert "no value for holding_cost" in compare("price,terms;20,COD", shared=shared).err


def test_bare_days_are_terms_only_under_a_heading_that_says_days(compare):
    assert "30 days after" in compare("price,Terms (days);20,30").rows[0]["payments"]
    assert "net 30" in compare("price,Terms;20,30").rows[0]["status"]


@pytest.mark.parametrize("name", ["quotes.xlsx", "quotes.csv"])
@pytest.mark.parametrize("shared", [[], ["--set", "holding_rate=15%", "transit_time=5 days"]])
def test_the_template_and_the_output_can_be_compared_again(cli, name, shared):
    assert cli("compare", "--template", "-o", name, *shared).code == 0
    assert cli("compare", "--template", name).code == 2
    assert cli("compare", name, "-o", name, "--force").code == 2
    first = cli("compare", name, "--format", "json")
    assert (first.code, "warning" in first.err) == (0, False)
    assert cli("compare", name, "-o", f"ranked-{name}").code == 0
    again = cli("compare", f"ranked-{name}", "--format", "json")
    for before, after in zip(json.loads(first.out), json.loads(again.out), strict=True):
        assert list(after) == list(before)
        assert (after["cost"], after["rank"]) == pytest.approx((before["cost"], before["rank"]))


def test_a_suppliers_name_stays_text(compare):
    text = "supplier,price,terms;=1+1\x1b[2J,20,COD"
    assert "\x1b" not in compare(text, form=()).out
    compare(text, form=("-o", "out.xlsx"))
    assert openpyxl.load_workbook("out.xlsx").active["A2"].data_type == "s"


def test_pasted_text_gives_what_the_command_gives(compare):
    found = json.loads(json.dumps(compare_text(EXAMPLE, SHARED | {"lead_time": " "})))
    assert found["csv"].splitlines() == compare(EXAMPLE).out.splitlines()
    assert found["items"][0]["sentences"][-1] == compare(EXAMPLE, form=()).out.splitlines()[-1]
    with pytest.raises(ValueError, match="demand"):
        compare_text(EXAMPLE, SHARED | {"demand": ""})


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("price,terms,Lead time\n20,COD,14", 'head it "lead_time (days)"'),
        ("price,colour\n20,red", "a column for each"),
        ("A,20,net 30\nB,19,COD", "a first row of headings"),
        ("Unit price,Cost,terms\n20,3,COD", "keep one"),
        ("price,terms,MOQ ($)\n20,COD,500", "delete it"),
        ("price\tterms\n1,250\tCOD\n1.250\tCOD", "without grouping"),
    ],
)
def test_pasted_text_is_not_told_to_use_options(text, remedy):
    try:
        said = str(compare_text(text, SHARED))
    except ValueError as error:
        said = words(error)
    assert remedy in said
    assert "--" not in said


def test_pasted_text_needs_numpy_alone():
    script = (
        "import sys; known = set(sys.modules); "
        "from tradecredit.publish.live.answers import compare_text; "
        "from tradecredit.workflows.compare.example import EXAMPLE, SHARED; "
        "compare_text(EXAMPLE, SHARED); print(*set(sys.modules) - known)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    packages = {name.split(".")[0] for name in loaded} - sys.stdlib_module_names
    assert packages == {"numpy", "tradecredit"}
