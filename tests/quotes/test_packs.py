"""A price is divided by its pack only where the sheet says so.

Each sheet is held to the same quotes in one plain unit, worked out on paper.
"""

import pytest

COSTS = ["--set", "order_cost=40", "holding_cost=2", "discount_rate=9%", "terms=net 30"]
AS_QUOTED = "price,order multiple,demand;8,10,900;9,20,900"
DIVIDED = "price,order multiple,demand;0.8,10,900;0.45,20,900"


def sheet(price="Price", uom="box", pack="Case pack", demand="Usage"):
    """The first quote is the cheaper as it stands, and the second once both are divided."""
    return f"{price},UOM,{pack},{demand};8,{uom},10,900;9,{uom},20,900"


def numbers(result):
    assert result.code == 0, result.err
    return [float(cell) for name in ("quantity", "cost", "rank") for cell in result.column(name)]


@pytest.mark.parametrize(
    ("kept", "plain"),
    [
        *((sheet(uom=uom), AS_QUOTED) for uom in ("box", "BX", "pack", "bag", "roll")),
        *((sheet(pack=pack), AS_QUOTED) for pack in ("Units per case", "CaseQty", "Carton size")),
        (sheet(price="Price per box", uom=""), AS_QUOTED),
        (sheet(demand="Usage qty"), AS_QUOTED),
        (sheet(demand="Usage (boxes)"), AS_QUOTED),
        (sheet(pack="Pack size", demand="Usage (boxes)"), AS_QUOTED),
        (sheet(pack="Pack size (boxes)"), AS_QUOTED),
        (sheet(uom="case", pack="Order multiple"), AS_QUOTED),
        (sheet(uom="bottle", pack="Pack size"), AS_QUOTED),
        (sheet(uom="box of 100", demand="Usage (boxes)"), AS_QUOTED),
        (sheet(price="Price per pair", uom=""), AS_QUOTED),
        (sheet(uom="case"), DIVIDED),
        (sheet(pack="Units per box"), DIVIDED),
        (sheet(uom="pack", pack="Pack size"), DIVIDED),
        (sheet(pack="Pack size", demand="Usage (pcs)"), DIVIDED),
        (sheet(uom="sack", pack="Pack size", demand="Usage (kg)"), DIVIDED),
        (sheet(pack="Pack size (pcs)"), DIVIDED),
        ("Price,UOM,Case pack,Usage;8,box,10,900;180,case,20,900", AS_QUOTED),
        ("Price,UOM,Case pack,Usage (boxes);8,box,10,900;180,case,20,900", AS_QUOTED),
        (
            "Price,UOM,Case pack,MOQ,Usage (cases);8,box,10,30 cases,90;9,box,10,,90",
            "price,order multiple,moq,demand;8,10,300,900;9,10,,900",
        ),
        (
            "Price,UOM,Case pack,Usage (pcs);8,box of 100,10,9000;9,box of 200,20,9000",
            "price,order multiple,demand;0.08,1000,9000;0.045,4000,9000",
        ),
        (
            "Price,UOM,Case pack,Usage (pcs);8,box of 100,1000,9000;9,box of 200,200,9000",
            "price,order multiple,demand;0.08,1000,9000;0.045,200,9000",
        ),
        (
            "Price,UOM,MOQ,Usage (kg);50,25 kg sack,30 sacks,9000;42,20 kg sack,,9000",
            "price,order multiple,moq,demand;2,25,750,9000;2.1,20,,9000",
        ),
        (
            "Price per bottle,Price per case,Case size,Usage;0.8,8,10,900;0.8,8,10,900",
            "price,order multiple,demand;0.8,10,900;0.8,10,900",
        ),
    ],
)
def test_a_sheet_that_says_what_its_pack_is_gets_no_caution(compare, kept, plain):
    found = compare(kept, shared=COSTS)
    again = compare(found.out.strip().replace(";", ""), shared=COSTS)
    assert numbers(found) == pytest.approx(numbers(compare(plain, shared=COSTS)))
    assert numbers(again) == pytest.approx(numbers(found))
    assert found.column("ranking_note") == again.column("ranking_note") == ["", ""]


