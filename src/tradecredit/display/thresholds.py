"""Figures for credit that depends on the size of the order."""

from collections.abc import Iterable, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import LogLocator

from tradecredit.core.parameters import Array
from tradecredit.display.figures import BLUE, COLORS, GREEN, GREY, ORANGE, axes, mark
from tradecredit.models.flexible_credit import FlexibleCredit

_HATCHES = ("///", "...", "xxx")


def financed_stock(model: FlexibleCredit, cycle: float) -> Axes:
    """Draw the stock of one small order, and shade the units that bear interest."""
    demand, free, due = model.demand, model.free_period, model.credit_period
    order = demand * cycle
    ax = axes("Time since delivery", "Units", height=2.3)
    ax.plot([0, cycle], [order, 0], color=BLUE, label="Stock")
    ax.axhline(model.threshold, color=GREY, linestyle="--", linewidth=1)

    def shade(times: list[float], top: Array, bottom: float, kind: int, label: str = "") -> None:
        color = (ORANGE, GREEN)[kind]
        area = ax.fill_between(times, top, bottom, hatch=_HATCHES[kind], label=label)
        area.set(facecolor=(color, 0.15), edgecolor=color, linewidth=0.8)

    def stock(times: list[float]) -> Array:
        return demand * (cycle - np.array(times))

    sold_out, dear = float(np.clip(cycle, free, due)), "Interest at $I_k + I_p$"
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
    edge = model.threshold / model.demand
    joins = {"$M$": model.free_period, "$N$": model.credit_period, "$W/D$": edge}
    joins = {name: at for name, at in joins.items() if low < at < high}
    ends = sorted({low, high, *joins.values()})
    ax = axes("Cycle $T$ (years)", "Cost (dollars a year)", height=4)
    lines: dict[str, list[Array]] = {}
    for start, end in zip(ends, ends[1:], strict=False):
        policy = model.evaluate(cycle=np.linspace(start, end * (1 - 1e-9), 80))
        lines.setdefault(policy.regime[40], []).append(np.array([policy.cycle, policy.cost]))
    for regime, parts in lines.items():
        ax.plot(*np.hstack(parts), label=regime)
    for at in joins.values():
        ax.axvline(at, color=GREY, linewidth=0.7, linestyle=":", zorder=0)
    ax.secondary_xaxis("top").set_ticks(list(joins.values()), list(joins))
    if "$W/D$" in joins:
        before, after = model.evaluate(cycle=[edge * (1 - 1e-9), edge]).cost
        mark(ax, edge, before, markerfacecolor="white")
        mark(ax, edge, after)
    best = model.solve()
    mark(ax, best.cycle, best.cost, "optimum", (0, -18), marker="*", markersize=13)
    ax.margins(y=0.18)
    ax.figure.legend(loc="outside lower center", ncols=2)
    return ax


def regions(x: Array, y: Array, masks: Mapping[str, Array], xlabel: str, ylabel: str) -> Axes:
    """Hatch and name up to three regions of a mesh."""
    ax = axes(xlabel, ylabel, height=4)
    keys = []
    for (label, mask), color, hatch in zip(masks.items(), COLORS, _HATCHES, strict=False):
        ax.contourf(x, y, mask, [0.5, 1.5], colors=[color], alpha=0.35, hatches=[hatch])
        keys.append(Patch(facecolor=color, alpha=0.35, hatch=hatch, label=label))
    ax.figure.legend(handles=keys, loc="outside lower center", ncols=len(keys))
    return ax


def theorem_map(
    shops: FlexibleCredit, masks: Mapping[str, Array], tabled: Iterable[tuple[float, float]]
) -> Axes:
    """Hatch regions of a mesh of thresholds and order costs, and name the theorem for each band.

    `tabled` lists the points (threshold, order cost) to mark with a cross.
    """
    x, y = np.broadcast_arrays(shops.threshold, shops.order_cost)
    ax = regions(x, y, masks, "Threshold $W$ (units)", "Order cost $A$ (dollars)")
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
