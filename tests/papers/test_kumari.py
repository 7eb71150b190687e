import itertools
import math

import numpy as np
import pytest
import sympy as sp

from tradecredit import NoOptimumError
from tradecredit.audit.checks import digits_off, last_digit
from tradecredit.audit.equations import residual
from tradecredit.papers.kumari import (
    EXAMPLE,
    arithmetic,
    audit,
    claims,
    comparisons,
    derivation,
    routes,
)
from tradecredit.papers.kumari.approximation import bill_worth, taylor_policy
from tradecredit.papers.kumari.equations import near
from tradecredit.papers.kumari.example import PRINTED, VARIANTS, entries, example_of, with_habit
from tradecredit.papers.kumari.layout import as_printed
from tradecredit.papers.kumari.simulation import simulate

MIXED = with_habit(EXAMPLE, 0.1, 0.2, 0.3, 0.4).replace(
    discount_rate=0.4, penalty_rate=0.9, delay_shape=2, credit_period=0.5, early_discount_rate=0.1
)
"""Terms under which each way of paying has a clearly different worth."""


def test_all_126_numbers_are_checked_and_none_is_unexplained():
    report = audit()
    assert [len(report.select(source=f"Table {n}")) for n in (1, 2)] == [54, 72]
    assert not report.select(verdict="unexplained")
    assert [check.item for check in report.conjectured()] == ["(0.2, 0.3, 0.5), C = 80, PV"]


def test_what_our_copy_may_have_damaged_is_not_refuted():
    report = audit()
    assert [check.item for check in report.select(verdict="refuted")] == ["any delay distribution"]
    damaged = {found.id for found in report.findings if found.damaged}
    assert all(damaged >= set(c.findings) > set() for c in report.select(verdict="unreadable"))


def test_a_slip_that_the_paper_never_prints_is_not_quoted_as_its_formula():
    quoted = [found.id for found in audit().findings if found.formulas and not found.inferred]
    assert quoted == ["kumari-second-derivative", "kumari-damaged-formulas"]


def test_a_formula_repeated_for_a_later_model_counts_once():
    items = [check.item for check in audit().select(kind="equation")]
    assert [items.count(item) for item in ("PV in terms of k", "Ck at r = 0", "Q*")] == [1, 1, 1]


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_model_has_the_first_ones_form_in_k(variant):
    d = derivation
    k, cycles = d.constant(variant), 1 - sp.exp(-d.r * d.T)
    form = (d.A + d.C * d.D * d.T * k / d.r) / cycles - d.h * d.D / d.r**2
    assert residual(form, d.present_value(variant), near()) == 0
    assert residual(d.C * k.subs(d.r, 0), d.h, near()) == 0


def test_case_ii_is_the_model_at_the_previous_cycle():
    # The correct model, less its early payments, shares no code with the paper's arithmetic.
    def without_early(entry):
        model, share = entry.model, 1 - entry.habit[3]
        scaled = with_habit(model, *(p / share for p in entry.habit[:3]))
        return scaled.replace(unit_cost=model.unit_cost * share)

    rows = [entries("B(ii)")[start : start + 3] for start in range(0, 18, 3)]
    snake = [entry for n, row in enumerate(rows) for entry in (row if n % 2 else row[::-1])]
    misses = {}
    for before, entry in zip([snake[0], *snake[:-1]], snake, strict=True):
        cycle = taylor_policy(without_early(before)).cycle
        cost = without_early(entry).evaluate(cycle=cycle).cost
        item = f"{entry.row}, C = {entry.model.unit_cost:g}, PV (ii)"
        assert audit().check("Table 2", item).regenerated == pytest.approx(cost, rel=1e-10)
        if off := digits_off(entry.cost, cost, 5):
            misses[item] = off, digits_off(entry.cost, taylor_policy(without_early(entry)).cost, 5)
    (exception,) = misses
    assert misses == {"(0.1, 0.2, 0.5, 0.2), C = 80, PV (ii)": (1, 0)}
    assert audit().check("Table 2", exception).findings == ("kumari-free-goods",)


