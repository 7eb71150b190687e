import re
from collections import Counter

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import quad

from tradecredit.audit.checks import digits_off
from tradecredit.papers.sanas import (
    EXAMPLE,
    TABLE_EXAMPLE,
    arithmetic,
    audit,
    claims,
    numbers,
    repairs,
    slips,
    typeset,
)
from tradecredit.papers.sanas import equations as symbolic
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.example import (
    BASELINE,
    PRINTED,
    ROWS,
    as_printed,
    by_the_day,
    daily_results,
    model_table,
    varied,
)

SLOW = arithmetic.in_days(TABLE_EXAMPLE)


def test_all_105_numbers_regenerate_to_the_last_printed_digit():
    checks = audit().select(kind="number")
    assert len(checks) == 105
    assert {digits_off(c.printed, c.regenerated, c.significant) for c in checks} == {0}


def test_every_numbered_equation_and_insight_is_checked():
    sources = {check.source for check in audit().checks}
    assert {f"Eq. {n}" for n in range(1, 22)} | {f"Insight {n}" for n in range(1, 6)} <= sources


def test_the_tables_base_row_is_read_from_the_table():
    changed = {k: v for k, v in vars(TABLE_EXAMPLE).items() if v != getattr(EXAMPLE, k)}
    assert changed == {"demand": 100, "demand_slope": 15}
    assert EXAMPLE.demand_curvature == 5


def test_the_peak_of_21_is_the_highest_profit_of_the_papers_formulas():
    cycles = np.linspace(0.1, 200, 4000)
    for _, model in varied():
        p = arithmetic.letters(arithmetic.in_days(model))
        assert arithmetic.joint(p, cycles).max() <= arithmetic.joint(p, arithmetic.peak(p)) + 1e-3


def test_the_derived_stock_is_the_models():
    p = arithmetic.letters(EXAMPLE)
    values = {getattr(symbolic.p, k): getattr(p, k) for k in ("a", "b", "c", "theta")}
    derived = symbolic.stock().subs(values | {symbolic.t: 0, symbolic.T: 3})
    assert float(derived) == pytest.approx(EXAMPLE.solve(cycle=3).quantity, rel=1e-11)


def gaps(p, cycle):
    """Return each equation's printed side less its derived side."""
    values = {getattr(symbolic.p, k): v for k, v in vars(p).items() if k != "exp"}
    values[symbolic.T] = cycle
    rows = [*symbolic._profit_rows(), *symbolic._expansion_rows()]
    return {
        source: float(sp.sympify(printed - derived).xreplace(values))
        for source, _, printed, derived, _ in rows
    }


@pytest.mark.parametrize("early", [False, True])
def test_the_refuted_equations_miss_by_the_named_slips_and_no_more(early):
    """A verdict of "refuted" would survive a mistake of ours. The size of the gap does not."""
    model, T = EXAMPLE.replace(discount_period=1.5, credit_period=4), 3.0
    p = arithmetic.letters(model, takes_discount=early)
    paid = 35 * (0.98 if early else 1)

    spoiled = model.solve(cycle=T).quantity - quad(lambda t: 1000 + 50 * t + 5 * t**2, 0, T)[0]
    margin = (55 - paid) * spoiled / T
    soon = 55 * 0.08 * spoiled * (p.M - T) / T
    stray = -paid * 0.05 / T * (50 * T * (T - p.M) / 0.2 + 5 * (T - p.M) ** 2 / 0.1)
    named = {9: margin, 15: soon, 20: stray}
    found = gaps(p, T)
    assert {source: found[source] for source in named} == pytest.approx(named)


def test_without_c_the_stock_equations_are_right():
    linear = EXAMPLE.replace(demand_curvature=0)
    p, right = arithmetic.letters(linear), linear.solve(cycle=3).quantity
    assert [typeset.eq2(p, 0, 3), typeset.eq3(p, 3)] == pytest.approx([right, right], rel=1e-11)


@pytest.mark.parametrize("early", [False, True])
def test_the_two_named_slips_are_all_that_is_wrong_with_the_expansions(early):
    p = arithmetic.letters(SLOW, takes_discount=early, exp=typeset.short_exp)
    T = np.array([3.0, 17.0, 41.0])
    vendor = p.Cv * (p.Iv + p.Iv0) * typeset.lots(p) * p.c * T**3 / 2
    buyer = typeset.paid(p) * p.Ib * p.c * (T**2 - T**3) / (3 * p.theta)
    assert typeset.eq17(p, T) + vendor == pytest.approx(typeset.eq8(p, T))
    assert typeset.eq18(p, T) + buyer == pytest.approx(typeset.eq14(p, T))
    assert typeset.eq19(p, T) + buyer == pytest.approx(typeset.eq16(p, T))


