import random
import re

import pytest

from tradecredit.models.quote.terms import read_terms

END = 365 / 24
READ = {
    "COD|C.O.D.|cash on delivery|100% on delivery": [(1, "DELIVERY", 0)],
    "due on receipt|immediate payment|Due upon receipt|net 0": [(1, "INVOICE", 0)],
    "net 30|n/30|N30|30 days|net 30 days|Net-30|30 days net|T/T 30 days|net 30.": [
        (1, "INVOICE", 30)
    ],
    "2/10 net 30|2/10, n/30|2%-10, net 30|2% 10 days, net 30 days|2/10/net 30|2%–10 N30": [
        (0.98, "INVOICE", 10),
        (1, "INVOICE", 30),
    ],
    "5/10 net 30": [(0.95, "INVOICE", 10), (1, "INVOICE", 30)],
    "10/10 net 30|10% 10 net 30": [(0.9, "INVOICE", 10), (1, "INVOICE", 30)],
    "7/15 net 30|7% 15 days, net 30|net 30, 7/15|7-15 n30": [
        (0.93, "INVOICE", 15),
        (1, "INVOICE", 30),
    ],
    "10/30 net 60|10% 30 days, net 60|10/30/net 60": [(0.9, "INVOICE", 30), (1, "INVOICE", 60)],
    "25%/10 net 30|25/10 net 30": [(0.75, "INVOICE", 10), (1, "INVOICE", 30)],
    "12/15 net 30": [(0.88, "INVOICE", 15), (1, "INVOICE", 30)],
    "1.5/15 net 45": [(0.985, "INVOICE", 15), (1, "INVOICE", 45)],
    "3/10, 1/20, net 45|1/20, 3/10, net 45|Net 45, 1%/20, 3%/10": [
        (0.97, "INVOICE", 10),
        (0.99, "INVOICE", 20),
        (1, "INVOICE", 45),
    ],
    "net 30 EOM|30 days end of month|EOM + 30": [(1, "INVOICE", END + 30)],
    "EOM": [(1, "INVOICE", END)],
    "end of following month": [(1, "INVOICE", 3 * END)],
    "net 10th prox|10th of the following month": [(1, "INVOICE", END + 10)],
    "15 MFI": [(1, "INVOICE", END + 15)],
    "cash in advance|cash with order|prepaid|100% T/T in advance|CIA": [(1, "ORDER", 0)],
    "30% with order, 70% net 60|30% down; balance 60 days": [
        (0.3, "ORDER", 0),
        (0.7, "INVOICE", 60),
    ],
    "30% deposit, balance on delivery|30% deposit and 70% C.O.D.": [
        (0.3, "ORDER", 0),
        (0.7, "DELIVERY", 0),
    ],
    "50% 30 days before delivery, 50% on delivery": [(0.5, "DELIVERY", -30), (0.5, "DELIVERY", 0)],
    "30% now, balance 60 days": [(0.3, "INVOICE", 0), (0.7, "INVOICE", 60)],
    "T/T 30% deposit, 70% before shipment|T/T 30% deposit, 70% against B/L"
    "|30% TT deposit, 70% before shipment|30% T/T in advance, balance against copy of B/L": [
        (0.3, "ORDER", 0),
        (0.7, "SHIPPING", 0),
    ],
    "50% net 30, 50% net 30 EOM|50% net 30, 50% EOM 30": [
        (0.5, "INVOICE", 30),
        (0.5, "INVOICE", END + 30),
    ],
    "30/60/90|30/60/90 days": [(1 / 3, "INVOICE", day) for day in (30, 60, 90)],
    "50% net 30, 50% EOM 60": [(0.5, "INVOICE", 30), (0.5, "INVOICE", END + 60)],
    "30/60": [(0.5, "INVOICE", 30), (0.5, "INVOICE", 60)],
    "30/60 days EOM": [(0.5, "INVOICE", END + 30), (0.5, "INVOICE", END + 60)],
    "Pay in 40 days|O/A 40 days|40 days nett|Within 40 days due net|N40 - net 40 days"
    "|Payment is due within 40 days of the invoice date|Invoice date + 40 days": [
        (1, "INVOICE", 40)
    ],
    "thirty (30) days|Net 30 (30 days from invoice)|NET_30|30 days 0.0% cash discount": [
        (1, "INVOICE", 30)
    ],
    "2 months|Net two months": [(1, "INVOICE", 4 * END)],
    "net 2 weeks": [(1, "INVOICE", 14)],
    "Cash on delivery (COD)|COD - cash on delivery|Cash before delivery": [(1, "DELIVERY", 0)],
    "Net 45 after delivery|45 days ROG|within 45 days of receipt of goods": [(1, "DELIVERY", 45)],
    "Cash before shipment|CBS|100% T/T prior to dispatch": [(1, "SHIPPING", 0)],
    "T/T 60 days from B/L date|L/C 60 days from B/L|60 days B/L": [(1, "SHIPPING", 60)],
    "PIA|Pay in advance|Prepayment required|Check with order": [(1, "ORDER", 0)],
    "Current month|End of month (EOM)|Due at the end of the invoice month": [(1, "INVOICE", END)],
    "End of month following|Net monthly account|Next month end": [(1, "INVOICE", 3 * END)],
    "Due in 45 days, end of month|45 days (EOM)|Current month + 45 days": [
        (1, "INVOICE", END + 45)
    ],
    "20th of month following|Due on 20th day of next month|Net 20th after EOM|prox 20": [
        (1, "INVOICE", END + 20)
    ],
    "10 days after end of next month|10th of the 2nd month following": [
        (1, "INVOICE", 3 * END + 10)
    ],
    "60 days end of month on the 10th|60 days EOM + 10": [(1, "INVOICE", END + 70)],
    "Net 45, 2% 15 days|Net 45/2% 15 days|15 days -2%, 45 days net|Net 45 (2% 15)"
    "|2% discount if paid within 15 days, otherwise net 45|2/15 net 45 (2% in 15 days)": [
        (0.98, "INVOICE", 15),
        (1, "INVOICE", 45),
    ],
    "1/2% 10 net 30|½% 10 net 30|.5% 10 net 30|10 days 0,5%, 30 days net": [
        (0.995, "INVOICE", 10),
        (1, "INVOICE", 30),
    ],
    "10 days 3%, 20/2%, 60 net": [(0.97, "INVOICE", 10), (0.98, "INVOICE", 20), (1, "INVOICE", 60)],
    "2/10 net 30 ROG": [(0.98, "DELIVERY", 10), (1, "DELIVERY", 30)],
    "T/T (40% deposit, 60% before shipment)|Deposit 40%, balance 60% against B/L": [
        (0.4, "ORDER", 0),
        (0.6, "SHIPPING", 0),
    ],
    "50% advance, 50% before delivery|half up front, half on delivery"
    "|on order 50%, on delivery 50%": [(0.5, "ORDER", 0), (0.5, "DELIVERY", 0)],
    "30 days after receipt of goods and invoice|30 days after goods receipt note (GRN)": [
        (1, "DELIVERY", 30)
    ],
    "50% down, net 30|Pay 50% of the order value up front with the balance at 30 days": [
        (0.5, "ORDER", 0),
        (0.5, "INVOICE", 30),
    ],
}
SPELLINGS = [(text, paid) for texts, paid in READ.items() for text in texts.split("|")]


