"""Sheets as buyers keep them: those that must hold the advice back, and those that must not."""

import re
import subprocess
import sys

import openpyxl
import pytest

from tradecredit.publish.live.answers import compare_text, rank
from tradecredit.workflows.compare.example import SHARED

OPTIONS = r"""--column[ =](?:"[^"]*"|(?:'[^']*'|\\')+)"""


def beside(heading, *cells):
    """Two close rivals, with one more column."""
    rows = [
        f'Bolt,{name},{price},net 30,"{cell}"'
        for (name, price), cell in zip(
            [("Alder", 20), ("Birch", 19.9), ("Cedar", 21)], cells, strict=False
        )
    ]
    return ";".join(['Item,Supplier,Price,Terms,"{}"'.format(heading.replace('"', '""')), *rows])


DECIDING = [
    ("Währung", "EUR", "CHF"),
    ("Moneda", "MXN", "usd"),
    ("Quoted in", "£", "$"),
    ("Billing", "US dollars", "Pounds sterling"),
    ("Valuta", "SEK", "ISK"),
    ("Devise", "", "GBP"),
    ("Einheit", "Stück", "Karton"),
    ("Sold by", "each", "box of 50"),
    ("Unité", "kg", "tonne"),
    ("Packaging", "25 kg bag", "20 kg bag"),
    ("U/M", "EA", "CS"),
    ("单位", "个", "箱"),
    ("Basis", "per 100", "per 1000"),
    ("PE", "100", "1"),
    ("Fracht", "0", "120"),
    ("Porto", "frei", "12,50 €"),
    ("Transport", "incl.", "$45", "included"),
    ("Anzahlung", "", "30%"),
    ("Remise", "5 %", "2,5 %"),
    ("Mindestmenge", "1152", "5000"),
    ("Lotto", "1000", "2500"),
    ("Outillage", "1275", "3400"),
    ("Tooling fee", "1237", "4413"),
    ("Lieferzeit", "2 Wochen", "12 Wochen"),
    ("Ships in", "3 days", "6-8 weeks"),
    ("Staffel", "1-99", "500+"),
    ("Kurs", "1", "1.17"),
    ("No. of units in a box", "12", "24"),
    ("送料", "¥0", "¥8,000"),
    ("Boxes per case", "10", "12"),
    ("Verpackungseinheit", "6", "48"),
    ("VAT", "0.2", "0"),
    ("Freight no VAT", "30", "90"),
    ("Number per carton", "24", "12"),
    ("No. in box", "100", "50"),
    ("Account fee", "0", "2500"),
    ("Buyer rebate", "3", "0"),
    ("PO minimum", "100", "5000"),
    ("VAT", "incl.", "excl."),
    ("Freight included?", "yes", "no"),
    ("Extras", "", "plus $40 delivery"),
    ("Smallest run", "1k", "10k"),
    ("Supplied in", "5 gal bucket", "1 gal jug"),
    ("Basis", "per bushel", "per cwt"),
    ("Settlement", "2/10 net 30", "net 30"),
    ("Incoterms", "EXW", "DDP"),
    ("Lieferbedingung", "FOB Shanghai", "DAP Leeds"),
    ("Basis", "ex works", "delivered"),
    ("Pack code", "12", "24"),
    ("Freight note", "0", "120"),
    ("Deposit needed?", "yes", "no"),
    ("Upfront", "yes", "no"),
    ("Notes", "per 100", "each"),
    ("Comment", "per case of 12", "per case of 24"),
    ("Priced by", "FT", "MTR"),
    ("Delivery", "$15", "$40"),
    ("Lead tme", "15", "40"),
    ("UM", "M", "C"),
    ("Werkzeug", "12450", "8650"),
    ("Notes", "ok", "+ £35 carriage"),
    ("Remarks", "", "12,50 EUR pro Palette"),
    ("Comments", "USD 40 set-up", "USD 40 set-up"),
    ("Notes", "", "$5 off last time"),
    ("Notes", "", "add 0.90 a bag"),
    ("Notes", "", "+0.90 a bag"),
    ("Notes", "", "delivery 45.00"),
    ("Notes", "", "90p a bag to deliver"),
    ("Notes", "", "freight 45 per order"),
    ("Notes", "", "3% card surcharge"),
    ("Notes", "", "freight extra"),
    ("Notes", "", "plus 45 for the van"),
    ("Notes", "", "TRY 400 nakliye"),
    ("Notes", "", "price ex VAT"),
    ("Info", "family firm", "Rs. 500 packing"),
    ("Notes", "", "fuel surcharge applies"),
    ("Notes", "", "free delivery over 500"),
    ("Notes", "", "Delivery 30"),
    ("Notes", "", "delivery is extra"),
    ("Notes", "", "Delivery charged separately"),
    ("Notes", "", "doesn't include delivery"),
    ("Notes", "", "plus delivery"),
    ("Notes", "", "price goes up 6% in March"),
    ("Notes", "", "21.90 from January"),
    ("Notes", "", "price per half bag"),
    ("Notes", "", "price is for 10"),
    ("Notes", "", "min order 2000"),
    ("Notes", "to our door", "FOB Shanghai"),
    ("Notes", "ex VAT", "inc VAT"),
]
IDLE = [
    ("Notes", "call back on 3 March", "met at the fair, stand 12"),
    ("Notes", "2 weeks", "good"),
    ("Bemerkung", "schnell", "2 Reklamationen 2025"),
    ("Contact", "Ron", "Pen"),
    ("Who", "Ron", "Mark"),
    ("Phone", "5550101", "5550200"),
    ("Reach", "+44 20 7946 0958", "(555) 010-2000"),
    ("Puhelin", "555-0100", "555-0199"),
    ("Numéro", "01.42.68.53.00", "06 12 34 56 78"),
    ("电话", "13800138000", "13912345678"),
    ("E-mail", "a@alder.example", "b2@birch.example"),
    ("Received", "2026-03-01", "2026-03-04"),
    ("Eingang", "01.03.2026", "4.3.26"),
    ("Sent", "3 Mar", "12 March"),
    ("Asked", "3/1", "3/12"),
    ("Stamp", "20260301", "20260304"),
    ("Price date", "1 Mar 2026", "4 Mar 2026"),
    ("Valid for", "30 days", "60 days"),
    ("Quote no.", "100", "2500"),
    ("Quote #", "17", "230"),
    ("Angebot", "88120", "10450"),
    ("Tarjous", "48213", "77314"),
    ("Our file", "Q-2026-001", "Q-2026-014"),
    ("Theirs", "2026-0041", "2026/117"),
    ("Supplier part", "M8", "M10"),
    ("Mfr P/N", "4711.10", "8820.25"),
    ("Katalog", "00120", "00450"),
    ("Barcode", "4006381333931", "5012345678900"),
    ("Lieferantennr.", "70000", "70100"),
    ("N° de devis", "120", "450"),
    ("Lfd", "1", "2", "3"),
    ("Address", "12 High Street", "4 Mill Lane"),
    ("Postcode", "10100", "75000"),
    ("Country", "PT", "MT"),
    ("Origin", "China", "Peru"),
    ("Approved", "Yes", "No"),
    ("Approved?", "no", "", "yes"),
    ("Währung", "EUR", "€"),
    ("Einheit", "kg", "Kilo"),
    ("VAT", "20%", "20.0 %"),
    ("Extra", "0", ""),
    ("Price list", "PL-2026", "PL-7"),
    ("Cost centre", "4100", "4200"),
    ("Date of price", "46380", "46400"),
    ("Notes", "100% reliable", "95% on-time delivery"),
    ("Notes", "shipping in 3 days", "delivery 10.03.2026"),
    ("Notes", "delivered", "sacks of 50 pounds"),
    ("Notes", "ring +44 20 7946 0958 after 10:30", "try 2 more"),
    ("Notes", "VAT reg 123456", "plus 2 days in August"),
    ("Notes", "ex VAT", "ex VAT"),
    ("Notes", "price list 2026", "price valid until 31.12.26"),
    ("Notes", "ex stock, free delivery", "delivery in under 3 days"),
    ("Notes", "no delivery charge", "delivery 3 March"),
    ("Status", "Approved", "Pending"),
    ("Can order multiple", "yes", "no"),
    ("As listed", "Washer 1.25 in", "Washer, RS-232 panel"),
    ("Contact", "Tom Sterling", "Ann Lee"),
    ("Entered by", "KG", "ML", "EA"),
    ("Shipping", "DHL", "UPS"),
    ("Code in SAP", "100", "250"),
    ("Number (VAT)", "123456789", "987654321"),
    ("Who", "Per Olsson", "Ann Lee"),
    ("In words", "Net thirty days", "Net 30"),
    ("Shipping address", "12 High Street", "4 Mill Lane"),
    ("Address", "Box 12", "Box 14"),
    ("Incoterms", "FOB Shanghai", "FOB Ningbo"),
    ("Incoterms", "EXW", "ex works"),
    ("Theirs", "CPT-4411", "FAS2210"),
    ("Vendor key", "17", "230"),
    ("Depot", "5 St James Road", "12 St John Street"),
    ("Follow-up", "send 2 boxes back", "they said 5 boxes came damaged"),
    ("Validity (days)", "30", "60"),
    ("As listed", "Bolt M8 x 40mm zinc", "Hex bolt, 4 cm, plated"),
    ("As listed", "White flour 50 lb", "Flour, strong, 22.7kg sack"),
    ("As listed", "Cola cans 12 x 330ml", "Cola 330 ml, case of 12"),
    ("As listed", "Flour, strong 25kg", "Baker's flour"),
]
WHOLE_SHEETS = [
    "Kod,Price,Terms;0012345678,12,COD;0012345678,13,COD;0012345679,14,COD",
    "Ware,Price,Terms;Mehl,12,COD;Mehl,13,COD;Salz,14,COD;Salz,15,COD;,15,COD",
    "Zutat,Supplier,Price,Terms;Mehl,A,12,COD;Mehl,B,13,COD;Zucker,C,14,COD;Zucker,D,15,COD",
    "Réf,Supplier,Price,Terms;4711,A,12,COD;4711,B,13,COD;4712,A,14,COD;4712,B,15,COD",
    "Ware,Supplier,Price,Terms;Mehl,A,12,COD;,B,13,COD;Zucker,C,14,COD;,D,15,COD",
    "Ware,Supplier,Price,Terms;Mehl,A,12,COD;Zucker,A,13,COD",
    "Ware,Price,Terms;Mehl,12,COD;Mehl,13,COD;Zucker,14,COD",
    "Part no,Description,Supplier,Price,Terms;A-1,Bolt,A,12,COD;77,Bolt,B,11,COD",
    "Supplier,Price,Terms;A,12,COD;B,37,COD",
    "Item,Grade,Supplier,Price,Terms;Bar,mild,A,20,COD;Bar,mild,B,21,COD;Bar,hard,A,44,COD",
    "Item,Supplier,Price,Terms,Alt source,Their offer;Bolt,A,20,COD,B,18",
    "Supplier,Price,Terms,MOQ;A,20,COD,1;A,1.9,COD,100;B,19,COD,1",
    "Supplier,Price,Terms,Currency,FX;A,20,COD,USD,1;B,1500,COD,INR,83",
    "Supplier,Price,Terms,Pack size;A,24,COD,12;B,40,COD,24",
    "Supplier,Price,Terms,UOM,Pack size;A,24,COD,bag,20;B,31,COD,bag,25",
    "Supplier,Price,Terms,MOQ (pallets);A,20,COD,1;B,19,COD,2",
    "Supplier,Price,Terms,UOM,Usage (pcs);A,20,COD,Gebinde,900;B,19,COD,Gebinde,900",
    "Supplier,Price,Terms,Currency,FX,Order cost;A,20,COD,USD,1,50;B,2900,COD,JPY,0.0065,8000",
    "Supplier,Price,Terms,Discount rate;A,25,COD,10%;B,24,COD,",
    "Supplier,Price,Terms,ab 100,ab 500;A,20,COD,19,17;B,19.5,COD,19.2,19",
    "Item,Supplier,Price,Terms,Other vendor,Other price;Bolt,A,20,COD,B,18",
    "Supplier,Price,Unit,Terms,MOQ,Unit;A,20,each,COD,5,each;B,19,each,COD,5,dozen",
    "Zutat,Supplier,Price,Terms;Mehl,A,12,COD;Zucker,B,13,COD;Salz,C,11,COD",
    "Supplier,Raw material,Price,Terms;A,Wheat,20,COD;B,Barley,17,COD",
    "Component,Vendor,Price,Terms;Bolt M8,A,12,COD;Nut M8,B,13,COD",
    "SKU,Description,Price,Terms;X,Cola 330ml case of 12,10,COD;X,Cola 330ml case of 24,18,COD",
    "Item,Theirs,Price,UOM,Terms;X,White flour 25kg,18,bag,COD;X,Strong flour 16kg,13,bag,COD",
    "Item,Comes in,Price,Terms;X,Jug 5 gal,8,COD;X,Can 10 l,14,COD",
    "Item,Theirs,Price,Terms;X,Blue gloves 100/box,8,COD;X,Nitrile gloves 200/box,14,COD",
    "Item,Supplier,Price,Terms;X,A,20,net 30;X,B,19,COD;X,A,18,30 days",
    "Quoted,Item,Supplier,Price,Terms;2024-02-01,X,A,17,COD;2026-03-01,X,A,20,net 30",
    "Date,Supplier,Price,Terms,MOQ;Jan 2024,A,17,COD,100;Nov 2026,A,20,COD,200",
    "Date,Supplier,Price,Terms,MOQ;Jan 2024,A,17,COD,500;Nov 2026,A,20,COD,100",
    "Status,Supplier,Price,Terms;expired,A,17,COD;current,B,19,COD;current,A,20,net 30",
    "Supplier,Price per box,Terms,Case pack;A,6.20,COD,100;B,11,COD,200",
    "Supplier,Price,UOM,Terms,Usage (pcs);A,20,roll,COD,900;B,19,roll,COD,900",
    "Item,Supplier,Price,Terms;Dog food 12kg,A,20,COD;Dogfood (adult),B,19,COD",
    "SKU,Description,Supplier,Price,Terms;1,Bolt,A,20,COD;1,Bolt,B,21,COD;7,bolt,C,19,COD",
]
PLAIN_SHEETS = [
    "Option,Supplier,Price,Terms;Option 1,A,20,COD;Option 2,B,19,COD",
    "Vendor code,Supplier,Price,Terms;ALDER,A,20,COD;BIRCH,B,19,COD",
    "Ours,Supplier,Price,Terms;RFQ-12,A,20,COD;RFQ-13,B,19,COD",
    "Contact,Supplier,Price,Terms;Ann Lee,A,20,COD;Tom Low,B,19,COD",
    "Supplier,Spoke to,Price,Terms;A,Ann,20,COD;B,Tom,19,COD",
    "Item,Theirs,Price per kg,Terms;X,White flour 25kg,1.2,COD;X,Strong flour 16kg,1.3,COD",
    "Supplier,Price,Terms,City;A,20,COD,Leeds;B,19,COD,Leeds;C,21,COD,York",
    "Item,Supplier,Price,Terms,Ref;X,A,20,net 60,Q1;X,A,19,COD,Q2;X,B,21,COD,Q3",
    "Item,Supplier,Price,Terms,Date;X,A,20,net 60,1/2/26;X,A,19,COD,1/2/26;X,B,21,COD,3/2/26",
    "Item,Supplier,Price,Terms;X,A,20,COD;Y,A,19,COD",
    "SKU,Description,Supplier,Price,Terms;1,Bolt,A,20,COD;1,Bolt,B,21,COD;2,Bolt,A,9,COD",
    "Supplier,Price,Terms;A,1.459,COD;B,1.472,COD",
    "Supplier,Price,Terms,Notes;A,20,COD,ok;B,19,COD,ok;C,21,COD,late",
    "Supplier,Price,Terms,Sent;A,20,COD,2026-03-01;B,19,COD,2026-03-01;C,21,COD,2026-03-02",
    "Supplier,Price,Terms,Sent;A,20,COD,1 March 2026;B,19,COD,1 March 2026;C,21,COD,2 May 2026",
    "Supplier,Price,Terms,MOQ,Who,Ref;A,20,COD,1,Ann,Q1;A,19,COD,99,Ann,Q1;B,21,COD,1,Bo,Q2",
    "Supplier,Price,Terms,RFQ;A,20,COD,R-7;B,19,COD,R-7",
    "Supplier,Price,Terms,MOQ;A,4,COD,1;A,2,COD,100;A,1,COD,1000;B,3.9,COD,1;B,1.5,COD,500",
    "Supplier,Price,Terms;A,0.1,COD;B,0.3,COD",
    "Item,Supplier,Price,Terms,Stock;X,A,20,COD,50;X,B,19,COD,50;Y,A,900,COD,7;Y,B,950,COD,7",
    "Supplier,Price,Terms,Pack size;A,20,COD,12;B,22,COD,24",
    "Supplier,Price,Terms,UOM,Pack size;A,24,COD,bottle,6;B,40,COD,bottle,12",
    "Supplier,Price,Terms,Paid 2025;A,20,COD,18;B,19,COD,18",
    "Supplier,Price,Terms,Discount rate;A,25,COD,10%;B,24,COD,10%",
    "Item,Supplier,Price,Terms,Item group;X,A,20,COD,Metal;X,B,19,COD,Metal;Z,C,19,COD,Metal",
]


