import re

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
    effects,
    numbers,
    repairs,
    typeset,
)
from tradecredit.papers.sanas import equations as symbolic
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.example import PRINTED, corrected, model_table, results, varied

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


@pytest.mark.parametrize("early", [False, True])
def test_spoiled_revenue_runs_away_just_past_the_stated_decay(early):
    rates = repairs.runaway_decay(early) * np.array([0.999, 1.001])
    below, above = repairs.with_spoiled_revenue(
        EXAMPLE.replace(deterioration_rate=rates), cycle=200, shipments=5, takes_discount=early
    )
    assert below < -1e9 < 1e9 < above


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


def test_credit_moves_the_order_either_way():
    orders = claims.credit_effect()
    assert orders["the text's values and the best n"] == pytest.approx((957.61, 951.92), abs=0.005)
    falls = [name for name, (cash, credit) in orders.items() if credit <= cash]
    assert falls == [
        "the text's values and the best n",
        "the table's values read as daily and n = 5",
    ]
    assert len(orders) == 5


def test_the_conclusion_is_judged_on_the_same_reading_as_the_insights():
    _, credit = claims.credit_effect()[claims.JUDGED]
    assert credit == pytest.approx(TABLE_EXAMPLE.solve(shipments=5, takes_discount=False).quantity)
    check = audit().check("Conclusion", "credit and the order")
    assert check.verdict == "confirmed"
    assert "from 3,644 units to 3,682" in check.corrected
    assert "from 958 to 952" in check.corrected


def test_each_effect_is_that_of_its_slip_alone():
    """Work the mended results by hand from the paper's rate of buying, spoilage and stock."""
    p, right = (
        arithmetic.letters(SLOW),
        {f.id: f.effect.right for f in audit().findings if f.effect},
    )
    bought, sold = 1_007_000 / 20, (100 * 20 + 15 * 200 + 5 * 8000 / 3) / 20
    banked = (100 * 200 + 15 * 8000 / 3 + 5 * 40_000) / 20
    stock = typeset.short_buyer_stock(p, 20)

    def buyer(earning, days_in_a_rate):
        interest = 55 * 0.08 * (banked + 10 * earning) - 35 * 0.01 * stock
        return 20 * earning - 35 * (bought - sold) - 100 / 20 + interest / days_in_a_rate

    assert buyer(bought, 1) == pytest.approx(1_581_395)

    def vendor(days_in_a_rate):
        charges = 35 * 0.02 * 30 * bought + 0.15 * 1.9 * typeset.short_vendor_stock(p, 20)
        return 30 * bought - 1500 / 100 - charges / days_in_a_rate

    assert vendor(1) == pytest.approx(437_365)
    assert right["sanas-days-as-years"] == pytest.approx(vendor(365) + buyer(bought, 365))
    assert buyer(bought, 365) < 0
    assert effects.earned_on_spoiled_units() == pytest.approx(buyer(bought, 1) - buyer(sold, 1))
    assert effects.earned_on_spoiled_units() > 2_018_800
    needed = quad(lambda t: (100 + 15 * t + 5 * t**2) * np.exp(0.1 * t), 0, 20)[0]
    assert right["sanas-stock-equation"] == pytest.approx(needed)

    held, waiting = (needed - 20 * sold) / 0.1, 35 * 0.02 * 30 * needed
    earned = 55 * 0.08 * quad(lambda t: (100 + 15 * t + 5 * t**2) * (30 - t), 0, 20)[0]
    interest = (earned - waiting - (35 * 0.01 + 0.15 * 1.9) * held) / 365
    cycle = 55 * 20 * sold - 5 * needed - 100 - 1500 / 5 + interest
    assert right["sanas-spoiled-revenue"] == pytest.approx(cycle / 20)

    ladder = repairs.ladder()
    assert right["sanas-expansion"] == pytest.approx(ladder["Vendor"]["Do not expand"])
    assert right["sanas-expansion-slips"] == pytest.approx(ladder["Buyer"]["Expand without slips"])
    assert right["sanas-parameters"] == pytest.approx(arithmetic.table_row(EXAMPLE)["Buyer"])
    assert right["sanas-unchosen"] == pytest.approx(audit().check("Example", "Q").corrected)


def test_the_two_losses_add_up_to_that_of_the_printed_policy():
    losses = [
        re.search(r"lose ([\d,]+)", f.loss)[1] for f in audit().findings if f.severity == "decision"
    ]
    whole = EXAMPLE.solve().profit - repairs.as_printed(EXAMPLE).profit
    assert sum(int(loss.replace(",", "")) for loss in losses) == round(whole)


def test_the_table_solved_at_once_is_the_table_solved_by_rows():
    by_rows = corrected(TABLE_EXAMPLE, 5).values()
    assert model_table(TABLE_EXAMPLE) == [pytest.approx(results(each)) for each in by_rows]


def test_half_lots_charge_the_vendor_for_what_it_has_made_and_not_shipped():
    plan = {"cycle": 2, "shipments": 4, "takes_discount": True}
    policy, clock = EXAMPLE.evaluate(**plan), np.arange(0.5, 4000) / 1000
    lots = np.minimum(clock / 0.7, 4) - np.clip(np.floor(clock - 0.7) + 1, 0, 4)
    expected = policy.profit - policy.terms["vendor_holding"] - 0.15 * lots.mean() * policy.quantity
    assert repairs.with_half_lots(EXAMPLE, **plan) == pytest.approx(expected, rel=1e-9)
