import mpmath
import numpy as np
import pytest

from tradecredit.core.moments import moments

SIZES = [1e-300, 1e-12, 1e-5, 0.03, 0.5, 0.999, 1.001, 2, 2.999, 3.001, 5.9, 6.1, 20, 300]
RATES = [0, *SIZES, *(-size for size in SIZES), -1e9]


def exact(rate, length, k):
    with mpmath.workdps(40):
        x = mpmath.mpf(rate) * length
        return float(mpmath.hyp1f1(k + 1, k + 2, x) * mpmath.mpf(length) ** (k + 1) / (k + 1))


@pytest.mark.parametrize("degree", [0, 1, 3, 6])
@pytest.mark.parametrize("length", [1, 0.25, -0.5])
def test_every_digit_survives_at_any_rate(degree, length):
    rates = [rate for rate in RATES if rate * length < 700]
    wanted = np.array([[exact(rate, length, k) for rate in rates] for k in range(degree + 1)])
    np.testing.assert_allclose(moments(rates, length, degree), wanted, rtol=2e-14)
    singly = [moments(rate, length, degree) for rate in rates]
    np.testing.assert_allclose(np.transpose(singly), wanted, rtol=2e-14)


def test_shapes_broadcast_and_an_empty_interval_gives_zero():
    found = moments([[0], [-4]], [0, 1, 2], degree=2)
    assert np.shape(found) == (3, 2, 3)
    assert not np.array(found)[..., 0].any()
    assert np.shape(moments([], 1, degree=2)) == (3, 0)


def test_a_missing_value_spoils_only_its_own_result():
    spoilt, sound = moments([np.nan, 0], 2, degree=1)[1]
    assert np.isnan(spoilt)
    assert sound == 2
