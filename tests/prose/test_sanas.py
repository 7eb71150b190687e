import re

import numpy as np
import pytest
from scipy.integrate import quad
from support import ROOT
from support.prose import assert_prose

from tradecredit.audit.checks import digits_off, last_digit
from tradecredit.papers.sanas import EXAMPLE, TABLE_EXAMPLE, arithmetic, audit, repairs, typeset
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.claims import INSIGHTS, directions, model_table, moves
from tradecredit.papers.sanas.example import ROWS, by_the_day, corrected, results

DAILY = TABLE_EXAMPLE.replace(
    demand=100 * 365,
    demand_slope=15 * 365**2,
    demand_curvature=5 * 365**3,
    deterioration_rate=0.1 * 365,
)


def worst_regret():
    """Return the most that the paper's form of the vendor's stock gives up in 120 trials."""
    rng = np.random.default_rng(0)
    names = ["demand", "demand_slope", "demand_curvature", "deterioration_rate"]
    names += ["setup_cost", "order_cost", "vendor_holding_rate"]
    models = [
        EXAMPLE.replace(
            **{name: getattr(EXAMPLE, name) * 10 ** rng.uniform(-1, 1) for name in names}
        )
        for _ in range(120)
    ]
    return max(repairs.half_lot_regret(model, model.solve()) for model in models)


def trial_plan():
    """Return the figures of the worked plan, from the chapter's formulas and not the package."""
    T, n, w, M, theta = 0.5, 5, 0.98 * 35, 10 / 365, 0.1

    def D(t):
        return 1000 + 50 * t + 5 * t**2

    def P(t):
        return D(t) / theta - (50 + 10 * t) / theta**2 + 10 / theta**3

    def stock(t):
        return P(T) * np.exp(theta * (T - t)) - P(t)

    Q, S, Y, YM = stock(0), quad(D, 0, T)[0], quad(stock, 0, T)[0], quad(stock, M, T)[0]
    E = quad(lambda t: D(t) * (M - t), 0, M)[0]
    waiting, early, h = w * 0.02 * M, w * 0.17 * 20 / 365, 5 * 0.03
    v, lots = 5 + waiting - early, (n - 1) * 0.3 + 0.7
    buyer = [55 * S, -w * Q, -100, -w * 0.01 * Y, 55 * 0.08 * E, -w * 0.05 * YM]
    vendor = [(w - v) * Q, -1500 / n, -h * lots * Y]
    assert [round(term) for term in buyer + vendor[1:]] == [
        *(27_855, -17_815, -100, -44, 2, -198),
        *(-300, -37),
    ]
    profit = sum(buyer + vendor) / T
    plan = EXAMPLE.evaluate(cycle=T, shipments=n, takes_discount=True)
    assert (Q, profit) == pytest.approx((plan.quantity, plan.profit))
    assert EXAMPLE.solve(cycle=T).shipments == 16

    kappa = v * theta + h * lots + w * 0.01
    held, financed = np.expm1(theta * np.array([T, T - M])) / theta
    last = 55 - v - kappa * held - w * 0.05 * financed
    keeping = v * theta + h * (6 * 0.3 + 0.7) + w * 0.01 + w * 0.05
    return {
        "34.30": w,
        "1.105": np.exp(theta),
        "15,000": P(0),
        "14,762.5": P(T),
        "519.4": Q,
        "506.5": S,
        "129.3": Y,
        "115.5": YM,
        "0.375": E,
        "12.9": Q - S,
        "129.8": Q * T / 2,
        "1.9": lots,
        "27,855": buyer[0],
        "17,815": -buyer[1],
        "198": -buyer[5],
        "9,700": round(sum(buyer), -1),
        "0.02": waiting,
        "0.32": early,
        "4.70": v,
        "0.15": h,
        "15,374": vendor[0],
        "300": -vendor[1],
        "15,037": sum(vendor),
        "49,474": profit,
        "258": 1500 / (h * 0.3 * Y),
        "240": 15 * 16,
        "272": 16 * 17,
        "50.30": 55 - v,
        "20.70": 55 - w,
        "1.10": kappa,
        "50.42": 55 - v + 55 * 0.08 * M,
        "48.91": last,
        "50,192": D(T) * last,
        "2.90": keeping,
        "2,900": round(1000 * keeping, -2),
        "2,500": round(50 * (55 - v), -2),
    }


