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
        ("Payment within 10 working days", "net 14"),
        ("30% deposit, balance 5 business days after B/L", "30% deposit, 70% 7 days after B/L"),
        ("Net 30 ARI", "net 30"),
        ("8/10 net 30", "8% off 10 days, net 30"),
        ("10/15 net 30", "10% off 15 days, net 30"),
        ("Last working day of the following month", "end of following month"),
        ("Pro forma", "cash in advance"),
        ("Payable on presentation of invoice", "due on receipt"),
        ("Due on demand", "due on receipt"),
        ("COD company check", "COD"),
        ("Net 30 days - 2% prompt pay discount 10 days", "2/10 net 30"),
        ("20% if paid in 10 days, net 30", "20% off 10 days, net 30"),
        ("The invoice is payable on delivery", "COD"),
        ("Payment must be received before the order is shipped", "cash before shipment"),
        ("Due when received", "due on receipt"),
        ("Cash or cheque on delivery", "COD"),
        ("Immediate (cash)", "due on receipt"),
        ("45 days with PDC", "net 45"),
        ("O/A 45", "net 45"),
        ("Credit days: 45", "net 45"),
        ("Net 20th following", "20th of next month"),
        ("one hundred and twenty days", "net 120"),
        ("1 year", "12 months"),
        ("12% 30, Net 45", "12% off 30 days, net 45"),
        ("Deposit: 40%, balance: before shipment against B/L", "40% down, 60% on shipment"),
        ("40% on signing, 60% against P.I. before dispatch", "40% down, 60% on shipment"),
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
        "valid for 30 days",
        "10 days after cleared funds received",
        "7 days after payment receipt",
        "invoice at end of month",
        "after end of next month",
        "PDC on delivery",
        "30 days PDC before dispatch",
        "COD or T/T",
        "30% deposit, balance in advance",
        "30% deposit, balance against pro forma invoice",
        "net 30 DOA",
        "deposit, 70% balance on delivery",
        "10% if paid in 10 days, balance in 30 days",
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
        "25% 30 days, net 90",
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
