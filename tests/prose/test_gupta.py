import numpy as np
import pytest
from scipy.optimize import brentq
from support import ROOT

from tradecredit import NoOptimumError, sensitivity
from tradecredit.audit.checks import digits_off
from tradecredit.core.model import values_of
from tradecredit.display.explorer import explorer
from tradecredit.papers.gupta import EXAMPLE, arithmetic, audit
from tradecredit.papers.gupta.observations import SIGNIFICANT
from tradecredit.publish.book import chapter

BEST = EXAMPLE.solve()


def has_optimum(price):
    try:
        EXAMPLE.replace(price=price).solve()
    except NoOptimumError:
        return False
    return True


def test_each_constant_of_the_bell_moves_the_discount_as_the_sliders_text_says():
    def factors(**changed):
        return EXAMPLE.replace(**changed).solve().price_factor

    assert (np.diff(factors(share_decay=np.linspace(1, 8, 8))) > 0).all()
    assert (np.diff(factors(share_center=np.linspace(0.5, 1, 6))) > 0).all()
    assert np.ptp(factors(share_peak=np.linspace(0.25, 1, 4))) < 1e-4


def test_the_explorer_along_the_price_factor_peaks_at_the_optimum():
    sliders, factors = {"share_decay": [2, 4]}, np.linspace(0, 1, 101)
    row = explorer(EXAMPLE, sliders, price_factors=factors, ylabel="").spec["data"]["values"][0]
    assert row["at"] == pytest.approx(BEST.price_factor)
    assert factors[np.argmax(row["y"])] == pytest.approx(BEST.price_factor, abs=0.005)
    assert (
        row["label"][0] == f"Best price factor {BEST.price_factor:.4f}, profit {BEST.profit:,.2f}"
    )
    with pytest.raises(ValueError, match="either cycles or price_factors"):
        explorer(EXAMPLE, sliders, ylabel="")


@pytest.mark.slow
def test_the_lessons_own_code_traps_the_packages_optimum_in_two_rounds():
    names = {}
    for cell in chapter(ROOT, "gupta").read().cells:
        visible = cell.cell_type == "code" and not cell.metadata.get("tags")
        if cell.cell_type == "code" and (visible or not names) and "one_round" not in names:
            exec(cell.source, names)
    assert values_of(names["example"]) == values_of(EXAMPLE)
    one_round = names["one_round"]
    bounds = [0.08, 0.16]
    assert bounds[0] < BEST.cycle < bounds[1]
    assert {f"{one_round(one_round(bound)):.9f}" for bound in bounds} == {f"{BEST.cycle:.9f}"}
    assert one_round(one_round(0.1)) == pytest.approx(BEST.cycle, abs=1e-10)
    assert (np.diff([one_round(cycle) for cycle in np.linspace(0.08, 5, 50)]) >= 0).all()


def test_the_cells_and_equations_that_differ_are_those_that_the_text_names():
    report = audit()
    differ = report.select(verdict="explained") + report.select(verdict="unexplained")
    assert [c.item for c in differ if c.source == "Table 1"] == ["P_S +50%, A1"]
    assert {c.item for c in differ if c.source != "Table 1"} == {
        *(f"a {change:+}%, A1" for change in (-50, -25, 25, 50)),
        "c -50%, A1",
        *(f"M_R +50%, {result}" for result in ("T", "ρ", "A1", "Net")),
    }
    shares = [c for c in differ if c.printed != "#"]
    assert len(shares) == 6
    assert max(abs(float(c.printed) - c.corrected) for c in shares) < 0.13
    assert {c.source: c.findings for c in report.select(kind="equation", verdict="refuted")} == {
        "Term (d) I": ("gupta-loan-period",),
        "Eq. 3": ("gupta-loan-period",),
        "Eq. 9": ("gupta-second-derivative",),
    }
    assert report.tally("claim")["confirmed"] > report.tally("claim").total() / 2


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


def test_equation_3_gives_only_two_results_and_rewards_a_longer_advance():
    typeset = arithmetic.typeset_optimum(EXAMPLE)
    results = audit().select(kind="number", source="Example")
    misses = {c.item: digits_off(c.printed, typeset[c.item[:-1]]) for c in results}
    assert {item: miss for item, miss in misses.items() if miss <= 1} == {"T*": 0, "Q*": 1}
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
    braces = (1 - 2 * b * (rho - c) ** 2) * k + 2 * c - 3 * rho + 2 * b * (rho - c) ** 2
    assert (braces > 0).all()
    assert braces == pytest.approx(k + 2 * c - 3 * rho + 2 * b * (rho - c) ** 2 * (1 - k))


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
