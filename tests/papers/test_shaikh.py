import numpy as np
import pytest
import sympy as sp
from scipy.ndimage import maximum_filter
from scipy.optimize import brentq, minimize

from tradecredit.core.model import values_of
from tradecredit.papers.shaikh import (
    EXAMPLE,
    EXAMPLES,
    algorithm,
    arithmetic,
    audit,
    directions,
    equations,
    numbers,
    readings,
    search,
)
from tradecredit.papers.shaikh.arithmetic import COMPUTED, CORRECTED, LENIENT, REPAIRS, TYPESET
from tradecredit.papers.shaikh.equations import derived, near, typeset
from tradecredit.papers.shaikh.notation import S, T, closed

NUMBERS = {"SR": 5, "OC": 4, "HC": 6, "PC": 8, "IC_a": 9}
BY_CASE = [{"IC": 10, "IE": 11}, {"IC": 13, "IE": 14}, {"IC": 16, "IE": 17}]


def value(formula, at):
    return float(sp.lambdify(list(at), closed(formula), "mpmath")(*at.values()))


def test_all_23_numbers_are_checked_and_three_are_unexplained():
    tally = audit().tally("number")
    assert (tally.total(), tally["unexplained"]) == (23, 3)
    assert [(c.source, c.item) for c in audit().conjectured()] == [("Example 1", "T")]


def test_a_number_lists_a_finding_just_if_undoing_it_alone_changes_the_printed_digits():
    for check in audit().select(kind="number"):
        spec = f".{len(check.printed.partition('.')[2])}f"
        theirs = format(readings.solved(COMPUTED).at[check.source, check.item], spec)
        for name, reading in arithmetic.UNDONE.items():
            undone = format(readings.solved(reading).at[check.source, check.item], spec)
            assert (f"shaikh-{name}" in check.findings) == (undone != theirs), (check, name)


@pytest.mark.parametrize("name", EXAMPLES)
def test_without_its_slip_the_papers_convention_is_exact_in_the_simplest_setting(name):
    model = EXAMPLES[name].replace(demand_growth=0, demand_decline=0, discount_rate=0)
    theirs, ours = (
        arithmetic.terms(model, 18, 0.55, each)["IE"]
        for each in (frozenset({"interest-weighting"}), CORRECTED)
    )
    assert theirs == pytest.approx(ours)


def test_two_statements_on_the_elasticity_hold_only_from_the_papers_baseline():
    resting = [c for c in audit().checks if "shaikh-elasticity-baseline" in c.findings]
    assert [(c.item, c.verdict) for c in resting] == [("η, T", "confirmed"), ("η, TP", "confirmed")]


def test_every_numbered_equation_and_direction_is_checked():
    sources = {check.source for check in audit().select(kind="equation")}
    assert sources == {f"Eq. {n}" for n in range(1, 20)} - {"Eq. 7"}  # (7) only names the bill
    assert sum(", " in check.item for check in audit().select(source="Section 6")) == 39


@pytest.mark.parametrize(("name", "own"), list(zip(EXAMPLES, BY_CASE, strict=True)))
def test_the_arithmetic_agrees_with_the_symbolic_equations(name, own):
    at = near(name)
    as_typeset, corrected = (
        arithmetic.terms(EXAMPLES[name], at[S], at[T], reading) for reading in (TYPESET, CORRECTED)
    )
    printed, ours = typeset(), derived(at)
    for term, number in (NUMBERS | own).items():
        sign = 1 if term in ("SR", "IE") else -1
        assert sign * as_typeset[term] == pytest.approx(value(printed[number], at), abs=1e-6)
        assert sign * corrected[term] == pytest.approx(value(ours[term], at), abs=1e-6)


def test_with_every_repair_the_arithmetic_is_the_correct_model():
    rng = np.random.default_rng(0)
    values = {k: v * rng.uniform(0.1, 2.4, 300) for k, v in values_of(EXAMPLE).items()}
    model, price, cycle = EXAMPLE.replace(**values), 15, rng.uniform(0.05, 2, 300)
    assert set(arithmetic.case(model, cycle)) == {1, 2, 3}
    right = model.evaluate(price=price, cycle=cycle).profit
    assert arithmetic.profit(model, price, cycle, CORRECTED) == pytest.approx(right, rel=1e-10)
    assert readings.solved(CORRECTED)["loss"].abs().max() < 1e-9


def test_each_slip_is_needed_to_regenerate_the_paper():
    others = [COMPUTED - {slip} for slip in REPAIRS] + [COMPUTED | {"stock-shift"}, TYPESET]
    assert max(map(readings.matches, others)) <= readings.matches(COMPUTED) - 6


