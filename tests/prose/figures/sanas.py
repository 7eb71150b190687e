"""The figures in Sanas's chapter. Part one is about `example`, and part two about `BASELINE`."""

from types import SimpleNamespace

import numpy as np
from scipy.integrate import quad
from support.notebooks import cells_of

from tradecredit.audit.checks import digits_off
from tradecredit.papers.sanas import (
    TABLE_EXAMPLE,
    arithmetic,
    audit,
    claims,
    repairs,
    slips,
    typeset,
)
from tradecredit.papers.sanas.alone import buyer_alone
from tradecredit.papers.sanas.example import (
    BASELINE,
    EXAMPLE,
    PRINTED,
    ROWS,
    SHIPMENTS,
    YEAR,
    as_printed,
    daily_results,
    results,
    varied,
)
from tradecredit.papers.sanas.numbers import significant

VOLUME, PAGES = 136, (226, 240)
INSIGHTS = claims.INSIGHTS
CURVATURE, JUMP = 22, (18, 24)
"""The c that gives two peaks, and the range of c over which the best cycle jumps."""

# The trial plan, from the chapter's formulas and not from the package.
example, e = EXAMPLE, arithmetic.letters(EXAMPLE)
trial = example.evaluate(cycle=0.5, shipments=SHIPMENTS, takes_discount=True)
w, M, h = (1 - e.lam) * e.Cb, e.M1, e.Cv * (e.Iv + e.Iv0)
waiting, early = w * e.Iv0 * M, w * e.fvc * (e.M2 - M)
v = e.Cv + waiting - early
margin = e.Cc - v


def D(t):
    return e.a + e.b * t + e.c * t**2


def P(t):
    return D(t) / e.theta - (e.b + 2 * e.c * t) / e.theta**2 + 2 * e.c / e.theta**3


def stock(t):
    return P(trial.cycle) * np.exp(e.theta * (trial.cycle - t)) - P(t)


def L(n, rho=e.rho):
    return (n - 1) * (1 - rho) + rho


def kappa(n):
    return v * e.theta + h * L(n) + w * e.Ib


def phi(t):
    return np.expm1(e.theta * t) / e.theta


Q, S = stock(0), quad(D, 0, trial.cycle)[0]
Y, YM = quad(stock, 0, trial.cycle)[0], quad(stock, M, trial.cycle)[0]
E = quad(lambda t: D(t) * (M - t), 0, M)[0]
buyer = [e.Cc * S, -w * Q, -e.Sb, -w * e.Ib * Y, e.Cc * e.Ibe * E, -w * e.Ib0 * YM]
vendor = [(w - v) * Q, -e.Sv / SHIPMENTS, -h * L(SHIPMENTS) * Y]
lots_needed = e.Sv / (h * (1 - e.rho) * Y)
n_half = example.solve(cycle=trial.cycle).shipments
first_sale = margin + e.Cc * e.Ibe * M
last_sale = margin - kappa(SHIPMENTS) * phi(trial.cycle) - w * e.Ib0 * phi(trial.cycle - M)

# What the model teaches.
best, five_lots, alone = example.solve(), example.solve(shipments=SHIPMENTS), buyer_alone(example)
steady = example.replace(demand_slope=0, demand_curvature=0).solve()
slower = example.replace(deterioration_rate=e.theta / 2).solve()
unspoiled = example.replace(deterioration_rate=0).solve()
quarterly = example.solve(max_cycle=1 / 4)
keeping = kappa(best.shipments) + w * e.Ib0
held_cost, growth = round(e.a * keeping, -2), round(e.b * margin, -2)
fixed, bill = e.Sb + e.Sv / best.shipments, e.Cb * best.quantity / best.cycle
flatness = 1 - example.solve(cycle=np.linspace(0.5, 2, 301)).profit.min() / best.profit
vendor_gain = best.vendor_profit - alone.vendor_profit
buyer_loss = alone.buyer_profit - best.buyer_profit
full_credit = example.solve(takes_discount=False)
discount_gain = best.profit - full_credit.profit
waived = e.lam * e.Cb * best.quantity / best.cycle
days_earlier, tie_estimate = (e.M2 - e.M1) * YEAR, e.Ib0 - e.Iv0


# The figure's own round of branch and bound, on the piece that holds the far peak.
_drawn = cells_of("sanas", until="## What the model teaches")
_curved, _cuts, found = _drawn["curved_profit"], _drawn["cuts"], _drawn["found"]
_far = np.linspace(3, 8, 501)
_piece = np.searchsorted(_cuts, _far[_curved(_far).argmax()]) - 1
far_piece = _cuts[_piece : _piece + 2]
far_end = _curved(far_piece).max()
bulge, found_at = _drawn["ceilings"][_piece] - far_end, _cuts[_curved(_cuts).argmax()]