def test_figures():
    steady = EXAMPLE.replace(demand_slope=0, demand_curvature=0).solve()
    best, printed, alone = EXAMPLE.solve(), repairs.as_printed(EXAMPLE), buyer_alone(EXAMPLE)
    _, sold, right, second, third = repairs.staircase().values()
    gained, lost = best.vendor_profit - alone.vendor_profit, alone.buyer_profit - best.buyer_profit
    p = arithmetic.letters(TABLE_EXAMPLE)
    by_day, slower = by_the_day(EXAMPLE), EXAMPLE.replace(deterioration_rate=0.05).solve()
    first, last = DAILY.replace(deterioration_rate=[18.25, 73]).solve(shipments=5).cycle
    assert_prose(
        "book/papers/sanas.md",
        trial_plan()
        | {
            "1.13": best.cycle,
            "1.4": EXAMPLE.solve(shipments=5).cycle,
            "1,055": 1000 + 50 + 5,
            "1,013": 1000 + 50 / 4 + 5 / 16,
            "0.27": steady.cycle,
            "100": 365 * steady.cycle,
            "298": best.profit - EXAMPLE.solve(takes_discount=False).profit,
            "64,530": right - sold,
            "0.158": repairs.runaway_decay(False),
            "0.146": repairs.runaway_decay(True),
            "0.5%": 1 - EXAMPLE.solve(max_cycle=0.25).profit / best.profit,
            "502": audit().check("Example", "T").corrected,
            "7.39": np.exp(p.theta * 20),
            "20%": (p.b + p.c) / p.a,
            "105": audit().tally("number")["explained"],
            "61": len({(c.item.split(", ")[-1], c.printed) for c in audit().select(kind="number")}),
            "1,232": best.quantity,
            "1,531": audit().check("Example", "Q").corrected,
            "3,922": audit().check("Table 1", "a = 100, Q").corrected,
            "8.2": audit().check("Table 1", "a = 100, T").corrected / 365,
            "2.40": p.Ibe * arithmetic.in_days(EXAMPLE).credit_period,
            "0.27%": worst_regret(),
            "5.5": repairs.as_printed(TABLE_EXAMPLE).quantity,
            "147,781": p.c * 400 * np.exp(2) / p.theta,
            "18": third / right,
            "20": 365 * by_day.solve().cycle,
            "3.2%": 1 - repairs.as_printed(by_day).profit / by_day.solve().profit,
            "45": 365 * first,
            "11": 365 * last,
            "3.5": slower.cycle - best.cycle,
            "1.1%": slower.profit / best.profit - 1,
            "49,829": best.profit,
            "6,908": best.profit - printed.profit,
            "2,400": p.a + 20 * p.b + 400 * p.c,
            "18,333": sold,
            "82,863": right,
            "158,365": second,
            "1,488,395": third,
            "22": 365 * DAILY.solve(shipments=5).cycle,
            "0.21": alone.cycle,
            "412": 365 * best.cycle,
            "2,194": gained,
            "1,860": lost,
            "334": gained - lost,
            "2,027": (gained + lost) / 2,
            "19%": p.Iv0 + p.fvc,
            "3%": p.Ib0 - p.Iv0,
            "0.14%": 1 - EXAMPLE.solve(cycle=np.linspace(0.5, 2, 301)).profit.min() / best.profit,
        },
        given="136 226 2% 5% 8% 10% 17% 120 1000 1,000 1,500 365 0.08 0.1 0.2 0.5 0.7 "
        "1,488,400 14,88,400",
    )


def test_the_orders_that_the_findings_quote_are_in_the_one_table():
    listed = {
        f"{order:,.{int(order < 100)}f}"
        for model in (EXAMPLE, TABLE_EXAMPLE)
        for order, _ in repairs.quantities(model).values()
    }
    ledger = [audit().check("Example", "Q"), audit().check("Table 1", "a = 100, Q")]
    sixth = [list(repairs.quantities(m).values())[5][0] for m in (EXAMPLE, TABLE_EXAMPLE)]
    assert sixth == pytest.approx([check.corrected for check in ledger])
    quoted = ["1,488,395", "1,007,000", "158,365", "82,863", "5.5", "1,531", "3,922", "1,232"]
    assert set(quoted) <= listed
    assert f"{audit().finding('sanas-stock-equation').effect.right:,.0f}" in listed
    assert "1,007,000 units" in audit().finding("sanas-expansion").evidence