def shell_words(options):
    """Split a hint as a shell does when it is pasted into a command."""
    printed = subprocess.check_output(["sh", "-c", f"printf '%s\\0' {options}"], text=True)
    return printed.split("\0")[:-1]


def hints(note):
    """Return each run of options in a note."""
    return re.findall(rf"{OPTIONS}(?: {OPTIONS})*", note)


needs_shell = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
DOUBTFUL = [beside(*column) for column in DECIDING] + WHOLE_SHEETS


@pytest.mark.parametrize("text", DOUBTFUL)
def test_a_sheet_that_was_not_understood_names_no_supplier_to_buy_from(compare, text):
    advice, table = compare(text, form=()), compare(text)
    assert (advice.code, table.code, set(table.column("status"))) == (0, 0, {"ok"})
    assert "Buy from" not in advice.out
    assert advice.out.splitlines()[-1].startswith("Check ")
    assert all(note.startswith("in doubt: ") for note in table.column("ranking_note"))
    assert "is in doubt: " in advice.err
    assert "is in doubt: " in table.err
    for item in compare_text(text.replace(";", "\n"), SHARED)["items"]:
        assert item["sentences"][-1] in advice.out
        assert "--" not in " ".join(item["sentences"])


@pytest.mark.parametrize("text", [beside(*column) for column in IDLE] + PLAIN_SHEETS)
def test_notes_contacts_dates_and_codes_get_plain_advice(compare, text):
    advice = compare(text, form=())
    assert advice.code == 0
    assert "doubt" not in advice.out + advice.err
    assert advice.out.splitlines()[-1].startswith("Buy from ")


