"""The three examples under each reading of the paper's equations."""

from functools import cache

import pandas as pd

from tradecredit.audit.checks import digits_off
from tradecredit.audit.effect import Effect
from tradecredit.models.advance_cash_credit import AdvanceCashCreditPolicy
from tradecredit.papers.shaikh import algorithm, arithmetic, search
from tradecredit.papers.shaikh.arithmetic import (
    COMPUTED,
    CORRECTED,
    LENIENT,
    REPAIRS,
    TYPESET,
    Reading,
)
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES, PRINTED, RESULTS

_ALL = EXAMPLE.replace(customer_credit_period=list(PRINTED["customer_credit_period"].values()))
_WRITTEN = {
    "S": ("price", "dollars", 2),
    "T": ("cycle", "years", 3),
    "Q": ("order", "units", 2),
    "TP": ("profit", "dollars a year", 2),
}
"""Each result's name, unit and number of decimals."""


@cache
def best(example: str) -> AdvanceCashCreditPolicy:
    """Return the correct model's optimum."""
    return EXAMPLES[example].solve()


def printed_policy(example: str) -> AdvanceCashCreditPolicy:
    """Return what the printed price and cycle yield in the correct model."""
    printed = PRINTED["results"][example]
    return EXAMPLES[example].evaluate(price=float(printed["S"]), cycle=float(printed["T"]))


def loss(example: str) -> float:
    """Return what the printed policy loses a year."""
    return best(example).profit - printed_policy(example).profit


@cache
def solved(reading: Reading) -> pd.DataFrame:
    """Return what the paper's algorithm finds, and what that policy loses; a row an example."""
    found = pd.DataFrame(algorithm.optimum(_ALL, reading), index=list(EXAMPLES))
    found["loss"] = {
        name: best(name).profit - EXAMPLES[name].evaluate(price=row["S"], cycle=row["T"]).profit
        for name, row in found.dropna().iterrows()
    }
    return found


def alone(reading: Reading) -> Effect:
    """Return the largest change that one slip makes to an example, with no other slip present."""
    slipped, right = (solved(each)[list(RESULTS)].stack() for each in (reading, CORRECTED))
    example, result = (slipped / right - 1).abs().idxmax()
    name, unit, decimals = _WRITTEN[result]
    subject = f"With this slip alone put into the correct model, the {name} in {example}"
    return Effect(subject, slipped[example, result], right[example, result], unit, decimals)


def matches(reading: Reading) -> int:
    """Count the printed numbers that a reading gives, to within one in the last digit."""
    found = solved(reading).dropna()
    return sum(
        digits_off(printed, found.at[name, item]) <= 1
        for name in found.index
        for item, printed in PRINTED["results"][name].items()
    )


def side_by_side() -> pd.DataFrame:
    """Return each example as printed, as typeset, as computed and corrected."""
    readings = {"as typeset": TYPESET, "as computed": COMPUTED, "corrected": CORRECTED}
    rows = {}
    for name, printed in PRINTED["results"].items():
        rows[name, "printed"] = {k: float(printed[k]) for k in RESULTS} | {"loss": loss(name)}
        for label, reading in readings.items():
            rows[name, label] = solved(reading).loc[name, [*RESULTS, "loss"]].to_dict()
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis(["Example", "Reading"])


def lenient(reading: Reading = LENIENT) -> pd.DataFrame:
    """Return the optima of a reading kinder than ours, and what the printed policies lose in it.

    Its profit may still jump between cases, so the paper's algorithm may stop at a lower peak.
    """
    found = pd.DataFrame({name: search.highest(p, reading) for name, p in EXAMPLES.items()}).T
    printed = {name: printed_policy(name) for name in EXAMPLES}
    earned = [arithmetic.profit(EXAMPLES[k], p.price, p.cycle, reading) for k, p in printed.items()]
    return found.assign(loss=found["TP"] - earned)


def ladder(example: str) -> pd.DataFrame:
    """Return the example as computed, and after each repair in turn. The repairs accumulate."""
    steps, reading = {"As computed": COMPUTED}, COMPUTED
    for number, (slip, repair) in enumerate(REPAIRS.items(), 1):
        steps[f"{number}. {repair}"] = reading = reading - {slip}
    rows = {label: solved(each).loc[example, [*RESULTS, "loss"]] for label, each in steps.items()}
    return pd.DataFrame(rows).T.rename_axis("Repair")