@pytest.mark.parametrize(("text", "paid"), SPELLINGS)
def test_terms_are_read_in_any_case_or_spacing(text, paid):
    spread = re.sub(r"([/%]|,(?!5%))", r" \1  ", text).replace(" ", "\xa0\t")
    for variant in (text, text.upper(), text.replace(" ", ""), f" {spread}\n"):
        found = [
            (each.share * (1 - each.discount), each.date.event.name, each.date.days)
            for each in read_terms(variant).payments
        ]
        assert found == [pytest.approx(each) for each in paid], variant


@pytest.mark.parametrize(
    "text",
    [
        "30/70",
        "50/50",
        "30/30/40",
        "2/10",
        "1/15",
        "15/45",
        "2/10/30",
        "net 30/60/90",
        "net 30/60",
        "2/10 EOM",
        "2/10 net 30 EOM",
        "2/10, n/30 EOM",
        "2% 10th prox",
        "1/10 prox net 30",
        "30/70 net 90",
        "30% 10 days, net 30",
        "cash",
        "30/60/net 90",
        "30/60 net 90",
        "30-60 net 90",
        "50% - 30 days, net 60",
        "net 60, 50% 30 days",
        "30 days 50%, 60 days net",
        "EOM + 2",
    ],
)
def test_terms_with_two_readings_are_refused_with_an_example_of_each(text):
    with pytest.raises(ValueError, match="two readings") as refusal:
        read_terms(text)
    one, other = map(read_terms, re.findall('"([^"]+)"', str(refusal.value)))
    assert one != other


