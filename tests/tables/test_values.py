import pytest

from tradecredit.core.vocabulary import CREDIT_PERIOD, DEMAND, EARN_RATE, ORDER_COST
from tradecredit.tables import read_value
from tradecredit.tables.values.decimal_mark import decimal_marks


@pytest.mark.parametrize(
    ("text", "declared", "value"),
    [
        (" 12 ", DEMAND, 12),
        ("1.5E+3", DEMAND, 1500),
        ("1,5E+03", DEMAND, 1500),
        ("1,234,567.5", DEMAND, 1234567.5),
        ("1.234.567,5", DEMAND, 1234567.5),
        ("12,34,567", DEMAND, 1234567),
        ("1\u202f200,5", DEMAND, 1200.5),
        ("1’200", DEMAND, 1200),
        ("1200 units/year", DEMAND, 1200),
        ("100 per month", DEMAND, 1200),
        ("1200 pcs", DEMAND, 1200),
        ("10 a day", DEMAND, 3650),
        ("１２００", DEMAND, 1200),
        ("US$ 20", ORDER_COST, 20),
        ("20 CHF", ORDER_COST, 20),
        ("Rs.500/-", ORDER_COST, 500),
        ("Rs .50", ORDER_COST, 0.5),
        ("$.50", ORDER_COST, 0.5),
        ("-$5", ORDER_COST, -5),
        ("7.1%", EARN_RATE, 0.071),
        ("Net 30", CREDIT_PERIOD, 30 / 365),
        ("n/45", CREDIT_PERIOD, 45 / 365),
        ("60 days from invoice", CREDIT_PERIOD, 60 / 365),
        ("C.O.D.", CREDIT_PERIOD, 0),
        ("−3", DEMAND, -3),
        ("$1,200.50", ORDER_COST, 1200.5),
        ("50,5 €", ORDER_COST, 50.5),
        ("Rs. 100", ORDER_COST, 100),
        ("7%", EARN_RATE, 0.07),
        ("7,5 % p.a.", EARN_RATE, 0.075),
        ("0,070", EARN_RATE, 0.07),
        ("30 Days", CREDIT_PERIOD, 30 / 365),
        ("2 weeks", CREDIT_PERIOD, 14 / 365),
        ("3 months", CREDIT_PERIOD, 0.25),
        ("1 year", CREDIT_PERIOD, 1),
    ],
)
def test_what_people_type(text, declared, value):
    assert read_value(text, declared, marks="") == value


@pytest.mark.parametrize(
    ("text", "declared", "cause"),
    [
        ("1,200", DEMAND, "may mean 1200 or 1.200"),
        ("1.200", DEMAND, "may mean 1200 or 1.200"),
        ("1,2,3", DEMAND, "grouped unevenly"),
        ("12 5", DEMAND, "grouped unevenly"),
        ("nan", DEMAND, "not a number"),
        ("10-20", DEMAND, "not a number"),
        ("12k", DEMAND, "does not fit"),
        ("30 days", DEMAND, "is a period"),
        ("2/10 net 30", CREDIT_PERIOD, "tradecredit compare"),
        ("net 30 EOM", CREDIT_PERIOD, "tradecredit compare"),
        ("20 working days", CREDIT_PERIOD, "does not fit"),
        ("2026-03-04", CREDIT_PERIOD, "a date"),
        ("(50)", ORDER_COST, "not a number"),
        ("$20 EUR", ORDER_COST, "does not fit"),
        ("50-", ORDER_COST, "not a number"),
        ("7%", ORDER_COST, "does not fit"),
        ("1% per month", EARN_RATE, "does not fit"),
        ("30 days", EARN_RATE, "does not fit"),
        ("$30", CREDIT_PERIOD, "not a number"),
    ],
)
def test_what_is_unclear_is_refused(text, declared, cause):
    with pytest.raises(ValueError, match=cause):
        read_value(text, declared, marks="")


@pytest.mark.parametrize(
    ("text", "marks"),
    [("1,200\n50", ""), ("0,125", ","), ("1.200,500", ","), ("1,200\n3.5", "."), ("1,234,567", "")],
)
def test_which_decimal_marks_the_numbers_prove(text, marks):
    assert decimal_marks([text]) == marks


@pytest.mark.parametrize(
    ("text", "heading", "declared", "value"),
    [
        ("100 pcs", "monthly", DEMAND, 1200),
        ("100/yr", "monthly", DEMAND, 100),
        ("7%", "%", EARN_RATE, 0.07),
        ("net 30", "months", CREDIT_PERIOD, 30 / 365),
    ],
)
def test_a_heading_supplies_what_the_cell_leaves_out(text, heading, declared, value):
    assert read_value(text, declared, unit=heading) == value
