"""Checks of the method, the five insights, and what the paper says of its example."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from tradecredit.audit.checks import Check, claim, digits_off, last_digit
from tradecredit.display.tables import cell
from tradecredit.papers.sanas import arithmetic, typeset
from tradecredit.papers.sanas.example import (
    BASE_ROW,
    EXAMPLE,
    PRINTED,
    ROWS,
    SHIPMENTS,
    SYMBOLS,
    TABLE_EXAMPLE,
    YEAR,
    by_the_day,
    model_table,
)
from tradecredit.papers.sanas.numbers import significant
from tradecredit.papers.sanas.repairs import DAYS

CLOSE = 0.05
"""The relative error that we allow an approximation; the paper gives no figure."""
NAMES = {
    "T": "the cycle",
    "Q": "the order",
    "Vendor": "the vendor's profit",
    "Buyer": "the buyer's profit",
    "Joint": "the joint profit",
}
_DEMAND = ("demand", "demand_slope", "demand_curvature")
_PROFITS = ("Vendor", "Buyer", "Joint")
INSIGHTS = [
    (_DEMAND, 1, {"T": 0, "Q": 1} | dict.fromkeys(_PROFITS, 1)),
    (_DEMAND, -1, {"T": 0, "Q": -1} | dict.fromkeys(_PROFITS, -1)),
    (("deterioration_rate",), 1, {"Q": 1} | dict.fromkeys(_PROFITS, -1)),
    (("deterioration_rate",), -1, {"T": -1, "Q": 1} | dict.fromkeys(_PROFITS, 1)),
    (("utilization",), 1, {"T": 0, "Q": 0, "Vendor": 1, "Buyer": 0, "Joint": 1}),
]
"""The parameters, whether they rise (1) or fall (-1), and which way each result is said to go."""
_VERBS = {1: "raises {}", -1: "lowers {}", 0: "leaves {} as it is"}
Table = Sequence[Mapping[str, Any]]


def checks() -> Iterator[Check]:
    """Yield a check for each claim."""
    yield from _method()
    yield from _example()
    yield from _insights()
    yield from _advice()


def fitted_to_the_text() -> tuple[float, float]:
    """Return the c at which the text's a and b give the printed Q, and the joint profit there."""
    p = arithmetic.letters(arithmetic.in_days(EXAMPLE.replace(demand_curvature=[0, 1])))
    without, with_one = typeset.eq3(p, DAYS)
    p.c = (float(PRINTED["example"]["Q"]) - without) / (with_one - without)
    return p.c, typeset.eq21(p, DAYS)


def own_profit(shipments: int = SHIPMENTS, *, takes_discount: bool = False) -> float:
    """Return the joint profit at the printed cycle, by the paper's own arithmetic."""
    slow = arithmetic.in_days(TABLE_EXAMPLE)
    p = arithmetic.letters(slow, shipments, takes_discount=takes_discount)
    return arithmetic.joint(p, DAYS)


def moves(table: Table, parameter: str, side: int, result: str) -> list[float]:
    """Return a result in the base row, then in the rows above (side 1) or below (-1) it."""
    rows = [(float(r["value"]), i) for i, r in enumerate(ROWS) if r["parameter"] == parameter]
    beyond = [i for value, i in rows[::side] if side * (value - BASE_ROW[parameter]) >= 0]
    return [float(table[i][result]) for i in beyond]


def directions(values: list[float]) -> set[int]:
    """Return which ways the values go from the first, once rounded to whole numbers."""
    return {int(np.sign(round(value) - round(values[0]))) for value in values[1:]}


def credit_effect() -> dict[str, tuple[float, float]]:
    """Return the best order without credit and with it. Neither has a discount."""
    readings = {
        "the text's values, n = 5": (EXAMPLE, SHIPMENTS),
        "the table's values, n = 5": (TABLE_EXAMPLE, SHIPMENTS),
        "the text's values, n chosen": (EXAMPLE, None),
        "the table's values, n chosen": (TABLE_EXAMPLE, None),
        "the table's values read as daily, n = 5": (by_the_day(TABLE_EXAMPLE), SHIPMENTS),
    }
    orders = {}
    for name, (model, shipments) in readings.items():
        periods = model.replace(discount_period=0, credit_period=[0, model.credit_period])
        orders[name] = tuple(periods.solve(shipments=shipments, takes_discount=False).quantity)
    return orders