@pytest.mark.parametrize("reading", [COMPUTED, CORRECTED], ids=["computed", "corrected"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_drawn_balances_add_up_to_the_interest(name, reading):
    model, times = EXAMPLES[name], np.arange(-0.2, 2, 1e-3) + 5e-4
    terms = arithmetic.terms(model, 18, 0.55, reading)
    for term, balance in arithmetic.balances(model, 18, 0.55, times, reading).items():
        rate = model.earn_rate if term == "IE" else -model.charge_rate
        worth = 1e-3 * rate * balance @ np.exp(-model.discount_rate * times)
        assert worth == pytest.approx(terms[term], rel=1e-5)


def test_example_3_as_typeset_has_no_peak_above_cost():
    prices, cycles = np.geomspace(5, 500, 120), np.linspace(0.02, 4.5, 120)[:, None]
    profit = arithmetic.profit(EXAMPLES["Example 3"], prices, cycles, TYPESET)
    _, columns = np.nonzero(profit == maximum_filter(profit, 5))
    assert set(prices[columns]) == {5}
    assert readings.solved(TYPESET).loc["Example 3", ["S", "T", "TP"]].isna().all()


@pytest.mark.parametrize("reading", [COMPUTED, TYPESET], ids=["computed", "typeset"])
def test_the_algorithm_misses_the_edge_of_case_1_on_either_reading(reading):
    edge = arithmetic.profit(EXAMPLE, 17, 0.4 - 1e-9, reading)
    assert edge > readings.solved(reading).at["Example 2", "TP"]


def test_the_open_cells_lie_within_the_rounding_of_the_solution():
    for check in audit().select(verdict="unexplained"):
        if "shaikh-open-cells" in check.findings:
            model, found = EXAMPLES[check.source], readings.solved(COMPUTED).loc[check.source]
            corners = algorithm.derivatives(
                lambda s, t, model=model: arithmetic.profit(model, s, t),
                found["S"] + np.array([-5e-3, 5e-3]),
                found["T"] + np.array([5e-5, -5e-5]),
            )[check.item]
            assert corners.min() < float(check.printed) < corners.max()


def test_the_finite_differences_are_good_to_eight_digits():
    found = algorithm.derivatives(lambda s, t: s**-1.5 * np.exp(t), 4.0, 0.5)
    wanted = np.exp(0.5) * np.array([3.75 * 4**-3.5, -1.5 * 4**-2.5, 4**-1.5])
    assert [found[k] for k in ("TP_SS", "TP_ST", "TP_TT")] == pytest.approx(wanted, rel=1e-8)


@pytest.mark.parametrize(("wait", "cycle"), [(0.2, 0.5), (0.4, 0.9), (1, 0.9)])
def test_either_weighting_of_interest_earned_is_exact_in_the_simplest_setting(wait, cycle):
    model = EXAMPLE.replace(
        demand_growth=0, demand_decline=0, discount_rate=0, customer_credit_period=wait
    )
    theirs, ours = (arithmetic.terms(model, 18, cycle, each)["IE"] for each in (TYPESET, CORRECTED))
    assert theirs == pytest.approx(ours)


@pytest.mark.parametrize("name", ["Example 1", "Example 2"])
def test_as_computed_the_profit_has_no_maximum(name):
    profits = arithmetic.profit(EXAMPLES[name], np.array([1e5, 1e10, 1e12]), 0.35)
    assert profits[0] == pytest.approx(3507.5, abs=0.2)
    assert profits[2] / profits[1] == pytest.approx(10, rel=1e-3)  # it grows like the root of S
    check = audit().check("Algorithm", name)
    assert (check.verdict, check.findings[0]) == ("refuted", "shaikh-interest-twice")
    assert search.highest(EXAMPLES[name], COMPUTED - {"interest-twice"})["S"] < 20


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_search_finds_the_solvers_optimum(name):
    found, best = search.highest(EXAMPLES[name], CORRECTED), readings.best(name)
    assert (found["S"], found["T"]) == pytest.approx((best.price, best.cycle), rel=1e-4)


def test_the_lenient_optimum_of_example_1_is_on_the_join():
    found = readings.lenient().loc["Example 1"]
    assert list(found[["S", "T", "TP", "loss"]]) == pytest.approx(
        [16.54, 0.6, 725.79, 3.31], abs=5e-3
    )
    assert found["TP"] > readings.solved(LENIENT).at["Example 1", "TP"] + 1


def test_a_sum_with_a_term_left_out_is_refuted(monkeypatch):
    terms = arithmetic.terms
    monkeypatch.setattr(arithmetic, "terms", lambda *given: terms(*given) | {"HC": 0})
    assert [check.verdict for check in equations._totals()] == ["refuted"] * 3


@pytest.mark.parametrize(("first", "third"), [(0.1, 0), (-0.1, 0), (0, 0.1), (0, -0.1)])
def test_a_case_with_the_wrong_range_is_refuted(monkeypatch, first, third):
    def case(p, cycle):
        slack = p.credit_period - p.customer_credit_period
        return np.where(slack < third, 3, np.where(slack > cycle + first, 1, 2))

    monkeypatch.setattr(arithmetic, "case", case)
    assert equations._ranges().verdict == "refuted"


def test_the_jump_is_shown_but_not_counted_as_a_further_slip():
    joins = [check.verdict for check in equations.second_looks() if check.source == "Eq. 19"]
    assert joins == ["refuted", "confirmed"]
    assert [check.verdict for check in audit().select(source="Eq. 19")] == ["confirmed"]


def test_neither_a_convention_nor_our_copy_refutes_an_equation():
    assert audit().check("Eq. 11", "interest earned").verdict == "confirmed"
    assert audit().check("Eq. 9", "interest on the early payments").verdict == "confirmed"
    assert audit().finding("shaikh-loan-balance").severity == "assumption"
    shifts = [c.verdict for c in audit().checks if "shaikh-stock-shift" in c.findings]
    assert shifts == ["unreadable"]


@pytest.mark.parametrize(("item", "printed"), [("TP_TT", -607.38), ("determinant", 980.30)])
def test_example_1s_second_derivatives_give_the_cycle_with_its_digit_back(item, printed):
    model, price = EXAMPLES["Example 1"], readings.solved(COMPUTED).at["Example 1", "S"]

    def gap(cycle):
        found = algorithm.derivatives(lambda s, t: arithmetic.profit(model, s, t), price, cycle)
        return found[item] - printed

    assert round(brentq(gap, 0.55, 0.595), 5) == 0.58573


@pytest.mark.parametrize(("item", "printed"), [("T", "0.5973"), ("determinant", "990.30")])
def test_a_suspected_cause_is_named_only_where_it_fits(item, printed):
    (check,) = numbers.checks({"results": {"Example 1": {item: printed}}})
    assert check.verdict == "unexplained"
    assert not {"shaikh-dropped-digit", "shaikh-open-cells"} & set(check.findings)


@pytest.mark.parametrize("name", EXAMPLES)
def test_in_the_simplest_setting_the_papers_account_differs_only_by_late_sales(name):
    model = EXAMPLES[name].replace(demand_growth=0, demand_decline=0, discount_rate=0)
    theirs, slipped, ours = (
        arithmetic.terms(model, 18, 0.55, each)["IE"]
        for each in (TYPESET, arithmetic.LATE_SALES, CORRECTED)
    )
    after_the_last_sale = 0.08 * 0.6 * 18 * 5000 * 18**-1.5 * (0.8 - 0.55) ** 2 / 2
    assert slipped == pytest.approx(theirs)
    assert slipped - ours == pytest.approx(0 if name == "Example 1" else after_the_last_sale)


@pytest.mark.parametrize(
    ("slip", "name", "result"),
    [
        ("quantity-twice", "Example 3", "Q"),
        ("late-sales", "Example 2", "T"),
        ("interest-twice", "Example 1", "Q"),
        ("credit-sales", "Example 3", "Q"),
        ("discount-period", "Example 1", "Q"),
        ("negative-stock", "Example 2", "T"),
    ],
)
def test_a_slips_effect_is_where_a_direct_search_puts_the_peak(slip, name, result):
    model, reading, right = EXAMPLES[name], frozenset({slip}), readings.best(name)
    price, cycle = minimize(
        lambda x: -arithmetic.profit(model, *x, reading),
        [right.price, right.cycle],
        method="Nelder-Mead",
        options={"xatol": 1e-6},
    ).x
    found = {
        "Q": (arithmetic.quantity(model, price, cycle), right.quantity),
        "T": (cycle, right.cycle),
    }
    effect = readings.alone(reading)
    assert effect.result.endswith(name)
    assert (effect.paper, effect.right) == pytest.approx(found[result], rel=1e-4)


def test_one_repair_turns_seven_directions_and_two_turn_eight():
    once = COMPUTED - {"quantity-twice"}
    turned = [len(directions.righted(each)) for each in (COMPUTED, once, once - {"negative-stock"})]
    assert turned == [0, 7, 8]