@needs_shell
@pytest.mark.parametrize("text", DOUBTFUL)
def test_every_hint_works_and_a_dismissal_changes_no_number(compare, text):
    first = compare(text)
    note = first.rows[0]["ranking_note"]
    assert hints(note) or re.search("times apart|more than one price|other reading", note)
    for hint in hints(note):
        words = shell_words(hint)
        followed = compare(text, *words)
        assert followed.code != 2 or "has no unit" in followed.err, followed.err
        assert hint not in followed.out + followed.err
        # Reading a column may bring to light a clash, or a gap in that column.
        outcomes = "^ok$|not ranked|has none|name the item"
        assert all(re.search(outcomes, status) for status in followed.column("status"))
        if all(word.endswith("=") for word in words[1::2]) and "Discount rate" not in hint:
            assert (followed.code, followed.column("cost")) == (0, first.column("cost"))


@needs_shell
@pytest.mark.parametrize(
    "heading",
    [
        'Per 1/2" lot',
        "it's $HOME",
        "a=b",
        "`x` !",
        "-x",
        "back\\",
        "two\nlines",
        "U (*)",
        "?",
        "($)",
        "",
    ],
)
def test_a_hint_survives_an_awkward_heading(compare, heading):
    text = beside(heading, "each", "dozen")
    (dismiss,) = hints(compare(text).rows[0]["ranking_note"])
    assert "Buy from Birch" in compare(text, *shell_words(dismiss), form=()).out


