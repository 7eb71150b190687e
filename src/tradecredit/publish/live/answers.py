"""Answer a panel. This runs in the reader's browser, where it can count on numpy alone."""

import json
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from tradecredit import Quote
from tradecredit.core.batch import OK, solve_columns
from tradecredit.core.model import Model, parameters, values_of
from tradecredit.core.parameters import RATE, SHARE, YEARS, Parameter
from tradecredit.core.policy import Policy
from tradecredit.core.scenarios import ScenarioError
from tradecredit.publish.live.wording import sentence, words
from tradecredit.publish.your_turn import MODELS
from tradecredit.tables import read_value
from tradecredit.tables.notices.base import Notice, Progress, ignore
from tradecredit.tables.notices.errors import Located
from tradecredit.tables.values.plausibility import usual_range
from tradecredit.tables.write.destination import table_bytes
from tradecredit.workflows.compare.advice import Adviser, terms_as_read
from tradecredit.workflows.compare.comparison import compare_quotes
from tradecredit.workflows.compare.reading.sheet import read_shared

_SPAN = np.linspace(0.3, 2.5, 89)
"""The cycles on the curve, as multiples of the chosen one."""
_QUOTIENT = re.compile(r"(-?\d*\.?\d+) */ *(\d*\.?\d+) *([a-z%][^\d]*)?", re.I)
"""A fraction, as the chapter's own cell writes a period, and any unit: "30/365 years"."""


def respond(request: str) -> str:
    """Take a panel's request and return the reply, both as JSON."""
    asked = json.loads(request)
    try:
        if "quotes" in asked:
            reply = rank(asked["quotes"], asked["typed"])
        else:
            reply = solve(MODELS[asked["model"]], asked["typed"])
    except ModuleNotFoundError as error:  # the worker fetches it, and asks again
        reply = {"needs": str(error.name).partition(".")[0]}
    return json.dumps(reply, allow_nan=False)


def rank(text: str, shared: Mapping[str, str]) -> dict[str, Any]:
    """Return the ranking of pasted quotes, or why there is none."""
    _, readings, _ = _read({name: parameters(Quote)[name] for name in shared}, shared)
    try:
        return compare_text(text, shared) | {"readings": readings}
    except ValueError as error:
        reason = words(error)
    for name, typed in shared.items():  # the reason goes beside a value that is refused alone
        try:
            read_shared([(name, typed)] if typed.strip() else [], ignore)
        except ValueError:
            return {"errors": {name: reason}}
    return {"error": reason}


def compare_text(text: str, shared: Mapping[str, str]) -> dict[str, Any]:
    """Rank pasted CSV or TSV. Return the `items`' advice, the `notes` and the table as `csv`.

    `shared` holds values as typed, for what the table lacks. A table that cannot be used at all
    raises `ValueError`. Everything returned is plain text.
    """
    told: list[Notice] = []
    pairs = [(name, value) for name, value in shared.items() if value.strip()]
    comparison = compare_quotes(text.encode(errors="replace"), pairs, tell=told.append, words=words)
    notes = [sentence(notice) for notice in told if not isinstance(notice, Progress)]
    return {
        "items": list(Adviser(comparison)),
        "notes": notes + terms_as_read(comparison),
        "csv": table_bytes(comparison.columns(), "csv", ignore).decode(),
    }


def solve(model: type[Model[Any]], typed: Mapping[str, str]) -> dict[str, Any]:
    """Return the best policy and its curve for the fields' text, or the package's own errors."""
    fixed = {name: each for name, each in model._decisions.items() if typed.get(name, "").strip()}
    values, readings, errors = _read(parameters(model) | fixed, typed)
    if errors:
        return {"readings": readings, "errors": errors, "error": next(iter(errors.values()))}
    held = {name: values.pop(name) for name in fixed}
    try:
        case = model(**values)
        policy = case.solve(**held)
    except ScenarioError as error:
        named = [name for name in error.names if name in values or name in held]
        errors = dict.fromkeys(named, str(error))
        return {"readings": readings, "errors": errors, "error": str(error)}

    results = [_row(name, getattr(policy, name)) for name in policy._results()]
    order, objective = _figure(policy.quantity), _figure(getattr(policy, policy._objective))
    summary = (
        f"Order {order} units every {policy.cycle * 365:,.4g} days, "
        f"for a {policy._objective} of {objective}."
    )
    return {
        "readings": readings,
        "summary": f"With {', '.join(held)} held: {summary.lower()}" if held else summary,
        "results": results,
        "terms": [_row(name, value) for name, value in policy.terms.items()],
        "curve": _curve(case, policy, held),
    }


