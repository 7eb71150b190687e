import numpy as np
import pytest
from scipy.optimize import brentq
from support.prose import assert_prose

from tradecredit import NoOptimumError, sensitivity
from tradecredit.audit.checks import digits_off
from tradecredit.papers.gupta import EXAMPLE, arithmetic, audit
from tradecredit.papers.gupta.observations import SIGNIFICANT

BEST = EXAMPLE.solve()


def has_optimum(price):
    try:
        EXAMPLE.replace(price=price).solve()
    except NoOptimumError:
        return False
    return True


def test_figures():
    plain = EXAMPLE.replace(share_peak=0).solve()
    periods = np.linspace(0.08, 0.3, 221)
    shares = EXAMPLE.evaluate(cycle=0.1, price_factor=[0.9, 0.5, 0.1]).advance_share
    assert shares[0] == 0.5
    assert_prose(
        "book/papers/gupta.md",
        {
            "137,668": BEST.profit,
            "137668": BEST.profit,
            "1,164": BEST.quantity,
            "56%": 1 - BEST.price_factor,
            "44%": BEST.price_factor,
            "39.1": brentq(lambda price: has_optimum(price) - 0.5, 18, 60, xtol=1e-3),
            "5%": SIGNIFICANT / 100,
            "36%": shares[1],
            "14%": shares[2],
            "1.1%": 1 - (1 + 0.09 * (BEST.cycle - 0.08)) / (1 + 0.09 * (BEST.cycle + 0.04)),
            "0.110": plain.cycle,
            "9,119": BEST.profit - plain.profit,
            "0.152": periods[EXAMPLE.replace(credit_period=periods).solve().profit.argmax()],
            "0.56": 1 / (2 * EXAMPLE.share_center),
        },
        given="10,000 0.9 10% 50% 90% 2% 1%",
    )
    assert BEST.advance_share == pytest.approx(1 / 3, abs=0.005)
    assert round(52 * BEST.cycle) == 6


def test_exercise_answers():
    plain = EXAMPLE.replace(share_peak=0).solve().profit
    two, one = EXAMPLE.solve(price_factor=[0.98, 0.99]).profit
    assert two > plain > one
    free, priced = EXAMPLE.replace(share_decay=[0.55, 0.57]).solve().price_factor
    assert free == pytest.approx(0)
    assert priced > 0
    assert plain < BEST.profit
    assert EXAMPLE.replace(share_peak=0).solve().cycle > EXAMPLE.credit_period


def test_the_best_credit_period_is_the_eoq_of_the_last_exercise():
    s = 2 - 0.07 * 18 + 2 * 5 * 0.09 * BEST.price_factor * BEST.advance_share
    periods = np.linspace(0.08, 0.3, 221)
    found = periods[EXAMPLE.replace(credit_period=periods).solve().profit.argmax()]
    assert found == pytest.approx(np.sqrt(2 * 100 / (10_000 * s)), abs=1e-3)


def test_equation_3_gives_only_the_first_result_and_rewards_a_longer_advance():
    typeset = arithmetic.typeset_optimum(EXAMPLE)
    results = audit().select(kind="number", source="Example")
    assert [c.item for c in results if not digits_off(c.printed, typeset[c.item[:-1]])] == ["T*"]
    longer = EXAMPLE.replace(advance_period=0.06)
    assert arithmetic.typeset_optimum(longer)["Net"] > typeset["Net"]
    assert longer.solve().profit < BEST.profit


def test_only_halving_c_moves_the_profit_significantly():
    rows = sensitivity(EXAMPLE, parameters=["share_peak", "share_decay", "share_center"])
    large = rows[100 * abs(rows.profit / BEST.profit - 1) >= SIGNIFICANT]
    assert large[["parameter", "change"]].to_numpy().tolist() == [["share_center", -0.5]]


def test_the_theorem_fails_by_a_chord_but_would_follow_from_the_printed_equation_9():
    b, c, rho = 8, 0.5, np.array([0.147, 0.15, 0.153])
    assert c - b**-0.5 < rho[0] < rho[-1] < 2 * c / 3
    narrow = EXAMPLE.replace(share_decay=b, share_center=c)
    left, middle, right = narrow.evaluate(cycle=BEST.cycle, price_factor=rho).profit
    assert middle < (left + right) / 2

    rng = np.random.default_rng(0)
    b, c, k = 10 ** rng.uniform(-2, 3, 1000), rng.uniform(0, 1.5, 1000), rng.random(1000)
    rho = rng.uniform(0, 2 * c / 3)
    assert ((1 - 2 * b * (rho - c) ** 2) * k + 2 * c - 3 * rho + 2 * b * (rho - c) ** 2 > 0).all()


@pytest.mark.parametrize("rho", [0.1, 0.44, 0.95])
def test_the_two_derivatives_in_the_price_factor(rho):
    step, x = 1e-4, rho - 0.9
    u, v = 1 + 0.09 * (0.2 - 0.08), 1 + 0.09 * (0.2 + 0.04)
    near = EXAMPLE.evaluate(cycle=0.2, price_factor=[rho - step, rho, rho + step])
    (left, middle, right), bill = near.profit, near.advance_share[1] * 5 * 10_000
    slope = -bill * (4 * x * (u - rho * v) + v)
    bend = -4 * bill * ((1 - 4 * x**2) * u + (1.8 - 3 * rho + 4 * rho * x**2) * v)
    assert (right - left) / (2 * step) == pytest.approx(slope, rel=1e-4)
    assert (right - 2 * middle + left) / step**2 == pytest.approx(bend, rel=1e-4)


def test_no_parameter_moves_both_decisions_by_much():
    moves = sensitivity(EXAMPLE, changes=[0.25]).set_index("parameter")
    cycle = abs(moves.cycle / BEST.cycle - 1)
    factor = abs(moves.price_factor / BEST.price_factor - 1)
    assert np.minimum(cycle, factor).max() < 0.025
    assert set(moves.index[factor > 0.01]) == {"share_decay", "share_center"}


def test_the_cycle_grows_without_limit_as_the_price_nears_its_ceiling():
    ceiling = brentq(lambda price: has_optimum(price) - 0.5, 18, 60, xtol=1e-9)
    cycles = EXAMPLE.replace(price=ceiling - np.array([1e-2, 1e-4, 1e-6])).solve().cycle
    assert cycles[1:] / cycles[:-1] == pytest.approx(10, rel=0.05)


def test_credit_moves_the_cycle_only_once_it_binds():
    longer = EXAMPLE.replace(credit_period=[0.04, 0.08, 0.11, 0.16]).solve()
    assert longer.cycle == pytest.approx([BEST.cycle] * 3 + [0.16], rel=1e-4)
    assert (np.diff(longer.profit[:3]) > 0).all()