@pytest.mark.parametrize(
    ("text", "winner"),
    [
        ("Supplier,Price,Sales unit,Terms;A,45,per 100,COD;B,0.5,each,COD", "A"),
        ("Supplier,Price,Supplier MOQ,Terms;A,20,100,COD;B,19.9,2000,COD", "A"),
        ("Supplier,Price,Pakc size,Terms;A,20,100,COD;B,19.9,2000,COD", "A"),
        ("SKU,Product/Service,Supplier,Price,Terms;7,Bolt,A,20,COD;X1,Bolt,B,19,COD", "B"),
        ("Supplier,Price,Terms,Case pack;A,24,COD,12;B,40,COD,24", "B"),
        ("Supplier,Price per box,Terms,Case pack;A,6.20,COD,100;B,11,COD,200", "B"),
        ("Supplier,Price,UOM,Terms,Case pack;A,6.20,box,COD,100;B,11,box,COD,200", "B"),
        ("Supplier,Price,Terms,Pack size;A,24,COD,12;B,40,COD,24", "B"),
    ],
)
@needs_shell
def test_the_first_hint_gives_the_right_supplier(compare, text, winner):
    first = hints(compare(text).rows[0]["ranking_note"])[0]
    assert f"Buy from {winner}:" in compare(text, *shell_words(first), form=()).out


