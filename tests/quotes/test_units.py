"""One unit and one money. Each sheet is held to the same quotes, converted on paper."""

import json
import re

import openpyxl
import pytest

from tradecredit.workflows.compare.reading.items import spelling

COSTS = ["--set", "order_cost=50", "holding_cost=3", "discount_rate=12%", "terms=net 30"]


@pytest.mark.parametrize(
    ("kept", "converted"),
    [
        ("price,UOM,usage (tonnes);0.9,kg,120;0.89,kg,120", "price,demand;0.9,120000;0.89,120000"),
        ("price,UOM,usage (kg);0.9,kg,9000;880,t,9000", "price,demand;0.9,9000;0.88,9000"),
        ("price,usage;2/kg,900 kg;0.45359237/lb,", "price,demand;2,900;1,900"),
        (
            "price,UOM,usage (kg);50,25 kg bag,900;21,10kg sack,900",
            "price,pack,demand;2,25,900;2.1,10,900",
        ),
        (
            "price,UOM,pack,usage (kg);50,bag,25 kg,900;42,bag,20 kg,900",
            "price,pack,demand;2,25,900;2.1,20,900",
        ),
        ("price,UOM,usage (litres);18,12 x 750 ml,900;11,5 L,900", "price,demand;2,900;2.2,900"),
        (
            "price,UOM,units per case,usage (units);24,case,12,900;48,CS,30,900",
            "price,pack,demand;2,12,900;1.6,30,900",
        ),
        (
            "price,UOM,pack size,usage;24,box,12,900;1.9,each,1,900",
            "price,pack,demand;2,12,900;1.9,1,900",
        ),
        (
            "price,UOM,usage;24,case of 12,900;48,box/30,900",
            "price,pack,demand;2,12,900;1.6,30,900",
        ),
        (
            "price,UOM,MOQ,usage (pcs);45,100 pcs,500,900;440,per 1000,,900",
            "price,moq,demand;0.45,500,900;0.44,,900",
        ),
        ("price,UOM,usage (each);60,dozen,900;54,Dutzend,900", "price,demand;5,900;4.5,900"),
        ("price,UOM,usage;60,dozen,900;54,doz,900", "price,demand;60,900;54,900"),
        ("price,UOM,usage (pcs);6,bottle,900;5,each,900", "price,demand;6,900;5,900"),
        (
            "price,UOM,case pack,usage (cases);2,each,12,100;3,each,12,100",
            "price,pack,demand;2,12,1200;3,12,1200",
        ),
        ("price per case,units per case,usage (cases);24,12,100", "price,pack,demand;24,1,100"),
        (
            "price,MOQ,MOQ unit,case pack,usage;20,100,each,24,900;19,50,cases,24,900",
            "price,moq,pack,demand;20,100,24,900;19,1200,24,900",
        ),
        ("price,UOM,usage,Usage UOM;2,kg,9,tonnes;3,kg,,", "price,demand;2,9000;3,9000"),
        (
            "price per kg,MOQ,usage;2,2 tonnes,9000;3,500,9000",
            "price,moq,demand;2,2000,9000;3,500,9000",
        ),
        (
            "price,ccy,fx,order cost,usage;20,USD,1,$50,900;2900,JPY,0.0065,¥8000,900",
            "price,order cost,demand;20,50,900;18.85,52,900",
        ),
        (
            "price,ccy,fx,order cost,usage;20,USD,1,$50,900;20,CAD,0.75,$60,900",
            "price,order cost,demand;20,50,900;15,60,900",
        ),
        (
            "price,ccy,fx,holding cost,usage;20,USD,1,€2,900;20,EUR,1.1,€2,900",
            "price,holding cost,demand;20,2.2,900;22,2.2,900",
        ),
        (
            "vendor,price,moq,pack,usage;A,20,1,100,1200;A,19,130,,1200",
            "price,moq,pack,demand;20,1,100,1200;19,130,100,1200",
        ),
        (
            "vendor,price,moq,pack,usage;A,19,130,,1200;B,20,,,1200;a,20,1,100,1200",
            "price,moq,pack,demand;19,130,100,1200;20,,,1200;20,1,100,1200",
        ),
        (
            "vendor,price,moq,usage;A,10,1,1200;A,9,50,1200;A,12,100,1200",
            "price,moq,max qty,demand;10,1,99,1200;9,50,99,1200;12,100,,1200",
        ),
        (
            "vendor,price,moq,terms,usage;A,10,1,COD,1200;A,10.1,100,net 90,1200",
            "price,moq,terms,demand;10,1,COD,1200;10.1,100,net 90,1200",
        ),
        (
            'vendor,price,qty break,usage;A,20,<100,1200;A,19,100 – 999,1200;A,18,"1,000+",1200',
            "price,moq,max qty,demand;20,,99,1200;19,100,999,1200;18,1000,,1200",
        ),
        (
            "price,moq,max qty,usage;20,1 to 99 pcs,,1200;19,over 99,120,1200",
            "price,moq,max qty,demand;20,1,99,1200;19,100,120,1200",
        ),
    ],
)
def test_a_sheet_is_ranked_as_if_it_were_converted_first(compare, kept, converted):
    expected, found = compare(converted, shared=COSTS), compare(kept, shared=COSTS)
    again = compare(found.out.strip().replace(";", ""), shared=COSTS)
    assert (expected.code, found.code, again.code) == (0, 0, 0)
    for name in ("quantity", "cost", "rank"):
        numbers = pytest.approx(list(map(float, expected.column(name))))
        assert list(map(float, found.column(name))) == numbers
        assert list(map(float, again.column(name))) == numbers


