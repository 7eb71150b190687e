"""Wording that means the same as plainer terms, and wording that only looks as if it did."""

import pytest

from tradecredit.models.quote.terms import read_terms


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("30 NET DAYS", "net 30"),
        ("Net 30 subject to credit approval", "net 30"),
        ("Net 30 OAC", "net 30"),
        ("1/3 with order, 2/3 on delivery", "33.33% with order, balance on delivery"),
        ("1/2 down, balance net 30", "50% with order, 50% net 30"),
        ("50% on receipt of PO, 50% on delivery", "50% with order, 50% on delivery"),
        ("10% 10 days, net 30", "10% off 10 days, net 30"),
        ("Entire amount due in sixty days", "net 60"),
        ("seventy-five days", "net 75"),
        ("Pay within a month", "1 month"),
        ("Due next day", "net 1"),
        ("30 days after the month of invoice", "net 30 EOM"),
        ("Nett monthly", "end of following month"),
        ("Last working day of the following month", "end of following month"),
        ("Pro forma", "cash in advance"),
        ("Payable on presentation of invoice", "due on receipt"),
        ("Due on demand", "due on receipt"),
        ("COD company check", "COD"),
        ("Net 30 days - 2% prompt pay discount 10 days", "2/10 net 30"),
    ],
)
def test_it_is_read_as_the_plain_terms(written, plain):
    assert read_terms(written).agrees_with(read_terms(plain))


@pytest.mark.parametrize(
    "written",
    [
        "next day delivery",
        "30 days from pro forma invoice",
        "on presentation of documents",
        "30 days nett monthly",
        "twenty ten",
        "1/3 with order, 1/3 on delivery",
        "subject to credit approval",
    ],
)
def test_it_is_refused(written):
    with pytest.raises(ValueError, match="not understood"):
        read_terms(written)


@pytest.mark.parametrize(
    "written",
    [
        "10% 10 days, 90 days",
        "10% 30 days and 60 days",
        "15% 30 days, net 90",
        "5% due in 10 days, net 60",
    ],
)
def test_a_share_is_not_taken_for_a_discount(written):
    with pytest.raises(ValueError, match="a share of the bill.*a discount"):
        read_terms(written)


def test_a_charge_for_paying_late_is_not_taken_for_a_discount():
    with pytest.raises(ValueError, match='paying late.*"1.5% off 30 days, net 30"'):
        read_terms("Net 30, 1.5% 30 days")
    assert read_terms("1.5% off 30 days, net 30").is_choice