@pytest.mark.parametrize("column", DECIDING)
def test_the_heading_that_the_panel_offers_is_read(column):
    (item,) = compare_text(beside(*column).replace(";", "\n"), SHARED)["items"]
    assert "delete it" in item["sentences"][-2]
    for heading in re.findall('head it "(.*?)"', item["sentences"][-2]):
        text = beside(heading, *column[1:])
        text = text.replace("lead_time", "lead_time (days)")
        reply = compare_text(text.replace(";", "\n"), SHARED)
        assert "not used" not in " ".join(reply["notes"])


@pytest.mark.parametrize(
    "column",
    [
        ("supplier_rating", "4", "5"),
        ("Days to reply", "10", "14"),
        ("Order quantity", "100", "250"),
        ("Quantity", "100", "250"),
        ("Order count", "3", "8"),
        ("Lead time score", "3", "8"),
        ("Minimum order spend", "500", "900"),
        ("Pack weight", "12", "25"),
        ("Kg per case", "12", "25"),
        ("Item weight", "12", "25"),
        ("Last price", "18", "21"),
        ("Tooling cost", "180", "210"),
        ("Product Template", "Box", "Drum"),
        ("Einheit", "kg", "Karton"),
        ("Lead tme", "$15", "$40"),
    ],
)
def test_a_hint_names_no_parameter_that_the_heading_and_cells_do_not_support(compare, column):
    result = compare(beside(*column))
    assert hints(result.err) == [f'--column "{column[0]}="']
    assert re.search("--help lists|Work a charge", result.err)


