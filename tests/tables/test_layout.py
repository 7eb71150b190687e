"""Headers and rows that are not one plain block."""

import pytest

HEADER = "item,demand,order_cost,holding_cost"
MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}\n,units/month,$,$\nA,100,50,3",
        f"{HEADER}\nUnits:,(monthly),(per order),EUR/pc/yr\nA,100,50,3",
        f",per month,$,$\n{HEADER}\nA,100,50,3",
        "Item,Demand,Cost,\n,per month,Order,Holding\nA,100,50,3",
        f"Item,Demand{',' * 12}Order cost,Holding cost\n,{MONTHS},,\nA,{'100,' * 12}50,3",
        f"Demand\n\n{HEADER}\nA,1200,50,3",
        f"{HEADER}\nA,1200,50,3,",
        f"{HEADER},Weight\nA,1.200,50,3,0;25".replace(",", "\t").replace(";", ","),
        f'{HEADER}\n"A" grade,1200,50,3',
        f'{HEADER}\n"A grade,1200,50,3'.replace(",", "\t"),
    ],
)
def test_a_table_laid_out_another_way(solve, text):
    result = solve(text)
    assert (result.code, result.quantities) == (0, [200])


@pytest.mark.parametrize(
    "second",
    [
        f"{HEADER}\nB,300,50,3",
        f"{HEADER},cycle\nB,300,50,3,",
        "Holding cost,Item,Order cost,Demand\n3,B,50,300",
    ],
)
def test_both_blocks_are_solved(solve, second):
    result = solve(f"{HEADER}\nA,1200,50,3\n\n{second}")
    assert [(row["item"], row["quantity"]) for row in result.rows] == [("A", 200), ("B", 100)]
    assert "another header in row 4" in result.err


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"A,1200,50,3\n{HEADER}\nB,300,50,3", "row 1, above the header"),
        (f"All figures per month\n{HEADER}\nB,300,50,3", "row 1, above the header"),
        (f"{HEADER}\nSubtotal,1,1,1\nB,1,1,1\nTotal (all),2,2,2", "rows 2, 4 look like totals"),
        (f"{HEADER}\nA,1,1,1\nB,2,1,1\n,3,2,2", "row 4 looks like a total"),
        (f'{HEADER}\n"A,1,1,1\nB,1,1,1\nC 6",1,1,1', "row 2: a quoted cell runs over"),
        (f"{HEADER},notes\nA,1,200,50,3\nB,300,50,3,", "row 2: a comma in a number"),
        *(
            (f"{HEADER}\nA,1.200,50,3".replace(",", mark), "row 2, column demand: the point")
            for mark in ",\t|"
        ),
    ],
)
def test_a_doubtful_row_is_named(solve, text, warning):
    assert f"warning: {warning}" in solve(text).err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{HEADER},notes\nA,1,200,50,3,", "6 cells under 5 headings"),
        (f"{HEADER}\n,per fortnight,,\nA,100,50,3", "does not fit"),
        (f"{HEADER}\nA,1.200,50,3".replace(",", ";"), "may mean 1200 or 1.200"),
        ("demand\torder_cost\tholding_cost\n1,200\t50\t3", "may mean 1200 or 1.200"),
        ("Name,Value\nDemand,1200\nOrder cost,50\nHolding cost,3", "run down a column"),
        ("<html><table></table></html>", "web page"),
    ],
)
def test_what_may_be_misread_is_not_solved(solve, text, cause):
    result = solve(text)
    assert (any(result.quantities), cause in result.err) == (False, True)


def test_a_table_longer_than_a_block_keeps_every_row_in_its_place(solve):
    rows = [f"é{i},{i},50,3" for i in range(1, 12_001)]
    rows[700], rows[11_500] = "", "late,-1,50,3,extra"
    result = solve("\n".join([HEADER, *rows]))
    good = [row for row in result.rows if row["status"] == "ok"]
    assert len(good) == 11_998
    assert all(row["item"] == f"é{row['demand']}" for row in good)
    assert "row 11502: 5 cells" in result.err


@pytest.mark.parametrize("units", [",[1/month],[€],[€/a]", ",D,S,H\n,units/month,$,$"])
def test_units_in_brackets_or_below_a_row_of_symbols(solve, units):
    assert solve(f"{HEADER}\n{units}\nA,100,50,3").quantities == [200]


def test_a_second_block_is_not_read_in_the_first_ones_units(solve):
    block = HEADER + "\n,per {},$,$\nA,100,50,3\n"
    assert solve(block.format("month") * 2).quantities == [200, 200]
    result = solve(block.format("month") + block.format("year"))
    assert (result.code, "'demand (per year)' both give demand" in result.err) == (2, True)


@pytest.mark.parametrize("row", [",per month,$,$", "Artikel,Bestellkosten,Bedarf,Lager"])
def test_words_among_the_numbers_may_be_meant_for_other_rows(solve, row):
    result = solve(f"{HEADER}\nA,1200,50,3\n{row}\nB,1200,50,3")
    assert "warning: row 3: words in place of numbers" in result.err


def test_a_column_of_units_is_no_second_demand(solve):
    assert solve("demand,Demand unit,order_cost,holding_cost\n1200,kg,50,3").quantities == [200]


def test_millions_show_which_mark_groups_digits(solve):
    assert solve(f"{HEADER}\nA,1.200,50,3\nB,12.000.000,50,3").quantities == [200, 20_000]
