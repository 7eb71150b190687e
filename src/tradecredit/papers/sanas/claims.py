"""Checks of the method, the five insights, and what the paper says of its example."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from tradecredit.audit.checks import Check, claim, digits_off, last_digit
from tradecredit.display.tables import cell
from tradecredit.models.vendor_buyer import VendorBuyer
from tradecredit.papers.sanas import arithmetic, typeset
from tradecredit.papers.sanas.example import (
    BASE_ROW,
    BASELINE,
    DAYS,
    EXAMPLE,
    NAMES,
    PRINTED,
    ROWS,
    SHIPMENTS,
    SYMBOLS,
    TABLE_EXAMPLE,
    YEAR,
    model_table,
)
from tradecredit.papers.sanas.numbers import significant

CLOSE = 0.05
"""The relative error that we allow an approximation; the paper gives no figure."""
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
_RESCUED = " The claim would hold if demand and decay were yearly."
Table = Sequence[Mapping[str, Any]]


def checks() -> Iterator[Check]:
    """Yield a check for each claim."""
    yield from _method()
    yield from _example()
    yield from insights()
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


def directions(values: list[float], result: str) -> set[int]:
    """Return which ways the values go from the first.

    The paper prints whole days, so a cycle that moves by under half a day counts as unchanged.
    """
    least = 0.5 if result == "T" else 1e-9 * abs(values[0])
    changes = np.subtract(values[1:], values[0])
    return {int(np.sign(change)) if abs(change) >= least else 0 for change in changes}


def credit_effect(model: VendorBuyer) -> float:
    """Return by what share the credit raises the order at the best cycle, with no discount."""
    periods = model.replace(discount_period=0, credit_period=[0, model.credit_period])
    cash, credit = periods.solve(shipments=SHIPMENTS, takes_discount=False).quantity
    return float(credit / cash - 1)


def _method() -> Iterator[Check]:
    p = arithmetic.letters(arithmetic.in_days(TABLE_EXAMPLE))
    power = p.theta * DAYS
    exact, short = np.exp(power), typeset.short_exp(power)
    yield claim(
        "Section 4.3",
        "the expansion is close",
        "Three terms of its series can stand for exp(θT).",
        holds=abs(short / exact - 1) < CLOSE,
        evidence=f"The example has θT = {power:g}. The three terms then give {short:g}, and the "
        f"exponential {exact:.3f}.",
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
        f"{profit:,.0f} in place of the printed {int(printed):,}.",
        findings=["sanas-parameters"],
    )
    rival = own_profit(takes_discount=True)
    yield claim(
        "Example",
        "best over j",
        "The printed joint profit is the maximum for n = 5.",
        holds=rival <= own_profit(),
        evidence=f"The paper's own formulas give {rival:,.0f} with the discount, against "
        f"{own_profit():,.0f} without it.",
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
        evidence=f"In every row the two agree to within {max(gaps):.1f} in the fifth digit.",
    )


def insights() -> Iterator[Check]:
    """Judge each insight on the baseline, and say if the yearly reading would rescue it."""
    right, yearly = model_table(BASELINE), model_table(TABLE_EXAMPLE)
    for count, (names, side, said) in enumerate(INSIGHTS, 1):
        which = " or ".join(", ".join(SYMBOLS[name] for name in names).rsplit(", ", 1))
        cause = f"A {'higher' if side > 0 else 'lower'} {which}"
        for result, way in said.items():
            holds = _goes(right, names, side, result, way)
            rescued = not holds and _goes(yearly, names, side, result, way)
            yield claim(
                f"Insight {count}",
                NAMES[result],
                f"{cause} {_VERBS[way].format(NAMES[result])}.",
                holds=holds,
                evidence=_movement(right, names, side, result) + _RESCUED * rescued,
                findings=[] if holds else ["sanas-insights"],
            )


def _goes(table: Table, names: Sequence[str], side: int, result: str, way: int) -> bool:
    """Return whether the result moves the stated way for every one of these parameters."""
    return all(directions(moves(table, name, side, result), result) == {way} for name in names)


def _movement(table: Table, names: Sequence[str], side: int, result: str) -> str:
    """Say how far a result moves, from the base row to each parameter's furthest row."""
    unit, spec = {"T": ("days", ".2f"), "Q": ("units", ",.0f")}.get(
        result, ("dollars a day", ",.0f")
    )
    changes = []
    for name in names:
        first, *_, last = moves(table, name, side, result)
        change = cell(last - first, spec)
        changes.append(f"{change} {unit} as {SYMBOLS[name]} {'rises' if side > 0 else 'falls'}")
    return f"It changes by {', by '.join(changes)}."


def _advice() -> Iterator[Check]:
    """Judge the conclusion on the baseline too."""
    change = credit_effect(BASELINE)
    rescued = change <= 0 < credit_effect(TABLE_EXAMPLE)
    yield claim(
        "Conclusion",
        "credit and the order",
        "A manager takes advantage of the credit period by ordering more.",
        holds=change > 0,
        evidence="With no discount, the credit hardly moves the order at the best cycle: it "
        f"changes by {cell(change, '.2%')}." + _RESCUED * rescued,
        findings=["sanas-insights"],
    )