@pytest.mark.parametrize(
    ("column", "name"),
    [
        (("quoted_lead_time_days", "10", "14"), "lead_time"),
        (("Quote currency", "GBP", "EUR"), "currency"),
        (("Purchase UoM", "kg", "lb"), "uom"),
    ],
)
def test_a_hint_names_the_parameter_that_the_heading_does(compare, column, name):
    assert hints(compare(beside(*column)).err)[0] == f'--column "{column[0]}={name}"'


@pytest.mark.parametrize(
    ("text", "doubted"),
    [
        ("Item,Price,Terms,MOQ;X,20,COD,1.000;X,19,COD,5;Y,7,COD,5;Y,8,COD,5", [1, 1, 0, 0]),
        ("Item,Price,Terms,WACC;X,20,COD,9%;X,19,COD,9%;Y,7,COD,9;Y,8,COD,9", [0, 0, 1, 1]),
        ("Item,Price,Terms,Average usage;X,20,COD,9;X,19,COD,9", [1, 1]),
        ("Item,Price,Terms,Usage,Basis;X,20,COD,9,per month;X,19,COD,9,per month", [1, 1]),
    ],
)
def test_a_warning_that_bears_on_the_winner_is_a_caution_on_its_items(compare, text, doubted):
    result = compare(text)
    notes = result.column("ranking_note")
    assert list(map(bool, notes)) == doubted
    assert result.err.count(max(notes).removeprefix("in doubt: ")) == 1
    assert "Check how the table was read" in compare(text, form=()).out


@pytest.mark.parametrize("rival", ["980", "€1.47"])
def test_a_point_that_may_mark_thousands_is_one_caution_if_it_changes_the_winner(compare, rival):
    text = f"Supplier,Price,Terms;A,{rival.rstrip('0123456789.')}1.459,COD;B,{rival},COD"
    note = compare(text).rows[0]["ranking_note"]
    assert note.count("in doubt") == 1
    assert "is read as a decimal point" in note
    assert "is read as a decimal point" not in compare(text, "--decimal", "point").err