def _read(
    fields: Mapping[str, Parameter], typed: Mapping[str, str]
) -> tuple[dict[str, float], dict[str, str], dict[str, str]]:
    """Return by name each value, how it was read where that is worth saying, and each error."""
    values, readings, errors = {}, {}, {}
    for name, declared in fields.items():
        text = typed.get(name, "").strip()
        try:
            values[name] = float(declared.validate(name, _number(name, text, declared)))
        except ValueError as error:
            errors[name] = words(error)
        else:
            if reading := _reading(name, text, values[name], declared):
                readings[name] = reading
    return values, readings, errors


def _reading(name: str, text: str, value: float, declared: Parameter) -> str:
    """Say how the text was read, unless it is a bare number of the size that one would expect."""
    if not re.fullmatch(r"[+-]?\d*\.?\d*", text):
        return "" if declared.is_switch else f"read as {value:.6g} ({declared.unit})"
    if value <= usual_range(name, declared)[1]:
        return ""
    if declared.unit == YEARS:
        return f"read as {value:g} years; for days, write {value:g} days"
    if declared.unit in (RATE, SHARE):
        return f"read as {100 * value:g}%; for a percentage, write {value:g}%"
    return ""


def _number(name: str, text: str, declared: Parameter) -> float:
    if not text:
        raise ValueError(f"{name} is empty, and must be {declared.range}")
    try:
        if quotient := _QUOTIENT.fullmatch(text):
            top, bottom, unit = quotient.groups("")
            return read_value(f"{top} {unit}", declared, ".") / float(bottom)
        return read_value(text, declared, ".")
    except ZeroDivisionError:
        raise ValueError(f"{name}: {text!r:.60} divides by zero") from None
    except ValueError as error:
        raise Located(name, error) from None


def _row(name: str, value: float | bool | str) -> dict[str, Any]:
    label = name.replace("_", " ") + (" (years)" if name == "cycle" else "")
    return {"name": name, "label": label, "text": _figure(value), "value": value}


def _figure(value: float | bool | str) -> str:
    if isinstance(value, bool | str):
        return value if isinstance(value, str) else "yes" if value else "no"
    return format(value + 0, ",.0f" if 1e5 <= abs(value) < 1e12 else ",.6g").replace("-", "−")


def _curve(case: Model[Any], policy: Policy, held: dict[str, float]) -> dict[str, Any]:
    """Trace the objective around the chosen cycle, in a new piece after each gap or regime."""
    objective = policy._objective
    cycles = policy.cycle * _SPAN.round(6)
    results, status = solve_columns(type(case), values_of(case) | held | {"cycle": cycles})
    worded = next((k for k in results if isinstance(getattr(policy, k), str)), None)
    regimes = results[worded] if worded else np.full(len(cycles), "")
    sound = status == OK
    pieces = np.cumsum(~sound | (regimes != np.roll(regimes, 1)))
    points = [
        {"x": cycles[i], "y": results[objective][i], "regime": regimes[i], "piece": int(pieces[i])}
        for i in np.flatnonzero(sound)
    ]
    dot = "the cycle that you hold" if "cycle" in held else "the optimum"
    caption = f"The dot marks {dot}."
    if (case._decisions.keys() & results.keys()) - held.keys() - {"cycle"}:
        caption += " At each cycle, every free decision is at its best."
    if not sound.all():
        caption += " The curve stops where the model has no answer."
    best = getattr(policy, objective)
    return {
        "label": objective.capitalize(),
        "regimes": bool(worded),
        "points": points,
        "chosen": {"x": policy.cycle, "y": best},
        "caption": caption,
        "description": f"The {objective} against the cycle, from {cycles[0]:.3g} to "
        f"{cycles[-1]:.3g} years. At {dot}, {policy.cycle:.4g}, it is {_figure(best)}.",
    }