@pytest.mark.parametrize("profit", ["Vendor", "Buyer"])
def test_the_printed_profits_need_the_slips_in_the_expansions(profit):
    printed = audit().check("Example", profit).printed
    assert digits_off(printed, repairs.ladder()[profit]["Expand without slips"], 5) > 100


def test_the_named_repairs_lead_from_the_paper_to_the_model():
    ladder, p = repairs.ladder(), arithmetic.letters(SLOW)
    printed = arithmetic.table_row(TABLE_EXAMPLE) | {"T": 20}
    assert ladder.loc["As printed"].to_dict() == pytest.approx(printed)
    before, after = ladder.loc["Earn on sales only"], ladder.loc["Time the interest"]
    timing = p.Ibe * p.Cc * (2 * typeset.weighted(p, 20) - 20 * typeset.sold(p, 20)) / 20
    assert (before - after).tolist() == pytest.approx([0, 0, 0, timing, timing], abs=1e-6)


@pytest.mark.parametrize("model", [EXAMPLE, TABLE_EXAMPLE, EXAMPLE.replace(cash_discount=0)])
def test_the_buyer_alone_can_do_no_better(model):
    alone = buyer_alone(model)
    cycles = np.geomspace(0.01, 20, 4000)[:, None]
    rivals = model.solve(cycle=cycles, takes_discount=[False, True]).buyer_profit
    assert rivals.max() <= alone.buyer_profit == pytest.approx(rivals.max(), rel=1e-6)
    assert alone.profit < model.solve().profit


def test_a_constant_cycle_does_not_pass_the_checks_on_t():
    table = re.sub(r", (19|21), ", ", 20, ", PRINTED["tables"]["Table 1"])
    checks = numbers.checks(PRINTED | {"tables": {"Table 1": table}})
    failed = [check.item for check in checks if check.verdict == "unexplained"]
    assert failed == ["θ = 0.05, T", "θ = 0.15, T", "θ = 0.2, T"]


@pytest.mark.parametrize("days", [19, 21])
def test_the_conditions_for_a_maximum_are_tested_at_the_printed_cycle(days, monkeypatch):
    monkeypatch.setattr(claims, "DAYS", days)
    verdicts = {check.item: check.verdict for check in claims._method()}
    assert verdicts["conditions for a maximum"] == "refuted"
    assert audit().check("Section 4.3", "conditions for a maximum").verdict == "confirmed"


def test_half_lots_charge_the_vendor_for_what_it_has_made_and_not_shipped():
    plan = {"cycle": 2, "shipments": 4, "takes_discount": True}
    policy, clock = EXAMPLE.evaluate(**plan), np.arange(0.5, 4000) / 1000
    lots = np.minimum(clock / 0.7, 4) - np.clip(np.floor(clock - 0.7) + 1, 0, 4)
    expected = policy.profit - policy.terms["vendor_holding"] - 0.15 * lots.mean() * policy.quantity
    assert repairs.with_half_lots(EXAMPLE, **plan) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("early", [False, True])
@pytest.mark.parametrize("days", [3.0, 20.0, 45.0])
def test_the_switches_run_from_the_papers_formulas_to_the_correct_model(days, early):
    for _, model in varied():
        p = arithmetic.letters(arithmetic.in_days(model), takes_discount=early)
        theirs = slips.results_with(slips.SLIPS, model, days, takes_discount=early)
        assert [theirs["Q"], theirs["Vendor"], theirs["Joint"]] == pytest.approx(
            [typeset.eq3(p, days), typeset.eq17(p, days), arithmetic.joint(p, days)]
        )
        plan = by_the_day(model).evaluate(cycle=days / 365, shipments=5, takes_discount=early)
        ours = slips.results_with([], model, days, takes_discount=early)
        assert ours | {"T": days} == pytest.approx(daily_results(plan))


def test_the_switches_give_the_printed_cycles():
    assert [round(slips.peak(slips.SLIPS, m)) for _, m in varied()] == [int(r["T"]) for r in ROWS]


def test_an_unknown_slip_is_refused():
    with pytest.raises(ValueError, match="unknown slips .'days'."):
        slips.results_with(["days"])


