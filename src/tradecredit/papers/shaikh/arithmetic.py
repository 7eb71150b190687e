"""The paper's own arithmetic, by quadrature. It shares no code with the correct model.

A *reading* names the ways in which the profit departs from the correct model: the paper's slips,
and its conventions. The empty reading gives the correct profit.

The paper's profit, its equation (19), has three cases. `case` says which one applies, and an
argument called `line` holds that number: 1, 2 or 3. Every parameter and decision may be an array.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from tradecredit.core.parameters import Array, Value

Reading = frozenset[str]

REPAIRS = {
    "interest-twice": "Apply the rate once in (11)",
    "discount-period": "Discount over M in (8)",
    "quantity-twice": "Count the order once",
    "negative-stock": "Finance no negative stock",
    "interest-earned": "Earn on the account's balance",
    "loan-balance": "Repay loans as customers pay",
    "credit-sales": "Shift credit sales in (5)",
}
"""Each departure behind the printed numbers, named like its finding, and what removes it."""
COMPUTED: Reading = frozenset(REPAIRS)
"""The paper's arithmetic: the reading that gives its printed numbers."""
TYPESET: Reading = COMPUTED - {"interest-twice", "discount-period"} | {"stock-shift"}
"""The equations exactly as they stand in our copy."""
UNDAMAGED: Reading = TYPESET - {"stock-shift"}
"""The same, with the I(t - N) that our copy may have lost from (16) put back."""
CORRECTED: Reading = frozenset()
CHOICES: Reading = frozenset({"loan-balance", "interest-weighting"})
"""The paper's two choices about interest, with none of its slips."""
LENIENT: Reading = frozenset({"loan-balance", "interest-earned"})
"""The correct model, but with the paper's formulas for the early loan and the account.

That is its two choices, and the one slip that those formulas hold.
"""
LATE_SALES: Reading = frozenset({"late-sales"})
"""The correct model, but for one slip: in cases 2 and 3, cash sales go on filling the account to M.

"interest-earned" holds both this slip and the paper's convention for reckoning that interest.
"interest-weighting" holds the convention alone.
"""
UNDONE: dict[str, Reading] = {name: COMPUTED - {name} for name in REPAIRS} | {
    "interest-earned": COMPUTED - {"interest-earned"} | {"interest-weighting"},
    "interest-weighting": COMPUTED - {"interest-earned"} | LATE_SALES,
}
"""For each finding behind the printed numbers, the paper's arithmetic with only that one undone."""

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


class Stretch(NamedTuple):
    """An amount, `weight` times `shape(t)`, that runs from `start` to `end`.

    As in an integral, it counts negatively if the two are the wrong way round.
    """

    weight: Value
    shape: Callable[[Value], Value]
    start: Value
    end: Value


def demand(p: Any, price: Value, t: Value) -> Value:
    """The right side of equation (1), without its sign."""
    shape = 1 + p.demand_growth * t - p.demand_decline * t**2
    return p.demand_scale * price**-p.elasticity * shape


def quantity(p: Any, price: Value, cycle: Value) -> Value:
    """Equation (3)."""
    shape = cycle * (1 + cycle * (p.demand_growth / 2 - p.demand_decline * cycle / 3))
    return p.demand_scale * price**-p.elasticity * shape


def case(p: Any, cycle: Value) -> Value:
    """Return which case of equation (19) applies: 1, 2 or 3."""
    due, wait = p.credit_period, p.customer_credit_period
    return np.where(due < wait, 3, np.where(due > cycle + wait, 1, 2))


def _loans(p: Any, S: Value, T: Value, reading: Reading, line: Value) -> dict[str, list[Stretch]]:
    """Return what is owed for the two early payments, (9), and for the late one, (13) or (16)."""
    M, N, rho = p.credit_period, p.customer_credit_period, p.customer_credit_share
    Q = quantity(p, S, T)

    def stock(wait: Value) -> Callable[[Value], Value]:
        return lambda t: Q - quantity(p, S, t - wait)

    def unpaid(weight: Value, start: Value, wait: Value) -> list[Stretch]:
        first = np.maximum(start, wait)
        return [
            Stretch(weight, lambda t: Q, start, first),
            Stretch(weight, stock(wait), first, np.maximum(first, T + wait)),
        ]

    early = []
    for share, date in ((p.advance_share, -p.advance_period), (p.cash_share, 0)):
        bill = share * p.unit_cost
        if "loan-balance" in reading:
            early += [
                Stretch(bill, lambda t: Q, date, N),
                Stretch(bill, lambda t: Q * (T + N - t) / T, N, T + N),
            ]
        else:
            early += unpaid(bill * rho, date, N) + unpaid(bill * (1 - rho), date, 0)

    bill = (1 - p.advance_share - p.cash_share) * p.unit_cost
    bill = bill * (Q if "quantity-twice" in reading else 1) * (line != 1)
    late = [
        Stretch(bill * rho * (line == 2), stock(N), M, T + N),
        Stretch(bill * rho * (line == 3), lambda t: Q, M, N),
        Stretch(bill * rho * (line == 3), stock(0 if "stock-shift" in reading else N), N, T + N),
        Stretch(
            bill * (1 - rho), stock(0), M, T if "negative-stock" in reading else np.maximum(M, T)
        ),
    ]
    return {"IC_a": early, "IC": late}


