import pytest

from tradecredit import cost_of_credit


def test_rates_match_a_loan_rolled_over_for_a_year():
    debt, interest = 98.0, 0.0
    for _ in range(18):  # loans of 20 days in a year of 360
        debt, interest = debt * 100 / 98, interest + 2
    rate = cost_of_credit(0.02, 10, 30, days_per_year=360)
    assert (rate.simple, rate.effective) == pytest.approx((interest / 98, debt / 98 - 1))


def test_arrays_and_no_discount():
    rates = cost_of_credit([0, 0.02], 10, 30).simple
    assert list(rates) == [0, cost_of_credit(0.02, 10, 30).simple]


@pytest.mark.parametrize(
    ("terms", "cause"),
    [((2, 10, 30), "discount must"), ((0.02, 30, 30), "net_days must"), ((0.99, 0, 0.1), "large")],
)
def test_bad_terms(terms, cause):
    with pytest.raises(ValueError, match=cause):
        cost_of_credit(*terms)
