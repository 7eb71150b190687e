"""Set a paper's results beside the correct ones, panel by panel or cell by cell."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from tradecredit.display.figures import BLUE, GREY, ORANGE, axes
from tradecredit.display.tables import Markdown, cell, escape, grid

_THEIRS: dict[str, Any] = {"color": ORANGE, "linestyle": "--", "label": "the paper"}
_OURS: dict[str, Any] = {"color": BLUE, "linestyle": "-", "label": "corrected"}
_ACROSS = 4


def balances(
    times: Any, panels: Mapping[str, tuple[Any, Any]], events: Mapping[str, float]
) -> None:
    """Draw amounts of money over time. Each title has the paper's amount, then the correct one."""
    row = axes("Time", columns=len(panels), height=3, layout="none")
    row[0].figure.subplots_adjust(0.09, 0.32, 0.99, 0.91, wspace=0.22)
    for ax, (title, (theirs, ours)) in zip(row, panels.items(), strict=True):
        ax.fill_between(times, ours, color=BLUE, alpha=0.15, linewidth=0)
        ax.plot(times, ours, **_OURS)
        ax.plot(times, theirs, **_THEIRS)
        ax.set_xticks(list(events.values()), list(events), fontsize=9)
        ax.grid(axis="x", color=GREY, linewidth=0.5, linestyle=":")
        ax.set_title(title, fontsize=10, y=1)
        ax.locator_params("y", nbins=4)
    row[0].set_ylabel("Balance (dollars)")
    row[0].figure.legend(handles=row[0].lines, loc="lower center", ncols=2)


def surfaces(
    x: Any,
    y: Any,
    panels: Mapping[str, tuple[Any, Sequence[float]]],
    labels: Sequence[str],
) -> None:
    """Draw surfaces on one scale. Each title has the heights, then the point (x, y, z) to mark."""
    solid = {"projection": "3d", "computed_zorder": False}
    row = axes(columns=len(panels), height=3.3, layout="none", subplot_kw=solid)
    row[0].figure.subplots_adjust(0.04, 0, 1, 1, wspace=0.1)
    heights = np.array([z for z, _ in panels.values()])
    scale = {"vmin": heights.min(), "vmax": heights.max()}
    for ax, (title, (z, peak)) in zip(row, panels.items(), strict=True):
        ax.plot_surface(x, y, z, cmap="cividis", linewidth=0.2, edgecolor="white", **scale)
        ax.scatter(*peak, color="black", zorder=5)
        ax.set_title(title, y=0.88)
        ax.set_zlim(*scale.values())
        for axis, label in zip((ax.xaxis, ax.yaxis, ax.zaxis), labels, strict=True):
            axis.set_label_text(label, fontsize=9)
        ax.tick_params(labelsize=8, pad=0)
        ax.locator_params(nbins=4)
        ax.view_init(22, -125)
        ax.set_box_aspect((4, 4, 3), zoom=0.9)
    row[0].figure.text(0, 0.5, " ")  # a tight crop would otherwise cut off the z label


def responses(
    theirs: pd.DataFrame, ours: pd.DataFrame, ylabel: str, flagged: Collection[str] = ()
) -> None:
    """Draw a small panel for each row, across columns of relative changes; flag some with †."""
    rows = len(ours) // _ACROSS + 1
    panels = axes(rows=rows, columns=_ACROSS, height=1.2 * rows + 0.4, layout="none").ravel()
    figure = panels[0].figure
    figure.subplots_adjust(0.12, 0.09, 0.98, 0.95, wspace=0.5, hspace=0.5)
    for ax, name in zip(panels, ours.index, strict=False):
        ax.plot(100 * ours.columns, ours.loc[name], **_OURS)
        ax.plot(100 * theirs.columns, theirs.loc[name], **_THEIRS)
        ax.set_title(name.replace("_", " ") + " †" * (name in flagged), fontsize=9, y=1)
        ax.tick_params(labelsize=8)
        ax.locator_params("y", nbins=3)
        ax.set_xticks([])
    for ax in panels[len(ours) - _ACROSS : len(ours)]:
        ax.set_xticks(100 * ours.columns[::2])
    for ax in panels[len(ours) :]:
        ax.remove()
    figure.legend(handles=panels[0].lines, loc="lower right", bbox_to_anchor=(0.9, 0.1))
    figure.supxlabel("Change in the parameter (%)", fontsize=11)
    figure.supylabel(ylabel, fontsize=11)


def paired(
    theirs: pd.DataFrame, ours: pd.DataFrame, spec: str, flagged: Collection[str] = ()
) -> Markdown:
    """Show the numbers behind `responses`, each cell as the paper's value, then the correct one."""
    rows = [
        [escape(name.replace("_", " ")) + "\u00a0**†**" * (name in flagged)]
        + [f"{cell(theirs.at[name, k], spec)} / {cell(ours.at[name, k], spec)}" for k in ours]
        for name in ours.index
    ]
    header = ["Parameter", *(cell(change, "+.0%") if change else "0%" for change in ours)]
    shown = grid(header, rows, "l" + "r" * len(ours.columns))
    return Markdown(f"Each cell reads *the paper's arithmetic / corrected*.\n\n{shown.text}")