def test_a_cell_lists_a_slip_only_if_undoing_that_slip_alone_changes_it():
    listed = 0
    for variant in VARIANTS:
        source, case = ("Table 1", "") if variant == "A" else ("Table 2", f" {variant[1:]}")
        for entry, theirs in zip(entries(variant), arithmetic.regenerated(variant), strict=True):
            right = taylor_policy(entry.model)
            counted = right.quantity, right.cost
            plain = arithmetic.optimum(entry.model, entry.habit)
            for n, result in enumerate(("Q*", "PV")):
                item = f"{entry.row}, C = {entry.model.unit_cost:g}, {result}{case}"
                check = audit().check(source, item)
                undone = {"kumari-free-goods": theirs[n] + counted[n] - plain[n]}
                for finding in check.findings:
                    listed += 1
                    without = undone.get(finding, plain[n])
                    assert digits_off(check.printed, without, check.significant), (item, finding)
    assert listed == 72 + 12 + 7 + 1


def test_the_snake_beats_every_other_route():
    match = routes.matches().tolist()
    rows = [itertools.permutations(range(start, start + 3)) for start in range(0, 18, 3)]
    plain = {
        order: sum(match[place][before] for before, place in itertools.pairwise(order))
        for order in (sum(parts, ()) for parts in itertools.product(*rows))
    }
    assert routes.scores().tolist() == sorted(plain.values(), reverse=True)
    assert list(max(plain, key=plain.get)) == arithmetic.snake(18)
    assert routes.scores()[:2].tolist() == [16, 14]
    assert routes.best_scores(routes.matches()) == routes.score(arithmetic.snake(18)) == 16


def test_no_route_does_as_well_by_luck_or_in_the_other_tables():
    assert routes.lucky_scores(10_000).max() < 14
    assert routes.matches("A").trace() == 26
    assert routes.matches("B(i)").trace() == 18
    assert max(routes.best_scores(routes.matches(each)) for each in ("A", "B(i)")) <= 8


def test_the_layout_for_display_moves_every_number_and_changes_none():
    def meaning(check):
        if check.kind != "number":
            return check
        precision = last_digit(check.printed, check.significant)
        return float(check.printed), precision, check.corrected, check.verdict

    tables = as_printed(audit())
    assert list(map(meaning, tables.checks)) == list(map(meaning, audit().checks))
    for source, variant in zip(
        ["Table 1", "Table 2, case (i)", "Table 2, case (ii)"], VARIANTS, strict=True
    ):
        for entry in entries(variant):
            shown = (
                tables.check(source, f"{entry.row}, {name} {entry.model.unit_cost:g}").printed
                for name in ("Q", "PV")
            )
            assert tuple(shown) == (entry.quantity, f"{float(entry.cost):.0f}")


def test_each_effect_is_the_largest_that_its_slip_has():
    effects = {found.id: found.effect for found in audit().findings if found.effect}
    assert [(id, round(each.paper), round(each.right)) for id, each in effects.items()] == [
        ("kumari-free-goods", 675_600, 1_344_366),
        ("kumari-habits", 80_662, 77_429),
        ("kumari-repeated-cell", 1_364_400, 1_333_416),
        ("kumari-last-digit", 136, 137),
        ("kumari-open-cells", 771_600, 771_522),
    ]
    cells = audit().select(source="Table 2")
    largest = max(abs(float(cell.printed) / cell.corrected - 1) for cell in cells)
    assert effects["kumari-free-goods"].size == pytest.approx(largest)
    misled = [comparisons.misled_costs(price) for price in (30, 50, 80)]
    assert effects["kumari-habits"].size == pytest.approx(max(a / b - 1 for a, b in misled))


def test_the_cheapest_habit_of_table_2_as_printed_and_corrected():
    for case in ("B(i)", "B(ii)"):
        for _, rows in comparisons.results(case).groupby("unit_cost"):
            assert rows.habit[rows.printed_cost.idxmin()] == "(0.1, 0.2, 0.2, 0.5)"
    for _, rows in comparisons.results("B(i)").groupby("unit_cost"):
        assert rows.habit[rows.cost.idxmin()] == "(0.5, 0.3, 0.1, 0.1)"


