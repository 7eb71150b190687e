"""However a table is spelt, it gives the clean table's numbers or a message, never others."""

import csv
import io
import random
from decimal import Decimal

import numpy as np
import pytest
import xlsxwriter

from tradecredit import PermissibleDelay
from tradecredit.cli.wording import words
from tradecredit.tables import output_columns
from tradecredit.tables.notices.base import Refusal, ignore
from tradecredit.tables.notices.warnings import PointMayMarkThousands
from tradecredit.tables.write.destination import table_bytes
from tradecredit.workflows.solve import complete, read_scenarios, solve_rows

# For each parameter: its headings, and the step of its values. Then its units, each with the
# words for a heading and for a cell, and the worth of one in the parameter's own unit.
MONEY = [("", "{}", 1), ("$", "${}", 1), ("EUR", "{} EUR", 1)]
RATE = [("", "{}", 1), ("%", "{}%", 0.01), ("% p.a.", "{} % p.a.", 0.01)]
COLUMNS = {
    "demand": (["Usage", "DEMAND"], "25", [("", "{} pcs", 1), ("per month", "{}/month", 12)]),
    "order_cost": (["Ordering cost", "Cost per order"], "0.5", MONEY),
    "holding_cost": (["Carrying cost"], "0.125", [*MONEY, ("per month", "{} a month", 12)]),
    "unit_cost": (["Purchase price", "unitCost"], "12.345", MONEY),
    "price": (["Selling price"], "25", MONEY),
    "earn_rate": (["Interest earned"], "0.001", RATE),
    "charge_rate": (["Borrowing rate"], "0.002", RATE),
    "credit_period": (
        ["Credit period"],
        "1",
        [("days", "{} days", 1 / 365), ("weeks", "{} wks", 7 / 365)],
    ),
}
LOCALES = [(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", "\u202f")]


def spelt(number, locale):
    point, group = locale
    return f"{number.normalize():,f}".translate({ord("."): point, ord(","): group})


def table(draw):
    """Return the rows, with (number, pattern) for each value, and the true values."""
    count, has_units_row = draw.randint(1, 4), draw.random() < 0.25
    columns, truth = [["Part", "", *(f'Bolt; "{i}", é' for i in range(count))]], {}
    for name, (headings, step, units) in COLUMNS.items():
        unit, pattern, worth = draw.choice(units)
        numbers = [Decimal(step) * draw.randint(1, 90) for _ in range(count)]
        numbers = [number * 100 if worth == 0.01 else number for number in numbers]
        truth[name] = [float(number) * worth for number in numbers]
        heading, place = draw.choice([name, *headings]), draw.choice(["heading", "cell", "both"])
        unit = "" if place == "cell" else unit
        top = [heading, unit] if has_units_row else [f"{heading} ({unit})" if unit else heading, ""]
        columns.append([*top, *((n, "{}" if place == "heading" else pattern) for n in numbers)])
    draw.shuffle(columns)
    rows = [list(row) for row in zip(*columns, strict=True)]
    return [["Purchasing plan, 2026"], []] * draw.randint(0, 1) + rows, truth


def as_text(rows, draw):
    locale, delimiter = draw.choice(LOCALES), draw.choice(",;\t|")
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=draw.choice([0, 1]))
    for row in rows:
        writer.writerow(c if isinstance(c, str) else c[1].format(spelt(c[0], locale)) for c in row)
    return text.getvalue().encode(draw.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]))


def as_workbook(rows, draw):
    content, locale = io.BytesIO(), draw.choice(LOCALES)
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, left = book.add_worksheet(), draw.randint(0, 2)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row, left):
                if isinstance(cell, str):
                    sheet.write(i, j, cell)
                elif draw.random() < 0.2:
                    sheet.write_string(i, j, cell[1].format(spelt(cell[0], locale)))
                elif cell[1] == "{}%":
                    sheet.write(i, j, cell[0] / 100, book.add_format({"num_format": "0%"}))
                else:
                    code = '"' + cell[1].format('"#,##0"') + '"'
                    sheet.write(i, j, cell[0], book.add_format({"num_format": code}))
    return content.getvalue()


def solved(data, tell=ignore):
    read = read_scenarios(data, PermissibleDelay, {}, tell=tell)
    complete(read, PermissibleDelay, {}, ignore)
    return read, solve_rows(PermissibleDelay, read, ignore, words)


@pytest.mark.parametrize(("write", "cases"), [(as_text, 400), (as_workbook, 120)])
@pytest.mark.slow
def test_any_spelling_gives_the_clean_result_or_a_message(write, cases):
    right = rows = 0
    for seed in range(cases):
        draw = random.Random(seed)
        cells, truth = table(draw)
        told = []
        _, results = solved(write(cells, draw), told.append)
        if any(isinstance(each, PointMayMarkThousands) for each in told):
            rows += len(results["status"])  # the warning is their message
            continue
        clean, ok = PermissibleDelay(**truth).solve().cost, results["status"] == "ok"
        np.testing.assert_allclose(results["cost"][ok], clean[ok], rtol=1e-9, err_msg=f"{seed}")
        assert all("--decimal" in status for status in results["status"][~ok]), seed
        right, rows = right + ok.sum(), rows + len(ok)
    assert right > 0.9 * rows


@pytest.mark.parametrize("write", [as_text, as_workbook])
def test_a_damaged_file_gives_a_table_or_a_message(write):
    outcomes = set()
    for seed in range(150):
        draw = random.Random(seed)
        data = bytearray(write(table(draw)[0], draw))
        for _ in range(draw.randint(1, 3)):
            at = draw.randrange(len(data))
            data[at : at + draw.choice([0, 1, 40])] = draw.choice([b'"', b"\n", b",", b"", b"\xff"])
        try:
            read, results = solved(bytes(data))
        except ValueError as error:
            outcomes.add(ValueError if isinstance(error, Refusal) else type(error))
            continue
        form = draw.choice(["csv", "json", "table", "xlsx"])
        assert table_bytes(output_columns(read, results), form, ignore)
    assert outcomes == {ValueError}