def test_the_long_cycle_comes_from_rising_demand_and_decay_shortens_it():
    firms = EXAMPLE.replace(
        demand_slope=[50, 0], demand_curvature=[5, 0], deterioration_rate=[[0.1], [0]]
    )
    (rising, steady), (rising_unspoiled, steady_unspoiled) = firms.solve().cycle
    assert round(rising / steady) == 4
    assert rising < rising_unspoiled
    assert steady < steady_unspoiled < rising / 3


def test_the_texts_demand_starts_ten_times_as_high_as_the_tables():
    assert EXAMPLE.demand == 10 * TABLE_EXAMPLE.demand


def test_the_discount_raises_the_profit_and_the_best_order():
    full, early = (EXAMPLE.solve(shipments=5, takes_discount=each) for each in (False, True))
    assert early.profit > full.profit
    assert early.quantity > full.quantity


def test_the_order_of_the_findings_and_their_signs():
    first, spoiled, days, *_ = audit().findings
    assert [first.id, spoiled.id, days.id] == [
        "sanas-stock-equation",
        "sanas-spoiled-revenue",
        "sanas-days-as-years",
    ]
    assert all(min(f.effect.paper, f.effect.right) > 0 for f in audit().findings if f.effect)
    assert spoiled.effect.paper - spoiled.effect.right == pytest.approx(64_530, abs=0.5)
    assert days.effect.result.startswith("The joint profit")
    assert days.effect.right < days.effect.paper
    years, twenty_days = (repairs.as_printed(TABLE_EXAMPLE, T).quantity for T in (20, 20 / 365))
    assert years / twenty_days > first.size
    rest = [found.severity for found in audit().findings if not found.effect]
    assert rest == ["result"] + ["typo"] * 2 + ["assumption"] * 4


def test_all_five_insights_describe_the_printed_table():
    assert len(INSIGHTS) == 5
    for names, side, said in INSIGHTS:
        for name in names:
            found = {result: directions(moves(ROWS, name, side, result)) for result in said}
            assert found == {result: {way} for result, way in said.items()}


def test_the_insights_with_a_cycle_of_at_most_a_year():
    assert {round(row["T"]) for row in model_table(TABLE_EXAMPLE, max_cycle=1)} == {365}
    directed = [
        check for check in audit().select(kind="claim") if check.source.startswith("Insight")
    ]
    turned = [check for check in directed if "at most a year" in check.corrected]
    assert [c.verdict for c in turned if c.item == "the buyer's profit"] == ["refuted"] * 5
    assert sum(check.verdict == "confirmed" for check in turned) == 3
    assert len(turned) > len(directed) / 2
    failing = [check for check in directed if check.verdict == "refuted"]
    always = [check for check in failing if "the same on the other three" in check.corrected]
    assert (len(directed), len(failing), len(always)) == (24, 12, 1)
    assert always[0].printed == "A lower θ lowers the cycle."
    assert audit().select(kind="claim").index(directed[0]) == 5


def test_the_visible_profit_and_order_are_the_packages():
    page = (ROOT / "book/papers/sanas.md").read_text(encoding="utf-8")
    names = {"np": np, "quad": quad}
    exec(re.search(r"^def joint_profit.*?/ T$", page, re.M | re.S)[0], names)
    for T, n, early in [(0.5, 5, True), (0.02, 3, True), (0.05, 1, False), (4, 9, False)]:
        w, M = (0.98 * 35, 10 / 365) if early else (35, 30 / 365)
        policy = EXAMPLE.evaluate(cycle=T, shipments=n, takes_discount=early)
        assert names["joint_profit"](T, n, w, M) == pytest.approx(policy.profit, rel=1e-9)
    a, b, c, th, T = 1000, 50, 5, 0.1, 3
    order = (a / th - b / th**2 + 2 * c / th**3) * np.expm1(th * T)
    order += (b * T / th - 2 * c * T / th**2 + c * T**2 / th) * np.exp(th * T)
    assert order == pytest.approx(EXAMPLE.solve(cycle=T).quantity)