def test_table_2_is_the_model_without_its_early_payments():
    for entry in entries("B(i)"):
        cost = arithmetic.optimum(entry.model, entry.habit)[1]
        assert digits_off(entry.cost, cost, 5) == 0
        right = taylor_policy(entry.model)
        assert cost == pytest.approx(right.cost - right.terms["paid_early"], rel=1e-3)
    second = comparisons.results("B(i)", "B(ii)")
    assert (second.printed_cost < second.cost).all()
    assert (second.printed_quantity > second.quantity + 1).all()


def test_the_tables_use_the_rounded_credit_period():
    def matches(period):
        return sum(
            digits_off(e.cost, taylor_policy(e.model.replace(credit_period=period)).cost, 5) == 0
            for e in entries("A")
        )

    assert matches(0.04) == 26
    assert matches(PRINTED["other"]["credit_days"] / 365) < 13


def test_no_early_rounding_explains_case_ii():
    def cut(value, places):
        return math.floor(value * 10**places) / 10**places

    def matches(shorten, k_places, cycle_places, exp_places):
        count = 0
        for entry in entries("B(ii)"):
            p, r = entry.model, entry.model.discount_rate
            slope = p.unit_cost * p.demand * shorten(arithmetic.k(p, entry.habit), k_places)
            cycle = shorten(math.sqrt(2 * p.order_cost / slope), cycle_places)
            cost = (p.order_cost + slope * cycle / r) / (
                1 - shorten(math.exp(-r * cycle), exp_places)
            )
            count += digits_off(entry.cost, cost - p.holding_cost * p.demand / r**2) <= 1
        return count

    rules = itertools.product([round, cut], [4, 5, 6, 15], [2, 3, 4, 5, 15], [5, 6, 7, 15])
    assert matches(round, 15, 15, 15) == 8
    assert max(matches(*rule) for rule in rules) < 13


def test_no_slip_in_the_payment_terms_explains_case_ii():
    def matching_slips(entry):
        # Moving p1 alone moves k by any amount, and by the same at every unit cost.
        p1, *rest = entry.habit
        costs = {
            slip: arithmetic.optimum(entry.model, (p1 + slip, *rest))[1]
            for slip in np.linspace(-2e-4, 2e-4, 801)
        }
        return [slip for slip, cost in costs.items() if digits_off(entry.cost, cost) <= 1]

    at_30, at_50, _ = (e for e in entries("B(ii)") if e.habit == (0.1, 0.2, 0.5, 0.2))
    assert max(matching_slips(at_30)) < min(matching_slips(at_50))


def test_the_tables_round_to_five_digits():
    def digits(entry):
        return len(entry.cost.partition("e")[0].replace(".", ""))

    def off(entry, significant):
        return digits_off(entry.cost, arithmetic.optimum(entry.model, entry.habit)[1], significant)

    (long,) = (entry for entry in entries(*VARIANTS) if digits(entry) > 5)
    assert (long.cost, off(long, 5), off(long, 6)) == ("8.39850e5", 0, 3)
    assert [off(entry, 5) for entry in entries("A", "B(i)") if digits(entry) < 5] == [0] * 9


def test_misrounded_quantities_are_rounded_twice_or_cut():
    off = [check for check in audit().checks if "kumari-last-digit" in check.findings]
    assert {int(check.printed) - round(check.regenerated) for check in off} == {-1, 1}
    for check in off:
        twice = math.floor(round(check.regenerated, 1) + 0.5)
        above = int(check.printed) > check.regenerated
        assert int(check.printed) == (twice if above else math.floor(check.regenerated))


@pytest.mark.parametrize(
    ("threshold", "changed"), [(0.003, []), (0.04, []), (0.05, ["habits in Table 2"])]
)
def test_which_verdicts_hang_on_the_meaning_of_significant(monkeypatch, threshold, changed):
    ours = audit().select(kind="claim")
    monkeypatch.setattr(claims, "SIGNIFICANT", threshold)
    pairs = zip(ours, claims.checks(), strict=True)
    assert [one.item for one, other in pairs if one.verdict != other.verdict] == changed


def test_lateness_makes_the_differences_of_case_ii_only():
    def kept(variant):
        return comparisons.punctual_spread(variant) / comparisons.spread(variant)

    assert kept("B(i)") > 0.9
    assert kept("B(ii)") < 0.5


