"""Checks of the paper's three insights, against the corrected table and the sampled shops."""

from collections.abc import Iterator

import numpy as np

from tradecredit.audit.checks import Check, claim
from tradecredit.core.model import parameters
from tradecredit.models.flexible_credit import FlexibleCredit
from tradecredit.papers.tyagi.example import PRINTED, TABLE, Row, optimum
from tradecredit.papers.tyagi.sample import SIZE, firms


def steps(parameter: str) -> list[tuple[Row, Row]]:
    """Return each pair of rows of Table 1 between which only this parameter rises, by one step."""
    letter = parameters(FlexibleCredit)[parameter].symbol
    values = sorted({getattr(row, letter) for row in TABLE})
    higher = dict(zip(values, values[1:], strict=False))
    return [
        (row, row._replace(**{letter: higher[getattr(row, letter)]}))
        for row in TABLE
        if getattr(row, letter) in higher
    ]


def moves(parameter: str, result: str) -> dict[str, int]:
    """Count the steps of the corrected table in which a result rises, and those where it falls."""
    changes = [optimum(after)[result] - optimum(row)[result] for row, after in steps(parameter)]
    return {"rise": sum(d > 1e-9 for d in changes), "fall": sum(d < -1e-9 for d in changes)}


def checks() -> Iterator[Check]:
    """Check each insight. It holds if the result never moves the other way, in table or sample.

    The paper states the first for small orders, so it is tried only where the order stays small.
    """
    p = firms()
    base = p.solve()
    for count, insight in enumerate(PRINTED["insights"], 1):
        name = insight["parameter"]
        raised = 1.1 * getattr(p, name)
        if name == "free_period":
            raised = np.minimum(raised, p.credit_period)
        after = p.replace(**{name: raised}).solve()
        tried, who = np.full(SIZE, True), "sampled shops"
        if name == "free_period":
            tried = np.maximum(base.quantity, after.quantity) < p.threshold
            who += " whose order stays small"
        for result, attribute in (("Q", "quantity"), ("TRC", "cost")):
            said, tabled = insight[result][0], moves(name, result)
            other, sign = ("fall", 1) if said == "rise" else ("rise", -1)
            change = (getattr(after, attribute) - getattr(base, attribute))[tried]
            against = np.sum(sign * change < -1e-7)
            holds = tabled[said] > 0 and not tabled[other] and not against
            letter = parameters(FlexibleCredit)[name].symbol
            yield claim(
                f"Insight {count}",
                f"effect of {letter} on {result}",
                f"As {letter} rises, {result} {said}s.",
                holds=holds,
                evidence=f"The corrected table has {len(steps(name))} pairs of rows between which "
                f"{letter} rises by one step. {result} rises in {tabled['rise']} of them, and "
                f"falls in {tabled['fall']}. It {other}s for {against:,} of {tried.sum():,} {who}.",
                findings=[] if holds else ["tyagi-insights"],
            )
    high = max(row.W for row in TABLE)
    orders = [optimum(row)["Q"] for row in TABLE if high == row.W]
    yield claim(
        "Insight 2",
        "a high threshold is passed up",
        "Faced with the highest threshold, the buyer orders less and pays the interest.",
        holds=max(orders) < high,
        evidence=f"With W = {high:g} the largest best order is {max(orders):.1f}.",
    )