@pytest.mark.parametrize(
    ("terms", "meant", "winner"),
    [
        ("12% 30 days, net 60", "12% off 30 days, net 60", "A"),
        ("15/30 net 60", "15% off 30 days, net 60", "A"),
        ("3% 10 days, balance net 30", "3% net 10, balance net 30", "B"),
    ],
)
def test_terms_that_are_read_in_one_of_two_ways_are_a_caution(compare, terms, meant, winner):
    text = 'Supplier,Price,Terms;A,20,"{}";B,19.6,net 30'
    assert compare(text.format(terms)).column("cost") == compare(text.format(meant)).column("cost")
    advice = compare(text.format(terms), form=()).out
    assert f"Check the terms {terms!r} before you order; as read, {winner} is first" in advice
    assert advice.count(f'as in "{meant}"') == 1
    assert f"Buy from {winner}" in compare(text.format(meant), form=()).out


def test_a_list_of_different_goods_can_be_confirmed(compare):
    text = "SKU,Description,Supplier,Price,Terms;1,Bolt,A,20,COD;2,Nut,B,9,COD"
    assert hints(compare(text).err) == ['--column "SKU=item"']
    assert compare(text, "--column", "SKU=item").column("ranking_note") == ["", ""]


def test_sizes_in_a_description_are_counted_once_they_have_a_column(compare):
    text = (
        "Item,Theirs,Vendor,Price,Terms{};X,Cola case of 12,A,10,COD{};X,Pop case of 24,B,18,COD{}"
    )
    assert 'column headed "UOM"' in compare(text.format("", "", "")).err
    followed = compare(text.format(",UOM", ",case of 12", ",case of 24"), form=())
    assert "Buy from B:" in followed.out


def test_a_doubt_concerns_only_the_items_whose_rivals_differ(compare):
    text = "Item,Price,Terms,Port;X,20,COD,5;X,19,COD,5.00;Y,7,COD,5;Y,8,COD,9"
    assert list(map(bool, compare(text).column("ranking_note"))) == [False, False, True, True]


@pytest.mark.parametrize(
    "text",
    [
        ",,Alder,,Birch,;Item,Usage,Unit price,Terms,Unit price,Terms;Bolt,1200,20,COD,18,COD",
        "Item,Supplier,Terms,1-99,100-499,500+;Bolt,A,COD,20,19,17",
        "Item,Terms,100,500,1000;Bolt,COD,20,19,17",
        "Item,Alder,Birch,Cedar;Bolt,20,19,21;Nut,5,6,",
        "Item,Price (Alder),Price (Birch);Bolt,20,19",
        "Artikel,Preis Erle,Preis Birke;Bolzen,20 €,19 €",
    ],
)
def test_prices_side_by_side_are_refused_with_the_layout_that_is_read(compare, text):
    refused = compare(text)
    assert (refused.code, refused.out) == (2, "")
    pasted = rank(text.replace(";", "\n"), SHARED)["error"]
    assert "one quote a row, and one break a row" in refused.err
    assert "--" not in pasted
    shown = re.findall('"(.*?)"', pasted)[:4]
    assert compare(";".join(shown)).column("status") == ["ok"] * 3


@pytest.mark.parametrize(
    "text",
    [
        "Alder\t20\tnet 30\nBirch\t19\tCOD",
        "Alder\t20\tnet 30",
        "Beans,Supplier A,20.00,2/10 net 30,,12,7\nBeans,Supplier B,19.90,net 60,300,24,14",
        "Vendor\t$20/kg\tnet 30\nBirch\t$19/kg\tCOD",
    ],
)
def test_quotes_pasted_without_headings_are_asked_for_them(text):
    error = rank(text, SHARED)["error"]
    assert "first row of headings" in error
    assert not re.search("--|_", error)


def test_a_hidden_quote_puts_a_caution_on_its_item_alone(cli):
    book = openpyxl.Workbook()
    for row in [("Item", "Price"), ("X", 17), ("X", 20), ("Y", 5), ("Y", 6)]:
        book.active.append(row)
    book.active.row_dimensions[2].hidden = True
    book.save("quotes.xlsx")
    shared = [f"{name}={value}" for name, value in SHARED.items()]
    advice = cli("compare", "quotes.xlsx", "--set", "terms=COD", *shared).out
    assert re.findall("^(Check|Buy) ", advice, re.M) == ["Check", "Buy"]
