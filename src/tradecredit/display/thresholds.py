"""Figures for credit that depends on the size of the order."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import LogLocator

from tradecredit.core.parameters import Array
from tradecredit.display.figures import (
    AMBER,
    BLUE,
    COLORS,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    SKY,
    axes,
    mark,
)
from tradecredit.models.flexible_credit import FlexibleCredit

REGIME_COLORS = {
    "within credit": SKY,
    "beyond credit": BLUE,
    "small order within free period": "#6B3A1E",
    "small order within credit": AMBER,
    "small order beyond credit": ORANGE,
}
"""A regime's colour in every figure: blues for full credit, and warm colours for a small order."""
_HATCHES = ("///", "...", "xxx")
_CYCLE, _COST = "Cycle $T$ (years)", "Cost (dollars a year)"
_JUST_BELOW = 1 - 1e-9


def financed_stock(model: FlexibleCredit, cycle: float) -> Axes:
    """Draw the stock of one small order, and shade the units that bear interest."""
    demand, free, due = model.demand, model.free_period, model.credit_period
    order = demand * cycle
    ax = axes("Time since delivery", "Units", height=2.3)
    ax.plot([0, cycle], [order, 0], color=BLUE, label="Stock")
    ax.axhline(model.threshold, color=GREY, linestyle="--", linewidth=1)

    def shade(times: list[float], top: Array, bottom: float, kind: int, label: str = "") -> None:
        color = (GREEN, PINK)[kind]  # as on the chapter's timeline
        area = ax.fill_between(times, top, bottom, hatch=_HATCHES[kind], label=label)
        area.set(facecolor=(color, 0.15), edgecolor=color, linewidth=0.8)

    def stock(times: list[float]) -> Array:
        return demand * (cycle - np.array(times))

    sold_out, dear = float(np.clip(cycle, free, due)), "Interest at $I_s$"
    if cycle > free:
        shade([free, sold_out], stock([free, sold_out]), demand * (cycle - sold_out), 0, dear)
    if cycle < due:
        shade([sold_out, due], np.full(2, order), 0, 0, "" if cycle > free else dear)
    if cycle > due:
        shade([due, cycle], stock([due, cycle]), 0, 1, "Interest at $I_k$")
    ax.set_xticks([0, cycle, free, due], ["0", "$T$", "$M$", "$N$"])
    ax.set_yticks([0, order, model.threshold], ["0", "$Q$", "$W$"])
    ax.set(xlim=(0, 1.08 * max(cycle, due)), ylim=(0, 1.12 * model.threshold))
    ax.figure.legend(loc="outside upper center", ncols=3)
    return ax


def cost_curve(model: FlexibleCredit, low: float, high: float) -> Axes:
    """Draw the cost against the cycle, one line a regime, with the drop and the optimum."""
    ax = axes(_CYCLE, _COST, height=4)
    _draw_regimes(ax, model, low, high)
    joins = _joins(model, low, high)
    _name_dates(ax, joins)
    if edge := joins.get("$W/D$"):
        before, after = model.evaluate(cycle=[edge * _JUST_BELOW, edge]).cost
        mark(ax, edge, before, markerfacecolor="white")
        mark(ax, edge, after)
    best = model.solve()
    mark(ax, best.cycle, best.cost, "optimum", (0, -18), marker="*", markersize=13)
    ax.margins(y=0.18)
    ax.figure.legend(loc="outside lower center", ncols=2)
    return ax


def two_valleys(model: FlexibleCredit, low: float, high: float) -> Axes:
    """Draw the cost if every order got full credit, and if none did, and mark each valley."""
    ax = axes(_CYCLE, _COST, height=4)
    curves = [(model.replace(threshold=0), "$F$", "$T_F$"), (_all_small(model), "$F + X$", "$T_L$")]
    for shop, curve, valley in curves:
        _draw_regimes(ax, shop, low, high)
        best = shop.solve()
        mark(ax, best.cycle, best.cost, valley, (0, 9))
        end = (high, shop.evaluate(cycle=high).cost)
        ax.annotate(curve, end, xytext=(5, 0), textcoords="offset points", va="center")
    _name_dates(ax, {"$N$": model.credit_period})
    ax.margins(x=0.1)
    ax.figure.legend(loc="outside lower center", ncols=2)
    return ax


