"""Workbooks, as spreadsheets and other programs write them."""

import datetime
import re
import zipfile
from pathlib import Path

import pytest
import xlsxwriter
from openpyxl import Workbook, load_workbook

from tradecredit.tables import write_table
from tradecredit.tables.notices.base import ignore
from tradecredit.tables.notices.warnings import TextCut

HEADER = ["item", "demand", "order_cost", "holding_cost"]
SHOP = ["A", 1200, 50, 3]
FILE = Path("in.xlsx")
FIRM = ["--set", "demand=1200", "order_cost=50", "holding_cost=3"]
FIRM += ["unit_cost=20", "price=30", "earn_rate=5%"]


def save(*rows, change=lambda sheet: None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(FILE)
    return FILE


def formatted(**codes):
    def change(sheet):
        for place, code in codes.items():
            sheet[place].number_format = code

    return change


def rewrite(part, edit):
    """Change one part of the workbook, or leave it out if `edit` gives None."""
    with zipfile.ZipFile(FILE) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    parts[part] = edit(parts[part])
    with zipfile.ZipFile(FILE, "w") as archive:
        for name, xml in parts.items():
            if xml is not None:
                archive.writestr(name, xml)
    return FILE


def test_the_sheet_is_named(solve):
    with xlsxwriter.Workbook(FILE) as book:
        book.add_worksheet("Notes").write_row(0, 0, ["Demand", "Units sold in a year"])
        for name, header in (("Mine", ["Part", "Annual usage"]), ("Example", HEADER)):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, header)
            sheet.write_row(1, 0, SHOP[: len(header)])
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Mine!$B$2"})
        book.add_chartsheet("Chart1").set_chart(chart)
    assert "sheet 'Example' (not 'Notes', 'Mine')" in solve(FILE).err  # the only complete one
    assert "sheet 'Example'" in solve(FILE, "--sheet", "example").err
    assert "is a chart" in solve(FILE, "--sheet", "Chart1").err
    assert "Did you mean" in solve(FILE, "--sheet", "Exampel").err


@pytest.mark.parametrize(
    ("name", "value", "code", "read"),
    [
        ("credit_period", 3, '0 "mo"', 0.25),
        ("credit_period", 3, 'General" month(s)"', 0.25),
        ("credit_period", 73, r"0\ \d\a\y\s", 0.2),
        ("credit_period", 73, '"Net "0', 0.2),
        ("credit_period", 0.2, "0.00_%;[Red]-0.00", 0.2),
        ("charge_rate", 12, r"0\%", 0.12),
        ("charge_rate", 0.12, "0.0%", 0.12),
        ("demand", 100, '0" /month"', 1200),
        ("demand", 1200, '#,##0,"k"', 1200),
        ("demand", 1200, '"approx. "0', 1200),
        ("demand", 1200, '"Qty: "0', 1200),
        ("demand", 100, '"~"0" a month"', 1200),
        ("demand", 100, '"monthly: "0', None),
        ("unit_cost", 1.234, "#,##0.00 [$€-407]", 1.234),
        ("unit_cost", 20, '_($* #,##0.00_);_($* (#,##0.00);_($* "-"??_);_(@_)', 20),
        ("credit_period", 30, "d", None),
        ("credit_period", 2, '0" fortnights"', None),
        ("charge_rate", 0.01, '0%" per month"', None),
    ],
)
def test_a_format_gives_its_unit_or_fails_the_row(solve, name, value, code, read):
    save([name], [value], change=formatted(A2=code))
    words = [*FIRM, "charge_rate=0.1", "credit_period=0.1"]
    (row,) = solve(FILE, *words, model="permissible-delay").rows
    assert (row[name] if row["status"] == "ok" else None) == read


def test_formulas_and_errors_are_never_taken_for_empty_or_zero(solve):
    with xlsxwriter.Workbook(FILE) as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["item", *"ABCD"])
        sheet.write(0, 1, "demand")
        for row, result in enumerate([300, 0, "#DIV/0!", "blank"], 1):
            sheet.write_formula(row, 1, "=100*3", None, result)
    rewrite("xl/worksheets/sheet1.xml", lambda xml: xml.replace("blank", ""))
    result = solve(FILE, *FIRM[:4])
    assert result.quantities == [100, None, None, 200]
    assert "never calculated" in result.rows[1]["status"]
    assert "#DIV/0!" in result.rows[2]["status"]


def test_an_uncalculated_formula_in_an_own_column_is_said(solve):
    result = solve(save([*HEADER, "value"], [*SHOP, "=B2*2"]))
    assert (result.rows[0]["value"], "never calculated" in result.err) == ("=B2*2", True)


def test_hidden_rows_and_columns_are_read_with_a_warning(solve):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["C"].hidden = True

    result = solve(save(HEADER, SHOP, SHOP, change=hide))
    assert result.quantities == [200, 200]
    assert "warning: row 3: hidden" in result.err
    assert "warning: column 'order_cost': hidden" in result.err


