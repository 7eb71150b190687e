import re
import subprocess
import sys
from itertools import permutations

import numpy as np
import pytest

from tradecredit.audit.checks import digits_off
from tradecredit.papers.tyagi import (
    EXAMPLE,
    arithmetic,
    audit,
    formulas,
    insights,
    numbers,
    rules,
    theorems,
)
from tradecredit.papers.tyagi.example import PRINTED, TABLE, Row, optimum
from tradecredit.papers.tyagi.sample import firms


def test_all_87_numbers_are_checked_and_none_is_unexplained():
    tally = audit().tally("number")
    assert (tally.total(), tally["unexplained"]) == (87, 0)


def test_every_numbered_equation_is_checked():
    places = " ".join(f"{check.source}, {check.item}" for check in audit().checks)
    checked = re.findall(r"(?:Eq\. |printed again as \()(\d+)", places)
    assert set(map(int, checked)) == set(range(1, 38))


def test_the_papers_arithmetic_gives_every_digit_of_the_table():
    for check in audit().select(kind="number", source="Table 1"):
        assert float(f"{check.regenerated:.6g}") == float(check.printed), check.item


def test_each_printed_branch_follows_from_the_printed_signs():
    for cells in TABLE.values():
        assert rules.BRANCHES[cells["branch"]][0] == cells["signs"]


def test_repeated_rows_print_what_their_twins_do():
    for row, twin in arithmetic.REPEATS.items():
        assert TABLE[row] == TABLE[twin]


@pytest.mark.parametrize("branch", theorems.COUNTEREXAMPLES)
def test_each_counterexample_falls_under_its_branch_and_loses_money(branch):
    told = rules.advise(EXAMPLE.replace(**theorems.COUNTEREXAMPLES[branch]))
    assert told.branch == branch
    assert told.loss > 10


def test_each_refuted_branch_has_a_counterexample():
    refuted = audit().select(kind="claim", verdict="refuted")
    branches = {c.source[-1] + c.item for c in refuted if c.source.startswith("Theorem")}
    assert branches == set(theorems.COUNTEREXAMPLES)


def test_every_miss_has_exactly_one_of_the_three_causes():
    assert (sum(theorems.causes(firms()).values()) == theorems.advice().misses).all()


def test_the_theorems_never_beat_the_solver():
    assert np.nanmin(theorems.advice().loss) > -1e-9


@pytest.mark.parametrize(
    "changes", [{"surcharge_rate": 0.6}, {"holding_cost": 1, "earn_rate": 0, "surcharge_rate": 0}]
)
def test_the_theorems_are_silent_outside_their_condition(changes):
    told = rules.advise(EXAMPLE.replace(**changes))
    assert told.branch == ""
    assert np.isnan(told.cycle)


def test_the_free_period_moves_the_tables_orders_only_where_they_are_small():
    for row, after in insights.steps("free_period"):
        one, other = row.model.solve(), after.model.solve()
        assert (one.quantity != other.quantity) == (max(one.quantity, other.quantity) < row.W)


def test_the_two_patterns_in_the_wrong_signs():
    for row, cells in TABLE.items():
        printed, halved = cells["signs"], rules.signs(row.model.replace(order_cost=25))
        if cells["branch"].startswith("3"):
            assert printed[-1] == "-"
            printed, halved = printed[:-1], halved[:-1]
        if row.M == 0.04:
            assert printed == halved
    assert sum(map(numbers.misjudged, TABLE)) == 9


def test_only_six_exact_cycles_are_held_to_more_digits_than_they_print():
    held = {c.item: c for c in audit().select(kind="number") if c.significant}
    exact = [row for row in TABLE if f"{row}, T" in held]
    assert len(held) == len(exact)
    assert sorted((TABLE[row]["T"], TABLE[row]["Q"], TABLE[row]["branch"]) for row in exact) == [
        ("0.1", "100", "2(J)"),
        *[("0.12", "120", "3(B)")] * 5,
    ]
    for row in exact:
        off = {name: digits_off(TABLE[row][name], value) for name, value in optimum(row).items()}
        assert off["T"] <= 1 < min(off["Q"], off["TRC"])


def test_no_reading_of_the_subscripts_finds_the_threshold():
    naming = [signs for signs, *cycles in rules.BRANCHES.values() if "W/D" in cycles]
    assert [signs.count("-") for signs in naming] == [3, 3]
    for branch in theorems.COUNTEREXAMPLES.keys() - {"1(A)"}:
        shop = EXAMPLE.replace(**theorems.COUNTEREXAMPLES[branch])
        best = shop.solve()
        assert best.quantity == shop.threshold
        assert rules.signs(shop).count("-") <= 2
        named = [shop.free_period, shop.credit_period, *formulas.roots(shop).values()]
        assert not np.isclose(named, best.cycle, rtol=1e-4).any()