def test_case_ii_has_the_right_k_once_it_divides_only_once():
    d = derivation
    printed = sp.sympify(
        audit().check("Section 3.4, case (ii)", "k").printed, {str(s): s for s in d.PARAMETERS}
    )
    others = printed.subs(d.p4, 0)
    repaired = others + (printed - others) * d.M * (d.r - d.r1)
    assert residual(repaired, d.constant("B(ii)"), near()) == 0


def test_the_taylor_cycle_is_the_papers_and_is_a_little_long():
    for entry in entries("A"):
        policy = taylor_policy(entry.model)
        theirs = arithmetic.optimum(entry.model, entry.habit)
        assert (policy.quantity, policy.cost) == pytest.approx(theirs, rel=1e-10)
    model = comparisons.stacked(*VARIANTS)
    exact = model.solve().cycle
    assert taylor_policy(model).cycle / exact - 1 == pytest.approx(0.06 * exact / 6, rel=0.01)


def test_the_symbolic_derivation_is_the_model():
    model = entries("B(ii)")[0].model
    symbolic = float(derivation.present_value("B(ii)").subs(near()))
    assert symbolic == pytest.approx(model.evaluate(cycle=near()[derivation.T]).cost, rel=1e-11)
    k = float(derivation.constant("B(ii)").subs(near()))
    assert k == pytest.approx(6 / 30 + 0.06 * bill_worth(model), rel=1e-11)


def test_formulas_of_another_shape_are_not_worked_out_wrongly():
    t, n = derivation.t, derivation.n
    with pytest.raises(ValueError, match="not a power times an exponential"):
        derivation.worked_out(sp.Integral(sp.exp(-(t**2)), (t, 0, 1)))
    with pytest.raises(ValueError, match="not a geometric series"):
        derivation.worked_out(sp.Sum(n * sp.exp(-n), (n, 0, sp.oo)))


def test_an_unknown_variant_is_named():
    with pytest.raises(ValueError, match="Unknown variant 'C'"):
        example_of("C")


@pytest.mark.parametrize("redraw", [True, False])
def test_simulation_confirms_the_mean(redraw):
    costs = simulate(MIXED, 0.3, futures=40_000, redraw=redraw)
    error = costs.std() / len(costs) ** 0.5
    assert abs(costs.mean() - MIXED.evaluate(cycle=0.3).cost) < 4 * error < 0.01 * costs.mean()


def test_simulation_has_the_spread_of_a_coin_toss():
    coin = with_habit(MIXED, 0.5, 0.5, 0)
    one = 30 * 1000 * 0.3 * abs(0.9 - math.exp(-0.4 * 0.5)) / 2
    fresh, kept = (simulate(coin, 0.3, futures=5000, redraw=each).std() for each in (True, False))
    assert fresh == pytest.approx(one / math.sqrt(1 - math.exp(-2 * 0.4 * 0.3)), rel=0.03)
    assert kept == pytest.approx(one / (1 - math.exp(-0.4 * 0.3)), rel=0.03)


@pytest.mark.parametrize("cycle", [0.1, 500])
def test_a_certain_payer_is_simulated_exactly(cycle):
    certain = with_habit(MIXED, 0, 1, 0)
    costs = simulate(certain, cycle, futures=3)
    assert costs == pytest.approx(certain.evaluate(cycle=cycle).cost, rel=2e-7)


def test_simulation_is_seeded():
    first, again, other = (simulate(MIXED, 0.3, futures=5, seed=seed) for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_simulation_refuses_what_it_cannot_do():
    with pytest.raises(ValueError, match="one scenario, but demand is an array"):
        simulate(EXAMPLE.replace(demand=[1, 2]), 0.2)
    with pytest.raises(ValueError, match="futures must be a whole number"):
        simulate(EXAMPLE, 0.2, futures=0)
    with pytest.raises(ValueError, match="cycle must be"):
        simulate(EXAMPLE, -1)
    with pytest.raises(ValueError, match="use fewer futures"):
        simulate(EXAMPLE.replace(discount_rate=1e-6), 0.2)
    with pytest.raises(NoOptimumError, match="infinite"):
        simulate(EXAMPLE.replace(delay_rate=0.1), 0.2)
