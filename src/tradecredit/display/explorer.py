"""Sliders over answers computed in advance, so that a static page needs no solver."""

import html
import io
import itertools
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tradecredit.core.batch import OK, solve_each
from tradecredit.core.model import Model, parameters, values_of
from tradecredit.core.parameters import Array, Parameter, unknown_name
from tradecredit.display.figures import BLUE, GREY, ORANGE, axes, mark

MIME = "application/vnd.vegalite.v5+json"
"""JupyterLab draws this itself; the site gets a script of its own."""
MAX_BYTES = 300_000
_AXES = {"cycle": "Cycle T (years)", "price_factor": "Price factor ρ"}
"""The decisions that a curve can run along, with their labels."""


@dataclass(frozen=True, repr=False)
class Explorer:
    """A Vega-Lite chart, with a still picture for print."""

    spec: dict[str, Any]
    still: bytes

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return {MIME: self.spec, "image/png": self.still}, {"image/png": {"alt": repr(self)}}

    def __repr__(self) -> str:
        return self.spec["description"]


def explorer(
    model: Model[Any],
    sliders: Mapping[str, ArrayLike],
    cycles: ArrayLike | None = None,
    *,
    ylabel: str,
    price_factors: ArrayLike | None = None,
    **held: float,
) -> Explorer:
    """Plot the objective against the cycle, with a slider for each of two or three parameters.

    A slider's values are evenly spaced and include the model's own. Along the curve every other
    decision is at its best, unless it is `held`. Give `price_factors` in place of `cycles` to plot
    against the price factor.
    """
    if (cycles is None) == (price_factors is None):
        raise ValueError("give either cycles or price_factors, for the curve to run along")
    along = "price_factor" if cycles is None else "cycle"
    base = values_of(model)
    stops = {name: _stops(name, values, base) for name, values in sliders.items()}
    x = np.asarray(price_factors if cycles is None else cycles, float)
    settings = np.array(list(itertools.product(*stops.values())))
    inputs = base | held | {name: settings[:, [i]] for i, name in enumerate(stops)}
    objective = model._policy._objective
    optima = solve_each(type(model), inputs)
    curves = solve_each(type(model), inputs | {along: x})[objective].to_numpy()
    curves = curves.reshape(len(settings), len(x))
    start = int(np.isclose(settings, [base[name] for name in stops]).all(axis=1).argmax())

    rows = [
        dict(zip(stops, _rounded(setting), strict=True))
        | {"y": _rounded(curve)}
        | _optimum(best, along, objective)
        for setting, curve, (_, best) in zip(settings, curves, optima.iterrows(), strict=True)
    ]
    spec = _chart(model, stops, rows, rows[start], _rounded(x), along, ylabel)
    if (size := len(json.dumps(spec, separators=(",", ":")))) > MAX_BYTES:
        raise ValueError(f"the explorer holds {size} bytes, over {MAX_BYTES}: use fewer values")
    still = _still(x, curves, settings, start, stops, optima, along, objective, ylabel)
    return Explorer(spec, still)


def _stops(name: str, values: ArrayLike, base: dict[str, Any]) -> Array:
    if name not in base:
        raise unknown_name("parameter", name, base)
    stops = np.asarray(values, float).round(10)
    even = len(stops) > 1 and np.allclose(np.diff(stops), stops[1] - stops[0])
    if not (even and stops[1] > stops[0] and np.isclose(stops, base[name]).any()):
        raise ValueError(f"the slider for {name} must rise evenly and include {base[name]:g}")
    return stops


def _rounded(values: Array) -> list[float | None]:
    return [float(f"{value:.7g}") if np.isfinite(value) else None for value in values]


def _optimum(best: pd.Series, along: str, objective: str) -> dict[str, Any]:
    if best["status"] != OK:
        return {"label": ["No best policy at these values."]}
    decisions = {"cycle": f"cycle {best['cycle']:#.4g}"} | {
        name: f"{name.replace('_', ' ')} {value:,.4g}"
        for name, value in best.items()
        if name in ("price", "price_factor", "shipments")
    }
    label = [
        f"Best {decisions.pop(along)}, {objective} {best[objective]:,.2f}",
        ", ".join([f"Order {best['quantity']:,.1f}", *decisions.values()]),
    ]
    at, value = _rounded(np.array([best[along], best[objective]]))
    return {"at": at, "best": value, "label": label}