def test_no_single_cycle_serves_the_first_branch_of_theorem_3():
    for changes, needed in ((theorems.SHORT_CYCLE, {1, 2, 3}), (theorems.MIDDLE_CYCLE, {5})):
        shop = EXAMPLE.replace(**changes)
        assert rules.signs(shop) == "++++"
        best = shop.solve().cycle
        assert {i for i, root in formulas.roots(shop).items() if np.isclose(root, best)} == needed


def test_no_order_of_the_deltas_rescues_a_misjudged_row():
    for row in filter(numbers.misjudged, TABLE):
        assert TABLE[row]["signs"].count("-") != rules.signs(row.model).count("-")


def test_theorem_2_can_meet_only_seven_patterns_of_signs():
    under = (rules.theorem(firms()) == "2") & formulas.has_fifth_root(firms())
    delta = {i: value[under] for i, value in formulas.deltas(firms()).items()}
    for low, high in ((5, 1), (5, 4), (1, 2), (4, 2), (2, 3)):
        assert (delta[low] <= delta[high]).all()
    assert len(np.unique([delta[i] >= 0 for i in range(1, 6)], axis=1).T) == 7
    assert theorems.empty_branches() == ["2(B)", "2(C)", "2(D)", "2(G)", "2(H)"]


def test_only_one_order_of_the_three_rates_gives_the_tables_cycles():
    names = ("earn_rate", "charge_rate", "surcharge_rate")
    ours, row = tuple(getattr(EXAMPLE, name) for name in names), Row(0.06, 200, 15)
    for rates in permutations(ours):
        roots = formulas.roots(row.model.replace(**dict(zip(names, rates, strict=True))))
        fits = any(not digits_off(TABLE[row]["T"], root) for root in roots.values())
        assert fits == (rates == ours)


def test_theorem_2_gives_theorem_4_as_the_threshold_and_free_period_vanish():
    p = firms()
    p = p.replace(price=p.unit_cost, threshold=2e-9 * p.demand, free_period=1e-9)
    told, covered = rules.advise(p), formulas.has_fifth_root(p)
    delta = formulas.deltas(p.replace(free_period=p.credit_period))[1]
    assert (told.branch == np.where(delta > 0, "2(K)", "2(L)"))[covered].all()


def test_in_the_table_the_theorems_miss_only_cycles_beyond_the_credit_period():
    found = {cause for row in TABLE for cause, at in theorems.causes(row.model).items() if at}
    assert found == {"tyagi-beyond-credit"}


def test_the_costs_that_the_other_rate_leaves_out_are_the_repeated_and_mixed_rows():
    left = {
        row
        for row, cells in TABLE.items()
        if digits_off(cells["TRC"], arithmetic.cost(row, float(cells["T"])))
    }
    assert left == {*arithmetic.REPEATS, arithmetic.STRAY}


def test_what_may_be_our_copys_fault_is_unreadable():
    for place in [
        ("Eq. 15", "curvature of TRC_4, over 2T³ as in our copy"),
        ("Section 3.1", "T_2 > M"),
        ("Table 1", "(0.05, 200, 60), signs"),
        ("Table 1", "(0.04, 100, 60), signs"),
    ]:
        check = audit().check(*place)
        assert check.verdict == "unreadable"
        assert audit().finding(check.findings[0]).damaged


def test_the_seventh_delta_is_right_with_its_sign_restored():
    assert audit().check("Eq. 34", "Δ7").corrected.endswith("it is confirmed")


def test_the_repeated_rows_are_counted_as_conjectures():
    doubtful = {check.item for check in audit().conjectured()}
    assert {f"{row}, {x}" for row in arithmetic.REPEATS for x in ("T", "Q", "TRC")} <= doubtful
    assert len(doubtful) == 16


def test_each_row_is_judged_once():
    judged = audit().select(kind="claim", source="Table 1")
    assert len(judged) == len(TABLE)
    assert sum(check.verdict == "refuted" for check in judged) == 7


@pytest.mark.parametrize("wrong", ["+-, 0.118678, 118.678, 590.615, 1(A)", "--, 1, 1, 1, 1(B)"])
def test_a_wrong_sign_or_a_wrong_branch_refutes_a_row(wrong):
    table = f"M, W, s, signs, T, Q, TRC, branch\n0.06, 50, 30, {wrong}"
    *_, judgment = numbers.checks(PRINTED | {"tables": {"Table 1": table}})
    assert judgment.verdict == "refuted"