def test_statements_about_the_tables():
    assert (EXAMPLE.solve().shipments, EXAMPLE.solve().takes_discount) == (7, True)
    for base in (EXAMPLE, TABLE_EXAMPLE):
        assert all(policy.takes_discount for policy in corrected(base).values())
    assert all(row["T"] > 2 * 365 and row["Buyer"] < 0 for row in model_table(TABLE_EXAMPLE))
    ladder = repairs.ladder()
    assert ladder["Joint"]["Time the interest"] < 0
    assert ladder["Joint"]["Turn days into years"] < 0
    assert 5 < ladder["Q"]["Turn days into years"] < 6
    decaying = TABLE_EXAMPLE.replace(deterioration_rate=[0.05, 0.1, 0.15, 0.2]).solve(shipments=5)
    for falling in (decaying.cycle, decaying.quantity, -decaying.buyer_profit):
        assert (np.diff(falling) < 0).all()


def test_the_steps_to_the_printed_order():
    *_, second, third = repairs.staircase().values()
    assert third - second == pytest.approx(9 * 5 * 400 * np.exp(2) / 0.1)
    joint = repairs.ladder()["Joint"]
    assert joint["Earn on sales only"] < joint["As printed"] / 10
    assert joint["Solve (1) correctly"] < joint["As printed"] / 2
    assert joint["Earn on sales only"] < joint["Solve (1) correctly"] / 2


def test_results_that_fall_half_way_are_rounded_down():
    gaps = [
        (c.regenerated - float(c.printed)) / last_digit(c.printed, c.significant)
        for c in audit().select(kind="number", source="Table 1")
    ]
    ties = [gap for gap in gaps if abs(gap) == pytest.approx(0.5)]
    assert len(ties) > 2
    assert min(ties) > 0


def test_the_daily_reading():
    assert vars(by_the_day(TABLE_EXAMPLE)) == pytest.approx(vars(DAILY))
    by_day = by_the_day(EXAMPLE)
    best, printed = by_day.solve(), repairs.as_printed(by_day)
    discounted = by_day.evaluate(cycle=20 / 365, shipments=5, takes_discount=True)
    assert best.profit - discounted.profit < (best.profit - printed.profit) / 100

    example, table = results(by_day.solve(shipments=5)), model_table(DAILY)
    assert round(example["T"]) == 20
    for row, found in [(ROWS[1], example), *zip(ROWS, table, strict=True)]:
        assert digits_off(row["Q"], found["Q"], 5) > 1
        for profit in ("Vendor", "Buyer", "Joint"):
            assert all(digits_off(row[profit], found[profit] / k, 5) > 1 for k in (1, 365))
    steady = [row["parameter"] != "deterioration_rate" for row in ROWS]
    assert {round(found["T"]) for found, kept in zip(table, steady, strict=True) if kept} == {
        22,
        23,
    }


@pytest.mark.parametrize("base", [TABLE_EXAMPLE, DAILY])
def test_what_is_said_of_the_insights_on_both_readings(base):
    table = model_table(base)
    for side in (1, -1):
        for result in ("T", "Q", "Vendor", "Joint"):
            assert directions(moves(table, "deterioration_rate", side, result)) == {-side}
        for name in ("demand_slope", "demand_curvature"):
            assert directions(moves(table, name, side, "Buyer")) == {-side}
        for name in ("demand", "demand_slope", "demand_curvature", "utilization"):
            for result in ("Vendor", "Joint"):
                assert directions(moves(table, name, side, result)) == {side}


def test_the_two_peaks_in_the_figure():
    cycles = np.linspace(0.15, 8, 500)
    curved = EXAMPLE.replace(demand_slope=0, demand_curvature=22)
    profit = curved.evaluate(cycle=cycles, shipments=5, takes_discount=True).profit
    peaks = cycles[1:-1][np.diff(np.sign(np.diff(profit))) < 0]
    assert peaks == pytest.approx([0.5, 6], rel=0.3)


