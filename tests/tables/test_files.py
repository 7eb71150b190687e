"""Tables as people save them."""

import json
from pathlib import Path

import pytest
from openpyxl import Workbook

from tradecredit.tables.files import limits

HEADER = "item,demand,order_cost,holding_cost"
CLEAN = f"{HEADER}\nZoë,1200,50,3.5\n007,25000,40,2\n"


@pytest.fixture
def solved(cli):
    def run(content, *options):
        Path("in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return cli("solve", "eoq", "in.csv", "--format", "json", *options)

    return run


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ", "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "item;demand;order_cost;holding_cost\nZoë;1.200;50;3,5\n007;25 000;40;2\n",
        f'{HEADER}\nZoë,"1,200",50,3.5\n007,"25,000",$40,2\n',
        CLEAN.replace(HEADER, "item, DEMAND (units per year),Order Cost,holdingCost"),
        "Demand, autumn term\n,,,\n\n" + CLEAN.replace("\n0", "\n,,,\n \n0") + "\n\n",
        CLEAN.replace("\n", ",,\n"),
    ],
)
def test_the_same_table_saved_another_way(solved, content):
    expected, result = solved(CLEAN), solved(content)
    assert (result.code, result.out) == (0, expected.out)
    assert [row["item"] for row in json.loads(result.out)] == ["Zoë", "007"]


def test_an_ambiguous_number_names_its_row_and_column_until_an_option_settles_it(solved):
    text = "demand;order_cost;holding_cost\n\n1.200;50;3\n"
    assert "row 3, column demand: '1.200' may mean" in solved(text).err
    assert json.loads(solved(text, "--decimal", "comma").out)[0]["demand"] == 1200
    assert json.loads(solved(text, "--decimal", "point").out)[0]["demand"] == 1.2


def test_another_code_page_must_be_named(solved):
    content = CLEAN.replace("Zoë", "Мария").encode("cp1251")
    assert "--encoding" in solved(content).err
    assert json.loads(solved(content, "--encoding", "cp1251").out)[0]["item"] == "Мария"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (HEADER, "no rows below"),
        (CLEAN.replace("Zoë", '"Zoë'), "row 2 has a stray or unclosed quotation mark"),
        (CLEAN.replace("item", "Demand"), "both give demand"),
        (CLEAN.replace("order_cost", "ordr_cost"), "Did you mean 'order_cost'"),
        (CLEAN.replace("demand", "demand (%)"), "does not fit"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 200)), "not a CSV"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "without its password"),
    ],
)
def test_a_file_that_cannot_be_used(solved, content, cause):
    result = solved(content)
    assert (result.code, result.out) == (2, "")
    assert cause in result.err


def test_an_unquoted_comma_fails_its_row_and_loses_no_cell(solved):
    bad, good = json.loads(solved(CLEAN.replace("1200", "1,200")).out)
    assert "row 2: 5 cells under 4 headings" in bad["status"]
    assert (bad["column_5"], bad["cycle"], good["status"]) == ("3.5", None, "ok")


@pytest.mark.parametrize(("limit", "value"), [("MAX_ROWS", 1), ("MAX_BYTES", 10)])
def test_limits(solved, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    assert "over the limit" in solved(CLEAN).err


def test_a_title_empty_rows_and_line_breaks_do_not_count_against_the_limit(solved, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 2)
    content = "Autumn\n\n" + CLEAN.replace("Zoë", '"two\nlines"') + ",,,\n\n"
    assert len(json.loads(solved(content).out)) == 2


def test_a_workbook_is_read_as_it_is_shown(cli):
    book = Workbook()
    book.active.append(["Notes on the class"])
    sheet = book.create_sheet("Class")
    for row in [["Autumn"], [], ["id", "Demand", "Earn rate (%)"], [7, 1.234, 0.07], [8, "=B4", 5]]:
        sheet.append(row)
    sheet["A4"].number_format, sheet["C4"].number_format = "000", "0%"
    book.save("in.xlsx")
    rest = "order_cost=5 holding_cost=3 unit_cost=2 price=3 charge_rate=0.1 credit_period=0.1"
    words = ["solve", "permissible-delay", "in.xlsx", "--format", "json", "--set", *rest.split()]
    first, second = json.loads(cli(*words).out)
    assert (first["id"], first["demand"], first["earn_rate"]) == ("007", 1.234, 0.07)
    assert "row 5, column Demand: the formula '=B4' was never calculated" in second["status"]

    book.copy_worksheet(sheet)
    book.save("in.xlsx")
    assert "--sheet" in cli(*words).err
    assert json.loads(cli(*words, "--sheet", "Class").out)[0] == first