def test_a_branch_that_cannot_apply_gets_no_verdict():
    judged = {"2" + check.item for check in audit().select(source="Theorem 2")}
    assert len(judged) == 7
    assert not judged.intersection(theorems.empty_branches())


def test_the_losses_that_no_printed_row_suffers_name_their_reader():
    imagined = {finding.id for finding in audit().findings if finding.imagined}
    in_the_table = {id for check in audit().select(kind="number") for id in check.findings}
    assert imagined == set(theorems.causes(EXAMPLE)) - in_the_table
    assert imagined == {"tyagi-threshold", "tyagi-free-period"}


def test_the_effects_largest_first():
    effects = {f.id: (f.effect.paper, f.effect.right) for f in audit().findings if f.effect}
    expected = {
        "tyagi-repeated-rows": (590.615, 455.166),
        "tyagi-free-period": (90.582, 73.721),
        "tyagi-misjudged-signs": (100, 128.634),
        "tyagi-stray-row": (100.648, 123.167),
        "tyagi-insights": (100.648, 123.167),
        "tyagi-cost-at-threshold": (729.7, 676.5),
        "tyagi-threshold": (685.878, 654.571),
        "tyagi-cost-rate": (510, 502),
        "tyagi-beyond-credit": (128.565, 128.634),
    }
    assert list(effects) == list(expected)
    np.testing.assert_allclose(list(effects.values()), list(expected.values()), atol=1e-3)


def test_our_example_of_a_short_cycle_is_typical_of_the_shops_misled():
    misled = theorems.causes(firms())["tyagi-free-period"]
    errors = np.abs(theorems.advice().cycle / firms().solve().cycle - 1)[misled]
    assert audit().finding("tyagi-free-period").size == pytest.approx(np.median(errors), abs=0.02)


def test_the_rules_can_be_reached_from_the_package_without_an_audit():
    script = "from tradecredit.papers import tyagi; print(tyagi.rules.advise(tyagi.EXAMPLE).branch)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "3(C)"


def test_under_branch_3c_the_best_cycle_is_its_own_or_the_threshold():
    p, told = firms(), theorems.advice()
    best = p.solve()
    either = np.isclose(best.cycle, told.cycle) | (best.quantity == p.threshold)
    assert either[told.branch == "3(C)"].all()


def test_with_every_slip_undone_the_papers_arithmetic_gives_the_best_policy():
    for row in TABLE:
        assert arithmetic.table_row(row, ()) == pytest.approx(optimum(row), rel=1e-12)


@pytest.mark.parametrize("slip", arithmetic.SLIPS)
def test_a_cell_lists_a_slip_just_if_undoing_that_slip_alone_changes_it(slip):
    def undone(row):
        return arithmetic.table_row(row, arithmetic.without(slip))

    for row, cells in TABLE.items():
        for result in ("T", "Q", "TRC"):
            changed = float(f"{undone(row)[result]:.6g}") != float(cells[result])
            assert (slip in audit().check("Table 1", f"{row}, {result}").findings) == changed
    for count, insight in enumerate(PRINTED["insights"], 1):
        for result in ("Q", "TRC"):
            direction, printed = insight[result]
            check = audit().check("Section 4", f"insight {count}, % {direction} in {result}")
            cut_off = f"{abs(numbers.percent(insight, result, undone)):.6f}"[:-4]
            assert (slip in check.findings) == (cut_off != printed)


def test_a_number_lists_only_slips_of_the_arithmetic():
    listed = {id for check in audit().select(kind="number") for id in check.findings}
    assert listed == set(arithmetic.SLIPS)


def test_the_two_formulas_used_outside_their_ranges_count_as_wrong_equations():
    wrong = {c.source: c for c in audit().select(kind="equation", verdict="refuted")}
    assert {source: check.findings for source, check in wrong.items()} == {
        "Eq. 1": ("tyagi-beyond-credit",),
        "Eq. 18": ("tyagi-free-period",),
    }
    for source, threshold, piece, cycle in (("Eq. 1", 30, 1, 0.18), ("Eq. 18", 200, 5, 0.02)):
        shop = EXAMPLE.replace(threshold=threshold)
        gap = formulas.costs(shop, cycle)[piece] - shop.evaluate(cycle=cycle).cost
        assert wrong[source].residual == pytest.approx(abs(gap))
    assert audit().check("Eq. 11", "ranges of the pieces").verdict == "confirmed"