@pytest.mark.parametrize(
    ("change", "side"),
    [({"deterioration_rate": 0}, 1), ({"demand_slope": 0, "demand_curvature": 0}, -1)],
)
def test_growth_and_decay_move_the_mean_stock_from_half_a_lot(change, side):
    policy = EXAMPLE.replace(**change).evaluate(cycle=1, shipments=5, takes_discount=False)
    assert np.sign(-policy.terms["buyer_holding"] / (35 * 0.01) - policy.quantity / 2) == side


def test_the_one_line_model_is_the_model():
    p = arithmetic.letters(EXAMPLE, 4, takes_discount=True)
    w = typeset.paid(p)
    v = p.Cv + w * p.Iv0 * p.M - w * p.fvc * (p.M2 - p.M)
    kappa = v * p.theta + p.Cv * (p.Iv + p.Iv0) * typeset.lots(p) + w * p.Ib

    def earned(t):
        phi, overdue = np.expm1(p.theta * np.array([t, t - p.M])) / p.theta
        interest = p.Cc * p.Ibe * (p.M - t) if t <= p.M else -w * p.Ib0 * overdue
        return (p.a + p.b * t + p.c * t**2) * (p.Cc - v - kappa * phi + interest)

    profit = (quad(earned, 0, 3, points=[p.M])[0] - p.Sb - p.Sv / 4) / 3
    policy = EXAMPLE.evaluate(cycle=3, shipments=4, takes_discount=True)
    assert profit == pytest.approx(policy.profit, rel=1e-12)
    assert round(v) == 5

    sold = typeset.sold(p, 3)
    held = (policy.quantity - sold) / p.theta
    interest = policy.terms["interest_earned"] + policy.terms["interest_charged"]
    summed = ((p.Cc - v) * sold - kappa * held - p.Sb - p.Sv / 4) / 3 + interest
    assert summed == pytest.approx(policy.profit, rel=1e-12)


def test_exercise_answers():
    assert repairs.as_printed(DAILY).quantity == pytest.approx(82_863, abs=0.5)
    assert DAILY.solve(shipments=5).quantity < 1_488_400 / 10
    assert DAILY.solve(shipments=5).buyer_profit < -1e6
    rates = EXAMPLE.replace(cash_flexibility_rate=[0.02, 0.03])
    assert rates.solve().takes_discount.tolist() == [False, True]
    assert buyer_alone(EXAMPLE.replace(cash_flexibility_rate=0)).takes_discount
    rising = EXAMPLE.replace(demand_slope=0, demand_curvature=np.arange(18, 25))
    assert np.diff(rising.solve(shipments=5, takes_discount=True).cycle).max() > 2


def test_the_discount_is_why_the_options_tie_below_the_estimate():
    firms = EXAMPLE.replace(cash_flexibility_rate=0.03, cash_discount=[[0], [0.02]])
    without, discounted = -np.diff(firms.solve(takes_discount=[True, False]).profit).ravel()
    assert without < 0 < discounted


def test_the_papers_stock_is_ours_with_two_wrong_powers_in_the_polynomial():
    p, T = arithmetic.letters(TABLE_EXAMPLE), 20
    th, t = p.theta, np.linspace(0, T, 5)

    def P(t):
        return (p.a + p.b * t + p.c * t**2) / th - p.b / th**2 - 2 * p.c * t / th + 2 * p.c / th**2

    assert typeset.eq2(p, t, T) == pytest.approx(P(T) * np.exp(th * (T - t)) - P(t))


def test_the_average_stock_by_the_short_series():
    p = arithmetic.letters(TABLE_EXAMPLE, exp=typeset.short_exp)
    a, b, c, theta, T = p.a, p.b, p.c, p.theta, np.array([1, 7, 20])
    shared = a * T / 2 + b * T**2 / 2 - c * T**2 + c * T**2 / theta
    fifth, sixth = c * T**3 / 2, c * T**2 / (3 * theta)
    assert typeset.area(p, T) / T == pytest.approx(shared + fifth - sixth)
    assert typeset.short_vendor_stock(p, T) == pytest.approx(shared + 2 * fifth - sixth)
    assert typeset.short_buyer_stock(p, T) == pytest.approx(shared + fifth - T * sixth)
