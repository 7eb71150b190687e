import numpy as np

from tradecredit.display.scoreboard import tally
from tradecredit.papers import PAPERS, audit, gupta, kumari, sanas, shaikh, tyagi
from tradecredit.papers.kumari import comparisons
from tradecredit.papers.sanas.arithmetic import letters
from tradecredit.papers.sanas.example import BASELINE, DAYS, ROWS, YEAR, as_printed
from tradecredit.papers.sanas.typeset import eq3
from tradecredit.papers.shaikh import readings
from tradecredit.papers.shaikh.arithmetic import TYPESET, profit
from tradecredit.papers.tyagi.example import TABLE, loss, optimum

days, p = DAYS, letters(sanas.TABLE_EXAMPLE)
printed_order = float(audit("sanas").check("Example", "Q").printed)
right_order = as_printed(BASELINE).quantity
sold = as_printed(BASELINE.replace(deterioration_rate=0)).quantity


def order(unit=1, theta=p.theta):
    """Return the paper's order, with so many days as the unit of time."""
    scaled = {"a": unit * p.a, "b": unit**2 * p.b, "c": unit**3 * p.c, "theta": unit * theta}
    return eq3(type(p)(**vars(p) | scaled), days / unit)


in_days, in_weeks = order(), order(unit=7)
explodes = order(theta=0.001) > 10 * order(theta=0.01) > 100 * in_days

price, join = 18, shaikh.EXAMPLE.credit_period - shaikh.EXAMPLE.customer_credit_period
before, after = profit(shaikh.EXAMPLE, price, join + np.array([-0.5, 0.5]) / (365 * 24 * 60))
typeset_jump = np.ptp(profit(shaikh.EXAMPLE, price, join + np.array([-1e-6, 1e-6]), TYPESET))
near = tyagi.EXAMPLE.replace(threshold=140)

tallies = {paper: audit(paper).tally("number") for paper in PAPERS}
printed = {paper: counts.total() for paper, counts in tallies.items()}
right = {paper: counts["confirmed"] + counts["rounding"] for paper, counts in tallies.items()}

Q, rho = (float(audit("gupta").check("Example", item).printed) for item in ("Q*", "ρ*"))
followed = gupta.EXAMPLE.evaluate(cycle=Q / gupta.EXAMPLE.demand, price_factor=rho)
gupta_loss = gupta.EXAMPLE.solve().profit - followed.profit

row = max(TABLE, key=loss)
tyagi_loss, tyagi_share = loss(row), loss(row) / optimum(row)["TRC"]

entries = comparisons.results("A", "B(i)", "B(ii)")
entry = entries.loc[entries.printed_loss.idxmax()]
kumari_loss, kumari_share = entry.printed_loss, entry.printed_loss / entry.annual_cost

kumari_lowest = entries.printed_cost.min()
_shop = kumari.EXAMPLE
kumari_floor = (1 - _shop.cash_discount) * _shop.unit_cost * _shop.demand / _shop.discount_rate

example = max(shaikh.EXAMPLES, key=readings.loss)
shaikh_loss = readings.loss(example)
shaikh_share = shaikh_loss / readings.best(example).profit

sanas_loss = BASELINE.solve().profit - as_printed(BASELINE).profit
sanas_share = sanas_loss / BASELINE.solve().profit
_row = max(
    (row for row in ROWS if row["parameter"] == "deterioration_rate"),
    key=lambda row: float(row["value"]),
)
_faster = BASELINE.replace(deterioration_rate=YEAR * float(_row["value"]))
ruined_by_the_cycle = as_printed(_faster, int(_row["T"]) / YEAR).profit < 0 < _faster.solve().profit
tyagi_in_doubt = tally(audit("tyagi"), "number")["conjectured"]