def _method() -> Iterator[Check]:
    p = arithmetic.letters(arithmetic.in_days(TABLE_EXAMPLE))
    power = p.theta * DAYS
    exact, short = np.exp(power), typeset.short_exp(power)
    yield claim(
        "Section 4.3",
        "the expansion is close",
        "Three terms of its series can stand for exp(θT).",
        holds=abs(short / exact - 1) < CLOSE,
        evidence=f"The example has θT = {power:g}, where they give {short:g} for {exact:.3f}.",
        findings=["sanas-expansion"],
    )
    step, days = 1e-3, np.arange(1, YEAR + 1)
    around = DAYS + np.array([[-0.5], [0], [0.5]]) + step * np.array([-1, 0, 1])
    left, middle, right = arithmetic.joint(p, around).T
    before, _, after = (right - left) / (2 * step)
    bend = (left - 2 * middle + right)[1] / step**2
    top = days[arithmetic.joint(p, days).argmax()]
    yield claim(
        "Section 4.3",
        "conditions for a maximum",
        "For n = 5, the printed cycle is where the paper's own profit function has zero slope and "
        "a negative second derivative, and is its maximum.",
        holds=before > 0 > after and bend < 0 and top == DAYS,
        evidence=f"With payment at M_2, the slope goes from {cell(before, '+,.0f')} to "
        f"{cell(after, '+,.0f')} within half a day of T = {DAYS}, and the second derivative is "
        f"{cell(bend, '+,.0f')}. The best whole T from 1 to {YEAR} is {top}.",
    )


def _example() -> Iterator[Check]:
    fitted, profit = fitted_to_the_text()
    printed = PRINTED["example"]["Joint"]
    yield claim(
        "Example",
        "results follow from the stated values",
        "The results come from a = 1000 and b = 50, with some c.",
        holds=digits_off(printed, profit, significant(printed)) <= 1,
        evidence=f"Only c = {fitted:.3f} gives the printed Q, and the joint profit is then "
        f"{profit:,.0f}.",
        findings=["sanas-parameters"],
    )
    rival = own_profit(takes_discount=True)
    yield claim(
        "Example",
        "best over j",
        "The printed joint profit is the maximum for n = 5.",
        holds=rival <= own_profit(),
        evidence=f"The paper's own formulas give {rival:,.0f} with the discount, against "
        f"{own_profit():,.0f}.",
        findings=["sanas-unchosen"],
    )
    gaps = [
        abs(int(row["Vendor"]) + int(row["Buyer"]) - int(row["Joint"]))
        / last_digit(row["Joint"], 5)
        for row in ROWS
    ]
    yield claim(
        "Table 1",
        "profits add up",
        "The joint profit is the vendor's plus the buyer's.",
        holds=max(gaps) <= 1,
        evidence=f"In every row, to {max(gaps):.1f} of a unit in the fifth digit.",
    )


def _insights() -> Iterator[Check]:
    right = model_table(TABLE_EXAMPLE)
    others = {
        "if daily": model_table(by_the_day(TABLE_EXAMPLE)),
        "if T is at most a year": model_table(TABLE_EXAMPLE, max_cycle=1),
        "with the text's values": model_table(EXAMPLE),
    }
    for count, (names, side, said) in enumerate(INSIGHTS, 1):
        source = f"Insight {count}"
        which = " or ".join(", ".join(SYMBOLS[name] for name in names).rsplit(", ", 1))
        cause = f"A {'higher' if side > 0 else 'lower'} {which}"
        for result, way in said.items():
            found = {SYMBOLS[name]: moves(right, name, side, result) for name in names}
            spans = "; ".join(f"{s}: {v[0]:,.0f} to {v[-1]:,.0f}" for s, v in found.items())
            holds = _goes(right, names, side, result, way)
            unlike = [k for k, t in others.items() if _goes(t, names, side, result, way) != holds]
            reading = "The same on the other three readings."
            if unlike:
                reading = f"But it {'fails' if holds else 'holds'} {', or '.join(unlike)}."
            yield claim(
                source,
                NAMES[result],
                f"{cause} {_VERBS[way].format(NAMES[result])}.",
                holds=holds,
                evidence=f"{spans.replace('-', '−')}. {reading}",
                findings=["sanas-insights"] if unlike or not holds else [],
            )


def _goes(table: Table, names: Sequence[str], side: int, result: str, way: int) -> bool:
    return all(directions(moves(table, name, side, result)) == {way} for name in names)


def _advice() -> Iterator[Check]:
    orders = credit_effect()
    cases = (f"{cash:,.0f} to {credit:,.0f} ({name})" for name, (cash, credit) in orders.items())
    yield claim(
        "Conclusion",
        "credit and the order",
        "A manager takes advantage of the credit period by ordering more.",
        holds=all(credit > cash for cash, credit in orders.values()),
        evidence="It holds for the paper's n read as yearly, but not in general. With no discount, "
        f"30 days of credit take the best order from {'; '.join(cases)}.",
        findings=["sanas-insights"],
    )
