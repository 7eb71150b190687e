"""Prices that may not be on one footing, and columns whose headings hide what they hold."""

import pytest

from tradecredit.publish.live.answers import compare_text
from tradecredit.workflows.compare.example import SHARED


@pytest.mark.parametrize(
    ("text", "subject", "confirm"),
    [
        ("Price,UOM,Terms;24,pair,COD;15,,COD", "the unit of each price", "Price=unit_cost"),
        ("Price,Terms;2/kg,COD;1,COD", "the unit of each price", "Price=unit_cost"),
        ("Price,UOM,Terms;24,set,COD;15,each,COD", "the unit of each price", "Price=unit_cost"),
        ("Price,UOM,Terms;950,ton,COD;990,MT,COD", "the unit of each price", "Price=unit_cost"),
        ("Price,Terms;20,COD;£19,COD", "the currency of each price", "Price=unit_cost"),
        ("Price,Terms;20 ex VAT,COD;22 inc VAT,COD", "the tax of each price", "Price=unit_cost"),
        ("Price,Ccy,FX,Terms;20,USD,1,COD;19,GBP,1,COD", "the exchange rates", "FX=exchange_rate"),
        (
            "Price,Ccy,FX,Terms;19,GBP,1.27,COD;18,GBP,0.79,COD",
            "the exchange rates",
            "FX=exchange_rate",
        ),
    ],
)
def test_prices_that_may_differ_in_footing_are_a_doubt_until_confirmed(
    compare, text, subject, confirm
):
    advice = compare(text, form=())
    assert advice.code == 0
    assert advice.out.splitlines()[-1].startswith(f"Check {subject}")
    assert f'--column "{confirm}"' in advice.err
    confirmed = compare(text, "--column", confirm)
    assert confirmed.column("ranking_note") == ["", ""]
    assert confirmed.column("cost") == compare(text).column("cost")
    (item,) = compare_text(text.replace(";", "\n"), SHARED)["items"]
    assert item["sentences"][-1].startswith(f"Check {subject}")


@pytest.mark.parametrize(
    "text",
    [
        "Price,UOM,Terms;24,each,COD;15,,COD",
        "Price,Terms,Order cost;£20,COD,£50;19,COD,£50",
        "Price,UOM,Terms;24,bottle,COD;15,each,COD",
        "Vendor,MOQ,Price,UOM,Terms;A,1,$24,kg,COD;A,100,22,,COD;B,1,$23,kg,COD",
        "Item,Price,UOM,Terms;X,24,kg,COD;X,23,kg,COD;Y,£5,,COD;Y,£6,,COD",
        "Price,Terms;20 excl VAT,COD;22 ex VAT,COD",
        "Price,Ccy,FX,Terms;20,USD,1,COD;19,$,1,COD;15,GBP,1.27,COD;15,GBP,1.3,COD",
    ],
)
def test_prices_on_one_footing_are_no_doubt(compare, text):
    assert set(compare(text).column("ranking_note")) == {""}


def test_a_row_that_failed_for_its_unit_fails_again_in_the_output(compare):
    first = compare("Price,Terms,MOQ;20,COD,100;19.9,COD,2 pallets")
    again = compare(first.out.replace(";", " "), shared=())
    assert again.column("rank") == first.column("rank") == ["1", ""]


def test_a_dearer_break_ends_a_price_however_its_terms_are_worded(compare):
    text = "Supplier,Price,Terms,MOQ;A,20,net 30,1;A,22,30 days,100"
    assert float(compare(text).column("quantity")[0]) == 99


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("Preis,Terms,Pack size;24,COD,12;40,COD,24", "Preis=unit_cost"),
        ("Preis,Terms;20,COD;£19,COD", "Preis=unit_cost"),
        ("Price,Cost,Terms;20,1,COD;£19,1,COD", "Price=unit_cost"),
        ("Preis,Terms,UOM,Usage (pcs);20,COD,Gebinde,900;19,COD,Gebinde,900", "Preis=unit_cost"),
        ("Price,Ccy,Kurs,Terms;19,GBP,1.27,COD;18,GBP,0.79,COD", "Kurs=exchange_rate"),
        ("Price,Terms,Ccy,FX,Fix;20,COD,USD,1,50;2900,COD,JPY,0.0065,8000", "Fix=order_cost"),
    ],
)
def test_naming_a_column_so_that_it_is_read_confirms_nothing(compare, text, option):
    advice = compare(text, "--column", option, form=())
    assert advice.code == 0
    assert advice.out.splitlines()[-1].startswith("Check ")
    assert f'add --column "{option}"' not in advice.err


def test_prices_under_any_heading_can_be_confirmed_as_for_one_unit(compare):
    text, named = "Preis,Terms,Pack size;24,COD,12;40,COD,24", ("--column", "Preis=unit_cost")
    assert '--column "Preis=unit_cost (per unit)"' in compare(text, *named).err
    confirmed = compare(text, *named, "--column", "Preis=unit_cost (per unit)")
    assert confirmed.column("ranking_note") == ["", ""]