@pytest.mark.parametrize(
    ("text", "is_discount"),
    [
        ("15/30 net 45", True),
        ("14/2 net 30", True),
        ("15% 30 days, net 90", True),
        ("20% 10 days, net 30", True),
        ("2% 10 days, balance net 30", False),
        ("3% within 2 weeks of invoice, balance 30 days", False),
    ],
)
def test_terms_that_are_read_in_doubt_have_an_example_of_each_reading(text, is_discount):
    read = read_terms(text)
    examples = [read_terms(each) for each in re.findall('"([^"]+)"', read.doubt)]
    assert read.is_choice == is_discount
    assert [each.doubt for each in examples] == ["", ""]
    assert examples[0] != examples[1]
    assert read.doubt in read.reading(0, dated_at_shipping=False)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "is empty"),
        ("net 30" + " " * 195, "201 characters"),
        ("30% deposit, 60% on delivery", "add up to 90%"),
        ("30% deposit", "add up to 30%"),
        ("60% now, 60% net 30", "add up to 120%"),
        ("100% now, balance net 30", "balance"),
        ("balance net 30", "balance"),
        ("2/30 net 10", "out of order"),
        ("1/10, 2/20, net 30", "out of order"),
        ("100/10 net 30", "under 100%"),
        ("90/60/30", "rising order"),
        ("net -30", "negative"),
        ("net 3060", "longest period"),
        ("45 MFI", "no month has one"),
        ("30", 'write "net 30"'),
        ("2026-02-10", "a date"),
        ("2/10/2026", "a date"),
        ("net 30 T/T 5", "not understood"),
        ("net 3 0", "not understood"),
        ("2,5/10 net 30", "not understood"),
        ("2/101/20 net 30", "not understood"),
        ("30/60/90 working days", "not understood"),
        ("10th working day of next month", "not understood"),
        ("net 30 or COD", "not understood"),
        ("L/C at sight", "not understood"),
        ("L/C 90 days", "bank gets the documents"),
        ("net 30 from statement", "because of 'statement'"),
        ("not net 30", "because of 'not'"),
        ("10N", "because of 'n'"),
        ("1-15 due EOM, 16-31 due EOM+1", "not understood"),
        ("2% 10 days", "when the rest is due"),
        ("net 30 (net 45)", "two things"),
        ("EOM (30 days)", "two things"),
        ("COD (prepaid)", "not understood"),
        ("net 30, due on receipt", "not understood"),
        ("net 30 prepaid", "not understood"),
        ("30 days in advance", "not understood"),
        ("net 60, 2% after 30 days", "not understood"),
        ("30 days, 2% 60 days", "out of order"),
        ("net 30, 7-10 days", "not understood"),
        ("30-60 days", "not understood"),
        ("cash/30/60", "not understood"),
        ("cash or net 30", "not understood"),
        ("delivery 30 days", "not understood"),
        ("EOM -5 days", "not understood"),
        ("30 days net monthly", "not understood"),
        ("end of month after invoice", "not understood"),
        ("90 days, on the 10th", "not understood"),
        ("deposit", "not understood"),
        ("after delivery", "not understood"),
        ("immediate delivery", "not understood"),
        ("delivery 10th next month", "not understood"),
        ("30% before shipment, 70% after shipment", "not understood"),
        ("wire transfer", "not understood"),
    ],
)
def test_other_terms_are_refused_with_the_cause(text, cause):
    with pytest.raises(ValueError, match=f"^payment_terms .*{cause}"):
        read_terms(text)


@pytest.mark.parametrize("days", ["3000", "4010060"])
def test_a_refusal_quotes_the_terms_even_if_its_own_example_cannot_be_read(days):
    text = f"2/10 this month, net {days}"
    with pytest.raises(ValueError, match=f"^payment_terms {re.escape(repr(text))} ") as refusal:
        read_terms(text)
    assert "two readings" not in str(refusal.value)


def test_any_text_gives_shares_that_add_up_or_a_named_error():
    rng = random.Random(3)
    pieces = [re.findall(r"[\d.]+|\w+|.", text) for text, _ in SPELLINGS]
    known = sorted({each for text in pieces for each in text})  # a set's order varies by run
    odd = [*known, *"\0²½٣İ(\\😀", "9" * 150, "1e9", "nan"]
    texts = [
        (unit * 200)[:199] + end
        for unit in ("1", "1/", "1/1", "11/11", "1%", "1% ", "1/1,", "1.", ",", "and", "1%1d")
        for end in "x0"
    ]
    for _ in range(20_000):
        text = list(rng.choice(pieces))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text[at : at + rng.randint(0, 1)] = rng.choices(odd, k=rng.randint(0, 2))
        texts.append("".join(text))
    read, errors = 0, []
    for text in texts:
        try:
            schedule = read_terms(text)
        except ValueError as error:
            errors.append(str(error))
            continue
        read += 1
        shares = [each.share for each in schedule.payments]
        assert set(shares) == {1} if schedule.is_choice else sum(shares) == pytest.approx(1), text
        assert all(each.share > 0 and 0 <= each.discount < 1 for each in schedule.payments)
        assert schedule.reading(0, False).startswith("Read as")
    assert read > 500
    for error in errors:
        assert error.startswith("payment_terms ")
        for example in re.findall(
            '"([^"]+)"', re.sub(r"^payment_terms ('.*'|\".*?\") ", "", error)
        ):
            assert example == "2/10" or example == "balance" or read_terms(example), error
