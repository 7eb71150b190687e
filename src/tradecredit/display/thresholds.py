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


def interest_areas(model: FlexibleCredit, cycles: Mapping[str, float]) -> Any:
    """Draw a small order for each cycle, under its title, and shade what each clause charges."""
    demand, free, due = model.demand, model.free_period, model.credit_period
    panels = axes("Time since delivery", columns=len(cycles), height=3)
    until_sold, whole_bill = _shading(GREEN, _HATCHES[0]), _shading(ORANGE, _HATCHES[1])
    for ax, (title, cycle) in zip(panels, cycles.items(), strict=True):
        order, last_sale = demand * cycle, float(np.clip(cycle, free, due))
        (stock,) = ax.plot([0, cycle], [order, 0], color=BLUE, label="Stock")
        if cycle > free:
            times = np.array([free, last_sale])
            left = demand * (cycle - times)
            ax.fill_between(times, left, left[-1], **until_sold)
        if cycle < due:
            ax.fill_between([last_sale, due], order, 0, **whole_bill)
        for date in (free, due):
            ax.axvline(date, color=GREY, linewidth=0.7, linestyle=":", zorder=0)
        ax.set_xticks([0, cycle, free, due], ["0", "$T$", "$M$", "$N$"])
        ax.set_yticks([0, order], ["0", "$Q$"])
        ax.set(title=title, xlim=(0, 1.06 * max(cycle, due)), ylim=(0, 1.1 * order))
    panels[0].set_ylabel("Units")
    keys = [
        stock,
        Patch(label="First clause: until sold", **until_sold),
        Patch(label="Second clause: the whole bill", **whole_bill),
    ]
    panels[0].figure.legend(handles=keys, loc="outside lower center", ncols=3)
    return panels


def _shading(color: str, hatch: str) -> dict[str, Any]:
    return {"facecolor": (color, 0.15), "edgecolor": color, "hatch": hatch}


def three_candidates(model: FlexibleCredit, low: float, high: float) -> Axes:
    """Draw the cost with and without full credit, number the candidates, and star the cheapest.

    The threshold must be above the best order with full credit, and its cycle below `high`.
    """
    full, edge = model.replace(threshold=0), model.threshold / model.demand
    below, above = np.linspace(low, edge * _JUST_BELOW, 2001), np.linspace(edge, high, 50)
    small = model.evaluate(cycle=below).cost
    ax = axes(_CYCLE, _COST, height=3.7)
    for cycles, costs, color, dashes, label in [
        (below, small, ORANGE, "-", "Small order, $F + X$"),
        (above, full.evaluate(cycle=above).cost, BLUE, "-", "Full credit, $F$"),
        (below, full.evaluate(cycle=below).cost, BLUE, ":", "$F$, out of reach"),
    ]:
        ax.plot(cycles, costs, color=color, linestyle=dashes, label=label)
    mark(ax, edge, small[-1], markerfacecolor="white")
    _name_dates(ax, _joins(model, low, high))

    free = full.solve()
    paying = model.evaluate(cycle=free.cycle).cost
    gap = {"arrowstyle": "<->", "color": GREY, "shrinkA": 0, "shrinkB": 6}
    ax.annotate("", (free.cycle, paying), (free.cycle, free.cost), arrowprops=gap)
    mark(ax, free.cycle, (free.cost + paying) / 2, "$X$", (4, -5), marker="")
    mark(ax, free.cycle, free.cost, "Valley of $F$", (0, -15), markersize=3)

    candidates = [("1: $W/D$", edge, (8, -14)), ("2: $T_F$", free.cycle, (-1, 11))]
    late = below[np.where(below > model.free_period, small, np.inf).argmin()]
    if below[below > model.free_period][0] < late < below[-1]:
        candidates.append(("3: $T_L$", late, (1, 11)))
    priced = model.evaluate(cycle=[cycle for _, cycle, _ in candidates]).cost
    for (name, cycle, offset), cost in zip(candidates, priced, strict=True):
        star: dict[str, Any] = {"marker": "*", "markersize": 15} if cost == priced.min() else {}
        mark(ax, cycle, cost, name, offset, **star)
    ax.margins(y=0.16)
    ax.figure.legend(loc="outside lower center", ncols=3)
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

    Each shop gets a column, under its title. `low` must be past the free period, and the due
    date must lie between `low` and `high`.
    """
    panels = axes(rows=2, columns=len(shops), height=4.4, sharex=True, squeeze=False)
    for (title, shop), (above, below) in zip(shops.items(), panels.T, strict=True):
        small, due = _all_small(shop), shop.credit_period
        _draw_regimes(above, small, low, high)
        at_due_date = []
        for regime, cycles, costs in _pieces(small, low, high):
            slopes = np.gradient(costs, cycles, edge_order=2)
            below.plot(cycles, slopes, color=REGIME_COLORS[regime], linestyle=_dashes(regime))
            at_due_date.append(slopes[np.abs(cycles - due).argmin()])
        below.plot([due, due], at_due_date, color=GREY, linestyle="-", linewidth=1)
        below.axhline(0, color=GREY, linewidth=0.7)
        below.axvline(due, color=GREY, linewidth=0.7, linestyle=":", zorder=0)
        below.sharey(panels[1, 0])
        below.set_xlabel(_CYCLE)
        best = small.solve()
        mark(above, best.cycle, best.cost, "$T_L$", (4, -15))
        above.margins(y=0.25)
        mark(below, best.cycle, 0, markersize=5)
        above.axvline(due, color=GREY, linewidth=0.7, linestyle=":", zorder=0)
        above.text(due, 0.96, " $N$", transform=above.get_xaxis_transform(), va="top")
        above.set_title(title)
    for below in panels[1, 1:]:
        below.tick_params(labelleft=False)
    panels[0, 0].set_ylabel("Cost, $F + X$")
    panels[1, 0].set_ylabel("Slope of $F + X$")
    lines, _ = panels[0, 0].get_legend_handles_labels()
    names = ["Sells out before $N$", "Sells out after $N$"]
    panels[0, 0].figure.legend(lines, names, loc="outside lower center", ncols=2)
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