def test_each_effect_is_that_of_its_slip_alone():
    """Keep the books of one 20-day cycle by quadrature, and make each slip by hand."""

    def total(weight, a=100, b=15):
        return quad(lambda t: (a + b * t + 5 * t**2) * weight(t), 0, 20)[0]

    def books(days_in_a_rate=365, grown=None, miscopied=(0, 0), **demand):
        sold, order = total(lambda t: 1, **demand), total(lambda t: np.exp(0.1 * t), **demand)
        order = order if grown is None else 12_500 * grown - 9_500
        held = (order - sold) / 0.1
        vendors, buyers = held + 20 * np.array(miscopied)
        earned = 55 * 0.08 * total(lambda t: 30 - t, **demand)
        vendor = 30 * order - 300 - (0.7 * 30 * order + 0.15 * 1.9 * vendors) / days_in_a_rate
        buyer = 55 * sold - 35 * order - 100 + (earned - 0.35 * buyers) / days_in_a_rate
        return {"Q": order, "spoiled": order - sold, "V": vendor / 20, "J": (vendor + buyer) / 20}

    right = books()
    false = right["spoiled"] * (20 + 55 * 0.08 * 10 / 365) / 20
    miscopied = (5 * 20**3 / 2, -5 * (20**3 - 20**2) / 0.3)
    discounted = BASELINE.evaluate(cycle=20 / 365, shipments=5, takes_discount=True)
    expected = {
        "sanas-stock-equation": (1_488_400, right["Q"]),
        "sanas-spoiled-revenue": (right["J"] + false, right["J"]),
        "sanas-days-as-years": (books(days_in_a_rate=1)["J"], right["J"]),
        "sanas-expansion": (books(grown=5)["V"], right["V"]),
        "sanas-expansion-slips": (books(miscopied=miscopied)["J"], right["J"]),
        "sanas-parameters": (books(a=1000, b=50)["J"], right["J"]),
        "sanas-unchosen": (right["J"], discounted.profit / 365),
    }
    found = {f.id: (f.effect.paper, f.effect.right) for f in audit().findings if f.effect}
    assert found == {id: pytest.approx(pair) for id, pair in expected.items()}
    assert all("by the day" in f.effect.result for f in audit().findings if f.effect)


def test_one_number_is_the_right_order():
    repeats = [c.corrected for c in audit().select(kind="number") if c.printed == "1488400"]
    right = audit().finding("sanas-stock-equation").effect.right
    assert repeats == pytest.approx([right] * 9)


def test_a_cell_lists_only_the_slips_whose_undoing_changes_it():
    def touched(name):
        cells = [c.item for c in audit().select(kind="number") if f"sanas-{name}" in c.findings]
        return Counter(item.split(", ")[-1] for item in cells)

    profits = {"Vendor": 21, "Buyer": 21, "Joint": 21}
    assert touched("stock-equation") == profits | {"Q": 21, "T": 21}
    assert touched("days-as-years") == profits | {"T": 21}
    assert touched("spoiled-revenue") == {"Buyer": 21, "Joint": 21, "T": 21}
    assert touched("expansion-slips") == profits | {"T": 1}
    assert touched("unchosen") == {"T": 21}
    assert not touched("parameters")

    days = np.arange(1.005, 30, 0.01)
    for label, model in varied():
        p = arithmetic.letters(arithmetic.in_days(model), exp=typeset.short_exp)
        copied_well = days[(typeset.eq8(p, days) + typeset.eq16(p, days)).argmax()]
        check = audit().check("Table 1", f"{label}, T")
        moved = round(copied_well) != int(check.printed)
        assert ("sanas-expansion-slips" in check.findings) == moved


def test_the_two_losses_add_up_to_that_of_the_printed_policy():
    decisions = [found for found in audit().findings if found.severity == "decision"]
    losses = [re.search(r"([\d,]+) dollars a year", found.loss)[1] for found in decisions]
    whole = BASELINE.solve().profit - as_printed(BASELINE).profit
    assert sum(int(loss.replace(",", "")) for loss in losses) == pytest.approx(whole, abs=1)


def test_the_conclusion_fails_narrowly_and_says_that_it_depends_on_the_reading():
    check = audit().check("Conclusion", "credit and the order")
    assert check.verdict == "refuted"
    assert "−0.35%" in check.corrected
    assert "would hold if demand and decay were yearly" in check.corrected


def test_the_table_solved_at_once_is_the_table_solved_by_rows():
    for row, (_, model) in zip(model_table(BASELINE), varied(BASELINE), strict=True):
        days = 365 * model.solve(shipments=5).cycle
        rounded = model.solve(cycle=round(days) / 365, shipments=5)
        assert row == pytest.approx(daily_results(rounded) | {"T": days})