class Row(dict):
    """A row of results, whose columns can be read as attributes."""

    __getattr__ = dict.__getitem__


# The paper's example, on the baseline. `p` has its values as printed, with the periods in days.
p = arithmetic.letters(arithmetic.in_days(TABLE_EXAMPLE))
printed = Row({name: int(value) for name, value in PRINTED["example"].items()})
plan, top = as_printed(BASELINE), BASELINE.solve()
right = Row(daily_results(plan))
cells = audit().select(kind="number")
explained = audit().tally("number")["explained"]
none_right = not {"confirmed", "rounding"} & {check.verdict for check in cells}

chosen = BASELINE.solve(cycle=plan.cycle)
lost = top.profit - plan.profit
lost_by_option, lost_by_cycle = chosen.profit - plan.profit, top.profit - chosen.profit
discounted = BASELINE.solve(cycle=plan.cycle, shipments=SHIPMENTS)
mostly_the_discount = discounted.profit - plan.profit > 0.99 * lost_by_option
daily_alone = buyer_alone(BASELINE)

sold = quad(lambda t: p.a + p.b * t + p.c * t**2, 0, printed.T)[0]
grown, takings, spoiled = np.exp(p.theta * printed.T), p.Cc * sold / printed.T, right.Q - sold
short_order = sold + printed.T * typeset.short_spoiled(p, printed.T)
average_stock = typeset.short_vendor_stock(p, printed.T)
with_margin = Row(slips.results_with(["spoiled-revenue"]))
with_years = Row(slips.results_with(["days-as-years"]))
false_trade, false_wait, false_daily = p.Cc - p.Cv - p.Cb, p.Cb * p.Iv0 * p.M2, p.Cc * p.Ibe
false_gain = false_trade + false_daily * (p.M2 - printed.T) - false_wait
banked = quad(lambda t: (p.a + p.b * t + p.c * t**2) * (p.M2 - t), 0, printed.T)[0]

by_rho = {float(r["value"]): int(r["Vendor"]) for r in ROWS if r["parameter"] == "utilization"}
higher_rho = min(rho for rho in by_rho if rho > p.rho)
rho_gain = by_rho[higher_rho] - by_rho[p.rho]
rho_ceiling = (L(SHIPMENTS) - L(SHIPMENTS, higher_rho)) * h * printed.Q


def paper_peak(credit_days):
    return arithmetic.table_row(TABLE_EXAMPLE.replace(credit_period=credit_days / YEAR))["T"]


def true_peak(credit_days):
    model = BASELINE.replace(credit_period=credit_days / YEAR)
    return model.solve(shipments=SHIPMENTS, takes_discount=False).cycle * YEAR


two_thirds = all(abs(paper_peak(days) / days - 2 / 3) < 0.05 for days in range(15, 61, 5))

# The paper's table.
_cycles = [c for c in cells if c.item.startswith("θ") and c.item.endswith("T")]
by_decay = SimpleNamespace(
    printed=[int(c.printed) for c in _cycles], best=[c.corrected for c in _cycles]
)
repeats = sum(all(int(row[name]) == printed[name] for name in printed) for row in ROWS)
full_price = BASELINE.solve(shipments=SHIPMENTS, takes_discount=False)
near_at_full_price = sum(
    digits_off(row["T"], YEAR * model.solve(shipments=SHIPMENTS, takes_discount=False).cycle) <= 1
    for row, (_, model) in zip(ROWS, varied(BASELINE), strict=True)
)
_sources = [check.source for check in audit().select(kind="claim")]
claims_before_insights = _sources.index("Insight 1")
insights = [c.verdict for c in audit().select(kind="claim") if c.source.startswith("Insight")]

# The yearly reading.
yearly = as_printed(TABLE_EXAMPLE)
yearly_false_margin = -yearly.profit + repairs.with_spoiled_revenue(
    TABLE_EXAMPLE, cycle=yearly.cycle, shipments=SHIPMENTS, takes_discount=False
)
none_right_yearly = all(
    digits_off(row[name], value, significant(row[name])) > 1
    for row, (_, model) in zip(ROWS, varied(), strict=True)
    for name, value in (
        results(as_printed(model, int(row["T"]) / YEAR))
        | {"T": model.solve(shipments=SHIPMENTS).cycle * YEAR}
    ).items()
)


def _regret(rng):
    """Return what the paper's form of the vendor's stock gives up, in one random case."""
    names = ["demand", "demand_slope", "demand_curvature", "deterioration_rate"]
    names += ["setup_cost", "order_cost", "vendor_holding_rate"]
    model = example.replace(**{k: getattr(example, k) * 10 ** rng.uniform(-1, 1) for k in names})
    return repairs.half_lot_regret(model, model.solve())


_rng = np.random.default_rng(0)
regrets = [_regret(_rng) for _ in range(120)]
