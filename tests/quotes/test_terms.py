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
    "1.5/15 net 45": [(0.985, "INVOICE", 15), (1, "INVOICE", 45)],
    "3/10, 1/20, net 45": [(0.97, "INVOICE", 10), (0.99, "INVOICE", 20), (1, "INVOICE", 45)],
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
    "50% net 30, 50% net 30 EOM": [(0.5, "INVOICE", 30), (0.5, "INVOICE", END + 30)],
    "30/60/90|30/60/90 days": [(1 / 3, "INVOICE", day) for day in (30, 60, 90)],
    "30/60": [(0.5, "INVOICE", 30), (0.5, "INVOICE", 60)],
}
SPELLINGS = [(text, paid) for texts, paid in READ.items() for text in texts.split("|")]


@pytest.mark.parametrize(("text", "paid"), SPELLINGS)
def test_terms_are_read_in_any_case_or_spacing(text, paid):
    spread = re.sub(r"([/,%])", r" \1  ", text).replace(" ", "\xa0\t")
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
    ],
)
def test_terms_with_two_readings_are_refused_with_an_example_of_each(text):
    with pytest.raises(ValueError, match="two readings") as refusal:
        read_terms(text)
    one, other = map(read_terms, re.findall('"([^"]+)"', str(refusal.value)))
    assert one != other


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
        ("1/2% 10 net 30", "not understood"),
        ("2/101/20 net 30", "not understood"),
        ("30 working days", "not understood"),
        ("net 30 or COD", "not understood"),
        ("L/C at sight", "not understood"),
        ("50% deposit, 50% before delivery", "not understood"),
    ],
)
def test_other_terms_are_refused_with_the_cause(text, cause):
    with pytest.raises(ValueError, match=f"^payment_terms .*{cause}"):
        read_terms(text)


def test_any_text_gives_shares_that_add_up_or_a_named_error():
    rng = random.Random(3)
    pieces = [re.findall(r"[\d.]+|\w+|.", text) for text, _ in SPELLINGS]
    odd = [*{each for text in pieces for each in text}, *"\0²½٣İ(\\😀", "9" * 150, "1e9", "nan"]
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
    assert all(error.startswith("payment_terms ") for error in errors)
