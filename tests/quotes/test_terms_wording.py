"""Wording that means the same as plainer terms, and wording that only looks as if it did."""

import pytest

from tradecredit.models.quote.terms import read_terms


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("30 NET DAYS", "net 30"),
        ("Net 30 subject to credit approval", "net 30"),
        ("Net 30 OAC", "net 30"),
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
        "subject to credit approval",
    ],
)
def test_it_is_refused(written):
    with pytest.raises(ValueError, match="not understood"):
        read_terms(written)
