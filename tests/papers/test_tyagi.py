import numpy as np
import pytest

from tradecredit.papers.tyagi import EXAMPLE, arithmetic, audit, claims, numbers, rules, theorems
from tradecredit.papers.tyagi.example import TABLE
from tradecredit.papers.tyagi.sample import firms


def test_all_87_numbers_are_checked_and_none_is_unexplained():
    tally = audit().tally("number")
    assert (tally.total(), tally["unexplained"]) == (87, 0)


def test_every_numbered_equation_is_checked():
    assert {f"Eq. {n}" for n in range(1, 38)} <= {check.source for check in audit().checks}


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
    for row, after in claims.steps("free_period"):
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