def test_merged_cells(solve):
    def merge(sheet):
        for span in ("A1:A2", "B1:B2", "C1:D1", "C3:C4"):
            sheet.merge_cells(span)

    rows = [["item", "demand", "Cost"], [None, None, "Order", "Holding"], SHOP, ["B", 300, None, 3]]
    assert solve(save(*rows, change=merge)).quantities == [200, 100]


def test_an_escaped_line_break_is_decoded(solve):
    header = ["item", "Demand_x000D_\n(per month)", *HEADER[2:]]
    (row,) = solve(save(header, ["A_x000D_\nB", 100, 50, 3])).rows
    assert (row["item"], row["quantity"]) == ("A\r\nB", 200)


@pytest.mark.parametrize(
    "edit",
    [
        lambda xml: re.sub(r' r="\w+"', "", xml),
        lambda xml: re.sub(r'<c (r="\w+") (s="\d+")', r"<c \2 \1", xml),
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
    ],
)
def test_formats_are_found_however_the_xml_is_spelt(solve, edit):
    save(HEADER, ["A", 100, 50, 3], change=formatted(B2='0" a month"'))
    assert solve(rewrite("xl/worksheets/sheet1.xml", edit)).quantities == [200]


def test_an_export_without_styles(solve):
    save(HEADER, SHOP, change=formatted(B2="0.0"))
    assert solve(rewrite("xl/styles.xml", lambda xml: None)).quantities == [200]


def test_a_stray_cell_far_away_is_refused_before_it_fills_the_memory(solve):
    save(HEADER, SHOP, change=lambda sheet: sheet.cell(1_000_000, 16_000, "x"))
    assert "stray cell" in solve(FILE).err


def test_an_ods_file(solve):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = [
        f"<table:table-row>{''.join(map(cell.format, r))}</table:table-row>" for r in (HEADER, SHOP)
    ]
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile("in.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="a">{"".join(rows)}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    assert solve(Path("in.ods")).quantities == [200]


@pytest.mark.parametrize("ending", ["ods", "xls"])
def test_other_workbooks_show_their_formats_errors_and_hidden_rows(cli, solve, ending):
    """LibreOffice Calc saved both. Their cells are, from A to E: 100 "/month", a holding cost of
    15%, a cycle of 6 "months", a cycle of =1/0, and 1200 shown as 1.2k in a hidden row."""
    file = Path(__file__).parent / "samples" / f"formats.{ending}"
    result = solve(file)
    assert result.quantities == [200, 200, 600, None, 200]
    assert "#DIV/0!" in result.rows[3]["status"]
    assert "warning: row 7: hidden" in result.err
    cli("solve", "eoq", file, "-o", "out.xlsx")
    own = [(c.value, c.number_format.lower()) for c in load_workbook("out.xlsx").active[2][6:9]]
    assert [(value, code.replace("\\", "")) for value, code in own] == [
        (datetime.datetime(2026, 3, 4), "dd/mm/yyyy"),
        (7, "000"),
        (1234.5, "#,##0.00"),
    ]


def test_a_heading_merged_over_two_filled_columns_is_refused(solve):
    def merge(sheet):
        sheet.merge_cells("B1:C1")

    header = ["item", "demand", None, *HEADER[2:]]
    wide = solve(save(header, ["A", 1200, None, 50, 3], change=merge))
    assert wide.quantities == [200]
    years = solve(save(header, [None, 2024, 2025], ["A", 300, 1200, 50, 3], change=merge))
    assert (years.code, "both give demand" in years.err) == (2, True)


def test_a_blank_form_is_no_rival_to_a_filled_sheet(solve):
    save(HEADER, SHOP, change=lambda sheet: sheet.parent.create_sheet("Form", 0).append(HEADER))
    assert solve(FILE).quantities == [200]


def test_a_row_of_no_height_is_hidden(solve):
    save(HEADER, SHOP)
    rewrite("xl/worksheets/sheet1.xml", lambda xml: xml.replace('<row r="2"', '<row r="2" ht="0"'))
    assert "row 2: hidden" in solve(FILE).err


def test_xlsb_is_refused_since_its_formats_cannot_be_seen(solve):
    with zipfile.ZipFile("in.xlsb", "w") as archive:
        archive.writestr("xl/workbook.bin", "")
    assert "xlsb workbook; save it as xlsx" in solve(Path("in.xlsb")).err


def test_own_columns_keep_their_values_types_and_formats(cli):
    own = [
        datetime.datetime(2026, 3, 4),
        1234.5,
        0.125,
        7,
        True,
        datetime.timedelta(1.5),
        "007",
        " a<b ",
    ]
    codes = {"E2": "dd/mm/yyyy", "F2": '"$"#,##0.00', "G2": "0%", "H2": "000-000", "J2": "[h]:mm"}
    save(HEADER + [f"own {i}" for i in range(len(own))], SHOP + own, change=formatted(**codes))
    assert cli("solve", "eoq", FILE, "-o", "out.xlsx").code == 0
    before, after = (
        [(c.value, c.data_type, c.number_format) for c in load_workbook(file).active[2][:12]]
        for file in (FILE, "out.xlsx")
    )
    assert after == before


def test_a_text_files_own_columns_become_numbers_only_where_nothing_is_lost(cli):
    own = {"450": 450, "2.5": 2.5, "2026-03-04": datetime.datetime(2026, 3, 4)}
    own |= {
        text: text for text in ("007", "4.10", "1E5", "1.200", "1234567890123456789", "2026-13-45")
    }
    Path("in.csv").write_text(",".join("abcdefghi") + "\n" + ",".join(own))
    cli("solve", "eoq", "in.csv", *FIRM[:4], "-o", "out.xlsx")
    row = load_workbook("out.xlsx").active[2]
    assert [cell.value for cell in row[:9]] == list(own.values())


@pytest.mark.parametrize("heading", ["sku", "Part no.", "item_id", "ProductCode", "Order #"])
def test_a_column_of_codes_stays_text_in_a_workbook(cli, solve, heading):
    Path("in.csv").write_text(f"{heading},Amount paid\n12,12\n4.1,4.1")
    cli("solve", "eoq", "in.csv", *FIRM[:4], "-o", FILE)
    rows = solve(FILE).rows
    assert [(row[heading], row["Amount paid"]) for row in rows] == [("12", 12), ("4.1", 4.1)]


def with_sheets(**sheets):
    with xlsxwriter.Workbook(FILE) as book:
        for name, row in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, list(row))
            sheet.write_row(1, 0, list(row.values()))
    return FILE