def _slider_name(name: str, declared: Parameter) -> str:
    """Name a slider in plain text, with the symbol that the chapter's formulas use."""
    tex = declared.symbol.replace(r"\partial", "∂")
    symbol = html.unescape(re.sub(r"\\([a-z]+)", r"&\1;", re.sub("[_{}]", "", tex)))
    unit = "" if declared.unit == "number" else f" ({declared.unit})"
    return f"{name.replace('_', ' ')}, {symbol}{unit}"


def _chart(
    model: Model[Any],
    stops: dict[str, Array],
    rows: list[dict[str, Any]],
    start: dict[str, Any],
    x: list[float | None],
    along: str,
    ylabel: str,
) -> dict[str, Any]:
    declared = parameters(type(model))
    steps = {name: round(float(values[1] - values[0]), 10) for name, values in stops.items()}
    controls = [
        {
            "name": name,
            "value": start[name],
            "bind": {
                "input": "range",
                "min": float(values[0]),
                "max": float(values[-1]),
                "step": steps[name],
                "name": _slider_name(name, declared[name]),
            },
        }
        for name, values in stops.items()
    ]
    chosen = " && ".join(f"abs(datum.{name} - {name}) < {steps[name] / 2}" for name in stops)

    def position(across: str, up: str) -> dict[str, Any]:
        number = {"type": "quantitative", "scale": {"zero": False, "padding": 10, "nice": False}}
        return {
            "x": number | {"field": across, "title": _AXES[along], "axis": {"tickCount": 5}},
            "y": number | {"field": up, "title": ylabel, "axis": {"titlePadding": 10}},
        }

    curve = {
        "transform": [{"calculate": "cycles", "as": "x"}, {"flatten": ["x", "y"]}],
        "encoding": position("x", "y"),
    }
    return {
        "$schema": "https://vega.github.io/schema/vega-lite/v5.json",
        "description": f"{ylabel} against the {along.replace('_', ' ')}. The dot marks the "
        "optimum. When you move a slider, a dashed curve and a ring stay behind to show where you "
        "began.",
        "usermeta": {"tradecredit": True},
        "width": 560,
        "height": 340,
        "autosize": {"type": "fit", "contains": "padding"},
        "background": "white",
        "config": {"axis": {"labelFontSize": 12, "titleFontSize": 13, "titleFontWeight": "normal"}},
        "params": [{"name": "cycles", "value": x}, *controls],
        "data": {"values": rows},
        "transform": [{"filter": chosen}],
        "layer": [
            curve
            | {
                "data": {"values": [{"y": start["y"]}]},
                "mark": {"type": "line", "color": GREY, "strokeDash": [4, 4], "strokeWidth": 1},
            },
            {
                "data": {"values": [{key: start.get(key) for key in ("at", "best")}]},
                "mark": {"type": "point", "color": GREY, "fill": "white", "size": 70, "opacity": 1},
                "encoding": position("at", "best"),
            },
            curve | {"mark": {"type": "line", "color": BLUE, "strokeWidth": 2.5}},
            {
                "mark": {"type": "circle", "color": ORANGE, "size": 130, "opacity": 1},
                "encoding": position("at", "best"),
            },
            {
                "name": "optimum",
                "mark": {"type": "text", "align": "left", "x": -40, "y": -32, "fontSize": 13},
                "encoding": {"text": {"field": "label"}},
            },
        ],
    }


def _still(
    x: Array,
    curves: Array,
    settings: Array,
    start: int,
    stops: dict[str, Array],
    optima: pd.DataFrame,
    along: str,
    objective: str,
    ylabel: str,
) -> bytes:
    """Draw the curve with the first slider at both ends, and dashed at its start."""
    ax = axes(_AXES[along], ylabel)
    ax.set_title("A still of the explorer: its first slider moves, and dots mark the optima")
    ends = iter([{"color": BLUE, "linestyle": "-"}, {"color": ORANGE, "linestyle": ":"}])
    line = np.flatnonzero((settings[:, 1:] == settings[start, 1:]).all(axis=1))
    name = next(iter(stops)).replace("_", " ")
    for row in sorted({line[0], start, line[-1]}):
        style = {"color": GREY, "linestyle": "--"} if row == start else next(ends)
        ax.plot(x, curves[row], label=f"{name} = {settings[row, 0]:g}", **style)
        mark(ax, optima[along][row], optima[objective][row])
    ax.figure.legend(loc="outside lower center", ncols=3)
    picture = io.BytesIO()
    ax.figure.savefig(picture, format="png")
    plt.close(ax.figure)
    return picture.getvalue()