def slope_jump(shops: Mapping[str, FlexibleCredit], low: float, high: float) -> Any:
    """Draw a small order's cost around the due date, above its slope, and mark the valley.

    Each shop gets a column, under its title. `low` must be past the free period.
    """
    panels = axes(rows=2, columns=len(shops), height=5.2, sharex=True, squeeze=False)
    for (title, shop), (above, below) in zip(shops.items(), panels.T, strict=True):
        small, due = _all_small(shop), shop.credit_period
        _draw_regimes(above, small, low, high)
        at_due_date = []
        for regime, cycles, costs in _pieces(small, low, high):
            slopes = np.gradient(costs, cycles, edge_order=2)
            below.plot(cycles, slopes, color=REGIME_COLORS[regime], linestyle=_dashes(regime))
            at_due_date.append(slopes[np.abs(cycles - due).argmin()])
        below.plot([due, due], at_due_date, color="black", linestyle="-", linewidth=1, marker="_")
        below.axhline(0, color=GREY, linewidth=0.7)
        below.axvline(due, color=GREY, linewidth=0.7, linestyle=":", zorder=0)
        below.sharey(panels[1, 0])
        below.set_xlabel(_CYCLE)
        best = small.solve()
        mark(above, best.cycle, best.cost, "$T_L$", (0, -16))
        above.margins(y=0.25)
        mark(below, best.cycle, 0, markersize=5)
        _name_dates(above, {"$N$": due})
        above.set_title(title)
    for below in panels[1, 1:]:
        below.tick_params(labelleft=False)
    panels[0, 0].set_ylabel("Cost, $F + X$")
    panels[1, 0].set_ylabel("Slope of $F + X$")
    figure = panels[0, 0].figure
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return panels


def _all_small(model: FlexibleCredit) -> FlexibleCredit:
    """Return the shop with a threshold out of its reach: a century's demand."""
    return model.replace(threshold=100 * model.demand)


def _joins(model: FlexibleCredit, low: float, high: float) -> dict[str, float]:
    """Return the cycles between `low` and `high` at which the cost may change its formula."""
    edge = model.threshold / model.demand
    joins = {"$M$": model.free_period, "$N$": model.credit_period, "$W/D$": edge}
    return {name: at for name, at in joins.items() if low < at < high}


def _pieces(model: FlexibleCredit, low: float, high: float) -> list[tuple[str, Array, Array]]:
    """Return the name, the cycles and the costs of each regime between `low` and `high`."""
    ends = sorted({low, high, *_joins(model, low, high).values()})
    parts: dict[str, list[Array]] = {}
    for start, end in pairwise(ends):
        policy = model.evaluate(cycle=np.linspace(start, end * _JUST_BELOW, 80))
        parts.setdefault(policy.regime[40], []).append(np.array([policy.cycle, policy.cost]))
    joined = {regime: np.hstack(each) for regime, each in parts.items()}
    return [(regime, cycles, costs) for regime, (cycles, costs) in joined.items()]


def _dashes(regime: str) -> str:
    """Tell neighbouring regimes apart without colour: those within credit are dashed."""
    return "--" if regime.endswith("within credit") else "-"


def _draw_regimes(ax: Axes, model: FlexibleCredit, low: float, high: float) -> None:
    for regime, cycles, costs in _pieces(model, low, high):
        ax.plot(cycles, costs, label=regime, color=REGIME_COLORS[regime], linestyle=_dashes(regime))


def _name_dates(ax: Axes, dates: Mapping[str, float]) -> None:
    """Draw a dotted line at each cycle, with its name above the axes."""
    for at in dates.values():
        ax.axvline(at, color=GREY, linewidth=0.7, linestyle=":", zorder=0)
    ax.secondary_xaxis("top").set_ticks(list(dates.values()), list(dates))


def regions(
    x: Array,
    y: Array,
    masks: Mapping[str, Array],
    xlabel: str,
    ylabel: str,
    colors: Sequence[str] = COLORS,
) -> Axes:
    """Hatch and name up to three regions of a mesh."""
    ax = axes(xlabel, ylabel, height=4)
    keys = []
    for (label, mask), color, hatch in zip(masks.items(), colors, _HATCHES, strict=False):
        ax.contourf(x, y, mask, [0.5, 1.5], colors=[color], alpha=0.35, hatches=[hatch])
        keys.append(Patch(facecolor=color, alpha=0.35, hatch=hatch, label=label))
    ax.figure.legend(handles=keys, loc="outside lower center", ncols=len(keys))
    return ax


def theorem_map(
    shops: FlexibleCredit, masks: Mapping[str, Array], tabled: Iterable[tuple[float, float]]
) -> Axes:
    """Hatch regions of a mesh of thresholds and order costs, and name the theorem for each band.

    `masks` marks where the theorems overlook an order of W, a cycle beyond the credit period and a
    cycle within the free period, in that order.
    `tabled` lists the points (threshold, order cost) to mark with a cross.
    """
    x, y = np.broadcast_arrays(shops.threshold, shops.order_cost)
    colors = GREY, REGIME_COLORS["beyond credit"], REGIME_COLORS["small order within free period"]
    ax = regions(x, y, masks, "Threshold $W$ (units)", "Order cost $A$ (dollars)", colors)
    ax.set_yscale("log")
    ax.yaxis.set_major_locator(LogLocator(subs=(1, 3)))
    ax.yaxis.set_major_formatter("{x:g}")
    edges = [shops.demand * shops.free_period, shops.demand * shops.credit_period]
    for edge in edges:
        ax.axvline(edge, color=GREY, linewidth=1)
    ends = np.array([x.min(), *edges, x.max()])
    top = ax.secondary_xaxis("top")
    top.set_ticks((ends[1:] + ends[:-1]) / 2, [f"Theorem {i}" for i in (1, 2, 3)])
    top.tick_params(length=0)
    for point in tabled:
        mark(ax, *point, marker="X", markersize=9, markeredgecolor="white")
    return ax