@pytest.mark.parametrize(
    "complete",
    [
        {"demand": 1200, "order_cost": 50, "holding_cost": 3},
        {"Usage": 1200, "Setup cost": 50, "Holding rate": 0.15, "Unit price": 20},
        {"Q1": 300, "Q2": 300, "Q3": 300, "Q4": 300, "order_cost": 50, "holding_cost": 3},
    ],
)
def test_the_only_complete_sheet_is_the_table(solve, complete):
    result = solve(with_sheets(Part={"demand": 300, "order_cost": 50}, Stock=complete))
    assert (result.quantities, "warning" in result.err) == ([200], False)
    assert "sheet 'Stock' (not 'Part')" in result.err


def test_two_complete_sheets_are_never_told_apart_in_silence(solve):
    own = {"demand": 1200, "order_cost": 50, "holding_cost": 3}
    assert "'A', 'B' could each be the table" in solve(with_sheets(A=own, B=own)).err
    result = solve(with_sheets(A={"Usage": 300, "Setup cost": 50, "Storage cost": 3}, B=own))
    assert result.quantities == [200]
    assert "warning: the sheet 'B' is read" in result.err
    assert '--sheet "A"' in result.err


def test_awkward_text_survives_a_workbook_and_a_long_cell_is_said(cli, solve):
    text = "a\x0b_x0041_\r\n&"
    Path("in.csv").write_bytes(f'note,long\n"{text}",{"x" * 40_000}'.encode())
    assert (
        "cell B2 of the workbook: cut" in cli("solve", "eoq", "in.csv", *FIRM[:4], "-o", FILE).err
    )
    (row,) = solve(FILE).rows
    assert (row["note"], len(row["long"])) == (text, 32_767)


def test_an_unread_period_keeps_its_unit_in_a_text_output(cli, solve):
    codes = formatted(E2='0" months"', F2='"$"0')
    save([*HEADER, "credit_period", "value"], [*SHOP, 1, 20], change=codes)
    assert ",1 months,20," in cli("solve", "eoq", FILE, "--format", "csv").out
    assert [solve(FILE).rows[0][name] for name in ("credit_period", "value")] == ["1 months", 20]


@pytest.mark.parametrize(
    ("text", "kept"),
    [("😀" * 20_000, "😀" * 16_383), ("a" + "😀" * 16_383, "a" + "😀" * 16_383)],
    ids=["too long", "just fits"],
)
def test_a_cells_length_is_counted_as_excel_counts_it(text, kept, tmp_path):
    told = []
    write_table({"note": [text]}, "xlsx", tmp_path / "out.xlsx", tell=told.append)
    assert load_workbook(tmp_path / "out.xlsx").active["A2"].value == kept
    assert any(isinstance(each, TextCut) for each in told) == (kept != text)


def test_a_date_before_1900_is_written_as_text(tmp_path):
    days = [
        datetime.date(1899, 12, 31),
        datetime.datetime(1850, 1, 2, 3),
        datetime.date(1900, 1, 1),
    ]
    write_table({"founded": days}, "xlsx", tmp_path / "out.xlsx", tell=ignore)
    written = [cell.value for cell in load_workbook(tmp_path / "out.xlsx").active["A"][1:]]
    assert written == ["1899-12-31", "1850-01-02 03:00:00", datetime.datetime(1900, 1, 1)]