@pytest.mark.parametrize(
    ("kept", "plain"),
    [
        (sheet(pack="Pack size"), AS_QUOTED),
        (sheet(uom="case", pack="Pack qty"), AS_QUOTED),
        (sheet(uom="case", pack="Carton qty"), AS_QUOTED),
        (sheet(uom="bag", pack="Pack size"), AS_QUOTED),
        (sheet(uom="carton"), AS_QUOTED),
        (sheet(price="Price per case", uom="", pack="Carton qty"), DIVIDED),
        (sheet(price="Price per case", uom="", pack="Pack size"), DIVIDED),
        (sheet(demand="Usage (pcs)"), DIVIDED),
    ],
)
def test_two_readings_are_a_caution_only_if_their_winners_differ(compare, kept, plain):
    found = compare(kept, shared=COSTS)
    assert numbers(found) == pytest.approx(numbers(compare(plain, shared=COSTS)))
    assert "The other reading puts another quote first" in found.rows[0]["ranking_note"]
    agreed = compare(kept.replace(",20,", ",10,"), shared=COSTS, form=())
    assert "Buy from row 2" in agreed.out
    assert "may be what one price buys" in agreed.err


@pytest.mark.parametrize(
    ("one", "many"),
    [
        *(
            (noun, f"{noun}s")
            for noun in ("bottle", "sack", "roll", "gallon", "ream", "pair", "tyre")
        ),
        *[("loaf", "loaves"), ("pound", "lbs"), ("foot", "feet"), ("t", "tonnes"), ("m²", "sqm")],
    ],
)
def test_every_unit_may_stand_in_a_heading_or_a_cell(compare, one, many):
    plain = numbers(compare("price,moq,demand;8,,900;7.9,500,900", shared=COSTS))
    in_headings = f"Price per {one},MOQ ({many}),Monthly usage ({many});8,,75;7.9,500,75"
    in_cells = (
        f"Price,MOQ,Usage;8/{one},,75 {many}/month;7.9 per {one},500 {many},900 {many} a year"
    )
    for text in (in_headings, in_cells):
        found = compare(text, shared=COSTS)
        assert numbers(found) == pytest.approx(plain)
        assert found.column("ranking_note") == ["", ""]


@pytest.mark.parametrize(
    "top",
    [f"200,{end}" for end in ("∞", "+∞", "Inf", "infinity", "and up", "& above", "+", "200+", "-")]
    + [f"200{end}," for end in ("-∞", " to infinity", " -", "+", " or more")],
)
def test_the_last_break_may_have_no_end(compare, top):
    found = compare(f"Min qty,Max qty,Price,Usage;1,199,8,900;{top},7,900", shared=COSTS)
    plain = compare("Min qty,Max qty,Price,Usage;1,199,8,900;200,,7,900", shared=COSTS)
    assert numbers(found) == numbers(plain)


@pytest.mark.parametrize(
    ("price", "pack", "plain"),
    [
        ("Price per box", "Boxes per case", AS_QUOTED),
        ("Price per box", "Boxes/case", AS_QUOTED),
        ("Price per box", "Boxes in a case", AS_QUOTED),
        ("Price per box", "Boxes to a case", AS_QUOTED),
        ("Price per carton", "Qty/carton", DIVIDED),
        ("Price per case", "Bottles per case", DIVIDED),
    ],
)
def test_a_pack_that_the_user_names_is_of_the_last_container_in_its_heading(
    compare, price, pack, plain
):
    found = compare(sheet(price, "", pack), "--column", f"{pack}=pack_size (units)", shared=COSTS)
    assert numbers(found) == pytest.approx(numbers(compare(plain, shared=COSTS)))


@pytest.mark.parametrize(("uom", "pack"), [("box", "Units per box"), ("carton", "Carton qty")])
def test_no_box_is_taken_to_hold_cases(compare, uom, pack):
    found = compare(sheet(uom=uom, pack=pack, demand="Usage (cases)"), shared=COSTS)
    assert found.code == 1
    assert found.rows[0]["status"].endswith("do not convert; give both in one unit")


def test_a_refusal_says_that_the_contents_of_a_bag_would_settle_it(compare):
    text = sheet("Price per bag", "", "Bag size (kg)", "Usage (kg)")
    assert "what one bag holds as pack_size" in compare(text, shared=COSTS).rows[0]["status"]
    found = compare(text, "--column", "Bag size (kg)=pack_size", shared=COSTS)
    assert numbers(found) == pytest.approx(numbers(compare(DIVIDED, shared=COSTS)))


def test_of_two_prices_neither_is_favoured(compare):
    text = "Supplier,List price,Net price,Usage;A,12,8,900;B,9,9,900"
    refused = compare(text, shared=COSTS)
    assert refused.code == 2
    assert '--column "List price=unit_cost" or --column "Net price=unit_cost"' in refused.err
    assert compare(text, "--column", "Net price=unit_cost", shared=COSTS).column("rank") == [
        "1",
        "2",
    ]
