"""The values behind the figures in Tyagi's chapter.

A function here takes changes to the example by the paper's symbols: `solved(W=150)`.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from tradecredit import sensitivity
from tradecredit.audit.checks import digits_off
from tradecredit.core.model import parameters
from tradecredit.papers.tyagi import EXAMPLE, arithmetic, audit, claims, numbers, rules, theorems
from tradecredit.papers.tyagi import sample as sampled
from tradecredit.papers.tyagi.example import PRINTED, TABLE, Row, loss, optimum

VOLUME = 7
NAMES = {each.symbol: name for name, each in parameters(type(EXAMPLE)).items()}
D, A, h, c, s, Ie, Ik, Ip, N, M, W = (getattr(EXAMPLE, name) for name in NAMES.values())
Is = Ik + Ip
sIe, cIk, cIs = s * Ie, c * Ik, c * Is


def shop(**changes):
    return EXAMPLE.replace(**{NAMES[symbol]: value for symbol, value in changes.items()})


def solved(**changes):
    return shop(**changes).solve()


def advised(**changes):
    return rules.advise(shop(**changes))


def cost(T, **changes):
    return shop(**changes).evaluate(cycle=T).cost


def F(T, **changes):
    return cost(T, **changes | {"W": 0})


def X(T, **changes):
    return cost(T, **changes | {"W": D}) - F(T, **changes)


class Piece(NamedTuple):
    """A piece of the cost, a/T + bT + constant."""

    a: float
    b: float
    constant: float

    def slope(self, T):
        return self.b - self.a / T**2

    def lowest(self):
        return np.sqrt(self.a / self.b)


def piece(start, **changes):
    """Return the piece through three of the model's own costs, from this cycle on."""
    T = start + np.array([0, 0.005, 0.01])
    return Piece(*np.linalg.solve(np.transpose([1 / T, T, T**0]), cost(T, **changes)))


BEFORE, AFTER = N - 0.015, N + 0.01


def delta(**changes):
    return 2 * N**2 * piece(BEFORE, **changes | {"W": 0}).slope(N)


def t_full(**changes):
    return solved(**changes | {"W": 0}).cycle


def t_before(**changes):
    return piece(BEFORE, **changes | {"W": D}).lowest()


def t_after(**changes):
    return piece(AFTER, **changes | {"W": D}).lowest()


def highest_met(**changes):
    """Return the threshold at which stretching costs as much as the best small order."""
    return brentq(lambda threshold: F(threshold / D) - solved(**changes).cost, D * t_full(), W)


# Part one.
best, TF, TL = solved(), t_full(), t_after()
within, beyond, before, after = piece(BEFORE, W=0), piece(AFTER, W=0), piece(BEFORE), piece(AFTER)
QUICK = {"A": 20, "M": 0.1, "W": 130}
HARSH = {"A": 20, "W": 300, "I_p": 0.6}
quick, harsh = shop(**QUICK), shop(**HARSH)
highest, fee = highest_met(), after.a - beyond.a
STEP = 0.1
orders = sensitivity(EXAMPLE, changes=[STEP]).set_index("parameter").quantity
moves = (orders / best.quantity - 1).abs()
eoq_moves = moves[["demand", "order_cost", "holding_cost"]]
other_moves = moves.drop(eoq_moves.index)

# The theorems.
report, SIZE, DEAR = audit(), sampled.SIZE, claims.DEAR
refuted = report.select(verdict="refuted")
wrong_equations = [check for check in refuted if check.kind == "equation"]
failing_branches = [check for check in refuted if check.source.startswith("Theorem")]
failing_theorems = {check.source for check in failing_branches}
failing_insights = {check.source for check in refuted if check.source.startswith("Insight")}
overlooking = [check for check in failing_branches if "tyagi-threshold" in check.findings]
naming_threshold = [name for name, (_, *cycles) in rules.BRANCHES.items() if "W/D" in cycles]
empty_branches = theorems.empty_branches()
CLOSE = theorems.COUNTEREXAMPLES["3(C)"]["threshold"]
whole = np.arange(100, 201)
misadvised = whole[advised(W=whole).loss > 0.01]


def miss_rate(theorem):
    advice = theorems.advice()
    return advice.misses[np.char.startswith(advice.branch, theorem)].mean()


# The table.
def printed(row, result):
    return float(TABLE[row][result])


def true_cost(row):
    return optimum(row)["TRC"] + loss(row)


REPEATS, STRAY, COST_RATE = arithmetic.REPEATS, arithmetic.STRAY, arithmetic.COST_RATE
AT_THRESHOLD, OWN = Row(0.04, 100, 15), Row(M, W, s)
needed = printed(OWN, "TRC") - F(printed(OWN, "T"))
THRESHOLDS = sorted({row.W for row in TABLE})
own = [row for row in TABLE if row not in REPEATS]
wrong_orders = [row for row in own if numbers.differs(row, "Q")]
hair_off = [row for row in wrong_orders if abs(printed(row, "Q") - optimum(row)["Q"]) < 0.1]
clearly_wrong = [row for row in wrong_orders if row not in hair_off]
right_rows = [row for row in TABLE if not any(numbers.differs(row, k) for k in ("T", "Q", "TRC"))]
wrong_costs_only = [row for row in own if numbers.differs(row, "TRC") and row not in wrong_orders]
cheap_mistakes = [row for row in wrong_orders if loss(row) < 1]
worst = max(TABLE, key=loss)
worst_cost = optimum(worst)["TRC"]
misjudged = list(filter(numbers.misjudged, own))
misjudged_repeats = list(filter(numbers.misjudged, REPEATS))
well_advised = [row for row in TABLE if not rules.advise(row.model).misses]
worst_tabled_advice = max(rules.advise(row.model).loss for row in TABLE)
at_due_date = [row for row in TABLE if arithmetic.named_cycle(row) == "N"]
fitted_by_rate = [
    row
    for row in TABLE
    if arithmetic.piece(row) in (5, 6)
    and not digits_off(TABLE[row]["TRC"], arithmetic.cost(row, printed(row, "T")), 6)
]
(stray_price,) = (
    price
    for price in {row.s for row in TABLE}
    if not digits_off(TABLE[STRAY]["T"], t_after(M=STRAY.M, s=price))
)
conjectured_rows = {c.item.rpartition(",")[0] for c in report.conjectured() if "Table" in c.source}
INSIGHTS = PRINTED["insights"]
start, end = ([Row(*each[side]) for each in INSIGHTS] for side in ("before", "after"))