@pytest.mark.parametrize(
    ("text", "units"),
    [
        ("price,UOM,usage (litres);2,kg,900;3,kg,900", ("kg", "litre")),
        ("price,UOM,usage (pcs);24,case,900;30,case,900", ("case", "piece")),
        ("price,UOM,usage (tons);2,lb,900;3,lb,900", ("lb", "ton")),
        ("price,UOM,usage;2,kg,900;1,lb,900", ("kg", "lb")),
        ("price,UOM,usage;2,roll,900;1,m,900", ("roll", "metre")),
        ("price,UOM,pack,usage;50,bag,25 kg,90;42,bag,20 kg,90", ("20 kg", "25 kg")),
        ("price per case,case pack,usage (cases);24,12,90;40,24,90", ("12 piece", "24 piece")),
        ("price,ccy,fx,order cost,usage;20,USD,1,$50,900;19,USD,1,£40,900", ("GBP", "USD")),
        ("price,order cost,usage;20,€50,900;19,$50,900", ("$", "EUR")),
    ],
)
def test_units_that_do_not_convert_are_named_and_not_ranked(compare, text, units):
    result = compare(text, shared=COSTS)
    assert (result.code, result.column("rank")) == (1, ["", ""])
    assert all(unit in result.rows[0]["status"] for unit in units)


def test_a_clash_survives_in_the_output(compare):
    first = compare("price,UOM,usage (litres);2,kg,900;3,kg,900", shared=COSTS)
    assert compare(first.out.strip().replace(";", ""), shared=COSTS).column("rank") == ["", ""]


@pytest.mark.parametrize("demand", ["demand=120 tonnes", "demand (tonnes)=120"])
def test_a_shared_value_keeps_its_unit(compare, demand):
    result = compare("price,UOM;0.9,kg", demand, shared=COSTS)
    assert result.column("demand") == ["120000"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("price,MOQ,usage;20,100,900;19,2 pallets,900", "by the pallet"),
        ("price,MOQ,usage;20,,900;19,5 cases,900", "by the case"),
        ("price,UOM,MOQ,usage (kg);1,kg,500,9000;900,tonne,5,9000", '"kg" or by the "tonne"'),
        ("price,UOM,case pack,usage (pcs);24,case,12,900;40,,24,900", "this one has none"),
    ],
)
def test_a_number_with_no_sure_unit_fails_its_row(compare, text, cause):
    first, second = compare(text, shared=COSTS).column("status")
    assert first == "ok"
    assert cause in second


@pytest.mark.parametrize(
    "names",
    [
        ("Pur\u00e9e", "Pure\u0301e"),
        ("Puree", "PURÉE"),
        ("Rice", "Rice."),
        ("M8 bolt", "m8-bolt"),
        ("AB-12", "ＡＢ12"),
        ("Tea\u200b", "Tea"),
        ("Oil 5 L", "Oil (5L)"),
    ],
)
def test_two_spellings_of_the_same_letters_are_one_item(compare, names):
    text = "item,price,terms;{},21,COD;{},20,COD".format(*names)
    assert compare(text).column("rank") == ["2", "1"]


@pytest.mark.parametrize(
    "names",
    [
        ("1.5 mm", "15 mm"),
        ("1/2 in", "12 in"),
        ("A+", "A"),
        ("A-", "A"),
        ("10-1", "1-01"),
        ("Wire .5", "Wire 5"),
        ("4.1", "4.10"),
        ("pâte", "pâté"),
        ("1 2", "12"),
        ("1(2)", "12"),
    ],
)
def test_marks_that_change_a_name_keep_items_apart(names):
    assert spelling(names[0]) != spelling(names[1])


def test_a_workbook_has_its_ranges_read_and_gets_its_own_words_back(cli):
    book = openpyxl.Workbook()
    book.active.append(["Vendor", "Price", "UOM", "Qty break", "Usage (kg)", "Quote no", "Fracht"])
    book.active.append(["A", 2.0, "kg", "1-99 kg", 9000, 48213, 0])
    book.active.append(["A", 1900, "tonne", "100 kg+", 9000, 48213, 0])
    book.active.append(["B", 2.1, "kg", 50, 9000, 7731, 45.5])
    book.save("quotes.xlsx")
    rows = json.loads(cli("compare", "quotes.xlsx", "--format", "json", *COSTS).out)
    limits = [(row["unit_cost"], row["min_order"], row["max_order"]) for row in rows]
    assert limits == [(2, 1, 99), (1.9, 100, ""), (2.1, 50, "")]
    assert (rows[1]["UOM as typed"], rows[0]["Qty break as typed"]) == ("tonne", "1-99 kg")
    assert re.findall("column '(.*?)'", rows[0]["ranking_note"]) == ["Fracht"]
