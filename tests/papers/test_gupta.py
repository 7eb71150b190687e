import numpy as np
import pytest

from tradecredit.audit.checks import digits_off
from tradecredit.papers.gupta import EXAMPLE, arithmetic, audit, claims, observations
from tradecredit.papers.gupta.derivation import curvatures
from tradecredit.papers.gupta.example import varied


def test_all_196_numbers_are_checked_and_one_is_unexplained():
    tally = audit().tally("number")
    assert (tally.total(), tally["unexplained"]) == (196, 1)


def test_every_numbered_equation_is_checked_but_the_two_definitions():
    sources = {check.source for check in audit().select(kind="equation")}
    assert {f"Eq. {n}" for n in range(3, 10)} == {each for each in sources if "Eq." in each}


@pytest.mark.parametrize("guess", [0, 0.5, 1])
def test_the_papers_algorithm_reaches_the_models_optimum(guess):
    last, best = arithmetic.iterate(EXAMPLE, guess).iloc[-1], EXAMPLE.solve()
    assert last.tolist() == pytest.approx([best.cycle, best.price_factor, best.profit], rel=1e-10)


def test_a_slip_is_blamed_only_for_cells_that_it_gives_back():
    blamed = {}
    for check in audit().select(kind="number"):
        for finding in check.findings:
            blamed.setdefault(finding.removeprefix("gupta-"), []).append(check)
    counts = {name: len(checks) for name, checks in blamed.items()}
    assert counts == {
        "early-rounding": 35,
        "cut-factor": 1,
        "open-cell": 1,
        "boundary": 4,
    }
    assert all(digits_off(c.printed, c.corrected) for cs in blamed.values() for c in cs)
    del blamed["open-cell"]
    assert not any(digits_off(c.printed, c.regenerated) for cs in blamed.values() for c in cs)


def test_no_rounding_of_the_factor_gives_the_open_cell():
    changed = varied("share_center", -50)
    rho, before = changed.solve().price_factor, EXAMPLE.solve().advance_share
    for scale in 10.0 ** np.arange(2, 7):
        for shorten in (np.floor, np.round):
            after = arithmetic.share(changed, shorten(scale * rho) / scale)
            assert digits_off("27.143", 100 * (after / before - 1)) > 1


def test_each_constant_has_several_times_the_effect_of_the_costs_and_rates():
    others = observations.largest("Net", "order_cost", "holding_cost", "earn_rate", "charge_rate")
    for name in ("share_peak", "share_decay", "share_center"):
        assert observations.largest("Net", name) > 3 * others


def test_the_theorem_holds_as_stated_in_the_example():
    b, c = EXAMPLE.share_decay, EXAMPLE.share_center
    low, high = claims.concave_range()
    assert low < c - b**-0.5 < 2 * c / 3 < high


def test_the_share_is_concave_at_the_optimum_and_convex_past_its_inflection():
    inflection = EXAMPLE.share_center - (2 * EXAMPLE.share_decay) ** -0.5
    assert claims.convex_below() == pytest.approx(inflection, abs=2e-3)
    assert inflection < EXAMPLE.solve().price_factor


def test_a_cycle_just_longer_than_the_credit_period_does_almost_as_well():
    longer = varied("credit_period", 50)
    best = longer.solve()
    later = longer.evaluate(cycle=best.cycle + 1 / 365, price_factor=best.price_factor)
    assert 0 < best.profit - later.profit < 2


def test_a_subscript_that_our_copy_may_have_misread_is_not_refuted():
    assert audit().check("Notation", "discounted unit price").verdict == "unreadable"


@pytest.mark.parametrize("decay", [0.5, 4, 30])
@pytest.mark.parametrize("cycle", [0.08, 1, 50])
def test_the_repaired_theorem_holds(decay, cycle):
    model = EXAMPLE.replace(share_center=0.3, share_decay=decay, charge_rate=0.4, advance_period=2)
    low = max(0, 0.3 - (2 * decay) ** -0.5)
    assert (curvatures(model, cycle, np.linspace(low, 0.2, 50))["ρ"] < 0).all()


def test_cutting_to_four_decimals_is_too_rare_a_fit_to_explain_the_open_cell():
    assert "only 2 of the 47 cells" in audit().finding("gupta-open-cell").evidence
    assert audit().check("Table 2", "c -50%, A1").verdict == "unexplained"


def test_equation_5_is_the_best_cycle_once_its_root_sign_is_shortened():
    best = EXAMPLE.solve()
    rho, grown = best.price_factor, np.exp(2 * (best.price_factor - 0.9) ** 2)
    below = grown * (2 - 0.07 * 18) * 1e4 + 2 * 5 * 1e4 * (grown - 0.5 + 0.5 * rho) * 0.09
    assert np.sqrt(2 * 100) * np.sqrt(grown / below) == pytest.approx(best.cycle)


def test_the_findings_rank_by_their_effect_and_none_moves_a_printed_policy():
    sizes = {
        found.id.removeprefix("gupta-"): found.size for found in audit().findings if found.size
    }
    expected = {
        "free-choice": 1 - 1 / 1.06287,  # from the paper's own Table 2
        "boundary": 1 - 0.116447 / 0.12,
        "loan-period": 0.44589 / 0.44268 - 1,
        "cut-factor": 0.00125 - 0.00001,
        "early-rounding": 1.50087 / 1.5 - 1,
    }
    assert list(sizes) == list(expected)
    assert sizes == pytest.approx(expected, rel=0.01)
    assert audit().finding("gupta-free-choice").imagined
    assert audit().finding("gupta-loan-period").imagined


def test_a_false_statement_is_not_called_a_typo():
    for name in ("theorem", "second-derivative", "concavity", "advance-reason"):
        assert audit().finding(f"gupta-{name}").severity == "result"


def test_the_printed_second_derivative_is_right_only_where_its_missing_factor_is_1():
    right = curvatures(EXAMPLE, 0.2, np.array([1, 0.3]))["ρ"]
    assert arithmetic.curvature(EXAMPLE, 0.2, 1) == pytest.approx(right[0])
    missing = 2 * 2 * (1 - 0.3) * (0.3 - 0.9) ** 2 * (1 + 0.09 * 0.24)
    gap = -2 * 2 * arithmetic.share(EXAMPLE, 0.3) * 5 * 10_000 * missing
    assert arithmetic.curvature(EXAMPLE, 0.2, 0.3) == pytest.approx(right[1] + gap)


def test_a_percentage_that_repeats_a_cell_is_not_counted_again():
    quoted = [c for c in audit().select(kind="claim") if "by about" in c.printed]
    assert [(c.item, c.verdict) for c in quoted] == [("c +25%, ρ +29%", "refuted")]