def _account(p: Any, S: Value, T: Value, reading: Reading, line: Value) -> list[Stretch]:
    """Return what earns interest: (11), (14) or (17), with D(x) read as demand times x."""
    M, N, rho = p.credit_period, p.customer_credit_period, p.customer_credit_share
    credit, cash = S * rho, S * (1 - rho)
    if "interest-twice" in reading:
        cash = cash * np.where(line == 1, S * p.earn_rate, 1)

    def banked(weight: Value, wait: Value, sales_end: Value) -> list[Stretch]:
        last = np.minimum(sales_end + wait, M)
        return [
            Stretch(weight, lambda t: quantity(p, S, t - wait), np.minimum(wait, M), last),
            Stretch(weight, lambda t: quantity(p, S, T), last, M),
        ]

    if reading.isdisjoint({"interest-earned", "interest-weighting"}):
        cash_sales_end = np.where(line == 1, T, M) if "late-sales" in reading else T
        return banked(credit, N, T) + banked(cash, 0, cash_sales_end)
    last_sale = M if "interest-earned" in reading else np.minimum(M, T)
    return [
        Stretch(credit * (line == 1), lambda t: demand(p, S, t) * (T + N - t), N, T + N),
        Stretch(credit * (line == 1), lambda t: demand(p, S, t) * T, T + N, M),
        Stretch(cash * (line == 1), lambda t: demand(p, S, t) * (T - t), 0, T),
        Stretch(cash * (line == 1), lambda t: demand(p, S, t) * T, T, M),
        Stretch(credit * (line == 2), lambda t: demand(p, S, t) * (t - N), N, M),
        Stretch(cash * (line == 2), lambda t: demand(p, S, t) * t, 0, last_sale),
        Stretch(cash * (line == 2), lambda t: demand(p, S, t) * T, last_sale, M),
        Stretch(cash * (line == 3), lambda t: demand(p, S, t) * (M - t), 0, last_sale),
    ]


def balances(p: Any, S: float, T: float, times: Array, reading: Reading) -> dict[str, Array]:
    """Return the money on which each interest term is reckoned, at these times."""
    line = case(p, T)
    named = _loans(p, S, T, reading, line) | {"IE": _account(p, S, T, reading, line)}
    return {
        name: np.sum(
            [
                s.weight * s.shape(times) * (1.0 * (times >= s.start) - (times >= s.end))
                for s in each
            ],
            axis=0,
        )
        for name, each in named.items()
    }


def terms(
    p: Any, S: Value, T: Value, reading: Reading = COMPUTED, line: Value = None
) -> dict[str, Value]:
    """Return the present values of one cycle, in a given case of (19) or the one that applies."""
    r, lead, N = p.discount_rate, p.advance_period, p.customer_credit_period
    alpha, beta, rho = p.advance_share, p.cash_share, p.customer_credit_share
    line, Q = case(p, T) if line is None else line, quantity(p, S, T)
    ones = np.ones(np.broadcast(S, T, line, *vars(p).values()).shape)

    def worth(*stretches: Stretch) -> Value:
        total = 0 * ones
        for weight, shape, start, end in stretches:
            if np.any(weight):
                half = ones * (end - start) / 2
                t = start + np.multiply.outer(1 + _NODES, half)
                total += weight * half * np.einsum("i,i...", _WEIGHTS, shape(t) * np.exp(-r * t))
        return total

    lag = 0 if "credit-sales" in reading else N
    delay = lead if "discount-period" in reading else p.credit_period
    paid = alpha * np.exp(r * lead) + beta + (1 - alpha - beta) * np.exp(-r * delay)
    loans = _loans(p, S, T, reading, line)
    return {
        "SR": worth(
            Stretch(S * rho, lambda t: demand(p, S, t - lag), N, T + N),
            Stretch(S * (1 - rho), lambda t: demand(p, S, t), 0, T),
        ),
        "OC": -p.order_cost * np.exp(r * lead),
        "HC": -worth(Stretch(p.holding_cost, lambda t: Q - quantity(p, S, t), 0, T)),
        "PC": -p.unit_cost * Q * paid,
        "IC_a": -p.charge_rate * worth(*loans["IC_a"]),
        "IC": -p.charge_rate * worth(*loans["IC"]),
        "IE": p.earn_rate * worth(*_account(p, S, T, reading, line)),
    }


def profit(
    p: Any, price: Value, cycle: Value, reading: Reading = COMPUTED, line: Value = None
) -> Value:
    """Equation (19), or the formula of one of its cases, whether or not that case applies."""
    return sum(terms(p, price, cycle, reading, line).values()) / cycle
